//! The numbers in a file that a person saved, without its titles, labels, brackets and comments.

use crate::error::{Result, refuse};

/// Fewer digits than this beside a word are more likely part of a title than of a code.
const FEWEST_BESIDE_WORDS: usize = 8;
/// A code that flips bit 10 has far more digits than this.
pub(super) const FEWEST_IN_WIDE_CODES: usize = 1024;
/// A short number before one of these tells a code's size.
const UNITS: [&str; 4] = ["bits", "steps", "flips", "words"];

/// The numbers on one line, as written.
#[derive(Clone, Debug)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// A blank line or a title comes before it.
    pub starts_block: bool,
    pub numbers: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Number(&'a str),
    Word,
    /// An opening bracket after `=`.
    Assigned,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_binary(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte == b'0' || byte == b'1')
}

fn unprefixed(text: &str) -> &str {
    text.strip_prefix("0b").or(text.strip_prefix("0B")).unwrap_or(text)
}

fn is_date_or_time(text: &str) -> bool {
    let parts: Vec<&str> = text.split(['-', '/', ':']).collect();
    let lengths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
    parts.iter().all(|part| is_number(part))
        && (matches!(lengths[..], [4, 2, 2] | [1 | 2, 1 | 2, 4])
            || text.contains(':') && matches!(lengths[..], [2, 2] | [2, 2, 2]))
}

/// `text` with its comments blanked, its lines ended by `\n`, and `5'b01` written as `0b01`.
pub(super) fn plain(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut parts = text.split("/*");
    let mut whole = parts.next().unwrap_or_default().to_string();
    for part in parts {
        match part.split_once("*/") {
            Some((comment, rest)) => whole.extend(comment.matches('\n').chain([" ", rest])),
            None => whole.extend([" ", part]),
        }
    }
    let mut plain = String::new();
    for line in whole.split('\n') {
        let line = line.split(['#', '%']).next().and_then(|line| line.split("//").next());
        let mut pieces = line.unwrap_or_default().split("'b").peekable();
        while let Some(piece) = pieces.next() {
            match pieces.peek().is_some_and(|next| next.starts_with(['0', '1'])) {
                true => plain.extend([piece.trim_end_matches(|c: char| c.is_ascii_digit()), " 0b"]),
                false => plain.extend([piece, " "]),
            }
        }
        plain.push('\n');
    }
    plain
}

/// A [`plain`] text with numbers for its flips past 9, if those are letters that stand apart.
pub(super) fn with_lone_letters_read(text: &str) -> Option<String> {
    let line = |line: &str| {
        let parts = line.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
        let flip = |part: &str| u8::from_str_radix(part, 13).ok().filter(|_| part.len() == 1);
        match parts.map(flip).collect::<Option<Vec<u8>>>() {
            Some(flips) if flips.iter().any(|&bit| bit > 9) => format!("{flips:?}"),
            _ => line.into(),
        }
    };
    let read = text.split('\n').map(line).collect::<Vec<_>>().join("\n");
    (read != text && read.len() > 2 * FEWEST_IN_WIDE_CODES).then_some(read)
}

/// Flips among which some are written as letters. `c` is bit 12 where they are counted from 1.
fn has_lettered_flips(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_digit())
        && text.bytes().all(|byte| matches!(byte.to_ascii_lowercase(), b'0'..=b'9' | b'a'..=b'c'))
}

fn tokens(number: usize, line: &str, is_long: bool) -> Result<Vec<Token<'_>>> {
    let mut tokens = vec![];
    for (side, text) in line.split('=').enumerate() {
        if side > 0 {
            let opens = text.trim_start().starts_with(['[', '(', '{', '"', '\'']);
            tokens.push(if opens { Token::Assigned } else { Token::Word });
        }
        let mut chunks = text
            .split(|c: char| c.is_whitespace() || ",;|[({}]\"'`".contains(c))
            .filter(|chunk| !chunk.is_empty())
            .peekable();
        while let Some(chunk) = chunks.next() {
            let is_label = chunk
                .strip_suffix(['.', ':', ')'])
                .is_some_and(|label| is_number(label) && label.len() <= 6);
            let closes_list = chunk.ends_with(')') && text.contains('(');
            let opens_line = !matches!(tokens.last(), Some(Token::Number(_))) && !closes_list;
            if is_label && opens_line && chunks.peek().is_some() {
                continue;
            }
            let is_size = chunk.len() <= 4
                && chunks
                    .peek()
                    .is_some_and(|next| UNITS.iter().any(|unit| next.starts_with(unit)));
            if is_size || is_date_or_time(chunk.trim_end_matches(['.', ')'])) {
                tokens.push(Token::Word);
                continue;
            }
            let whole = chunk
                .split_once('.')
                .filter(|(_, zeros)| is_number(zeros) && zeros.bytes().all(|byte| byte == b'0'));
            for part in whole
                .map_or(chunk, |(whole, _)| whole)
                .split(|c: char| !c.is_alphanumeric())
                .filter(|part| !part.is_empty())
            {
                let bare = unprefixed(part);
                let digits = part.bytes().filter(u8::is_ascii_digit).count();
                match () {
                    () if is_long && has_lettered_flips(part) && !is_binary(bare) => {
                        tokens.push(Token::Number(part))
                    }
                    () if is_number(bare) => tokens.push(Token::Number(bare)),
                    () if digits <= 3 && !part.starts_with(['0', '1'])
                        || 2 * digits <= part.len() =>
                    {
                        tokens.push(Token::Word)
                    }
                    () => {
                        let stray = part.chars().find(|c| !c.is_ascii_digit()).unwrap_or_default();
                        refuse!(
                            "line {number} has {stray:?} among its digits: correct it, or start the line with # if it is no code"
                        )
                    }
                }
            }
        }
    }
    Ok(tokens)
}

