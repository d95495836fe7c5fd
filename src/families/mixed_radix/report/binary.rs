//! `--delta` and `--outer` in radix 2, worked out before the step, so that the word need not wait.
//!
//! The step into rank r flips digit p, the lowest set bit of r, to the inverse of bit p + 1. The outer
//! step is the same for the second-lowest set bit. A counter of the rank's lowest K bits runs three
//! words ahead, and gives those that lie among its bits. The bits above change once in 2^K words.
//! That is time to shift a copy of the slow digits past a serial search, which finds the two
//! lowest bits that will be set once they have changed.

use num_bigint::BigUint;

use super::lowest::Lowest;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{Brief, Build, Layer, LayerKind, Source, Trait, lemmas, step_ports};
use crate::code::bits_for;

/// The words by which the counter leads.
const AHEAD: usize = 3;

/// K. The counter gives the search its index, and the search starts after the word has carried.
pub(crate) fn counted_bits(digits: usize) -> usize {
    bits_for(digits as u64 - 1).max(AHEAD + 1)
}

/// The step that the `nth` set bit of `rank` from bit `from` up stands for: its position and new value.
fn set_bit(rank: &BigUint, from: usize, nth: usize) -> Option<(usize, bool)> {
    let mut set = (from as u64..rank.bits()).filter(|&j| rank.bit(j));
    set.nth(nth).map(|j| (j as usize, !rank.bit(j + 1)))
}

/// A step as {value, position}, or 0 for none.
fn packed(step: Option<(usize, bool)>, k: usize) -> Vector {
    let (position, value) = step.unwrap_or_default();
    Vector::join(vec![Vector::new(k, position), value.into()])
}

pub(crate) const KIND: LayerKind = LayerKind::new(
    "binary-report",
    lemmas!["src/families/mixed_radix/report/binary.svh"],
    Build::Wrapper(reported),
)
.with(&[Trait::Reports], &[]);

fn reported(&Brief { code, rank, options, .. }: &Brief, _: &Layer, source: Source) -> Engine {
    let has_outer = options.outer;
    assert_eq!(source.lead, 0, "the report starts with the first word");
    let n = source.engine.changed.val().width();
    let k = counted_bits(n);
    let low = |words: usize| Vector::from_big(k + 1, &(rank + words));
    let lowest = |nth| {
        let step = set_bit(&(rank + 1u8), 0, nth).filter(|it| it.0 < k);
        Lowest::new(step.is_some(), packed(step, k), k)
    };

    // The search is at this digit, if it has begun. It looks for the set bits of `carried`.
    let digit = low(0).slice(0, k).index() + AHEAD;
    let carried = ((rank >> k) + 1u8) << k;
    let [first, second] = [0, 1].map(|nth| set_bit(&carried, k, nth).filter(|it| it.0 < digit));
    source.within(|mut ports, inner| {
        ports.extra = step_ports(code, true, has_outer);
        Part::new(BinaryReport {
            ports,
            counted: Static(k),
            has_outer: Static(has_outer),
            inner,
            counter: Reg::new(low(AHEAD)),
            whole: Reg::new(low(2)),
            rest: Reg::new(low(2) & low(1)),
            fast_step: lowest(0),
            fast_outer: lowest(1),
            loading: Flag::new(digit == k - 1),
            unread: Reg::new(Vector::from_big(n.max(k + 1) - k, &((rank ^ rank >> 1u8) >> digit))),
            rank_bit: Flag::new(rank.bit(digit as u64)),
            seeks_step: Flag::new(first.is_none()),
            seeks_outer: Flag::new(first.is_some() && second.is_none()),
            slow_step: Reg::new(packed(first, k)),
            slow_outer: Reg::new(packed(second, k)),
            last_slow: Reg::new(packed(set_bit(rank, k, 0), k)),
            step: Reg::zero(k + 1),
            was_set: Flag::new(false),
            outer: Reg::zero(k + 1),
            index: Wire::new(k),
            load_at: Fixed::new(k, k - 2),
            seen: Bus::packed([k, 1]),
            next_count: Stepper::one_way(k + 1),
            near_load: Equality::new(k),
            seen_value: CutNode::default(),
            meets_outer: CutNode::default(),
            outer_of_fast: Wire::new(k + 1),
        })
    })
}

