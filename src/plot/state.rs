//! A paper's algorithm at one word: its pegs, and a table of what it keeps.

use std::f64::consts::TAU;

use num_bigint::BigUint;

use super::canvas::{Canvas, FAINT, INK, LETTER, LINE, Point, SHADE, SOFT, TOP, colour, wrapped};
use super::pegs::Layout;
use super::walk::spelt;
use crate::code::{Code, Digit, Step};
use crate::error::{Result, refuse};
use crate::families::descriptor::Algorithm;
use crate::families::lesson::{Board, Disk, Game, Lesson, Row, Scene};

const MOST_DIGITS: usize = 128;
const MOST_DISKS: usize = 12;
const MOST_PEGS: usize = 17;
/// The room for the rows' names.
const NAMES: f64 = 104.0;
const ROW: f64 = 28.0;
const DIAL: f64 = 76.0;
/// A dial with more values than this numbers only its ends.
const MOST_NUMBERED: Digit = 7;

/// An algorithm at one word. All but `names` leave out the digits of radix 1.
pub(crate) struct Moment {
    pub lesson: &'static Lesson,
    scene: Scene,
    word: Vec<Digit>,
    step: Option<Step>,
    /// The pegs after that step.
    later: Option<Board>,
    /// Each digit's position in the whole word.
    names: Vec<usize>,
    pub caption: String,
    is_mirrored: bool,
}

impl Moment {
    pub(super) fn new(
        code: &Code,
        algorithm: &Algorithm,
        rank: &BigUint,
        is_mirrored: bool,
    ) -> Result<Self> {
        let (dense, names) = code.dense();
        let Some(lesson) = algorithm.circuit.lesson.filter(|_| code.highest() > 0) else {
            let taught =
                code.descriptor().algorithms.iter().filter(|it| it.circuit.lesson.is_some());
            match &*Vec::from_iter(taught.map(|it| it.name)).join(", ") {
                names if names.is_empty() || code.highest() == 0 => refuse!(
                    "no algorithm for this code has a picture of its state: take another view"
                ),
                names => refuse!(
                    "{} has no picture of its state: give one of {names} as --algorithm",
                    algorithm.name
                ),
            }
        };
        let has_pegs =
            (lesson.scene)(&algorithm.example(2)?, &BigUint::ZERO).board.map(|it| it.game);
        let pegs = if has_pegs.is_none_or(|game| game == Game::Dials) {
            0
        } else {
            code.highest() as usize + 1
        };
        if names.len() > if has_pegs.is_some() { MOST_DISKS } else { MOST_DIGITS }
            || pegs >= MOST_PEGS
        {
            refuse!(
                "this shape is too large to draw: give up to 128 digits, or for pegs up to 12 digits and a radix of up to 16"
            );
        }
        let step = algorithm.model(&dense, rank).next();
        let next = step.map_or("This is the code's last word.".into(), |it| {
            format!(
                "Next, digit {} goes from {} to {}.",
                names[it.position], it.previous, it.current
            )
        });
        Ok(Self {
            lesson,
            scene: (lesson.scene)(&dense, rank),
            word: dense.unrank(rank)?,
            later: step.and_then(|_| (lesson.scene)(&dense, &(rank + 1u8)).board),
            step,
            names,
            caption: format!("The word is {}. {next}", spelt(&code.unrank(rank)?, is_mirrored)),
            is_mirrored,
        })
    }

    /// The sentences of the rule that the next step uses.
    pub fn parts(&self) -> &[usize] {
        if self.step.is_some() { &self.scene.parts } else { &[] }
    }

    /// The table's rows, the heading first.
    fn rows(&self) -> Vec<Row> {
        let (Scene { element, digits_each, pointers, .. }, elements) =
            (&self.scene, self.word.len() / self.scene.digits_each);
        let name = |&j: &usize| match self.names.get(j) {
            Some(&own) if j < elements => (if *digits_each == 1 { own } else { j }).to_string(),
            _ => "end".into(),
        };
        let mut after = self.word.clone();
        self.step.iter().for_each(|step| after[step.position] = step.current);
        let value = |(now, next): (&[Digit], &[Digit])| match [now, next]
            .map(|it| spelt(it, self.is_mirrored))
        {
            [now, next] if now == next => now,
            [now, next] => format!("{now} → {next}"),
        };
        let values = self.word.chunks(*digits_each).zip(after.chunks(*digits_each)).map(value);
        let heading = Vec::from_iter(0..elements.max(pointers.len())).iter().map(name).collect();
        let mut rows = vec![
            (*element, heading),
            (if *digits_each == 1 { "digit's value" } else { "pair" }, values.collect()),
        ];
        rows.extend(self.scene.rows.iter().cloned());
        rows.extend(
            (!pointers.is_empty()).then(|| ("focus pointer", pointers.iter().map(name).collect())),
        );
        rows
    }

