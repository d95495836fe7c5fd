//! Ranking the words in a user's text. `docs/reading.md` has the rules.
//!
//! The first piece of the text settles where the words stand. The rest are ranked as they come.

use std::io::Read;

use num_bigint::BigUint;

use super::spelling::Spelling;
use crate::code::Digit;
use crate::error::{Error, Result, refuse};
use crate::reading::{Cell, Hints, Kind, Piece, Pieces, Place, Row, Sheet};

/// The rows by which the places are compared.
const SAMPLED_ROWS: usize = 64;

/// Where the words of a row stand.
#[derive(Clone, PartialEq)]
enum Layout {
    /// Each cell is a word.
    Several,
    /// All of its cells are one.
    Whole,
    /// These columns are, of so many.
    Columns(Vec<usize>, usize),
}

impl Layout {
    fn words(&self, row: &Row) -> Vec<Vec<Cell>> {
        match self {
            Self::Several => row.cells.iter().map(|cell| vec![cell.clone()]).collect(),
            Self::Whole => vec![row.cells.to_vec()],
            Self::Columns(columns, width) => vec![row.cells_in(columns, *width)],
        }
    }

    fn place(&self) -> Place {
        if let Self::Columns(columns, _) = self {
            Place::Columns(columns.clone())
        } else {
            Place::Across
        }
    }
}

pub(crate) struct WordList<'a> {
    pub spelling: &'a Spelling<'a>,
    pub hints: &'a Hints,
}

