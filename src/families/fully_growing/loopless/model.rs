//! A constant-time fully-growing cube. `docs/codes.md` gives its state and invariant.
//!
//! *Level* p is pairs 0 to p. Each pair bounces along the snail path, and a mode says what its
//! next turn is for. No level stores its shell: whenever that matters, it is digit 0.

use num_bigint::BigUint;

use crate::code::focus::Focus;
use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::fully_growing::shape::FullyGrowing;
use crate::families::fully_growing::snail;
use crate::families::fully_growing::snail::Pair;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Mode {
    /// One step for each walk of the faster pairs.
    #[default]
    Sweep,
    /// Step after step towards (0, 0), while the faster pairs wait at their entry.
    Rewind,
    /// The reverse of `Rewind`, which ends a shell that is walked backwards.
    Unwind,
    /// Digit 0 steps out, taking the level to its next shell.
    Grow,
    /// Digit 0 steps back, taking the level to the shell before.
    Shrink,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct PairState {
    pub pair: Pair,
    pub outwards: bool,
    pub mode: Mode,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Snails {
    pub levels: Memory<PairState>,
    pub focus: Focus,
    /// The level that moves next.
    pub index: usize,
    pub max: Digit,
}

/// Where a pair stops when its level walks `shell` backwards under a pair on ring `above`.
/// Inside the shell and away from (0, 0), that pair turns it round one word before its entry.
fn backstop(level: usize, shell: Digit, above: Digit) -> Pair {
    let early = Digit::from(0 < above && above < shell);
    if level == 0 { [shell, shell - 1 - early] } else { [shell - 1 - early, shell - 1] }
}

impl Snails {
    pub fn at(shape: &FullyGrowing, rank: &BigUint) -> Self {
        let word = shape.unrank(rank);
        let pairs: Vec<Pair> = word.chunks(2).map(|pair| [pair[0], pair[1]]).collect();
        let mut shells: Vec<Digit> = pairs.iter().map(|&pair| snail::ring(pair)).collect();
        (1..shells.len()).for_each(|p| shells[p] = shells[p].max(shells[p - 1]));
        let at_entry = 1 + word[1..].iter().take_while(|&&digit| digit == word[0] - 1).count();
        let (mut levels, mut finished) =
            (vec![PairState::default(); pairs.len()], vec![false; pairs.len()]);
        let mut forwards = true;
        for (p, &pair) in pairs.iter().enumerate().rev() {
            let (shell, home) = (shells[p], pair == [0, 0]);
            let above = pairs.get(p + 1).map_or(Digit::MAX, |&pair| snail::ring(pair));
            let waiting = p > 0 && at_entry >= 2 * p && snail::ring(pair) < word[0] && !home;
            let stopped = pair == backstop(p, shell, above) || pair == backstop(p, shell, 0);
            let (outwards, mode, done) = match () {
                () if shell == 0 => (
                    true,
                    if above > 0 { Mode::Grow } else { Mode::Sweep },
                    above == 0 || !forwards,
                ),
                () if p == 0 && forwards => (
                    pair != [shell; 2] || above > shell,
                    Mode::Sweep,
                    pair == [shell; 2] && above <= shell,
                ),
                () if p == 0 => (stopped && above < shell, Mode::Sweep, stopped && above < shell),
                () if forwards && waiting => (false, Mode::Rewind, false),
                () if forwards && pair != [shell; 2] => (true, Mode::Sweep, false),
                () if forwards && above > shell => (false, Mode::Grow, false),
                () if forwards => (false, Mode::Sweep, true),
                () if !waiting && !home => (false, Mode::Sweep, false),
                () if !stopped => (true, Mode::Unwind, false),
                () if above >= shell => (home, Mode::Shrink, false),
                () if pair == [shell - 1; 2] => (home, Mode::Sweep, true),
                () => (false, Mode::Rewind, true),
            };
            levels[p] = PairState { pair, outwards, mode: if p == 0 { Mode::Sweep } else { mode } };
            finished[p] = done;
            forwards = !waiting && forwards == snail::is_even(pair);
        }
        let index = finished.iter().take_while(|&&done| done).count();
        finished[..index].fill(false);
        Self { levels: levels.into(), focus: Focus::new(&finished), index, max: shape.max }
    }

    fn resize(&mut self, change: Digit) -> Step {
        let fastest = &mut self.levels[0];
        let step = Step::add(0, &mut fastest.pair[0], change);
        fastest.outwards = change > 0 || step.current == 0;
        step
    }

    fn stride(&mut self, p: usize) -> Step {
        let level = &mut self.levels[p];
        let (digit, change) = snail::stride(level.pair, level.outwards);
        Step::add(2 * p + digit, &mut level.pair[digit], change)
    }

    /// Turns level `p` round.
    fn bounce(&mut self, p: usize, mode: Mode) {
        let level = &mut self.levels[p];
        (level.outwards, level.mode) = (!level.outwards, mode);
    }
}

impl Iterator for Snails {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (p, shell) = (self.index, self.levels[0].pair[0]);
        let (before, top) = (self.levels[p], p + 1 == self.levels.len());
        if top && before.pair == [self.max; 2] {
            // The slowest level only gets a turn at its last corner in order to grow.
            return None;
        }
        if let Mode::Grow | Mode::Shrink = before.mode {
            let step = self.resize(if before.mode == Mode::Grow { 1 } else { -1 });
            (self.levels[p].mode, self.index) = match step.current {
                0 => (Mode::Grow, p + 1),
                2.. if before.mode == Mode::Grow => (Mode::Rewind, p),
                _ => (Mode::Sweep, 0),
            };
            return Some(step);
        }
        let step = self.stride(p);
        let pair = self.levels[p].pair;
        let above = if top { Digit::MAX } else { snail::ring(self.levels[p + 1].pair) };
        let (ring, home) = (snail::ring(pair), pair == [0, 0]);
        let at_corner = before.outwards && pair == [ring; 2];
        match before.mode {
            _ if p == 0 => {
                let stopped = !before.outwards && above < ring && pair == backstop(0, ring, above);
                if home || stopped || at_corner && above <= ring {
                    self.bounce(0, Mode::Sweep);
                    self.index = self.focus.take(1);
                }
            }
            Mode::Rewind if home => {
                self.bounce(p, Mode::Sweep);
                self.levels[p - 1].mode = if p > 1 { Mode::Rewind } else { Mode::Sweep };
                self.index = p - 1;
            }
            Mode::Unwind if pair == backstop(p, shell, above) => {
                let mode = if above >= shell {
                    Mode::Shrink
                } else if above > 0 {
                    Mode::Rewind
                } else {
                    Mode::Sweep
                };
                self.bounce(p, mode);
                self.index = p + usize::from(above < shell);
            }
            Mode::Sweep => {
                self.index = if before.outwards == snail::is_even(before.pair) { 0 } else { p - 1 };
                let mode = match () {
                    () if at_corner && shell == 0 => {
                        if above > ring {
                            Mode::Grow
                        } else {
                            Mode::Sweep
                        }
                    }
                    () if home && shell > 1 => Mode::Unwind,
                    () if home => {
                        if above > 0 {
                            Mode::Shrink
                        } else {
                            Mode::Sweep
                        }
                    }
                    () => return Some(step),
                };
                self.bounce(p, mode);
                if mode == Mode::Sweep {
                    self.focus.retire(p);
                }
            }
            _ => {}
        }
        Some(step)
    }
}
