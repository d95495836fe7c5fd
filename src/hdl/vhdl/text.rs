//! The entities of a netlist, each after those that it uses.

use std::collections::HashSet;

use super::expression::{Terms, packed, plain_literal};
use crate::circuit::cells::Vector;
use crate::hdl::listing::{Listing, listed};
use crate::hdl::netlist::{Instance, Kind, Module, Net, Netlist, Register, Statement};
use crate::hdl::term::{Form, NetId, Term};

pub(in crate::hdl) fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("({} downto 0)", width - 1) }
}

fn kind(width: usize) -> String {
    if width == 1 { "std_logic".into() } else { format!("std_logic_vector{}", range(width)) }
}

/// Prints one module.
struct Printer<'a> {
    netlist: &'a Netlist,
    module: &'a Module,
    terms: Terms<'a>,
    /// The names in use, in lower case.
    taken: HashSet<String>,
}

/// Statements, and the signals that they need for themselves, with their widths.
struct Body {
    listing: Listing,
    signals: Vec<(String, usize)>,
}

/// The entities, which use the package `package`.
pub(in crate::hdl) fn entities(netlist: &Netlist, package: &str) -> String {
    let mut listing = Listing::new("--");
    for (m, module) in netlist.modules.iter().enumerate().filter(|(_, it)| it.is_printed()) {
        listing.text += "\n";
        listing.comment(0, &module.purpose());
        listing.line(0, "library ieee;");
        listing.line(0, &format!("use ieee.std_logic_1164.all, work.{package}.all;"));
        let is_top = m + 1 == netlist.modules.len();
        let facts = if is_top { &netlist.facts[..] } else { &[] };
        entity(&mut listing, module, is_top, facts);
        Printer::new(netlist, module).architecture(&mut listing, facts);
    }
    listing.text
}

/// `a, b : TYPE` for each run of nets that are alike. The top entity has a line for each port.
fn entity(listing: &mut Listing, module: &Module, is_top: bool, facts: &[(&str, u32)]) {
    let declared = |nets: &[&Net]| {
        let mode = match nets[0].kind {
            Kind::Input => "in ",
            Kind::Output => "out ",
            _ => "",
        };
        let names = Vec::from_iter(nets.iter().map(|net| &*net.name));
        format!("{} : {mode}{}", names.join(", "), kind(nets[0].width))
    };
    let list = |listing: &mut Listing, keyword: &str, mut items: Vec<String>| {
        let Some(last) = items.len().checked_sub(1) else { return };
        items
            .iter_mut()
            .enumerate()
            .for_each(|(i, item)| *item += if i < last { ";" } else { ");" });
        if is_top {
            listing.line(1, &format!("{keyword} ("));
            items.iter().for_each(|item| listing.line(2, item));
        } else {
            listing.fill(&format!("  {keyword} ("), "      ", items);
        }
    };
    let of = |kinds: &[Kind]| {
        let mut nets = Vec::from_iter(module.nets.iter().filter(|net| kinds.contains(&net.kind)));
        if !is_top {
            nets.sort_by_key(|net| (net.kind == Kind::Output, net.width));
        }
        Vec::from_iter(
            nets.chunk_by(|a, b| !is_top && (a.kind, a.width) == (b.kind, b.width)).map(declared),
        )
    };
    listing.line(0, &format!("entity {} is", module.name));
    let facts = facts.iter().map(|(name, value)| format!("{name} : natural := {value}"));
    list(listing, "generic", of(&[Kind::Parameter]).into_iter().chain(facts).collect());
    list(listing, "port", of(&[Kind::Input, Kind::Output]));
    listing.line(0, "end entity;");
}

/// A function with a `case`.
fn sparse_table(listing: &mut Listing, net: &Net) {
    let entries = net.entries();
    let (key, zero) = (kind(entries[0].0.width()), Vector::zero(entries[0].1.width()));
    let result = if zero.width() == 1 { "std_logic" } else { "std_logic_vector" };
    let typed = |value: &Vector| format!("{result}'({})", plain_literal(value));
    listing.line(1, &format!("function {}(at : {key}) return {result} is", net.name));
    listing.line(1, "begin");
    listing.line(2, "case at is");
    for (address, entry) in entries.iter().filter(|(_, entry)| entry.any()) {
        let bits = String::from_iter(
            (0..address.width()).rev().map(|i| if address.get_bit(i) { '1' } else { '0' }),
        );
        let quote = if bits.len() == 1 { '\'' } else { '"' };
        listing.line(3, &format!("when {quote}{bits}{quote} => return {};", typed(entry)));
    }
    listing.line(3, &format!("when others => return {};", typed(&zero)));
    listing.line(2, "end case;");
    listing.line(1, "end function;");
}

fn declare(listing: &mut Listing, depth: usize, mut signals: Vec<(String, usize)>) {
    signals.sort_by_key(|signal| signal.1);
    for alike in signals.chunk_by(|a, b| a.1 == b.1) {
        let names = listed(alike.iter().map(|it| it.0.clone()), " :");
        let indent = "  ".repeat(depth);
        listing.fill(
            &format!("{indent}signal "),
            &format!("{indent}    "),
            names.into_iter().chain([kind(alike[0].1) + ";"]),
        );
    }
}

