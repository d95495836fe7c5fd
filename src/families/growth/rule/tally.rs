//! The statistics of a prefix in a circuit: those that the rule needs, side by side.

use super::formula::{TALLIED, Tally};
use super::shape::Ruled;
use crate::circuit::cells::*;
use crate::code::{Code, bits_for};

/// The bits of each statistic, or 0. The first two are digits.
pub(super) fn widths(code: &Code) -> [usize; TALLIED] {
    let shape: &Ruled = code.shape();
    let needs = shape.formula.needs();
    let width =
        |i: usize| if i < 2 { code.digit_bits() } else { bits_for(shape.automaton.most[i] as u64) };
    std::array::from_fn(|i| if needs[i] { width(i) } else { 0 })
}

pub(super) fn packed(code: &Code, tally: &Tally) -> Vector {
    Vector::join(
        widths(code).iter().zip(tally).map(|(&width, &value)| Vector::new(width, value)).collect(),
    )
}

/// Adds 1 to a count if `happens`, which may come late.
#[apply(module)]
#[derive(Default)]
struct Count {
    value: Wire<In>,
    happens: Input,
    counted: Wire<Out>,
    width: Static<usize>,
    zeros_below: Wire<Local>,
    /// The bits that adding 1 leaves as they are.
    stays: Wire<Cut>,
}

impl Logic for Count {
    #[hdl_gen]
    fn update(&mut self) {
        self.zeros_below.next = 0.into();
        for distance in 1..self.width.val() {
            self.zeros_below.next = self.zeros_below.val() | (!self.value.val() << distance);
        }
        self.stays.next = self.zeros_below.val();
        self.counted.next = self.value.val() ^ (!self.stays.val() & self.happens.val());
    }
}

/// Takes the statistics past one digit.
#[apply(module)]
pub(super) struct Statistics {
    pub clock: Tick,
    pub slower: Bus<In>,
    pub digit: Wire<In>,
    pub faster: Bus<Out>,
    /// The digit has one before it.
    is_later: Static<bool>,
    /// The part of `found` that says that the digit is the largest so far. The counts' parts come before it.
    record_at: Static<usize>,
    is_pipelined: Static<bool>,
    rise: Greater,
    fall: Greater,
    record: Greater,
    /// The digit is 0; it is an ascent; a weak one; a descent.
    happening: Bus<Local>,
    /// Those of them that the rule counts.
    counted: Vec<Static<usize>>,
    found: Bus<Local>,
    /// What the comparisons found a clock ago.
    noted: Reg,
    events: Wire<Local>,
    count: Vec<Count>,
}

impl Statistics {
    /// For digit `j`. If it `is_pipelined`, `faster` is right once the inputs have stood for a clock.
    pub fn new(code: &Code, j: usize, is_pipelined: bool) -> Self {
        let [last, largest, _, counts @ ..] = widths(code);
        let count = |width| Count {
            value: Wire::new(width),
            counted: Wire::new(width),
            width: Static(width),
            zeros_below: Wire::new(width),
            stays: Wire::new(width),
            ..Count::default()
        };
        let found = Bus::packed(
            counts.iter().filter(|&&width| width > 0).map(|_| 1).chain([largest.min(1)]),
        );
        Self {
            clock: Tick::default(),
            is_pipelined: Static(is_pipelined),
            noted: Reg::zero(if is_pipelined { found.width() } else { 0 }).derived(),
            events: Wire::new(found.width()),
            found,
            record_at: Static(counts.iter().filter(|&&width| width > 0).count()),
            slower: Bus::packed(widths(code)).split(),
            digit: Wire::new(code.digit_bits()),
            faster: Bus::packed(widths(code)),
            is_later: Static(j + 1 < code.digits()),
            rise: Greater::new(if counts[1] > 0 { last } else { 0 }),
            fall: Greater::new(if counts[2] + counts[3] > 0 { last } else { 0 }),
            record: Greater::new(largest),
            happening: Bus::new(counts.len(), 1),
            counted: (0..counts.len()).filter(|&i| counts[i] > 0).map(Static).collect(),
            count: counts.into_iter().filter(|&width| width > 0).map(count).collect(),
        }
    }
}

impl Logic for Statistics {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, noted);
        self.rise.left.next = self.digit.val().get_bits::<FITTING>(0);
        self.rise.right.next = self.slower[0].val().get_bits::<FITTING>(0);
        self.fall.left.next = self.slower[0].val().get_bits::<FITTING>(0);
        self.fall.right.next = self.digit.val().get_bits::<FITTING>(0);
        self.record.left.next = self.digit.val().get_bits::<FITTING>(0);
        self.record.right.next = self.slower[1].val();
        self.happening[0].next = (self.digit.val() == 0).into();
        self.happening[1].next = (self.is_later.val() && self.rise.is_more.val()).into();
        self.happening[2].next = (self.is_later.val() && !self.fall.is_more.val()).into();
        self.happening[3].next = (self.is_later.val() && self.fall.is_more.val()).into();
        for i in 0..self.count.len() {
            self.found[i].next = self.happening[self.counted[i].val()].val();
        }
        self.found[self.record_at.val()].next =
            self.record.is_more.val().to_bits().get_bits::<FITTING>(0);
        self.noted.d.next = self.found.val().get_bits::<FITTING>(0);
        if self.is_pipelined.val() {
            self.events.next = self.noted.q.val();
        } else {
            self.events.next = self.found.val();
        }

        self.faster[0].next = self.digit.val();
        if self.events.val().get_bit(self.record_at.val()) {
            self.faster[1].next = self.digit.val();
        } else {
            self.faster[1].next = self.slower[1].val();
        }
        self.faster[2].next = self.slower[2].val() + self.digit.val();
        for i in 3..7 {
            self.faster[i].next = self.slower[i].val();
        }
        for i in 0..self.count.len() {
            self.count[i].happens.next = self.events.val().get_bit(i);
            self.count[i].value.next = self.slower[self.counted[i].val() + 3].val();
            self.faster[self.counted[i].val() + 3].next = self.count[i].counted.val();
        }
    }
}
