//! Sends a [`Line`] down the serial line, in 8N1.
//!
//! Slots of ten bits follow each other whether or not there is anything to send. A slot lasts at least 20
//! clocks, and the next character is worked out over several of them, so no path here limits the clock rate.

use super::counter::Ticker;
use super::line::{Line, Symbol};
use super::serial::BITS_PER_CHARACTER;
use crate::circuit::cells::*;

/// More than the clocks from a change of `position` to its character, which are 7 in the longest line.
const SETTLING: usize = 8;
/// A symbol's ASCII code, and then whether it is a digit, a leading one, and the line's last.
const SYMBOL: [usize; 4] = [7, 1, 1, 1];

/// Sends a number down the serial line, as a line of text.
#[apply(module)]
pub(super) struct Sender {
    pub clock: Tick,
    /// Starts a line. Only when not `busy`.
    pub send: Input,
    pub number: Wire<In>,
    /// It takes `number` on this clock, which is the one after `send`.
    pub takes: Output,
    pub busy: Output,
    pub tx: Output,
    enables: OwnEnables,
    below_top_digit: Static<usize>,
    last_settling: Static<usize>,
    template: Vec<Fixed>,
    /// For the registers that need no reset.
    free: Timing,
    baud: Ticker,
    lookup: OrTree,
    spelling: Truth,
    /// One-hot: the bit of the slot that is on the wire.
    slot: Reg,
    /// A line is on its way.
    sending: Flag,
    /// A character's slot has just begun.
    starting: Flag,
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
    /// One-hot: the next symbol.
    position: Reg,
    /// That symbol.
    symbol: Reg,
    /// The digits still to send, the next one at the top. They rotate, since zeros shifted in would become a slow reset.
    text: Reg,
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
    nibble: Wire<Local>,
    parts: Bus<Local>,
}

impl Sender {
    pub fn new(line: &Line, clocks_per_bit: u32, enables: OwnEnables) -> Self {
        let (bits, length, width) = (line.bits(), line.symbols.len(), SYMBOL.iter().sum());
        let coded = |(i, symbol): (usize, &Symbol)| {
            let (ascii, is_digit) =
                if let Symbol::Text(it) = *symbol { (it, false) } else { (0, true) };
            let flags = [is_digit, *symbol == Symbol::Leading, i + 1 == length];
            Fixed(Vector::join(vec![Vector::new(SYMBOL[0], ascii), Vector::from_bits(flags)]))
        };
        Self {
            clock: Tick::default(),
            send: Input::default(),
            number: Wire::new(bits),
            takes: Output::default(),
            busy: Output::default(),
            tx: Output::default(),
            enables,
            below_top_digit: Static(bits - 4),
            last_settling: Static(SETTLING - 1),
            template: line.symbols.iter().enumerate().map(coded).collect(),
            free: Timing::default(),
            baud: Ticker::new(clocks_per_bit),
            lookup: OrTree::of_single_luts(length, width),
            spelling: Truth::new(4, SYMBOL[0], |it| Some(b"0123456789abcdef"[it].into())),
            slot: Reg::number(BITS_PER_CHARACTER as usize, 1),
            sending: Flag::new(false),
            starting: Flag::new(false),
            loading: Flag::new(false),
            stepping: Flag::new(false),
            shifting: Flag::new(false),
            settling: Reg::zero(SETTLING),
            armed: Flag::new(false),
            speaks: Flag::new(false),
            position: Reg::zero(length),
            symbol: Reg::zero(width),
            text: Reg::zero(bits),
            digit: Reg::zero(SYMBOL[0]),
            is_zero: Flag::new(false),
            is_leading: Flag::new(false),
            ascii: Reg::zero(9),
            frame: Reg::zero(9).powered(),
            nibble: Wire::new(4),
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
        clock!(self, clock, baud, sending, starting, settling, armed, speaks);
        dff_setup!(self, clock, slot);
        clock!(
            self, free, lookup, loading, stepping, shifting, symbol, digit, is_zero, is_leading,
            ascii
        );
        dff_setup!(self, free, position, text, frame);

        self.parts.next = self.symbol.q.val();
        self.starting.d.next =
            self.baud.tick.val() && self.slot.q.val().get_bit(9) && self.armed.q.val();
        self.sending.d.next = self.send.val()
            || (self.sending.q.val() && !(self.starting.q.val() && self.parts[3].val().any()));
        self.loading.d.next = self.send.val();
        self.stepping.d.next = self.send.val() || self.starting.q.val();
        self.shifting.d.next =
            self.send.val() || (self.starting.q.val() && self.parts[1].val().any());
        if self.stepping.q.val() {
            self.position.d.next = ((self.position.q.val() << 1) & !self.loading.q.val())
                | self.loading.q.val().to_bits();
        }
        self.nibble.next = self.text.q.val() >> self.below_top_digit.val();
        if self.shifting.q.val() {
            if self.loading.q.val() {
                self.text.d.next = self.number.val();
            } else {
                self.text.d.next = (self.text.q.val() << 4) | self.nibble.val();
            }
        }

        for i in 0..self.template.len() {
            self.lookup.terms[i].next = self.template[i].val() & self.position.q.val().get_bit(i);
        }
        self.symbol.d.next = self.lookup.total.val();
        self.spelling.index.next = self.nibble.val();
        self.digit.d.next = self.spelling.value.val();
        self.is_zero.d.next = self.nibble.val() == 0;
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
            } else {
                self.frame.d.next = self.frame.q.val() >> 1;
            }
        }
        self.takes.next = self.loading.q.val();
        self.busy.next = self.sending.q.val();
        self.tx.next = !self.frame.q.val().get_bit(0);
    }
}
