//! The carry machinery of the reflected, modular and max-right codes, with a flat clock rate.
//!
//! Say that a step *carries through* digit j when digits 0 to j are all at the end of their sweeps.
//! `turning[j]` is high one word before such a step, and `moving` then picks the digit that moves.
//!
//! - For the lowest K digits, a *prescaler* counts a few words ahead with a register after each
//!   carry, and delays the carries so that all arrive together.
//! - For the others, `settled[i]` means that digits K to K + i are at their ends. It rises one
//!   digit per clock, and is only looked at when the prescaler carries, by when it has had time to.
//!
//! Radices 3, 3 with K = 1:
//!
//! ```text
//! word     00  01  02  12  11  10  20  21  22
//! turning   0   1   0   0   1   0   0   3   0
//! moving    1   1   2   1   1   2   1   1   4     4 is `last`
//! settled   0   0   0   0   0   0   0   1   1
//! ```

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{DigitPorts, Engine, EnginePorts, Start};
use crate::circuit::stream::{Brief, Build, Enable, LayerKind, Lemmas, Plan, Trait};
use crate::code::Code;
use crate::families::mixed_radix::pipelined::sweeps::carries;
use crate::families::mixed_radix::radices::Radices;

/// Makes one code's digits at a rank, given which of them have turned for their next sweep already.
pub(crate) type Digits = fn(&Code, &BigUint, &[bool]) -> Vec<Part<DigitPorts>>;

/// The engine with one code's digits.
pub(crate) const fn kind(lemmas: Lemmas, build: fn(&Brief, &Plan) -> Engine) -> LayerKind {
    LayerKind::new("compact", lemmas, Build::Engine(build))
        .with(&[Trait::Announces, Trait::Advances], &["K"])
}

pub(crate) fn plan(kind: LayerKind, Brief { code, request, .. }: &Brief) -> Plan {
    let mut plan = kind.plan(&[prescaled_digits(&Radices::of(code))]);
    plan.engine.lead = request.lead_in.into();
    if request.allows(Enable::Split) {
        plan.enable = Enable::Split;
    }
    plan
}

/// K: the fewest digits whose period lets `settled` climb through the rest.
pub(crate) fn prescaled_digits(radices: &[u32]) -> usize {
    let mut period = 1;
    let too_short = radices.iter().enumerate().take_while(|&(j, &radix)| {
        period *= radix as usize;
        period < radices.len() - j + 1
    });
    (too_short.count() + 1).min(radices.len())
}

/// For each element, whether it and all before it are true.
fn all_so_far(flags: &[bool]) -> Vec<bool> {
    let leading = flags.iter().take_while(|&&flag| flag).count();
    (0..flags.len()).map(|j| j < leading).collect()
}

/// One digit of the counter that runs ahead.
#[apply(module)]
#[derive(Default)]
struct PrescalerDigit {
    clock: Tick,
    step: Input,
    /// The carry, and its copies of so many clocks before.
    carry: Wire<Out>,
    countdown: Countdown,
    /// The carry, and its copies delayed to line up with the slowest such digit's.
    carried: Reg,
}

impl PrescalerDigit {
    /// `next` is the rank of the word after one clock.
    fn new(radices: &Radices, next: &BigUint, j: usize, prescaled: usize) -> Self {
        let delays = prescaled - j;
        let carried = (0..delays).map(|age| carries(radices, &(next + (delays - age - 1)))[j]);
        Self {
            carry: Wire::new(prescaled),
            countdown: Countdown::new(radices[j], radices.places(&(next + delays))[j].moves),
            carried: Reg::new(Vector::from_bits(carried).fitted(prescaled)),
            ..Self::default()
        }
    }
}

impl Logic for PrescalerDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, countdown, carried);
        self.countdown.step.next = self.step.val();
        self.countdown.clear.next = self.step.val() && self.countdown.at_end.val();
        self.carried.d.next = (self.carried.q.val() << 1)
            | (self.step.val() && self.countdown.at_end.val()).to_bits();
        self.carry.next = self.carried.q.val();
    }
}

/// Picks the digit to move from carries that were worked out some words ahead.
#[apply(module)]
struct Compact {
    ports: EnginePorts,
    digits: Static<usize>,
    prescaled: Static<usize>,
    self_stopping: Static<bool>,
    /// If it stops by itself: `moving` and `turning` on the first word, which wait for it to be offered.
    first_move: Fixed,
    first_turns: Fixed,
    /// The digits that would move after the last word. The others wait for a carry that never comes.
    prescaled_digits: Fixed,
    moves: Wire<Local>,
    turns: Wire<Local>,
    datapath: Timing,
    prescaler: Vec<PrescalerDigit>,
    digit: Vec<Part<DigitPorts>>,
    ended: Bus<Local>,
    /// Bit i: the digits above the prescaler are at their ends, up to the i-th of them.
    settled: Reg,
    turning: Bus<Local>,
    /// One-hot: the digit that the next step changes; past the slowest on the last word.
    moving: Reg,
    /// The digit that the last step changed.
    moved: Reg,
}

