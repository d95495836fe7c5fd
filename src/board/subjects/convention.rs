//! The ports that a user's module needs to run on a board, and what the others mean.

use crate::error::{Result, refuse};
use crate::flow::{UserDesign, UserPort};

const READY: &str = "result_ready";
const VALID: &str = "result_valid";
const RESULT: &str = "result_";

/// A design's ports besides `clk`, `rst`, `done` and the handshake, each in the module's order.
pub(in crate::board) struct Roles<'a> {
    pub inputs: Vec<&'a UserPort>,
    /// `None` if it has no stream of results.
    pub results: Option<Vec<&'a UserPort>>,
    pub outputs: Vec<&'a UserPort>,
}

impl<'a> Roles<'a> {
    pub fn of(design: &'a UserDesign) -> Result<Self> {
        let has_stream = design.ports.iter().any(|port| port.name == READY && port.is_input);
        let mut needed = vec![("clk", true), ("rst", true), ("done", false)];
        needed.extend(has_stream.then_some([(READY, true), (VALID, false)]).into_iter().flatten());
        for &(name, is_input) in &needed {
            let convention = match name.starts_with(RESULT) {
                true => {
                    "a stream of results has the input result_ready and the output result_valid, each of one bit"
                }
                false => {
                    "for a board, a module has the inputs clk and rst and an output done, each of one bit"
                }
            };
            match design.ports.iter().find(|port| port.name == name) {
                Some(port) if (port.width, port.is_input) == (1, is_input) => {}
                Some(_) => refuse!(
                    "the port {name} of {} has the wrong width or direction: {convention}",
                    design.top
                ),
                None => refuse!("{} has no port {name}: {convention}", design.top),
            }
        }
        if let Some(clock) = design.clock.as_ref().filter(|clock| *clock != "clk") {
            refuse!("{} is clocked by {clock}: run it on clk", design.top);
        }
        let others = design.ports.iter().filter(|port| needed.iter().all(|it| it.0 != port.name));
        let (inputs, outputs): (Vec<_>, Vec<_>) = others.partition(|port| port.is_input);
        let (results, outputs) =
            outputs.into_iter().partition(|port| has_stream && port.name.starts_with(RESULT));
        Ok(Self { inputs, results: has_stream.then_some(results), outputs })
    }

    /// Otherwise it starts at power-up, and the board does not listen.
    pub fn has_host(&self) -> bool {
        !self.inputs.is_empty() || self.results.is_some()
    }

    /// The ports of the module that the board's top level instantiates, and what the design's own are joined to.
    /// The ports of each role lie side by side, the last lowest.
    pub(super) fn wiring(&self) -> (String, Vec<(&'a str, String)>) {
        let mut hooks = Vec::from(["clk", "rst", "done"].map(|name| (name, name.to_string())));
        hooks.extend(
            self.results.iter().flat_map(|_| [READY, VALID].map(|name| (name, name.to_string()))),
        );
        let mut declared = format!("input clk, rst, {READY}, output done, {VALID}");
        let results = self.results.as_deref().unwrap_or_default();
        let buses = [
            ("input", "inputs", &self.inputs[..]),
            ("output", "results", results),
            ("output", "outputs", &self.outputs),
        ];
        for (direction, bus, ports) in buses {
            let mut end = 0;
            for port in ports.iter().rev() {
                hooks.push((&port.name, format!("{bus}[{end}+:{}]", port.width)));
                end += port.width;
            }
            declared += &format!(", {direction} [{}:0] {bus}", end.max(1) - 1);
        }
        (declared, hooks)
    }
}
