//! One cell as a whole number, however a program has printed it.

use std::borrow::Cow;

/// What programs print for a value that is missing.
const MISSING: [&str; 6] = ["nan", "none", "null", "n/a", "na", "inf"];

pub(crate) struct Number<'a> {
    /// With leading zeros and any minus sign, but without prefix, suffix, underscores or exponent.
    /// They may be hexadecimal though there is no prefix.
    pub digits: Cow<'a, str>,
    /// The base that its prefix names, as in `0b0110` or `4'h6`.
    pub base: Option<u32>,
}

fn is_digits(text: &str, base: u32) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_digit(base))
}

/// `0b0110`, `0x6`, or a Verilog literal, which is padded to its size if it is binary.
fn literal(text: &str) -> Option<Number<'static>> {
    let (size, rest) = text.split_once('\'').or(text.strip_prefix('0').map(|rest| ("", rest)))?;
    let base = match (rest.bytes().next()?.to_ascii_lowercase(), text.contains('\'')) {
        (b'b', _) => 2,
        (b'd', true) => 10,
        (b'h', true) | (b'x', false) => 16,
        _ => return None,
    };
    let (digits, size) = (&rest[1..], if size.is_empty() { 0 } else { size.parse::<u16>().ok()? });
    let width = if base == 2 { size.into() } else { 0 };
    is_digits(digits, base)
        .then(|| Number { digits: format!("{digits:0>width$}").into(), base: Some(base) })
}

/// A whole number that was saved as a floating-point one: `1.`, `1.0` or `1.1e+01`.
fn whole_float(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shift, fraction) =
        (usize::from(exponent.parse::<u8>().ok()?), fraction.trim_end_matches('0'));
    let is_whole = is_digits(whole, 10) && (fraction.is_empty() || is_digits(fraction, 10));
    (is_whole && fraction.len() <= shift).then(|| format!("{whole}{fraction:0<shift$}"))
}

impl<'a> Number<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let plain = |digits| Some(Self { digits, base: None });
        if is_digits(text, 16) && !text.starts_with("0b") {
            return plain(text.into());
        }
        let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
        // C's suffix. A lone `l` is more likely a slip for 1.
        let bare = ["ULL", "UL", "U", "ull", "ul", "u", "LL", "L"]
            .iter()
            .find_map(|it| unsigned.strip_suffix(it));
        let bare = bare.unwrap_or(unsigned).replace('_', "");
        let number = match literal(&bare) {
            None if is_digits(&bare, 16) => plain(bare.into()),
            literal => literal.or_else(|| plain(whole_float(&bare)?.into())),
        }?;
        let is_negative = text.starts_with(['-', '−']) && number.digits.contains(|it| it != '0');
        Some(if is_negative {
            Self { digits: format!("-{}", number.digits).into(), ..number }
        } else {
            number
        })
    }

    /// `base` is for a number without a prefix.
    pub fn value(&self, base: u32) -> Option<i64> {
        i64::from_str_radix(&self.digits, self.base.unwrap_or(base)).ok()
    }

    /// It would need a prefix, or `--base 16`, to be told from a name such as `B3`.
    pub fn has_letters(&self) -> bool {
        self.base.is_none() && self.digits.contains(|it: char| it.is_ascii_alphabetic())
    }

    pub fn is_binary(&self) -> bool {
        self.base.is_none_or(|base| base == 2) && is_digits(&self.digits, 2)
    }
}

/// The parts of a cell that holds a list, such as `0 1 2` or `0,1,2`. Any other cell has one.
pub(crate) fn parts(text: &str) -> impl Iterator<Item = &str> {
    let between = if text.contains(',') { ',' } else { ' ' };
    text.split(between)
        .map(str::trim)
        .filter(move |it| between == ',' || !it.is_empty() || text.is_empty())
}

/// Whether a cell is clearly a word of a title, and no number with a slip in it.
pub(super) fn is_name(text: &str) -> bool {
    let could_be_digit = |it: &char| it.is_ascii_digit() || "OolI".contains(*it);
    let letters = text.chars().filter(|it| it.is_alphabetic() && !could_be_digit(it)).count();
    let is_one_case = !text.contains(char::is_lowercase) || !text.contains(char::is_uppercase);
    letters >= 2
        && !(is_digits(text, 16) && is_one_case)
        && (letters > text.chars().filter(char::is_ascii_digit).count() || text.contains(' '))
        && !text.starts_with('#')
        && (!text.starts_with(|it: char| it.is_ascii_digit()) || text.contains([' ', '-']))
        && !MISSING.iter().any(|it| text.eq_ignore_ascii_case(it))
}
