//! The half-growing cube with a flat clock rate: a one-hot turn that moves at most three levels.
//!
//! With three digits, where turn 0 is a step of level 1 and turn 1 its change of shell. The ports
//! show each word a clock later.
//!
//! ```text
//! word   000  100  110  111  101  001  011  010  020
//! turn     2    1    0    0    2    0    0    2    0
//! ```

use num_bigint::BigUint;

use super::levels::{LevelControl, Shell};
use super::model::TokenPassing;
use super::walker::EdgeWalker;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts, Start};
use crate::circuit::engine::warm_up::warmed;
use crate::circuit::stream::{Build, LayerKind, Trait, lemmas};
use crate::code::Code;
use crate::families::mixed_radix::compact;

pub(crate) const KIND: LayerKind = LayerKind::new(
    "levels",
    lemmas!["src/families/half_growing/pipelined/lemmas.svh"],
    Build::Plain(engine),
)
.with(&[Trait::Announces], &[]);

/// A cube of one digit only counts up.
pub(crate) const ONE_DIGIT: LayerKind = LayerKind::new(
    "one-digit",
    lemmas![
        "src/families/half_growing/pipelined/one_digit.svh",
        "src/families/mixed_radix/digit/lemmas.svh",
        "src/families/mixed_radix/compact/lemmas.svh"
    ],
    Build::Plain(|code, rank| compact::reflected::engine(code, rank, Start::AtOnce)),
);

fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (n, bits) = (code.digits(), code.digit_bits());
    let model = TokenPassing::at(code.shape(), rank);
    let levels = model.levels.all();
    let each_level = || Bus::spaced(if n > 2 { n + 3 } else { 0 }, 1, 2..n);
    let calls = || (0..3).map(|_| each_level()).collect();
    let cube = Cube {
        ports: EnginePorts::new(n, bits).announcing(),
        digits: Static(n),
        max: Fixed::new(bits, model.max),
        max_is_one: Static(model.max == 1),
        digit: levels.iter().map(|level| DelayedCounter::new(bits, level.value)).collect(),
        shell: levels[1..].iter().map(|level| Shell::new(level, bits)).collect(),
        walker: EdgeWalker::new(&model, bits),
        level: (2..n).map(|i| LevelControl::new(&model, i, bits)).collect(),
        turn: Reg::new(Vector::one_hot(n + 1, model.turn)),
        finished: each_level(),
        downwards: calls(),
        upwards: calls(),
        from_edge: Wire::new(n + 3),
        from_near: Wire::new(n - 1),
        from_afar: Wire::new(n + 1),
        from_below: Wire::new(n.saturating_sub(3)),
        from_level_4: Wire::new(n + 1),
        stretched: several(n - 1),
        widened: several(n - 1),
        moving: Bus::new(n, 1),
        moved: Bus::new(n, 1),
        ended: Flag::new(false),
    };
    warmed(Part::new(cube), 1)
}

/// Hands the turn from level to level.
#[apply(module)]
struct Cube {
    ports: EnginePorts,
    digits: Static<usize>,
    max: Fixed,
    max_is_one: Static<bool>,
    digit: Vec<DelayedCounter>,
    /// Element `i` belongs to level `i + 1`.
    shell: Vec<Shell>,
    walker: EdgeWalker,
    /// Element `i` is level `i + 2`.
    level: Vec<LevelControl>,
    /// One-hot: the level that moves next; past the slowest on the last word.
    turn: Reg,
    finished: Bus<Local>,
    /// Element `k`: the levels that hand the turn k + 1 levels down, or up.
    downwards: Vec<Bus<Local>>,
    upwards: Vec<Bus<Local>>,
    from_edge: Wire<Local>,
    /// The levels that are called, by two neighbours each. The last starts at level 4.
    from_near: Wire<Cut>,
    from_afar: Wire<Cut>,
    from_below: Wire<Cut>,
    from_level_4: Wire<Local>,
    /// For each level from 1: the one above changes shell by moving its digit; and would grow.
    stretched: Vec<Node>,
    widened: Vec<Node>,
    moving: Bus<Local>,
    moved: Bus<Local>,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: Cube);

