//! The table among some rows: which are its own, what its columns hold, and the places where a code may stand.

use std::ops::Range;

use super::grid::{Cell, Row};
use super::heading::{self, SAMPLE, is_number};
use super::number::Number;
use crate::error::{Result, refuse};

/// What most cells of a column are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Other,
    /// Numbers that rise or fall in equal steps, as no Gray code does.
    Counter,
    Bits,
    /// Numbers of several binary digits.
    Binary,
    Numbers,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Place {
    /// Every cell, row after row.
    Across,
    /// Every cell but the counters, column after column.
    Down,
    /// One of these columns, or a word with a digit in each, in the order in which it is written.
    Columns(Vec<usize>),
    /// A row for each bit, and a column for each word.
    Tracks,
}

pub(crate) struct Sheet<'a> {
    header: Option<&'a Row>,
    pub rows: &'a [Row],
    pub kinds: Vec<Kind>,
}

/// Whether all but a few values are on one line that rises or falls.
fn counts(values: &[Option<i64>]) -> bool {
    let is_on_a_line_from = |start: usize| {
        let (first, next) = values[start].zip(values[start + 1])?;
        let step = i128::from(next) - i128::from(first);
        let is_off = |(at, value): &(usize, &Option<i64>)| {
            value.map(i128::from) != Some(i128::from(first) + step * (*at as i128 - start as i128))
        };
        Some(step != 0 && values.iter().enumerate().filter(is_off).count() <= values.len() / 8)
    };
    values.len() > 2
        && [0, values.len() - 2].into_iter().any(|start| is_on_a_line_from(start) == Some(true))
}

fn kind(cells: &[Cell]) -> Kind {
    let numbers = Vec::from_iter(cells.iter().map(|cell| Number::parse(&cell.text)));
    let mostly = |test: fn(&Number) -> bool| {
        let count = numbers.iter().flatten().filter(|it| test(it)).count();
        count > 0 && count + (cells.len() / 4).max(1) >= cells.len()
    };
    let others = cells.iter().filter(|cell| !is_number(cell, true)).count();
    let thousandths = |cell: &Cell| cell.text.parse().ok().map(|it: f64| (it * 1e3).round() as i64);
    let is_binary = mostly(|it| it.is_binary());
    let values = |base| Vec::from_iter(numbers.iter().map(|it| it.as_ref()?.value(base)));
    match () {
        _ if counts(&Vec::from_iter(cells.iter().map(thousandths))) => Kind::Counter,
        _ if others == cells.len() || others > (cells.len() / 3).max(1) => Kind::Other,
        _ if counts(&values(16)) || is_binary && counts(&values(2)) => Kind::Counter,
        _ if mostly(|it| it.is_binary() && it.digits.len() == 1) => Kind::Bits,
        _ if is_binary => Kind::Binary,
        _ => Kind::Numbers,
    }
}

/// The number in a name such as `bit3`, and what comes before it.
fn numbered(name: &str) -> Option<(&str, usize)> {
    let name = name.trim_end_matches(']');
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?)).filter(|_| !stem.is_empty())
}

