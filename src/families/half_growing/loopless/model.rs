//! The constant-time half-growing cube (van Krieken 3.5).
//!
//! *Level* i is digits 0 to i. It walks one shell, or, while the digit above it is the largest,
//! shell after shell. Digits 0 and 1 make up level 1 and walk the edge of a square.

use num_bigint::BigUint;

use crate::code::focus::Focus;
use crate::code::memory::Memory;
use crate::code::{Digit, Order, Step};
use crate::families::half_growing::shape::HalfGrowing;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DigitState {
    pub value: Digit,
    /// Whether the digit's next ordinary move is upwards (D).
    pub rising: bool,
    /// The largest digit of the level (M).
    pub shell: Digit,
    /// Whether the next change of shell is outwards (DM).
    pub growing: bool,
    /// Whether the level's next move is a change of shell (U).
    pub resizing: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shells {
    pub levels: Memory<DigitState>,
    /// The thesis's indexRef.
    pub focus: Focus,
    /// The level that moves next.
    pub index: usize,
    pub max: Digit,
}

/// The levels of `word`, and which of them have finished their routes. The slowest level grows up
/// to `ceiling`. Level 1's `rising` says that its next walk, or this one, ends with digit 0 at 0.
pub(crate) fn survey(
    shape: &HalfGrowing,
    word: &[Digit],
    ceiling: Digit,
) -> (Vec<DigitState>, Vec<bool>) {
    let n = shape.digits;
    let mut levels = vec![DigitState::default(); n];
    for i in 0..n {
        (levels[i].value, levels[i].shell) = (word[i], word[i].max(levels[i.max(1) - 1].shell));
    }
    levels[0].shell = 0;
    let (mut finished, mut forwards) = (vec![false; n], true);
    for i in (1..n).rev() {
        let (shell, outer) =
            (levels[i].shell, levels.get(i + 1).map_or(ceiling, |above| above.shell));
        let up = shape.climbs(shell) == forwards;
        let whole = word.get(i + 1).is_none_or(|&above| above == outer);
        let at_border = match (i, up) {
            (_, false) => word[i] == 0,
            (1, true) => word[0] == 0,
            (_, true) => word[i] == shell,
        };
        let has_room = if forwards { shell < outer } else { shell > 0 };
        finished[i] = at_border && !(whole && has_room);
        levels[i].resizing = shell == 0 || at_border && !finished[i];
        levels[i].growing = shell == 0 || whole && forwards && !finished[i];
        levels[i].rising = shell > 0 && up != at_border;
        forwards = forwards == shape.keeps_direction(word[i]);
    }
    (levels, finished)
}

impl Shells {
    pub fn at(shape: &HalfGrowing, rank: &BigUint) -> Self {
        let word = shape.unrank(rank);
        let (mut levels, mut finished) = survey(shape, &word, Digit::MAX);
        let mut index = (1..shape.digits).find(|&i| !finished[i]).unwrap_or(0);
        if let Some(&DigitState { shell, rising, resizing, .. }) = levels.get(1) {
            let at_border = resizing || finished[1];
            let up = rising != at_border;
            levels[0].rising = word[0] == 0 || word[0] < shell && !up;
            levels[1].rising = word[1] < shell && (word[1] == 0 || up);
            if !at_border && if up { word[1] == shell } else { word[0] < shell } {
                index = 0;
            }
        }
        finished[..=index].fill(false);
        Self { levels: levels.into(), focus: Focus::new(&finished), index, max: shape.max }
    }

    /// Level `i` has walked its shell. Returns whether it goes on to another one.
    fn continues(&mut self, i: usize) -> bool {
        if i + 1 < self.levels.len() {
            let (level, above) = (self.levels[i], self.levels[i + 1]);
            if above.value != above.shell {
                return false;
            }
            if level.growing && level.shell == above.shell {
                self.levels[i].growing = false;
                return false;
            }
        }
        self.levels[i].resizing = true;
        true
    }

    /// Level `i` is 0…0m or 0…0m0, and m changes by 1.
    fn resize(&mut self, i: usize) -> Option<Step> {
        let level = self.levels[i];
        if i + 1 == self.levels.len() && level.shell == self.max {
            return None;
        }
        let shell = level.shell + if level.growing { 1 } else { -1 };
        let digit = if self.levels[i - 1].value == 0 { i } else { i - 1 };
        self.levels[i] = DigitState {
            shell,
            resizing: shell == 0,
            growing: level.growing || shell == 0,
            ..level
        };
        self.levels[digit.max(1)].shell = shell;
        self.index = if shell == 0 { self.focus.take(i + 1) } else { digit.abs_diff(1) };
        Some(Step::set(digit, &mut self.levels[digit].value, shell))
    }
}

impl Iterator for Shells {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let i = self.index;
        if self.levels.len() == 1 {
            let value = &mut self.levels[0].value;
            return (*value < self.max).then(|| Step::add(0, value, 1));
        }
        let level = self.levels[i.max(1)];
        if level.resizing {
            return self.resize(i.max(1));
        }
        let digit = &mut self.levels[i];
        let step = Step::add(i, &mut digit.value, if digit.rising { 1 } else { -1 });
        let at_border = step.current == 0 || step.current == level.shell;
        digit.rising ^= at_border;
        if i >= 2 {
            if at_border && !self.continues(i) {
                self.focus.retire(i);
            }
            self.index = if self.levels[i - 1].value == 0 { i.abs_diff(3) } else { i - 2 };
        } else if step.current == 0 {
            self.index = if self.continues(1) { 1 } else { self.focus.take(2) };
        } else if at_border {
            self.index = 1 - i;
        }
        Some(step)
    }
}
