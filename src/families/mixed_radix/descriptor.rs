//! `reflected`

use super::algorithm_h::model::AlgorithmH;
use super::counter::model::RankCounter;
use super::memoryless::model::Memoryless;
use super::pegs::bucharest_plus_plus::model::BucharestPlusPlus;
#[cfg(feature = "generator")]
use super::pegs::lessons;
use super::pegs::{even::model::Even, odd::model::Odd};
#[cfg(feature = "generator")]
use super::plan::{REFLECTED, REFLECTED_KINDS};
use super::radices::without_ones;
use super::reflected::Reflected;
use super::walk::{tiers_or, walk};
use super::work_ahead::model::WorkAhead;
use crate::code::spell;
use crate::error::refusal::Either;
use crate::families::prelude::*;
#[cfg(feature = "generator")]
use crate::interface::options::WRAP;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "reflected",
    about: "Mixed radices: each digit sweeps up, then down",
    uses: "sweeps and sums that update one term a step, and counters that cross clocks",
    flags: RADICES,
    shape: |given| Ok(Code::reflected(&given.radices("reflected")?)?),
    algorithms: &[
        PIPELINED,
        COMPACT,
        ALGORITHM_H,
        HANOI,
        BUCHAREST,
        ODD,
        EVEN,
        BUCHAREST_PLUS_PLUS,
        WORK_AHEAD,
        COUNTER,
        MEMORYLESS,
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::reflected),
        walk: super::walk::walk,
        ..Extras::NONE
    },
    #[cfg(feature = "generator")]
    hardware: Hardware {
        programmable: Some(super::programmable::loads::PROGRAMMABLE),
        plan: super::plan::reflected,
        outer_digit: Some(|code, word| code.shape::<Reflected>().outer_digit(word)),
        ring_step: Some(super::reversible::model::step),
        ranking: Some(super::ranking::RANKER),
        cycle: Some(cycle),
        ..Hardware::stated(REFLECTED_KINDS, STATEMENT)
    },
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

#[cfg(feature = "generator")]
const STATEMENT: Statement = Statement {
    ranking: Some(include_str!("ranking/statement.svh")),
    ..Statement::of_the_word(include_str!("statement.svh"))
};

const PIPELINED: Algorithm = Algorithm {
    name: "pipelined",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| tiers_or(walk, (code, rank), || AlgorithmH::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| REFLECTED.fastest(brief)).staged(),
};

const COMPACT: Algorithm = Algorithm {
    name: "compact",
    #[cfg(feature = "generator")]
    circuit: Recipe::choosing(|brief| REFLECTED.most_frugal(brief)),
    ..PIPELINED
};

const ALGORITHM_H: Algorithm = Algorithm {
    name: "algorithm-h",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| Box::new(AlgorithmH::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::algorithm_h::circuit::engine(&AlgorithmH::at(code.shape(), rank)),
        lemmas!["src/families/mixed_radix/digit/lemmas.svh", "src/circuit/engine/focus.svh"],
    )
    .taught(&super::algorithm_h::lesson::LESSON),
};

const HANOI: Algorithm = Algorithm {
    name: "hanoi",
    domain: ("radix 2", |code| radices(code, |radix, _| radix == 2)),
    examples: &[uniform::<2>],
    #[cfg(feature = "generator")]
    circuit: EVEN.circuit.taught(&lessons::HANOI),
    ..EVEN
};

const BUCHAREST: Algorithm = Algorithm {
    name: "bucharest",
    domain: ("radix 3", |code| radices(code, |radix, _| radix == 3)),
    examples: &[uniform::<3>],
    #[cfg(feature = "generator")]
    circuit: ODD.circuit.taught(&lessons::BUCHAREST),
    ..ODD
};

const ODD: Algorithm = Algorithm {
    name: "odd",
    domain: ("one odd radix", |code| radices(code, |radix, most| radix == most && radix % 2 == 1)),
    examples: FIVE,
    model: |code, rank| Box::new(Odd::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::pegs::odd::circuit::engine(&Odd::at(code.shape(), rank)),
        lemmas![
            "src/families/mixed_radix/digit/lemmas.svh",
            "src/families/mixed_radix/pegs/odd/lemmas.svh",
            "src/families/mixed_radix/pegs/lemmas.svh"
        ],
    )
    .taught(&lessons::ODD),
};

