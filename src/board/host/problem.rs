//! The values that a user gives to a design's inputs, with `--set` and in the rows of `--inputs`.

use std::cmp::Reverse;
use std::path::Path;

use num_bigint::{BigInt, Sign};

use crate::board::subjects::convention::Roles;
use crate::circuit::cells::Vector;
use crate::error::{Error, Result, refuse};
use crate::flow::UserDesign;
use crate::parse;
use crate::reading::{Pieces, Row};
use crate::system::files;

const MOST_ROWS: usize = 1 << 20;

/// An input of a design.
#[derive(Debug, PartialEq)]
pub(crate) struct Input {
    pub name: String,
    pub width: usize,
    pub is_signed: bool,
}

/// What was given, before it is known which inputs the design has.
#[derive(Default)]
pub(crate) struct Problem {
    settings: Vec<(String, String)>,
    /// A file's name, and its rows.
    table: Option<(String, Vec<Row>)>,
}

impl Input {
    pub fn all_of(design: &UserDesign) -> Result<Vec<Self>> {
        let inputs = Roles::of(design)?.inputs.into_iter();
        Ok(inputs
            .map(|it| Self { name: it.name.clone(), width: it.width, is_signed: it.is_signed })
            .collect())
    }

    /// The bits for a value as it was typed, or what is wrong with that.
    fn bits(&self, text: &str) -> std::result::Result<Vector, String> {
        let Self { name, width, is_signed } = self;
        let value =
            number(text).map_err(|mend| format!("{text:?} is no value for {name}: {mend}"))?;
        let span = BigInt::from(1) << width;
        let lowest = if *is_signed { -(&span >> 1u8) } else { BigInt::ZERO };
        let highest = &lowest + &span - 1;
        if value < lowest || value > highest {
            let signed = if value.sign() == Sign::Minus && !is_signed {
                ", or declare the port signed"
            } else {
                ""
            };
            return Err(format!(
                "{text} does not fit the {width} bits of {name}: give {lowest} to {highest}{signed}"
            ));
        }
        Ok(Vector::from_big(*width, (value + span).magnitude()))
    }
}

/// As a rank is written, perhaps with a sign, or as a spreadsheet shows a whole number.
fn number(text: &str) -> std::result::Result<BigInt, String> {
    let text = text.trim().replace('−', "-").to_ascii_lowercase();
    if let Some(at) = ["false", "true"].iter().position(|it| *it == text) {
        return Ok(at.into());
    }
    // Three zeros may be a thousand.
    let text =
        [".0", ".00", ",0", ",00"].iter().find_map(|it| text.strip_suffix(it)).unwrap_or(&text);
    let (sign, rest) =
        text.strip_prefix('-').map_or((Sign::Plus, text), |rest| (Sign::Minus, rest));
    let rest = rest.strip_prefix('+').unwrap_or(rest);
    // `2024-01` is more likely a date than a difference, and `-2^8+1` could be read in two ways.
    if rest.contains(['+', '-']) && (sign == Sign::Minus || !rest.contains('^')) {
        return Err("give one whole number, with all its digits".into());
    }
    let magnitude = parse::big(rest).map_err(|_| "give a whole number with no marks between its digits, such as 1000, -3, 0xff or 2^64-3")?;
    Ok(BigInt::from_biguint(sign, magnitude))
}

/// The input that `name` stands for. Capitals matter only where two inputs differ in nothing else.
fn place(inputs: &[Input], name: &str) -> Option<usize> {
    let alike =
        Vec::from_iter((0..inputs.len()).filter(|&at| inputs[at].name.eq_ignore_ascii_case(name)));
    alike.iter().copied().find(|&at| inputs[at].name == name || alike.len() == 1)
}

fn listed<'a>(inputs: impl Iterator<Item = &'a Input>) -> String {
    Vec::from_iter(inputs.map(|input| &*input.name)).join(", ")
}

