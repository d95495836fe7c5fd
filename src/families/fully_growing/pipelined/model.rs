//! The fully-growing cube as a sequence of rings, with one step or three between each two.
//!
//! Every ring of the snail path is at least six steps, so whoever chooses the rings has time. A
//! *planner* chooses them from the events of the slow pairs, and a *walker* makes their steps.

use num_bigint::BigUint;

use super::events::{Event, Events, Stage};
use crate::code::blocks::Model;
use crate::code::{Code, Digit, Step};
use crate::families::fully_growing::snail;
use crate::families::fully_growing::snail::Pair;

/// One pair's walk between the entry of a ring and its corner.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ring {
    pub pair: usize,
    pub outwards: bool,
    /// 0 for ring 1.
    pub size: Digit,
}

impl Ring {
    /// The steps on its `side`th side. The side that touches the entry has one less.
    pub fn steps(&self, side: usize) -> Digit {
        2 * self.size + 2 - Digit::from(side == if self.outwards { 0 } else { 3 })
    }
}

/// The step before a ring.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub digit: usize,
    pub down: bool,
    /// Digit 0 goes to 0 before it, and back to 1 after it.
    pub home: bool,
    /// The rings on both sides of it lack their nearest step.
    pub short: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Planner {
    pub link: Link,
    pub ring: Ring,
    /// That of level 1, as a ring's size.
    pub shell: Digit,
    /// The first event that has not been planned for.
    pub event: Event,
    pub events: Events,
    digits: usize,
}

/// How the next ring follows from this one. The circuit has a flag for each.
enum Move {
    Shifting,
    Climbing,
    Descending,
    Landing,
    Stepping,
    Growing,
    Shrinking,
}

impl Planner {
    fn next_move(&self) -> Move {
        let (Ring { pair, outwards, size }, event) = (self.ring, self.event);
        let at_rim = size + Digit::from(pair > 0) == self.shell;
        let reached = pair + usize::from(event.bounces) == event.digit / 2;
        match (outwards, pair) {
            (true, _) if !at_rim => Move::Shifting,
            (false, _) if size > 0 && (pair > 0 || event.home) => Move::Shifting,
            (false, 1) => Move::Landing,
            (false, 2..) => Move::Descending,
            (false, 0) if !event.home && !reached => Move::Climbing,
            (true, 1..) if !reached => Move::Climbing,
            _ if !event.resizes => Move::Stepping,
            (_, 0) => Move::Growing,
            _ => Move::Shrinking,
        }
    }

    fn take_event(&mut self) -> Event {
        std::mem::replace(&mut self.event, self.events.take())
    }

    fn advance(&mut self) {
        let Ring { pair, outwards, size } = self.ring;
        let step_of = |pair: usize, down| Link { digit: 2 * pair, down, ..Link::default() };
        let ring = |pair, outwards, size| Ring { pair, outwards, size };
        (self.link, self.ring) = match self.next_move() {
            Move::Shifting => (
                step_of(pair, !outwards),
                ring(pair, outwards, size + if outwards { 1 } else { -1 }),
            ),
            Move::Climbing => (step_of(pair + 1, false), ring(pair + 1, true, 0)),
            Move::Descending => (step_of(pair, true), ring(pair - 1, false, self.shell - 1)),
            Move::Landing => (step_of(1, true), ring(0, true, self.shell)),
            Move::Stepping => {
                let Event { digit, down, home, bounces, .. } = self.take_event();
                // Under the odd digit out, the pairs go all the way to the start of their shell.
                let is_single = self.digits % 2 == 1 && digit + 1 == self.digits;
                (
                    Link { digit, down, home, short: bounces && !is_single },
                    ring(pair, !outwards, size),
                )
            }
            Move::Growing => {
                self.shell += 1;
                match self.take_event().digit / 2 {
                    0 => (step_of(0, false), ring(0, outwards, self.shell)),
                    pair => (step_of(0, false), ring(pair, false, size)),
                }
            }
            Move::Shrinking => {
                self.take_event();
                self.shell -= 1;
                (step_of(0, true), ring(0, false, size))
            }
        };
    }
}

/// Which step the walker makes next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Leg {
    Side(usize),
    Enter,
    Link,
    Leave,
}

#[derive(Clone, Debug)]
pub(crate) struct Rings {
    pub word: Vec<Digit>,
    pub ring: Ring,
    pub leg: Leg,
    /// The steps that are left on this side.
    pub left: Digit,
    /// One ring ahead.
    pub planner: Planner,
}

