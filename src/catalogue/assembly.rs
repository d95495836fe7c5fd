//! A core's circuit: its engine, inside a wrapper for each option.

use rayon::prelude::*;

use super::core::Core;
use crate::circuit::engine::ports::{Request, Start};
use crate::circuit::ranking::{self, Ranking};
use crate::circuit::stream::{self, Circuit, Source};
use crate::families::mixed_radix::pipelined::limit;
use crate::families::mixed_radix::programmable::former as programmable;
use crate::families::mixed_radix::{reflected::Reflected, report};

impl Core {
    pub(crate) fn circuit(&self) -> Circuit {
        let mut lanes: Vec<_> =
            (0..self.ranges.len()).into_par_iter().map(|lane| self.lane(lane)).collect();
        let core =
            if self.options.lanes.is_some() { stream::lanes(lanes) } else { lanes.remove(0) };
        if self.options.axis { stream::axis(core) } else { core }
    }

    fn lane(&self, lane: usize) -> Circuit {
        let core = stream::handshake(
            self.source(lane),
            self.options.free_running,
            self.device.tuning.resets_first,
        );
        if self.options.programmable { stream::loader(core) } else { core }
    }

    /// Whether `--delta` is worked out from the rank. Otherwise a tree finds the step in the finished word.
    fn reports_ahead(&self) -> bool {
        let (code, options) = (&self.code, &self.options);
        let is_binary = code.descriptor().hardware.has_outer
            && code.ranges().iter().all(|range| *range == (0..=1));
        let is_default = self.algorithm.name == code.descriptor().algorithms[0].name;
        is_binary && is_default && options.delta && !options.programmable && !self.is_former
    }

    /// All of a lane that is inside its handshake.
    pub(crate) fn source(&self, lane: usize) -> Source {
        let (code, options, rank) = (&self.code, &self.options, &self.ranges[lane].0);
        let (count, tuning) = (self.limit(lane), self.device.tuning);
        let is_bare = count.is_none() && !(options.wrap || options.delta || options.gray);
        let reports_ahead = self.reports_ahead();
        let start = match options.free_running {
            _ if reports_ahead || options.outer => Start::AtOnce,
            true if !options.wrap => Start::LeadIn,
            false if is_bare && tuning.enables_early => Start::SelfStopping,
            _ => Start::AtOnce,
        };
        // A chip whose flip-flops reset first can take its enable straight from `ready`, which is better still.
        let may_stop = is_bare && !options.free_running && !tuning.resets_first;
        let request = Request { start, may_stop, is_former: self.is_former };
        let mut source = match options.programmable {
            true => Source::new(programmable::engine(code, rank), programmable::lead(code)),
            false => self.algorithm.source(code, rank, request),
        };
        if reports_ahead {
            source = report::binary::reported(source, rank, options.outer);
            // `valid` rises when it would behind the tree.
            let has_lead_in = options.free_running && !options.wrap;
            source.delay = stream::tree_depth(code.digits()) + 1 + usize::from(has_lead_in);
        } else if options.outer {
            source = report::outer::marked(source, &code.shape::<Reflected>().0, rank);
        }
        if let Some(count) = count {
            source = stream::count(source, count, limit::engine);
        }
        if options.wrap {
            source = stream::wrap(source, tuning.resets_first);
        }
        if options.outer {
            source = stream::registered(source);
        }
        if (options.delta || options.mask) && !reports_ahead {
            source = stream::delta(source, code.swaps());
        }
        if options.mask {
            source = stream::mask(source, self.mask_of(&code.order().unrank(rank)), options.delta);
        }
        stream::registered(stream::encoded(source, &self.encoding))
    }

    pub(crate) fn decoder(&self) -> Option<Ranking> {
        let build = self.code.descriptor().hardware.ranking.unwrap_or(ranking::by_table);
        self.options.decoder.then(|| build(&self.code, &self.encoding, self.word_bits()))
    }
}
