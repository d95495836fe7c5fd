//! Sends a [`Line`] down the serial line, in 8N1.
//!
//! Slots of ten bits follow each other whether or not there is anything to send. A slot lasts at least 20
//! clocks, and the next character is worked out over several of them, so no path here limits the clock rate.

mod template;

use self::template::{SYMBOL, Template};
use super::counter::Ticker;
use super::crc::Crc;
use super::line::{Line, Symbol};
use super::serial::BITS_PER_CHARACTER;
use crate::circuit::cells::*;

/// The clocks from a symbol to its character.
const SPELLING: usize = 3;

/// Sends a number down the serial line, as one of several kinds of line.
#[apply(module)]
pub(super) struct Sender {
    pub clock: Tick,
    /// One-hot: starts that line. Only when not `busy`.
    pub send: Wire<In>,
    /// The numbers of all the lines, the first lowest.
    pub number: Wire<In>,
    /// It takes that line's number on this clock, which is the one after `send`.
    pub takes: Wire<Out>,
    pub busy: Output,
    pub tx: Output,
    enables: OwnEnables,
    has_one_line: Static<bool>,
    /// Where each line's first digit is.
    top_digit: Vec<Static<usize>>,
    below_top_digit: Static<usize>,
    last_settling: Static<usize>,
    /// For the registers that need no reset.
    free: Timing,
    checking: Timing,
    baud: Ticker,
    template: Template,
    spelling: Truth,
    crc: Vec<Crc>,
    /// One-hot: the bit of the slot that is on the wire.
    slot: Reg,
    /// A line is on its way.
    sending: Flag,
    /// One-hot: which.
    line: Reg,
    /// A character's slot has just begun.
    starting: Flag,
    /// One-hot: the line that begins.
    taking: Reg,
    /// A line begins.
    loading: Flag,
    /// The next symbol comes up.
    stepping: Flag,
    /// The next digit comes up.
    shifting: Flag,
    /// Fills with ones while the next character is worked out.
    settling: Reg,
    /// The next symbol takes the next slot.
    armed: Flag,
    /// It is not left out.
    speaks: Flag,
    /// The digits still to send. They rotate, since zeros shifted in would become a slow reset.
    text: Reg,
    /// The next digit.
    nibble: Reg,
    /// That digit's character.
    digit: Reg,
    /// That digit is 0.
    is_zero: Flag,
    /// So have all digits before it been.
    is_leading: Flag,
    /// The next character.
    ascii: Reg,
    /// The rest of the character, inverted so that the line is idle from power-up.
    frame: Reg,
    /// The slot has a character that is not the line's last.
    is_spoken: Flag,
    /// It has the line's last.
    is_closing: Flag,
    /// A bit has just left.
    feeding: Flag,
    /// That bit, inverted.
    fed: Flag,
    /// The top of the CRC, as the slot began.
    check: Reg,
    chosen: Wire<Local>,
    tap: Vec<Wire<Local>>,
    parts: Bus<Local>,
}

impl Sender {
    pub fn new(lines: &[Line], clocks_per_bit: u32, enables: OwnEnables) -> Self {
        let bits_of = |lines: &[Line]| lines.iter().map(Line::bits).sum::<usize>();
        let (bits, settling) = (bits_of(lines), Template::latency(lines) + SPELLING);
        let is_checked = lines.iter().any(|line| line.symbols.contains(&Symbol::Check));
        Self {
            clock: Tick::default(),
            send: Wire::new(lines.len()),
            number: Wire::new(bits),
            takes: Wire::new(lines.len()),
            busy: Output::default(),
            tx: Output::default(),
            top_digit: (1..=lines.len())
                .map(|count| Static(bits_of(&lines[..count]) - 4))
                .collect(),
            has_one_line: Static(lines.len() == 1),
            below_top_digit: Static(bits - 4),
            last_settling: Static(settling - 1),
            free: Timing::default(),
            checking: Timing::default(),
            baud: Ticker::new(clocks_per_bit),
            template: Template::new(lines, OwnEnables(enables.0)),
            enables,
            spelling: Truth::new(4, SYMBOL[0], |it| Some(b"0123456789abcdef"[it].into())),
            crc: is_checked.then(Crc::new).into_iter().collect(),
            slot: Reg::number(BITS_PER_CHARACTER as usize, 1),
            sending: Flag::new(false),
            line: Reg::zero(lines.len()),
            starting: Flag::new(false),
            taking: Reg::zero(lines.len()),
            loading: Flag::new(false),
            stepping: Flag::new(false),
            shifting: Flag::new(false),
            settling: Reg::zero(settling),
            armed: Flag::new(false),
            speaks: Flag::new(false),
            text: Reg::zero(bits),
            nibble: Reg::zero(4),
            digit: Reg::zero(SYMBOL[0]),
            is_zero: Flag::new(false),
            is_leading: Flag::new(false),
            ascii: Reg::zero(9),
            frame: Reg::zero(9).powered(),
            is_spoken: Flag::new(false),
            is_closing: Flag::new(true),
            feeding: Flag::new(false),
            fed: Flag::new(false),
            check: Reg::zero(4),
            chosen: Wire::new(4),
            tap: vec![Wire::new(4); lines.len()],
            parts: Bus::packed(SYMBOL).split(),
        }
    }
}

