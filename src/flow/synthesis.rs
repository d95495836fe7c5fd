//! Running Yosys, so that it leaves a netlist of which nextpnr times every path.

use serde_json::Value;

use super::tools::Workspace;
use crate::error::{Error, Result};
use crate::target::{Device, Family};

/// The top module of a netlist, in Yosys's JSON.
pub(crate) struct Synthesised(pub(super) Value);

/// Synthesises `top` from what the commands `read` load, and leaves it in `TOP.json`.
pub(crate) fn synthesise(
    device: &Device,
    workspace: &Workspace,
    read: &str,
    top: &str,
) -> Result<Synthesised> {
    let file = format!("{top}.json");
    let script = format!("{read}; {} -top {top} -json {file}", device.synthesis);
    workspace.run(device.yosys()?, &["-q", "-p", &script])?;
    let mut design: Value = serde_json::from_slice(&workspace.read(&file)?)
        .map_err(|error| Error::Tool(format!("cannot read Yosys's netlist: {error}")))?;
    let unreadable = || Error::Tool(format!("Yosys's netlist has no module {top}"));
    let module = format!("/modules/{top}");
    if device.family == Family::Gowin {
        let cells = design.pointer_mut(&format!("{module}/cells")).and_then(Value::as_object_mut);
        cells.ok_or_else(unreadable)?.values_mut().for_each(widen);
        workspace.write(&file, design.to_string())?;
    }
    design.pointer_mut(&module).map(|module| Synthesised(module.take())).ok_or_else(unreadable)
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

impl Synthesised {
    /// Whether two names belong to one net. nextpnr calls a net by any of its names.
    pub fn are_one_net(&self, first: &str, second: &str) -> bool {
        let [first, second] = [first, second].map(|name| &self.0["netnames"][name]["bits"]);
        !first.is_null() && first == second
    }
}
