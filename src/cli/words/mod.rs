//! Words as text, for `list`, `rank` and `unrank`.

mod reading;
mod spelling;
mod writing;

pub(super) use reading::rank_words;
pub(super) use spelling::{Format, SpellingArguments};
