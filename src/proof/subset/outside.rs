//! The refusal of a construct that is not in the subset.

use crate::error::Error;

/// A construct that is not in the subset: its line, and a clause that names it and the mend.
pub(super) struct Outside(pub usize, pub String);

pub(super) type Checked<T> = std::result::Result<T, Outside>;

macro_rules! outside {
    ($line:expr, $($message:tt)*) => { return Err($crate::proof::subset::outside::Outside($line, format!($($message)*))) };
}

pub(super) use outside;

impl From<Outside> for Error {
    fn from(Outside(line, what): Outside) -> Self {
        Self::Input(format!(
            "line {line}: {what}. A proof takes only Verilog that every tool reads alike: see docs/proofs.md"
        ))
    }
}
