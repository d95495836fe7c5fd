//! The chain of stages for any rule. `docs/pipelines.md` has the reasoning.
//!
//! A bound takes five clocks from a stage's offer: one for the statistics, three for the formula, and one to see whether
//! it is 1. Stage j gives up a token at most every 2^j clocks, so from stage 3 up there is time, and a sixth clock for the statistics' comparisons.
//! Stages 1 and 2 have only the five, of which a formula that needs two leaves one for the comparisons. They get them from queues
//! inside their pipelines, and so run ahead of the ports:
//!
//! | Stages | Are at |
//! | --- | --- |
//! | 0 | The word on the ports |
//! | 1 | Two steps of digits 1 and up after that |
//! | 2 and up | One step of digits 2 and up after that |
//!
//! When digit 0 ends a sweep, it takes a *token*, which says which slower digit moves. The next two tokens wait in
//! the registers `sooner` and `later`, and move up one place each time that one is taken:
//!
//! ```text
//! stage 1 --> later --> sooner --> the ports
//! ```
//!
//! | A token's bit | Is set if |
//! | --- | --- |
//! | 0 | Digit 1 moves |
//! | 1 | Digit 2 moves |
//! | `moves_slower` | A slower digit moves, or none can |
//! | `is_past_end` | None can, so digit 0's sweep is the last |

use super::between::Rule;
use super::evaluator::PipelineCut::{Free, Open, Queue};
use super::evaluator::is_shallow;
use super::frame::Frame;
use super::shape::Ruled;
use super::tally::packed;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::engine::warm_up::warmed;
use crate::circuit::stream::{Brief, Build, LayerKind, Lemmas, Plan, lemmas};
use crate::code::Code;
use crate::families::growth::bounds::Bounds;
use crate::families::growth::pipelined::circuit::Stage;

/// The digits that have a part of their own in the queues. A shorter word gets the plain chain.
const EARLY: usize = 3;
pub(crate) const CHAIN_LEMMAS: Lemmas =
    lemmas!["src/families/growth/max_right/lemmas.svh", "src/circuit/engine/focus.svh"];

pub(crate) const KIND: LayerKind = LayerKind::new(
    "rule-stages",
    lemmas!["src/families/growth/rule/lemmas.svh"],
    Build::Engine(engine),
)
.with(&[], &["NEAR", "IS_SHALLOW"]);

pub(crate) fn plan(code: &Code) -> Plan {
    let stages = code.shape::<Ruled>().moving();
    if stages < EARLY {
        return LayerKind::new("chain", CHAIN_LEMMAS, Build::Plain(super::chain::engine)).plan(&[]);
    }
    // The near stages take so long to end their sweeps that `climbed` has reached the top by then.
    let near = (EARLY..).find(|&it| (1 << it) >= stages + 4).map_or(0, |it: usize| it.min(stages));
    KIND.plan(&[near, is_shallow(code).into()])
}

