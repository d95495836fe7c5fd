//! The handshake with an output stage, in which `ready` itself is the clock enable.
//!
//! A LUT between `ready` and every flip-flop of a core is a long path on a chip that has no global
//! buffer for enables. Here only the output stage knows whether a word is on offer. The stream behind it starts at the
//! second word, is held in reset until `valid` rises, and runs on after the last word is taken.
//!
//! ```text
//! rst       1 0 0 0 0 0 0
//! ready     . 1 1 0 1 1 1
//! valid     . 0 1 1 1 1 0
//! word      . A A B B C C
//! stream    . . B C C . .
//! stopped   . 1 0 0 0 1 1
//! ```

use super::ports::{Circuit, CorePorts};
use super::source::Source;
use crate::circuit::cells::*;
use crate::circuit::engine::ports::Engine;
use crate::circuit::engine::warm_up::{advanced, tick};

/// `word`, `changed`, `last` and the extra outputs.
fn outputs(engine: &Engine) -> Vec<Vector> {
    let always = [engine.word.val(), engine.changed.val(), engine.last.val().into()];
    always.into_iter().chain(engine.extra.iter().map(|(_, port)| port.val())).collect()
}

/// With digits of one bit, the stage finds `changed` from two words, and the engine's own registers for it are dropped.
fn compares_words(engine: &Engine) -> bool {
    engine.word.width() == engine.changed.val().width()
}

/// Whether an output stage would show on every clock what `source` does, for at most 3 more flip-flops in 8.
pub(crate) fn suits_a_stage(mut source: Source) -> bool {
    let (engine, mut own) = (&source.engine, 0);
    engine.block().registers(&mut vec![], &mut |_, value, _| own += value.width());
    let dropped = if compares_words(engine) { engine.word.width() } else { 0 };
    let added = outputs(engine).iter().map(Vector::width).sum::<usize>() - dropped;
    if engine.setting.len() > 0 || 8 * added > 3 * own {
        return false;
    }
    // While it fills, it has to show what the stage will.
    tick(&mut source.engine, true);
    let first = outputs(&source.engine);
    (0..source.lead).all(|_| {
        tick(&mut source.engine, false);
        outputs(&source.engine) == first
    })
}

/// `whole` gives all the words, and `rest` those from the second on.
pub(crate) fn staged(mut whole: Source, rest: Source, latency: usize) -> Circuit {
    tick(&mut whole.engine, true);
    (0..whole.lead).for_each(|_| tick(&mut whole.engine, false));
    let first = outputs(&whole.engine);
    tick(&mut whole.engine, false);
    let engine = advanced(rest.engine, rest.lead);
    let mut held = first.into_iter().zip(outputs(&whole.engine)).zip(outputs(&engine)).map(
        |((first, second), shown)| OutputRegister {
            clock: Tick::default(),
            stopped: Input::default(),
            starting: Input::default(),
            given: Wire::new(first.width()),
            value: Wire::new(first.width()),
            first_step: Fixed(second ^ shown),
            shown: Reg::new(first),
        },
    );
    let mut next = || held.next().expect("each output has a register");
    let (word_held, changed_held, last_held) = (next(), next(), next());
    let extra_held =
        engine.extra.iter().map(|(name, _)| (format!("{name}_held"), next())).collect();
    Part::new(Staged {
        ports: CorePorts {
            ready: Wire::new(1),
            valid: Bus::whole(1),
            word: Bus::whole(engine.word.width()),
            changed: Bus::whole(engine.changed.val().width()),
            last: Bus::whole(1),
            extra: engine.extra.map("", |bus| Bus::whole(bus.width())),
            ..CorePorts::default()
        },
        control: Timing::default(),
        stage: Timing { resets_first: true, ..Timing::default() },
        source: Timing { resets_first: true, ..Timing::default() },
        compares_words: Static(compares_words(&engine)),
        engine,
        word_held,
        changed_held,
        last_held,
        extra_held,
        waiting: Reg::new(!Vector::zero(latency)),
        offering: Flag::new(false),
        stopped: Flag::new(true),
        starting: Flag::new(true),
        rises: CutNode::default(),
    })
}

