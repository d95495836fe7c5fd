//! A design to measure, and a table of such designs.

use crate::arguments::CoreArguments;
use crate::flow::Design;
use crate::target::{Device, HX8K};

pub type Chip = &'static Device;

pub struct Job {
    /// A core's arguments, or a baseline's module and parameters.
    pub name: String,
    pub design: Design,
    pub chip: Chip,
}

impl Job {
    pub fn baseline(design: Design, chip: Chip) -> Self {
        Self { name: format!("{} --device {}", design.top, chip.key), design, chip }
    }
}

pub struct Table {
    pub title: String,
    pub columns: Vec<String>,
    /// A label, and what to measure for each column after the first.
    pub rows: Vec<(String, Vec<Option<Job>>)>,
}

impl Table {
    pub fn jobs(&self) -> impl Iterator<Item = &Job> {
        self.rows.iter().flat_map(|(_, jobs)| jobs.iter().flatten())
    }

    pub fn markdown(&self, cell: impl Fn(&Job) -> String) -> String {
        let (head, rule) = (self.columns.join(" | "), " --- |".repeat(self.columns.len()));
        let row = |(label, jobs): &(String, Vec<Option<Job>>)| {
            let cells = jobs.iter().map(|job| job.as_ref().map_or(String::new(), &cell));
            format!("| {label} | {} |\n", Vec::from_iter(cells).join(" | "))
        };
        format!(
            "\n## {}\n\n| {head} |\n|{rule}\n{}",
            self.title,
            String::from_iter(self.rows.iter().map(row))
        )
    }
}

pub fn core(arguments: &str, chip: Chip) -> anyhow::Result<Job> {
    let words = shlex::split(&format!("{arguments} --device {}", chip.key)).unwrap_or_default();
    let core = CoreArguments::from_words(words)?.core()?;
    let device = if chip.key == HX8K.key { " --device hx8k" } else { "" };
    Ok(Job { name: format!("{core}{device}"), design: (&core).into(), chip })
}

pub fn baseline(verilog: &str, top: String, outputs: &[(&str, usize)]) -> Design {
    let inputs = ["clk", "rst", "ready"].map(|name| (name.to_string(), 1, true));
    let ports =
        inputs.into_iter().chain(outputs.iter().map(|&(name, width)| (name.into(), width, false)));
    Design { text: verilog.to_string().into(), top, ports: ports.collect() }
}
