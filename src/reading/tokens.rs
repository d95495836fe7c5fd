//! The parts of one line: numbers however they are written, prose, and the marks that group them.

use std::borrow::Cow;

/// A short number before one of these is a size in a title, as in "5 bits".
const UNITS: [&str; 6] = ["bits", "steps", "flips", "words", "rows", "columns"];

/// The characters that count as digits in a number without a prefix.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Alphabet {
    Decimal,
    /// Also `a` to `c`, for flips of bits 10 to 12.
    Flips,
    Hexadecimal,
}

/// A whole number.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell<'a> {
    /// With its leading zeros and any minus sign, but without prefix, underscores or exponent.
    pub digits: Cow<'a, str>,
    /// The base that its prefix names, as in `0b0110` or `4'h6`.
    pub base: Option<u32>,
}

impl Cell<'_> {
    pub fn into_owned(self) -> Cell<'static> {
        Cell { digits: self.digits.into_owned().into(), base: self.base }
    }

    pub fn value(&self) -> Option<i64> {
        i64::from_str_radix(&self.digits, self.base.unwrap_or(10)).ok()
    }
}

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Cell<'a>),
    Text(&'a str),
    /// It is meant for a number, but is not a whole one.
    Damaged(&'a str),
    /// One of `( ) [ ] { } ; : = "`.
    Mark(char),
}

fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `0b0110`, `0x6`, or a Verilog literal, which is padded to its size if it is binary.
fn literal(text: &str) -> Option<Cell<'static>> {
    let (size, rest) = text.split_once('\'').or(text.strip_prefix('0').map(|rest| ("", rest)))?;
    let base = match (rest.bytes().next()?.to_ascii_lowercase(), text.contains('\'')) {
        (b'b', _) => 2,
        (b'd', true) => 10,
        (b'h', true) | (b'x', false) => 16,
        _ => return None,
    };
    let digits = rest[1..].replace('_', "");
    let size = if size.is_empty() { 0 } else { size.parse::<u16>().ok()?.into() };
    let width = if base == 2 { size } else { 0 };
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(base));
    is_number.then(|| Cell { digits: format!("{digits:0>width$}").into(), base: Some(base) })
}

/// A whole number that was saved as a floating-point one: `1.`, `1.0` or `1.1e+01`.
fn whole_float(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = usize::from(exponent.parse::<i8>().ok().and_then(|it| u8::try_from(it).ok())?);
    let fraction = fraction.trim_end_matches('0');
    let is_whole = is_decimal(whole) && (fraction.is_empty() || is_decimal(fraction));
    (is_whole && fraction.len() <= shift).then(|| format!("{whole}{fraction:0<shift$}"))
}

fn number(text: &str, alphabet: Alphabet) -> Option<Cell<'_>> {
    let base = match alphabet {
        Alphabet::Decimal => 10,
        Alphabet::Flips => 13,
        Alphabet::Hexadecimal => 16,
    };
    let plain = |digits| Some(Cell { digits, base: None });
    let is_digits = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_digit(base));
    match text.split_at_checked(1)? {
        _ if is_digits(text) => plain(text.into()),
        ("+", rest) if !rest.starts_with(['+', '-']) => number(rest, alphabet),
        ("-", rest) if !rest.starts_with(['+', '-']) => match number(rest, alphabet)? {
            zero if zero.value() == Some(0) => Some(zero),
            cell => Some(Cell { digits: format!("-{}", cell.digits).into(), ..cell }),
        },
        _ if text.split('_').all(is_digits) => plain(text.replace('_', "").into()),
        _ => literal(text).or_else(|| plain(whole_float(text)?.into())),
    }
}

fn is_date_or_time(text: &str) -> bool {
    let parts: Vec<&str> = text.trim_end_matches('.').split(['-', '/', ':', '.']).take(4).collect();
    let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
    parts.iter().all(|part| is_decimal(part))
        && (matches!(lengths[..], [4, 2, 2] | [1 | 2, 1 | 2, 4])
            || text.contains(':') && matches!(lengths[..], [2, 2] | [2, 2, 2]))
}

