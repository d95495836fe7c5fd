//! What the engines of several families share.
//!
//! An *engine* shows one word, and goes to the next on every enabled clock. Reset loads it
//! with the state that its model has at the first rank, so it needs no time to start.

pub(crate) mod ending;
pub(crate) mod focus;
pub(crate) mod memoryless;
pub(crate) mod ports;
#[cfg(test)]
mod tests;
pub(crate) mod warm_up;
