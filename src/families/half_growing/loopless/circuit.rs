//! The constant-time half-growing cube, with the model's state in registers.
//!
//! The index is one-hot. It goes to a neighbour at most three below, or through a focus pointer,
//! which never names a level more than two above its own. A level moves at most every third clock, so its
//! comparisons are made a clock ahead. With three digits:
//!
//! ```text
//! word   000  100  110  111  101  001  011  010  020
//! index    2    1    0    1    2    1    0    2    0
//! ```

use num_bigint::BigUint;

use super::model::Shells;
use crate::circuit::cells::*;
use crate::circuit::engine::ending::EarlyEnding;
use crate::circuit::engine::focus::Pointer;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::Code;

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (model, n, bits) = (Shells::at(code.shape(), rank), code.digits(), code.digit_bits());
    let levels = model.levels.all();
    let level = |i: usize| {
        let (own, above) = (levels[i], levels.get(i + 1));
        DigitLevel {
            edge_walker: Static(i == 1),
            slowest: Static(above.is_none()),
            above_value: Wire::new(bits),
            above_shell: Wire::new(bits),
            digit: UpDown::new(bits, own.value),
            largest: UpDown::new(bits, own.shell),
            value: Wire::new(bits),
            shell: Wire::new(bits),
            rising: Flag::new(own.rising),
            outwards: Flag::new(own.growing),
            resizing: Flag::new(own.resizing),
            near_border: Flag::new(own.value == if own.rising { own.shell - 1 } else { 1 }),
            whole: Flag::new(above.is_some_and(|above| above.value == above.shell)),
            full: Flag::new(above.is_some_and(|above| above.shell == own.shell)),
            ..DigitLevel::default()
        }
    };
    Part::new(Cube {
        ports: EnginePorts::new(n, bits),
        digits: Static(n),
        first: UpDown::new(bits, levels[0].value),
        first_rising: Flag::new(levels[0].rising),
        level: (1..n).map(level).collect(),
        pointer: Pointer::all(&model.focus, 2),
        index: Reg::new(Vector::one_hot(n, model.index)),
        turn: Bus::new(n, 1).split(),
        handed: Bus::new(n, 1),
        pointed: (0..3).map(|_| Bus::spaced(if n > 2 { n } else { 0 }, 1, 2..n)).collect(),
        moving: Bus::new(n, 1),
        moved: Reg::zero(n),
        ending: EarlyEnding::new(code, rank),
        ..Cube::default()
    })
}

/// One digit from 1 up, and the shell that its level walks.
#[apply(module)]
#[derive(Default)]
struct DigitLevel {
    /// This is level 1, whose digits move on consecutive clocks.
    edge_walker: Static<bool>,
    slowest: Static<bool>,
    clock: Tick,
    turn: Input,
    /// Digit 0 reaches 0, which ends level 1's shell.
    first_ends: Input,
    below_zero: Input,
    above_value: Wire<In>,
    above_shell: Wire<In>,
    /// The level above changes shell by moving this digit.
    stretched: Input,
    above_growing: Input,
    value: Wire<Out>,
    shell: Wire<Out>,
    growing: Output,
    ascending: Output,
    moves: Output,
    stretches: Output,
    /// An ordinary move, and one that reaches a border.
    steps: Output,
    turns: Output,
    /// The level has walked its last shell for now.
    retires: Output,
    /// The level shrinks to all zeros.
    vanishes: Output,
    digit: UpDown,
    largest: UpDown,
    /// The digit's next ordinary move is upwards.
    rising: Flag,
    /// The next change of shell is outwards.
    outwards: Flag,
    /// The level's next move is a change of shell.
    resizing: Flag,
    /// The next ordinary move reaches 0 or the shell.
    near_border: Flag,
    /// The digit above is its level's largest, so this level walks shell after shell.
    whole: Flag,
    /// This level is in the same shell as the one above.
    full: Flag,
    resizes: Node,
    ends: Node,
    at_border: Node,
}

