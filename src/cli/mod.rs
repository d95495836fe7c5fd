//! The command line: one file for each verb, and those that they share.

mod benchmark;
mod board;
mod codes;
mod count;
mod fusesoc;
mod list;
mod output;
mod patience;
mod plot;
mod ports;
mod prove;
mod rank;
mod search;
mod sim;
mod synth;
#[cfg(test)]
mod tests;
mod unrank;
mod user;
mod words;
mod write;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::arguments::Refused;
use crate::error::refusal::Refusal;
use crate::hdl::Language;
use crate::{Error, parse};

/// Generates FPGA cores that enumerate Gray codes at one word per clock
#[derive(Parser)]
#[command(name = "loopless", version, max_term_width = 100)]
#[command(
    after_help = "Example:\n  loopless verilog reflected --radix 5 --digits 64 --name walker -o walker.v"
)]
enum Verb {
    List(list::List),
    Count(count::Count),
    Rank(rank::Rank),
    Unrank(unrank::Unrank),
    /// Write a core as one self-contained Verilog-2005 file
    #[command(
        after_help = "Example:\n  loopless verilog reflected --radix 5 --digits 64 --name walker -o walker.v"
    )]
    Verilog(write::Write),
    /// Write a core as one self-contained file that is both VHDL-93 and VHDL-2008
    #[command(
        after_help = "Example:\n  loopless vhdl reflected --radix 5 --digits 64 --name walker -o walker.vhd"
    )]
    Vhdl(write::Write),
    Sim(sim::Sim),
    Prove(prove::Prove),
    Synth(synth::Synth),
    Bitstream(board::bitstream::Bitstream),
    Flash(board::flash::Flash),
    Monitor(board::monitor::Monitor),
    Run(board::run::Run),
    Plot(plot::Plot),
    #[command(subcommand)]
    Search(search::Search),
    Codes(codes::Codes),
    Ports(ports::Ports),
    Fusesoc(fusesoc::Fusesoc),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(loopless completions bash)")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    #[command(hide = true)]
    Benchmark(benchmark::Benchmark),
}

impl Verb {
    fn run(self) -> Result<()> {
        match self {
            Self::List(verb) => verb.run(),
            Self::Count(verb) => verb.run(),
            Self::Rank(verb) => verb.run(),
            Self::Unrank(verb) => verb.run(),
            Self::Verilog(verb) => verb.run(Language::Verilog),
            Self::Vhdl(verb) => verb.run(Language::Vhdl),
            Self::Sim(verb) => verb.run(),
            Self::Prove(verb) => verb.run(),
            Self::Synth(verb) => verb.run(),
            Self::Bitstream(verb) => verb.run(),
            Self::Flash(verb) => verb.run(),
            Self::Monitor(verb) => verb.run(),
            Self::Run(verb) => verb.run(),
            Self::Plot(verb) => verb.run(),
            Self::Search(verb) => verb.run(),
            Self::Codes(verb) => verb.run(),
            Self::Fusesoc(verb) => verb.run(),
            Self::Ports(verb) => verb.run(),
            Self::Benchmark(verb) => verb.run(),
            Self::Completions { shell } => {
                let mut script = vec![];
                clap_complete::generate(shell, &mut Self::command(), "loopless", &mut script);
                Ok(std::io::stdout().write_all(&script)?)
            }
        }
    }
}

/// Writes a message to standard error, if that is still open.
macro_rules! say {
    ($($message:tt)*) => {{
        use std::io::Write;
        let message = format!($($message)*);
        crate::system::progress::aside(|| drop(writeln!(std::io::stderr(), "{message}")));
    }};
}

use say;

/// The `loopless` program. It is not part of the library's interface.
#[doc(hidden)]
pub fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    let verbs = if arguments.get(1).is_some_and(|verb| verb.eq_ignore_ascii_case("search")) {
        2
    } else {
        1
    };
    let verbs = arguments.iter_mut().skip(1).take(verbs);
    verbs
        .filter(|verb| !verb.as_encoded_bytes().starts_with(b"-"))
        .for_each(|verb| verb.make_ascii_lowercase());
    if arguments.iter().any(|word| ["-h", "--help"].iter().any(|help| word == help)) {
        crate::arguments::narrow_help(&arguments);
    }
    let wants_json = std::env::var_os("LOOPLESS_ERRORS").is_some_and(|it| it == "json");
    let verb = match Verb::try_parse_from(arguments) {
        Ok(verb) => verb,
        Err(error) if wants_json && error.use_stderr() => return refuse(error.into(), true),
        Err(error) => error.exit(),
    };
    let watched = crate::system::cleanup::watch_signals().map_err(anyhow::Error::from);
    let Err(error) = watched.and_then(|()| verb.run()) else { return ExitCode::SUCCESS };
    let io = match error.downcast_ref() {
        Some(Error::Io(io)) => Some(io),
        _ => error.downcast_ref(),
    };
    if io.is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    match (error.downcast_ref::<Refusal>(), error.downcast_ref()) {
        (Some(refusal), _) => refuse(refusal.clone().into(), wants_json),
        (_, Some(Error::Input(_))) => refuse(format!("{error:#}").into(), wants_json),
        _ => {
            say!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Says what is wrong with the input.
fn refuse(refused: Refused, wants_json: bool) -> ExitCode {
    match wants_json {
        true => say!("{}", serde_json::json!(refused)),
        false => refused.0.iter().for_each(|reason| say!("error: {}", reason.message)),
    }
    ExitCode::from(2)
}

#[cfg(test)]
pub(crate) fn core_of(arguments: &str) -> Result<crate::Core> {
    let words = shlex::split(arguments).unwrap_or_default();
    Ok(crate::arguments::CoreArguments::from_words(words)?.core()?)
}
