//! The decoders of a reflected code of any size.
//!
//! A word's rank is the sum of each digit's *moves* in its sweep, times the number of words of the faster digits.
//! A digit sweeps down while the slower digits have an odd number of ones in their Gray codes. So the prefix XOR of the
//! word's bits gives each digit in binary, and inverted if it sweeps down. With radices 3, 3:
//!
//! ```text
//! word    00 00  00 01  00 11  01 11  01 01  01 00
//! prefix  00 00  00 01  00 10  01 01  01 10  01 11
//! moves   00 00  00 01  00 10  01 00  01 01  01 10     an inverted digit, less 1
//! rank        0      1      2      3      4      5
//! ```
//!
//! If every radix is a power of two, the prefix XOR is already the rank.

mod sum;

use num_bigint::BigUint;

use super::radices::Radices;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::circuit::ranking::{self, Ranker, Ranking, RankingPorts, Wanted};
use crate::code::Code;
use crate::interface::Role;
use sum::Sum;

pub(crate) const RANKER: Ranker = Ranker { build: decoder, latency };

/// The bits that a LUT takes in.
const FAN_IN: usize = 4;

/// The position and the width of each digit that moves.
fn digits(code: &Code) -> Vec<(usize, usize)> {
    code.moving_digits().into_iter().map(|j| (j, width_of(*code.ranges()[j].end()))).collect()
}

/// How far apart the bits are that each level of the prefix XOR combines.
fn strides(bits: usize) -> impl Iterator<Item = usize> {
    let all = std::iter::successors(Some(1), |stride| Some(stride * FAN_IN));
    all.take_while(move |&stride| stride < bits.max(2))
}

fn needs_a_sum(code: &Code) -> bool {
    Radices::of(code).iter().any(|radix| !radix.is_power_of_two())
}

fn latency(code: &Code) -> usize {
    let bits = digits(code).iter().map(|digit| digit.1).sum();
    let summing = 1 + sum::latency(bits, Role::Rank.width(code));
    match code.highest() {
        0 => (ranking::TABLE.latency)(code),
        _ => strides(bits).count() + if needs_a_sum(code) { summing } else { 0 },
    }
}

fn decoder(wanted: &Wanted) -> Ranking {
    let &Wanted { code, encoding, word_bits, is_pipelined } = wanted;
    if code.highest() == 0 {
        return (ranking::TABLE.build)(wanted);
    }
    let (digits, radices, width) = (digits(code), Radices::of(code), Role::Rank.width(code));
    let widths = || digits.iter().map(|digit| digit.1);
    let (bits, summed) = (widths().sum(), if needs_a_sum(code) { digits.len() } else { 0 });
    let fold = |stride| Fold {
        clock: Tick::default(),
        given: Wire::new(bits),
        folded: Wire::new(bits),
        stride: Static(stride),
        is_pipelined: Static(is_pipelined),
        xored: Wire::new(bits),
        held: wanted.register(bits),
    };
    let place = |&(j, bits): &(usize, usize)| Place {
        clock: Tick::default(),
        binary: Wire::new(bits),
        is_inverted: Input::default(),
        moves: Wire::new(bits),
        is_pipelined: Static(is_pipelined),
        offset: Fixed::new(bits, encoding.offset(j)),
        gap: Fixed::new(bits, (1 << bits) - radices[j]),
        made: Wire::new(bits),
        held: wanted.register(bits),
    };
    // What each bit of the moves adds to the rank.
    let (mut weights, mut faster_words) = (vec![], BigUint::from(1u8));
    for &(j, bits) in &digits[..summed] {
        weights.extend((0..bits).map(|bit| &faster_words << bit));
        faster_words *= radices[j];
    }

    let layout = digits.iter().map(|&(j, bits)| (j * encoding.bits, bits)).collect();
    Part::new(Reflecting {
        ports: RankingPorts { word: Bus::laid_out(word_bits, layout).split(), ..wanted.ports() },
        digits: Static(summed),
        last_fold: Static(strides(bits).count() - 1),
        timing: Timing::default(),
        coded: Bus::packed(widths()),
        fold: strides(bits).map(fold).collect(),
        binary: Bus::packed(widths().take(summed)).split(),
        place: digits[..summed].iter().map(place).collect(),
        moves: Bus::packed(widths().take(summed)),
        sum: Vec::from_iter((summed > 0).then(|| Sum::new(&weights, width, wanted))),
    })
}