impl<'a> Printer<'a> {
    fn new(netlist: &'a Netlist, module: &'a Module) -> Self {
        let names = Vec::from_iter(module.nets.iter().map(|net| net.name.clone()));
        let labels = module.placed().filter_map(|(it, _)| it.instance()).map(|it| &it.name);
        let top = netlist.modules.last().map(|top| &top.name);
        let all =
            names.iter().chain(labels).chain(module.loops.iter().map(|it| &it.label)).chain(top);
        let taken = all.map(|name| name.to_lowercase()).collect();
        Self { netlist, module, terms: Terms { module, names }, taken }
    }

    fn unique(&mut self, mut name: String) -> String {
        while !self.taken.insert(name.to_lowercase()) {
            name += "_inner";
        }
        name
    }

    /// Declares the type of a table or a memory, and gives its name.
    fn array_type(&mut self, listing: &mut Listing, net: &Net) -> String {
        let (list, last) = (self.unique(format!("{}_type", net.name)), net.width / net.element - 1);
        listing.line(1, &format!("type {list} is array (0 to {last}) of {};", kind(net.element)));
        list
    }

    /// The output ports that the module itself reads, which VHDL-93 does not allow.
    fn read_outputs(&self) -> Vec<NetId> {
        let mut read = Vec::from_iter(
            self.module.registers.iter().flat_map(Register::reads).flat_map(Term::nets),
        );
        for (statement, _) in self.module.placed() {
            match statement {
                Statement::Assign { value, .. } => read.extend(value.nets()),
                Statement::Instance(it) => {
                    let nets = &self.netlist.modules[it.module].nets;
                    let inputs =
                        it.ports.iter().filter(|(port, _)| nets[*port].kind == Kind::Input);
                    read.extend(inputs.flat_map(|(_, term)| term.nets()));
                }
            }
        }
        read.retain(|&net| self.module.nets[net].kind == Kind::Output);
        read.sort_unstable();
        read.dedup();
        read
    }

    fn architecture(&mut self, listing: &mut Listing, facts: &[(&str, u32)]) {
        let module = self.module;
        let is_signal =
            |net: &&Net| matches!(net.kind, Kind::Register | Kind::Wire) && net.value.is_none();
        let mut signals = Vec::from_iter(
            module.nets.iter().filter(is_signal).map(|net| (net.name.clone(), net.width)),
        );
        let mut aliases = vec![];
        for net in self.read_outputs() {
            let (Net { name, width, .. }, own) =
                (&module.nets[net], self.unique(format!("{}_out", module.nets[net].name)));
            aliases.push(format!("{name} <= {own};"));
            signals.push((own.clone(), *width));
            self.terms.names[net] = own;
        }
        let body = self.statements(&module.statements, 1);
        signals.extend(body.signals);

        listing.line(0, &format!("architecture rtl of {} is", module.name));
        for net in module.nets.iter().filter(|net| net.kind == Kind::Constant) {
            let value = packed(net.width, net.element, &net.value.clone().unwrap_or_default());
            listing.line(1, &format!("constant {} : {} := {value};", net.name, kind(net.width)));
        }
        for net in module.nets.iter().filter(|net| net.kind == Kind::Table { key_bits: 0 }) {
            let (name, entries) =
                (&net.name, Vec::from_iter(net.entries().into_iter().map(|it| it.1)));
            let list = self.array_type(listing, net);
            let used = entries.iter().rposition(Vector::any).map_or(0, |last| last + 1);
            let rest = (used < entries.len())
                .then(|| format!("others => {}", plain_literal(&Vector::zero(net.element))));
            listing.line(1, &format!("constant {name} : {list} := ("));
            listing.fill(
                "    ",
                "    ",
                listed(entries[..used].iter().map(plain_literal).chain(rest), ");"),
            );
        }
        for net in module.nets.iter().filter(|net| net.kind == Kind::Memory) {
            let list = self.array_type(listing, net);
            listing.line(1, &format!("signal {} : {list};", net.name));
        }
        let is_sparse = |net: &&Net| matches!(net.kind, Kind::Table { key_bits: 1.. });
        module.nets.iter().filter(is_sparse).for_each(|net| sparse_table(listing, net));
        for net in
            module.nets.iter().filter(|net| net.kind == Kind::Register && net.value.is_some())
        {
            let zero = self.terms.whole(&Term::number(0).fitted(net.width));
            listing.line(1, &format!("signal {} : {} := {zero};", net.name, kind(net.width)));
        }
        if !facts.is_empty() {
            listing.comment(
                1,
                "Set a generic to what your design expects, and elaboration fails unless it is so.",
            );
        }
        for (name, value) in facts {
            listing.line(
                1,
                &format!(
                    "constant {name}_is_{value} : natural range {value} to {value} := {name};"
                ),
            );
        }
        declare(listing, 1, signals);
        listing.line(0, "begin");
        aliases.iter().for_each(|alias| listing.line(1, alias));
        listing.text += &body.listing.text;
        for it in &module.loops {
            let body = self.statements(&it.body, 2);
            let (label, j, range) = (&it.label, &module.counter, &it.range);
            listing.line(
                1,
                &format!("{label} : for {j} in {} to {} generate", range.start, range.end - 1),
            );
            if !body.signals.is_empty() {
                declare(listing, 2, body.signals);
                listing.line(1, "begin");
            }
            listing.text += &body.listing.text;
            listing.line(1, "end generate;");
        }
        let mut left = Vec::from_iter(&module.registers);
        while let Some(first) = left.first().copied() {
            let own: Vec<_>;
            (own, left) = left.into_iter().partition(|register| register.is_clocked_like(first));
            self.process(listing, &own);
        }
        listing.line(0, "end architecture;");
    }

