//! The words that a picture shows.

use crate::code::{Digit, spell};

/// With more digits than this, a picture leaves out those that do not move.
const MOST_STILL: usize = 8;

/// Consecutive words of a code.
pub(super) struct Walk {
    pub title: String,
    pub words: Vec<Vec<Digit>>,
    /// Words are written with the fastest digit on the left.
    pub is_mirrored: bool,
}

/// A word as it is written.
pub(super) fn spelt(word: &[Digit], is_mirrored: bool) -> String {
    match is_mirrored {
        true => spell(&Vec::from_iter(word.iter().rev()), " "),
        false => spell(word, " "),
    }
}

impl Walk {
    pub fn spelt(&self, word: &[Digit]) -> String {
        spelt(word, self.is_mirrored)
    }

    /// The digits that are worth a row, in the order in which they are written, and a sentence if those are not all.
    pub fn shown_digits(&self) -> (Vec<usize>, Option<String>) {
        let (first, all) = (&self.words[0], self.words[0].len());
        let moves = |j: usize| self.words.iter().any(|word| word[j] != first[j]);
        let is_shown =
            |&j: &usize| all <= MOST_STILL || moves(j) || self.words.len() == 1 && j == 0;
        let mut shown = Vec::from_iter((0..all).filter(is_shown));
        if !self.is_mirrored {
            shown.reverse();
        }
        let note = match all - shown.len() {
            0 => None,
            1 => Some("The other digit does not move here.".into()),
            others => Some(format!("The other {others} digits do not move here.")),
        };
        (shown, note)
    }
}
