//! The digits of a reversible counter.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::circuit::stream::{Encoder, Encoding};
use crate::code::Digit;

/// What is known of a digit when its circuit is built.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub position: usize,
    pub top: Digit,
    pub is_slowest: bool,
    pub index_bits: usize,
    pub encoding: &'a Encoding,
}

impl Place<'_> {
    /// A step: the digit's position, its value before, and either its value after or the bits that flip.
    pub fn step<D: Default>(self) -> Bus<D> {
        Bus::packed([self.index_bits, self.encoding.bits, self.encoding.bits])
    }

    fn encoder(self) -> Encoder {
        Encoder::new(width_of(self.top), self.encoding.offset(self.position)).in_logic()
    }

    /// The width of its Gray code, if that differs from its value.
    fn coded_bits(self) -> usize {
        if self.encoding.gray && self.top > 1 { width_of(self.top) } else { 0 }
    }
}

/// One of the fastest digits, which works out its step in the clock on which it makes it.
#[apply(module)]
pub(super) struct FastDigit {
    pub clock: Tick,
    pub falls: Input,
    pub moves: Input,
    /// It goes from one extreme to the other.
    pub wraps: Input,
    pub at_end: Output,
    pub value: Wire<Out>,
    pub shown: Wire<Out>,
    /// Its step, if it makes one, and otherwise 0.
    pub step: Wire<Out>,
    position: Fixed,
    top: Fixed,
    is_coded: Static<bool>,
    /// The digit.
    count: Reg,
    /// Its Gray code.
    coded: Reg,
    incrementer: Incrementer,
    encoder: Encoder,
    following: Wire<Local>,
    own: Bus<Local>,
}

impl FastDigit {
    pub fn new(place: Place) -> Self {
        let width = width_of(place.top);
        Self {
            clock: Tick::default(),
            falls: Input::default(),
            moves: Input::default(),
            wraps: Input::default(),
            at_end: Output::default(),
            value: Wire::new(width),
            shown: Wire::new(width),
            step: Wire::new(place.step::<Local>().width()),
            position: Fixed::new(place.index_bits, place.position),
            top: Fixed::new(width, place.top),
            is_coded: Static(place.coded_bits() > 0),
            count: Reg::zero(width),
            coded: Reg::zero(place.coded_bits()),
            incrementer: Incrementer::new(width),
            encoder: place.encoder(),
            following: Wire::new(width),
            own: place.step(),
        }
    }
}

impl Logic for FastDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, coded);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = self.falls.val();
        if self.wraps.val() {
            self.own[2].next = self.count.q.val() ^ self.top.val();
        } else {
            self.own[2].next = self.incrementer.stepped.val();
        }
        if self.moves.val() || self.wraps.val() {
            self.following.next = self.own[2].val().get_bits::<FITTING>(0);
        } else {
            self.following.next = self.count.q.val().get_bits::<FITTING>(0);
        }
        self.count.d.next = self.following.val();
        self.encoder.value.next = self.following.val();
        self.coded.d.next = self.encoder.coded.val();
        if self.falls.val() {
            self.at_end.next = self.count.q.val() == 0;
        } else {
            self.at_end.next = self.count.q.val() == self.top.val();
        }
        self.own[0].next = self.position.val();
        self.own[1].next = self.count.q.val();
        self.step.next = self.own.val() & (self.moves.val() || self.wraps.val());
        self.value.next = self.count.q.val();
        if self.is_coded.val() {
            self.shown.next = self.coded.q.val();
        } else {
            self.shown.next = self.count.q.val();
        }
    }
}

/// A slower digit, which knows beforehand what it does when the faster ones are at their nearer end.
#[apply(module)]
pub(super) struct SlowDigit {
    pub clock: Tick,
    /// That end is their last word, and not their first.
    pub is_high: Input,
    /// A step at that end would reach this digit. This is known a clock ahead.
    pub in_reach: Input,
    /// That step is made.
    pub goes: Input,
    /// The step before passed it.
    pub passed: Input,
    pub step_above: Wire<In>,
    pub value: Wire<Out>,
    pub shown: Wire<Out>,
    /// A step would pass it: now, and as of a clock before.
    pub blocked: Output,
    pub passes: Output,
    /// Its own step as it would be made now, with its value after.
    pub own_step: Bus<Out>,
    /// The step of this digit or a slower one as it is made forwards, with the bits that flip.
    pub step: Wire<Out>,
    position: Fixed,
    top: Fixed,
    /// The bits that flip when it is blocked. Only the slowest digit has any.
    wrap: Fixed,
    coded_wrap: Fixed,
    one: Fixed,
    is_coded: Static<bool>,
    /// The digit.
    count: Reg,
    /// Its Gray code.
    coded: Reg,
    /// The bits that its step flips, in either direction.
    flips: Reg,
    /// The same if the step reaches it, and otherwise 0.
    armed: Reg,
    /// Likewise for its Gray code.
    coded_armed: Reg,
    /// It has no step at that end.
    stuck: Flag,
    /// That end is the last word.
    high: Flag,
    /// The slower digits had an odd sum a word ago. While that is out of date, this digit is stuck.
    odd: Flag,
    /// The next step of this digit or a slower one: {bits that flip, value before, position}.
    token: Reg,
    incrementer: Incrementer,
    before: Encoder,
    /// Its partners at the high end and at the low end, so that `is_high` only has to choose.
    high_partner: Encoder,
    low_partner: Encoder,
    flipping: Wire<Local>,
    coded_flipping: Wire<Local>,
    forwards: Bus<Local>,
}

