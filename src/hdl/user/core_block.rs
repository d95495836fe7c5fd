//! A core as a block for a user's own rust-hdl design.

use rust_hdl::prelude::{Bit, Bits, Block, Probe, Verilog, Wrapper, simulate};

use crate::catalogue::{Core, Port};
use crate::circuit::cells::*;
use crate::circuit::stream::Circuit;
use crate::error::{Result, refuse};
use crate::interface::{Group, Role};

/// A core to put in a rust-hdl `LogicBlock`. `WORD` and `DIGITS` are the widths of `word` and
/// `changed`. It simulates as the circuit itself. A [`Design`](crate::Design) prints it as [`Core::verilog`]
/// does, and so does rust-hdl's `generate_verilog`, so give each instance its own name.
///
/// An input that the core does not have is left out of the design, and need not be driven. `LOADED` is
/// the width of the inputs of a programmable reflected core, `MASK` that of `mask`, and `TOTAL` that of `total`; these may be more than is needed.
///
/// ```
/// use loopless::{Code, Core, CoreBlock, Options};
/// use rust_hdl::prelude::*;
///
/// let core = Core::new(&Code::reflected(&[2; 4])?, &Options::default())?;
/// let mut block = CoreBlock::<4, 4>::new(&core)?;
/// for clock in 0..5 {
///     (block.rst.next, block.ready.next) = (clock == 0, true);
///     for level in [false, true] {
///         block.clk.next = level.into();
///         simulate(&mut block, 10);
///     }
/// }
/// assert_eq!(block.word.val(), 0b0010);
/// # Ok::<(), loopless::Error>(())
/// ```
pub struct CoreBlock<
    const WORD: usize,
    const DIGITS: usize,
    const LOADED: usize = 1,
    const MASK: usize = 1,
    const TOTAL: usize = 1,
> {
    /// The clock.
    pub clk: Signal<In, Clock>,
    /// The reset, of the core's kind: by default synchronous and active high.
    pub rst: Signal<In, Bit>,
    /// The word is taken on an edge where this and `valid` are high. A free-running core ignores it.
    pub ready: Signal<In, Bit>,
    /// With the `reversible` option: the next word is to be the one before.
    pub down: Signal<In, Bit>,
    /// With the `programmable` option: restarts the core with the inputs below.
    pub load: Signal<In, Bit>,
    /// For a programmable reflected core; [`Core::program`] gives this and the next two.
    pub radices: Signal<In, Bits<LOADED>>,
    /// Its first word.
    pub first_word: Signal<In, Bits<LOADED>>,
    /// Its number of words.
    pub count: Signal<In, Bits<LOADED>>,
    /// For programmable combinations, the things to choose from.
    pub n: Signal<In, Bits<17>>,
    /// How many are chosen.
    pub k: Signal<In, Bits<17>>,
    /// With the `total` option: on an edge in reset, writes `term` into the table.
    pub term_write: Signal<In, Bit>,
    /// The index of the digit whose term that is. Combinations have no such input.
    pub term_position: Signal<In, Bits<16>>,
    /// The digit's value that the term is for.
    pub term_value: Signal<In, Bits<16>>,
    /// The term.
    pub term: Signal<In, Bits<TOTAL>>,
    /// A word is on offer.
    pub valid: Signal<Out, Bit>,
    /// The word.
    pub word: Signal<Out, Bits<WORD>>,
    /// The digit that has just changed, or the two that have swapped.
    pub changed: Signal<Out, Bits<DIGITS>>,
    /// This is the final word.
    pub last: Signal<Out, Bit>,
    /// With the `delta` option, the index of the changed digit; otherwise 0.
    pub position: Signal<Out, Bits<16>>,
    /// With the `delta` option, its old value, zero-extended; otherwise 0.
    pub previous: Signal<Out, Bits<16>>,
    /// With the `delta` option, its new value, zero-extended; otherwise 0.
    pub current: Signal<Out, Bits<16>>,
    /// With the `outer` option, the index of the outer digit; otherwise 0.
    pub outer_position: Signal<Out, Bits<16>>,
    /// With the `outer` option, its value, zero-extended; otherwise 0.
    pub outer_current: Signal<Out, Bits<16>>,
    /// With the `mask` option, the chosen bits; otherwise 0.
    pub mask: Signal<Out, Bits<MASK>>,
    /// With the `total` option, the sum or XOR of the terms of the word's digits, zero-extended; otherwise 0.
    pub total: Signal<Out, Bits<TOTAL>>,
    /// With the `programmable` option, the load was out of range; otherwise low.
    pub error: Signal<Out, Bit>,
    ports: Vec<Port>,
    core: Core,
    circuit: Circuit,
}

