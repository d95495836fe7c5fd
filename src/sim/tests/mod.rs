//! Every core in the table through the same checks: in lockstep, and as Verilog.

mod decoders;
mod deltas;
pub(crate) mod mixes;
mod rare_ranks;
mod reports;
pub(crate) mod resets;
pub(crate) mod run_time;
pub(crate) mod totals;
pub(crate) mod tuning;

use std::sync::LazyLock;

use num_bigint::BigUint;
use proptest::prelude::*;
use rayon::prelude::*;

use self::mixes::{MIXES, named, unless_refused};
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::{
    algorithms_for, any_code, core, in_turn, parsed, small_cores, thinned, typical_core,
};
use crate::circuit::cells::*;
use crate::circuit::stream::{Circuit, CorePorts};
use crate::families::descriptor::Algorithm;
use crate::families::samples::Time;
use crate::sim::checker::Tested;
use crate::sim::*;
use crate::{Code, Core, Options};

const WHOLE: Trial = Trial { seed: 1, words: 10_000 };
const SHORT: Trial = Trial { seed: 2, words: 150 };

fn lockstep(core: &Core, trial: Trial) -> Tested {
    run_circuit(core, core.circuit(), trial, None).unwrap_or_else(|error| panic!("{core}: {error}"))
}

fn emitted(core: &Core, simulator: Simulator, trial: Trial) -> Tested {
    run_verilog(core, &core.verilog(), simulator, trial, None)
        .unwrap_or_else(|error| panic!("{core}: {error}"))
}

pub(crate) fn skipping(row: &Algorithm, code: &Code, skip: BigUint) -> Core {
    core(row, code, Options { skip, ..Options::default() }).unwrap()
}

/// Cores of 70 digits that start shortly before long carries, ranks 2^31, 2^32 and 2^64, and the end.
pub(super) fn deep_cores(row: &Algorithm) -> Vec<Core> {
    let code = row.example(70).unwrap();
    let carries =
        [10, 40, 69].into_iter().filter_map(|digits| Some(row.example(digits).ok()?.count()));
    let ranks = carries
        .chain(row.shells(70).into_iter().skip(1))
        .chain([31, 32, 64].map(|power| BigUint::from(1u8) << power))
        .chain([code.count()]);
    ranks
        .filter(|rank| *rank <= code.count())
        .map(|rank| skipping(row, &code, rank - 9u8))
        .collect()
}

/// The mixes of a reflected code and one of subsets, which take every option between them.
static MIXED: LazyLock<Vec<(u32, Core)>> = LazyLock::new(|| {
    let codes = [Code::reflected(&[3, 1, 5, 6]), Code::combinations(7, 3)];
    codes.into_iter().flat_map(|code| mixes::allowed(&code.unwrap())).collect()
});

/// For the sweeps through outside tools: each option by itself, some 60 other mixes, and a few on every algorithm.
pub(crate) fn cores_with_options() -> Vec<Core> {
    // Each new option doubles the mixes. An even stride would leave the first options always on or always off.
    let stride = (MIXED.len() / 60) | 1;
    let taken = MIXED.iter().enumerate().filter(|(i, mix)| mix.0 <= 1 || i % stride == 0);
    let mut cores = Vec::from_iter(taken.map(|(_, (_, core))| core.clone()));
    for row in ALGORITHMS.iter() {
        let code = typical_core(row).code;
        for names in
            ["delta wrap axis count lanes", "delta gray", "free-running", "free-running count"]
        {
            let options = Options { algorithm: Some(row.name.into()), ..named(names, 16) };
            cores.extend(unless_refused(&code, &options));
        }
    }
    let special = [
        (Code::combinations(7, 3), "mask", 35),
        (Code::combinations(7, 3), "mask delta wrap axis count lanes", 35),
        (Code::combinations(7, 3), "mask delta wrap free-running", 35),
        (Code::reflected(&[6]), "decoder gray wrap", 24),
        (Code::reflected(&[3, 1, 5, 6]), "decoder gray wrap", 24),
        (Code::reflected(&[7, 2, 4]), "decoder gray axis lanes", 24),
        (Code::reflected(&[3; 50]), "decoder gray", 24),
        (Code::fully_growing(2, 2), "decoder gray count", 24),
        (Code::half_growing(3, 2), "decoder gray free-running", 24),
        (Code::reflected(&[16; 16]), "programmable delta", 300),
        (Code::reflected(&[2; 40]), "programmable", 300),
        (Code::reflected(&[1]), "programmable", 300),
        (Code::reflected(&[65_536, 255]), "programmable gray", 300),
        (Code::reflected(&[5; 40]), "delta count", 300),
    ];
    cores.extend(
        special
            .map(|(code, names, words)| Core::new(&code.unwrap(), &named(names, words)).unwrap()),
    );
    cores.extend(tuning::cores());
    cores.extend(reports::cores());
    cores.extend(decoders::cores());
    cores.extend(deltas::cores());
    cores.extend(run_time::cores());
    cores.extend(resets::cores());
    cores.extend(totals::cores());
    cores
}

