//! What a descriptor gives to proofs: the files in `sim/` that state its code and its engines' invariants.

use num_bigint::BigUint;

use super::growth::shape::{Growth, Statistic};
use crate::circuit::cells::Vector;
use crate::code::{Code, Digit};

/// A file's path from the project's root, by which others include it, and its text.
pub(crate) type Included = (&'static str, &'static str);

/// The files at these paths.
macro_rules! lemmas {
    ($($path:literal),*) => {
        &[$(($path, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $path)))),*]
    };
}

pub(crate) use lemmas;

/// A code as a successor function. `sim/walk.sv` has the interface.
#[derive(Clone, Copy)]
pub(crate) struct Statement {
    pub source: &'static str,
    /// Whether it states this shape.
    pub covers: fn(&Code) -> bool,
    /// What it keeps beside the word of a rank: a number for each digit, or nothing.
    pub memory: fn(&Code, &BigUint) -> Vec<Digit>,
    /// The parameters that only this code has.
    pub constants: fn(&Code) -> Vec<(&'static str, Constant)>,
}

pub(crate) enum Constant {
    Number(usize),
    Text(&'static str),
    Bits(Vector),
}

impl Statement {
    pub const fn of_the_word(source: &'static str) -> Self {
        Self { source, covers: |_| true, memory: |_, _| vec![], constants: |_| vec![] }
    }

    pub const REFLECTED: Self = Self::of_the_word(include_str!("mixed_radix/statement.svh"));

    pub const GROWTH: Self = Self {
        memory: |code, rank| code.shape::<Growth>().locate(rank).1,
        constants: |code| {
            let Growth { statistic, slack, .. } = code.shape();
            let summary = match statistic {
                Statistic::Zero => "none",
                Statistic::Largest(_) | Statistic::Capped(_) => "largest",
                Statistic::Latest => "latest",
                Statistic::Ascents => "ascents",
            };
            vec![
                ("SUMMARY", Constant::Text(summary)),
                ("FLOOR", Constant::Number(statistic.initial())),
                ("CEILING", Constant::Number(statistic.ceiling() as usize)),
                ("SLACK", Constant::Bits(Vector::pack(slack, code.digit_bits()))),
            ]
        },
        ..Self::of_the_word(include_str!("growth/statement.svh"))
    };
}
