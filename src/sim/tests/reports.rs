//! `--outer` is what its definition says.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::mixes::named;
use crate::sim::beats::{Beats, Run};
use crate::sim::run_circuit;
use crate::sim::stimulus::Trial;
use crate::{Code, Core, Options};

fn with_outer(radices: &[u32], options: Options) -> Core {
    let options = Options { delta: true, outer: true, ..options };
    Core::new(&Code::reflected(radices).unwrap(), &options).unwrap()
}

/// Each circuit of `--outer` with the other options, and radix 2 without it.
pub(super) fn cores() -> Vec<Core> {
    let choices = ["", "wrap", "wrap gray", "axis count lanes", "free-running"];
    let shapes = [&[2; 7][..], &[3, 1, 2, 5, 4]];
    let outer =
        shapes.into_iter().flat_map(|it| choices.map(|choice| with_outer(it, named(choice, 120))));
    let binary = Code::reflected(&[2; 7]).unwrap();
    let plain = ["", "delta", "delta wrap", "delta free-running"]
        .map(|choice| Core::new(&binary, &named(choice, 128)).unwrap());
    let marked = Options { algorithm: Some("algorithm-h".into()), ..named("count", 120) };
    outer.chain(plain).chain([with_outer(shapes[1], marked)]).collect()
}

#[test]
fn the_outer_digit_is_the_second_of_the_rank_that_is_not_zero() {
    for radices in [&[2; 6][..], &[3, 1, 4, 2, 5], &[7]] {
        let core = with_outer(radices, Options::default());
        let mut beats = Beats::new(&core, &Run::of_lane(&core, 0));
        for rank in 1..radices.iter().product() {
            beats.advance();
            let digit = |j: usize| rank / radices[..j].iter().product::<u32>() % radices[j];
            let set = Vec::from_iter((0..radices.len()).filter(|&j| digit(j) != 0));
            let outer = set.get(1).map_or([0, 0], |&j| [j, beats.now.word[j] as usize]);
            let shown = Vec::from_iter(
                beats
                    .now
                    .outputs(&core, &core.code, &Default::default())
                    .iter()
                    .map(|port| port.index()),
            );
            assert_eq!([shown[3], shown[6], shown[7]], [set[0], outer[0], outer[1]], "{core}");
        }
    }
}

#[test]
fn the_outer_step_is_right_from_every_rank_and_across_long_carries() {
    let small = [&[2][..], &[2; 4], &[2; 7], &[1], &[2, 3, 1, 2, 2, 3], &[1, 4, 3]];
    let small = small.into_iter().flat_map(|radices| {
        (0..radices.iter().product::<u32>()).map(move |rank| (radices.to_vec(), rank.into()))
    });
    // The lengths at which the searches have the least time.
    let long = [(2, 16), (2, 17), (2, 64), (3, 10), (3, 37), (5, 9), (5, 59)].into_iter().flat_map(
        |(radix, n)| {
            let power = move |j: usize| BigUint::from(radix).pow(j as u32);
            let carries =
                [power(n - 1), power(n - 1) + power(n - 2), power(n - 1) + power(5), power(n)];
            carries.map(|rank| (vec![radix; n], rank - 140u8))
        },
    );
    Vec::from_iter(small.chain(long)).into_par_iter().for_each(|(radices, skip)| {
        let core = with_outer(&radices, Options { skip, ..Options::default() });
        let ran = run_circuit(&core, core.circuit(), Trial { seed: 3, words: 300 }, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
}

#[test]
fn outer_is_refused_where_it_has_no_meaning() {
    let outer = Options { outer: true, delta: true, ..Options::default() };
    let reflected = Code::reflected(&[3, 3]).unwrap();
    for (code, options, mend) in [
        (&Code::permutations(4).unwrap(), outer.clone(), "only the reflected"),
        (&reflected, Options { delta: false, ..outer.clone() }, "add `delta`"),
        (&reflected, Options { name: Some("outer_current".into()), ..outer.clone() }, "a port"),
    ] {
        assert!(Core::new(code, &options).unwrap_err().to_string().contains(mend), "{mend}");
    }
}
