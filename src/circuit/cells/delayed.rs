//! A counter behind registers, so that the logic which steers it has a whole clock to itself.

use super::incrementer::UpDown;
use super::prelude::*;

/// A number that follows its orders a clock late.
#[apply(module)]
#[derive(Default)]
pub(crate) struct DelayedCounter {
    pub clock: Tick,
    pub moves: Input,
    pub down: Input,
    pub value: Wire<Out>,
    pub changed: Output,
    /// It is about to move.
    moving: Flag,
    /// That move is downwards.
    falling: Flag,
    /// It has just moved.
    moved: Flag,
    number: UpDown,
}

impl DelayedCounter {
    pub fn new(width: usize, start: impl TryInto<i64>) -> Self {
        Self { value: Wire::new(width), number: UpDown::new(width, start), ..Self::default() }
    }
}

impl Logic for DelayedCounter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, moving, falling, moved, number);
        self.moving.d.next = self.moves.val();
        self.falling.d.next = self.down.val();
        self.moved.d.next = self.moving.q.val();
        self.number.moves.next = self.moving.q.val();
        self.number.down.next = self.falling.q.val();
        self.value.next = self.number.value.val();
        self.changed.next = self.moved.q.val();
    }
}
