//! The arguments that say how words are written, and reading words that were written so.

use std::sync::LazyLock;

use clap::builder::PossibleValue;
use num_bigint::BigUint;

use crate::arguments::Encoding as Choice;
use crate::catalogue::encoding;
use crate::circuit::cells::Vector;
use crate::circuit::stream::Encoding;
use crate::code::{Code, Digit, ENDLESS, Step};
use crate::error::refusal::Refusal;
use crate::error::{Error, Result, refuse};
use crate::families::CODES;
use crate::families::descriptor::Notation;
use crate::interface::Options;
use crate::reading::{Cell, Number, parts};

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Words,
    Compact,
    Hex,
    Changes,
    Csv,
    Jsonl,
    Own(&'static Notation),
}

impl clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Format>> = LazyLock::new(|| {
            use Format::*;
            let own = CODES.iter().flat_map(|code| code.extras.notations).map(Own);
            [Words, Compact, Hex, Changes, Csv, Jsonl].into_iter().chain(own).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Words => ("words", "Digits between spaces: 1 0 2"),
            Self::Compact => ("compact", "Digits side by side: 102"),
            Self::Hex => ("hex", "The word port in hexadecimal"),
            Self::Changes => (
                "changes",
                "A line for each step: the digit's index, its old value and its new value",
            ),
            Self::Csv => ("csv", "Digits between commas: 1,0,2"),
            Self::Jsonl => (
                "jsonl",
                "A JSON object for each word, with its rank and the index of the changed digit",
            ),
            Self::Own(notation) => (notation.name, notation.help),
        };
        Some(PossibleValue::new(name).help(help))
    }
}

#[derive(clap::Args)]
pub(crate) struct SpellingArguments {
    /// How a word is written
    #[arg(long, ignore_case = true, default_value = "words")]
    pub format: Format,
    /// How each digit is coded, as on the word port of a core
    #[arg(long, ignore_case = true, default_value = "binary")]
    encoding: Choice,
    /// Code the digits as a core that wraps does; a list is still one turn
    #[arg(long)]
    wrap: bool,
}

/// A format and an encoding that suit a code.
pub(crate) struct Spelling<'a> {
    pub code: &'a Code,
    pub format: Format,
    pub fastest_first: bool,
    pub encoding: Encoding,
}

impl SpellingArguments {
    pub fn of<'a>(&self, code: &'a Code, fastest_first: bool) -> Result<Spelling<'a>> {
        let (gray, format) = (self.encoding == Choice::Gray, self.format);
        if code.highest() == ENDLESS && (gray || matches!(format, Format::Hex | Format::Compact)) {
            refuse!("this format needs the widest digit: give --max");
        }
        let encoding = encoding(code, &Options { gray, wrap: self.wrap, ..Options::default() })
            .map_err(Refusal::in_flags)?;
        let is_narrow =
            if gray { encoding.bits <= 3 } else { code.highest() <= 9 && !code.is_signed() };
        match format {
            Format::Compact if !is_narrow => {
                refuse!(
                    "compact needs digits from 0 to 9, and {code} has others: use --format words"
                )
            }
            Format::Own(asked)
                if code.descriptor().extras.notations.iter().all(|own| own.name != asked.name) =>
            {
                refuse!("{}", asked.refusal)
            }
            Format::Own(asked) if gray => {
                refuse!("{} shows no digits to code: drop --encoding gray", asked.name)
            }
            _ => Ok(Spelling { code, format, fastest_first, encoding }),
        }
    }
}

