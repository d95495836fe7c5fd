//! The reflected code of radix 2, in two flip-flops a digit and one more for `changed`.
//!
//! The lowest K digits are the Gray code of a short binary counter, the *prescaler*. When that wraps,
//! one slower digit flips: the first if the rank's bit K is 0, and otherwise the one above the lowest
//! slow digit that is 1. `settled` finds that digit by climbing one digit a clock, for which it has
//! 2^K clocks. Four digits, with K = 2:
//!
//! ```text
//! word      0000  0001  0011  0010  0110  0111  0101  0100  1100
//! phase      001   010   011   100   101   110   111   000   001
//! carrying     0     0     0     1     0     0     0     1     0
//! settled      0     0     0     0     1     1     1     1     0
//! ```

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts, Start};
use crate::circuit::stream::{Brief, Build, Enable, LayerKind, Plan, Trait, lemmas};

pub(crate) const KIND: LayerKind = LayerKind::new(
    "binary",
    lemmas!["src/families/mixed_radix/compact/binary.svh"],
    Build::Engine(Binary::engine),
)
.with(&[Trait::Advances], &["K", "STOPS"]);

pub(crate) fn plan(Brief { code, rank, request, .. }: &Brief) -> Plan {
    let n = code.digits();
    let k = (1..n).find(|&k| n - k < 1 << k).unwrap_or(n);
    let stops = request.allows(Enable::Stopping) && *rank + 1u8 < code.count();
    let mut plan = KIND.plan(&[k, stops.into()]);
    plan.engine.lead = (stops || request.lead_in).into();
    if stops || request.allows(Enable::Split) {
        plan.enable = if stops { Enable::Stopping } else { Enable::Split };
    }
    plan
}

/// A short counter for the fast digits, and a search for the next slow digit to flip.
#[apply(module)]
pub(super) struct Binary {
    ports: EnginePorts,
    prescaled: Static<usize>,
    slow: Static<usize>,
    /// It can be enabled before its first word is on offer.
    self_stopping: Static<bool>,
    /// It starts so near a slow step that the flags have to wait for the offer too.
    carries_soon: Static<bool>,
    datapath: Timing,
    /// The low bits of the next word's rank.
    phase: Reg,
    /// The step after the next flips a slow digit.
    wrapping: Flag,
    /// The next step does.
    carrying: Flag,
    /// The slow digits have made an odd number of steps.
    is_odd: Flag,
    /// This is the last word.
    ended: Flag,
    /// Bit i: the next slow digit to flip is above slow digit i + 1.
    settled: Reg,
    /// The fast digits.
    fast_digits: Reg,
    /// The slow digits.
    slow_digits: Reg,
    /// The fast digit that the last step flipped.
    fast_moved: Reg,
    /// The slow one.
    slow_moved: Reg,
    next_phase: Stepper,
    near_wrap: Equality,
    low_phase: Wire<Local>,
    coded: Wire<Local>,
    goes: Node,
    runs: Node,
    carries: Node,
    /// Bit i: the next slow step passes slow digit i; it reaches that digit.
    passed: Wire<Local>,
    reached: Wire<Local>,
    moved: Bus<Local>,
}

has_ports!(EnginePorts: Binary);

impl Binary {
    fn engine(&Brief { code, rank, .. }: &Brief, plan: &Plan) -> Engine {
        let (n, k, start) = (code.digits(), plan.engine.number("K"), plan.start());
        let (at_once, self_stopping) = (start != Start::LeadIn, start == Start::SelfStopping);
        let (next, ones) = (rank + u8::from(at_once), rank.trailing_ones() as usize);
        let (word, carrying) = (Vector::pack(&code.order().unrank(rank), 1), at_once && ones >= k);
        let slow_ones = (rank >> k).trailing_ones() as usize;
        let offered = Wire::new(self_stopping.into());
        Part::new(Self {
            ports: EnginePorts {
                word: Bus::packed([k, n - k]),
                early_enable: offered.clone(),
                offered,
                ..EnginePorts::new(n, 1)
            },
            prescaled: Static(k),
            slow: Static(n - k),
            self_stopping: Static(self_stopping),
            carries_soon: Static(
                self_stopping && (0..3u8).any(|ahead| (rank + ahead).trailing_ones() as usize >= k),
            ),
            datapath: Timing { resets_first: self_stopping, ..Timing::default() },
            phase: Reg::new(Vector::from_big(k + 1, &next)),
            wrapping: Flag::new(next.trailing_ones() as usize >= k),
            carrying: Flag::new(carrying),
            is_odd: Flag::new(slow_ones > 0),
            ended: Flag::new(at_once && ones == n),
            settled: Reg::new(Vector::from_bits((1..n - k).map(|i| i < slow_ones))),
            fast_digits: Reg::new(word.slice(0, k)),
            slow_digits: Reg::new(word.slice(k, n - k)),
            fast_moved: Reg::zero(k),
            slow_moved: Reg::zero(n - k),
            next_phase: Stepper::one_way(k + 1),
            near_wrap: Equality::new(k),
            low_phase: Wire::new(k),
            coded: Wire::new(k),
            goes: Node::default(),
            runs: Node::default(),
            carries: Node::default(),
            passed: Wire::new(n - k),
            reached: Wire::new(n - k),
            moved: Bus::packed([k, n - k]),
        })
    }
}

