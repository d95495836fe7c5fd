//! The benchmark's tables of energy for each word.

use super::job::{Job, Table, baseline, core};
use crate::families::CODES;
use crate::target::HX8K;

/// Digits and radix.
const SHAPES: [(usize, u32); 10] =
    [(16, 2), (32, 2), (64, 2), (128, 2), (16, 3), (128, 3), (16, 5), (64, 5), (32, 10), (128, 16)];

/// For each shape: the two circuits, and in radix 2 a plain binary counter and a gated one.
fn counters((n, m): (usize, u32)) -> anyhow::Result<(String, Vec<Option<Job>>)> {
    let ours = |more| core(&format!("reflected --radix {m} --digits {n}{more}"), &HX8K);
    let by_hand = |verilog, name| {
        let design = baseline(verilog, format!("{name} -chparam N {n}"), &[("word", n)]);
        (m == 2).then(|| Job::baseline(design, &HX8K))
    };
    let jobs = vec![
        Some(ours("")?),
        Some(ours(" --algorithm compact")?),
        by_hand(include_str!("../../../synth/binary.v"), "binary"),
        by_hand(include_str!("../../../synth/gated.v"), "gated"),
    ];
    Ok((format!("{n} × {m}"), jobs))
}

fn of_counters(title: &str) -> anyhow::Result<Table> {
    let columns = ["digits × radix", "`pipelined`", "`compact`", "`binary.v`", "`gated.v`"];
    Ok(Table {
        title: title.into(),
        columns: columns.map(String::from).into(),
        rows: SHAPES.into_iter().map(counters).collect::<anyhow::Result<_>>()?,
    })
}

/// The frugal counters, whose size and clock rate are measured like any other's.
pub fn speed() -> anyhow::Result<Table> {
    let mut table = of_counters("Size and rate of the frugal counters")?;
    table.columns.remove(1);
    table.rows.iter_mut().for_each(|(_, jobs)| drop(jobs.remove(0)));
    Ok(table)
}

/// The designs whose energy is counted.
pub fn tables() -> anyhow::Result<[Table; 2]> {
    let mut rows = vec![];
    for code in CODES {
        let (usual, frugal) =
            (&code.algorithms[0], code.algorithms.iter().find(|it| it.name == "compact"));
        for example in usual.examples {
            let code = example(16)?;
            let job = |name| core(&format!("{code} --algorithm {name}"), &HX8K);
            let frugal = frugal.map(|it| job(it.name)).transpose()?;
            rows.push((format!("`{code}`"), vec![Some(job(usual.name)?), frugal]));
        }
    }
    let columns = ["code", "the default", "`compact`"].map(String::from).into();
    Ok([
        of_counters("Energy for each word")?,
        Table { title: "Energy of every code".into(), columns, rows },
    ])
}
