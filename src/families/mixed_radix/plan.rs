//! Which engine a core of a mixed-radix code gets. `docs/pipelines.md` has the same as a table.

use num_bigint::BigUint;

use super::compact::{self, binary, gated::circuit as gated};
use super::pipelined::{circuit as tables, pointer};
use super::report;
use super::reversible::circuit as reversible;
use super::serial::circuit as serial;
use crate::circuit::stream::{Brief, Layer, LayerKind, Plan, Request};
use crate::code::Digit;
use crate::families::hardware::Counting;

/// About where the serial engine gets smaller than the trees of `--delta`: at 14 digits in radix 5, and past 16 in radix 3.
const FEW_DIGITS: usize = 16;
/// A digit's state then fits a truth table.
const LARGEST_RADIX: Digit = 8;
/// The fewest digits at which the engine of truth tables is under 1.4 times the size of the compact one: of radix 2, and of others.
const FEWEST_BITS: usize = 14;
const FEWEST_DIGITS: usize = 4;

/// One of the three codes' own kinds of engine.
pub(crate) struct Engines {
    pub tables: LayerKind,
    pub compact: LayerKind,
    pub gated: LayerKind,
    /// Its words in radix 2 are the binary engine's, and that is smaller.
    pub has_binary: bool,
}

pub(super) const REFLECTED: Engines = Engines {
    tables: tables::REFLECTED,
    compact: compact::reflected::KIND,
    gated: compact::reflected::GATED,
    has_binary: true,
};

pub(super) const REFLECTED_KINDS: &[LayerKind] = &[
    REFLECTED.tables,
    REFLECTED.compact,
    REFLECTED.gated,
    binary::KIND,
    POINTER,
    serial::KIND,
    reversible::KIND,
    report::binary::KIND,
    report::outer::KIND,
];
pub(crate) const POINTER: LayerKind = pointer::KIND;

impl Engines {
    /// For `--algorithm pipelined`: the fastest that suits the shape, unless another is as fast and much smaller.
    pub fn fastest(&self, brief: &Brief) -> Plan {
        let Brief { code, request, .. } = brief;
        let fewest = if code.highest() == 1 { FEWEST_BITS } else { FEWEST_DIGITS };
        // The circuits for `--delta` are built around the compact engine.
        let is_long = code.highest() < LARGEST_RADIX && code.digits() >= fewest && !request.reports;
        let long = || is_long.then(|| tables::plan(self.tables, brief)).flatten();
        pointer::plan(brief).or_else(long).unwrap_or_else(|| self.smallest(brief))
    }

    /// For `--algorithm compact`.
    pub fn most_frugal(&self, brief: &Brief) -> Plan {
        gated::plan(self.gated, brief).unwrap_or_else(|| self.smallest(brief))
    }

    fn smallest(&self, brief: &Brief) -> Plan {
        match self.has_binary && brief.code.highest() == 1 {
            true => binary::plan(brief),
            false => compact::circuit::plan(self.compact, brief),
        }
    }
}

/// The options that only `reflected` has. `own` plans the algorithm's engine.
pub(super) fn reflected(brief: &Brief, algorithm: &str, own: &dyn Fn(Request) -> Plan) -> Plan {
    let Brief { code, options, request, .. } = *brief;
    let may_report = ["pipelined", "compact"].contains(&algorithm) && request.reports;
    let at_once = || own(Request { lead_in: false, ..request });
    if options.reversible {
        reversible::plan(code)
    } else if options.programmable {
        serial::plan(brief)
    } else if may_report && code.ranges().iter().all(|range| *range == (0..=1)) {
        at_once().within(report::binary::KIND.layer(0, &[]))
    } else if may_report && code.highest() > 0 && (options.outer || code.digits() > FEW_DIGITS) {
        serial::plan(brief)
    } else if options.outer {
        at_once().within(report::outer::layer(code))
    } else {
        own(request)
    }
}

pub(crate) const COUNTING: Counting = Counting {
    kinds: &[tables::COUNTER, compact::limit::COUNTER],
    layer: counter,
    code: super::reflected::counted,
    statement: include_str!("statement.svh"),
};

fn counter(engine: &LayerKind, words: &BigUint) -> Layer {
    let is_fast = engine.name == REFLECTED.tables.name;
    let fast = is_fast.then(|| tables::counter((words.bits() as usize).max(FEWEST_DIGITS)));
    fast.flatten().unwrap_or_else(|| compact::limit::counter(words))
}
