//! The constant-time fully-growing cube, with the model's state in registers.
//!
//! The turn is one-hot. It stays, goes to a neighbour, returns to level 0, or leaves level 0
//! through focus pointer 1. Rings change at most every fifth clock, so they are compared a
//! clock ahead. `docs/codes.md` has the invariant and a trace.

use num_bigint::BigUint;

use super::model::{Mode, Snails};
use super::pair::Snail;
use crate::circuit::cells::*;
use crate::circuit::engine::ending::EarlyEnding;
use crate::circuit::engine::focus::Pointer;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{Code, Digit};
use crate::families::fully_growing::snail;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (model, n, bits) = (Snails::at(code.shape(), rank), code.digits(), code.digit_bits());
    let (levels, shell) = (model.levels.all(), model.levels[0].pair[0]);
    let level = |p: usize| {
        let ring = snail::ring(levels[p].pair);
        let above = levels.get(p + 1).map_or(Digit::MAX, |above| snail::ring(above.pair));
        let mode = |mode| Flag::new(levels[p].mode == mode);
        PairLevel {
            fastest: Static(p == 0),
            slowest: Static(p + 1 == levels.len()),
            shell: Wire::new(bits),
            above: Wire::new(bits),
            a: Wire::new(bits),
            b: Wire::new(bits),
            ring: Wire::new(bits),
            pair: Snail::new(bits, &levels[p], p == 0),
            turn: Flag::new(model.index == p),
            rewinding: mode(Mode::Rewind),
            unwinding: mode(Mode::Unwind),
            growing: mode(Mode::Grow),
            shrinking: mode(Mode::Shrink),
            room: Flag::new(above > ring),
            above_home: Flag::new(above == 0),
            covered: Flag::new(above >= if p == 0 { ring } else { shell }),
            last_ring: Flag::new(ring + 1 == shell),
            ..PairLevel::default()
        }
    };
    let will_resize = |p: usize| {
        levels.get(p).is_some_and(|level| matches!(level.mode, Mode::Grow | Mode::Shrink))
    };
    Part::new(Cube {
        ports: EnginePorts::new(n, bits),
        levels: Static(n / 2),
        level: (0..n / 2).map(level).collect(),
        pointer: Pointer::all(&model.focus, 1),
        resizing: Flag::new(will_resize(model.index)),
        awaited: Flag::new(will_resize(model.focus.0[1])),
        named: Bus::new(n / 2, 1),
        shrinking: Bus::new(n / 2, 1),
        returning: Bus::new(n / 2, 1),
        moving: Bus::new(n, 1),
        moved: Reg::zero(n),
        ending: EarlyEnding::new(code, rank),
    })
}

/// One pair of digits, and what its level does with its next turn.
#[apply(module)]
#[derive(Default)]
struct PairLevel {
    fastest: Static<bool>,
    slowest: Static<bool>,
    clock: Tick,
    /// This level has the next turn; and is to rewind.
    called: Input,
    rewind: Input,
    /// For level 0: some level changes shell.
    resize: Input,
    /// Digit 0, and the ring of the pair above.
    shell: Wire<In>,
    above: Wire<In>,
    shell_is_zero: Input,
    shell_is_one: Input,
    a_is_zero: Output,
    a_is_one: Output,
    a: Wire<Out>,
    b: Wire<Out>,
    ring: Wire<Out>,
    moves_a: Output,
    moves_b: Output,
    has_turn: Output,
    /// Its next turn is a change of shell; and that turn is on the next clock.
    will_resize: Output,
    shrinks_next: Output,
    retires: Output,
    rewound: Output,
    /// Who has the next turn, if not this level, the one that a pointer names, or level 0 after a change of shell.
    calls_fastest: Output,
    calls_below: Output,
    calls_above: Output,
    pair: Snail,
    /// The level has the turn.
    turn: Flag,
    /// It is on its way to (0, 0), at the start of a shell.
    rewinding: Flag,
    /// It is on its way out, in a shell that is walked backwards.
    unwinding: Flag,
    /// Its next turn takes it to the next shell.
    growing: Flag,
    /// Its next turn takes it to the shell before.
    shrinking: Flag,
    /// The pair above is on a larger ring.
    room: Flag,
    /// The pair above is at (0, 0).
    above_home: Flag,
    /// The pair above is on this level's shell or beyond.
    covered: Flag,
    /// This pair is on the ring just inside the shell.
    last_ring: Flag,
    /// The level above turns this one round a word before its entry.
    early: Node,
    grows: Node,
    shrinks: Node,
    sweeps: Node,
    topped: Node,
    emptied: Node,
    unwound: Node,
}

