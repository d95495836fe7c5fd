//! Algorithm WORK-AHEAD: two STEPs and one removal from the queue on every clock.
//!
//! The queue is a shift register. Slot 0 is the position that was removed last, which the word
//! takes up on the next clock; it leaves room for the first STEP to push, always. If the second
//! STEP also pushes, it pushes position 0. Radix 2, two digits, with a queue of one:
//!
//! ```text
//! word     00  01  11  10
//! slot 0    0   1   0   2     2 is `last`
//! counter  00  10  10  00
//! carry     1   0   1   0
//! ```

use super::model::WorkAhead;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts, width_of};
use crate::code::bits_for;
use crate::families::mixed_radix::digit::circuit::ReflectedDigit;

pub(crate) fn engine(model: &WorkAhead) -> Engine {
    let (digits, mut ahead) = (model.digits.all(), model.clone());
    let (n, bits, first_bits) =
        (digits.len(), bits_for(digits.len() as u64), width_of(digits[0].top));
    let head = ahead.next_position().unwrap_or(n);
    ahead.queue.push_front(head);
    let at_end = |j: usize| ahead.carry > 1 && j < n && ahead.counter[j] == digits[j].top;
    Part::new(Queued {
        ports: EnginePorts::holding(digits.iter().map(|digit| digit.top)),
        digits: Static(n),
        capacity: Static(ahead.capacity),
        digit: ReflectedDigit::word(digits),
        first_top: Fixed::new(first_bits, digits[0].top),
        first_below_top: Fixed::new(first_bits, digits[0].top - 1),
        first: Reg::number(first_bits, ahead.counter[0]),
        countdown: (1..n)
            .map(|j| Countdown::new(digits[j].top as u32 + 1, ahead.counter[j] as u32))
            .collect(),
        carry: Reg::number(bits, ahead.carry),
        carry_hot: Reg::new(Vector::one_hot(n + 1, ahead.carry)),
        slot: (0..ahead.capacity)
            .map(|i| Reg::number(bits, ahead.queue.get(i).copied().unwrap_or(0)))
            .collect(),
        held: Reg::new(Vector::from_bits((0..ahead.capacity).map(|i| i < ahead.queue.len()))),
        far: Flag::new(at_end(ahead.carry)),
        far_again: Flag::new(at_end(ahead.carry) && at_end(ahead.carry + 1)),
        at_end: Bus::spaced(n + 1, 1, 0..n),
        doubled: Wire::new(n + 1),
        stepping: Wire::new(n + 1),
        pushed: Wire::new(bits),
        moving: Bus::new(n, 1),
        moved: Reg::zero(n),
        ended: Flag::new(head == n),
        ..Queued::default()
    })
}

