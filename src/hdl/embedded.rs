//! A core as a block for a user's own rust-hdl design.

use rust_hdl::prelude::{Bit, Bits, LogicBlock, Verilog, Wrapper, block, probe, simulate};

use super::ports::Port;
use crate::catalogue::Core;
use crate::circuit::cells::*;
use crate::circuit::stream::{Circuit, STEP_PORTS};
use crate::error::{Result, refuse};

/// A core to put in a rust-hdl `LogicBlock`. `WORD` and `DIGITS` are the widths of `word` and
/// `changed`. It simulates as the circuit itself, and rust-hdl's `generate_verilog` prints it
/// as [`Core::verilog`] does, so give each instance its own name.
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
#[derive(LogicBlock)]
pub struct CoreBlock<const WORD: usize, const DIGITS: usize> {
    /// The clock.
    pub clk: Signal<In, Clock>,
    /// Synchronous reset, active high.
    pub rst: Signal<In, Bit>,
    /// The word is taken on an edge where this and `valid` are high. A free-running core ignores it.
    pub ready: Signal<In, Bit>,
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
    _core: Core,
    _circuit: Circuit,
}

fn to_bits<const N: usize>(vector: &Vector) -> Bits<N> {
    (0..N).filter(|&i| vector.get_bit(i)).fold(Bits::default(), |bits, i| bits.replace_bit(i, true))
}

impl<const WORD: usize, const DIGITS: usize> CoreBlock<WORD, DIGITS> {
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
        if options.axis || options.programmable || options.mask || options.lanes.is_some() {
            refuse!(
                "a block has no ports for axis, programmable, mask or lanes: drop them, or use the core's Verilog"
            );
        }
        if !(fits(&word, &WORD) && fits(&digits, &DIGITS)) {
            refuse!("the widths do not match {}: use CoreBlock<{word}, {digits}>", core.code);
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
            _core: core.clone(),
            _circuit: core.circuit(),
        })
    }
}

impl<const WORD: usize, const DIGITS: usize> Logic for CoreBlock<WORD, DIGITS> {
    fn update(&mut self) {
        if !(self.clk.changed || self.rst.changed || self.ready.changed) {
            return;
        }
        let circuit = &mut self._circuit;
        (circuit.clk.next, circuit.rst.next) = (self.clk.val(), self.rst.val());
        circuit.ready.next = self.ready.val().into();
        assert!(
            simulate(circuit, self._core.settling_passes()),
            "a core has no combinational loop"
        );
        (self.valid.next, self.last.next) = (circuit.valid.val().any(), circuit.last.val().any());
        (self.word.next, self.changed.next) =
            (to_bits(&circuit.word.val()), to_bits(&circuit.changed.val()));
        let ports = [
            &mut self.position,
            &mut self.previous,
            &mut self.current,
            &mut self.outer_position,
            &mut self.outer_current,
        ];
        for (port, (_, extra)) in ports.into_iter().zip(circuit.extra.iter()) {
            port.next = to_bits(&extra.val());
        }
    }

    fn connect(&mut self) {
        [&mut self.valid, &mut self.last].into_iter().for_each(Logic::connect);
        [
            &mut self.position,
            &mut self.previous,
            &mut self.current,
            &mut self.outer_position,
            &mut self.outer_current,
        ]
        .into_iter()
        .for_each(Logic::connect);
        self.word.connect();
        self.changed.connect();
    }

    fn hdl(&self) -> Verilog {
        let buses = Vec::from_iter(
            [("word", WORD), ("changed", DIGITS)]
                .into_iter()
                .chain(STEP_PORTS.map(|name| (name, 16))),
        );
        let (mut code, ports) = (String::new(), self._core.ports());
        for &(name, room) in &buses {
            let width = ports.iter().find(|port| port.name == name).map_or(0, |port| port.width);
            if width < room {
                code += &format!("assign {name}[{}:{width}] = {}'d0;\n", room - 1, room - width);
            }
        }
        let connect =
            |port: &Port| match buses.iter().find(|bus| bus.0 == port.name && bus.1 > port.width) {
                Some((name, _)) => format!(".{name}({name}[{}:0])", port.width - 1),
                None => format!(".{0}({0})", port.name),
            };
        let connections: Vec<String> = ports.iter().map(connect).collect();
        code += &format!("{} core ({});", self._core.name, connections.join(", "));
        Verilog::Wrapper(Wrapper { code, cores: self._core.verilog() })
    }
}
