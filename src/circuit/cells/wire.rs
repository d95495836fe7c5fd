//! Signals and constants whose width is chosen at run time, as rust-hdl atoms.

use std::marker::PhantomData;

use rust_hdl::prelude::{
    Atom, AtomKind, Block, Direction, Logic, PinConstraint, Probe, TypeDescriptor, TypeField,
    TypeKind, VCDValue, VerilogLiteral,
};

use super::Vector;

/// The type name by which the Verilog printer knows a [`Static`].
pub(crate) const STATIC: &str = "static";

/// What a probe sees of any of the signals here.
pub(super) struct Snapshot {
    pub kind: AtomKind,
    pub value: Vector,
    pub type_name: &'static str,
    /// The names and widths of the value's parts, from bit 0 up.
    pub fields: Vec<(String, usize)>,
}

impl Snapshot {
    pub fn new(kind: AtomKind, value: Vector) -> Self {
        Self { kind, value, type_name: "", fields: vec![] }
    }
}

impl Atom for Snapshot {
    fn bits(&self) -> usize {
        self.value.width()
    }

    fn connected(&self) -> bool {
        true
    }

    fn changed(&self) -> bool {
        false
    }

    fn kind(&self) -> AtomKind {
        self.kind
    }

    fn descriptor(&self) -> TypeDescriptor {
        let plain =
            |bits| TypeDescriptor { name: self.type_name.into(), kind: TypeKind::Bits(bits) };
        let field = |(name, bits): &(String, usize)| {
            Box::new(TypeField { fieldname: name.clone(), kind: plain(*bits) })
        };
        match &self.fields[..] {
            [] => plain(self.bits()),
            fields => TypeDescriptor {
                kind: TypeKind::Composite(fields.iter().map(field).collect()),
                ..plain(0)
            },
        }
    }

    fn vcd(&self) -> VCDValue {
        VCDValue::Vector((0..self.bits()).rev().map(|i| self.value.get_bit(i).into()).collect())
    }

    fn id(&self) -> usize {
        0
    }

    fn verilog(&self) -> VerilogLiteral {
        self.value.index().into()
    }

    fn constraints(&self) -> Vec<PinConstraint> {
        vec![]
    }
}

/// The present value of any atom, rust-hdl's or ours.
pub(crate) fn atom_value(atom: &dyn Atom) -> Vector {
    match atom.vcd() {
        VCDValue::Single(bit) => (bit == vcd::Value::V1).into(),
        VCDValue::Vector(bits) => {
            Vector::from_bits(bits.iter().rev().map(|&bit| bit == vcd::Value::V1))
        }
        _ => Vector::zero(atom.bits()),
    }
}

/// What a wire or a register can carry.
pub(crate) trait Value: Clone + Default + PartialEq + Into<Vector> {
    fn fit(self, _width: usize) -> Self {
        self
    }
}

impl Value for bool {}

impl Value for Vector {
    #[inline]
    fn fit(self, width: usize) -> Self {
        self.fitted(width)
    }
}

/// Used like rust-hdl's `Signal`: write `.next`, read `.val()`. Values are cut or
/// zero-extended to its width.
#[derive(Clone, Default)]
pub(crate) struct Wire<D, T = Vector> {
    pub next: T,
    seen: T,
    width: usize,
    changed: bool,
    direction: PhantomData<D>,
}

impl<D: Default, T: Value> Wire<D, T> {
    pub fn new(width: usize) -> Self {
        Self { width, ..Self::default() }
    }
}

impl<D, T: Value> Wire<D, T> {
    #[inline]
    pub fn val(&self) -> T {
        self.next.clone().fit(self.width)
    }
}

impl<D, T> Logic for Wire<D, T> {
    fn update(&mut self) {}
}

impl<D: Direction, T: Value> Block for Wire<D, T> {
    fn connect_all(&mut self) {}

    #[inline]
    fn update_all(&mut self) {
        self.changed = self.next != self.seen;
        if self.changed {
            self.seen = self.next.clone();
        }
    }

    fn has_changed(&self) -> bool {
        self.changed
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_atom(name, &Snapshot::new(D::KIND, self.val().into()));
    }
}

/// A constant that becomes a Verilog parameter, so that cells which differ in it share a module.
#[derive(Clone, Default)]
pub(crate) struct Fixed(pub Vector);

impl Fixed {
    pub fn new(width: usize, value: impl TryInto<i64>) -> Self {
        Self(Vector::new(width, value))
    }

    pub fn val(&self) -> Vector {
        self.0.clone()
    }
}

/// A flag or an index that decides what is built. The printer follows it and leaves no trace of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Static<T>(pub T);

impl<T: Copy> Static<T> {
    pub fn val(&self) -> T {
        self.0
    }
}

macro_rules! constant_block {
    ($type:ty, $type_name:expr) => {
        impl Logic for $type {
            fn update(&mut self) {}
        }

        impl Block for $type {
            fn connect_all(&mut self) {}
            fn update_all(&mut self) {}
            fn has_changed(&self) -> bool {
                false
            }
            fn accept(&self, name: &str, probe: &mut dyn Probe) {
                let plain = Snapshot::new(AtomKind::Constant, self.val().into());
                probe.visit_atom(name, &Snapshot { type_name: $type_name, ..plain });
            }
        }
    };
}

constant_block!(Fixed, "");
constant_block!(Static<bool>, STATIC);
constant_block!(Static<usize>, STATIC);
