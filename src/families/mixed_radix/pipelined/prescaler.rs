//! Counts the lowest K digits of the rank some words ahead, and announces their carries.
//!
//! The lowest few share one counter that fits a LUT, so each of their carries is read from it at just the time that it is wanted.
//! Each digit above has a register after its carry, which is known K + 2 - j words before its step. A delay line
//! brings those to one word before. Only rare carries pass through that line, so it seldom toggles.

use num_bigint::BigUint;

use super::digit::INPUTS;
use super::sweeps::carries;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::code::{Digit, small};
use crate::families::mixed_radix::radices::Radices;

/// One digit of the counter that runs ahead.
#[apply(module)]
struct Counter {
    clock: Tick,
    steps: Input,
    carries: Output,
    top: Fixed,
    /// The digit.
    count: Reg,
    following: Truth,
}

impl Logic for Counter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.following.index.next = self.count.q.val();
        if self.steps.val() {
            self.count.d.next = self.following.value.val();
        }
        self.carries.next = self.steps.val() && self.count.q.val() == self.top.val();
    }
}

/// Tells, ahead of time, through which of the fast digits each step carries.
#[apply(module)]
pub(super) struct Prescaler {
    pub clock: Tick,
    /// Bit j: the step after the next carries through digit j.
    pub turning: Bus<Out>,
    /// The step after that carries through digit 0.
    pub turning_later: Output,
    /// The step after that again carries through them all.
    pub warning: Output,
    /// The lowest digit of the next word's rank.
    pub lowest: Wire<Out>,
    upper_digits: Static<usize>,
    /// The lowest digits of the next word's rank.
    low: Reg,
    /// Their part of `turning`, then `turning_later`, and then the carry that steps the first of `upper`.
    due: Reg,
    following: Truth,
    coming: Truth,
    fields: Bus<Local>,
    upper: Vec<Counter>,
    /// The delay line, whose part i has the carries of the upper digits 0 to i.
    delays: Vec<Reg>,
    joined: Vec<Bus<Local>>,
}

impl Prescaler {
    /// Of these digits, those that share a counter.
    pub fn low_digits(radices: &[u32]) -> usize {
        let bits = |digits: usize| radices[..digits].iter().map(|&it| bits_of(it)).sum::<usize>();
        (1..=radices.len()).take_while(|&digits| bits(digits) <= INPUTS as usize).count()
    }

    /// `next` is the rank of the word after one clock.
    pub fn new(radices: &Radices, digits: usize, next: &BigUint) -> Self {
        let low = Self::low_digits(&radices[..digits]);
        let (uppers, period) = (digits - low, radices[..low].iter().product::<u32>() as usize);
        // For each word of the low digits' period: the counter, and `due`.
        let count = |words: usize| {
            let places = radices.places(&words.into());
            Vector::join(
                (0..low).map(|j| Vector::new(bits_of(radices[j]), places[j].moves)).collect(),
            )
        };
        let due = |words: usize| {
            let after = |more: usize| carries(radices, &(words + more).into());
            let others = [after(1)[0], after(uppers + 2)[low - 1]];
            Vector::from_bits(after(0).into_iter().take(low).chain(others))
        };
        let (counts, start) =
            (Vec::from_iter((0..period).map(count)), small(&(next % period)) as usize);
        let then = |index| Some(counts.iter().position(|it| it.index() == index)? + 1);
        let (bits, dues) = (counts[0].width(), Vec::from_iter((0..=period).map(due)));
        let counter = |j: usize| {
            let (radix, bits) = (radices[j] as usize, bits_of(radices[j]));
            Counter {
                clock: Tick::default(),
                steps: Input::default(),
                carries: Output::default(),
                top: Fixed::new(bits, radix - 1),
                count: Reg::number(bits, radices.places(&(next + (digits + 2 - j)))[j].moves),
                following: Truth::new(bits, bits, |it| (it < radix).then_some((it + 1) % radix)),
            }
        };
        let part = |i: usize| {
            let carries = carries(radices, &(next + (uppers + 1 - i)));
            Reg::new(Vector::from_bits(carries.into_iter().skip(low).take(uppers.min(i + 1))))
        };
        Self {
            clock: Tick::default(),
            turning: Bus::packed([low, uppers]),
            turning_later: Output::default(),
            warning: Output::default(),
            lowest: Wire::new(bits_of(radices[0])),
            upper_digits: Static(uppers),
            low: Reg::new(counts[start].clone()),
            due: Reg::new(dues[start].clone()),
            following: Truth::new(bits, bits, |it| Some(counts[then(it)? % period].index())),
            coming: Truth::new(bits, low + 2, |it| Some(dues[then(it)?].index())),
            fields: Bus::packed([low, 1, 1]).split(),
            upper: (low..digits).map(counter).collect(),
            delays: (0..uppers + 2).map(part).collect(),
            joined: (0..uppers).map(|i| Bus::packed([i, 1])).collect(),
        }
    }
}

fn bits_of(radix: u32) -> usize {
    width_of(radix as Digit - 1)
}

impl Logic for Prescaler {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, low, due);
        self.following.index.next = self.low.q.val();
        self.low.d.next = self.following.value.val();
        self.coming.index.next = self.low.q.val();
        self.due.d.next = self.coming.value.val();
        self.fields.next = self.due.q.val();
        for i in 0..self.upper.len() {
            self.upper[i].clock.next = self.clock.val();
            self.delays[i].clock.next = self.clock.val();
            if i == 0 {
                self.upper[i].steps.next = self.fields[2].val().any();
            } else {
                self.upper[i].steps.next = self.delays[i - 1].q.val().get_bit(i - 1);
                self.joined[i][0].next = self.delays[i - 1].q.val();
            }
            self.joined[i][1].next = self.upper[i].carries.val().into();
            self.delays[i].d.next = self.joined[i].val();
        }
        for i in self.upper_digits.val()..self.delays.len() {
            self.delays[i].clock.next = self.clock.val();
            if i > 0 {
                self.delays[i].d.next = self.delays[i - 1].q.val();
            }
        }
        self.turning[0].next = self.fields[0].val();
        self.turning[1].next = self.delays[self.upper_digits.val() + 1].q.val();
        self.turning_later.next = self.fields[1].val().any();
        if self.upper_digits.val() == 0 {
            self.warning.next = self.fields[2].val().any();
        } else {
            self.warning.next = self.delays[self.upper_digits.val() - 1]
                .q
                .val()
                .get_bit(self.upper_digits.val() - 1);
        }
        self.lowest.next = self.low.q.val().get_bits::<FITTING>(0);
    }
}
