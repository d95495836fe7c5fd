//! One stage of the chain for subsets. Its own registers are the newer token of its queue. It makes a token
//! on the clock after one was taken, which is when its queue holds only that one.

use super::model::{self, Token};
use super::shape::Sweep;
use crate::circuit::cells::*;

/// A token on a bus. Its lanes are the digit that moves; whether it jumps; the bound of the sweep that
/// starts; whether that is 0; whether it is 1; and whether that sweep has no jump.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub index: usize,
    pub height: usize,
}

impl Layout {
    pub fn bus<D: Default>(self) -> Bus<D> {
        Bus::packed([self.index, 1, self.height, 1, 1, 1])
    }

    pub fn pack(self, &Token { digit, jump, sweep }: &Token) -> Vector {
        let [jump, zero, one, plain] =
            [jump, sweep.bound == 0, sweep.bound == 1, !sweep.jumps].map(Vector::from);
        Vector::join(vec![
            Vector::new(self.index, digit),
            jump,
            Vector::new(self.height, sweep.bound),
            zero,
            one,
            plain,
        ])
    }
}

/// Passes a token on with its own height as the bound, and then makes one for each move of its sweep.
#[apply(module)]
#[derive(Default)]
pub(super) struct Stage {
    pub clock: Tick,
    pub take: Input,
    pub above: Bus<In>,
    pub take_above: Output,
    pub offer: Wire<Out>,
    /// The bound in `offer` and in `above` again, before the LUT that chooses it has ended.
    pub bound: Wire<Out>,
    pub above_bound: Wire<In>,
    /// In a programmable chain: the digit that it moves, and that it has none.
    pub place: Wire<In>,
    pub idle: Wire<In>,
    /// Its tokens are taken on every clock.
    busy: Static<bool>,
    high_bits: Static<usize>,
    ascending: Fixed,
    index: Fixed,
    /// A token was taken, so the queue holds only the newer one.
    refilling: Flag,
    /// So it is, and the sweep has ended. This has too many loads to come from a LUT.
    fetching: Flag,
    /// The older token.
    older: Reg,
    /// The digit that the newer token moves.
    which: Reg,
    /// That move is a jump.
    jump: Flag,
    /// This digit's height after it.
    height: Reg,
    /// The height is 0.
    zero: Flag,
    /// The height is 1.
    one: Flag,
    /// The height is the bound, and the sweep jumps from there or has jumped there.
    at_bound: Flag,
    /// The sweep has no move left.
    ended: Flag,
    /// The moves that are left if the digit ascends, and otherwise the bound.
    span: Reg,
    /// That is 1.
    short: Flag,
    /// The sweep ends with a jump to the bound.
    jumps: Flag,
    next_height: Stepper,

    newer: Bus<Local>,
    chosen: Bus<Local>,
    offered: Wire<Cut>,
    runs: Node,
    moves: Node,
    fetches: Node,
    /// The bits that are 0 after a jump.
    target_zeros: Wire<Local>,
    leaps: Node,
    /// A jump clears them in the stepped height. One that has gone below 0 is all ones.
    cleared: Wire<Cut>,
    /// The span if the digit ascends, and otherwise the height.
    counted: Wire<Local>,
    low_bits: Wire<Local>,
    /// With these two, it is 1 after this clock, unless it jumps or a token is fetched.
    is_small: CutNode,
    ends_in_one: CutNode,
    /// It jumps to a bound of 1.
    leaps_to_one: CutNode,
    bottoms: CutNode,
    /// The span's bits that have a 1 below them: among the lowest three, and among the others.
    low_stays: Wire<Local>,
    high_stays: Wire<Local>,
    /// Its lowest three bits after a move; the others after a borrow out of those.
    low_span: Wire<Cut>,
    high_span: Wire<Cut>,
    borrows: CutNode,
    /// The bound from above if the sweep has ended, and otherwise all ones. A span that has ended is 0, and so counts down to all ones.
    arriving: Wire<Cut>,
    next_span: Bus<Local>,
    /// Unless a token is fetched: what `jump` and `ended` become.
    jumped: CutNode,
    ends: CutNode,
    will_end: Node,
}