/// One output, which follows the stream unless that is stopped.
#[apply(module)]
struct OutputRegister {
    clock: Tick,
    stopped: Input,
    starting: Input,
    given: Wire<In>,
    value: Wire<Out>,
    /// What the stream does not report, since it starts after the first step.
    first_step: Fixed,
    /// The output.
    shown: Reg,
}

impl Logic for OutputRegister {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, shown);
        if !self.stopped.val() {
            self.shown.d.next = self.given.val() | (self.first_step.val() & self.starting.val());
        }
        self.value.next = self.shown.q.val();
    }
}

/// Offers the word in an output stage, while the engine has the next one and is enabled by `ready` itself.
#[apply(module)]
struct Staged {
    ports: CorePorts,
    control: Timing,
    stage: Timing,
    source: Timing,
    compares_words: Static<bool>,
    engine: Engine,
    word_held: OutputRegister,
    changed_held: OutputRegister,
    last_held: OutputRegister,
    extra_held: Named<OutputRegister>,
    /// A 1 for each clock until `valid` rises.
    waiting: Reg,
    /// A word is on offer.
    offering: Flag,
    /// The outputs hold, since the first word is not on offer yet, or the last has come.
    stopped: Flag,
    /// The first word has not been taken.
    starting: Flag,
    /// `valid` rises on the next edge.
    rises: CutNode,
}

has_ports!(CorePorts: Staged);

impl Logic for Staged {
    #[hdl_gen]
    fn update(&mut self) {
        self.control.clk.next = self.clk.val();
        self.control.rst.next = self.rst.val();
        self.control.enable.next = true;
        self.stage.clk.next = self.clk.val();
        self.stage.rst.next = self.rst.val();
        self.stage.enable.next = self.ready.val().any();
        self.source.clk.next = self.clk.val();
        self.source.rst.next = self.waiting.q.val().get_bit(0);
        self.source.enable.next = self.ready.val().any();
        clock!(self, control, waiting, offering, stopped);
        clock!(self, stage, word_held, changed_held, last_held, starting);
        clock!(self, source, engine);
        self.waiting.d.next = self.waiting.q.val() >> 1;
        self.rises.next =
            self.waiting.q.val().get_bit(0) && !(self.waiting.q.val() >> 1).get_bit(0);
        self.stopped.d.next = !self.rises.val()
            && (self.stopped.q.val() || (self.ready.val().any() && self.engine.last.val()));
        self.offering.d.next = self.rises.val()
            || (self.offering.q.val() && !(self.ready.val().any() && self.stopped.q.val()));
        self.starting.d.next = self.stopped.q.val();

        self.word_held.stopped.next = self.stopped.q.val();
        self.word_held.starting.next = false;
        self.word_held.given.next = self.engine.word.val();
        self.changed_held.stopped.next = self.stopped.q.val();
        if self.compares_words.val() {
            self.changed_held.starting.next = false;
            self.changed_held.given.next = self.engine.word.val() ^ self.word_held.value.val();
        } else {
            self.changed_held.starting.next = self.starting.q.val();
            self.changed_held.given.next = self.engine.changed.val();
        }
        self.last_held.stopped.next = self.stopped.q.val();
        self.last_held.starting.next = false;
        self.last_held.given.next = self.engine.last.val().into();
        self.valid.next = self.offering.q.val().into();
        self.word.next = self.word_held.value.val();
        self.changed.next = self.changed_held.value.val();
        self.last.next = self.last_held.value.val();
        for k in 0..self.extra.len() {
            self.extra_held[k].clock.next = self.stage.val();
            self.extra_held[k].stopped.next = self.stopped.q.val();
            self.extra_held[k].starting.next = self.starting.q.val();
            self.extra_held[k].given.next = self.engine.extra[k].val();
            self.extra[k].next = self.extra_held[k].value.val();
        }
    }
}
