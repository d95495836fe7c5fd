//! Making a fully-growing code: without jumps for an even number of digits, and with them for an odd one.

use super::jumping::Jumping;
use super::shape::FullyGrowing;
use crate::code::{Code, MAX_RADIX, check_digits};
use crate::error::{Error, Result, refuse};
use crate::families::half_growing::shape::cube_shape;

impl Code {
    /// Tuples of `-max` to `max`, those nearer the origin first. `digits` must be even.
    ///
    /// ```
    /// let code = loopless::Code::fully_growing(2, 1)?;
    /// assert_eq!(code.successor(&[1, 0])?, Some(vec![1, -1]));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn fully_growing(digits: usize, max: u32) -> Result<Self> {
        FullyGrowing::code(digits, Some(max), false).map_err(|error| match error {
            Error::Input(text) => {
                Error::Input(text.replace("add --allow-jumps", "use `fully_growing_with_jumps`"))
            }
            other => other,
        })
    }

    /// The same for an odd number of `digits`. In each shell, the slowest digit jumps once from its lowest value to its highest.
    ///
    /// ```
    /// let code = loopless::Code::fully_growing_with_jumps(1, 2)?;
    /// assert_eq!(Vec::from_iter(code.words().flatten()), [0, 1, -1, -2, 2]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn fully_growing_with_jumps(digits: usize, max: u32) -> Result<Self> {
        check_digits(digits)?;
        if digits.is_multiple_of(2) {
            refuse!("an even number of `digits` needs no jumps: use `fully_growing`");
        }
        FullyGrowing::code(digits, Some(max), true)
    }
}

impl FullyGrowing {
    pub fn code(digits: usize, max: Option<u32>, allow_jumps: bool) -> Result<Code> {
        let (max, arguments) = cube_shape(digits, max, MAX_RADIX / 2 - 1)?;
        match (digits % 2, allow_jumps) {
            (0, false) => Ok(Code::new("fully-growing", arguments, Self { digits, max })),
            (0, true) => refuse!("an even number of digits needs no jumps: drop --allow-jumps"),
            (_, true) => {
                let order = Jumping(Self { digits: digits - 1, max });
                Ok(Code::new("fully-growing", arguments + " --allow-jumps", order))
            }
            (_, false) => refuse!(
                "no fully-growing code has an odd number of digits: steps of 1 alternate between \
                 even and odd digit sums, and every shell has two more of one than of the other. \
                 Give an even number, or add --allow-jumps"
            ),
        }
    }
}
