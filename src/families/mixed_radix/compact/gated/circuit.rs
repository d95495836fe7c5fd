//! The gated engine: K fast digits in levels, and the slow digits, which sleep for most of those digits' period.
//!
//! Each level is enabled only when all faster ones are at their ends. The slow digits are enabled in a
//! *window*: the last period of the lowest levels before the fast digits carry, one word late. In it they find
//! which of them moves next, move it, and clear `changed` again. With a window of 4 words in a period of 16:
//!
//! ```text
//! rank      11  12  13  14  15  16  17
//! upper      0   1   1   1   1   0   0    the levels above the window's are at their ends
//! awake      0   0   1   1   1   1   0
//! warning    0   0   0   1   0   0   0
//! ```
//!
//! `warning` has to rise before the levels could tell, so it comes from a timer. That counts only in the window,
//! which is a whole number of its periods.

use super::layout::{Layout, period};
use super::level::{BitLevel, DigitLevel, LevelPorts};
use super::slow::SlowSweeps;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{Brief, Build, Enable, LayerKind, Lemmas, Plan, Trait};
use crate::code::small;
use crate::families::mixed_radix::compact::circuit::Digits;
use crate::families::mixed_radix::digit::coded::{self, CodedDigit};
use crate::families::mixed_radix::pipelined::slow::{Beginning, SlowBits, SlowPorts};
use crate::families::mixed_radix::pipelined::sweeps::{Standing, carries};
use crate::families::mixed_radix::radices::Radices;

/// The engine with one code's digits.
pub(crate) const fn kind(lemmas: Lemmas, build: fn(&Brief, &Plan) -> Engine) -> LayerKind {
    LayerKind::new("gated", lemmas, Build::Engine(build)).with(
        &[Trait::Wraps, Trait::Encodes],
        &["TIMED", "WINDOW", "K", "IS_EARLY", "WRAPS", "IS_CODED"],
    )
}

/// `None` if the code is too short for it, or if a wrapper would clock the whole word anyway.
pub(crate) fn plan(kind: LayerKind, brief: &Brief) -> Option<Plan> {
    let Brief { code, rank, options, request, .. } = *brief;
    let (radices, is_coded) = (Radices::of(code), options.gray && code.digit_bits() > 1);
    let can_code = request.encodes && code.digit_bits() <= coded::WIDEST;
    // The wrapper that wraps part of a code resets its engine during a stall too, which would open the gates.
    let suits = options.wrap == request.wraps
        && request.allows(Enable::Holding)
        && (!is_coded || can_code)
        && rank + 1u8 < code.count();
    let layout @ Layout { timed, window, fast } = Layout::of(&radices).filter(|_| suits)?;
    // The gates need not wait for `valid` if the first word opens none of them.
    let is_shut = !carries(&radices, rank)[layout.levels(&radices)[0].end - 1]
        && !layout.is_awake(&radices, rank);
    let is_early = request.allows(Enable::Early) && is_shut;
    let plan =
        kind.plan(&[timed, window, fast, is_early.into(), request.wraps.into(), is_coded.into()]);
    Some(Plan { enable: Enable::Holding, ..plan })
}

/// Enables each part of the word only when it has work.
#[apply(module)]
struct Gated {
    ports: EnginePorts,

    is_early: Static<bool>,
    wraps: Static<bool>,
    resets_first: Static<bool>,
    levels: Static<usize>,
    /// The levels whose period the timer has; those whose period the window lasts.
    timed: Static<usize>,
    windowed: Static<usize>,
    /// The clock's enable, which may also be high while no word is on offer.
    is_ready: Node,
    /// Level 0 is at its end. Through this wire, synthesis cannot make other gates from that of level 1.
    first_at_end: Wire<Kept, bool>,
    /// It also resets as the last word is taken, if the first follows.
    lap: Timing,
    second: Timing,
    stir: Timing,
    window: Timing,
    level: Vec<Part<LevelPorts>>,
    slow: Part<SlowPorts>,
    /// A level 0 of three digits needs none.
    timer: Vec<Countdown>,
    is_untimed: Static<bool>,
    is_time: Node,
    /// Bit i: levels 1 to i + 1 are at their ends.
    armed: Reg,
    /// Level 1 was at its end a word ago, so a level above it may be about to move, or have just moved.
    stirring: Flag,
    /// The slow digits are enabled.
    awake: Flag,
    /// The step after the next carries into the slow digits.
    warning: Flag,
    /// This is the last word.
    ended: Flag,
    /// The digit that the last step changed, if it is in level 0 or 1.
    moved: Reg,
    /// The same for the other levels.
    upper_moved: Reg,
    ends: Bus<Local>,
    arming: Bus<Local>,
    moves: Bus<Local>,
    upper_moves: Bus<Local>,
    fast_word: Bus<Local>,
    changes: Bus<Local>,
}

