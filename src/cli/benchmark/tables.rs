//! What the benchmark measures.

use super::job::{Chip, Job, Table, baseline, core};
use crate::families::CODES;
use crate::families::descriptor::Algorithm;
use crate::flow::Design;
use crate::target::HX8K;

pub const DIGITS: [usize; 4] = [8, 16, 32, 64];
/// Digits and radix.
pub const SHAPES: [(usize, u32); 14] = [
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
const ON_EACH_CHIP: [(usize, u32); 3] = [(64, 2), (64, 5), (128, 2)];
const SUBSETS: [(usize, usize); 4] = [(32, 4), (32, 16), (64, 8), (128, 4)];
const WITH_OPTIONS: [&str; 13] = [
    "--radix 2 --digits 40 --delta",
    "--radix 2 --digits 40 --delta --outer",
    "--radix 5 --digits 64 --delta",
    "--radix 5 --digits 32 --delta --outer",
    "--radix 5 --digits 64 --free-running",
    "--radix 2 --digits 128 --free-running",
    "--radix 5 --digits 32 --delta",
    "--radix 5 --digits 32 --count 2^64",
    "--radix 5 --digits 32 --axis",
    "--radix 6 --digits 32 --encoding gray --wrap",
    "--radix 5 --digits 64 --reset sync-low",
    "--radix 5 --digits 64 --reset async",
    "--radix 5 --digits 64 --reset async-low",
];

/// Each core, and the options that it takes beside `--delta`.
const PROGRAMMABLE: [(&str, &str); 6] = [
    ("reflected --radix 2 --digits 40", "--outer"),
    ("reflected --radix 2 --digits 64", "--outer"),
    ("reflected --radix 16 --digits 16", "--outer"),
    ("reflected --radix 5 --digits 64", "--outer"),
    ("combinations --n 64 --k 4", "--mask"),
    ("combinations --n 128 --k 8", "--mask"),
];
const RINGS: [(usize, u32); 5] = [(16, 2), (64, 2), (16, 6), (64, 6), (16, 10)];

/// The chart is drawn from the first. `chips` starts with the HX8K.
pub fn tables(chips: &[Chip]) -> anyhow::Result<Vec<Table>> {
    let defaults = CODES.iter().map(|code| &code.algorithms[0]);
    let others = CODES.iter().flat_map(|code| &code.algorithms[1..]);
    let on_the_hx8k = [
        against_baselines(),
        against_the_fastest(chips),
        by_digits("Every code", defaults, true),
        against_gosper(),
        with_options(),
        with_delta(),
        programmable(),
        reversible(),
        self::others(),
    ];
    let on_each_chip = chips.iter().map(|chip| on_chip(chip)).chain([by_chip(chips)]);
    let others = by_digits("The other algorithms", others, false);
    on_the_hx8k.into_iter().chain(on_each_chip).chain([others]).collect()
}

/// The odometer, the two binary counters if the radix is 2, and the shift register.
fn counters((n, m): (usize, u32), chip: Chip) -> [Option<Job>; 4] {
    let bits = n * m.next_power_of_two().ilog2() as usize;
    let outputs = [("word", bits), ("changed", n)];
    let odometer = baseline(
        include_str!("../../../synth/odometer.v"),
        format!("odometer -chparam N {n} -chparam M {m}"),
        &outputs,
    );
    let of_bits =
        |verilog, name| baseline(verilog, format!("{name} -chparam N {bits}"), &outputs[..1]);
    let binary = of_bits(include_str!("../../../synth/binary_gray.v"), "binary_gray");
    let prescaled = of_bits(include_str!("../../../synth/prescaled.v"), "prescaled");
    let shift = of_bits(include_str!("../../../synth/shift.v"), "shift");
    [Some(odometer), (m == 2).then_some(binary), (m == 2).then_some(prescaled), Some(shift)]
        .map(|design| Some(Job::baseline(design?, chip)))
}

/// The fastest counter by hand, if there is one for this shape.
fn one_lut((n, m): (usize, u32), chip: Chip) -> Option<Job> {
    let (verilog, bits) = match (m, n) {
        (2, _) => (include_str!("../../../synth/one_lut_2.v"), n),
        (5, ..=65) => (include_str!("../../../synth/one_lut_5.v"), 3 * n),
        _ => return None,
    };
    Some(Job::baseline(
        baseline(verilog, format!("one_lut_{m} -chparam N {n}"), &[("word", bits)]),
        chip,
    ))
}

fn against_the_fastest(chips: &[Chip]) -> anyhow::Result<Table> {
    let mut rows = vec![];
    for m in [2, 5] {
        let ours = |more| {
            chips
                .iter()
                .map(|chip| {
                    core(&format!("reflected --radix {m} --digits 64{more}"), chip).map(Some)
                })
                .collect::<anyhow::Result<_>>()
        };
        rows.push((format!("radix {m}, `pipelined`"), ours("")?));
        rows.push((
            format!("radix {m}, `one_lut_{m}.v`"),
            chips.iter().map(|chip| one_lut((64, m), chip)).collect(),
        ));
        rows.push((format!("radix {m}, `compact`"), ours(" --algorithm compact")?));
    }
    let columns = ["64 digits"].into_iter().chain(chips.iter().map(|chip| chip.key));
    Ok(Table {
        title: "Against the fastest counters by hand".into(),
        columns: columns.map(String::from).collect(),
        rows,
    })
}

/// Cores that no other table has: a short sweep, a FIFO's pointer, and a table in block RAM.
fn others() -> anyhow::Result<Table> {
    let flips = String::from_iter((1..4096u32).map(|rank| format!("{:x}", rank.trailing_zeros())));
    let rows = [
        ("`reflected --radices 2,4,5,2`", "reflected --radices 2,4,5,2".to_string()),
        (
            "`reflected --radices 24 --encoding gray --wrap`",
            "reflected --radices 24 --encoding gray --wrap".to_string(),
        ),
        (
            "`table` of the 4,096 words of the binary reflected code",
            format!("table --flips {flips}"),
        ),
    ];
    let rows = rows
        .map(|(label, arguments)| Ok((label.to_string(), vec![Some(core(&arguments, &HX8K)?)])));
    Ok(Table {
        title: "Other cores".into(),
        columns: vec!["core".into(), "figures".into()],
        rows: rows.into_iter().collect::<anyhow::Result<_>>()?,
    })
}

/// A core inside a module that has the ports of the binary counters.
fn with_word_alone(core: &Design, bits: usize) -> Design {
    let wrapper = format!(
        "module word_alone (input clk, rst, ready, output [{bits}-1:0] word);\n\
         {} core (.clk(clk), .rst(rst), .ready(ready), .word(word));\nendmodule\n",
        core.top
    );
    baseline(&(core.text.verilog.clone() + &wrapper), "word_alone".into(), &[("word", bits)])
}

fn against_baselines() -> anyhow::Result<Table> {
    let row = |(n, m)| {
        let ours = core(&format!("reflected --radix {m} --digits {n}"), &HX8K)?;
        let word_alone = (m == 2).then(|| Job {
            name: format!("word_alone {}", ours.name),
            design: with_word_alone(&ours.design, n),
            chip: &HX8K,
        });
        let [odometer, binary, prescaled, _] = counters((n, m), &HX8K);
        Ok((
            format!("{n} × {m}"),
            vec![Some(ours), odometer, binary, prescaled, word_alone, one_lut((n, m), &HX8K)],
        ))
    };
    let columns = [
        "digits × radix",
        "`pipelined`",
        "`odometer.v`",
        "`binary_gray.v`",
        "`prescaled.v`",
        "`pipelined`, only `word` connected",
        "`one_lut_2.v` or `one_lut_5.v`",
    ];
    Ok(Table {
        title: "The default core against the baselines".into(),
        columns: columns.map(String::from).into(),
        rows: SHAPES.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn on_chip(chip: Chip) -> anyhow::Result<Table> {
    let row = |(n, m)| {
        let ours = |more| core(&format!("reflected --radix {m} --digits {n}{more}"), chip);
        let ours = [Some(ours("")?), Some(ours(" --free-running")?)];
        Ok((format!("{n} × {m}"), ours.into_iter().chain(counters((n, m), chip)).collect()))
    };
    let columns = [
        "digits × radix",
        "`pipelined`",
        "`--free-running`",
        "`odometer.v`",
        "`binary_gray.v`",
        "`prescaled.v`",
        "`shift.v`",
    ];
    Ok(Table {
        title: format!("On the {chip}"),
        columns: columns.map(String::from).into(),
        rows: ON_EACH_CHIP.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn by_chip(chips: &[Chip]) -> anyhow::Result<Table> {
    let examples = CODES.iter().filter_map(|code| code.algorithms[0].examples.first());
    let plain = examples.map(|example| Ok(example(DIGITS[1])?.to_string()));
    let row = |code: anyhow::Result<String>| {
        let code = code?;
        let jobs = chips.iter().map(|chip| core(&code, chip).map(Some));
        Ok((format!("`{code}`"), jobs.collect::<anyhow::Result<_>>()?))
    };
    Ok(Table {
        title: "Every code on every chip".into(),
        columns: ["code"]
            .into_iter()
            .chain(chips.iter().map(|chip| chip.key))
            .map(String::from)
            .collect(),
        rows: plain
            .chain([WITH_OPTIONS[1], WITH_OPTIONS[3]].map(|it| Ok(format!("reflected {it}"))))
            .map(row)
            .collect::<anyhow::Result<_>>()?,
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
                let is_measured = in_full || digits <= 16 || digits == algorithm.circuit.longest;
                let wanted = is_measured && (digits == sizes[0] || code.digits() >= digits);
                wanted
                    .then(|| core(&format!("{code} --algorithm {}", algorithm.name), &HX8K))
                    .transpose()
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
    Ok(Table { title: title.into(), columns: columns.collect(), rows })
}

fn against_gosper() -> anyhow::Result<Table> {
    let row = |(n, k): (usize, usize)| {
        let top = format!("gosper -chparam N {n} -chparam K {k}");
        let gosper = baseline(include_str!("../../../synth/gosper.v"), top, &[("word", n)]);
        let ours = core(&format!("combinations --n {n} --k {k} --mask"), &HX8K)?;
        Ok((format!("{n}, {k}"), vec![Some(ours), Some(Job::baseline(gosper, &HX8K))]))
    };
    Ok(Table {
        title: "Subsets against Gosper's step".into(),
        columns: ["N, K", "`combinations --mask`", "`gosper.v`"].map(String::from).into(),
        rows: SUBSETS.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn with_options() -> anyhow::Result<Table> {
    let row = |options| {
        Ok((format!("`{options}`"), vec![Some(core(&format!("reflected {options}"), &HX8K)?)]))
    };
    let rows = WITH_OPTIONS.into_iter().map(row).collect::<anyhow::Result<_>>()?;
    Ok(Table {
        title: "Options".into(),
        columns: vec!["`reflected`".into(), "figures".into()],
        rows,
    })
}

fn with_delta() -> anyhow::Result<Table> {
    let examples = CODES.iter().filter_map(|code| code.algorithms[0].examples.first());
    let row = |example: &fn(usize) -> crate::error::Result<crate::Code>| {
        let code = example(DIGITS[1])?.to_string();
        let jobs = ["", " --delta"].map(|more| core(&format!("{code}{more}"), &HX8K).map(Some));
        Ok((format!("`{code}`"), jobs.into_iter().collect::<anyhow::Result<_>>()?))
    };
    Ok(Table {
        title: "Every code with `--delta`".into(),
        columns: ["code", "plain", "`--delta`"].map(String::from).into(),
        rows: examples.map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn programmable() -> anyhow::Result<Table> {
    let row = |(code, more): (&str, &str)| {
        let options = [String::new(), format!(" --delta {more}")];
        let jobs = options
            .map(|options| core(&format!("{code} --programmable{options}"), &HX8K).map(Some));
        Ok((format!("`{code}`"), jobs.into_iter().collect::<anyhow::Result<_>>()?))
    };
    Ok(Table {
        title: "Programmable cores".into(),
        columns: ["largest shape", "`--programmable`", "with `--delta`, and `--outer` or `--mask`"]
            .map(String::from)
            .into(),
        rows: PROGRAMMABLE.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}

fn reversible() -> anyhow::Result<Table> {
    let row = |(n, m): (usize, u32)| {
        let ours = |more| {
            core(&format!("reflected --radix {m} --digits {n} --wrap --reversible{more}"), &HX8K)
        };
        let top = format!("up_down -chparam N {n}");
        let mut usual = baseline(include_str!("../../../synth/up_down.v"), top, &[("word", n)]);
        usual.ports.insert(3, ("down".into(), 1, true));
        let jobs = vec![
            Some(ours("")?),
            Some(ours(" --encoding gray --delta")?),
            (m == 2).then(|| Job::baseline(usual, &HX8K)),
        ];
        Ok((format!("{n} × {m}"), jobs))
    };
    Ok(Table {
        title: "Reversible cores".into(),
        columns: [
            "digits × radix",
            "`--reversible`",
            "with `--encoding gray --delta`",
            "`up_down.v`",
        ]
        .map(String::from)
        .into(),
        rows: RINGS.into_iter().map(row).collect::<anyhow::Result<_>>()?,
    })
}
