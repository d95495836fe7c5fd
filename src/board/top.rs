//! The board's top level: a subject, paced, shown on the LEDs and sent down the serial line.

use super::clocks::Clocking;
use super::counter::Ticker;
use super::divider::{ClockPorts, divided, from_pll};
use super::sender::Sender;
use super::serial::{BITS_PER_CHARACTER, clocks_per_bit};
use super::subjects::{Subject, SubjectPorts};
use crate::circuit::cells::*;
use crate::error::{Result, refuse};
use crate::target::{Board, Family};

/// What the Verilog calls the clock that the design runs on.
pub(super) const OWN_CLOCK: &str = "source_own";

/// How many lines the board sends in a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rate {
    PerSecond(u32),
    Max,
}

/// How a board is to send.
#[derive(Clone, Copy)]
pub(crate) struct Sending {
    /// By default 4 lines a second, or as many as the serial line carries if those are fewer.
    pub rate: Option<Rate>,
    pub baud: u32,
}

const DEFAULT_RATE: u32 = 4;
/// The least time in reset after power-up. An iCE40's block RAM can read zeros for about 3 µs after configuration.
const WAKING_MICROSECONDS: u32 = 15;

/// For wide registers. An iCE40's router takes an enable through a buffer at the chip's edge, which costs more than a second LUT.
pub(super) fn enables(board: &Board) -> OwnEnables {
    OwnEnables(board.device.family != Family::Ice40)
}

/// A subject, paced, shown on the LEDs and sent down the serial line.
#[apply(module)]
pub(super) struct Top {
    pub clk: Signal<In, Clock>,
    pub restart: Input,
    pub usb_rx: Input,
    pub usb_tx: Output,
    pub led: Wire<Out>,
    paced: Static<bool>,
    button_low: Static<bool>,
    leds_low: Fixed,
    source: Part<ClockPorts>,
    free: Timing,
    warming: Timing,
    powering: Timing,
    run: Timing,
    pacing: Timing,
    subject: Part<SubjectPorts>,
    timer: Ticker,
    sender: Sender,
    /// Fills with ones once the clock is steady. At power-up all flip-flops are 0.
    alive: Reg,
    /// It is not steady yet.
    unsteady: Flag,
    warm_up: Ticker,
    /// Resets everything until the warm-up is over.
    waking: Flag,
    /// Synchronises the button.
    button: Reg,
    /// A press waits here for the end of the line, so that no line is cut short.
    pressed: Flag,
    /// Resets the subject.
    restarting: Flag,
    /// Resets the timer, a clock later.
    restarted: Flag,
    /// It is time for the next line.
    due: Flag,
    /// One-hot: the line that the subject then has a number for.
    wanted: Reg,
    /// One-hot: the line that starts.
    taking: Reg,
    is_taking: Node,
}

