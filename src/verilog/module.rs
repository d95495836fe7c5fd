//! One block as the text of one Verilog module.

use std::collections::{BTreeMap, HashMap};

use rust_hdl::prelude::AtomKind::{Constant, InputParameter, LocalSignal, OutputParameter};

use super::lower::{Lowering, TIMING};
use super::term::{Term, literal};
use super::tree::{Scope, Signal};
use super::usage::Usage;
use crate::circuit::cells::Vector;

/// A module without its name and its parameters' values, so that equal ones can be shared.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Module {
    pub parameters: Vec<String>,
    pub ports: Vec<String>,
    pub body: Vec<String>,
}

/// How to instantiate a child: its module's name, and the parameters that differ from their defaults.
pub(super) type Instance = (String, Vec<String>);

pub(crate) fn range(width: usize) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

/// The Verilog name for a path in the syntax tree.
pub(crate) fn identifier(path: &str) -> String {
    path.trim_start_matches("clock$").replace('$', "_")
}

fn is_port(signal: &&Signal) -> bool {
    matches!(signal.kind, InputParameter | OutputParameter)
}

#[derive(Default)]
struct Printer {
    lowering: Lowering,
    drivers: BTreeMap<String, Term>,
    constants: Vec<(String, Vector)>,
    /// Everything declared that ought to be read, with its width.
    sources: Vec<(String, usize)>,
    declarations: Vec<String>,
    statements: Vec<String>,
    usage: Usage,
}

/// Returns the module and its parameters' values. `rename` gives the ports other names.
pub(super) fn print(
    scope: &Scope,
    instances: &[Instance],
    rename: &HashMap<&str, &str>,
) -> (Module, Vec<String>) {
    let name = |signal: &Signal| {
        rename.get(&*signal.name).map_or(identifier(&signal.name), |name| name.to_string())
    };
    let mut printer = Printer::default();
    scope.signals.iter().for_each(|signal| printer.declare_signal(signal, name(signal)));
    scope.children.iter().for_each(|child| printer.declare_child(child));
    printer.drivers = printer.lowering.run(&scope.logic);

    for (name, value) in std::mem::take(&mut printer.lowering.temporaries) {
        printer.declare("wire", &name, value.width);
        printer.assign(&name, &value);
    }
    for signal in
        scope.signals.iter().filter(|signal| matches!(signal.kind, LocalSignal | OutputParameter))
    {
        let value = printer.driver(&signal.name, signal);
        if signal.kind == LocalSignal {
            if value.is_plain()
                && TIMING.iter().any(|wire| signal.name.ends_with(&format!("${wire}")))
            {
                continue;
            }
            printer.declare("wire", &name(signal), value.width);
        }
        printer.assign(&name(signal), &value);
    }
    printer.registers(scope);
    let blocks = scope.children.iter().filter(|child| child.register().is_none());
    blocks.zip(instances).for_each(|(child, instance)| printer.instantiate(child, instance));

    let Printer { mut constants, sources, mut declarations, mut statements, usage, .. } = printer;
    let unread: Vec<String> =
        sources.iter().flat_map(|(name, width)| usage.unread(name, *width)).collect();
    if !unread.is_empty() {
        statements
            .extend([String::new(), format!("wire unused = &{{1'b0, {}}};", unread.join(", "))]);
    }
    if !declarations.is_empty() {
        declarations.push(String::new());
    }
    constants.retain(|(name, _)| usage.mentions(name));
    let port = |signal: &Signal| {
        let direction = if signal.kind == InputParameter { "input " } else { "output" };
        format!("{direction} wire {}{}", range(signal.value.width()), name(signal))
    };
    let module = Module {
        parameters: constants
            .iter()
            .map(|(name, value)| format!("[{}:0] {name}", value.width() - 1))
            .collect(),
        ports: scope.signals.iter().filter(is_port).map(port).collect(),
        body: [declarations, statements].concat(),
    };
    (module, constants.iter().map(|(_, value)| literal(value)).collect())
}

impl Printer {
    fn declare(&mut self, kind: &str, name: &str, width: usize) {
        self.declarations.push(format!("{kind} {}{name};", range(width)));
        self.sources.push((name.into(), width));
    }

    /// Makes `path` and its lanes known to the lowering.
    fn expose(&mut self, path: &str, signal: &Signal, name: Option<&str>, driven: bool) {
        let (width, mut offset) = (signal.value.width(), 0);
        let lanes = signal.lanes.iter().map(|(lane, width)| {
            offset += width;
            (format!("{path}${lane}"), offset - width, *width)
        });
        for (path, from, bits) in lanes.chain([(path.into(), 0, width)]) {
            let read = name.and_then(|name| Term::signal(name, width).slice(from, bits));
            self.lowering.readable.extend(read.map(|term| (path.clone(), term)));
            self.lowering.writable.extend(driven.then_some((path, bits)));
        }
    }

