//! The board's side of the protocol: it obeys the host's messages, and says which line is to be sent.

use super::listener::Listener;
use crate::board::protocol::{COUNT_BITS, ORDERS, Order};
use crate::circuit::cells::*;

/// The most bytes in a burst of results. Any system's serial port can keep that many until they are read.
const BURST_BYTES: usize = 2048;
/// A burst is far shorter than the count's period, so no loss can pass for none.
const MOST_BURST_BITS: u32 = 5;

/// Sets a design's inputs and starts it as the host says, and lets its results out as fast as the host asks.
#[apply(module)]
pub(super) struct Link {
    pub clock: Tick,
    pub rx: Input,
    pub inputs: Wire<Out>,
    /// The design is to be in reset.
    pub holds: Output,
    /// It was a clock ago.
    pub was_held: Input,
    pub result_valid: Input,
    /// A result was on offer a clock ago.
    pub has_result: Output,
    /// A bit for the status, the inputs' names and a result.
    pub offered: Wire<Out>,
    pub taken: Wire<In>,
    pub count: Wire<Out>,
    pub is_greeted: Output,
    pub burst_ends: Output,
    pub is_withdrawn: Output,
    enables: OwnEnables,
    greet: Static<usize>,
    row: Static<usize>,
    go: Static<usize>,
    free: Timing,
    counting: Timing,
    listener: Listener,
    /// The order, the number and the inputs.
    fields: Bus<Local>,
    matches: Equality,
    stepper: Stepper,
    in_burst: Wire<Local>,
    /// The message's number is the count.
    is_next: Flag,
    /// A message to that effect has just come.
    greeting: Flag,
    /// Likewise.
    applying: Flag,
    /// Likewise.
    going: Flag,
    /// The design's inputs.
    applied: Reg,
    /// The host has spoken since the board restarted.
    greeted: Flag,
    /// The design has not been started.
    holding: Flag,
    /// The burst is not over.
    may_send: Flag,
    /// The next result ends it.
    is_last_of_burst: Flag,
    /// The count goes up.
    stepping: Flag,
    /// The rows that were applied and the results that were sent.
    counted: Reg,
    /// The host waits for the status.
    wants_status: Flag,
    /// It waits for the inputs' names.
    wants_names: Flag,
    /// One-hot: the line to send next.
    offering: Reg,
    /// A result was on offer a clock ago.
    seen: Flag,
    /// It was taken then.
    was_taken: Flag,
    /// One was on offer, and not taken, two clocks ago.
    was_waiting: Flag,
    /// The design has broken its handshake.
    withdrawn: Flag,
    wanted: Bus<Local>,
}

impl Link {
    /// A line of a result has so many bytes.
    pub fn new(
        inputs: usize,
        result_bytes: usize,
        clocks_per_bit: u32,
        enables: OwnEnables,
    ) -> Self {
        let burst_bits = (BURST_BYTES / result_bytes).max(1).ilog2().min(MOST_BURST_BITS);
        Self {
            clock: Tick::default(),
            rx: Input::default(),
            inputs: Wire::new(inputs),
            holds: Output::default(),
            was_held: Input::default(),
            result_valid: Input::default(),
            has_result: Output::default(),
            offered: Wire::new(3),
            taken: Wire::new(3),
            count: Wire::new(COUNT_BITS),
            is_greeted: Output::default(),
            burst_ends: Output::default(),
            is_withdrawn: Output::default(),
            greet: Static(Order::Greet as usize),
            row: Static(Order::Row as usize),
            go: Static(Order::Go as usize),
            free: Timing::default(),
            counting: Timing::default(),
            listener: Listener::new(
                ORDERS + COUNT_BITS + inputs,
                clocks_per_bit,
                OwnEnables(enables.0),
            ),
            enables,
            fields: Bus::packed([ORDERS, COUNT_BITS, inputs]).split(),
            matches: Equality::new(COUNT_BITS),
            stepper: Stepper::one_way(COUNT_BITS),
            in_burst: Wire::new(burst_bits as usize),
            is_next: Flag::new(false),
            greeting: Flag::new(false),
            applying: Flag::new(false),
            going: Flag::new(false),
            applied: Reg::zero(inputs).powered(),
            greeted: Flag::new(false),
            holding: Flag::new(true),
            may_send: Flag::new(false),
            is_last_of_burst: Flag::new(false),
            stepping: Flag::new(false),
            counted: Reg::zero(COUNT_BITS).powered(),
            wants_status: Flag::new(false),
            wants_names: Flag::new(false),
            offering: Reg::zero(3),
            seen: Flag::new(false),
            was_taken: Flag::new(false),
            was_waiting: Flag::new(false),
            withdrawn: Flag::new(false),
            wanted: Bus::new(3, 1),
        }
    }
}

