//! The sum of a constant weight for each bit that is set, with no carry chain, so that its width does not slow it.
//!
//! | Step | What it does | With a clock |
//! | --- | --- | --- |
//! | `Term` | Four bits look up their share of the sum | One |
//! | `Compressor` | Every three numbers become two, as a carry-save adder does it, until two are left | One each |
//! | `Prefix` | Finds the carries of those two over twice the distance, as in Kogge and Stone's adder | One for every two |

use num_bigint::BigUint;

use super::FAN_IN;
use crate::circuit::cells::*;
use crate::circuit::ranking::Wanted;

/// The numbers that go into each compressor.
fn counts(terms: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(terms), |count| Some(count - count / 3)).take_while(|&it| it > 2)
}

/// How far each prefix step looks. A lone term needs none.
fn strides(terms: usize, width: usize) -> impl Iterator<Item = usize> {
    (0..).map(|level| 1 << level).take_while(move |&stride| terms > 1 && stride < width)
}

/// For so many bits, and a sum of `width`.
pub(super) fn latency(bits: usize, width: usize) -> usize {
    let terms = bits.div_ceil(FAN_IN);
    1 + counts(terms).count() + strides(terms, width).count().div_ceil(2) + usize::from(terms > 1)
}

/// Adds up the weights of the bits that are set.
#[apply(module)]
pub(super) struct Sum {
    pub clock: Tick,
    pub bits: Bus<In>,
    pub total: Wire<Out>,
    is_pipelined: Static<bool>,
    compressors: Static<usize>,
    prefixes: Static<usize>,
    term: Vec<Term>,
    shares: Bus<Local>,
    compressor: Vec<Compressor>,
    pair: Bus<Local>,
    own: Bus<Local>,
    prefix: Vec<Prefix>,
    carried: Bus<Local>,
    added: Wire<Local>,
    /// The sum, a clock later.
    held: Reg,
}

impl Sum {
    pub fn new(weights: &[BigUint], width: usize, wanted: &Wanted) -> Self {
        let (terms, is_pipelined) = (weights.len().div_ceil(FAN_IN), wanted.is_pipelined);
        let term = |weights: &[BigUint]| {
            let share = |index: usize| {
                let chosen = weights.iter().enumerate().filter(|it| index >> it.0 & 1 == 1);
                chosen.map(|it| it.1).sum::<BigUint>()
            };
            let own = width.min(share(usize::MAX).bits() as usize);
            Term {
                clock: Tick::default(),
                index: Wire::new(weights.len()),
                share: Wire::new(own),
                is_pipelined: Static(is_pipelined),
                shares: (0..1 << weights.len())
                    .map(|it| Fixed(Vector::from_big(own, &share(it))))
                    .collect(),
                found: Wire::new(own),
                held: wanted.register(own),
            }
        };
        let compressor = |count: usize| Compressor {
            clock: Tick::default(),
            numbers: Bus::new(count, width).split(),
            fewer: Wire::new((count - count / 3) * width),
            is_pipelined: Static(is_pipelined),
            triples: Static(count / 3),
            first_left_over: Static(count / 3 * 3),
            compressed: Bus::new(count - count / 3, width),
            held: wanted.register((count - count / 3) * width),
        };
        let prefix = |(level, stride): (usize, usize)| Prefix {
            clock: Tick::default(),
            nearer: Bus::new(3, width).split(),
            further: Wire::new(3 * width),
            is_pipelined: Static(is_pipelined && level % 2 == 0),
            stride: Static(stride),
            combined: Bus::new(3, width),
            held: wanted.register(if level % 2 == 0 { 3 * width } else { 0 }),
        };
        let adding = if terms > 1 { width } else { 0 };
        Self {
            clock: Tick::default(),
            bits: Bus::packed(weights.chunks(FAN_IN).map(<[_]>::len)).split(),
            total: Wire::new(width),
            is_pipelined: Static(is_pipelined),
            compressors: Static(counts(terms).count()),
            prefixes: Static(strides(terms, width).count()),
            term: weights.chunks(FAN_IN).map(term).collect(),
            shares: Bus::new(terms, width),
            compressor: counts(terms).map(compressor).collect(),
            pair: Bus::new(2, adding).split(),
            own: Bus::new(3, adding),
            prefix: strides(terms, width).enumerate().map(prefix).collect(),
            carried: Bus::new(3, adding).split(),
            added: Wire::new(adding),
            held: wanted.register(adding),
        }
    }
}

