//! Each form of the engine, from every rank of a short code and at the lengths where its carry has just the time to settle.

use rayon::prelude::*;

use crate::sim::tests::mixes::{named, unless_refused};
use crate::sim::{Trial, run_circuit};
use crate::{Code, Core, Options};

type Constructor = fn(&[u32]) -> crate::error::Result<Code>;

const CODES: [Constructor; 3] = [Code::reflected, Code::modular, Code::max_right];

fn run(code: &Code, options: Options, words: u64) {
    let Some(core) = unless_refused(code, &options) else { return };
    let engine = core.plan(0).engine.kind.name;
    assert!(["luts", "pointer"].contains(&engine), "{core} has the engine {engine}");
    let tested = run_circuit(&core, core.circuit(), Trial { seed: words, words }, None);
    assert!(tested.unwrap_or_else(|error| panic!("{core}: {error}")).words > 0);
}

fn on(device: &str, names: &str, words: u64) -> Options {
    Options { device: Some(device.into()), ..named(names, words) }
}

#[test]
fn every_radix_runs_in_every_place_with_every_option_that_the_engine_takes_on() {
    let shapes = (2..=8)
        .flat_map(|radix| [[radix, 3, 2, 2], [2, radix, 3, 2], [3, 3, radix, 3], [3, 2, 3, radix]]);
    let codes =
        Vec::from_iter(shapes.flat_map(|radices| CODES.map(|code| code(&radices).unwrap())));
    crate::catalogue::samples::thinned(codes).par_iter().for_each(|code| {
        let words = crate::code::small(&code.count());
        for names in ["", "wrap", "gray", "wrap gray", "wrap free-running", "free-running count"] {
            ["hx8k", "gowin"]
                .into_iter()
                .for_each(|device| run(code, on(device, names, words), words + 30));
        }
    });
}

#[test]
fn it_starts_at_any_distance_from_a_slow_step_and_from_the_end() {
    for (code, radices) in crate::catalogue::samples::thinned(CODES)
        .into_iter()
        .flat_map(|code| [(code, &[2; 14][..]), (code, &[3; 5])])
    {
        let code = code(radices).unwrap();
        (1..40u8).into_par_iter().for_each(|left| {
            for (device, names) in
                [("hx8k", ""), ("ecp5", ""), ("ecp5", "free-running"), ("ecp5", "wrap")]
            {
                run(&code, Options { skip: code.count() - left, ..on(device, names, 0) }, 50);
            }
        });
    }
}

#[test]
fn every_short_ring_runs() {
    let single = (1..=16).map(|half| vec![2 * half]);
    for radices in
        single.chain((2..=5).map(|digits| vec![2; digits])).chain([vec![3, 8], vec![4, 4]])
    {
        run(&Code::reflected(&radices).unwrap(), named("wrap gray", 0), 80);
    }
}

#[test]
fn a_binary_code_wraps() {
    run(&Code::reflected(&[2; 14]).unwrap(), on("ecp5", "wrap", 0), 16_500);
}

#[test]
fn the_carry_settles_in_time_at_the_most_digits_for_each_prescaler() {
    for (radix, digits) in [(2, 18), (2, 35), (2, 68), (3, 17), (3, 72), (4, 38), (5, 65), (8, 13)]
    {
        let code = Code::reflected(&vec![radix; digits]).unwrap();
        let skip = code.count() - 200u8;
        run(&code, Options { skip, ..on("gowin", "", 0) }, 200);
        let more = Code::reflected(&vec![radix; digits + 1]).unwrap();
        let prescaled =
            |code| Core::new(code, &Options::default()).unwrap().plan(0).engine.number("K");
        assert_ne!(prescaled(&code), prescaled(&more), "{code}");
    }
}
