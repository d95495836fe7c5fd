//! A board in a simulator: the same top level, reached through its two serial pins.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout};
use std::time::{Duration, Instant};

use super::run::Channel;
use crate::board::bitstream::{Job, Settings, write_sources};
use crate::board::clocks::Clocking;
use crate::board::mapping::Mapping;
use crate::board::subjects::listener::FEWEST_CLOCKS_PER_BIT;
use crate::board::top::{Rate, Sending};
use crate::error::Result;
use crate::flow::{UserDesign, Workspace};
use crate::system::cleanup::Guard;
use crate::system::progress::during;
use crate::target::{BOARDS, Board, Tool};

/// The clocks of the shortest pause, in which a board can begin its answer.
const SHORTEST_PAUSE: u64 = 512;
/// While a board is silent its pauses grow, until they take this long.
const LONGEST_PAUSE: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Simulator {
    /// Starts at once, and suits runs of up to some 100,000 clocks
    Icarus,
    /// Takes some seconds to compile, and is then about 100 times as fast
    Verilator,
}

pub(crate) struct Simulation {
    child: Child,
    orders: ChildStdin,
    printed: BufReader<ChildStdout>,
    pause: u64,
    /// Sent, and not yet given to the bench.
    waiting: Vec<u8>,
    _group: Guard,
    _workspace: Workspace,
}

impl Simulation {
    /// Without a `simulator`, it is Verilator if that is installed.
    pub fn new(design: &UserDesign, simulator: Option<Simulator>) -> Result<Self> {
        // A slow clock keeps the wait after power-up short.
        let board = Board { clock_hz: FEWEST_CLOCKS_PER_BIT * 1_000_000, ..BOARDS[0] };
        let sending = Sending { rate: Some(Rate::Max), baud: 1_000_000 };
        let (settings, workspace) =
            (Settings { board, sending, speed: None, patience: None }, Workspace::new()?);
        let read = write_sources(
            Job::Users(design),
            settings,
            Clocking::Divided(board.mhz()),
            Mapping::Cut,
            &workspace,
        )?;
        // As on a chip, whatever has no value at power-up is 0.
        let script = format!(
            "{read}; hierarchy -check -top top; proc; flatten; opt_clean; memory_collect; setundef -zero -init -params; \
             opt -keepdc; rename top chip; write_verilog -noattr chip.v"
        );
        during("preparing the simulation", || workspace.run(Tool::YOSYS, &["-q", "-p", &script]))?;
        let usual =
            if Tool::VERILATOR.find().is_ok() { Simulator::Verilator } else { Simulator::Icarus };
        let simulator = simulator.unwrap_or(usual);
        workspace.write("bench.v", include_str!("../../../sim/host.v"))?;
        let bit = format!("-DBIT={FEWEST_CLOCKS_PER_BIT}");
        let (program, arguments) = during("compiling the simulation", || match simulator {
            Simulator::Icarus => {
                workspace.run(
                    Tool::IVERILOG,
                    &[&bit, "-s", "host", "-o", "run.vvp", "bench.v", "chip.v"],
                )?;
                Tool::VVP.find().map(|vvp| (vvp, &["-n", "run.vvp"][..]))
            }
            Simulator::Verilator => {
                let arguments = [&bit, "-Wno-fatal", "-O3", "bench.v", "chip.v"];
                workspace
                    .verilate("host", &arguments)
                    .map(|program| (workspace.path(program), &[][..]))
            }
        })?;
        let (mut child, group) = workspace.start(&program, arguments)?;
        let (orders, printed) =
            child.stdin.take().zip(child.stdout.take()).expect("both are pipes");
        let (printed, waiting) = (BufReader::new(printed), vec![]);
        Ok(Self {
            child,
            orders,
            printed,
            pause: SHORTEST_PAUSE,
            waiting,
            _group: group,
            _workspace: workspace,
        })
    }

    /// Gives the bench one order, and returns the bytes that the board has sent while it was carried out.
    fn order(&mut self, number: u64) -> io::Result<Vec<u8>> {
        self.orders.write_all(format!("{number}\n").as_bytes())?;
        let mut line = String::new();
        self.printed.read_line(&mut line)?;
        let bytes = line.split_whitespace().map(|hex| u8::from_str_radix(hex, 16).ok());
        let bytes = bytes.collect::<Option<_>>().filter(|_| line.ends_with('\n'));
        bytes.ok_or_else(|| {
            io::Error::other(format!("the simulator has stopped, with {:?}", line.trim()))
        })
    }
}

impl Channel for Simulation {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.waiting.extend(bytes);
        Ok(())
    }

    fn receive(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = vec![];
        for byte in std::mem::take(&mut self.waiting) {
            bytes.extend(self.order(byte.into())?);
        }
        let start = Instant::now();
        let later = self.order(if bytes.is_empty() { self.pause } else { SHORTEST_PAUSE })?;
        if !later.is_empty() {
            self.pause = (self.pause / 2).max(SHORTEST_PAUSE);
        } else if bytes.is_empty() && start.elapsed() < LONGEST_PAUSE {
            self.pause *= 2;
        }
        Ok([bytes, later].concat())
    }
}

impl Drop for Simulation {
    fn drop(&mut self) {
        drop(self.child.kill().and_then(|()| self.child.wait()));
    }
}
