//! A finished netlist as Verilog-2005, with the top module first.

use super::literal::{literal, packed};
use crate::hdl::listing::{COLUMNS, Listing, listed};
use crate::hdl::netlist::{Instance, Kind, Module, Net, Netlist, Register, Statement};
use crate::hdl::term::{NetId, Term};

const CUT: &str = "A wire at which synthesis has to end one LUT and begin the next. It costs nothing, and keeps \
    Yosys from joining them into a wide LUT, which is slower on this chip.";

pub(crate) fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

fn value(net: &Net) -> String {
    net.value
        .as_ref()
        .map_or(String::new(), |value| format!(" = {}", packed(net.width, net.element, value)))
}

fn declared(net: &Net) -> String {
    format!(
        "{}{}{}",
        net.name,
        if net.is_chain { " /* verilator split_var */" } else { "" },
        value(net)
    )
}

/// The wire that `statement` assigns, if that is a cut one.
fn cut<'a>(module: &'a Module, statement: &Statement) -> Option<&'a Net> {
    statement.target().map(|net| &module.nets[net]).filter(|net| net.is_cut)
}

impl Netlist {
    pub(crate) fn text(&self) -> String {
        let mut listing = Listing::new("//");
        for (depth, module) in
            self.modules.iter().rev().enumerate().filter(|(_, it)| it.is_printed())
        {
            listing.text += "\n";
            listing.comment(0, &module.purpose());
            let facts = if depth == 0 { &self.facts[..] } else { &[] };
            head(&mut listing, module, depth == 0, facts);
            self.body(&mut listing, module);
            check_facts(&mut listing, module, facts);
            listing.text += "endmodule\n";
        }
        let mut printed = self.modules.iter().filter(|it| it.is_printed());
        if printed.any(|module| module.placed().any(|(it, _)| cut(module, it).is_some())) {
            listing.text += "\n";
            listing.comment(0, CUT);
            listing.line(
                0,
                &format!("(* keep_hierarchy *) module {} #(parameter W = 1) (", self.cut_module()),
            );
            listing.line(1, "input wire [W-1:0] a,");
            listing.line(1, "output wire [W-1:0] y");
            listing.line(0, ");");
            listing.line(1, "assign y = a;");
            listing.line(0, "endmodule");
        }
        listing.text
    }

    fn cut_module(&self) -> String {
        format!("{}__cut", self.modules[self.modules.len() - 1].name)
    }

    fn body(&self, listing: &mut Listing, module: &Module) {
        let of_kind = |kind| module.nets.iter().filter(move |net| net.kind == kind);
        for (kind, keyword) in
            [(Kind::Constant, "localparam"), (Kind::Register, "reg"), (Kind::Wire, "wire")]
        {
            let mut nets: Vec<&Net> = of_kind(kind).collect();
            nets.sort_by_key(|net| net.width);
            for alike in nets.chunk_by(|a, b| a.width == b.width) {
                // A constant without a range would take the width of its value.
                let range = if kind == Kind::Constant {
                    format!("[{}:0] ", alike[0].width - 1)
                } else {
                    range(alike[0].width)
                };
                let start = format!("  {keyword} {range}");
                listing.fill(&start, "      ", listed(alike.iter().map(|net| declared(net)), ";"));
            }
        }
        for Net { name, width, element, .. } in of_kind(Kind::Memory) {
            listing.line(1, &format!("reg {}{name} [0:{}];", range(*element), width / element - 1));
        }
        module
            .nets
            .iter()
            .filter(|net| matches!(net.kind, Kind::Table { .. }))
            .for_each(|net| table(listing, net));
        let unread = self.unread(module);
        if !unread.is_empty() {
            listing.line(1, &format!("(* unused *) wire {};", module.sink));
            listing.line(1, &format!("assign {} = &{{1'b0, {}}};", module.sink, unread.join(", ")));
        }
        listing.gap();
        let (instances, assigns): (Vec<_>, Vec<_>) =
            module.statements.iter().partition(|it| it.instance().is_some());
        assigns.into_iter().chain(instances).for_each(|it| self.statement(listing, module, it, 1));
        if !module.loops.is_empty() {
            listing.gap();
            let j = &module.counter;
            listing.line(1, &format!("genvar {j};"));
            listing.line(1, "generate");
            for it in &module.loops {
                let (from, to) = (it.range.start, it.range.end);
                listing.line(
                    2,
                    &format!("for ({j} = {from}; {j} < {to}; {j} = {j} + 1) begin : {}", it.label),
                );
                it.body.iter().for_each(|statement| self.statement(listing, module, statement, 3));
                listing.line(2, "end");
            }
            listing.line(1, "endgenerate");
        }
        let mut left: Vec<&Register> = module.registers.iter().collect();
        while let Some(first) = left.first().copied() {
            let own: Vec<_>;
            (own, left) = left.into_iter().partition(|register| register.is_clocked_like(first));
            always(listing, module, &own, self.resets_first);
        }
    }

