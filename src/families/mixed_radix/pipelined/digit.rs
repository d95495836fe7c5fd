//! A digit above digit 0, of up to 3 bits, whose logic is a few truth tables.
//!
//! A bit takes its next value straight from a table if that leaves an input for `moves`. Any other has
//! it ready in a register, for which there is time, as it never moves on two clocks in a row.

use super::sweeps::{Standing, Sweeps};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::width_of;
use crate::code::{Digit, bits_for};

/// The inputs of a chip's lookup table.
pub(super) const INPUTS: u32 = 4;

/// What a digit is built from.
pub(super) struct Shape<'a> {
    pub sweeps: &'a Sweeps,
    pub radix: u32,
    /// What the port shows for a value.
    pub coded: &'a dyn Fn(Digit) -> Digit,
    /// At reset. `turns` says that it has turned for its next sweep already.
    pub start: Standing,
    /// On the last word, if the first is to follow it.
    pub end: Option<Standing>,
    /// Only a slow digit has to tell when its sweep is over.
    pub is_slow: bool,
    /// The signals that `moves` is made of.
    pub move_inputs: u32,
}

/// One digit of the word.
#[apply(module)]
pub(super) struct TableDigit {
    pub clock: Tick,
    /// For the registers that no port shows.
    pub hidden: Tick,
    pub moves: Input,
    /// The step after the next starts a new sweep.
    pub turn: Input,
    /// This is the last word, and the first follows.
    pub wraps: Input,
    pub value: Wire<Out>,
    pub at_end: Wire<Out>,
    is_modular: Static<bool>,
    /// The bits of the value, and the direction, that differ between the last word and the first.
    wrap_value: Fixed,
    wrap_sweep: Fixed,
    /// The digit, as the port shows it.
    shown: Reg,
    /// The high bits of its next value.
    prepared: Reg,
    /// The sweep in which it moves next is an odd one.
    is_odd: Reg,
    /// Its moves in this sweep, or 0 after the last.
    made: Reg,
    /// It has not yet moved in this sweep.
    is_fresh: Reg,
    state: Bus<Local>,
    progress: Bus<Local>,
    following: Truth,
    more: Truth,
    is_over: Truth,
    parts: Bus<Local>,
    moved: Bus<Local>,
    stepped: Wire<Local>,
}

impl Shape<'_> {
    pub fn top(&self) -> Digit {
        self.radix as Digit - 1
    }

    /// The bits of the port that change when the first word follows the last.
    pub fn wrap_value(&self) -> Digit {
        self.end.map_or(0, |end| (self.coded)(end.value) ^ (self.coded)(0))
    }

    /// The states {is_odd, value} of a digit that sweeps to and fro, each with the value after it, if any.
    pub fn states(&self) -> Vec<(usize, Option<usize>)> {
        let (top, coded) = (self.top(), |value| (self.coded)(value) as usize);
        let Some(value) = self.sweeps.value else {
            return (0..=top).map(|it| (coded(it), Some(coded((it + 1) % (top + 1))))).collect();
        };
        let state = |(is_odd, moves): (bool, Digit)| {
            let index = usize::from(is_odd) << width_of(top) | coded(value(top, is_odd, moves));
            (index, (moves < top).then(|| coded(value(top, is_odd, moves + 1))))
        };
        [false, true]
            .into_iter()
            .flat_map(|is_odd| (0..=top).map(move |it| (is_odd, it)))
            .map(state)
            .collect()
    }
}

