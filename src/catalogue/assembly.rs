//! A core's circuit, built as its plans say.

use rayon::prelude::*;
use rust_hdl::prelude::simulate;

use super::core::Core;
use super::plan::wrapped;
use crate::circuit::engine::ports::Engine;

use crate::circuit::stream::{self, Brief, Circuit, Plan, Request};

impl Core {
    /// One for each lane.
    pub(crate) fn plans(&self) -> Vec<Plan> {
        (0..self.ranges.len()).into_par_iter().map(|lane| self.plan(lane)).collect()
    }

    pub(crate) fn circuit(&self) -> Circuit {
        self.circuit_of(&self.plans())
    }

    pub(crate) fn circuit_of(&self, plans: &[Plan]) -> Circuit {
        let lane = |(lane, plan)| self.lane(&self.brief(lane), plan);
        let mut lanes: Vec<_> = plans.par_iter().enumerate().map(lane).collect();
        let core =
            if self.options.lanes.is_some() { stream::lanes(lanes) } else { lanes.remove(0) };
        match (self.options.axis, self.reset().is_low()) {
            (true, _) => stream::axis(core),
            (false, true) => stream::low_reset(core),
            (false, false) => core,
        }
    }

    fn lane(&self, brief: &Brief, plan: &Plan) -> Circuit {
        if plan.has_stage {
            let rest = plan.build(&Brief { rank: &(brief.rank + 1u8), ..*brief });
            return stream::staged(self.stream_plan(brief).build(brief), rest, plan.latency());
        }
        let core = stream::handshake(brief, plan);
        if self.options.programmable { stream::loader(core) } else { core }
    }

    /// The first lane's words with no handshake: one on each clock from the end of the reset.
    pub(crate) fn bare(&self) -> Engine {
        let brief = Brief { request: Request::PLAIN, ..self.brief(0) };
        wrapped(self.algorithm.plan(&brief), &brief).build(&brief).engine
    }

    /// Acts out an asynchronous reset, which is on the circuit's port: it does at once what an edge would do.
    pub(crate) fn clear(&self, circuit: &mut Circuit) {
        for high in [false, true] {
            circuit.clk.next = high.into();
            assert!(simulate(circuit, self.settling_passes()), "a core has no combinational loop");
        }
    }
}
