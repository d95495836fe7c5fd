//! The engine that `docs/circuits.md` builds.

use super::ports::{Engine, EnginePorts};
use super::warm_up::tick;
use crate::circuit::cells::*;

/// A shift register that takes in the opposite of its top bit.
#[apply(module)]
struct Johnson {
    ports: EnginePorts,
    top: Static<usize>,
    before_last: Fixed,
    /// The word.
    bits: Reg,
    /// The bit that the last step flipped.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
    shifted: Wire<Local>,
}

has_ports!(EnginePorts: Johnson);

fn johnson(n: usize) -> Engine {
    Part::new(Johnson {
        ports: EnginePorts { word: Bus::whole(n), ..EnginePorts::new(n, 1) },
        top: Static(n - 1),
        before_last: Fixed::new(n, 3 << (n - 2)),
        bits: Reg::zero(n),
        moved: Reg::zero(n),
        ended: Flag::new(false),
        shifted: Wire::new(n),
    })
}

impl Logic for Johnson {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, bits, moved, ended);
        self.shifted.next =
            (self.bits.q.val() << 1) | (!self.bits.q.val().get_bit(self.top.val())).to_bits();
        self.bits.d.next = self.shifted.val();
        self.moved.d.next = self.shifted.val() ^ self.bits.q.val();
        self.ended.d.next = self.bits.q.val() == self.before_last.val();
        self.word.next = self.bits.q.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}

#[test]
fn the_manual_shows_this_engine_and_its_trace() {
    let (page, source) = (include_str!("../../../docs/circuits.md"), include_str!("tests.rs"));
    let shown = page.split("```rust,ignore\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(source.contains(shown));

    let (mut engine, mut rows) = (johnson(3), ["word   ", "changed", "last   "].map(String::from));
    for clock in 0..6 {
        tick(&mut engine, clock == 0);
        rows[0] += &format!("  {:03b}", engine.word.val().index());
        rows[1] += &format!("  {:03b}", engine.changed.val().index());
        rows[2] += &format!("  {:3}", u8::from(engine.last.val()));
    }
    assert!(page.contains(&rows.join("\n")), "{}", rows.join("\n"));
}
