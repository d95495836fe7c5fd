//! A code of two or three digits as a path through space, coloured by shell.

use super::Words;
use super::canvas::{Canvas, INK, Point, TOP, colour};
use crate::code::{Digit, spell};

const SIZE: f64 = 520.0;
const MARGIN: f64 = 48.0;

fn shell(word: &[Digit]) -> usize {
    word.iter().map(|digit| digit.unsigned_abs()).max().unwrap_or(0) as usize
}

pub(crate) fn path(title: &str, words: &Words) -> String {
    // The third digit recedes at an angle at which no two nearby points coincide.
    let project = |word: &Vec<Digit>| {
        let depth = f64::from(word.get(2).copied().unwrap_or(0));
        (f64::from(word[0]) + 0.41 * depth, -f64::from(word[1]) - 0.27 * depth)
    };
    let flat: Vec<Point> = words.iter().map(project).collect();
    let corner = |pick: fn(f64, f64) -> f64| {
        flat.iter().fold(flat[0], |a, b| (pick(a.0, b.0), pick(a.1, b.1)))
    };
    let (low, high) = (corner(f64::min), corner(f64::max));
    let scale = SIZE / (high.0 - low.0).max(high.1 - low.1).max(3.0);
    let points: Vec<Point> = flat
        .iter()
        .map(|p| (MARGIN + (p.0 - low.0) * scale, TOP + 24.0 + (p.1 - low.1) * scale))
        .collect();
    let bottom = TOP + 24.0 + (high.1 - low.1) * scale + MARGIN;
    let mut canvas = Canvas::new(2.0 * MARGIN + SIZE + 48.0, bottom + 16.0, title);
    for (ends, word) in points.windows(2).zip(&words[1..]) {
        canvas.line(ends, colour(shell(word)), 2.5);
    }
    for (&point, word) in points.iter().zip(words) {
        canvas.dot(point, (scale / 10.0).clamp(1.0, 4.0), colour(shell(word)));
    }
    for (index, name) in [(0, "first"), (words.len() - 1, "last")].into_iter().take(words.len()) {
        canvas.dot(points[index], 6.0, INK);
        canvas.text(
            (points[index].0 + 8.0, points[index].1 + 18.0),
            "start",
            INK,
            &format!("{name}: {}", spell(&words[index], " ")),
        );
    }
    let depth = if words[0].len() > 2 { ", digit 2 away" } else { "" };
    canvas.text(
        (16.0, bottom),
        "start",
        INK,
        &format!("Digit 0 runs right, digit 1 up{depth}. Each colour is one shell."),
    );
    canvas.finish()
}
