//! Gray codes in software, and FPGA cores that enumerate them at one word per clock.
//!
//! A [`Code`] is a validated shape. It counts, ranks and unranks its words with big integers,
//! and walks them as [`Steps`]. With [`Options`] it makes a [`Core`], which gives Verilog, or
//! a [`CoreBlock`] for a rust-hdl design.
//!
//! ```
//! use loopless::{Code, Core, Options};
//!
//! let code = Code::reflected(&[3, 2])?;
//! let changed: Vec<usize> = code.steps().map(|step| step.position).collect();
//! assert_eq!(changed, [0, 0, 1, 0, 0]);
//!
//! let verilog = Core::new(&code, &Options::default())?.verilog();
//! assert!(verilog.contains("module reflected ("));
//! # Ok::<(), loopless::Error>(())
//! ```

mod board;
mod catalogue;
mod circuit;
mod cleanup;
mod cli;
mod code;
mod error;
mod families;
mod files;
mod flow;
mod hdl;
mod parse;
mod plot;
mod progress;
mod proof;
mod reading;
mod search;
mod sim;
mod target;

pub use crate::code::steps::Steps;
pub use crate::code::{Code, Digit, Step};
pub use crate::families::growth::chain::model::restricted_growth;
pub use crate::families::growth::shape::Family;
pub use crate::families::mixed_radix::reflected::{binary_to_gray, gray_to_binary};
pub use crate::families::mixed_radix::work_ahead::model::WorkAheadForm;
pub use crate::hdl::CoreBlock;
pub use catalogue::{Core, Options, Program};
#[doc(hidden)]
pub use cli::main;
pub use error::Error;
pub use num_bigint::BigUint;
