//! A level is a short Gray counter of its own. It is enabled only when all faster levels are at their ends.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::DigitPorts;
use crate::families::mixed_radix::pipelined::sweeps::Standing;

ports!(
    /// On each enabled clock a level moves one digit or, at its end, turns round.
    LevelPorts {
        clock: Tick,
        /// It takes the place of the clock's enable.
        steps: Input,
        word: Bus<Out>,
        /// The digit that the level's next step changes, if any.
        moves: Wire<Out>,
        at_end: Output,
        /// Its next step ends its sweep.
        finishing: Output,
    }
);

has_ports!(LevelPorts: DigitLevel, BitLevel);

/// A level of one digit.
#[apply(module)]
pub(super) struct DigitLevel {
    ports: LevelPorts,
    gate: Timing,
    digit: Part<DigitPorts>,
    /// Its sweep is over.
    ended: Flag,
}

impl DigitLevel {
    /// The digit has `bits` bits in the word.
    pub fn part(digit: Part<DigitPorts>, start: &Standing, bits: usize) -> Part<LevelPorts> {
        Part::new(Self {
            ports: LevelPorts {
                word: Bus::new(1, bits),
                moves: Wire::new(1),
                ..Default::default()
            },
            gate: Timing::default(),
            digit,
            ended: Flag::new(start.at_end),
        })
    }
}

impl Logic for DigitLevel {
    #[hdl_gen]
    fn update(&mut self) {
        self.gate.clk.next = self.clock.clk.val();
        self.gate.rst.next = self.clock.rst.val();
        self.gate.enable.next = self.steps.val();
        clock!(self, gate, digit, ended);
        self.digit.moves.next = !self.ended.q.val();
        self.digit.turn.next = self.ended.q.val();
        self.finishing.next = !self.ended.q.val() && self.digit.finishing.val();
        self.ended.d.next = self.finishing.val();
        self.word[0].next = self.digit.value.val();
        self.moves.next = (!self.ended.q.val()).into();
        self.at_end.next = self.ended.q.val();
    }
}

/// A level of up to three digits of radix 2. The first flips on every other step, and between those the one above the lowest 1.
#[apply(module)]
pub(super) struct BitLevel {
    ports: LevelPorts,

    gate: Timing,
    /// The digits.
    bits: Reg,
    /// The level has made an odd number of steps.
    is_odd: Flag,
    /// Its sweep is over.
    ended: Flag,
    /// Bit i: the next step passes digit i.
    passes: Wire<Local>,
    flips: Wire<Local>,
    /// The digits but the highest, which are 1 on the last word but one of a sweep.
    lower: Wire<Local>,
    is_single: Static<bool>,
}

impl BitLevel {
    /// Each digit has `bits` bits in the word.
    pub fn part(start: &[Standing], bits: usize) -> Part<LevelPorts> {
        let n = start.len();
        Part::new(Self {
            ports: LevelPorts {
                word: Bus::new(n, bits),
                moves: Wire::new(n),
                ..Default::default()
            },

            gate: Timing::default(),
            bits: Reg::new(Vector::from_bits(start.iter().map(|digit| digit.value == 1))),
            is_odd: Flag::new(start[0].at_end),
            ended: Flag::new(start.iter().all(|digit| digit.at_end)),
            passes: Wire::new(n),
            flips: Wire::new(n),
            lower: Wire::new(n - 1),
            is_single: Static(n == 1),
        })
    }
}

impl Logic for BitLevel {
    #[hdl_gen]
    fn update(&mut self) {
        self.gate.clk.next = self.clock.clk.val();
        self.gate.rst.next = self.clock.rst.val();
        self.gate.enable.next = self.steps.val();
        clock!(self, gate, bits, is_odd, ended);
        self.passes.next =
            !((self.bits.q.val() << 1) | (self.bits.q.val() << 2)) & self.is_odd.q.val();
        self.flips.next = ((self.passes.val() << 1) | 1) & !self.passes.val();
        self.bits.d.next = self.bits.q.val() ^ self.flips.val();
        self.is_odd.d.next = !self.is_odd.q.val();
        self.lower.next = self.bits.q.val().get_bits::<FITTING>(0);
        self.finishing.next =
            !self.is_odd.q.val() && (self.is_single.val() || self.lower.val() == 1);
        self.ended.d.next = self.finishing.val();
        self.at_end.next = self.ended.q.val();
        for j in 0..self.word.len() {
            self.word[j].next = self.bits.q.val().get_bit(j).into();
        }
        self.moves.next = self.flips.val();
    }
}
