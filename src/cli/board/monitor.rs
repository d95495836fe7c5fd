//! `loopless monitor`

use std::time::Duration;

use crate::arguments::Stretch;
use crate::board::{
    DEFAULT_BAUD, Host, Passed, check_bridge, check_self_test, check_words, likely_ports, open,
    open_channel, self_test_time,
};
use crate::cli::{output::Output, parse, say};
use crate::error::refuse;
use crate::interface::Options;
use crate::target::{BOARDS, Board};

const USUAL_TIMEOUT: Duration = Duration::from_secs(5);

/// Read a board's serial port: check a code against the model or, with no code, print a design's results
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loopless monitor reflected --radices 2,4,5,2 --port /dev/ttyUSB1\n  loopless monitor --port /dev/ttyUSB1"
)]
pub(in crate::cli) struct Monitor {
    #[command(flatten)]
    stretch: Stretch,
    /// The serial port; without it, the likely ones are listed
    #[arg(long, value_name = "P")]
    port: Option<String>,
    /// The board, for its serial adapter and its clock [default: any]
    #[arg(long, ignore_case = true)]
    board: Option<Board>,
    /// The bits a second that the bitstream was built for
    #[arg(long, value_parser = parse::baud, default_value_t = DEFAULT_BAUD, value_name = "N")]
    baud: u32,
    /// Check the line that a --self-test bitstream sends
    #[arg(long)]
    self_test: bool,
    /// Stop after this many right words in a row [default: at the last word]
    #[arg(long, value_parser = parse::up_to::<{ u64::MAX }>, conflicts_with = "self_test", value_name = "K")]
    words: Option<u64>,
    /// Give up after this long without a byte; a self-test gets its running time on the slowest clock on top [default: 5, but a design's results are waited for]
    #[arg(long, value_parser = parse::seconds, value_name = "SECONDS")]
    timeout: Option<Duration>,
    #[command(flatten)]
    output: Output,
}

impl Monitor {
    pub fn run(self) -> anyhow::Result<()> {
        let boards = if self.board.is_some() { self.board.as_slice() } else { BOARDS };
        let Some(port) = &self.port else {
            match &likely_ports(boards, serialport::available_ports().unwrap_or_default())[..] {
                [] => refuse!(
                    "no USB serial port was found: plug the board in, and name its {} with --port",
                    self.board.map_or("serial port".into(), |Board { adapter, .. }| format!(
                        "{} port ({})",
                        if adapter.has_two_ports { "second" } else { "only" },
                        adapter.name
                    ))
                ),
                ports => return self.output.line(|| Ok(ports.join("\n"))),
            }
        };
        self.board.map(|board| check_bridge(&board, self.baud)).transpose()?;
        let timeout = self.timeout.unwrap_or(USUAL_TIMEOUT);
        let listen =
            |timeout| open(port, self.baud, timeout).inspect(|_| say!("listening on {port}"));
        if self.stretch.is_empty() && !self.self_test && self.words.is_none() {
            return self.output.line(|| {
                let mut channel = open_channel(port, self.baud)?;
                say!("listening on {port}");
                let status = Host::new(&mut channel, self.timeout).watch()?;
                let values = Vec::from_iter(
                    status.values().iter().map(|(name, value)| format!("{name} {value}")),
                );
                say!("in decimal: {}", values.join(", "));
                Ok(status.text)
            });
        }
        let core = self.stretch.core(Options::default())?;
        self.output.line(|| {
            if self.self_test {
                let running = self_test_time(&core, boards, self.baud);
                let Passed { words, signature } = check_self_test(&core, || listen(timeout + running))?;
                return Ok(format!("ok: the board ran {words} words at one a clock, with signature {signature:08x}, as the model does"));
            }
            let right = check_words(&core, listen(timeout)?, self.words, |rank| {
                say!("following the board from rank {rank}")
            })?;
            Ok(format!("ok: {right} words match the model"))
        })
    }
}