impl Logic for Link {
    #[hdl_gen]
    fn update(&mut self) {
        self.free.clk.next = self.clock.clk.val();
        self.free.rst.next = false;
        self.free.enable.next = true;
        self.counting.clk.next = self.clock.clk.val();
        // A result may still be on its way out as a greeting comes.
        self.counting.rst.next = self.wants_names.q.val();
        self.counting.enable.next = true;
        clock!(self, clock, listener, greeting, applying, going, greeted, holding, may_send);
        clock!(self, clock, stepping, wants_status, wants_names, offering, withdrawn);
        clock!(self, free, is_next, is_last_of_burst, seen, was_taken, was_waiting);
        dff_setup!(self, free, applied);
        clock!(self, counting, counted);

        self.listener.rx.next = self.rx.val();
        self.fields.next = self.listener.message.val();
        self.matches.left.next = self.fields[1].val();
        self.matches.right.next = self.counted.q.val();
        self.is_next.d.next = self.matches.same.val();
        self.greeting.d.next =
            self.listener.accepts.val() && self.fields[0].val().get_bit(self.greet.val());
        self.applying.d.next = self.listener.accepts.val()
            && self.fields[0].val().get_bit(self.row.val())
            && self.is_next.q.val()
            && self.greeted.q.val();
        self.going.d.next = self.listener.accepts.val()
            && self.fields[0].val().get_bit(self.go.val())
            && self.is_next.q.val()
            && self.greeted.q.val();
        if self.applying.q.val() {
            self.applied.d.next = self.fields[2].val();
        }
        self.greeted.d.next = self.greeted.q.val() || self.greeting.q.val();
        self.holding.d.next =
            self.greeting.q.val() || (self.holding.q.val() && !self.going.q.val());

        self.stepping.d.next = self.applying.q.val() || self.taken.val().get_bit(2);
        self.stepper.value.next = self.counted.q.val();
        self.stepper.moves.next = self.stepping.q.val();
        self.stepper.down.next = false;
        self.counted.d.next = self.stepper.stepped.val();
        self.in_burst.next = self.counted.q.val().get_bits::<FITTING>(0);
        self.is_last_of_burst.d.next = self.in_burst.val().all();
        // A greeting leaves this as it is, since a design in reset has no result.
        self.may_send.d.next = (self.may_send.q.val() || self.going.q.val())
            && !(self.taken.val().get_bit(2) && self.is_last_of_burst.q.val());

        self.seen.d.next = self.result_valid.val() && !self.was_held.val();
        self.was_taken.d.next = self.taken.val().get_bit(2);
        self.was_waiting.d.next = self.seen.q.val() && !self.was_taken.q.val();
        self.withdrawn.d.next = (self.withdrawn.q.val()
            || (self.was_waiting.q.val() && !self.seen.q.val()))
            && !self.was_held.val();

        self.wants_names.d.next =
            self.greeting.q.val() || (self.wants_names.q.val() && !self.taken.val().get_bit(1));
        self.wants_status.d.next = (self.listener.accepts.val()
            && !self.fields[0].val().get_bit(self.greet.val()))
            || (self.wants_status.q.val() && !self.taken.val().get_bit(0));
        self.wanted[0].next = (self.wants_status.q.val() && !self.wants_names.q.val()).into();
        self.wanted[1].next = self.wants_names.q.val().into();
        self.wanted[2].next = (self.seen.q.val()
            && self.may_send.q.val()
            && !self.wants_status.q.val()
            && !self.wants_names.q.val())
        .into();
        self.offering.d.next = self.wanted.val();

        self.offered.next = self.offering.q.val();
        self.inputs.next = self.applied.q.val();
        self.holds.next = self.holding.q.val();
        self.has_result.next = self.seen.q.val();
        self.count.next = self.counted.q.val();
        self.is_greeted.next = self.greeted.q.val();
        self.burst_ends.next = self.is_last_of_burst.q.val();
        self.is_withdrawn.next = self.withdrawn.q.val();
    }
}
