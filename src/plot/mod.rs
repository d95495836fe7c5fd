//! Pictures, as SVG.

mod braid;
mod canvas;
mod chart;
mod path;
mod pegs;
mod stage;
mod strip;

pub(crate) use braid::braid;
pub(crate) use chart::{Series, chart};
pub(crate) use path::path;
pub(crate) use pegs::pegs;
pub(crate) use stage::stage;
pub(crate) use strip::strip;

use crate::code::Digit;

/// Consecutive words of a code.
pub(crate) type Words = [Vec<Digit>];
