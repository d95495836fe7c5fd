//! Adding or subtracting 1.

use super::prelude::*;

/// Up to this width, plain logic is smaller and faster than a carry chain.
pub(crate) const WIDEST_IN_LOGIC: usize = 4;

/// `stepped` is `value`, plus 1 if `moves`, or minus 1 if also `down`.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Incrementer {
    pub value: Wire<In>,
    pub moves: Wire<In, bool>,
    pub down: Wire<In, bool>,
    pub stepped: Wire<Out>,
    width: Static<usize>,
    wide: Static<bool>,
    /// The bits at which a carry or borrow stops.
    stops: Wire<Local>,
    /// The bits to flip, or on a carry chain the number to add.
    change: Wire<Local>,
}

impl Incrementer {
    pub fn new(width: usize) -> Self {
        let wide = width > WIDEST_IN_LOGIC;
        Self {
            value: Wire::new(width),
            stepped: Wire::new(width),
            width: Static(width),
            wide: Static(wide),
            stops: Wire::new(width),
            change: Wire::new(width),
            ..Self::default()
        }
    }
}

impl Logic for Incrementer {
    #[hdl_gen]
    fn update(&mut self) {
        self.change.next = 0.into();
        if self.wide.val() {
            self.change.next = (!self.change.val() & (self.moves.val() && self.down.val()))
                | self.moves.val().to_bits();
            self.stepped.next = self.value.val() + self.change.val();
        } else {
            if self.width.val() > 1 {
                if self.down.val() {
                    self.stops.next = self.value.val();
                } else {
                    self.stops.next = !self.value.val();
                }
            }
            for distance in 1..self.width.val() {
                self.change.next = self.change.val() | (self.stops.val() << distance);
            }
            self.change.next = !self.change.val() & self.moves.val();
            self.stepped.next = self.value.val() ^ self.change.val();
        }
    }
}

/// Up to this width, a counter that is steered by flip-flops takes two levels of LUTs, and no carry chain.
const WIDEST_IN_TWO_LEVELS: usize = 6;

/// An [`Incrementer`] whose `moves` is a signal. It takes two levels of LUTs, and leaves the second an input to spare.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Stepper {
    pub value: Wire<In>,
    pub moves: Wire<In, bool>,
    pub down: Wire<In, bool>,
    pub stepped: Wire<Out>,
    /// For a width that takes one level, or a carry chain.
    plain: Vec<Incrementer>,
    upper_bits: Static<usize>,
    /// The bits at which a carry or borrow stops.
    stops: Wire<Local>,
    /// It passes bits 0 and 1.
    enters: CutNode,
    /// For each bit from 2 up: one of those between stops it.
    blocked: Wire<Local>,
    /// So many of those need no LUT of their own.
    near_bits: Static<usize>,
    far_blocked: Wire<Cut>,
    near_blocked: Wire<Local>,
    /// It passes bit 0. Most counters have room for that in the LUT of bit 1.
    second: CutNode,
    is_roomy: Static<bool>,
    low_change: Wire<Local>,
    change: Wire<Local>,
}

impl Stepper {
    pub fn new(width: usize) -> Self {
        Self::in_logic_up_to(WIDEST_IN_TWO_LEVELS, width)
    }

    /// For a constant `down`, which leaves room for one more bit.
    pub fn one_way(width: usize) -> Self {
        Self::in_logic_up_to(WIDEST_IN_TWO_LEVELS + 1, width)
    }

    fn in_logic_up_to(widest: usize, width: usize) -> Self {
        let ports = Self { value: Wire::new(width), stepped: Wire::new(width), ..Self::default() };
        if !(3..=widest).contains(&width) {
            return Self { plain: vec![Incrementer::new(width)], ..ports };
        }
        Self {
            upper_bits: Static(width - 2),
            stops: Wire::new(width),
            blocked: Wire::new(width),
            near_bits: Static(2),
            far_blocked: Wire::new(width.saturating_sub(4)),
            near_blocked: Wire::new(2),
            low_change: Wire::new(2),
            change: Wire::new(width),
            ..ports
        }
    }

    /// Leaves the LUTs of its three lowest bits two inputs to spare.
    pub fn roomy(self) -> Self {
        Self { is_roomy: Static(true), ..self }
    }

    /// Leaves every LUT of the second level an input to spare, although `down` is a signal.
    fn roomy_both_ways(self) -> Self {
        let (far_blocked, near_blocked) =
            (Wire::new(self.upper_bits.0.saturating_sub(1)), Wire::new(1));
        Self { near_bits: Static(1), far_blocked, near_blocked, ..self.roomy() }
    }
}

impl Logic for Stepper {
    #[hdl_gen]
    fn update(&mut self) {
        for k in 0..self.plain.len() {
            self.plain[k].value.next = self.value.val();
            self.plain[k].moves.next = self.moves.val();
            self.plain[k].down.next = self.down.val();
            self.stepped.next = self.plain[k].stepped.val();
        }
        if self.upper_bits.val() > 0 {
            if self.down.val() {
                self.stops.next = self.value.val();
            } else {
                self.stops.next = !self.value.val();
            }
            self.enters.next =
                self.moves.val() && !self.stops.val().get_bit(0) && !self.stops.val().get_bit(1);
            self.blocked.next = 0.into();
            for distance in 1..self.upper_bits.val() {
                self.blocked.next = self.blocked.val() | ((self.stops.val() >> 2) << distance);
            }
            self.near_blocked.next = self.blocked.val().get_bits::<FITTING>(0);
            self.far_blocked.next = self.blocked.val().get_bits::<FITTING>(self.near_bits.val());
            self.low_change.next =
                (!(self.stops.val() << 1) & self.moves.val()).get_bits::<FITTING>(0);
            if self.is_roomy.val() {
                self.second.next = self.moves.val() && !self.stops.val().get_bit(0);
                self.low_change.next = self.second.val().into();
                self.low_change.next = ((self.low_change.val() << 1) | self.moves.val().to_bits())
                    .get_bits::<FITTING>(0);
            }
            self.change.next = self.far_blocked.val();
            self.change.next =
                (self.change.val() << self.near_bits.val()) | self.near_blocked.val();
            self.change.next =
                ((!self.change.val() & self.enters.val()) << 2) | self.low_change.val();
            self.stepped.next = self.value.val() ^ self.change.val();
        }
    }
}

/// A register that counts up or down.
#[apply(module)]
#[derive(Default)]
pub(crate) struct UpDown {
    pub clock: Tick,
    pub moves: Input,
    pub down: Input,
    /// If it has a bit, a move needs that too. It adds no level of LUTs, as it would in `moves`.
    pub allowed: Wire<In>,
    pub value: Wire<Out>,
    /// The number.
    count: Reg,
    incrementer: Stepper,
}

impl UpDown {
    pub fn new(width: usize, start: impl TryInto<i64>) -> Self {
        let count = Reg::number(width, start);
        Self { value: Wire::new(width), count, incrementer: Stepper::new(width), ..Self::default() }
    }

    /// With the input `allowed`.
    pub fn guarded(self) -> Self {
        Self { allowed: Wire::new(1), incrementer: self.incrementer.roomy_both_ways(), ..self }
    }
}

impl Logic for UpDown {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = self.moves.val();
        self.incrementer.down.next = self.down.val();
        if self.allowed.val().all() {
            self.count.d.next = self.incrementer.stepped.val();
        } else {
            self.count.d.next = self.count.q.val();
        }
        self.value.next = self.count.q.val();
    }
}
