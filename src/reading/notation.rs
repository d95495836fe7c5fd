//! The cells of one place as the words of a binary code, or as the bits that it flips.

use std::collections::{BTreeMap, HashSet};

use num_bigint::BigUint;

use super::grid::Cell;
use super::number::{Number, parts};

/// The most bits in a word.
const WIDEST: usize = 1024;

pub(crate) enum Numbers {
    Words(Words),
    Flips(Flips),
}

pub(crate) struct Words {
    base: u32,
    pub bits: usize,
    pub cells: Vec<Cell>,
    /// For each cell, its word or why it has none.
    pub words: Vec<Result<BigUint, String>>,
    /// The cells that cannot be read or are not one bit from the word before, and the words that repeat.
    slips: usize,
    repeats: usize,
}

pub(crate) struct Flips {
    /// Each with its line.
    pub flips: Vec<(u32, u16)>,
    /// For each cell, the number of flips up to its end.
    pub ends: Vec<usize>,
    unreadable: Vec<String>,
}

fn unreadable(line: u32, text: &str, what: &str) -> String {
    // A long run is shown from a little before its slip.
    let skipped = text.chars().take_while(char::is_ascii_hexdigit).count().saturating_sub(16);
    match text {
        "" => format!("line {line}: a cell is empty"),
        _ => format!(
            "line {line}: {}{:.24} is not {what}",
            if skipped > 0 { "…" } else { "" },
            &text[skipped..]
        ),
    }
}

impl Words {
    /// The bases in which `cells` may be written, the likelier first. Numbers of only 0 and 1 are binary.
    pub fn bases(cells: &[Cell]) -> Vec<u32> {
        let bits = |cell: &Cell| -> Option<String> {
            parts(&cell.text)
                .map(|it| Number::parse(it).filter(Number::is_binary).map(|it| it.digits))
                .collect()
        };
        let binary = Vec::from_iter(cells.iter().filter_map(bits));
        let (others, long) =
            (cells.len() - binary.len(), binary.iter().filter(|it| it.len() > 1).count());
        match () {
            _ if 3 * long < binary.len().max(1) || others > (cells.len() / 4).max(1) => {
                vec![10, 16]
            }
            _ if others == 0 || binary.iter().all(|it| it.len() > 2) => vec![2],
            _ => vec![2, 10, 16],
        }
    }

    /// Binary words have the highest bit first, unless `is_mirrored`.
    pub fn new(cells: Vec<Cell>, base: u32, is_mirrored: bool) -> Self {
        let digits = |cell: &Cell| -> Result<(String, u32), String> {
            let (mut text, mut own) = (String::new(), base);
            for part in parts(&cell.text) {
                let fits = |it: &Number| {
                    it.digits.chars().all(|c| c.is_digit(it.base.unwrap_or(base)))
                        && (base == 2 || part == cell.text)
                };
                let what = if base == 2 { "binary" } else { "a whole number" };
                let number = Number::parse(part)
                    .filter(fits)
                    .ok_or_else(|| unreadable(cell.line, part, what))?;
                text += &number.digits;
                own = number.base.unwrap_or(base);
            }
            Ok((if is_mirrored && own == 2 { text.chars().rev().collect() } else { text }, own))
        };
        let texts = Vec::from_iter(cells.iter().map(digits));
        let binary = || texts.iter().flatten().filter(|it| it.1 == 2).map(|it| &it.0);
        let mut lengths = BTreeMap::<usize, usize>::new();
        binary().for_each(|text| *lengths.entry(text.len()).or_default() += 1);
        // A spreadsheet drops the zeros in front of every word, or of none.
        let is_padded = is_mirrored || binary().any(|text| text.len() > 1 && text.starts_with('0'));
        let width = lengths.iter().max_by_key(|it| it.1).map(|it| *it.0).filter(|_| is_padded);
        let word = |(cell, text): (&Cell, Result<(String, u32), String>)| {
            let ((text, base), fault) =
                (text?, |what: &str| unreadable(cell.line, &cell.text, what));
            match width {
                Some(width) if base == 2 && text.len() != width => {
                    Err(fault(&format!("of {width} bits, as the others are")))
                }
                _ => (text.len() <= WIDEST)
                    .then(|| BigUint::parse_bytes(text.as_bytes(), base))
                    .flatten()
                    .filter(|word| word.bits() <= WIDEST as u64)
                    .ok_or_else(|| fault("within the limit of 1,024 bits")),
            }
        };
        let words = Vec::from_iter(cells.iter().zip(texts).map(word));
        let is_slip = |at: &usize| match (&words[at.saturating_sub(1)], &words[*at]) {
            (Ok(before), Ok(word)) => *at > 0 && (before ^ word).count_ones() != 1,
            (_, word) => word.is_err(),
        };
        let (slips, right) = ((0..words.len()).filter(is_slip).count(), words.iter().flatten());
        let repeats = right.clone().count() - HashSet::<&BigUint>::from_iter(right.clone()).len();
        let bits = width.or(right.map(|word| word.bits() as usize).max()).unwrap_or(1).max(1);
        Self { base, bits, cells, words, slips, repeats }
    }

