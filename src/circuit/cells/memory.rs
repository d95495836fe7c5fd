//! A table with no clock, which is printed so that synthesis can make a ROM of it.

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
