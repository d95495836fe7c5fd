//! `loopless benchmark`, for this project's own table and chart.

mod decoders;
mod energy;
mod job;
mod tables;
mod totals;

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;

use rayon::prelude::*;

use super::say;
use crate::flow::{Energy, Figures, Workspace, measure};
use crate::plot::{Series, chart};
use crate::system::files::{self, Draft};
use crate::system::progress::Stage;
use crate::target::{DEVICES, HX8K};
use job::{Chip, Job, Table};
use tables::{DIGITS, SHAPES, tables};

const SEEDS: u32 = 5;
/// For each seed. It is long, so that the machine's load does not decide which seeds count.
const PATIENCE: Duration = Duration::from_secs(1200);

/// Measure every core and the baselines, and write results.md, results.json and clock-rate.svg
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless benchmark -o synth")]
pub(super) struct Benchmark {
    /// The folder for the results
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// A file that keeps figures between runs, so that only changed designs are measured
    #[arg(long, value_name = "FILE")]
    cache: Option<PathBuf>,
    /// Measure only the designs whose names in results.json have all these words, and any new ones. It may be given several times
    #[arg(long, value_name = "WORDS")]
    only: Vec<String>,
    /// Measure only the designs whose Verilog has changed, and any new ones
    #[arg(long, conflicts_with = "only")]
    changed: bool,
    /// Print each design's table, row, column and name, and measure nothing
    #[arg(long)]
    list: bool,
}

/// A row of `results.json`, which the page reads too.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
struct Row {
    design: String,
    /// That of the Verilog which was measured, if it is known.
    checksum: Option<u32>,
    /// `None` if it does not fit.
    figures: Option<Figures>,
}

fn tool_versions(chip: Chip) -> crate::error::Result<String> {
    let (yosys, workspace) = (chip.yosys()?, Workspace::new()?);
    let (yosys, nextpnr) =
        (workspace.run(yosys, &["-V"])?, workspace.run(chip.router, &["--version"])?);
    let number = |text: &str, before: &str| -> String {
        let after = text.split(before).nth(1).unwrap_or_default().chars();
        after
            .skip_while(|it| !it.is_ascii_digit())
            .take_while(|it| it.is_ascii_digit() || *it == '.')
            .collect()
    };
    Ok(format!(
        "Yosys {} and {} {}",
        number(&yosys, "Yosys "),
        chip.router.name(),
        number(&nextpnr, "Version ")
    ))
}

/// The chips whose tools are installed, which must include the HX8K, and those tools.
fn chips() -> anyhow::Result<Vec<(Chip, String)>> {
    let mut chips = vec![];
    for chip in DEVICES {
        match tool_versions(chip) {
            Err(error) if chip.key != HX8K.key => say!("leaving out the {chip}: {error}"),
            tools => chips.push((chip, tools?)),
        }
    }
    Ok(chips)
}

impl Benchmark {
    /// The figures of the last run that `--only` leaves as they are.
    fn kept(&self) -> anyhow::Result<BTreeMap<String, Row>> {
        if self.only.is_empty() && !self.changed {
            return Ok(BTreeMap::new());
        }
        let rows: Vec<Row> = serde_json::from_slice(&files::read(
            &self.output.join("results.json"),
            "results",
            16,
        )?)?;
        let is_asked = |row: &Row| {
            self.only
                .iter()
                .any(|words| words.split(' ').all(|it| row.design.split(' ').any(|own| own == it)))
        };
        Ok(rows
            .into_iter()
            .filter(|row| !is_asked(row))
            .map(|row| (row.design.clone(), row))
            .collect())
    }

