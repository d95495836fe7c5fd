//! Receives the host's messages in 8N1. Their bits go straight into a shift register, whose far end drops the CRC that they start with.

use crate::board::counter::Ticker;
use crate::board::crc::Crc;
use crate::board::protocol::BITS_PER_BYTE;
use crate::circuit::cells::*;

/// With fewer clocks in a bit, its middle cannot be found.
pub(in crate::board) const FEWEST_CLOCKS_PER_BIT: u32 = 4;

/// Shifts each message in, and tells when one has ended with a right CRC.
#[apply(module)]
pub(super) struct Listener {
    pub clock: Tick,
    pub rx: Input,
    /// It holds for a byte's time before `accepts`, and for two bits' time after.
    pub message: Wire<Out>,
    pub accepts: Output,
    enables: OwnEnables,
    stop_bit: Static<usize>,
    free: Timing,
    hearing: Timing,
    checking: Timing,
    baud: Ticker,
    crc: Crc,
    /// Synchronises the pin. Its top bit is the level of a clock before.
    level: Reg,
    /// No byte is under way.
    is_idle: Flag,
    /// One-hot: the bit of the byte that comes next.
    slot: Reg,
    /// That is a bit of a message.
    is_data: Flag,
    /// The byte is the one that ends a message.
    is_end: Flag,
    /// A bit of a message has come.
    shifting: Flag,
    /// The last bits that have come.
    bits: Reg,
    /// A message has just ended.
    ending: Flag,
    /// Each four bits of the CRC that are 0.
    zeros: Reg,
    /// All of them are.
    is_right: Flag,
    /// A right message has just ended.
    accepting: Flag,
    nibbles: Bus<Local>,
    are_zero: Bus<Local>,
}

impl Listener {
    pub fn new(width: usize, clocks_per_bit: u32, enables: OwnEnables) -> Self {
        Self {
            clock: Tick::default(),
            rx: Input::default(),
            message: Wire::new(width),
            accepts: Output::default(),
            enables,
            stop_bit: Static(BITS_PER_BYTE + 1),
            free: Timing::default(),
            hearing: Timing::default(),
            checking: Timing::default(),
            // The first tick is in the middle of the bit after the start bit.
            baud: Ticker::first_after(clocks_per_bit, clocks_per_bit + (clocks_per_bit - 1) / 2),
            crc: Crc::new(),
            level: Reg::zero(3),
            is_idle: Flag::new(true),
            slot: Reg::number(BITS_PER_BYTE + 2, 1),
            is_data: Flag::new(false),
            is_end: Flag::new(false),
            shifting: Flag::new(false),
            bits: Reg::zero(width).powered(),
            ending: Flag::new(true),
            zeros: Reg::zero(4),
            is_right: Flag::new(false),
            accepting: Flag::new(false),
            nibbles: Bus::new(4, 4).split(),
            are_zero: Bus::new(4, 1),
        }
    }
}

impl Logic for Listener {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.hearing.clk.next = self.clock.clk.val();
        self.hearing.rst.next = self.is_idle.q.val();
        self.hearing.enable.next = true;
        self.checking.clk.next = self.clock.clk.val();
        self.checking.rst.next = self.ending.q.val();
        self.checking.enable.next = true;
        clock!(self, free, level, zeros);
        dff_setup!(self, free, bits);
        clock!(self, clock, is_idle, shifting, ending, is_right, accepting);
        clock!(self, hearing, baud, is_data);
        dff_setup!(self, hearing, slot, is_end);
        clock!(self, checking, crc);

        self.level.d.next = (self.level.q.val() << 1) | self.rx.val().to_bits();
        self.is_idle.d.next = (self.is_idle.q.val() && self.level.q.val().get_bit(1))
            || (self.baud.tick.val() && self.slot.q.val().get_bit(self.stop_bit.val()));
        if self.baud.tick.val() {
            self.slot.d.next = self.slot.q.val() << 1;
            if self.slot.q.val().get_bit(0) {
                self.is_end.d.next = self.level.q.val().get_bit(1);
            }
        }
        self.is_data.d.next = !self.is_end.q.val()
            && !self.slot.q.val().get_bit(0)
            && !self.slot.q.val().get_bit(self.stop_bit.val());
        self.shifting.d.next = self.baud.tick.val() && self.is_data.q.val();
        if self.shifting.q.val() {
            self.bits.d.next = (self.bits.q.val() << 1) | self.level.q.val().get_bit(2).to_bits();
        }

        self.crc.feeds.next = self.shifting.q.val();
        self.crc.bit.next = self.level.q.val().get_bit(2);
        self.nibbles.next = self.crc.value.val();
        for k in 0..self.nibbles.len() {
            self.are_zero[k].next = (self.nibbles[k].val() == 0).into();
        }
        self.zeros.d.next = self.are_zero.val();
        self.is_right.d.next = self.zeros.q.val().all();
        self.ending.d.next = self.baud.tick.val()
            && self.slot.q.val().get_bit(self.stop_bit.val())
            && self.is_end.q.val();
        self.accepting.d.next = self.ending.q.val() && self.is_right.q.val();
        self.accepts.next = self.accepting.q.val();
        self.message.next = self.bits.q.val();
    }
}