    fn statement(
        &self,
        listing: &mut Listing,
        module: &Module,
        statement: &Statement,
        depth: usize,
    ) {
        match statement {
            Statement::Assign { target, value } => {
                let (target, value) = (module.text(target), module.text(value));
                let line = match cut(module, statement) {
                    Some(Net { name, width, .. }) => {
                        let width =
                            if *width == 1 { String::new() } else { format!("#(.W({width})) ") };
                        format!(
                            "{} {width}cut__{name} (.y({target}), .a({value}));",
                            self.cut_module()
                        )
                    }
                    None => format!("assign {target} = {value};"),
                };
                listing.line(depth, &line)
            }
            Statement::Instance(Instance { module: child, name, parameters, ports, .. }) => {
                let child = &self.modules[*child];
                let hooks = |hooks: &[(NetId, Term)], open: &str, close| {
                    let hook = |(i, (net, term)): (usize, &(NetId, Term))| {
                        let (name, value) = (&child.nets[*net].name, module.text(term));
                        // A line can break only at a space.
                        let gap = if name.len() + value.len() > COLUMNS - 20 { " " } else { "" };
                        format!("{}.{name}({gap}{value})", if i == 0 { open } else { "" })
                    };
                    listed(hooks.iter().enumerate().map(hook), close)
                };
                let pieces = [
                    vec![child.name.clone()],
                    hooks(parameters, "#(", ")"),
                    hooks(ports, &format!("{name} ("), ");"),
                ];
                listing.fill(&"  ".repeat(depth), &"  ".repeat(depth + 2), pieces.concat());
            }
        }
    }

    /// The nets of which some bit is never read. Lint takes a net called `unused` to mean it.
    fn unread<'a>(&self, module: &'a Module) -> Vec<&'a str> {
        let mut read: Vec<Vec<bool>> =
            module.nets.iter().map(|net| vec![false; net.width]).collect();
        let mut note = |term: &Term, range: std::ops::Range<usize>| {
            term.reads(&mut |net, offset, width| {
                let turns = range.clone().take(if offset.stride == 0 { 1 } else { usize::MAX });
                turns.for_each(|j| read[net][offset.at(j)..][..width].fill(true))
            })
        };
        module.registers.iter().flat_map(Register::reads).for_each(|term| note(term, 0..1));
        for (statement, within) in module.placed() {
            let range = within.map_or(0..1, |it| it.range.clone());
            match statement {
                Statement::Assign { value, .. } => note(value, range),
                Statement::Instance(it) => {
                    let nets = &self.modules[it.module].nets;
                    let given = it
                        .parameters
                        .iter()
                        .chain(&it.ports)
                        .filter(|(net, _)| nets[*net].kind != Kind::Output);
                    given.for_each(|(_, term)| note(term, range.clone()));
                }
            }
        }
        let nets = module
            .nets
            .iter()
            .zip(read)
            .filter(|(net, _)| !matches!(net.kind, Kind::Output | Kind::Removed));
        nets.filter(|(_, read)| read.contains(&false)).map(|(net, _)| &*net.name).collect()
    }
}

/// A function with a `case`, which every synthesiser takes for a ROM.
fn table(listing: &mut Listing, net: &Net) {
    let (name, entries) = (&net.name, net.entries());
    let (bits, width) = (entries[0].0.width(), entries[0].1.width());
    listing.gap();
    listing.line(1, &format!("function {}{name}(input [{}:0] at);", range(width), bits - 1));
    listing.line(2, "case (at)");
    let (set, clear): (Vec<_>, Vec<_>) = entries.iter().partition(|(_, entry)| entry.any());
    for (at, entry) in &set {
        listing.line(3, &format!("{}: {name} = {};", literal(at), literal(entry)));
    }
    let missing = (entries.len() / 4).saturating_sub(set.len());
    if missing > 0 && net.kind == (Kind::Table { key_bits: 0 }) {
        listing
            .comment(3, "Yosys makes a ROM only of a case that lists a quarter of its addresses.");
        let addresses = clear[..missing].iter().map(|(at, _)| literal(at));
        listing.fill("      ", "      ", listed(addresses, &format!(": {name} = {width}'d0;")));
    }
    listing.line(3, &format!("default: {name} = {width}'d0;"));
    listing.line(2, "endcase");
    listing.line(1, "endfunction");
}

