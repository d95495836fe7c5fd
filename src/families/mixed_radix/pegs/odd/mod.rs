//! Algorithm ODD and the Tower of Bucharest.

pub(crate) mod circuit;
pub(crate) mod model;
