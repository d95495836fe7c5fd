//! The tokens of the subset. Directives, delays, strengths and comments that steer a tool leave
//! no trace in Yosys's syntax tree, so they are stopped here.

use num_bigint::BigUint;

use super::outside::{Checked, outside};
use crate::catalogue::is_keyword;

const KEYWORDS: &str = "module endmodule input output wire reg integer signed genvar parameter \
    localparam assign always initial posedge negedge or begin end if else case casez default endcase for \
    generate endgenerate function automatic endfunction";
const FUNCTIONS: [&str; 3] = ["$clog2", "$signed", "$unsigned"];
const PUNCTUATION: &str = "+-*/%&|^~!<>=?:;,()[]{}";
/// These ask a tool to leave something alone or not to warn of it, and change no behaviour.
const ATTRIBUTES: [&str; 6] =
    ["unused", "keep", "keep_hierarchy", "dont_touch", "mark_debug", "syn_keep"];
/// The words with which a comment addresses a tool.
const ADDRESSEES: &str = "synopsys synthesis pragma verilator cadence ambit exemplar altera \
    xilinx rtl_synthesis $synthesis $s";
const HARMLESS_TO_VERILATOR: [&str; 5] =
    ["lint_off", "lint_on", "lint_save", "lint_restore", "split_var"];

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// The text with comments, directives and attributes blanked out, and every line where it was.
pub(super) fn bare(text: &str) -> Checked<String> {
    let text = text.replace("\r\n", "\n");
    if let Some(at) = text.find(|c: char| c.is_control() && !"\n\t\x0c".contains(c)) {
        let (line, c) = (1 + text[..at].matches('\n').count(), text[at..].chars().next());
        outside!(
            line,
            "the control character {:?}: save the file as plain text, with LF or CR LF",
            c.unwrap_or_default()
        );
    }
    let (mut bare, mut rest, mut line, mut before) = (String::new(), &*text, 1, [""; 2]);
    while !rest.is_empty() {
        let piece = if let Some(blank) = blank(rest, before[1], line)? {
            bare.extend(blank.chars().map(|c| if c == '\n' { c } else { ' ' }));
            blank
        } else {
            let token = token(rest, before, line)?;
            before = [before[1], token];
            bare += token;
            token
        };
        line += piece.matches('\n').count();
        rest = &rest[piece.len()..];
    }
    Ok(bare)
}

/// The white space, comment, directive or attribute that `rest` starts with.
fn blank<'a>(rest: &'a str, previous: &str, line: usize) -> Checked<Option<&'a str>> {
    let whole_line = || leading(rest, |c| c != '\n');
    let enclosed = |close: &str| match rest[2..].find(close) {
        Some(end) => Ok(&rest[..end + 4]),
        None => outside!(line, "{} is never closed: add {close}", &rest[..2]),
    };
    Ok(Some(match rest.as_bytes() {
        [c, ..] if c.is_ascii_whitespace() => leading(rest, |c| c.is_ascii_whitespace()),
        [b'/', b'/', ..] if whole_line().ends_with('\\') => {
            outside!(line, "a comment that ends with \\ may go on in the next line: remove the \\")
        }
        [b'/', b'/', ..] => comment(whole_line(), line)?,
        [b'/', b'*', ..] => comment(enclosed("*/")?, line)?,
        [b'(', b'*', ..] if previous != "@" => attributes(enclosed("*)")?, line)?,
        [b'`', ..] => {
            directive(leading(rest, |c| c != '\n').split("//").next().unwrap_or(rest), line)?
        }
        _ => return Ok(None),
    }))
}

fn comment(text: &str, line: usize) -> Checked<&str> {
    let mut words = text.trim_matches(['/', '*']).split_whitespace();
    let [first, second] = [(); 2].map(|()| words.next().unwrap_or_default());
    let is_addressed = ADDRESSEES
        .split(' ')
        .any(|tool| first == tool || first.eq_ignore_ascii_case(tool) && second.contains('_'));
    if is_addressed && !(first == "verilator" && HARMLESS_TO_VERILATOR.contains(&second)) {
        outside!(
            line,
            "the comment `{first} {second}` steers some tools and not others: remove or reword it"
        );
    }
    Ok(text)
}

