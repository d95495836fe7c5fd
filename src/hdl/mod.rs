//! From circuits to Verilog and VHDL: rust-hdl's syntax trees, a typed netlist, passes over it, and text.

mod builder;
mod description;
mod elaborate;
mod header;
mod language;
mod listing;
mod lower;
mod netlist;
mod passes;
mod term;
#[cfg(test)]
mod tests;
mod user;
mod verilog;
mod vhdl;

use crate::catalogue::{Core, Decoder, Port};
use crate::circuit::cells::Outlined;
use crate::circuit::stream::Plan;
use crate::error::Result;
use crate::error::refusal::{Checked, NAME, Refusal, decline};
use crate::interface::{Reset, Role};
use crate::target::Tuning;
pub(crate) use header::{checksum, command_in, format_of, is_vhdl, plans_in};
pub(crate) use language::Language;
pub(crate) use netlist::Netlist;
use passes::Style;
pub use user::{CoreBlock, Design};
pub(crate) use verilog::literal::literal;
pub(crate) use vhdl::plain_literal as vhdl_literal;

impl Netlist {
    /// The netlist of `block`, which was built with this tuning. Its top module is called `name`.
    pub(crate) fn new(
        block: &dyn Outlined,
        name: &str,
        port_name: &dyn Fn(&str) -> String,
        tuning: Tuning,
    ) -> Self {
        let (language, reset, has_cuts) = (Language::Verilog, Reset::Sync, tuning.cuts_luts);
        Self::styled(block, &Style { name, port_name, language, reset, has_cuts }).tuned(tuning)
    }

    fn styled(block: &dyn Outlined, style: &Style) -> Self {
        let mut netlist = elaborate::elaborate(&block.block());
        passes::run(&mut netlist, style);
        assert_eq!(netlist.fault(), None, "this crate's circuits can be printed");
        netlist
    }

    fn tuned(self, tuning: Tuning) -> Self {
        Self { resets_first: tuning.resets_first, ..self }
    }
}

impl Decoder<'_> {
    fn netlist(self, language: Language) -> Netlist {
        let (name, port_name) = (&self.name(), &str::to_string);
        let style = Style { name, port_name, language, reset: Reset::Sync, has_cuts: false };
        Netlist { facts: self.facts(), ..Netlist::styled(&self.circuit(), &style) }
    }
}

impl Core {
    /// The core as one self-contained Verilog-2005 file, the same on every run.
    /// [`Core`] has an example.
    pub fn verilog(&self) -> String {
        let (plans, decoders) =
            (self.plans(), self.decoders().map(|it| it.netlist(Language::Verilog)));
        // A directive would reach into the next file. These modules have no delays for one to scale.
        format!(
            "{}\n/* verilator lint_off TIMESCALEMOD */\n{}{}\n/* verilator lint_on TIMESCALEMOD */\n{}",
            header::header(self, &plans, Language::Verilog),
            self.netlist_in(&plans, Language::Verilog).text(),
            String::from_iter(decoders.map(|netlist| {
                format!(
                    "\n/* verilator lint_off MULTITOP */{}/* verilator lint_on MULTITOP */\n",
                    netlist.text()
                )
            })),
            header::appendix(self, Language::Verilog)
        )
    }

