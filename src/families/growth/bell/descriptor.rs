//! `bell`

use super::model::Bell;
use crate::code::push_number;
use crate::families::growth::descriptor::PIPELINED as STAGES;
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
        (digits, None) => Ok(Code::bell(digits)?),
        (digits, Some(blocks)) => Ok(Code::bell_with_max_blocks(digits, blocks)?),
    },
    algorithms: &[PIPELINED, LOOPLESS],
    extras: Extras {
        walk: crate::families::growth::walk::walk,
        notations: &[PARTITION],
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware::stated(
        crate::families::growth::descriptor::KINDS,
        crate::families::growth::statement::STATEMENT,
    ),
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const PIPELINED: Algorithm = Algorithm {
    domain: ANY,
    examples: &[Code::bell, |digits| Code::bell_with_max_blocks(digits, 4)],
    ..STAGES
};

const LOOPLESS: Algorithm = Algorithm {
    name: "loopless",
    domain: ("any shape without a limit on the blocks", |code| {
        code.shape::<Growth>().statistic == Statistic::Largest(0)
    }),
    examples: &[Code::bell],
    model: |code, rank| Box::new(Bell::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe {
        longest: 32,
        ..Recipe::new(
            |code, rank| super::circuit::engine(&Bell::at(code.shape(), rank), code.digit_bits()),
            lemmas![
                "src/families/growth/max_right/lemmas.svh",
                "src/circuit/engine/focus.svh",
                "src/families/growth/bell/lemmas.svh"
            ],
        )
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
