//! What circuits are built from: rust-hdl's blocks and signals, and additions to them whose
//! widths are chosen at run time. Every circuit imports all of this.

mod bus;
mod comparing;
mod countdown;
mod cut;
mod decoder;
mod delayed;
mod incrementer;
mod lookahead;
mod memory;
mod named;
mod or_tree;
mod outline;
mod part;
mod prelude;
mod register;
mod truth;
mod vector;
mod wire;

pub(crate) use comparing::{Equality, Greater};
pub(crate) use countdown::Countdown;
pub(crate) use decoder::Decoder;
pub(crate) use delayed::DelayedCounter;
pub(crate) use incrementer::{Incrementer, Stepper, UpDown, WIDEST_IN_LOGIC};
pub(crate) use lookahead::CarryLookahead;
pub(crate) use memory::{Ram, Rom};
pub(crate) use or_tree::OrTree;
pub(crate) use prelude::*;
pub(crate) use truth::Truth;
