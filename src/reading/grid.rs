//! From bytes to rows of cells, each with its line. Nothing here knows what the cells mean.

use std::io::{BufRead, BufReader, Read};

use compact_str::CompactString;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::number::{Number, is_name};
use crate::error::{Result, refuse};

const LONGEST_LINE: u64 = 16 << 20;
const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub text: CompactString,
    pub line: u32,
}

/// It has at least one cell, and its last is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub cells: Box<[Cell]>,
    pub is_after_blank: bool,
    /// Its cells are those of a CSV, and not the words of a line.
    pub is_record: bool,
}

impl Row {
    pub fn line(&self) -> u32 {
        self.cells[0].line
    }

    pub fn is_prose(&self) -> bool {
        is_name(&self.cells[0].text)
    }

    /// Those in some of a table's columns, of which it has `width`. A number that spills past the last belongs to it.
    pub fn cells_in(&self, columns: &[usize], width: usize) -> Vec<Cell> {
        let is_spilt =
            |cell: &&Cell| columns.contains(&(width - 1)) && Number::parse(&cell.text).is_some();
        columns
            .iter()
            .map(|&at| self.cell(at))
            .chain(self.cells.get(width).filter(is_spilt).cloned())
            .collect()
    }

    /// An empty one, if the row has ended before.
    pub fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).cloned().unwrap_or(Cell { text: "".into(), line: self.line() })
    }
}

/// A text in pieces of whole lines, so that one of any length can be read as it comes.
pub(crate) struct Pieces<R> {
    input: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    next_line: u32,
}

/// Some lines, which each end with LF.
#[derive(Default)]
pub(crate) struct Piece {
    pub text: String,
    pub first_line: u32,
}

impl<R: Read> Pieces<R> {
    pub fn new(input: R) -> Self {
        let mut builder = DecodeReaderBytesBuilder::new();
        let decoded = builder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).build(input);
        Self { input: BufReader::new(decoded), next_line: 1 }
    }

    /// The lines up to the first that passes `bytes` outside an innermost pair of brackets. `None` at the end.
    pub fn next(&mut self, bytes: usize) -> Result<Option<Piece>> {
        let (mut text, first_line, mut is_open) = (String::new(), self.next_line, false);
        while text.len() < bytes || (is_open && text.len() < bytes + (1 << 16)) {
            let start = text.len();
            let length = self.input.by_ref().take(LONGEST_LINE).read_line(&mut text)?;
            if text[start..].contains('\0') {
                refuse!(
                    "line {} has a zero byte, so this is not text: save it as UTF-8",
                    self.next_line
                );
            } else if length as u64 == LONGEST_LINE {
                refuse!(
                    "line {} is past the limit of 16 MiB: break it into shorter lines",
                    self.next_line
                );
            } else if length == 0 {
                break;
            }
            let bracket =
                text[start..].chars().rfind(|it| OPENING.contains(it) || CLOSING.contains(it));
            is_open = bracket.map_or(is_open, |it| OPENING.contains(&it));
            self.next_line = self.next_line.saturating_add(1);
        }
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        Ok((!text.is_empty()).then_some(Piece { text, first_line }))
    }
}

impl Piece {
    pub fn lines(&self) -> impl Iterator<Item = (u32, &str)> {
        (self.first_line..).zip(self.text.lines())
    }

    /// It may have at most so many lines that hold something.
    pub fn rows(&self, most: usize) -> Result<Vec<Row>> {
        let plain = Self { text: uncommented(&self.text), ..*self };
        let mut lines = plain.text.lines().filter(|line| line.contains(char::is_alphanumeric));
        if lines.nth(most).is_some() {
            refuse!("the text is past the limit of {most} rows: give fewer");
        }
        let mut grid = Grid::default();
        match delimiter(&plain.text) {
            _ if is_mostly_in_brackets(&plain.text) => grid.add_lists(&plain),
            Some(delimiter) => grid.add_records(&plain, delimiter)?,
            None => plain.lines().for_each(|(line, text)| grid.add_line(line, text)),
        }
        Ok(grid.rows)
    }
}

/// `#REF!` and its like are cells that a spreadsheet could not work out.
fn is_failed_cell(text: &str) -> bool {
    let line = text.lines().next().unwrap_or_default();
    let cell = line.split([',', ';', '\t', '"', ' ']).next().unwrap_or_default();
    let is_shouted = cell.contains(char::is_uppercase) && !cell.contains(char::is_lowercase);
    is_shouted
        && (cell.ends_with(['!', '?'])
            || !line[cell.len()..].trim_start().starts_with(char::is_alphabetic))
}

