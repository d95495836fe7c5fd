//! Checking the binary Gray codes in a file, in whatever layout it was saved.
//!
//! Every layout is tried on the whole file. If one gives only right codes, that is the file's. If none
//! does, the fault is told for the one in which the file keeps the rules for longest.

use super::beckett::{MAX_BITS, Rule, first_fault};
use super::rows::{
    FEWEST_IN_WIDE_CODES, Row, columns, plain, rows, with_lone_letters_read, without_numbering,
};
use crate::error::{Result, fail, refuse};

/// A word's line, and its value if it has one.
type Word = (usize, Option<usize>);

/// A file of right codes.
#[derive(Debug)]
pub(crate) struct Reading {
    /// How it was read, in words.
    pub layout: String,
    /// The bits and the flips of each code.
    pub codes: Vec<(usize, Vec<u8>)>,
}

/// The first fault, and the steps that were right before it.
struct Fault(usize, String);

type Checked = std::result::Result<(usize, Vec<u8>), Fault>;

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Words,
    /// A word to a row, with its bits apart.
    Bits,
    /// With the number of the first bit.
    Flips(u8),
    /// The same, where each number is one flip even if it has two digits.
    Apart(u8),
    Decimals,
}

#[derive(Clone, Copy, PartialEq)]
enum Grouping {
    Line,
    Block,
    File,
    /// A code ends with the line on which it is long enough.
    Filled,
}

fn check_flips(rule: Rule, line: usize, bits: usize, flips: Vec<u8>) -> Checked {
    if let Some(fault) = first_fault(rule, bits, &flips) {
        let steps: Vec<usize> = (1..=flips.len().min(rule.length(bits) + 1)).collect();
        let right =
            steps.partition_point(|&steps| first_fault(rule, bits, &flips[..steps]).is_none());
        return Err(Fault(right, format!("line {line}: {fault}")));
    }
    let (steps, whole) = (flips.len(), rule.length(bits));
    if steps < whole {
        let fault = format!(
            "line {line}: step {} is missing, and a code of {bits} bits has {whole} steps",
            steps + 1
        );
        return Err(Fault(steps, fault));
    }
    Ok((bits, flips))
}

/// A cycle may start at any word, and need not repeat it at its end.
fn check_words(rule: Rule, bits: usize, mut words: Vec<(usize, Option<usize>)>) -> Checked {
    let (line, start) = words[0];
    if let Some(step) = words.iter().position(|word| word.1.is_none()) {
        let fault =
            format!("line {}: step {step} is not a binary word of {bits} bits", words[step].0);
        return Err(Fault(step, fault));
    }
    if rule != Rule::Paths {
        if words.len() > 1 && words[words.len() - 1].1 == start {
            words.pop();
        }
        let zero = words.iter().position(|word| word.1 == Some(0)).unwrap_or(0);
        words.rotate_left(zero);
        words.push(words[0]);
    }
    if words[0].1 != Some(0) {
        let right = words.windows(2).take_while(|pair| {
            pair[0].1.zip(pair[1].1).is_some_and(|(a, b)| (a ^ b).is_power_of_two())
        });
        return Err(Fault(
            right.count(),
            format!("line {line}: step 0 is not at word 0, where a code starts"),
        ));
    }
    let mut flips = vec![];
    for pair in words.windows(2) {
        match pair[0].1.unwrap_or(0) ^ pair[1].1.unwrap_or(0) {
            change if change.is_power_of_two() => flips.push(change.ilog2() as u8),
            _ if first_fault(rule, bits, &flips).is_some() => break,
            change => {
                let (step, changed) = (flips.len() + 1, change.count_ones());
                let fault = format!(
                    "line {}: step {step} changes {changed} bits instead of one",
                    pair[1].0
                );
                return Err(Fault(flips.len(), fault));
            }
        }
    }
    check_flips(rule, line, bits, flips)
}

/// The commonest of some lengths.
fn usual(lengths: impl Iterator<Item = usize>) -> usize {
    let mut counts = [0; MAX_BITS + 2];
    lengths.for_each(|length| counts[length.min(MAX_BITS + 1)] += 1);
    (0..counts.len()).max_by_key(|&length| counts[length]).unwrap_or(0)
}

impl Content {
    fn flips(self, row: &Row) -> Vec<u8> {
        let (Self::Flips(first) | Self::Apart(first)) = self else { return vec![] };
        let bit = |number: &&str| match *number {
            "10" if first == 1 => vec![9],
            _ if self == Self::Apart(first) => {
                number.parse().map_or(vec![], |bit: u8| vec![bit - first])
            }
            digits => digits.chars().filter_map(|c| Some(c.to_digit(16)? as u8 - first)).collect(),
        };
        row.numbers.iter().flat_map(bit).collect()
    }

