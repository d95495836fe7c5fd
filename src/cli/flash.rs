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
    /// The finished bitstream that is named in place of a code.
    fn read(&self) -> anyhow::Result<Vec<u8>> {
        let path = Path::new(self.design.stretch.shape.code.as_deref().unwrap_or("build"));
        if !path.exists() {
            refuse!(
                "there is no bitstream at {}: make one with `loopless bitstream`, or give a code and its shape",
                path.display()
            );
        }
        if self.design.board.is_some() {
            refuse!(
                "a bitstream is already built for its board: drop --board, or give a code and its shape"
            );
        }
        Ok(files::read(&if path.is_dir() {
            path.join(self.design.board().bitstream)
        } else {
            path.into()
        })?)
    }

    pub fn run(self) -> anyhow::Result<()> {
        let bitstream = if self.design.has_options() { self.design.build()? } else { self.read()? };
        flash(&bitstream, &self.design.board(), self.programmer)?;
        say!("the board is loaded");
        Ok(())
    }
}
