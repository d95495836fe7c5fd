//! `load` and `error`, for `--programmable`.

use super::ports::{Circuit, CorePorts};
use crate::circuit::cells::*;

/// The core's first setting is {`load`, `rst`}, and becomes `load`. If its first extra output is
/// `cut_short`, that says that the code ended before the count did, and goes into `error`.
pub(crate) fn loader(core: Circuit) -> Circuit {
    let own = |(k, (name, bus)): (usize, (_, &Bus<In>))| match k {
        0 => ("load", Bus::whole(1)),
        _ => (name, Bus::whole(bus.width())),
    };
    let setting = core.setting.iter().enumerate().map(own);
    let hidden = core.extra.iter().filter(|(name, _)| *name == "cut_short").count();
    let extra: Named<_> =
        core.extra.iter().skip(hidden).map(|(name, bus)| (name, Bus::whole(bus.width()))).collect();
    Part::new(Loader {
        passed: Static(extra.len()),
        hidden: Static(hidden),
        cause: Bus::new(2, 1),
        ports: CorePorts {
            setting: setting.collect(),
            extra: extra.with("error", Bus::whole(1)),
            ..core.alike(|bus| Bus::whole(bus.width()))
        },
        restart: Node::default(),
        control: Timing::default(),
        core,
        failed: Flag::new(false),
    })
}

/// Restarts the core on a load, and reports a load that is out of range.
#[apply(module)]
struct Loader {
    ports: CorePorts,
    passed: Static<usize>,
    hidden: Static<usize>,
    cause: Bus<Local>,
    restart: Node,
    control: Timing,
    core: Circuit,
    /// The load was out of range.
    failed: Flag,
}

has_ports!(CorePorts: Loader);

impl Logic for Loader {
    #[hdl_gen]
    fn update(&mut self) {
        self.restart.next = self.rst.val() || self.setting[0].val().any();
        self.control.clk.next = self.clk.val();
        self.control.rst.next = self.restart.val();
        self.control.enable.next = true;
        clock!(self, control, failed);
        self.core.clk.next = self.clk.val();
        self.core.rst.next = self.restart.val();
        self.core.ready.next = self.ready.val();
        self.cause[0].next = self.rst.val().into();
        self.cause[1].next = self.setting[0].val();
        self.core.setting[0].next = self.cause.val();
        for k in 1..self.setting.len() {
            self.core.setting[k].next = self.setting[k].val();
        }
        self.failed.d.next = self.failed.q.val()
            || self.core.empty.val().any()
            || (self.hidden.val() > 0
                && self.core.extra[0].val().any()
                && self.core.valid.val().any()
                && self.ready.val().all()
                && self.core.last.val().any());
        self.valid.next = self.core.valid.val();
        self.word.next = self.core.word.val();
        self.changed.next = self.core.changed.val();
        self.last.next = self.core.last.val();
        for k in 0..self.passed.val() {
            self.extra[k].next = self.core.extra[k + self.hidden.val()].val();
        }
        for k in self.passed.val()..self.extra.len() {
            self.extra[k].next = self.failed.q.val().into();
        }
    }
}
