//! A user's design: its top module and its ports, and that module inside one of ours.
//!
//! Yosys's commands have only names of our own. The user's names reach it in Verilog, as escaped identifiers.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::faults;
use super::sources::{Sources, Survey, here_document, unreadable};
use crate::error::{Error, Result, refuse};
use crate::flow::measure::{Design, Text};
use crate::flow::netlist::{Direction, Module, Modules};
use crate::target::{Target, Tool};

/// The module that [`UserDesign::inside`] makes.
pub(crate) const USER_MODULE: &str = "loopless__user";
/// What the user's top module is renamed to.
const OWN: &str = "loopless__own";

pub(crate) struct UserPort {
    pub name: String,
    pub width: usize,
    pub is_input: bool,
    pub is_signed: bool,
}

pub(crate) struct UserDesign {
    pub top: String,
    /// In the order in which the module lists them.
    pub ports: Vec<UserPort>,
    /// The input that clocks it, unless it has no registers.
    pub clock: Option<String>,
    /// What Yosys has said of the files.
    pub warnings: Vec<String>,
    rtlil: String,
}

/// Without `given`, the module that no other instantiates.
fn top_of(Survey { defined, used }: &Survey, given: Option<&str>) -> Result<String> {
    let roots = Vec::from_iter(defined.keys().filter(|it| !used.contains_key(*it)).map(|it| &**it));
    let listed = roots.join(", ");
    match (given, &roots[..]) {
        _ if defined.is_empty() => {
            refuse!("there is no module in the files: give --file a Verilog file")
        }
        (Some(top), _) if !defined.contains_key(top) => {
            refuse!(
                "the files have no module {top:?}: give --top one that they have, such as {listed}"
            )
        }
        (Some(top), _) | (None, &[top]) => Ok(top.into()),
        (None, _) => refuse!("the top module is in doubt ({listed}): name it with --top"),
    }
}

/// Yosys's commands, which write three things: each module with a cell for every assignment, the whole design
/// as it is checked, and the design as it is synthesised. `synthesis` is the chip's command.
fn commands(top: &str, synthesis: &str) -> String {
    let holder = format!("module loopless__holder; \\{top} own (); endmodule");
    here_document("read_verilog", &holder)
        + &format!(
            "hierarchy -top loopless__holder\n\
             setattr -mod -set top 1 loopless__holder/c:own %M\n\
             delete loopless__holder\n\
             rename -top {OWN}\n\
             proc -noopt\n\
             chformal -remove\n\
             delete t:$print t:$check\n\
             design -save read\n\
             insbuf\n\
             write_json\n\
             logger -nowarn .*\n\
             design -load read\n\
             setattr -mod -unset keep_hierarchy\n\
             setattr -unset keep_hierarchy\n\
             flatten\n\
             hierarchy -top {OWN}\n\
             {synthesis} -top {OWN} -run begin:begin\n\
             opt_expr -keepdc\n\
             opt_clean\n\
             scc -select\n\
             techmap\n\
             select -clear\n\
             opt_expr -keepdc\n\
             opt_clean\n\
             blackbox =A:whitebox\n\
             write_json\n\
             design -load read\n\
             flatten\n\
             hierarchy -top {OWN}\n\
             setattr -mod -unset top\n\
             write_rtlil\n"
        )
}

fn ports_of(module: &Module, top: &str) -> Result<Vec<UserPort>> {
    let mut ports = vec![];
    for (name, port) in &module.ports {
        if port.direction == Direction::Inout {
            refuse!("the port {name} of {top} is an inout: make it an input or an output");
        }
        ports.push(UserPort {
            // Yosys writes the backslash of a name that could be taken for one of its own.
            name: printable(name.strip_prefix('\\').unwrap_or(name))?.into(),
            width: port.bits.width(),
            is_input: port.direction == Direction::Input,
            is_signed: port.signed != 0,
        });
    }
    Ok(ports)
}

fn printable(name: &str) -> Result<&str> {
    if !name.bytes().all(|byte| byte.is_ascii_graphic()) {
        refuse!("the name {name:?} is not printable ASCII: rename it");
    }
    Ok(name)
}