impl<'a> Sheet<'a> {
    /// `None` if no row has a number.
    pub fn new(all: &'a [Row]) -> Option<Self> {
        let (header, rows, width) = heading::split(all)?;
        let named = header.map_or(0, |it| it.cells.len()).min(width + 16);
        // The last row of a list may be short.
        let full = |at: usize| {
            &rows[..(rows.len() - usize::from(at >= rows[rows.len() - 1].cells.len())).max(1)]
        };
        let column =
            |at| kind(&Vec::from_iter(full(at).iter().take(SAMPLE).map(|row| row.cell(at))));
        Some(Self { header, rows, kinds: (0..width.max(named)).map(column).collect() })
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// Whether its columns hold different things, so that one of them may be the code.
    pub fn is_table(&self) -> bool {
        let is_plain = |kind| kind == Kind::Bits || kind == Kind::Binary && self.rows.len() < 3;
        let alike = |kind: &Kind| if is_plain(*kind) { Kind::Numbers } else { *kind };
        let is_named = |header: &Row| {
            header.cells.len() == self.kinds.len()
                && self.rows.iter().all(|it| it.cells.len() <= self.kinds.len())
        };
        self.kinds.len() > 1 && self.header.is_some_and(is_named)
            || self.kinds.windows(2).any(|it| alike(&it[0]) != alike(&it[1]))
    }

    pub fn columns(&self, kinds: &[Kind]) -> Vec<usize> {
        (0..self.kinds.len()).filter(|&at| kinds.contains(&self.kinds[at])).collect()
    }

    fn name(&self, column: usize) -> String {
        let named = self
            .header
            .map(|it| it.cell(column).text)
            .filter(|it| it.contains(char::is_alphabetic));
        named.map_or((column + 1).to_string(), |name| format!("{name:.24}"))
    }

    /// What `--column` would take for these.
    pub fn spelt(&self, columns: &[usize]) -> String {
        let [first, last] = [0, columns.len() - 1].map(|at| self.name(columns[at]));
        if columns.len() == 1 { first } else { format!("{first}-{last}") }
    }

    /// The columns that `--column` gives: one, or a range in either direction.
    pub fn given(&self, typed: &str) -> Result<Vec<usize>> {
        let find = |typed: &str| {
            let mut names = self.header.iter().flat_map(|header| &header.cells);
            let number =
                typed.trim().parse::<usize>().ok().filter(|it| (1..=self.kinds.len()).contains(it));
            number
                .map(|it| it - 1)
                .or_else(|| names.position(|it| it.text.eq_ignore_ascii_case(typed.trim())))
        };
        let mut ranges = typed
            .match_indices('-')
            .filter_map(|(at, _)| find(&typed[..at]).zip(find(&typed[at + 1..])));
        match find(typed).map(|only| (only, only)).or_else(|| ranges.next()) {
            Some((first, last)) if first <= last => Ok((first..=last).collect()),
            Some((first, last)) => Ok((last..=first).rev().collect()),
            None => {
                let names = Vec::from_iter((0..self.kinds.len().min(16)).map(|at| self.name(at)));
                refuse!(
                    "there is no column {typed:?}: give --column one of {}, or a range of them",
                    names.join(", ")
                )
            }
        }
    }

    /// Each run of columns that hold bits.
    fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let chunks = self.kinds.chunk_by(|a, b| a == b).scan(0, |end, chunk| {
            *end += chunk.len();
            Some((chunk[0], *end - chunk.len()..*end))
        });
        chunks.filter(|(kind, run)| *kind == Kind::Bits && run.len() > 1).map(|it| it.1)
    }

