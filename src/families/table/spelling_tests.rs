//! A random code in a random ordinary spelling reads back as itself, and with one damaged cell it is refused at that line.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::shape::Table;
use super::tests::read;
use crate::catalogue::samples::takes_all;
use crate::{BigUint, Code};

/// A table, before it is written out.
struct Spelt {
    /// The cells of the code, row by row.
    rows: Vec<Vec<String>>,
    /// What stands before and after them in each row.
    beside: Vec<[Vec<String>; 2]>,
    head: String,
    between: &'static str,
    row_end: &'static str,
    tail: &'static str,
}

impl Spelt {
    fn text(&self) -> String {
        let row = |(own, [before, after]): (&Vec<String>, &[Vec<String>; 2])| {
            [&before[..], own, after].concat().join(self.between) + self.row_end + "\n"
        };
        self.head.clone()
            + &String::from_iter(self.rows.iter().zip(&self.beside).map(row))
            + self.tail
    }
}

/// A path from a random word that flips every bit, as its words and its flips.
fn random_path(random: &mut ChaCha8Rng, starts_at_0: bool) -> (usize, Vec<u32>, Vec<u32>) {
    loop {
        let (bits, length) = (random.random_range(3..9), random.random_range(8..40));
        let (mut words, mut flips) =
            (vec![if starts_at_0 { 0 } else { random.random_range(0..1 << bits) }], vec![]);
        for flip in (0..length).map(|_| random.random_range(0..bits)) {
            let next = words[words.len() - 1] ^ 1 << flip;
            if !words.contains(&next) {
                words.push(next);
                flips.push(flip);
            }
        }
        if words.len() >= 6 && (0..bits).all(|bit| flips.contains(&bit)) {
            return (bits as usize, words, flips);
        }
    }
}

fn random_table(random: &mut ChaCha8Rng) -> (Code, Spelt) {
    let notation = random.random_range(0..8);
    let (bits, words, flips) = random_path(random, notation == 7);
    let cells = |word: &u32| match notation {
        0 => vec![format!("{word:0bits$b}")],
        1 => vec![word.to_string()],
        2 => vec![format!("{word:02X}")],
        3 => vec![format!("{word:#04x}")],
        4 => vec![format!("{bits}'b{word:0bits$b}")],
        5 => vec![format!("{word}U")],
        _ => format!("{word:0bits$b}").chars().map(String::from).collect(),
    };
    let mut rows: Vec<Vec<String>> = match notation {
        7 => flips.iter().map(|flip| vec![flip.to_string()]).collect(),
        _ => words.iter().map(cells).collect(),
    };
    let title = ["", "", "# A code\n", "The encoder of shaft 2\n", "My code\n\n"]
        .choose(random)
        .unwrap()
        .to_string();
    let mut spelt =
        Spelt { rows: vec![], beside: vec![], head: title, between: " ", row_end: "", tail: "" };
    match random.random_range(0..4) {
        0 => spelt.between = [" ", ",", "\t"].choose(random).unwrap(),
        1 if notation != 6 => {
            rows = rows.chunks(random.random_range(2..17)).map(<[_]>::concat).collect();
            if random.random() {
                (spelt.head, spelt.tail) =
                    (format!("const int code[{}] = {{\n", words.len()), "};\n");
                (spelt.between, spelt.row_end) = (", ", ",");
            }
        }
        _ => {
            spelt.between = [",", ";", "\t", " | ", "  "].choose(random).unwrap();
            let (step, has_notes) =
                (*[1.0, 1.0, 22.5, -100.0].choose(random).unwrap(), random.random());
            let note =
                |row: usize| (has_notes && row.is_multiple_of(7)).then(|| "home".to_string());
            let beside = |row: usize| {
                [vec![(row as f64 * step + 0.0).to_string()], Vec::from_iter(note(row))]
            };
            spelt.beside = (0..rows.len()).map(beside).collect();
            let names = (0..rows[0].len())
                .rev()
                .map(|bit| if notation == 6 { format!("G{bit}") } else { "Code".into() });
            let header = ["Position".into()]
                .into_iter()
                .chain(names)
                .chain(has_notes.then(|| "Note".into()));
            if random.random() {
                spelt.head += &(Vec::from_iter(header).join(spelt.between) + "\n");
            }
        }
    }
    spelt.beside.resize(rows.len(), Default::default());
    let table = Table::new(bits, words.into_iter().map(BigUint::from)).unwrap();
    (table.into_code(), Spelt { rows, ..spelt })
}

/// The cell with a letter for a digit, with another digit, or in place of a spreadsheet's error.
fn damaged(cell: &str, random: &mut ChaCha8Rng) -> (String, bool) {
    let at = cell.rfind(|it: char| it.is_ascii_hexdigit()).unwrap();
    let other = if &cell[at..=at] == "0" { "1" } else { "0" };
    let with = |text: &str| [&cell[..at], text, &cell[at + 1..]].concat();
    match random.random_range(0..5) {
        0 => (with("O"), false),
        1 => (with("l"), false),
        2 => ("#REF!".into(), false),
        3 => (with("?"), false),
        _ => (with(other), true),
    }
}

fn is_a_question(refusal: &str) -> bool {
    ["--read-as", "--base", "--column", "--first"].iter().any(|option| refusal.contains(option))
}

#[test]
fn a_table_reads_back_as_itself_and_a_damaged_cell_is_found() {
    let tables = if takes_all() { 40_000 } else { 4000 };
    let outcomes = (0..tables).into_par_iter().map(|seed| {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let (code, mut spelt) = random_table(random);
        match read(&spelt.text(), "") {
            Ok(own) if own == code => {}
            Err(refusal) if is_a_question(&refusal) => return Ok(0),
            other => return Err(format!("{}gives {other:?}", spelt.text())),
        }
        let row = *[0, spelt.rows.len() - 1, random.random_range(0..spelt.rows.len())]
            .choose(random)
            .unwrap();
        let column = random.random_range(0..spelt.rows[row].len());
        let (cell, is_number) = damaged(&spelt.rows[row][column], random);
        spelt.rows[row][column] = cell;
        let line = spelt.head.lines().count() + row + 1;
        let names_line = |refusal: &str| {
            let numbers = refusal
                .split("line ")
                .skip(1)
                .map(|rest| rest.split(|it: char| !it.is_ascii_digit()).next());
            numbers.flatten().any(|number| number == line.to_string())
        };
        let is_flips = code.count() == (spelt.rows.concat().len() + 1).into();
        match read(&spelt.text(), "") {
            Err(refusal) if names_line(&refusal) && refusal.len() < 240 => Ok(1),
            // A wrong flip shows only when a later word repeats, if at all.
            _ if is_number && is_flips => Ok(1),
            Ok(other) if is_number && code.count() - other.count() <= 1u8.into() => Ok(1),
            other => Err(format!("{}with line {line} damaged gives {other:?}", spelt.text())),
        }
    });
    let outcomes: Vec<Result<u64, String>> = outcomes.collect();
    let mut faults = Vec::from_iter(outcomes.iter().filter_map(|it| it.clone().err()));
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(8)].join("\n\n")
    );
    let read = outcomes.iter().flatten().sum::<u64>();
    assert!(read > tables * 9 / 10, "only {read} of {tables} are read without a question");
}
