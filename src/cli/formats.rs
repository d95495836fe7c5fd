//! Words as text. One digit changes per step, so most formats patch the line before.

use std::io::{self, Write};

use num_bigint::BigUint;

use crate::code::{Code, Digit, ENDLESS, Step};
use crate::error::{Result, refuse};

const BUFFER: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    /// Digits between spaces: 1 0 2
    Words,
    /// Digits side by side: 102
    Compact,
    /// The word port in hexadecimal
    Hex,
    /// A line for each step: the digit's index, its old value and its new value
    Changes,
    /// Digits between commas: 1,0,2
    Csv,
    /// A JSON object for each word, with its rank and the index of the changed digit
    Jsonl,
    /// For bell: the blocks of a set partition
    Partition,
    /// For catalan: a tree, with brackets for an inner node and a dot for a leaf
    Tree,
}

pub(super) struct Listing<'a> {
    code: &'a Code,
    format: Format,
    fastest_first: bool,
    reverse: bool,
}

#[inline]
fn push_number(text: &mut Vec<u8>, number: Digit) {
    if number < 0 {
        text.push(b'-');
    }
    if number.abs() > 9 {
        push_long(text, number.abs() / 10);
    }
    text.push(b'0' + (number.abs() % 10) as u8);
}

fn push_long(text: &mut Vec<u8>, number: Digit) {
    push_number(text, number);
}

/// Digits with a separator, and where each one is.
struct Line {
    text: Vec<u8>,
    spans: Vec<(usize, usize)>,
    scratch: Vec<u8>,
}

impl Line {
    fn new(word: &[Digit], separator: &[u8], fastest_first: bool) -> Self {
        let (mut text, mut spans) = (vec![], vec![(0, 0); word.len()]);
        for place in 0..word.len() {
            text.extend(if place > 0 { separator } else { b"" });
            let (j, start) =
                (if fastest_first { place } else { word.len() - 1 - place }, text.len());
            push_number(&mut text, word[j]);
            spans[j] = (start, text.len());
        }
        Self { text, spans, scratch: vec![] }
    }

    #[inline]
    fn apply(&mut self, step: Step) {
        let (start, end) = self.spans[step.position];
        if end - start == 1 && (0..10).contains(&step.current) {
            self.text[start] = b'0' + step.current as u8;
            return;
        }
        self.scratch.clear();
        push_number(&mut self.scratch, step.current);
        let moved_end = start + self.scratch.len();
        if moved_end == end {
            return self.text[start..end].copy_from_slice(&self.scratch);
        }
        self.text.splice(start..end, self.scratch.iter().copied());
        let later = self.spans.iter_mut().filter(|span| span.0 > start);
        later.for_each(|span| *span = (span.0 + moved_end - end, span.1 + moved_end - end));
        self.spans[step.position].1 = moved_end;
    }
}

/// Writes what `line` makes of the first word, which has no step, and of each step.
#[inline]
fn stream(
    steps: impl Iterator<Item = Step>,
    out: &mut dyn Write,
    mut line: impl FnMut(Option<Step>, &mut Vec<u8>),
) -> io::Result<()> {
    let mut buffer = Vec::with_capacity(2 * BUFFER);
    line(None, &mut buffer);
    for step in steps {
        line(Some(step), &mut buffer);
        if buffer.len() >= BUFFER {
            out.write_all(&buffer)?;
            buffer.clear();
        }
    }
    out.write_all(&buffer)
}

impl<'a> Listing<'a> {
    pub fn new(code: &'a Code, format: Format, fastest_first: bool, reverse: bool) -> Result<Self> {
        match format {
            Format::Hex | Format::Compact if code.highest() == ENDLESS => {
                refuse!("this format needs the widest digit: give --max")
            }
            Format::Compact if code.highest() > 9 || code.is_signed() => {
                refuse!(
                    "compact needs digits from 0 to 9, and {code} has others: use --format words"
                )
            }
            Format::Partition if code.name() != "bell" => {
                refuse!("only Bell strings are set partitions: use the code bell")
            }
            Format::Tree if code.name() != "catalan" => {
                refuse!("only Catalan strings are trees: use the code catalan")
            }
            _ => Ok(Self { code, format, fastest_first, reverse }),
        }
    }

