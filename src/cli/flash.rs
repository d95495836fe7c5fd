//! `loopless flash`

use std::collections::BTreeSet;
use std::path::Path;

use super::{bitstream::Design, say};
use crate::board::{Programmer, board_for, flash};
use crate::error::refuse;
use crate::files;
use crate::target::BOARDS;

/// Load a bitstream into the board's flash memory
///
/// In place of CODE, give a bitstream or its folder [default: build]. Given a code and its
/// shape, it builds the bitstream first. A finished bitstream names its chip, which --board then has
/// to have.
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
        if !path.is_dir() {
            return Ok(files::read(path)?);
        }
        let boards =
            if self.design.board.is_some() { self.design.board.as_slice() } else { BOARDS };
        let names: BTreeSet<&str> = boards.iter().map(|board| board.bitstream).collect();
        match &names.into_iter().filter(|name| path.join(name).exists()).collect::<Vec<_>>()[..] {
            [] => Ok(files::read(&path.join(boards[0].bitstream))?),
            [only] => Ok(files::read(&path.join(only))?),
            several => refuse!(
                "{} has {}: name one of them, or give --board",
                path.display(),
                several.join(" and ")
            ),
        }
    }

    pub fn run(self) -> anyhow::Result<()> {
        let given = self.design.board;
        given.map(|board| Programmer::choose(self.programmer, &board)).transpose()?;
        let bitstream = if self.design.has_options() { self.design.build()? } else { self.read()? };
        let board = board_for(&bitstream, given)?;
        flash(&bitstream, &board, Programmer::choose(self.programmer, &board)?)?;
        say!("the board is loaded");
        Ok(())
    }
}
