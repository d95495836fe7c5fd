//! The few shapes that all pictures are made of.

use svg::node::element::{Circle, Polyline, Rectangle, Text};
use svg::{Document, Node};

pub(super) const INK: &str = "#222222";
pub(super) const FAINT: &str = "#d8d8d8";
pub(super) const SOFT: &str = "#666666";
pub(super) const SHADE: &str = "#dcecf7";
/// At least the width of a character, on average.
pub(super) const LETTER: f64 = 7.2;
pub(super) const LINE: f64 = 18.0;
/// Okabe and Ito's colours, which stay distinct under colour blindness.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
/// The room above the drawing for the title.
pub(super) const TOP: f64 = 44.0;
const LONGEST_TITLE: usize = 70;

pub(super) type Point = (f64, f64);

pub(super) fn colour(index: usize) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

fn polyline(points: &[Point], colour: &str, width: f64) -> Polyline {
    let points: Vec<String> =
        points.iter().map(|&(x, y)| format!("{},{}", round(x), round(y))).collect();
    let line = Polyline::new().set("points", points.join(" ")).set("fill", "none");
    line.set("stroke-linejoin", "round").set("stroke", colour).set("stroke-width", width)
}

fn round(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

/// The lines of `text` in so many pixels.
pub(super) fn wrapped(text: &str, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = vec![];
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if 0.92 * LETTER * (line.len() + word.len()) as f64 <= width => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// A picture, and its size.
pub(super) struct Canvas(Document, Point);

impl Canvas {
    pub fn new(width: f64, height: f64, title: &str) -> Self {
        let cut: String = title
            .chars()
            .take(LONGEST_TITLE)
            .chain((title.chars().count() > LONGEST_TITLE).then_some('…'))
            .collect();
        let (width, height) = (width.max(32.0 + LETTER * cut.len() as f64).ceil(), height.ceil());
        let document = Document::new()
            .set("viewBox", (0, 0, width, height))
            .set("width", width)
            .set("height", height);
        let mut canvas =
            Self(document.set("font-family", "sans-serif").set("font-size", 12), (width, height));
        canvas.rectangle((0.0, 0.0), (width, height), "white");
        canvas.text((16.0, 24.0), "start", INK, &cut);
        canvas
    }

    pub fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.0.append(polyline(points, colour, width));
    }

    /// A line with a head at its end.
    pub fn arrow(&mut self, points: &[Point], colour: &str) {
        let [.., (from_x, from_y), tip @ (x, y)] = *points else { return };
        let angle = (from_y - y).atan2(from_x - x);
        let [left, right] = [-0.5, 0.5]
            .map(|turn| (x + 9.0 * (angle + turn).cos(), y + 9.0 * (angle + turn).sin()));
        self.line(points, colour, 2.0);
        self.line(&[left, tip, right], colour, 2.0);
    }

    /// Shows it so many times as large.
    pub fn zoom(&mut self, times: f64) {
        self.0.assign("width", (self.1.0 * times).ceil());
        self.0.assign("height", (self.1.1 * times).ceil());
    }

    /// Tells a viewer that scrolls which place to show first, as a share of the width.
    pub fn focus(&mut self, x: f64) {
        self.0.assign("data-focus", format!("{:.3}", x / self.1.0));
    }

    /// One of many lines. Each round of the colours has its own dashes.
    pub fn series(&mut self, points: &[Point], index: usize) {
        let dashes = ["none", "8 4", "2 3"][index / COLOURS.len() % 3];
        self.0.append(polyline(points, colour(index), 2.0).set("stroke-dasharray", dashes));
    }

    pub fn rectangle(&mut self, (x, y): Point, (width, height): Point, colour: &str) {
        let rectangle = Rectangle::new().set("x", round(x)).set("y", round(y)).set("fill", colour);
        self.0.append(rectangle.set("width", round(width)).set("height", round(height)));
    }

    pub fn dot(&mut self, (x, y): Point, radius: f64, colour: &str) {
        self.0.append(
            Circle::new()
                .set("cx", round(x))
                .set("cy", round(y))
                .set("r", radius)
                .set("fill", colour),
        );
    }

    /// `anchor` is start, middle or end.
    pub fn text(&mut self, (x, y): Point, anchor: &str, colour: &str, text: &str) {
        let element = Text::new()
            .set("x", round(x))
            .set("y", round(y))
            .set("text-anchor", anchor)
            .set("fill", colour);
        self.0.append(element.add(svg::node::Text::new(text)));
    }

    /// Numbers some of `count` columns, which start at `left` and are `pitch` apart.
    pub fn number_columns(&mut self, (left, y): Point, pitch: f64, count: usize) {
        for column in (0..count).step_by(((40.0 / pitch) as usize).max(1).next_power_of_two()) {
            self.text(
                (left + (column as f64 + 0.5) * pitch, y),
                "middle",
                INK,
                &column.to_string(),
            );
        }
        self.text((left - 10.0, y), "end", INK, "step");
    }

    pub fn finish(self) -> String {
        format!("{}\n", self.0)
    }
}
