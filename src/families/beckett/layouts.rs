//! What the numbers on a [`Sheet`] may stand for, and checking them as codes in one such way.

use super::shape::{MAX_BITS, Rule, first_fault};
use crate::reading::{Entry, Sheet, SheetRow};

/// More flips or words than this are too many for any code, so no more are looked at.
const MOST: usize = 2 << MAX_BITS;
/// So many right steps in a row are no accident.
const TELLING_STEPS: usize = 8;

/// The bits of a right code, and its flips.
pub(crate) type Found = (usize, Vec<u8>);

/// The first thing that is wrong in one way of reading.
#[derive(Clone)]
pub(crate) struct Fault {
    /// The steps that were right before it, in all codes.
    pub progress: usize,
    pub text: String,
    /// The numbers do make up codes when read so, and one breaks a rule.
    pub is_verdict: bool,
}

fn broken(progress: usize, text: String) -> Fault {
    Fault { progress, text, is_verdict: true }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Content {
    Words,
    /// A word to a row, with its bits apart: the highest first, or the lowest.
    Bits {
        lowest_first: bool,
    },
    /// A flip for each digit, or with `apart` for each number. Bits are counted from `first`.
    Flips {
        first: u8,
        apart: bool,
    },
    /// Words as numbers, counted from `first`.
    Decimals {
        first: u8,
    },
}

/// Where one code ends and the next begins.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Grouping {
    Row,
    Block,
    File,
    /// A code ends with the row on which it is long enough.
    Filled,
    Cell,
}

pub(crate) fn check_flips(
    rule: Rule,
    line: u32,
    bits: usize,
    flips: Vec<u8>,
) -> Result<Found, Fault> {
    let (steps, whole) = (flips.len(), rule.length(bits));
    if let Some(fault) = first_fault(rule, bits, &flips) {
        let lengths: Vec<usize> = (1..=steps.min(whole + 1)).collect();
        let right =
            lengths.partition_point(|&steps| first_fault(rule, bits, &flips[..steps]).is_none());
        return Err(broken(right, format!("line {line}: {fault}")));
    }
    if steps < whole {
        let missing = steps + 1;
        let text = format!(
            "line {line}: step {missing} is missing, and a code of {bits} bits has {whole} steps"
        );
        return Err(broken(steps, text));
    }
    Ok((bits, flips))
}

/// A cycle may start at any word, and need not repeat it at its end. Each word has its line.
fn check_words(rule: Rule, bits: usize, mut words: Vec<(u32, usize)>) -> Result<Found, Fault> {
    let (line, start) = words[0];
    if rule != Rule::Paths {
        if words.len() > 1 && words[words.len() - 1].1 == start {
            words.pop();
        }
        let zero = words.iter().position(|word| word.1 == 0).unwrap_or(0);
        words.rotate_left(zero);
        words.push(words[0]);
    }
    if words[0].1 != 0 {
        let text = format!("line {line}: step 0 is not at word 0, where a code starts");
        let right = words.windows(2).take_while(|pair| (pair[0].1 ^ pair[1].1).is_power_of_two());
        return Err(broken(right.count(), text));
    }
    let mut flips = vec![];
    for pair in words.windows(2) {
        match pair[0].1 ^ pair[1].1 {
            change if change.is_power_of_two() => flips.push(change.ilog2() as u8),
            _ if first_fault(rule, bits, &flips).is_some() => break,
            change => {
                let (line, step, changed) = (pair[1].0, flips.len() + 1, change.count_ones());
                let text =
                    format!("line {line}: step {step} changes {changed} bits instead of one");
                return Err(broken(flips.len(), text));
            }
        }
    }
    check_flips(rule, line, bits, flips)
}

/// The bits of the code that has so many flips, or else those that the flips need.
pub(crate) fn bits_of(rule: Rule, flips: &[u8]) -> usize {
    let by_length = (1..=MAX_BITS).find(|&bits| rule.length(bits) == flips.len());
    by_length.unwrap_or(flips.iter().max().map_or(1, |&bit| usize::from(bit) + 1))
}

/// One sheet, taken to have one kind of content.
pub(crate) struct Layout<'a> {
    pub rule: Rule,
    pub sheet: &'a Sheet,
    pub content: Content,
}

