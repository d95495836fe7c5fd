//! One step along the ring, forwards or backwards.

use crate::code::{Code, Digit, Step};

/// The fastest digit that can go its way does. When none can, the slowest goes from one extreme to the other.
pub(crate) fn step(code: &Code, word: &[Digit], backwards: bool) -> Step {
    let (mut falls, mut found) = (backwards, None);
    for (position, (&previous, range)) in word.iter().zip(code.ranges()).enumerate().rev() {
        let current = if falls { previous - 1 } else { previous + 1 };
        if range.contains(&current) {
            found = Some(Step { position, previous, current });
        } else if found.is_none() && *range.end() > 0 {
            found = Some(Step { position, previous, current: range.end() - previous });
        }
        falls ^= previous % 2 == 1;
    }
    found.expect("a ring has two words or more")
}
