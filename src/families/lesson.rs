//! What a paper's algorithm gives to the pictures that teach it: its rule in words, and its state at any word.

use num_bigint::BigUint;

use crate::code::{Code, Digit};

pub(crate) struct Lesson {
    /// What its paper calls it.
    pub title: &'static str,
    pub source: &'static str,
    /// Two or three sentences.
    pub rule: &'static [&'static str],
    /// The words of its rule and its picture that need explaining, each with its meaning.
    pub terms: &'static [(&'static str, &'static str)],
    /// A shape that is small enough to follow, as arguments.
    #[cfg_attr(
        not(any(feature = "web", test)),
        allow(dead_code, reason = "only the page offers it")
    )]
    pub example: &'static str,
    /// Is given a code without digits of radix 1.
    pub scene: fn(&Code, &BigUint) -> Scene,
}

pub(crate) type Row = (&'static str, Vec<String>);

/// An algorithm's state at one word, as a table with a column for each of its elements.
pub(crate) struct Scene {
    /// What an element is called.
    pub element: &'static str,
    /// The digits that one has.
    pub digits_each: usize,
    /// What it keeps beside those.
    pub rows: Vec<Row>,
    /// Its focus pointers, if it has any: one for each element, and one past them.
    pub pointers: Vec<usize>,
    pub board: Option<Board>,
    /// The element whose turn it is.
    pub turn: usize,
    /// The sentences of the rule that the next step uses.
    pub parts: Vec<usize>,
}

/// Disks on pegs. Disk j is digit j.
pub(crate) struct Board {
    pub game: Game,
    /// The disks on each peg, from the bottom up.
    pub piles: Vec<Vec<usize>>,
    pub disks: Vec<Disk>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Game {
    /// A disk's peg is its digit.
    Row,
    /// Three pegs in a row, and a dial on each disk.
    Dials,
    /// Disks 0, 2, 4… go clockwise, and the others the other way.
    Circle,
}

pub(crate) struct Disk {
    pub value: Digit,
    pub top: Digit,
    /// Its next move lowers its digit.
    pub down: bool,
}

impl Scene {
    /// For elements of one digit each.
    pub fn new(element: &'static str, rows: Vec<Row>, turn: usize, parts: Vec<usize>) -> Self {
        Self { element, digits_each: 1, rows, pointers: vec![], board: None, turn, parts }
    }
}

pub(crate) fn row<T, S: ToString>(
    name: &'static str,
    all: &[T],
    cell: impl Fn(usize, &T) -> S,
) -> Row {
    (name, all.iter().enumerate().map(|(j, it)| cell(j, it).to_string()).collect())
}

/// The places in `conditions` that are true.
pub(crate) fn those(conditions: [bool; 3]) -> Vec<usize> {
    (0..3).filter(|&part| conditions[part]).collect()
}

pub(crate) const FOCUS: (&str, &str) = (
    "Focus pointer",
    "A short cut to the next one that can move. An arrow passes over those that rest; one that is awake points to itself.",
);
