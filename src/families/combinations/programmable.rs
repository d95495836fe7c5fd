//! Subsets whose n and k are loaded at run time.
//!
//! The slowest digit always has the top stage, so each stage keeps its direction, and those below the k-th
//! from the top only pass tokens on. A load fills the chain with blank tokens, which move no digit.
//! The last of them starts the top stage's sweep, of n - k moves.

use num_bigint::BigUint;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use super::model::Token;
use super::shape::{Combinations, Sweep};
use super::stage::{Layout, Stage};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::RESTART;
use crate::circuit::stream::{Build, LayerKind, Plan, Trait};
use crate::code::{Code, bits_for};
use crate::families::hardware::{Load, Programmable, Run};
use crate::families::proving::lemmas;
use crate::interface::Role;

const N: &str = Role::Things.name();
const K: &str = Role::Chosen.name();

pub(super) const PROGRAMMABLE: Programmable = Programmable {
    inputs: &[Role::Things, Role::Chosen],
    range: None,
    reset: |largest, _| {
        let &Combinations { n, k, .. } = largest.shape();
        vec![n.into(), k.into()]
    },
    trial,
    meaning: include_str!("meaning.svh"),
};

/// Mostly shapes that are short enough to reach their ends.
fn trial(largest: &Code, round: usize, random: &mut ChaCha8Rng) -> Load {
    let &Combinations { n: most_n, k: most_k, .. } = largest.shape();
    let k = random.random_range(1..=most_k);
    let n = random.random_range(k..=if round % 8 < 4 { most_n.min(k + 3) } else { most_n });
    let widest = |most: usize| (1 << bits_for(most as u64)) - 1;
    let (n, k) = match round {
        2 => (n, 0),
        6 => (k - 1, k),
        7 => (widest(most_n), k),
        10 => (most_n, widest(most_k)),
        _ => (n, k),
    };
    let code = Code::combinations(n, k).ok().filter(|_| n <= most_n && k <= most_k);
    let run = code.map(|code| Run { rank: BigUint::ZERO, words: code.count(), code });
    Load { values: vec![n.into(), k.into()], run, too_long: false }
}

pub(super) const KIND: LayerKind = LayerKind::new(
    "loaded-chain",
    lemmas!["src/families/combinations/lemmas.svh", "src/families/combinations/loading.svh"],
    Build::Plain(|code, _| engine(code)),
)
.with(&[Trait::TakesRadix1, Trait::ReplacesAlgorithm], &[]);

pub(super) fn plan(code: &Code) -> Plan {
    Plan { setup: code.digits() + 6, ..KIND.plan(&[]) }
}

fn engine(code: &Code) -> Engine {
    let (&Combinations { n, k, .. }, bits) = (code.shape(), code.digit_bits());
    let (n_bits, k_bits) = (Role::Things.width(code), Role::Chosen.width(code));
    let layout = Layout { index: Decoder::width(k + 1), height: bits };
    let sweep = Sweep { ascending: true, bound: 0, jumps: false };
    let [end, blank] = [k, k + 1].map(|digit| Token { digit, jump: false, sweep });
    let index = |j| Index {
        above: Wire::new(bits),
        value: Wire::new(bits),
        chosen: Wire::new(k_bits),
        place: Wire::new(layout.index),
        floor: Fixed::new(bits, j),
        is_even: Fixed((j % 2 == 0).into()),
        stages_above: Fixed::new(layout.index, k - j),
        position: Fixed::new(k_bits + 1, j),
        sign: Static(k_bits),
        margin: Wire::new(k_bits + 1),
        used: Flag::new(true),
        digit_here: Reg::zero(layout.index),
        keeping: Flag::new(true),
        number: Reg::number(bits, j),
        incrementer: Incrementer::new(bits),
        ..Index::default()
    };
    let settings = [(RESTART, 2), (N, n_bits), (K, k_bits)];
    Part::new(LoadedChain {
        ports: EnginePorts {
            setting: settings.into_iter().map(|(name, width)| (name, Bus::whole(width))).collect(),
            empty: Wire::new(1),
            ..EnginePorts::new(k, bits)
        },
        digits: Static(k),
        bounds_things: Static(!(n + 1).is_power_of_two()),
        bounds_chosen: Static(!(k + 1).is_power_of_two()),
        most_things: Fixed::new(n_bits, n),
        most_chosen: Fixed::new(k_bits, k),
        end: Fixed(layout.pack(&end)),
        blank: Fixed::new(layout.index, blank.digit),
        capture: Timing::default(),
        things: Reg::number(n_bits, n),
        chosen: Reg::number(k_bits, k),
        spare: Reg::zero(bits),
        faults: Reg::zero(4),
        refused: Flag::new(false),
        opened: Reg::zero(2),
        feed: Reg::new(layout.pack(&blank)),
        fed: layout.bus().split(),
        stage: (0..k).map(|j| Stage::passing(blank, j, (k - j) % 2 == 1, layout)).collect(),
        checks: Bus::new(4, 1),
        opening: layout.bus(),
        order: layout.bus().split(),
        decoder: Decoder::new(k + 1),
        digit: (0..k).map(index).collect(),
        moved: Bus::new(k, 1),
        ended: Flag::new(false),
    })
}

