//! A finished netlist as Verilog-2005, with the top module first.

use super::literal::packed;
use crate::hdl::netlist::{Instance, Kind, Module, Net, Netlist, Register, Statement};
use crate::hdl::page::{COLUMNS, Page, listed, sentence};
use crate::hdl::term::{NetId, Term};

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

impl Netlist {
    pub(crate) fn text(&self) -> String {
        let mut page = Page::new("//");
        for (depth, module) in
            self.modules.iter().rev().enumerate().filter(|(_, it)| !it.name.is_empty())
        {
            page.text += "\n";
            page.comment(0, &sentence(module.about));
            let facts = if depth == 0 { &self.facts[..] } else { &[] };
            head(&mut page, module, depth == 0, facts);
            self.body(&mut page, module, depth == 0);
            check_facts(&mut page, module, facts);
            page.text += "endmodule\n";
        }
        page.text
    }

    fn body(&self, page: &mut Page, module: &Module, is_top: bool) {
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
                page.fill(&start, "      ", listed(alike.iter().map(|net| declared(net)), ";"));
            }
        }
        let unread = self.unread(module);
        if !unread.is_empty() {
            page.line(1, &format!("(* unused *) wire {};", module.sink));
            page.line(1, &format!("assign {} = &{{1'b0, {}}};", module.sink, unread.join(", ")));
        }
        page.gap();
        let (instances, assigns): (Vec<_>, Vec<_>) =
            module.statements.iter().partition(|it| it.instance().is_some());
        // Below the top, the wires that only give another name to a value share one statement.
        let alias = |statement: &Statement| match statement {
            Statement::Assign { target, value } if !is_top && value.operands.is_empty() => {
                Some(format!("{} = {}", module.text(target), module.text(value)))
            }
            _ => None,
        };
        let aliases = listed(assigns.iter().filter_map(|it| alias(it)), ";");
        if !aliases.is_empty() {
            page.fill("  assign ", "      ", aliases);
        }
        assigns
            .into_iter()
            .filter(|it| alias(it).is_none())
            .chain(instances)
            .for_each(|it| self.statement(page, module, it, 1));
        if !module.loops.is_empty() {
            page.gap();
            let j = &module.counter;
            page.line(1, &format!("genvar {j};"));
            page.line(1, "generate");
            for it in &module.loops {
                let (from, to) = (it.range.start, it.range.end);
                page.line(
                    2,
                    &format!("for ({j} = {from}; {j} < {to}; {j} = {j} + 1) begin : {}", it.label),
                );
                it.body.iter().for_each(|statement| self.statement(page, module, statement, 3));
                page.line(2, "end");
            }
            page.line(1, "endgenerate");
        }
        let mut left: Vec<&Register> = module.registers.iter().collect();
        while let Some(first) = left.first().copied() {
            let own: Vec<_>;
            (own, left) = left.into_iter().partition(|register| register.timing == first.timing);
            always(page, module, &own, self.resets_first);
        }
    }

    fn statement(&self, page: &mut Page, module: &Module, statement: &Statement, depth: usize) {
        match statement {
            Statement::Assign { target, value } => page
                .line(depth, &format!("assign {} = {};", module.text(target), module.text(value))),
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
                page.fill(&"  ".repeat(depth), &"  ".repeat(depth + 2), pieces.concat());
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

/// Verilog-2005 has no `$error`, but every tool stops at a module that does not exist, and names it.
fn check_facts(page: &mut Page, module: &Module, facts: &[(&str, u32)]) {
    if facts.is_empty() {
        return;
    }
    page.gap();
    page.comment(
        1,
        "Set a parameter to what your design expects, and elaboration fails unless it is so.",
    );
    page.line(1, "generate");
    for (name, value) in facts {
        page.line(2, &format!("if ({name} != {value}) begin : wrong_{}", name.to_lowercase()));
        page.line(3, &format!("{}_{name}_is_{value} mismatch ();", module.name));
        page.line(2, "end");
    }
    page.line(1, "endgenerate");
}

/// The top module has a line for each port.
fn head(page: &mut Page, module: &Module, is_top: bool, facts: &[(&str, u32)]) {
    let parameters = module.nets.iter().filter(|net| net.kind == Kind::Parameter);
    let parameters = listed(
        parameters
            .map(|net| format!("parameter [{}:0] {} = 0", net.width - 1, net.name))
            .chain(facts.iter().map(|(name, value)| format!("parameter {name} = {value}"))),
        "",
    );
    if parameters.is_empty() {
        page.line(0, &format!("module {} (", module.name));
    } else {
        page.line(0, &format!("module {} #(", module.name));
        page.fill("  ", "  ", parameters);
        page.line(0, ") (");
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
        page.fill("  ", "      ", texts.by_ref().take(line.len()));
    }
    page.line(0, ");");
}

/// One block for registers that share their clock, reset and enable.
fn always(page: &mut Page, module: &Module, registers: &[&Register], resets_first: bool) {
    page.gap();
    let [clk, rst, enable] = &registers[0].timing;
    let enable = if enable.as_number() == Some(1) {
        String::new()
    } else {
        format!(" if ({})", module.text(enable))
    };
    if let Some((clear, level)) = &registers[0].clear {
        return asynchronous(page, module, registers, (&module.text(clear), *level), resets_first);
    }
    let (outer, inner) = if resets_first { ("", &*enable) } else { (&*enable, "") };
    let (open, close) = if outer.is_empty() { ("", None) } else { (" begin", Some("end")) };
    page.line(1, &format!("always @(posedge {}){outer}{open}", module.text(clk)));
    let set = |register: &Register, term: &Term| set(module, register, term);
    if let [only] = registers {
        page.line(2, &format!("if ({}) {}", module.text(rst), set(only, &only.start)));
        update(page, module, 2, &format!("else{inner} "), only);
    } else {
        page.line(2, &format!("if ({}) begin", module.text(rst)));
        page.fill(
            "      ",
            "      ",
            registers.iter().map(|register| set(register, &register.start)),
        );
        page.line(2, &format!("end else{inner} begin"));
        registers.iter().for_each(|register| update(page, module, 3, "", register));
        page.line(2, "end");
    }
    close.into_iter().for_each(|end| page.line(1, end));
}

/// The same, for registers that `clear` resets as soon as it is at `level`.
fn asynchronous(
    page: &mut Page,
    module: &Module,
    registers: &[&Register],
    (clear, level): (&str, bool),
    resets_first: bool,
) {
    let [clk, rst, enable] = &registers[0].timing;
    let (edge, not) = if level { ("posedge", "") } else { ("negedge", "!") };
    let starts = |page: &mut Page| {
        page.fill("      ", "      ", registers.iter().map(|it| set(module, it, &it.start)));
    };
    page.line(1, &format!("always @(posedge {} or {edge} {clear})", module.text(clk)));
    page.line(2, &format!("if ({not}{clear}) begin"));
    starts(page);
    if rst.as_number() != Some(0) {
        page.line(
            2,
            &format!("end else if ({}) begin", module.text(&registers[0].restarts(resets_first))),
        );
        starts(page);
    }
    match enable.as_number() {
        Some(1) => page.line(2, "end else begin"),
        _ => page.line(2, &format!("end else if ({}) begin", module.text(enable))),
    }
    registers.iter().for_each(|register| update(page, module, 3, "", register));
    page.line(2, "end");
}

fn set(module: &Module, register: &Register, term: &Term) -> String {
    format!("{} <= {};", module.nets[register.net].name, module.text(term))
}

fn update(page: &mut Page, module: &Module, depth: usize, start: &str, register: &Register) {
    let code = format!("{start}{}", set(module, register, &register.next));
    page.commented(depth, &code, &register.purpose(module));
}
