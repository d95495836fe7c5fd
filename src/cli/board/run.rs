//! `loopless run`

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use crate::board::{
    Channel, DEFAULT_BAUD, Host, Input, Problem, Report, Simulation, Simulator, open_channel,
};
use crate::cli::{output::Output, parse, user::UserFiles};
use crate::error::{Result, refuse};
use crate::system::{files::keep_apart, progress::aside};
use crate::target::Target;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// NAME=VALUE for each port, in decimal
    Text,
    /// A JSON object on each line
    Jsonl,
}

fn setting(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, value) = text.rsplit_once('=').ok_or("give NAME=VALUE, such as target=100")?;
    Ok((name.trim().into(), value.trim().into()))
}

/// Give your own design its inputs, start it, and print each of its results and then its outputs
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  loopless run --simulate --file top.v core.v --inputs numbers.csv --set target=100\n  loopless run --port /dev/ttyUSB1 --inputs numbers.csv --set target=100"
)]
#[command(group = clap::ArgGroup::new("where").args(["port", "simulate"]).required(true))]
pub(in crate::cli) struct Run {
    /// The serial port of a board that has the design; `loopless monitor` lists the likely ones
    #[arg(long, conflicts_with_all = ["files", "simulator"], value_name = "P")]
    port: Option<String>,
    /// Use no board: run the same top level in a simulator
    #[arg(long, requires = "files", conflicts_with_all = ["baud", "timeout"])]
    simulate: bool,
    #[command(flatten)]
    files: UserFiles,
    /// [default: Verilator if it is installed]
    #[arg(long, ignore_case = true)]
    simulator: Option<Simulator>,
    /// The value of one input
    #[arg(long, value_parser = setting, value_name = "NAME=VALUE")]
    set: Vec<(String, String)>,
    /// A CSV file whose header names inputs. Its rows are applied in turn while the design is in reset
    #[arg(long, value_name = "FILE")]
    inputs: Option<PathBuf>,
    /// How each line is written
    #[arg(long, ignore_case = true, default_value = "text")]
    format: Format,
    /// The bits a second that the bitstream was built for
    #[arg(long, value_parser = parse::baud, default_value_t = DEFAULT_BAUD, value_name = "N")]
    baud: u32,
    /// Give up on a board that has not answered for this long. A run may take any time
    #[arg(long, value_parser = parse::seconds, default_value = "5", value_name = "SECONDS")]
    timeout: Duration,
    #[command(flatten)]
    output: Output,
}

impl Format {
    fn line(self, report: &Report) -> Result<String> {
        let (values, mut seen) = (report.values(), BTreeSet::new());
        if let Some((name, _)) = values.iter().find(|it| !seen.insert(it.0)) {
            refuse!("the output {name} has the name of the board's own count: rename it");
        }
        let fields = values.iter().map(|(name, value)| match self {
            Self::Text => format!("{name}={value}"),
            Self::Jsonl => format!("{}:{value}", serde_json::json!(name)),
        });
        Ok(match self {
            Self::Text => Vec::from_iter(fields).join(" "),
            Self::Jsonl => format!("{{{}}}", Vec::from_iter(fields).join(",")),
        })
    }
}

impl Run {
    pub fn run(self) -> anyhow::Result<()> {
        let output = ("-o", self.output.file());
        keep_apart(&[("--inputs", self.inputs.as_deref()), output])?;
        self.files
            .paths()
            .iter()
            .try_for_each(|path| keep_apart(&[("--file", Some(path)), output]))?;
        let problem = Problem::new(self.set, self.inputs.as_deref())?;
        self.output.stream(|out| {
            let (mut channel, timeout): (Box<dyn Channel>, _) = match &self.port {
                Some(port) => (Box::new(open_channel(port, self.baud)?), Some(self.timeout)),
                None => {
                    let design = self.files.design(false, Target::find(None)?)?;
                    problem.rows(&Input::all_of(&design)?)?;
                    (Box::new(Simulation::new(&design, self.simulator)?), None)
                }
            };
            let mut print = |report: &Report| -> Result<()> {
                let line = self.format.line(report)?;
                Ok(aside(|| writeln!(out, "{line}").and_then(|()| out.flush()))?)
            };
            let status = Host::new(&mut *channel, timeout).run(&problem, &mut print)?;
            Ok(print(&status)?)
        })
    }
}