    fn declare_signal(&mut self, signal: &Signal, mut name: String) {
        if signal.is_static {
            self.lowering.readable.insert(signal.name.clone(), Term::number(signal.value.index()));
            return;
        }
        if signal.kind == Constant {
            name.make_ascii_uppercase();
            self.constants.push((name.clone(), signal.value.clone()));
        } else if signal.kind == InputParameter {
            self.sources.push((name.clone(), signal.value.width()));
        }
        self.expose(
            &signal.name,
            signal,
            Some(&name),
            matches!(signal.kind, LocalSignal | OutputParameter),
        );
    }

    fn declare_child(&mut self, child: &Scope) {
        let name = identifier(&child.name);
        if let Some((_, start, powered)) = child.register() {
            let (width, path) = (start.width(), &child.name);
            let initial = if powered {
                format!(" = {}", literal(&Vector::zero(width)))
            } else {
                String::new()
            };
            self.declarations.push(format!("reg  {}{name}{initial};", range(width)));
            self.sources.push((name.clone(), width));
            self.constants.push((format!("{}_START", name.to_uppercase()), start.clone()));
            self.lowering.readable.insert(format!("{path}$q"), Term::signal(&name, width));
            self.lowering.writable.insert(format!("{path}$d"), width);
            self.lowering.writable.extend(TIMING.map(|wire| (format!("{path}$clock${wire}"), 1)));
            return;
        }
        for port in child.signals.iter().filter(is_port) {
            let path = format!("{}${}", child.name, port.name);
            let wire = (port.kind == OutputParameter).then(|| identifier(&path));
            wire.iter().for_each(|wire| self.declare("wire", wire, port.value.width()));
            self.expose(&path, port, wire.as_deref(), wire.is_none());
        }
    }

    fn take(&mut self, path: &str) -> Term {
        self.drivers.remove(path).unwrap_or_else(|| panic!("nothing drives {path}"))
    }

    /// What drives a signal, whole or lane by lane.
    fn driver(&mut self, path: &str, signal: &Signal) -> Term {
        if signal.lanes.is_empty() || self.drivers.contains_key(path) {
            return self.take(path);
        }
        let lane = |(lane, width): &(String, usize)| match lane.as_str() {
            "" => Term::number(0).widened(*width),
            _ => self.take(&format!("{path}${lane}")),
        };
        Term::concatenation(signal.lanes.iter().map(lane).collect())
    }

    fn assign(&mut self, name: &str, value: &Term) {
        self.statements.push(format!("assign {name} = {};", self.usage.note(value.text())));
    }

    /// One `always` block for each combination of clock, reset and enable.
    fn registers(&mut self, scope: &Scope) {
        let mut groups: BTreeMap<[String; 3], [Vec<String>; 2]> = BTreeMap::new();
        for child in scope.children.iter().filter(|child| child.register().is_some()) {
            let timing =
                TIMING.map(|wire| self.take(&format!("{}$clock${wire}", child.name)).text());
            let (name, next) = (identifier(&child.name), self.take(&format!("{}$d", child.name)));
            let [resets, updates] =
                groups.entry(timing.map(|text| self.usage.note(text))).or_default();
            resets.push(format!(
                "{name} <= {};",
                self.usage.note(format!("{}_START", name.to_uppercase()))
            ));
            updates.push(format!("{name} <= {};", self.usage.note(next.text())));
        }
        let indented = |lines: Vec<String>| lines.into_iter().map(|line| format!("  {line}"));
        for ([clk, rst, enable], [resets, updates]) in groups {
            let mut lines = vec![format!("if ({rst}) begin")];
            lines
                .extend(indented(resets).chain(["end else begin".into()]).chain(indented(updates)));
            lines.push("end".into());
            if enable != "1'b1" {
                lines = [format!("if ({enable}) begin")]
                    .into_iter()
                    .chain(indented(lines))
                    .chain(["end".into()])
                    .collect();
            }
            self.statements.extend([String::new(), format!("always @(posedge {clk})")]);
            self.statements.extend(indented(lines));
        }
    }

    fn instantiate(&mut self, child: &Scope, (module, overrides): &Instance) {
        let overrides = if overrides.is_empty() {
            String::new()
        } else {
            format!(" #({})", overrides.join(", "))
        };
        let connect = |port: &Signal| {
            let path = format!("{}${}", child.name, port.name);
            let wire = if port.kind == InputParameter {
                let value = self.driver(&path, port).text();
                self.usage.note(value)
            } else {
                identifier(&path)
            };
            format!(".{}({wire})", identifier(&port.name))
        };
        let ports: Vec<String> = child.signals.iter().filter(is_port).map(connect).collect();
        let head = format!("{module}{overrides} {} (", identifier(&child.name));
        self.statements.extend([
            String::new(),
            head,
            format!("  {}", ports.join(", ")),
            ");".into(),
        ]);
    }
}
