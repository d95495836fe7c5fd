//! `loopless list`

use std::io::Write;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::output::Output;
use super::words::{Format, SpellingArguments};
use crate::arguments::Stretch;
use crate::code::{Code, ENDLESS, Step};
use crate::code::{blocks::Blocks, steps::Steps};
use crate::families::descriptor::{Algorithm, Degenerate};
use crate::system::files::is_stream;
use crate::system::progress::Stage;

/// Print the words, from the software model
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless list reflected --radices 2,4,5,2 --skip 10 --count 5")]
pub(super) struct List {
    #[command(flatten)]
    stretch: Stretch,
    /// Go from the last word to the first; --skip and --lane then count from the last
    #[arg(long)]
    reverse: bool,
    #[command(flatten)]
    spelling: SpellingArguments,
    #[command(flatten)]
    output: Output,
}

/// Counts the lines that pass, if there is a stage to show them.
struct Lines<'a> {
    out: &'a mut dyn Write,
    stage: Option<Stage>,
}

impl Write for Lines<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let written = self.out.write(bytes)?;
        if let Some(stage) = &self.stage {
            stage.advance(bytes[..written].iter().filter(|&&byte| byte == b'\n').count() as u64);
        }
        Ok(written)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.out.flush()
    }
}

impl List {
    /// The options mean what they do for the one subset of one thing.
    fn run_degenerate(&self, shape: Degenerate) -> anyhow::Result<()> {
        let single = Code::combinations(1, 1)?;
        Algorithm::find(&single, self.stretch.algorithm.as_deref())?;
        let (format, (_, count)) =
            (self.spelling.of(&single, false)?.format, self.stretch.range(&single)?);
        let line = match (shape, format) {
            _ if count.is_some_and(|count| count.bits() == 0) => None,
            (Degenerate::NoWords, _) | (_, Format::Changes) => None,
            (Degenerate::EmptyWord(line), Format::Own(_)) => Some(line),
            (_, Format::Jsonl) => Some(r#"{"rank":0,"word":[],"changed":null}"#.into()),
            _ => Some(String::new()),
        };
        self.output.stream(|out| Ok(line.iter().try_for_each(|line| writeln!(out, "{line}"))?))
    }

    pub fn run(self) -> anyhow::Result<()> {
        let shape = &self.stretch.shape;
        if let Some(shape) = shape.degenerate() {
            return self.run_degenerate(shape);
        }
        let code = if self.reverse || self.stretch.has_lane() {
            shape.code()?
        } else {
            shape.maybe_endless()?
        };
        let algorithm = self
            .stretch
            .algorithm
            .as_ref()
            .map(|name| Algorithm::find(&code, Some(name)))
            .transpose()?;
        let listing = self.spelling.of(&code, shape.given.fastest_first)?;
        let (skip, count) = self.stretch.range(&code)?;
        let walk = |from: BigUint, end: Option<BigUint>| match (algorithm, code.clone()) {
            (Some(algorithm), own) => Steps::new(&code, from, end, move |rank| {
                Blocks::buffered(algorithm.model(&own, rank))
            }),
            (None, _) => code.steps_between(from, end),
        };
        self.output.stream(|out| {
            // No run gets through 2^64 words, so a larger count is as good as none.
            let Some(steps) =
                count.and_then(|count| count.to_usize()).unwrap_or(usize::MAX).checked_sub(1)
            else {
                return Ok(());
            };
            let total = || {
                let left =
                    (code.highest() != ENDLESS).then(|| (code.count() - &skip).to_u64()).flatten();
                left.into_iter().chain((steps < usize::MAX - 1).then(|| steps as u64 + 1)).min()
            };
            let stage = self
                .output
                .file()
                .filter(|path| !is_stream(path))
                .map(|_| Stage::new("writing words", total()));
            let out = &mut Lines { out, stage: stage.filter(Stage::is_shown) };
            if !self.reverse {
                return Ok(listing.write(
                    (&skip, false),
                    code.unrank(&skip)?,
                    walk(skip.clone(), None).take(steps),
                    out,
                )?);
            }
            let first = code.count() - 1u8 - skip;
            let backwards = walk(BigUint::ZERO, Some(first.clone())).rev().map(Step::reversed);
            Ok(listing.write((&first, true), code.unrank(&first)?, backwards.take(steps), out)?)
        })
    }
}
