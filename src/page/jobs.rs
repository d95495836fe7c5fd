//! Common jobs, and the core for each. The README has the same table.

pub(super) struct Job {
    pub label: &'static str,
    pub arguments: &'static str,
}

const fn job(label: &'static str, arguments: &'static str) -> Job {
    Job { label, arguments }
}

pub(super) const JOBS: &[Job] = &[
    job("Sweep every setting of some knobs", "reflected --radices 2,4,5,2"),
    job(
        "Sum over all subsets, updating one term a clock",
        "reflected --radix 2 --digits 40 --delta",
    ),
    job(
        "Drive many evaluators of a quadratic function",
        "reflected --radix 2 --digits 40 --delta --outer",
    ),
    job("Try every choice of 4 of 64 things", "combinations --n 64 --k 4 --mask"),
    job(
        "Try the patterns of one weight, which is loaded at run time",
        "combinations --n 128 --k 8 --programmable",
    ),
    job("Count both ways", "reflected --radix 2 --digits 64 --wrap --reversible"),
    job("Try every ordering", "permutations --digits 12"),
    job("Try every partition into at most 4 blocks", "bell --digits 16 --max-blocks 4"),
    job("Walk strings under a rule of your own", "growth --digits 16 --bound \"1+weak_ascents\""),
    job(
        "Play a binary code of your own",
        "table --flips 231214120103014042403431342320 --first 10000 --wrap --decoder",
    ),
    job(
        "Read a time stamp from another clock",
        "reflected --radix 2 --digits 48 --wrap --free-running --pipelined-decoder",
    ),
    job(
        "Take a position from 0 to 11 across two clocks",
        "reflected --radices 12 --encoding gray --wrap --decoder",
    ),
];
