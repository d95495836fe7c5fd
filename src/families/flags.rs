//! The flags that give a code its shape, and the values that a user gave them.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::code::check_digits;
use crate::error::refusal::{Checked, Refusal, Term, decline};
use crate::parse;

/// Codes that share a flag give it the same name and kind, and each its own help.
#[derive(Clone, Copy)]
pub(crate) struct Flag {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
}

/// Each kind that takes a value has the value's name for the help.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Switch,
    Number(&'static str),
    Text(&'static str),
    /// Text that may be many lines, or `@FILE`.
    Data(&'static str),
    /// Text that may be several words.
    List(&'static str),
    Choice(&'static [Choice]),
}

pub(crate) struct Choice {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub help: &'static str,
}

impl Choice {
    const fn new(name: &'static str, help: &'static str) -> Self {
        Self { name, aliases: &[], help }
    }
}

impl Flag {
    pub const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { name, kind, help }
    }
}

pub(crate) const DIGITS: Flag =
    Flag::new("digits", Kind::Number("N"), "The number of digits, up to 1,024");
pub(crate) const MAX: Flag =
    Flag::new("max", Kind::Number("M"), "The largest digit of a growing cube");
/// These three say how a text of numbers is to be read.
pub(crate) const READ_AS: Flag = Flag::new(
    "read-as",
    Kind::Choice(&[
        Choice::new("words", "The code's words"),
        Choice::new("flips", "The bits that it flips"),
    ]),
    "What the numbers are, if they could be either",
);
pub(crate) const COLUMN: Flag = Flag::new(
    "column",
    Kind::Text("C"),
    "Where the numbers are: a header's name, a number from 1, or a range such as G3-G0",
);
pub(crate) const BASE: Flag = Flag::new(
    "base",
    Kind::Choice(&[
        Choice::new("2", "Binary"),
        Choice::new("10", "Decimal"),
        Choice::new("16", "Hexadecimal"),
    ]),
    "How numbers without a prefix are written",
);
/// What [`Given::radices`] reads.
pub(crate) const RADICES: &[Flag] = &[
    Flag::new("radices", Kind::List("LIST"), "The radices, the slowest digit first: 2,4,5,2"),
    Flag::new("radix", Kind::Number("M"), "One radix for every digit, up to 65,536"),
    DIGITS,
];

/// Reading a flag takes it out, so those that are left over do not apply.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Given {
    pub values: BTreeMap<&'static str, Vec<String>>,
    /// Lists are written with digit 0 on the left.
    pub fastest_first: bool,
    /// They are as a code displays them, so there is nothing to work out.
    pub is_displayed: bool,
}

impl Given {
    /// Turns a list as written into digit order, or back.
    pub fn flip<T>(&self, mut list: Vec<T>) -> Vec<T> {
        if !self.fastest_first {
            list.reverse();
        }
        list
    }

    pub fn switch(&mut self, flag: &str) -> bool {
        self.values.remove(flag).is_some()
    }

    pub fn read<T>(
        &mut self,
        flag: &'static str,
        parser: impl Fn(&str) -> Result<T, String>,
    ) -> Checked<Option<T>> {
        let value = self.values.remove(flag).map(|words| parser(&words.join(" ")));
        value.transpose().map_err(|cause| Refusal::in_text_of(flag, cause))
    }

    pub fn number<T: TryFrom<BigUint>>(&mut self, flag: &'static str) -> Checked<Option<T>> {
        self.read(flag, parse::number)
    }

    /// A list in digit order.
    pub fn list(&mut self, flag: &'static str) -> Checked<Option<Vec<u32>>> {
        Ok(self.read(flag, parse::list)?.map(|list| self.flip(list)))
    }

    #[cfg(feature = "generator")]
    pub fn hints(&mut self) -> Checked<crate::reading::Hints> {
        Ok(crate::reading::Hints {
            are_flips: self.read(READ_AS.name, |name| Ok(name == "flips"))?,
            column: self.read(COLUMN.name, |text| Ok(text.to_string()))?,
            base: self.number(BASE.name)?,
        })
    }

    pub fn digits(&mut self, code: &str) -> Checked<usize> {
        needed(self.number("digits")?, "digits", code)
    }

    pub fn radices(&mut self, code: &str) -> Checked<Vec<u32>> {
        let [radices, radix, digits] = ["radices", "radix", "digits"].map(|it| Term(it, it));
        match (self.list("radices")?, self.number("radix")?, self.number("digits")?) {
            (Some(list), None, None) => Ok(list),
            (None, Some(radix), Some(digits)) => {
                Ok(check_digits(digits).map(|()| vec![radix; digits])?)
            }
            _ => {
                decline!(code, " needs either ", radices, ", or both ", radix, " and ", digits; "give one or the other")
            }
        }
    }
}

/// `flag` has no dashes, and may be followed by more words.
pub(crate) fn needed<T>(value: Option<T>, flag: &'static str, code: &str) -> Checked<T> {
    let Some(value) = value else { decline!(code, " needs ", Term(flag, flag); "add it") };
    Ok(value)
}