has_ports!(EnginePorts: Gated);

pub(crate) fn engine(digits: Digits, brief: &Brief, plan: &Plan) -> Engine {
    let (Brief { code, rank, encoding, resets_first, .. }, layer) = (*brief, &plan.engine);
    let [timed, window, k] = ["TIMED", "WINDOW", "K"].map(|name| layer.number(name));
    let (radices, bits) = (&Radices::of(code), code.digit_bits());
    let (n, start) = (radices.len(), Standing::all(code, radices, rank));
    let turned = Vec::from_iter((0..n).map(|j| j >= k && start[j].turns));
    let coded = |j: usize| {
        let down = start[j].is_odd != turned[j];
        CodedDigit::part(radices[j], start[j].value, down, &|value| encoding.digit(j, value))
    };
    let mut fast = match layer.number("IS_CODED") {
        0 => digits(code, rank, &turned),
        _ => (0..n).map(coded).collect(),
    };
    let slow = fast.split_off(k);
    let layout = Layout { timed, window, fast: k };
    let levels = layout.levels(radices);
    let level = |(j, digit)| {
        let own = levels.iter().find(|own| own.start == j)?;
        Some(match radices[j] {
            2 => BitLevel::part(&start[own.clone()], bits),
            _ => DigitLevel::part(digit, &start[j], bits),
        })
    };

    let (is_awake, timed_words) = (layout.is_awake(radices, rank), period(&radices[..timed]));
    let timer = small(&(if is_awake { rank + 2u8 } else { 3u8.into() } % timed_words));
    let timer = (levels[0].len() < 3).then(|| Countdown::new(timed_words as u32, timer as u32));
    let is_armed = |to: usize| start[levels[1].start..to].iter().all(|digit| digit.at_end);
    let (is_early, lower) = (layer.number("IS_EARLY") > 0, levels[1].end);
    let carries = [start[k - 1].turns, carries(radices, &(rank + 1u8))[k - 1]];

    let beginning =
        Beginning { digits: &start[k..], carries, is_last: false, wraps: false, reported: n - k };
    let below = |digits: usize| Static(levels.iter().filter(|own| own.start < digits).count());
    let widths = || levels.iter().map(ExactSizeIterator::len);
    Part::new(Gated {
        ports: EnginePorts {
            word: Bus::packed([k * bits, (n - k) * bits]),
            changed: Wire::new(n),
            early_enable: Wire::new(is_early.into()),
            ..EnginePorts::default()
        },

        is_early: Static(is_early),
        wraps: Static(layer.number("WRAPS") > 0),
        resets_first: Static(resets_first),
        levels: below(k),
        timed: below(timed),
        windowed: below(window),
        is_ready: Node::default(),
        first_at_end: Wire::default(),
        lap: Timing::default(),
        second: Timing::default(),
        stir: Timing::default(),
        window: Timing::default(),
        level: fast.into_iter().enumerate().filter_map(level).collect(),
        slow: match code.highest() {
            1 => SlowBits::part(&beginning, n - k),
            _ => SlowSweeps::part(&beginning, slow, bits),
        },
        is_untimed: Static(timer.is_none()),
        timer: timer.into_iter().collect(),
        is_time: Node::default(),
        armed: Reg::new(Vector::from_bits(levels[1..].iter().map(|own| is_armed(own.end)))),
        stirring: Flag::new(is_armed(lower)),
        awake: Flag::new(is_awake),
        warning: Flag::new(carries[1]),
        ended: Flag::new(false),
        moved: Reg::zero(lower),
        upper_moved: Reg::zero(k - lower),
        ends: Bus::new(levels.len(), 1),
        arming: Bus::new(levels.len() - 1, 1),
        moves: Bus::packed(widths().take(2)),
        upper_moves: Bus::packed(widths().skip(2)),
        fast_word: Bus::packed(widths().map(|digits| digits * bits)),
        changes: Bus::packed([lower, k - lower, n - k]),
    })
}

