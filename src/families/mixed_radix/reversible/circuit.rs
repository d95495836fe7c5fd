//! A counter that turns round on any clock, with a flat clock rate. `docs/pipelines.md` explains it.
//!
//! The fastest one or two digits run to and fro between their first word and their last. A slower digit moves
//! only at those two ends, and each tells from the digit below it which end is the nearer. The step at an end swaps
//! the same two values in either direction. So what was worked out for it still holds once it has been made.

use std::ops::Range;

use super::digit::{FastDigit, Place, SlowDigit};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts, width_of};
use crate::circuit::stream::{Brief, Build, LayerKind, Plan, Trait, step_ports};
use crate::code::{Code, Order, bits_for};
use crate::families::mixed_radix::{radices::Radices, reflected::Reflected};
use crate::families::proving::lemmas;
use crate::interface::Role;

const DOWN: &str = Role::Down.name();

/// Steps its fastest digits by `down`, and makes a slower step that has been prepared when they are at an end.
#[apply(module)]
struct Reversible {
    ports: EnginePorts,
    fast: Static<usize>,
    slow: Static<usize>,
    /// The slow digits after the first whose `passes` are looked at all at once.
    near: Static<usize>,
    /// The first of them, or 0 if there is none. Only it has no clock to spare.
    nearest: Static<usize>,
    /// The fast digits, one step from their first word and from their last.
    second: Fixed,
    penultimate: Fixed,
    fast_digit: Vec<FastDigit>,
    slow_digit: Vec<SlowDigit>,
    /// The slow digits have an odd sum, so the fast ones run backwards.
    runs_back: Flag,
    /// The step forwards is a slow digit's.
    ahead: Flag,
    /// The step backwards is.
    behind: Flag,
    /// The step forwards also passes the first slow digit. These two serve the digits that lie far from the fast ones.
    far_ahead: Flag,
    /// The step backwards does.
    far_behind: Flag,
    /// The step into this word did.
    went_beyond: Flag,
    /// A step that passes the first two slow digits would pass the other near ones.
    passes_near: Flag,
    /// Bit i: a step would pass the far digits up to the i-th of them.
    settled: Reg,
    /// Bit i: a step that passes the first slow digit would pass the i after it.
    reached: Reg,
    /// The digit that has just changed.
    moved: Reg,
    /// The step into this word: {new value, value before, position}.
    taken: Reg,
    /// This is the last word.
    ended: Flag,
    down: Node,
    falls: Node,
    /// The step is a slow digit's; not the first slow digit's.
    crosses: Node,
    goes_beyond: Node,
    /// `ahead` and `behind` after this step.
    arrives: Node,
    returns: Node,
    fast_word: Bus<Local>,
    passes: Bus<Local>,
    reaching: Bus<Local>,
    fast_moving: Bus<Local>,
    slow_moving: Bus<Local>,
    fast_shown: Bus<Local>,
    slow_shown: Bus<Local>,
    far_step: Bus<Local>,
    turned: Bus<Local>,
    step: Bus<Local>,
    reported: Bus<Local>,
}

has_ports!(EnginePorts: Reversible);

pub(crate) const KIND: LayerKind = LayerKind::new(
    "reversible",
    lemmas!["src/families/mixed_radix/reversible/lemmas.svh"],
    Build::Engine(engine),
)
.with(
    &[Trait::Wraps, Trait::Encodes, Trait::Reports, Trait::TakesRadix1, Trait::ReplacesAlgorithm],
    &["M", "K", "FAR"],
);

/// The words that these digits go through.
fn period(radices: &[u32]) -> usize {
    radices.iter().map(|&radix| radix as usize).product()
}

/// `code` is a reflected code whose slowest radix other than 1 is even.
pub(crate) fn plan(code: &Code) -> Plan {
    let radices = Radices::of(&code.dense().0);
    let m = radices.len();
    // A digit learns of the nearer end at least a clock early if the digits below have four words.
    let fast = (1..m).find(|&below| period(&radices[..below]) >= 4).unwrap_or(m);
    let far = (fast + 1..m).find(|&j| period(&radices[..j - 1]) >= m - j + 4).unwrap_or(m);
    KIND.plan(&[m, fast, far])
}

