//! The benchmark's figures for a core, or for the same core with a few more or fewer digits.

use serde::Deserialize;
use serde_json::{Value, json};

use super::request::Asked;
use crate::catalogue::Core;
use crate::hdl::checksum;

/// The most by which the digits of two cores differ that count as alike, as a ratio.
const ALIKE: f64 = 1.25;

/// A row of `synth/results.json`.
#[derive(Deserialize)]
struct Row {
    design: String,
    checksum: Option<u32>,
    figures: Option<Figures>,
}

#[derive(Deserialize)]
struct Figures {
    logic_cells: usize,
    block_rams: usize,
    mhz: f64,
    past_rating_mhz: Option<u32>,
}

/// Its arguments without the number of digits, and that number.
fn parted(arguments: &str) -> (String, f64) {
    let (before, rest) = arguments.split_once(" --digits ").unwrap_or((arguments, "1 "));
    let (digits, after) = rest.split_once(' ').unwrap_or((rest, ""));
    (format!("{before} {after}"), digits.parse().unwrap_or(1.0))
}

/// Null unless the same text has been measured, or that of a core which differs only a little in its digits.
pub(super) fn measured(core: &Core) -> Value {
    let rows: Vec<Row> = serde_json::from_str(include_str!("../../synth/results.json"))
        .expect("the benchmark wrote it");
    let mut unnamed = core.clone();
    unnamed.options.name = None;
    let (own, digits) = parted(&unnamed.to_string());
    let apart = |row: &Row| {
        let (other, its) = parted(&row.design.replace(" --device hx8k", ""));
        Some(digits.max(its) / digits.min(its)).filter(|&ratio| other == own && ratio <= ALIKE)
    };
    let nearest =
        rows.iter().filter_map(|row| Some((apart(row)?, row))).min_by(|a, b| a.0.total_cmp(&b.0));
    let shown = |(ratio, row): (f64, &Row)| {
        let (other, figures) =
            (Asked::new(&format!("verilog {}", row.design)).ok()?.core, row.figures.as_ref()?);
        let is_true = row.checksum == Some(checksum(&other.verilog()))
            && other.plan(0).engine.kind.name == core.plan(0).engine.kind.name;
        is_true.then(|| {
            json!({
                "other_digits": (ratio > 1.0).then(|| other.code.digits()),
                "chip": other.device.routed.map(ToString::to_string),
                "logic_cells": figures.logic_cells,
                "block_rams": figures.block_rams,
                "mhz": figures.mhz.floor(),
                "past_rating_mhz": figures.past_rating_mhz,
            })
        })
    };
    nearest.and_then(shown).into()
}
