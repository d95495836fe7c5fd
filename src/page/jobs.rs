//! Common jobs, and the core for each. The README has the same table.

use serde::Serialize;

#[derive(Serialize)]
pub(super) struct Job {
    /// What the page's address calls it.
    pub key: &'static str,
    pub label: &'static str,
    pub arguments: &'static str,
    /// Its place in `docs/`.
    pub manual: &'static str,
    /// These take the place of the code's own fields, if there are any.
    pub questions: &'static [Question],
}

/// One of a job's arguments, in the job's own terms.
#[derive(Serialize)]
pub(super) struct Question {
    pub flag: &'static str,
    label: &'static str,
    help: &'static str,
    /// The flag's value is so many times the answer.
    factor: u32,
}

const fn ask(flag: &'static str, label: &'static str, help: &'static str) -> Question {
    Question { flag, label, help, factor: 1 }
}

const ITEMS: Question =
    ask("digits", "Items", "The word has a bit for each, which is 1 if it is in the subset");
const BITS: Question = ask("digits", "Bits", "The count goes round after 2 to the power of this");

pub(super) const JOBS: &[Job] = &[
    Job {
        key: "knobs",
        label: "Sweep every setting of some knobs",
        arguments: "reflected --radices 2,4,5,2",
        manual: "ports.md",
        questions: &[ask(
            "radices",
            "Settings of each knob",
            "One number for each knob, between commas. The last knob turns most often",
        )],
    },
    Job {
        key: "subsets",
        label: "Find the subsets that have a given sum",
        arguments: "reflected --radix 2 --digits 32 --total 32",
        manual: "building-a-search.md",
        questions: &[
            ITEMS,
            ask("total", "Bits of a sum", "Enough for all the items' numbers together"),
        ],
    },
    Job {
        key: "quadratic",
        label: "Drive many evaluators of a quadratic function",
        arguments: "reflected --radix 2 --digits 40 --delta --outer",
        manual: "building-a-search.md#quadratic-functions",
        questions: &[ask(
            "digits",
            "Variables",
            "The bits that the core walks, without those that each evaluator fixes",
        )],
    },
    Job {
        key: "choices",
        label: "Try every choice of some of many things",
        arguments: "combinations --n 64 --k 4 --mask",
        manual: "codes.md#subsets-and-permutations",
        questions: &[
            ask("n", "Things to choose from", "Up to 65,536"),
            ask("k", "How many are chosen", "Up to 1,024"),
        ],
    },
    Job {
        key: "patterns",
        label: "Try the patterns of one weight, which is loaded at run time",
        arguments: "combinations --n 128 --k 8 --programmable",
        manual: "ports.md#--programmable",
        questions: &[
            ask("n", "Longest pattern", "In bits"),
            ask("k", "Highest weight", "The most bits that are 1 in a pattern"),
        ],
    },
    Job {
        key: "frugal",
        label: "Count with little energy",
        arguments: "reflected --radix 2 --digits 32 --algorithm compact --wrap",
        manual: "codes.md#which-algorithm-to-pick",
        questions: &[BITS],
    },
    Job {
        key: "both-ways",
        label: "Count both ways",
        arguments: "reflected --radix 2 --digits 64 --wrap --reversible",
        manual: "ports.md#--reversible",
        questions: &[BITS],
    },
    Job {
        key: "orderings",
        label: "Try every ordering",
        arguments: "permutations --digits 12",
        manual: "codes.md#subsets-and-permutations",
        questions: &[ask("digits", "Things to put in order", "Each step swaps two neighbours")],
    },
    Job {
        key: "partitions",
        label: "Try every way to put things into groups",
        arguments: "bell --digits 16 --max-blocks 4",
        manual: "codes.md",
        questions: &[
            ask(
                "digits",
                "Things",
                "The word has a digit for each, which is the number of its group",
            ),
            ask("max-blocks", "Most groups", "Leave it empty for any number"),
        ],
    },
    Job {
        key: "rule",
        label: "Walk strings under a rule of your own",
        arguments: "growth --digits 16 --bound \"1+weak_ascents\"",
        manual: "codes.md#a-rule-of-your-own",
        questions: &[],
    },
    Job {
        key: "table",
        label: "Play a binary code of your own",
        arguments: "table --flips 231214120103014042403431342320 --first 10000 --wrap --decoder",
        manual: "codes.md#a-table-of-your-own",
        questions: &[],
    },
    Job {
        key: "time-stamp",
        label: "Read a time stamp from another clock",
        arguments: "reflected --radix 2 --digits 48 --wrap --free-running --pipelined-decoder",
        manual: "recipes.md#a-time-stamp-that-crosses-clocks",
        questions: &[BITS],
    },
    Job {
        key: "position",
        label: "Take a position across two clocks",
        arguments: "reflected --radices 12 --encoding gray --wrap --decoder",
        manual: "ports.md#--wrap-and---encoding-gray",
        questions: &[ask(
            "radices",
            "Positions",
            "An even number. One wire toggles in each step, also from the last to the first",
        )],
    },
    Job {
        key: "fifo",
        label: "Make the pointer of a FIFO between two clocks",
        arguments: "reflected --radices 24 --encoding gray --wrap --decoder",
        manual: "fifo.md",
        questions: &[Question {
            factor: 2,
            ..ask(
                "radices",
                "Depth of the FIFO",
                "The pointer counts to twice this, to tell full from empty. The manual has a whole FIFO",
            )
        }],
    },
];
