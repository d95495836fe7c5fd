//! Registers with a clock enable and a synchronous reset, which rust-hdl's `DFF` lacks.

use rust_hdl::prelude::{AtomKind, Probe, Verilog};

use super::wire::{Snapshot, Value};
use super::*;

/// The Verilog body by which the printer knows a [`Reg`].
pub(crate) const REGISTER: &str = "register";

/// A clock with its enable and reset. As in an iCE40 flip-flop, reset acts only when enabled.
#[derive(Clone, Copy, Default)]
pub(crate) struct Timing {
    clk: bool,
    rst: bool,
    enable: bool,
}

/// A [`Timing`] input. Name it `clock`, and rust-hdl's `clock!` and `dff_setup!` connect it.
#[derive(Default)]
pub(crate) struct Tick {
    pub next: Timing,
}

impl Tick {
    pub fn val(&self) -> Timing {
        self.next
    }
}

impl Logic for Tick {
    fn update(&mut self) {}
}

// A parent sets this before its child is updated, so a clock edge reaches every register in one pass.
impl Block for Tick {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_start_namespace(name, self);
        let Timing { clk, rst, enable } = self.next;
        for (name, value) in [("clk", clk), ("rst", rst), ("enable", enable)] {
            probe.visit_atom(name, &Snapshot::new(AtomKind::InputParameter, value.into()));
        }
        probe.visit_end_namespace(name, self);
    }
}

/// Makes a [`Timing`] out of three signals.
#[derive(Default)]
pub(crate) struct Clocking {
    pub clk: Signal<Local, Clock>,
    pub rst: Node,
    pub enable: Node,
}

impl Clocking {
    pub fn val(&self) -> Timing {
        Timing { clk: self.clk.val().clk, rst: self.rst.val(), enable: self.enable.val() }
    }
}

impl Logic for Clocking {
    fn update(&mut self) {}
}

impl Block for Clocking {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {
        self.clk.update_all();
        self.rst.update_all();
        self.enable.update_all();
    }

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_start_namespace(name, self);
        self.clk.accept("clk", probe);
        self.rst.accept("rst", probe);
        self.enable.accept("enable", probe);
        probe.visit_end_namespace(name, self);
    }
}

/// A register that reset takes to its start value.
#[derive(Default)]
pub(crate) struct Reg<T = Vector> {
    pub clock: Tick,
    pub d: Wire<In, T>,
    pub q: Wire<Out, T>,
    start: T,
    /// The master latch: what `q` becomes when the clock rises.
    sampled: T,
    powered: bool,
}

pub(crate) type Flag = Reg<bool>;

impl<T: Value> Reg<T> {
    pub fn new(start: T) -> Self {
        let width = start.clone().into().width();
        Self { d: Wire::new(width), q: Wire::new(width), start, ..Self::default() }
    }

    /// Also 0 at power-up. For a board's top level; no core may rely on it.
    pub fn powered(self) -> Self {
        Self { powered: true, ..self }
    }
}

impl Reg {
    pub fn number(width: usize, start: impl TryInto<i64>) -> Self {
        Self::new(Vector::new(width, start))
    }

    pub fn zero(width: usize) -> Self {
        Self::new(Vector::zero(width))
    }
}

impl<T: Value> Logic for Reg<T> {
    #[inline]
    fn update(&mut self) {
        match self.clock.val() {
            Timing { clk: true, .. } => self.q.next = self.sampled.clone(),
            Timing { enable: false, .. } => self.sampled = self.q.val(),
            Timing { rst: true, .. } => self.sampled = self.start.clone(),
            Timing { .. } => self.sampled = self.d.val(),
        }
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(REGISTER.into())
    }
}

impl<T: Value> Block for Reg<T> {
    fn connect_all(&mut self) {}

    #[inline]
    fn update_all(&mut self) {
        self.update();
        self.q.update_all();
    }

    fn has_changed(&self) -> bool {
        self.q.has_changed()
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        probe.visit_start_scope(name, self);
        self.q.accept("q", probe);
        Fixed(self.start.clone().into()).accept("start", probe);
        Static(self.powered).accept("powered", probe);
        probe.visit_end_scope(name, self);
    }
}