impl UserDesign {
    /// Without `top`, the module is the one that no other instantiates.
    pub fn read(paths: &[PathBuf], top: Option<&str>, target: Target) -> Result<Self> {
        let (yosys, synthesis) = match target.routed {
            Some(device) => (device.yosys()?, device.synthesis),
            None => (Tool::YOSYS, "synth_xilinx"),
        };
        let sources = Sources::new(paths, yosys)?;
        let survey = sources.survey()?;
        let top = top_of(&survey, top)?;
        let outcome = sources.run(&["-q"], "", &commands(printable(&top)?, synthesis))?;
        let (output, mut warnings) = outcome.map_err(|cause| {
            let is_it = |name: &str| cause.starts_with(&format!("Module `\\{name}' referenced"));
            match survey.used.iter().find(|(name, _)| is_it(name)) {
                Some((name, place)) => Error::Input(format!(
                    "{place}: there is no module {name}. Give its file with --file too"
                )),
                None => unreadable(cause),
            }
        })?;
        let mut netlists = serde_json::Deserializer::from_str(&output).into_iter::<Modules>();
        let (Some(Ok(apart)), Some(Ok(mut flat))) = (netlists.next(), netlists.next()) else {
            return Err(Error::Tool(
                "cannot read Yosys's netlist. Try another version of Yosys".into(),
            ));
        };
        let whole = flat.modules.remove(OWN).expect("the commands name it");
        let (ports, family) = (ports_of(&whole, &top)?, target.routed.map(|it| it.family));

        let clocks = BTreeSet::from_iter(whole.clocks(family).keys().map(|edge| edge.net));
        let inputs =
            ports.iter().zip(whole.ports.values()).filter(|it| it.0.is_input && it.0.width == 1);
        let inputs = inputs.filter_map(|(own, port)| Some((&own.name, port.bits.nets().next()?)));
        let clock = inputs.filter(|it| clocks.contains(&it.1)).min_by_key(|it| it.0 != "clk");
        let fault = (warnings.iter().find_map(|warning| faults::undeclared(warning)))
            .or_else(|| apart.modules.values().find_map(faults::second_driver))
            .or_else(|| faults::undriven(&whole))
            .or_else(|| faults::empty_memory(&whole))
            .or_else(|| faults::latch(&whole))
            .or_else(|| faults::combinational_loop(&whole))
            .or_else(|| faults::second_clock(&whole, clock.map(|it| it.1), family?));
        if let Some(fault) = fault {
            refuse!("{}", sources.shown(&fault));
        }
        let mut seen = BTreeSet::new();
        warnings.retain(|warning| seen.insert(warning.clone()));
        let (clock, rtlil) =
            (clock.map(|it| it.0.clone()), output[netlists.byte_offset()..].into());
        Ok(Self { top, ports, clock, warnings, rtlil })
    }

    /// A module with the ports `declared` and this design inside it. `hooks` has what each of its ports is joined to.
    pub fn inside(&self, declared: &str, hooks: &[(&str, String)]) -> Text {
        let hooks =
            Vec::from_iter(hooks.iter().map(|(port, net)| format!(".\\{port} ({net})"))).join(", ");
        let verilog =
            format!("module {USER_MODULE} ({declared});\n  {OWN} own ({hooks});\nendmodule\n");
        Text { verilog, rtlil: Some(self.rtlil.clone()) }
    }

    /// For `synth`: with the clock `clk`, and all its other inputs and outputs in two ports.
    pub fn to_measure(&self) -> Result<Design> {
        let (mut hooks, mut ends) = (vec![], [0, 0]);
        for UserPort { name, width, is_input, .. } in &self.ports {
            if self.clock.as_ref() == Some(name) {
                hooks.push((&**name, "clk".to_string()));
                continue;
            }
            let (side, end) =
                (if *is_input { "inputs" } else { "outputs" }, &mut ends[usize::from(*is_input)]);
            hooks.push((name, format!("{side}[{end}+:{width}]")));
            *end += width;
        }
        let (outputs @ 1.., inputs) = ends.into() else {
            refuse!(
                "{} has no output, so synthesis would leave nothing of it: give it one",
                self.top
            )
        };
        let inputs = inputs.max(1);
        let declared = format!(
            "input clk, input [{}:0] inputs, output [{}:0] outputs",
            inputs - 1,
            outputs - 1
        );
        let ports = [("clk", 1, true), ("inputs", inputs, true), ("outputs", outputs, false)];
        Ok(Design {
            text: self.inside(&declared, &hooks),
            top: USER_MODULE.into(),
            ports: ports.map(|(name, width, is_input)| (name.into(), width, is_input)).into(),
        })
    }
}