impl TableDigit {
    pub fn new(shape: &Shape) -> Self {
        let Shape { sweeps, coded, start, end, is_slow, move_inputs, .. } = *shape;
        let (top, states, is_modular) = (shape.top(), shape.states(), sweeps.value.is_none());
        let (bits, odd_bits) = (width_of(top), usize::from(!is_modular));
        let state = |index: usize| states.iter().find(|state| state.0 == index);
        let (following, wrap_value) = (|index: usize| state(index)?.1, shape.wrap_value());
        let is_direct = |&bit: &usize| {
            let inputs = Truth::inputs(bits + odd_bits, |index| Some(following(index)? >> bit & 1));
            INPUTS
                >= (inputs | 1 << bit).count_ones() + (wrap_value >> bit & 1) as u32 + move_inputs
        };
        let direct = (0..bits).take_while(is_direct).count();
        let shown = coded(start.value) as usize;
        let prepared =
            following(usize::from(start.is_odd && !is_modular) << bits | shown).unwrap_or(0);
        let counts = is_modular && is_slow;
        let (made_bits, moves) =
            (if counts && top > 1 { bits_for(top as u64 - 1) } else { 0 }, top as usize);
        let progress = if is_modular { [made_bits, counts.into()] } else { [bits, 1] };
        let is_over = |index: usize| match is_modular {
            true => Some(usize::from(index == 0)),
            false => state(index).map(|state| state.1.is_none().into()),
        };
        let wraps_sweep = !is_modular && end.is_some_and(|end| !end.is_odd);
        Self {
            clock: Tick::default(),
            hidden: Tick::default(),
            moves: Input::default(),
            turn: Input::default(),
            wraps: Input::default(),
            value: Wire::new(bits),
            at_end: Wire::new(is_slow.into()),
            is_modular: Static(is_modular),
            wrap_value: Fixed::new(if wrap_value == 0 { 0 } else { bits }, wrap_value),
            wrap_sweep: Fixed::new(wraps_sweep.into(), wraps_sweep),
            shown: Reg::number(bits, shown),
            prepared: Reg::number(bits - direct, prepared >> direct),
            is_odd: Reg::number(odd_bits, !is_modular && start.is_odd != start.turns),
            made: Reg::number(
                made_bits,
                if made_bits > 0 { start.moves as usize % moves } else { 0 },
            ),
            is_fresh: Reg::number(counts.into(), counts && (start.moves == 0 || start.turns)),
            state: Bus::packed([bits, odd_bits]),
            progress: Bus::packed(progress),
            following: Truth::new(bits + odd_bits, bits, following),
            more: Truth::new(made_bits, made_bits, |it| (it < moves).then_some((it + 1) % moves)),
            is_over: Truth::new(progress.iter().sum(), is_slow.into(), is_over),
            parts: Bus::packed([direct, bits - direct]).split(),
            moved: Bus::packed([direct, bits - direct]),
            stepped: Wire::new(bits),
        }
    }
}

impl Logic for TableDigit {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, shown);
        clock!(self, hidden, prepared, is_odd, made, is_fresh);
        self.state[0].next = self.shown.q.val();
        self.state[1].next = self.is_odd.q.val();
        self.is_odd.d.next = self.is_odd.q.val()
            ^ (self.turn.val() ^ (self.wrap_sweep.val().any() && self.wraps.val())).into();
        self.following.index.next = self.state.val();
        self.parts.next = self.following.value.val();
        self.prepared.d.next = self.parts[1].val();
        self.moved[0].next = self.parts[0].val();
        self.moved[1].next = self.prepared.q.val();
        if self.moves.val() {
            self.stepped.next = self.moved.val();
        } else {
            self.stepped.next = self.shown.q.val();
        }
        self.shown.d.next = self.stepped.val() ^ (self.wrap_value.val() & self.wraps.val());
        self.value.next = self.shown.q.val();

        self.more.index.next = self.made.q.val();
        if self.moves.val() {
            self.made.d.next = self.more.value.val();
        } else {
            self.made.d.next = self.made.q.val();
        }
        self.is_fresh.d.next =
            (self.is_fresh.q.val() & !self.moves.val()) | self.turn.val().to_bits();
        if self.is_modular.val() {
            self.progress[0].next = self.made.q.val();
            self.progress[1].next = self.is_fresh.q.val();
        } else {
            self.progress[0].next = self.shown.q.val();
            self.progress[1].next = self.is_odd.q.val();
        }
        self.is_over.index.next = self.progress.val();
        self.at_end.next = self.is_over.value.val();
    }
}
