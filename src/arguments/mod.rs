//! The arguments that choose a code and a core, which the program and the page both take.

mod core;
mod refused;
mod shape;

#[cfg(any(feature = "web", test))]
pub(crate) use refused::Reason;
pub(crate) use refused::Refused;

pub(crate) use self::core::{CoreArguments, Encoding, Stretch};
pub(crate) use shape::{Reading, Shape, narrow_help};
