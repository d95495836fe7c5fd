//! What turns an engine into a core: one small wrapper for each option.
//!
//! Inside `handshake`, a wrapper has an engine's ports on both sides; outside it, a core's.
//! Each passes on the settings and extra outputs that it finds, whatever they are.

mod axis;
mod count;
mod delta;
mod encoding;
mod handshake;
mod lanes;
mod loader;
mod mask;
mod plan;
mod ports;
mod retime;
mod source;
mod staged;
mod stated;
mod total;
mod wrap;

pub(crate) use super::encoding::Encoding;
pub(crate) use axis::{axis, low_reset};
pub(crate) use count::count;
pub(crate) use delta::{ANNOUNCED, announced, compared, tree_depth};
pub(crate) use encoding::{Encoder, GRAY};
pub(crate) use handshake::handshake;
pub(crate) use lanes::lanes;
pub(crate) use loader::{CUT_SHORT, RESTART, loader};
pub(crate) use mask::{mask, mask_of};
pub(crate) use plan::{
    Brief, Build, Enable, Enables, Layer, LayerKind, Lemmas, Plan, Request, Trait, lemmas,
};
pub(crate) use ports::Circuit;
#[cfg(test)]
pub(crate) use ports::CorePorts;
pub(crate) use retime::{MARKS_REGISTERED, REGISTERED};
pub(crate) use source::{Source, step_ports, step_widths};
pub(crate) use staged::{staged, suits_a_stage};
pub(crate) use total::with_total;
pub(crate) use wrap::WRAP;

/// The wrappers that fit any code.
pub(crate) const KINDS: &[LayerKind] = &[
    ANNOUNCED,
    delta::COMPARED,
    WRAP,
    mask::MASK,
    GRAY,
    REGISTERED,
    MARKS_REGISTERED,
    total::TOTAL,
];
