//! Waveforms of a rust-hdl circuit as a VCD file: its ports and its registers, under the
//! names that they have in the Verilog.

use std::io::{Result, Write};

use rust_hdl::prelude::{Atom, AtomKind, Block, Probe};
use vcd::{IdCode, TimescaleUnit, Value, Writer};

use crate::catalogue::Core;
use crate::circuit::cells::{Vector, atom_value};
use crate::verilog::identifier;

/// Half a period of the board's clock.
const NANOSECONDS_PER_SAMPLE: u64 = 5;

/// Collects what is traced, with the path of each item if `paths` is given.
#[derive(Default)]
struct Sampler {
    depth: usize,
    values: Vec<Vector>,
    scopes: Vec<String>,
    paths: Option<Vec<Vec<String>>>,
}

impl Probe for Sampler {
    fn visit_start_scope(&mut self, name: &str, _: &dyn Block) {
        self.depth += 1;
        self.scopes.extend(self.paths.is_some().then(|| identifier(name)));
    }

    fn visit_atom(&mut self, name: &str, atom: &dyn Atom) {
        let is_port = self.depth == 1
            && matches!(atom.kind(), AtomKind::InputParameter | AtomKind::OutputParameter);
        if is_port || name == "q" {
            self.values.push(atom_value(atom));
            if let Some(paths) = &mut self.paths {
                paths.push(
                    self.scopes.iter().cloned().chain(is_port.then(|| name.into())).collect(),
                );
            }
        }
    }

    fn visit_end_scope(&mut self, _: &str, _: &dyn Block) {
        self.depth -= 1;
        self.scopes.pop();
    }
}

pub(super) struct Waves<W: Write> {
    writer: Writer<W>,
    traces: Vec<(IdCode, Option<Vector>)>,
    time: u64,
}

impl<W: Write> Waves<W> {
    pub fn new(out: W, core: &Core, circuit: &dyn Block) -> Result<Self> {
        let mut sampler = Sampler { paths: Some(vec![]), ..Sampler::default() };
        circuit.accept(&core.name, &mut sampler);
        let (mut writer, mut traces, mut open) = (Writer::new(out), vec![], &[] as &[String]);
        writer.timescale(1, TimescaleUnit::NS)?;
        let (paths, renamed) = (sampler.paths.unwrap_or_default(), core.port_names());
        for (path, value) in paths.iter().zip(&sampler.values) {
            let (scopes, name) = (&path[..path.len() - 1], path[path.len() - 1].as_str());
            let shared = open.iter().zip(scopes).take_while(|(a, b)| a == b).count();
            open[shared..].iter().try_for_each(|_| writer.upscope())?;
            scopes[shared..].iter().try_for_each(|scope| writer.add_module(scope))?;
            traces.push((
                writer.add_wire(value.width() as u32, renamed.get(name).unwrap_or(&name))?,
                None,
            ));
            open = scopes;
        }
        open.iter().try_for_each(|_| writer.upscope())?;
        writer.enddefinitions()?;
        Ok(Self { writer, traces, time: 0 })
    }

    pub fn sample(&mut self, circuit: &dyn Block) -> Result<()> {
        let mut sampler = Sampler::default();
        circuit.accept("", &mut sampler);
        self.writer.timestamp(self.time)?;
        self.time += NANOSECONDS_PER_SAMPLE;
        for ((id, shown), value) in self.traces.iter_mut().zip(sampler.values) {
            if shown.as_ref() != Some(&value) {
                match &(0..value.width())
                    .rev()
                    .map(|i| value.get_bit(i).into())
                    .collect::<Vec<Value>>()[..]
                {
                    [bit] => self.writer.change_scalar(*id, *bit)?,
                    bits => self.writer.change_vector(*id, bits)?,
                }
                *shown = Some(value);
            }
        }
        Ok(())
    }
}