impl Logic for Binary {
    #[hdl_gen]
    fn update(&mut self) {
        self.datapath.clk.next = self.clock.clk.val();
        self.datapath.rst.next = self.clock.rst.val();
        self.datapath.enable.next = self.early_enable.val().any();
        if self.self_stopping.val() {
            clock!(self, datapath, phase, wrapping, carrying, is_odd, ended);
            clock!(self, datapath, settled, fast_digits, slow_digits, fast_moved, slow_moved);
        } else {
            clock!(self, clock, phase, wrapping, carrying, is_odd, ended);
            clock!(self, clock, settled, fast_digits, slow_digits, fast_moved, slow_moved);
        }

        self.low_phase.next = self.phase.q.val().get_bits::<FITTING>(0);
        self.next_phase.value.next = self.phase.q.val();
        self.next_phase.moves.next = self.offered.val().all();
        self.next_phase.down.next = false;
        self.phase.d.next = self.next_phase.stepped.val();
        self.goes.next = !self.carries_soon.val() || self.offered.val().all();
        self.near_wrap.left.next = !self.low_phase.val();
        self.near_wrap.right.next = 1.into();
        if self.goes.val() {
            self.wrapping.d.next = self.near_wrap.same.val();
            self.carrying.d.next = self.wrapping.q.val() && !self.ended.q.val();
            self.is_odd.d.next = self.phase.q.val().get_bit(self.prescaled.val());
        } else {
            self.wrapping.d.next = self.wrapping.q.val();
            self.carrying.d.next = self.carrying.q.val();
            self.is_odd.d.next = self.is_odd.q.val();
        }

        self.runs.next = !self.ended.q.val() && self.offered.val().all();
        self.coded.next = (self.phase.q.val() ^ (self.phase.q.val() >> 1)).get_bits::<FITTING>(0);
        if self.runs.val() {
            self.fast_digits.d.next = self.coded.val();
            self.fast_moved.d.next = self.coded.val() ^ self.fast_digits.q.val();
        } else {
            self.fast_digits.d.next = self.fast_digits.q.val();
            // The last step is digit 0's.
            self.fast_moved.d.next = self.fast_moved.q.val().get_bit(0).into();
        }

        if self.slow.val() > 0 {
            self.passed.next = self.settled.q.val();
            self.passed.next = (self.passed.val() << 1) | self.is_odd.q.val().to_bits();
            self.reached.next = (self.passed.val() << 1) | 1;
            self.settled.d.next =
                (self.passed.val() & !self.slow_digits.q.val()).get_bits::<FITTING>(0);
            self.carries.next = self.carrying.q.val() && self.goes.val();
            self.slow_moved.d.next = self.reached.val() & !self.passed.val() & self.carries.val();
            // The same flips from other signals. An iCE40's LUT that fed two flip-flops would take a third cell.
            self.slow_digits.d.next = self.slow_digits.q.val()
                ^ (self.reached.val()
                    & ((self.slow_digits.q.val() << 1) | (!self.is_odd.q.val()).to_bits())
                    & self.carries.val());
            self.ended.d.next = self.ended.q.val()
                || (self.wrapping.q.val()
                    && self.goes.val()
                    && self.passed.val().get_bit(self.slow.val() - 1));
        } else {
            self.ended.d.next = self.ended.q.val() || (self.wrapping.q.val() && self.goes.val());
        }
        self.word[0].next = self.fast_digits.q.val();
        self.word[1].next = self.slow_digits.q.val();
        self.moved[0].next = self.fast_moved.q.val();
        self.moved[1].next = self.slow_moved.q.val();
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
    }
}
