//! The codes of whole cubes in a user's text, each checked.

use std::io::Read;

use super::shape::{MAX_BITS, Rule, first_fault};
use crate::error::{Error, Result, refuse};
use crate::reading::{Flips, Hints, Numbers, Piece, Pieces, Reader, Row, Words};

/// A longer text has to be a listing, which is checked piece by piece.
const LONGEST_PIECE: usize = 16 << 20;

/// The bits of a right code, and its flips.
pub(crate) type Found = (usize, Vec<u8>);
type Checked<T> = std::result::Result<T, String>;

/// Checks one code, given as each flip with its line. Without `bits`, the flips tell them, and may count from 1.
fn check(rule: Rule, bits: Option<usize>, steps: &[(u32, u16)]) -> Checked<Found> {
    let lowest = u16::from(bits.is_none() && steps.iter().all(|step| step.1 > 0));
    let flips = Vec::from_iter(steps.iter().map(|step| (step.1 - lowest).min(255) as u8));
    let bits =
        bits.unwrap_or(flips.iter().max().map_or(1, |&it| MAX_BITS.min(usize::from(it) + 1)));
    let (length, next) = (rule.length(bits), flips.len() + 1);
    let missing = || {
        (next <= length).then(|| {
            (next - 1, format!("step {next} is missing: a code of {bits} bits has {length}"))
        })
    };
    match first_fault(rule, bits, &flips).or_else(missing) {
        Some((step, text)) => {
            Err(format!("line {}: {text}", steps.get(step.max(1) - 1).map_or(1, |it| it.0)))
        }
        None => Ok((bits, flips)),
    }
}

/// Unless they are one code, each ends with the cell at which it has all its flips.
fn of_flips(rule: Rule, Flips { flips, ends, .. }: &Flips) -> Checked<Vec<Found>> {
    let whole = check(rule, None, flips);
    let (mut codes, mut start, mut seen) = (vec![], 0, 0u64);
    for (&from, &end) in [0].iter().chain(ends).zip(ends).filter(|_| whole.is_err()) {
        seen = flips[from..end].iter().fold(seen, |seen, it| seen | 1 << it.1.min(63));
        let is_due = end - start >= rule.length(MAX_BITS.min(seen.count_ones() as usize));
        let ends_line = end > from + 1 || flips.get(end).is_none_or(|next| next.0 != flips[from].0);
        if is_due && ends_line && (end > from + 1 || seen.count_ones() > 2) || end == flips.len() {
            match check(rule, None, &flips[start..end]) {
                Ok(code) => codes.push(code),
                Err(fault) if !codes.is_empty() => return Err(fault),
                Err(_) => break,
            }
            (start, seen) = (end, 0);
        }
    }
    if codes.is_empty() { whole.map(|only| vec![only]) } else { Ok(codes) }
}

/// A cycle may start at any word, and have that again at its end.
fn of_words(rule: Rule, Words { bits, cells, words, .. }: &Words) -> Checked<Vec<Found>> {
    if *bits > MAX_BITS || *bits == 1 && words.len() > 3 || words.len() < 2 {
        return Err(format!(
            "line {}: {:.24} is no word of a code of 2 to 12 bits",
            cells[0].line, cells[0].text
        ));
    }
    let values = words.iter().flatten().map(|word| word.iter_u32_digits().next().unwrap_or(0));
    let (words, size) = (Vec::from_iter(cells.iter().map(|cell| cell.line).zip(values)), 1 << bits);
    let is_closed = words.len().is_multiple_of(size + 1) && words[size].1 == words[0].1;
    let code = |own: &[(u32, u32)]| {
        let mut own = own[..own.len().min(size)].to_vec();
        if rule != Rule::Paths && own.len() == size {
            let zero = own.iter().position(|word| word.1 == 0).unwrap_or(0);
            own.rotate_left(zero);
            own.push(own[0]);
        }
        let step = |(step, pair): (usize, &[(u32, u32)])| match pair[0].1 ^ pair[1].1 {
            change if change.is_power_of_two() => Ok((pair[1].0, change.ilog2() as u16)),
            change => Err(format!(
                "line {}: step {step} changes {} bits of the word on line {}",
                pair[1].0,
                change.count_ones(),
                pair[0].0
            )),
        };
        check(rule, Some(*bits), &(1..).zip(own.windows(2)).map(step).collect::<Checked<Vec<_>>>()?)
    };
    words.chunks(size + usize::from(is_closed)).map(code).collect()
}

