//! The benchmark's chart of clock rate against digits.

use super::canvas::{Canvas, FAINT, INK, Point, TOP, colour};

const LEFT: f64 = 56.0;
const WIDTH: f64 = 440.0;
const HEIGHT: f64 = 380.0;
const GRID_MHZ: usize = 50;

pub(crate) struct Series {
    pub name: String,
    /// Digits and MHz.
    pub points: Vec<(usize, f64)>,
}

pub(crate) fn chart(title: &str, series: &[Series]) -> String {
    let all = || series.iter().flat_map(|series| series.points.iter().copied());
    let (fewest, most) = (
        all().map(|p| p.0.ilog2()).min().unwrap_or(0),
        all().map(|p| p.0.ilog2()).max().unwrap_or(1),
    );
    let ceiling = (all().map(|p| p.1 as usize).max().unwrap_or(0) + 1).next_multiple_of(GRID_MHZ);
    let place = |(digits, mhz): (usize, f64)| -> Point {
        let across = ((digits as f64).log2() - f64::from(fewest)) / f64::from(most - fewest);
        (LEFT + WIDTH * across, TOP + HEIGHT * (1.0 - mhz / ceiling as f64))
    };
    let mut canvas = Canvas::new(LEFT + WIDTH + 360.0, TOP + HEIGHT + 48.0, title);
    for mhz in (0..=ceiling).step_by(GRID_MHZ) {
        let y = place((1, mhz as f64)).1;
        canvas.line(&[(LEFT, y), (LEFT + WIDTH, y)], FAINT, 1.0);
        canvas.text((LEFT - 10.0, y + 4.0), "end", INK, &mhz.to_string());
    }
    for digits in (fewest..=most).map(|power| 1 << power) {
        canvas.text(
            (place((digits, 0.0)).0, TOP + HEIGHT + 18.0),
            "middle",
            INK,
            &digits.to_string(),
        );
    }
    canvas.text((LEFT + WIDTH / 2.0, TOP + HEIGHT + 36.0), "middle", INK, "digits");
    for (index, series) in series.iter().enumerate() {
        let points: Vec<Point> = series.points.iter().copied().map(place).collect();
        canvas.series(&points, index);
        points.iter().for_each(|&point| canvas.dot(point, 2.5, colour(index)));
        let (x, y) = (LEFT + WIDTH + 24.0, TOP + 8.0 + 20.0 * index as f64);
        canvas.series(&[(x, y), (x + 28.0, y)], index);
        canvas.text((x + 36.0, y + 4.0), "start", INK, &series.name);
    }
    canvas.finish()
}
