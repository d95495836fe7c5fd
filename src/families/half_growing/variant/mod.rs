//! The default core for `--variant`.

pub(crate) mod circuit;
pub(crate) mod model;
