//! Digit 0, which moves on nearly every clock. So it is worked out one word ahead, and the port copies that.

use super::digit::Shape;
use super::sweeps::Standing;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::code::Digit;

/// The fastest digit.
#[apply(module)]
pub(super) struct FirstDigit {
    pub clock: Tick,
    pub hidden: Tick,
    pub holds: Input,
    /// Its moves in the next word's sweep, if the digit sweeps to and fro. Otherwise, that the step after the next carries.
    pub guide: Wire<In>,
    /// The step after that carries.
    pub turn: Input,
    /// The next word is the last; the word after it is.
    pub ending: Input,
    pub nearly: Input,
    pub value: Wire<Out>,
    is_modular: Static<bool>,
    /// The bits of the value, and the direction, that differ between the last word and the first.
    wrap_value: Fixed,
    wrap_sweep: Fixed,
    /// The digit, as the port shows it.
    shown: Reg,
    /// Its value in the next word.
    ahead: Reg,
    /// The word after that is in an odd sweep.
    is_odd: Reg,
    state: Bus<Local>,
    following: Truth,
}

impl FirstDigit {
    /// `later` is the digit in the two words after the first.
    pub fn new(shape: &Shape, later: [Standing; 2]) -> Self {
        let Shape { sweeps, coded, start, end, .. } = *shape;
        let (top, is_modular) = (shape.top(), sweeps.value.is_none());
        let (bits, states) = (width_of(top), shape.states());
        let following = |index: usize| {
            let (low, flag) = (index % (1 << bits), index >> bits == 1);
            let Some(value) = sweeps.value else {
                return states
                    .iter()
                    .find(|state| state.0 == low)?
                    .1
                    .map(|it| if flag { low } else { it });
            };
            let moves = (low as Digit + 1) % (top + 1);
            (low as Digit <= top).then(|| coded(value(top, flag, moves)) as usize)
        };
        let wrap_value = if is_modular { shape.wrap_value() } else { 0 };
        let wraps_sweep = !is_modular && end.is_some_and(|end| !end.is_odd);
        Self {
            clock: Tick::default(),
            hidden: Tick::default(),
            holds: Input::default(),
            guide: Wire::new(if is_modular { 1 } else { bits }),
            turn: Input::default(),
            ending: Input::default(),
            nearly: Input::default(),
            value: Wire::new(bits),
            is_modular: Static(is_modular),
            wrap_value: Fixed::new(if wrap_value == 0 { 0 } else { bits }, wrap_value),
            wrap_sweep: Fixed::new(wraps_sweep.into(), wraps_sweep),
            shown: Reg::number(bits, coded(start.value)),
            ahead: Reg::number(bits, coded(later[0].value)),
            is_odd: Reg::number((!is_modular).into(), !is_modular && later[1].is_odd),
            state: Bus::packed([bits, 1]),
            following: Truth::new(bits + 1, bits, following),
        }
    }
}

impl Logic for FirstDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, shown);
        clock!(self, hidden, ahead, is_odd);
        if self.is_modular.val() {
            self.state[0].next = self.ahead.q.val();
            self.state[1].next = self.guide.val();
        } else {
            self.state[0].next = self.guide.val();
            self.state[1].next = self.is_odd.q.val();
        }
        self.following.index.next = self.state.val();
        self.ahead.d.next =
            self.following.value.val() ^ (self.wrap_value.val() & self.ending.val());
        self.is_odd.d.next = self.is_odd.q.val()
            ^ (self.turn.val() ^ (self.wrap_sweep.val().any() && self.nearly.val())).into();
        if self.holds.val() {
            self.shown.d.next = self.shown.q.val();
        } else {
            self.shown.d.next = self.ahead.q.val();
        }
        self.value.next = self.shown.q.val();
    }
}