fn engine(&Brief { code, encoding, options, .. }: &Brief, plan: &Plan) -> Engine {
    let (n, bits, moving) = (code.digits(), code.digit_bits(), code.moving_digits());
    let (radices, index_bits) = (Radices::of(&code.dense().0), bits_for(n as u64 - 1));
    let [m, fast, far] = ["M", "K", "FAR"].map(|name| plan.engine.number(name));
    let place = |i: usize| Place {
        position: moving[i],
        top: (radices[i] - 1) as _,
        is_slowest: i + 1 == m,
        index_bits,
        encoding,
    };
    let widths = || (0..fast).map(|i| width_of(place(i).top));
    let fast_code = Reflected(Radices::new(&radices[..fast]).expect("they are a code's"));
    let fast_word = |rank: usize| {
        let digits = fast_code.unrank(&rank.into()).into_iter().zip(widths());
        Fixed(Vector::join(digits.map(|(digit, width)| Vector::new(width, digit)).collect()))
    };
    let spread =
        |bits, some: Range<usize>| Bus::spaced(n * bits, bits, moving[some].iter().copied());
    let step = || place(0).step();
    Part::new(Reversible {
        ports: EnginePorts {
            setting: Named::from_iter([(DOWN, Bus::whole(1))]),
            word: Bus::whole(n * bits),
            extra: step_ports(code, options.delta, false),
            ..EnginePorts::new(n, bits)
        },
        fast: Static(fast),
        slow: Static(m - fast),
        near: Static(far.saturating_sub(fast + 1)),
        nearest: Static(usize::from(far > fast + 1)),
        second: fast_word(1),
        penultimate: fast_word(period(&radices[..fast]) - 2),
        fast_digit: (0..fast).map(|i| FastDigit::new(place(i))).collect(),
        slow_digit: (fast..m).map(|i| SlowDigit::new(place(i), place(m - 1))).collect(),
        runs_back: Flag::new(false),
        ahead: Flag::new(false),
        behind: Flag::new(true),
        far_ahead: Flag::new(false),
        far_behind: Flag::new(true),
        went_beyond: Flag::new(false),
        passes_near: Flag::new(true),
        returns: Node::default(),
        settled: Reg::new(!Vector::zero(m - far)),
        reached: Reg::new(!Vector::zero(m - fast)),
        moved: Reg::zero(n),
        taken: Reg::zero(step().width()),
        ended: Flag::new(false),
        down: Node::default(),
        falls: Node::default(),
        crosses: Node::default(),
        goes_beyond: Node::default(),
        arrives: Node::default(),
        fast_word: Bus::packed(widths()),
        passes: Bus::new((m - fast).saturating_sub(1), 1),
        reaching: Bus::new(m - fast, 1),
        fast_moving: spread(1, 0..fast),
        slow_moving: spread(1, fast..m),
        fast_shown: spread(bits, 0..fast),
        slow_shown: spread(bits, fast..m),
        far_step: step().split(),
        turned: step(),
        step: step().split(),
        reported: step().split(),
    })
}