    /// The parts of those runs whose names have one stem, such as `G3-G0`.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        let stem = |at: &usize| numbered(&self.name(*at)).map(|it| it.0.to_string());
        let runs = self.runs().map(Vec::from_iter);
        runs.flat_map(|run| Vec::from_iter(run.chunk_by(|a, b| stem(a) == stem(b)).map(Vec::from)))
            .collect()
    }

    /// Why these columns may not be the words that they seem: the header numbers them against the order in
    /// which words are written, or the first row has the only note, like a title that starts with a number.
    pub fn doubt(&self, columns: &[usize], is_lowest_first: bool) -> Option<String> {
        let mut notes = self.rows.iter().map(|row| row.cells.len() > 1);
        if self.kinds == [Kind::Numbers] && notes.next() == Some(true) && !notes.any(|it| it) {
            return Some(format!(
                "start line {} with # if it is a title, or give --column 1",
                self.rows[0].line()
            ));
        }
        let order = order_of(&Vec::from_iter(columns.iter().map(|&at| self.name(at))));
        let turned = Vec::from_iter(columns.iter().rev().copied());
        (columns.len() > 1 && order == Some(!is_lowest_first)).then(|| {
            let [own, turned] = [columns, &turned].map(|it| self.spelt(it));
            format!("the header has digit 0 at the other end: give --column {turned} to follow it, or --column {own}")
        })
    }

    /// Every place that accounts for all the rows.
    pub fn places(&self) -> Vec<Place> {
        let (width, is_table) = (self.kinds.len(), self.is_table());
        let mut alone = self.columns(&[Kind::Binary, Kind::Numbers]);
        if self.runs().next().is_none() {
            alone.extend(self.columns(&[Kind::Bits]));
        }
        let has_notes = width == 1
            && self.rows.iter().any(|row| row.cells.get(1).is_some_and(|it| !is_number(it, true)));
        // In a few rows without a header, one of several columns may be a code by chance.
        let is_telling = self.rows.len() > 3
            || self.header.is_some_and(|it| it.is_record)
            || alone.len() == 1 && self.rows.len() > 1;
        let is_long = |at: &usize| self.rows.len() == 1 && self.rows[0].cell(*at).text.len() >= 8;
        let columns = alone
            .iter()
            .filter(|at| (is_table || has_notes) && (is_telling || is_long(at)))
            .map(|&at| vec![at]);
        let runs = self.runs().filter(|run| {
            self.rows.len() > 1 && (is_table || run.len() == width || self.rows.len() > 3)
        });
        let is_list = !is_table || self.header.is_none_or(|it| !it.is_record);
        let is_block = self.rows.len() > 1
            && self.columns(&[Kind::Bits, Kind::Binary, Kind::Numbers]).len() > 1;
        (is_list.then_some(Place::Across).into_iter())
            .chain(runs.map(Vec::from_iter).chain(columns).map(Place::Columns))
            .chain(is_block.then_some(Place::Down))
            .chain(
                ((2..=16).contains(&self.rows.len())
                    && (width > 1 || self.kinds[0] != Kind::Other))
                    .then_some(Place::Tracks),
            )
            .collect()
    }

    /// Up to `most` of them. Several columns give one cell, which lists theirs.
    pub fn cells(&self, place: &Place, most: usize) -> Vec<Cell> {
        let rows = self.rows.iter().take(most);
        match place {
            Place::Across => rows.flat_map(|row| &row.cells).take(most).cloned().collect(),
            Place::Columns(columns) => {
                let joined = |own: Vec<Cell>| Cell {
                    text: Vec::from_iter(own.iter().map(|it| &*it.text)).join(",").into(),
                    line: own[0].line,
                };
                rows.map(|row| joined(row.cells_in(columns, self.kinds.len()))).collect()
            }
            Place::Down => {
                let is_kept = |at: &usize| self.kinds.get(*at) != Some(&Kind::Counter);
                let cells =
                    rows.flat_map(|row| row.cells.iter().enumerate().filter(|it| is_kept(&it.0)));
                let mut cells = Vec::from_iter(cells);
                cells.sort_by_key(|it| it.0);
                cells.into_iter().take(most).map(|it| it.1.clone()).collect()
            }
            Place::Tracks => {
                let skipped = usize::from(self.kinds[0] == Kind::Other);
                let bits = |row: &Row| {
                    String::from_iter(row.cells.iter().skip(skipped).map(|it| &*it.text))
                        .into_bytes()
                };
                let mut tracks = Vec::from_iter(rows.clone().map(bits));
                if order_of(&Vec::from_iter(rows.map(|row| row.cells[0].text.to_string())))
                    != Some(false)
                {
                    tracks.reverse();
                }
                let word = |at: usize| Cell {
                    text: tracks
                        .iter()
                        .map(|track| char::from(*track.get(at).unwrap_or(&b'?')))
                        .collect(),
                    line: self.rows[0].line(),
                };
                (0..tracks.iter().map(Vec::len).max().unwrap_or(0).clamp(1, most))
                    .map(word)
                    .collect()
            }
        }
    }

    /// To follow "read 8 words from".
    pub fn describe(&self, place: &Place) -> String {
        let last = &self.rows[self.rows.len() - 1].cells;
        let lines = match (self.rows[0].line(), last[last.len() - 1].line) {
            (first, last) if first == last => format!("line {first}"),
            (first, last) => format!("lines {first} to {last}"),
        };
        self.name_of(place).map_or(lines.clone(), |name| format!("{name}, {lines}"))
    }

    /// Unless it is all the cells in their order.
    pub fn name_of(&self, place: &Place) -> Option<String> {
        Some(match place {
            Place::Across => return None,
            Place::Down => "one column after another".into(),
            Place::Tracks => "a row for each bit".into(),
            Place::Columns(own) => {
                format!("the column{} {}", if own.len() > 1 { "s" } else { "" }, self.spelt(own))
            }
        })
    }
}

/// `true` for names such as `b0 b1 b2`, and `false` for `b2 b1 b0`.
fn order_of(names: &[String]) -> Option<bool> {
    let numbers = names.iter().map(|name| numbered(name)).collect::<Option<Vec<_>>>()?;
    let rises = |step: &dyn Fn(usize) -> usize| {
        numbers.iter().enumerate().all(|(at, it)| *it == (numbers[0].0, step(at)))
    };
    [(true, rises(&|at| at)), (false, rises(&|at| numbers.len() - 1 - at))]
        .into_iter()
        .find(|it| it.1)
        .map(|it| it.0)
}
