//! What only the files of earlier releases need: the lemmas of retired circuits, the plans of files that
//! state none, and former names of registers. Nothing outside the proofs imports this folder.

pub(super) mod names;

use crate::catalogue::{Core, plan::wrapped};
use crate::circuit::stream::{Brief, Build, Enable, LayerKind, Plan, Request, Trait, lemmas};
use crate::code::Code;
use crate::families::half_growing::descriptor::is_plain;
use crate::families::mixed_radix::compact::{circuit as compact, reflected};
use crate::families::mixed_radix::programmable::loads::widths;

/// `half-growing --variant`, up to format 3.
const VARIANT: LayerKind =
    LayerKind::new("variant", lemmas!["src/proof/former/variant.svh"], Build::Retired)
        .with(&[Trait::Announces], &[]);

/// `reflected --programmable`, up to format 2.
const PROGRAMMABLE: LayerKind =
    LayerKind::new("programmable", lemmas!["src/proof/former/programmable.svh"], Build::Retired)
        .with(&[Trait::TakesRadix1], &["R"]);

/// The engine `luts` of a code with these sweeps, while all its carries passed through a delay line.
macro_rules! tables {
    ($sweeps:literal) => {
        LayerKind::new(
            "tables",
            lemmas![
                $sweeps,
                "src/families/mixed_radix/pipelined/lemmas.svh",
                "src/proof/former/delay_line.svh"
            ],
            Build::Retired,
        )
        .with(&[Trait::Wraps, Trait::Encodes], &["K", "IS_EARLY", "WRAPS", "IS_CODED"])
    };
}

const TABLES: LayerKind = tables!("src/families/mixed_radix/pipelined/reflected.svh");

/// The same for `--count`.
const COUNT_TABLES: LayerKind = LayerKind { name: "count-tables", ..TABLES }.with(
    &[Trait::Counts],
    &["COUNTER_RADIX", "COUNTER_DIGITS", "K", "IS_EARLY", "WRAPS", "IS_CODED"],
);

fn tables(code: &Code) -> LayerKind {
    match code.name() {
        "modular" => tables!("src/families/mixed_radix/modular/sweeps.svh"),
        "max-right" => tables!("src/families/growth/max_right/sweeps.svh"),
        _ => TABLES,
    }
}

/// The rank of a reflected word, worked out as its decoder did up to format 4.
pub(super) const HORNER: &str = include_str!("horner.svh");

/// A circuit that is retired leaves its kind here, so that headers which name it can still be read.
pub(super) fn retired(code: &Code) -> Vec<LayerKind> {
    vec![VARIANT, PROGRAMMABLE, tables(code), COUNT_TABLES]
}

/// Every plan, apart from its output stage, that a release up to format 4 can have made for `brief`.
pub(super) fn plans(core: &Core, brief: &Brief) -> Vec<Plan> {
    let (code, request) = (brief.code, brief.request.barring(&[Enable::Holding]));
    let brief = &Brief { request, ..*brief };
    let mut plans = vec![];
    for core in core.by_each_algorithm() {
        plans.push(core.stream_plan(brief));
        // Up to format 2, every option was a wrapper's.
        let plain = Request { wraps: false, encodes: false, reports: false, ..request };
        let brief = Brief { request: plain, ..*brief };
        plans.push(wrapped(core.algorithm.plan(&brief), &brief));
    }
    match code.name() {
        "half-growing" if !is_plain(code) => {
            let plan = VARIANT.plan(&[]);
            plans.push(wrapped(crate::catalogue::plan::announced(plan.clone(), brief), brief));
            plans.push(wrapped(plan, brief));
        }
        "reflected" if brief.options.programmable => {
            let plan = Plan { setup: code.digits() + 5, ..PROGRAMMABLE.plan(&[widths(code).0]) };
            plans.push(wrapped(plan, brief));
        }
        // Up to format 2, radix 2 had the engine of any radix.
        "reflected" if code.highest() == 1 => {
            let dense = Brief { code: &code.dense().0, ..*brief };
            plans.push(wrapped(compact::plan(reflected::KIND, &dense), brief));
        }
        _ => {}
    }
    for plan in &mut plans {
        // Up to format 4, a shallow rule had the pipeline of a deep one.
        if plan.engine.kind.name == "rule-stages" {
            plan.engine.numbers[1] = 0;
        }
        for layer in [&mut plan.engine].into_iter().chain(&mut plan.wrappers) {
            layer.kind = match layer.kind.name {
                "luts" => tables(code),
                "count-luts" => COUNT_TABLES,
                _ => layer.kind,
            };
        }
    }
    plans
}
