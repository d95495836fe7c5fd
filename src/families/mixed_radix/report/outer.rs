//! `--outer` for any radices: a one-hot output `outer` marks the digit, and `--delta` reports it.
//!
//! A digit of the rank is not 0 from when its digit of the word moves until a slower one does. The
//! outer digit of a fast step is the next such fast digit, or else the last slow digit that moved. For a
//! slow step it is found beforehand, by two chains that climb one digit a clock: `settled` through
//! the digits that the step will carry through, and `skipped` on through those that are 0.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{Brief, Build, Layer, LayerKind, Source, Trait, lemmas};
use crate::code::Code;
use crate::families::mixed_radix::radices::Radices;

/// K: the fewest digits whose period lets both chains climb through the rest.
fn fast_digits(radices: &[u32]) -> usize {
    let mut period = 1;
    let is_enough = |k: &usize| {
        period *= radices[k - 1] as usize;
        period >= radices.len() - k + 2
    };
    (1..radices.len()).find(is_enough).unwrap_or(radices.len())
}

pub(crate) const KIND: LayerKind = LayerKind::new(
    "outer",
    lemmas!["src/families/mixed_radix/report/outer.svh"],
    Build::Wrapper(marked),
)
.with(&[Trait::Marks], &["K"]);

pub(crate) fn layer(code: &Code) -> Layer {
    KIND.layer(0, &[fast_digits(&Radices::of(code))])
}

fn marked(&Brief { code, rank, .. }: &Brief, layer: &Layer, source: Source) -> Engine {
    assert_eq!(source.lead, 0, "the marks start with the first word");
    let (radices, n, k) = (Radices::of(code), code.digits(), layer.number("K"));
    let bits = source.engine.word.width() / n;
    let moved: Vec<bool> = radices.places(rank).iter().map(|place| place.moves > 0).collect();
    let at_end = radices.at_end(rank);
    let moving = (k..n).find(|&j| !at_end[j]).unwrap_or(n);
    let first_moved = |from| (from..n).find(|&j| moved[j]).unwrap_or(n);
    let below = |end| Reg::new(Vector::from_bits((k..n).map(|j| j < end)));
    let end = |j: usize| SweepEnd {
        value: Wire::new(bits),
        top: Fixed::new(bits, radices[j] - 1),
        ended: Flag::new(at_end[j]),
        ..SweepEnd::default()
    };
    source.within(|mut ports, inner| {
        ports.extra = ports.extra.with("outer", Bus::whole(n));
        Part::new(Outer {
            ports,
            fast: Static(k),
            slow: Static(n - k),
            inner,
            digit: Bus::new(n, bits).split(),
            sweep: (k..n).map(end).collect(),
            stepping: Flag::new(false),
            fast_moved: Reg::new(Vector::from_bits(moved[..k].iter().copied())),
            slow_moved: Reg::new(Vector::from_bits(moved[k..].iter().copied())),
            settled: below(moving),
            skipped: below(first_moved(moving + 1)),
            last_slow: Reg::new(Vector::one_hot(n - k, first_moved(k) - k)),
            changes: Bus::packed([k, n - k]).split(),
            ends: Bus::new(n - k, 1),
            above: Bus::new(k, 1),
            kept: Wire::new(k),
            passed: Bus::new(k, 1),
            fast_mark: Wire::new(k),
            slow_mark: Wire::new(n - k),
            marks: Bus::packed([k, n - k]),
            carries: Node::default(),
        })
    })
}

/// Tells that a slow digit is at the end of its sweep.
#[apply(module)]
#[derive(Default)]
struct SweepEnd {
    clock: Tick,
    value: Wire<In>,
    has_moved: Input,
    at_end: Output,
    top: Fixed,
    /// It has moved to an extreme, or has no other value.
    ended: Flag,
}

impl Logic for SweepEnd {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ended);
        self.ended.d.next = self.top.val() == 0
            || (self.has_moved.val()
                && (self.value.val() == 0 || self.value.val() == self.top.val()));
        self.at_end.next = self.ended.q.val();
    }
}

/// Marks the lowest digit of the rank that is not 0, above the one that has changed.
#[apply(module)]
struct Outer {
    ports: EnginePorts,
    fast: Static<usize>,
    slow: Static<usize>,
    inner: Engine,
    digit: Bus<Local>,
    sweep: Vec<SweepEnd>,
    /// This is not the first word.
    stepping: Flag,
    /// The fast digits of the rank before this one that are not 0.
    fast_moved: Reg,
    /// The slow ones.
    slow_moved: Reg,
    /// The slow digits that the next slow step carries through.
    settled: Reg,
    /// The slow digits below the outer digit of that step.
    skipped: Reg,
    /// One-hot: the last slow digit that moved.
    last_slow: Reg,
    changes: Bus<Local>,
    ends: Bus<Local>,
    /// The fast digits above the one that has changed, those of them that are not 0, and those above
    /// the first of these.
    above: Bus<Local>,
    kept: Wire<Local>,
    passed: Bus<Local>,
    fast_mark: Wire<Local>,
    slow_mark: Wire<Local>,
    marks: Bus<Local>,
    carries: Node,
}

has_ports!(EnginePorts: Outer);

impl Logic for Outer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, stepping, fast_moved, slow_moved, settled, skipped, last_slow);
        self.digit.next = self.inner.word.val();
        self.changes.next = self.inner.changed.val();
        self.stepping.d.next = true;
        for j in 0..self.fast.val() {
            self.above[j].next = (self.changes[0].val() << (self.fast.val() - j)).any().into();
        }
        self.kept.next = self.fast_moved.q.val() & self.above.val();
        for j in 0..self.fast.val() {
            self.passed[j].next = (self.kept.val() << (self.fast.val() - j)).any().into();
        }
        self.fast_moved.d.next = self.changes[0].val()
            | self.kept.val()
            | (self.fast_moved.q.val() & !self.stepping.q.val());
        self.fast_mark.next = self.kept.val() & !self.passed.val();
        self.marks[0].next = self.fast_mark.val();

        if self.slow.val() > 0 {
            for j in 0..self.sweep.len() {
                self.sweep[j].clock.next = self.clock.val();
                self.sweep[j].value.next = self.digit[j + self.fast.val()].val();
                self.sweep[j].has_moved.next = self.slow_moved.q.val().get_bit(j);
                self.ends[j].next = self.sweep[j].at_end.val().into();
            }
            self.settled.d.next = ((self.settled.q.val() << 1) | 1) & self.ends.val();
            self.skipped.d.next = (self.settled.q.val() << 1)
                | 1
                | ((self.skipped.q.val() << 1) & !self.slow_moved.q.val());
            self.carries.next = self.stepping.q.val() && !self.changes[0].val().any();
            if self.carries.val() {
                self.slow_moved.d.next =
                    self.changes[1].val() | (self.slow_moved.q.val() & !self.settled.q.val());
                self.last_slow.d.next = self.changes[1].val();
            } else {
                self.slow_moved.d.next = self.slow_moved.q.val();
                self.last_slow.d.next = self.last_slow.q.val();
            }
            self.slow_mark.next =
                ((self.skipped.q.val() << 1) & !self.skipped.q.val() & self.carries.val())
                    | (self.last_slow.q.val()
                        & (self.changes[0].val().any() && !self.kept.val().any()));
            self.marks[1].next = self.slow_mark.val();
        }
        self.word.next = self.inner.word.val();
        self.changed.next = self.inner.changed.val();
        self.last.next = self.inner.last.val();
        self.extra[0].next = self.marks.val();
    }
}
