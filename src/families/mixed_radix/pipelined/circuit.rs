//! The engine of truth tables: a prescaler, the K fast digits that it moves, and the slow digits.
//!
//! A carry into the slow digits is announced two words ahead. With radices 3, 3, 3, 3 and K = 2:
//!
//! ```text
//! word      0012  0011  0010  0020  0021  0022  0122
//! moving       1     1     2     1     1     0     1     one-hot: the fast digit that the next step changes
//! warning      0     0     0     1     0     0     0
//! carrying     0     0     0     0     1     0     0
//! ```
//!
//! Slow digits of radix 2 flip at once, so `carrying` tells them. Others need a clock more, and `warning` tells them.
//! `ending` and `ended` follow `warning` in the same way once the slow digits are all at their ends.
//!
//! A core's usual clock enable is `ready && valid && !last`, whose LUT costs a third of the clock rate. With
//! [`Enable::Early`] this engine takes `ready` itself, so it is also enabled while no word is on offer. The flag
//! `halted` is high at those times, and the registers fall into three groups:
//!
//! | Timing | Registers | Enabled by | Reset by | While `halted` |
//! | --- | --- | --- | --- | --- |
//! | `always` | `halted` | Always | `rst` | |
//! | `hidden` | Those that run ahead of the word | `ready` | `halted` | They stay at their start values |
//! | `shown` | Those on the ports, the slow digits and the flags above | `ready` | `rst` | No move reaches them |
//!
//! With the plain enable there is no `halted`, and `hidden` and `shown` are both the engine's own clock.

use num_bigint::BigUint;

use super::digit::{Shape, TableDigit};
use super::first::FirstDigit;
use super::prescaler::Prescaler;
use super::slow::{Beginning, GROUP, SlowBits, SlowDigits, SlowPorts};
use super::sweeps::{Standing, Sweeps, carries};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{
    Brief, Build, Enable, Layer, LayerKind, Lemmas, Plan, Trait, count, lemmas,
};
use crate::code::MAX_DIGITS;
use crate::families::mixed_radix::radices::Radices;
use crate::families::mixed_radix::reflected::counted;

const SWEEPS: Sweeps =
    Sweeps { value: Some(|top, is_odd, moves| if is_odd { top - moves } else { moves }) };

pub(crate) const REFLECTED: LayerKind = kind(
    lemmas![
        "src/families/mixed_radix/pipelined/reflected.svh",
        "src/families/mixed_radix/pipelined/lemmas.svh",
        "src/families/mixed_radix/pipelined/prescaler.svh"
    ],
    |brief, plan| engine(&SWEEPS, brief, &plan.engine),
);

/// For `--count`: a binary engine that starts so many words before its end.
pub(crate) const COUNTER: LayerKind = LayerKind::new(
    "count-luts",
    REFLECTED.lemmas,
    Build::Wrapper(|brief, layer, source| {
        count(brief, source, |words| {
            let code = &counted(&layer.numbers).expect("a code within the limits");
            let rank = &(code.count() - words);
            engine(&SWEEPS, &Brief { code, rank, resets_first: false, ..*brief }, layer)
        })
    }),
)
.with(
    &[Trait::Counts],
    &["COUNTER_RADIX", "COUNTER_DIGITS", "K", "IS_EARLY", "WRAPS", "IS_CODED", "LOW"],
);

/// The engine with one code's sweeps.
pub(crate) const fn kind(lemmas: Lemmas, build: fn(&Brief, &Plan) -> Engine) -> LayerKind {
    LayerKind::new("luts", lemmas, Build::Engine(build))
        .with(&[Trait::Wraps, Trait::Encodes], &["K", "IS_EARLY", "WRAPS", "IS_CODED", "LOW"])
}

/// Moves each digit by carries that were worked out some words ahead.
#[apply(module)]
struct Pipelined {
    ports: EnginePorts,
    is_binary: Static<bool>,
    is_modular: Static<bool>,

    is_early: Static<bool>,
    /// The outputs hold from the last word on.
    stops: Static<bool>,
    /// The three groups of the table above.
    shown: Timing,
    hidden: Timing,
    always: Timing,
    /// The first word is not yet on offer, or the last has been for a clock.
    halted: Reg,
    prescaler: Prescaler,
    first: FirstDigit,
    fast: Vec<TableDigit>,
    slow: Part<SlowPorts>,
    /// The fast digit that the next step changes.
    moving: Reg,
    /// The one that the last step changed.
    moved: Reg,
    /// The third step from now carries into the slow digits.
    warning: Flag,
    /// The second does.
    carrying: Flag,
    /// The next word is the last.
    ending: Flag,
    /// This is the last word.
    ended: Flag,
    /// The last word stays. Synthesis would make an enable of this, with a LUT after `ready`.
    stays: CutNode,
    moves: Wire<Local>,
    fast_word: Bus<Local>,
    changes: Bus<Local>,
}

