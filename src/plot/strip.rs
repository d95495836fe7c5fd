//! Any code as a strip chart: each digit's value against the step.

use super::canvas::{Canvas, FAINT, INK, TOP, colour};
use super::walk::Walk;

const LEFT: f64 = 96.0;
const HEIGHT: f64 = 44.0;
const GAP: f64 = 20.0;

pub(super) fn strip(walk @ Walk { title, words, .. }: &Walk) -> String {
    let (shown, note) = walk.shown_digits();
    let (digits, pitch) = (shown.len(), (800.0 / words.len() as f64).clamp(2.0, 28.0));
    let (right, bottom) = (LEFT + pitch * words.len() as f64, TOP + digits as f64 * (HEIGHT + GAP));
    let mut canvas = Canvas::new(
        right.max(400.0) + 24.0,
        bottom + if note.is_some() { 40.0 } else { 16.0 },
        title,
    );
    note.iter().for_each(|note| canvas.text((16.0, bottom + 28.0), "start", INK, note));
    for (row, j) in shown.into_iter().enumerate() {
        let (low, high) =
            words.iter().fold((0, 0), |(low, high), word| (word[j].min(low), word[j].max(high)));
        let base = TOP + row as f64 * (HEIGHT + GAP) + HEIGHT;
        let y = |value| base - HEIGHT * f64::from(value - low) / f64::from(high - low).max(1.0);
        for value in if low == high { vec![low] } else { vec![low, high] } {
            canvas.line(&[(LEFT, y(value)), (right, y(value))], FAINT, 1.0);
            canvas.text((LEFT - 6.0, y(value) + 4.0), "end", "#777777", &value.to_string());
        }
        let level = |(step, word): (usize, &Vec<_>)| {
            [step, step + 1].map(|step| (LEFT + pitch * step as f64, y(word[j])))
        };
        canvas.line(&words.iter().enumerate().flat_map(level).collect::<Vec<_>>(), colour(j), 2.0);
        canvas.text((16.0, base - HEIGHT / 2.0 + 4.0), "start", INK, &format!("digit {j}"));
    }
    canvas.number_columns((LEFT, bottom), pitch, words.len());
    canvas.finish()
}
