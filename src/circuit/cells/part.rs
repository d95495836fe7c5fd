//! Parts that are chosen, or left out, at run time.

use std::ops::{Deref, DerefMut};

use rust_hdl::prelude::{Block, Logic, Probe};

/// Declares a set of ports that several kinds of block have in common.
/// They count as the block's own: see [`has_ports`].
macro_rules! ports {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Default)]
        pub(crate) struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl Logic for $name {
            fn update(&mut self) {}
        }

        impl Block for $name {
            fn connect_all(&mut self) {}
            fn update_all(&mut self) {
                $(self.$field.update_all();)*
            }
            fn has_changed(&self) -> bool {
                $(self.$field.has_changed())||*
            }
            fn accept(&self, _: &str, probe: &mut dyn probe::Probe) {
                $(self.$field.accept(stringify!($field), probe);)*
            }
        }
    };
}

/// Lets blocks with a field `ports` write `self.word` for `self.ports.word`, and be a [`Part`].
macro_rules! has_ports {
    ($ports:ty: $($block:ty),+) => {$(
        impl std::ops::Deref for $block {
            type Target = $ports;
            fn deref(&self) -> &$ports {
                &self.ports
            }
        }

        impl std::ops::DerefMut for $block {
            fn deref_mut(&mut self) -> &mut $ports {
                &mut self.ports
            }
        }
    )+};
}

pub(crate) use {has_ports, ports};

trait Fitting<P>: Block + DerefMut<Target = P> + Send {}

impl<P, B: Block + DerefMut<Target = P> + Send> Fitting<P> for B {}

/// Any block with the ports `P`.
pub(crate) struct Part<P>(Box<dyn Fitting<P>>);

impl<P> Part<P> {
    pub fn new(block: impl Block + DerefMut<Target = P> + Send + 'static) -> Self {
        Self(Box::new(block))
    }
}

impl<P> Deref for Part<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.0
    }
}

impl<P> DerefMut for Part<P> {
    fn deref_mut(&mut self) -> &mut P {
        &mut self.0
    }
}

impl<P> Logic for Part<P> {
    fn update(&mut self) {}
}

impl<P> Block for Part<P> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {
        self.0.update_all();
    }

    fn has_changed(&self) -> bool {
        self.0.has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.accept(name, probe);
    }
}

/// A signal or a block that may be absent. Guard each use of it with a `Static` flag.
pub(crate) struct Optional<B>(pub Option<B>);

impl<B> Optional<B> {
    pub fn when(present: bool, make: impl FnOnce() -> B) -> Self {
        Self(present.then(make))
    }
}

impl<B> Default for Optional<B> {
    fn default() -> Self {
        Self(None)
    }
}

impl<B> Deref for Optional<B> {
    type Target = B;

    fn deref(&self) -> &B {
        self.0.as_ref().expect("a flag guards each use of an optional part")
    }
}

impl<B> DerefMut for Optional<B> {
    fn deref_mut(&mut self) -> &mut B {
        self.0.as_mut().expect("a flag guards each use of an optional part")
    }
}

impl<B> Logic for Optional<B> {
    fn update(&mut self) {}
}

impl<B: Block> Block for Optional<B> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {
        self.0.iter_mut().for_each(B::update_all);
    }

    fn has_changed(&self) -> bool {
        self.0.as_ref().is_some_and(B::has_changed)
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.iter().for_each(|block| block.accept(name, probe));
    }
}
