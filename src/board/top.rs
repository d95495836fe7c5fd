//! The board's top level: a core, paced, shown on the LEDs and sent down the serial line.

use super::divider::{ClockPorts, divided};
use super::serial::{Sender, clocks_per_bit, line_rate};
use super::summary::{SUMMARY_BITS, Summary};
use crate::catalogue::Core;
use crate::circuit::cells::*;
use crate::circuit::stream::Circuit;
use crate::error::{Result, refuse};
use crate::target::Board;

/// What the Verilog calls the clock that the design runs on.
pub(super) const OWN_CLOCK: &str = "source_own";

/// How many lines the board sends in a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rate {
    PerSecond(u32),
    Max,
}

/// What a board is to send.
#[derive(Clone, Copy)]
pub(crate) struct Sending {
    /// By default 4 lines a second, or as many as the serial line carries if those are fewer.
    pub rate: Option<Rate>,
    pub baud: u32,
    pub self_test: bool,
}

const DEFAULT_RATE: u32 = 4;

/// A core, paced, shown on the LEDs and sent down the serial line.
#[apply(module)]
pub(super) struct Top {
    pub clk: Signal<In, Clock>,
    pub restart: Input,
    pub usb_tx: Output,
    pub led: Wire<Out>,
    self_test: Static<bool>,
    paced: Static<bool>,
    button_low: Static<bool>,
    leds_low: Fixed,
    source: Part<ClockPorts>,
    free: Timing,
    powering: Timing,
    run: Timing,
    core: Circuit,
    summary: Summary,
    timer: Countdown,
    sender: Sender,
    /// Fills with ones after power-up, when all flip-flops are 0.
    alive: Reg,
    /// Synchronises the button.
    button: Reg,
    /// A press waits here for the end of the line, so that no line is cut short.
    pressed: Flag,
    /// Resets the core.
    restarting: Flag,
    /// It is time for the next line.
    due: Flag,
    /// A line starts.
    taking: Flag,
    /// What the LEDs show.
    shown: Reg,
    offered: Node,
}

impl Top {
    /// It runs at `mhz`, which is one of the board's [`clock_rates`](super::divider::clock_rates).
    pub fn new(core: &Core, board: &Board, mhz: u32, sending: Sending) -> Result<Self> {
        let (clock_hz, Sending { rate, baud, self_test }) = (mhz * 1_000_000, sending);
        let bit = clocks_per_bit(clock_hz, baud).expect("each of the clock rates keeps the baud");
        let line_bits = if self_test { SUMMARY_BITS } else { core.word_bits() };
        let most = line_rate(line_bits, clock_hz / bit);
        let usual = if most < DEFAULT_RATE { Rate::Max } else { Rate::PerSecond(DEFAULT_RATE) };
        let timer = match rate.unwrap_or(usual) {
            Rate::PerSecond(_) if most == 0 => {
                refuse!("at {baud} baud a line takes over a second: give --rate max")
            }
            Rate::PerSecond(rate) if !(1..=most).contains(&rate) => {
                refuse!(
                    "the serial line cannot carry {rate} of these lines a second: give a rate from 1 to {most}, or max"
                )
            }
            Rate::PerSecond(rate) => Some(Countdown::new(clock_hz / rate, 0)),
            Rate::Max => None,
        };
        Ok(Self {
            clk: Signal::default(),
            restart: Input::default(),
            usb_tx: Output::default(),
            led: Wire::new(board.leds),
            self_test: Static(self_test),
            paced: Static(timer.is_some()),
            button_low: Static(board.button_low),
            leds_low: Fixed::new(board.leds, board.leds_low),
            source: divided(board.mhz() / mhz),
            free: Timing::default(),
            powering: Timing::default(),
            run: Timing::default(),
            core: core.circuit(),
            summary: Summary::new(if self_test { core.word_bits() } else { 1 }),
            timer: timer.unwrap_or_else(|| Countdown::new(2, 0)),
            sender: Sender::new(line_bits, bit),
            alive: Reg::zero(8).powered(),
            button: Reg::zero(2),
            pressed: Flag::new(false),
            restarting: Flag::new(true),
            due: Flag::new(true),
            taking: Flag::new(false),
            shown: Reg::zero(board.leds),
            offered: Node::default(),
        })
    }
}

impl Logic for Top {
    #[hdl_gen]
    fn update(&mut self) {
        self.source.board.next = self.clk.val();
        self.free.clk.next = self.source.own.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.powering.clk.next = self.source.own.val();
        self.powering.rst.next = !self.alive.q.val().get_bit(7);
        self.powering.enable.next = true;
        self.run.clk.next = self.source.own.val();
        self.run.rst.next = self.restarting.q.val();
        self.run.enable.next = true;
        clock!(self, free, alive);
        clock!(self, powering, sender, button, pressed, restarting);
        dff_setup!(self, run, due, taking, shown);

        self.alive.d.next = (self.alive.q.val() << 1) | 1;
        if self.button_low.val() {
            self.button.d.next = (self.button.q.val() << 1) | !self.restart.val();
        } else {
            self.button.d.next = (self.button.q.val() << 1) | self.restart.val();
        }
        self.pressed.d.next =
            self.button.q.val().get_bit(1) || (self.pressed.q.val() && !self.restarting.q.val());
        self.restarting.d.next =
            self.pressed.q.val() && !self.sender.busy.val() && !self.taking.q.val();
        self.core.clk.next = self.source.own.val();
        self.core.rst.next = self.restarting.q.val();
        if self.self_test.val() {
            clock!(self, run, summary);
            self.core.ready.next = true.into();
            self.summary.valid.next = self.core.valid.val().any();
            self.summary.word.next = self.core.word.val();
            self.summary.last.next = self.core.last.val().any();
            self.offered.next = self.summary.done.val();
            self.sender.number.next = self.summary.result.val();
        } else {
            self.core.ready.next = self.taking.q.val().into();
            self.offered.next = self.core.valid.val().any();
            self.sender.number.next = self.core.word.val();
        }
        if self.paced.val() {
            clock!(self, run, timer);
            self.timer.step.next = true;
            self.timer.clear.next = self.timer.at_end.val();
            self.due.d.next = self.timer.at_end.val() || (self.due.q.val() && !self.taking.q.val());
        }
        self.taking.d.next = self.offered.val()
            && self.due.q.val()
            && !self.sender.busy.val()
            && !self.taking.q.val()
            && !self.pressed.q.val();
        self.sender.send.next = self.taking.q.val();
        if self.self_test.val() || self.taking.q.val() {
            self.shown.d.next = self.core.word.val();
        }
        self.led.next = self.shown.q.val() ^ self.leds_low.val();
        self.usb_tx.next = self.sender.tx.val();
    }
}
