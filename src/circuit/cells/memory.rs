//! Tables and memories, which are printed so that synthesis can put them in block RAM.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::prelude::*;

/// Gives the entry at an address, or 0 if it has none. With a register after it, it can become a block RAM.
pub(crate) struct Rom {
    pub address: Wire<In>,
    pub data: Wire<Out>,
    /// If only some addresses have one, each entry has its address above it.
    entries: Vec<Vector>,
    places: Option<HashMap<BigUint, usize>>,
}

impl Rom {
    /// With an entry for every address. There are two or more.
    pub fn new(entries: Vec<Vector>) -> Self {
        let (address, data) =
            (Wire::new(entries.len().ilog2() as usize), Wire::new(entries[0].width()));
        Self { address, data, entries, places: None }
    }

    /// From some addresses, each with its entry.
    pub fn sparse(pairs: Vec<(Vector, Vector)>) -> Self {
        let (address, data) = (Wire::new(pairs[0].0.width()), Wire::new(pairs[0].1.width()));
        let places =
            pairs.iter().enumerate().map(|(place, pair)| (pair.0.to_big(), place)).collect();
        let entries =
            pairs.into_iter().map(|(address, entry)| Vector::join(vec![entry, address])).collect();
        Self { address, data, entries, places: Some(places) }
    }
}

impl Logic for Rom {
    fn update(&mut self) {
        let place = match &self.places {
            Some(places) => places.get(&self.address.val().to_big()).copied(),
            None => Some(self.address.val().index()),
        };
        self.data.next = place.map_or_else(Vector::default, |place| self.entries[place].clone());
    }
}

simulated!([] Rom, data);

impl Outlined for Rom {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        let key_bits = if self.places.is_some() { self.address.val().width() } else { 0 };
        Item::Table { entries: &self.entries, key_bits, is_clocked: false }.called(name)
    }
}

/// A memory with a port for writing and a port for reading, as a block RAM has them. It has no reset.
///
/// On an enabled clock, `q` takes the entry at `address`. Chips differ in what they read from an entry that
/// is being written, so keep the clock's enable low while `writes` is high.
pub(crate) struct Ram {
    pub clock: Tick,
    pub writes: Wire<In, bool>,
    pub write_address: Wire<In>,
    pub d: Wire<In>,
    pub address: Wire<In>,
    pub q: Wire<Out>,
    entries: HashMap<usize, Vector>,
    /// What the next edge reads, and what it writes.
    sampled: Vector,
    written: Option<(usize, Vector)>,
}

impl Ram {
    /// An address has two bits or more.
    pub fn new(address_bits: usize, width: usize) -> Self {
        Self {
            clock: Tick::default(),
            writes: Wire::default(),
            write_address: Wire::new(address_bits),
            d: Wire::new(width),
            address: Wire::new(address_bits),
            q: Wire::new(width),
            entries: HashMap::new(),
            sampled: Vector::default(),
            written: None,
        }
    }
}

impl Logic for Ram {
    fn update(&mut self) {
        if self.clock.clk.val().clk {
            self.q.next = self.sampled.clone();
            return self.entries.extend(self.written.take());
        }
        // An entry that was never written reads as all ones, which a test notices sooner than zeros.
        let entry = self.entries.get(&self.address.val().index()).cloned();
        let entry = entry.unwrap_or_else(|| !Vector::zero(self.d.val().width()));
        self.sampled = if self.clock.enable.val() { entry } else { self.q.val() };
        self.written = self.writes.val().then(|| (self.write_address.val().index(), self.d.val()));
    }
}

simulated!([] Ram, q);

impl Outlined for Ram {
    fn outline(&self, name: &str) -> Vec<Member<'_>> {
        let (address_bits, width) = (self.address.val().width(), self.d.val().width());
        Item::Memory { address_bits, width }.called(name)
    }
}