#[test]
fn every_circuit_runs_small_codes_in_lockstep() {
    let cores: Vec<Core> = ALGORITHMS.iter().copied().flat_map(small_cores).collect();
    cores.par_iter().for_each(|core| assert!(lockstep(core, WHOLE).reached_last, "{core}"));
}

#[test]
fn every_circuit_starts_from_every_rank() {
    // Two levels and two shells, which no typical cube has; and the other orders.
    let jumping = |digits, max| Code::fully_growing_with_jumps(digits, max);
    let cubes = [
        Code::fully_growing(4, 2),
        jumping(3, 2),
        jumping(1, 3),
        Code::half_growing(4, 2),
        Code::half_growing_variant(4, 2),
    ];
    let extra = cubes.into_iter().map(Result::unwrap).flat_map(|cube| {
        let rows = algorithms_for(&cube).filter(|row| row.checks().0 != Time::Scanning);
        rows.map(|row| skipping(row, &cube, BigUint::ZERO)).collect::<Vec<_>>()
    });
    for whole in ALGORITHMS.iter().copied().map(typical_core).chain(extra) {
        let ranks = 0..crate::code::small(&whole.code.count());
        ranks.into_par_iter().for_each(|rank| {
            assert!(
                lockstep(
                    &skipping(whole.algorithm, &whole.code, rank.into()),
                    Trial { seed: rank, words: 40 }
                )
                .words
                    > 0
            )
        });
    }
}

#[test]
fn every_circuit_carries_into_high_digits() {
    thinned(ALGORITHMS.iter().copied().flat_map(deep_cores))
        .par_iter()
        .for_each(|core| assert!(lockstep(core, Trial { seed: 3, words: 30 }).words > 8));
}

#[test]
fn the_pipelined_carry_settles_in_time_at_every_length() {
    (1..=36usize).into_par_iter().for_each(|digits| {
        for radix in [2, 3, 5] {
            let code = Code::reflected(&vec![radix; digits]).unwrap();
            let skip = code.count() - code.count().min(140u8.into());
            assert!(lockstep(&skipping(ALGORITHMS[0], &code, skip), SHORT).reached_last);
        }
    });
}

#[test]
fn the_options_run_in_lockstep() {
    cores_with_options()
        .par_iter()
        .for_each(|core| assert!(lockstep(core, Trial { seed: 4, words: 400 }).words > 0));
}

#[test]
fn valid_rises_after_the_latency_that_a_script_is_told() {
    cores_with_options().par_iter().for_each(|core| {
        let (mut circuit, mut waited) = (core.circuit(), vec![0; core.ranges.len()]);
        let (description, mut inputs) = (core.description(), stimulus::Drive::default());
        for time in 0..=description["latency"].as_u64().unwrap() {
            inputs.rst = time == 0;
            lockstep::clock(core, &mut circuit, &inputs, |_, _| Ok(())).unwrap();
            let valid = &circuit.outputs()[0];
            (0..waited.len()).for_each(|lane| waited[lane] += u64::from(!valid.get_bit(lane)));
        }
        let told = description["lanes"].as_array().unwrap().iter().map(|it| it["latency"].as_u64());
        assert!(told.eq(waited.iter().copied().map(Some)), "{core} waits for {waited:?}");
        assert!(circuit.outputs()[0].all(), "{core}");
    });
}