fn attributes(text: &str, line: usize) -> Checked<&str> {
    for attribute in text[2..text.len() - 2].split(',') {
        let (name, value) = attribute.split_once('=').unwrap_or((attribute, ""));
        let value = value.trim();
        let value =
            value.strip_prefix('"').and_then(|value| value.strip_suffix('"')).unwrap_or(value);
        if !ATTRIBUTES.contains(&&*name.trim().to_lowercase()) || !value.chars().all(in_name) {
            outside!(
                line,
                "the attribute `{}` may change what a tool builds: remove it",
                attribute.trim()
            );
        }
    }
    Ok(text)
}

/// Only those that cannot change a core without delays or implicit nets, on a line of their own.
fn directive(text: &str, line: usize) -> Checked<&str> {
    let name = leading(&text[1..], in_name);
    let argument = text[1 + name.len()..].trim();
    let is_harmless = match name {
        "timescale" => argument.chars().all(|c| "01munpfs/ \t".contains(c)),
        "default_nettype" => ["none", "wire"].contains(&argument),
        "resetall" => argument.is_empty(),
        _ => outside!(
            line,
            "the directive `{name} can give each tool another text: write the text out"
        ),
    };
    if !is_harmless {
        outside!(line, "`{name} with {argument:?}: give it a plain value, on a line of its own");
    }
    Ok(text)
}

/// The token that `rest` starts with, after the two tokens `before`.
fn token<'a>(rest: &'a str, before: [&str; 2], line: usize) -> Checked<&'a str> {
    let first = rest.chars().next().unwrap_or_default();
    let (word, after) = (leading(rest, in_name), rest[first.len_utf8()..].trim_start());
    let is_name = |token: &str| token.starts_with(in_name) && !is_keyword(token);
    match first {
        _ if before[1] == "always" && first != '@' => {
            outside!(line, "always without @, which never waits: use always @*")
        }
        '0'..='9' | '\'' => return number(rest, line),
        '$' if !FUNCTIONS.contains(&word) => outside!(line, "the system task {word}: remove it"),
        _ if is_keyword(word) && !KEYWORDS.split(' ').any(|keyword| keyword == word) => {
            outside!(line, "the keyword {word}: write the core without it")
        }
        _ if !word.is_empty() => return Ok(word),
        '#' if after.starts_with('(') && is_name(before[1]) && before[0] != ":" => {}
        '#' => outside!(line, "a delay, which only simulators keep: remove it"),
        '@' if before[1] == "always" && after.starts_with(['(', '*']) => {}
        '@' => outside!(line, "an event control anywhere but in `always @(…)`: remove it"),
        '.' if ["(", ","].contains(&before[1]) => {}
        '.' => outside!(line, "a hierarchical name or a real number: use ports and integers"),
        '"' => outside!(line, "a string: use a number"),
        '\\' => outside!(line, "an escaped name: use letters, digits and _"),
        _ if PUNCTUATION.contains(first) => {}
        _ => outside!(line, "the character {first:?}: remove it"),
    }
    Ok(&rest[..1])
}

fn number(rest: &str, line: usize) -> Checked<&str> {
    let size = leading(rest, in_name);
    let value = |digits: &str, base| BigUint::parse_bytes(digits.as_bytes(), base);
    let Some(based) = rest[size.len()..].trim_start().strip_prefix('\'') else {
        return match value(size, 10) {
            Some(number) if number.bits() < 32 => Ok(size),
            _ => outside!(line, "the number {size} is no 32-bit integer: give it a size"),
        };
    };
    let based = based.strip_prefix(['s', 'S']).unwrap_or(based);
    let base = match based.chars().next().map(|base| base.to_ascii_lowercase()) {
        Some('b') => 2,
        Some('o') => 8,
        Some('d') => 10,
        Some('h') => 16,
        _ => outside!(line, "a number without a base: write it as 4'd0"),
    };
    let tail = based[1..].trim_start();
    let digits = leading(tail, |c| in_name(c) || c == '?');
    if size.is_empty() && value(digits, base).is_none_or(|number| number.bits() > 32) {
        outside!(
            line,
            "tools give the unsized number '{}{digits} different widths: give it a size",
            &based[..1]
        );
    }
    Ok(&rest[..rest.len() - tail.len() + digits.len()])
}
