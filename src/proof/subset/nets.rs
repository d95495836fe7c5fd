//! A design's signals bit by bit: what drives each, and what each depends on within a clock.

use super::outside::{Checked, outside};

/// Past this the check, and the proof after it, would exhaust the memory.
const MOST_BITS: usize = 1 << 24;

/// A signal's bit, or a point in an expression where several bits meet.
pub(super) type Bit = usize;

/// What a value depends on; nothing if it is constant.
pub(super) type Source = Option<Bit>;

/// The indices of a vector or an array, as declared.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub left: i64,
    pub right: i64,
}

impl Span {
    pub fn of_width(width: usize) -> Self {
        Self { left: width as i64 - 1, right: 0 }
    }

    pub fn len(self) -> usize {
        self.left.abs_diff(self.right) as usize + 1
    }

    /// How far `index` is from the right, if it is inside.
    pub fn offset(self, index: i64) -> Option<usize> {
        let inside = self.left.min(self.right)..=self.left.max(self.right);
        inside.contains(&index).then(|| index.abs_diff(self.right) as usize)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Input,
    Output,
    Inner,
}

pub(super) struct Signal {
    /// As Yosys names it once the design is flat.
    pub path: String,
    pub line: usize,
    pub span: Span,
    /// The indices of its words, if it is an array.
    pub words: Option<Span>,
    pub direction: Direction,
    pub is_variable: bool,
    pub is_signed: bool,
    pub source: Option<Special>,
    pub first: Bit,
}

impl Signal {
    pub fn bits(&self) -> std::ops::Range<Bit> {
        self.first..self.first + self.span.len() * self.words.map_or(1, Span::len)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Driver {
    Logic,
    Input,
    Clock,
    Register,
    /// A loop's counter, or what a clocked block assigns with `=`: only that block may read it.
    Private,
}

/// A register of the flattened design.
pub(crate) struct Register {
    pub path: String,
    pub width: usize,
    pub line: usize,
}

#[derive(Default)]
struct Point {
    inputs: Vec<Bit>,
    /// With its line.
    driver: Option<(Driver, usize)>,
    signal: Option<usize>,
}

#[derive(Default)]
pub(super) struct Nets {
    points: Vec<Point>,
    pub signals: Vec<Signal>,
    /// What the outputs and registers depend on, with the line that says so.
    pub sinks: Vec<(Bit, usize)>,
    /// What each combinational block waits for, with its line.
    pub wakers: Vec<(Source, usize)>,
    /// The bits that have a power-up value, with its line.
    pub initialised: Vec<(Bit, usize)>,
}

impl Nets {
    /// Returns the signal's index.
    pub fn declare(&mut self, signal: Signal) -> Checked<usize> {
        let size = signal.span.len().saturating_mul(signal.words.map_or(1, Span::len));
        self.make_room(size, signal.line)?;
        let (first, index) = (self.points.len(), self.signals.len());
        self.points.resize_with(first + size, || Point { signal: Some(index), ..Point::default() });
        self.signals.push(Signal { first, ..signal });
        Ok(index)
    }

    pub fn make_room(&self, bits: usize, line: usize) -> Checked<()> {
        if self.points.len().saturating_add(bits) > MOST_BITS {
            outside!(line, "the design passes {MOST_BITS} bits here: make it smaller");
        }
        Ok(())
    }

    pub fn join(&mut self, sources: impl IntoIterator<Item = Source>) -> Source {
        let mut inputs: Vec<Bit> = sources.into_iter().flatten().collect();
        inputs.dedup();
        if inputs.len() < 2 {
            return inputs.pop();
        }
        self.points.push(Point { inputs, driver: Some((Driver::Logic, 0)), signal: None });
        Some(self.points.len() - 1)
    }

    pub fn name(&self, bit: Bit) -> &str {
        self.points[bit].signal.map_or("", |signal| &self.signals[signal].path)
    }

    pub fn drive(&mut self, bit: Bit, driver: Driver, source: Source, line: usize) -> Checked<()> {
        if let Some((_, other)) = self.points[bit].driver.replace((driver, line)) {
            outside!(
                line,
                "{} has two drivers, here and in line {other}: keep one",
                self.name(bit)
            );
        }
        self.points[bit].inputs.extend(source);
        Ok(())
    }

    /// Checks what only shows in the whole design, and returns its registers.
    pub fn finish(self) -> Checked<Vec<Register>> {
        let driver = |bit: Bit| self.points[bit].driver.map(|driver| driver.0);
        let varies = self.variation()?;
        if let Some((_, line)) =
            self.wakers.iter().find(|waker| !waker.0.is_some_and(|bit| varies[bit]))
        {
            outside!(
                *line,
                "this block reads nothing that changes, so a simulator may never run it: use assign"
            );
        }
        if let Some(&(bit, line)) =
            self.initialised.iter().find(|(bit, _)| driver(*bit) != Some(Driver::Register))
        {
            outside!(
                line,
                "{} has a power-up value but is no register: use localparam or assign",
                self.name(bit)
            );
        }
        let (mut open, mut seen) = (self.sinks.clone(), vec![false; self.points.len()]);
        while let Some((bit, line)) = open.pop() {
            let name = self.name(bit);
            match self.points[bit].driver {
                _ if std::mem::replace(&mut seen[bit], true) => {}
                None => outside!(line, "{name} is used, but nothing drives all of it: drive it"),
                Some((Driver::Clock, _)) => outside!(
                    line,
                    "the clock {name} is used as data, which is a race: use it only after posedge"
                ),
                Some((Driver::Private, own)) => outside!(
                    own,
                    "{name} is assigned with =, and line {line} reads what an earlier run of the block left, which is a race: use <="
                ),
                Some((_, own)) => {
                    let line = if own > 0 { own } else { line };
                    open.extend(self.points[bit].inputs.iter().map(|&input| (input, line)));
                }
            }
        }
        let is_register =
            |signal: &&Signal| signal.bits().any(|bit| driver(bit) == Some(Driver::Register));
        // Yosys makes a register of each word of an array.
        let registers = |signal: &Signal| {
            let words = signal.words.map(|it| it.left.min(it.right)..=it.left.max(it.right));
            let paths = match words {
                Some(words) => words.map(|at| format!("{}[{at}]", signal.path)).collect(),
                None => vec![signal.path.clone()],
            };
            let (width, line) = (signal.span.len(), signal.line);
            paths.into_iter().map(move |path| Register { path, width, line })
        };
        Ok(self.signals.iter().filter(is_register).flat_map(registers).collect())
    }

    /// For each bit, whether it depends on an input or a register. Fails on a loop.
    fn variation(&self) -> Checked<Vec<bool>> {
        let mut waiting: Vec<usize> = self.points.iter().map(|point| point.inputs.len()).collect();
        let mut readers = vec![vec![]; self.points.len()];
        for (bit, point) in self.points.iter().enumerate() {
            point.inputs.iter().for_each(|&input| readers[input].push(bit));
        }
        let is_source =
            |point: &Point| matches!(point.driver, Some((Driver::Input | Driver::Register, _)));
        let mut varies: Vec<bool> = self.points.iter().map(is_source).collect();
        let mut settled: Vec<Bit> = (0..waiting.len()).filter(|&bit| waiting[bit] == 0).collect();
        while let Some(bit) = settled.pop() {
            for &reader in &readers[bit] {
                varies[reader] |= varies[bit];
                waiting[reader] -= 1;
                settled.extend((waiting[reader] == 0).then_some(reader));
            }
        }
        // Every unsettled bit has an unsettled input, so following those for long enough ends in a loop.
        let back =
            |&bit: &Bit| self.points[bit].inputs.iter().copied().find(|&input| waiting[input] > 0);
        let trail = std::iter::successors(waiting.iter().position(|&left| left > 0), back);
        let Some(bit) = trail.skip(waiting.len()).find(|&bit| self.points[bit].signal.is_some())
        else {
            return Ok(varies);
        };
        let line = self.points[bit].driver.map_or(1, |driver| driver.1);
        outside!(line, "{} is in a combinational loop: break it with a register", self.name(bit))
    }
}

/// A port of the top module that a signal comes straight from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Special {
    Clock,
    /// A reset that is to be asynchronous, and the level at which it acts.
    Clear(bool),
}