impl<
    const WORD: usize,
    const DIGITS: usize,
    const LOADED: usize,
    const MASK: usize,
    const TOTAL: usize,
> CoreBlock<WORD, DIGITS, LOADED, MASK, TOTAL>
{
    /// Fails if the widths are not the core's, or the core has other ports than these.
    pub fn new(core: &Core) -> Result<Self> {
        Self::fitting(core, usize::eq)
    }

    /// The same for a core whose size is known only at run time. `word` and `changed` may be wider than
    /// the core's, and are then zero-extended.
    pub fn padded(core: &Core) -> Result<Self> {
        Self::fitting(core, usize::le)
    }

    fn fitting(core: &Core, fits: fn(&usize, &usize) -> bool) -> Result<Self> {
        let (word, digits) = (core.word_bits(), core.code.digits());
        let options = &core.options;
        if options.axis || options.lanes.is_some() {
            refuse!("a block has no ports for axis or lanes: drop them, or use the core's Verilog");
        }
        let ports = core.ports();
        let is_loaded =
            |port: &&Port| [Role::Radices, Role::FirstWord, Role::Count].contains(&port.role);
        let loaded = ports.iter().filter(is_loaded).map(|port| port.width).max().unwrap_or(1);
        let mask = core.mask_width().max(1);
        if loaded > LOADED || mask > MASK {
            refuse!(
                "the widths do not match the core: use CoreBlock<{word}, {digits}, {loaded}, {mask}>"
            );
        }
        if let Some(total) = options.total.filter(|&total| total > TOTAL) {
            refuse!(
                "the widths do not match the core: use CoreBlock<{word}, {digits}, {loaded}, {mask}, {total}>"
            );
        }
        if !(fits(&word, &WORD) && fits(&digits, &DIGITS)) {
            refuse!("the widths do not match the core: use CoreBlock<{word}, {digits}>");
        }
        Ok(Self {
            clk: Signal::default(),
            rst: Signal::default(),
            ready: Signal::default(),
            valid: Signal::default(),
            word: Signal::default(),
            changed: Signal::default(),
            last: Signal::default(),
            position: Signal::default(),
            previous: Signal::default(),
            current: Signal::default(),
            outer_position: Signal::default(),
            outer_current: Signal::default(),
            down: Signal::default(),
            load: Signal::default(),
            radices: Signal::default(),
            first_word: Signal::default(),
            count: Signal::default(),
            n: Signal::default(),
            k: Signal::default(),
            term_write: Signal::default(),
            term_position: Signal::default(),
            term_value: Signal::default(),
            term: Signal::default(),
            mask: Signal::default(),
            total: Signal::default(),
            error: Signal::default(),
            ports,
            core: core.clone(),
            circuit: core.circuit(),
        })
    }
}

/// A signal of any width.
trait Pin: Block {
    fn read(&self) -> Vector;
    fn write(&mut self, value: &Vector);
}

// rust-hdl gives each direction a `val` of its own.
macro_rules! impl_pin {
    ($($direction:ty),*) => {$(
        impl Pin for Signal<$direction, Bit> {
            fn read(&self) -> Vector {
                self.val().into()
            }

            fn write(&mut self, value: &Vector) {
                self.next = value.any();
            }
        }

        impl Pin for Signal<$direction, Clock> {
            fn read(&self) -> Vector {
                self.val().clk.into()
            }

            fn write(&mut self, value: &Vector) {
                self.next = value.any().into();
            }
        }

        impl<const N: usize> Pin for Signal<$direction, Bits<N>> {
            fn read(&self) -> Vector {
                Vector::from_bits((0..N).map(|i| self.val().get_bit(i)))
            }

            fn write(&mut self, value: &Vector) {
                let set = (0..N).filter(|&i| value.get_bit(i));
                self.next = set.fold(Bits::default(), |bits, i| bits.replace_bit(i, true));
            }
        }
    )*};
}

impl_pin!(In, Out);

