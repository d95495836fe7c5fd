//! The reflected core whose radices, first word and count are loaded at run time.

mod former;
pub(crate) mod loads;
