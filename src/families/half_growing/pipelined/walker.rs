//! Level 1 of the pipelined half-growing cube, which can have the turn on every clock.

use super::levels::PriorityEncoder;
use super::model::TokenPassing;
use crate::circuit::cells::*;
use crate::families::half_growing::loopless::model::DigitState;

/// Steers digits 0 and 1 along two sides of a square, one step on every clock.
#[apply(module)]
#[derive(Default)]
pub(crate) struct EdgeWalker {
    pub clock: Tick,
    /// The level takes a step, or changes shell.
    pub walks: Input,
    pub resizes: Input,
    pub above_finished: Wire<In>,
    pub size: Wire<In>,
    pub one: Input,
    pub growing: Input,
    pub vanishes: Input,
    pub quits: Input,
    pub finishes: Output,
    /// Which of the two digits moves, and which way.
    pub moves: Bus<Out>,
    pub down: Output,
    /// Bit 0: a step is next. Bit 1: a change of shell is.
    pub calls_itself: Bus<Out>,
    pub calls_above: Bus<Out>,
    /// Digit 1 goes up first, and then digit 0 down; otherwise the reverse.
    rising: Flag,
    /// This step is on the second side.
    falling: Flag,
    /// This step is the last.
    closing: Flag,
    /// This is not the first step, on which the shell may still be the old one.
    begun: Flag,
    /// Goes up from 1 on the first side, and back on the second.
    stride: UpDown,
    /// Bit k: the level k + 1 above is the first that has not finished.
    above: Reg,
    route: PriorityEncoder,
    at_corner: Equality,
    goes_on: Node,
    turns: CutNode,
    may_turn: CutNode,
    closes_now: CutNode,
    may_close: CutNode,
    is_three: CutNode,
    moves_second: CutNode,
    falls: CutNode,
    walks_on: CutNode,
    ends_route: CutNode,
    ends_shells: CutNode,
    calls_farthest: CutNode,
}

impl EdgeWalker {
    pub fn new(model: &TokenPassing, bits: usize) -> Self {
        let (DigitState { shell, rising, .. }, walked) = (model.levels[1], model.walked);
        let falling = walked > 0 && walked >= shell;
        Self {
            above_finished: Wire::new(2),
            size: Wire::new(bits),
            moves: Bus::new(2, 1),
            calls_itself: Bus::new(2, 1),
            calls_above: Bus::packed([2, 1]),
            rising: Flag::new(rising),
            falling: Flag::new(falling),
            closing: Flag::new(walked + 1 == 2 * shell),
            begun: Flag::new(true),
            at_corner: Equality::new(bits.max(2)),
            stride: UpDown::new(bits.max(2), 1 + if falling { 2 * shell - walked } else { walked }),
            above: Reg::zero(3).derived(),
            ..Self::default()
        }
    }
}

impl Logic for EdgeWalker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rising, falling, closing, begun, stride, above);
        self.ends_route.next = self.closing.q.val() && self.quits.val();
        self.finishes.next = self.ends_route.val();
        self.goes_on.next = self.walks.val() && !self.closing.q.val();
        self.moves[0].next = ((self.walks.val() && self.rising.q.val() == self.falling.q.val())
            || (self.resizes.val() && self.rising.q.val()))
        .into();
        self.moves_second.next = (self.walks.val() && self.rising.q.val() != self.falling.q.val())
            || (self.resizes.val() && !self.rising.q.val());
        self.moves[1].next = self.moves_second.val().into();
        self.falls.next = self.falling.q.val() || (self.resizes.val() && !self.growing.val());
        self.down.next = self.falls.val();
        self.walks_on.next = self.goes_on.val() || (self.resizes.val() && !self.vanishes.val());
        self.calls_itself[0].next = self.walks_on.val().into();
        self.calls_itself[1].next = (self.closing.q.val() && !self.quits.val()).into();
        self.ends_shells.next = (self.closing.q.val() && self.quits.val())
            || (self.resizes.val() && self.vanishes.val());
        self.calls_above[0].next =
            (self.above.q.val() & self.ends_shells.val()).get_bits::<FITTING>(0);
        // The route of level 3 ends with digits 0 and 1 at 0.
        self.calls_farthest.next =
            self.above.q.val().get_bit(2) && self.resizes.val() && self.vanishes.val();
        self.calls_above[1].next = self.calls_farthest.val().into();

        self.rising.d.next = self.rising.q.val() ^ self.closing.q.val();
        self.at_corner.left.next = self.stride.value.val();
        self.at_corner.right.next = self.size.val();
        self.turns.next = self.goes_on.val() && (self.falling.q.val() || self.one.val());
        self.may_turn.next = self.goes_on.val() && self.begun.q.val();
        self.falling.d.next =
            self.turns.val() || (self.may_turn.val() && self.at_corner.same.val());
        self.closes_now.next = self.goes_on.val() && self.one.val();
        self.may_close.next = self.goes_on.val() && self.falling.q.val();
        self.is_three.next = self.stride.value.val() == 3;
        self.closing.d.next =
            self.closes_now.val() || (self.may_close.val() && self.is_three.val());
        self.begun.d.next = self.walks.val();
        self.stride.moves.next = self.walks.val();
        self.stride.down.next = self.falling.q.val();
        self.route.finished.next = self.above_finished.val();
        self.above.d.next = self.route.first.val();
    }
}