/// Adds the tokens of some characters that have no space, comma, colon or bracket among them.
fn push_word<'a>(tokens: &mut Vec<Token<'a>>, word: &'a str, alphabet: Alphabet) {
    if let Some(cell) = number(word, alphabet) {
        return tokens.push(Token::Number(cell));
    }
    if let Some(quoted) = word.strip_prefix('\'') {
        tokens.push(Token::Mark('"'));
        return push_word(tokens, quoted.trim_start_matches('\''), alphabet);
    }
    let trimmed = word.trim_end_matches(['\'', '-', '.', '!']);
    let parts = || trimmed.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let is_mostly_digits = |part: &str| {
        let digits = part.bytes().filter(u8::is_ascii_digit).count();
        (digits > 3 || part.starts_with(['0', '1'])) && 2 * digits > part.len()
    };
    let is_numbers = parts().all(|part| number(part, alphabet).is_some());
    match (parts().count(), number(trimmed, alphabet)) {
        (_, Some(cell)) => tokens.push(Token::Number(cell)),
        // Dots and question marks stand for what is missing. Other marks are rules, arrows and bullets.
        (0, _) if word.contains("..") || word.contains(['…', '?']) => {
            tokens.push(Token::Text(word))
        }
        (1 | 2, _) if is_numbers && trimmed.contains(['.', '?']) => {
            tokens.push(Token::Damaged(word))
        }
        _ if word.contains(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok() => {
            tokens.push(Token::Damaged(word))
        }
        _ if is_numbers => {
            tokens.extend(parts().filter_map(|part| number(part, alphabet)).map(Token::Number))
        }
        _ if parts().any(is_mostly_digits) => tokens.push(Token::Damaged(word)),
        _ => tokens.push(Token::Text(word)),
    }
}

/// Drops the `3.`, `3)` or `3:` that opens an item of a numbered list.
fn without_item_number(line: &str) -> &str {
    let Some((first, rest)) = line.trim().split_once(char::is_whitespace) else { return line };
    let is_label = first.len() <= 7 && first.strip_suffix(['.', ')', ':']).is_some_and(is_decimal);
    // NumPy prints whole floating-point numbers as `0. 1. 1.`
    let next =
        rest.split(|c: char| c.is_whitespace() || "],".contains(c)).find(|it| !it.is_empty());
    let is_float =
        first.ends_with('.') && next.is_some_and(|it| it.len() <= 3 && it.ends_with('.'));
    if is_label && !is_float { rest } else { line }
}

/// The tokens of a line that has no comment.
pub(super) fn tokens(line: &str, alphabet: Alphabet) -> Vec<Token<'_>> {
    let is_in_word = |c: char| c.is_alphanumeric() || "_.+-'/:?!…".contains(c);
    let mut tokens = vec![];
    for piece in without_item_number(line).split_inclusive(|c| !is_in_word(c)) {
        let word = piece.trim_end_matches(|c| !is_in_word(c));
        if !is_decimal(word) && is_date_or_time(word) {
            tokens.push(Token::Text(word));
        } else if !word.is_empty() {
            let is_unit = UNITS.iter().any(|unit| word.starts_with(unit));
            if is_unit
                && matches!(tokens.last(), Some(Token::Number(size)) if size.digits.len() <= 4)
            {
                tokens.pop();
            }
            for (i, part) in word.split(':').enumerate() {
                tokens.extend((i > 0).then_some(Token::Mark(':')));
                push_word(&mut tokens, part, alphabet);
            }
        }
        let mark = piece[word.len()..].chars().next().filter(|&c| "()[]{};=\"".contains(c));
        tokens.extend(mark.map(Token::Mark));
    }
    tokens
}