/// One chosen index, whose direction depends on k, and what the stage of the same number has to know of k.
#[apply(module)]
#[derive(Default)]
struct Index {
    clock: Tick,
    chosen: Wire<In>,
    moves: Input,
    jumps: Input,
    above: Wire<In>,
    value: Wire<Out>,
    changed: Output,
    place: Wire<Out>,
    is_used: Output,
    floor: Fixed,
    position: Fixed,
    sign: Static<usize>,
    margin: Wire<Local>,
    is_even: Fixed,
    stages_above: Fixed,
    /// It is one of the k digits.
    used: Flag,
    /// The digit that the stage has.
    digit_here: Reg,
    /// It is about to move.
    moving: Flag,
    /// Its next value comes from its own.
    keeping: Flag,
    /// It jumps to just under the index above.
    leaping: Flag,
    /// It jumps to its lowest value.
    dropping: Flag,
    /// 1 is added or taken away.
    stepping: Flag,
    /// It is taken away.
    falling: Flag,
    /// It has just moved.
    moved: Flag,
    /// The index.
    number: Reg,
    incrementer: Incrementer,
    ascends: Node,
}

impl Logic for Index {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, used, digit_here, moving, keeping, leaping, dropping, stepping);
        clock!(self, clock, falling, moved, number);
        // Yosys would put part of a comparison on the flip-flop's set input, behind the restart.
        self.margin.next = self.position.val() - self.chosen.val();
        self.used.d.next = self.margin.val().get_bit(self.sign.val());
        self.digit_here.d.next = self.chosen.val() - self.stages_above.val();
        self.ascends.next = self.chosen.val().get_bit(0) == self.is_even.val().any();
        self.moving.d.next = self.moves.val();
        self.keeping.d.next = self.used.q.val() && !self.jumps.val();
        self.leaping.d.next = self.jumps.val() && !self.ascends.val();
        self.dropping.d.next = self.jumps.val() && self.ascends.val();
        self.stepping.d.next = self.moves.val() && !(self.jumps.val() && self.ascends.val());
        self.falling.d.next = self.moves.val() && !self.ascends.val();
        self.moved.d.next = self.moving.q.val();
        self.incrementer.value.next = (self.number.q.val() & self.keeping.q.val())
            | (self.above.val() & self.leaping.q.val())
            | (self.floor.val() & self.dropping.q.val());
        self.incrementer.moves.next = self.stepping.q.val();
        self.incrementer.down.next = self.falling.q.val();
        self.number.d.next = self.incrementer.stepped.val();
        self.value.next = self.number.q.val();
        self.changed.next = self.moved.q.val();
        self.place.next = self.digit_here.q.val();
        self.is_used.next = self.used.q.val();
    }
}

