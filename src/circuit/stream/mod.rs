//! What turns an engine into a core.

pub(crate) mod handshake;
pub(crate) mod lanes;
pub(crate) mod stages;

pub(crate) use handshake::{Circuit, CorePorts};
pub(crate) use stages::Encoding;
