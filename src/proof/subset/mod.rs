//! The Verilog that a proof accepts: a subset that simulators and synthesisers all read alike.
//!
//! Everything here lists what is allowed, and refuses the rest. `tokens` goes first, because some
//! constructs leave no trace in a syntax tree. The others work through the tree that Yosys parses.
//! `docs/proofs.md` states the subset.

mod constants;
mod design;
mod expressions;
mod facts;
mod modules;
mod nets;
mod outside;
mod processes;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

use std::time::Instant;

use self::outside::Outside;
use crate::catalogue::Port;
use crate::error::{Result, refuse};
use crate::flow::Workspace;
use crate::interface::Reset;
use crate::target::Tool;
pub(super) use facts::Facts;
pub(super) use nets::Register;

/// The checks recurse as deeply as the file's expressions nest.
const STACK_BYTES: usize = 1 << 28;

/// Yosys's dump of a file's syntax tree.
pub(super) struct Parsed(String);

impl Parsed {
    /// Checks the file's tokens, and leaves them in `core.v`. `None` at the deadline.
    pub fn new(
        workspace: &Workspace,
        verilog: &str,
        deadline: Option<Instant>,
    ) -> Result<Option<Self>> {
        workspace.write("core.v", tokens::bare(verilog)?)?;
        let script = ["-p", "read_verilog -defer -dump_ast1 core.v"];
        let Some(run) = workspace.attempt(Tool::YOSYS, &script, deadline)? else { return Ok(None) };
        if let Some(line) = tree::line_of_error(&run.printed) {
            Err(Outside(line, "this cannot be read as Verilog-2005: correct it".into()))?;
        }
        run.checked().map(Self).map(Some)
    }

    /// Checks that the file has a module `top` with these ports and `facts`, which keeps to the subset.
    /// Returns its registers.
    pub fn admit(
        &self,
        top: &str,
        ports: &[Port],
        reset: Reset,
        facts: Facts,
    ) -> Result<Vec<Register>> {
        let check = || {
            let modules = tree::parse(&self.0)?;
            let Some(module) = modules.iter().find(|module| module.name == top) else {
                let names: Vec<&str> = modules.iter().take(3).map(|module| &*module.name).collect();
                refuse!(
                    "the file has no module {top}: give --name. Its first modules are [{}]",
                    names.join(", ")
                )
            };
            facts.check(&modules, module)?;
            modules::check(&modules, module, ports, reset)
        };
        std::thread::scope(|scope| {
            let checker =
                std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, check)?;
            checker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}