impl Stage {
    /// A stage of height 0 that is passing on tokens like `blank`, and is told which digit it has.
    pub fn passing(blank: Token, j: usize, ascending: bool, layout: Layout) -> Self {
        let sweep = Sweep { ascending, ..blank.sweep };
        let start = model::Stage { sweep, height: 0, left: 0, queue: [blank; 2] };
        Self {
            place: Wire::new(layout.index),
            idle: Wire::new(1),
            index: Fixed::default(),
            refilling: Flag::new(true),
            fetching: Flag::new(true),
            ..Self::new(&start, j, layout)
        }
    }

    pub fn new(start: &model::Stage, j: usize, layout: Layout) -> Self {
        let ([older, newer], sweep) = (start.queue, start.sweep);
        let span = if sweep.ascending { start.left } else { sweep.bound };
        let older = layout.pack(&older);
        let (width, low, high) =
            (older.width(), layout.height.min(3), layout.height.saturating_sub(3));
        Self {
            above: layout.bus().split(),
            offer: Wire::new(width),
            busy: Static(j == 0),
            ascending: Fixed(sweep.ascending.into()),
            index: Fixed::new(layout.index, j),
            older: Reg::new(older),
            which: Reg::number(layout.index, newer.digit),
            jump: Flag::new(newer.jump),
            height: Reg::number(layout.height, start.height),
            zero: Flag::new(start.height == 0),
            one: Flag::new(start.height == 1),
            at_bound: Flag::new(!newer.sweep.jumps),
            ended: Flag::new(start.left == 0),
            span: Reg::number(layout.height, span),
            short: Flag::new(span == 1),
            jumps: Flag::new(sweep.jumps),
            next_height: Stepper::one_way(layout.height).roomy(),
            bound: Wire::new(layout.height),
            above_bound: Wire::new(layout.height),
            low_stays: Wire::new(low),
            high_stays: Wire::new(high),
            low_span: Wire::new(low),
            high_span: Wire::new(high),
            arriving: Wire::new(low + high),
            next_span: Bus::packed([low, high]),
            high_bits: Static(high),
            newer: layout.bus(),
            chosen: layout.bus().split(),
            offered: Wire::new(if j == 0 { 0 } else { width }),
            cleared: Wire::new(layout.height),
            target_zeros: Wire::new(layout.height),

            counted: Wire::new(layout.height),
            low_bits: Wire::new(3),
            ..Self::default()
        }
    }
}

