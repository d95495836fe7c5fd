//! The arguments that choose a code and its shape.

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};

use super::parse;
use crate::catalogue::table::{code_names, suggestion};
use crate::code::{Code, ENDLESS, Family, FullyGrowing, HalfGrowing, check_digits};
use crate::error::{Error, Result, refuse};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum FamilyName {
    /// A digit is at most 1 more than the ascents before it
    Ascent,
    /// A digit is at most the number of digits before it
    #[value(alias = "subexcedent")]
    Subexcedant,
    /// A digit is at most --d more than the largest before it
    #[value(alias = "order")]
    OrderD,
    /// The same, with its own increment from --e for each digit
    ERestricted,
    /// Restricted growth tails, whose first digit is below --k
    #[value(alias = "tails")]
    Tail,
}

/// Takes any text, so that a near miss gets our own suggestion, and lists the codes in help.
#[derive(Clone)]
struct CodeName;

impl TypedValueParser for CodeName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> clap::error::Result<String> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(code_names().map(PossibleValue::new)))
    }
}

#[derive(Clone, Default, PartialEq, clap::Args)]
pub(super) struct Shape {
    /// The code; `loopless codes` describes them
    #[arg(value_parser = CodeName)]
    pub code: Option<String>,
    /// The radices, the slowest digit first: 2,4,5,2
    #[arg(long, num_args = 1.., help_heading = "Shape", value_name = "LIST")]
    radices: Option<Vec<String>>,
    /// One radix for every digit, up to 65,536
    #[arg(long, value_parser = parse::number::<u32>, help_heading = "Shape", value_name = "M")]
    radix: Option<u32>,
    /// The number of digits, up to 1,024
    #[arg(long, value_parser = parse::number::<usize>, help_heading = "Shape", value_name = "N")]
    digits: Option<usize>,
    /// The largest digit of a growing cube
    #[arg(long, value_parser = parse::number::<u32>, help_heading = "Shape", value_name = "M")]
    max: Option<u32>,
    /// Children per node for catalan (default 2); the first digit's values for tail
    #[arg(long, value_parser = parse::number::<u32>, help_heading = "Shape")]
    k: Option<u32>,
    /// The family of growth strings
    #[arg(long, ignore_case = true, help_heading = "Shape", value_name = "NAME")]
    family: Option<FamilyName>,
    /// The increment of order-d
    #[arg(long, value_parser = parse::number::<u32>, help_heading = "Shape")]
    d: Option<u32>,
    /// The increments of e-restricted, one for each digit after the slowest
    #[arg(long, help_heading = "Shape", value_name = "LIST")]
    e: Option<String>,
    /// The bits that a Beckett-Gray code flips: 0102…
    #[arg(long, help_heading = "Shape")]
    flips: Option<String>,
    /// The alternative half-growing order
    #[arg(long, help_heading = "Shape")]
    variant: bool,
    /// Allow fully-growing an odd number of digits, with one longer step a shell
    #[arg(long, help_heading = "Shape")]
    allow_jumps: bool,
    /// Write radices and words with the fastest digit on the left
    #[arg(long, help_heading = "Shape")]
    pub fastest_first: bool,
}

fn need<T>(value: &mut Option<T>, flag: &str, code: &str) -> Result<T> {
    value.take().ok_or(Error::Input(format!("{code} needs {flag}: add it")))
}

fn parsed<T>(flag: &str, result: std::result::Result<T, String>) -> Result<T> {
    result.map_err(|cause| Error::Input(format!("{flag}: {cause}")))
}

impl Shape {
    /// Turns a list as written into digit order, or back.
    pub fn flip<T>(&self, mut list: Vec<T>) -> Vec<T> {
        if !self.fastest_first {
            list.reverse();
        }
        list
    }