/// With every line where it was. A comment starts a line or follows a space, outside quotes.
fn uncommented(text: &str) -> String {
    if !text.contains(['#', '%', '/']) {
        return text.into();
    }
    let (mut kept, mut rest, mut is_quoted) = (String::with_capacity(text.len()), text, false);
    while let Some(next) = rest.chars().next() {
        let is_apart = kept.chars().next_back().is_none_or(char::is_whitespace);
        let end = match next {
            _ if is_quoted => None,
            '/' if rest.starts_with("/*") => Some(rest.find("*/").map_or(rest.len(), |at| at + 2)),
            '/' if rest.starts_with("//") && !kept.ends_with(':') => {
                Some(rest.find('\n').unwrap_or(rest.len()))
            }
            '#' if is_failed_cell(rest) => None,
            '#' | '%' if is_apart => Some(rest.find('\n').unwrap_or(rest.len())),
            _ => None,
        };
        let (taken, later) = rest.split_at(end.unwrap_or(next.len_utf8()));
        match end {
            Some(_) => kept.extend([" "].into_iter().chain(taken.matches('\n'))),
            None => kept.push(next),
        }
        (rest, is_quoted) = (later, next != '\n' && is_quoted != (next == '"'));
    }
    kept
}

fn is_mostly_in_brackets(text: &str) -> bool {
    let (mut depth, mut digits) = (0usize, [0, 0]);
    for next in text.chars() {
        depth = (depth + usize::from(OPENING.contains(&next)))
            .saturating_sub(CLOSING.contains(&next).into());
        digits[usize::from(depth > 0)] += usize::from(next.is_ascii_digit());
    }
    // A title may leave a bracket open, and a subscript holds no list.
    let is_list =
        |it: &str| it.split(CLOSING).next().is_some_and(|it| it.contains([',', ' ', '\n', ';']));
    depth == 0
        && digits[1] > digits[0] / 2
        && text
            .split(OPENING)
            .skip(1)
            .filter(|it| is_list(it))
            .any(|it| it.contains(|c: char| c.is_ascii_digit()))
}

/// The mark that stands between two cells on most lines.
fn delimiter(text: &str) -> Option<u8> {
    let lines = || text.lines().filter(|line| line.contains(char::is_alphanumeric)).take(4096);
    let parts = |mark: char, line: &str| {
        line.trim_end_matches([mark, ' ']).trim_start_matches([' ', '\t']).contains(mark)
    };
    let is_usual =
        |&mark: &u8| 2 * lines().filter(|line| parts(mark.into(), line)).count() > lines().count();
    b"\t;|,".iter().copied().find(is_usual)
}

/// Without the spaces and quotes around it, or the `=` by which a spreadsheet keeps leading zeros.
fn cell(line: u32, text: &str) -> Cell {
    let text = text.trim().strip_prefix("=\"").unwrap_or(text.trim());
    let unquoted = text.trim_matches(['"', '\'', '`', '“', '”']).trim();
    let is_literal =
        text.starts_with('\'') && !text.ends_with('\'') && Number::parse(text).is_some();
    Cell { text: if is_literal { text } else { unquoted }.into(), line }
}

/// The cells of a line of free text.
fn words(line: u32, text: &str) -> impl Iterator<Item = Cell> {
    let between =
        |it: char| it.is_whitespace() || ",;|&=\\→".contains(it) || ('─'..='╿').contains(&it);
    text.split("->")
        .flat_map(move |it| it.split(between))
        .filter(|it| !it.is_empty())
        .map(move |it| cell(line, it))
}

#[derive(Default)]
struct Grid {
    rows: Vec<Row>,
    has_records: bool,
    is_after_blank: bool,
}

impl Grid {
    fn add(&mut self, cells: impl IntoIterator<Item = Cell>) {
        let mut cells = Vec::from_iter(cells);
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        let marks = || cells.iter().flat_map(|cell| cell.text.chars());
        let is_rule = marks().all(|it| "-=+:_*~".contains(it)) && marks().count() > 1;
        if cells.is_empty() {
            self.is_after_blank = true;
        } else if !is_rule {
            let is_after_blank = std::mem::take(&mut self.is_after_blank);
            self.rows.push(Row {
                cells: cells.into(),
                is_after_blank,
                is_record: self.has_records,
            });
        }
    }

