//! The algorithms in plain Rust. Each model starts `at` any rank and is an iterator over steps.
//!
//! Models of mixed-radix codes take radices of 2 or more; their descriptors remove the others.

pub(crate) mod algorithm_h;
pub(crate) mod beckett;
pub(crate) mod bell;
pub(crate) mod bucharest_plus_plus;
pub(crate) mod catalan;
pub(crate) mod combinations;
pub(crate) mod counter;
pub(crate) mod even;
pub(crate) mod focus;
pub(crate) mod fully_growing;
pub(crate) mod fully_growing_events;
pub(crate) mod fully_growing_memoryless;
pub(crate) mod fully_growing_pipelined;
pub(crate) mod growth;
pub(crate) mod growth_pipelined;
pub(crate) mod half_growing;
pub(crate) mod half_growing_memoryless;
pub(crate) mod half_growing_pipelined;
pub(crate) mod half_growing_variant;
pub(crate) mod max_right;
mod memory;
pub(crate) mod memoryless;
pub(crate) mod modular;
pub(crate) mod odd;
pub(crate) mod pegs;
pub(crate) mod permutations;
pub(crate) mod pipelined;
pub(crate) mod plaits;
pub(crate) mod routes;
pub(crate) mod shuttle;
pub(crate) mod steps;
#[cfg(test)]
mod tests;
pub(crate) mod work_ahead;

use memory::Memory;
#[cfg(test)]
pub(crate) use memory::accesses;

/// Any model.
pub(crate) type Model = Box<dyn Iterator<Item = crate::Step> + Send>;
