//! Which circuit a core gets. `docs/pipelines.md` has the table of engines.

use super::core::Core;
use crate::circuit::engine::ports::SingleWord;
use crate::circuit::stream::{
    self, Brief, Build, Enable, Enables, LayerKind, Plan, Request, Trait,
};
use crate::code::Code;
use crate::families::hardware::Engines;
use crate::families::{COUNTING, descriptor::Algorithm};

const SINGLE_WORD: LayerKind =
    LayerKind::new("single-word", &[], Build::Plain(|code, _| SingleWord::engine(code)))
        .with(&[Trait::TakesRadix1], &[]);

impl Core {
    /// How a lane is built.
    pub(crate) fn plan(&self, lane: usize) -> Plan {
        let whole = self.stream_plan(&self.brief(lane));
        let (Brief { rank, limit, options, .. }, tuning) = (self.brief(lane), self.device.tuning);
        let is_wanted = tuning.has_output_stage && self.algorithm.circuit.gains_by_a_stage;
        let is_plain =
            !options.free_running && !options.wrap && limit.is_none() && options.total.is_none();
        let suits = |brief: &Brief, plan: &Plan| {
            let can_start = plan.lead() == 0 || plan.has(Trait::Advances);
            can_start && !plan.is_enabled_early() && stream::suits_a_stage(plan.build(brief))
        };
        if is_wanted
            && is_plain
            && self.words(lane) > 1u8.into()
            && suits(&self.brief(lane), &whole)
        {
            // An engine's form may depend on its first word.
            let second = Brief { rank: &(rank + 1u8), ..self.brief(lane) };
            let rest = self.stream_plan(&second);
            if suits(&second, &rest) {
                return Plan { has_stage: true, ..rest };
            }
        }
        whole
    }

    pub(crate) fn brief(&self, lane: usize) -> Brief<'_> {
        let (options, tuning) = (&self.options, self.device.tuning);
        let (rank, limit) = (&self.ranges[lane].0, self.limit(lane));
        let wraps = options.wrap && limit.is_none() && rank.bits() == 0;
        let is_bare = limit.is_none()
            && !(options.wrap || options.reports() || options.gray || options.free_running);
        let request = Request {
            enables: Enables::of([
                // A chip whose flip-flops reset first does better with one of the next two.
                (Enable::Stopping, is_bare && !tuning.resets_first),
                (Enable::Split, is_bare && tuning.enables_early),
                (
                    Enable::Early,
                    limit.is_none() && options.wrap == wraps && options.total.is_none(),
                ),
                (Enable::Holding, limit.is_none() && !options.reports()),
            ]),
            lead_in: options.free_running && !options.wrap && options.total.is_none(),
            wraps,
            encodes: options.gray,
            reports: options.reports(),
        };
        let (code, encoding, resets_first) = (&self.code, &self.encoding, tuning.resets_first);
        Brief { code, rank, limit, options, encoding, resets_first, request }
    }

    /// The engine that the code's family chooses, in its wrappers.
    pub(crate) fn stream_plan(&self, brief: &Brief) -> Plan {
        let own = |request| self.algorithm.plan(&Brief { request, ..*brief });
        let plan = (self.code.descriptor().hardware.plan)(brief, self.algorithm.name, &own);
        wrapped(announced(plan, brief), brief)
    }
}

/// The smaller circuit for `--delta`, where it fits.
pub(crate) fn announced(plan: Plan, Brief { code, options, .. }: &Brief) -> Plan {
    // The other wrappers either restart the engine or have registers to share with `compared`.
    let is_alone = options.reports() && !(options.wrap || options.gray || options.mask);
    let announces = plan.has(Trait::Announces) && plan.wrappers.is_empty() && !plan.is_spread(code);
    match stream::announced(code).filter(|_| is_alone && (announces || code.swaps())) {
        Some(wrapper) => plan.within(wrapper),
        None => plan,
    }
}

/// Adds a wrapper for each option whose job is not done yet.
pub(crate) fn wrapped(mut plan: Plan, brief: &Brief) -> Plan {
    let Brief { code, options, encoding, request, .. } = brief;
    if let Some(words) = brief.limit {
        let counter = (COUNTING.layer)(&plan.engine.kind, &(words + plan.lead()));
        plan.wrappers.push(counter);
    }
    if options.wrap && !(request.wraps && plan.has(Trait::Wraps)) {
        plan.wrappers.push(stream::WRAP.layer(0, &[]));
    }
    if plan.has(Trait::Marks) {
        plan.wrappers.push(stream::MARKS_REGISTERED.layer(1, &[]));
    }
    if (options.reports() || options.mask) && !plan.has(Trait::Reports) {
        plan.wrappers.push(stream::compared(code));
    }
    plan.wrappers.extend(options.mask.then(stream::mask));
    let is_encoded = request.encodes && plan.has(Trait::Encodes) && !plan.is_spread(code);
    // One bit is its own Gray code.
    if options.gray && encoding.bits > 1 && !is_encoded {
        plan.wrappers.push(stream::GRAY.layer(0, &[]));
    }
    if plan.wrappers.last().is_some_and(|it| it.kind.has(Trait::EndsInLogic)) {
        plan.wrappers.push(stream::REGISTERED.layer(1, &[]));
    }
    match options.total {
        Some(width) => stream::with_total(plan, brief, width),
        None => plan,
    }
}

impl Algorithm {
    /// Its own engine, for the digits that move.
    pub fn plan(&self, brief: &Brief) -> Plan {
        if brief.code.highest() == 0 {
            return SINGLE_WORD.plan(&[]);
        }
        let (dense, mut request) = (brief.code.dense().0, brief.request);
        if dense.digits() < brief.code.digits() {
            // What spreads the digits out passes on neither an early enable nor a coded digit.
            request = request.barring(&[Enable::Split, Enable::Early]);
            request.encodes = false;
        }
        match self.circuit.engines {
            Engines::Several(choose) => choose(&Brief { code: &dense, request, ..*brief }),
            Engines::One(kind) => self.named(kind).plan(&[]),
        }
    }

    fn named(&self, kind: LayerKind) -> LayerKind {
        LayerKind { name: self.name, ..kind }
    }
}

impl Code {
    /// Every kind of engine and wrapper that one of its cores can have.
    pub(crate) fn kinds(&self) -> Vec<LayerKind> {
        let descriptor = self.descriptor();
        let plain = descriptor.algorithms.iter().filter_map(|it| match it.circuit.engines {
            Engines::One(kind) => Some(it.named(kind)),
            Engines::Several(_) => None,
        });
        let listed = [descriptor.hardware.kinds, stream::KINDS, COUNTING.kinds, &[SINGLE_WORD]];
        listed.concat().into_iter().chain(plain).collect()
    }
}
