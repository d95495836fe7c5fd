//! Ranking the words in a text, as programs and people lay them out.
//!
//! The first rows settle the layout: whether they have a header, a column of row numbers, and
//! several words each. The rest are then ranked as they come.

use std::io::BufRead;

use num_bigint::BigUint;

use super::spelling::Spelling;
use crate::cli::say;
use crate::code::Digit;
use crate::error::{Error, Result, refuse};
use crate::reading::{Cell, Lines, Row, Scanner};

#[derive(Clone, Copy, Default)]
struct Layout {
    /// The first row numbers the columns.
    has_header: bool,
    /// The first cell of each row numbers it.
    has_index: bool,
    /// Each cell is a word.
    has_several: bool,
}

fn counts_up<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> bool {
    let numbers: Vec<Option<i64>> = cells.map(Cell::value).collect();
    numbers.len() > 1
        && numbers.windows(2).all(|pair| pair[0].is_some_and(|a| a.checked_add(1) == pair[1]))
}

struct WordList<'a, F> {
    spelling: &'a Spelling<'a>,
    /// The rows that settle the layout, until there are `sampled` of them.
    sample: Vec<Row<'static>>,
    sampled: usize,
    layout: Option<Layout>,
    /// The latest line of prose before the first row.
    title: Option<usize>,
    /// A word whose brackets close on a later line.
    unfinished: Option<Row<'static>>,
    found: F,
}

impl<F: FnMut(BigUint) -> Result<()>> WordList<'_, F> {
    fn words(&self, row: &Row, layout: Layout) -> std::result::Result<Vec<Vec<Digit>>, String> {
        if let Some(stray) = &row.stray {
            return Err(format!("{stray:.24} is not a digit"));
        }
        let cells = &row.cells[usize::from(layout.has_index)..];
        let size = if layout.has_several { 1 } else { cells.len().max(1) };
        cells.chunks(size).map(|cells| self.spelling.word_in(cells)).collect()
    }

    /// Whether each word of `row` is one of the code's once `alter` has changed it.
    fn fits(&self, row: &Row, layout: Layout, alter: impl Fn(&mut Vec<Digit>)) -> bool {
        let fits = |mut word| {
            alter(&mut word);
            self.spelling.rank(word).is_ok()
        };
        self.words(row, layout).is_ok_and(|words| !words.is_empty() && words.into_iter().all(fits))
    }

    /// The layout in which the most rows of the sample can be read, and of those the plainest.
    fn best_layout(&self) -> Layout {
        let (rows, code) = (&self.sample, self.spelling.code);
        let is_possible = |layout: &Layout| {
            let body = &rows[usize::from(layout.has_header)..];
            let index = || body.iter().map(|row| &row.cells[0]);
            // With no header, numbers that could be digits may belong to words that are too long.
            let is_no_digit = layout.has_header
                || self.title.is_some()
                || index().any(|cell| cell.value() > Some(code.highest().into()))
                || body.iter().all(|row| row.cells.len() != code.digits() + 1);
            let is_header =
                || counts_up(rows[0].cells.iter()) || counts_up(rows[0].cells.iter().rev());
            !body.is_empty()
                && (!layout.has_header
                    || is_header() && (layout.has_index || !self.fits(&rows[0], *layout, |_| ())))
                && (!layout.has_header
                    || !layout.has_index
                    || rows[0].cells.len() + 1 == body[0].cells.len())
                && (!layout.has_index || counts_up(index()) && is_no_digit)
        };
        let all = (0..8).map(|bits: u8| Layout {
            has_index: bits & 1 != 0,
            has_header: bits & 2 != 0,
            has_several: bits & 4 != 0,
        });
        let reach = |layout: &Layout| {
            let body = || rows[usize::from(layout.has_header)..].iter();
            let right = body().take_while(|row| self.fits(row, *layout, |_| ())).count();
            let readable = body().take_while(|row| self.words(row, *layout).is_ok()).count();
            [right, readable].map(|rows| rows + usize::from(layout.has_header && rows > 0))
        };
        all.filter(is_possible).rev().max_by_key(reach).unwrap_or_default()
    }

    /// How `row` and the sample would have to be read to be words of the code.
    fn hint(&self, row: &Row, layout: Layout) -> &'static str {
        let all_fit = |mirrored: bool, first: Digit| {
            let alter = |word: &mut Vec<Digit>| {
                word.iter_mut().for_each(|digit| *digit = digit.saturating_sub(first));
                if mirrored {
                    word.reverse();
                }
            };
            self.sample.iter().chain([row]).all(|row| self.fits(row, layout, alter))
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

    fn rank(&mut self, row: &Row, layout: Layout) -> Result<()> {
        let words = self.words(row, layout).map_err(Error::Input);
        let ranks = words
            .and_then(|words| words.into_iter().map(|word| self.spelling.rank(word)).collect());
        match ranks {
            Ok::<Vec<_>, _>(ranks) if !ranks.is_empty() => {
                ranks.into_iter().try_for_each(&mut self.found)
            }
            Ok(_) => refuse!("line {}: it has a row number and no word", row.line),
            Err(error) => refuse!("line {}: {error}{}", row.line, self.hint(row, layout)),
        }
    }

    fn settle(&mut self) -> Result<()> {
        if self.layout.is_some() || self.sample.is_empty() {
            return Ok(());
        }
        let layout = *self.layout.insert(self.best_layout());
        let header = layout.has_header.then(|| self.sample.remove(0).line);
        header.or(self.title).inspect(|line| say!("the words start after line {line}"));
        if layout.has_index {
            say!("the first column is taken for row numbers");
        }
        if layout.has_several && self.sample.len() > 1 {
            say!("each line has several words, and they are ranked line by line");
        }
        self.sample.clone().iter().try_for_each(|row| self.rank(row, layout))
    }

    fn take(&mut self, mut row: Row) -> Result<()> {
        let has_begun = self.layout.is_some() || !self.sample.is_empty();
        if let Some(word) = &row.prose
            && !(row.is_labelled && self.fits(&row, Layout::default(), |_| ()))
        {
            // NumPy and pandas end an array with its type or its size.
            if has_begun && !["dtype", "x"].contains(&&**word) {
                self.settle()?;
                refuse!(
                    "line {}: {word:.24} is not a digit. Correct it, or start the line with #",
                    row.line
                );
            }
            self.title = if has_begun { self.title } else { Some(row.line) };
            return Ok(());
        }
        if let Some(start) = self.unfinished.take_if(|_| !row.goes_on) {
            self.take(Row { is_open: false, ..start })?;
        }
        if let Some(mut start) = self.unfinished.take() {
            start.cells.extend(row.cells.into_iter().map(Cell::into_owned));
            row = Row { is_open: row.is_open, stray: start.stray.or(row.stray), ..start };
        }
        let alone = Layout { has_several: true, ..Layout::default() };
        let is_partial = row.is_open && row.cells.len() < self.spelling.code.digits();
        if is_partial && !self.fits(&row, alone, |_| ()) {
            self.unfinished = Some(row.into_owned());
            return Ok(());
        }
        match self.layout {
            Some(layout) => self.rank(&row, layout),
            None => {
                self.sample.push(row.into_owned());
                if self.sample.len() < self.sampled { Ok(()) } else { self.settle() }
            }
        }
    }
}

