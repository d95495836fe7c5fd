//! The languages that a core is written in, and their rules for names.

use super::vhdl::names;
use crate::catalogue::is_keyword;

/// A hardware description language.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Language {
    #[default]
    Verilog,
    Vhdl,
}

impl Language {
    /// The verb that writes it.
    pub fn verb(self) -> &'static str {
        self.pick("verilog", "vhdl")
    }

    pub fn extension(self) -> &'static str {
        self.pick("v", "vhd")
    }

    pub fn pick<T>(self, verilog: T, vhdl: T) -> T {
        if self == Self::Verilog { verilog } else { vhdl }
    }

    /// Where digit j lies in a port, for digits of so many bits.
    pub(super) fn digit(self, bits: usize) -> String {
        match (self, bits) {
            (Self::Verilog, _) => format!("digit j is [j*{bits} +: {bits}]"),
            (Self::Vhdl, 1) => "digit j is (j)".into(),
            (Self::Vhdl, _) => format!("digit j is ({bits}*j+{} downto {bits}*j)", bits - 1),
        }
    }

    /// The name of a module inside the core `top`. A core's own name cannot hold two underscores
    /// in a row. In VHDL no name can, so there a checksum keeps it from being another core's own name.
    pub(super) fn inner_name(self, top: &str, stem: &str) -> String {
        let sum = crc32fast::hash(self.folded(top).as_bytes()) as u16;
        self.pick(
            format!("{top}__{stem}"),
            format!("{top}_part_{}_{sum:04x}", stem.trim_end_matches('_')),
        )
    }

    pub(super) fn is_reserved(self, name: &str) -> bool {
        self.pick::<fn(&str) -> bool>(is_keyword, names::is_reserved)(name)
    }

    /// What has to differ between two names.
    pub(super) fn folded(self, name: &str) -> String {
        self.pick(name.into(), name.to_lowercase())
    }
}
