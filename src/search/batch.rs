//! The search for cycles, thousands of nodes at a time and without a branch per node.
//!
//! It prunes as `backtrack` does. Each level of the tree holds a
//! batch of nodes. A node lists its moves as *links*, each a parent's index and a bit; a dead
//! node lists none. The next level gathers a batch from those links and works out its moves in
//! one loop of straight-line code, which the compiler turns into vector instructions.

use super::halves::Halves;
use super::job::Job;
use super::node::{Limits, Node, Nodes};

const BATCH: usize = 1024;
/// The nodes in the widest vector.
const VECTOR: usize = 16;
/// The links that are written at once for a node, whatever its number of moves.
const LANES: usize = 8;

/// For each set of moves: the bits in it, and in the last place how many there are.
const MOVES: [[u16; 8]; 64] = {
    let (mut table, mut i) = ([[0; 8]; 64], 0);
    while i < 64 * 6 {
        let (set, bit) = (i / 6, i % 6);
        if set >> bit & 1 == 1 {
            table[set][table[set][7] as usize] = bit as u16;
            table[set][7] += 1;
        }
        i += 1;
    }
    table
};

/// The instructions that the loop is compiled for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Those that this processor has, the fastest last.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            (Self::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (
                Self::Avx512,
                is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq"),
            ),
        ]
        .into_iter()
        .filter_map(|(instructions, present)| present.then_some(instructions))
    }
}

#[repr(align(64))]
struct Frontier {
    nodes: Nodes<BATCH>,
    /// On the way in, the bit that led to the node; on the way out, the set of its moves.
    moves: [u32; BATCH],
    links: [u16; 6 * BATCH + LANES],
    /// Where this batch starts in the links of the level before.
    offset: usize,
}

/// What prunes a level.
type Cuts<'a> = (Limits, Option<&'a Halves>);

#[inline(always)]
fn expand(
    parents: &Frontier,
    links: &[u16],
    level: &mut Frontier,
    (limits, halves): Cuts,
) -> usize {
    let count = links.len().min(BATCH);
    for (i, &link) in links[..count].iter().enumerate() {
        level.nodes.set(i, parents.nodes.get(usize::from(link >> 3) % BATCH));
        level.moves[i] = u32::from(link & 7);
    }
    // Whole vectors only: the spare lanes hold old nodes, whose results are ignored.
    for i in 0..count.div_ceil(VECTOR).min(BATCH / VECTOR) * VECTOR {
        let node = level.nodes.get(i).flipped(level.moves[i] & 7);
        level.nodes.set(i, node);
        level.moves[i] = node.moves(limits);
    }
    if let Some(halves) = halves {
        (0..count).for_each(|i| level.moves[i] &= level.nodes.get(i).heavy_moves(halves));
    }
    // Knowing the table, the compiler would split each copy from it into pieces.
    let (table, mut total) = (std::hint::black_box(&MOVES), 0);
    for i in 0..count {
        let moves = &table[level.moves[i] as usize % 64];
        level.links[total..total + LANES]
            .copy_from_slice(&moves.map(|bit| bit + ((i as u16) << 3)));
        total += usize::from(moves[7]);
    }
    total
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn expand_avx2(parents: &Frontier, links: &[u16], level: &mut Frontier, limits: Cuts) -> usize {
    expand(parents, links, level, limits)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512bw,avx512dq")]
fn expand_avx512(parents: &Frontier, links: &[u16], level: &mut Frontier, limits: Cuts) -> usize {
    expand(parents, links, level, limits)
}

/// The memory of one thread's search.
pub(super) struct Batches {
    instructions: Instructions,
    levels: Vec<Frontier>,
}

impl Batches {
    /// Uses `wanted` if the processor has it, and otherwise the fastest that it has.
    pub fn new(wanted: Option<Instructions>) -> Self {
        let usable = Instructions::available()
            .find(|&present| Some(present) == wanted)
            .or(Instructions::available().last());
        let level = |_| Frontier {
            nodes: Nodes::new(),
            moves: [0; BATCH],
            links: [0; 6 * BATCH + LANES],
            offset: 0,
        };
        Self {
            instructions: usable.unwrap_or(Instructions::Portable),
            levels: (0..64).map(level).collect(),
        }
    }

    /// Calls `visit`, in rising order, with each of the job's cycles that starts with `prefix`.
    /// With `halves`, most of those whose first half is the lighter are left out.
    pub fn cycles(
        &mut self,
        job: &Job,
        prefix: &[u8],
        halves: Option<&Halves>,
        visit: &mut dyn FnMut(&[u8]),
    ) {
        let root = &mut self.levels[0];
        root.nodes.set(0, Node::root(job));
        let first = &MOVES[Node::root(job).moves(Limits::new(job, prefix, 0)) as usize % 64];
        root.links[..LANES].copy_from_slice(first);
        self.descend(job, prefix, halves, 1, first[7].into(), visit);
    }

    /// Follows the `links` links that lead to level `step`.
    fn descend(
        &mut self,
        job: &Job,
        prefix: &[u8],
        halves: Option<&Halves>,
        step: usize,
        links: usize,
        visit: &mut dyn FnMut(&[u8]),
    ) {
        let words = 1 << job.bits;
        if step == words - 1 {
            return (0..links).for_each(|link| self.close(job, prefix, link, visit));
        }
        let limits = (Limits::new(job, prefix, step), halves.filter(|halves| step < halves.middle));
        let size = links.div_ceil(links.div_ceil(BATCH).max(1)).next_multiple_of(VECTOR).max(1);
        for offset in (0..links).step_by(size) {
            let (before, after) = self.levels.split_at_mut(step);
            let (parents, level) = (&before[step - 1], &mut after[0]);
            let batch = &parents.links[offset..links.min(offset + size)];
            level.offset = offset;
            let next = match self.instructions {
                Instructions::Portable => expand(parents, batch, level, limits),
                // SAFETY: `new` only chooses instructions that the processor has.
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx2 => unsafe { expand_avx2(parents, batch, level, limits) },
                // SAFETY: as above.
                #[cfg(target_arch = "x86_64")]
                Instructions::Avx512 => unsafe { expand_avx512(parents, batch, level, limits) },
            };
            self.descend(job, prefix, halves, step + 1, next, visit);
        }
    }

    /// Traces a path through every word back to the root, and reports it if it closes.
    fn close(&self, job: &Job, prefix: &[u8], mut index: usize, visit: &mut dyn FnMut(&[u8])) {
        let (mut all, mut word) = ([0; 64], 0u8);
        let flips = &mut all[..1 << job.bits];
        for step in (0..flips.len() - 1).rev() {
            let link = self.levels[step].links[index];
            (flips[step], index) =
                (link as u8 & 7, usize::from(link >> 3) + self.levels[step].offset);
            word ^= 1 << flips[step];
        }
        flips[flips.len() - 1] = word.trailing_zeros() as u8;
        if word.is_power_of_two() && flips.starts_with(prefix) && job.keeps(flips) {
            visit(flips);
        }
    }
}
