//! What circuits are built from: rust-hdl's blocks and signals, and additions to them whose
//! widths are chosen at run time. Every circuit imports all of this.

mod bus;
mod part;
mod register;
mod stepper;
mod tally;
mod vector;
mod wire;

pub(crate) use rust_hdl::prelude::{
    Bit, Block, Clock, In, Local, Logic, LogicBlock, Out, Signal, ast, block, clock, dff_setup,
    hdl_gen, logic, probe,
};

pub(crate) use bus::Bus;
pub(crate) use part::{Optional, Part, has_ports, ports};
pub(crate) use register::{Clocking, Flag, REGISTER, Reg, Tick};
pub(crate) use stepper::{Stepper, UpDown};
pub(crate) use tally::Tally;
pub(crate) use vector::Vector;
pub(crate) use wire::{Fixed, STATIC, Static, Wire, atom_value};

pub(crate) type Input = Signal<In, Bit>;
pub(crate) type Output = Signal<Out, Bit>;
pub(crate) type Node = Signal<Local, Bit>;

/// `count` parts that need no settings.
pub(crate) fn several<T: Default>(count: usize) -> Vec<T> {
    std::iter::repeat_with(T::default).take(count).collect()
}
