//! A code from a ROM, whose entry for a rank has the bit to flip and whether the word after it is the last.
//!
//! A block RAM is slow to give its data, so the ROM is read three words ahead:
//!
//! ```text
//! word      w0  w1  w2
//! moving    f0  f1  f2     one-hot
//! fetched   f1  f2  f3
//! read       ?  f3  f4
//! address    3   4   5
//! ```
//!
//! `read` is the block RAM's own register, which has no reset. A constant stands in for its first value.

use num_bigint::BigUint;

use super::shape::Table;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::code::{Code, bits_for, small};

pub(crate) fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (Table { bits, flips, words, .. }, rank) = (code.shape(), small(rank) as usize);
    let (flip_bits, address_bits) = (bits_for(*bits as u64 - 1), bits_for(flips.len() as u64 - 1));
    let flip = |rank: usize| flips.get(rank).map_or(0, |&flip| usize::from(flip));
    let entry = |rank: usize| {
        Vector::join(vec![Vector::new(flip_bits, flip(rank)), (rank + 1 == flips.len()).into()])
    };
    Part::new(TableReader {
        ports: EnginePorts { word: Bus::whole(*bits), ..EnginePorts::new(*bits, 1) },
        flips: Rom::new((0..1 << address_bits).map(entry).collect()),
        address: Reg::number(address_bits, rank + 3),
        read: Reg::zero(flip_bits + 1).unreset(),
        has_read: Flag::new(false),
        first_read: Fixed(entry(rank + 2)),
        fetched: Reg::new(entry(rank + 1)),
        moving: Reg::new(Vector::one_hot(*bits, flip(rank))),
        ending: Flag::new(rank + 1 == flips.len()),
        shown: Reg::new(Vector::from_big(*bits, &words[rank])),
        moved: Reg::zero(*bits),
        ended: Flag::new(rank == flips.len()),
        parts: Bus::packed([flip_bits, 1]).split(),
        decoded: Bus::new(*bits, 1),
    })
}

/// Reads the bit to flip from a table.
#[apply(module)]
struct TableReader {
    ports: EnginePorts,
    flips: Rom,
    /// The rank of the third word from now.
    address: Reg,
    /// The entry for the second.
    read: Reg,
    /// That is so from the first step on.
    has_read: Flag,
    first_read: Fixed,
    /// The entry for the next.
    fetched: Reg,
    /// The bit that the next step flips.
    moving: Reg,
    /// The next word is the last.
    ending: Flag,
    /// The word.
    shown: Reg,
    /// The bit that the last step flipped.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
    parts: Bus<Local>,
    decoded: Bus<Local>,
}

has_ports!(EnginePorts: TableReader);

impl Logic for TableReader {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, address, read, has_read, fetched, moving, ending, shown, moved, ended);
        self.address.d.next = self.address.q.val() + 1;
        self.flips.address.next = self.address.q.val();
        self.read.d.next = self.flips.data.val();
        self.has_read.d.next = true;
        if self.has_read.q.val() {
            self.fetched.d.next = self.read.q.val();
        } else {
            self.fetched.d.next = self.first_read.val();
        }
        self.parts.next = self.fetched.q.val();
        for j in 0..self.decoded.len() {
            self.decoded[j].next = (self.parts[0].val() == j).into();
        }
        self.moving.d.next = self.decoded.val();
        self.ending.d.next = self.parts[1].val().any();
        self.shown.d.next = self.shown.q.val() ^ self.moving.q.val();
        self.moved.d.next = self.moving.q.val();
        self.ended.d.next = self.ending.q.val();
        self.word.next = self.shown.q.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}
