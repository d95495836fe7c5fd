//! The circuits' own state against their models', and the checks on options.

use std::fmt::Debug;

use num_bigint::BigUint;
use rayon::prelude::*;

use crate::catalogue::samples::{ALGORITHMS, small_cores};
use crate::catalogue::*;
use crate::circuit::cells::{Outlined, Vector};
use crate::circuit::engine::ports::Engine;
use crate::circuit::engine::warm_up::tick;
use crate::code::{Code, Order, Step};
use crate::families::fully_growing::loopless::circuit as fully_growing;
use crate::families::growth::max_right::circuit as max_right;
use crate::families::half_growing::loopless::circuit as half_growing;
use crate::families::mixed_radix::algorithm_h::model::AlgorithmH;
use crate::families::mixed_radix::pegs::bucharest_plus_plus::model::BucharestPlusPlus;
use crate::families::mixed_radix::pegs::even::model::Even;
use crate::families::mixed_radix::pegs::odd::model::Odd;
use crate::families::mixed_radix::pegs::{
    bucharest_plus_plus::circuit as bucharest_plus_plus, even::circuit as even, odd::circuit as odd,
};
use crate::families::mixed_radix::work_ahead::model::WorkAhead;
use crate::families::mixed_radix::{
    algorithm_h::circuit as algorithm_h, modular::circuit as modular,
    work_ahead::circuit as work_ahead,
};
use crate::interface::Options;

/// Each register's path, with its value or else its start value.
fn registers(engine: &Engine, start: bool) -> Vec<(String, Vector)> {
    let mut all = vec![];
    engine.block().registers(&mut vec![], &mut |path, value, first| {
        all.push((path.join("."), if start { first } else { value }.clone()))
    });
    all.retain(|(path, _)| path != "moved" && !path.starts_with("lookahead."));
    all
}

/// An engine's start values are its model's state. So on every clock, the running engine has to
/// equal one that is built from the running model, in `witness` and in every other register.
fn mirrors<S: Order, M: Iterator<Item = Step> + PartialEq + Debug>(
    code: crate::error::Result<Code>,
    at: fn(&S, &BigUint) -> M,
    build: fn(&M) -> Engine,
    witness: &str,
) {
    let code = code.unwrap();
    let mut model = at(code.shape(), &BigUint::ZERO);
    let mut engine = build(&model);
    for rank in 0u32.. {
        tick(&mut engine, rank == 0);
        let seen = registers(&engine, false);
        assert!(seen.iter().any(|(path, _)| path == witness), "{code} has no {witness}");
        assert_eq!(seen, registers(&build(&model), true), "{code} at rank {rank}");
        assert_eq!(model, at(code.shape(), &rank.into()), "{code}: jumping to rank {rank}");
        if model.next().is_none() {
            return assert_eq!(code.count(), (rank + 1).into());
        }
    }
}

#[test]
fn pegs_dials_and_focus_pointers_equal_the_models_on_every_clock() {
    mirrors(
        Code::reflected(&[2, 5, 4, 2, 3]),
        AlgorithmH::at,
        algorithm_h::engine,
        "pointer_4.focus",
    );
    mirrors(Code::reflected(&[2; 7]), Even::at, even::engine, "disk_6.place");
    mirrors(Code::reflected(&[4; 4]), Even::at, even::engine, "disk_3.place");
    mirrors(Code::reflected(&[3; 5]), Odd::at, odd::engine, "digit_4.count");
    mirrors(Code::reflected(&[5; 3]), Odd::at, odd::engine, "digit_2.count");
    mirrors(
        Code::reflected(&[3, 7, 5, 3]),
        BucharestPlusPlus::at,
        bucharest_plus_plus::engine,
        "disk_3.place",
    );
    mirrors(
        Code::modular(&[2, 5, 4, 3]),
        crate::families::mixed_radix::modular::model::Loopless::at,
        modular::engine,
        "pointer_3.focus",
    );
    mirrors(
        Code::max_right(&[2, 5, 4, 3]),
        crate::families::growth::max_right::model::MaxRight::at,
        max_right::engine,
        "digit_3.start",
    );
}

/// The registers in `own` against those of an engine that is built for each rank. The others hold
/// what these imply, a clock early or late.
fn keeps_state(
    code: crate::error::Result<Code>,
    build: fn(&Code, &BigUint) -> Engine,
    own: &[&str],
) {
    let code = code.unwrap();
    let state = |engine: &Engine, start| {
        let mut all = registers(engine, start);
        // Level 0 of the fully-growing cube has no modes.
        let is_unused = |path: &str| {
            path.starts_with("level_0.") && path.ends_with("ing") && !path.contains("pair")
        };
        all.retain(|(path, _)| {
            own.iter().any(|name| path.ends_with(name)) && (!code.is_signed() || !is_unused(path))
        });
        all
    };
    let mut engine = build(&code, &BigUint::ZERO);
    for rank in 0..crate::code::small(&code.count()) - 1 {
        tick(&mut engine, rank == 0);
        let seen = state(&engine, false);
        assert!(own.iter().all(|name| seen.iter().any(|(path, _)| path.ends_with(name))), "{code}");
        assert_eq!(seen, state(&build(&code, &rank.into()), true), "{code} at rank {rank}");
    }
}

