//! The engine of the algorithms that use focus pointers.
//!
//! The pointers are binary registers, as in the model. Pointer 0 names the digit that moves;
//! when that ends its sweep it takes over its neighbour's pointer. Radices 2, 2:
//!
//! ```text
//! word         00     01     11     10
//! pointers  2,1,0  2,1,1  2,2,0  2,1,2     pointer 0 = 2 is `last`
//! ```

use super::ports::{DigitPorts, Engine, EnginePorts};
use crate::circuit::cells::*;
use crate::code::bits_for;
use crate::code::focus::Focus;

/// One focus pointer.
#[apply(module)]
#[derive(Default)]
pub(crate) struct Pointer {
    pub clock: Tick,
    /// Take the pointer above.
    pub retire: Input,
    /// Point to itself again.
    pub taken: Input,
    pub above: Wire<In>,
    pub target: Wire<Out>,
    index: Fixed,
    /// The digit that it points to.
    focus: Reg,
}

impl Pointer {
    pub fn width(focus: &Focus) -> usize {
        bits_for(focus.0.len() as u64 - 1)
    }

    /// Pointers `from` and up, but for the last, which never changes.
    pub fn all(focus: &Focus, from: usize) -> Vec<Self> {
        let width = Self::width(focus);
        let pointer = |j| Self {
            above: Wire::new(width),
            target: Wire::new(width),
            index: Fixed::new(width, j),
            focus: Reg::number(width, focus.0[j]),
            ..Self::default()
        };
        (from..focus.0.len() - 1).map(pointer).collect()
    }
}

impl Logic for Pointer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, focus);
        if self.retire.val() {
            self.focus.d.next = self.above.val();
        } else if self.taken.val() {
            self.focus.d.next = self.index.val();
        } else {
            self.focus.d.next = self.focus.q.val();
        }
        self.target.next = self.focus.q.val();
    }
}

ports!(
    /// Works out how far each moving digit of a growth string may go.
    BoundPorts {
        clock: Tick,
        word: Bus<In>,
        moving: Wire<In>,
        bound: Bus<Out>,
        /// The bound is 1.
        tight: Bus<Out>,
    }
);

impl BoundPorts {
    pub fn new(moving: usize, bits: usize) -> Self {
        let (word, bound, tight) =
            (Bus::new(moving, bits), Bus::new(moving, bits), Bus::new(moving, bits.min(1)));
        Self { clock: Tick::default(), word, moving: Wire::new(moving), bound, tight }
    }
}

/// Moves the digit that focus pointer 0 names.
#[apply(module)]
pub(crate) struct FocusEngine {
    ports: EnginePorts,
    digits: Static<usize>,

    pointer: Vec<Pointer>,
    digit: Vec<Part<DigitPorts>>,
    bounds: Part<BoundPorts>,
    moving: Bus<Local>,
    retiring: Vec<Node>,
    /// The digit that the last step changed.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: FocusEngine);

impl FocusEngine {
    pub fn engine(
        ports: EnginePorts,
        focus: &Focus,
        digit: Vec<Part<DigitPorts>>,
        bounds: Option<Part<BoundPorts>>,
    ) -> Engine {
        let n = digit.len();
        Part::new(Self {
            ports,
            digits: Static(n),

            pointer: Pointer::all(focus, 0),
            digit,
            bounds: bounds.unwrap_or_else(|| Part::new(Vacant(BoundPorts::new(n, 0)))),
            moving: Bus::new(n, 1),
            retiring: several(n),
            moved: Reg::zero(n),
            ended: Flag::new(focus.0[0] == n),
        })
    }
}

impl Logic for FocusEngine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, bounds, moved, ended);
        for j in 0..self.digit.len() {
            self.moving[j].next = (self.pointer[0].target.val() == j).into();
            self.retiring[j].next = self.moving[j].val().any() && self.digit[j].finishing.val();
            self.pointer[j].clock.next = self.clock.val();
            self.pointer[j].retire.next = self.retiring[j].val();
            self.pointer[j].taken.next = j == 0 || self.retiring[j - 1].val();
            if j + 1 < self.digits.val() {
                self.pointer[j].above.next = self.pointer[j + 1].target.val();
            } else {
                self.pointer[j].above.next = self.digits.val().into();
            }
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.moving[j].val().any();
            self.digit[j].turn.next = self.retiring[j].val();
            self.word[j].next = self.digit[j].value.val();
            self.bounds.word[j].next = self.digit[j].value.val();
            self.digit[j].bound.next = self.bounds.bound[j].val();
            self.digit[j].tight.next = self.bounds.tight[j].val();
        }
        self.bounds.moving.next = self.moving.val();
        self.moved.d.next = self.moving.val();
        self.ended.d.next = self.retiring[0].val()
            && (self.digits.val() == 1 || self.pointer[1].target.val() == self.digits.val());
        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}