impl Logic for Gated {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.level.len() {
            self.ends[i].next = self.level[i].at_end.val().into();
            self.fast_word[i].next = self.level[i].word.val();
        }
        self.first_at_end.next = self.level[0].at_end.val();
        if self.is_early.val() {
            self.is_ready.next = self.early_enable.val().any();
        } else {
            self.is_ready.next = self.clock.enable.val();
        }
        self.lap.clk.next = self.clock.clk.val();
        self.lap.rst.next = self.clock.rst.val()
            || (self.wraps.val()
                && self.ended.q.val()
                && (!self.resets_first.val() || self.clock.enable.val()));
        self.lap.enable.next = self.clock.enable.val();
        self.second.clk.next = self.clock.clk.val();
        self.second.rst.next = self.lap.rst.val();
        self.second.enable.next =
            self.clock.rst.val() || (self.is_ready.val() && self.first_at_end.val());
        self.stir.clk.next = self.clock.clk.val();
        self.stir.rst.next = self.lap.rst.val();
        self.stir.enable.next =
            self.clock.rst.val() || (self.is_ready.val() && self.stirring.q.val());
        self.window.clk.next = self.clock.clk.val();
        self.window.rst.next = self.lap.rst.val();
        self.window.enable.next =
            self.clock.rst.val() || (self.is_ready.val() && self.awake.q.val());
        clock!(self, lap, stirring, awake, moved);
        clock!(self, second, armed);
        clock!(self, stir, upper_moved);
        clock!(self, window, slow, warning, ended);

        self.level[0].steps.next = self.lap.enable.val();
        self.level[1].steps.next = self.second.enable.val();
        for i in 0..self.level.len() {
            self.level[i].clock.next = self.lap.val();
        }
        self.arming[0].next = self.level[1].finishing.val().into();
        for i in 0..self.upper_moves.len() {
            self.arming[i + 1].next = (self.level[1].finishing.val()
                && (!self.ends.val() >> 2 << (self.levels.val() - 1 - i)) == 0)
                .into();
            self.level[i + 2].steps.next = self.clock.rst.val()
                || (self.is_ready.val()
                    && self.level[0].at_end.val()
                    && self.armed.q.val().get_bit(i));
            self.upper_moves[i].next = self.level[i + 2].moves.val()
                & (self.level[0].at_end.val() && self.armed.q.val().get_bit(i));
        }
        self.armed.d.next = self.arming.val();
        self.moves[0].next = self.level[0].moves.val();
        self.moves[1].next = self.level[1].moves.val() & self.level[0].at_end.val();
        // The last step is digit 0's.
        self.moved.d.next = self.moves.val() | (!self.wraps.val() && self.ended.q.val()).to_bits();
        self.upper_moved.d.next = self.upper_moves.val();
        self.stirring.d.next = self.level[1].at_end.val() && !self.ended.q.val();
        self.awake.d.next = (!self.ends.val() >> self.windowed.val()) == 0 && !self.ended.q.val();

        if self.is_untimed.val() {
            // Digit 1 goes back to 0 in the third step from the end of a sweep.
            self.is_time.next =
                self.level[0].moves.val().get_bit(1) && self.level[0].word[1].val().any();
        }
        for k in 0..self.timer.len() {
            self.timer[k].clock.next = self.window.val();
            self.timer[k].step.next = true;
            self.timer[k].clear.next = self.timer[k].at_end.val();
            self.is_time.next = self.timer[k].at_end.val();
        }
        if self.timed.val() == 1 {
            self.warning.d.next =
                self.is_time.val() && self.armed.q.val().get_bit(self.levels.val() - 2);
        } else {
            self.warning.d.next = self.is_time.val() && (!self.ends.val() >> self.timed.val()) == 0;
        }
        self.slow.warning.next = self.warning.q.val();
        self.slow.ending.next = false;
        self.ended.d.next = (self.warning.q.val() && self.slow.are_over.val())
            || (!self.wraps.val() && self.ended.q.val());

        self.word[0].next = self.fast_word.val();
        self.word[1].next = self.slow.word.val();
        self.changes[0].next = self.moved.q.val();
        self.changes[1].next = self.upper_moved.q.val();
        self.changes[2].next = self.slow.changed.val();
        self.changed.next = self.changes.val();
        self.last.next = self.ended.q.val();
    }
}
