//! The alternative half-growing order as a chain of stages, one for each digit from 1 up.
//!
//! Here a route ends with only its slowest digit above 0, or only digit 0. So a move at any level
//! can be followed by one of digit 0, and the slow levels have to offer their moves ahead of time.
//! A level of all zeros counts as being in shell 1: digit 0 makes the step between the two.

use num_bigint::BigUint;

use crate::code::{Digit, Order, Step};
use crate::families::half_growing::shape::HalfGrowing;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Token {
    pub digit: usize,
    pub down: bool,
    /// The faster digits go to all zeros first.
    pub home: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stage {
    pub value: Digit,
    pub shell: Digit,
    pub rising: bool,
    /// The digit has no step left in this shell.
    pub ended: bool,
    pub offer: Token,
    /// The offer is that of the stage above.
    passes: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Stages {
    pub first: Digit,
    /// Element `i` is digit `i + 1`. A last one stands for the end: it offers the digit past the slowest.
    pub stages: Vec<Stage>,
}

impl Stages {
    pub fn at(shape: &HalfGrowing, rank: &BigUint) -> Self {
        let (word, n) = (shape.unrank(rank), shape.digits);
        let offer = Token { digit: n, ..Token::default() };
        let end = Stage { shell: shape.max, offer, ..Stage::default() };
        let (mut model, mut forwards) = (Self { first: word[0], stages: vec![end; n] }, true);
        for i in (1..n).rev() {
            let (value, shell) = (word[i], word[..=i].iter().copied().fold(1, Digit::max));
            let rising = shape.climbs(shell) == forwards;
            let ended = value == if rising { shell } else { 0 };
            model.stages[i - 1] = Stage { value, shell, rising, ended, ..Stage::default() };
            model.prepare(i - 1);
            forwards = forwards == shape.keeps_direction(value);
        }
        model
    }

    fn prepare(&mut self, i: usize) {
        let (above, stage) = (self.stages[i + 1], &mut self.stages[i]);
        let resizes = if above.offer.home { stage.shell > 1 } else { stage.shell != above.shell };
        let (near, down) = (stage.rising, above.offer.home);
        stage.passes = stage.ended && !resizes;
        stage.offer = match (stage.ended, resizes) {
            (false, _) => Token { digit: i + 1, down: !stage.rising, home: false },
            (true, true) => Token { digit: if near { i + 1 } else { 0 }, down, home: near },
            (true, false) => Token { home: near || above.offer.home, ..above.offer },
        };
    }

    fn advance(&mut self, i: usize) {
        let stage = &mut self.stages[i];
        let change = if stage.offer.down { -1 } else { 1 };
        if stage.offer.digit == i + 1 {
            stage.value += change;
        }
        if stage.ended {
            stage.shell += if !stage.passes || stage.offer.digit == 0 { change } else { 0 };
            (stage.rising, stage.ended) = (!stage.rising, false);
        } else {
            stage.ended = stage.value == if stage.rising { stage.shell } else { 0 };
        }
        self.prepare(i);
    }
}

impl Iterator for Stages {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let Stage { offer, shell, .. } = self.stages[0];
        if self.first != if offer.home { 0 } else { shell } {
            return Some(Step::add(0, &mut self.first, if offer.home { -1 } else { 1 }));
        }
        let change = if offer.down { -1 } else { 1 };
        let step = match offer.digit {
            0 => Step::add(0, &mut self.first, change),
            j if j == self.stages.len() => return None,
            j => Step::add(j, &mut self.stages[j - 1].value.clone(), change),
        };
        let passing = self.stages.iter().take_while(|stage| stage.passes).count();
        (0..=passing).for_each(|i| self.advance(i));
        Some(step)
    }
}
