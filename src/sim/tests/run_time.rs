//! Cores that are controlled at run time: programmable and reversible ones.

use rayon::prelude::*;

use super::mixes::named;
use crate::sim::run_circuit;
use crate::sim::stimulus::Trial;
use crate::{Code, Core, Options};

pub(crate) fn reversible(radices: &[u32], options: Options) -> Core {
    let options = Options { wrap: true, reversible: true, ..options };
    Core::new(&Code::reflected(radices).unwrap(), &options).unwrap()
}

pub(crate) fn programmable(code: crate::error::Result<Code>, options: Options) -> Core {
    Core::new(&code.unwrap(), &Options { programmable: true, ..options }).unwrap()
}

/// Each with the options that it takes.
pub(super) fn cores() -> Vec<Core> {
    let on = |device: &str, choice| Options { device: Some(device.into()), ..named(choice, 0) };
    let outer = |choice| Options { outer: true, ..named(choice, 0) };
    let masked = |choice| Options { mask: true, ..named(choice, 0) };
    vec![
        reversible(&[2; 9], named("", 0)),
        reversible(
            &[12],
            Options { decoder: true, pipelined_decoder: true, ..named("delta gray", 0) },
        ),
        reversible(&[3, 1, 2, 5, 6, 1], named("delta gray axis", 0)),
        reversible(&[5, 4, 3, 2], on("ecp5", "delta free-running")),
        programmable(Code::reflected(&[3, 2, 5, 2, 2, 3, 2, 2, 4]), outer("delta gray")),
        programmable(Code::reflected(&[2; 20]), outer("delta free-running")),
        programmable(Code::combinations(9, 4), named("", 0)),
        programmable(Code::combinations(1, 1), masked("axis")),
        programmable(Code::combinations(16, 7), masked("delta")),
        programmable(
            Code::combinations(40, 3),
            Options { mask: true, ..on("gowin", "free-running") },
        ),
    ]
}

#[test]
fn the_model_of_a_ring_goes_to_the_neighbours_in_the_definition() {
    for radices in [&[2][..], &[6], &[2; 4], &[3, 1, 5, 4, 1], &[4, 3, 2]] {
        let code = Code::reflected(radices).unwrap();
        let words = code.order().definition();
        for (rank, word) in words.iter().enumerate() {
            for (backwards, other) in [(false, rank + 1), (true, rank + words.len() - 1)] {
                let mut moved = word.clone();
                code.apply(
                    &mut moved,
                    code.descriptor().hardware.ring_step.unwrap()(&code, word, backwards),
                );
                assert_eq!(moved, words[other % words.len()], "{code} at {rank}");
            }
        }
    }
}

#[test]
fn a_reversible_core_turns_on_any_clock_at_any_shape() {
    let short =
        (2..=5).flat_map(|a| [vec![2 * a - 2], vec![a, 2], vec![a, 3, 4], vec![2, a, 2, 6]]);
    let long = [vec![2; 11], vec![3, 3, 3, 3, 3, 2], vec![2; 70], vec![6; 40], vec![300, 1000]];
    Vec::from_iter(short.chain(long)).par_iter().for_each(|radices| {
        let core = reversible(radices, named("delta gray", 0));
        let words = if radices.len() < 12 { 8000 } else { 500 };
        let ran = run_circuit(&core, core.circuit(), Trial { seed: 7, words }, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
}

#[test]
fn a_programmable_core_takes_many_loads() {
    let outer = Options { outer: true, ..named("delta", 0) };
    let masked = Options { mask: true, ..named("delta", 0) };
    let cores = [
        programmable(Code::reflected(&[3; 13]), outer),
        programmable(Code::combinations(11, 6), masked),
    ];
    (0..12).into_par_iter().for_each(|seed| {
        let core = &cores[seed as usize % 2];
        let ran = run_circuit(core, core.circuit(), Trial { seed, words: 20 }, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
}

#[test]
fn control_at_run_time_is_refused_where_it_has_no_meaning() {
    let ring = Options { wrap: true, reversible: true, ..Options::default() };
    let loaded = Options { programmable: true, ..Options::default() };
    let [even, odd] = [[3, 4], [4, 3]].map(|radices| Code::reflected(&radices).unwrap());
    let subsets = Code::combinations(6, 2).unwrap();
    for (code, options, mend) in [
        (&subsets, ring.clone(), "only the reflected"),
        (&odd, ring.clone(), "give the radices [3, 4]"),
        (&even, Options { wrap: false, ..ring.clone() }, "add `wrap`"),
        (&even, Options { skip: 1u8.into(), ..ring.clone() }, "drop `skip`"),
        (&even, Options { algorithm: Some("counter".into()), ..ring.clone() }, "drop `algorithm`"),
        (&even, Options { name: Some("down".into()), ..ring.clone() }, "a port"),
        (&subsets, Options { skip: 1u8.into(), ..loaded.clone() }, "drop `skip`"),
        (&subsets, Options { name: Some("k".into()), ..loaded.clone() }, "a port"),
    ] {
        let refusal = Core::new(code, &options).unwrap_err().to_string();
        assert!(refusal.contains(mend) && !refusal.contains("--"), "{refusal}");
    }
}
