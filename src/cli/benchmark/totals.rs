//! The benchmark's table of running totals.

use super::job::{Job, Table, baseline, core};
use crate::target::HX8K;

/// Digits, radix, and the bits of the total.
const SHAPES: [(usize, u32, usize); 6] =
    [(8, 2, 32), (32, 2, 32), (128, 2, 32), (32, 8, 32), (32, 2, 8), (32, 2, 128)];
const OTHERS: [&str; 4] = [
    "reflected --radix 2 --digits 32 --total 128 --xor",
    "combinations --n 64 --k 4 --total 32 --xor",
    "permutations --digits 12 --total 16",
    "fully-growing --digits 8 --max 7 --total 32",
];

pub fn table() -> anyhow::Result<Table> {
    let by_hand = |(n, m, bits): (usize, u32, usize)| {
        let (position, digit) = (n.ilog2() as usize, m.ilog2() as usize);
        let top =
            format!("running_total -chparam BITS {bits} -chparam P {position} -chparam W {digit}");
        let mut design =
            baseline(include_str!("../../../synth/running_total.v"), top, &[("total", bits)]);
        let step = [("position", position), ("previous", digit), ("current", digit)];
        let writing = [("term_write", 1), ("term_address", position + digit), ("term", bits)];
        design.ports.extend(
            step.into_iter().chain(writing).map(|(name, width)| (name.into(), width, true)),
        );
        Job::baseline(design, &HX8K)
    };
    let compared = SHAPES.map(|shape @ (n, m, bits)| {
        (format!("reflected --radix {m} --digits {n} --total {bits}"), Some(by_hand(shape)))
    });
    let row = |(arguments, by_hand): (String, _)| {
        Ok((format!("`{arguments}`"), vec![Some(core(&arguments, &HX8K)?), by_hand]))
    };
    let all = compared.into_iter().chain(OTHERS.map(|it| (it.into(), None)));
    Ok(Table {
        title: "Running totals".into(),
        columns: ["core", "the whole core", "`running_total.v`, the arithmetic alone"]
            .map(String::from)
            .into(),
        rows: all.map(row).collect::<anyhow::Result<_>>()?,
    })
}
