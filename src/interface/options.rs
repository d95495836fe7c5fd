//! The options of a core. The command line, a file's header and the tests' mixes read [`SWITCHES`].

use num_bigint::BigUint;
use num_traits::Zero;

use super::reset::Reset;
use crate::error::refusal::{Phrase, Term};

/// The options of a core, each named after its flag. `docs/ports.md` describes them.
/// Start from the default and set fields; [`Core`](crate::Core) has an example.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The algorithm; by default the code's first.
    pub algorithm: Option<String>,
    /// The top module's name; by default the code's, as in `half_growing`.
    pub name: Option<String>,
    /// The rank of the first word.
    pub skip: BigUint,
    /// The number of words; by default all that are left.
    pub count: Option<BigUint>,
    /// Split the words over this many cores in one module.
    pub lanes: Option<usize>,
    /// Add the outputs `position`, `previous` and `current`.
    pub delta: bool,
    /// With `delta`, for the reflected code, add the outputs `outer_position` and `outer_current`.
    pub outer: bool,
    /// Take the radices, the first word and the count from inputs.
    pub programmable: bool,
    /// Start again after the last word.
    pub wrap: bool,
    /// With `wrap`, for the reflected code, add the input `down`, which asks for the word before.
    pub reversible: bool,
    /// Code each digit so that one wire toggles per step (`--encoding gray`).
    pub gray: bool,
    /// Use AXI4-Stream ports.
    pub axis: bool,
    /// Have no `ready` port: a word is taken on every clock on which `valid` is high.
    pub free_running: bool,
    /// For combinations, add the output `mask`, in which the chosen bits are set.
    pub mask: bool,
    /// With `gray`, add the module `NAME_rank`, which gives the rank of a word.
    pub decoder: bool,
    /// With `gray`, add the module `NAME_rank_pipelined`, which gives the rank of a word on every clock, some clocks later.
    pub pipelined_decoder: bool,
    /// Add the output `total` of so many bits: the sum of one term for each digit, from a table that is written in reset.
    pub total: Option<usize>,
    /// With `total`, take the XOR of the terms in place of their sum.
    pub xor: bool,
    /// The kind of reset. With `axis` it is active low in any case.
    pub reset: Reset,
    /// The chip to shape the logic for: `hx8k`, which is the default, `up5k`, `ecp5`, `gowin` or `xc7`.
    pub device: Option<String>,
}

impl Options {
    pub(crate) fn is_whole(&self) -> bool {
        self.skip.is_zero() && self.count.is_none() && self.lanes.is_none()
    }

    /// The stream has to tell each step's position and values, for the ports or for the total.
    pub(crate) fn reports(&self) -> bool {
        self.delta || self.total.is_some()
    }

    /// The kind that the port has.
    pub(crate) fn port_reset(&self) -> Reset {
        if self.axis { self.reset.low() } else { self.reset }
    }
}

/// An option that is on or off.
pub(crate) struct Switch {
    /// Its flag, with the value that turns it on if it takes one.
    pub term: Term,
    pub help: &'static str,
    pub is_on: fn(&Options) -> bool,
    pub turn_on: fn(&mut Options),
}

impl Phrase for Switch {
    fn wordings(&self) -> [String; 2] {
        self.term.wordings()
    }

    fn flag(&self) -> Option<&'static str> {
        self.term.flag()
    }
}

/// It takes a number, so it is not among the [`SWITCHES`].
pub(crate) const TOTAL: Switch = Switch {
    term: Term("total", "`total`"),
    help: "Add the output total, of so many bits: the sum of one term for each digit, from a table that is written in reset",
    is_on: |options| options.total.is_some(),
    turn_on: |options| options.total = Some(32),
};

macro_rules! switches {
    ($($name:ident: $field:ident, $flag:literal, $help:literal;)*) => {
        $(pub(crate) const $name: Switch = Switch {
            term: Term($flag, concat!("`", stringify!($field), "`")),
            help: $help,
            is_on: |options| options.$field,
            turn_on: |options| options.$field = true,
        };)*

        /// In the order in which a header has them.
        pub(crate) const SWITCHES: &[Switch] = &[$($name),*];
    };
}

switches! {
    DELTA: delta, "delta", "Add the outputs position, previous and current";
    OUTER: outer, "outer", "For reflected with --delta, add the outputs outer_position and outer_current";
    XOR: xor, "xor", "With --total, take the XOR of the terms in place of their sum";
    MASK: mask, "mask", "For combinations, add the output mask, with the chosen bits set";
    PROGRAMMABLE: programmable, "programmable",
        "Load the shape at run time, for reflected or combinations; the shape given here is the largest";
    WRAP: wrap, "wrap", "Start again after the last word, with no gap";
    REVERSIBLE: reversible, "reversible",
        "With --wrap, for reflected, add the input down, which asks for the word before";
    GRAY: gray, "encoding gray", "How digits appear in the word port: gray toggles one wire in each step";
    DECODER: decoder, "decoder", "With --encoding gray, add the module NAME_rank, which gives the rank of a word";
    PIPELINED_DECODER: pipelined_decoder, "pipelined-decoder",
        "With --encoding gray, add the module NAME_rank_pipelined, which gives a rank on every clock, some clocks later";
    AXIS: axis, "axis", "Use AXI4-Stream ports";
    FREE_RUNNING: free_running, "free-running",
        "Leave out ready: a word is taken on every clock on which valid is high";
}
