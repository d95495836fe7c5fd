//! The circuits' own state against their models', and the checks on options.

use std::fmt::Debug;

use num_bigint::BigUint;

use super::*;
use crate::circuit::cells::{Outlined, Vector};
use crate::circuit::engines::engine::Engine;
use crate::circuit::engines::{warm_up::tick, *};
use crate::code::{Code, Order, Step};
use crate::model::{
    algorithm_h::AlgorithmH, bucharest_plus_plus::BucharestPlusPlus, even::Even, odd::Odd,
};

/// Each register's path, with its value or else its start value.
fn registers(engine: &Engine, start: bool) -> Vec<(String, Vector)> {
    let mut all = vec![];
    engine.block().registers(&mut vec![], &mut |path, value, first| {
        all.push((path.join("."), if start { first } else { value }.clone()))
    });
    all.retain(|(path, _)| path != "moved");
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
        crate::model::modular::Wheels::at,
        modular::engine,
        "pointer_3.focus",
    );
    mirrors(
        Code::max_right(&[2, 5, 4, 3]),
        crate::model::max_right::MaxRight::at,
        max_right::engine,
        "digit_3.start",
    );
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