impl Top {
    /// `clock` keeps the baud.
    pub fn new(
        Subject { circuit, lines, listens }: Subject,
        board: &Board,
        clock: Clocking,
        sending: Sending,
    ) -> Result<Self> {
        let (clock_hz, Sending { rate, baud }) = (clock.hz(), sending);
        let bit = clocks_per_bit(clock_hz, baud).expect("each of the clock rates keeps the baud");
        let most = clock_hz / bit / BITS_PER_CHARACTER / lines[0].symbols.len() as u32;
        let usual =
            if most < DEFAULT_RATE || listens { Rate::Max } else { Rate::PerSecond(DEFAULT_RATE) };
        let timer = match rate.unwrap_or(usual) {
            Rate::PerSecond(_) if listens => {
                refuse!(
                    "a design with inputs or results sends its lines when the host asks: drop --rate"
                )
            }
            Rate::PerSecond(_) if most == 0 => {
                refuse!("at {baud} baud a line takes over a second: give --rate max")
            }
            Rate::PerSecond(rate) if !(1..=most).contains(&rate) => {
                refuse!(
                    "the serial line cannot carry {rate} of these lines a second: give a rate from 1 to {most}, or max"
                )
            }
            Rate::PerSecond(rate) => Some(Ticker::new(clock_hz / rate)),
            Rate::Max => None,
        };
        Ok(Self {
            clk: Signal::default(),
            restart: Input::default(),
            usb_rx: Input::default(),
            usb_tx: Output::default(),
            led: Wire::new(board.leds),
            paced: Static(timer.is_some()),
            button_low: Static(board.button_low),
            leds_low: Fixed::new(board.leds, board.leds_low),
            source: match clock {
                Clocking::Divided(mhz) => divided(board.mhz() / mhz),
                Clocking::Pll(_) => from_pll(),
            },
            free: Timing::default(),
            warming: Timing::default(),
            powering: Timing::default(),
            run: Timing::default(),
            pacing: Timing::default(),
            subject: circuit,
            timer: timer.unwrap_or_else(|| Ticker::new(2)),
            sender: Sender::new(&lines, bit, enables(board)),
            alive: Reg::zero(8).powered(),
            unsteady: Flag::new(false).powered(),
            warm_up: Ticker::new(clock_hz.div_ceil(1_000_000) * WAKING_MICROSECONDS),
            waking: Flag::new(true).powered(),
            button: Reg::zero(2),
            pressed: Flag::new(false),
            restarting: Flag::new(true),
            restarted: Flag::new(true),
            due: Flag::new(true),
            wanted: Reg::zero(lines.len()),
            taking: Reg::zero(lines.len()),
            is_taking: Node::default(),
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
        self.warming.clk.next = self.source.own.val();
        self.warming.rst.next = self.unsteady.q.val();
        self.warming.enable.next = true;
        self.powering.clk.next = self.source.own.val();
        self.powering.rst.next = self.waking.q.val();
        self.powering.enable.next = true;
        self.run.clk.next = self.source.own.val();
        self.run.rst.next = self.restarting.q.val();
        self.run.enable.next = true;
        self.pacing.clk.next = self.source.own.val();
        self.pacing.rst.next = self.restarted.q.val();
        self.pacing.enable.next = true;
        clock!(self, free, alive, unsteady, restarted);
        clock!(self, warming, warm_up, waking);
        clock!(self, powering, sender, button, pressed, restarting);
        clock!(self, run, subject);
        dff_setup!(self, run, due, wanted, taking);

        self.alive.d.next = (self.alive.q.val() << 1) | self.source.locked.val().to_bits();
        self.unsteady.d.next = !self.alive.q.val().get_bit(7);
        self.waking.d.next = self.waking.q.val() && !self.warm_up.tick.val();
        if self.button_low.val() {
            self.button.d.next = (self.button.q.val() << 1) | (!self.restart.val()).to_bits();
        } else {
            self.button.d.next = (self.button.q.val() << 1) | self.restart.val().to_bits();
        }
        self.pressed.d.next =
            self.button.q.val().get_bit(1) || (self.pressed.q.val() && !self.restarting.q.val());
        self.is_taking.next = self.taking.q.val().any();
        self.restarting.d.next =
            self.pressed.q.val() && !self.sender.busy.val() && !self.is_taking.val();
        self.restarted.d.next = self.restarting.q.val();
        if self.paced.val() {
            clock!(self, pacing, timer);
            self.due.d.next = self.timer.tick.val() || (self.due.q.val() && !self.is_taking.val());
        }
        self.wanted.d.next = self.subject.offered.val() & self.due.q.val();
        self.taking.d.next = self.wanted.q.val()
            & (!self.sender.busy.val() && !self.is_taking.val() && !self.pressed.q.val());
        self.subject.rx.next = self.usb_rx.val();
        self.sender.send.next = self.taking.q.val();
        self.sender.number.next = self.subject.number.val();
        self.subject.taken.next = self.sender.takes.val();
        self.led.next = self.subject.lights.val() ^ self.leds_low.val();
        self.usb_tx.next = self.sender.tx.val();
    }
}
