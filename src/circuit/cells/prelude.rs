//! The signals, registers and macros that every block is written with.

pub(crate) use macro_rules_attribute::apply;
pub(crate) use rust_hdl::prelude::{
    Bit, Clock, In, Local, Logic, Out, Signal, ast, clock, dff_setup, hdl_gen, logic,
};

pub(crate) use super::bus::Bus;
pub(crate) use super::cut::{Cut, CutNode, Kept};
pub(crate) use super::named::Named;
pub(crate) use super::outline::{
    Flow, Item, Member, Origin, Outline, Outlined, members, module, passive, simulated,
};
pub(crate) use super::part::{Outside, Part, Vacant, has_ports, ports};
pub(crate) use super::register::{Flag, IN_RESET, OwnEnables, Phase, Reg, Tick, Timing};
pub(crate) use super::vector::{FITTING, ToBits, Vector};
pub(crate) use super::wire::{Fixed, Static, Wire};

pub(crate) type Input = Signal<In, Bit>;
pub(crate) type Output = Signal<Out, Bit>;
pub(crate) type Node = Signal<Local, Bit>;

/// `count` parts that need no settings.
pub(crate) fn several<T: Default>(count: usize) -> Vec<T> {
    std::iter::repeat_with(T::default).take(count).collect()
}