impl Logic for DigitLevel {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, digit, largest, rising, outwards, resizing, near_border, whole, full);
        self.value.next = self.digit.value.val();
        self.shell.next = self.largest.value.val();
        self.growing.next = self.outwards.q.val();
        self.ascending.next = self.rising.q.val();
        if self.rising.q.val() {
            self.at_border.next = self.value.val() + 1 == self.shell.val();
        } else {
            self.at_border.next = self.value.val() == 1;
        }
        self.near_border.d.next = self.at_border.val();
        self.whole.d.next = self.above_value.val() == self.above_shell.val();
        self.full.d.next = self.shell.val() == self.above_shell.val();

        self.steps.next = self.turn.val() && !self.resizing.q.val();
        self.resizes.next = self.turn.val() && self.resizing.q.val();
        if self.edge_walker.val() {
            self.turns.next = self.steps.val() && self.at_border.val();
            self.ends.next = self.first_ends.val()
                || (self.steps.val() && !self.rising.q.val() && self.value.val() == 1);
        } else {
            self.turns.next = self.steps.val() && self.near_border.q.val();
            self.ends.next = self.turns.val();
        }
        self.retires.next = !self.slowest.val()
            && self.ends.val()
            && (!self.whole.q.val() || (self.growing.val() && self.full.q.val()));
        self.vanishes.next = self.resizes.val() && !self.growing.val() && self.shell.val() == 1;
        self.stretches.next = self.resizes.val() && !self.below_zero.val();
        self.moves.next = self.steps.val()
            || (self.resizes.val() && self.below_zero.val())
            || self.stretched.val();

        self.digit.moves.next = self.moves.val();
        self.largest.moves.next = self.resizes.val() || self.stretched.val();
        if !self.turn.val() {
            self.digit.down.next = !self.above_growing.val();
            self.largest.down.next = !self.above_growing.val();
        } else {
            if self.resizing.q.val() {
                self.digit.down.next = !self.growing.val();
            } else {
                self.digit.down.next = !self.rising.q.val();
            }
            self.largest.down.next = !self.growing.val();
        }
        self.rising.d.next = self.rising.q.val() ^ self.turns.val();
        self.outwards.d.next = self.vanishes.val() || (self.growing.val() && !self.retires.val());
        self.resizing.d.next = self.vanishes.val()
            || (self.ends.val() && !self.retires.val())
            || (self.resizing.q.val() && !self.turn.val());
    }
}

/// Hands the index from level to level, directly or through a focus pointer.
#[apply(module)]
#[derive(Default)]
struct Cube {
    ports: EnginePorts,
    digits: Static<usize>,
    first: UpDown,
    /// Digit 0's next move is upwards.
    first_rising: Flag,
    /// Element `i` is level `i + 1`.
    level: Vec<DigitLevel>,
    /// Element `i` belongs to level `i + 2`.
    pointer: Vec<Pointer>,
    /// One-hot: the level that moves next.
    index: Reg,
    turn: Bus<Local>,
    handed: Bus<Local>,
    /// Element `k`: the pointer that is followed, if it names the level k above its own.
    pointed: Vec<Bus<Local>>,
    first_ends: Node,
    first_tops: Node,
    moving: Bus<Local>,
    /// The digit that the last step changed.
    moved: Reg,
    ending: EarlyEnding,
}

has_ports!(EnginePorts: Cube);

