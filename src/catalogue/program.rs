//! The values that a programmable core takes on `load`.

use num_bigint::BigUint;

use super::Core;
use crate::circuit::cells::Vector;
use crate::code::{Code, Digit};
use crate::error::{Result, refuse};
use crate::families::mixed_radix::programmable::former as programmable;

/// The values for the input ports of a programmable core, from [`Core::program`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// For the `radices` port.
    pub radices: BigUint,
    /// For the `first_word` port.
    pub first_word: BigUint,
    /// For the `count` port.
    pub count: BigUint,
}

impl Program {
    /// Packs any values that fit the ports, in range or not.
    pub(crate) fn pack(largest: &Code, radices: &[Digit], word: &[Digit], count: BigUint) -> Self {
        let radices = Vector::pack(radices, programmable::widths(largest).0).to_big();
        Self { radices, first_word: Vector::pack(word, largest.digit_bits()).to_big(), count }
    }
}

impl Core {
    /// What to load so that this programmable core gives `count` words of `code` from `rank`,
    /// or all that are left. Digits that `code` lacks get radix 1.
    ///
    /// ```
    /// use loopless::{Code, Core, Options};
    ///
    /// let mut options = Options::default();
    /// options.programmable = true;
    /// let core = Core::new(&Code::reflected(&[15; 3])?, &options)?;
    /// let program = core.program(&Code::reflected(&[3, 2])?, &4u8.into(), None)?;
    /// assert_eq!(program.radices, 0x123u32.into());
    /// assert_eq!(program.first_word, 0x011u32.into());
    /// assert_eq!(program.count, 2u8.into());
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn program(&self, code: &Code, rank: &BigUint, count: Option<&BigUint>) -> Result<Program> {
        let largest = &self.code;
        if !self.options.programmable {
            refuse!("this core takes no program: set `programmable` in its options");
        }
        let within =
            code.ranges().iter().zip(largest.ranges()).all(|(own, most)| own.end() <= most.end());
        if !code.descriptor().hardware.is_programmable
            || code.digits() > largest.digits()
            || !within
        {
            refuse!(
                "{code} does not fit a core for {largest}: give a reflected code that is no larger in any digit"
            );
        }
        let count = super::ranges::word_count(code, rank, count)?;
        let mut radices: Vec<Digit> = code.ranges().iter().map(|range| range.end() + 1).collect();
        radices.resize(largest.digits(), 1);
        Ok(Program::pack(largest, &radices, &code.unrank(rank)?, count))
    }
}
