//! The fully-growing successor as logic. A turn passes from the slowest pair down, until it
//! meets a pair whose faster digits are at the end of their route. The model explains the ends.

use num_bigint::BigUint;

use crate::circuit::cells::*;
use crate::circuit::engine::memoryless::{Memoryless, RulePorts};
use crate::circuit::engine::ports::Engine;
use crate::code::Code;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (n, bits) = (code.digits(), code.digit_bits());
    let level = |p| PairRule {
        fastest: Static(p == 0),
        sign: Static(bits - 1),
        a: Wire::new(bits),
        b: Wire::new(bits),
        shell: Wire::new(bits),
        size_a: Wire::new(bits),
        size_b: Wire::new(bits),
        ring: Wire::new(bits),
        ..PairRule::default()
    };
    Memoryless::engine(code, rank, |ports| {
        let (level, slowest) = ((0..n / 2).map(level).collect(), Static(n / 2 - 1));
        Part::new(Descent {
            ports,
            slowest,
            sign: Static(bits - 1),
            level,
            growing: Bus::new(n / 2, 1),
            shrinking: Bus::new(n / 2, 1),
            moving: Bus::new(n, 1),
        })
    })
}

/// Decides for one pair (a, b).
#[apply(module)]
#[derive(Default)]
struct PairRule {
    fastest: Static<bool>,
    sign: Static<usize>,
    turn: Input,
    forwards: Input,
    a: Wire<In>,
    b: Wire<In>,
    /// Digit 0.
    shell: Wire<In>,
    /// The faster digits are all `shell`, at its entry, or one word past its entry.
    lower_flat: Input,
    lower_entry: Input,
    lower_second: Input,
    /// The same, of the digits up to and including this pair.
    flat: Output,
    entry: Output,
    second: Output,
    lower_turn: Output,
    lower_forwards: Output,
    grows: Output,
    shrinks: Output,
    moves: Output,
    moves_b: Output,
    down: Output,
    size_a: Wire<Local>,
    size_b: Wire<Local>,
    ring: Wire<Local>,
    waiting: Node,
    at_end: Node,
    within_shell: Node,
    /// Which sides of its ring the pair is on.
    north: Node,
    west: Node,
    south: Node,
    east: Node,
}