    fn is_flips(self) -> bool {
        matches!(self, Self::Flips(_) | Self::Apart(_))
    }

    /// The bits of a code and its words. `None` if the rows cannot be words.
    fn words(self, rows: &[Row]) -> Option<(usize, Vec<Word>)> {
        let texts: Vec<(usize, String)> = match self {
            Self::Bits => rows.iter().map(|row| (row.line, row.numbers.concat())).collect(),
            _ => rows
                .iter()
                .flat_map(|row| row.numbers.iter().map(|text| (row.line, text.to_string())))
                .collect(),
        };
        let lengths = || texts.iter().map(|(_, text)| text.len());
        let is_padded = texts.iter().any(|(_, text)| text.len() > 1 && text.starts_with('0'));
        let bits = match self {
            Self::Decimals => super::bits_for(texts.len() as u64 * 3 / 4),
            _ if is_padded => usual(lengths()),
            _ => lengths().max()?,
        };
        let word = |(line, text): &(usize, String)| {
            let value =
                usize::from_str_radix(text, if self == Self::Decimals { 10 } else { 2 }).ok();
            (*line, value.filter(|&value| value >> bits == 0 && (!is_padded || text.len() == bits)))
        };
        let is_possible =
            bits <= MAX_BITS && texts.len() > 1 && !(is_padded && self == Self::Decimals);
        is_possible.then(|| (bits, texts.iter().map(word).collect()))
    }

    fn check(self, rule: Rule, rows: &[Row]) -> Checked {
        if !self.is_flips() {
            let (bits, words) = self.words(rows).ok_or(Fault(0, String::new()))?;
            return check_words(rule, bits, words);
        }
        let flips: Vec<u8> = rows.iter().flat_map(|row| self.flips(row)).collect();
        let by_length = (1..=MAX_BITS).find(|&bits| rule.length(bits) == flips.len());
        let bits = by_length.unwrap_or(flips.iter().max().map_or(1, |&bit| usize::from(bit) + 1));
        check_flips(rule, rows[0].line, bits, flips)
    }

    /// How many flips or words each row has, and how many a code has if all are of one size.
    fn sizes(self, rule: Rule, rows: &[Row]) -> (Vec<usize>, usize) {
        if !self.is_flips() {
            let size = |row: &Row| if self == Self::Bits { 1 } else { row.numbers.len() };
            return (
                rows.iter().map(size).collect(),
                self.words(rows).map_or(0, |(bits, _)| 1 << bits),
            );
        }
        let flips: Vec<Vec<u8>> = rows.iter().map(|row| self.flips(row)).collect();
        let bits = flips.iter().flatten().max().map_or(1, |&bit| usize::from(bit) + 1);
        (flips.iter().map(Vec::len).collect(), rule.length(bits))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Words => "binary words",
            Self::Bits => "binary words with their bits apart",
            Self::Flips(0) | Self::Apart(0) => "flips",
            Self::Flips(_) | Self::Apart(_) => "flips of bits counted from 1",
            Self::Decimals => "words as decimal numbers",
        }
    }
}

type Attempt = (String, std::result::Result<Vec<(usize, Vec<u8>)>, Fault>);

fn attempt(rule: Rule, rows: &[Row], content: Content, grouping: Grouping) -> Attempt {
    let (sizes, whole) =
        if grouping == Grouping::Filled { content.sizes(rule, rows) } else { (vec![], 0) };
    let (mut sizes, mut filled) = (sizes.into_iter(), 0);
    let groups = rows.chunk_by(|_, next| match grouping {
        Grouping::Line => false,
        Grouping::Block => !next.starts_block,
        Grouping::File => true,
        Grouping::Filled => {
            filled += sizes.next().unwrap_or(0);
            filled *= usize::from(filled < whole);
            filled > 0
        }
    });
    let (mut codes, mut right) = (vec![], 0);
    let checked = groups.into_iter().try_for_each(|rows| {
        let code =
            content.check(rule, rows).map_err(|Fault(steps, fault)| Fault(right + steps, fault))?;
        right += code.1.len();
        codes.push(code);
        Ok(())
    });
    let place = match grouping {
        Grouping::Line => "a code to a line",
        _ if codes.len() > 1 || grouping == Grouping::Filled => "each code over several lines",
        _ => "one code over several lines",
    };
    (format!("{}, {place}", content.name()), checked.map(|()| codes))
}

