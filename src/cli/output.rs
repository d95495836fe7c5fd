//! Where results go.

use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::error::refuse;
use crate::hdl::Language;
use crate::system::files::Draft;

#[derive(clap::Args)]
pub(super) struct Output {
    /// Write the result to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    path: Option<PathBuf>,
}

/// The kinds of file that people may expect and this program never writes.
const FOREIGN: [(&str, &str); 5] = [
    (
        "png jpg jpeg gif bmp tif tiff webp pdf ps eps svgz",
        "pictures are written as SVG: end the name with .svg, and convert that file",
    ),
    (
        "vhd vhdl",
        "only `loopless vhdl` writes VHDL: use that, or end the name otherwise, such as with .v",
    ),
    ("fst ghw lxt lxt2 wlf", "waveforms are written as VCD: end the name with .vcd"),
    ("xls xlsx ods", "tables are written as text: use --format csv, and end the name with .csv"),
    (
        "gz bz2 xz zst zip",
        "nothing is compressed: drop that ending, or pipe the output to a compressor",
    ),
];

/// Refuses a name that would make a file pass for what it is not.
pub(super) fn check_extension(path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default();
    match FOREIGN
        .iter()
        .find(|(all, _)| all.split(' ').any(|known| extension.eq_ignore_ascii_case(known)))
    {
        Some((_, mend)) => refuse!("{} would not be what its name says, as {mend}", path.display()),
        None => Ok(()),
    }
}

/// The same for a file in `language`.
pub(super) fn check_language(path: &Path, language: Language) -> Result<()> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match (language, extension.to_str()) {
        (Language::Vhdl, Some("vhd" | "vhdl")) => Ok(()),
        (Language::Vhdl, Some("v" | "sv" | "vh" | "svh")) => {
            refuse!(
                "{} would not be what its name says, as this is VHDL: end the name with .vhd",
                path.display()
            )
        }
        _ => check_extension(path),
    }
}

impl Output {
    /// `None` for standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != "-")
    }

    /// A file appears only if `produce` succeeds, and a path that cannot be written fails before it runs.
    pub fn stream(
        &self,
        produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<()> {
        self.file().map(check_extension).transpose()?;
        self.unchecked(produce)
    }

    /// The same, for a caller that has checked the file's name.
    pub fn unchecked(
        &self,
        produce: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<()> {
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