impl Logic for PairRule {
    #[hdl_gen]
    fn update(&mut self) {
        self.size_a.next = self.a.val();
        if self.a.val().get_bit(self.sign.val()) {
            self.size_a.next = !self.a.val() + 1;
        }
        self.size_b.next = self.b.val();
        if self.b.val().get_bit(self.sign.val()) {
            self.size_b.next = !self.b.val() + 1;
        }
        self.ring.next = self.size_b.val();
        if self.size_a.val() > self.size_b.val() {
            self.ring.next = self.size_a.val();
        }
        self.north.next =
            self.size_b.val() >= self.size_a.val() && !self.b.val().get_bit(self.sign.val());
        self.south.next =
            self.size_b.val() >= self.size_a.val() && self.b.val().get_bit(self.sign.val());
        self.west.next =
            self.size_a.val() >= self.size_b.val() && self.a.val().get_bit(self.sign.val());
        self.east.next =
            self.size_a.val() >= self.size_b.val() && !self.a.val().get_bit(self.sign.val());

        self.flat.next = self.lower_flat.val()
            && self.a.val() == self.shell.val()
            && self.b.val() == self.shell.val();
        if self.fastest.val() {
            self.entry.next = self.lower_entry.val() && self.b.val() + 1 == self.shell.val();
            self.second.next = self.b.val() + 2 == self.shell.val();
        } else {
            self.entry.next = self.lower_entry.val()
                && self.a.val() + 1 == self.shell.val()
                && self.b.val() + 1 == self.shell.val();
            self.second.next = self.lower_entry.val()
                && self.a.val() + 2 == self.shell.val()
                && self.b.val() + 1 == self.shell.val();
        }
        self.grows.next = self.turn.val() && self.forwards.val() && self.flat.val();
        self.shrinks.next = self.turn.val() && !self.forwards.val() && self.entry.val();
        self.within_shell.next =
            !self.shell.val().get_bit(self.sign.val()) && self.ring.val() < self.shell.val();
        self.waiting.next = !self.fastest.val()
            && self.lower_entry.val()
            && self.within_shell.val()
            && (self.ring.val() != 0 || !self.forwards.val());
        self.lower_forwards.next =
            self.forwards.val() ^ self.a.val().get_bit(0) ^ self.b.val().get_bit(0);
        if self.lower_forwards.val() {
            self.at_end.next = self.lower_flat.val() && self.ring.val() <= self.shell.val();
        } else {
            self.at_end.next = (self.lower_flat.val() && self.shell.val() == 0)
                || (self.lower_second.val() && self.within_shell.val() && self.ring.val() != 0);
        }
        self.moves.next = self.turn.val()
            && !self.grows.val()
            && !self.shrinks.val()
            && (self.fastest.val() || self.waiting.val() || self.at_end.val());
        self.lower_turn.next =
            self.turn.val() && !self.grows.val() && !self.shrinks.val() && !self.moves.val();

        if self.forwards.val() != self.waiting.val() {
            self.moves_b.next = !self.north.val() && (self.west.val() || !self.south.val());
            self.down.next = !self.north.val() && !self.west.val();
        } else if self.east.val() && !self.north.val() && self.b.val() + 1 != self.a.val() {
            self.moves_b.next = true;
            self.down.next = false;
        } else {
            self.moves_b.next = self.west.val() && !self.south.val();
            self.down.next = !self.south.val();
        }
    }
}

/// Passes the turn down from the slowest pair to the one that moves.
#[apply(module)]
struct Descent {
    ports: RulePorts,
    slowest: Static<usize>,
    sign: Static<usize>,
    level: Vec<PairRule>,
    growing: Bus<Local>,
    shrinking: Bus<Local>,
    moving: Bus<Local>,
}

has_ports!(RulePorts: Descent);

impl Logic for Descent {
    #[hdl_gen]
    fn update(&mut self) {
        for p in 0..self.level.len() {
            self.level[p].turn.next = p == self.slowest.val() || self.level[p + 1].lower_turn.val();
            self.level[p].forwards.next =
                p == self.slowest.val() || self.level[p + 1].lower_forwards.val();
            self.level[p].a.next = self.word[2 * p].val();
            self.level[p].b.next = self.word[2 * p + 1].val();
            self.level[p].shell.next = self.word[0].val();
            if p == 0 {
                self.level[p].lower_flat.next = !self.word[0].val().get_bit(self.sign.val());
                self.level[p].lower_entry.next =
                    !self.word[0].val().get_bit(self.sign.val()) && self.word[0].val() != 0;
                self.level[p].lower_second.next = false;
            } else {
                self.level[p].lower_flat.next = self.level[p - 1].flat.val();
                self.level[p].lower_entry.next = self.level[p - 1].entry.val();
                self.level[p].lower_second.next = self.level[p - 1].second.val();
            }
            self.growing[p].next = self.level[p].grows.val().into();
            self.shrinking[p].next = self.level[p].shrinks.val().into();
            self.moving[2 * p].next =
                (self.level[p].moves.val() && !self.level[p].moves_b.val()).into();
            self.moving[2 * p + 1].next =
                (self.level[p].moves.val() && self.level[p].moves_b.val()).into();
            self.down[2 * p].next = self.level[p].down.val().into();
            self.down[2 * p + 1].next = self.level[p].down.val().into();
        }
        if self.growing.val().any() || self.shrinking.val().any() {
            self.moving[0].next = true.into();
            self.down[0].next = self.shrinking.val().any().into();
        }
        self.moves.next = self.moving.val();
    }
}
