//! A later `svg`, under the version that rust-hdl asks for.

pub use later::*;