has_ports!(EnginePorts: Compact);

pub(crate) fn engine(digits: Digits, code: &Code, rank: &BigUint, start: Start) -> Engine {
    let radices = &Radices::of(code);
    let (n, k, at_end) = (radices.len(), prescaled_digits(radices), radices.at_end(rank));
    let (at_once, moving) = (start != Start::LeadIn, at_end.iter().take_while(|&&end| end).count());
    let next = rank + u8::from(at_once);
    let self_stopping = start == Start::SelfStopping;
    let (ready, width) = (Wire::new(self_stopping.into()), usize::from(self_stopping) * (n + 1));
    let turned = if at_once { carries(radices, rank) } else { vec![false; n] };
    Part::new(Compact {
        ports: EnginePorts {
            offered: ready.clone(),
            early_enable: ready,
            ..EnginePorts::holding(radices.tops()).announcing()
        },
        self_stopping: Static(self_stopping),

        first_move: Fixed(Vector::one_hot(width, moving)),
        first_turns: Fixed(Vector::from_bits(carries(radices, &next)).fitted(width)),
        prescaled_digits: Fixed((!Vector::zero(k)).fitted(width)),
        moves: Wire::new(width),
        turns: Wire::new(width),
        datapath: Timing { resets_first: self_stopping, ..Timing::default() },
        digits: Static(n),
        prescaled: Static(k),
        prescaler: (0..k).map(|j| PrescalerDigit::new(radices, &next, j, k)).collect(),
        digit: digits(code, rank, &turned),
        ended: Bus::new(n - k, 1),
        settled: Reg::new(Vector::from_bits(all_so_far(&at_end[k..]))),
        turning: Bus::spaced(n + 1, 1, 0..n),
        moving: Reg::new(Vector::one_hot(n + 1, moving) & at_once),
        moved: Reg::zero(n),
    })
}

impl Logic for Compact {
    #[hdl_gen]
    fn update(&mut self) {
        self.datapath.clk.next = self.clock.clk.val();
        self.datapath.rst.next = self.clock.rst.val();
        self.datapath.enable.next = self.early_enable.val().any();
        if self.self_stopping.val() {
            clock!(self, datapath, settled, moving, moved);
        } else {
            clock!(self, clock, settled, moving, moved);
        }
        for j in 0..self.prescaler.len() {
            self.prescaler[j].clock.next = self.clock.val();
            self.prescaler[j].step.next = j == 0 || self.prescaler[j - 1].carry.val().get_bit(0);
            self.turning[j].next =
                self.prescaler[j].carry.val().get_bit(self.prescaled.val() - 1 - j).into();
        }
        for j in self.prescaled.val()..self.digit.len() {
            self.ended[j - self.prescaled.val()].next = self.digit[j].at_end.val().into();
            self.turning[j].next =
                (self.prescaler[self.prescaled.val() - 1].carry.val().get_bit(0)
                    && self.settled.q.val().get_bit(j - self.prescaled.val()))
                .into();
        }
        self.settled.d.next = ((self.settled.q.val() << 1) | 1) & self.ended.val();
        if self.self_stopping.val() {
            self.moves.next =
                self.moving.q.val() & !(self.first_move.val() & !self.offered.val().any());
            self.turns.next =
                self.turning.val() & !(self.first_turns.val() & !self.offered.val().any());
            self.moving.d.next = ((((self.turns.val() << 1) | self.offered.val().any().to_bits())
                & !self.turns.val())
                | (self.first_move.val() & !self.offered.val().any()))
                & !(self.prescaled_digits.val() & self.moving.q.val().get_bit(self.digits.val()))
                | (self.moving.q.val() >> self.digits.val() << self.digits.val());
            self.moved.d.next = (self.moves.val()
                | (self.moved.q.val() & self.moving.q.val().get_bit(self.digits.val())))
            .get_bits::<FITTING>(0);
        } else {
            self.moving.d.next = ((self.turning.val() << 1) | 1) & !self.turning.val();
            self.moved.d.next = self.moving.q.val().get_bits::<FITTING>(0);
        }
        for j in 0..self.digit.len() {
            if self.self_stopping.val() {
                self.digit[j].clock.next = self.datapath.val();
            } else {
                self.digit[j].clock.next = self.clock.val();
            }
            if self.self_stopping.val() {
                self.digit[j].moves.next = self.moves.val().get_bit(j);
                self.digit[j].turn.next = self.turns.val().get_bit(j);
            } else {
                self.digit[j].moves.next = self.moving.q.val().get_bit(j);
                self.digit[j].turn.next = self.turning[j].val().any();
            }
            self.word[j].next = self.digit[j].value.val();
        }
        self.changing.next = self.moving.q.val().get_bits::<FITTING>(0);
        self.changed.next = self.moved.q.val();
        self.last.next = self.moving.q.val().get_bit(self.digits.val());
    }
}
