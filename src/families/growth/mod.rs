//! Restricted growth strings in the max-right order of Qiu, Sawada and Williams.

pub(crate) mod bell;
pub(crate) mod catalan;
pub(crate) mod chain;
pub(crate) mod counting;
pub(crate) mod descriptor;
pub(crate) mod layers;
pub(crate) mod max_right;
pub(crate) mod pipelined;
pub(crate) mod shape;
pub(crate) mod walk;
