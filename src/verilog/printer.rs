//! A circuit as a set of Verilog-2005 modules, each printed once and named after the top one.

use std::collections::HashMap;

use rust_hdl::prelude::Block;

use super::module::{self, Instance, Module};
use super::tree::Scope;

const COLUMNS: usize = 100;
/// What is added to a signal of the top module that has that module's name.
pub(crate) const ASIDE: &str = "_inner";

struct Printer<'a> {
    top: &'a str,
    /// The name and the default parameter values of each module so far.
    known: HashMap<Module, (String, Vec<String>)>,
    stems: HashMap<String, usize>,
    texts: Vec<String>,
}

/// The modules of `block`, with the top one first, named `name`, and its ports renamed.
pub(crate) fn modules(block: &dyn Block, name: &str, rename: &HashMap<&str, &str>) -> String {
    let mut printer =
        Printer { top: name, known: HashMap::new(), stems: HashMap::new(), texts: vec![] };
    let (mut module, values) = printer.print(&Scope::of(block), rename);
    // The top module's constants are not the user's to override.
    let constants = std::mem::take(&mut module.parameters).into_iter().zip(values);
    module.body.splice(
        0..0,
        constants.map(|(constant, value)| format!("localparam {constant} = {value};")),
    );
    step_aside(&mut module.body, name);
    printer.texts.push(text(name, &module, &[]));
    printer.texts.reverse();
    printer.texts.join("\n")
}

/// Renames a signal that has its top module's name, which Verilator takes for hiding the module.
fn step_aside(body: &mut [String], name: &str) {
    let in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let declares = |line: &String| {
        let declared =
            line.split(['=', ';']).next().and_then(|head| head.split_whitespace().last());
        ["wire ", "reg ", "localparam "].iter().any(|kind| line.starts_with(kind))
            && declared == Some(name)
    };
    if !body.iter().any(declares) {
        return;
    }
    for line in body {
        let ends: Vec<usize> =
            line.rmatch_indices(name).map(|(start, _)| start + name.len()).collect();
        for end in ends {
            let (before, after) = (&line[..end - name.len()], &line[end..]);
            // After a dot it is a child's port.
            if !before.ends_with(|c| in_name(c) || c == '.') && !after.starts_with(in_name) {
                line.insert_str(end, ASIDE);
            }
        }
    }
}

impl Printer<'_> {
    fn print(&mut self, scope: &Scope, rename: &HashMap<&str, &str>) -> (Module, Vec<String>) {
        let blocks = scope.children.iter().filter(|child| child.register().is_none());
        let instances: Vec<Instance> = blocks.map(|child| self.instance(child)).collect();
        module::print(scope, &instances, rename)
    }

    fn instance(&mut self, scope: &Scope) -> Instance {
        let (module, values) = self.print(scope, &HashMap::new());
        let (name, defaults) = self.known.entry(module.clone()).or_insert_with(|| {
            let stem = scope.name.split('$').next().unwrap_or_default();
            let taken = self.stems.entry(stem.into()).or_default();
            *taken += 1;
            // A name that is given to a core cannot hold two underscores in a row.
            let name = format!(
                "{}__{stem}{}",
                self.top,
                if *taken > 1 { format!("_{taken}") } else { String::new() }
            );
            self.texts.push(text(&name, &module, &values));
            (name, values.clone())
        });
        let parameters = module.parameters.iter().zip(values).zip(&*defaults);
        let overrides = parameters.filter(|((_, value), default)| value != *default).map(
            |((parameter, value), _)| {
                format!(".{}({value})", parameter.rsplit(' ').next().unwrap_or_default())
            },
        );
        (name.clone(), overrides.collect())
    }
}

fn text(name: &str, module: &Module, values: &[String]) -> String {
    let mut text = format!("module {name} ");
    if !module.parameters.is_empty() {
        let parameters = module.parameters.iter().zip(values);
        let lines: Vec<String> =
            parameters.map(|(name, value)| format!("  parameter {name} = {value}")).collect();
        text += &format!("#(\n{}\n) ", lines.join(",\n"));
    }
    text += &format!("(\n  {}\n);\n", module.ports.join(",\n  "));
    for line in &module.body {
        wrap(&mut text, line);
    }
    text + "endmodule\n"
}

/// Appends `line`, indented, and broken at spaces where it is too long.
fn wrap(text: &mut String, line: &str) {
    let indent = 2 + line.len() - line.trim_start().len();
    let mut column = 0;
    for word in line.split_whitespace() {
        let gap = match column {
            0 => " ".repeat(indent),
            _ if column + 1 + word.len() <= COLUMNS => " ".into(),
            _ => {
                column = 0;
                format!(
                    "\n{}",
                    " ".repeat(indent + if line.trim_start().starts_with('.') { 0 } else { 4 })
                )
            }
        };
        column += gap.len() + word.len();
        text.extend([&gap, word]);
    }
    text.push('\n');
}