const EVEN: Algorithm = Algorithm {
    name: "even",
    domain: ("one even radix", |code| radices(code, |radix, most| radix == most && radix % 2 == 0)),
    examples: &[uniform::<4>],
    model: |code, rank| Box::new(Even::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::pegs::even::circuit::engine(&Even::at(code.shape(), rank)),
        lemmas![
            "src/families/mixed_radix/digit/lemmas.svh",
            "src/families/mixed_radix/pegs/even/lemmas.svh",
            "src/families/mixed_radix/pegs/lemmas.svh"
        ],
    )
    .taught(&lessons::EVEN),
};

const BUCHAREST_PLUS_PLUS: Algorithm = Algorithm {
    name: "bucharest++",
    domain: ("odd radices", |code| radices(code, |radix, _| radix % 2 == 1)),
    examples: FIVE,
    model: |code, rank| Box::new(BucharestPlusPlus::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| {
            super::pegs::bucharest_plus_plus::circuit::engine(&BucharestPlusPlus::at(
                code.shape(),
                rank,
            ))
        },
        lemmas![
            "src/families/mixed_radix/digit/lemmas.svh",
            "src/families/mixed_radix/pegs/bucharest_plus_plus/lemmas.svh",
            "src/families/mixed_radix/pegs/lemmas.svh"
        ],
    )
    .taught(&lessons::BUCHAREST_PLUS_PLUS),
};

const WORK_AHEAD: Algorithm = Algorithm {
    name: "work-ahead",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| Box::new(WorkAhead::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::work_ahead::circuit::engine(&WorkAhead::at(code.shape(), rank)),
        lemmas![
            "src/families/mixed_radix/digit/lemmas.svh",
            "src/families/mixed_radix/work_ahead/lemmas.svh"
        ],
    ),
};

const COUNTER: Algorithm = Algorithm {
    name: "counter",
    domain: ANY,
    examples: &[uniform::<5>, uniform::<2>],
    model: |code, rank| Box::new(RankCounter::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        |code, rank| super::counter::circuit::engine(code.shape(), rank),
        lemmas![
            "src/families/mixed_radix/digit/lemmas.svh",
            "src/families/mixed_radix/counter/lemmas.svh"
        ],
    ),
};

const MEMORYLESS: Algorithm = Algorithm {
    name: "memoryless",
    domain: ANY,
    examples: FIVE,
    model: |code, rank| Box::new(Memoryless::at(code.shape(), rank)),
    #[cfg(feature = "generator")]
    circuit: Recipe::new(
        super::memoryless::circuit::engine,
        lemmas!["src/circuit/engine/memoryless.svh"],
    ),
};

const FIVE: &[Example] = &[uniform::<5>];

fn uniform<const RADIX: u32>(digits: usize) -> Result<Code> {
    Code::reflected(&vec![RADIX; digits])
}

/// Whether each radix other than 1 `fits`, which is also given the largest.
fn radices(code: &Code, fits: fn(Digit, Digit) -> bool) -> bool {
    code.ranges().iter().all(|range| *range.end() == 0 || fits(range.end() + 1, code.highest() + 1))
}

#[cfg(feature = "generator")]
fn cycle(code: &Code) -> Checked<(usize, Digit)> {
    let Reflected(radices) = code.shape();
    let Some(even) = radices.iter().rposition(|radix| radix % 2 == 0) else {
        decline!(
            "a ring in which each step changes one digit has an even length"; "make a radix even"; "drop ",
            WRAP
        );
    };
    if radices[even + 1..].iter().any(|&radix| radix > 1) {
        let mut working = radices.to_vec();
        working[even..].rotate_left(1);
        let radices = Either(
            format!("--radices {}", spell(&working, ",")),
            format!("the radices {working:?}"),
        );
        decline!("the wrap changes one digit only if the slowest radix is even"; "give ", radices);
    }
    Ok((even, (radices[even].next_power_of_two() - radices[even]) as Digit / 2))
}
