//! MixedRadixMax, and the digit that all restricted growth strings share.
//!
//! ```text
//! value  0 3 2 1 | 1 3 2 0
//! start  0 0 0 0 | 1 1 1 1     a sweep ends at 1 - start
//! ```

use num_bigint::BigUint;

use super::model::{self, MaxRight};
use crate::circuit::cells::*;
use crate::circuit::engine::focus::{BoundPorts, FocusEngine};

use crate::circuit::engine::ports::{DigitPorts, Engine, EnginePorts, width_of};
use crate::circuit::stream::lemmas;
use crate::code::{Code, Digit};
use crate::families::growth::bounds::Bounds;
use crate::families::growth::shape::Growth;
use crate::families::mixed_radix::compact::{circuit as compact, gated::circuit as gated};
use crate::families::mixed_radix::pipelined::{circuit as tables, sweeps::Sweeps};
use crate::families::mixed_radix::plan::Engines;

const SWEEPS: Sweeps = Sweeps {
    value: Some(|top, is_odd, moves| match moves {
        0 => is_odd.into(),
        _ if moves == top => (!is_odd).into(),
        _ => top - moves + 1,
    }),
};

pub(crate) const ENGINES: Engines = Engines {
    tables: tables::kind(
        lemmas![
            "src/families/growth/max_right/sweeps.svh",
            "src/families/mixed_radix/pipelined/lemmas.svh",
            "src/families/mixed_radix/pipelined/prescaler.svh"
        ],
        |brief, plan| tables::engine(&SWEEPS, brief, &plan.engine),
    ),
    compact: compact::kind(
        lemmas![
            "src/families/growth/max_right/lemmas.svh",
            "src/families/mixed_radix/compact/lemmas.svh"
        ],
        |brief, plan| compact::engine(digits, brief.code, brief.rank, plan.start()),
    ),
    gated: gated::kind(
        lemmas![
            "src/families/growth/max_right/sweeps.svh",
            "src/families/mixed_radix/compact/gated/lemmas.svh"
        ],
        |brief, plan| gated::engine(digits, brief, plan),
    ),
    has_binary: false,
};

fn digits(code: &Code, rank: &BigUint, turned: &[bool]) -> Vec<Part<DigitPorts>> {
    let shape = code.shape::<Growth>();
    let (word, starts) = shape.locate(rank);
    let digit =
        |j: usize| MaxRightDigit::up_to(shape.slack[j], word[j], (starts[j] == 1) != turned[j]);
    (0..word.len()).map(digit).map(Part::new).collect()
}

/// The engine with focus pointers.
pub(crate) fn engine(model: &MaxRight) -> Engine {
    let (tops, model::Sweeps { word, starts, focus }) = (model.tops.all(), &model.sweeps);
    let digits =
        (0..tops.len()).map(|j| Part::new(MaxRightDigit::up_to(tops[j], word[j], starts[j] == 1)));
    FocusEngine::engine(EnginePorts::holding(tops.iter().copied()), focus, digits.collect(), None)
}

/// The engine of a growth string with digits of `bits` bits. `bounds` is given its ports.
pub(crate) fn bounded(
    sweeps: &model::Sweeps,
    bits: usize,
    bounds: impl FnOnce(BoundPorts) -> Part<BoundPorts>,
) -> Engine {
    let moving = sweeps.focus.0.len() - 1;
    let digits = (0..moving)
        .map(|j| Part::new(MaxRightDigit::new(bits, None, sweeps.word[j], sweeps.starts[j] == 1)));
    let ports = EnginePorts::partly(sweeps.word.len(), bits, moving);
    FocusEngine::engine(
        ports,
        &sweeps.focus,
        digits.collect(),
        Some(bounds(BoundPorts::new(moving, bits))),
    )
}

/// A digit that jumps from 0 or 1 to its bound, and counts down from there.
#[apply(module)]
pub(crate) struct MaxRightDigit {
    ports: DigitPorts,
    varies: Static<bool>,
    top: Fixed,
    /// The digit.
    count: Reg,
    /// The value at which this sweep began.
    start: Flag,
    incrementer: Incrementer,
    /// The value is 0 or 1, so the next move is the sweep's first.
    low: Node,
    following: Wire<Local>,
}

has_ports!(DigitPorts: MaxRightDigit);

impl MaxRightDigit {
    pub fn up_to(top: Digit, value: Digit, start: bool) -> Self {
        Self::new(width_of(top), Some(top), value, start)
    }

    fn new(width: usize, top: Option<Digit>, value: Digit, start: bool) -> Self {
        let [bound, tight] = [width, 1].map(|bits| Wire::new(if top.is_none() { bits } else { 0 }));
        Self {
            ports: DigitPorts { bound, tight, ..DigitPorts::new(width) },
            varies: Static(top.is_none()),
            top: Fixed::new(width, top.unwrap_or(0)),
            count: Reg::number(width, value),
            start: Flag::new(start),
            incrementer: Incrementer::new(width),
            low: Node::default(),
            following: Wire::new(width),
        }
    }
}

impl Logic for MaxRightDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, start);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = true;
        self.low.next = self.count.q.val() >> 1 == 0;
        if self.varies.val() {
            self.finishing.next =
                self.count.q.val() == 2 || (self.low.val() && self.tight.val().any());
            self.following.next = self.bound.val();
        } else {
            self.finishing.next = self.count.q.val() == 2 || self.top.val() == 1;
            self.following.next = self.top.val();
        }
        if self.finishing.val() {
            self.following.next = (!self.start.q.val()).into();
        } else if !self.low.val() {
            self.following.next = self.incrementer.stepped.val();
        }
        if self.moves.val() {
            self.count.d.next = self.following.val();
        } else {
            self.count.d.next = self.count.q.val();
        }
        self.start.d.next = self.start.q.val() ^ self.turn.val();
        self.value.next = self.count.q.val();
        self.at_end.next = self.low.val() && self.count.q.val().get_bit(0) != self.start.q.val();
    }
}