/// One level of a prefix XOR, which combines each bit with three above it.
#[apply(module)]
struct Fold {
    clock: Tick,
    given: Wire<In>,
    folded: Wire<Out>,
    stride: Static<usize>,
    is_pipelined: Static<bool>,
    xored: Wire<Local>,
    /// The result, a clock later.
    held: Reg,
}

impl Logic for Fold {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.xored.next = self.given.val()
            ^ (self.given.val() >> self.stride.val())
            ^ (self.given.val() >> (2 * self.stride.val()))
            ^ (self.given.val() >> (3 * self.stride.val()));
        self.held.d.next = self.xored.val();
        if self.is_pipelined.val() {
            self.folded.next = self.held.q.val();
        } else {
            self.folded.next = self.xored.val();
        }
    }
}

/// Gives the moves that a digit has made in its sweep.
#[apply(module)]
struct Place {
    clock: Tick,
    binary: Wire<In>,
    is_inverted: Input,
    moves: Wire<Out>,
    is_pipelined: Static<bool>,
    /// Only the slowest digit of a ring has one, and that is never inverted.
    offset: Fixed,
    /// The values of its bits that the digit does not take.
    gap: Fixed,
    made: Wire<Local>,
    /// The moves, a clock later.
    held: Reg,
}

impl Logic for Place {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, held);
        self.made.next = (self.binary.val() ^ self.offset.val())
            - (self.offset.val() | (self.gap.val() & self.is_inverted.val()));
        self.held.d.next = self.made.val();
        if self.is_pipelined.val() {
            self.moves.next = self.held.q.val();
        } else {
            self.moves.next = self.made.val();
        }
    }
}

/// Gives the rank of a word.
#[apply(module)]
struct Reflecting {
    ports: RankingPorts,
    /// It is 0 if no sum is needed.
    digits: Static<usize>,
    last_fold: Static<usize>,
    timing: Timing,
    coded: Bus<Local>,
    fold: Vec<Fold>,
    binary: Bus<Local>,
    place: Vec<Place>,
    moves: Bus<Local>,
    /// One, or none.
    sum: Vec<Sum>,
}

has_ports!(RankingPorts: Reflecting);

impl Logic for Reflecting {
    #[hdl_gen]
    fn update(&mut self) {
        self.timing.clk.next = self.clk.val().any().into();
        self.timing.rst.next = false;
        self.timing.enable.next = true;
        for j in 0..self.coded.len() {
            self.coded[j].next = self.word[j].val();
        }
        for level in 0..self.fold.len() {
            self.fold[level].clock.next = self.timing.val();
            if level == 0 {
                self.fold[level].given.next = self.coded.val();
            } else {
                self.fold[level].given.next = self.fold[level - 1].folded.val();
            }
        }
        self.binary.next = self.fold[self.last_fold.val()].folded.val();
        for j in 0..self.place.len() {
            self.place[j].clock.next = self.timing.val();
            self.place[j].binary.next = self.binary[j].val();
            self.place[j].is_inverted.next =
                j + 1 < self.digits.val() && self.binary[j + 1].val().get_bit(0);
            self.moves[j].next = self.place[j].moves.val();
        }
        if self.digits.val() > 0 {
            self.sum[0].clock.next = self.timing.val();
            self.sum[0].bits.next = self.moves.val();
            self.rank.next = self.sum[0].total.val();
        } else {
            self.rank.next = self.fold[self.last_fold.val()].folded.val();
        }
        self.known.next = 0.into();
    }
}