fn engine(&Brief { code, rank, .. }: &Brief, plan: &Plan) -> Engine {
    let (shape, bits): (&Ruled, _) = (code.shape(), code.digit_bits());
    let (stages, near) = (shape.moving(), plan.engine.number("NEAR"));
    let (word, starts) = shape.locate(rank);
    let now = Frame { shape, word, starts };
    // The word after each of the two tokens that wait, and the word of stages 2 and up.
    let after_one = now.advanced(1);
    let after_two = after_one.advanced(1);
    let upper = after_two.advanced(2);
    let frame = |j: usize| [&now, &after_two, &upper][j.min(2)];
    let rule = |j: usize| {
        let [later, sooner, above] =
            [&after_two.word[1..], &after_one.word[1..], &upper.word[2..]].map(Queue);
        let cuts = match (j, plan.engine.number("IS_SHALLOW") == 1) {
            (1, false) => [Open, Free, later, Free, sooner],
            (1, true) => [Free, later, Free, sooner, Open],
            (2, false) => [Open, Free, Free, Free, above],
            (2, true) => [Free, Free, Free, above, Open],
            _ => [Free; 5],
        };
        let queued = (j == 2).then(|| &upper.word[2..]);
        Rule::new(code, j, cuts, &frame(j).advanced(j).word[j + 1..], queued)
    };
    let shown = |j: usize| Shown {
        pending: Flag::new(upper.word[j] != now.word[j]),
        showing: Flag::new(now.mover(0) == j),
        shown: Reg::number(bits, now.word[j]),
        early: Wire::new(bits),
        value: Wire::new(bits),
        ..Shown::default()
    };

    let ended_from =
        |first: usize| Vector::from_bits((first..stages).map(|j| j < upper.mover(first)));
    let pair = |frame: &Frame| Reg::new(Vector::pack(&frame.word[1..EARLY], bits));
    let (fixed, is_closing) =
        (&now.word[stages..], !now.has_ended(0) && now.advanced(0).has_ended(0));
    let engine = RuleEngine {
        ports: EnginePorts::partly(code.digits(), bits, stages),
        stages: Static(stages),
        near: Static(near),
        initial: Fixed(packed(code, &shape.tally(fixed))),
        slowest_bound: Fixed::new(bits, shape.bound_after(fixed)),
        stage: (0..stages).map(|j| frame(j).stage(j, bits)).collect(),
        rule: (1..stages).map(rule).collect(),
        shown: (EARLY..stages).map(shown).collect(),
        climbed: Reg::new(ended_from(near)),
        nearby: Reg::new(ended_from(2).fitted(near - 2)),
        passes: Reg::new(ended_from(2)),
        taking: Reg::new(Vector::from_bits(
            (2..stages).map(|j| now.has_ended(0) && after_two.has_ended(1) && j <= upper.mover(2)),
        )),
        turning: Reg::new(Vector::from_bits(
            [after_two.has_ended(1), now.mover(1) > 2].map(|it| it && is_closing),
        )),
        from_above: Reg::new(Vector::from_bits([
            after_two.has_ended(2),
            after_two.mover(2) == code.digits(),
        ])),
        sooner: now.next_token(),
        later: after_one.next_token(),
        later_digit: Reg::number(bits, after_two.word[2]),
        sooner_digits: pair(&after_one),
        moves_slower: Static(2),
        is_past_end: Static(3),
        above_moves_slower: Static(0),
        above_is_past_end: Static(1),
        digits: pair(&now),
        moved: Reg::zero(2),
        ended: Flag::new(now.mover(0) == code.digits()),

        far_ends: Bus::new(stages - near, 1),
        near_ends: Bus::new(near - 2, 1),
        leading: Bus::new(near - 2, 1),
        ends: Bus::packed([near - 2, stages - near]),
        kind: Bus::new(4, 1),
        after_a_token: Bus::new(2, 1),
        after_a_move: Bus::new(2, 1),
        is_short: CutNode::default(),
        is_small: CutNode::default(),
        ends_in_two: Wire::new(2),
        top: Static(stages - 3),
        above: Bus::new(2, 1),
        later_digits: Bus::new(2, bits),
        digit: Bus::new(2, bits).split(),
        changes: Bus::new(stages, 1),
    };
    warmed(Part::new(engine), 0)
}

/// Holds a slow digit back until its move has passed through the queues, in which there is never a second.
#[apply(module)]
#[derive(Default)]
struct Shown {
    clock: Tick,
    early: Wire<In>,
    /// Its stage moves.
    moves: Input,
    /// The step after the next is a slow digit's.
    is_due: Input,
    value: Wire<Out>,
    changed: Output,
    /// Its move is in the queues.
    pending: Flag,
    /// That move is the next step.
    showing: Flag,
    /// The digit.
    shown: Reg,
    /// The last step changed it.
    moved: Flag,
}

impl Logic for Shown {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pending, showing, shown, moved);
        self.pending.d.next = self.moves.val() || (self.pending.q.val() && !self.showing.q.val());
        self.showing.d.next = self.pending.q.val() && self.is_due.val();
        if self.showing.q.val() {
            self.shown.d.next = self.early.val();
        } else {
            self.shown.d.next = self.shown.q.val();
        }
        self.moved.d.next = self.showing.q.val();
        self.value.next = self.shown.q.val();
        self.changed.next = self.moved.q.val();
    }
}