    pub fn run(self) -> anyhow::Result<()> {
        let (chips, tools): (Vec<Chip>, Vec<String>) = chips()?.into_iter().unzip();
        let (mut tables, results) = (tables(&chips)?, Draft::new(&self.output.join("results.md"))?);
        tables.extend([decoders::table()?, totals::table()?, energy::speed()?]);
        if self.list {
            for table in &tables {
                for (label, jobs) in &table.rows {
                    for (column, job) in table.columns[1..].iter().zip(jobs) {
                        job.iter().for_each(|job| {
                            println!("{}\t{label}\t{column}\t{}", table.title, job.name)
                        });
                    }
                }
            }
            return Ok(());
        }
        let tools: BTreeMap<_, _> = chips.iter().map(|chip| chip.key).zip(tools).collect();
        let checksum = |job: &Job| crate::hdl::checksum(&job.design.text.verilog);
        let key = |job: &Job| {
            format!(
                "{} {:08x} {} {}",
                job.design.top,
                checksum(job),
                job.chip.key,
                tools[job.chip.key]
            )
        };
        let cached = self
            .cache
            .as_ref()
            .and_then(|path| serde_json::from_slice(&std::fs::read(path).ok()?).ok());
        let known: BTreeMap<String, Option<Figures>> = cached.unwrap_or_default();
        let jobs = || tables.iter().flat_map(Table::jobs);
        let mut kept = self.kept()?;
        for job in jobs() {
            let has_changed =
                kept.get(&job.name).is_some_and(|row| row.checksum != Some(checksum(job)));
            if known.contains_key(&key(job)) || self.changed && has_changed {
                kept.remove(&job.name);
            }
        }
        let designs = jobs().filter(|job| !kept.contains_key(&job.name)).map(|job| (key(job), job));
        let mut seen: BTreeSet<String> = known.keys().cloned().collect();
        let missing: Vec<_> = designs.filter(|(key, _)| seen.insert(key.clone())).collect();
        let (known, stage) =
            (Mutex::new(known), Stage::new("measuring designs", Some(missing.len() as u64)));
        missing.into_iter().par_bridge().try_for_each(
            |(key, Job { name, design, chip })| -> anyhow::Result<()> {
                let figures = match measure(design, chip, SEEDS, Some(PATIENCE)) {
                    Err(crate::Error::Check(_)) => None,
                    measured => Some(measured?),
                };
                say!("{name:.200}: {}", cell(&figures));
                stage.advance(1);
                let mut known = known.lock().expect("no thread panics");
                known.insert(key, figures);
                self.cache.iter().try_for_each(|path| {
                    Ok(Draft::new(path)?.finish(serde_json::to_vec(&*known)?)?)
                })
            },
        )?;
        let known = known.into_inner()?;
        let row = |job: &Job| {
            let row = kept.get(&job.name).cloned().unwrap_or_else(|| Row {
                design: job.name.clone(),
                checksum: Some(checksum(job)),
                figures: known[&key(job)].clone(),
            });
            let rate =
                |it: Figures| Figures { past_rating_mhz: job.chip.rating_below(it.mhz), ..it };
            Row { figures: row.figures.map(rate), ..row }
        };
        let shown = |job: &Job| {
            let row = row(job);
            cell(&row.figures) + if row.checksum == Some(checksum(job)) { "" } else { " ‡" }
        };

        let mut text = format!(
            "# Size, clock rate and energy\n\nLogic cells and estimated MHz, on the {HX8K} unless a table names another chip.\n\
             The last two tables count the flip-flops that are clocked and that toggle for each word.\n\
             `loopless benchmark -o synth` writes this page, by [this method](../docs/performance.md).\n\
             † marks an estimate past what the chip's clock network is rated for, which is then the limit.\n\
             ‡ marks a figure for an earlier text of that core, which a run with `--changed` renews.\n\n"
        );
        text.extend(chips.iter().map(|chip| format!("- {chip}: {}\n", tools[chip.key])));
        text.extend(tables.iter().map(|table| table.markdown(shown)));
        results.finish(text + &energies()?)?;
        let rows = BTreeMap::from_iter(jobs().map(|job| (&job.name, row(job))));
        let rows = rows.values().map(serde_json::to_string);
        let rows = rows.collect::<Result<Vec<_>, _>>()?.join(",\n");
        Draft::new(&self.output.join("results.json"))?.finish(format!("[\n{rows}\n]\n"))?;

        let mhz = |design: &Option<Job>| Some(row(design.as_ref()?).figures?.mhz);
        let lines = [
            ("loopless, radix 2", 0, 2),
            ("loopless, radix 5", 0, 5),
            ("one LUT deep, by hand, radix 2", 5, 2),
            ("one LUT deep, by hand, radix 5", 5, 5),
            ("plain binary counter", 2, 2),
            ("textbook counter, radix 5", 1, 5),
        ];
        let series = lines.map(|(name, column, radix)| {
            let rows = SHAPES
                .iter()
                .zip(&tables[0].rows)
                .filter(|(shape, _)| shape.1 == radix && DIGITS.contains(&shape.0));
            let points = rows.filter_map(|(shape, row)| Some((shape.0, mhz(&row.1[column])?)));
            Series { name: name.into(), points: points.collect() }
        });
        Ok(Draft::new(&self.output.join("clock-rate.svg"))?.finish(chart(
            &format!("Clock rate in MHz on the {HX8K}, as nextpnr estimates it"),
            &series,
        ))?)
    }
}

/// These take seconds each, so every run counts them afresh.
fn energies() -> anyhow::Result<String> {
    let tables = energy::tables()?;
    let jobs = BTreeMap::from_iter(tables.iter().flat_map(Table::jobs).map(|job| (&job.name, job)));
    let stage = Stage::new("counting energy", Some(jobs.len() as u64));
    let count = |(name, job): (_, &Job)| {
        let Energy { clocked, toggles } = crate::flow::energy(&job.design)?;
        stage.advance(1);
        Ok((name, format!("{clocked:.1} clocked, {toggles:.1} toggle")))
    };
    let cells =
        jobs.into_par_iter().map(count).collect::<crate::error::Result<BTreeMap<_, _>>>()?;
    Ok(tables.iter().map(|table| table.markdown(|job| cells[&job.name].clone())).collect())
}

fn cell(figures: &Option<Figures>) -> String {
    figures.as_ref().map_or("does not fit".into(), |figures| {
        let mark = if figures.past_rating_mhz.is_some() { "†" } else { "" };
        format!("{} cells, {:.0} MHz{mark}", figures.logic_cells, figures.mhz.floor())
    })
}