/// A stage for each index that can be chosen, and the word that follows their tokens.
#[apply(module)]
struct LoadedChain {
    ports: EnginePorts,
    digits: Static<usize>,
    /// The inputs can be past their largest values.
    bounds_things: Static<bool>,
    bounds_chosen: Static<bool>,
    most_things: Fixed,
    most_chosen: Fixed,
    end: Fixed,
    blank: Fixed,
    /// A restart takes the settings, or after a reset the largest shape.
    capture: Timing,
    /// The n that was loaded.
    things: Reg,
    /// The k that was loaded.
    chosen: Reg,
    /// Their difference.
    spare: Reg,
    /// The limits that the load breaks.
    faults: Reg,
    /// The load is out of range.
    refused: Flag,
    /// A 1 for each of the first clocks after a load.
    opened: Reg,
    /// The token for the top stage.
    feed: Reg,
    fed: Bus<Local>,
    stage: Vec<Stage>,
    checks: Bus<Local>,
    opening: Bus<Local>,
    order: Bus<Local>,
    decoder: Decoder,
    digit: Vec<Index>,
    moved: Bus<Local>,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: LoadedChain);

impl Logic for LoadedChain {
    #[hdl_gen]
    fn update(&mut self) {
        self.capture.clk.next = self.clock.clk.val();
        self.capture.rst.next = self.setting[RESTART].val().get_bit(0);
        self.capture.enable.next = self.clock.rst.val();
        clock!(self, capture, things, chosen);
        clock!(self, clock, spare, faults, refused, opened, feed, decoder, ended);
        self.things.d.next = self.setting[N].val();
        self.chosen.d.next = self.setting[K].val();
        self.spare.d.next = (self.things.q.val() - self.chosen.q.val()).get_bits::<FITTING>(0);
        self.checks[0].next = (self.chosen.q.val() == 0).into();
        self.checks[1].next = (self.chosen.q.val() > self.things.q.val()).into();
        self.checks[2].next =
            (self.bounds_chosen.val() && self.chosen.q.val() > self.most_chosen.val()).into();
        self.checks[3].next =
            (self.bounds_things.val() && self.things.q.val() > self.most_things.val()).into();
        self.faults.d.next = self.checks.val();
        self.refused.d.next = self.faults.q.val().any();

        self.opened.d.next = (self.opened.q.val() << 1) | 1;
        self.opening[0].next = self.blank.val();
        self.opening[1].next = 0.into();
        self.opening[2].next = self.spare.q.val();
        self.opening[3].next = (self.spare.q.val() == 0 || !self.opened.q.val().any()).into();
        self.opening[4].next = (self.spare.q.val() == 1).into();
        self.opening[5].next = 1.into();
        if self.opened.q.val().get_bit(1) {
            self.feed.d.next = self.end.val();
        } else {
            self.feed.d.next = self.opening.val();
        }

        for j in 0..self.stage.len() {
            self.stage[j].clock.next = self.clock.val();
            self.stage[j].take.next = j == 0 || self.stage[j - 1].take_above.val();
            self.stage[j].place.next = self.digit[j].place.val();
            self.stage[j].idle.next = (!self.digit[self.digits.val() - 1 - j].is_used.val()).into();
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].chosen.next = self.chosen.q.val();
            self.digit[j].moves.next = self.decoder.chosen.val().get_bit(j);
            self.digit[j].jumps.next = self.decoder.lowered.val().get_bit(j);
            if j + 1 < self.digits.val() {
                self.stage[j].above.next = self.stage[j + 1].offer.val();
                self.stage[j].above_bound.next = self.stage[j + 1].bound.val();
                self.digit[j].above.next = self.digit[j + 1].value.val();
            } else {
                self.stage[j].above.next = self.feed.q.val();
                self.stage[j].above_bound.next = self.fed[2].val();
                self.digit[j].above.next = 0.into();
            }
            self.word[j].next = self.digit[j].value.val();
            self.moved[j].next = self.digit[j].changed.val().into();
        }
        self.fed.next = self.feed.q.val();
        self.order.next = self.stage[0].offer.val();
        self.decoder.index.next = self.order[0].val();
        self.decoder.down.next = self.order[1].val().any();
        self.ended.d.next = self.decoder.chosen.val().get_bit(self.digits.val());
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
        self.empty.next = self.refused.q.val().into();
    }
}
