//! The library's walk for permutations.
//!
//! Between two swaps of the small elements, the few largest weave through them in one of two ways, in
//! turn. Each such *block* is worked out once. A swap of two small elements then only mends the steps
//! that pass those two.

use std::ops::Range;

use num_bigint::BigUint;

use super::model::Changes;
use crate::code::blocks::{Blocks, Source};
use crate::code::{Code, Digit, Step, small};

/// As many elements weave as keep a block within this many steps, and at least one.
const LONGEST_BLOCK: usize = 1024;

struct SwapBlock {
    /// Its last element is room for the swap that follows it.
    block: Range<usize>,
    /// The large elements that it leaves below the small ones.
    offset: usize,
    /// For each place among the small elements: the steps that have it as `previous`, and as `current`.
    passes: Vec<[Vec<u32>; 2]>,
}

struct SweepWalk {
    /// The permutations of the small elements.
    slow: Changes,
    /// The next comes first.
    blocks: [SwapBlock; 2],
    /// What the store starts as.
    steps: Vec<Step>,
    /// The lower places of the latest two swaps of small elements.
    swapped: [usize; 2],
    /// The steps of the next block that are left out: some of the first, and all after the last.
    skipped: usize,
}

impl SwapBlock {
    /// Appends the block of `length` words from `rank`, around the small elements `slow`.
    fn record(
        code: &Code,
        rank: usize,
        length: usize,
        slow: &[Digit],
        steps: &mut Vec<Step>,
    ) -> Self {
        let (mut model, start) = (Changes::at(code.shape(), &rank.into()), steps.len());
        let small = model.word.iter().copied().filter(|&element| (element as usize) < slow.len());
        let mut places = vec![0; slow.len()];
        small.enumerate().for_each(|(place, element)| places[element as usize] = place);
        let mut passes = vec![[vec![], vec![]]; slow.len()];
        for mut step in model.by_ref().take(length - 1) {
            for (field, element) in [&mut step.previous, &mut step.current].into_iter().enumerate()
            {
                if let Some(&place) = places.get(*element as usize) {
                    passes[place][field].push(steps.len() as u32);
                    *element = slow[place];
                }
            }
            steps.push(step);
        }
        steps.push(steps[start]);
        let offset =
            model.word.iter().take_while(|&&element| element as usize >= slow.len()).count();
        Self { block: start..steps.len(), offset, passes }
    }
}

impl Source for SweepWalk {
    fn refill(&mut self, store: &mut Vec<Step>) -> Range<usize> {
        store.append(&mut self.steps);
        let (block, store) = (&self.blocks[0], &mut store[..]);
        for place in self.swapped.into_iter().flat_map(|lower| [lower, lower + 1]) {
            let (element, [previous, current]) = (self.slow.word[place], &block.passes[place]);
            previous.iter().for_each(|&at| store[at as usize].previous = element);
            current.iter().for_each(|&at| store[at as usize].current = element);
        }
        let (start, end) = (block.block.start + std::mem::take(&mut self.skipped), block.block.end);
        let Some(swap) = self.slow.next() else {
            self.skipped = block.block.len() - 1;
            return start..end - 1;
        };
        store[end - 1] = Step { position: swap.position + block.offset, ..swap };
        self.swapped = [self.swapped[1], swap.position];
        self.blocks.swap(0, 1);
        start..end
    }
}

pub(crate) fn walk(code: &Code, rank: &BigUint, _: Vec<usize>) -> Option<Blocks> {
    let n = code.digits();
    let (mut rest, mut length) = (Some(n - 1).filter(|&rest| rest >= 2)?, n);
    while rest > 2 && length * rest <= LONGEST_BLOCK {
        (rest, length) = (rest - 1, length * rest);
    }
    let (slow_rank, skipped) = (rank / length, small(&(rank % length)) as usize);
    let (slow, mut steps) =
        (Changes::at(Code::permutations(rest).ok()?.shape(), &slow_rank), vec![]);
    let blocks = [slow_rank.bit(0), !slow_rank.bit(0)].map(|is_odd| {
        SwapBlock::record(code, usize::from(is_odd) * length, length, &slow.word, &mut steps)
    });
    Some(Blocks::new(SweepWalk { slow, blocks, steps, swapped: [0; 2], skipped }, 2 * length))
}