/// A stage for each digit, with the rule between neighbours, and queues in front of the two fastest.
#[apply(module)]
struct RuleEngine {
    ports: EnginePorts,
    stages: Static<usize>,
    /// The first stage whose end is passed on one stage a clock.
    near: Static<usize>,
    /// The slowest stage's bit in `passes`.
    top: Static<usize>,
    /// Bits of a token.
    moves_slower: Static<usize>,
    is_past_end: Static<usize>,
    /// The same two in `from_above`.
    above_moves_slower: Static<usize>,
    above_is_past_end: Static<usize>,
    /// The statistics that the slowest stage meets, and its bound.
    initial: Fixed,
    slowest_bound: Fixed,
    stage: Vec<Stage>,
    /// Element `j` gives the bound of stage `j`.
    rule: Vec<Rule>,
    /// For the digits from 3 up.
    shown: Vec<Shown>,
    /// Bit i: the lowest i + 1 far stages have ended their sweeps, as far as that has climbed.
    climbed: Reg,
    /// Bit i: stages 2 to i + 2 had a clock ago, for the near stages.
    nearby: Reg,
    /// The same for all stages, a clock later.
    passes: Reg,
    /// Bit i: stage i + 2 gives up its token.
    taking: Reg,
    /// Stage 0 offers its sweep's last move, and then stage 1 passes; and then a slow digit moves.
    /// These spare stage 0's own flag a load that grows with the digits.
    turning: Reg,
    /// The token that stage 2 gave up last is a slower digit's; it is past the end.
    from_above: Reg,
    /// The next token for stage 0 moves digit 1; digit 2; a slower one; it is past the end.
    sooner: Reg,
    /// The same for the token after it.
    later: Reg,
    /// Digit 2 after both tokens.
    later_digit: Reg,
    /// Digits 2 and 1 after the first.
    sooner_digits: Reg,
    /// Digits 2 and 1.
    digits: Reg,
    /// The last step changed one of those.
    moved: Reg,
    /// This is the last word.
    ended: Flag,

    near_ends: Bus<Local>,
    far_ends: Bus<Local>,
    leading: Bus<Local>,
    ends: Bus<Local>,
    kind: Bus<Local>,
    /// What `turning` asks of the slower stages, on the next clock.
    after_a_token: Bus<Local>,
    after_a_move: Bus<Local>,
    /// Stage 0 begins a sweep that has only one move.
    is_short: CutNode,
    /// Its last move also comes next if it offers a 2. These test the high bits, and the low ones with `after_a_move`.
    is_small: CutNode,
    ends_in_two: Wire<Cut>,
    above: Bus<Local>,
    later_digits: Bus<Local>,
    digit: Bus<Local>,
    changes: Bus<Local>,
}

has_ports!(EnginePorts: RuleEngine);

