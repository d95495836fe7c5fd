//! A code of two or three digits as a path through space, coloured by shell.

use super::canvas::{Canvas, FAINT, INK, Point, TOP, colour};
use super::walk::Walk;
use crate::code::Digit;

const MARGIN: f64 = 64.0;
const MOST_TICKS: Digit = 16;

type Place = [Digit; 3];

fn shell(word: &[Digit]) -> usize {
    word.iter().map(|digit| digit.unsigned_abs()).max().unwrap_or(0) as usize
}

fn place(word: &[Digit]) -> Place {
    [word[0], word[1], word.get(2).copied().unwrap_or(0)]
}

/// The third digit recedes at an angle at which no two nearby points coincide.
fn project(place: Place) -> Point {
    let [right, up, away] = place.map(f64::from);
    (right + 0.41 * away, -up - 0.27 * away)
}

fn with(mut place: Place, digit: usize, value: Digit) -> Place {
    place[digit] = value;
    place
}

/// Rules the floor and the two far walls of the box, and numbers three of its outer edges.
fn grid(canvas: &mut Canvas, [low, high]: [Place; 2], digits: usize, at: impl Fn(Place) -> Point) {
    let ticks =
        |j: usize| (low[j]..=high[j]).step_by(((high[j] - low[j]) / MOST_TICKS + 1) as usize);
    for (wall, corner) in [(0, low), (1, low), (2, with(low, 2, high[2]))] {
        for (across, along) in [((wall + 1) % 3, (wall + 2) % 3), ((wall + 2) % 3, (wall + 1) % 3)]
        {
            for start in ticks(across).map(|value| with(corner, across, value)) {
                canvas.line(&[at(start), at(with(start, along, high[along]))], FAINT, 1.0);
            }
        }
    }
    let edges = [
        (low, (0.0, 24.0), "middle"),
        (low, (-16.0, 4.0), "end"),
        (with(low, 0, high[0]), (16.0, 14.0), "start"),
    ];
    for (j, (corner, (right, down), anchor)) in edges.into_iter().enumerate().take(digits) {
        for value in ticks(j) {
            let (x, y) = at(with(corner, j, value));
            canvas.text((x + right, y + down), anchor, "#777777", &value.to_string());
        }
        let [(x, y), (far_x, far_y)] = [at(corner), at(with(corner, j, high[j]))];
        let name = match j {
            0 => ((x + far_x) / 2.0, y + 42.0),
            1 => (x - 16.0, far_y - 16.0),
            _ => ((x + far_x) / 2.0 + 40.0, (y + far_y) / 2.0 + 24.0),
        };
        canvas.text(name, anchor, INK, &format!("digit {j}"));
    }
}

/// The box has so many pixels on its longer side.
pub(super) fn path(walk @ Walk { title, words, .. }: &Walk, size: f64) -> String {
    let places: Vec<Place> = words.iter().map(|word| place(word)).collect();
    let bounds = [Digit::min, Digit::max]
        .map(|pick| places.iter().fold(places[0], |a, b| [0, 1, 2].map(|j| pick(a[j], b[j]))));
    let [(left, bottom), (right, top)] = bounds.map(project);
    let scale = size / (right - left).max(bottom - top).max(3.0);
    let at = |place| {
        let (x, y) = project(place);
        (MARGIN + (x - left) * scale, TOP + 20.0 + (y - top) * scale)
    };
    let (points, key): (Vec<Point>, _) =
        (places.iter().copied().map(at).collect(), at(bounds[0]).1 + 64.0);
    let mut canvas = Canvas::new(2.0 * MARGIN + size + 24.0, key + 30.0, title);
    grid(&mut canvas, bounds, words[0].len(), at);
    for (ends, word) in points.windows(2).zip(&words[1..]) {
        canvas.line(ends, colour(shell(word)), 2.5);
    }
    for (&point, word) in points.iter().zip(words) {
        canvas.dot(point, (scale / 10.0).clamp(1.0, 4.0), colour(shell(word)));
    }
    let last = words.len() - 1;
    [points[0], (24.0, key - 4.0)].into_iter().for_each(|point| canvas.dot(point, 6.0, INK));
    for (x, y) in [points[last], (184.0, key - 4.0)] {
        canvas.rectangle((x - 5.0, y - 5.0), (10.0, 10.0), INK);
    }
    canvas.text((36.0, key), "start", INK, &format!("first: {}", walk.spelt(&words[0])));
    canvas.text((196.0, key), "start", INK, &format!("last: {}", walk.spelt(&words[last])));
    canvas.text((16.0, key + 20.0), "start", INK, "Each colour is one shell.");
    canvas.finish()
}