impl Logic for Cube {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, walker, turn, ended);
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.word[j].next = self.digit[j].value.val();
            self.moving[j].next = self.digit[j].changing.val().into();
            self.moved[j].next = self.digit[j].changed.val().into();
        }
        for i in 0..self.level.len() {
            self.finished[i].next = self.level[i].has_finished.val().into();
        }

        self.walker.walks.next = self.turn.q.val().get_bit(0);
        self.walker.resizes.next = self.turn.q.val().get_bit(1);
        self.walker.above_finished.next = self.finished.val().get_bits::<FITTING>(2);
        self.walker.size.next = self.shell[0].size.val();
        self.walker.one.next = self.shell[0].one.val();
        self.walker.growing.next = self.shell[0].growing.val();
        self.walker.vanishes.next = self.shell[0].vanishes.val();
        self.walker.quits.next = self.shell[0].quits.val();
        self.digit[0].moves.next = self.walker.moves[0].val().any();
        self.digit[0].down.next = self.walker.down.val();

        for i in 0..self.level.len() {
            self.level[i].clock.next = self.clock.val();
            self.level[i].turn.next = self.turn.q.val().get_bit(i + 2);
            self.level[i].overtaken.next = (i + 3 < self.digits.val()
                && self.turn.q.val().get_bit(i + 3))
                || (i + 4 < self.digits.val() && self.turn.q.val().get_bit(i + 4));
            self.level[i].above_finished.next = self.finished.val().get_bits::<FITTING>(i + 3);
            self.level[i].value.next = self.digit[i + 2].value.val();
            self.level[i].size.next = self.shell[i + 1].size.val();
            self.level[i].growing.next = self.shell[i + 1].growing.val();
            self.level[i].dwindling.next = self.shell[i + 1].dwindling.val();
            self.level[i].vanishes.next = self.shell[i + 1].vanishes.val();
            self.level[i].quits.next = self.shell[i + 1].quits.val();
            for k in 0..3 {
                self.downwards[k][i].next = self.level[i].calls_below.val().get_bit(k).into();
                self.upwards[k][i].next = self.level[i].calls_above.val().get_bit(k).into();
            }
        }

        for i in 0..self.shell.len() {
            self.shell[i].clock.next = self.clock.val();
            if i + 2 < self.digits.val() {
                self.stretched[i].next = self.level[i].stretches.val();
                self.shell[i].whole.next = self.level[i].is_largest.val();
                self.widened[i].next = self.shell[i + 1].growing.val();
                self.shell[i].above_size.next = self.shell[i + 1].size.val();
                self.shell[i].above_one.next = self.shell[i + 1].one.val();
            } else {
                self.stretched[i].next = false;
                self.shell[i].whole.next = true;
                self.widened[i].next = false;
                self.shell[i].above_size.next = self.max.val();
                self.shell[i].above_one.next = self.max_is_one.val();
            }
            self.shell[i].stretched.next = self.stretched[i].val();
            self.shell[i].above_growing.next = self.widened[i].val();
            if i == 0 {
                self.shell[i].resizes.next = self.turn.q.val().get_bit(1);
                self.shell[i].finishes.next = self.walker.finishes.val();
                self.digit[1].moves.next =
                    self.walker.moves[1].val().any() || self.stretched[i].val();
                self.digit[1].down.next =
                    self.walker.down.val() || (self.stretched[i].val() && !self.widened[i].val());
            } else {
                self.shell[i].resizes.next = self.level[i - 1].resizes.val();
                self.shell[i].finishes.next = self.level[i - 1].finishes.val();
                self.digit[i + 1].moves.next =
                    self.level[i - 1].moves.val() || self.stretched[i].val();
                if self.turn.q.val().get_bit(i + 1) {
                    self.digit[i + 1].down.next = self.level[i - 1].down.val();
                } else {
                    self.digit[i + 1].down.next = !self.widened[i].val();
                }
            }
        }

        self.from_edge.next = self.walker.calls_above.val();
        self.from_near.next = ((self.downwards[0].val() >> 1) | (self.downwards[1].val() >> 2))
            .get_bits::<FITTING>(0);
        // Three levels down from level 2 is level 1's step, as two down is.
        self.from_afar.next = ((self.downwards[2].val() >> 3)
            | self.downwards[2].val().get_bit(2).to_bits()
            | (self.upwards[0].val() << 1))
            .get_bits::<FITTING>(0);
        self.from_below.next =
            ((self.upwards[1].val() >> 2) | (self.upwards[2].val() >> 1)).get_bits::<FITTING>(0);
        self.from_level_4.next = self.from_below.val();
        self.turn.d.next = (self.from_afar.val()
            | self.from_near.val()
            | (self.from_level_4.val() << 4)
            | (self.from_edge.val() << 2)
            | self.walker.calls_itself.val())
        .get_bits::<FITTING>(0);
        self.ended.d.next = self.turn.q.val().get_bit(self.digits.val());
        self.changing.next = self.moving.val();
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
    }
}
