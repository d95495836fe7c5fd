//! Every port that a core can have. The printers, headers, benches, proofs, Python and the page read this table.

use super::options::{DECODER, DELTA, FREE_RUNNING, MASK, OUTER, PROGRAMMABLE, REVERSIBLE, TOTAL};
use super::options::{Options, Switch};
use crate::code::{Code, bits_for};

/// What a core's ports depend on.
#[derive(Clone, Copy)]
pub(crate) struct Face<'a> {
    pub code: &'a Code,
    pub options: &'a Options,
    /// The inputs that a load takes.
    pub loaded: &'a [Role],
    /// A word is a set of indices, so a term does not depend on its digit's position.
    pub is_set: bool,
    /// It stands for a core and its decoder together.
    pub shows_rank: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Group {
    /// The clock and the reset, which all lanes share.
    Timing,
    Ready,
    /// An input that steers the walk.
    Setting,
    Valid,
    /// An output that belongs to a word, and counts only with `valid`.
    Payload,
    /// An output that counts at any time.
    Status,
}

/// The option that brings a port.
enum Need {
    Always,
    With(Switch),
    Without(Switch),
    /// `--programmable`, for a code that loads it.
    Loaded,
    /// `--total`, for a code whose terms depend on positions.
    Positioned,
    /// `--decoder`, whose own module has it.
    Decoder,
    /// The same, for a code whose decoder tells its words from others.
    TableDecoder,
}

struct Row {
    name: &'static str,
    axis_name: Option<&'static str>,
    group: Group,
    need: Need,
    /// For one lane. For a term or a total, it is for each bit that `--total` gives.
    width: fn(&Code) -> usize,
    /// Is also given where digit j lies, for digits of so many bits.
    meaning: fn(Face, &dyn Fn(usize) -> String) -> String,
}

macro_rules! table {
    ($($role:ident $name:literal $(or $axis:literal)?, $group:ident, $need:expr, $width:expr, $meaning:expr;)*) => {
        /// A port, whatever `--axis` and `--reset` call it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Role { $($role),* }

        const ROLES: &[Role] = &[$(Role::$role),*];
        const TABLE: &[Row] = {
            use Need::*;
            &[$(Row {
                name: $name,
                axis_name: [$(Some($axis),)? None][0],
                group: Group::$group,
                need: $need,
                width: $width,
                meaning: $meaning,
            }),*]
        };
    };
}

// In the order in which a module declares them.
table! {
    Clk "clk" or "aclk", Timing, Always, |_| 1, |_, _| "rising edge".into();
    Rst "rst" or "aresetn", Timing, Always, |_| 1, |face, _| reset(face);
    Ready "ready" or "m_axis_tready", Ready, Without(FREE_RUNNING), |_| 1,
        |_, _| "a word is taken on an edge where this and valid are high".into();
    Down "down", Setting, With(REVERSIBLE), |_| 1,
        |_, _| "if high when a word is taken, the next word is the one before".into();
    Load "load", Setting, With(PROGRAMMABLE), |_| 1,
        |face, _| format!("restarts the core with the next {} inputs", face.loaded.len());
    Radices "radices", Setting, Loaded, |code| code.digits() * value_count_bits(code),
        |face, digit| format!("the radix of {}", digit(value_count_bits(face.code)));
    FirstWord "first_word", Setting, Loaded, word_bits, |face, digit| digit(face.code.digit_bits());
    Count "count", Setting, Loaded, |code| code.count().bits() as usize, |_, _| "the number of words".into();
    Things "n", Setting, Loaded, value_count_bits,
        |face, _| format!("the things to choose from: k to {}", face.code.highest() + 1);
    Chosen "k", Setting, Loaded, |code| bits_for(code.digits() as u64),
        |face, _| format!("how many are chosen: 1 to {}; the other digits are 0", face.code.digits());
    TermWrite "term_write", Setting, With(TOTAL), |_| 1,
        |_, _| "on an edge in reset, writes term into the table; each digit that can occur needs one".into();
    TermPosition "term_position", Setting, Positioned, index_bits, |_, _| "the index of the digit whose term that is".into();
    TermValue "term_value", Setting, With(TOTAL), Code::digit_bits, |_, _| "the digit's value that the term is for".into();
    Term "term", Setting, With(TOTAL), |_| 1, |_, _| "the term".into();
    Valid "valid" or "m_axis_tvalid", Valid, Always, |_| 1, |face, _| valid(face).into();
    Word "word" or "m_axis_tdata", Payload, Always, word_bits, word;
    Changed "changed" or "m_axis_tuser", Payload, Always, Code::digits, |face, _| changed(face).into();
    Last "last" or "m_axis_tlast", Payload, Always, |_| 1, |_, _| "this is the final word".into();
    Position "position", Payload, With(DELTA), index_bits, |face, _| match face.code.swaps() {
        true => "the index of the lower of those digits".into(),
        false => "the index of the digit that has just changed".into(),
    };
    Previous "previous", Payload, With(DELTA), Code::digit_bits, |_, _| "that digit's old value".into();
    Current "current", Payload, With(DELTA), Code::digit_bits, |_, _| "that digit's new value".into();
    OuterPosition "outer_position", Payload, With(OUTER), index_bits,
        |_, _| "the next digit of the rank, above position, that is not 0; or 0".into();
    OuterCurrent "outer_current", Payload, With(OUTER), Code::digit_bits, |_, _| "the word's digit there; or 0".into();
    Mask "mask", Payload, With(MASK), |code| code.highest() as usize + 1,
        |_, _| "bit i is set if some digit is i".into();
    Total "total", Payload, With(TOTAL), |_| 1,
        |face, _| format!("the {} of the terms of the word's digits", if face.options.xor { "XOR" } else { "sum" });
    Error "error", Status, With(PROGRAMMABLE), |_| 1, |_, _| "the load was out of range".into();
    Rank "rank", Payload, Decoder, |code| ((code.count() - 1u8).bits() as usize).max(1),
        |_, _| "the number of words before it".into();
    Known "known", Payload, TableDecoder, |_| 1, |_, _| "the word is in the code".into();
}

