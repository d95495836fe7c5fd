//! What a script has to know of a core, as JSON. `docs/designs.md` describes it.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::language::Language;
use crate::catalogue::{Core, Decoder, Port};
use crate::circuit::stream::Plan;

impl Core {
    /// The ports of each module in its file. Their meanings index bits as `language` does.
    pub(crate) fn modules(&self, language: Language) -> Value {
        let port = |Port { role, name, width, is_input }| {
            json!({
                "name": name,
                "direction": if is_input { "input" } else { "output" },
                "width": width,
                "group": role.group(),
                "option": role.option().map(|switch| format!("--{}", switch.term.0)),
                "meaning": self.face().meaning(role, &|bits| language.digit(bits)),
            })
        };
        let ports = |all: Vec<Port>| Vec::from_iter(all.into_iter().map(port));
        let decoder = |it: Decoder| json!({ "name": it.name(), "latency": it.latency(), "ports": ports(it.ports()) });
        json!({
            "name": self.name,
            "ports": ports(self.ports()),
            "decoders": Vec::from_iter(self.decoders().map(decoder)),
        })
    }

    /// Its modules, its latency and its lanes. A rank or a count is a string, since JSON's readers round large numbers.
    pub(crate) fn description(&self) -> Value {
        let latencies = Vec::from_iter(self.plans().iter().map(Plan::latency));
        let lane = |(lane, (rank, _)): (usize, &(BigUint, _))| {
            json!({
                "rank": rank.to_string(),
                "word": Vec::from_iter(self.code.order().unrank(rank).into_iter().rev()),
                "words": self.words(lane).to_string(),
                "latency": latencies[lane],
            })
        };
        let mut description = self.modules(Language::Verilog);
        description["latency"] = latencies.iter().max().copied().into();
        description["lanes"] = self.ranges.iter().enumerate().map(lane).collect();
        description
    }
}
