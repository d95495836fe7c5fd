//! What descriptors are written with.

pub(crate) use super::descriptor::{
    ANY, Algorithm, Degenerate, Descriptor, Domain, Example, Extras, Notation, View,
};
pub(crate) use super::flags::{Choice, DIGITS, Flag, Kind, MAX, RADICES, needed};
#[cfg(feature = "generator")]
pub(crate) use super::hardware::{Hardware, Recipe};
#[cfg(feature = "generator")]
pub(crate) use super::proving::{Constant, Statement, lemmas};
pub(crate) use crate::code::{Code, Digit};
pub(crate) use crate::error::Result;
pub(crate) use crate::error::refusal::{ALGORITHM, Checked, Refusal, Term, decline};
