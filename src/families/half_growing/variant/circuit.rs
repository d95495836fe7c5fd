//! The alternative half-growing order with a flat clock rate, from two digits up.
//!
//! A walker moves digits 0 and 1, one of them on every clock. The tokens of stage i are taken at most every
//! 2^i - 1 clocks, so a take climbs one stage a clock, and an offer falls as slowly.
//! The word follows the tokens three clocks later.

use num_bigint::BigUint;

use super::model::Stages;
use super::stage::Stage;
use super::walker::Walker;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::engine::warm_up::warmed;
use crate::circuit::stream::{Build, LayerKind, Trait, lemmas};
use crate::code::Code;

const LEAD: usize = 3;

pub(crate) const KIND: LayerKind = LayerKind::new(
    "tokens",
    lemmas!["src/families/half_growing/variant/lemmas.svh"],
    Build::Plain(engine),
)
.with(&[Trait::Announces], &[]);

fn engine(code: &Code, rank: &BigUint) -> Engine {
    let (model, n, bits) = (Stages::at(code.shape(), rank), code.digits(), code.digit_bits());
    let (stages, index_bits) = (&model.stages[..n - 1], Decoder::width(n + 1));
    let values = [model.first].into_iter().chain(stages.iter().map(|stage| stage.value));
    let chain = Chain {
        ports: EnginePorts::new(n, bits).announcing(),
        digits: Static(n),
        end_digit: Fixed::new(index_bits, n),
        max: Fixed::new(bits, code.highest()),
        stage: (2..n).map(|j| Stage::new(&stages[j - 1], j, bits, index_bits)).collect(),
        walker: Walker::new(&model, bits, index_bits),
        decoder: Decoder::new(n + 1),
        digit: values.map(|value| DelayedCounter::new(bits, value)).collect(),
        moving: Bus::new(n, 1),
        moved: Bus::new(n, 1),
        ended: Flag::new(false),
    };
    warmed(Part::new(chain), LEAD)
}

/// A stage for each slow digit, and a copy of the word that follows their tokens.
#[apply(module)]
struct Chain {
    ports: EnginePorts,
    digits: Static<usize>,
    end_digit: Fixed,
    max: Fixed,
    /// Element `i` is digit `i + 2`.
    stage: Vec<Stage>,
    walker: Walker,
    decoder: Decoder,
    digit: Vec<DelayedCounter>,
    moving: Bus<Local>,
    moved: Bus<Local>,
    /// This is the last word.
    ended: Flag,
}

has_ports!(EnginePorts: Chain);

impl Logic for Chain {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, walker, decoder, ended);
        for i in 0..self.stage.len() {
            self.stage[i].clock.next = self.clock.val();
            if i == 0 {
                self.stage[i].take.next = self.walker.take_above.val();
            } else {
                self.stage[i].take.next = self.stage[i - 1].take_above.val();
            }
            if i + 3 < self.digits.val() {
                self.stage[i].above_digit.next = self.stage[i + 1].digit.val();
                self.stage[i].above_kind.next = self.stage[i + 1].kind.val();
                self.stage[i].above_shell.next = self.stage[i + 1].shell.val();
            } else {
                self.stage[i].above_digit.next = self.end_digit.val();
                self.stage[i].above_kind.next = 0.into();
                self.stage[i].above_shell.next = self.max.val();
            }
        }
        if self.digits.val() == 2 {
            self.walker.above_digit.next = self.end_digit.val();
            self.walker.above_kind.next = 0.into();
            self.walker.above_shell.next = self.max.val();
        } else {
            self.walker.above_digit.next = self.stage[0].digit.val();
            self.walker.above_kind.next = self.stage[0].kind.val();
            self.walker.above_shell.next = self.stage[0].shell.val();
        }
        self.decoder.index.next = self.walker.digit.val();
        self.decoder.down.next = self.walker.down.val();
        for j in 0..self.digit.len() {
            self.digit[j].clock.next = self.clock.val();
            self.digit[j].moves.next = self.decoder.chosen.val().get_bit(j);
            self.digit[j].down.next = self.decoder.lowered.val().get_bit(j);
            self.word[j].next = self.digit[j].value.val();
            self.moving[j].next = self.digit[j].changing.val().into();
            self.moved[j].next = self.digit[j].changed.val().into();
        }
        self.ended.d.next = self.decoder.chosen.val().get_bit(self.digits.val());
        self.changing.next = self.moving.val();
        self.changed.next = self.moved.val();
        self.last.next = self.ended.q.val();
    }
}
