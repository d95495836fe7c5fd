//! Registers with a clock enable and a synchronous reset, which rust-hdl's `DFF` lacks.

use rust_hdl::prelude::{Clock, In, Logic, Out};

use super::outline::{Flow, Item, Member, Outlined, passive, simulated};
use super::vector::Vector;
use super::wire::{Value, Wire};

/// A wire of a [`Timing`]. Write `.next`, read `.val()`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Line<T> {
    pub next: T,
}

impl<T: Copy> Line<T> {
    pub fn val(&self) -> T {
        self.next
    }
}

passive!([T] Line<T>);

/// What registers do. All but `Run` serve to work out start values, and are not in the hardware.
#[derive(Clone, Copy, Default)]
pub(crate) enum Phase {
    #[default]
    Run,
    /// Derived registers follow their inputs, with no clock.
    Settle,
    /// Registers take their values as their start values.
    Keep,
}

/// A clock with its enable and reset. As a field of a block, it makes one out of three signals.
///
/// As in an iCE40 flip-flop, reset acts only when enabled, unless `resets_first`. The Verilog for
/// a chip whose flip-flops reset first has that form throughout, so in its circuits every other
/// timing has to be enabled whenever it resets.
#[derive(Clone, Copy, Default)]
pub(crate) struct Timing {
    pub clk: Line<Clock>,
    pub rst: Line<bool>,
    pub enable: Line<bool>,
    pub phase: Phase,
    pub resets_first: bool,
}

impl Timing {
    pub fn val(&self) -> Self {
        *self
    }

    fn wires(&self, flow: Flow, field: &str) -> Vec<Member<'_>> {
        let wires =
            [("clk", self.clk.next.clk), ("rst", self.rst.next), ("enable", self.enable.next)];
        let wire = |(name, value)| Item::signal(flow, value).called(&format!("{field}${name}"));
        wires.into_iter().flat_map(wire).collect()
    }
}

passive!([] Timing);

impl Outlined for Timing {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        self.wires(Flow::Local, name)
    }
}

/// A [`Timing`] input. Name it `clock`, and rust-hdl's `clock!` and `dff_setup!` connect it.
/// A parent sets it before its child is updated, so an edge reaches every register in one pass.
#[derive(Default)]
pub(crate) struct Tick {
    pub next: Timing,
}

impl std::ops::Deref for Tick {
    type Target = Timing;

    fn deref(&self) -> &Timing {
        &self.next
    }
}

passive!([] Tick);

impl Outlined for Tick {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        let mut wires = self.wires(Flow::Input, name);
        wires.iter_mut().for_each(|wire| wire.name = wire.name.replace("clock_", ""));
        wires
    }
}

/// A wire of this name is high while the core is in reset, even if that reset is asynchronous.
/// To any other logic, such a reset looks inactive.
pub(crate) const IN_RESET: &str = "in_reset";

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
    derived: bool,
    is_unreset: bool,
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

    /// No reset reaches it, not even an asynchronous one, so that it can be the register inside a block RAM.
    pub fn unreset(self) -> Self {
        Self { is_unreset: true, ..self }
    }

    /// It holds a function of other registers, some clocks late. A warm-up finds its start value.
    pub fn derived(self) -> Self {
        Self { derived: true, ..self }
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
        let Timing { clk, rst, enable, phase, resets_first } = self.clock.next;
        let resets = rst.next && !self.is_unreset;
        match (phase, clk.next.clk, enable.next || (resets_first && resets), resets) {
            (Phase::Run, true, ..) => self.q.next = self.sampled.clone(),
            (Phase::Run, _, false, _) => self.sampled = self.q.val(),
            (Phase::Run, _, _, true) => self.sampled = self.start.clone(),
            (Phase::Run, ..) => self.sampled = self.d.val(),
            (Phase::Settle, ..) if self.derived => self.q.next = self.d.val(),
            (Phase::Keep, ..) => self.start = self.q.val(),
            _ => {}
        }
    }
}

simulated!([T: Value] Reg<T>, q);

impl<T: Value> Outlined for Reg<T> {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        let (value, start) = (self.q.val().into(), self.start.clone().into());
        Item::Register { value, start, powered: self.powered, is_unreset: self.is_unreset }
            .called(name)
    }
}

/// As a field, lets synthesis turn the block's `if`s into clock enables. That saves cells in wide
/// registers, and costs clock rate.
pub(crate) struct OwnEnables(pub bool);

impl Default for OwnEnables {
    fn default() -> Self {
        Self(true)
    }
}

impl OwnEnables {
    pub const NAME: &str = "own_enables";
}

passive!([] OwnEnables);

impl Outlined for OwnEnables {
    fn outline(&self, _: &str) -> Vec<Member<'_>> {
        if self.0 { Item::Switch(true).called(Self::NAME) } else { vec![] }
    }
}
