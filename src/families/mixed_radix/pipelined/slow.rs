//! The digits above the prescaler. They find the next of them to move while the fast digits run through their sweeps.

use super::digit::TableDigit;
use super::sweeps::Standing;
use crate::circuit::cells::*;

/// The digits that share a copy of the prescaler's carry.
pub(super) const GROUP: usize = 8;
/// The digits that `passes` climbs in a clock.
const CLIMB: usize = 3;

ports!(
    /// What the slow digits are told, and tell.
    SlowPorts {
        clock: Tick,
        /// The prescaler carries: with the step after the next for digits of radix 2, and one later for others.
        warning: Input,
        /// The next word is the last.
        ending: Input,
        word: Bus<Out>,
        changed: Wire<Out>,
        /// They are all at their ends. It is right by the time of a warning.
        are_over: Output,
    }
);

/// Gives each digit a pulse one clock late, from a flip-flop that only a few digits share.
#[apply(module)]
struct Spreader {
    clock: Tick,
    early: Input,
    late: Bus<Out>,
    ones: Fixed,
    /// The copies, which read themselves so that synthesis cannot merge them. No pulse follows another at once.
    copy: Reg,
}

impl Spreader {
    fn new(digits: usize, group: usize, start: bool) -> Self {
        let late = Bus::packed((0..digits).step_by(group).map(|first| group.min(digits - first)));
        let (copy, ones) =
            (Reg::new(!Vector::zero(late.len()) & start), Fixed(!Vector::zero(group)));
        Self { clock: Tick::default(), early: Input::default(), late, ones, copy }
    }
}

impl Logic for Spreader {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, copy);
        self.copy.d.next = !self.copy.q.val() & self.early.val();
        for group in 0..self.late.len() {
            self.late[group].next =
                (self.ones.val() & self.copy.q.val().get_bit(group)).get_bits::<FITTING>(0);
        }
    }
}

/// What the slow digits' registers start from.
pub(crate) struct Beginning<'a> {
    pub digits: &'a [Standing],
    /// The prescaler carries on the first clock, and on the second.
    pub carries: [bool; 2],
    /// The first word is the last.
    pub is_last: bool,
    pub wraps: bool,
    /// The width of `changed`: one bit for each digit, or none.
    pub reported: usize,
}

impl Beginning<'_> {
    /// Bit i: slow digits 0 to i are at their ends.
    pub fn passes(&self) -> Vector {
        let leading = self.digits.iter().take_while(|digit| digit.at_end).count();
        Vector::from_bits((0..self.digits.len()).map(|i| i < leading))
    }

    /// The digit that the first step changes, if it is one of them.
    pub fn moving(&self) -> Vector {
        (self.passes() << 1 | 1) & !self.passes() & self.carries[0]
    }
}

/// The slow digits, of any radices.
#[apply(module)]
pub(super) struct SlowDigits {
    ports: SlowPorts,
    digits: Static<usize>,
    carry: Spreader,
    wrap: Spreader,
    digit: Vec<TableDigit>,
    ends: Bus<Local>,
    /// Bit i: digit i was at its end a clock ago.
    at_end: Reg,
    /// Bit i: digits 0 to i are at their ends, as far as that has climbed.
    passes: Reg,
    /// The digit that the next step changes.
    moving: Reg,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(SlowPorts: SlowDigits, SlowBits);

impl SlowDigits {
    /// The fewest words between carries in which `passes` climbs through so many digits.
    pub fn period(digits: usize) -> usize {
        5 + (digits - 1) / CLIMB
    }

