//! The reflected core whose radices are loaded at run time.

#[cfg(feature = "hardware")]
pub(crate) mod former;