impl Spelling<'_> {
    /// `step`, with its digits coded.
    pub fn coded(&self, step: Step) -> Step {
        let [previous, current] =
            [step.previous, step.current].map(|digit| self.encoding.digit(step.position, digit));
        Step { previous, current, ..step }
    }

    fn in_order<T>(&self, mut written: Vec<T>) -> Vec<T> {
        if !self.fastest_first {
            written.reverse();
        }
        written
    }

    /// Whether a word is nothing but numbers.
    pub fn is_numbers(&self) -> bool {
        !matches!(self.format, Format::Jsonl | Format::Own(Notation { is_bits: false, .. }))
    }

    /// The word on a line, in a format of its own.
    pub fn word(&self, text: &str) -> std::result::Result<Vec<Digit>, String> {
        match self.format {
            Format::Own(notation) if notation.is_bits && self.fastest_first => {
                (notation.read)(self.code, &text.chars().rev().collect::<String>())
            }
            Format::Own(notation) => (notation.read)(self.code, text),
            _ => {
                let object: Option<serde_json::Value> = serde_json::from_str(text).ok();
                let word = object
                    .and_then(|object| serde_json::from_value(object.get("word")?.clone()).ok());
                word.map(|word| self.in_order(word))
                    .ok_or(r#"write each word as {"word":[1,0,2]}"#.into())
            }
        }
    }

    /// The word whose `word` port is `text` in `base`.
    fn unpacked(&self, text: &str, base: u32) -> std::result::Result<Vec<Digit>, String> {
        let (code, bits) = (self.code, self.encoding.bits);
        let width = code.digits() * bits;
        let significant = text.trim_start_matches('0');
        let number = (significant.len() <= width && code.highest() != ENDLESS)
            .then(|| BigUint::parse_bytes(format!("0{significant}").as_bytes(), base))
            .flatten()
            .filter(|number| number.bits() <= width as u64);
        let number =
            number.ok_or(format!("{text:.24} is not a word of {width} bits in base {base}"))?;
        let is_signed = code.is_signed() && !self.encoding.gray;
        Ok(Vector::from_big(width, &number).unpack(code.digits(), bits, is_signed))
    }

    /// The word that some cells stand for: its digits, or one number that holds them all.
    /// One number in a `base` that is given is the `word` port, as one with a prefix is.
    pub fn word_in(
        &self,
        cells: &[Cell],
        base: Option<u32>,
    ) -> std::result::Result<Vec<Digit>, String> {
        let refusal = |text: &str| match text {
            "" => "a cell is empty: fill it in".to_string(),
            _ => format!("{text:.24} is not a digit: write a word as \"1 0 2\", 1,0,2 or 102"),
        };
        let texts = cells.iter().flat_map(|cell| parts(&cell.text));
        let numbers = texts.map(|text| Number::parse(text).ok_or_else(|| refusal(text)));
        let numbers = numbers.collect::<std::result::Result<Vec<_>, _>>()?;
        let (digits, joined) =
            (self.code.digits(), || String::from_iter(numbers.iter().map(|it| &*it.digits)));
        let own_base = numbers[0].base.or(base);
        let written: Vec<Digit> = match (self.format, &numbers[..], own_base) {
            (Format::Hex, ..) => return self.unpacked(&joined(), own_base.unwrap_or(16)),
            (Format::Own(_), ..) => return self.word(&joined()),
            // Bits that are digits can be written either way round.
            (_, [_], Some(2)) if self.encoding.bits == 1 => {
                let mut word = self.unpacked(&joined(), 2)?;
                word.reverse();
                word
            }
            (_, [_], Some(base)) => return self.unpacked(&joined(), base),
            (_, [compact], _) if digits > 1 => {
                let digit = |c: char| {
                    c.to_digit(10).map(|it| it as Digit).ok_or_else(|| refusal(&compact.digits))
                };
                compact.digits.chars().map(digit).collect::<std::result::Result<_, _>>()?
            }
            _ => {
                let digit = |number: &Number| {
                    let value = number.value(base.unwrap_or(10));
                    value.and_then(|it| it.try_into().ok()).ok_or_else(|| refusal(&number.digits))
                };
                numbers.iter().map(digit).collect::<std::result::Result<_, _>>()?
            }
        };
        if written.len() != digits {
            return Err(format!(
                "the word has {} digits, but this code has {digits}",
                written.len()
            ));
        }
        Ok(self.in_order(written))
    }

    /// The rank of a word whose digits are coded.
    pub fn rank(&self, mut word: Vec<Digit>) -> Result<BigUint> {
        let bits = self.encoding.bits;
        if !self.encoding.gray {
            return self.code.rank(&word);
        }
        let sign = if self.code.is_signed() { 1 << (bits - 1) } else { 0 };
        for (j, digit) in word.iter_mut().enumerate() {
            if *digit >> bits != 0 {
                refuse!(
                    "digit {j} (0 is the fastest) is {digit}, but a coded digit is from 0 to {}",
                    (1 << bits) - 1
                );
            }
            *digit = (self.encoding.decode(j, *digit) ^ sign) - sign;
        }
        self.code.rank(&word).map_err(|error| Error::Input(format!("once it is decoded, {error}")))
    }
}
