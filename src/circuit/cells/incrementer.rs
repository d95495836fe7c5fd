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
            self.change.next =
                (!self.change.val() & (self.moves.val() && self.down.val())) | self.moves.val();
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

/// A register that counts up or down.
#[apply(module)]
#[derive(Default)]
pub(crate) struct UpDown {
    pub clock: Tick,
    pub moves: Input,
    pub down: Input,
    pub value: Wire<Out>,
    late: Static<bool>,
    /// The number.
    count: Reg,
    incrementer: Incrementer,
}

impl UpDown {
    pub fn new(width: usize, start: impl TryInto<i64>) -> Self {
        let count = Reg::number(width, start);
        Self {
            value: Wire::new(width),
            count,
            incrementer: Incrementer::new(width),
            ..Self::default()
        }
    }

    /// With `late`, `moves` only picks the result: a shorter path from it, for more cells.
    pub fn late(self, late: bool) -> Self {
        Self { late: Static(late), ..self }
    }
}

impl Logic for UpDown {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, count);
        self.incrementer.value.next = self.count.q.val();
        self.incrementer.moves.next = self.late.val() || self.moves.val();
        self.incrementer.down.next = self.down.val();
        self.count.d.next = self.incrementer.stepped.val();
        if self.late.val() {
            if self.moves.val() {
                self.count.d.next = self.incrementer.stepped.val();
            } else {
                self.count.d.next = self.count.q.val();
            }
        }
        self.value.next = self.count.q.val();
    }
}
