//! Walking a code in software.

use num_bigint::BigUint;

use crate::code::blocks::Steps;
use crate::code::{Code, Step};
use crate::error::Result;
use crate::families::descriptor::Algorithm;

impl Code {
    /// The steps from the first word to the last. [`Steps`] has an example.
    pub fn steps(&self) -> Steps {
        self.fastest_steps(&BigUint::ZERO)
    }

    /// The steps from the word at `rank`, which is reached without walking.
    ///
    /// ```
    /// let code = loopless::Code::reflected(&[2; 100])?;
    /// let before_carry = (loopless::BigUint::from(1u8) << 99) - 1u8;
    /// assert_eq!(code.steps_from(&before_carry)?.next().unwrap().position, 99);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn steps_from(&self, rank: &BigUint) -> Result<Steps> {
        self.check_rank(rank)?;
        Ok(self.fastest_steps(rank))
    }

    /// The steps from `rank`, by the literal model of an algorithm that `loopless codes` lists.
    ///
    /// ```
    /// let code = loopless::Code::reflected(&[3, 5])?;
    /// assert!(code.steps_by("bucharest++", &0u8.into())?.eq(code.steps()));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn steps_by(
        &self,
        algorithm: &str,
        rank: &BigUint,
    ) -> Result<impl Iterator<Item = Step> + use<>> {
        self.check_rank(rank)?;
        Ok(Algorithm::find(self, Some(algorithm))?.model(self, rank).fuse())
    }

    /// Calls `visitor` with every step, running the fastest digits in a tight loop.
    ///
    /// ```
    /// let mut steps = 0;
    /// loopless::Code::catalan(5, 2)?.visit(|_| steps += 1);
    /// assert_eq!(steps, 41);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn visit(&self, visitor: impl FnMut(Step)) {
        self.steps().for_each(visitor);
    }

    fn fastest_steps(&self, rank: &BigUint) -> Steps {
        let ((dense, positions), walk) = (self.dense(), self.descriptor().extras.walk);
        (self.highest() > 0).then(|| walk(&dense, rank, positions)).flatten().unwrap_or_else(|| {
            let algorithm =
                Algorithm::find(self, None).expect("every code has an algorithm that fits it");
            Steps::buffered(algorithm.model(self, rank))
        })
    }
}