impl Logic for Cube {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, first_rising, index, moved, ending);
        self.turn.next = self.index.q.val();
        self.word[0].next = self.first.value.val();
        self.first_ends.next =
            self.turn[0].val().any() && !self.first_rising.q.val() && self.first.value.val() == 1;
        self.first_tops.next = self.digits.val() > 1
            && self.turn[0].val().any()
            && self.first_rising.q.val()
            && self.first.value.val() + 1 == self.level[0].shell.val();
        self.first_rising.d.next =
            self.first_rising.q.val() ^ (self.first_ends.val() || self.first_tops.val());
        self.moving[0].next =
            (self.digits.val() == 1 || self.turn[0].val().any() || self.level[0].stretches.val())
                .into();
        self.first.moves.next = self.moving[0].val().any();
        self.first.down.next = self.digits.val() > 1
            && ((self.turn[0].val().any() && !self.first_rising.q.val())
                || (!self.turn[0].val().any() && !self.level[0].growing.val()));

        self.handed[0].next =
            (self.turn[0].val().any() && !self.first_ends.val() && !self.first_tops.val()).into();
        for i in 1..self.turn.len() {
            self.level[i - 1].clock.next = self.clock.val();
            self.level[i - 1].turn.next = self.turn[i].val().any();
            self.level[i - 1].first_ends.next = i == 1 && self.first_ends.val();
            self.level[i - 1].below_zero.next = self.word[i - 1].val() == 0;
            self.word[i].next = self.level[i - 1].value.val();
            self.moving[i].next = self.level[i - 1].moves.val().into();
            self.handed[i].next = false.into();
            if i + 1 < self.digits.val() {
                self.level[i - 1].above_value.next = self.level[i].value.val();
                self.level[i - 1].above_shell.next = self.level[i].shell.val();
                self.level[i - 1].above_growing.next = self.level[i].growing.val();
                self.level[i - 1].stretched.next = self.level[i].stretches.val();
            } else {
                self.level[i - 1].above_value.next = 0.into();
                self.level[i - 1].above_shell.next = 0.into();
                self.level[i - 1].above_growing.next = false;
                self.level[i - 1].stretched.next = false;
            }
        }
        for i in 2..self.turn.len() {
            self.pointer[i - 2].clock.next = self.clock.val();
            self.pointer[i - 2].retire.next = self.level[i - 1].retires.val();
            self.pointer[i - 2].taken.next =
                self.level[i - 2].retires.val() || self.level[i - 2].vanishes.val();
            for k in 0..3 {
                self.pointed[k][i - 2].next = (i + k < self.digits.val()
                    && self.pointer[i - 2].target.val() == i + k
                    && (self.level[i - 2].vanishes.val()
                        || (i == 2 && self.level[0].retires.val())))
                .into();
            }
            if i + 1 < self.digits.val() {
                self.pointer[i - 2].above.next = self.pointer[i - 1].target.val();
            } else {
                self.pointer[i - 2].above.next = self.digits.val().into();
            }
        }

        for i in 1..self.turn.len() {
            self.handed[i - 1].next = self.handed[i - 1].val()
                | (self.level[i - 1].moves.val()
                    && self.turn[i].val().any()
                    && !self.level[i - 1].steps.val()
                    && !self.level[i - 1].vanishes.val())
                .to_bits();
            if i == 1 {
                self.handed[0].next = self.handed[0].val()
                    | (self.level[0].turns.val() && self.level[0].ascending.val()).to_bits();
                self.handed[1].next = (self.first_tops.val()
                    || self.level[0].stretches.val()
                    || ((self.first_ends.val() || self.level[0].steps.val())
                        && !self.level[0].retires.val()
                        && !(self.level[0].turns.val() && self.level[0].ascending.val())))
                .into();
            } else {
                self.handed[i - 2].next = self.handed[i - 2].val()
                    | (self.turn[i].val().any() && self.word[i - 1].val() != 0).to_bits();
                if i == 2 {
                    self.handed[1].next = self.handed[1].val()
                        | (self.level[1].steps.val() && self.word[1].val() == 0).to_bits();
                } else {
                    self.handed[i - 3].next = self.handed[i - 3].val()
                        | (self.level[i - 1].steps.val() && self.word[i - 1].val() == 0).to_bits();
                }
            }
        }
        self.index.d.next = self.handed.val()
            | self.pointed[0].val()
            | (self.pointed[1].val() << 1)
            | (self.pointed[2].val() << 2);
        self.moved.d.next = self.moving.val();
        self.ending.word.next = self.word.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ending.last.val();
    }
}
