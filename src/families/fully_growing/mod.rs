//! Van Krieken's fully-growing cube.

mod constructor;
pub(crate) mod descriptor;
pub(crate) mod jumping;
pub(crate) mod loopless;
pub(crate) mod memoryless;
pub(crate) mod pipelined;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
pub(crate) mod snail;
pub(crate) mod walk;
