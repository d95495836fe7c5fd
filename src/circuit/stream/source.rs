//! A stream of words, as a wrapper is given it.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::Code;
use crate::interface::Role;

/// The outputs of `--delta`, and perhaps those of `--outer`.
pub(crate) fn step_ports(code: &Code, has_delta: bool, has_outer: bool) -> Named<Bus<Out>> {
    let port = |role: Role| (role.name(), Bus::whole(role.width(code)));
    Role::of_step(has_delta, has_outer).map(port).collect()
}

/// Their widths.
pub(crate) fn step_widths(code: &Code, has_outer: bool) -> Vec<usize> {
    Role::of_step(true, has_outer).map(|role| role.width(code)).collect()
}

pub(crate) struct Source {
    pub engine: Engine,
    /// The enabled clocks from a reset to the first word.
    pub lead: usize,
}

impl Source {
    /// The stream inside `wrapper`, which is given ports like the stream's, to be written whole.
    pub fn within(self, wrapper: impl FnOnce(EnginePorts, Engine) -> Engine) -> Engine {
        let inner = &self.engine;
        let ports = EnginePorts {
            setting: inner.setting.map("", |bus| Bus::whole(bus.width())),
            word: Bus::whole(inner.word.width()),
            changed: Wire::new(inner.changed.val().width()),
            extra: inner.extra.map("", |bus| Bus::whole(bus.width())),
            empty: Wire::new(inner.empty.val().width()),
            ..EnginePorts::default()
        };
        wrapper(ports, self.engine)
    }
}
