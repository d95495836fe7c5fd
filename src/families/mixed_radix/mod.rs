//! Words whose digits each have a radix of their own: the reflected code, and the modular one.
//!
//! Models and circuits take radices of 2 or more. A descriptor removes the digits of radix 1.

pub(crate) mod algorithm_h;
pub(crate) mod compact;
pub(crate) mod counter;
pub(crate) mod descriptor;
pub(crate) mod digit;
pub(crate) mod memoryless;
pub(crate) mod modular;
pub(crate) mod pegs;
#[cfg(feature = "generator")]
pub(crate) mod pipelined;
#[cfg(feature = "generator")]
pub(crate) mod plan;
#[cfg(feature = "generator")]
pub(crate) mod programmable;
pub(crate) mod radices;
#[cfg(feature = "generator")]
pub(crate) mod ranking;
pub(crate) mod reflected;
#[cfg(feature = "generator")]
pub(crate) mod report;
#[cfg(feature = "generator")]
pub(crate) mod reversible;
#[cfg(test)]
pub(crate) mod samples;
#[cfg(feature = "generator")]
pub(crate) mod serial;
pub(crate) mod walk;
pub(crate) mod work_ahead;
