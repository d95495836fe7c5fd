//! All the numbers of a text, and the ways in which people arrange one sequence on a page.

use std::rc::Rc;

use super::rows::{Row, Scanner};
use super::tokens::Alphabet;
use crate::error::Result;

/// A cell of a [`Sheet`], kept small since there may be millions.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub line: u32,
    start: u32,
    length: u32,
    /// That of its prefix, or 0.
    pub base: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct SheetRow {
    start: u32,
    end: u32,
    /// A blank line, a title or the start of a list of lists comes before it.
    pub starts_block: bool,
    goes_on: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Sheet {
    text: Rc<String>,
    entries: Vec<Entry>,
    /// None is empty.
    pub rows: Vec<SheetRow>,
    /// The first word that stands where the rows around it have a number, and its line.
    pub stray: Option<(usize, String)>,
}

/// Whether a CSV's row of numbers has an empty cell before one of them. A header that numbers
/// the columns leaves its corner empty, and is no such row.
fn has_gap(line: &str) -> bool {
    let cells = || line.trim_end_matches([',', ';', ' ', '\r']).split([',', ';']).map(str::trim);
    let is_header = |from: usize| (from..).zip(cells().skip(1)).all(|(n, it)| it.parse() == Ok(n));
    cells().any(str::is_empty)
        && cells().all(|cell| cell.is_empty() || cell.parse::<f64>().is_ok())
        && !is_header(0)
        && !is_header(1)
}

impl Sheet {
    /// Numbers in prose count as data only if most of the digits are there, as in "step 3: flip bit 0".
    pub fn read(lines: &str, alphabet: Alphabet) -> Result<Self> {
        let (sheet, in_prose) = Self::of_rows(lines, alphabet, false)?;
        if in_prose > sheet.text.len() {
            Ok(Self::of_rows(lines, alphabet, true)?.0)
        } else {
            Ok(sheet)
        }
    }

    /// Also returns the number of digits that it left out.
    fn of_rows(lines: &str, alphabet: Alphabet, with_prose: bool) -> Result<(Self, usize)> {
        let (mut sheet, mut text, mut scanner) =
            (Self::default(), String::new(), Scanner::new(alphabet));
        let (mut left_out, mut is_after_title) = (0, false);
        // The line and the width of the latest row of data.
        let mut above = None;
        let mut take = |row: Row| {
            if row.cells.is_empty() || row.prose.is_some() && !with_prose {
                (left_out, is_after_title) = (left_out + row.digits(), true);
                let word = row.prose.filter(|_| above == Some((row.line - 1, row.width)));
                sheet.stray = sheet.stray.take().or(word.map(|word| (row.line, word)));
                return Ok(());
            }
            let word = row.stray.filter(|_| !with_prose);
            sheet.stray = sheet.stray.take().or(word.map(|word| (row.line, word)));
            above = Some((row.line, row.width));
            let entries = row.cells.iter().map(|cell| {
                let (start, length) = (text.len() as u32, cell.digits.len() as u32);
                text += &cell.digits;
                Entry { line: row.line as u32, start, length, base: cell.base.unwrap_or(0) as u8 }
            });
            let starts_block = std::mem::take(&mut is_after_title) || row.starts_block;
            sheet.push(entries, starts_block, row.goes_on);
            Ok(())
        };
        let numbered = || (1..).zip(lines.split('\n'));
        numbered().try_for_each(|(number, line)| scanner.scan(number, line, &mut take))?;
        let gap = || numbered().find(|(_, line)| has_gap(line));
        sheet.stray = sheet.stray.or_else(|| Some((gap()?.0, "an empty cell".into())));
        Ok((Self { text: text.into(), ..sheet }, left_out))
    }

    fn push(
        &mut self,
        entries: impl IntoIterator<Item = Entry>,
        starts_block: bool,
        goes_on: bool,
    ) {
        let start = self.entries.len() as u32;
        self.entries.extend(entries);
        let end = self.entries.len() as u32;
        self.rows.extend((end > start).then_some(SheetRow { start, end, starts_block, goes_on }));
    }

    pub fn digits(&self, entry: &Entry) -> &str {
        &self.text[entry.start as usize..][..entry.length as usize]
    }

    /// The entries of some rows that follow each other.
    pub fn entries(&self, rows: &[SheetRow]) -> &[Entry] {
        let ends = rows.first().zip(rows.last());
        ends.map_or(&[], |(first, last)| &self.entries[first.start as usize..last.end as usize])
    }

    pub fn row(&self, row: &SheetRow) -> &[Entry] {
        &self.entries[row.start as usize..row.end as usize]
    }

    pub fn blocks(&self) -> impl Iterator<Item = &[SheetRow]> {
        self.rows.chunk_by(|_, next| !next.starts_block)
    }

    fn emptied(&self) -> Self {
        Self { text: self.text.clone(), stray: self.stray.clone(), ..Self::default() }
    }

    /// Some rows, with the entries whose places in their row pass `keep`.
    pub fn part(&self, rows: &[SheetRow], keep: impl Fn(usize) -> bool) -> Self {
        let mut part = self.emptied();
        for row in rows {
            let kept = self.row(row).iter().enumerate().filter(|(column, _)| keep(*column));
            part.push(kept.map(|(_, entry)| *entry), row.starts_block, row.goes_on);
        }
        part
    }

    /// The most entries in a row.
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| self.row(row).len()).max().unwrap_or(0)
    }

    /// Whether three in four of some entries are `step` more than the one before.
    fn count<'a>(&self, entries: impl Iterator<Item = &'a Entry>, step: i64) -> bool {
        let (mut before, mut pairs, mut counted) = (None, 0, 0);
        for number in entries.map(|entry| self.digits(entry).parse::<i64>().ok()) {
            if let Some(before) = before.replace(number) {
                pairs += 1;
                counted += usize::from(
                    before
                        .zip(number)
                        .is_some_and(|(a, b): (i64, i64)| b.checked_sub(a) == Some(step)),
                );
            }
        }
        pairs > 0 && 4 * counted >= 3 * pairs
    }

    /// With each list that was wrapped over several lines as one row, if there is such a list.
    pub fn unwrapped(&self) -> Option<Self> {
        let mut whole = self.emptied();
        for rows in self.rows.chunk_by(|_, next| next.goes_on) {
            whole.push(self.entries(rows).iter().copied(), rows[0].starts_block, false);
        }
        (whole.rows.len() < self.rows.len()).then_some(whole)
    }

    /// Without a first row that numbers the columns.
    pub fn without_header(&self) -> Option<Self> {
        let (first, rest) = self.rows.split_first().filter(|(_, rest)| rest.len() > 1)?;
        let is_header = [1, -1].into_iter().any(|step| self.count(self.row(first).iter(), step));
        is_header.then(|| self.part(rest, |_| true))
    }

    /// Without the columns that number the rows.
    pub fn without_index(&self) -> Option<Self> {
        let (width, cell) = (self.width(), |row, column: usize| self.row(row).get(column));
        // In a wide table only the first and the last could do so.
        let is_index = |&column: &usize| {
            (width <= 64 || column == 0 || column == width - 1)
                && self.count(self.rows.iter().filter_map(|row| cell(row, column)), 1)
        };
        let indices: Vec<usize> = (0..width).filter(is_index).collect();
        let is_numbered = !indices.is_empty() && indices.len() < width;
        is_numbered.then(|| self.part(&self.rows, |column| !indices.contains(&column)))
    }

    /// With each block read down its columns, which become its rows. With `by_digit`, each digit is a column.
    pub fn transposed(&self, by_digit: bool) -> Self {
        let mut turned = self.emptied();
        for rows in self.blocks() {
            let split = |entry: &Entry| {
                let (pieces, length) = if by_digit { (entry.length, 1) } else { (1, entry.length) };
                let entry = *entry;
                (0..pieces).map(move |at| Entry { start: entry.start + at, length, ..entry })
            };
            let mut rests: Vec<_> =
                rows.iter().map(|row| self.row(row).iter().flat_map(split).peekable()).collect();
            let mut starts_block = true;
            while !rests.is_empty() {
                let column = rests.iter_mut().filter_map(Iterator::next);
                turned.push(column, std::mem::take(&mut starts_block), false);
                rests.retain_mut(|rest| rest.peek().is_some());
            }
        }
        turned
    }
}
