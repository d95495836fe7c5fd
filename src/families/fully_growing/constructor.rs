//! Making a fully-growing code: without jumps for an even number of digits, and with them for an odd one.

use super::jumping::Jumping;
use super::shape::FullyGrowing;
use crate::code::{Code, MAX_RADIX};
use crate::error::Result;
use crate::error::refusal::{Checked, Either, Refusal, decline};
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
        FullyGrowing::code(digits, Some(max), false).map_err(Refusal::in_fields)
    }

    /// The same for an odd number of `digits`. In each shell, the slowest digit jumps once from its lowest value to its highest.
    ///
    /// ```
    /// let code = loopless::Code::fully_growing_with_jumps(1, 2)?;
    /// assert_eq!(Vec::from_iter(code.words().flatten()), [0, 1, -1, -2, 2]);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn fully_growing_with_jumps(digits: usize, max: u32) -> Result<Self> {
        FullyGrowing::code(digits, Some(max), true).map_err(Refusal::in_fields)
    }
}

impl FullyGrowing {
    pub fn code(digits: usize, max: Option<u32>, allow_jumps: bool) -> Checked<Code> {
        let (max, arguments) = cube_shape(digits, max, MAX_RADIX / 2 - 1)?;
        match (digits % 2, allow_jumps) {
            (0, false) => Ok(Code::new("fully-growing", arguments, Self { digits, max })),
            (0, true) => decline!(
                "an even number of digits needs no jumps";
                Either("drop --allow-jumps".into(), "use `fully_growing`".into())
            ),
            (_, true) => {
                let order = Jumping(Self { digits: digits - 1, max });
                Ok(Code::new("fully-growing", arguments + " --allow-jumps", order))
            }
            (_, false) => decline!(
                "no fully-growing code has an odd number of digits, since steps of 1 alternate between \
                 even and odd digit sums, and every shell has two more of one than of the other";
                "give an even number";
                Either("add --allow-jumps".into(), "use `fully_growing_with_jumps`".into())
            ),
        }
    }
}
