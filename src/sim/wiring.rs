//! A core's ports as two vectors, `inputs` and `outputs`, so that one bench fits every core.

use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::interface::Role;

pub(crate) struct Wiring {
    /// The widths of the ports after the clock, the lowest in its vector first.
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
    /// The core as an instance called `core`.
    pub instance: String,
}

impl Wiring {
    pub fn new(core: &Core) -> Self {
        let (ports, mut widths) = (core.ports(), [vec![], vec![]]);
        let mut hooks = vec![format!(".{}(clk)", ports[0].name)];
        for port in &ports[1..] {
            let (side, widths) = (
                if port.is_input { "inputs" } else { "outputs" },
                &mut widths[usize::from(port.is_input)],
            );
            hooks.push(format!(
                ".{}({side}[{}+:{}])",
                port.name,
                widths.iter().sum::<usize>(),
                port.width
            ));
            widths.push(port.width);
        }
        let [outputs, inputs] = widths;
        Self {
            inputs,
            outputs,
            instance: format!("{} core (\n    {}\n  );", core.name, hooks.join(",\n    ")),
        }
    }
}

/// In VHDL, so many bits of the vector `side`.
pub(super) fn part(side: &str, from: usize, width: usize) -> String {
    match width {
        1 => format!("{side}({from})"),
        _ => format!("{side}({} downto {from})", from + width - 1),
    }
}

/// The same instance in VHDL. With a decoder, the rank of each lane's word follows its outputs.
pub(crate) fn vhdl_instance(core: &Core, with_rank: bool) -> String {
    let (ports, mut ends) = (core.ports(), [0, 0]);
    let mut hooks = vec![format!("{} => clk", ports[0].name)];
    for port in &ports[1..] {
        let (side, end) = (
            if port.is_input { "inputs" } else { "outputs" },
            &mut ends[usize::from(port.is_input)],
        );
        hooks.push(format!("{} => {}", port.name, part(side, *end, port.width)));
        *end += port.width;
    }
    let (name, lanes, word, rank) =
        (&core.name, core.ranges.len(), core.word_bits(), Role::Rank.width(&core.code));
    let decoder = |i| {
        let (word, rank) =
            (part("outputs", lanes + i * word, word), part("outputs", ends[0] + i * rank, rank));
        format!(
            "\n  decoder_{i} : entity work.{name}_rank port map (word => {word}, rank => {rank});"
        )
    };
    let decoders = String::from_iter((0..lanes).filter(|_| with_rank).map(decoder));
    format!("core : entity work.{name} port map (\n    {});{decoders}", hooks.join(",\n    "))
}

/// `values` side by side, the first lowest, each fitted to its width.
pub(crate) fn join(values: Vec<Vector>, widths: &[usize]) -> Vector {
    Vector::join(
        values.into_iter().zip(widths).map(|(value, &width)| value.fitted(width)).collect(),
    )
}

/// The inverse of [`join`].
pub(crate) fn split(whole: &Vector, widths: &[usize]) -> Vec<Vector> {
    let part = |offset: &mut usize, &width| {
        Some(whole.slice(std::mem::replace(offset, *offset + width), width))
    };
    widths.iter().scan(0, part).collect()
}
