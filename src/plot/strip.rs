//! Any code as a strip chart: each digit's value against the step.

use super::Words;
use super::canvas::{Canvas, FAINT, INK, TOP, colour};

const LEFT: f64 = 96.0;
const HEIGHT: f64 = 44.0;
const GAP: f64 = 20.0;

pub(crate) fn strip(title: &str, words: &Words) -> String {
    let (digits, pitch) = (words[0].len(), (800.0 / words.len() as f64).clamp(2.0, 28.0));
    let (right, bottom) = (LEFT + pitch * words.len() as f64, TOP + digits as f64 * (HEIGHT + GAP));
    let mut canvas = Canvas::new(right + 24.0, bottom + 16.0, title);
    for (row, j) in (0..digits).rev().enumerate() {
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