/// Gives `found` the rank of each word in `input`. The first `sampled` rows are read before any is ranked.
pub(crate) fn rank_words(
    spelling: &Spelling,
    input: impl BufRead,
    sampled: usize,
    mut found: impl FnMut(BigUint) -> Result<()>,
) -> Result<()> {
    let mut lines = Lines::new(input);
    let Some(alphabet) = spelling.alphabet() else {
        let mut has_begun = false;
        while let Some((number, line)) = lines.next()? {
            // A spreadsheet saves an empty row as its separators.
            let text = line.trim();
            if text.contains(|c| !",;".contains(c))
                && (has_begun || !text.starts_with(char::is_alphabetic))
            {
                let rank =
                    spelling.word(text).map_err(Error::Input).and_then(|word| spelling.rank(word));
                found(rank.map_err(|error| Error::Input(format!("line {number}: {error}")))?)?;
                has_begun = true;
            }
        }
        return Ok(());
    };
    let (sample, layout, title, unfinished) = (vec![], None, None, None);
    let mut list = WordList { spelling, sample, sampled, layout, title, unfinished, found };
    let mut scanner = Scanner::new(alphabet);
    while let Some((number, line)) = lines.next()? {
        scanner.scan(number, line, |row| list.take(row))?;
    }
    if let Some(row) = list.unfinished.take() {
        list.take(Row { is_open: false, ..row })?;
    }
    list.settle()
}
