//! Chooses the next ring of the pipelined fully-growing cube, and the step that leads to it.
//!
//! A plan is taken at most every seventh clock, and the next is there two clocks later. The
//! comparisons for the one after that fill the time that is left.
//!
//! | Clock | What happens |
//! | --- | --- |
//! | 0 | `take` is high. The comparisons choose one of the model's moves |
//! | 1 | That move's flag is high, and so is `planning`. The ring and the link take their new values |
//! | 2 | After a landing, `shifting` takes the ring one further out |
//! | 3 to 6 | `limit`, `neighbour` and `target` follow the new ring, and the comparisons follow those |
//!
//! | The model's `Move` | The next ring | Flags besides its own |
//! | --- | --- | --- |
//! | `Shifting` | The same pair's, one further out or in | `crossing` |
//! | `Climbing` | The first of the pair above | |
//! | `Descending` | The last of the pair below | `crossing` |
//! | `Landing` | Pair 0's outermost | `descending`, `crossing` |
//! | `Stepping` | The same, backwards, after the event's step | `following` |
//! | `Growing` | That of the event's pair, in a larger shell | `following` |
//! | `Shrinking` | Pair 0's, in a smaller shell | `following` |
//!
//! The registers `walker`, `leaving` and `ring` hold the model's `Ring`. They drive the ports that have its
//! fields' names: `pair`, `outwards` and `size`.

use super::model::Planner as Start;
use super::stages::{kind, plan};
use crate::circuit::cells::*;

/// Turns the events of the slow pairs into rings.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Planner {
    pub clock: Tick,
    /// The walker begins the planned ring.
    pub take: Input,
    pub offered_digit: Wire<In>,
    pub offered_kind: Wire<In>,
    pub take_event: Output,
    pub pair: Wire<Out>,
    pub outwards: Output,
    pub size: Wire<Out>,
    pub digit: Wire<Out>,
    pub down: Output,
    pub home: Output,
    pub short: Output,
    /// There is one pair, so nothing ever rewinds.
    planar: Static<bool>,
    has_single: Static<bool>,
    single_digit: Fixed,
    /// The bits of `event_kind`.
    down_bit: Static<usize>,
    resizes_bit: Static<usize>,
    home_bit: Static<usize>,
    bounces_bit: Static<usize>,
    /// The digit of the first event that has not been planned for.
    event_digit: Reg,
    /// Its flags.
    event_kind: Reg,
    /// The shell of level 1, from 0.
    shell: Reg,
    /// The pair that walks the ring.
    walker: Reg,
    /// That is pair 0.
    ground: Flag,
    /// It goes entry to corner.
    leaving: Flag,
    /// The ring, from 0.
    ring: Reg,
    /// The step before the ring.
    link: Reg,
    /// That step is down.
    link_down: Flag,
    /// Digit 0 goes to 0 before it, and back after it.
    link_home: Flag,
    /// The rings on both sides of it lack their nearest step.
    link_short: Flag,
    /// This pair's largest ring. A winding one stays inside the shell.
    limit: Reg,
    /// The pair that winds after this one.
    neighbour: Reg,
    /// The event's level, if the unwinding ends with this pair.
    target: Reg,
    /// The ring is the largest.
    at_rim: Flag,
    /// The ring is the first.
    innermost: Flag,
    /// The pair is pair 1.
    lowest: Flag,
    /// No further pair unwinds before the event.
    reached: Flag,
    /// The event's digit is the odd one out.
    single: Flag,
    /// A plan was taken.
    planning: Flag,
    /// The next is this pair's, on an adjacent ring.
    shifting: Flag,
    /// It is for the pair above, which unwinds.
    climbing: Flag,
    /// It is for the pair below, as this one is rewound.
    descending: Flag,
    /// That is pair 0.
    landing: Flag,
    /// The step before it is this pair's own.
    crossing: Flag,
    /// It follows the event.
    following: Flag,
    /// The event is a step.
    stepping: Flag,
    /// The shell grows.
    growing: Flag,
    /// It shrinks.
    shrinking: Flag,
    next_ring: Stepper,
    next_shell: Stepper,
    next_limit: Stepper,
    next_pair: Stepper,
    next_target: Stepper,
    event_resizes: Node,
    event_home: Node,
    event_bounces: Node,
    rim: Equality,
    arrival: Equality,
    /// What comes after a ring that is walked outwards, and after one that is walked inwards.
    shifts_out: CutNode,
    shifts_in: CutNode,
    climbs_out: CutNode,
    climbs_in: CutNode,
    follows_out: CutNode,
    descends: CutNode,
    is_ground_inwards: CutNode,
    is_at_event: CutNode,
    takes_step: CutNode,
    resizes_at_rim: CutNode,
    follows: Node,
    /// The ring after a descent.
    landed: Wire<Cut>,
    event_pair: Wire<Local>,
    widened: Wire<Local>,
    crossed: Wire<Cut>,
    /// The parts of the next plan that are new, and those that stay.
    new_pair: Wire<Cut>,
    same_pair: Wire<Cut>,
    other_link: Wire<Cut>,
    links_down: CutNode,
    grounds: CutNode,
}