    /// The core as one self-contained file that is both VHDL-93 and VHDL-2008. It fails if the
    /// core's name breaks VHDL's rules.
    ///
    /// ```
    /// use loopless::{Code, Core, Options};
    ///
    /// let core = Core::new(&Code::permutations(5)?, &Options::default())?;
    /// assert!(core.vhdl()?.contains("entity permutations is"));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn vhdl(&self) -> Result<String> {
        self.text(Language::Vhdl).map_err(Refusal::in_fields)
    }

    fn vhdl_text(&self) -> Checked<String> {
        vhdl::names::check(&self.name, self.ports().iter().map(|port| port.name))?;
        let plans = self.plans();
        let netlists = self
            .decoders()
            .map(|it| it.netlist(Language::Vhdl))
            .chain([self.netlist_in(&plans, Language::Vhdl)]);
        let text = vhdl::file(&self.name, &Vec::from_iter(netlists));
        Ok(format!(
            "{}\n{text}{}",
            header::header(self, &plans, Language::Vhdl),
            header::appendix(self, Language::Vhdl)
        ))
    }

    pub(crate) fn text(&self, language: Language) -> Checked<String> {
        // Verilator rejects it. A stored file may still have that name, so `Core` takes it.
        let is_taken = |port: &Port| !port.is_input && port.name == self.name;
        if self.decoders().any(|decoder| decoder.ports().iter().any(is_taken)) {
            let name = &self.name;
            decline!(
                format!("{name} is the name of the decoder's port"); "give another ",
                NAME,
                format!(", such as {name}_core")
            );
        }
        if language == Language::Vhdl { self.vhdl_text() } else { Ok(self.verilog()) }
    }

    /// What to simulate in place of this core and its file: with a decoder, the two joined in one module.
    pub(crate) fn with_rank(&self, verilog: &str) -> (Self, String) {
        let Some(decoder) = self.decoder(false) else { return (self.clone(), verilog.into()) };
        let joined =
            Self { name: format!("{}__decoded", self.name), shows_rank: true, ..self.clone() };
        let declare = |port: Port| {
            format!(
                "{} wire [{}:0] {}",
                if port.is_input { "input" } else { "output" },
                port.width - 1,
                port.name
            )
        };
        let ports: Vec<String> = joined.ports().into_iter().map(declare).collect();
        let hooks: Vec<String> =
            self.ports().iter().map(|port| format!(".{0}({0})", port.name)).collect();
        let (name, word, bits) = (&self.name, self.face().name(Role::Word), self.word_bits());
        let (module, width) = (decoder.name(), Role::Rank.width(&self.code));
        let decode = |lane: usize| {
            let (mut text, mut hooks) =
                (String::new(), vec![format!(".word({word}[{}+:{bits}])", lane * bits)]);
            for Port { name, width, .. } in decoder.ports().iter().filter(|it| !it.is_input) {
                text += &format!("  wire [{}:0] {name}_{lane};\n", width - 1);
                hooks.push(format!(".{name}({name}_{lane})"));
            }
            // A word that the decoder does not know gets a wrong rank.
            let known = if decoder.has_known() {
                format!("{}_{lane}", Role::Known.name())
            } else {
                "1'b1".into()
            };
            text + &format!(
                "  assign rank[{}+:{width}] = {known} ? rank_{lane} : ~rank_{lane};\n  {module} decoder_{lane} ({});\n",
                lane * width,
                hooks.join(", ")
            )
        };
        let text = format!(
            "{verilog}\nmodule {} ({});\n  {name} core ({});\n{}endmodule\n",
            joined.name,
            ports.join(", "),
            hooks.join(", "),
            (0..self.ranges.len()).map(decode).collect::<String>()
        );
        (joined, text)
    }

    /// What its Verilog calls its registers, without their modules.
    pub(crate) fn register_names(&self) -> Vec<String> {
        let modules = self.netlist_in(&self.plans(), Language::Verilog).modules;
        let printed = modules.iter().filter(|it| it.is_printed());
        printed
            .flat_map(|it| it.registers.iter().map(|own| it.nets[own.net].name.clone()))
            .collect()
    }

    fn netlist_in(&self, plans: &[Plan], language: Language) -> Netlist {
        let port_name = &|role: &str| self.port_name(role).into();
        let has_cuts = self.device.tuning.cuts_luts;
        let style = Style { name: &self.name, port_name, language, reset: self.reset(), has_cuts };
        Netlist::styled(&self.circuit_of(plans), &style).tuned(self.device.tuning)
    }
}
