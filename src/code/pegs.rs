//! Positions of a game with disks on pegs, which an algorithm can give for a picture.

/// The disks on each peg, from the bottom up.
pub(crate) type Piles = Vec<Vec<usize>>;

pub(crate) type Positions = Box<dyn Iterator<Item = Piles>>;
