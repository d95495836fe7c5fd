//! The two-tier walk, which splits a word as the pipelined circuit does. The fastest digits run
//! through a sweep that was worked out ahead; the others move once between sweeps.
//!
//! A sweep depends only on the word that it starts from. Each is worked out once, and replayed from then on.

use std::ops::Range;

use num_bigint::BigUint;

use super::algorithm_h::model::AlgorithmH;
use super::radices::Radices;
use super::reflected::Reflected;
use crate::code::blocks::Model;
use crate::code::blocks::{Blocks, Source};
use crate::code::{Code, Digit, Order, Step};

/// The fast tier has as many digits as keep a sweep within this many words.
pub(crate) const USUAL_SWEEP: usize = 2048;
/// While it has fewer words than the first of these, it takes any digit that keeps it within the second.
const SHORTEST_SWEEP: usize = 32;
const LONGEST_SWEEP: usize = 1 << 17;
const MAX_FAST_DIGITS: usize = 9;
const STORED_STEPS: usize = 1 << 18;
const SLOT_BITS: u32 = 12;

type FastWord = [Digit; MAX_FAST_DIGITS];

#[derive(Clone)]
struct Sweep {
    from: FastWord,
    to: FastWord,
    /// Its first element is room for the slow step that leads into the sweep.
    block: Range<usize>,
}

pub(crate) struct Tiers<S, F> {
    /// The plain model, which finishes the sweep that the walk starts in.
    opening: Option<Model>,
    slow: S,
    /// Makes the steps of the sweep from a fast word.
    sweep: F,
    fast_digits: usize,
    word: FastWord,
    known: Vec<Option<Sweep>>,
    /// Where each digit stands in the caller's word.
    positions: Vec<usize>,
}

impl<S: Iterator<Item = Step> + Send + 'static, F: Fn(&[Digit]) -> Model + Send + 'static>
    Tiers<S, F>
{
    pub fn steps(start: Start, opening: Model, slow: S, sweep: F) -> Blocks {
        let Start { fast_digits, positions, .. } = start;
        let mut word = FastWord::default();
        word[..fast_digits].copy_from_slice(&start.word[..fast_digits]);
        let (opening, known) = (Some(opening), vec![None; 1 << SLOT_BITS]);
        let tiers = Self { opening, slow, sweep, fast_digits, word, known, positions };
        Blocks::new(tiers, STORED_STEPS + LONGEST_SWEEP)
    }

    fn record(&mut self, steps: Model, store: &mut Vec<Step>) {
        for step in steps.take_while(|step| step.position < self.fast_digits) {
            self.word[step.position] = step.current;
            store.push(Step { position: self.positions[step.position], ..step });
        }
    }
}

impl<S: Iterator<Item = Step> + Send + 'static, F: Fn(&[Digit]) -> Model + Send + 'static> Source
    for Tiers<S, F>
{
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        if let Some(opening) = self.opening.take() {
            self.record(opening, store);
            if !store.is_empty() {
                return 0..store.len();
            }
        }
        let Some(carry) = self.slow.next() else { return 0..0 };
        let carry = Step { position: self.positions[carry.position + self.fast_digits], ..carry };
        let from = self.word;
        let key =
            from.iter().fold(0u64, |key, &digit| key.wrapping_mul(31).wrapping_add(digit as u64));
        let slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOT_BITS)) as usize;
        if let Some(sweep) = self.known[slot].as_ref().filter(|s| s.from == from) {
            (self.word, store[sweep.block.start]) = (sweep.to, carry);
            return sweep.block.clone();
        }
        if store.len() > STORED_STEPS {
            store.clear();
            self.known.fill(None);
        }
        let first = store.len();
        store.push(carry);
        self.record((self.sweep)(&from[..self.fast_digits]), store);
        self.known[slot] = Some(Sweep { from, to: self.word, block: first..store.len() });
        first..store.len()
    }
}

pub(crate) struct Start {
    word: Vec<Digit>,
    pub fast_digits: usize,
    positions: Vec<usize>,
}

impl Start {
    /// `None` for a code of one digit.
    pub fn new(code: &Code, rank: &BigUint, positions: Vec<usize>, usual: usize) -> Option<Self> {
        let mut words = 1usize;
        let fitting = code.ranges().iter().take(MAX_FAST_DIGITS).take_while(|range| {
            let longest = if words < SHORTEST_SWEEP { LONGEST_SWEEP } else { usual };
            words = words.saturating_mul(*range.end() as usize + 1);
            words <= longest
        });
        let fast_digits = fitting.count().min(code.digits() - 1);
        (fast_digits > 0).then(|| Self { word: code.order().unrank(rank), fast_digits, positions })
    }

    pub fn slow_word(&self) -> &[Digit] {
        &self.word[self.fast_digits..]
    }
}

/// The steps of `code` from `rank`, with digit `j` reported as `positions[j]`.
pub(crate) fn walk(code: &Code, rank: &BigUint, positions: Vec<usize>) -> Option<Blocks> {
    let (shape, start) =
        (code.shape::<Reflected>(), Start::new(code, rank, positions, USUAL_SWEEP)?);
    let slow = Reflected(Radices::new(&shape.0[start.fast_digits..]).ok()?);
    let slow = AlgorithmH::at(&slow, &slow.rank(start.slow_word()).ok()?);
    let tops: Vec<Digit> = shape.0.tops().collect();
    let sweep = move |from: &[Digit]| Box::new(AlgorithmH::from_corner(from, &tops)) as Model;
    Some(Tiers::steps(start, Box::new(AlgorithmH::at(shape, rank)), slow, sweep))
}

/// `walk` as a model, or for a code too short to have two tiers, `plain`.
pub(crate) fn tiers_or<M: Iterator<Item = Step> + Send + 'static>(
    walk: fn(&Code, &BigUint, Vec<usize>) -> Option<Blocks>,
    (code, rank): (&Code, &BigUint),
    plain: impl FnOnce() -> M,
) -> Model {
    let tiers = walk(code, rank, (0..code.digits()).collect());
    tiers.map_or_else(|| Box::new(plain()) as Model, |tiers| Box::new(tiers))
}
