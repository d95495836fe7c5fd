//! Permutations by plain changes (Steinhaus, Johnson and Trotter).
//!
//! The largest element sweeps to and fro through the others, which make one swap between its sweeps.
//! So the place of each element among the smaller ones is a digit of a reflected code.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use crate::code::{Code, Digit, Order, check_digits};
use crate::error::{Result, refuse};
use crate::families::mixed_radix::radices::Radices;
use crate::families::mixed_radix::reflected::Reflected;

/// Digit `j` of this code is the place of the element that has `j` larger ones.
#[derive(Clone, Debug)]
pub(crate) struct Permutations(pub Reflected);

impl Code {
    /// The arrangements of 0 to `digits - 1`. Each step swaps two neighbouring digits, and a
    /// [`Step`](crate::Step) describes the lower one: see [`Code::apply`].
    ///
    /// ```
    /// let code = loopless::Code::permutations(3)?;
    /// assert_eq!(code.successor(&[2, 1, 0])?, Some(vec![1, 2, 0]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn permutations(digits: usize) -> Result<Self> {
        check_digits(digits)?;
        let radices = Radices::new(&(1..=digits as u32).rev().collect::<Vec<_>>())?;
        Ok(Self::new(
            "permutations",
            format!("--digits {digits}"),
            Permutations(Reflected(radices)),
        ))
    }
}

impl Permutations {
    fn digits(&self) -> usize {
        self.0.0.len()
    }
}

impl Order for Permutations {
    fn ranges(&self) -> Vec<RangeInclusive<Digit>> {
        vec![0..=self.digits() as Digit - 1; self.digits()]
    }

    fn count(&self) -> BigUint {
        self.0.count()
    }

    fn rank(&self, word: &[Digit]) -> Result<BigUint> {
        let mut places = vec![0; word.len()];
        for (j, &element) in word.iter().enumerate() {
            if let Some(twin) = word[..j].iter().position(|&other| other == element) {
                refuse!(
                    "digits {twin} and {j} (0 is the fastest) are both {element}, but a permutation has each value once"
                );
            }
            let smaller = word[..j].iter().filter(|&&other| other < element).count();
            places[word.len() - 1 - element as usize] = smaller as Digit;
        }
        self.0.rank(&places)
    }

    fn unrank(&self, rank: &BigUint) -> Vec<Digit> {
        let mut word = vec![];
        for (element, place) in (0..).zip(self.0.unrank(rank).into_iter().rev()) {
            word.insert(place as usize, element);
        }
        word
    }

    fn definition(&self) -> Vec<Vec<Digit>> {
        (0..self.digits()).fold(vec![vec![]], |smaller: Vec<Vec<Digit>>, largest| {
            let mut words = vec![];
            for (sweep, others) in smaller.iter().enumerate() {
                for moves in 0..=largest {
                    let place = if sweep % 2 == 0 { moves } else { largest - moves };
                    words.push([&others[..place], &[largest as Digit], &others[place..]].concat());
                }
            }
            words
        })
    }

    fn steps_by_one(&self) -> bool {
        self.digits() == 1
    }

    fn swaps(&self) -> bool {
        true
    }
}