impl Logic for Sum {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        for k in 0..self.term.len() {
            self.term[k].clock.next = self.clock.val();
            self.term[k].index.next = self.bits[k].val();
            self.shares[k].next = self.term[k].share.val();
        }
        for level in 0..self.compressor.len() {
            self.compressor[level].clock.next = self.clock.val();
            if level == 0 {
                self.compressor[level].numbers.next = self.shares.val();
            } else {
                self.compressor[level].numbers.next = self.compressor[level - 1].fewer.val();
            }
        }
        if self.compressors.val() == 0 {
            self.pair.next = self.shares.val();
        } else {
            self.pair.next = self.compressor[self.compressors.val() - 1].fewer.val();
        }
        self.own[0].next = self.pair[0].val() & self.pair[1].val();
        self.own[1].next = self.pair[0].val() ^ self.pair[1].val();
        self.own[2].next = self.pair[0].val() ^ self.pair[1].val();
        for level in 0..self.prefix.len() {
            self.prefix[level].clock.next = self.clock.val();
            if level == 0 {
                self.prefix[level].nearer.next = self.own.val();
            } else {
                self.prefix[level].nearer.next = self.prefix[level - 1].further.val();
            }
        }
        self.added.next = self.carried[2].val() ^ (self.carried[0].val() << 1);
        self.held.d.next = self.added.val();
        if self.prefixes.val() == 0 {
            self.carried.next = 0.into();
            self.total.next = self.shares.val();
        } else {
            self.carried.next = self.prefix[self.prefixes.val() - 1].further.val();
            if self.is_pipelined.val() {
                self.total.next = self.held.q.val();
            } else {
                self.total.next = self.added.val();
            }
        }
    }
}

/// Looks up what a few bits add to the sum.
#[apply(module)]
struct Term {
    clock: Tick,
    index: Wire<In>,
    share: Wire<Out>,
    is_pipelined: Static<bool>,
    shares: Vec<Fixed>,
    found: Wire<Local>,
    /// The share, a clock later.
    held: Reg,
}

impl Logic for Term {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.found.next = 0.into();
        for row in 1..self.shares.len() {
            self.found.next =
                self.found.val() | (self.shares[row].val() & (self.index.val() == row));
        }
        self.held.d.next = self.found.val();
        if self.is_pipelined.val() {
            self.share.next = self.held.q.val();
        } else {
            self.share.next = self.found.val();
        }
    }
}

/// Turns every three numbers into two that have the same sum, and passes on those that are left over.
#[apply(module)]
struct Compressor {
    clock: Tick,
    numbers: Bus<In>,
    fewer: Wire<Out>,
    is_pipelined: Static<bool>,
    triples: Static<usize>,
    first_left_over: Static<usize>,
    compressed: Bus<Local>,
    /// The fewer numbers, a clock later.
    held: Reg,
}

impl Logic for Compressor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        for k in 0..self.triples.val() {
            self.compressed[2 * k].next = self.numbers[3 * k].val()
                ^ self.numbers[3 * k + 1].val()
                ^ self.numbers[3 * k + 2].val();
            self.compressed[2 * k + 1].next = ((self.numbers[3 * k].val()
                & self.numbers[3 * k + 1].val())
                | ((self.numbers[3 * k].val() | self.numbers[3 * k + 1].val())
                    & self.numbers[3 * k + 2].val()))
                << 1;
        }
        for k in self.first_left_over.val()..self.numbers.len() {
            self.compressed[k - self.triples.val()].next = self.numbers[k].val();
        }
        self.held.d.next = self.compressed.val();
        if self.is_pipelined.val() {
            self.fewer.next = self.held.q.val();
        } else {
            self.fewer.next = self.compressed.val();
        }
    }
}

/// Doubles the distance over which carries are known. Its three parts say where the places within that distance
/// make a carry, where they pass one on, and what the sum is without carries.
#[apply(module)]
struct Prefix {
    clock: Tick,
    nearer: Bus<In>,
    further: Wire<Out>,
    is_pipelined: Static<bool>,
    stride: Static<usize>,
    combined: Bus<Local>,
    /// The three parts, a clock later.
    held: Reg,
}

impl Logic for Prefix {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.combined[0].next = self.nearer[0].val()
            | (self.nearer[1].val() & (self.nearer[0].val() << self.stride.val()));
        self.combined[1].next = self.nearer[1].val() & (self.nearer[1].val() << self.stride.val());
        self.combined[2].next = self.nearer[2].val();
        self.held.d.next = self.combined.val();
        if self.is_pipelined.val() {
            self.further.next = self.held.q.val();
        } else {
            self.further.next = self.combined.val();
        }
    }
}
