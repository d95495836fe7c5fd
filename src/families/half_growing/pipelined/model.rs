//! The half-growing cube as token passing: the turn never moves more than three levels.
//!
//! A route ends with all digits 0 but one of its slowest two. So below the level that has the turn,
//! the next one to move is at most three down, and a carry passes at most two finished levels.
//! That makes pointers needless, and lets each level tell from its own state who is next.

use num_bigint::BigUint;

use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::half_growing::loopless::model::{DigitState, survey};
use crate::families::half_growing::shape::HalfGrowing;

#[derive(Clone, Debug)]
pub(crate) struct TokenPassing {
    pub levels: Memory<DigitState>,
    pub finished: Memory<bool>,
    /// The level that moves next, but 0 for a step of level 1 and 1 for its change of shell.
    pub turn: usize,
    /// The steps that level 1 has made along the edge of its square.
    pub walked: Digit,
    pub max: Digit,
}

impl TokenPassing {
    pub fn at(shape: &HalfGrowing, rank: &BigUint) -> Self {
        let word = shape.unrank(rank);
        let (levels, mut finished) = survey(shape, &word, shape.max);
        let (mut turn, mut walked) =
            ((1..shape.digits).find(|&i| !finished[i]).unwrap_or(shape.digits), 0);
        if let Some(edge) = levels.get(1).filter(|edge| turn == 1 && !edge.resizing) {
            let lead = word[1] - word[0];
            (turn, walked) = (0, edge.shell + if edge.rising { lead } else { -lead });
        }
        finished[..turn].fill(false);
        finished.extend([false; 2]);
        Self { levels: levels.into(), finished: finished.into(), turn, walked, max: shape.max }
    }

    /// Level `i` has made the last step of its shell. Returns whether that ends its route.
    fn close(&mut self, i: usize) -> bool {
        let top = DigitState { value: self.max, shell: self.max, ..DigitState::default() };
        let above = if i + 1 < self.levels.len() { self.levels[i + 1] } else { top };
        let level = &mut self.levels[i];
        let quits =
            if level.growing { level.shell == above.shell } else { above.value != above.shell };
        (level.rising, level.resizing) = (!level.rising, !quits);
        level.growing &= !quits;
        quits
    }

    /// Hands the turn to the first of the three levels above `i` that has not finished.
    fn carry(&mut self, i: usize) {
        let passed = (i + 1..i + 3).take_while(|&j| self.finished[j]).count();
        self.turn = i + 1 + passed;
        (self.finished[i + 1], self.finished[self.turn - 1]) = (false, false);
    }

    fn walk_edge(&mut self) -> Step {
        let DigitState { shell, rising, .. } = self.levels[1];
        let second_leg = self.walked >= shell;
        let digit = usize::from(rising != second_leg);
        self.walked = (self.walked + 1) % (2 * shell);
        if self.walked == 0 {
            self.turn = 1;
            if self.close(1) {
                self.carry(1);
            }
        }
        Step::add(digit, &mut self.levels[digit].value, if second_leg { -1 } else { 1 })
    }

    /// A level that is about to rise is at 0, so the digit below holds its shell.
    fn resize(&mut self, i: usize) -> Step {
        let level = &mut self.levels[i];
        let (digit, shell) =
            (i - usize::from(level.rising), level.shell + if level.growing { 1 } else { -1 });
        (level.shell, level.resizing) = (shell, shell == 0);
        level.growing |= shell == 0;
        self.levels[digit].shell = shell;
        self.turn = digit.saturating_sub(1);
        if shell == 0 {
            self.carry(i);
        }
        Step::set(digit, &mut self.levels[digit].value, shell)
    }

    fn step(&mut self, i: usize) -> Step {
        let level = &mut self.levels[i];
        self.turn = i.saturating_sub(if level.rising == (level.value % 2 == 1) { 2 } else { 3 });
        let step = Step::add(i, &mut level.value, if level.rising { 1 } else { -1 });
        if step.current == 0 || step.current == level.shell {
            self.finished[i] = self.close(i);
        }
        step
    }
}

impl Iterator for TokenPassing {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match self.turn {
            _ if self.levels.len() == 1 => {
                let value = &mut self.levels[0].value;
                (*value < self.max).then(|| Step::add(0, value, 1))
            }
            0 => Some(self.walk_edge()),
            i if i == self.levels.len() => None,
            i if self.levels[i].resizing => Some(self.resize(i)),
            i => Some(self.step(i)),
        }
    }
}