impl WordList<'_> {
    /// The rank of the word in `cells`, once `alter` has changed it.
    fn rank(&self, cells: &[Cell], alter: impl Fn(&mut Vec<Digit>)) -> Result<BigUint> {
        let mut word = self.spelling.word_in(cells, self.hints.base).map_err(Error::Input)?;
        alter(&mut word);
        self.spelling.rank(word)
    }

    /// The layout in which most rows are words of the code.
    fn layout(&self, sheet: &Sheet) -> Result<Layout> {
        let (code, width) = (self.spelling.code, sheet.kinds.len());
        if let Some(typed) = &self.hints.column {
            return Ok(Layout::Columns(sheet.given(typed)?, width));
        }
        let numbers = sheet.columns(&[Kind::Counter, Kind::Bits, Kind::Binary, Kind::Numbers]);
        let alone = numbers.iter().map(|&at| vec![at]).filter(|_| sheet.is_table() || width == 1);
        // With no header, numbers that count may be a digit of words that are too long.
        let is_index = |&at: &usize| {
            let is_large = |row: &Row| {
                row.cell(at).text.parse().is_ok_and(|it: i64| it > code.highest().into())
            };
            sheet.kinds[at] == Kind::Counter
                && (sheet.has_header() || sheet.rows.iter().any(is_large))
        };
        let is_first_index = numbers.len() == code.digits() + 1
            && (is_index(&numbers[0]) || sheet.has_header() && sheet.rows.len() < 3);
        let unindexed = Vec::from_iter(numbers.iter().copied().filter(|at| !is_index(at)));
        let some = [numbers.clone(), numbers[usize::from(is_first_index)..].to_vec(), unindexed];
        let alone = alone.filter(|it| numbers.len() == 1 || code.digits() > 1 || !is_index(&it[0]));
        let columns = some
            .into_iter()
            .chain(alone)
            .filter(|it| !it.is_empty())
            .map(|it| Layout::Columns(it, width));
        let is_list = !sheet.is_table()
            || !sheet.has_header() && sheet.kinds.iter().all(|it| *it != Kind::Other);
        let mut layouts = Vec::from_iter(
            [Layout::Whole].into_iter().chain(is_list.then_some(Layout::Several)).chain(columns),
        );
        layouts.dedup();

        let sample = &sheet.rows[..sheet.rows.len().min(SAMPLED_ROWS)];
        let ranks = |layout: &Layout| -> Vec<Option<Vec<BigUint>>> {
            let own = |row| layout.words(row).iter().map(|it| self.rank(it, |_| ()).ok()).collect();
            sample.iter().map(own).collect()
        };
        let reach = |layout: &Layout| {
            let is_word = |cells: &Vec<Cell>| self.spelling.word_in(cells, self.hints.base).is_ok();
            let readable =
                sample.iter().filter(|row| layout.words(row).iter().all(is_word)).count();
            (ranks(layout).iter().flatten().count(), readable)
        };
        let most = layouts.iter().map(reach).max();
        layouts.retain(|layout| Some(reach(layout)) == most);
        let best = layouts.remove(0);
        let own = if let Layout::Columns(own, _) = &best { own } else { &numbers };
        if let Some(contrary) = sheet.doubt(own, self.spelling.fastest_first) {
            refuse!("{contrary}");
        }
        if let Layout::Columns(own, _) = &best
            && most.is_some_and(|most| most.0 > 0)
            && let Some(Layout::Columns(other, _)) =
                layouts.iter().find(|other| ranks(other) != ranks(&best))
        {
            let [own, other] = [own, other].map(|columns| sheet.spelt(columns));
            refuse!(
                "both {own} and {other} hold words of this code: give --column {own} or --column {other}"
            );
        }
        Ok(best)
    }

    /// How `rows` would have to be read to be words of the code.
    fn hint(&self, rows: &[Row], layout: &Layout) -> &'static str {
        let all_fit = |mirrored: bool, first: Digit| {
            let alter = |word: &mut Vec<Digit>| {
                word.iter_mut().for_each(|digit| *digit = digit.saturating_sub(first));
                if mirrored {
                    word.reverse();
                }
            };
            rows.iter()
                .flat_map(|row| layout.words(row))
                .all(|cells| self.rank(&cells, alter).is_ok())
        };
        match (all_fit(true, 0), all_fit(false, 1), all_fit(true, 1), self.spelling.fastest_first) {
            (true, .., false) => ". The words fit with --fastest-first",
            (true, .., true) => ". The words fit without --fastest-first",
            (_, true, ..) => {
                ". The words fit if their digits are counted from 1: subtract 1 from each"
            }
            (_, _, true, _) => {
                ". The words fit if mirrored, as --fastest-first does, and counted from 1: subtract 1 from each digit"
            }
            _ => "",
        }
    }

    /// A word on each line, in a format that is more than numbers. A title may come first.
    fn rank_lines(
        &self,
        piece: &Piece,
        found: &mut impl FnMut(u32, BigUint) -> Result<()>,
    ) -> Result<()> {
        // A spreadsheet saves an empty row as its separators.
        let lines = piece.lines().filter(|(_, text)| {
            text.contains(|it: char| !it.is_whitespace() && !",;".contains(it))
        });
        let is_title = |(_, text): &(u32, &str)| {
            piece.first_line == 1 && text.trim().starts_with(char::is_alphabetic)
        };
        lines.skip_while(is_title).try_for_each(|(line, text)| {
            let rank = self
                .spelling
                .word(text.trim())
                .map_err(Error::Input)
                .and_then(|word| self.spelling.rank(word));
            found(line, rank.map_err(|error| Error::Input(format!("line {line}: {error}")))?)
        })
    }

    /// Gives `found` the rank of each word in `input`, of which it takes so many `bytes` at a time.
    /// Returns a line that says what it has read, unless there was no word.
    pub fn rank_all(
        &self,
        input: impl Read,
        bytes: usize,
        mut found: impl FnMut(BigUint) -> Result<()>,
    ) -> Result<Option<String>> {
        let (mut pieces, mut settled) = (Pieces::new(input), None::<(Layout, String)>);
        let (mut words, mut lines) = (0u64, None);
        let mut found = |line, rank| {
            (words, lines) =
                (words + 1, Some(lines.map_or((line, line), |(first, _)| (first, line))));
            found(rank)
        };
        while let Some(piece) = pieces.next(bytes)? {
            if !self.spelling.is_numbers() {
                self.rank_lines(&piece, &mut found)?;
                continue;
            }
            let all = piece.rows(usize::MAX)?;
            let rows = match settled.is_none().then(|| Sheet::new(&all)).flatten() {
                Some(sheet) => {
                    let layout = self.layout(&sheet)?;
                    settled = Some((
                        layout.clone(),
                        sheet.name_of(&layout.place()).map_or(String::new(), |it| it + ", "),
                    ));
                    sheet.rows
                }
                None => &all,
            };
            let Some((layout, _)) = &settled else { break };
            for cells in rows.iter().flat_map(|row| layout.words(row)) {
                let line = cells[0].line;
                let hint = || self.hint(&rows[..rows.len().min(SAMPLED_ROWS)], layout);
                let rank = self
                    .rank(&cells, |_| ())
                    .map_err(|error| Error::Input(format!("line {line}: {error}{}", hint())));
                found(line, rank?)?;
            }
        }
        let columns = settled.map_or(String::new(), |it| it.1);
        Ok(lines.map(|(first, last)| {
            format!("read {words} words from {columns}lines {first} to {last}")
        }))
    }
}