    /// Without a label that comes before a list, such as `3.`, `3:` or `flips =`.
    fn add_line(&mut self, line: u32, text: &str) {
        let text = text.trim();
        let is_item = |(first, rest): &(&str, &str)| {
            let is_float = first.ends_with('.')
                && rest.trim_start().split(' ').next().is_some_and(|it| it.ends_with('.'));
            first.strip_suffix(['.', ')', ':']).is_some_and(|it| it.parse::<u32>().is_ok())
                && !is_float
        };
        let is_labelled = |(label, rest): &(&str, &str)| {
            let is_list = rest.trim().len() >= 8
                && words(line, rest).all(|it| Number::parse(&it.text).is_some());
            label.starts_with(char::is_alphabetic) && is_list
        };
        let item = text.split_once(char::is_whitespace).filter(is_item);
        let label = item.or(text.rsplit_once([':', '=']).filter(is_labelled));
        self.add(words(line, label.map_or(text, |it| it.1)));
    }

    fn add_records(&mut self, piece: &Piece, delimiter: u8) -> Result<()> {
        self.has_records = true;
        let mut builder = csv::ReaderBuilder::new();
        let builder = builder.delimiter(delimiter).has_headers(false).flexible(true);
        let (mut reader, mut record) =
            (builder.from_reader(piece.text.as_bytes()), csv::StringRecord::new());
        let (mut line, mut start) = (piece.first_line, 0);
        while reader.read_record(&mut record).expect("the text is UTF-8, and in memory") {
            let taken = &piece.text[start..reader.position().byte() as usize];
            let source = taken.trim_start_matches('\n');
            line += (taken.len() - source.len()) as u32;
            self.is_after_blank |= source.len() < taken.len();
            if source.lines().skip(1).any(|it| {
                it.starts_with(|c: char| c.is_ascii_digit()) && it.contains(char::from(delimiter))
            }) {
                refuse!("line {line} opens a quote that takes in the rows below: close it");
            }
            let is_framed = delimiter == b'|' && source.trim_start().starts_with('|');
            match record.len() {
                _ if source.starts_with("sep=") => {}
                _ if source
                    .split(char::from(delimiter))
                    .next()
                    .is_some_and(|it| it.contains('=') && !it.starts_with(['=', '"'])) =>
                {
                    self.add_line(line, source)
                }
                _ => self.add(record.iter().skip(is_framed.into()).map(|text| cell(line, text))),
            }
            (line, start) = (line + source.matches('\n').count() as u32, start + taken.len());
        }
        Ok(())
    }

    /// A program's lists. A row is an innermost pair of brackets, or a line of an outermost one.
    /// What stands before an outermost list on its line, such as a declaration, is a title.
    fn add_lists(&mut self, piece: &Piece) {
        let (mut row, mut depth, mut is_innermost) = (Vec::<Cell>::new(), 0usize, false);
        for (line, text) in piece.lines() {
            if depth == 0 && !text.contains(OPENING) {
                self.add_line(line, text);
                continue;
            }
            let is_mark = |it: char| it == ';' || OPENING.contains(&it) || CLOSING.contains(&it);
            let mut title = "";
            for part in text.split_inclusive(is_mark) {
                let inside = part.trim_end_matches(is_mark);
                match depth {
                    0 if title.is_empty() => title = inside.trim(),
                    0 => {}
                    _ => row.extend(words(line, inside)),
                }
                match part[inside.len()..].chars().next() {
                    Some(mark) if OPENING.contains(&mark) => {
                        self.add_beside_lists(&mut row);
                        (depth, is_innermost) = (depth + 1, true);
                    }
                    Some(mark) if CLOSING.contains(&mark) => {
                        depth = depth.saturating_sub(1);
                        let is_subscript = depth == 0 && row.len() == 1 && !title.is_empty();
                        match std::mem::take(&mut is_innermost) {
                            true if is_subscript => row.clear(),
                            true => self.add_list(&mut row, &mut title),
                            false => self.add_beside_lists(&mut row),
                        }
                    }
                    _ if depth == 1 || (depth > 0 && part.ends_with(';')) => {
                        self.add_list(&mut row, &mut title)
                    }
                    _ => {}
                }
            }
        }
    }

    fn add_list(&mut self, row: &mut Vec<Cell>, title: &mut &str) {
        let Some(line) = row.first().map(|cell| cell.line) else { return };
        if title.contains('=') || title.contains(char::is_alphabetic) {
            self.add([Cell { text: format!("the list {}", std::mem::take(title)).into(), line }]);
        }
        self.add(row.drain(..));
    }

    /// Among lists, a key or a setting such as `dtype=uint8` is no row, but a number alone is.
    fn add_beside_lists(&mut self, row: &mut Vec<Cell>) {
        if !row.is_empty() && !row.iter().any(|cell| cell.text.contains(':') || is_name(&cell.text))
        {
            self.add(row.iter().cloned());
        }
        row.clear();
    }
}
