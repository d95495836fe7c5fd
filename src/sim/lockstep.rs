//! The rust-hdl circuit, clock by clock against the model.

use std::io::Write;

use rust_hdl::prelude::simulate;

use super::checker::{Checker, Tested};
use super::decoding::Decoding;
use super::stimulus::{Drive, Trial, drive};
use super::waves::Waves;
use crate::catalogue::Core;
use crate::circuit::cells::Vector;
use crate::circuit::ranking::Ranking;
use crate::circuit::stream::Circuit;
use crate::error::{Result, fail};

/// Applies `inputs` and one rising edge. `watch` sees the circuit just before the edge and after it.
pub(crate) fn clock(
    core: &Core,
    circuit: &mut Circuit,
    inputs: &Drive,
    mut watch: impl FnMut(&Circuit, bool) -> Result<()>,
) -> Result<()> {
    let mut values = inputs.inputs(core).into_iter();
    circuit.rst.next = values.next().is_some_and(|rst| rst.any());
    if !core.options.free_running {
        circuit.ready.next = values.next().unwrap_or_default();
    }
    values.enumerate().for_each(|(k, value)| circuit.setting[k].next = value);
    if inputs.rst && core.reset().is_async() {
        core.clear(circuit);
    }
    for high in [false, true] {
        circuit.clk.next = high.into();
        if !simulate(circuit, core.settling_passes()) {
            fail!("the circuit does not settle: it has a combinational loop");
        }
        watch(circuit, high)?;
    }
    Ok(())
}

/// What `decoder` makes of each lane's word.
fn decoded(core: &Core, decoder: &mut Ranking, words: &Vector) -> Vector {
    let rank = |lane| {
        decoder.word.next = words.slice(lane * core.word_bits(), core.word_bits());
        assert!(simulate(decoder, core.settling_passes()), "a decoder has no loop");
        // A word that it does not know gets a wrong rank.
        if decoder.known.val().all() { decoder.rank.val() } else { !decoder.rank.val() }
    };
    Vector::join((0..core.ranges.len()).map(rank).collect())
}

/// Checks `circuit` as the core `core`, and writes its waveforms to `vcd`.
pub(crate) fn run_circuit(
    core: &Core,
    mut circuit: Circuit,
    trial: Trial,
    vcd: Option<&mut dyn Write>,
) -> Result<Tested> {
    core.decoder(true).map_or(Ok(()), |it| Decoding::new(it, trial).run_circuit())?;
    let (joined, mut decoder) = (core.with_rank("").0, core.decoder(false).map(|it| it.circuit()));
    let mut checker = Checker::new(&joined);
    let mut waves = vcd.map(|vcd| Waves::new(vcd, core, &circuit)).transpose()?;
    drive(core, trial, |inputs| {
        clock(core, &mut circuit, &inputs, |circuit, high| {
            if let Some(waves) = &mut waves {
                waves.sample(circuit)?;
            }
            if high {
                return Ok(());
            }
            let mut seen = circuit.outputs();
            let ranks = decoder.as_mut().map(|decoder| decoded(core, decoder, &seen[1]));
            seen.extend(ranks);
            checker.check(&inputs, &seen)
        })
    })?;
    checker.finish()
}