has_ports!(EnginePorts: Pipelined);

/// K: the fewest digits whose period gives the others time to find their next move. `None` if that leaves no others.
fn prescaled_digits(radices: &[u32]) -> Option<usize> {
    let is_binary = radices.iter().all(|&radix| radix == 2);
    let period = if is_binary { SlowBits::period } else { SlowDigits::period };
    (1..radices.len())
        .find(|&k| radices[..k].iter().product::<u32>() as usize >= period(radices.len() - k))
}

/// `None` if the code is too short for it.
pub(crate) fn plan(kind: LayerKind, Brief { code, rank, request, .. }: &Brief) -> Option<Plan> {
    let radices = Radices::of(code);
    let k = prescaled_digits(&radices)?;
    // Only the fast digits can wait with a step under way.
    let is_early = request.allows(Enable::Early)
        && (0..3u8).all(|words| !carries(&radices, &(*rank + words))[k - 1]);
    let low = Prescaler::low_digits(&radices[..k]);
    let plan = kind.plan(&[k, is_early.into(), request.wraps.into(), request.encodes.into(), low]);
    Some(Plan { enable: if is_early { Enable::Early } else { Enable::Plain }, ..plan })
}

/// `None` unless a count of so many bits suits it.
pub(crate) fn counter(bits: usize) -> Option<Layer> {
    let k = prescaled_digits(&vec![2; bits.min(MAX_DIGITS)]).filter(|_| bits <= MAX_DIGITS)?;
    Some(COUNTER.layer(0, &[2, bits, k, 0, 0, 0, Prescaler::low_digits(&vec![2; k])]))
}

pub(crate) fn engine(sweeps: &Sweeps, brief: &Brief, layer: &Layer) -> Engine {
    let Brief { code, rank, resets_first, .. } = *brief;
    let [is_early, wraps, is_coded] =
        ["IS_EARLY", "WRAPS", "IS_CODED"].map(|it| layer.number(it) > 0);
    let (radices, is_binary) = (&Radices::of(code), code.highest() == 1);
    let (n, k, bits) = (radices.len(), layer.number("K"), code.digit_bits());
    let (next, carries_in) = (rank + 1u8, |words: u8| carries(radices, &(rank + words)));

    let at = |rank: &BigUint| Standing::all(code, radices, &(rank % code.count()));
    let (start, end) = (at(rank), wraps.then(|| at(&(code.count() - 1u8))));
    let bit = Sweeps { value: None };
    let sweeps_of_digits = if is_binary { &bit } else { sweeps };
    let coded = Vec::from_iter(
        (0..n).map(|j| move |value| if is_coded { brief.encoding.digit(j, value) } else { value }),
    );
    let shape = |j: usize| Shape {
        sweeps: sweeps_of_digits,
        radix: radices[j],
        coded: &coded[j],
        start: start[j],
        end: end.as_ref().map(|end| end[j]),
        is_slow: j >= k,
        move_inputs: 1 + u32::from(is_early && j < k),
    };
    let digit = |j: usize| TableDigit::new(&shape(j));
    // Past the last word, digit 0 turns and goes on, unless the first word follows.
    let later = [1u8, 2].map(|words| match wraps || rank + words < code.count() {
        true => at(&(rank + words))[0],
        false => Standing {
            is_odd: radices.places(&(rank + words))[0].sweeps.bit(0),
            ..at(&(code.count() - 1u8))[0]
        },
    });
    let (turning, is_last) = (carries_in(1), start[n - 1].turns);
    let reported = |digits: usize| if layer.kind.has(Trait::Counts) { 0 } else { digits };
    let carries = [start[k - 1].turns, turning[k - 1]];
    let slow =
        Beginning { digits: &start[k..], carries, is_last, wraps, reported: reported(n - k) };
    let mover = start.iter().take_while(|digit| digit.turns).count();
    Part::new(Pipelined {
        ports: EnginePorts {
            word: Bus::packed([k * bits, (n - k) * bits]),
            changed: Wire::new(reported(n)),
            early_enable: Wire::new(is_early.into()),
            ..EnginePorts::default()
        },
        is_binary: Static(is_binary),

        is_modular: Static(sweeps_of_digits.value.is_none()),
        is_early: Static(is_early),
        stops: Static(is_early && !wraps),
        shown: Timing { resets_first: is_early || resets_first, ..Timing::default() },
        hidden: Timing { resets_first, ..Timing::default() },
        always: Timing::default(),
        halted: Reg::number(is_early.into(), is_early),
        prescaler: Prescaler::new(radices, k, &next),
        first: FirstDigit::new(&shape(0), later),
        fast: (1..k).map(digit).collect(),
        slow: match is_binary {
            true => SlowBits::part(&slow, GROUP),
            false => SlowDigits::part(&slow, (k..n).map(digit).collect(), bits),
        },
        moving: Reg::new(Vector::from_bits((0..k).map(|j| j == mover))),
        moved: Reg::zero(reported(k)),
        warning: Flag::new(carries_in(2)[k - 1]),
        carrying: Flag::new(turning[k - 1]),
        ending: Flag::new(turning[n - 1]),
        ended: Flag::new(is_last),
        stays: CutNode::default(),
        moves: Wire::new(k),
        fast_word: Bus::new(k, bits),
        changes: Bus::packed([reported(k), reported(n - k)]),
    })
}