impl Rings {
    /// For two digits or more, and a max of 1 or more.
    pub fn at(code: &Code, rank: &BigUint) -> Self {
        let word = code.order().unrank(rank);
        let pairs: Vec<Pair> = word.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect();
        let shell_of =
            |digits: usize| word[..digits].iter().map(|digit| digit.abs() - 1).fold(0, Digit::max);
        let at_entry = 1 + word[1..].iter().take_while(|&&digit| digit == word[0] - 1).count();
        let is_wound =
            |&p: &usize| at_entry >= 2 * p && (1..word[0]).contains(&snail::ring(pairs[p]));
        let wound = (1..pairs.len()).rfind(is_wound).unwrap_or(0);

        let (mut stages, mut forwards) = (vec![], true);
        if let [single] = word[2 * pairs.len()..] {
            let stage = Stage::single(single, shell_of(word.len()));
            forwards = stage.along % 2 == 0;
            stages.push(stage);
        }
        for p in (1..pairs.len()).rev() {
            let place = if p > wound { snail::index(pairs[p]) } else { 0 };
            stages.push(Stage::pair(place, forwards, shell_of(2 * p + 2)));
            forwards = forwards == place.is_multiple_of(2);
        }
        stages.reverse();
        let mut events = Events::new(stages, word.len(), code.highest());
        let (shell, size) = (events.stages[0].shell, snail::ring(pairs[wound]) - 1);
        let ring = Ring { pair: wound, outwards: forwards == (wound == 0), size: size.max(0) };
        let link = Link { home: true, ..Link::default() };
        let planner =
            Planner { link, ring, shell, event: events.take(), events, digits: word.len() };
        let mut model = Self { word, ring, leg: Leg::Leave, left: 1, planner };
        if size >= 0 {
            model.planner.advance();
            model.place(pairs[wound]);
        } else if !forwards {
            model.planner.advance();
            model.leg = Leg::Link;
        }
        model
    }

    /// Puts the walker where its ring has `pair`.
    fn place(&mut self, pair: Pair) {
        let to_corner = snail::index([self.ring.size + 1; 2]) - snail::index(pair);
        let mut done =
            if self.ring.outwards { 8 * self.ring.size as u64 + 7 - to_corner } else { to_corner };
        for side in 0..4 {
            let Some(beyond) = done.checked_sub(self.steps(side) as u64) else {
                return (self.leg, self.left) = (Leg::Side(side), self.steps(side) - done as Digit);
            };
            done = beyond;
        }
        self.leg = self.first_link();
    }

    pub fn steps(&self, side: usize) -> Digit {
        self.ring.steps(side) - Digit::from(side == 3 && self.planner.link.short)
    }

    fn first_link(&self) -> Leg {
        if self.planner.link.home { Leg::Enter } else { Leg::Link }
    }

    fn advance(&mut self) {
        let link = self.planner.link;
        (self.leg, self.left) = match self.leg {
            leg if self.left > 1 => (leg, self.left - 1),
            Leg::Side(3) => (self.first_link(), 1),
            Leg::Side(side) => (Leg::Side(side + 1), self.steps(side + 1)),
            Leg::Enter => (Leg::Link, 1),
            Leg::Link if link.home => (Leg::Leave, 1),
            Leg::Link | Leg::Leave => {
                self.ring = self.planner.ring;
                self.planner.advance();
                (Leg::Side(0), self.ring.steps(0) - Digit::from(link.short))
            }
        };
    }
}

impl Iterator for Rings {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (digit, down) = match self.leg {
            Leg::Side(side) => {
                (2 * self.ring.pair + usize::from((side % 2 == 0) == self.ring.outwards), side < 2)
            }
            Leg::Link => (self.planner.link.digit, self.planner.link.down),
            leg => (0, leg == Leg::Enter),
        };
        let jumps = !down && digit + 1 == self.word.len() && digit % 2 == 0;
        let value = self.word.get_mut(digit)?;
        let step = Step::add(
            digit,
            value,
            if jumps {
                -2 * *value
            } else if down {
                -1
            } else {
                1
            },
        );
        self.advance();
        Some(step)
    }
}

/// A single digit: 0, 1, -1, -2, 2, 3…
#[derive(Clone, Debug)]
pub(crate) struct Lone {
    pub value: Digit,
    /// The rank, modulo 4.
    pub phase: u32,
    max: Digit,
}

impl Lone {
    pub fn at(code: &Code, rank: &BigUint) -> Self {
        let phase = crate::code::small(rank) as u32 % 4;
        Self { value: code.order().unrank(rank)[0], phase, max: code.highest() }
    }
}

impl Iterator for Lone {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let next = [self.value + 1, -self.value, self.value - 1, -self.value][self.phase as usize];
        (next.abs() <= self.max).then(|| {
            self.phase = (self.phase + 1) % 4;
            Step::set(0, &mut self.value, next)
        })
    }
}

pub(crate) fn model(code: &Code, rank: &BigUint) -> Model {
    if code.digits() == 1 {
        Box::new(Lone::at(code, rank))
    } else {
        Box::new(Rings::at(code, rank))
    }
}