fn attempts(rule: Rule, rows: &[Row]) -> Vec<Attempt> {
    let numbers = || rows.iter().flat_map(|row| &row.numbers);
    let from_one = numbers().all(|number| *number == "10" || !number.contains('0'))
        && numbers().any(|number| number.contains(|c| c > '1'));
    let is_apart =
        rows.len() > 1 && numbers().all(|number| number.len() == 1) && rows[0].numbers.len() > 1;
    let is_wide = numbers().count() > FEWEST_IN_WIDE_CODES
        && numbers().all(|number| number.len() == 1 || ["10", "11", "12"].contains(number));
    let flips = match is_wide {
        true => Content::Apart(numbers().all(|number| *number != "0").into()),
        false => Content::Flips(from_one.into()),
    };
    let contents = [Content::Words, Content::Bits, flips, Content::Decimals];
    let groupings = [Grouping::Line, Grouping::File, Grouping::Block, Grouping::Filled];
    let contents = contents.into_iter().filter(|&content| content != Content::Bits || is_apart);
    let layouts = contents.flat_map(|content| {
        groupings
            .into_iter()
            .take(if rows.len() > 1 { 4 } else { 1 })
            .map(move |grouping| (content, grouping))
    });
    layouts.map(|(content, grouping)| attempt(rule, rows, content, grouping)).collect()
}

/// The attempts that found only right codes, each set of codes once; or else the one that got furthest.
fn best(all: Vec<Attempt>) -> Vec<Attempt> {
    let (right, wrong): (Vec<Attempt>, Vec<Attempt>) =
        all.into_iter().partition(|attempt| attempt.1.is_ok());
    let mut different: Vec<Attempt> = vec![];
    for attempt in right {
        let is_new = different.iter().all(|known| known.1.as_ref().ok() != attempt.1.as_ref().ok());
        different.extend(is_new.then_some(attempt));
    }
    let progress =
        |attempt: &Attempt| attempt.1.as_ref().err().map(|fault| (!fault.1.is_empty(), fault.0));
    let furthest = wrong.into_iter().rev().max_by_key(progress);
    if different.is_empty() { furthest.into_iter().collect() } else { different }
}

/// A table with a code in each column, such as words beside flips.
fn by_columns(rule: Rule, rows: &[Row]) -> Option<Attempt> {
    let (mut layouts, mut codes) = (vec![], vec![]);
    for column in columns(rows) {
        match best(attempts(rule, &column)).into_iter().next()? {
            (layout, Ok(found)) => {
                layouts.push(layout);
                codes.extend(found);
            }
            (layout, Err(Fault(steps, fault))) => {
                let right =
                    steps + codes.iter().map(|code: &(usize, Vec<u8>)| code.1.len()).sum::<usize>();
                return Some((
                    format!("columns, of which column {} has {layout}", layouts.len() + 1),
                    Err(Fault(right, fault)),
                ));
            }
        }
    }
    codes.dedup();
    (!codes.is_empty()).then(|| (format!("columns of {}", layouts.join("; and of ")), Ok(codes)))
}

/// Every way to read a [`plain`] text.
fn readings(rule: Rule, text: &str) -> Result<Vec<Attempt>> {
    let rows = rows(text)?;
    if rows.is_empty() {
        refuse!("there is no code: write the bits flipped, as in 0102…, or the words in binary");
    }
    let all = |rows: &[Row]| {
        attempts(rule, rows).into_iter().chain(by_columns(rule, rows)).collect::<Vec<_>>()
    };
    let numbered = without_numbering(&rows).map_or(vec![], |rows| all(&rows));
    let numbered =
        numbered.into_iter().map(|(layout, codes)| (layout + ", beside row numbers", codes));
    Ok(numbered.chain(all(&rows)).collect())
}

/// Checks every code in `text`.
pub(crate) fn read_codes(rule: Rule, text: &str) -> Result<Reading> {
    let text = plain(text);
    let mut all = readings(rule, &text)?;
    if let Some(text) = with_lone_letters_read(&text) {
        all.extend(readings(rule, &text)?);
    }
    let mut found = best(all);
    if let [(first, _), (second, _), ..] = &found[..] {
        refuse!("this can be read as {first}; or as {second}. Write each code's flips on one line");
    }
    match found.remove(0) {
        (layout, Ok(codes)) => Ok(Reading { layout, codes }),
        (layout, Err(Fault(_, fault))) => fail!("{fault} (read as {layout})"),
    }
}
