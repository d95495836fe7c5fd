//! `loopless flash`

use std::path::Path;

use super::{bitstream::Design, say};
use crate::board::{Programmer, flash};
use crate::error::refuse;
use crate::files;

/// Load a bitstream into the board's flash memory
///
/// In place of CODE, give a bitstream or its folder [default: build]. Given a code and its
/// shape, it builds the bitstream first.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loopless flash build/top.bin\n  loopless flash bell --digits 6 --board alchitry-cu-v2"
)]
pub(super) struct Flash {
    #[command(flatten)]
    design: Design,
    /// The program that talks to the board [default: whichever is installed]
    #[arg(long, ignore_case = true)]
    programmer: Option<Programmer>,
}

impl Flash {
    pub fn run(self) -> anyhow::Result<()> {
        let path = Path::new(self.design.stretch.shape.code.as_deref().unwrap_or("build"));
        let bitstream = match path.is_dir() {
            _ if self.design.has_options() => self.design.build()?,
            _ if !path.exists() => refuse!(
                "there is no bitstream at {}: make one with `loopless bitstream`, or give a code and its shape",
                path.display()
            ),
            _ if self.design.board.is_some() => refuse!(
                "a bitstream is already built for its board: drop --board, or give a code and its shape"
            ),
            true => files::read(&path.join("top.bin"))?,
            false => files::read(path)?,
        };
        flash(&bitstream, self.programmer)?;
        say!("the board is loaded");
        Ok(())
    }
}
