//! Van Krieken's half-growing cube.

pub(crate) mod descriptor;
pub(crate) mod loopless;
pub(crate) mod memoryless;
pub(crate) mod pipelined;
pub(crate) mod shape;
pub(crate) mod variant;
pub(crate) mod walk;
