//! The slow part of the pipelined fully-growing cube: what happens between the runs of pair 0.
//!
//! It is a chain with a stage for each pair from 1 up. A stage knows nothing of rewinding: it takes
//! its pair to be at (0, 0) from the start of a shell. Shells and rings are counted from 0 for ring 1.

use crate::code::Digit;

/// What the digits from 2 up do when all faster ones have finished their route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Event {
    /// The digit that steps, or the first digit of the level that changes shell.
    pub digit: usize,
    pub down: bool,
    pub resizes: bool,
    /// The faster digits are all 0 at this step.
    pub home: bool,
    /// They are at the start of their shell. Otherwise they are at its end.
    pub bounces: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stage {
    /// It is not a pair but the odd digit out, which walks one side in each shell.
    pub is_single: bool,
    pub outwards: bool,
    pub shell: Digit,
    /// The next step: its ring, the sides of that which are done, and the steps done on this side.
    pub ring: Digit,
    pub side: Digit,
    pub along: Digit,
    /// It has no step left in this shell.
    pub ended: bool,
    pub offer: Event,
    /// The offer is that of the stage above.
    passes: bool,
}

impl Stage {
    /// A pair at index `place` of the snail path.
    pub fn pair(place: u64, outwards: bool, shell: Digit) -> Self {
        let corner = |ring: Digit| (2 * ring as u64 + 3).pow(2) - 1;
        let ring_of = |place: u64| place.isqrt().div_ceil(2) as Digit - 1;
        let stage = Self { outwards, shell, ..Self::default() };
        if place == if outwards { corner(shell) } else { 0 } {
            return Self { ended: true, ring: if outwards { shell } else { 0 }, ..stage };
        }
        let ring = ring_of(place + u64::from(outwards));
        let (side, left) = (2 * ring as u64 + 2, corner(ring) - place);
        let done = if outwards { 4 * side - left } else { left };
        Self { ring, side: (done / side) as Digit, along: (done % side) as Digit, ..stage }
    }

    pub fn single(value: Digit, shell: Digit) -> Self {
        let ended = value > shell;
        let along = if ended { 0 } else { shell - value };
        Self {
            is_single: true,
            outwards: true,
            shell,
            ring: shell,
            along,
            ended,
            ..Self::default()
        }
    }

    fn ends_side(&self) -> bool {
        self.along == 2 * self.ring + 1
    }

    fn own_step(&self, digit: usize) -> Event {
        let (backwards, event) = ((self.along % 2 == 1) == self.outwards, Event::default());
        if self.is_single {
            let home = self.ends_side();
            return Event { digit, down: !home, home, bounces: backwards && !home, ..event };
        }
        let crosses = match self.outwards {
            true => self.side == 0 && self.along == 0,
            false => self.side == 3 && self.ends_side(),
        };
        Event {
            digit: digit + usize::from((self.side % 2 == 0) == self.outwards && !crosses),
            down: (self.side < 2) != crosses,
            home: backwards && self.ring == self.shell,
            bounces: backwards && self.ring != self.shell,
            ..event
        }
    }

    fn advance(&mut self) {
        let onwards = if self.outwards { 1 } else { -1 };
        if self.ended {
            self.shell += if self.offer.resizes { onwards } else { 0 };
            (self.outwards, self.ended) = (self.outwards == self.offer.resizes, false);
            self.outwards |= self.is_single;
            self.ring = if self.outwards && !self.is_single { 0 } else { self.shell };
        } else if !self.ends_side() {
            self.along += 1;
        } else if self.is_single {
            (self.along, self.ended) = (0, true);
        } else {
            (self.along, self.side) = (0, (self.side + 1) % 4);
            self.ended = self.side == 0 && self.ring == if self.outwards { self.shell } else { 0 };
            self.ring += if self.side == 0 && !self.ended { onwards } else { 0 };
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Events {
    /// Element `i` is pair `i + 1`. A last one stands for the end: it offers the digit past the slowest.
    pub stages: Vec<Stage>,
}

impl Events {
    pub fn new(mut stages: Vec<Stage>, digits: usize, max: Digit) -> Self {
        let offer = Event { digit: digits, ..Event::default() };
        stages.push(Stage { shell: max - 1, offer, ..Stage::default() });
        let mut events = Self { stages };
        (0..events.stages.len() - 1).rev().for_each(|i| events.prepare(i));
        events
    }

    fn prepare(&mut self, i: usize) {
        let (above, stage) = (self.stages[i + 1], &mut self.stages[i]);
        let resizes = match stage.outwards {
            true => stage.shell != above.shell,
            false => above.offer.home && stage.shell > 0,
        };
        stage.passes = stage.ended && !resizes;
        // The odd digit out does not rewind, so it grows as the pair below it would.
        let level = i + usize::from(!stage.is_single);
        stage.offer = match (stage.ended, resizes) {
            (false, _) => stage.own_step(2 * i + 2),
            (true, true) => Event { digit: 2 * level, resizes, ..Event::default() },
            (true, false) => above.offer,
        };
    }

    pub fn take(&mut self) -> Event {
        let (event, real) = (self.stages[0].offer, self.stages.len() - 1);
        let passing = self.stages.iter().take_while(|stage| stage.passes).count();
        for i in 0..real.min(passing + 1) {
            self.stages[i].advance();
            self.prepare(i);
        }
        event
    }
}
