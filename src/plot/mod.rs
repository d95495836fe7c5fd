//! Pictures, as SVG.

mod braid;
mod canvas;
mod chart;
mod path;
mod pegs;
mod picture;
mod stage;
mod state;
mod strip;
mod walk;
#[cfg(any(feature = "web", test))]
mod waves;

pub(crate) use chart::{Series, chart};
pub(crate) use picture::Picture;
#[cfg(any(feature = "web", test))]
pub(crate) use waves::{Column, Trace, Value, waves};
