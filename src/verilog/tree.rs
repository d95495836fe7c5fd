//! A circuit's hierarchy, signals and syntax trees, as rust-hdl's probe reports them.

use rust_hdl::prelude::{Atom, AtomKind, Block, Probe, TypeKind, Verilog};

use crate::circuit::cells::{REGISTER, STATIC, Vector, atom_value};

/// A signal or a constant. Parts of its name are joined by `$`, as in rust-hdl's syntax trees.
pub(crate) struct Signal {
    pub name: String,
    pub kind: AtomKind,
    pub value: Vector,
    pub is_static: bool,
    /// The lanes of a bus, from bit 0 up, with their widths. Gaps have no name.
    pub lanes: Vec<(String, usize)>,
}

/// One instance of a block.
#[derive(Default)]
pub(crate) struct Scope {
    pub name: String,
    pub logic: Verilog,
    pub signals: Vec<Signal>,
    pub children: Vec<Scope>,
}

impl Scope {
    pub fn of(block: &dyn Block) -> Self {
        around(block).children.remove(0)
    }

    /// The value, start value and power-up flag, if this is a register.
    pub fn register(&self) -> Option<(&Vector, &Vector, bool)> {
        match (&self.logic, &self.signals[..]) {
            (Verilog::Custom(body), [q, start, powered]) if body == REGISTER => {
                Some((&q.value, &start.value, powered.value.any()))
            }
            _ => None,
        }
    }
}

/// The signals of a set of ports.
pub(super) fn signals(ports: &dyn Block) -> Vec<Signal> {
    around(ports).signals
}

/// A scope that holds only `block`.
fn around(block: &dyn Block) -> Scope {
    let mut builder = Builder { open: vec![Scope::default()], prefix: String::new() };
    block.accept("", &mut builder);
    builder.open.remove(0)
}

struct Builder {
    open: Vec<Scope>,
    prefix: String,
}

impl Probe for Builder {
    fn visit_start_scope(&mut self, name: &str, node: &dyn Block) {
        self.open.push(Scope { name: name.into(), logic: node.hdl(), ..Scope::default() });
    }

    fn visit_start_namespace(&mut self, name: &str, _: &dyn Block) {
        self.prefix = format!("{name}$");
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        let descriptor = atom.descriptor();
        let lanes = match descriptor.kind {
            TypeKind::Composite(fields) => fields,
            _ => vec![],
        };
        let lanes = lanes.into_iter().filter_map(|field| match field.kind.kind {
            TypeKind::Bits(width) => Some((field.fieldname, width)),
            _ => None,
        });
        let signal = Signal {
            name: format!("{}{name}", self.prefix),
            kind: atom.kind(),
            value: atom_value(atom),
            is_static: descriptor.name == STATIC,
            lanes: lanes.collect(),
        };
        if let Some(scope) = self.open.last_mut() {
            scope.signals.push(signal);
        }
    }

    fn visit_end_namespace(&mut self, _: &str, _: &dyn Block) {
        self.prefix.clear();
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        if let (Some(scope), Some(parent)) = (self.open.pop(), self.open.last_mut()) {
            parent.children.push(scope);
        }
    }
}