impl Logic for Stage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, refilling, fetching, older);
        dff_setup!(
            self, clock, which, jump, height, zero, one, at_bound, ended, span, short, jumps
        );
        self.newer[0].next = self.which.q.val();
        self.newer[1].next = self.jump.q.val().into();
        self.newer[2].next = self.height.q.val();
        self.newer[3].next = self.zero.q.val().into();
        self.newer[4].next = self.one.q.val().into();
        self.newer[5].next = self.at_bound.q.val().into();
        self.runs.next = self.busy.val() || self.refilling.q.val();
        if self.runs.val() {
            self.chosen.next = self.newer.val();
        } else {
            self.chosen.next = self.older.q.val();
        }
        self.offered.next = self.chosen.val();
        self.bound.next = self.chosen[2].val();
        if self.busy.val() {
            self.offer.next = self.newer.val();
        } else {
            self.offer.next = self.offered.val();
        }
        self.older.d.next = self.offer.val();
        self.refilling.d.next = self.take.val();
        if self.busy.val() {
            self.fetches.next = self.ended.q.val();
        } else {
            self.fetches.next = self.fetching.q.val();
        }
        self.moves.next = self.runs.val() && !self.ended.q.val();
        self.take_above.next = self.fetches.val();

        self.next_height.value.next = self.height.q.val();
        self.next_height.moves.next = self.moves.val();
        self.next_height.down.next = !self.ascending.val().any();
        self.bottoms.next = self.zero.q.val() || (self.one.q.val() && !self.jumps.q.val());
        if self.ascending.val().any() {
            self.counted.next = self.span.q.val();
            self.leaps.next = self.at_bound.q.val();
            self.target_zeros.next = self.span.q.val() | !self.span.q.val();
        } else {
            self.counted.next = self.height.q.val();
            self.leaps.next = self.zero.q.val();
            self.target_zeros.next = !self.span.q.val();
        }
        self.cleared.next = self.target_zeros.val() & (self.moves.val() && self.leaps.val());
        self.height.d.next = self.next_height.stepped.val() & !self.cleared.val();
        self.low_bits.next = self.counted.val().get_bits::<FITTING>(0);
        self.is_small.next = !(self.counted.val() >> 3).any();
        if self.ascending.val().any() {
            self.ends_in_one.next = (self.runs.val() && self.low_bits.val() == 2)
                || (!self.runs.val() && self.low_bits.val() == 1);
        } else {
            self.ends_in_one.next = self.low_bits.val().get_bit(1) == self.moves.val()
                && self.low_bits.val().get_bit(0) != self.moves.val();
        }
        self.leaps_to_one.next = self.moves.val() && self.zero.q.val() && self.short.q.val();

        self.low_stays.next =
            ((self.span.q.val() << 1) | (self.span.q.val() << 2)).get_bits::<FITTING>(0);

        self.low_span.next =
            (self.span.q.val() ^ (!self.low_stays.val() & self.runs.val())).get_bits::<FITTING>(0);
        self.borrows.next = self.runs.val() && self.low_bits.val() == 0;
        self.high_stays.next = 0.into();
        for distance in 1..self.high_bits.val() {
            self.high_stays.next = (self.high_stays.val() | (self.span.q.val() >> 3 << distance))
                .get_bits::<FITTING>(0);
        }
        self.high_span.next =
            ((self.span.q.val() >> 3) ^ !self.high_stays.val()).get_bits::<FITTING>(0);
        if self.ended.q.val() {
            self.arriving.next = self.above_bound.val().get_bits::<FITTING>(0);
        } else {
            self.arriving.next = (self.span.q.val() | !self.span.q.val()).get_bits::<FITTING>(0);
        }
        self.next_span[0].next = (self.low_span.val() & self.arriving.val()).get_bits::<FITTING>(0);
        // With an `if`, Yosys would give these bits an enable of their own.
        self.next_span[1].next =
            ((self.high_span.val() & (self.arriving.val() >> 3) & self.borrows.val())
                | ((self.span.q.val() >> 3) & !self.borrows.val()))
            .get_bits::<FITTING>(0);

        if !self.runs.val() {
            self.jumped.next = self.jump.q.val();
            self.ends.next = self.ended.q.val();
        } else {
            self.jumped.next = self.leaps.val();
            if self.ascending.val().any() {
                self.ends.next = self.short.q.val();
            } else {
                self.ends.next = self.bottoms.val();
            }
        }

        if self.fetches.val() {
            self.will_end.next = self.above[3].val().any() || self.idle.val().any();
        } else {
            self.will_end.next = self.ends.val();
        }
        self.ended.d.next = self.will_end.val();
        self.fetching.d.next = self.take.val() && self.will_end.val();
        if self.fetches.val() {
            self.which.d.next = self.above[0].val();
            self.jump.d.next = self.above[1].val().any();

            self.span.d.next = self.above[2].val();
            self.short.d.next = self.above[4].val().any();
            self.jumps.d.next = !self.above[5].val().any();
            self.at_bound.d.next = self.ascending.val().any() && !self.above[5].val().any();
        } else {
            self.jump.d.next = self.jumped.val();

            if self.ascending.val().any() {
                self.short.d.next = self.is_small.val() && self.ends_in_one.val();
            }
            if self.runs.val() {
                self.which.d.next = self.index.val() | self.place.val();
                self.at_bound.d.next = !self.ascending.val().any() && self.zero.q.val();
            }
        }
        if self.ascending.val().any() {
            self.span.d.next = self.next_span.val();
            if self.moves.val() {
                self.zero.d.next = self.at_bound.q.val();
                self.one.d.next = self.zero.q.val();
            }
        } else {
            self.one.d.next = self.leaps_to_one.val()
                || (self.is_small.val()
                    && self.ends_in_one.val()
                    && !self.low_bits.val().get_bit(2));
            if self.moves.val() {
                self.zero.d.next = self.one.q.val();
            }
        }
    }
}
