//! `--decoder`: from a Gray-coded word to its rank, with no clock.

use super::cells::*;
use super::stream::Encoding;
use crate::code::Code;
use crate::families::mixed_radix::reflected::Reflected;

/// The most words of a code that is decoded by comparing with them all.
pub(crate) const LONGEST_TABLE: usize = 1024;

ports!(
    /// The ports of a decoder.
    RankingPorts {
        word: Bus<In>,
        rank: Wire<Out>,
    }
);

pub(crate) type Ranking = Part<RankingPorts>;

/// The fewest bits that hold the last rank.
pub(crate) fn rank_bits(code: &Code) -> usize {
    ((code.count() - 1u8).bits() as usize).max(1)
}

fn ports(code: &Code, word_bits: usize) -> RankingPorts {
    let word = Bus::spaced(word_bits, code.digit_bits(), 0..code.digits()).split();
    RankingPorts { word, rank: Wire::new(rank_bits(code)) }
}

pub(crate) fn by_table(code: &Code, encoding: &Encoding, word_bits: usize) -> Ranking {
    let (width, words) = (rank_bits(code), code.order().definition());
    let entry = |(rank, word): (usize, &Vec<_>)| Entry {
        word: Wire::new(code.digits() * encoding.bits),
        rank: Wire::new(width),
        own_word: Fixed(encoding.pack(word)),
        own_rank: Fixed::new(width, rank),
    };
    Part::new(Table {
        ports: ports(code, word_bits),
        entry: words.iter().enumerate().map(entry).collect(),
    })
}

/// Gives its own rank if the word is its own, and otherwise 0.
#[apply(module)]
struct Entry {
    word: Wire<In>,
    rank: Wire<Out>,
    own_word: Fixed,
    own_rank: Fixed,
}

impl Logic for Entry {
    #[hdl_gen]
    fn update(&mut self) {
        self.rank.next = self.own_rank.val() & (self.word.val() == self.own_word.val());
    }
}

/// Gives the rank of a word by comparing it with every word of the code.
#[apply(module)]
struct Table {
    ports: RankingPorts,
    entry: Vec<Entry>,
}

impl Logic for Table {
    #[hdl_gen]
    fn update(&mut self) {
        self.rank.next = 0.into();
        for i in 0..self.entry.len() {
            self.entry[i].word.next = self.word.val();
            self.rank.next = self.rank.val() | self.entry[i].rank.val();
        }
    }
}

pub(crate) fn reflected(code: &Code, encoding: &Encoding, word_bits: usize) -> Ranking {
    let (shape, bits, width) = (code.shape::<Reflected>(), encoding.bits, rank_bits(code));
    let place = |(j, top)| Place {
        coded: Wire::new(bits),
        slower: Wire::new(width),
        rank: Wire::new(width),
        bits: Static(bits),
        offset: Fixed::new(bits, encoding.offset(j)),
        top: Fixed::new(bits, top),
        binary: Wire::new(bits),
        digit: Wire::new(bits),
        moves: Wire::new(bits),
        sweeps: Wire::new(width),
    };
    let place = shape.0.tops().enumerate().map(place).collect();
    Part::new(Horner { ports: ports(code, word_bits), digits: Static(code.digits()), place })
}

/// Takes the rank of the slower digits to the rank of those and one more.
#[apply(module)]
struct Place {
    coded: Wire<In>,
    slower: Wire<In>,
    rank: Wire<Out>,
    bits: Static<usize>,
    offset: Fixed,
    top: Fixed,
    binary: Wire<Local>,
    digit: Wire<Local>,
    /// The moves that the digit has made in this sweep, and the words of the sweeps before.
    moves: Wire<Local>,
    sweeps: Wire<Local>,
}

impl Logic for Place {
    #[hdl_gen]
    fn update(&mut self) {
        self.binary.next = self.coded.val();
        self.sweeps.next = self.slower.val();
        for bit in 0..self.bits.val() {
            if bit > 0 {
                self.binary.next = self.binary.val() ^ (self.coded.val() >> bit);
            }
            self.sweeps.next =
                self.sweeps.val() + ((self.slower.val() << bit) & self.top.val().get_bit(bit));
        }
        self.digit.next = (self.binary.val() ^ self.offset.val()) - self.offset.val();
        self.moves.next = self.digit.val();
        if self.slower.val().get_bit(0) {
            self.moves.next = self.top.val() - self.digit.val();
        }
        self.rank.next = self.sweeps.val() + self.moves.val();
    }
}

/// Gives the rank of a word, from its slowest digit down.
#[apply(module)]
struct Horner {
    ports: RankingPorts,
    digits: Static<usize>,
    place: Vec<Place>,
}

impl Logic for Horner {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.place.len() {
            self.place[j].coded.next = self.word[j].val();
            if j + 1 < self.digits.val() {
                self.place[j].slower.next = self.place[j + 1].rank.val();
            } else {
                self.place[j].slower.next = 0.into();
            }
        }
        self.rank.next = self.place[0].rank.val();
    }
}

has_ports!(RankingPorts: Table, Horner);
