//! `--total`: for every code, at its limits, and with faults of its own.

use rayon::prelude::*;

use super::{SHORT, WHOLE, lockstep, twin};
use crate::catalogue::samples::{ALGORITHMS, parsed, thinned, typical_core};
use crate::sim::{Simulator, run_verilog};
use crate::{Core, Options};

/// Between them they have every option that a total passes on, a table in block RAM, a long carry,
/// a swap, signs, a set, and a single word.
pub(crate) fn cores() -> [Core; 11] {
    [
        "reflected --radix 2 --digits 10 --total 8",
        "reflected --radix 2 --digits 3 --total 32",
        "reflected --radix 3 --digits 4 --total 9 --wrap --delta --outer",
        "reflected --radices 2,1,4 --total 1 --xor --wrap --encoding gray --reset async-low",
        "reflected --radix 3 --digits 3 --total 12 --programmable --delta",
        "combinations --n 7 --k 3 --total 10 --mask --lanes 2",
        "combinations --n 7 --k 3 --total 10 --programmable --reset async",
        "permutations --digits 4 --total 9 --wrap --skip 3 --count 10 --device ecp5",
        "permutations --digits 5 --total 6 --xor --free-running",
        "fully-growing --digits 2 --max 2 --total 15 --axis",
        "reflected --radices 1 --total 4 --wrap",
    ]
    .map(parsed)
}

/// The core that the twins are made from.
pub(crate) const RIGHT: &str = "reflected --radices 3,3,2 --total 9 --wrap";

/// A term is added that should be taken away, a carry is lost, a lap starts from 0, and a write needs no reset.
pub(crate) const FAULTS: [(&str, &str); 4] = [
    ("~copy_read[17:9]", "copy_read[17:9]"),
    ("generated <= chunk_generates[0]", "generated <= 1'b0"),
    ("base & {9{restarts}}", "9'd0"),
    ("term_write && rst", "term_write"),
];

#[test]
fn every_algorithm_keeps_a_sum_and_an_xor() {
    ALGORITHMS.par_iter().enumerate().for_each(|(i, row)| {
        let Core { code, options, .. } = typical_core(row);
        let skip = code.count() / 3u8;
        let options = Options { total: Some(5 + i), xor: i % 3 == 0, skip, ..options };
        assert!(lockstep(&Core::new(&code, &options).unwrap(), WHOLE).reached_last, "{code}");
    });
}

#[test]
fn a_carry_crosses_a_total_of_any_width() {
    thinned([1, 2, 7, 8, 28, 29, 35, 36, 112, 113, 449, 1024]).par_iter().for_each(|bits| {
        for code in ["reflected --radices 3,2,4", "permutations --digits 4"] {
            assert!(lockstep(&parsed(&format!("{code} --total {bits}")), SHORT).reached_last);
        }
    });
}

#[test]
fn a_total_past_a_limit_is_refused_with_that_limit() {
    for (arguments, phrase) in [
        ("bell --digits 4 --total 0", "1 to 1,024"),
        ("bell --digits 4 --total 1025", "1 to 1,024"),
        ("reflected --radix 65536 --digits 2 --total 1", "65,536"),
        ("reflected --radix 256 --digits 256 --total 65", "4,194,304"),
    ] {
        let refusal = crate::cli::core_of(arguments).unwrap_err().to_string();
        assert!(refusal.contains(phrase), "{arguments}: {refusal}");
    }
}

#[test]
#[ignore = "needs Icarus"]
fn each_broken_twin_of_a_total_shows_a_wrong_one() {
    let core = parsed(RIGHT);
    FAULTS.par_iter().for_each(|&fault| {
        let ran = run_verilog(&core, &twin(&core, &[fault]), Simulator::Icarus, SHORT, None);
        assert!(ran.is_err_and(|error| error.to_string().contains("total")), "{fault:?}");
    });
}
