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
mod files;
mod flow;
mod model;
mod parse;
mod plot;
mod progress;
mod proof;
mod reading;
mod search;
mod sim;
mod target;
mod verilog;

pub use catalogue::{Core, Options, Program};
#[doc(hidden)]
pub use cli::main;
pub use code::{Code, Digit, Family, Step, binary_to_gray, gray_to_binary};
pub use error::Error;
pub use model::{growth::restricted_growth, steps::Steps, work_ahead::WorkAheadForm};
pub use num_bigint::BigUint;
pub use verilog::CoreBlock;