impl Planner {
    pub fn new(start: &Start, digits: usize, bits: usize, index_bits: usize) -> Self {
        let pair_bits = index_bits - 1;
        Self {
            offered_digit: Wire::new(index_bits),
            offered_kind: Wire::new(4),
            pair: Wire::new(pair_bits),
            size: Wire::new(bits),
            digit: Wire::new(index_bits),
            down_bit: Static(0),
            resizes_bit: Static(1),
            home_bit: Static(2),
            bounces_bit: Static(3),
            planar: Static(digits < 4),
            has_single: Static(digits % 2 == 1),
            single_digit: Fixed::new(index_bits, digits - 1),
            event_digit: Reg::number(index_bits, start.event.digit),
            event_kind: Reg::new(kind(&start.event)),
            shell: Reg::number(bits, start.shell),
            walker: Reg::number(pair_bits, start.ring.pair),
            ground: Flag::new(start.ring.pair == 0),
            leaving: Flag::new(start.ring.outwards),
            ring: Reg::number(bits, start.ring.size),
            link: Reg::number(index_bits, start.link.digit),
            link_down: Flag::new(start.link.down),
            link_home: Flag::new(start.link.home),
            link_short: Flag::new(start.link.short),
            limit: Reg::zero(bits).derived(),
            neighbour: Reg::zero(pair_bits).derived(),
            target: Reg::zero(pair_bits).derived(),
            at_rim: plan(),
            innermost: plan(),
            lowest: plan(),
            reached: plan(),
            single: plan(),
            next_ring: Stepper::new(bits).roomy(),
            next_shell: Stepper::new(bits),
            next_limit: Stepper::new(bits),
            next_pair: Stepper::new(pair_bits),
            next_target: Stepper::new(pair_bits),
            rim: Equality::new(bits),
            arrival: Equality::new(pair_bits),
            landed: Wire::new(bits),
            event_pair: Wire::new(pair_bits),
            crossed: Wire::new(pair_bits),
            new_pair: Wire::new(pair_bits),
            same_pair: Wire::new(pair_bits),
            other_link: Wire::new(index_bits),
            widened: Wire::new(index_bits),
            ..Self::default()
        }
    }
}

