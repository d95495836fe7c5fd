//! The definition that the modular code and the growth strings share.

use std::collections::HashSet;

use super::Digit;

/// The greedy rule, literally: from all zeros, give the rightmost digit that can make
/// a new, `valid` word the first of its `choices` that does.
pub(crate) fn greedy(
    digits: usize,
    choices: impl Fn(&[Digit], usize) -> Vec<Digit>,
    valid: impl Fn(&[Digit]) -> bool,
) -> Vec<Vec<Digit>> {
    let mut seen = HashSet::from([vec![0; digits]]);
    let next = |word: &Vec<Digit>| {
        let changes = (0..digits).flat_map(|j| choices(word, j).into_iter().map(move |d| (j, d)));
        changes
            .map(|(j, digit)| [&word[..j], &[digit], &word[j + 1..]].concat())
            .find(|changed| valid(changed) && seen.insert(changed.clone()))
    };
    std::iter::successors(Some(vec![0; digits]), next).collect()
}
