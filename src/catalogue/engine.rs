//! An algorithm's circuit for any shape, with or without digits of radix 1.

use num_bigint::BigUint;

use crate::circuit::engine::ports::{SingleWord, Spread, Start};
use crate::circuit::stream::Source;
use crate::code::{Code, pegs::Positions};
use crate::families::descriptor::Algorithm;

impl Algorithm {
    /// It starts as `wished` if it can, and otherwise at once.
    pub fn source(&self, code: &Code, rank: &BigUint, wished: Start) -> Source {
        if code.highest() == 0 {
            return Source::new(SingleWord::engine(code), 0);
        }
        let dense = code.dense().0;
        let is_dense = dense.digits() == code.digits();
        let (engine, lead) =
            match self.circuit.starting.filter(|_| is_dense || wished == Start::LeadIn) {
                Some(starting) => {
                    (starting(&dense, rank, wished), usize::from(wished == Start::LeadIn))
                }
                None => ((self.circuit.engine)(&dense, rank), 0),
            };
        Source::new(if is_dense { engine } else { Spread::engine(code, engine) }, lead)
    }

    /// The positions from `rank` on, if it is played with pegs.
    pub fn positions(&self, code: &Code, rank: &BigUint) -> Option<Positions> {
        self.circuit.pegs.filter(|_| code.highest() > 0).map(|play| play(&code.dense().0, rank))
    }
}
