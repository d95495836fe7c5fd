//! The pegs and disks of a game: one position, or one for each word.

use std::f64::consts::TAU;

use super::canvas::{Canvas, FAINT, INK, LETTER, Point, SOFT, TOP, colour};
use super::walk::Walk;
use crate::families::lesson::{Board, Game};

const PAGE_WIDTH: f64 = 900.0;
const DISK: f64 = 17.0;
/// The room under a peg for its number.
const LABEL: f64 = 20.0;

fn width(disk: usize) -> f64 {
    40.0 + 14.0 * disk as f64
}

/// Where the pegs of a game stand.
pub(super) struct Layout {
    pub size: Point,
    /// The foot of each peg.
    feet: Vec<Point>,
    /// How far down the feet are on average, which is the centre of a circle.
    middle: f64,
    /// The height of a peg.
    tall: f64,
}

impl Layout {
    pub fn new(Board { game, piles, disks }: &Board) -> Self {
        let (pegs, tall) = (piles.len(), DISK * (disks.len() as f64 + 0.6));
        let room = (width(disks.len() - 1) + 16.0, tall + LABEL + 12.0);
        // In units of one peg's room. On a circle, peg 0 is at the top and the others follow clockwise.
        let mut places = Vec::from_iter((0..pegs).map(|peg| (peg as f64, 0.0)));
        if *game == Game::Circle {
            let on_circle = |peg: usize| (TAU * peg as f64 / pegs as f64).sin_cos();
            let apart = |peg| {
                let ((x, y), (next_x, next_y)) = (on_circle(peg), on_circle(peg + 1));
                (x - next_x).abs().max((y - next_y).abs())
            };
            let radius = 1.0 / (0..pegs).map(apart).fold(1.0, f64::min);
            let left = (0..pegs).map(|peg| on_circle(peg).0).fold(0.0, f64::min);
            places = (0..pegs)
                .map(on_circle)
                .map(|(x, y)| (radius * (x - left), radius * (1.0 - y) * 0.8))
                .collect();
        }
        let feet = Vec::from_iter(
            places.iter().map(|(x, y)| (room.0 * (x + 0.5), room.1 * (y + 1.0) - LABEL)),
        );
        let (right, bottom) = feet.iter().fold((0.0, 0.0), |(x, y), it| (it.0.max(x), it.1.max(y)));
        // With an odd number of pegs, the circle passes below the lowest two.
        let middle = feet.iter().map(|foot| foot.1).sum::<f64>() / pegs as f64;
        let lowest = (bottom + LABEL).max(2.0 * middle - feet[0].1 + 2.0);
        Self { size: (right + room.0 / 2.0, lowest), feet, middle, tall }
    }

    fn foot(&self, (left, top): Point, peg: usize) -> Point {
        (left + self.feet[peg].0, top + self.feet[peg].1)
    }

    /// Each disk shows its digit, and the way that it or its dial goes next.
    pub fn draw(&self, canvas: &mut Canvas, corner: Point, Board { game, piles, disks }: &Board) {
        let feet = Vec::from_iter((0..piles.len()).map(|peg| self.foot(corner, peg)));
        if *game == Game::Circle {
            let middle = corner.1 + self.middle;
            let radii =
                ((feet[1].0 - feet[0].0) / (TAU / feet.len() as f64).sin(), middle - feet[0].1);
            let at = |step: u8| (TAU * f64::from(step) / 48.0).sin_cos();
            let ring =
                (0..=48).map(at).map(|(x, y)| (feet[0].0 + radii.0 * x, middle - radii.1 * y));
            canvas.line(&Vec::from_iter(ring), FAINT, 1.0);
        }
        for (peg, (pile, &(x, floor))) in piles.iter().zip(&feet).enumerate() {
            let half = width(disks.len() - 1) / 2.0 + if *game == Game::Circle { 2.0 } else { 8.0 };
            canvas.line(&[(x, floor), (x, floor - self.tall)], FAINT, 4.0);
            canvas.line(&[(x - half, floor), (x + half, floor)], INK, 1.5);
            canvas.text((x, floor + 14.0), "middle", SOFT, &format!("peg {peg}"));
            for (level, &j) in pile.iter().enumerate() {
                let (y, down) = (floor - DISK * (level + 1) as f64, usize::from(disks[j].down));
                let way = match game {
                    Game::Row => ["→", "←"][down],
                    Game::Dials => ["↑", "↓"][down],
                    Game::Circle => ["↻", "↺"][j % 2],
                };
                canvas.rectangle((x - width(j) / 2.0, y), (width(j), DISK - 1.5), colour(j));
                canvas.text((x, y + 12.0), "middle", "white", &format!("{} {way}", disks[j].value));
            }
        }
    }