fn word_bits(code: &Code) -> usize {
    code.digits() * code.digit_bits()
}

fn index_bits(code: &Code) -> usize {
    bits_for(code.digits() as u64 - 1)
}

/// Those that hold the number of values of the widest digit.
fn value_count_bits(code: &Code) -> usize {
    bits_for(code.highest() as u64 + 1)
}

fn reset(face: Face) -> String {
    let reset = face.options.port_reset();
    let level = if reset.is_low() { "low" } else { "high" };
    match reset.is_async() {
        true => format!("asynchronous, active {level}; release it in step with the clock"),
        false => format!("synchronous, active {level}; one clock of it restarts the core"),
    }
}

fn valid(face: Face) -> &'static str {
    match (face.options.wrap, face.options.free_running) {
        (true, _) => "rises after reset, and stays high",
        (_, true) => "high from soon after reset to the last word; each clock of it has a new word",
        _ => "high from soon after reset until the last word is taken",
    }
}

fn word(face: Face, digit: &dyn Fn(usize) -> String) -> String {
    let kind = match (face.options.gray, face.code.is_signed()) {
        (true, _) => ", Gray-coded",
        (_, true) => ", signed",
        _ => "",
    };
    format!("{}{kind}; digit 0 is the fastest", digit(face.code.digit_bits()))
}

fn changed(face: Face) -> &'static str {
    match (face.code.swaps(), face.options.reversible) {
        (true, _) => "the two digits that have just swapped; 0 on the first word",
        (_, true) => "one-hot: the digit that has just changed; 0 only after reset",
        _ => "one-hot: the digit that has just changed; 0 on the first word",
    }
}

impl Role {
    /// The outputs of `--delta`, and then those of `--outer`.
    const STEP: [Self; 5] =
        [Self::Position, Self::Previous, Self::Current, Self::OuterPosition, Self::OuterCurrent];

    pub fn all() -> impl Iterator<Item = Self> {
        ROLES.iter().copied()
    }

    /// Those that report a step.
    pub fn of_step(has_delta: bool, has_outer: bool) -> impl Iterator<Item = Self> + Clone {
        Self::STEP.into_iter().take(3 * usize::from(has_delta) + 2 * usize::from(has_outer))
    }

    /// The one that has this name inside a circuit.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|role| role.name() == name)
    }

    const fn row(self) -> &'static Row {
        &TABLE[self as usize]
    }

    /// Without `--axis` or `--reset`.
    pub const fn name(self) -> &'static str {
        self.row().name
    }

    pub fn axis_name(self) -> &'static str {
        self.row().axis_name.unwrap_or(self.name())
    }

    pub fn group(self) -> Group {
        self.row().group
    }

    pub fn is_input(self) -> bool {
        matches!(self.group(), Group::Timing | Group::Ready | Group::Setting)
    }

    /// In one lane, without the padding of `--axis`.
    pub fn width(self, code: &Code) -> usize {
        (self.row().width)(code)
    }

    /// The option that adds it, unless a plain core has it.
    pub fn option(self) -> Option<&'static Switch> {
        match &self.row().need {
            Need::Always | Need::Without(_) => None,
            Need::With(switch) => Some(switch),
            Need::Loaded => Some(&PROGRAMMABLE),
            Need::Positioned => Some(&TOTAL),
            Need::Decoder | Need::TableDecoder => Some(&DECODER),
        }
    }
}

impl Face<'_> {
    pub fn has(self, role: Role) -> bool {
        match &role.row().need {
            Need::Always => true,
            Need::With(switch) => (switch.is_on)(self.options),
            Need::Without(switch) => !(switch.is_on)(self.options),
            Need::Loaded => self.loaded.contains(&role),
            Need::Positioned => self.options.total.is_some() && !self.is_set,
            Need::Decoder => self.shows_rank,
            Need::TableDecoder => false,
        }
    }

    pub fn name(self, role: Role) -> &'static str {
        match role {
            _ if self.options.axis => role.axis_name(),
            Role::Rst if self.options.reset.is_low() => "rst_n",
            _ => role.name(),
        }
    }

    /// In one lane.
    pub fn width(self, role: Role) -> usize {
        let width = role.width(self.code);
        match role {
            Role::Word if self.options.axis => width.next_multiple_of(8),
            Role::Term | Role::Total => width * self.options.total.unwrap_or(0),
            _ => width,
        }
    }

    /// The bits of an address in the table of terms.
    pub fn term_address_bits(self) -> usize {
        let parts =
            [Role::TermPosition, Role::TermValue].into_iter().filter(|&role| self.has(role));
        parts.map(|role| self.width(role)).sum()
    }

    /// `digit` says in some language where digit j lies, for digits of so many bits.
    pub fn meaning(self, role: Role, digit: &dyn Fn(usize) -> String) -> String {
        (role.row().meaning)(self, digit)
    }
}
