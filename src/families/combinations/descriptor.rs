//! `combinations`

use super::model::Queues;
use crate::families::prelude::*;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "combinations",
    about: "The subsets of K of N things, with one replaced in each step",
    uses: "decoders that guess the noise, and choosing features",
    flags: &[
        Flag::new("n", Kind::Number("N"), "The things to choose from, up to 65,536"),
        Flag::new("k", Kind::Number("K"), "How many are chosen, up to 1,024"),
    ],
    shape: |given| {
        let n = needed(given.number("n")?, "n", "combinations")?;
        Ok(Code::combinations(n, needed(given.number("k")?, "k", "combinations")?)?)
    },
    algorithms: &[PIPELINED],
    extras: Extras {
        degenerate: |given| match (
            given.number::<usize>("n").ok()??,
            given.number::<usize>("k").ok()??,
        ) {
            (n, _) if n > crate::code::MAX_RADIX as usize => None,
            (n, 0) => Some(Degenerate::EmptyWord("0".repeat(n))),
            (n, k) => (k > n).then_some(Degenerate::NoWords),
        },
        walk: super::walk::walk,
        notations: &[MASK],
        view: |_| View::Braid,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware {
        plan: |brief, _, own| match brief.options.programmable {
            true => super::programmable::plan(brief.code),
            false => own(brief.request),
        },
        has_mask: true,
        programmable: Some(super::programmable::PROGRAMMABLE),
        ..Hardware::stated(
            &[super::programmable::KIND],
            Statement::of_the_word(include_str!("statement.svh")),
        )
    },
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: &[|digits| Code::combinations(80.max(digits + 16), digits)],
    model: |code, rank| Box::new(Queues::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::announcing(
        super::circuit::engine,
        lemmas!["src/families/combinations/lemmas.svh"],
    )
    .staged(),
};

const MASK: Notation = Notation {
    name: "mask",
    help: "For combinations: N bits, with 1 for each chosen index and index 0 on the right",
    refusal: "only a subset has a mask: use the code combinations",
    is_bits: true,
    write: |code, word, text| {
        text.resize(text.len() + code.highest() as usize + 1, b'0');
        let end = text.len() - 1;
        word.iter().for_each(|&index| text[end - index as usize] = b'1');
    },
    read: |code, text| {
        let bits = text.trim().trim_start_matches("0b").replace(['_', ' '], "");
        let word: Vec<Digit> =
            (0..).zip(bits.bytes().rev()).filter(|bit| bit.1 == b'1').map(|bit| bit.0).collect();
        let (n, k) = (code.highest() as usize + 1, code.digits());
        let is_mask =
            bits.len() == n && word.len() == k && bits.bytes().all(|bit| b"01".contains(&bit));
        is_mask.then_some(word).ok_or(format!("write a mask as {n} bits, of which {k} are 1"))
    },
};