    /// With `is_alone` the picture also has the algorithm's name, its rule and its terms.
    pub fn draw(&self, is_alone: bool) -> String {
        let (Scene { element, pointers, board, turn, .. }, rows) = (&self.scene, self.rows());
        let (layout, columns) = (board.as_ref().map(Layout::new), rows[0].1.len());
        let longest =
            rows.iter().flat_map(|row| &row.1).map(|cell| cell.chars().count()).max().unwrap_or(0);
        let dials = board.as_ref().filter(|it| it.game == Game::Dials).map(|it| &it.disks);
        // The table keeps its size from step to step, whichever cell has the arrow.
        let pitch = (LETTER * longest.max(9 + 4 * (self.scene.digits_each - 1)) as f64 + 10.0)
            .max(if dials.is_some() { DIAL } else { 0.0 });
        let left = 16.0 + layout.as_ref().map_or(0.0, |it| it.size.0 + 24.0);
        let middle = |j: usize| {
            left + NAMES + pitch * (if self.is_mirrored { j } else { columns - 1 - j } as f64 + 0.5)
        };
        let (right, floor) = (left + NAMES + pitch * columns as f64, TOP + ROW * rows.len() as f64);
        let below = floor + if dials.is_some() { DIAL } else { 0.0 };
        let bottom = (below + if pointers.is_empty() { 0.0 } else { 32.0 })
            .max(TOP + layout.as_ref().map_or(0.0, |it| it.size.1));
        let key = if self.step.is_some() {
            format!("It is the shaded {element}'s turn.")
        } else {
            "Nothing is left to move.".into()
        };
        let text = if is_alone { self.text(&key, right.max(640.0) - 48.0) } else { vec![] };
        let (width, title) =
            if is_alone { (right.max(640.0), self.lesson.title) } else { (right, &*key) };
        let mut canvas = Canvas::new(width + 16.0, bottom + 12.0 + LINE * text.len() as f64, title);

        if self.step.is_some() {
            canvas.rectangle((middle(*turn) - pitch / 2.0, TOP), (pitch, below - TOP), SHADE);
            canvas.focus(if board.is_some() { 0.0 } else { middle(*turn) });
        }
        for (row, (name, cells)) in rows.iter().enumerate() {
            let y = TOP + ROW * (row + 1) as f64;
            canvas.text((left, y - 9.0), "start", SOFT, name);
            canvas.line(&[(left, y), (right, y)], if row == 0 { INK } else { FAINT }, 1.0);
            for (j, cell) in cells.iter().enumerate() {
                let is_disk = row == 0 && board.is_some();
                if is_disk {
                    canvas.rectangle((middle(j) - 18.0, y - 22.0), (36.0, 17.0), colour(j));
                }
                canvas.text(
                    (middle(j), y - 9.0),
                    "middle",
                    if is_disk { "white" } else { INK },
                    cell,
                );
            }
        }
        for (from, &to) in pointers.iter().enumerate().filter(|(from, to)| from != *to) {
            let (from, to, low) = (middle(from), middle(to), floor + 26.0);
            canvas.arrow(
                &[(from, floor + 4.0), (from, low), (to, low), (to, floor + 4.0)],
                colour(1),
            );
        }
        if let Some(disks) = dials {
            canvas.text((left, floor + DIAL / 2.0 + 4.0), "start", SOFT, "dial");
            for (j, disk) in disks.iter().enumerate() {
                dial(&mut canvas, (middle(j), floor + DIAL / 2.0), disk, colour(j));
            }
        }
        if let Some((layout, board)) = layout.as_ref().zip(board.as_ref()) {
            canvas.zoom(1.2);
            layout.draw(&mut canvas, (16.0, TOP), board);
            self.later
                .iter()
                .for_each(|later| layout.draw_move(&mut canvas, (16.0, TOP), board, later));
        }
        for (at, (line, is_used)) in text.iter().enumerate() {
            let y = bottom + LINE * (at + 1) as f64;
            if *is_used {
                canvas.rectangle((12.0, y - 13.0), (width - 12.0, LINE), SHADE);
            }
            canvas.text((16.0, y), "start", INK, line);
        }
        canvas.finish()
    }

    /// The lines under the picture, each with whether the next step uses it.
    fn text(&self, key: &str, width: f64) -> Vec<(String, bool)> {
        let Lesson { rule, terms, source, .. } = self.lesson;
        let rule = rule
            .iter()
            .enumerate()
            .map(|(at, it)| (format!("{}. {it}", at + 1), self.parts().contains(&at)));
        let terms = terms.iter().map(|(term, meaning)| format!("{term}: {meaning}"));
        let plain = |text: String| (text, false);
        let all =
            [format!("{} {key}", self.caption), String::new()].map(plain).into_iter().chain(rule);
        let all = all.chain(
            [String::new()].into_iter().chain(terms).chain([format!("{source}.")]).map(plain),
        );
        all.flat_map(|(text, is_used)| {
            wrapped(&text, width).into_iter().map(move |line| (line, is_used))
        })
        .collect()
    }
}

/// It has 0 at the top and the largest value at the bottom, and each other value on both sides.
fn dial(canvas: &mut Canvas, (x, y): Point, Disk { value, top, down }: &Disk, colour: &str) {
    let at = |place: f64, radius: f64| {
        let (across, up) = (TAU * place / f64::from(2 * top)).sin_cos();
        (x + radius * across, y - radius * up)
    };
    canvas.line(
        &Vec::from_iter((0..=32).map(|step| at(f64::from(step * top) / 16.0, 19.0))),
        SOFT,
        1.0,
    );
    for place in (0..2 * top).filter(|place| *top < MOST_NUMBERED || place % top == 0) {
        let (x, y) = at(place.into(), 28.0);
        canvas.text((x, y + 4.0), "middle", SOFT, &place.min(2 * top - place).to_string());
    }
    canvas.line(
        &[(x, y), at(f64::from(if *down { 2 * top - value } else { *value }), 18.0)],
        colour,
        3.0,
    );
    canvas.dot((x, y), 3.0, colour);
}
