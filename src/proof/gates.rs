//! A simulator for a core that Yosys has turned into ANDs, inverters and flip-flops.

use std::collections::HashMap;

use serde::Deserialize;

use crate::circuit::cells::Vector;
use crate::error::{Error, Result};

/// A net's number, or a constant.
#[derive(Clone, Deserialize)]
#[serde(untagged)]
enum Bit {
    Net(usize),
    Constant(String),
}

impl Bit {
    /// Yosys numbers the nets from 2.
    fn net(&self) -> usize {
        match self {
            Self::Net(net) => *net,
            Self::Constant(value) => usize::from(value == "1"),
        }
    }
}

#[derive(Deserialize)]
struct Design {
    modules: HashMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    cells: HashMap<String, Cell>,
    netnames: HashMap<String, Name>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    connections: HashMap<String, [Bit; 1]>,
}

#[derive(Deserialize)]
struct Name {
    bits: Vec<Bit>,
}

/// Its output is the AND of its inputs, or the inverse of that.
#[derive(Clone, Copy)]
struct Gate {
    inputs: [usize; 2],
    inverts: bool,
    output: usize,
}

/// An asynchronous reset, which comes straight from a port.
#[derive(Clone, Copy)]
struct Clear {
    reset: usize,
    level: bool,
    output: usize,
    value: bool,
}

/// Every flip-flop powers up as 0, and has the one clock.
#[derive(Clone)]
pub(super) struct Gates {
    names: HashMap<String, Vec<usize>>,
    /// Each comes after those that drive it.
    gates: Vec<Gate>,
    /// The input and the output of each.
    flip_flops: Vec<[usize; 2]>,
    clears: Vec<Clear>,
    values: Vec<bool>,
}

impl Gates {
    /// From Yosys's JSON of a design that has no combinational loop.
    pub fn read(json: &[u8], top: &str) -> Result<Self> {
        let unreadable = |cause| Error::Tool(format!("cannot read Yosys's netlist: {cause}"));
        let mut design: Design =
            serde_json::from_slice(json).map_err(|it| unreadable(it.to_string()))?;
        let module = design.modules.remove(top).ok_or(unreadable(format!("it has no {top}")))?;
        let (mut waiting, mut flip_flops, mut clears, mut nets) =
            (HashMap::new(), vec![], vec![], 2);
        for Cell { kind, connections } in module.cells.into_values() {
            let net = |port: &str| connections.get(port).map_or(1, |[bit]| bit.net());
            nets = connections.keys().map(|port| net(port) + 1).fold(nets, usize::max);
            let gate =
                Gate { inputs: [net("A"), net("B")], inverts: kind == "$_NOT_", output: net("Y") };
            match &*kind {
                "$_AND_" | "$_NOT_" => drop(waiting.insert(gate.output, gate)),
                "$_DFF_P_" => flip_flops.push([net("D"), net("Q")]),
                "$_DFF_PP0_" | "$_DFF_PP1_" | "$_DFF_PN0_" | "$_DFF_PN1_" => {
                    flip_flops.push([net("D"), net("Q")]);
                    clears.push(Clear {
                        reset: net("R"),
                        level: kind.contains("PP"),
                        output: net("Q"),
                        value: kind.contains('1'),
                    });
                }
                _ => return Err(unreadable(format!("it has a cell {kind}"))),
            }
        }
        let (mut gates, mut open) =
            (vec![], Vec::from_iter(waiting.keys().map(|&net| (net, false))));
        while let Some((net, is_ready)) = open.pop() {
            if is_ready {
                gates.extend(waiting.remove(&net));
            } else if let Some(gate) = waiting.get(&net) {
                open.push((net, true));
                open.extend(gate.inputs.map(|input| (input, false)));
            }
        }
        let bits = |(name, Name { bits })| (name, Vec::from_iter(bits.iter().map(Bit::net)));
        let names: HashMap<String, Vec<usize>> = module.netnames.into_iter().map(bits).collect();
        let nets = names.values().flatten().map(|net| net + 1).fold(nets, usize::max);
        let values = (0..nets).map(|net| net == 1).collect();
        Ok(Self { names, gates, flip_flops, clears, values })
    }

    /// A signal that Yosys has dropped has no bits.
    pub fn get(&self, name: &str) -> Vector {
        Vector::from_bits(self.names.get(name).into_iter().flatten().map(|&net| self.values[net]))
    }

    /// Sets an input or a register.
    pub fn set(&mut self, name: &str, value: &Vector) {
        for (at, &net) in self.names.get(name).into_iter().flatten().enumerate() {
            if net > 1 {
                self.values[net] = value.get_bit(at);
            }
        }
    }

    fn clear(&mut self) {
        for &Clear { reset, level, output, value } in &self.clears {
            if self.values[reset] == level {
                self.values[output] = value;
            }
        }
    }

    pub fn settle(&mut self) {
        self.clear();
        for &Gate { inputs: [a, b], inverts, output } in &self.gates {
            self.values[output] = (self.values[a] & self.values[b]) != inverts;
        }
    }

    /// An edge of the clock, once the logic has settled.
    pub fn tick(&mut self) {
        let sampled = Vec::from_iter(self.flip_flops.iter().map(|&[input, _]| self.values[input]));
        for (&[_, output], value) in self.flip_flops.iter().zip(sampled) {
            self.values[output] = value;
        }
        self.clear();
    }
}