fn digits(numbers: &[&str]) -> usize {
    numbers.iter().map(|number| number.len()).sum()
}

/// The rows of a [`plain`] text. A few digits beside words count only if most of the file is like that.
pub(super) fn rows(text: &str) -> Result<Vec<Row<'_>>> {
    let mut lines = vec![];
    let mut parts = text.split(|c: char| !c.is_alphanumeric());
    let is_long = text.bytes().filter(u8::is_ascii_digit).count() > FEWEST_IN_WIDE_CODES
        && parts.any(|part| {
            let is_plain = is_number(part) || is_binary(unprefixed(part));
            let is_no_title = part.len() >= FEWEST_BESIDE_WORDS || part.starts_with('0');
            is_no_title && has_lettered_flips(part) && !is_plain
        });
    for (line, text) in (1..).zip(text.split('\n')) {
        let tokens = tokens(line, text, is_long)?;
        let number = |token: &Token<'_>| matches!(token, Token::Number(_));
        let runs = tokens.chunk_by(|a, b| number(b) && (number(a) || *a == Token::Assigned));
        let (mut sure, mut doubtful) = (vec![], vec![]);
        for run in runs.filter(|run| run.iter().any(number)) {
            let numbers: Vec<&str> = run
                .iter()
                .filter_map(
                    |token| if let Token::Number(number) = *token { Some(number) } else { None },
                )
                .collect();
            let is_sure = run.len() == tokens.len()
                || run[0] == Token::Assigned
                || digits(&numbers) >= FEWEST_BESIDE_WORDS;
            if is_sure { sure.extend(numbers) } else { doubtful = numbers }
        }
        lines.push((line, sure, doubtful));
    }
    let [sure, doubtful] = [true, false].map(|sure| {
        lines.iter().map(|line| digits(if sure { &line.1 } else { &line.2 })).sum::<usize>()
    });
    let (mut rows, mut starts_block) = (vec![], true);
    for (line, certain, possible) in lines {
        let numbers = if certain.is_empty() && doubtful > sure { possible } else { certain };
        let is_empty = numbers.is_empty();
        rows.extend((!is_empty).then_some(Row { line, starts_block, numbers }));
        starts_block = is_empty;
    }
    Ok(rows)
}

/// The rows without their first numbers, or else their last, if those count the rows, perhaps with a few gaps.
pub(super) fn without_numbering<'a>(rows: &[Row<'a>]) -> Option<Vec<Row<'a>>> {
    let without = |place: fn(&Row) -> usize| {
        let number = |row: &Row| row.numbers[place(row)].parse::<u64>().ok();
        let counted = rows.windows(2).filter(|pair| {
            number(&pair[0]).zip(number(&pair[1])).is_some_and(|(a, b)| b.checked_sub(a) == Some(1))
        });
        let bare = |row: &Row<'a>| {
            let mut bare = row.clone();
            bare.numbers.remove(place(row));
            bare
        };
        let is_numbered = rows.len() > 1 && 4 * counted.count() >= 3 * (rows.len() - 1);
        let bare: Vec<Row> =
            rows.iter().filter(|row| is_numbered && row.numbers.len() > 1).map(bare).collect();
        (bare.len() + 1 >= rows.len() && !bare.is_empty()).then_some(bare)
    };
    without(|_| 0).or_else(|| without(|row| row.numbers.len() - 1))
}

/// The columns of a table that has a few.
pub(super) fn columns<'a>(rows: &[Row<'a>]) -> Vec<Vec<Row<'a>>> {
    let width = rows
        .iter()
        .map(|row| row.numbers.len())
        .max()
        .filter(|&width| (2..=3).contains(&width) && rows.len() >= 4);
    let cell = |row: &Row<'a>, k: usize| Some(Row { numbers: vec![*row.numbers.get(k)?], ..*row });
    (0..width.unwrap_or(0)).map(|k| rows.iter().filter_map(|row| cell(row, k)).collect()).collect()
}
