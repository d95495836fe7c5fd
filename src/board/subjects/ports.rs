//! What every subject has.

use crate::board::line::Line;
use crate::circuit::cells::*;

/// The most LEDs on any board.
pub(super) const LIGHTS: usize = 8;

ports!(
    /// Between a subject and the top level.
    SubjectPorts {
        clock: Tick,
        /// The serial line from the host.
        rx: Input,
        /// One-hot: the line whose number is taken; the one whose number is on offer.
        taken: Wire<In>,
        offered: Wire<Out>,
        number: Bus<Out>,
        lights: Wire<Out>,
    }
);

impl SubjectPorts {
    pub(super) fn new(lines: &[Line]) -> Self {
        let (taken, offered) = (Wire::new(lines.len()), Wire::new(lines.len()));
        Self {
            taken,
            offered,
            number: Line::number(lines),
            lights: Wire::new(LIGHTS),
            ..Self::default()
        }
    }
}

pub(in crate::board) struct Subject {
    pub circuit: Part<SubjectPorts>,
    pub lines: Vec<Line>,
    /// The host says when it is to send, so no rate does.
    pub listens: bool,
}
