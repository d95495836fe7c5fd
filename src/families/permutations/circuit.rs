//! Plain changes with a flat clock rate.
//!
//! The stage of the largest element names a swap on every clock. It takes the offer of the next one
//! once in N clocks, so from there up a take climbs one stage a clock, and an offer falls as slowly.
//! The word follows three clocks later. With three digits:
//!
//! ```text
//! word         012  021  201  210  120  102
//! offer of 1     0    0    0    1    1    1
//! offer of 0     0    1    0    1    0    2     2 is `last`
//! ```

use num_bigint::BigUint;

use super::model;
use super::model::{Changes, END};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::engine::warm_up::warmed;
use crate::code::Code;

const LEAD: usize = 3;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (model, n, bits) = (Changes::at(code.shape(), rank), code.digits(), code.digit_bits());
    let index_bits = Decoder::width(n);
    let stage = |(j, start)| Stage::new(start, j, n, index_bits);
    let digit = |&value| SwapDigit {
        below: Wire::new(bits),
        above: Wire::new(bits),
        value: Wire::new(bits),
        element: Reg::number(bits, value),
        neighbour: Wire::new(bits),
        ..SwapDigit::default()
    };
    let chain = Chain {
        ports: EnginePorts::new(n, bits),
        digits: Static(n),
        end: Fixed::new(index_bits, END),
        stage: model.stages.iter().enumerate().map(stage).collect(),
        decoder: Decoder::new(n),
        digit: model.word.iter().map(digit).collect(),
        swapping: Reg::zero(n),
        moved: Reg::zero(n),
    };
    warmed(Part::new(chain), LEAD)
}

/// Sweeps one element through the smaller ones, and passes their swaps on between its sweeps.
#[apply(module)]
#[derive(Default)]
struct Stage {
    clock: Tick,
    take: Input,
    above: Wire<In>,
    take_above: Output,
    offer: Wire<Out>,
    /// Swaps are taken on every clock, so the offer has no register.
    busy: Static<bool>,
    /// It has a swap from above on every third clock, which leaves no time for `raised`.
    is_unregistered: Static<bool>,
    place: UpDown,
    countdown: Countdown,
    /// The element's next swap takes it down.
    falling: Flag,
    /// The swap from above was taken.
    passing: Flag,
    /// The lower place of the swap on offer.
    swap: Reg,
    /// The offer from above, one place further up.
    raised: Reg,
    incrementer: Stepper,
    higher: Wire<Local>,
    /// The offer from above, at this element's side.
    passed: Wire<Cut>,
    passes: CutNode,
    next: Wire<Local>,
}

impl Stage {
    fn new(start: &model::Stage, j: usize, digits: usize, bits: usize) -> Self {
        let (places, busy) = (digits - j, j == 0);
        Self {
            above: Wire::new(bits),
            offer: Wire::new(bits),
            busy: Static(busy),
            place: UpDown::new(bits, start.place),
            countdown: Countdown::as_wide_as(
                digits as u32,
                places as u32,
                places as u32 - 1 - start.left as u32,
            ),
            falling: Flag::new(start.falling),
            swap: Reg::number(bits, start.offer),
            is_unregistered: Static(busy && places == 3),
            raised: Reg::zero(bits).derived(),
            incrementer: Stepper::new(bits),
            higher: Wire::new(bits),
            passed: Wire::new(bits),
            next: Wire::new(bits),
            ..Self::default()
        }
    }
}

impl Logic for Stage {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, place, countdown, falling, passing, swap, raised);
        self.place.moves.next = self.take.val();
        self.place.down.next = self.falling.q.val();
        self.countdown.step.next = self.take.val();
        self.passes.next = self.take.val() && self.countdown.at_end.val();
        self.countdown.clear.next = self.passes.val();
        self.falling.d.next =
            self.falling.q.val() ^ (self.take.val() && self.countdown.nearly.val());
        self.passing.d.next = self.take.val() && self.countdown.at_end.val();
        self.take_above.next = self.passing.q.val();

        self.incrementer.value.next = self.above.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = false;
        self.raised.d.next = self.incrementer.stepped.val();
        if self.is_unregistered.val() {
            self.higher.next = self.incrementer.stepped.val();
        } else {
            self.higher.next = self.raised.q.val();
        }
        if self.falling.q.val() {
            self.passed.next = self.above.val();
        } else {
            self.passed.next = self.higher.val();
        }
        if self.countdown.at_end.val() {
            self.next.next = self.passed.val();
        } else {
            self.next.next = self.place.value.val();
        }
        self.swap.d.next = self.next.val();
        if self.busy.val() {
            self.offer.next = self.next.val();
        } else {
            self.offer.next = self.swap.q.val();
        }
    }
}

/// One digit, which can swap with either neighbour.
#[apply(module)]
#[derive(Default)]
struct SwapDigit {
    clock: Tick,
    with_below: Input,
    with_above: Input,
    below: Wire<In>,
    above: Wire<In>,
    value: Wire<Out>,
    /// The digit.
    element: Reg,
    neighbour: Wire<Cut>,
}

impl Logic for SwapDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, element);
        if self.with_below.val() {
            self.neighbour.next = self.below.val();
        } else {
            self.neighbour.next = self.above.val();
        }
        if self.with_below.val() || self.with_above.val() {
            self.element.d.next = self.neighbour.val();
        } else {
            self.element.d.next = self.element.q.val();
        }
        self.value.next = self.element.q.val();
    }
}

/// A stage for each element but the smallest, and the word that follows their swaps.
#[apply(module)]
struct Chain {
    ports: EnginePorts,
    digits: Static<usize>,
    end: Fixed,
    stage: Vec<Stage>,
    decoder: Decoder,
    digit: Vec<SwapDigit>,
    /// One-hot: the lower digit of the next swap; the slowest on the last word.
    swapping: Reg,
    /// The two digits that have just been swapped.
    moved: Reg,
}

has_ports!(EnginePorts: Chain);

impl Logic for Chain {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, decoder, swapping, moved);
        for j in 0..self.stage.len() {
            self.stage[j].clock.next = self.clock.val();
            self.stage[j].take.next = j == 0 || self.stage[j - 1].take_above.val();
            if j + 2 < self.digits.val() {
                self.stage[j].above.next = self.stage[j + 1].offer.val();
            } else {
                self.stage[j].above.next = self.end.val();
            }
        }
        self.decoder.index.next = self.stage[0].offer.val();
        self.decoder.down.next = false;
        self.swapping.d.next = self.decoder.chosen.val().get_bits::<FITTING>(0);
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].with_below.next = j > 0 && self.swapping.q.val().get_bit(j - 1);
            self.digit[j].with_above.next =
                j + 1 < self.digits.val() && self.swapping.q.val().get_bit(j);
            if j > 0 {
                self.digit[j].below.next = self.digit[j - 1].value.val();
            } else {
                self.digit[j].below.next = 0.into();
            }
            if j + 1 < self.digits.val() {
                self.digit[j].above.next = self.digit[j + 1].value.val();
            } else {
                self.digit[j].above.next = 0.into();
            }
            self.word[j].next = self.digit[j].value.val();
        }
        self.moved.d.next = self.swapping.q.val() | (self.swapping.q.val() << 1);
        self.changed.next = self.moved.q.val();
        self.last.next = self.swapping.q.val().get_bit(self.digits.val() - 1);
    }
}
