//! Mixes of options for the tests, drawn from the options' own list, and which of them the manual refuses.

use rayon::prelude::*;

use crate::interface::options::SWITCHES;
use crate::{Code, Core, Options, Reset};

/// Sets an option for a code of so many words.
type Setter = fn(&mut Options, u64);

/// The options that take a value.
const VALUED: [(&str, Setter); 5] = [
    ("total", |it, words| it.total = Some(1 + words as usize % 20)),
    ("count", |it, words| (it.skip, it.count) = ((words / 3).into(), Some((words / 3 + 1).into()))),
    ("lanes", |it, _| it.lanes = Some(3)),
    ("async", |it, _| it.reset = Reset::Async),
    ("low", |it, _| it.reset = it.reset.low()),
];

pub(crate) const MIXES: u32 = 1 << (SWITCHES.len() + VALUED.len());

/// Bit i of `mix` turns on option i: first the switches, and then those with a value.
pub(crate) fn options(mix: u32, words: u64) -> Options {
    let (mut options, is_on) = (Options::default(), |bit: usize| mix >> bit & 1 == 1);
    for (_, switch) in SWITCHES.iter().enumerate().filter(|it| is_on(it.0)) {
        (switch.turn_on)(&mut options);
    }
    for (_, (_, set)) in VALUED.iter().enumerate().filter(|it| is_on(SWITCHES.len() + it.0)) {
        set(&mut options, words);
    }
    options
}

/// The options with these names, such as `delta gray count`.
pub(crate) fn named(names: &str, words: u64) -> Options {
    let all = SWITCHES.iter().map(|it| it.term.0.trim_start_matches("encoding "));
    let all = Vec::from_iter(all.chain(VALUED.map(|it| it.0)));
    let bit = |name| 1 << all.iter().position(|it| *it == name).expect("an option");
    options(names.split_whitespace().map(bit).sum(), words)
}

/// The rules of `docs/ports.md`, stated apart from the checks that enforce them.
pub(crate) fn is_refused(code: &Code, it: &Options) -> bool {
    let (is_reflected, is_subsets) = (code.name() == "reflected", code.name() == "combinations");
    let is_table = ["table", "beckett"].contains(&code.name());
    let is_ring =
        it.is_whole() && code.descriptor().hardware.cycle.is_some_and(|cycle| cycle(code).is_ok());
    let has_range = it.count.is_some() || it.lanes.is_some();
    let decodes = it.decoder || it.pipelined_decoder;
    let words = it.count.clone().unwrap_or(code.count());
    [
        it.xor && it.total.is_none(),
        it.reversible && it.total.is_some(),
        it.mask && !is_subsets,
        it.outer && !(is_reflected && it.delta),
        it.reversible && !(is_reflected && it.wrap && is_ring),
        it.reversible && (it.outer || it.algorithm.is_some()),
        it.programmable && !(is_reflected || is_subsets),
        it.programmable && (it.wrap || has_range || decodes || it.algorithm.is_some()),
        it.gray && !code.order().steps_by_one(),
        it.gray && it.wrap && !is_ring,
        decodes && !(it.gray || code.digit_bits() == 1 && !code.swaps()),
        decodes && !(is_reflected || is_table || code.count() <= 1024u32.into()),
        it.lanes.is_some_and(|lanes| words < lanes.into()),
    ]
    .contains(&true)
}

/// The core, or `None` if the manual refuses it. Fails the test if the program does otherwise.
#[track_caller]
pub(crate) fn unless_refused(code: &Code, options: &Options) -> Option<Core> {
    let core = Core::new(code, options);
    assert_eq!(
        core.is_err(),
        is_refused(code, options),
        "{code} with {options:?}: {:?}",
        core.err()
    );
    core.ok()
}

/// Every mix that `code` takes, with the number of options in it.
pub(crate) fn allowed(code: &Code) -> Vec<(u32, Core)> {
    let words = crate::code::small(&code.count());
    let core = |mix: u32| Some((mix.count_ones(), unless_refused(code, &options(mix, words))?));
    (0..MIXES).into_par_iter().filter_map(core).collect()
}

#[test]
fn a_mix_is_refused_exactly_where_the_manual_says_and_every_switch_is_in_some_mix() {
    let codes = [
        Code::reflected(&[3, 1, 5, 6]),
        Code::reflected(&[3, 5]),
        Code::combinations(7, 3),
        Code::modular(&[3, 4]),
    ];
    let cores = Vec::from_iter(codes.into_iter().flat_map(|code| allowed(&code.unwrap())));
    for switch in SWITCHES {
        assert!(cores.iter().any(|(_, core)| (switch.is_on)(&core.options)), "{}", switch.term.0);
    }
}
