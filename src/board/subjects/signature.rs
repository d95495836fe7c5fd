//! The self-test that keeps up with any core: the number of words and their signature, in hardware and in software.
//!
//! A shift register with an XOR before each flip-flop folds the word into one bit a clock, in which bit i of the word
//! comes i clocks late. The signature is the CRC-32 of that stream. An error within one word leaves the same pattern in
//! the stream, and a word that comes a clock early or late changes it too. It runs the core's engine without
//! the handshake, as `--free-running` does, so that nothing as wide as the word has an enable.

use super::ports::{Subject, SubjectPorts};
use super::window::Window;
use crate::board::counter::WideCounter;
use crate::board::line::{Field, Line};
use crate::catalogue::Core;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::Engine;
use crate::code::{Code, Digit, Step};

pub(in crate::board) const FIELDS: [Field; 2] =
    [Field::new("words", 40), Field::new("signature", 32)];
/// That of zlib, with the highest power lowest.
const POLYNOMIAL: u32 = 0xedb8_8320;
/// The bits of the word that share a copy of `valid`.
const GROUP: usize = 16;

/// Long enough for the word to pass through the shift register, and for a carry to pass through the count.
fn period(word_bits: usize) -> usize {
    word_bits.max(FIELDS[0].bits) + 8
}

/// The stream and its CRC in software. A step toggles only a few bits of the stream's future.
struct Folding {
    digit_bits: usize,
    /// A ring: for each clock to come, whether the stream toggles on it.
    toggles: Vec<bool>,
    clock: u64,
    level: bool,
    crc: u32,
}

impl Folding {
    /// The word changes in these bits of a digit. They pass a register on their way to the shift register.
    fn change(&mut self, position: usize, change: Digit) {
        let (ring, mut change) = (self.toggles.len() - 1, change & ((1 << self.digit_bits) - 1));
        while change != 0 {
            let delay = 2 + position * self.digit_bits + change.trailing_zeros() as usize;
            self.toggles[(self.clock as usize).wrapping_add(delay) & ring] ^= true;
            change &= change - 1;
        }
    }

    fn tick(&mut self) {
        let at = self.clock as usize & (self.toggles.len() - 1);
        self.level ^= std::mem::take(&mut self.toggles[at]);
        self.crc =
            self.crc >> 1 ^ ((self.crc ^ u32::from(self.level)) & 1).wrapping_neg() & POLYNOMIAL;
        self.clock += 1;
    }
}

/// The signature of `word` and the words that `steps` lead to.
pub(in crate::board) fn signature_of(
    code: &Code,
    word: &[Digit],
    steps: impl Iterator<Item = Step>,
) -> u32 {
    let (mut word, width) = (word.to_vec(), word.len() * code.digit_bits());
    let toggles = vec![false; (width + 3).next_power_of_two()];
    let mut stream =
        Folding { digit_bits: code.digit_bits(), toggles, clock: 0, level: false, crc: 0 };
    // Before the first word and after the last, zeros are folded.
    stream.tick();
    word.iter().enumerate().for_each(|(j, &digit)| stream.change(j, digit));
    stream.tick();
    // The CRC starts here, two clocks after the reset.
    stream.crc = u32::MAX;
    steps.for_each(|step| {
        code.each_change(step, |it| stream.change(it.position, it.previous ^ it.current));
        code.apply(&mut word, step);
        stream.tick();
    });
    word.iter().enumerate().for_each(|(j, &digit)| stream.change(j, digit));
    (stream.clock..Window::length(period(width) as u64, stream.clock - 1) - 1)
        .for_each(|_| stream.tick());
    stream.crc
}

