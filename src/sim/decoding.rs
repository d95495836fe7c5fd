//! The pipelined decoder against the model's ranks. It has no handshake, so it is checked apart from its core.

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rust_hdl::prelude::simulate;

use super::stimulus::Trial;
use crate::catalogue::Decoder;
use crate::circuit::cells::Vector;
use crate::error::{Result, fail};
use crate::interface::Role;

const MOST_WORDS: u64 = 500;

/// Words from all over a code, one for each clock.
pub(super) struct Decoding<'a> {
    pub decoder: Decoder<'a>,
    ranks: Vec<BigUint>,
}

impl<'a> Decoding<'a> {
    pub fn new(decoder: Decoder<'a>, trial: Trial) -> Self {
        let (count, mut random) =
            (decoder.core.code.count(), ChaCha8Rng::seed_from_u64(trial.seed));
        let mut any = |_| {
            let bytes = Vec::from_iter((0..count.bits() / 8 + 8).map(|_| random.random::<u8>()));
            BigUint::from_bytes_le(&bytes) % &count
        };
        let others = (0..trial.words.min(MOST_WORDS) + decoder.latency() as u64).map(&mut any);
        Self { decoder, ranks: [&count - 1u8, BigUint::ZERO].into_iter().chain(others).collect() }
    }

    pub fn words(&self) -> impl Iterator<Item = Vector> {
        let core = self.decoder.core;
        self.ranks.iter().map(|rank| core.encoding.pack(&core.code.order().unrank(rank)))
    }

    /// The width of `rank`, with `known` above it if there is one.
    pub fn output_bits(&self) -> usize {
        Role::Rank.width(&self.decoder.core.code) + usize::from(self.decoder.has_known())
    }

    /// `seen` has those outputs just before each edge, or `None` where they are unknown.
    pub fn check(&self, seen: impl Iterator<Item = Option<Vector>>) -> Result<()> {
        let (latency, name) = (self.decoder.latency(), self.decoder.name());
        let (mut seen, width) = (seen.skip(latency), Role::Rank.width(&self.decoder.core.code));
        for rank in &self.ranks[..self.ranks.len() - latency] {
            let expected =
                Vector::join(vec![Vector::from_big(width, rank), self.decoder.has_known().into()]);
            if seen.next().flatten().is_none_or(|seen| seen != expected) {
                fail!(
                    "{name} does not show the rank {rank}, {latency} clocks after it took that word"
                );
            }
        }
        Ok(())
    }

    pub fn run_circuit(&self) -> Result<()> {
        let (mut circuit, passes) = (self.decoder.circuit(), self.decoder.core.settling_passes());
        self.check(self.words().map(|word| {
            (circuit.word.next, circuit.clk.next) = (word, false.into());
            let is_settled = simulate(&mut circuit, passes);
            let seen = Vector::join(vec![circuit.rank.val(), circuit.known.val()]);
            circuit.clk.next = true.into();
            (is_settled && simulate(&mut circuit, passes)).then_some(seen)
        }))
    }
}
