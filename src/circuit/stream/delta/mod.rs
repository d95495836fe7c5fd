//! `--delta`

mod compared;

pub(crate) use compared::{delta, tree_depth};
