//! `loopless rank`

use std::io::IsTerminal;

use super::words::{Format, SpellingArguments, WordList};
use super::{output::Output, say};
use crate::Error;
use crate::arguments::Shape;
use crate::error::refuse;
use crate::reading::Hints;

/// Print the number of words that come before a word
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless rank reflected --radices 2,4,5 --word \"1 0 2\"")]
pub(super) struct Rank {
    #[command(flatten)]
    shape: Shape,
    /// The word, as list prints it [default: those on standard input]
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,
    #[command(flatten)]
    spelling: SpellingArguments,
    #[command(flatten)]
    output: Output,
}

/// The bytes of a list that are read at a time.
const PIECE: usize = 1 << 20;

impl Rank {
    pub fn run(mut self) -> anyhow::Result<()> {
        // These are for the code's own file, if it has one.
        let flips = self.shape.given.values.get("flips");
        let has_file = flips.is_some_and(|words| words.iter().any(|it| it.starts_with('@')));
        let hints = &if has_file { Hints::default() } else { self.shape.given.hints()? };
        if hints.are_flips == Some(true) {
            refuse!("rank takes words: drop --read-as flips");
        }
        if matches!(self.spelling.format, Format::Changes) {
            refuse!("a change is not a whole word: give another --format");
        }
        let code = self.shape.maybe_endless()?;
        let spelling = self.spelling.of(&code, self.shape.given.fastest_first)?;
        let is_typed = self.word.is_none() && std::io::stdin().is_terminal();
        if is_typed {
            say!("type a word on each line, and end with Ctrl-D; or give --word");
        }
        self.output.stream(|out| {
            let found = |rank| {
                writeln!(out, "{rank}")?;
                if is_typed {
                    out.flush()?;
                }
                Ok(())
            };
            let list = WordList { spelling: &spelling, hints };
            if let Some(word) = &self.word {
                let unlined =
                    |error: Error| Error::Input(error.to_string().replacen("line 1: ", "", 1));
                if list.rank_all(word.as_bytes(), PIECE, found).map_err(unlined)?.is_none() {
                    refuse!("{word:?} is not a word: write one as `list` prints it");
                }
                return Ok(());
            }
            let Some(said) =
                list.rank_all(std::io::stdin().lock(), if is_typed { 1 } else { PIECE }, found)?
            else {
                refuse!("standard input has no word: give one on each line, or give --word")
            };
            say!("{said}");
            Ok(())
        })
    }
}