impl Logic for RuleEngine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, climbed, nearby, passes, taking, turning, moved, ended);
        dff_setup!(self, clock, from_above, sooner, later, later_digit, sooner_digits, digits);
        for j in 0..self.stage.len() {
            self.stage[j].clock.next = self.clock.val();
            if j < 2 {
                self.stage[j].take.next = j == 0 || self.stage[0].passes.val();
            } else {
                self.stage[j].take.next = self.taking.q.val().get_bit(j - 2);
            }
            if j + 1 < self.stages.val() {
                self.stage[j].bound.next = self.rule[j].bound.val();
                self.stage[j].tight.next = self.rule[j].tight.val();
            } else {
                self.stage[j].bound.next = self.slowest_bound.val();
                self.stage[j].tight.next = self.slowest_bound.val() == 1;
            }
        }
        for j in 0..self.rule.len() {
            self.rule[j].clock.next = self.clock.val();
            if j == 0 {
                self.rule[j].take.next = self.stage[0].passes.val();
            } else {
                self.rule[j].take.next = self.taking.q.val().get_bit(j - 1);
            }
            self.rule[j].offer.next = self.stage[j + 1].offer.val();
            self.rule[j].listens.next = self.stage[j + 1].listens.val();
            if j + 2 < self.stages.val() {
                self.rule[j].slower.next = self.rule[j + 1].faster.val();
            } else {
                self.rule[j].slower.next = self.initial.val();
            }
        }

        for i in 0..self.near_ends.len() {
            self.near_ends[i].next = self.stage[i + 2].passes.val().into();
        }
        for i in 0..self.far_ends.len() {
            self.far_ends[i].next = self.stage[self.near.val() + i].passes.val().into();
        }
        self.climbed.d.next = ((self.climbed.q.val() << 1) | 1) & self.far_ends.val();
        for i in 0..self.leading.len() {
            self.leading[i].next = (!self.near_ends.val() << (self.near.val() - 3 - i) == 0).into();
        }
        self.nearby.d.next = self.leading.val();
        self.ends[0].next = self.nearby.q.val();
        self.ends[1].next = self.climbed.q.val() & self.nearby.q.val().get_bit(self.near.val() - 3);
        self.passes.d.next = self.ends.val();
        self.after_a_token[0].next = self.stage[1].closes.val().into();
        self.after_a_token[1].next = self.later.q.val().get_bit(self.moves_slower.val()).into();
        self.after_a_move[0].next = self.stage[1].passes.val().into();
        self.after_a_move[1].next = self.sooner.q.val().get_bit(self.moves_slower.val()).into();
        self.is_short.next = self.stage[0].passes.val() && self.rule[0].tight.val();
        self.is_small.next = self.stage[0].offer.val() >> 2 == 0;
        self.ends_in_two.next = self.after_a_move.val()
            & (self.stage[0].offer.val().get_bit(1) && !self.stage[0].offer.val().get_bit(0));
        self.turning.d.next = (self.after_a_token.val() & self.is_short.val())
            | (self.ends_in_two.val() & self.is_small.val());
        self.taking.d.next = ((self.passes.q.val() << 1) | 1) & self.turning.q.val().get_bit(0);

        self.above[self.above_moves_slower.val()].next = self.stage[2].passes.val().into();
        self.above[self.above_is_past_end.val()].next =
            self.passes.q.val().get_bit(self.top.val()).into();
        if self.taking.q.val().get_bit(0) {
            self.from_above.d.next = self.above.val();
            self.later_digit.d.next = self.stage[2].value.val();
        }
        self.kind[0].next = (!self.stage[1].passes.val()).into();
        self.kind[1].next = (self.stage[1].passes.val()
            && !self.from_above.q.val().get_bit(self.above_moves_slower.val()))
        .into();
        self.kind[self.moves_slower.val()].next = (self.stage[1].passes.val()
            && self.from_above.q.val().get_bit(self.above_moves_slower.val()))
        .into();
        self.kind[self.is_past_end.val()].next = (self.stage[1].passes.val()
            && self.from_above.q.val().get_bit(self.above_is_past_end.val()))
        .into();
        self.later_digits[0].next = self.stage[1].value.val();
        self.later_digits[1].next = self.later_digit.q.val();
        if self.stage[0].passes.val() {
            self.later.d.next = self.kind.val();
            self.sooner.d.next = self.later.q.val();
            self.sooner_digits.d.next = self.later_digits.val();
            self.digits.d.next = self.sooner_digits.q.val();
        }
        self.moved.d.next =
            (self.sooner.q.val() & self.stage[0].passes.val()).get_bits::<FITTING>(0);
        self.ended.d.next =
            self.stage[0].closes.val() && self.sooner.q.val().get_bit(self.is_past_end.val());

        self.word[0].next = self.stage[0].value.val();
        self.changes[0].next = self.stage[0].changed.val().into();
        self.digit.next = self.digits.q.val();
        for j in 1..3 {
            self.word[j].next = self.digit[j - 1].val();
            self.changes[j].next = self.moved.q.val().get_bit(j - 1).into();
        }
        for i in 0..self.shown.len() {
            self.shown[i].clock.next = self.clock.val();
            self.shown[i].early.next = self.stage[i + 3].value.val();
            self.shown[i].moves.next =
                self.taking.q.val().get_bit(i + 1) && !self.stage[i + 3].passes.val();
            self.shown[i].is_due.next = self.turning.q.val().get_bit(1);
            self.word[i + 3].next = self.shown[i].value.val();
            self.changes[i + 3].next = self.shown[i].changed.val().into();
        }
        self.changed.next = self.changes.val();
        self.last.next = self.ended.q.val();
    }
}
