//! The pegs and disks of a peg algorithm, step by step.

use super::Words;
use super::canvas::{Canvas, FAINT, INK, TOP, colour};
use crate::code::pegs::Piles;
use crate::code::spell;

const PAGE_WIDTH: f64 = 900.0;
const DISK_HEIGHT: f64 = 8.0;

pub(crate) fn pegs(title: &str, words: &Words, positions: &[Piles]) -> String {
    let disks = positions[0].iter().map(Vec::len).sum::<usize>() as f64;
    let (pitch, tall) = (14.0 + 8.0 * disks, DISK_HEIGHT * (disks + 1.0));
    let row_width = pitch * positions[0].len() as f64;
    let (width, height) = (row_width.max(14.0 * words[0].len() as f64) + 24.0, tall + 40.0);
    let columns = ((PAGE_WIDTH / width) as usize).clamp(1, words.len());
    let mut canvas = Canvas::new(
        16.0 + width * columns as f64,
        TOP + height * words.len().div_ceil(columns) as f64,
        title,
    );
    for (step, (word, piles)) in words.iter().zip(positions).enumerate() {
        let (left, floor) =
            (16.0 + width * (step % columns) as f64, TOP + height * (step / columns) as f64 + tall);
        for (peg, pile) in piles.iter().enumerate() {
            let middle = left + pitch * (peg as f64 + 0.5);
            canvas.line(&[(middle, floor), (middle, floor - tall)], FAINT, 2.0);
            for (level, &disk) in pile.iter().enumerate() {
                let (size, y) =
                    (14.0 + 8.0 * disk as f64, floor - DISK_HEIGHT * (level + 1) as f64);
                canvas.rectangle((middle - size / 2.0, y), (size, DISK_HEIGHT - 1.0), colour(disk));
            }
        }
        canvas.line(&[(left, floor), (left + row_width, floor)], INK, 1.5);
        canvas.text((left + row_width / 2.0, floor + 16.0), "middle", INK, &spell(word, " "));
    }
    canvas.finish()
}
