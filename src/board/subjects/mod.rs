//! What a board can run. Each subject offers numbers, which the top level sends as lines.

pub(super) mod convention;
mod link;
pub(super) mod listener;
mod ports;
pub(super) mod results;
pub(super) mod signature;

mod window;
pub(super) mod words;

pub(super) use ports::{Subject, SubjectPorts};