impl Logic for Pipelined {
    #[hdl_gen]
    fn update(&mut self) {
        self.always.clk.next = self.clock.clk.val();
        self.always.rst.next = self.clock.rst.val();
        self.always.enable.next = true;
        self.shown.clk.next = self.clock.clk.val();
        self.shown.rst.next = self.clock.rst.val();
        self.hidden.clk.next = self.clock.clk.val();
        if self.is_early.val() {
            self.shown.enable.next = self.early_enable.val().any();
            self.hidden.rst.next = self.halted.q.val().any();
        } else {
            self.shown.enable.next = self.clock.enable.val();
            self.hidden.rst.next = self.clock.rst.val();
        }
        self.hidden.enable.next = self.shown.enable.val();
        clock!(self, always, halted);
        clock!(self, hidden, prescaler, moving);
        clock!(self, shown, first, slow, moved, warning, carrying, ending, ended);
        self.halted.d.next = (self.stops.val() && self.ended.q.val()).into();

        self.moving.d.next =
            ((self.prescaler.turning.val() << 1) | 1) & !self.prescaler.turning.val();
        self.moves.next = self.moving.q.val() & !self.halted.q.val().any();
        // The last step is digit 0's.
        self.moved.d.next = self.moves.val() | (self.stops.val() && self.ended.q.val()).to_bits();
        self.warning.d.next = self.prescaler.warning.val() && !self.halted.q.val().any();
        self.carrying.d.next = self.warning.q.val();
        self.ending.d.next = self.warning.q.val() && self.slow.are_over.val();
        self.stays.next = self.ended.q.val();
        self.ended.d.next = self.ending.q.val() || (self.stops.val() && self.stays.val());

        self.first.hidden.next = self.hidden.val();
        self.first.holds.next = self.halted.q.val().any();
        if self.is_modular.val() {
            self.first.guide.next = self.prescaler.turning.val().get_bits::<FITTING>(0);
        } else {
            self.first.guide.next = self.prescaler.lowest.val().get_bits::<FITTING>(0);
        }
        self.first.turn.next = self.prescaler.turning_later.val();
        self.first.nearly.next = self.warning.q.val() && self.slow.are_over.val();
        self.first.ending.next = self.ending.q.val();
        self.fast_word[0].next = self.first.value.val();
        for i in 0..self.fast.len() {
            self.fast[i].clock.next = self.shown.val();
            self.fast[i].hidden.next = self.hidden.val();
            self.fast[i].moves.next = self.moves.val().get_bit(i + 1);
            self.fast[i].turn.next = self.prescaler.turning.val().get_bit(i + 1);
            self.fast[i].wraps.next = self.ended.q.val();
            self.fast_word[i + 1].next = self.fast[i].value.val();
        }
        if self.is_binary.val() {
            self.slow.warning.next = self.carrying.q.val();
        } else {
            self.slow.warning.next = self.warning.q.val();
        }

        self.slow.ending.next = self.ending.q.val();

        self.word[0].next = self.fast_word.val();
        self.word[1].next = self.slow.word.val();
        self.changes[0].next = self.moved.q.val();
        self.changes[1].next = self.slow.changed.val();
        self.changed.next = self.changes.val();
        self.last.next = self.ended.q.val();
    }
}