    /// An arrow for the disk that is on another peg in `after`, if one is.
    pub fn draw_move(&self, canvas: &mut Canvas, corner: Point, before: &Board, after: &Board) {
        let peg = |fewer: &Board, more: &Board| {
            (0..self.feet.len()).find(|&at| fewer.piles[at].len() < more.piles[at].len())
        };
        let Some((from, to)) = peg(after, before).zip(peg(before, after)) else { return };
        let Some(&disk) = before.piles[from].last() else { return };
        let top = |peg: usize| {
            let (x, floor) = self.foot(corner, peg);
            (x, floor - DISK * before.piles[peg].len() as f64)
        };
        let (mut start, mut end) = (top(from), top(to));
        let bend = if before.game == Game::Circle {
            // It goes through the empty middle, from the disk's side.
            let middle = (corner.0 + self.size.0 / 2.0, corner.1 + self.size.1 * 0.6);
            let side =
                |own: Point, other: Point| (middle.0 - own.0 + 0.01 * (other.0 - own.0)).signum();
            let (leaves, lands) = (side(start, end), side(end, start));
            start = (start.0 + leaves * (width(disk) / 2.0 + 3.0), start.1 + DISK / 2.0);
            end = (end.0 + lands * 8.0, end.1 - DISK / 2.0);
            (middle.0.midpoint(start.0.midpoint(end.0)), middle.1.midpoint(start.1.midpoint(end.1)))
        } else {
            (start.1, end.1) = (start.1 - 4.0, end.1 - 4.0);
            (start.0.midpoint(end.0), start.1.min(end.1) - 36.0)
        };
        let along = |step: u8| {
            let (t, rest) = (f64::from(step) / 16.0, 1.0 - f64::from(step) / 16.0);
            let mixed = |a: f64, b: f64, c: f64| rest * rest * a + 2.0 * t * rest * b + t * t * c;
            (mixed(start.0, bend.0, end.0), mixed(start.1, bend.1, end.1))
        };
        canvas.arrow(&Vec::from_iter((0..=16).map(along)), INK);
    }
}

pub(super) fn pegs(walk: &Walk, boards: &[Board]) -> String {
    let (layout, words) = (Layout::new(&boards[0]), &walk.words);
    let longest = words.iter().map(|word| walk.spelt(word).len()).max().unwrap_or(0);
    let (width, height) = (layout.size.0.max(LETTER * longest as f64) + 28.0, layout.size.1 + 32.0);
    let columns = ((PAGE_WIDTH / width) as usize).clamp(1, words.len());
    let rows = words.len().div_ceil(columns);
    let mut canvas =
        Canvas::new(16.0 + width * columns as f64, TOP + height * rows as f64, &walk.title);
    for (step, (word, board)) in words.iter().zip(boards).enumerate() {
        let corner =
            (16.0 + width * (step % columns) as f64, TOP + height * (step / columns) as f64);
        layout.draw(&mut canvas, corner, board);
        let under = (corner.0 + layout.size.0 / 2.0, corner.1 + layout.size.1 + 12.0);
        canvas.text(under, "middle", INK, &walk.spelt(word));
    }
    canvas.finish()
}
