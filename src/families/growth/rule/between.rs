//! What stands between two stages of a rule's chain.

use super::evaluator::{Evaluator, LAYERS, PipelineCut};
use super::shape::Ruled;
use super::tally::{Statistics, packed};
use crate::circuit::cells::*;
use crate::code::{Code, Digit};

/// Folds one stage's offer into the statistics, and bounds the stage below by them.
#[apply(module)]
pub(super) struct Rule {
    pub clock: Tick,
    /// The stage's token is taken.
    pub take: Input,
    /// The stage's next offer is that of the stage above.
    pub listens: Input,
    pub offer: Wire<In>,
    pub slower: Wire<In>,
    pub faster: Wire<Out>,
    pub bound: Wire<Out>,
    /// The bound is 1.
    pub tight: Output,
    is_queued: Static<bool>,
    sum_is_queue: Static<bool>,
    statistics: Statistics,
    evaluator: Evaluator,
    /// The statistics of the slower digits, as they will be after the token on offer.
    context: Reg,
    /// The same with this digit.
    summed: Reg,
    /// Those for the token that was taken last.
    queued: Reg,
    /// The bound is 1.
    is_tight: Flag,
}

impl Rule {
    /// For stage `j`, which starts under the digits `slower`. The cuts come after the comparisons, after the statistics and
    /// after each layer of the formula. With `queued`, it gives the stage below the statistics of those digits first.
    pub fn new(
        code: &Code,
        j: usize,
        [noted, summed, cuts @ ..]: [PipelineCut; 2 + LAYERS],
        slower: &[Digit],
        queued: Option<&[Digit]>,
    ) -> Self {
        let (tally, bits) =
            (|digits| packed(code, &code.shape::<Ruled>().tally(digits)), code.digit_bits());
        let width = tally(slower).width();
        Self {
            clock: Tick::default(),
            take: Input::default(),
            listens: Input::default(),
            offer: Wire::new(bits),
            slower: Wire::new(width),
            faster: Wire::new(width),
            bound: Wire::new(bits),
            tight: Output::default(),
            is_queued: Static(queued.is_some()),
            sum_is_queue: Static(summed.queued().is_some()),
            statistics: Statistics::new(code, j, matches!(noted, PipelineCut::Free)),
            evaluator: Evaluator::new(code, j - 1, cuts),
            context: Reg::new(tally(slower)),
            summed: summed.queued().map_or(Reg::zero(width).derived(), |it| Reg::new(tally(it))),
            queued: Reg::new(queued.map_or(Vector::zero(0), tally)),
            is_tight: Flag::new(false).derived(),
        }
    }
}

impl Logic for Rule {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, statistics, evaluator, context, summed, queued, is_tight);
        if self.listens.val() {
            self.context.d.next = self.slower.val();
        } else {
            self.context.d.next = self.context.q.val();
        }
        self.statistics.slower.next = self.context.q.val();
        self.statistics.digit.next = self.offer.val();
        if !self.sum_is_queue.val() || self.take.val() {
            self.summed.d.next = self.statistics.faster.val();
        } else {
            self.summed.d.next = self.summed.q.val();
        }
        if self.take.val() {
            self.queued.d.next = self.summed.q.val();
        } else {
            self.queued.d.next = self.queued.q.val();
        }
        if self.is_queued.val() {
            self.faster.next = self.queued.q.val();
        } else {
            self.faster.next = self.summed.q.val();
        }
        self.evaluator.take.next = self.take.val();
        self.evaluator.statistics.next = self.summed.q.val();
        self.is_tight.d.next = self.evaluator.bound.val() >> 1 == 0;
        // No legal prefix has the bound 0. Taking it for 1 spares a proof from having to show that.
        self.bound.next = self.evaluator.bound.val() | self.is_tight.q.val().to_bits();
        self.tight.next = self.is_tight.q.val();
    }
}
