//! Where results go.

use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::files::Draft;

#[derive(clap::Args)]
pub(super) struct Output {
    /// Write the result to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    path: Option<PathBuf>,
}

impl Output {
    /// `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != "-")
    }

    /// A file appears only if `produce` succeeds, and a path that cannot be written fails before it runs.
    pub fn stream(&self, produce: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        match self.file() {
            Some(path) => {
                let mut draft = Draft::new(path)?;
                produce(&mut draft)?;
                Ok(draft.commit()?)
            }
            None => {
                let mut out = BufWriter::new(std::io::stdout());
                produce(&mut out)?;
                Ok(out.flush()?)
            }
        }
    }

    pub fn line<T: Display>(&self, produce: impl FnOnce() -> Result<T>) -> Result<()> {
        self.stream(|out| Ok(writeln!(out, "{}", produce()?)?))
    }
}