/// A counter that works ahead, and a queue of the digits that are to move.
#[apply(module)]
#[derive(Default)]
struct Queued {
    ports: EnginePorts,
    digits: Static<usize>,
    capacity: Static<usize>,
    digit: Vec<ReflectedDigit>,
    first_top: Fixed,
    first_below_top: Fixed,
    /// Digit 0 of the counter, which both STEPs can reach.
    first: Reg,
    /// The counter's other digits.
    countdown: Vec<Countdown>,
    /// The digit of the counter that the first STEP works on.
    carry: Reg,
    /// The same, one-hot.
    carry_hot: Reg,
    /// The queue, with its head in the lowest bits.
    slot: Vec<Reg>,
    /// The slots that hold an entry.
    held: Reg,
    /// The first STEP works on digit 2 or above, and carries.
    far: Flag,
    /// So does the second.
    far_again: Flag,
    at_end: Bus<Local>,
    /// The digit of the first STEP, if both carry.
    doubled: Wire<Local>,
    stepping: Wire<Local>,
    /// The first STEP carries.
    carries: Node,
    /// The second STEP, if it follows a carry, carries too.
    carries_again: Node,
    /// The first STEP brings digit 0 to its end, and the second carries out of it.
    wraps: Node,
    room: Node,
    pushed: Wire<Local>,
    moving: Bus<Local>,
    /// The digit that the last step changed.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: Queued);

impl Logic for Queued {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, carry, carry_hot, far, far_again, held, moved, ended);
        self.at_end[0].next = (self.first.q.val() == self.first_top.val()).into();
        for j in 1..self.digit.len() {
            self.at_end[j].next = self.countdown[j - 1].at_end.val().into();
        }
        self.stepping.next =
            self.carry_hot.q.val() | ((self.carry_hot.q.val() & self.at_end.val()) << 1);
        self.doubled.next = self.carry_hot.q.val() & self.at_end.val() & (self.at_end.val() >> 1);
        self.carries.next = self.far.q.val()
            || (self.carry_hot.q.val().get_bit(0) && self.at_end.val().get_bit(0))
            || (self.carry_hot.q.val().get_bit(1) && self.at_end.val().get_bit(1));
        self.carries_again.next = self.far_again.q.val()
            || self.doubled.val().get_bit(0)
            || self.doubled.val().get_bit(1);
        self.far.d.next = (self.doubled.val() & (self.at_end.val() >> 2)).any();
        self.far_again.d.next =
            (self.doubled.val() & (self.at_end.val() >> 2) & (self.at_end.val() >> 3)).any();
        self.wraps.next =
            self.carry_hot.q.val().get_bit(0) && self.first.q.val() == self.first_below_top.val();
        self.room.next = !self.held.q.val().get_bit(self.capacity.val() - 1);
        for j in 1..self.digit.len() {
            self.countdown[j - 1].clock.next = self.clock.val();
            self.countdown[j - 1].step.next = self.stepping.val().get_bit(j);
            self.countdown[j - 1].clear.next =
                self.stepping.val().get_bit(j) && self.countdown[j - 1].at_end.val();
        }
        if !self.carry_hot.q.val().get_bit(0) {
            self.first.d.next = (self.room.val() && !self.carries.val()).into();
        } else if self.room.val() {
            self.first.d.next =
                (self.first.q.val() + 1 + 1) & !(self.wraps.val() || self.at_end[0].val().any());
        } else {
            self.first.d.next =
                (self.first.q.val() + 1) & !(self.wraps.val() || self.at_end[0].val().any());
        }
        self.carry.d.next =
            ((self.carry.q.val() + 1 + 1) & self.carries_again.val()) | self.wraps.val().to_bits();
        self.carry_hot.d.next =
            ((self.stepping.val() & !self.carry_hot.q.val() & self.at_end.val()) << 1)
                | (!(self.carries_again.val() || self.wraps.val())).to_bits();
        if self.wraps.val() {
            self.carry_hot.d.next = 2.into();
        }

        if self.carries.val() {
            self.pushed.next = self.carry.q.val() + 1;
        } else {
            self.pushed.next = self.carry.q.val();
        }
        if self.carries_again.val() {
            self.held.d.next = self.held.q.val() >> 1;
        } else {
            self.held.d.next = self.held.q.val()
                | ((self.held.q.val() << 1) & !(self.carries.val() || self.wraps.val()));
        }
        for i in 0..self.slot.len() {
            self.slot[i].clock.next = self.clock.val();
            if i + 1 < self.capacity.val() && self.held.q.val().get_bit(i + 1) {
                self.slot[i].d.next = self.slot[i + 1].q.val();
            } else {
                self.slot[i].d.next = self.pushed.val() & self.held.q.val().get_bit(i);
            }
        }
        if self.capacity.val() > 1 && self.held.q.val().get_bit(1) {
            self.ended.d.next = self.slot[1].q.val() == self.digits.val();
        } else {
            self.ended.d.next = self.stepping.val().get_bit(self.digits.val());
        }

        for j in 0..self.digit.len() {
            self.moving[j].next = (self.slot[0].q.val() == j).into();
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.moving[j].val().any();
            self.digit[j].turn.next = self.moving[j].val().any() && self.digit[j].finishing.val();
            self.word[j].next = self.digit[j].value.val();
        }
        self.moved.d.next = self.moving.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}