#[test]
#[ignore = "needs up to ten minutes"]
fn exhaustive_every_allowed_mix_runs_in_lockstep() {
    MIXED
        .par_iter()
        .for_each(|(_, core)| assert!(lockstep(core, Trial { seed: 6, words: 100 }).words > 0));
}

#[test]
fn the_widest_digits_and_longest_counts_run_in_lockstep() {
    for code in [
        Code::reflected(&[65_535; 2]),
        Code::reflected(&[65_536; 2]),
        Code::modular(&[65_536; 2]),
        Code::max_right(&[65_536; 2]),
        Code::half_growing(2, 65_535),
        Code::fully_growing(2, 32_767),
        Code::catalan(3, 30_000),
        Code::combinations(65_536, 2),
    ] {
        let code = code.unwrap();
        algorithms_for(&code).for_each(|row| {
            assert!(lockstep(&skipping(row, &code, code.count() - 65_600u32), SHORT).words > 0)
        });
    }
    let long = Options { programmable: true, skip: 7u8.into(), ..Options::default() };
    assert!(
        lockstep(
            &Core::new(&Code::reflected(&[256, 257]).unwrap(), &long).unwrap(),
            Trial { seed: 1, words: 70_000 }
        )
        .reached_last
    );
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]
    #[test]
    fn any_shape_runs_in_lockstep_with_any_options(code in any_code(), first in 0..MIXES, seed: u64) {
        let words = crate::code::small(&code.count());
        for row in algorithms_for(&code).filter(|row| row.circuit.takes(&code)) {
            // Most mixes are refused. An odd stride comes to every one, and so to one that is not.
            let mut mixes = (0..MIXES).map(|i| mixes::options((first + 4099 * i) % MIXES, words));
            let algorithm = || Some(row.name.into());
            let mixed = mixes.find_map(|it| unless_refused(&code, &Options { algorithm: algorithm(), ..it }));
            for core in [mixed.unwrap(), skipping(row, &code, (seed % words).into())] {
                assert!(lockstep(&core, Trial { seed, words: 300 }).words > 0);
            }
        }
    }
}

#[test]
fn the_manual_shows_the_waveform_of_a_real_run() {
    let core = Core::new(&Code::reflected(&[3, 2]).unwrap(), &Options::default()).unwrap();
    let names = ["rst", "ready", "valid", "word", "changed", "last"];
    let (mut circuit, mut rows) = (core.circuit(), names.map(|name| format!("{name:8}")));
    for (time, ready) in "101100111111".chars().enumerate() {
        let inputs =
            stimulus::Drive { rst: time == 0, ready: (ready == '1').into(), ..Default::default() };
        let draw = |circuit: &Circuit, high: bool| {
            let level = |high| if high { "‾‾‾‾‾" } else { "_____" }.to_string();
            let [valid, word, changed, last] = &circuit.outputs()[..] else { panic!() };
            let word = crate::code::spell(&word.unpack(2, 2, false), " ");
            let cells = [
                level(inputs.rst),
                level(ready == '1'),
                level(valid.any()),
                format!("|{word} "),
                format!("| {:02b} ", changed.index()),
                level(last.any()),
            ];
            for (row, (text, cell)) in rows.iter_mut().zip(cells).enumerate().filter(|_| !high) {
                *text += if time == 0 && row > 1 { "xxxxx" } else { &cell };
            }
            Ok(())
        };
        lockstep::clock(&core, &mut circuit, &inputs, draw).unwrap();
    }
    let drawn = rows.map(|row| row.trim_end().to_string()).join("\n");
    assert!(include_str!("../../../docs/ports.md").contains(&drawn), "\n{drawn}\n");
}

/// A core that does not wait for `ready`.
#[apply(module)]
struct IgnoresReady {
    ports: CorePorts,
    inner: Circuit,
}

has_ports!(CorePorts: IgnoresReady);

impl Logic for IgnoresReady {
    #[hdl_gen]
    fn update(&mut self) {
        self.inner.clk.next = self.clk.val();
        self.inner.rst.next = self.rst.val();
        self.inner.ready.next = true.into();
        self.valid.next = self.inner.valid.val();
        self.word.next = self.inner.word.val();
        self.changed.next = self.inner.changed.val();
        self.last.next = self.inner.last.val();
    }
}

