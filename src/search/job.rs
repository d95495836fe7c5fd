//! What an exhaustive search is asked for, and its symmetries.

use serde::{Deserialize, Serialize};

use super::{Flips, spell_flips};
use crate::error::{Result, refuse};
use crate::families::beckett::shape::{Rule, first_fault};

/// Only Beckett-Gray codes have so many. No larger cube could be searched to the end anyway.
pub(super) const MAX_BITS: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Symmetry {
    /// Every code
    None,
    /// One of each set of codes that differ only in how their bits are numbered
    Relabel,
    /// The same, and only one of a code and its reverse
    Reversal,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Job {
    pub kind: Rule,
    pub bits: usize,
    pub symmetry: Symmetry,
    /// The flips that every code starts with.
    pub prefix: Flips,
    /// Whether the codes are kept, and not only counted.
    pub list: bool,
}

/// The same code with its bits numbered in the order of their first flips.
pub(super) fn relabelled(flips: impl Iterator<Item = u8>) -> Flips {
    let (mut labels, mut unused) = ([None; crate::families::beckett::shape::MAX_BITS], 0..);
    flips.filter_map(|bit| *labels[usize::from(bit)].get_or_insert_with(|| unused.next())).collect()
}

/// The same cycle or path walked backwards, and relabelled.
pub(super) fn reversed(flips: &[u8]) -> Flips {
    relabelled(flips.iter().rev().copied())
}

impl Job {
    pub fn check(&self) -> Result<()> {
        if !(1..=MAX_BITS - usize::from(self.kind != Rule::Beckett)).contains(&self.bits) {
            refuse!(
                "{} bits is outside the limit of an exhaustive search: give 1 to 6, or for beckett 7 with a --prefix; or use `search find`",
                self.bits
            );
        }
        if let Some((_, fault)) = first_fault(self.kind, self.bits, &self.prefix) {
            refuse!("no code starts with this prefix: {fault}");
        }
        let usual = relabelled(self.prefix.iter().copied());
        if self.symmetry != Symmetry::None && usual != self.prefix {
            refuse!(
                "up to relabelling, bits first appear in rising order: give --prefix {}, or --symmetry none",
                spell_flips(&usual)
            );
        }
        Ok(())
    }

    /// The job that is really searched, and how many codes each of its codes stands for.
    /// A count without symmetry is a multiple of the count up to relabelling.
    pub(super) fn reduced(&self) -> (Self, u64) {
        if self.symmetry != Symmetry::None || self.list {
            return (self.clone(), 1);
        }
        let prefix = relabelled(self.prefix.iter().copied());
        let unused = self.bits - prefix.iter().max().map_or(0, |&bit| usize::from(bit) + 1);
        (
            Self { symmetry: Symmetry::Relabel, prefix, ..self.clone() },
            (1..=unused as u64).product(),
        )
    }

    /// Whether it is worth finding only one of each code and its reverse, and possible.
    pub(super) fn may_pair(&self) -> bool {
        let is_kept = !self.list || self.symmetry != Symmetry::None;
        (self.kind, self.bits) == (Rule::Beckett, 6) && self.prefix.is_empty() && is_kept
    }

    /// With reversal, a cycle has to reach 11…1 by this step.
    pub(super) fn top_deadline(&self) -> Option<usize> {
        (self.symmetry == Symmetry::Reversal && self.kind != Rule::Paths)
            .then_some(1 << (self.bits - 1))
    }

    /// Whether a whole code is the one that stands for itself and its reverse: the cycle that
    /// reaches 11…1 first, and on a tie, as for all paths, the smaller list once relabelled.
    pub(super) fn keeps(&self, flips: &[u8]) -> bool {
        if self.symmetry != Symmetry::Reversal {
            return true;
        }
        let words =
            flips.iter().scan(0usize, |word, bit| Some(std::mem::replace(word, *word ^ 1 << bit)));
        let top_step = words.take_while(|word| word + 1 != 1 << self.bits).count();
        match self.top_deadline() {
            Some(middle) if top_step != middle => top_step < middle,
            _ => *flips <= *reversed(flips),
        }
    }
}
