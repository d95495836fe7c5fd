//! `loopless benchmark`, for this project's own table and chart.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Mutex;

use rayon::prelude::*;

use super::{options::CoreArguments, say};
use crate::catalogue::{Algorithm, CODES};
use crate::files::Draft;
use crate::flow::{Design, Figures, Workspace, measure};
use crate::plot::{Series, chart};
use crate::progress::Stage;
use crate::target::{HX8K, Tool};

const SEEDS: u32 = 5;
const DIGITS: [usize; 4] = [8, 16, 32, 64];
/// Digits and radix.
const SHAPES: [(usize, u32); 14] = [
    (8, 2),
    (16, 2),
    (32, 2),
    (64, 2),
    (128, 2),
    (40, 3),
    (8, 5),
    (16, 5),
    (32, 5),
    (64, 5),
    (24, 7),
    (20, 10),
    (12, 100),
    (8, 256),
];
const SUBSETS: [(usize, usize); 4] = [(32, 4), (32, 16), (64, 8), (128, 4)];
const WITH_OPTIONS: [&str; 7] = [
    "--radix 5 --digits 64 --free-running",
    "--radix 2 --digits 128 --free-running",
    "--radix 5 --digits 32 --delta",
    "--radix 5 --digits 32 --count 2^64",
    "--radix 5 --digits 32 --axis",
    "--radix 6 --digits 32 --encoding gray --wrap",
    "--radix 16 --digits 16 --programmable",
];

/// Measure every core and the baselines, and write results.md and clock-rate.svg
#[derive(clap::Args)]
#[command(after_help = "Example:\n  loopless benchmark -o synth")]
pub(super) struct Benchmark {
    /// The folder for the results
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// A file that keeps figures between runs, so that only changed designs are measured
    #[arg(long, value_name = "FILE")]
    cache: Option<PathBuf>,
}

/// A row of a table: its label, and a design for each column.
type Row = (String, Vec<Option<Design>>);

struct Table {
    title: &'static str,
    columns: Vec<String>,
    rows: Vec<Row>,
}

fn core(arguments: &str) -> anyhow::Result<Design> {
    Ok((&CoreArguments::from_words(arguments.split(' ').map(String::from))?.core()?).into())
}

fn baseline(verilog: &str, top: String, outputs: &[(&str, usize)]) -> Design {
    let inputs = ["clk", "rst", "ready"].map(|name| (name.to_string(), 1, true));
    let ports =
        inputs.into_iter().chain(outputs.iter().map(|&(name, width)| (name.into(), width, false)));
    Design { verilog: verilog.into(), top, ports: ports.collect() }
}

