//! `--decoder` and `--pipelined-decoder`: from a Gray-coded word to its rank.

use super::cells::*;
use super::stream::Encoding;
use crate::code::Code;
use crate::interface::Role;

/// The most words of a code that is decoded by a table, unless it is a table itself.
pub(crate) const LONGEST_TABLE: usize = 1024;

ports!(
    /// The ports of a decoder.
    RankingPorts {
        /// It has no bits unless the decoder is pipelined.
        clk: Wire<In>,
        word: Bus<In>,
        rank: Wire<Out>,
        /// The word is in the code. Most decoders have no bits here.
        known: Wire<Out>,
    }
);

pub(crate) type Ranking = Part<RankingPorts>;

/// What a decoder is built for.
pub(crate) struct Wanted<'a> {
    pub code: &'a Code,
    pub encoding: &'a Encoding,
    /// The width of the port, with any padding.
    pub word_bits: usize,
    pub is_pipelined: bool,
}

/// How a code's decoders are made.
#[derive(Clone, Copy)]
pub(crate) struct Ranker {
    pub build: fn(&Wanted) -> Ranking,
    /// The clocks that the pipelined one takes.
    pub latency: fn(&Code) -> usize,
}

impl Wanted<'_> {
    pub fn ports(&self) -> RankingPorts {
        let Self { code, word_bits, is_pipelined, .. } = *self;
        RankingPorts {
            clk: Wire::new(is_pipelined.into()),
            word: Bus::spaced(word_bits, code.digit_bits(), 0..code.digits()).split(),
            rank: Wire::new(Role::Rank.width(code)),
            known: Wire::new(0),
        }
    }

    /// A register that only the pipelined decoder has.
    pub fn register(&self, width: usize) -> Reg {
        Reg::zero(if self.is_pipelined { width } else { 0 }).unreset()
    }
}

pub(crate) const TABLE: Ranker = Ranker { build: by_table::<false>, latency: |_| 2 };
/// The same with the output `known`.
pub(crate) const KNOWING_TABLE: Ranker = Ranker { build: by_table::<true>, ..TABLE };

fn by_table<const KNOWN: bool>(wanted: &Wanted) -> Ranking {
    let Wanted { code, encoding, word_bits, is_pipelined } = *wanted;
    let (width, known) = (Role::Rank.width(code), usize::from(KNOWN));
    let entry = |(rank, word): (usize, &Vec<_>)| {
        (encoding.pack(word), Vector::join(vec![Vector::new(width, rank), Vector::new(known, 1)]))
    };
    Part::new(Table {
        ports: RankingPorts { known: Wire::new(known), ..wanted.ports() },
        is_pipelined: Static(is_pipelined),
        timing: Timing::default(),
        ranks: Rom::sparse(code.order().definition().iter().enumerate().map(entry).collect()),
        taken: wanted.register(word_bits),
        read: wanted.register(width + known),
        found: Bus::packed([width, known]).split(),
    })
}

/// Looks up the rank of a word.
#[apply(module)]
struct Table {
    ports: RankingPorts,
    is_pipelined: Static<bool>,
    timing: Timing,
    ranks: Rom,
    /// The word, a clock later.
    taken: Reg,
    /// Its entry, a clock after that.
    read: Reg,
    found: Bus<Local>,
}

impl Logic for Table {
    #[hdl_gen]
    fn update(&mut self) {
        self.timing.clk.next = self.clk.val().any().into();
        self.timing.rst.next = false;
        self.timing.enable.next = true;
        clock!(self, timing, taken, read);
        self.taken.d.next = self.word.val();
        self.read.d.next = self.ranks.data.val();
        if self.is_pipelined.val() {
            self.ranks.address.next = self.taken.q.val().get_bits::<FITTING>(0);
            self.found.next = self.read.q.val();
        } else {
            self.ranks.address.next = self.word.val().get_bits::<FITTING>(0);
            self.found.next = self.ranks.data.val();
        }
        self.rank.next = self.found[0].val();
        self.known.next = self.found[1].val();
    }
}

has_ports!(RankingPorts: Table);
