//! The size of a search, from a sample of each level of its tree.

use std::ops::ControlFlow;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::Job;
use super::backtrack::{Pruning, extensions};

const SAMPLE: usize = 500;
/// About what one core backtracks through on 7 bits.
const NODES_A_SECOND: f64 = 4e7;

/// Rough figures: they can be out by a factor of ten for the shortest prefixes.
pub(crate) struct Effort {
    pub nodes: f64,
    /// On one core.
    pub seconds: f64,
}

pub(crate) fn estimate(job: &Job) -> Effort {
    let (job, mut random) = (job.reduced().0, ChaCha8Rng::seed_from_u64(0));
    let (mut level, mut weight, mut nodes) = (vec![job.prefix.clone()], 1.0, 0.0);
    for length in job.prefix.len() + 1..job.kind.length(job.bits) {
        let mut next = vec![];
        for start in &level {
            extensions(&job, start, length, Pruning::ALL, |flips| {
                next.push(flips.to_vec());
                ControlFlow::Continue(())
            });
        }
        nodes += weight * next.len() as f64;
        weight *= next.len().max(SAMPLE) as f64 / SAMPLE as f64;
        next.shuffle(&mut random);
        next.truncate(SAMPLE);
        level = next;
    }
    Effort { nodes, seconds: nodes / NODES_A_SECOND }
}
