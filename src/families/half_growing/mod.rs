//! Van Krieken's half-growing cube.

pub(crate) mod descriptor;
pub(crate) mod loopless;
pub(crate) mod memoryless;
pub(crate) mod pipelined;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod shape;
pub(crate) mod variant;
pub(crate) mod walk;
