//! Words as text. A step changes one digit or two, so most formats patch the line before.

use std::io::{self, Write};

use num_bigint::BigUint;

use super::spelling::{Format, Spelling};
use crate::code::{Digit, Step, push_number};

const BUFFER: usize = 1 << 16;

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
    mut steps: impl Iterator<Item = Step>,
    out: &mut dyn Write,
    mut line: impl FnMut(Option<Step>, &mut Vec<u8>),
) -> io::Result<()> {
    let (mut buffer, mut step) = (Vec::with_capacity(2 * BUFFER), None);
    loop {
        // Called in one place only, `line` is inlined.
        line(step, &mut buffer);
        step = steps.next();
        if step.is_none() {
            return out.write_all(&buffer);
        }
        if buffer.len() >= BUFFER {
            out.write_all(&buffer)?;
            buffer.clear();
        }
    }
}

impl Spelling<'_> {
    /// Writes `word` and the words that `steps` lead to. `start` is its rank, and whether those come earlier.
    pub fn write(
        &self,
        start: (&BigUint, bool),
        word: Vec<Digit>,
        steps: impl Iterator<Item = Step>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let word = self.encoding.word(&word);
        match self.encoding.gray {
            true => self.write_coded(start, word, steps.map(|step| self.coded(step)), out),
            false => self.write_coded(start, word, steps, out),
        }
    }

    fn write_coded(
        &self,
        (rank, reverse): (&BigUint, bool),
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
                    step.into_iter()
                        .for_each(|step| self.code.each_change(step, |it| line.apply(it)));
                    text.extend_from_slice(&line.text);
                })
            }
            Format::Hex => {
                let mut hex = Hex::new(&word, self.code.digit_bits());
                stream(steps, out, |step, text| {
                    step.into_iter().for_each(|step| {
                        self.code
                            .each_change(step, |it| hex.flip(it.position, it.previous ^ it.current))
                    });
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
                        self.code.each_change(step, |it| line.apply(it));
                        count_on(&mut rank, reverse);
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
            Format::Own(notation) => stream(steps, out, |step, text| {
                step.into_iter().for_each(|step| self.code.apply(&mut word, step));
                let start = text.len();
                (notation.write)(self.code, &word, text);
                if notation.is_bits && self.fastest_first {
                    text[start..].reverse();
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