/// `engine` gives the words of `core`.
pub(in crate::board) fn subject(core: &Core, engine: Engine) -> Subject {
    let (lines, width) = (vec![Line::new(&FIELDS)], core.word_bits());
    let test = Signature {
        ports: SubjectPorts::new(&lines),
        polynomial: Fixed::new(32, POLYNOMIAL),
        ones: Fixed::new(32, u32::MAX),
        free: Timing::default(),
        run: Timing::default(),
        window: Window::new(period(width)),
        engine,
        words: WideCounter::new(FIELDS[0].bits, 0),
        holding: Flag::new(false),
        released: Flag::new(false),
        clearing: Flag::new(false),
        priming: Flag::new(false),
        counting: Flag::new(false),
        copy: Reg::zero(width.div_ceil(GROUP)),
        sampled: Reg::zero(width),
        folded: Reg::zero(width),
        crc: Reg::zero(32),
        kept: Reg::zero(32),
        valid: Flag::new(false),
        gate: Bus::packed((0..width).step_by(GROUP).map(|first| GROUP.min(width - first))),
    };
    Subject { circuit: Part::new(test), lines, listens: false }
}

/// Runs an engine at one word per clock, and then offers the number of words and their signature.
#[apply(module)]
struct Signature {
    ports: SubjectPorts,
    polynomial: Fixed,
    ones: Fixed,
    free: Timing,
    run: Timing,
    window: Window,
    engine: Engine,
    words: WideCounter,
    /// Resets the engine, and drives nothing else.
    holding: Flag,
    /// Its inverse.
    released: Flag,
    /// Clears the count, a clock later.
    clearing: Flag,
    /// The same for the CRC. The two have different inputs, so that they are not merged.
    priming: Flag,
    /// The engine shows a word.
    valid: Flag,
    /// There was a word a clock ago.
    counting: Flag,
    /// Copies of that, which read themselves so that they are not merged.
    copy: Reg,
    /// That word.
    sampled: Reg,
    /// The words on their way into the stream, which is bit 0.
    folded: Reg,
    /// The CRC of the stream.
    crc: Reg,
    /// The same, a clock later, until the stream has ended.
    kept: Reg,
    gate: Bus<Local>,
}

has_ports!(SubjectPorts: Signature);

impl Logic for Signature {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.run.clk.next = self.clock.clk.val();
        self.run.rst.next = self.holding.q.val();
        self.run.enable.next = true;
        clock!(self, clock, window);
        clock!(self, run, engine);
        clock!(self, free, holding, released, clearing, priming, valid, counting, copy);
        clock!(self, free, words, sampled, folded, crc);
        dff_setup!(self, free, kept);
        self.holding.d.next = self.window.rests.val();
        self.released.d.next = !self.window.rests.val();
        self.window.ends.next = self.released.q.val() && self.engine.last.val();
        self.valid.d.next = !self.window.rests.val()
            && (!self.released.q.val() || (self.valid.q.val() && !self.engine.last.val()));
        self.counting.d.next = self.valid.q.val();
        self.clearing.d.next = !self.released.q.val();
        self.priming.d.next = self.holding.q.val();
        self.words.clear.next = self.clearing.q.val();
        self.words.counts.next = self.counting.q.val();

        self.copy.d.next = !(!self.copy.q.val() & self.counting.q.val()) & self.valid.q.val();
        for group in 0..self.gate.len() {
            self.gate[group].next = self.ones.val() & self.copy.q.val().get_bit(group);
        }
        self.sampled.d.next = self.engine.word.val();
        self.folded.d.next = (self.folded.q.val() >> 1) ^ (self.sampled.q.val() & self.gate.val());
        self.crc.d.next = ((self.crc.q.val() >> 1)
            ^ (self.polynomial.val()
                & (self.crc.q.val().get_bit(0) ^ self.folded.q.val().get_bit(0))))
            | (self.ones.val() & self.priming.q.val());
        if self.window.is_busy.val() {
            self.kept.d.next = self.crc.q.val();
        }
        self.offered.next = (!self.window.is_busy.val()).into();
        self.number[0].next = self.kept.q.val();
        self.number[1].next = self.words.value.val();
        self.lights.next = self.window.lights.val();
    }
}
