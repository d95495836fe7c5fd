//! What the form calls each code and each flag, and how it arranges them. Whatever is not here keeps the program's own name and help.

/// Each code's plain name.
pub(super) const CODES: &[(&str, &str)] = &[
    ("reflected", "Digits that go up and down"),
    ("modular", "Digits that go round"),
    ("max-right", "Digits that count down"),
    ("half-growing", "Small numbers first"),
    ("fully-growing", "Small numbers, with signs"),
    ("bell", "Partitions of a set"),
    ("catalan", "Trees"),
    ("growth", "Strings under a rule"),
    ("combinations", "Subsets of one size"),
    ("permutations", "Orderings"),
    ("beckett", "A Beckett-Gray code"),
    ("table", "A binary code of your own"),
];

/// A flag, after the name of its code if it differs between codes; its label; and its help.
pub(super) const FIELDS: &[(&str, &str, &str)] = &[
    ("digits", "Digits", "The length of a word, up to 1,024"),
    ("radix", "Radix", "The number of values that a digit has, up to 65,536"),
    ("radices", "Radices", "The number of values of each digit, the slowest digit first: 2,4,5,2"),
    ("max", "Largest digit", "The code ends when it has given every word up to this"),
    ("variant", "The other order", "The thesis's alternative way through each shell"),
    (
        "allow-jumps",
        "Allow jumps",
        "Needed for an odd number of digits: one step in each shell is then longer than 1",
    ),
    ("max-blocks", "Most blocks", "Leave it empty for any number"),
    ("catalan k", "Children of each node", "2 if it is empty"),
    (
        "growth k",
        "Values of the slowest digit",
        "A later digit is at most 1 more than this or the largest before it",
    ),
    ("d", "Increment", "A digit is at most so much more than the largest before it"),
    ("e", "Increments", "One for each digit after the slowest: 2,1,3"),
    (
        "bound",
        "A digit's largest value",
        "Numbers, + - *, min, max, and of the slower digits: last, largest, sum, length, zeros, ascents, weak_ascents, descents",
    ),
    ("growth first", "Values of the slowest digit", "1 if it is empty"),
    ("n", "Things to choose from", "Up to 65,536"),
    ("combinations k", "How many are chosen", "Up to 1,024"),
    (
        "flips",
        "The code",
        "Paste its words, one on each line or as a spreadsheet has them, or the bit that each step flips: 0102…",
    ),
    ("table first", "First word", "Only for flips. In binary, with all its bits; 0 if it is empty"),
    ("read-as", "The numbers are", "Needed only if they could be either"),
    (
        "column",
        "Column",
        "Needed only if several could be the code: a name, a number from 1, or a range such as G3-G0",
    ),
    ("base", "Base", "Needed only if that is in doubt"),
    ("delta", "Show each step", "The outputs position, previous and current"),
    ("outer", "Show the outer step", "The slower digit that moved last, for quadratic functions"),
    ("mask", "Show the subset as bits", "The output mask, with the chosen bits set"),
    (
        "total",
        "Bits of a running total",
        "The sum of one term for each digit, from a table that you write. Empty for none",
    ),
    ("xor", "XOR the terms", "In place of their sum, for codewords and syndromes"),
    ("wrap", "Go round", "Start again after the last word, with no gap"),
    ("reversible", "Count both ways", "The input down asks for the word before"),
    ("encoding", "Coding of each digit", "With gray, only one wire toggles in each step"),
    ("decoder", "Add a decoder", "A module without a clock that turns a word into its rank"),
    (
        "pipelined-decoder",
        "Add a pipelined decoder",
        "The same at the core's own rate, some clocks later",
    ),
    ("skip", "Start at rank", "The first word has rank 0. You can write 2^64-3"),
    ("count", "Number of words", "Empty for all that are left"),
    ("lanes", "Cores", "Each walks an equal part of the words"),
    ("lane", "Which part, of how many", "Counting from 0: 0/4 to 3/4"),
    (
        "programmable",
        "Load the shape at run time",
        "The shape above is then the largest that the core can run",
    ),
    ("name", "Name of the module", "The code's own name if it is empty"),
    ("reset", "Reset", "For an ASIC, take an asynchronous one"),
    ("device", "Chip", "The logic is shaped for it. The text runs on any chip"),
    ("algorithm", "Algorithm", "The default is the fastest. For low power take compact"),
    ("axis", "AXI4-Stream ports", "In place of clk, rst, valid, ready and word"),
    ("free-running", "Never stall", "Leave out ready: a word is taken on every clock"),
    (
        "fastest-first",
        "Write the fastest digit first",
        "For the lists and words that you type, and those that the page shows",
    ),
];

/// A heading and its flags. The last also takes any flag that is not listed.
pub(super) const GROUPS: &[(&str, &[&str])] = &[
    ("More outputs", &["delta", "outer", "mask", "total", "xor"]),
    (
        "Counting and crossing clocks",
        &["wrap", "reversible", "encoding", "decoder", "pipelined-decoder"],
    ),
    ("Part of the code", &["skip", "count", "lanes", "lane", "programmable"]),
    (
        "Name, reset, chip and circuit",
        &["name", "reset", "device", "algorithm", "axis", "free-running", "fastest-first"],
    ),
];

/// Ways to say one thing, of which a command takes one.
#[derive(serde::Serialize)]
pub(super) struct Alternatives {
    pub label: &'static str,
    pub ways: &'static [Way],
}

#[derive(serde::Serialize)]
pub(super) struct Way {
    label: &'static str,
    /// The arguments that it starts with. A command takes this way if it has the first, with the same value unless that has a field.
    pub given: &'static str,
    /// The flags that have fields then.
    pub fields: &'static [&'static str],
}

const fn way(label: &'static str, given: &'static str, fields: &'static [&'static str]) -> Way {
    Way { label, given, fields }
}

/// Each stands wherever a code or a group has all of its flags.
pub(super) const ALTERNATIVES: &[Alternatives] = &[
    Alternatives {
        label: "The digits have",
        ways: &[
            way("One radix for all", "--radix 5 --digits 4", &["radix", "digits"]),
            way("A radix each", "--radices 2,4,5,2", &["radices"]),
        ],
    },
    Alternatives {
        label: "The rule",
        ways: &[
            way("Ascent sequences", "--family ascent", &[]),
            way("Subexcedant sequences", "--family subexcedant", &[]),
            way("Growth by one increment", "--family order-d --d 2", &["d"]),
            way("Growth by an increment for each digit", "--family e-restricted --e 2,1,3", &["e"]),
            way("Restricted growth tails", "--family tail --k 2", &["k"]),
            way("A rule of your own", "--bound 1+weak_ascents", &["bound", "first"]),
        ],
    },
    Alternatives {
        label: "Share the words out",
        ways: &[
            way("No: one core has them all", "", &[]),
            way("Over several cores in one module", "--lanes 2", &["lanes"]),
            way("Make one of several cores", "--lane 0/2", &["lane"]),
        ],
    },
];
