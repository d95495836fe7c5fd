//! `catalan`

use super::model::Catalan;
use crate::families::growth::descriptor::PIPELINED as STAGES;
use crate::families::prelude::*;

const TREES: &[Example] = &[|digits| Code::catalan(digits, 3), |digits| Code::catalan(digits, 2)];

pub(crate) const CODE: Descriptor = Descriptor {
    name: "catalan",
    about: "The k-ary trees",
    uses: "searches over tree shapes and bracketings",
    flags: &[DIGITS, Flag::new("k", Kind::Number("K"), "The children of each node (default 2)")],
    shape: |given| Ok(Code::catalan(given.digits("catalan")?, given.number("k")?.unwrap_or(2))?),
    algorithms: &[PIPELINED, LOOPLESS],
    extras: Extras {
        walk: crate::families::growth::walk::walk,
        notations: &[TREE],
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

const PIPELINED: Algorithm = Algorithm { domain: ANY, examples: TREES, ..STAGES };

const LOOPLESS: Algorithm = Algorithm {
    name: "loopless",
    domain: ANY,
    examples: TREES,
    model: |code, rank| Box::new(Catalan::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe {
        longest: 32,
        ..Recipe::new(
            |code, rank| {
                super::circuit::engine(&Catalan::at(code.shape(), rank), code.digit_bits())
            },
            lemmas!["src/families/growth/max_right/lemmas.svh", "src/circuit/engine/focus.svh"],
        )
    },
};

const TREE: Notation = Notation {
    name: "tree",
    help: "For catalan: a tree, with brackets for an inner node and a dot for a leaf",
    refusal: "only Catalan strings are trees: use the code catalan",
    is_bits: false,
    write: push_tree,
    read: read_tree,
};

/// Theorem 1 of Qiu, Sawada and Williams: in preorder, each inner node's digit is the number of
/// free places to the right of the place that it takes.
fn push_tree(code: &Code, word: &[Digit], text: &mut Vec<u8>) {
    let children = code.children();
    let (mut unfilled, mut free) = (vec![], 1);
    for digit in word.iter().rev().copied().chain([-1]) {
        for _ in digit + 1..free {
            text.push(b'.');
            unfilled.last_mut().into_iter().for_each(|places| *places -= 1);
            while unfilled.pop_if(|places| *places == 0).is_some() {
                text.push(b')');
                unfilled.last_mut().into_iter().for_each(|places| *places -= 1);
            }
        }
        text.extend((digit >= 0).then_some(b'('));
        unfilled.push(children);
        free = digit + children;
    }
}

fn read_tree(code: &Code, text: &str) -> std::result::Result<Vec<Digit>, String> {
    let marks: Vec<u8> = text.bytes().filter(|mark| !mark.is_ascii_whitespace()).collect();
    let (n, children) = (code.digits(), code.children());
    let (mut word, mut free, mut written) = (vec![], 1, vec![]);
    for &mark in marks.iter().take(n * (children as usize + 2) + 1) {
        word.extend((mark == b'(').then_some(free - 1));
        free += Digit::from(mark == b'(') * children - Digit::from(mark != b')');
    }
    word.reverse();
    if word.len() == n && word.iter().all(|&digit| digit >= 0) {
        push_tree(code, &word, &mut written);
    }
    if written.is_empty() || written != marks {
        return Err(format!(
            "this is no tree with {n} inner nodes of {children} children: put brackets around each node's children, and write a leaf as a dot"
        ));
    }
    Ok(word)
}
