//! A user's own Verilog files: reading them, finding their faults, and putting them inside a module of ours.

mod design;
mod faults;
mod sources;

pub(crate) use design::{USER_MODULE, UserDesign, UserPort};