    fn statements(&mut self, statements: &[Statement], depth: usize) -> Body {
        let mut body = Body { listing: Listing::new("--"), signals: vec![] };
        for statement in statements {
            if let Statement::Assign { target, value } = statement {
                let (target, value) = (self.terms.text(target), self.terms.conditional(value));
                body.listing.line(depth, &format!("{target} <= {value};"));
            }
        }
        statements
            .iter()
            .filter_map(Statement::instance)
            .for_each(|it| self.instance(&mut body, it, depth));
        body
    }

    fn instance(&mut self, body: &mut Body, instance: &Instance, depth: usize) {
        let Instance { module, name, parameters, ports, .. } = instance;
        let child = &self.netlist.modules[*module];
        let mut map = |keyword: &str, hooks: &[(NetId, Term)], end: &str| {
            let hook = |(i, (net, term)): (usize, &(NetId, Term))| {
                let (port, mut actual) = (&child.nets[*net].name, self.terms.text(term));
                // In VHDL-93 a port takes only a signal or a constant.
                if keyword == "port" && !matches!(term.form, Form::Bits(..) | Form::Number(_)) {
                    actual = self.unique(format!("{name}_{port}"));
                    body.listing
                        .line(depth, &format!("{actual} <= {};", self.terms.conditional(term)));
                    body.signals.push((actual.clone(), term.width));
                }
                let start = if i == 0 { format!("{keyword} map (") } else { String::new() };
                format!("{start}{port} => {actual}")
            };
            listed(hooks.iter().enumerate().map(hook), end)
        };
        let pieces = [
            vec![format!("{name} : entity work.{}", child.name)],
            map("generic", parameters, ")"),
            map("port", ports, ");"),
        ];
        body.listing.fill(&"  ".repeat(depth), &"  ".repeat(depth + 2), pieces.concat());
    }

    /// One process for registers that share their clock, reset and enable.
    fn process(&self, listing: &mut Listing, registers: &[&Register]) {
        let (terms, first) = (&self.terms, registers[0]);
        let [clk, rst, enable] = &first.timing;
        let set = |it: &Register, term| {
            let place = it.address.as_ref().map(|at| format!("(to_index({}))", terms.text(at)));
            format!(
                "{}{} <= {};",
                terms.names[it.net],
                place.unwrap_or_default(),
                terms.whole(term)
            )
        };
        let starts = |listing: &mut Listing, depth: usize| {
            registers.iter().for_each(|it| listing.line(depth, &set(it, &it.start)))
        };
        let clk = terms.text(clk);
        let clear = first.clear.iter().map(|(clear, _)| format!(", {}", terms.text(clear)));
        listing.gap();
        listing.line(1, &format!("process ({clk}{})", String::from_iter(clear)));
        listing.line(1, "begin");
        if let Some((clear, level)) = &first.clear {
            listing.line(2, &format!("if {} then", terms.is(clear, *level)));
            starts(listing, 3);
        }
        let keyword = if first.clear.is_some() { "elsif" } else { "if" };
        listing.line(2, &format!("{keyword} rising_edge({clk}) then"));
        let (has_reset, mut enable, mut depth) =
            (rst.as_number() != Some(0), Some(enable).filter(|it| it.as_number() != Some(1)), 3);
        if let Some(enable) = enable.take_if(|_| !(has_reset && self.netlist.resets_first)) {
            listing.line(depth, &format!("if {} then", terms.is(enable, true)));
            depth += 1;
        }
        if has_reset {
            listing.line(depth, &format!("if {} then", terms.is(rst, true)));
            starts(listing, depth + 1);
            let enabled = enable.map(|it| format!("elsif {} then", terms.is(it, true)));
            listing.line(depth, &enabled.unwrap_or("else".into()));
            depth += 1;
        }
        registers.iter().for_each(|it| listing.commented(depth, &set(it, &it.next), &it.purpose()));
        (2..depth).rev().for_each(|depth| listing.line(depth, "end if;"));
        listing.line(1, "end process;");
    }
}
