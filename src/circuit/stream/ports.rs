//! The ports of a core. `docs/ports.md` describes them.

use crate::circuit::cells::*;

ports!(
    /// Every port but the clock and the reset has an equal part for each lane.
    CorePorts {
        clk: Signal<In, Clock>,
        rst: Input,
        ready: Wire<In>,
        /// The inputs that options add.
        setting: Named<Bus<In>>,
        valid: Bus<Out>,
        word: Bus<Out>,
        changed: Bus<Out>,
        last: Bus<Out>,
        /// The outputs that options add.
        extra: Named<Bus<Out>>,
        /// `valid` will not rise. Unless that can happen, it has no bits.
        empty: Wire<Out>,
    }
);

pub(crate) type Circuit = Part<CorePorts>;

impl CorePorts {
    /// The output ports, in order.
    pub fn outputs(&self) -> Vec<Vector> {
        let always = [&self.valid, &self.word, &self.changed, &self.last];
        always.into_iter().chain(self.extra.iter().map(|(_, port)| port)).map(Bus::val).collect()
    }

    /// Ports like these, with each output made by `output`.
    pub fn alike(&self, output: impl Fn(&Bus<Out>) -> Bus<Out>) -> Self {
        Self {
            ready: Wire::new(self.ready.val().width()),
            setting: self.setting.map("", |bus| Bus::whole(bus.width())),
            valid: output(&self.valid),
            word: output(&self.word),
            changed: output(&self.changed),
            last: output(&self.last),
            extra: self.extra.map("", &output),
            ..Self::default()
        }
    }
}