impl Problem {
    pub fn new(settings: Vec<(String, String)>, file: Option<&Path>) -> Result<Self> {
        let rows = |path: &Path| -> Result<_> {
            let (name, bytes) = (path.display().to_string(), files::read(path, "inputs", 64)?);
            let piece = Pieces::new(&bytes[..]).next(usize::MAX / 2);
            match piece.and_then(|piece| piece.unwrap_or_default().rows(MOST_ROWS)) {
                Ok(rows) => Ok((name, rows)),
                Err(error) => refuse!("{name}: {error}"),
            }
        };
        Ok(Self { settings, table: file.map(rows).transpose()? })
    }

    /// For each row, the bits of all of `inputs` side by side, the last lowest. Without a file there is one row.
    pub fn rows(&self, inputs: &[Input]) -> Result<Vec<Vector>> {
        let known = match inputs {
            [] => "The design has no inputs, so drop it".into(),
            _ => format!("The inputs are {}", listed(inputs.iter())),
        };
        let mut values = vec![None; inputs.len()];
        for (name, text) in &self.settings {
            let Some(at) = place(inputs, name) else {
                refuse!("--set names {name}, which is no input. {known}")
            };
            if values[at].replace(inputs[at].bits(text).map_err(Error::Input)?).is_some() {
                refuse!("--set gives {name} twice: give it once");
            }
        }
        let (file, rows) = self.table.as_ref().map_or(("", &[][..]), |(file, rows)| (file, rows));
        // Titles may stand above the header.
        let names =
            |row: &Row| row.cells.iter().filter(|cell| place(inputs, &cell.text).is_some()).count();
        let titles =
            rows.iter().take_while(|row| row.cells.iter().any(|cell| number(&cell.text).is_err()));
        let header = titles
            .enumerate()
            .filter(|it| names(it.1) > 0)
            .min_by_key(|it| Reverse((names(it.1), names(it.1) == it.1.cells.len())));
        let mut columns = vec![];
        if self.table.is_some() {
            let Some((_, header)) = header else {
                refuse!(
                    "{file} has no header that names inputs: add one above its numbers. {known}"
                )
            };
            for cell in &header.cells {
                let (name, line, at) = (&cell.text, cell.line, place(inputs, &cell.text));
                match at {
                    None if name.is_empty() => {}
                    None => refuse!(
                        "{file}, line {line}: the column {name} is no input: rename it or remove it. {known}"
                    ),
                    Some(at) if values[at].is_some() => {
                        refuse!("{name} is given by --set and in {file}: keep one")
                    }
                    _ if columns.contains(&at) => {
                        refuse!("{file}, line {line}: two columns are called {name}: keep one")
                    }
                    _ => {}
                }
                columns.push(at);
            }
        }
        let missing = listed(
            (0..inputs.len())
                .filter(|&at| values[at].is_none() && !columns.contains(&Some(at)))
                .map(|at| &inputs[at]),
        );
        if !missing.is_empty() {
            refuse!(
                "no value is given for {missing}: give each with --set NAME=VALUE, or as a column of --inputs"
            );
        }
        let joined = |values: Vec<Option<Vector>>| {
            Vector::join(values.into_iter().rev().flatten().collect())
        };
        let Some((header, _)) = header else { return Ok(vec![joined(values)]) };
        let read = |row: &Row| {
            let (mut values, line) = (values.clone(), row.line());
            for column in 0..columns.len().max(row.cells.len()) {
                match (columns.get(column).copied().flatten(), &*row.cell(column).text) {
                    (None, "") => {}
                    (None, text) => refuse!(
                        "{file}, line {line}: {text:?} stands in a column with no name: name the column or remove it, and write numbers with no marks between their digits"
                    ),
                    (Some(at), "") => {
                        refuse!("{file}, line {line}: {} has no value: fill it in", inputs[at].name)
                    }
                    (Some(at), text) => {
                        let bits = inputs[at]
                            .bits(text)
                            .map_err(|cause| Error::Input(format!("{file}, line {line}: {cause}")));
                        values[at] = Some(bits?);
                    }
                }
            }
            Ok(joined(values))
        };
        if header + 1 == rows.len() {
            refuse!("{file} has no rows under its header: add them");
        }
        rows[header + 1..].iter().map(read).collect()
    }
}
