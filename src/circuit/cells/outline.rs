//! What a circuit is made of, as data: for the netlist, the waveforms and the tests.
//! rust-hdl's probes carry neither run-time widths nor doc comments, so cells report here instead.

use std::borrow::Cow;

use rust_hdl::prelude::{Bits, Clock, In, Local, Logic, Out, Signal};

use super::Vector;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flow {
    Input,
    Output,
    Local,
    /// A local wire between two LUTs.
    Cut {
        on_every_chip: bool,
    },
}

/// rust-hdl's directions.
pub(crate) trait Directed: rust_hdl::prelude::Direction + Default {
    const FLOW: Flow;
}

impl Directed for In {
    const FLOW: Flow = Flow::Input;
}

impl Directed for Out {
    const FLOW: Flow = Flow::Output;
}

impl Directed for Local {
    const FLOW: Flow = Flow::Local;
}

/// Who wrote a block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Own,
    /// A user, with rust-hdl's own types. Its type is not known, so a hash of its logic tells it from others.
    User(u64),
    /// It is printed elsewhere, under the name of its kind.
    External,
}

/// One instance of a block.
pub(crate) struct Outline<'a> {
    /// The name of its type, and that type's doc comment.
    pub kind: Cow<'static, str>,
    pub about: &'static str,
    pub origin: Origin,
    pub logic: &'a dyn Logic,
    pub members: Vec<Member<'a>>,
}

/// A field of a block.
pub(crate) struct Member<'a> {
    /// As rust-hdl's syntax trees spell it, with `$` between the parts.
    pub path: String,
    /// As people see it.
    pub name: String,
    pub about: &'static str,
    /// It is a `Vec`, with an item for each element. Any other member has one item.
    pub is_family: bool,
    pub items: Vec<Item<'a>>,
}

pub(crate) enum Item<'a> {
    /// `lanes` has the offset and width of each lane of a bus.
    Signal {
        flow: Flow,
        value: Vector,
        lanes: &'a [(usize, usize)],
    },
    Constant(Vector),
    Static(usize),
    Switch(bool),
    Register {
        value: Vector,
        start: Vector,
        powered: bool,
        is_unreset: bool,
    },
    /// rust-hdl's `DFF`, of this width: 0 at power-up, with no reset or enable.
    PlainRegister(usize),
    /// It has an entry for every `address`, or else the top `key_bits` of each entry are its address.
    /// If `is_clocked`, its `data` is a plain register.
    Table {
        entries: &'a [Vector],
        key_bits: usize,
        is_clocked: bool,
    },
    Memory {
        address_bits: usize,
        width: usize,
    },
    Block(Outline<'a>),
}

pub(crate) trait Outlined {
    /// The members that a field of this type and name stands for.
    fn outline(&self, name: &str) -> Vec<Member<'_>>;

    /// The outline of a whole block.
    fn block(&self) -> Outline<'_> {
        match self.outline("").pop().and_then(|mut member| member.items.pop()) {
            Some(Item::Block(outline)) => outline,
            _ => panic!("only a block has an outline of its own"),
        }
    }
}

impl<'a> Item<'a> {
    pub fn signal(flow: Flow, value: impl Into<Vector>) -> Self {
        Self::Signal { flow, value: value.into(), lanes: &[] }
    }

    pub fn called(self, name: &str) -> Vec<Member<'a>> {
        let (path, items) = (name.into(), vec![self]);
        vec![Member { path, name: name.replace('$', "_"), about: "", is_family: false, items }]
    }
}

impl Member<'_> {
    /// The path and the name of an item.
    pub fn names(&self, index: usize) -> (String, String) {
        match self.is_family {
            true => (format!("{}${index}", self.path), format!("{}_{index}", self.name)),
            false => (self.path.clone(), self.name.clone()),
        }
    }
}

