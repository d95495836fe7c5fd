//! A netlist as Yosys writes it in JSON.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;

use crate::target::Family;

#[derive(Deserialize)]
pub(super) struct Modules {
    pub modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
pub(super) struct Module {
    /// In the order in which the module lists them.
    pub ports: IndexMap<String, Port>,
    pub cells: BTreeMap<String, Cell>,
    #[serde(rename = "netnames")]
    pub wires: BTreeMap<String, Wire>,
}

/// One bit of a signal.
pub(super) type Net = u64;

/// The nets of a signal. A constant bit has none.
#[derive(Deserialize, PartialEq)]
pub(super) struct Bits(Vec<Value>);

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub(super) enum Direction {
    Input,
    Output,
    Inout,
}

#[derive(Deserialize)]
pub(super) struct Port {
    pub direction: Direction,
    pub bits: Bits,
    #[serde(default)]
    pub signed: u8,
}

#[derive(Deserialize)]
pub(super) struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    #[serde(default)]
    pub parameters: BTreeMap<String, Value>,
    #[serde(default)]
    pub attributes: Attributes,
    #[serde(default)]
    port_directions: BTreeMap<String, Direction>,
    pub connections: BTreeMap<String, Bits>,
}

#[derive(Deserialize)]
pub(super) struct Wire {
    hide_name: u8,
    pub bits: Bits,
    pub attributes: Attributes,
}

#[derive(Default, Deserialize)]
pub(super) struct Attributes {
    src: Option<String>,
    /// A value at power-up.
    pub init: Option<Value>,
}

/// A net, and the edge of it on which something is clocked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub net: Net,
    pub falls: bool,
}

impl Bits {
    pub fn width(&self) -> usize {
        self.0.len()
    }

    /// For a signal of one bit: its net, or else 0 or 1, which no net is called.
    pub fn net_or_level(&self) -> Net {
        self.nets().next().unwrap_or((self.0[0] == "1").into())
    }

    pub fn nets(&self) -> impl Iterator<Item = Net> {
        self.0.iter().filter_map(Value::as_u64)
    }
}

impl Attributes {
    /// `FILE:LINE`. Flattening puts the places of the instances around it first.
    pub fn place(&self) -> Option<String> {
        let (file, span) = self.src.as_ref()?.rsplit('|').next()?.rsplit_once(':')?;
        let line = span.split('.').next().filter(|line| *line != "0")?;
        Some(format!("{file}:{line}"))
    }
}

impl Cell {
    pub fn nets(&self, direction: Direction) -> impl Iterator<Item = Net> {
        let ports = self.connections.iter();
        let those =
            ports.filter(move |(port, _)| self.port_directions.get(*port) == Some(&direction));
        those.flat_map(|(_, bits)| bits.nets())
    }

    /// For one of Yosys's own cells, or one of `family`'s that is known to be timed.
    pub fn is_clock(&self, port: &str, family: Option<Family>) -> bool {
        match family.and_then(|it| it.timed_cell(&self.kind)) {
            Some(timed) => timed.is_clock(port),
            None => self.kind.starts_with('$') && port == "CLK",
        }
    }

    pub fn edges(&self, family: Option<Family>) -> impl Iterator<Item = Edge> {
        let clocks = self.connections.iter().filter(move |(port, _)| self.is_clock(port, family));
        clocks.flat_map(|(port, bits)| {
            let setting = |name| self.parameters.get(&format!("{port}{name}"))?.as_str();
            let falls = setting("_POLARITY").is_some_and(|it| it.ends_with('0'))
                || setting("MUX").is_some_and(|it| it.trim() == "INV");
            bits.nets().map(move |net| Edge { net, falls })
        })
    }
}

impl Module {
    pub fn port_nets(&self, direction: Direction) -> impl Iterator<Item = Net> {
        let ports = self.ports.values().filter(move |port| port.direction == direction);
        ports.flat_map(|port| port.bits.nets())
    }

    /// The wires with a name from the source that carry one of `nets`, the outermost first.
    pub fn wires_on(&self, nets: &[Net]) -> Vec<(&str, &Wire)> {
        let named = self.wires.iter().filter(|(_, wire)| wire.hide_name == 0);
        let those = named.filter(|(_, wire)| wire.bits.nets().any(|net| nets.contains(&net)));
        let mut wires = Vec::from_iter(those.map(|(name, wire)| (name.as_str(), wire)));
        wires.sort_by_key(|(name, _)| (name.matches('.').count(), name.len()));
        wires
    }

    pub fn name_of(&self, net: Net) -> &str {
        self.wires_on(&[net]).first().map_or("a signal without a name", |wire| wire.0)
    }

    /// Each edge that clocks something, with one cell that it clocks.
    pub fn clocks(&self, family: Option<Family>) -> BTreeMap<Edge, &Cell> {
        let cells = self.cells.values();
        cells.flat_map(|cell| cell.edges(family).map(move |edge| (edge, cell))).collect()
    }
}
