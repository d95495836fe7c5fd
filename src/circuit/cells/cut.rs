//! Wires at which synthesis has to end one LUT and begin the next.
//!
//! For an ECP5 or a Gowin, Yosys maps a function of five to eight inputs to several LUTs under multiplexers, and lets
//! paths grow as deep as the deepest. Once routed, that is larger and slower than two plain LUTs in a row.
//! So a circuit that is to be fast there puts functions of up to four inputs on cut wires. On other chips they are plain wires.

use rust_hdl::prelude::{AtomKind, Direction};

use super::outline::{Directed, Flow};
use super::wire::Wire;

/// In place of `Local`, for a wire that is assigned whole. No flip-flop should take it directly.
#[derive(Clone, Default)]
pub(crate) struct Cut;

pub(crate) type CutNode = Wire<Cut, bool>;

/// The same on every chip, for a wire behind which synthesis is not to look for logic to share.
#[derive(Clone, Default)]
pub(crate) struct Kept;

impl Direction for Kept {
    const KIND: AtomKind = AtomKind::LocalSignal;
}

impl Directed for Kept {
    const FLOW: Flow = Flow::Cut { on_every_chip: true };
}

impl Direction for Cut {
    const KIND: AtomKind = AtomKind::LocalSignal;
}

impl Directed for Cut {
    const FLOW: Flow = Flow::Cut { on_every_chip: false };
}
