//! Signals against the clock, as a simulator shows them.

use super::canvas::{Canvas, FAINT, INK, LETTER, LINE, SHADE, SOFT, TOP, colour};

const LEFT: f64 = 124.0;
const ROW: f64 = 30.0;
const HIGH: f64 = 18.0;
/// The room for clocks that are left out.
const GAP: f64 = 64.0;
/// A value with more hexadecimal digits loses those that never change.
const WHOLE: usize = 6;
/// The most characters that are left of it then.
const LONGEST: usize = 48;

#[derive(Clone, PartialEq)]
pub(crate) enum Value {
    /// There has been no reset yet.
    Unknown,
    /// It belongs to no word, as `valid` is low.
    Idle,
    /// In hexadecimal.
    Known(String),
}

pub(crate) struct Trace {
    pub name: &'static str,
    pub bits: usize,
    /// One for each column.
    pub values: Vec<Value>,
}

/// One clock.
pub(crate) struct Column {
    pub time: usize,
    /// A word is taken on the edge that ends it.
    pub is_taken: bool,
}

/// The values, with an ellipsis for each run of digits that is the same in all of them.
fn shortened(values: &[Value]) -> Vec<Value> {
    let texts = values
        .iter()
        .filter_map(|it| if let Value::Known(text) = it { Some(text.as_bytes()) } else { None });
    let texts = Vec::from_iter(texts);
    let length = texts.first().map_or(0, |text| text.len());
    let mut varies = Vec::from_iter(
        (0..length).map(|at| length <= WHOLE || texts.iter().any(|it| it[at] != texts[0][at])),
    );
    if !varies.contains(&true) {
        varies.iter_mut().rev().take(WHOLE - 1).for_each(|it| *it = true);
    }
    let shorten = |text: &str| {
        let marked = Vec::from_iter(text.chars().zip(&varies));
        let part = |run: &[(char, &bool)]| {
            if *run[0].1 || run.len() == 1 {
                run.iter().map(|it| it.0).collect()
            } else {
                "…".to_string()
            }
        };
        let kept =
            Vec::from_iter(String::from_iter(marked.chunk_by(|a, b| a.1 == b.1).map(part)).chars());
        let cut = kept.len().saturating_sub(LONGEST);
        String::from_iter((cut > 0).then_some(&'⋯').into_iter().chain(&kept[cut..]))
    };
    values
        .iter()
        .map(
            |it| if let Value::Known(text) = it { Value::Known(shorten(text)) } else { it.clone() },
        )
        .collect()
}

/// A bus's value for some clocks, between two points at half its height.
fn outline(canvas: &mut Canvas, [left, right]: [f64; 2], y: f64, colour: &str) {
    let (middle, top) = (y - HIGH / 2.0, y - HIGH);
    let corners = [
        (left, middle),
        (left + 3.0, y),
        (right - 3.0, y),
        (right, middle),
        (right - 3.0, top),
        (left + 3.0, top),
        (left, middle),
    ];
    canvas.line(&corners, colour, 1.5);
}

fn key(canvas: &mut Canvas, top: f64, notes: &[String]) {
    let y = |row: usize| top + LINE * (row + 1) as f64 + 4.0 * row as f64;
    canvas.rectangle((16.0, y(0) - 14.0), (28.0, HIGH), SHADE);
    canvas.rectangle((16.0, y(1) - 14.0), (28.0, HIGH), FAINT);
    outline(canvas, [16.0, 44.0], y(2) + 4.0, FAINT);
    let marks = [
        "A word is taken on the edge that ends this clock.",
        "Unknown, before the first reset.",
        "No word, as valid is low.",
    ];
    marks
        .iter()
        .enumerate()
        .for_each(|(row, text)| canvas.text((52.0, y(row)), "start", INK, text));
    notes
        .iter()
        .enumerate()
        .for_each(|(row, text)| canvas.text((16.0, y(row + marks.len())), "start", INK, text));
}