macro_rules! pins {
    ($($role:ident: $field:ident),*) => {
        impl<const WORD: usize, const DIGITS: usize, const LOADED: usize, const MASK: usize, const TOTAL: usize>
            CoreBlock<WORD, DIGITS, LOADED, MASK, TOTAL>
        {
            fn pins(&self) -> impl Iterator<Item = (Role, &dyn Pin)> {
                [$((Role::$role, &self.$field as &dyn Pin)),*].into_iter()
            }

            fn pins_mut(&mut self) -> impl Iterator<Item = (Role, &mut dyn Pin)> {
                [$((Role::$role, &mut self.$field as &mut dyn Pin)),*].into_iter()
            }
        }
    };
}

pins! {
    Clk: clk, Rst: rst, Ready: ready, Down: down, Load: load, Radices: radices, FirstWord: first_word,
    Count: count, Things: n, Chosen: k, TermWrite: term_write, TermPosition: term_position,
    TermValue: term_value, Term: term, Valid: valid, Word: word, Changed: changed, Last: last,
    Position: position, Previous: previous, Current: current, OuterPosition: outer_position,
    OuterCurrent: outer_current, Mask: mask, Total: total, Error: error
}

impl<
    const WORD: usize,
    const DIGITS: usize,
    const LOADED: usize,
    const MASK: usize,
    const TOTAL: usize,
> Logic for CoreBlock<WORD, DIGITS, LOADED, MASK, TOTAL>
{
    fn update(&mut self) {
        if !self.pins().any(|(role, pin)| role.is_input() && pin.has_changed()) {
            return;
        }
        let face = self.core.face();
        let is_setting = |role: Role| role.group() == Group::Setting && face.has(role);
        let settings =
            Vec::from_iter(self.pins().filter(|it| is_setting(it.0)).map(|it| it.1.read()));
        let circuit = &mut self.circuit;
        (circuit.rst.next, circuit.ready.next) = (self.rst.val(), self.ready.read());
        (0..).zip(settings).for_each(|(k, value)| circuit.setting[k].next = value);
        if self.core.reset().is_async() && self.rst.val() != self.core.reset().is_low() {
            self.core.clear(circuit);
        }
        circuit.clk.next = self.clk.val();
        assert!(simulate(circuit, self.core.settling_passes()), "a core has no combinational loop");
        let roles = self.ports.iter().filter(|port| !port.is_input).map(|port| port.role);
        let mut outputs = Vec::from_iter(roles.zip(circuit.outputs())).into_iter().peekable();
        for (role, pin) in self.pins_mut() {
            outputs.next_if(|output| output.0 == role).inspect(|output| pin.write(&output.1));
        }
    }

    fn connect(&mut self) {
        self.pins_mut().filter(|it| !it.0.is_input()).for_each(|it| it.1.connect());
    }

    fn hdl(&self) -> Verilog {
        let (mut code, mut connections) = (String::new(), vec![]);
        for (role, pin) in self.pins() {
            let (own, room) = (role.name(), pin.read().width());
            let port = self.ports.iter().find(|port| port.role == role);
            let width = port.map_or(0, |port| port.width);
            let [used, rest] = match width {
                _ if width == 0 || width == room => [own.into(), own.into()],
                _ => [format!("{own}[{}:0]", width - 1), format!("{own}[{}:{width}]", room - 1)],
            };
            if !role.is_input() && width < room {
                code += &format!("assign {rest} = {}'d0;\n", room - width);
            }
            connections.extend(port.map(|port| format!(".{}({used})", port.name)));
        }
        code += &format!("{} core ({});", self.core.name, connections.join(", "));
        Verilog::Wrapper(Wrapper { code, cores: self.core.verilog() })
    }
}

impl<
    const WORD: usize,
    const DIGITS: usize,
    const LOADED: usize,
    const MASK: usize,
    const TOTAL: usize,
> Block for CoreBlock<WORD, DIGITS, LOADED, MASK, TOTAL>
{
    fn connect_all(&mut self) {
        self.connect();
        self.pins_mut().for_each(|it| it.1.connect_all());
    }

    fn update_all(&mut self) {
        self.update();
        self.pins_mut().for_each(|it| it.1.update_all());
    }

    fn has_changed(&self) -> bool {
        self.pins().any(|it| it.1.has_changed())
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        super::recording::announce(&self.core);
        probe.visit_start_scope(name, self);
        for (role, pin) in self.pins() {
            if role.group() != Group::Setting || self.core.face().has(role) {
                pin.accept(role.name(), probe);
            }
        }
        probe.visit_end_scope(name, self);
    }
}