impl Logic for PairLevel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, pair, turn, rewinding, unwinding, growing, shrinking, room, above_home,
            covered, last_ring
        );
        self.a.next = self.pair.a.val();
        self.a_is_zero.next = self.pair.a_is_zero.val();
        self.a_is_one.next = self.pair.a_is_one.val();
        self.b.next = self.pair.b.val();
        self.ring.next = self.pair.ring.val();
        self.moves_a.next = self.pair.moves_a.val();
        self.moves_b.next = self.pair.moves_b.val();
        self.pair.resizes.next = self.resize.val();
        self.room.d.next = self.slowest.val() || self.above.val() > self.ring.val();
        self.above_home.d.next = !self.slowest.val() && self.above.val() == 0;
        self.last_ring.d.next = self.ring.val() + 1 == self.shell.val();
        if self.fastest.val() {
            self.covered.d.next = self.slowest.val() || self.above.val() >= self.ring.val();
        } else {
            self.covered.d.next = self.slowest.val() || self.above.val() >= self.shell.val();
        }
        self.early.next = !self.above_home.q.val() && !self.covered.q.val();

        self.grows.next = !self.fastest.val() && self.turn.q.val() && self.growing.q.val();
        self.shrinks.next = !self.fastest.val() && self.turn.q.val() && self.shrinking.q.val();
        self.pair.steps.next = self.turn.q.val() && !(self.grows.val() || self.shrinks.val());
        self.sweeps.next = self.turn.q.val()
            && (self.fastest.val()
                || !(self.rewinding.q.val()
                    || self.unwinding.q.val()
                    || self.growing.q.val()
                    || self.shrinking.q.val()));
        self.topped.next = self.sweeps.val()
            && self.pair.to_corner.val()
            && (self.fastest.val() || self.shell_is_zero.val());
        self.emptied.next = self.sweeps.val() && self.pair.to_home.val();
        self.rewound.next = !self.fastest.val()
            && self.turn.q.val()
            && self.rewinding.q.val()
            && self.pair.to_home.val();
        if self.fastest.val() {
            self.unwound.next = self.turn.q.val()
                && ((self.early.val() && self.pair.near_entry.val())
                    || (self.above_home.q.val() && self.pair.to_entry.val()));
            self.retires.next = self.emptied.val()
                || self.unwound.val()
                || (self.topped.val() && !self.room.q.val());
            self.pair.bounce.next = self.retires.val();
        } else {
            self.unwound.next = self.turn.q.val()
                && self.unwinding.q.val()
                && self.last_ring.q.val()
                && (self.pair.to_corner.val() || (self.early.val() && self.pair.near_corner.val()));
            self.retires.next = (self.topped.val() && !self.room.q.val())
                || (self.emptied.val() && self.shell_is_one.val() && self.above_home.q.val());
            self.pair.bounce.next =
                self.topped.val() || self.emptied.val() || self.rewound.val() || self.unwound.val();
        }

        self.rewinding.d.next = self.rewind.val()
            || (self.grows.val() && !self.shell_is_zero.val())
            || (self.unwound.val() && self.early.val())
            || (self.rewinding.q.val() && !self.rewound.val());
        self.unwinding.d.next = (self.emptied.val() && !self.shell_is_one.val())
            || (self.unwinding.q.val() && !self.unwound.val());
        self.growing.d.next = (self.topped.val() && self.room.q.val())
            || (self.shrinks.val() && self.shell_is_one.val())
            || (self.growing.q.val() && !self.turn.q.val());
        self.shrinking.d.next = (self.unwound.val() && self.covered.q.val())
            || (self.emptied.val() && self.shell_is_one.val() && !self.above_home.q.val())
            || (self.shrinking.q.val() && !self.turn.q.val());

        if self.fastest.val() {
            self.calls_fastest.next = self.turn.q.val() && !self.retires.val();
            self.calls_below.next = false;
            self.calls_above.next = false;
            // Shell 1 has no rewinding, and a level that shrinks from its entry to a corner goes on there.
            self.turn.d.next = self.called.val()
                || (self.resize.val()
                    && (self.a_is_zero.val()
                        || (!self.a_is_one.val()
                            && self.a.val().get_bit(0) != self.b.val().get_bit(0))));
        } else {
            self.calls_below.next = self.rewound.val()
                || (self.sweeps.val()
                    && self.pair.outwards.val()
                        == (self.a.val().get_bit(0) ^ self.b.val().get_bit(0)));
            self.calls_fastest.next = self.sweeps.val()
                && self.pair.outwards.val() != (self.a.val().get_bit(0) ^ self.b.val().get_bit(0));
            self.calls_above.next = (self.unwound.val() && !self.covered.q.val())
                || (self.shrinks.val() && self.shell_is_one.val());
            self.turn.d.next = self.called.val()
                || (self.turn.q.val()
                    && !(self.calls_below.val()
                        || self.calls_fastest.val()
                        || self.calls_above.val()
                        || self.shrinks.val()
                        || (self.grows.val() && self.shell_is_zero.val())));
        }
        self.has_turn.next = self.turn.q.val();
        self.will_resize.next = self.growing.q.val() || self.shrinking.q.val();
        self.shrinks_next.next = !self.fastest.val()
            && self.turn.q.val()
            && self.unwinding.q.val()
            && self.last_ring.q.val()
            && self.covered.q.val()
            && self.pair.to_corner.val();
    }
}

