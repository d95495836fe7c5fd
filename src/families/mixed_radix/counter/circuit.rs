//! A plain counter, one word ahead so that `last` comes from a register. Its carry chain runs
//! the length of the word: this is the small engine, not the fast one.
//!
//! ```text
//! word     00  01  11  10
//! ahead   001 010 011 100     the top bit is `last`
//! ```

use num_bigint::BigUint;

use super::model::RankCounter;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::families::mixed_radix::digit::circuit::ReflectedDigit;
use crate::families::mixed_radix::reflected::Reflected;

pub(crate) fn engine(shape: &Reflected, rank: &BigUint) -> Engine {
    let (n, mut model) = (shape.0.len(), RankCounter::at(shape, rank));
    let ports = EnginePorts::holding(shape.0.tops());
    if model.digits.len() == 0 {
        return Part::new(Binary {
            ports,
            digits: Static(n),
            ahead: Reg::new(Vector::from_big(n + 1, &(rank + 1u8))),
            gray: Reg::new(Vector::from_big(n, &(rank ^ (rank >> 1u8)))),
            following: Wire::new(n),
            moved: Reg::zero(n),
        });
    }
    let digit = ReflectedDigit::word(model.digits.all());
    let position = model.next().map_or(n, |step| step.position);
    Part::new(Delta {
        ports,
        digits: Static(n),
        countdown: (0..n).map(|j| Countdown::new(shape.0[j], model.counter[j] as u32)).collect(),
        digit,
        at_end: Bus::spaced(n + 1, 1, 0..n),
        carried: Wire::new(n + 1),
        moving: Reg::new(Vector::one_hot(n + 1, position)),
        moved: Reg::zero(n),
    })
}

/// Radix 2: the word is the counter XOR half of it.
#[apply(module)]
struct Binary {
    ports: EnginePorts,
    digits: Static<usize>,
    /// The rank of the next word.
    ahead: Reg,
    /// The word.
    gray: Reg,
    following: Wire<Local>,
    /// The digit that the last step changed.
    moved: Reg,
}

impl Logic for Binary {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ahead, gray, moved);
        self.ahead.d.next = self.ahead.q.val() + 1;
        self.following.next =
            (self.ahead.q.val() ^ (self.ahead.q.val() >> 1)).get_bits::<FITTING>(0);
        self.gray.d.next = self.following.val();
        self.moved.d.next = self.following.val() ^ self.gray.q.val();
        for j in 0..self.word.len() {
            self.word[j].next = self.gray.q.val().get_bit(j).into();
        }
        self.changed.next = self.moved.q.val();
        self.last.next = self.ahead.q.val().get_bit(self.digits.val());
    }
}

/// Algorithm DELTA: the digit at which the counter's carry stops is the one that moves.
#[apply(module)]
struct Delta {
    ports: EnginePorts,
    digits: Static<usize>,
    countdown: Vec<Countdown>,
    digit: Vec<ReflectedDigit>,
    at_end: Bus<Local>,
    carried: Wire<Local>,
    /// One-hot: the digit that the next step changes; past the slowest on the last word.
    moving: Reg,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(EnginePorts: Binary, Delta);

impl Logic for Delta {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, moving, moved);
        for j in 0..self.digit.len() {
            self.at_end[j].next = self.countdown[j].at_end.val().into();
        }
        self.carried.next = (self.at_end.val() + 1) ^ self.at_end.val();
        for j in 0..self.digit.len() {
            self.countdown[j].clock.next = self.clock.val();
            self.countdown[j].step.next = self.carried.val().get_bit(j);
            self.countdown[j].clear.next = self.carried.val().get_bit(j + 1);
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.moving.q.val().get_bit(j);
            self.digit[j].turn.next =
                self.moving.q.val().get_bit(j) && self.digit[j].finishing.val();
            self.word[j].next = self.digit[j].value.val();
        }
        self.moving.d.next = self.carried.val() & !self.at_end.val();
        self.moved.d.next = self.moving.q.val().get_bits::<FITTING>(0);
        self.changed.next = self.moved.q.val();
        self.last.next = self.moving.q.val().get_bit(self.digits.val());
    }
}