impl Outline<'_> {
    /// Calls `visit` with the path, the value and the start value of every register.
    pub fn registers(
        &self,
        path: &mut Vec<String>,
        visit: &mut impl FnMut(&[String], &Vector, &Vector),
    ) {
        for member in &self.members {
            for (index, item) in member.items.iter().enumerate() {
                path.push(member.names(index).1);
                match item {
                    Item::Register { value, start, .. } if start.width() > 0 => {
                        visit(path, value, start)
                    }
                    Item::Block(inner) => inner.registers(path, visit),
                    _ => {}
                }
                path.pop();
            }
        }
    }
}

impl<T: Outlined> Outlined for Vec<T> {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        let items = self.iter().flat_map(|element| element.outline("")).flat_map(|one| one.items);
        let (path, name) = (name.into(), name.into());
        vec![Member { path, name, about: "", is_family: true, items: items.collect() }]
    }
}

impl<D: Directed> Outlined for Signal<D, bool> {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        Item::signal(D::FLOW, self.next).called(name)
    }
}

impl<D: Directed> Outlined for Signal<D, Clock> {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        Item::signal(D::FLOW, self.next.clk).called(name)
    }
}

impl<D: Directed, const N: usize> Outlined for Signal<D, Bits<N>> {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        Item::signal(D::FLOW, Vector::from_bits((0..N).map(|i| self.next.get_bit(i)))).called(name)
    }
}

/// Lets rust-hdl simulate a type as its `fields`, after its own logic.
macro_rules! simulated {
    ([$($generics:tt)*] $type:ty $(, $field:tt)*) => {
        impl<$($generics)*> rust_hdl::prelude::Block for $type {
            fn connect_all(&mut self) {}
            fn update_all(&mut self) {
                rust_hdl::prelude::Logic::update(self);
                $(rust_hdl::prelude::Block::update_all(&mut self.$field);)*
            }
            fn has_changed(&self) -> bool {
                false $(|| rust_hdl::prelude::Block::has_changed(&self.$field))*
            }
            fn accept(&self, _: &str, _: &mut dyn rust_hdl::prelude::Probe) {}
        }
    };
}

/// The same, for a type that has no logic.
macro_rules! passive {
    ([$($generics:tt)*] $type:ty $(, $field:tt)*) => {
        impl<$($generics)*> rust_hdl::prelude::Logic for $type {
            fn update(&mut self) {}
        }

        simulated!([$($generics)*] $type $(, $field)*);
    };
}

/// `#[apply(module)]` makes a struct a block, which becomes a Verilog module.
/// The first sentence of its doc comment, and of each register's, goes into that module.
macro_rules! module {
    (
        $(#[doc = $about:literal])+ $(#[derive($derived:ident)])?
        $visible:vis struct $name:ident {
            $($(#[doc = $purpose:literal])* $shown:vis $field:ident: $type:ty),* $(,)?
        }
    ) => {
        $(#[doc = $about])+ $(#[derive($derived)])?
        $visible struct $name {
            $($(#[doc = $purpose])* $shown $field: $type,)*
        }

        simulated!([] $name $(, $field)*);

        impl Outlined for $name {
            fn outline(&self, name: &str) -> Vec<Member<'_>> {
                let fields: &[(&dyn Outlined, _, _)] =
                    &[$((&self.$field, stringify!($field), concat!($($purpose),*))),*];
                let (kind, about) = (stringify!($name).into(), concat!($($about),+));
                let (origin, members) = (Origin::Own, members(fields));
                Item::Block(Outline { kind, about, origin, logic: self, members }).called(name)
            }
        }
    };
}

pub(crate) use {module, passive, simulated};

/// The members of these fields, each given with its name and its doc comment.
pub(crate) fn members<'a>(fields: &[(&'a dyn Outlined, &str, &'static str)]) -> Vec<Member<'a>> {
    let own = |&(field, name, about): &(&'a dyn Outlined, &str, &'static str)| {
        field.outline(name).into_iter().map(move |member| Member { about, ..member })
    };
    fields.iter().flat_map(own).collect()
}
