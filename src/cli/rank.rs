//! `loopless rank`

use std::io::{BufRead, IsTerminal, Read};

use super::spelling::{Format, SpellingArguments};
use super::{output::Output, say, shape::Shape};
use crate::error::refuse;
use crate::{Error, files};

/// Print the number of words that come before a word
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless rank reflected --radices 2,4,5 --word \"1 0 2\"")]
pub(super) struct Rank {
    #[command(flatten)]
    shape: Shape,
    /// The word, as list prints it [default: one on each line of standard input]
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,
    #[command(flatten)]
    spelling: SpellingArguments,
    #[command(flatten)]
    output: Output,
}

/// Standard input in UTF-8. That is read as it comes; UTF-16 is read to its end first.
fn input() -> std::io::Result<Box<dyn BufRead>> {
    let mut input = std::io::stdin().lock();
    if !matches!(input.fill_buf()?, [0xfe | 0xff | 0, ..] | [_, 0, ..]) {
        return Ok(Box::new(input));
    }
    let mut bytes = vec![];
    input.read_to_end(&mut bytes)?;
    Ok(Box::new(std::io::Cursor::new(files::decode(&bytes))))
}

impl Rank {
    pub fn run(self) -> anyhow::Result<()> {
        if matches!(self.spelling.format, Format::Changes) {
            refuse!("a change is not a whole word: give another --format");
        }
        let code = self.shape.maybe_endless()?;
        let spelling = self.spelling.of(&code, self.shape.given.fastest_first)?;
        if let Some(word) = &self.word {
            return self.output.line(|| Ok(spelling.rank(word)?));
        }
        let is_typed = std::io::stdin().is_terminal();
        if is_typed {
            say!("type a word on each line, and end with Ctrl-D; or give --word");
        }
        self.output.stream(|out| {
            let mut words = 0u64;
            for (number, line) in (1u64..).zip(input()?.split(b'\n')) {
                let line = files::decode(&line?);
                // A spreadsheet saves an empty row as its separators.
                let is_word = |text: &&str| text.contains(|c| !",;".contains(c));
                for text in line.split('\r').map(str::trim).filter(is_word) {
                    let rank = spelling
                        .rank(text)
                        .map_err(|error| Error::Input(format!("line {number}: {error}")))?;
                    writeln!(out, "{rank}")?;
                    words += 1;
                }
                if is_typed {
                    out.flush()?;
                }
            }
            if words == 0 {
                refuse!("standard input has no word: give one on each line, or give --word");
            }
            Ok(())
        })
    }
}
