//! Which rows of a text are its table's, and which are titles, a header or notes.

use super::grid::{Cell, Row};
use super::number::{Number, is_name, parts};

/// The rows by which a pattern is found, and the most columns of a table.
pub(super) const SAMPLE: usize = 2048;

/// Whether a cell holds numbers. Without `letters`, `B3` is a name.
pub(super) fn is_number(cell: &Cell, letters: bool) -> bool {
    parts(&cell.text).all(|part| Number::parse(part).is_some_and(|it| letters || !it.has_letters()))
}

fn has_digit(cell: &Cell) -> bool {
    cell.text.contains(|it: char| it.is_ascii_digit())
}

/// The columns that have numbers in the later rows, where no title is. It tells the table's rows from others.
struct Pattern<'a> {
    /// Each with whether its numbers have letters.
    columns: Vec<(usize, bool)>,
    usual: &'a Row,
}

impl<'a> Pattern<'a> {
    fn new(rows: &'a [Row]) -> Option<Self> {
        let data = Vec::from_iter(
            rows.iter().take(SAMPLE).filter(|row| row.cells.iter().any(|it| is_number(it, true))),
        );
        let mut later = data[data.len() / 2..].to_vec();
        if !later.iter().all(|row| row.is_prose()) {
            later.retain(|row| !row.is_prose());
        }
        later.sort_by_key(|row| row.cells.len());
        let usual = *later
            .get(later.len() / 2)
            .filter(|it| data.len() > 1 || it.cells.iter().any(has_digit))?;
        let column = |at: usize| {
            let count =
                |letters| later.iter().filter(|row| is_number(&row.cell(at), letters)).count();
            (2 * count(true) >= later.len()).then(|| (at, count(true) > count(false)))
        };
        Some(Self {
            columns: (0..usual.cells.len().min(SAMPLE)).filter_map(column).collect(),
            usual,
        })
    }

    /// Whether `row` is clearly no row of the table. `is_apart` says that a blank line parts it from the table.
    fn is_title(&self, row: &Row, is_apart: bool) -> bool {
        let own = Vec::from_iter(
            self.columns
                .iter()
                .filter_map(|&(at, letters)| Some((at, row.cells.get(at)?, letters))),
        );
        let names = row.cells.iter().filter(|cell| is_name(&cell.text)).count();
        let starts_as_prose = !self.usual.is_prose()
            && (is_name(&row.cells[0].text) || names > 1 && row.cells[0].text.len() == 1);
        let is_alike = |&(at, cell, letters): &(usize, &Cell, bool)| {
            is_number(cell, letters) && cell.text.len() == self.usual.cells[at].text.len()
        };
        match own.iter().filter(|it| is_number(it.1, it.2)).count() {
            0 if is_apart && names > 0 => true,
            0 if self.columns.len() > 1 => {
                let is_label = |it: &&(usize, &Cell, bool)| {
                    it.1.text.contains(char::is_alphabetic) && !is_alike(&(it.0, it.1, true))
                };
                starts_as_prose
                    || own.iter().filter(is_label).count() > 1
                    || !row.cells.iter().any(has_digit)
            }
            0 => starts_as_prose || own.iter().any(|it| is_name(&it.1.text)),
            numbers if own.iter().filter(|it| is_name(&it.1.text)).count() > numbers => true,
            _ => {
                starts_as_prose
                    && !(own.len() == self.columns.len()
                        && own.len() > 1
                        && own[1..].iter().all(is_alike))
            }
        }
    }

    /// Whether `row` numbers the columns, as `,0,1,2` does.
    fn is_numbering(&self, row: &Row) -> bool {
        let values = |row: &Row, from: usize| {
            Vec::from_iter(row.cells.iter().skip(from).map(|it| Number::parse(&it.text)?.value(10)))
        };
        let has_corner =
            !is_number(&row.cells[0], false) && row.cells.len() == self.usual.cells.len();
        let (own, usual) = (values(row, has_corner.into()), values(self.usual, has_corner.into()));
        let counts =
            |step| own.windows(2).all(|it| it[0].is_some_and(|first| it[1] == Some(first + step)));
        let is_over_bits = own.len() > 2 && usual.iter().all(|it| matches!(it, Some(0 | 1)));
        let is_over_index =
            has_corner && row.cells[0].text.is_empty() && !self.usual.cells[0].text.is_empty();
        (counts(1) || counts(-1))
            && (is_over_bits || is_over_index && own.first() == Some(&Some(0)))
    }
}

/// The header, the table's rows, and their usual number of cells. `None` if no row has a number.
pub(super) fn split(all: &[Row]) -> Option<(Option<&Row>, &[Row], usize)> {
    let pattern = Pattern::new(all)?;
    let is_heading = |at: usize| {
        let is_apart = all.get(at + 1).is_some_and(|next| next.is_after_blank);
        at + 1 < all.len()
            && (pattern.is_title(&all[at], is_apart) || pattern.is_numbering(&all[at]))
    };
    // Whatever has no number, and stands above a heading, is a title too.
    let has_numbers =
        |at: &usize| !is_heading(*at) && all[*at].cells.iter().any(|it| is_number(it, true));
    let top = (0..all.len()).find(has_numbers).unwrap_or(all.len() - 1);
    let start = (0..top).rfind(|&at| is_heading(at)).map_or(0, |at| at + 1);
    let is_footer = |row: &Row| {
        let is_long =
            row.cells.len() > pattern.usual.cells.len() || row.cells[0].text.contains(' ');
        (row.is_after_blank || is_long && row.is_prose() && !pattern.usual.is_prose())
            && pattern.is_title(row, true)
    };
    let rows =
        &all[start..all.iter().rposition(|row| !is_footer(row)).unwrap_or(start).max(start) + 1];
    let width = pattern.usual.cells.len().min(SAMPLE);
    // A row of units may follow it.
    let is_header = |row: &&Row| {
        let fits = row.is_record
            || rows.iter().map(|own| own.cells.len()).max() == Some(row.cells.len())
                && !(row.is_prose() && row.cells.iter().any(|it| is_number(it, false)));
        fits && row.cells.len() >= width && !row.cells[0].text.starts_with("the list ")
    };
    let header = all[start.saturating_sub(2)..start].iter().find(is_header);
    Some((header, rows, width))
}
