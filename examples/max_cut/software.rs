//! The same search on one CPU core, with the lanes in vector registers, to compare the circuit with.

use anyhow::{Result, ensure};

use crate::design::Found;
use crate::graph::Graph;

const FIXED: usize = 7;
const LANES: usize = 1 << FIXED;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([i16; LANES]);

pub fn solve(graph: &Graph) -> Result<Found> {
    ensure!(
        graph.total(i64::abs) < 1 << 14,
        "the software computes in 16 bits: scale the weights so that their sizes add up to under 16,384"
    );
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2(graph: &Graph) -> u64 {
            best_word(graph)
        }
        // SAFETY: this processor has AVX2.
        return Ok(best_lane(graph, unsafe { with_avx2(graph) }));
    }
    Ok(best_lane(graph, best_word(graph)))
}

fn best_lane(graph: &Graph, word: u64) -> Found {
    let lanes =
        (0..LANES.min(1 << graph.vertices().min(FIXED)) as u64).map(|lane| word << FIXED | lane);
    let sides = lanes.max_by_key(|&sides| graph.cut(sides)).unwrap_or(0);
    Found { cut: graph.cut(sides), sides }
}

/// The sides of the vertices after the fixed ones, in a maximum cut.
#[inline(always)]
fn best_word(graph: &Graph) -> u64 {
    let walked = graph.vertices().saturating_sub(FIXED + 1);
    let row =
        |entry: &dyn Fn(u64) -> i64| Row(std::array::from_fn(|lane| entry(lane as u64) as i16));
    let (mut rows, mut differences, mut weights) = (vec![], [0i32; 64], [[0i32; 64]; 64]);
    for p in 0..walked {
        let (own, below) = (1u64 << (FIXED + p), (1u64 << p >> 1) << FIXED);
        let joint = |lane| graph.cut(lane | own) - graph.cut(lane) - graph.cut(own);
        rows.extend([row(&joint), row(&|lane| -joint(lane))]);
        differences[p] = (graph.cut(below | own) - graph.cut(below)) as i32;
        (0..walked).for_each(|q| weights[p][q] = 2 * graph.weight[FIXED + p][FIXED + q] as i32);
    }
    let Row(mut lanes) = row(&|lane| graph.cut(lane));
    let (mut cut, mut record, mut winner) = (0, lanes.into_iter().max().unwrap_or(0) as i32, 0);
    for rank in 1..1u64 << walked {
        // With no second bit, q is 63, where the weights are 0.
        let (p, q) = (
            rank.trailing_zeros() as usize & 63,
            (rank & (rank - 1) | 1 << 63).trailing_zeros() as usize,
        );
        let [returns, outer_returns] = [p, q].map(|bit| (rank >> 1 >> bit & 1) as i32);
        differences[p] += (2 * outer_returns - 1) * weights[p][q];
        cut += (1 - 2 * returns) * differences[p];
        let (Row(change), enough) = (&rows[2 * p + returns as usize], (record - cut) as i16);
        let mut tops = [i16::MIN; 16];
        for i in 0..LANES {
            lanes[i] = lanes[i].wrapping_add(change[i]);
        }
        for part in lanes.chunks_exact(16) {
            tops = std::array::from_fn(|i| tops[i].max(part[i]));
        }
        if tops.iter().fold(false, |any, &top| any | (top > enough)) {
            (record, winner) = (cut + tops.into_iter().fold(i16::MIN, i16::max) as i32, rank);
        }
    }
    winner ^ winner >> 1
}