impl Logic for Planner {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, event_digit, event_kind, shell, walker, ground, leaving, ring);
        clock!(self, clock, link, link_down, link_home, link_short);
        clock!(self, clock, limit, neighbour, target, at_rim, innermost, lowest, reached, single);
        clock!(self, clock, planning, shifting, climbing, descending, landing, crossing);
        clock!(self, clock, following, stepping, growing, shrinking);
        self.pair.next = self.walker.q.val();
        self.outwards.next = self.leaving.q.val();
        self.size.next = self.ring.q.val();
        self.digit.next = self.link.q.val();
        self.down.next = self.link_down.q.val();
        self.home.next = self.link_home.q.val();
        self.short.next = self.link_short.q.val();
        self.take_event.next = self.following.q.val();
        self.event_resizes.next = self.event_kind.q.val().get_bit(self.resizes_bit.val());
        self.event_home.next = self.event_kind.q.val().get_bit(self.home_bit.val());
        self.event_bounces.next = self.event_kind.q.val().get_bit(self.bounces_bit.val());
        self.event_pair.next = self.event_digit.q.val().get_bits::<FITTING>(1);

        self.next_limit.value.next = self.shell.q.val();
        self.next_limit.moves.next = !self.ground.q.val();
        self.next_limit.down.next = true;
        self.limit.d.next = self.next_limit.stepped.val();
        self.next_pair.value.next = self.pair.val();
        self.next_pair.moves.next = true;
        self.next_pair.down.next = !self.outwards.val() && !self.ground.q.val();
        self.neighbour.d.next = self.next_pair.stepped.val();
        self.next_target.value.next = self.pair.val();
        self.next_target.moves.next = self.event_bounces.val();
        self.next_target.down.next = false;
        self.target.d.next = self.next_target.stepped.val();
        self.rim.left.next = self.size.val();
        self.rim.right.next = self.limit.q.val();
        self.at_rim.d.next = self.rim.same.val();
        self.innermost.d.next = self.size.val() == 0;
        self.lowest.d.next = self.pair.val() == 1;
        self.arrival.left.next = self.target.q.val();
        self.arrival.right.next = self.event_pair.val();
        self.reached.d.next = self.arrival.same.val();
        self.single.d.next =
            self.has_single.val() && self.event_digit.q.val() == self.single_digit.val();

        self.shifts_out.next = self.outwards.val() && !self.at_rim.q.val();
        self.climbs_out.next = self.outwards.val()
            && self.at_rim.q.val()
            && !self.ground.q.val()
            && !self.reached.q.val();
        self.follows_out.next = self.outwards.val()
            && self.at_rim.q.val()
            && (self.ground.q.val() || self.reached.q.val());
        self.shifts_in.next = !self.outwards.val()
            && !self.innermost.q.val()
            && (!self.ground.q.val() || self.event_home.val());
        self.climbs_in.next = !self.outwards.val()
            && self.ground.q.val()
            && !self.event_home.val()
            && !self.reached.q.val();
        self.is_ground_inwards.next = !self.outwards.val() && self.ground.q.val();
        if self.event_home.val() {
            self.is_at_event.next = self.innermost.q.val();
        } else {
            self.is_at_event.next = self.reached.q.val();
        }
        self.follows.next =
            self.follows_out.val() || (self.is_ground_inwards.val() && self.is_at_event.val());
        self.takes_step.next = self.take.val() && !self.event_resizes.val();
        self.resizes_at_rim.next = self.take.val()
            && self.event_resizes.val()
            && self.outwards.val()
            && self.at_rim.q.val();
        self.descends.next = !self.outwards.val() && !self.ground.q.val() && self.innermost.q.val();
        self.planning.d.next = self.take.val();
        // Pair 0's ring is one beyond the limit of the pair above; and so is its next shell's.
        self.shifting.d.next = (self.take.val() && (self.shifts_out.val() || self.shifts_in.val()))
            || self.landing.q.val()
            || (self.planar.val() && self.growing.q.val());
        self.climbing.d.next = self.take.val() && (self.climbs_out.val() || self.climbs_in.val());
        self.descending.d.next = self.take.val() && self.descends.val();
        self.landing.d.next = self.take.val() && self.descends.val() && self.lowest.q.val();
        self.crossing.d.next = self.take.val()
            && (self.shifts_out.val() || self.shifts_in.val() || self.descends.val());
        self.following.d.next = self.take.val() && self.follows.val();
        self.stepping.d.next = self.takes_step.val() && self.follows.val();
        self.growing.d.next = self.resizes_at_rim.val() && self.ground.q.val();
        self.shrinking.d.next =
            self.resizes_at_rim.val() && !self.ground.q.val() && self.reached.q.val();

        if self.following.q.val() {
            self.event_digit.d.next = self.offered_digit.val();
        } else {
            self.event_digit.d.next = self.event_digit.q.val();
        }
        if self.following.q.val() {
            self.event_kind.d.next = self.offered_kind.val();
        } else {
            self.event_kind.d.next = self.event_kind.q.val();
        }
        self.next_shell.value.next = self.shell.q.val();
        self.next_shell.moves.next = self.growing.q.val() || self.shrinking.q.val();
        self.next_shell.down.next = self.shrinking.q.val();
        self.shell.d.next = self.next_shell.stepped.val();
        self.next_ring.value.next = self.size.val();
        self.next_ring.moves.next = self.shifting.q.val();
        self.next_ring.down.next = !self.outwards.val();
        // A plan is of one kind, so these are one-hot selections.
        self.landed.next = self.limit.q.val() & self.descending.q.val();
        self.ring.d.next =
            (self.next_ring.stepped.val() & !self.climbing.q.val()) | self.landed.val();
        self.new_pair.next =
            self.neighbour.q.val() & (self.climbing.q.val() || self.descending.q.val());
        self.same_pair.next = self.pair.val()
            & !(self.climbing.q.val() || self.descending.q.val() || self.shrinking.q.val());
        self.walker.d.next = self.new_pair.val()
            | (self.event_pair.val() & self.growing.q.val())
            | self.same_pair.val();
        self.grounds.next = self.planar.val() || self.landing.q.val() || self.shrinking.q.val();
        self.ground.d.next = self.grounds.val()
            || (self.ground.q.val() && !self.climbing.q.val() && !self.growing.q.val());
        self.leaving.d.next = self.climbing.q.val()
            || self.landing.q.val()
            || (self.planar.val() && self.growing.q.val())
            || (self.outwards.val() ^ self.following.q.val());
        self.crossed.next = (self.pair.val() & self.crossing.q.val())
            | (self.neighbour.q.val() & self.climbing.q.val());
        self.widened.next = self.crossed.val();
        self.other_link.next = (self.event_digit.q.val() & self.stepping.q.val())
            | (self.digit.val() & !self.planning.q.val());
        self.link.d.next = (self.widened.val() << 1) | self.other_link.val();
        self.links_down.next = (self.crossing.q.val() && !self.outwards.val())
            || (self.stepping.q.val() && self.event_kind.q.val().get_bit(self.down_bit.val()));
        self.link_down.d.next = self.links_down.val()
            || self.shrinking.q.val()
            || (self.down.val() && !self.planning.q.val());
        self.link_home.d.next = (self.stepping.q.val() && self.event_home.val())
            || (self.home.val() && !self.planning.q.val());
        self.link_short.d.next =
            (self.stepping.q.val() && self.event_bounces.val() && !self.single.q.val())
                || (self.short.val() && !self.planning.q.val());
    }
}
