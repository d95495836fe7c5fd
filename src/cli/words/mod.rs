//! Words as text, for `list`, `rank` and `unrank`.

mod reading;
mod spelling;
mod writing;

pub(super) use reading::WordList;
pub(super) use spelling::{Format, SpellingArguments};
