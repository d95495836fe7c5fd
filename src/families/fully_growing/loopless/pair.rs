//! A pair of digits (a, b) that walks the snail path, outwards or inwards.
//!
//! It keeps a - b and a + b beside the digits. Corners lie on the diagonals, so each is
//! one comparison with a constant:
//!
//! ```text
//! heading       a+1      b-1      a-1      b+1
//! outwards    gap 0    sum 1    gap 1   sum -1     turns after this step
//! inwards    sum -1   gap -1    sum 1    gap 2
//! ```

use super::model::PairState;
use crate::circuit::cells::*;
use crate::families::fully_growing::snail;

/// A pair of digits (a, b) that walks the snail path, outwards or inwards.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Snail {
    pub clock: Tick,
    /// Take one step; and with it, turn round.
    pub steps: Input,
    pub bounce: Input,
    /// Instead step from a ring's end to the next ring's entry, or back. The direction
    /// is taken from the gap, which is 0 at an end and 1 at an entry.
    pub resizes: Input,
    pub a: Wire<Out>,
    pub b: Wire<Out>,
    pub ring: Wire<Out>,
    pub outwards: Output,
    /// Digit a is 0, or 1.
    pub a_is_zero: Output,
    pub a_is_one: Output,
    pub moves_a: Output,
    pub moves_b: Output,
    /// Where the next step arrives: at (r, r) or one before it, going outwards;
    /// at (0, 0), at (r, r - 1) or one before it, going inwards.
    pub to_corner: Output,
    pub near_corner: Output,
    pub to_home: Output,
    pub to_entry: Output,
    pub near_entry: Output,
    resizable: Static<bool>,
    first: UpDown,
    second: UpDown,
    gap: UpDown,
    sum: UpDown,
    radius: UpDown,
    /// Digit a is 0.
    zero: Flag,
    /// Digit a is 1.
    one: Flag,
    /// The pair is on its way out.
    leaving: Flag,
    /// The next step changes b.
    vertical: Flag,
    /// The next step is downwards.
    falling: Flag,
    /// The next step changes ring.
    crossing: Node,
    turning: Node,
    down: Node,
    to_zero: Node,
    to_one: Node,
}

impl Snail {
    pub fn new(bits: usize, level: &PairState, resizable: bool) -> Self {
        let ([a, b], (digit, change)) = (level.pair, snail::stride(level.pair, level.outwards));
        Self {
            a: Wire::new(bits),
            b: Wire::new(bits),
            ring: Wire::new(bits),
            resizable: Static(resizable),
            first: UpDown::new(bits, a),
            second: UpDown::new(bits, b),
            gap: UpDown::new(bits + 1, a - b),
            sum: UpDown::new(bits + 1, a + b),
            radius: UpDown::new(bits, snail::ring(level.pair)),
            zero: Flag::new(a == 0),
            one: Flag::new(a == 1),
            leaving: Flag::new(level.outwards),
            vertical: Flag::new(digit == 1),
            falling: Flag::new(change < 0),
            ..Self::default()
        }
    }
}

impl Logic for Snail {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, second, gap, sum, radius, zero, one, leaving, vertical, falling);
        self.a.next = self.first.value.val();
        self.b.next = self.second.value.val();
        self.ring.next = self.radius.value.val();
        self.outwards.next = self.leaving.q.val();
        self.to_corner.next = self.outwards.val()
            && !self.vertical.q.val()
            && !self.falling.q.val()
            && self.gap.value.val().all();
        self.near_corner.next = self.outwards.val()
            && !self.vertical.q.val()
            && !self.falling.q.val()
            && !self.gap.value.val() == 1;
        self.to_home.next = !self.outwards.val() && self.a.val() == 1 && self.b.val() == 0;
        self.to_entry.next = !self.outwards.val()
            && self.vertical.q.val()
            && !self.falling.q.val()
            && self.gap.value.val() == 2;
        self.near_entry.next = !self.outwards.val()
            && self.vertical.q.val()
            && !self.falling.q.val()
            && self.gap.value.val() == 3;
        if self.outwards.val() {
            self.crossing.next =
                !self.vertical.q.val() && !self.falling.q.val() && self.gap.value.val() == 0;
        } else {
            self.crossing.next =
                !self.vertical.q.val() && self.falling.q.val() && self.gap.value.val() == 1;
        }
        if self.vertical.q.val() == self.outwards.val() {
            if self.falling.q.val() {
                self.turning.next = self.sum.value.val() == 1;
            } else {
                self.turning.next = self.sum.value.val().all();
            }
        } else if self.outwards.val() {
            if self.falling.q.val() {
                self.turning.next = self.gap.value.val() == 1;
            } else {
                self.turning.next = self.gap.value.val() == 0;
            }
        } else {
            if self.falling.q.val() {
                self.turning.next = self.gap.value.val().all();
            } else {
                self.turning.next = self.gap.value.val() == 2;
            }
        }

        self.moves_a.next = (self.steps.val() && !self.vertical.q.val()) || self.resizes.val();
        self.moves_b.next = self.steps.val() && self.vertical.q.val();
        self.down.next = self.falling.q.val();
        if self.resizable.val() && !self.steps.val() {
            self.down.next = self.gap.value.val().get_bit(0);
        }
        self.first.moves.next = self.moves_a.val();
        self.first.down.next = self.down.val();
        self.a_is_zero.next = self.zero.q.val();
        self.a_is_one.next = self.one.q.val();
        if self.down.val() {
            self.to_zero.next = self.one.q.val();
        } else {
            self.to_zero.next = self.a.val().all();
        }
        if self.down.val() {
            self.to_one.next = self.a.val() == 2;
        } else {
            self.to_one.next = self.zero.q.val();
        }
        if self.moves_a.val() {
            self.zero.d.next = self.to_zero.val();
        } else {
            self.zero.d.next = self.zero.q.val();
        }
        if self.moves_a.val() {
            self.one.d.next = self.to_one.val();
        } else {
            self.one.d.next = self.one.q.val();
        }
        self.second.moves.next = self.moves_b.val();
        self.second.down.next = self.falling.q.val();
        self.gap.moves.next = self.steps.val() || self.resizes.val();
        self.gap.down.next = self.down.val() ^ self.moves_b.val();
        self.sum.moves.next = self.steps.val() || self.resizes.val();
        self.sum.down.next = self.down.val();
        self.radius.moves.next = (self.steps.val() && self.crossing.val()) || self.resizes.val();
        self.radius.down.next = self.down.val();

        if self.resizes.val() {
            self.leaving.d.next = !self.down.val() || self.a.val() == 1;
            self.vertical.d.next = !self.down.val();
            self.falling.d.next = !self.down.val() || self.a.val() != 1;
        } else {
            self.leaving.d.next = self.outwards.val() ^ self.bounce.val();
            self.vertical.d.next = self.vertical.q.val()
                ^ (self.steps.val() && self.turning.val() && !self.bounce.val());
            self.falling.d.next = self.falling.q.val()
                ^ (self.bounce.val()
                    || (self.steps.val()
                        && self.turning.val()
                        && self.vertical.q.val() != self.outwards.val()));
        }
    }
}