impl Logic for Reversible {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, runs_back, ahead, behind, far_ahead, far_behind);
        clock!(self, clock, went_beyond, passes_near, settled, reached, moved, taken, ended);
        self.down.next = self.setting[DOWN].val().any();
        self.falls.next = self.runs_back.q.val() ^ self.down.val();
        for i in 0..self.fast_digit.len() {
            self.fast_word[i].next = self.fast_digit[i].value.val();
        }
        if self.down.val() {
            self.crosses.next = self.behind.q.val();
            self.arrives.next = self.behind.q.val();
            if self.runs_back.q.val() {
                self.returns.next = self.fast_word.val() == self.penultimate.val();
            } else {
                self.returns.next = self.fast_word.val() == self.second.val();
            }
        } else {
            self.crosses.next = self.ahead.q.val();
            self.returns.next = self.ahead.q.val();
            if self.runs_back.q.val() {
                self.arrives.next = self.fast_word.val() == self.second.val();
            } else {
                self.arrives.next = self.fast_word.val() == self.penultimate.val();
            }
        }
        self.ahead.d.next = self.arrives.val();
        self.behind.d.next = self.returns.val();
        self.runs_back.d.next =
            self.slow.val() > 0 && (self.runs_back.q.val() ^ self.crosses.val());

        self.step.next = 0.into();
        for i in 0..self.fast_digit.len() {
            self.fast_digit[i].clock.next = self.clock.val();
            if i + 1 < self.fast.val() {
                self.fast_digit[i].falls.next =
                    self.falls.val() ^ self.fast_digit[i + 1].value.val().get_bit(0);
                self.fast_digit[i].moves.next = !self.fast_digit[i].at_end.val();
                self.fast_digit[i].wraps.next = false;
                self.fast_moving[i].next = (!self.fast_digit[i].at_end.val()).into();
            } else {
                self.fast_digit[i].falls.next = self.falls.val();
                self.fast_digit[i].moves.next =
                    (i == 0 || self.fast_digit[i - 1].at_end.val()) && !self.crosses.val();
                self.fast_digit[i].wraps.next = self.slow.val() == 0 && self.crosses.val();
                self.fast_moving[i].next = ((i == 0 || self.fast_digit[i - 1].at_end.val())
                    && (self.slow.val() == 0 || !self.crosses.val()))
                .into();
            }
            self.step.next = self.step.val() | self.fast_digit[i].step.val();
            self.fast_shown[i].next = self.fast_digit[i].shown.val();
        }

        if self.slow.val() > 0 {
            self.far_ahead.d.next = self.arrives.val() && self.slow_digit[0].blocked.val();
            self.far_behind.d.next = self.returns.val() && self.slow_digit[0].blocked.val();
            if self.down.val() {
                self.goes_beyond.next = self.far_behind.q.val();
            } else {
                self.goes_beyond.next = self.far_ahead.q.val();
            }
            self.went_beyond.d.next = self.goes_beyond.val();
            for i in 1..self.slow_digit.len() {
                self.passes[i - 1].next = self.slow_digit[i].passes.val().into();
            }
            for i in 0..self.slow_digit.len() {
                self.slow_digit[i].clock.next = self.clock.val();
                if i == 0 {
                    // Digit 0 counts as high from 2 up, so that it has been so for a clock when it reaches its end.
                    self.slow_digit[i].is_high.next =
                        (self.fast_digit[self.fast.val() - 1].value.val() >> (2 - self.fast.val()))
                            .any();
                    self.slow_digit[i].in_reach.next = true;
                    self.slow_digit[i].goes.next = self.crosses.val();
                    self.slow_digit[i].passed.next = false;
                    self.slow_moving[i].next = (self.crosses.val()
                        && (self.slow.val() == 1 || !self.slow_digit[i].passes.val()))
                    .into();
                } else {
                    self.slow_digit[i].is_high.next = self.slow_digit[i - 1].value.val().any();
                    self.slow_digit[i].in_reach.next = self.reached.q.val().get_bit(i - 1);
                    self.slow_digit[i].goes.next = self.goes_beyond.val();
                    self.slow_digit[i].passed.next = i + 1 < self.slow.val()
                        && self.went_beyond.q.val()
                        && self.reached.q.val().get_bit(i);
                    self.slow_moving[i].next = (self.goes_beyond.val()
                        && self.reached.q.val().get_bit(i - 1)
                        && (i + 1 == self.slow.val() || !self.reached.q.val().get_bit(i)))
                    .into();
                }
                if i + 1 < self.slow.val() {
                    self.slow_digit[i].step_above.next = self.slow_digit[i + 1].step.val();
                } else {
                    self.slow_digit[i].step_above.next = 0.into();
                }

                self.slow_shown[i].next = self.slow_digit[i].shown.val();
                if i == 0 {
                    self.reaching[i].next = 1.into();
                } else if i > self.near.val() {
                    self.reaching[i].next = self.reaching[self.nearest.val()].val()
                        & self.passes_near.q.val()
                        & self.settled.q.val().get_bit(i - self.near.val() - 1);
                } else {
                    self.reaching[i].next =
                        self.reaching[i - 1].val() & self.slow_digit[i].passes.val();
                }
            }
            self.passes_near.d.next = true;
            for i in self.nearest.val()..self.near.val() {
                self.passes_near.d.next =
                    self.passes_near.d.val() && self.slow_digit[i + 1].passes.val();
            }
            self.reached.d.next = self.reaching.val();
            self.settled.d.next = (((self.settled.q.val() << 1) | 1)
                & (self.passes.val() >> self.near.val()))
            .get_bits::<FITTING>(0);
            self.ended.d.next = self.arrives.val()
                && self.slow_digit[0].blocked.val()
                && self.reached.q.val().get_bit(self.slow.val() - 1);

            self.moved.d.next = self.fast_moving.val() | self.slow_moving.val();
            self.word.next = self.fast_shown.val() | self.slow_shown.val();

            if self.slow.val() > 1 {
                self.far_step.next = self.slow_digit[1].step.val();
                self.turned[0].next = self.far_step[0].val();
                self.turned[1].next =
                    self.far_step[1].val() ^ (self.far_step[2].val() & self.down.val());
                self.turned[2].next =
                    self.far_step[1].val() ^ (self.far_step[2].val() & !self.down.val());
                self.step.next = self.step.val()
                    | (self.turned.val() & (self.crosses.val() && self.slow_digit[0].passes.val()));
            }
            self.step.next = self.step.val()
                | (self.slow_digit[0].own_step.val()
                    & (self.crosses.val()
                        && (self.slow.val() == 1 || !self.slow_digit[0].passes.val())));
        } else {
            self.ended.d.next = self.arrives.val();
            self.moved.d.next = self.fast_moving.val();
            self.word.next = self.fast_shown.val();
        }

        self.taken.d.next = self.step.val();
        self.reported.next = self.taken.q.val();
        for k in 0..self.extra.len() {
            self.extra[k].next = self.reported[k].val();
        }

        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}