    /// Each digit has `bits` bits in the word.
    pub fn part(start: &Beginning, digit: Vec<TableDigit>, bits: usize) -> Part<SlowPorts> {
        let n = digit.len();
        let word = Bus::new(n, bits);
        Part::new(Self {
            ports: SlowPorts { word, changed: Wire::new(start.reported), ..SlowPorts::default() },
            digits: Static(n),
            carry: Spreader::new(n, GROUP, start.carries[1]),
            wrap: Spreader::new(if start.wraps { n } else { 0 }, GROUP, start.is_last),
            digit,
            ends: Bus::new(n, 1),
            at_end: Reg::new(Vector::from_bits(start.digits.iter().map(|digit| digit.at_end))),
            moving: Reg::new(start.moving()),
            passes: Reg::new(start.passes()),
            moved: Reg::zero(start.reported),
        })
    }
}

impl Logic for SlowDigits {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, carry, wrap, at_end, passes, moving, moved);
        self.carry.early.next = self.warning.val();
        self.wrap.early.next = self.ending.val();
        for i in 0..self.digit.len() {
            self.digit[i].clock.next = self.clock.val();
            self.digit[i].hidden.next = self.clock.val();
            self.digit[i].moves.next = self.moving.q.val().get_bit(i);
            self.digit[i].turn.next =
                self.carry.late.val().get_bit(i) && self.passes.q.val().get_bit(i);
            self.digit[i].wraps.next = self.wrap.late.val().get_bit(i);
            self.ends[i].next = self.digit[i].at_end.val();
            self.word[i].next = self.digit[i].value.val();
        }
        self.at_end.d.next = self.ends.val();
        self.passes.d.next = ((self.passes.q.val() << 3) | 7)
            & ((self.at_end.q.val() << 2) | 3)
            & ((self.at_end.q.val() << 1) | 1)
            & self.at_end.q.val();
        self.moving.d.next =
            self.carry.late.val() & ((self.passes.q.val() << 1) | 1) & !self.at_end.q.val();
        self.moved.d.next = self.moving.q.val();
        self.changed.next = self.moved.q.val();
        self.are_over.next = self.passes.q.val().get_bit(self.digits.val() - 1);
    }
}

/// The slow digits of radix 2. The first flips on every other carry, and between those the one above the lowest 1.
#[apply(module)]
pub(crate) struct SlowBits {
    ports: SlowPorts,
    digits: Static<usize>,
    /// The digit that goes back to 0 after the last word, if the first follows.
    slowest: Fixed,
    carry: Spreader,
    /// The digits.
    bits: Reg,
    /// Bit i: digits 0 to i of their rank are 1, as far as that has climbed.
    passes: Reg,
    /// The digit that the last step changed.
    moved: Reg,
    reached: Wire<Local>,
    parts: Bus<Local>,
}

impl SlowBits {
    pub fn period(digits: usize) -> usize {
        digits + 2
    }

    /// Each `group` of digits has a copy of the carry.
    pub fn part(start: &Beginning, group: usize) -> Part<SlowPorts> {
        let n = start.digits.len();
        let word = Bus::whole(n);
        Part::new(Self {
            ports: SlowPorts { word, changed: Wire::new(start.reported), ..SlowPorts::default() },
            digits: Static(n),
            slowest: Fixed(Vector::one_hot(n, n - 1).fitted(if start.wraps { n } else { 0 })),
            carry: Spreader::new(n, group, start.carries[0]),
            bits: Reg::new(Vector::from_bits(start.digits.iter().map(|digit| digit.value == 1))),
            passes: Reg::new(start.passes()),
            moved: Reg::zero(start.reported),
            reached: Wire::new(n),
            parts: Bus::packed([1, n - 1]),
        })
    }
}

impl Logic for SlowBits {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, carry, bits, passes, moved);
        self.carry.early.next = self.warning.val();
        self.parts[0].next =
            (self.passes.q.val().get_bit(0) ^ self.carry.late.val().get_bit(0)).into();
        self.parts[1].next = (self.passes.q.val() & !self.bits.q.val()).get_bits::<FITTING>(0);
        self.passes.d.next = self.parts.val();
        self.reached.next = ((self.passes.q.val() << 1) | 1) & self.carry.late.val();
        self.moved.d.next = self.reached.val() & !self.passes.q.val();
        // The same flips from other signals. An iCE40's LUT that fed two flip-flops would take a third cell.
        self.bits.d.next = self.bits.q.val()
            ^ (self.reached.val()
                & ((self.bits.q.val() << 1)
                    | self.slowest.val()
                    | (!self.passes.q.val().get_bit(0)).to_bits()));
        self.word.next = self.bits.q.val();
        self.changed.next = self.moved.q.val();
        self.are_over.next = self.passes.q.val().get_bit(self.digits.val() - 1);
    }
}
