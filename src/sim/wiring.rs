//! A core's ports as two vectors, `inputs` and `outputs`, so that one bench fits every core.

use crate::catalogue::Core;
use crate::circuit::cells::Vector;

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
