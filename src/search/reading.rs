//! Checking the codes in a file, as people save them.

use super::Flips;
use crate::code::{MAX_BITS, Rule, first_fault};
use crate::error::{Result, fail, refuse};

/// The digits of each line that has any, with its number.
fn lines(text: &str) -> Result<Vec<(usize, Flips)>> {
    let mut lines = vec![];
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        let content = line
            .split(['#', '%'])
            .next()
            .and_then(|line| line.split("//").next())
            .unwrap_or_default();
        let marks =
            content.chars().filter(|c| !c.is_whitespace() && !",;[]()\"'\u{feff}".contains(*c));
        match marks
            .map(|c| c.to_digit(10).map(|digit| digit as u8).ok_or(c))
            .collect::<std::result::Result<Flips, char>>()
        {
            Ok(digits) => lines.extend((!digits.is_empty()).then_some((number, digits))),
            Err(c) => refuse!(
                "line {number} has {c:?}: write a code as the bits flipped, 0102…, or as binary words, and start comments with #"
            ),
        }
    }
    Ok(lines)
}

/// The flips between binary words. A cycle need not repeat its first word.
fn flips_of_words(rule: Rule, words: &[(usize, Flips)]) -> Result<Flips> {
    let bits = words[0].1.len();
    if let Some((number, word)) = words.iter().find(|(_, word)| word.len() != bits) {
        refuse!(
            "line {number} has a word of {} bits, and the first has {bits}: give words of one length",
            word.len()
        );
    }
    if words[0].1.contains(&1) {
        fail!("line {}: step 0 is not at word 0, where a code starts", words[0].0);
    }
    let closing = (rule != Rule::Paths && words.len() == 1 << bits)
        .then(|| (words[words.len() - 1].0, words[0].1.clone()));
    let mut flips = vec![];
    for ((_, before), (number, after)) in words.iter().zip(words[1..].iter().chain(&closing)) {
        match &(0..bits).filter(|&i| before[i] != after[i]).collect::<Vec<_>>()[..] {
            [place] => flips.push((bits - 1 - place) as u8),
            _ if first_fault(rule, bits, &flips).is_some() => break,
            places => fail!(
                "line {number}: step {} changes {} bits instead of one",
                flips.len() + 1,
                places.len()
            ),
        }
    }
    Ok(flips)
}

/// Checks every code in `text`, and returns the bits of each.
pub(crate) fn check(rule: Rule, text: &str) -> Result<Vec<usize>> {
    let lines = lines(text)?;
    let Some((first_number, first)) = lines.first() else {
        refuse!("the file has no code: write one on each line, as the bits flipped")
    };
    let binary = lines.iter().all(|(_, digits)| digits.iter().all(|&digit| digit < 2));
    // The only lists of flips that look like words are those of one and two bits.
    let short_flips = |digits: &Flips| {
        digits.len() <= 4
            && [1, 2].iter().any(|&bits| {
                digits.len() == rule.length(bits) && first_fault(rule, bits, digits).is_none()
            })
    };
    let codes = if binary
        && lines.len() > 1
        && first.len() <= MAX_BITS
        && !lines.iter().all(|(_, digits)| short_flips(digits))
    {
        vec![(
            format!("the words from line {first_number}"),
            first.len(),
            flips_of_words(rule, &lines)?,
        )]
    } else {
        let code = |(number, flips): &(usize, Flips)| {
            let by_length = (1..=MAX_BITS).find(|&bits| rule.length(bits) == flips.len());
            (
                format!("line {number}"),
                by_length.unwrap_or(flips.iter().max().map_or(1, |&bit| usize::from(bit) + 1)),
                flips.clone(),
            )
        };
        lines.iter().map(code).collect()
    };
    for (place, bits, flips) in &codes {
        if let Some(fault) = first_fault(rule, *bits, flips) {
            fail!("{place}: {fault}");
        }
        if flips.len() < rule.length(*bits) {
            fail!(
                "{place}: step {} is missing, and a code of {bits} bits has {} steps",
                flips.len() + 1,
                rule.length(*bits)
            );
        }
    }
    Ok(codes.into_iter().map(|(_, bits, _)| bits).collect())
}
