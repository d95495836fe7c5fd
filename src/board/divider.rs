//! A slower clock, for a core that misses the board's.

use super::serial::clocks_per_bit;
use crate::circuit::cells::*;
use crate::target::Board;

/// What [`Buffer`] is called in the Verilog.
pub(super) const BUFFER_MODULE: &str = "top__buffer";

/// The MHz that a design can run at, the fastest first. Each divides the board's clock, and gives
/// the serial line a whole number of clocks for a bit.
pub(super) fn clock_rates(board: &Board, baud: u32) -> impl Iterator<Item = u32> {
    (2..=board.mhz()).rev().filter(move |&mhz| {
        board.mhz().is_multiple_of(mhz) && clocks_per_bit(mhz * 1_000_000, baud).is_some()
    })
}

ports!(
    /// From the board's clock to the design's.
    ClockPorts {
        board: Signal<In, Clock>,
        own: Signal<Out, Clock>,
    }
);

pub(super) fn divided(divisor: u32) -> Part<ClockPorts> {
    if divisor == 1 {
        return Part::new(Direct { ports: ClockPorts::default() });
    }
    let bits = crate::code::bits_for((divisor - 1).into());
    Part::new(Divider {
        ports: ClockPorts::default(),
        last: Fixed::new(bits, divisor - 1),
        half: Fixed::new(bits, divisor / 2),
        free: Timing::default(),
        phase: Reg::zero(bits).powered(),
        high: Flag::new(false).powered(),
        buffer: Buffer::default(),
    })
}

/// Passes the board's clock on.
#[apply(module)]
struct Direct {
    ports: ClockPorts,
}

impl Logic for Direct {
    #[hdl_gen]
    fn update(&mut self) {
        self.own.next = self.board.val();
    }
}

/// Makes a clock from a register. A chip's own clock buffer may take this module's place.
#[apply(module)]
#[derive(Default)]
struct Buffer {
    slow: Input,
    buffered: Signal<Out, Clock>,
}

impl Logic for Buffer {
    #[hdl_gen]
    fn update(&mut self) {
        self.buffered.next = self.slow.val().into();
    }
}

/// Divides the board's clock.
#[apply(module)]
struct Divider {
    ports: ClockPorts,
    last: Fixed,
    half: Fixed,
    free: Timing,
    /// The board's clocks so far in this period.
    phase: Reg,
    /// The slow clock.
    high: Flag,
    buffer: Buffer,
}

impl Logic for Divider {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.board.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        clock!(self, free, phase, high);
        self.phase.d.next = (self.phase.q.val() + 1) & (self.phase.q.val() != self.last.val());
        self.high.d.next = self.half.val() > self.phase.q.val();
        self.buffer.slow.next = self.high.q.val();
        self.own.next = self.buffer.buffered.val();
    }
}

has_ports!(ClockPorts: Direct, Divider);