/// Verilog-2005 has no `$error`, but every tool stops at a module that does not exist, and names it.
fn check_facts(listing: &mut Listing, module: &Module, facts: &[(&str, u32)]) {
    if facts.is_empty() {
        return;
    }
    listing.gap();
    listing.comment(
        1,
        "Set a parameter to what your design expects, and elaboration fails unless it is so.",
    );
    listing.line(1, "generate");
    for (name, value) in facts {
        listing.line(2, &format!("if ({name} != {value}) begin : wrong_{}", name.to_lowercase()));
        listing.line(3, &format!("{}_{name}_is_{value} mismatch ();", module.name));
        listing.line(2, "end");
    }
    listing.line(1, "endgenerate");
}

/// The top module has a line for each port.
fn head(listing: &mut Listing, module: &Module, is_top: bool, facts: &[(&str, u32)]) {
    let parameters = module.nets.iter().filter(|net| net.kind == Kind::Parameter);
    let parameters = listed(
        parameters
            .map(|net| format!("parameter [{}:0] {} = 0", net.width - 1, net.name))
            .chain(facts.iter().map(|(name, value)| format!("parameter {name} = {value}"))),
        "",
    );
    if parameters.is_empty() {
        listing.line(0, &format!("module {} (", module.name));
    } else {
        listing.line(0, &format!("module {} #(", module.name));
        listing.fill("  ", "  ", parameters);
        listing.line(0, ") (");
    }
    let mut ports: Vec<&Net> =
        module.nets.iter().filter(|net| matches!(net.kind, Kind::Input | Kind::Output)).collect();
    if !is_top {
        ports.sort_by_key(|net| (net.kind == Kind::Output, net.width));
    }
    let direction = |net: &Net| if net.kind == Kind::Input { "input " } else { "output" };
    let port = |(i, net): (usize, &&Net)| match i.checked_sub(1).map(|before| ports[before]) {
        Some(before) if !is_top && (before.kind, before.width) == (net.kind, net.width) => {
            declared(net)
        }
        _ if is_top => format!("{} wire {}{}", direction(net), range(net.width), net.name),
        _ => format!("{} wire {}{}", direction(net).trim(), range(net.width), declared(net)),
    };
    let mut texts = listed(ports.iter().enumerate().map(port), "").into_iter();
    for line in ports.chunk_by(|a, b| !is_top && a.kind == b.kind) {
        listing.fill("  ", "      ", texts.by_ref().take(line.len()));
    }
    listing.line(0, ");");
}

/// One block for registers that share their clock, reset and enable.
fn always(listing: &mut Listing, module: &Module, registers: &[&Register], resets_first: bool) {
    let first = registers[0];
    let [clk, rst, enable] = &first.timing;
    let test = |term: &Term| (term.as_number() != Some(1)).then(|| module.text(term));
    let (mut events, mut outer) = (format!("posedge {}", module.text(clk)), None);
    // Each reset's condition, and then that of the update.
    let mut tests = vec![];
    if let Some((clear, level)) = &first.clear {
        let (edge, not) = if *level { ("posedge", "") } else { ("negedge", "!") };
        events += &format!(" or {edge} {}", module.text(clear));
        tests.push(Some(format!("{not}{}", module.text(clear))));
    }
    match rst.as_number() {
        Some(0) => tests.push(test(enable)),
        _ if resets_first || first.clear.is_some() => {
            tests.extend([Some(module.text(&first.restarts(resets_first))), test(enable)])
        }
        _ => (outer, tests) = (test(enable), vec![Some(module.text(rst)), None]),
    }
    listing.gap();
    let depth = if outer.is_some() { 3 } else { 2 };
    let is_bare = tests == [None];
    listing.line(1, &format!("always @({events}){}", if is_bare { " begin" } else { "" }));
    outer.iter().for_each(|test| listing.line(2, &format!("if ({test}) begin")));
    for (i, test) in tests.iter().enumerate() {
        let test = test.as_ref().map_or(String::new(), |test| format!("if ({test}) "));
        if !is_bare {
            listing.line(depth, &format!("{}{test}begin", if i == 0 { "" } else { "end else " }));
        }
        for it in registers {
            let (name, depth) = (&module.nets[it.net].name, depth + usize::from(!is_bare));
            let place = it.address.as_ref().map(|address| format!("[{}]", module.text(address)));
            let name = format!("{name}{}", place.unwrap_or_default());
            match i + 1 == tests.len() {
                true => listing.commented(
                    depth,
                    &format!("{name} <= {};", module.text(&it.next)),
                    &it.purpose(),
                ),
                false => listing.line(depth, &format!("{name} <= {};", module.text(&it.start))),
            }
        }
    }
    listing.line(depth - usize::from(is_bare), "end");
    outer.iter().for_each(|_| listing.line(2, "end"));
}