fn against_baselines() -> anyhow::Result<Table> {
    let row = |(n, m): (usize, u32)| {
        let outputs = [("word", n * m.next_power_of_two().ilog2() as usize), ("changed", n)];
        let odometer = baseline(
            include_str!("../../synth/odometer.v"),
            format!("odometer -chparam N {n} -chparam M {m}"),
            &outputs,
        );
        let binary = baseline(
            include_str!("../../synth/binary_gray.v"),
            format!("binary_gray -chparam N {n}"),
            &outputs[..1],
        );
        let ours = core(&format!("reflected --radix {m} --digits {n}"))?;
        Ok((format!("{n} × {m}"), vec![Some(ours), Some(odometer), (m == 2).then_some(binary)]))
    };
    let columns = ["digits × radix", "`pipelined`", "`odometer.v`", "`binary_gray.v`"]
        .map(String::from)
        .into();
    Ok(Table {
        title: "The default core against the baselines",
        columns,
        rows: SHAPES.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

/// With `in_full`, a row for each example at every size. Otherwise one for the first, at three sizes.
fn by_digits<'a>(
    title: &'static str,
    algorithms: impl Iterator<Item = &'a Algorithm>,
    in_full: bool,
) -> anyhow::Result<Table> {
    let (sizes, examples) = (DIGITS, if in_full { usize::MAX } else { 1 });
    let mut rows = vec![];
    for algorithm in algorithms {
        for example in algorithm.examples.iter().take(examples) {
            // An example may have a size of its own, or be one digit longer than asked.
            let designs = sizes.iter().map(|&digits| {
                let code = example(digits)?;
                let is_measured = in_full || digits <= 16 || digits == algorithm.longest;
                let wanted = is_measured && (digits == sizes[0] || code.digits() >= digits);
                wanted.then(|| core(&format!("{code} --algorithm {}", algorithm.name))).transpose()
            });
            let [first, second] =
                [example(sizes[0])?, example(sizes[1])?].map(|code| code.to_string());
            let words: Vec<_> = first.split(' ').zip(second.split(' ')).collect();
            let varies = |at: usize| words.get(at).is_some_and(|(first, second)| first != second);
            let shape: Vec<&str> = (0..words.len())
                .filter(|&at| !varies(at) && !varies(at + 1))
                .map(|at| words[at].0)
                .collect();
            rows.push((
                format!("`{}` `{}`", shape.join(" "), algorithm.name),
                designs.collect::<anyhow::Result<_>>()?,
            ));
        }
    }
    let columns = ["code and algorithm".into()]
        .into_iter()
        .chain(sizes.iter().map(|n| format!("{n} digits")));
    Ok(Table { title, columns: columns.collect(), rows })
}

fn tables() -> anyhow::Result<Vec<Table>> {
    let defaults = CODES.iter().map(|code| &code.algorithms[0]);
    let others = CODES.iter().flat_map(|code| &code.algorithms[1..]);
    Ok(vec![
        against_baselines()?,
        by_digits("Every code", defaults, true)?,
        against_gosper()?,
        with_options()?,
        by_digits("The other algorithms", others, false)?,
    ])
}

fn against_gosper() -> anyhow::Result<Table> {
    let row = |(n, k): (usize, usize)| {
        let top = format!("gosper -chparam N {n} -chparam K {k}");
        let gosper = baseline(include_str!("../../synth/gosper.v"), top, &[("word", n)]);
        let ours = core(&format!("combinations --n {n} --k {k} --mask"))?;
        Ok((format!("{n}, {k}"), vec![Some(ours), Some(gosper)]))
    };
    Ok(Table {
        title: "Subsets against Gosper's step",
        columns: ["N, K", "`combinations --mask`", "`gosper.v`"].map(String::from).into(),
        rows: SUBSETS.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn with_options() -> anyhow::Result<Table> {
    let row =
        |options| Ok((format!("`{options}`"), vec![Some(core(&format!("reflected {options}"))?)]));
    let rows = WITH_OPTIONS.into_iter().map(row).collect::<anyhow::Result<_>>()?;
    Ok(Table { title: "Options", columns: vec!["`reflected`".into(), "figures".into()], rows })
}

fn tool_versions() -> anyhow::Result<String> {
    let workspace = Workspace::new()?;
    let yosys = workspace.run(Tool::YOSYS, &["-V"])?;
    let nextpnr = workspace.run(HX8K.router, &["--version"])?;
    let nextpnr = nextpnr.split("Version ").nth(1).and_then(|rest| rest.split([')', '-']).next());
    Ok(format!(
        "{} and {} {}",
        yosys.split(" (").next().unwrap_or_default().trim(),
        HX8K.router.name(),
        nextpnr.unwrap_or_default()
    ))
}

impl Benchmark {
    pub fn run(self) -> anyhow::Result<()> {
        let (tables, tools) = (tables()?, tool_versions()?);
        let results = Draft::new(&self.output.join("results.md"))?;
        let key = |design: &Design| {
            format!("{} {:08x} {tools}", design.top, crc32fast::hash(design.verilog.as_bytes()))
        };
        let cached = self
            .cache
            .as_ref()
            .and_then(|path| serde_json::from_slice(&std::fs::read(path).ok()?).ok());
        let known: BTreeMap<String, Option<Figures>> = cached.unwrap_or_default();
        let designs = tables
            .iter()
            .flat_map(|table| &table.rows)
            .flat_map(|row| row.1.iter().flatten().map(|design| (key(design), (&row.0, design))));
        let mut seen: BTreeSet<String> = known.keys().cloned().collect();
        let missing: Vec<_> = designs.filter(|(key, _)| seen.insert(key.clone())).collect();
        let (known, stage) =
            (Mutex::new(known), Stage::new("measuring designs", Some(missing.len() as u64)));
        missing.into_iter().par_bridge().try_for_each(
            |(key, (label, design))| -> anyhow::Result<()> {
                let figures = match measure(design, &HX8K, SEEDS, None) {
                    Err(crate::Error::Check(_)) => None,
                    measured => Some(measured?),
                };
                say!("{label} ({key}): {}", cell(&figures));
                stage.advance(1);
                let mut known = known.lock().expect("no thread panics");
                known.insert(key, figures);
                self.cache.iter().try_for_each(|path| {
                    Ok(Draft::new(path)?.finish(serde_json::to_vec(&*known)?)?)
                })
            },
        )?;
        let known = known.into_inner()?;

        let mut text = format!(
            "# Size and clock rate\n\nLogic cells and estimated MHz on the {HX8K}, from {tools}.\n\
             `loopless benchmark -o synth` writes this page, by [this method](../docs/performance.md).\n"
        );
        for table in &tables {
            text += &format!(
                "\n## {}\n\n| {} |\n|{}\n",
                table.title,
                table.columns.join(" | "),
                " --- |".repeat(table.columns.len())
            );
            for (label, designs) in &table.rows {
                let cells: Vec<String> = designs
                    .iter()
                    .map(|design| {
                        design.as_ref().map_or(String::new(), |design| cell(&known[&key(design)]))
                    })
                    .collect();
                text += &format!("| {label} | {} |\n", cells.join(" | "));
            }
        }
        results.finish(text)?;

        let mhz = |design: &Option<Design>| Some(known[&key(design.as_ref()?)].as_ref()?.mhz);
        let defaults = tables[1].rows.iter().filter_map(|(label, designs)| {
            let points =
                DIGITS.iter().zip(designs).filter_map(|(&n, design)| Some((n, mhz(design)?)));
            let name = label.strip_suffix(" `pipelined`")?.replace('`', "");
            Some(Series { name, points: points.collect() })
        });
        let baselines = [
            ("binary counter and XOR", 2, 2),
            ("odometer, radix 2", 1, 2),
            ("odometer, radix 5", 1, 5),
        ];
        let baselines = baselines.map(|(name, column, radix)| {
            let rows = SHAPES
                .iter()
                .zip(&tables[0].rows)
                .filter(|(shape, _)| shape.1 == radix && DIGITS.contains(&shape.0));
            let points = rows.filter_map(|(shape, row)| Some((shape.0, mhz(&row.1[column])?)));
            Series { name: name.into(), points: points.collect() }
        });
        let series: Vec<Series> = defaults.chain(baselines).collect();
        Ok(Draft::new(&self.output.join("clock-rate.svg"))?.finish(chart(
            &format!("Clock rate in MHz on the {HX8K}, as nextpnr estimates it"),
            &series,
        ))?)
    }
}

fn cell(figures: &Option<Figures>) -> String {
    figures.as_ref().map_or("does not fit".into(), |figures| {
        format!("{} cells, {:.0} MHz", figures.logic_cells, figures.mhz.floor())
    })
}
