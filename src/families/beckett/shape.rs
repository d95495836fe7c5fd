//! Binary Gray codes given as the list of bits that they flip, and the rules such lists obey.

use std::collections::VecDeque;

use crate::code::Code;
use crate::error::{Result, refuse};
use crate::families::table::shape::Table;

pub(crate) const MAX_BITS: usize = 12;

/// One character for each flip: its bit's number, with `a` for 10 and `b` for 11.
pub(crate) fn spell_flips(flips: &[u8]) -> String {
    flips.iter().map(|&bit| char::from_digit(bit.into(), 36).unwrap_or('?')).collect()
}

/// What a list of flips from word 0 has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "generator", derive(serde::Serialize, serde::Deserialize, clap::ValueEnum))]
#[cfg_attr(feature = "generator", serde(rename_all = "lowercase"))]
pub(crate) enum Rule {
    /// It visits every word once.
    Paths,
    /// It then returns to 0.
    Cycles,
    /// It is a cycle in which the bit to be cleared is always the one set for longest.
    Beckett,
}

impl Rule {
    /// The number of flips in a whole code.
    pub fn length(self, bits: usize) -> usize {
        (1 << bits) - usize::from(self == Self::Paths)
    }
}

/// The first step that breaks `rule`, and how it does. A list that merely stops early has no fault.
pub(crate) fn first_fault(rule: Rule, bits: usize, flips: &[u8]) -> Option<(usize, String)> {
    let mut seen_at = vec![None; 1 << bits];
    let (mut word, mut queue) = (0usize, VecDeque::new());
    seen_at[0] = Some(0);
    for (step, &bit) in (1..).zip(flips) {
        let fault = |text: String| Some((step, format!("step {step} {text}")));
        if usize::from(bit) >= bits {
            return fault(format!("flips bit {bit}, but there are only {bits} bits"));
        }
        if step > rule.length(bits) {
            return fault("is one too many: every word has been visited".into());
        }
        word ^= 1 << bit;
        if word >> bit & 1 == 1 {
            queue.push_back(bit);
        } else if let Some(oldest) =
            queue.pop_front().filter(|&b| b != bit && rule == Rule::Beckett)
        {
            return fault(format!("clears bit {bit}, but bit {oldest} has been set for longer"));
        }
        if step == 1 << bits {
            if word != 0 {
                return fault(format!("ends at {word:0bits$b} instead of returning to 0"));
            }
        } else if let Some(earlier) = seen_at[word].replace(step) {
            return fault(format!("returns to {word:0bits$b}, the word of step {earlier}"));
        }
    }
    None
}

impl Code {
    /// The Beckett-Gray code that flips these bits in turn, from word 0 and back to it.
    ///
    /// ```
    /// let code = loopless::Code::beckett(&[0, 1, 0, 1])?;
    /// assert_eq!(code.unrank(&3u8.into())?, [0, 1]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn beckett(flips: &[u8]) -> Result<Self> {
        let bits = flips.iter().max().map_or(1, |&bit| usize::from(bit) + 1);
        if bits > MAX_BITS {
            refuse!("{bits} bits is past the limit: flip only bits 0 to 11");
        }
        if let Some((_, fault)) = first_fault(Rule::Beckett, bits, flips) {
            refuse!("the flips are not a Beckett-Gray code: {fault}");
        }
        if flips.len() != 1 << bits {
            refuse!(
                "a code of {bits} bits has {} flips, not {}: give them all",
                1 << bits,
                flips.len()
            );
        }
        let table = Table::of_flips(&Vec::from_iter(flips.iter().map(|&bit| bit.into())), None)?;
        Ok(Self::new("beckett", format!("--flips {}", spell_flips(flips)), table))
    }
}
