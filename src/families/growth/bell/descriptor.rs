//! `bell`

use super::circuit as bell;
use super::model::Bell;
use crate::code::push_number;
use crate::families::growth::shape::{Growth, Statistic};
use crate::families::prelude::*;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "bell",
    about: "The partitions of a set",
    uses: "clustering, and other searches over groupings",
    flags: &[
        DIGITS,
        Flag::new("max-blocks", Kind::Number("K"), "Only partitions into at most this many blocks"),
    ],
    shape: |given| match (given.digits("bell")?, given.number("max-blocks")?) {
        (digits, None) => Code::bell(digits),
        (digits, Some(blocks)) => Code::bell_with_max_blocks(digits, blocks),
    },
    algorithms: &[
        staged!(
            &[Code::bell, |digits| Code::bell_with_max_blocks(digits, 4)],
            Untimed("record + SLACK", "record - SLACK")
        ),
        Algorithm {
            longest: 32,
            lemmas: lemmas![
                "src/families/growth/max_right/lemmas.svh",
                "src/circuit/engine/focus.svh",
                "src/families/growth/bell/lemmas.svh"
            ],
            domain: ("any shape, without --max-blocks", |code| {
                code.shape::<Growth>().statistic == Statistic::Largest(0)
            }),
            ..algorithm!(
                "loopless",
                &[Code::bell],
                Bell,
                |code, rank| bell::engine(&Bell::at(code.shape(), rank), code.digit_bits()),
                Loopless("|(moving & record)", "|moving")
            )
        },
    ],
    extras: Extras {
        walk: crate::families::growth::walk::walk,
        notations: &[PARTITION],
        statement: Some(Statement::GROWTH),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || {
            let capped = [(1, 2), (4, 1), (2, 2), (7, 2), (5, 3), (7, 3), (6, 4), (3, 9)];
            let capped = capped.map(|(digits, blocks)| Code::bell_with_max_blocks(digits, blocks));
            [1, 2, 3, 5, 6].map(Code::bell).into_iter().chain(capped).collect()
        },
        any: || {
            let capped = (1..8usize, 1..6usize)
                .prop_map(|(digits, blocks)| Code::bell_with_max_blocks(digits, blocks));
            prop_oneof![(1..8usize).prop_map(Code::bell), capped].boxed()
        },
        shells: |_| vec![],
    },
};

const PARTITION: Notation = Notation {
    name: "partition",
    help: "For bell: the blocks of a set partition",
    refusal: "only Bell strings are set partitions: use the code bell",
    is_bits: false,
    write: push_partition,
    read: read_partition,
};

/// Element 1 is the slowest digit, and a digit is the number of its element's block.
fn push_partition(_: &Code, word: &[Digit], text: &mut Vec<u8>) {
    for block in 0..=word.iter().copied().max().unwrap_or(0) {
        let mut before: &[u8] = if block == 0 { b"{" } else { b" {" };
        for (element, _) in (1..).zip(word.iter().rev()).filter(|(_, digit)| **digit == block) {
            text.extend_from_slice(std::mem::replace(&mut before, b","));
            push_number(text, element);
        }
        text.push(b'}');
    }
}

/// The blocks and their elements may come in any order.
fn read_partition(code: &Code, text: &str) -> std::result::Result<Vec<Digit>, String> {
    let n = code.digits();
    let advice = format!("write a partition of 1 to {n} as {{1,3}} {{2}}, with each element once");
    let blocks = text.split(['{', '}', '[', ']', '(', ')', '|']);
    let mut homes = vec![None; n];
    for (block, elements) in blocks.enumerate() {
        for element in elements.split([',', ' ', '\t']).filter(|element| !element.is_empty()) {
            match element
                .parse()
                .ok()
                .and_then(|element: usize| homes.get_mut(element.checked_sub(1)?))
            {
                Some(home @ None) => *home = Some(block),
                _ => return Err(format!("{element:?} is no new element: {advice}")),
            }
        }
    }
    let (mut seen, mut word) = (vec![], vec![]);
    for (element, home) in (1..).zip(homes) {
        let home = home.ok_or_else(|| format!("{element} is in no block: {advice}"))?;
        seen.extend((!seen.contains(&home)).then_some(home));
        word.insert(0, seen.iter().take_while(|&&other| other != home).count() as Digit);
    }
    Ok(word)
}
