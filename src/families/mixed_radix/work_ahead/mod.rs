//! Algorithm WORK-AHEAD of Herter and Rote.

pub(crate) mod circuit;
pub(crate) mod model;
