//! What circuits are built from: rust-hdl's blocks and signals, and additions to them whose
//! widths are chosen at run time. Every circuit imports all of this.

mod bus;
mod decoder;
mod named;
mod outline;
mod part;
mod pen;
mod prelude;
mod register;
mod relay;
mod stepper;
mod tally;
mod vector;
mod wire;

pub(crate) use decoder::Decoder;
pub(crate) use pen::Pen;
pub(crate) use prelude::*;
pub(crate) use relay::Relay;
pub(crate) use stepper::{Stepper, UpDown};
pub(crate) use tally::Tally;