/// `notes` go under the key.
pub(crate) fn waves(
    clock: &str,
    columns: &[Column],
    traces: &[Trace],
    mut notes: Vec<String>,
) -> String {
    let shown = Vec::from_iter(traces.iter().map(|it| shortened(&it.values)));
    let texts = Vec::from_iter(
        shown
            .iter()
            .flatten()
            .filter_map(|it| if let Value::Known(text) = it { Some(text) } else { None }),
    );
    let meanings = [
        ('…', "… stands for digits that do not change in this picture."),
        ('⋯', "⋯ stands for higher digits, for which there is no room."),
    ];
    notes.extend(
        meanings
            .into_iter()
            .filter(|(mark, _)| texts.iter().any(|it| it.contains(*mark)))
            .map(|it| it.1.into()),
    );
    let period =
        texts.iter().map(|it| 1.1 * LETTER * it.chars().count() as f64 + 10.0).fold(40.0, f64::max);
    let skipped = |column: usize| {
        column.checked_sub(1).map_or(0, |before| columns[column].time - columns[before].time - 1)
    };
    let at = |column: usize| {
        LEFT + period * column as f64
            + GAP * (0..=column).filter(|&it| skipped(it) > 0).count() as f64
    };
    let base = |row: usize| TOP + 10.0 + ROW * (row + 1) as f64;
    let (right, bottom) = (at(columns.len() - 1) + period, base(traces.len()) + 8.0);
    let mut canvas = Canvas::new(
        right + 16.0,
        bottom + 28.0 + (LINE + 4.0) * (3 + notes.len()) as f64,
        "The circuit from a reset. Values are hexadecimal.",
    );
    for (column, Column { time, is_taken }) in columns.iter().enumerate() {
        let x = at(column);
        if *is_taken {
            canvas.rectangle((x, TOP + 12.0), (period, bottom - TOP - 12.0), SHADE);
        }
        canvas.line(&[(x, TOP + 12.0), (x, bottom)], FAINT, 1.0);
        canvas.text((x + period / 2.0, TOP + 6.0), "middle", SOFT, &time.to_string());
        let edges = [(0.0, 0.0), (0.0, HIGH), (0.5, HIGH), (0.5, 0.0), (1.0, 0.0)];
        canvas.line(&edges.map(|(part, up)| (x + period * part, base(0) - up)), SOFT, 1.5);
        let count = skipped(column).to_string();
        for (row, word) in
            [&*count, "clocks", "left out"].into_iter().enumerate().filter(|_| skipped(column) > 0)
        {
            canvas.text((x - GAP / 2.0, base(1) + LINE * row as f64), "middle", SOFT, word);
        }
    }
    canvas.text((16.0, base(0) - 5.0), "start", INK, clock);
    for ((trace, values), y) in traces.iter().zip(&shown).zip((1..).map(base)) {
        canvas.text((16.0, y - 5.0), "start", INK, trace.name);
        for stretch in Vec::from_iter(0..columns.len()).chunk_by(|_, &next| skipped(next) == 0) {
            let mut levels = vec![];
            for run in stretch.chunk_by(|&a, &b| values[a] == values[b]) {
                let ends @ [left, right] = [at(run[0]), at(run[run.len() - 1]) + period];
                match &values[run[0]] {
                    Value::Unknown => {
                        canvas.rectangle((left, y - HIGH), (right - left, HIGH), FAINT)
                    }
                    Value::Idle => outline(&mut canvas, ends, y, FAINT),
                    Value::Known(level) if trace.bits == 1 => {
                        levels.extend(ends.map(|x| (x, if level == "1" { y - HIGH } else { y })))
                    }
                    Value::Known(value) => {
                        outline(&mut canvas, ends, y, colour(2));
                        canvas.text((left.midpoint(right), y - 5.0), "middle", INK, value);
                    }
                }
            }
            canvas.line(&levels, colour(0), 2.0);
        }
    }
    key(&mut canvas, bottom + 12.0, &notes);
    canvas.finish()
}