#[test]
fn the_checker_fails_broken_circuits_with_the_clock_and_both_words() {
    let plain =
        |code: crate::error::Result<Code>| Core::new(&code.unwrap(), &Options::default()).unwrap();
    let core = plain(Code::reflected(&[3, 2]));
    let fault = |circuit| run_circuit(&core, circuit, WHOLE, None).unwrap_err().to_string();
    let early = fault(Part::new(IgnoresReady {
        ports: core.circuit().alike(|bus| Bus::whole(bus.width())),
        inner: core.circuit(),
    }));
    assert!(early.starts_with("mismatch at clock 3: expected word 0 0, saw word 0 1"), "{early}");
    assert!(
        fault(plain(Code::modular(&[3, 2])).circuit()).contains("expected word 1 1, saw word 1 0")
    );
    assert!(fault(plain(Code::reflected(&[3, 3])).circuit()).contains("last should be 0x1"));
    let wrapping = Core::new(&core.code, &Options { wrap: true, ..Options::default() }).unwrap();
    assert!(fault(wrapping.circuit()).contains("valid is high after the last word"));
}

/// The core's Verilog with a fault in its engine's own logic.
pub(crate) fn broken_twin(core: &Core) -> String {
    twin(core, &[core.algorithm.checks().1])
}

/// The core's Verilog with each first text replaced by the second. Every twin is made here, so that
/// none can turn out to be the right core.
#[track_caller]
pub(crate) fn twin(core: &Core, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(core.verilog(), |text, (right, wrong)| {
        assert!(text.contains(right) && right != wrong, "{core} has no `{right}`");
        text.replace(right, wrong)
    })
}

#[test]
#[ignore = "needs Icarus"]
fn every_core_runs_as_verilog_in_icarus() {
    let small: Vec<Core> = ALGORITHMS.iter().copied().flat_map(small_cores).collect();
    small.par_iter().for_each(|core| assert!(emitted(core, Simulator::Icarus, WHOLE).reached_last));
    let others =
        in_turn(ALGORITHMS.iter().copied().flat_map(deep_cores).chain(cores_with_options()));
    others.par_iter().for_each(|core| assert!(emitted(core, Simulator::Icarus, SHORT).words > 0));
}

#[test]
#[ignore = "needs Icarus"]
fn icarus_shows_a_broken_twin_and_a_missing_reset() {
    let core = parsed("reflected --radix 5 --digits 3 --algorithm compact");
    let fault = |verilog: &str| {
        run_verilog(&core, verilog, Simulator::Icarus, WHOLE, None).unwrap_err().to_string()
    };
    assert!(fault(&broken_twin(&core)).contains("expected word"));
    assert!(fault(&twin(&core, &[("down <= 1'b0;", "")])).contains("is X or Z"));
}

#[test]
#[ignore = "needs Icarus"]
fn the_broken_twin_of_every_algorithm_gives_a_wrong_word() {
    ALGORITHMS.par_iter().for_each(|row| {
        let core = typical_core(row);
        let ran = run_verilog(&core, &broken_twin(&core), Simulator::Icarus, WHOLE, None);
        assert!(ran.is_err_and(|error| error.to_string().contains("at clock")), "{core}");
    });
}

#[test]
#[ignore = "needs Verilator"]
fn cores_make_long_runs_in_verilator() {
    in_turn(ALGORITHMS.iter()).into_par_iter().for_each(|row| {
        let code = row.example(if row.shells(6).is_empty() { 20 } else { 6 }).unwrap();
        let words = if std::ptr::eq(*row, ALGORITHMS[0]) { 1_000_000 } else { 200_000 };
        let tested = emitted(
            &skipping(row, &code, BigUint::ZERO),
            Simulator::Verilator,
            Trial { seed: 5, words },
        );
        assert!(tested.words >= words || tested.reached_last);
    });
}

#[test]
#[ignore = "needs Yosys and Icarus"]
fn every_core_runs_as_an_ice40_netlist() {
    in_turn(ALGORITHMS.iter()).par_iter().for_each(|row| {
        assert!(emitted(&typical_core(row), Simulator::Netlist, WHOLE).reached_last)
    });
}