impl Logic for Sender {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.checking.clk.next = self.clock.clk.val();
        self.checking.rst.next = self.is_closing.q.val();
        self.checking.enable.next = true;
        clock!(self, clock, baud, sending, starting, settling, armed, speaks);
        dff_setup!(self, clock, slot, is_spoken, is_closing);
        clock!(self, free, template, taking, loading, stepping, shifting);
        clock!(self, free, nibble, digit, is_zero, is_leading, ascii, feeding, fed);
        dff_setup!(self, free, line, text, frame, check);

        self.template.send.next = self.send.val();
        self.template.advances.next = self.starting.q.val();
        self.parts.next = self.template.symbol.val();
        self.starting.d.next =
            self.baud.tick.val() && self.slot.q.val().get_bit(9) && self.armed.q.val();
        self.sending.d.next = self.send.val().any()
            || (self.sending.q.val() && !(self.starting.q.val() && self.parts[4].val().any()));
        self.taking.d.next = self.send.val();
        self.loading.d.next = self.send.val().any();
        self.stepping.d.next = self.send.val().any() || self.starting.q.val();
        self.shifting.d.next =
            self.send.val().any() || (self.starting.q.val() && self.parts[1].val().any());
        if self.loading.q.val() {
            self.line.d.next = self.taking.q.val();
        }
        if self.shifting.q.val() {
            if self.loading.q.val() {
                self.text.d.next = self.number.val();
            } else {
                self.text.d.next =
                    (self.text.q.val() << 4) | (self.text.q.val() >> self.below_top_digit.val());
            }
        }

        self.chosen.next = 0.into();
        for i in 0..self.tap.len() {
            self.tap[i].next = self.text.q.val().get_bits::<FITTING>(self.top_digit[i].val());
            self.chosen.next = self.chosen.val()
                | (self.tap[i].val() & (self.has_one_line.val() || self.line.q.val().get_bit(i)));
        }
        self.nibble.d.next = self.chosen.val();
        self.feeding.d.next = self.baud.tick.val() && self.is_spoken.q.val();
        self.fed.d.next = self.frame.q.val().get_bit(0);
        for k in 0..self.crc.len() {
            self.crc[k].clock.next = self.checking.val();
            self.crc[k].feeds.next = self.feeding.q.val();
            self.crc[k].bit.next = self.fed.q.val();
            if self.stepping.q.val() {
                self.check.d.next = self.crc[k].value.val().get_bits::<FITTING>(12);
            }
            if self.parts[3].val().any() {
                self.nibble.d.next = self.check.q.val();
            }
        }
        self.spelling.index.next = self.nibble.q.val();
        self.digit.d.next = self.spelling.value.val();
        self.is_zero.d.next = self.nibble.q.val() == 0;
        self.is_leading.d.next = self.loading.q.val()
            || (self.is_leading.q.val() && (self.is_zero.q.val() || !self.shifting.q.val()));
        self.ascii.d.next = self.parts[0].val() | (self.digit.q.val() & self.parts[1].val().any());
        self.settling.d.next = ((self.settling.q.val() << 1) | self.sending.q.val().to_bits())
            & !self.stepping.q.val();
        self.armed.d.next = self.settling.q.val().get_bit(self.last_settling.val());
        self.speaks.d.next = self.settling.q.val().get_bit(self.last_settling.val())
            && !(self.parts[2].val().any() && self.is_zero.q.val() && self.is_leading.q.val());

        if self.baud.tick.val() {
            self.slot.d.next = (self.slot.q.val() << 1) | self.slot.q.val().get_bit(9).to_bits();
            if self.slot.q.val().get_bit(9) {
                self.frame.d.next = !(self.ascii.q.val() << 1) & self.speaks.q.val();
                self.is_spoken.d.next = self.speaks.q.val() && !self.parts[4].val().any();
                self.is_closing.d.next = self.speaks.q.val() && self.parts[4].val().any();
            } else {
                self.frame.d.next = self.frame.q.val() >> 1;
            }
        }
        self.takes.next = self.taking.q.val();
        self.busy.next = self.sending.q.val();
        self.tx.next = !self.frame.q.val().get_bit(0);
    }
}