    /// Writes `word`, which is at `rank`, and the words that `steps` lead to.
    pub fn write(
        &self,
        rank: &BigUint,
        mut word: Vec<Digit>,
        steps: impl Iterator<Item = Step>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let separator: &[u8] = match self.format {
            Format::Words => b" ",
            Format::Compact => b"",
            _ => b",",
        };
        let mut line = Line::new(&word, separator, self.fastest_first);
        match self.format {
            Format::Words | Format::Compact | Format::Csv => {
                line.text.push(b'\n');
                stream(steps, out, |step, text| {
                    step.into_iter().for_each(|step| line.apply(step));
                    text.extend_from_slice(&line.text);
                })
            }
            Format::Hex => {
                let mut hex = Hex::new(&word, self.code.digit_bits());
                stream(steps, out, |step, text| {
                    step.into_iter()
                        .for_each(|step| hex.flip(step.position, step.previous ^ step.current));
                    text.extend_from_slice(&hex.text);
                })
            }
            Format::Changes => stream(steps, out, |step, text| {
                let Some(step) = step else { return };
                for (number, after) in
                    [(step.position as Digit, b' '), (step.previous, b' '), (step.current, b'\n')]
                {
                    push_number(text, number);
                    text.push(after);
                }
            }),
            Format::Jsonl => {
                let mut rank = rank.to_string().into_bytes();
                stream(steps, out, |step, text| {
                    if let Some(step) = step {
                        line.apply(step);
                        count_on(&mut rank, self.reverse);
                    }
                    [b"{\"rank\":", &rank[..], b",\"word\":[", &line.text, b"],\"changed\":"]
                        .iter()
                        .for_each(|part| text.extend_from_slice(part));
                    match step {
                        Some(step) => push_number(text, step.position as Digit),
                        None => text.extend_from_slice(b"null"),
                    }
                    text.extend_from_slice(b"}\n");
                })
            }
            Format::Partition | Format::Tree => stream(steps, out, |step, text| {
                step.into_iter().for_each(|step| word[step.position] = step.current);
                match self.format {
                    Format::Tree => push_tree(text, &word, self.code.children()),
                    _ => push_partition(text, &word),
                }
                text.push(b'\n');
            }),
        }
    }
}

/// Adds 1 to a decimal number, or subtracts 1.
fn count_on(number: &mut Vec<u8>, down: bool) {
    let (full, empty) = if down { (b'0', b'9') } else { (b'9', b'0') };
    let stop = number.iter().rposition(|&digit| digit != full);
    number[stop.map_or(0, |stop| stop + 1)..].fill(empty);
    match stop {
        None => number.insert(0, b'1'),
        Some(0) if down && number[0] == b'1' && number.len() > 1 => drop(number.remove(0)),
        Some(stop) => number[stop] = if down { number[stop] - 1 } else { number[stop] + 1 },
    }
}

struct Hex {
    text: Vec<u8>,
    nibbles: Vec<u8>,
    bits: usize,
}

impl Hex {
    fn new(word: &[Digit], bits: usize) -> Self {
        let length = (word.len() * bits).div_ceil(4);
        let mut hex = Self {
            text: [&vec![b'0'; length][..], b"\n"].concat(),
            nibbles: vec![0; length],
            bits,
        };
        word.iter().enumerate().for_each(|(position, &digit)| hex.flip(position, digit));
        hex
    }

    #[inline]
    fn flip(&mut self, position: usize, change: Digit) {
        let mut change = (change & ((1 << self.bits) - 1)) << (position * self.bits % 4);
        let mut at = self.nibbles.len() - position * self.bits / 4;
        while change != 0 {
            at -= 1;
            self.nibbles[at] ^= change as u8 & 15;
            self.text[at] = b"0123456789abcdef"[usize::from(self.nibbles[at])];
            change >>= 4;
        }
    }
}

/// Element 1 is the slowest digit, and a digit is the number of its element's block.
fn push_partition(text: &mut Vec<u8>, word: &[Digit]) {
    for block in 0..=word.iter().copied().max().unwrap_or(0) {
        let mut before: &[u8] = if block == 0 { b"{" } else { b" {" };
        for (element, _) in (1..).zip(word.iter().rev()).filter(|(_, digit)| **digit == block) {
            text.extend_from_slice(std::mem::replace(&mut before, b","));
            push_number(text, element);
        }
        text.push(b'}');
    }
}

/// Theorem 1 of Qiu, Sawada and Williams: in preorder, each inner node's digit is the number of
/// free places to the right of the place that it takes.
fn push_tree(text: &mut Vec<u8>, word: &[Digit], children: Digit) {
    let (mut unfilled, mut free) = (vec![], 1);
    for digit in word.iter().rev().copied().chain([-1]) {
        for _ in digit + 1..free {
            text.push(b'.');
            unfilled.last_mut().into_iter().for_each(|places| *places -= 1);
            while unfilled.pop_if(|places| *places == 0).is_some() {
                text.push(b')');
                unfilled.last_mut().into_iter().for_each(|places| *places -= 1);
            }
        }
        text.extend((digit >= 0).then_some(b'('));
        unfilled.push(children);
        free = digit + children;
    }
}
