//! `bell`

use super::prelude::*;
use crate::circuit::engines::bell;
use crate::code::push_number;
use crate::model::bell::Bell;

pub(super) const CODE: Descriptor = Descriptor {
    name: "bell",
    about: "The partitions of a set",
    flags: &[DIGITS],
    shape: |given| Code::bell(given.digits("bell")?),
    algorithms: &[
        staged!(&[Code::bell], Untimed("record + SLACK", "record - SLACK")),
        algorithm!(
            "loopless",
            &[Code::bell],
            Bell,
            |code, rank| bell::engine(&Bell::at(code.shape(), rank), code.digit_bits()),
            Loopless("|(moving & record)", "|moving")
        ),
    ],
    extras: Extras { walk: model::pipelined::growth, notations: &[PARTITION], ..Extras::NONE },
    #[cfg(test)]
    samples: Samples {
        small: || [1, 2, 3, 5, 6].map(Code::bell).into(),
        any: || (1..8usize).prop_map(Code::bell).boxed(),
        shells: |_| vec![],
    },
};

const PARTITION: Notation = Notation {
    name: "partition",
    help: "For bell: the blocks of a set partition",
    refusal: "only Bell strings are set partitions: use the code bell",
    write: push_partition,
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
