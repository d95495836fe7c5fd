//! The algorithms as rust-hdl state machines, under the file names of their models.
//!
//! An *engine* shows one word, and goes to the next on every enabled clock. Reset loads it
//! with the state that its model has at the first rank, so it needs no time to start.

pub(crate) mod algorithm_h;
pub(crate) mod beckett;
pub(crate) mod bell;
pub(crate) mod bucharest_plus_plus;
pub(crate) mod catalan;
pub(crate) mod combinations;
pub(crate) mod counter;
pub(crate) mod ending;
pub(crate) mod engine;
pub(crate) mod even;
pub(crate) mod focus;
pub(crate) mod fully_growing;
mod fully_growing_events;
mod fully_growing_jumps;
pub(crate) mod fully_growing_memoryless;
pub(crate) mod fully_growing_pipelined;
mod fully_growing_planner;
pub(crate) mod growth;
pub(crate) mod growth_pipelined;
mod growth_rules;
pub(crate) mod half_growing;
mod half_growing_levels;
pub(crate) mod half_growing_memoryless;
pub(crate) mod half_growing_pipelined;
pub(crate) mod half_growing_variant;
pub(crate) mod max_right;
pub(crate) mod memoryless;
pub(crate) mod modular;
pub(crate) mod odd;
pub(crate) mod pegs;
pub(crate) mod permutations;
pub(crate) mod pipelined;
pub(crate) mod programmable;
pub(crate) mod shuttle;
pub(crate) mod snail;
pub(crate) mod warm_up;
pub(crate) mod work_ahead;
