//! Counters that keep up with any core, since a carry takes a clock for each bit.

use crate::circuit::cells::*;

/// A binary counter whose value is right once it has stood still for a clock a bit.
#[apply(module)]
#[derive(Default)]
pub(super) struct WideCounter {
    pub clock: Tick,
    pub counts: Input,
    /// Returns it to its preset.
    pub clear: Input,
    pub value: Wire<Out>,
    pub overflow: Output,
    top: Static<usize>,
    preset: Fixed,
    /// The count, less the carries that are on their way.
    bits: Reg,
    /// The carry out of each bit.
    carries: Reg,
    entering: Wire<Local>,
}

impl WideCounter {
    pub fn new(width: usize, preset: u64) -> Self {
        Self {
            value: Wire::new(width),
            top: Static(width - 1),
            preset: Fixed::new(width, preset),
            bits: Reg::number(width, preset),
            carries: Reg::zero(width),
            entering: Wire::new(width),
            ..Self::default()
        }
    }
}

impl Logic for WideCounter {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, bits, carries);
        self.entering.next = (self.carries.q.val() << 1) | self.counts.val().to_bits();
        if self.clear.val() {
            self.bits.d.next = self.preset.val();
        } else {
            self.bits.d.next = self.bits.q.val() ^ self.entering.val();
        }
        self.carries.d.next = self.bits.q.val() & self.entering.val() & !self.clear.val();
        self.value.next = self.bits.q.val();
        self.overflow.next = self.carries.q.val().get_bit(self.top.val());
    }
}

/// Gives a pulse on the last clock of each period.
#[apply(module)]
pub(super) struct Ticker {
    pub clock: Tick,
    pub tick: Output,
    counter: WideCounter,
}

impl Ticker {
    /// A period, which is at least 2, is the steps to the overflow and a clock for each bit that it climbs.
    pub fn new(period: u32) -> Self {
        Self::first_after(period, period)
    }

    /// The first period after a reset is up to half as long again.
    pub fn first_after(period: u32, first: u32) -> Self {
        let width = (1..)
            .find(|width| (1 << width) + width >= u64::from(first))
            .expect("some width will do");
        let [preset, start] =
            [period, first].map(|clocks| (1 << width) + width - u64::from(clocks));
        let bits = Reg::number(width as usize, start);
        let counter = WideCounter { bits, ..WideCounter::new(width as usize, preset) };
        Self { clock: Tick::default(), tick: Output::default(), counter }
    }
}

impl Logic for Ticker {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, counter);
        self.counter.counts.next = true;
        self.counter.clear.next = self.counter.overflow.val();
        self.tick.next = self.counter.overflow.val();
    }
}
