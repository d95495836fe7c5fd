//! The one reader of a user's numbers, for `table`, `beckett`, `search check`, `rank` and the page.
//! `docs/reading.md` has its rules.
//!
//! `grid` cuts a text into cells. `heading` tells titles from the table's rows, and `sheet` finds the places in those
//! where a code may stand. `notation` reads one place as words or as flips, and `choice` takes one reading.

mod choice;
mod grid;
mod heading;
mod notation;
mod number;
mod sheet;
#[cfg(test)]
mod tests;

pub(crate) use choice::{Hints, Reader};
pub(crate) use grid::{Cell, Piece, Pieces, Row};
pub(crate) use notation::{Flips, Numbers, Words};
pub(crate) use number::{Number, parts};
pub(crate) use sheet::{Kind, Place, Sheet};