impl Layout<'_> {
    fn unreadable(&self, progress: usize, entry: &Entry, what: &str) -> Fault {
        let text = format!("line {}: {:.24} is not {what}", entry.line, self.sheet.digits(entry));
        Fault { progress, text, is_verdict: false }
    }

    fn flips(&self, entries: &[Entry]) -> Result<Vec<u8>, Fault> {
        let Content::Flips { first, apart } = self.content else { return Ok(vec![]) };
        let mut flips = vec![];
        for entry in entries.iter().take(MOST + 1) {
            let digits = self.sheet.digits(entry);
            let is_one = digits == "10" && first == 1 || apart && digits.len() == 2;
            let each =
                digits.chars().take(if is_one { 0 } else { MOST + 1 }).map(|c| c.to_digit(13));
            for number in each.chain(is_one.then(|| digits.parse().ok())) {
                let bit = number.and_then(|number| (number as u8).checked_sub(first));
                let bit = bit.filter(|&bit| usize::from(bit) < MAX_BITS && entry.base % 10 == 0);
                flips.push(bit.ok_or_else(|| self.unreadable(0, entry, "a flip"))?);
            }
            if flips.len() > MOST {
                break;
            }
        }
        Ok(flips)
    }

    /// The bits of a word, and each word with its line.
    fn words(&self, rows: &[SheetRow]) -> Result<(usize, Vec<(u32, usize)>), Fault> {
        let sheet = self.sheet;
        let texts: Vec<(&Entry, String)> = match self.content {
            Content::Bits { lowest_first } => {
                let joined = |row| {
                    let mut bits =
                        Vec::from_iter(sheet.row(row).iter().take(MOST).map(|it| sheet.digits(it)));
                    if lowest_first {
                        bits.reverse();
                    }
                    (&sheet.row(row)[0], bits.concat())
                };
                rows.iter().take(MOST).map(joined).collect()
            }
            _ => sheet
                .entries(rows)
                .iter()
                .take(MOST)
                .map(|it| (it, sheet.digits(it).into()))
                .collect(),
        };
        let is_padded = texts.iter().any(|(_, text)| text.len() > 1 && text.starts_with('0'));
        let mut lengths: Vec<usize> = texts.iter().map(|(_, text)| text.len()).collect();
        lengths.sort_unstable();
        let (bits, base, first) = match self.content {
            Content::Decimals { first } => {
                (crate::code::bits_for(texts.len() as u64 * 3 / 4), 10, first)
            }
            _ => (lengths[if is_padded { lengths.len() / 2 } else { lengths.len() - 1 }], 2, 0),
        };
        let what = match base {
            _ if texts.len() < 2 || bits > MAX_BITS => {
                return Err(self.unreadable(0, texts[0].0, "part of a code"));
            }
            2 => format!("a binary word of {bits} bits"),
            _ => format!("a word of {bits} bits"),
        };
        let mut words = vec![];
        for (entry, text) in &texts {
            let own = if entry.base == 0 { base } else { entry.base.into() };
            let value =
                usize::from_str_radix(text, own).ok().and_then(|it| it.checked_sub(first.into()));
            let is_whole = base == 10 || own == 2 && (!is_padded || text.len() == bits);
            match value.filter(|value| value >> bits == 0 && is_whole) {
                Some(value) => words.push((entry.line, value)),
                None => {
                    let text = format!("line {}: {text:.24} is not {what}", entry.line);
                    let before = (!words.is_empty()).then(|| check_words(self.rule, bits, words));
                    let progress = before.map_or(0, |it| {
                        it.map_or_else(|fault| fault.progress, |code| code.1.len())
                    });
                    return Err(Fault { progress, text, is_verdict: false });
                }
            }
        }
        Ok((bits, words))
    }

    fn check_entries(&self, entries: &[Entry], is_alone: bool) -> Result<Found, Fault> {
        let flips = self.flips(entries)?;
        let (bits, steps) = (bits_of(self.rule, &flips), flips.len());
        // Two or four flips of high bits are no code of one bit or two.
        let needed = flips
            .iter()
            .map(|&bit| usize::from(bit) + 1)
            .filter(|_| bits <= 2)
            .fold(bits, usize::max);
        check_flips(self.rule, entries[0].line, bits, flips).map_err(|fault| {
            // A few digits on a line after a right code may be anything, such as its length.
            let whole = self.rule.length(bits);
            let is_followed = fault.progress == whole
                && steps < whole + whole / 2
                && entries[0].line < entries[entries.len() - 1].line;
            let fault = self.weighed(fault, needed, steps, is_alone);
            Fault { is_verdict: fault.is_verdict && !is_followed, ..fault }
        })
    }

    /// Any digits can be taken for flips. They are meant for a code only if they are about as many
    /// as a code has, or go on rightly for long.
    fn weighed(&self, fault: Fault, bits: usize, steps: usize, is_alone: bool) -> Fault {
        let whole = self.rule.length(bits);
        let telling = if is_alone { steps.min(TELLING_STEPS) } else { TELLING_STEPS };
        Fault {
            is_verdict: (whole / 2..=2 * whole).contains(&steps) || fault.progress >= telling,
            ..fault
        }
    }

    fn check_rows(&self, rows: &[SheetRow]) -> Result<Found, Fault> {
        let is_alone = rows.len() == self.sheet.rows.len();
        if let Content::Flips { .. } = self.content {
            return self.check_entries(self.sheet.entries(rows), is_alone);
        }
        let (bits, words) = self.words(rows)?;
        let steps = words.len();
        check_words(self.rule, bits, words).map_err(|fault| match self.content {
            Content::Words if is_alone && steps <= 2 << bits => fault,
            _ => self.weighed(fault, bits, steps, is_alone),
        })
    }

    /// The flips or words in a row.
    fn size(&self, row: &SheetRow) -> usize {
        match self.content {
            Content::Flips { .. } => self.flips(self.sheet.row(row)).map_or(0, |flips| flips.len()),
            Content::Bits { .. } => 1,
            _ => self.sheet.row(row).len(),
        }
    }

    /// The flips or words in a code, if all are of one size.
    fn whole(&self) -> usize {
        let rows = &self.sheet.rows;
        match self.content {
            Content::Flips { .. } => {
                let highest =
                    self.flips(self.sheet.entries(rows)).ok().and_then(|it| it.into_iter().max());
                self.rule.length(usize::from(highest.unwrap_or(0)) + 1)
            }
            _ => self.words(rows).map_or(0, |(bits, _)| 1 << bits),
        }
    }

    pub fn check(&self, grouping: Grouping) -> Result<Vec<Found>, Fault> {
        let (rows, mut filled) = (&self.sheet.rows, 0);
        let whole = if grouping == Grouping::Filled { self.whole() } else { 0 };
        let groups = rows.chunk_by(|row, next| match grouping {
            Grouping::Row | Grouping::Cell => false,
            Grouping::Block => !next.starts_block,
            Grouping::File => true,
            Grouping::Filled => {
                filled += self.size(row);
                filled *= usize::from(filled < whole);
                filled > 0
            }
        });
        let mut checked: Box<dyn Iterator<Item = _>> = match grouping {
            Grouping::Cell => {
                Box::new(self.sheet.entries(rows).chunks(1).map(|it| self.check_entries(it, false)))
            }
            _ => Box::new(groups.map(|rows| self.check_rows(rows))),
        };
        let (mut codes, mut progress) = (Vec::<Found>::new(), 0);
        while let Some(code) = checked.next() {
            // In a row of several numbers, a lone 0 is a flip or a word, and no code of one bit.
            match code.and_then(|code| match code.0 {
                1 if grouping == Grouping::Cell => {
                    Err(self.unreadable(0, &self.sheet.entries(rows)[0], "a code"))
                }
                _ => Ok(code),
            }) {
                Ok(code) => {
                    progress += code.1.len();
                    codes.push(code);
                }
                Err(fault) => {
                    // A verdict needs the rest of the data to be codes too, right or not.
                    let later = checked
                        .take_while(|_| fault.is_verdict)
                        .filter_map(Result::err)
                        .find(|it| !it.is_verdict);
                    return Err(Fault {
                        progress: progress + fault.progress,
                        ..later.unwrap_or(fault)
                    });
                }
            }
        }
        Ok(codes)
    }
}

