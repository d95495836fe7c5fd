//! Lines on one axis against the step: each digit's value or, for permutations, each element's place.

use super::canvas::{Canvas, FAINT, INK, TOP, colour};
use super::walk::Walk;

const LEFT: f64 = 48.0;
const MOST_HEIGHT: f64 = 360.0;
const MOST_LABELS: usize = 20;

pub(super) fn braid(Walk { title, words, .. }: &Walk, by_place: bool) -> String {
    let mut levels = words.to_vec();
    for (level, word) in levels.iter_mut().zip(words).filter(|_| by_place) {
        (0..).zip(word).for_each(|(place, &element)| level[element as usize] = place);
    }
    let (low, high) =
        levels.iter().flatten().fold((0, 0), |(low, high), &at| (at.min(low), at.max(high)));
    let rise = (MOST_HEIGHT / f64::from(high - low).max(1.0)).min(24.0);
    let pitch = (800.0 / words.len() as f64).clamp(2.0, 28.0);
    let (right, base) =
        (LEFT + pitch * words.len() as f64, TOP + 8.0 + rise * f64::from(high - low));
    let y = |level| base - rise * f64::from(level - low);
    let mut canvas = Canvas::new(right.max(440.0) + 24.0, base + 60.0, title);
    for level in (low..=high).step_by((high - low) as usize / MOST_LABELS + 1) {
        canvas.line(&[(LEFT, y(level)), (right, y(level))], FAINT, 1.0);
        canvas.text((LEFT - 6.0, y(level) + 4.0), "end", "#777777", &level.to_string());
    }
    for line in 0..words[0].len() {
        let dwell = |(step, level): (usize, &Vec<_>)| {
            [0.25, 0.75].map(|part| (LEFT + pitch * (step as f64 + part), y(level[line])))
        };
        canvas.line(
            &levels.iter().enumerate().flat_map(dwell).collect::<Vec<_>>(),
            colour(line),
            2.5,
        );
    }
    canvas.number_columns((LEFT, base + 20.0), pitch, words.len());
    let caption = if by_place {
        "Each line is an element, at the digit that holds it."
    } else {
        "Each line is a digit, at its value."
    };
    canvas.text((16.0, base + 48.0), "start", INK, caption);
    canvas.finish()
}