    pub fn has_letters(&self) -> bool {
        self.cells.iter().any(|cell| Number::parse(&cell.text).is_some_and(|it| it.has_letters()))
    }
}

impl Flips {
    /// In runs, such as `0102`, each digit is a flip. Otherwise each number is, or a letter.
    pub fn new(cells: &[Cell]) -> Self {
        let all = || cells.iter().flat_map(|cell| parts(&cell.text));
        let is_run = |part: &&str| {
            Number::parse(part).is_some_and(|it| {
                it.digits.len() > 3 || it.digits.len() > 1 && it.digits.starts_with('0')
            })
        };
        let are_runs = all().nth(1).is_none() || 2 * all().filter(is_run).count() >= all().count();
        let mut read = Self { flips: vec![], ends: vec![], unreadable: vec![] };
        for cell in cells {
            for part in parts(&cell.text) {
                // A sentence may end after a run.
                let digits = part.strip_suffix('.').unwrap_or(part).chars().filter(|it| *it != '_');
                let own: Option<Vec<u32>> = match Number::parse(part) {
                    _ if are_runs || part.len() == 1 => digits.map(|it| it.to_digit(16)).collect(),
                    Some(it)
                        if it.base.is_none_or(|it| it == 10)
                            && (it.digits.len() == 1 || !it.digits.starts_with('0')) =>
                    {
                        it.value(10).and_then(|it| u32::try_from(it).ok()).map(|it| vec![it])
                    }
                    _ => None,
                };
                match own.filter(|it| !it.is_empty() && it[0] < WIDEST as u32) {
                    Some(own) => {
                        read.flips.extend(own.iter().map(|&flip| (cell.line, flip as u16)))
                    }
                    None => read.unreadable.push(unreadable(cell.line, part, "a flip")),
                }
            }
            read.ends.push(read.flips.len());
        }
        read
    }

    fn bits(&self) -> HashSet<u16> {
        self.flips.iter().map(|it| it.1).collect()
    }

    /// Why these may be no flips, though they make a code.
    pub fn doubt(&self) -> Option<String> {
        let (bits, highest) = (self.bits(), self.flips.iter().map(|it| it.1).max()?);
        let cause = match (0..highest).find(|bit| !bits.contains(bit)) {
            Some(0) => format!(
                "bit 0 never flips; if they count bits from 1, give --first {:.24}",
                "0".repeat(highest.into())
            ),
            _ if self.ends.len() == 1 => return None,
            Some(bit) => format!("bit {bit} never flips"),
            None if bits.len() == self.flips.len() && bits.len() > 3 => "no bit flips twice".into(),
            None => return None,
        };
        Some(format!("give --read-as flips if they are flips in which {cause}"))
    }
}

impl Numbers {
    /// That of words. Flips have none.
    pub fn base(&self) -> Option<u32> {
        if let Self::Words(words) = self { Some(words.base) } else { None }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Words(it) => it.words.len(),
            Self::Flips(it) => it.flips.len(),
        }
    }

    pub fn first_unreadable(&self) -> Option<String> {
        match self {
            Self::Words(it) => it.words.iter().find_map(|word| word.clone().err()),
            Self::Flips(it) => it.unreadable.first().cloned(),
        }
    }

    /// How far words are from being a code, in slips for each thousand.
    pub fn distance(&self) -> usize {
        let Self::Words(it) = self else { return 0 };
        let unreadable = it.words.iter().filter(|word| word.is_err()).count();
        (1000 * (it.slips + it.repeats) + 500 * unreadable) / it.words.len().max(1)
    }

    /// Whether they are what they are read as, with at most a few slips.
    pub fn are_likely(&self) -> bool {
        let (count, few) = (self.len(), (self.len() / 8).max(1));
        match self {
            Self::Words(it) if it.base == 2 => {
                it.words.iter().flatten().count() > count.max(2) / 2
                    && (it.slips < count / 2 || it.repeats == 0 || count < 5)
            }
            Self::Words(it) => count > 4 && it.slips <= (count / 3).max(2) && it.repeats <= few,
            Self::Flips(it) => {
                it.unreadable.len() <= few && (it.bits().len() < count || it.ends.len() == 1)
            }
        }
    }

    pub fn are_likely_words(&self) -> bool {
        self.base().is_some() && self.are_likely()
    }
}