impl Content {
    /// Those that the numbers on `sheet` could be.
    pub fn possible(sheet: &Sheet) -> Vec<Self> {
        let entries = sheet.entries(&sheet.rows);
        let numbers = || entries.iter().map(|entry| sheet.digits(entry));
        let apart = entries.len() > 1024
            && numbers().all(|it| it.len() == 1 || ["10", "11", "12"].contains(&it));
        let is_from_one = numbers().all(|number| number == "10" || !number.contains('0'))
            && numbers().any(|number| number.contains(|c| c > '1'));
        let has_bits_apart =
            sheet.rows.len() > 1 && sheet.width() > 1 && numbers().all(|it| it.len() == 1);
        let is_padded = entries.iter().any(|it| {
            it.base == 0 && sheet.digits(it).len() > 1 && sheet.digits(it).starts_with('0')
        });
        let first = numbers().all(|number| number.contains(|c| c != '0')).into();
        let contents = [
            Some(Self::Words),
            has_bits_apart.then_some(Self::Bits { lowest_first: false }),
            Some(Self::Flips { first: is_from_one.into(), apart }),
            (!is_padded).then_some(Self::Decimals { first }),
        ];
        contents.into_iter().flatten().collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Words => "binary words",
            Self::Bits { lowest_first: false } => "binary words with their bits apart",
            Self::Bits { lowest_first: true } => "a row for each bit, from bit 0",
            Self::Flips { first: 0, .. } => "flips",
            Self::Flips { .. } => "flips of bits counted from 1",
            Self::Decimals { first: 0 } => "words as decimal numbers",
            Self::Decimals { .. } => "words as decimal numbers counted from 1",
        }
    }
}
