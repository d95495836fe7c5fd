//! `load` and `error`, for `--programmable`.

use super::ports::{Circuit, CorePorts};
use crate::circuit::cells::*;

/// The core's first setting asks for its defaults, and becomes `load`. Its first extra output
/// says that the code ended before the count did, and goes into `error`.
pub(crate) fn loader(core: Circuit) -> Circuit {
    let settings = core.setting.iter().enumerate();
    let setting = settings
        .map(|(k, (name, bus))| (if k == 0 { "load" } else { name }, Bus::whole(bus.width())));
    let extra: Named<_> =
        core.extra.iter().skip(1).map(|(name, bus)| (name, Bus::whole(bus.width()))).collect();
    Part::new(Loader {
        passed: Static(extra.len()),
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
        self.core.setting[0].next = self.rst.val().into();
        for k in 1..self.setting.len() {
            self.core.setting[k].next = self.setting[k].val();
        }
        self.failed.d.next = self.failed.q.val()
            || self.core.empty.val().any()
            || (self.core.extra[0].val().any()
                && self.core.valid.val().any()
                && self.ready.val().all()
                && self.core.last.val().any());
        self.valid.next = self.core.valid.val();
        self.word.next = self.core.word.val();
        self.changed.next = self.core.changed.val();
        self.last.next = self.core.last.val();
        for k in 0..self.passed.val() {
            self.extra[k].next = self.core.extra[k + 1].val();
        }
        for k in self.passed.val()..self.extra.len() {
            self.extra[k].next = self.failed.q.val().into();
        }
    }
}
