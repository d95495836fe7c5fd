//! A binary code as a play: each bit is an actor, who is on stage while it is 1.

use super::canvas::{Canvas, FAINT, INK, TOP, colour};
use super::walk::Walk;

const LEFT: f64 = 72.0;
const ROW: f64 = 26.0;

pub(super) fn stage(walk @ Walk { title, words, .. }: &Walk) -> String {
    let (mut shown, note) = walk.shown_digits();
    shown.sort_unstable();
    let (actors, pitch) = (shown.len(), (800.0 / words.len() as f64).clamp(3.0, 28.0));
    let (right, bottom) = (LEFT + pitch * words.len() as f64, TOP + ROW * actors as f64);
    let mut canvas = Canvas::new(right.max(540.0) + 24.0, bottom + 52.0, title);
    for (row, actor) in shown.into_iter().enumerate() {
        let (middle, mut left) = (TOP + ROW * (row as f64 + 0.5), LEFT);
        canvas.text((16.0, middle + 4.0), "start", INK, &format!("actor {actor}"));
        canvas.line(&[(LEFT, middle), (right, middle)], FAINT, 1.0);
        for scene in words.chunk_by(|a, b| a[actor] == b[actor]) {
            let width = pitch * scene.len() as f64;
            if scene[0][actor] == 1 {
                canvas.rectangle((left, middle - 9.0), (width, 18.0), colour(actor));
            }
            left += width;
        }
    }
    canvas.number_columns((LEFT, bottom + 16.0), pitch, words.len());
    canvas.text(
        (16.0, bottom + 40.0),
        "start",
        INK,
        format!("A bar is time on stage. {}", note.unwrap_or_default()).trim_end(),
    );
    canvas.finish()
}
