//! Running Yosys, so that it leaves a netlist of which nextpnr times every path.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::netlist::Module;
use super::timed::check_timed;
use super::tools::Workspace;
use crate::error::{Error, Result};
use crate::target::{Device, Family};

/// The top module of a netlist.
pub(crate) struct Synthesised {
    pub(super) module: Module,
    /// The tables that only pass a signal on to a flip-flop. They are no part of the design's size.
    pub buffers: usize,
}

/// Synthesises `top` from what the commands `read` load, and leaves it in `TOP.json`.
/// It is refused unless all its paths will be timed, on at most so many `clocks`.
pub(crate) fn synthesise(
    device: &Device,
    workspace: &Workspace,
    read: &str,
    top: &str,
    flags: &str,
    clocks: usize,
) -> Result<Synthesised> {
    let synthesised = unchecked(device, workspace, read, top, flags)?;
    check_timed(&synthesised.module, device, clocks).map(|()| synthesised)
}

/// Yosys's synthesis for a Gowin, with multipliers in logic and memories in flip-flops or in the one kind
/// of block RAM that is timed: that with a port for writing and a port for reading.
fn for_a_gowin(device: &Device, workspace: &Workspace, synthesis: &str) -> Result<String> {
    workspace.run(device.yosys()?, &["-q", "-p", "write_file rams.txt +/gowin/brams.txt"])?;
    let rams = String::from_utf8_lossy(&workspace.read("rams.txt")?).into_owned();
    let timed = rams.split("ram block ").find(|ram| ram.starts_with("$__GOWIN_SDP_ "));
    workspace.write("rams.txt", timed.map_or(String::new(), |ram| format!("ram block {ram}")))?;
    Ok(format!(
        "{synthesis} -nodsp -run :map_ram; memory_libmap -lib rams.txt; \
         techmap -map +/gowin/brams_map.v; {synthesis} -run map_ffram:"
    ))
}

pub(super) fn unchecked(
    device: &Device,
    workspace: &Workspace,
    read: &str,
    top: &str,
    flags: &str,
) -> Result<Synthesised> {
    let (file, mut synthesis) =
        (format!("{top}.json"), format!("{}{flags} -top {top}", device.synthesis));
    if device.family == Family::Gowin {
        synthesis = for_a_gowin(device, workspace, &synthesis)?;
    }
    // The modules that were kept whole have done their job. Only the top one is mended and checked.
    let script = format!(
        "{read}; {synthesis}; setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; flatten; \
         delete t:$scopeinfo; write_json {file}"
    );
    workspace.run(device.yosys()?, &["-q", "-p", &script])?;
    let mut design: Value = serde_json::from_slice(&workspace.read(&file)?)
        .map_err(|error| Error::Tool(format!("cannot read Yosys's netlist: {error}")))?;
    let unreadable = || Error::Tool(format!("Yosys's netlist has no module {top}"));
    let module = format!("/modules/{top}");
    let mut buffers = 0;
    if device.family == Family::Gowin {
        let cells = design.pointer_mut(&format!("{module}/cells")).and_then(Value::as_object_mut);
        let cells = cells.ok_or_else(unreadable)?;
        cells.values_mut().for_each(widen);
        buffers = buffer_flip_flops(cells);
        workspace.write(&file, design.to_string())?;
    }
    let module = design.pointer(&module).and_then(|it| Module::deserialize(it).ok());
    Ok(Synthesised { module: module.ok_or_else(unreadable)?, buffers })
}

/// Retypes a Gowin table of one to three inputs as the `LUT4` that it occupies. nextpnr has delays
/// for that type alone, and times no path that goes through another.
fn widen(cell: &mut Value) {
    let entries = match cell["type"].as_str() {
        Some("LUT1") => 2,
        Some("LUT2") => 4,
        Some("LUT3") => 8,
        _ => return,
    };
    let table = format!("{:0>entries$}", cell["parameters"]["INIT"].as_str().unwrap_or_default());
    cell["parameters"]["INIT"] = table[table.len() - entries..].repeat(16 / entries).into();
    cell["type"] = "LUT4".into();
}

/// Gives a `LUT4` to each Gowin flip-flop that has none of its own, and counts them. Otherwise nextpnr
/// adds that table after placement, without delays, and times no path that ends at the flip-flop.
fn buffer_flip_flops(cells: &mut Map<String, Value>) -> usize {
    /// Above the number of any net that fits the chip.
    const FIRST_NET: u64 = 1 << 24;
    let net = |cell: &Value, kind: &str, port: &str| {
        cell["type"].as_str()?.starts_with(kind).then(|| cell["connections"][port][0].as_u64())?
    };
    let tables = BTreeSet::from_iter(cells.values().filter_map(|cell| net(cell, "LUT4", "F")));
    // A LUT is placed with one flip-flop, or with one wide multiplexer.
    let mut partners: BTreeMap<u64, usize> = BTreeMap::new();
    for (kind, port) in [("DFF", "D"), ("MUX2", "I0"), ("MUX2", "I1")] {
        for input in cells.values().filter_map(|cell| net(cell, kind, port)) {
            *partners.entry(input).or_default() += 1;
        }
    }
    let mut buffers = vec![];
    for (name, cell) in cells.iter_mut() {
        let is_alone = |input: &u64| !tables.contains(input) || partners[input] > 1;
        let Some(input) = net(cell, "DFF", "D").filter(is_alone) else { continue };
        let output = FIRST_NET + buffers.len() as u64;
        cell["connections"]["D"] = json!([output]);
        let buffer = json!({
            "type": "LUT4",
            "parameters": { "INIT": "1111111100000000" },
            "port_directions": { "I3": "input", "F": "output" },
            "connections": { "I3": [input], "F": [output] },
        });
        buffers.push((format!("{name}_buffer"), buffer));
    }
    let count = buffers.len();
    cells.extend(buffers);
    count
}

impl Synthesised {
    /// Whether two names belong to one net. nextpnr calls a net by any of its names.
    pub fn are_one_net(&self, first: &str, second: &str) -> bool {
        let [first, second] = [first, second].map(|name| Some(&self.module.wires.get(name)?.bits));
        first.is_some() && first == second
    }
}
