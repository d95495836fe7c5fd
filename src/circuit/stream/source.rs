//! A stream of words, with what the wrappers around it have to know of its timing.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};

/// The outputs of `--delta`, and then those of `--outer`.
pub(crate) const STEP_PORTS: [&str; 5] =
    ["position", "previous", "current", "outer_position", "outer_current"];

pub(crate) struct Source {
    pub engine: Engine,
    /// The enabled clocks from a reset to the first word.
    pub lead: usize,
    /// `valid` is to wait at least so many clocks, though the stream has its word sooner.
    pub delay: usize,
    /// The clocks that the engine takes after a restart, before its lead begins.
    pub setup: usize,
    /// The engine has the code's digits of radix 1 too.
    pub takes_radix_1: bool,
    /// The engine holds its outputs from the last word on, though it is enabled.
    pub stops: bool,
    /// More words follow the last.
    pub is_endless: bool,
    /// Every output comes straight from a flip-flop.
    pub is_registered: bool,
    /// The wrappers so far, the innermost first, each with the lead of the stream inside it.
    pub layers: Vec<(Layer, usize)>,
    /// The engine's lemmas, as paths and texts, where they are not its algorithm's usual ones.
    pub lemmas: Option<&'static [(&'static str, &'static str)]>,
    /// Numbers that its lemmas need.
    pub parameters: Vec<(&'static str, usize)>,
}

/// The wrappers that a proof has to tell apart.
#[derive(Clone, Copy)]
pub(crate) enum Layer {
    Count,
    /// `--delta` from the finished words.
    Compared,
    /// `--delta` from an engine that announces its steps. The trees of its replicas begin with this fan-in.
    Announced {
        fan_in: usize,
    },
    Mask,
    /// `--delta` in radix 2.
    BinaryReport,
    Outer,
    /// Registers on the outputs of `Outer`.
    Marks,
    /// It has no registers, or only those on its outputs.
    Plain,
}

impl Source {
    pub fn new(engine: Engine, lead: usize) -> Self {
        Self {
            engine,
            lead,
            delay: 0,
            setup: 0,
            takes_radix_1: false,
            stops: false,
            is_endless: false,
            is_registered: true,
            layers: vec![],
            lemmas: None,
            parameters: vec![],
        }
    }

    /// The clocks from a restart until `valid` rises.
    pub fn latency(&self) -> usize {
        (self.setup + self.lead).max(self.delay).max(1)
    }

    /// The same source inside `wrapper`, which is given ports like the engine's, to be written whole.
    pub fn within(
        mut self,
        layer: Layer,
        wrapper: impl FnOnce(EnginePorts, Engine) -> Engine,
    ) -> Self {
        self.layers.push((layer, self.lead));
        let inner = &self.engine;
        let ports = EnginePorts {
            setting: inner.setting.map("", |bus| Bus::whole(bus.width())),
            word: Bus::whole(inner.word.width()),
            changed: Wire::new(inner.changed.val().width()),
            extra: inner.extra.map("", |bus| Bus::whole(bus.width())),
            empty: Wire::new(inner.empty.val().width()),
            ..EnginePorts::default()
        };
        Self { engine: wrapper(ports, self.engine), ..self }
    }
}
