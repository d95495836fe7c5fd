//! `combinations`

use super::circuit as combinations;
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
        let n = needed(given.number("n")?, "--n", "combinations")?;
        Code::combinations(n, needed(given.number("k")?, "--k", "combinations")?)
    },
    algorithms: &[algorithm!(
        "pipelined",
        &[|digits| Code::combinations(80.max(digits + 16), digits)],
        Queues,
        combinations::engine,
        Untimed("(moves && short)", "(moves && !short)")
    )
    .proved_by(lemmas!["src/families/combinations/lemmas.svh"])],
    extras: Extras {
        degenerate: |given| match (
            given.number::<usize>("n").ok()??,
            given.number::<usize>("k").ok()??,
        ) {
            (n, _) if n > crate::code::MAX_RADIX as usize => None,
            (n, 0) => Some(Degenerate::EmptyWord("0".repeat(n))),
            (n, k) => (k > n).then_some(Degenerate::NoWords),
        },
        walk: crate::families::combinations::walk::walk,
        notations: &[MASK],
        view: |_| View::Braid,
        has_mask: true,
        statement: Some(Statement::of_the_word(include_str!("statement.svh"))),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || {
            let shapes =
                [(1, 1), (2, 1), (2, 2), (6, 1), (6, 5), (5, 5), (8, 4), (7, 3), (8, 6), (40, 2)];
            shapes.map(|(n, k)| Code::combinations(n, k)).into()
        },
        any: || {
            (1..7usize, 0..7usize).prop_map(|(k, spare)| Code::combinations(k + spare, k)).boxed()
        },
        shells: |_| vec![],
    },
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
