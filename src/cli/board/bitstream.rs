//! `loopless bitstream`

use std::path::PathBuf;

use crate::arguments::Stretch;
use crate::board::{Clocking, DEFAULT_BAUD, Job, Rate, Sending, Settings, Speed, build};
use crate::cli::{parse, patience::Patience, say, user::UserFiles};
use crate::error::refuse;
use crate::interface::Options;
use crate::system::files::Draft;
use crate::target::{BOARDS, Board, Target};

fn rate(text: &str) -> Result<Rate, String> {
    if text.eq_ignore_ascii_case("max") {
        return Ok(Rate::Max);
    }
    parse::number(text)
        .map(Rate::PerSecond)
        .map_err(|_| "give a whole number of words a second, or max".into())
}

fn speed(text: &str) -> Result<Speed, &'static str> {
    let text = text.trim().to_ascii_lowercase();
    if text == "max" {
        return Ok(Speed::Max);
    }
    let mhz = text.trim_end_matches("mhz").trim_end().parse().ok();
    mhz.filter(|&mhz| mhz > 0.0 && mhz < 1e4)
        .map(Speed::UpTo)
        .ok_or("give a number of MHz, such as 200 or 133.3, or max")
}

/// A design for the board.
#[derive(clap::Args)]
pub(in crate::cli) struct Design {
    #[command(flatten)]
    pub stretch: Stretch,
    #[command(flatten)]
    files: UserFiles,
    /// The board [default: alchitry-cu]
    #[arg(long, ignore_case = true)]
    pub board: Option<Board>,
    /// Run from the PLL, at the highest rate up to MHZ, or with max the highest that the design meets [default: the board's own clock]
    #[arg(long, value_parser = speed, value_name = "MHZ")]
    clock: Option<Speed>,
    /// Lines a second, or max for as fast as the serial line goes [default: 4]
    #[arg(long, value_parser = rate, value_name = "N")]
    rate: Option<Rate>,
    /// The serial line's bits a second; give monitor the same [default: 1000000]
    #[arg(long, value_parser = parse::baud, value_name = "N")]
    baud: Option<u32>,
    /// Run at one word per clock, then send the number of words and a check of them all
    #[arg(long, conflicts_with = "files")]
    self_test: bool,
    #[command(flatten)]
    pub patience: Patience,
}

impl Design {
    /// Whether any option was given that only building can honour.
    pub fn has_options(&self) -> bool {
        self.rate.is_some()
            || self.baud.is_some()
            || self.clock.is_some()
            || self.self_test
            || self.files.are_given()
            || self.stretch.has_options()
    }

    fn board(&self) -> Board {
        self.board.unwrap_or(BOARDS[0])
    }

    pub fn build(&self) -> anyhow::Result<Vec<u8>> {
        let (board, baud) = (self.board(), self.baud.unwrap_or(DEFAULT_BAUD));
        let sending = Sending { rate: self.rate, baud };
        let settings =
            Settings { board, sending, speed: self.clock, patience: self.patience.time_limit };
        let built = if self.files.are_given() {
            let target =
                Target { routed: Some(board.device), ..Target::find(Some(board.device.key))? };
            let design = self.files.design(!self.stretch.is_empty(), target)?;
            build(Job::Users(&design), settings, Patience::left_out)?
        } else {
            let core = self
                .stretch
                .core(Options { device: Some(board.device.key.into()), ..Options::default() })?;
            let job = if self.self_test { Job::SelfTest(&core) } else { Job::Words(&core) };
            build(job, settings, Patience::left_out)?
        };
        let (figures, clock) = (
            format!("{} logic cells; nextpnr estimates {:.1} MHz", built.logic_cells, built.mhz),
            built.clock,
        );
        match clock {
            Clocking::Pll(_) => say!("{figures}, and the board runs at {clock} MHz, from its PLL"),
            Clocking::Divided(_) => say!("{figures}, and the board runs at {}", board.mhz()),
        }
        match (clock, board.device.rated_mhz, self.clock) {
            (Clocking::Divided(mhz), ..) if mhz < board.mhz() => {
                let what = if self.files.are_given() { "design" } else { "core" };
                say!("the {what} misses that clock, so it runs on a slower one, of {mhz} MHz")
            }
            (_, Some(rated), Some(Speed::UpTo(asked))) if asked > rated.into() => {
                say!("the chip's clock network is rated for {rated} MHz")
            }
            (_, Some(rated), Some(Speed::Max)) if built.mhz > rated.into() => {
                say!("the chip's clock network is rated for {rated} MHz")
            }
            (_, None, Some(Speed::Max)) => say!(
                "no rating is known for this chip's clock network, so that rate rests on nextpnr's estimate and the PLL's range alone"
            ),
            _ => {}
        }
        Ok(built.bitstream)
    }
}

/// Build a bitstream that shows a code, or the results of your own design, on a board's serial port
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loopless bitstream reflected --radices 2,4,5,2 --board alchitry-cu -o build\n  loopless bitstream --file top.v --clock max -o build"
)]
pub(in crate::cli) struct Bitstream {
    #[command(flatten)]
    design: Design,
    /// The folder for top.bin, top.bit or top.fs. Nothing else in it is touched
    #[arg(short, long, default_value = "build", value_name = "DIR")]
    output: PathBuf,
}

impl Bitstream {
    pub fn run(self) -> anyhow::Result<()> {
        if let Some(file) =
            self.output.ancestors().find(|path| path.exists()).filter(|path| !path.is_dir())
        {
            refuse!("{} is a file: give -o a folder", file.display());
        }
        let (bitstream, path) =
            (self.design.build()?, self.output.join(self.design.board().bitstream));
        if let Err(error) = std::fs::create_dir_all(&self.output) {
            refuse!(
                "cannot make {}: {error}. Give -o a folder that can be written",
                self.output.display()
            );
        }
        Draft::new(&path)?.finish(bitstream)?;
        say!("wrote {}", path.display());
        Ok(())
    }
}