#[test]
fn the_loopless_cubes_keep_their_models_state_on_every_clock() {
    let own = ["index", "focus", "count", "rising", "outwards", "resizing"];
    keeps_state(Code::half_growing(5, 3), half_growing::engine, &own);
    let own =
        ["turn", "focus", "count", "leaving", "rewinding", "unwinding", "growing", "shrinking"];
    keeps_state(Code::fully_growing(4, 2), fully_growing::engine, &own);
    keeps_state(Code::fully_growing(6, 1), fully_growing::engine, &own);
}

#[test]
fn the_work_ahead_counter_and_queue_equal_the_models_on_every_clock() {
    for radices in [&[2; 9][..], &[3, 2, 2, 5, 2, 3]] {
        let code = Code::reflected(radices).unwrap();
        let mut model = WorkAhead::at(code.shape(), &BigUint::ZERO);
        let mut engine = work_ahead::engine(&model);
        for rank in 0..crate::code::small(&code.count()) - radices.len() as u64 {
            tick(&mut engine, rank == 0);
            let [seen, expected] =
                [(&engine, false), (&work_ahead::engine(&model), true)].map(|(engine, start)| {
                    let mut all = registers(engine, start);
                    let held = all.iter().find(|(path, _)| path == "held").unwrap().1.clone();
                    all.retain(|(path, _)| {
                        path.strip_prefix("slot_").is_none_or(|i| held.get_bit(i.parse().unwrap()))
                    });
                    all
                });
            assert_eq!(seen, expected, "{code} at rank {rank}");
            model.next();
        }
    }
}

#[test]
fn one_wire_toggles_at_every_step_and_at_the_wrap() {
    for radices in [&[2][..], &[6], &[10], &[5, 6], &[3, 7, 12, 1], &[40, 3, 4]] {
        let code = Code::reflected(radices).unwrap();
        let core =
            Core::new(&code, &Options { gray: true, wrap: true, ..Options::default() }).unwrap();
        let words: Vec<Vector> =
            code.order().definition().iter().map(|word| core.encoding.pack(word)).collect();
        assert_eq!(words[0], 0);
        for (word, next) in words.iter().zip(words.iter().cycle().skip(1)) {
            assert_eq!((word.clone() ^ next.clone()).to_big().count_ones(), 1, "{code}");
        }
    }
    let code = Code::fully_growing(2, 5).unwrap();
    let encoding =
        Core::new(&code, &Options { gray: true, ..Options::default() }).unwrap().encoding;
    let toggles = |pair: &[Vec<i32>]| {
        (encoding.pack(&pair[0]) ^ encoding.pack(&pair[1])).to_big().count_ones()
    };
    assert!(code.order().definition().windows(2).all(|pair| toggles(pair) == 1));
}

#[test]
fn lanes_cover_the_code_exactly_once() {
    let code = Code::reflected(&[5, 3, 2]).unwrap();
    for lanes in 1..=30 {
        let core = Core::new(&code, &Options { lanes: Some(lanes), ..Options::default() }).unwrap();
        let end = (0..lanes).fold(BigUint::ZERO, |next, lane| {
            assert!(
                core.ranges[lane].0 == next
                    && [30 / lanes, 30 / lanes + 1].map(BigUint::from).contains(&core.words(lane))
            );
            next + core.words(lane)
        });
        assert_eq!(end, code.count());
    }
}

proptest::proptest! {
    #[test]
    fn vectors_compute_as_big_integers_do(a: [u8; 20], b: [u8; 20], width in 1..160usize, by in 0..170usize) {
        let modulus = BigUint::from(1u8) << width;
        let [a, b] = [a, b].map(|bytes| BigUint::from_bytes_le(&bytes) % &modulus);
        let [x, y] = [&a, &b].map(|number| Vector::from_big(width, number));
        assert_eq!((x.clone() + y.clone()).to_big(), (&a + &b) % &modulus);
        assert_eq!((x.clone() - y.clone()).to_big(), (&a + &modulus - &b) % &modulus);
        assert_eq!((x.clone() << by).to_big(), (&a << by) % &modulus);
        assert_eq!((x.clone() >> by).to_big(), &a >> by);
        assert_eq!((!x.clone()).to_big(), modulus - 1u8 - &a);
        assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
    }
}

#[test]
fn a_header_states_the_plan_of_each_lane_and_it_reads_back() {
    let small = ALGORITHMS.iter().flat_map(|row| small_cores(row).into_iter().take(12));
    let cores = Vec::from_iter(small.chain(crate::sim::tests::cores_with_options()));
    cores.par_iter().for_each(|core| {
        let (stated, kinds) = (crate::hdl::plans_in(&core.verilog()), core.code.kinds());
        for (lane, plan) in core.plans().iter().enumerate() {
            let text = &stated.iter().rfind(|it| it.0 <= lane).unwrap().1;
            let read = crate::circuit::stream::Plan::parse(text, &kinds);
            let read = read.unwrap_or_else(|| panic!("{core}: {text}"));
            assert_eq!(read.to_string(), plan.to_string());
            assert!(
                read.layers().zip(plan.layers()).all(|(a, b)| a.kind.lemmas == b.kind.lemmas),
                "{core}"
            );
        }
    });
}
