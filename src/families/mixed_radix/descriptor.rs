//! `reflected`

use super::algorithm_h::circuit as algorithm_h;
use super::algorithm_h::model::AlgorithmH;
use super::counter::circuit as counter;
use super::counter::model::Counter;
use super::memoryless::model::Memoryless;
use super::pegs::bucharest_plus_plus::circuit as bucharest_plus_plus;
use super::pegs::bucharest_plus_plus::model::BucharestPlusPlus;
use super::pegs::even::circuit as even;
use super::pegs::even::model::Even;
use super::pegs::model::played;
use super::pegs::odd::circuit as odd;
use super::pegs::odd::model::Odd;
use super::pipelined::circuit as pipelined;
use super::reflected::Reflected;
use super::work_ahead::circuit as work_ahead;
use super::work_ahead::model::WorkAhead;
use crate::circuit::engine::memoryless;
use crate::code::spell;
use crate::families::prelude::*;

pub(crate) const CODE: Descriptor = Descriptor {
    name: "reflected",
    about: "Mixed radices: each digit sweeps up, then down",
    uses: "sweeps and sums that update one term a step, and counters that cross clocks",
    flags: RADICES,
    shape: |given| Code::reflected(&given.radices("reflected")?),
    algorithms: &[
        PIPELINED,
        algorithm!("algorithm-h", FIVE, AlgorithmH => algorithm_h, Loopless("retiring = moving & digit_finishing", "retiring = moving"))
            .proved_by(lemmas!["src/families/mixed_radix/digit/lemmas.svh", "src/circuit/engine/focus.svh"]),
        Algorithm {
            name: "hanoi",
            domain: ("radix 2", |code| radices(code, |radix, _| radix == 2)),
            examples: &[uniform::<2>],
            ..EVEN
        },
        Algorithm {
            name: "bucharest",
            domain: ("radix 3", |code| radices(code, |radix, _| radix == 3)),
            examples: &[uniform::<3>],
            ..ODD
        },
        ODD,
        EVEN,
        Algorithm {
            domain: ("odd radices", |code| radices(code, |radix, _| radix % 2 == 1)),
            lemmas: lemmas!["src/families/mixed_radix/digit/lemmas.svh", "src/families/mixed_radix/pegs/bucharest_plus_plus/lemmas.svh", "src/families/mixed_radix/pegs/lemmas.svh"],
            pegs: Some(|code, rank| played(BucharestPlusPlus::at(code.shape(), rank))),
            ..algorithm!("bucharest++", FIVE, BucharestPlusPlus => bucharest_plus_plus, Loopless("falling ? 2'd0 : 2'd2", "falling ? 2'd2 : 2'd0"))
        },
        algorithm!("work-ahead", FIVE, WorkAhead => work_ahead, Loopless("(at_end >> 1)", "at_end")).proved_by(lemmas!["src/families/mixed_radix/digit/lemmas.svh", "src/families/mixed_radix/work_ahead/lemmas.svh"]),
        algorithm!(
            "counter",
            &[uniform::<5>, uniform::<2>],
            Counter,
            |code, rank| counter::engine(code.shape(), rank),
            Scanning("carried & ~at_end", "carried")
        ).proved_by(lemmas!["src/families/mixed_radix/digit/lemmas.svh", "src/families/mixed_radix/counter/lemmas.svh"]),
        algorithm!(
            "memoryless",
            FIVE,
            Memoryless,
            memoryless::reflected,
            Scanning("down = odd", "down = ~odd")
        ).proved_by(lemmas!["src/circuit/engine/memoryless.svh"]),
    ],
    extras: Extras {
        dense: |code| without_ones(code, Code::reflected),
        walk: crate::families::mixed_radix::walk::reflected,
        statement: Some(Statement::REFLECTED),
        is_programmable: true,
        ranking: Some(crate::circuit::ranking::reflected),
        cycle: Some(cycle),
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || SMALL_RADICES.map(Code::reflected).into(),
        any: || any_radices().prop_map(|radices| Code::reflected(&radices)).boxed(),
        shells: |_| vec![],
    },
};

const FIVE: &[Example] = &[uniform::<5>];

const PIPELINED: Algorithm = scouted!(
    FIVE,
    |code, rank| tiers_or(
        crate::families::mixed_radix::walk::reflected(code, rank, in_place(code)),
        || { AlgorithmH::at(code.shape(), rank) }
    ),
    pipelined::reflected,
    "src/families/mixed_radix/digit/lemmas.svh",
    Untimed("~turn", "turn")
);

const ODD: Algorithm = Algorithm {
    domain: ("one odd radix", |code| radices(code, |radix, most| radix == most && radix % 2 == 1)),
    lemmas: lemmas![
        "src/families/mixed_radix/digit/lemmas.svh",
        "src/families/mixed_radix/pegs/odd/lemmas.svh",
        "src/families/mixed_radix/pegs/lemmas.svh"
    ],
    pegs: Some(|code, rank| played(Odd::at(code.shape(), rank))),
    ..algorithm!("odd", FIVE, Odd => odd, Loopless("RIGHTMOST &", "RIGHTMOST |"))
};

const EVEN: Algorithm = Algorithm {
    domain: ("one even radix", |code| radices(code, |radix, most| radix == most && radix % 2 == 0)),
    lemmas: lemmas![
        "src/families/mixed_radix/digit/lemmas.svh",
        "src/families/mixed_radix/pegs/even/lemmas.svh",
        "src/families/mixed_radix/pegs/lemmas.svh"
    ],
    pegs: Some(|code, rank| played(Even::at(code.shape(), rank))),
    ..algorithm!("even", &[uniform::<4>], Even => even, Loopless("place <= (landing &", "place <= (landing |"))
};

fn uniform<const RADIX: u32>(digits: usize) -> Result<Code> {
    Code::reflected(&vec![RADIX; digits])
}

/// Whether each radix other than 1 `fits`, which is also given the largest.
fn radices(code: &Code, fits: fn(Digit, Digit) -> bool) -> bool {
    code.ranges().iter().all(|range| *range.end() == 0 || fits(range.end() + 1, code.highest() + 1))
}

fn cycle(code: &Code) -> Result<(usize, Digit)> {
    let Reflected(radices) = code.shape();
    let Some(even) = radices.iter().rposition(|radix| radix % 2 == 0) else {
        refuse!(
            "a cycle that toggles one wire per step has an even length: make a radix even, or drop --wrap"
        );
    };
    if radices[even + 1..].iter().any(|&radix| radix > 1) {
        let mut working = radices.to_vec();
        working[even..].rotate_left(1);
        refuse!(
            "one wire toggles at the wrap only if the slowest radix is even: give --radices {}",
            spell(&working, ",")
        );
    }
    Ok((even, (radices[even].next_power_of_two() - radices[even]) as Digit / 2))
}
