//! The table in a user's text.

use num_bigint::BigUint;

use super::shape::{Fault, First, MOST_WORDS, Table, plain_flips};
use crate::error::{Result, refuse};
use crate::parse;
use crate::reading::{Flips, Hints, Numbers, Pieces, Reader, Words};

fn of_words(Words { bits, cells, words, .. }: &Words) -> std::result::Result<Table, String> {
    let at = |rank: usize| &cells[rank.min(cells.len() - 1)];
    Table::new(*bits, words.iter().flatten().cloned()).map_err(|fault| {
        let (line, text) = (at(fault.rank()).line, &at(fault.rank()).text);
        match fault {
            Fault::Jump { rank, bits } => format!(
                "line {line}: {text:.24} differs in {bits} bits from {:.24} on line {}",
                at(rank - 1).text,
                at(rank - 1).line
            ),
            Fault::Repeat { earlier, .. } => {
                format!("line {line}: {text:.24} repeats the word on line {}", at(earlier).line)
            }
            other => format!("line {line}: {other}"),
        }
    })
}

/// They count bits from 1 if none is 0 and `first` has no bit for the highest.
fn of_flips(
    Flips { flips, .. }: &Flips,
    first: Option<&First>,
) -> std::result::Result<Table, String> {
    let own = || flips.iter().map(|flip| flip.1);
    let is_from_1 =
        own().all(|it| it > 0) && first.map(|it| it.bits) == own().max().map(usize::from);
    let own = Vec::from_iter(own().map(|flip| flip - u16::from(is_from_1)));
    let line = |rank: usize| flips.get(rank.saturating_sub(1)).map_or(1, |flip| flip.0);
    Table::of_flips(&own, first).map_err(|fault| format!("line {}: {fault}", line(fault.rank())))
}

/// The flips and the first word in the header of a core's own file.
fn in_a_core(text: &str) -> Option<(Vec<u16>, Option<First>)> {
    let header = text.split_once("Made by loopless")?.1.split_once(" table --flips ")?.1;
    let command = header.replace("\\\n-- ", "").replace("\\\n", "");
    let mut words = command.lines().next()?.split(' ');
    let flips = words.next().map(|flips| parse::appendix(text).unwrap_or(flips.into()))?;
    let first =
        |it: &str| Some(First { bits: it.len(), word: BigUint::parse_bytes(it.as_bytes(), 2)? });
    Some((plain_flips(&flips)?, words.skip_while(|word| *word != "--first").nth(1).and_then(first)))
}

/// The code in `bytes`, and a line that says what was read.
pub(super) fn read(
    bytes: &[u8],
    hints: Hints,
    first: Option<&First>,
    is_mirrored: bool,
) -> Result<(Table, String)> {
    let piece = Pieces::new(bytes).next(usize::MAX >> 1)?.unwrap_or_default();
    let (table, are_flips, from) = match in_a_core(&piece.text) {
        Some((flips, own)) => {
            (Table::of_flips(&flips, first.or(own.as_ref()))?, true, "a core's header".into())
        }
        None => {
            let rows = piece.rows(2 * MOST_WORDS)?;
            let build = &|numbers: &Numbers| match numbers {
                Numbers::Words(words) => of_words(words),
                Numbers::Flips(flips) => of_flips(flips, first),
            };
            let read = |hints: &Hints| {
                Reader { hints, is_mirrored, is_sure: false, most_cells: MOST_WORDS + 2, build }
                    .read(&rows)
            };
            // `--first` is for flips, though it may repeat a table's own first word.
            let is_its_first = |table: &Table| {
                first.is_none_or(|it| (it.bits, &it.word) == (table.bits, &table.words[0]))
            };
            let (table, numbers, from) = match read(&hints) {
                Ok(own) if first.is_none() || own.1.base() == Some(2) && is_its_first(&own.0) => {
                    own
                }
                Err(error) if first.is_none() => return Err(error),
                plain => match (
                    read(&Hints { are_flips: hints.are_flips.or(Some(true)), ..hints }),
                    plain,
                ) {
                    (Ok(own), _) if own.1.base().is_none() || is_its_first(&own.0) => own,
                    (_, Ok(own)) if is_its_first(&own.0) => own,
                    (Ok(_), _) | (_, Ok(_)) => {
                        refuse!("the text has words, and so its own first word: drop --first")
                    }
                    (Err(error), _) => return Err(error),
                },
            };
            (table, numbers.base().is_none(), from)
        }
    };
    let idle = match &table.idle_bits()[..] {
        [] => String::new(),
        [only] => format!("; bit {only} never flips"),
        several => format!("; {} bits never flip", several.len()),
    };
    let flips = if are_flips { "the flips of " } else { "" };
    let said =
        format!("read {flips}{} words of {} bits from {from}{idle}", table.words.len(), table.bits);
    Ok((table, said))
}