/// Hands the turn from level to level, directly or through a focus pointer.
#[apply(module)]
struct Cube {
    ports: EnginePorts,
    levels: Static<usize>,
    level: Vec<PairLevel>,
    /// Element `p` belongs to level `p + 1`.
    pointer: Vec<Pointer>,
    /// The level that has the turn changes shell.
    resizing: Flag,
    /// So will the one that pointer 1 names. Level 0 takes seven steps before that matters.
    awaited: Flag,
    named: Bus<Local>,
    shrinking: Bus<Local>,
    returning: Bus<Local>,
    moving: Bus<Local>,
    /// The digit that the last step changed.
    moved: Reg,
    ending: EarlyEnding,
}

has_ports!(EnginePorts: Cube);

impl Logic for Cube {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, resizing, awaited, moved, ending);
        for p in 0..self.level.len() {
            self.named[p].next =
                (p > 0 && self.pointer[0].target.val() == p && self.level[p].will_resize.val())
                    .into();
            self.shrinking[p].next = self.level[p].shrinks_next.val().into();
            self.returning[p].next = self.level[p].calls_fastest.val().into();
            self.word[2 * p].next = self.level[p].a.val();
            self.word[2 * p + 1].next = self.level[p].b.val();
            self.moving[2 * p].next = self.level[p].moves_a.val().into();
            self.moving[2 * p + 1].next = self.level[p].moves_b.val().into();
        }
        for p in 0..self.level.len() {
            self.level[p].clock.next = self.clock.val();
            self.level[p].shell.next = self.level[0].a.val();
            self.level[p].shell_is_zero.next = self.level[0].a_is_zero.val();
            self.level[p].shell_is_one.next = self.level[0].a_is_one.val();
            self.level[p].resize.next = p == 0 && self.resizing.q.val();
            self.level[p].rewind.next =
                p + 1 < self.levels.val() && self.level[p + 1].rewound.val();
            self.level[p].called.next = (p + 1 < self.levels.val()
                && self.level[p + 1].calls_below.val())
                || (p == 0 && self.returning.val().any())
                || (p > 0
                    && (self.level[p - 1].calls_above.val()
                        || (self.level[0].retires.val() && self.pointer[0].target.val() == p)));
            if p + 1 < self.levels.val() {
                self.level[p].above.next = self.level[p + 1].ring.val();
            } else {
                self.level[p].above.next = 0.into();
            }
        }
        for p in 1..self.level.len() {
            self.pointer[p - 1].clock.next = self.clock.val();
            self.pointer[p - 1].retire.next = self.level[p].retires.val();
            self.pointer[p - 1].taken.next = self.level[p - 1].retires.val();
            if p + 1 < self.levels.val() {
                self.pointer[p - 1].above.next = self.pointer[p].target.val();
            } else {
                self.pointer[p - 1].above.next = self.levels.val().into();
            }
        }
        self.awaited.d.next = self.named.val().any();
        // After a step above level 1 with all faster digits 0, the level below grows.
        self.resizing.d.next = (self.level[0].retires.val() && self.awaited.q.val())
            || self.shrinking.val().any()
            || (self.levels.val() > 2
                && self.level[0].a_is_zero.val()
                && !(self.resizing.q.val()
                    || self.level[0].has_turn.val()
                    || self.level[1].has_turn.val()));
        self.moved.d.next = self.moving.val();
        self.ending.word.next = self.word.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ending.last.val();
    }
}