/// The codes in some rows, and what they were read as. Blocks of rows may each have a layout of their own.
fn read_rows(rule: Rule, rows: &[Row], hints: &Hints) -> Result<(Vec<Found>, String)> {
    let build = &|numbers: &Numbers| match numbers {
        Numbers::Words(words) => of_words(rule, words),
        Numbers::Flips(flips) => of_flips(rule, flips),
    };
    let read = |rows| {
        let reader =
            Reader { hints, is_mirrored: false, is_sure: true, most_cells: usize::MAX, build };
        let (codes, numbers, from) = reader.read(rows)?;
        Ok((
            codes,
            format!("{} from {from}", if numbers.base().is_some() { "words" } else { "flips" }),
        ))
    };
    read(rows).or_else(|whole: Error| {
        let blocks =
            rows.chunk_by(|row, next| !next.is_after_blank && (row.is_prose() || !next.is_prose()));
        let mut blocks = blocks.filter(|block| !block.iter().all(Row::is_prose)).map(read);
        match (blocks.next(), whole) {
            // A few rows that are a small code may be the start of a large one.
            (Some(Ok((mut codes, said))), _) if codes[0].0 > 2 => {
                blocks.try_for_each(|block| block.map(|own| codes.extend(own.0)))?;
                codes.dedup();
                Ok((codes, said + ", and the blocks below"))
            }
            (Some(Err(verdict @ Error::Check(_))), Error::Input(_))
                if blocks.next().is_some_and(|it| !matches!(it, Err(Error::Input(_)))) =>
            {
                Err(verdict)
            }
            (_, whole) => Err(whole),
        }
    })
}

/// Checks each line of a listing. `None` unless its first line is a right code by itself.
fn listed(rule: Rule, piece: &Piece) -> Option<Checked<Vec<Found>>> {
    let code = |(line, text): (u32, &str)| {
        let steps = text.trim().chars().map(|flip| Some((line, flip.to_digit(16)? as u16)));
        Some(check(rule, None, &steps.collect::<Option<Vec<_>>>()?))
    };
    let lines = || piece.lines().filter(|(_, text)| !text.is_empty() && !text.starts_with("# "));
    let is_listing = piece.first_line > 1 || code(lines().next()?)?.is_ok_and(|first| first.0 > 2);
    Some(
        lines().map(code).collect::<Option<Vec<_>>>().filter(|_| is_listing)?.into_iter().collect(),
    )
}

/// Checks every code in a text, and gives each to `found`. Returns a line that says what was read.
pub(crate) fn read_codes(
    rule: Rule,
    input: impl Read,
    hints: &Hints,
    mut found: impl FnMut(Found),
) -> Result<String> {
    let (mut pieces, mut said) = (Pieces::new(input), None);
    let mut next = Some(pieces.next(LONGEST_PIECE)?.unwrap_or_default());
    while let Some(piece) = next {
        let is_plain = hints.are_flips != Some(false) && hints.column.is_none();
        let (codes, own) = match listed(rule, &piece).filter(|_| is_plain) {
            Some(Ok(codes)) => (codes, "flips, a code to a line".into()),
            _ if piece.text.len() < LONGEST_PIECE && said.is_none() => {
                read_rows(rule, &piece.rows(usize::MAX)?, hints)?
            }
            Some(Err(fault)) => return Err(Error::Check(fault)),
            None => refuse!(
                "past the limit of 16 MiB, a file has to have only a code's flips on each line, as `search list` writes them: split it"
            ),
        };
        codes.into_iter().for_each(&mut found);
        (said, next) = (said.or(Some(own)), pieces.next(LONGEST_PIECE)?);
    }
    Ok(format!("read {}", said.unwrap_or_default()))
}
