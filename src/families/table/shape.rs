//! A binary Gray code as the list of its words.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Code, Digit, MAX_DIGITS, Order, Step, small};
use crate::error::{Error, Result, refuse};

pub(crate) const MOST_WORDS: usize = 1 << 16;
/// Up to so many bits, a flip is written as one hexadecimal digit.
const SHORT_FLIPS: usize = 16;

pub(crate) struct Table {
    pub bits: usize,
    pub words: Vec<BigUint>,
    /// The bit that each word but the last flips.
    pub flips: Arc<[u16]>,
    ranks: FxHashMap<BigUint, usize>,
    /// Kept by the first walk, for later ones to copy.
    pub steps: OnceLock<Arc<[Step]>>,
}

/// A first word, with the number of its bits.
pub(crate) struct First {
    pub bits: usize,
    pub word: BigUint,
}

/// Why some words are no code. A step has the rank of the word that it leads to.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("step {rank} changes {bits} bits")]
    Jump { rank: usize, bits: u64 },
    #[error("step {rank} returns to the word of rank {earlier}")]
    Repeat { rank: usize, earlier: usize },
    #[error("step {rank} flips bit {flip}, but a word has only {bits} bits")]
    Outside { rank: usize, flip: u16, bits: usize },
    #[error("the code goes past the limit of 65,536 words")]
    TooLong,
    #[error("there is no step")]
    TooShort,
}

impl Fault {
    pub fn rank(&self) -> usize {
        match *self {
            Self::Jump { rank, .. } | Self::Repeat { rank, .. } | Self::Outside { rank, .. } => {
                rank
            }
            Self::TooLong => MOST_WORDS,
            Self::TooShort => 0,
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Input(format!(
            "{fault}: give a code that has each word once, and flips only bits of --first"
        ))
    }
}

fn flip_between(word: &BigUint, next: &BigUint) -> Option<u16> {
    let change = word ^ next;
    (change.count_ones() == 1).then(|| change.bits() as u16 - 1)
}

/// Leading zeros do not count, so a code is the same in binary and in decimal.
impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Table {
    /// The words have `bits` bits. A cycle may have its first again at the end.
    pub fn new(
        bits: usize,
        words: impl IntoIterator<Item = BigUint>,
    ) -> std::result::Result<Self, Fault> {
        let (mut list, mut flips, mut ranks) =
            (Vec::<BigUint>::new(), vec![], FxHashMap::default());
        let mut words = words.into_iter().enumerate().peekable();
        while let Some((rank, word)) = words.next() {
            if let Some(before) = list.last() {
                match (flip_between(before, &word), ranks.get(&word)) {
                    (Some(_), Some(0)) if words.peek().is_none() => break,
                    (_, Some(&earlier)) => return Err(Fault::Repeat { rank, earlier }),
                    (None, _) => {
                        return Err(Fault::Jump { rank, bits: (before ^ &word).count_ones() });
                    }
                    _ if rank == MOST_WORDS => return Err(Fault::TooLong),
                    (Some(flip), None) => flips.push(flip),
                }
            }
            ranks.insert(word.clone(), rank);
            list.push(word);
        }
        if list.len() < 2 {
            return Err(Fault::TooShort);
        }
        Ok(Self { bits, words: list, flips: flips.into(), ranks, steps: OnceLock::new() })
    }

    /// From `first`, or else from 0.
    pub fn of_flips(flips: &[u16], first: Option<&First>) -> std::result::Result<Self, Fault> {
        let needed = flips.iter().max().map_or(1, |&flip| MAX_DIGITS.min(usize::from(flip) + 1));
        let (bits, start) = first.map_or((needed, BigUint::ZERO), |it| (it.bits, it.word.clone()));
        if let Some(at) = flips.iter().position(|&flip| usize::from(flip) >= bits) {
            return Err(Fault::Outside { rank: at + 1, flip: flips[at], bits });
        }
        let later = flips.iter().scan(start.clone(), |word, &flip| {
            word.set_bit(flip.into(), !word.bit(flip.into()));
            Some(word.clone())
        });
        Self::new(bits, [start].into_iter().chain(later))
    }

    /// The flip from the last word to the first, if that is one.
    pub fn closing_flip(&self) -> Option<u16> {
        flip_between(&self.words[self.words.len() - 1], &self.words[0])
    }

    /// The bits that never flip.
    pub fn idle_bits(&self) -> Vec<usize> {
        let flipped = FxHashSet::from_iter(self.flips.iter().copied());
        (0..self.bits).filter(|&bit| !flipped.contains(&(bit as u16))).collect()
    }

    /// Its arguments have the flips, and the first word unless those leave no doubt of it, or of being flips.
    pub fn into_code(self) -> Code {
        let flips = Vec::from_iter(self.flips.iter().copied().chain(self.closing_flip()));
        let mut arguments = match self.bits <= SHORT_FLIPS {
            true => String::from_iter(flips.iter().map(|flip| format!("{flip:x}"))),
            false => Vec::from_iter(flips.iter().map(u16::to_string)).join(","),
        };
        if self.words[0].bits() > 0
            || self.bits > SHORT_FLIPS
            || [0, self.bits - 1].iter().any(|&bit| !flips.contains(&(bit as u16)))
        {
            arguments += &format!(" --first {:01$b}", self.words[0], self.bits);
        }
        Code::new("table", format!("--flips {arguments}"), self)
    }
}

/// Flips as a code displays them: hexadecimal digits, or decimal numbers between commas or spaces.
pub(crate) fn plain_flips(text: &str) -> Option<Vec<u16>> {
    let text = text.trim_matches(' ');
    if !text.contains([',', ' ']) {
        return text.chars().map(|c| Some(c.to_digit(SHORT_FLIPS as u32)? as u16)).collect();
    }
    let number = |it: &str| {
        it.parse()
            .ok()
            .filter(|number: &u16| number.to_string() == it && usize::from(*number) < MAX_DIGITS)
    };
    let items = text.strip_suffix(',').unwrap_or(text).split(',').map(str::trim);
    items.flat_map(|item| item.split(' ')).map(number).collect()
}

impl Order for Table {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        vec![0..=1; self.bits]
    }

    fn count(&self) -> BigUint {
        self.words.len().into()
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        let packed =
            word.iter().rev().fold(BigUint::ZERO, |packed, &bit| (packed << 1) + bit as u8);
        match self.ranks.get(&packed) {
            Some(&rank) => Ok(rank.into()),
            None => refuse!("{packed:00$b} is not in the table: give one of its words", self.bits),
        }
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        (0..self.bits as u64).map(|bit| self.words[small(rank) as usize].bit(bit).into()).collect()
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        let mut words = vec![self.unrank(&BigUint::ZERO)];
        for &flip in self.flips.iter() {
            let mut word = words[words.len() - 1].clone();
            word[usize::from(flip)] ^= 1;
            words.push(word);
        }
        words
    }
}
