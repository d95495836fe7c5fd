//! The fully-growing successor and predecessor from the word alone (van Krieken 4.3 and 4.4).

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Code, Digit, Step};
use crate::families::fully_growing::snail;

#[derive(Clone, Debug)]
pub(crate) struct Memoryless {
    word: Memory<Digit>,
    max: Digit,
}

impl Memoryless {
    /// For an odd number of digits, walks the order with jumps.
    pub fn at(code: &Code, rank: &BigUint) -> Self {
        Self { word: code.order().unrank(rank).into(), max: code.highest() }
    }
}

/// The digit that changes, and by how much, on the way to the next word or the one before.
///
/// From the slowest pair down, each pair either moves, because the faster digits are at an end
/// of their route, or tells them which way to go. At every such end, digit 0 is the shell.
pub(crate) fn stride(word: &[Digit], mut forwards: bool) -> (usize, Digit) {
    let shell = word[0];
    let run = |value: Digit| 1 + word[1..].iter().take_while(|&&digit| digit == value).count();
    let (flat, entry) = (run(shell), if shell > 0 { run(shell - 1) } else { 0 });
    for lower in (0..word.len()).step_by(2).rev() {
        let pair = [word[lower], word[lower + 1]];
        let (ring, lower_forwards) = (snail::ring(pair), forwards == snail::is_even(pair));
        if forwards && shell >= 0 && flat >= lower + 2 {
            return (0, 1);
        }
        if !forwards && entry >= lower + 2 {
            return (0, -1);
        }
        let waiting = entry >= lower && ring < shell && (ring > 0 || !forwards);
        let at_second = match lower {
            0 | 2 => word[1] == shell - 2,
            _ => entry == lower - 2 && word[lower - 2..lower] == [shell - 2, shell - 1],
        };
        let at_end = if lower_forwards {
            flat >= lower && ring <= shell
        } else {
            flat >= lower && shell == 0 || at_second && 0 < ring && ring < shell
        };
        if lower == 0 || waiting || at_end {
            let (digit, change) = snail::stride(pair, forwards != (lower > 0 && waiting));
            return (lower + digit, change);
        }
        forwards = lower_forwards;
    }
    unreachable!("the fastest pair always moves")
}

/// The step of the order with jumps, whose last digit is the odd one out.
fn jumping_stride(word: &[Digit]) -> (usize, Digit) {
    let (last, shell) = (word.len() - 1, word.iter().map(|digit| digit.abs()).max().unwrap_or(0));
    let (lower, top) = (&word[..last], word[last]);
    let all = |digits: &[Digit], value| digits.iter().all(|&digit| digit == value);
    if last == 0 {
        let entering = top != 0 && (top > 0) == (top % 2 != 0);
        return (
            0,
            if entering {
                -2 * top
            } else if top < 0 {
                -1
            } else {
                1
            },
        );
    }
    let forwards = top == shell || top > -shell && (shell - top) % 2 == 1;
    match () {
        () if top < shell && forwards && all(lower, shell) => (last, -1),
        () if !forwards && top == -shell && all(lower, 0) => (last, 2 * shell),
        () if !forwards && top > -shell && lower[0] == shell && all(&lower[1..], shell - 1) => {
            (last, -1)
        }
        () => stride(lower, forwards),
    }
}

impl Iterator for Memoryless {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let word = self.word.all();
        let (j, change) =
            if word.len().is_multiple_of(2) { stride(word, true) } else { jumping_stride(word) };
        ((self.word[j] + change).abs() <= self.max).then(|| Step::add(j, &mut self.word[j], change))
    }
}
