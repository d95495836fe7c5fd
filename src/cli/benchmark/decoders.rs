//! The benchmark's table of decoders.

use super::job::{Job, Table};
use crate::arguments::CoreArguments;
use crate::flow::Design;
use crate::target::HX8K;

/// Digits and radix.
const SHAPES: [(usize, u32); 5] = [(32, 2), (128, 2), (9, 10), (30, 3), (3, 65_535)];

pub fn table() -> anyhow::Result<Table> {
    let row = |(n, m): (usize, u32)| {
        let shape = format!("reflected --radix {m} --digits {n} --encoding gray");
        let words = format!("{shape} --decoder --pipelined-decoder");
        let core = CoreArguments::from_words(words.split(' ').map(String::from))?.core()?;
        let mut jobs = vec![];
        for decoder in core.decoders() {
            let no_clock = (!decoder.is_pipelined).then(|| ("clk".to_string(), 0, true));
            let own = decoder.ports().into_iter().map(|it| (it.name.into(), it.width, it.is_input));
            let ports = Vec::from_iter(no_clock.into_iter().chain(own));
            let ours =
                Design { text: core.verilog().into(), top: decoder.name(), ports: ports.clone() };
            let name = format!("{} of {shape}", ours.top);
            let by_hand = Design {
                text: include_str!("../../../synth/prefix_xor.v").to_string().into(),
                top: format!(
                    "prefix_xor{} -chparam N {n}",
                    if decoder.is_pipelined { "_stages" } else { "" }
                ),
                ports,
            };
            jobs.push(Some(Job { name, design: ours, chip: &HX8K }));
            jobs.push((m == 2).then(|| Job::baseline(by_hand, &HX8K)));
        }
        Ok((format!("{n} × {m}"), jobs))
    };
    let columns = [
        "digits × radix",
        "`--decoder`",
        "`prefix_xor`",
        "`--pipelined-decoder`",
        "`prefix_xor_stages`",
    ];
    Ok(Table {
        title: "Decoders".into(),
        columns: columns.map(String::from).into(),
        rows: SHAPES.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}
