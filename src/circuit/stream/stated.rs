//! A plan as a file's header states it, so that a proof knows the file's circuit after that has been retired.
//!
//! ```text
//! compact K=3 lead=1, compared lead=2, registered lead=1; enable plain; latency 4
//! ```
//!
//! The engine comes first, and then each wrapper around it. A number that is 0 is left out.

use std::fmt;

use super::plan::{Enable, Layer, LayerKind, Plan};

const ENABLES: [(Enable, &str); 5] = [
    (Enable::Plain, "plain"),
    (Enable::Holding, "holding"),
    (Enable::Stopping, "stopping"),
    (Enable::Split, "split"),
    (Enable::Early, "early"),
];
const STAGE: &str = "output stage";
/// No plan has a larger number.
const LARGEST: usize = crate::code::MAX_RADIX as usize;

impl fmt::Display for Layer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.kind.name)?;
        let numbers = self.named_numbers().chain([("lead", self.lead)]);
        numbers.filter(|it| it.1 > 0).try_for_each(|(name, value)| write!(out, " {name}={value}"))
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let enable = ENABLES.iter().find(|it| it.0 == self.enable).map_or("", |it| it.1);
        let mut clauses = vec![Vec::from_iter(self.layers().map(Layer::to_string)).join(", ")];
        clauses.extend(self.has_stage.then(|| STAGE.into()));
        clauses.push(format!("enable {enable}"));
        clauses.extend((self.setup > 0).then(|| format!("setup {}", self.setup)));
        write!(out, "{}; latency {}", clauses.join("; "), self.latency())
    }
}

fn number(text: &str) -> Option<usize> {
    text.parse().ok().filter(|&number| number <= LARGEST)
}

impl Layer {
    fn parse(text: &str, kinds: &[LayerKind]) -> Option<Self> {
        let mut words = text.split_whitespace();
        let name = words.next()?;
        let kind = *kinds.iter().find(|kind| kind.name == name)?;
        let mut layer = kind.layer(0, &vec![0; kind.numbers.len()]);
        for word in words {
            let (name, value) = word.split_once('=')?;
            let place = match name {
                "lead" => &mut layer.lead,
                _ => &mut layer.numbers[kind.numbers.iter().position(|it| *it == name)?],
            };
            *place = number(value)?;
        }
        Some(layer)
    }
}

impl Plan {
    /// `None` unless `text` is just what `Display` writes for some plan of these kinds.
    pub fn parse(text: &str, kinds: &[LayerKind]) -> Option<Self> {
        let clause = |start: &str| text.split("; ").find_map(|it| it.strip_prefix(start));
        let mut blocks = text.split(';').next()?.split(',').map(|it| Layer::parse(it, kinds));
        let plan = Self {
            engine: blocks.next()??,
            wrappers: blocks.collect::<Option<_>>()?,
            enable: ENABLES.iter().find(|it| Some(it.1) == clause("enable "))?.0,
            setup: clause("setup ").map_or(Some(0), number)?,
            has_stage: clause(STAGE).is_some(),
        };
        (plan.to_string() == text).then_some(plan)
    }
}
