//! The modules beside a core that turn its words back into ranks.

use super::core::Core;
use super::ports::Port;
use crate::circuit::ranking::{self, Ranker, Ranking, Wanted};
use crate::interface::Role;

/// That of `--decoder` or of `--pipelined-decoder`.
#[derive(Clone, Copy)]
pub(crate) struct Decoder<'a> {
    pub core: &'a Core,
    pub is_pipelined: bool,
}

impl Core {
    pub(crate) fn decoder(&self, is_pipelined: bool) -> Option<Decoder<'_>> {
        let options = &self.options;
        let is_wanted = if is_pipelined { options.pipelined_decoder } else { options.decoder };
        is_wanted.then_some(Decoder { core: self, is_pipelined })
    }

    pub(crate) fn decoders(&self) -> impl Iterator<Item = Decoder<'_>> {
        [false, true].into_iter().filter_map(|is_pipelined| self.decoder(is_pipelined))
    }
}

impl Decoder<'_> {
    fn ranker(self) -> Ranker {
        self.core.code.descriptor().hardware.ranking.unwrap_or(ranking::TABLE)
    }

    pub fn name(self) -> String {
        format!("{}_rank{}", self.core.name, if self.is_pipelined { "_pipelined" } else { "" })
    }

    /// The clocks from a word to its rank.
    pub fn latency(self) -> usize {
        if self.is_pipelined { (self.ranker().latency)(&self.core.code) } else { 0 }
    }

    pub fn has_known(self) -> bool {
        self.core.code.descriptor().hardware.has_known
    }

    pub fn ports(self) -> Vec<Port> {
        let roles = [
            self.is_pipelined.then_some(Role::Clk),
            Some(Role::Word),
            Some(Role::Rank),
            self.has_known().then_some(Role::Known),
        ];
        let port = |role: Role| Port {
            role,
            name: role.name(),
            width: self.core.face().width(role),
            is_input: role.is_input() || role == Role::Word,
        };
        roles.into_iter().flatten().map(port).collect()
    }

    /// Its parameters, by which a design checks that it has the right core.
    pub fn facts(self) -> Vec<(&'static str, u32)> {
        let core = self.core;
        let cycle = i32::try_from(core.code.count()).ok().filter(|_| core.options.wrap);
        let always = [("CYCLE", cycle.unwrap_or(0) as u32), ("WORD_BITS", core.word_bits() as u32)];
        always
            .into_iter()
            .chain(self.is_pipelined.then(|| ("LATENCY", self.latency() as u32)))
            .collect()
    }

    pub fn circuit(self) -> Ranking {
        let Self { core, is_pipelined } = self;
        let (code, encoding, word_bits) = (&core.code, &core.encoding, core.word_bits());
        (self.ranker().build)(&Wanted { code, encoding, word_bits, is_pipelined })
    }
}