/// Reports each step of a binary Gray code along with its word.
#[apply(module)]
struct BinaryReport {
    ports: EnginePorts,
    counted: Static<usize>,
    has_outer: Static<bool>,
    inner: Engine,
    /// The low bits of the rank, three words ahead.
    counter: Reg,
    /// The same, two words ahead.
    whole: Reg,
    /// That without its lowest set bit.
    rest: Reg,
    fast_step: Lowest,
    fast_outer: Lowest,
    /// The search of the slow digits starts anew.
    loading: Flag,
    /// The slow digits that it has still to read.
    unread: Reg,
    /// The rank's bit at the digit that it reads.
    rank_bit: Flag,
    /// It has met no 0 in the rank.
    seeks_step: Flag,
    /// It has met a 0, and no 1 after that.
    seeks_outer: Flag,
    /// {value, position} of the next step of a slow digit.
    slow_step: Reg,
    /// The outer step of that.
    slow_outer: Reg,
    /// The last step of a slow digit.
    last_slow: Reg,
    /// {value, position} of the step into this word.
    step: Reg,
    /// Its digit was 1.
    was_set: Flag,
    /// Its outer step.
    outer: Reg,
    index: Wire<Local>,
    load_at: Fixed,
    /// The step at the digit that the search reads.
    seen: Bus<Local>,
    next_count: Stepper,
    near_load: Equality,
    seen_value: CutNode,
    meets_outer: CutNode,
    /// The outer step, if the step is a fast digit's.
    outer_of_fast: Wire<Cut>,
}

has_ports!(EnginePorts: BinaryReport);

impl Logic for BinaryReport {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, inner, counter, whole, rest, fast_step, fast_outer);
        clock!(self, clock, loading, unread, rank_bit, seeks_step, seeks_outer);
        clock!(self, clock, slow_step, slow_outer, last_slow, step, was_set, outer);
        self.next_count.value.next = self.counter.q.val();
        self.next_count.moves.next = true;
        self.next_count.down.next = false;
        self.counter.d.next = self.next_count.stepped.val();
        self.whole.d.next = self.counter.q.val();
        self.rest.d.next = self.counter.q.val() & self.whole.q.val();
        self.fast_step.rank.next = self.whole.q.val();
        self.fast_outer.rank.next = self.rest.q.val();

        self.index.next = self.counter.q.val().get_bits::<FITTING>(0);
        self.near_load.left.next = self.index.val();
        self.near_load.right.next = self.load_at.val();
        self.loading.d.next = self.near_load.same.val();
        self.seen[0].next = self.index.val();
        self.seen_value.next = self.rank_bit.q.val() == self.unread.q.val().get_bit(0);
        self.seen[1].next = self.seen_value.val().into();
        if self.loading.q.val() {
            self.unread.d.next = self.inner.word.val().get_bits::<FITTING>(self.counted.val());
            self.rank_bit.d.next = self.counter.q.val().get_bit(self.counted.val());
        } else {
            self.unread.d.next = self.unread.q.val().get_bits::<FITTING>(1);
            self.rank_bit.d.next = self.rank_bit.q.val() ^ self.unread.q.val().get_bit(0);
        }
        self.seeks_step.d.next =
            self.loading.q.val() || (self.seeks_step.q.val() && self.rank_bit.q.val());
        self.seeks_outer.d.next = !self.loading.q.val()
            && (self.seeks_step.q.val() || self.seeks_outer.q.val())
            && !self.rank_bit.q.val();
        self.meets_outer.next = self.seeks_outer.q.val() && self.rank_bit.q.val();
        if self.seeks_step.q.val() {
            self.slow_step.d.next = self.seen.val();
            self.slow_outer.d.next = 0.into();
        } else {
            self.slow_step.d.next = self.slow_step.q.val();
            self.slow_outer.d.next =
                self.slow_outer.q.val() | (self.seen.val() & self.meets_outer.val());
        }

        if self.fast_outer.is_found.val() {
            self.outer_of_fast.next = self.fast_outer.step.val();
        } else {
            self.outer_of_fast.next = self.last_slow.q.val();
        }
        if self.fast_step.is_found.val() {
            self.step.d.next = self.fast_step.step.val();
            self.was_set.d.next = !self.fast_step.step.val().get_bit(self.counted.val());
            self.last_slow.d.next = self.last_slow.q.val();
            self.outer.d.next = self.outer_of_fast.val();
        } else {
            self.step.d.next = self.slow_step.q.val();
            self.was_set.d.next = !self.slow_step.q.val().get_bit(self.counted.val());
            self.last_slow.d.next = self.slow_step.q.val();
            self.outer.d.next = self.slow_outer.q.val();
        }

        self.word.next = self.inner.word.val();
        self.changed.next = self.inner.changed.val();
        self.last.next = self.inner.last.val();
        self.extra[0].next = self.step.q.val().get_bits::<FITTING>(0);
        self.extra[1].next = self.was_set.q.val().into();
        self.extra[2].next = self.step.q.val().get_bit(self.counted.val()).into();
        if self.has_outer.val() {
            self.extra[3].next = self.outer.q.val().get_bits::<FITTING>(0);
            self.extra[4].next = self.outer.q.val().get_bit(self.counted.val()).into();
        }
    }
}
