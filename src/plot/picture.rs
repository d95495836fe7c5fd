//! Which view a stretch of a code gets, and how many words that has room for.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::state::Moment;
use super::walk::Walk;
use super::{braid::braid, path::path, pegs::pegs, stage::stage, strip::strip};
use crate::code::{Code, ENDLESS};
use crate::error::{Result, refuse};
use crate::families::descriptor::{Algorithm, View};
use crate::families::lesson::Board;

const MOST_WORDS: usize = 4096;
const MOST_POSITIONS: usize = 256;
/// Words times digits, or positions times pegs.
const MOST_MARKS: usize = 1 << 15;
const PATH_PIXELS: f64 = 520.0;

/// The words of a code from a rank.
#[derive(Clone, Copy)]
pub(crate) struct Picture<'a> {
    pub code: &'a Code,
    pub algorithm: &'a Algorithm,
    pub rank: &'a BigUint,
    /// Words are written with the fastest digit on the left.
    pub is_mirrored: bool,
}

impl Picture<'_> {
    /// The pegs so many steps later, if the algorithm has any.
    fn board(self, steps: usize) -> Option<Board> {
        let lesson = self.algorithm.circuit.lesson.filter(|_| self.code.highest() > 0)?;
        (lesson.scene)(&self.code.dense().0, &(self.rank + steps)).board
    }

    /// What suits the code and the algorithm.
    pub fn usual_view(self) -> View {
        if self.board(0).is_some() {
            View::Pegs
        } else {
            (self.code.descriptor().extras.view)(self.code)
        }
    }

    /// The most words that a view can show.
    pub fn room(self, view: View) -> Result<usize> {
        let code = self.code;
        Ok(match view {
            View::Pegs => {
                let Some(board) = self.board(0) else {
                    refuse!(
                        "only hanoi, bucharest, odd, even and bucharest++ have pegs: give one as --algorithm"
                    )
                };
                MOST_POSITIONS.min(MOST_MARKS / 8 / (board.piles.len() + code.digits()))
            }
            View::Path if View::path_if_it_fits(code) != View::Path => {
                refuse!("a path needs two or three digits: use --view strip")
            }
            View::Stage if code.highest() > 1 || code.is_signed() => {
                refuse!("a stage needs a binary code: use --view strip")
            }
            _ => MOST_WORDS.min(MOST_MARKS / code.digits()),
        })
    }

    /// The algorithm at the first word.
    pub fn moment(self) -> Result<Moment> {
        Moment::new(self.code, self.algorithm, self.rank, self.is_mirrored)
    }

    fn walk(self, title: String, count: usize) -> Result<Walk> {
        let mut words = vec![self.code.unrank(self.rank)?];
        for step in self.algorithm.model(self.code, self.rank).take(count - 1) {
            let mut word = words[words.len() - 1].clone();
            self.code.apply(&mut word, step);
            words.push(word);
        }
        Ok(Walk { title, words, is_mirrored: self.is_mirrored })
    }

    /// A small path of so many words. Of more than three digits it has the fastest two.
    #[cfg(any(feature = "web", test))]
    pub fn trail(self, count: usize) -> Result<String> {
        let is_whole = self.code.digits() <= 3;
        let title = if is_whole { "The path so far" } else { "The path of digits 0 and 1 so far" };
        let mut walk = self.walk(title.into(), count)?;
        walk.words.iter_mut().filter(|_| !is_whole).for_each(|word| word.truncate(2));
        Ok(path(&walk, 170.0))
    }

    /// As SVG, with up to `count` words, or else all that are left.
    pub fn draw(self, view: Option<View>, count: Option<BigUint>) -> Result<String> {
        let (Self { code, algorithm, rank, .. }, view) =
            (self, view.unwrap_or_else(|| self.usual_view()));
        if view == View::State {
            return Ok(self.moment()?.draw(true));
        }
        let (most, left) = (self.room(view)?, code.count() - rank);
        let count = count.map_or(left.clone(), |count| count.min(left)).to_usize();
        let Some(count) = count.filter(|count| (1..=most).contains(count)) else {
            let endless = if code.highest() == ENDLESS { "--max, or " } else { "" };
            match most {
                0 => refuse!("there are too many pegs to draw: use --view strip with a --count"),
                _ => refuse!(
                    "this picture has room for 1 to {most} words: give {endless}a --count of at most that, and --skip to say where"
                ),
            }
        };
        let mut title =
            if rank.bits() == 0 { code.to_string() } else { format!("{code} --skip {rank}") };
        if view == View::Pegs {
            title += &format!(" --algorithm {}", algorithm.name);
        }
        let walk = self.walk(title, count)?;
        Ok(match view {
            View::Pegs => {
                pegs(&walk, &Vec::from_iter((0..count).filter_map(|steps| self.board(steps))))
            }
            View::Path => path(&walk, PATH_PIXELS),
            View::Braid => braid(&walk, code.swaps()),
            View::Stage => stage(&walk),
            View::Strip | View::State => strip(&walk),
        })
    }
}
