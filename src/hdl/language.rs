//! The languages that a core is written in, and their rules for names.

use crate::catalogue::is_keyword;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Language {
    Verilog,
}

impl Language {
    /// The name of a module inside the core `top`.
    pub(super) fn inner_name(self, top: &str, stem: &str) -> String {
        // A name that is given to a core cannot hold two underscores in a row.
        format!("{top}__{stem}")
    }

    pub(super) fn is_reserved(self, name: &str) -> bool {
        is_keyword(name)
    }

    /// What has to differ between two names.
    pub(super) fn folded(self, name: &str) -> String {
        name.into()
    }
}