impl SlowDigit {
    /// At the first word, where the nearest step is that of `slowest` to the last word.
    pub fn new(place: Place, slowest: Place) -> Self {
        let (width, step) = (width_of(place.top), place.step::<Local>());
        let wrap = if place.is_slowest { place.top } else { 0 };
        let coded_wrap = place.encoding.digit(place.position, wrap);
        let extreme = Vector::new(place.encoding.bits, slowest.top);
        let token = vec![Vector::new(place.index_bits, slowest.position), extreme.clone(), extreme];
        Self {
            clock: Tick::default(),
            is_high: Input::default(),
            in_reach: Input::default(),
            goes: Input::default(),
            passed: Input::default(),
            step_above: Wire::new(step.width()),
            value: Wire::new(width),
            shown: Wire::new(width),
            blocked: Output::default(),
            passes: Output::default(),
            own_step: place.step(),
            step: Wire::new(step.width()),
            position: Fixed::new(place.index_bits, place.position),
            top: Fixed::new(width, place.top),
            wrap: Fixed::new(width, wrap),
            coded_wrap: Fixed::new(place.coded_bits(), coded_wrap),
            one: Fixed::new(width, 1),
            is_coded: Static(place.coded_bits() > 0),
            count: Reg::zero(width),
            coded: Reg::zero(place.coded_bits()),
            flips: Reg::number(width, wrap),
            armed: Reg::number(width, wrap),
            coded_armed: Reg::number(place.coded_bits(), coded_wrap),
            stuck: Flag::new(true),
            high: Flag::new(false),
            odd: Flag::new(false),
            token: Reg::new(Vector::join(token)),
            incrementer: Incrementer::new(width),
            before: place.encoder(),
            high_partner: place.encoder(),
            low_partner: place.encoder(),
            flipping: Wire::new(width),
            coded_flipping: Wire::new(place.coded_bits()),
            forwards: step,
        }
    }
}

impl Logic for SlowDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count, coded, flips, armed, coded_armed, stuck, high, odd, token);
        // At the high end the values pair as 0 and 1, 2 and 3; at the low end as 1 and 2, 3 and 4.
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = true;
        self.incrementer.down.next = !self.count.q.val().get_bit(0);
        if self.count.q.val().get_bit(0) == self.is_high.val() {
            self.blocked.next = self.count.q.val() == 0;
        } else {
            self.blocked.next = self.count.q.val() == self.top.val();
        }
        self.stuck.d.next = self.blocked.val();
        self.before.value.next = self.count.q.val();
        self.high_partner.value.next = self.count.q.val() ^ self.one.val();
        self.low_partner.value.next = self.incrementer.stepped.val();
        if self.is_high.val() {
            self.flipping.next = self.one.val();
            self.coded_flipping.next = self.before.coded.val() ^ self.high_partner.coded.val();
        } else {
            self.flipping.next = self.count.q.val() ^ self.incrementer.stepped.val();
            self.coded_flipping.next = self.before.coded.val() ^ self.low_partner.coded.val();
        }
        if self.blocked.val() {
            self.flips.d.next = self.wrap.val();
            self.armed.d.next = self.wrap.val() & self.in_reach.val();
            self.coded_armed.d.next = self.coded_wrap.val() & self.in_reach.val();
        } else {
            self.flips.d.next = self.flipping.val();
            self.armed.d.next = self.flipping.val() & self.in_reach.val();
            self.coded_armed.d.next = self.coded_flipping.val() & self.in_reach.val();
        }
        self.count.d.next = self.count.q.val() ^ (self.armed.q.val() & self.goes.val());
        self.coded.d.next = self.coded.q.val() ^ (self.coded_armed.q.val() & self.goes.val());

        self.high.d.next = self.is_high.val();
        self.odd.d.next = self.odd.q.val() ^ self.passed.val();
        self.forwards[0].next = self.position.val();
        self.forwards[1].next = self.count.q.val()
            ^ (self.flips.q.val()
                & ((self.count.q.val().get_bit(0) ^ self.odd.q.val()) == self.high.q.val()));
        self.forwards[2].next = self.flips.q.val();
        if self.stuck.q.val() && !self.wrap.val().any() {
            self.token.d.next = self.step_above.val();
        } else {
            self.token.d.next = self.forwards.val();
        }

        self.own_step[0].next = self.position.val();
        self.own_step[1].next = self.count.q.val();
        self.own_step[2].next = self.count.q.val() ^ self.flips.q.val();
        self.step.next = self.token.q.val();
        self.passes.next = self.stuck.q.val();
        self.value.next = self.count.q.val();
        if self.is_coded.val() {
            self.shown.next = self.coded.q.val();
        } else {
            self.shown.next = self.count.q.val();
        }
    }
}
