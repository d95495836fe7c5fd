//! The reflected core whose radices are loaded at run time.

pub(crate) mod circuit;