    /// The code, which for a growing cube may have no `--max`.
    pub fn maybe_endless(&self) -> Result<Code> {
        let mut unused = self.clone();
        let code = unused.take_code()?;
        match unused.first_flag() {
            Some(flag) => refuse!("{flag} does not apply to {code}: drop it"),
            None => Ok(code),
        }
    }

    pub fn code(&self) -> Result<Code> {
        match self.maybe_endless()? {
            code if code.highest() == ENDLESS => {
                refuse!("{} has no end without --max: add it", code.name())
            }
            code => Ok(code),
        }
    }

    pub fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--radices", self.radices.is_some()),
            ("--radix", self.radix.is_some()),
            ("--digits", self.digits.is_some()),
            ("--max", self.max.is_some()),
            ("--k", self.k.is_some()),
            ("--family", self.family.is_some()),
            ("--d", self.d.is_some()),
            ("--e", self.e.is_some()),
            ("--flips", self.flips.is_some()),
            ("--variant", self.variant),
            ("--allow-jumps", self.allow_jumps),
        ];
        flags.into_iter().find_map(|(flag, given)| given.then_some(flag))
    }

    /// Takes out each argument that it uses.
    fn take_code(&mut self) -> Result<Code> {
        // `--radices` takes several values, so a code's name after it lands there.
        let typed = self.code.take().or_else(|| {
            self.radices.as_mut()?.pop_if(|last| last.starts_with(char::is_alphabetic))
        });
        let all = code_names().collect::<Vec<_>>().join(", ");
        let Some(typed) = typed else { refuse!("name a code: {all}") };
        let name = &*typed.to_ascii_lowercase().replace('_', "-");
        let mut digits = || need(&mut self.digits, "--digits", name);
        match name {
            "reflected" => Code::reflected(&self.take_radices(name)?),
            "modular" => Code::modular(&self.take_radices(name)?),
            "max-right" => Code::max_right(&self.take_radices(name)?),
            "half-growing" => {
                HalfGrowing::code(digits()?, self.max.take(), std::mem::take(&mut self.variant))
            }
            "fully-growing" => FullyGrowing::code(
                digits()?,
                self.max.take(),
                std::mem::take(&mut self.allow_jumps),
            ),
            "bell" => Code::bell(digits()?),
            "catalan" => Code::catalan(digits()?, self.k.take().unwrap_or(2)),
            "growth" => Code::growth(digits()?, &self.take_family()?),
            "beckett" => Code::beckett(&parsed(
                "--flips",
                parse::flips(&need(&mut self.flips, "--flips", name)?),
            )?),
            _ => refuse!(
                "there is no code {typed:?}.{} The codes are {all}",
                suggestion(name, code_names())
            ),
        }
    }

    fn take_radices(&mut self, name: &str) -> Result<Vec<u32>> {
        match (self.radices.take(), self.radix.take(), self.digits.take()) {
            (Some(list), None, None) => {
                Ok(self.flip(parsed("--radices", parse::list(&list.join(" ")))?))
            }
            (None, Some(radix), Some(digits)) => check_digits(digits).map(|()| vec![radix; digits]),
            _ => refuse!(
                "{name} needs either --radices, or both --radix and --digits: give one or the other"
            ),
        }
    }

    fn take_family(&mut self) -> Result<Family> {
        Ok(
            match need(
                &mut self.family,
                "--family (ascent, subexcedant, order-d, e-restricted or tail)",
                "growth",
            )? {
                FamilyName::Ascent => Family::Ascent,
                FamilyName::Subexcedant => Family::Subexcedant,
                FamilyName::OrderD => Family::Order(need(&mut self.d, "--d", "order-d")?),
                FamilyName::Tail => Family::Tail(need(&mut self.k, "--k", "tail")?),
                FamilyName::ERestricted => {
                    let increments =
                        parsed("--e", parse::list(&need(&mut self.e, "--e", "e-restricted")?))?;
                    Family::Restricted(self.flip(increments))
                }
            },
        )
    }
}
