//! A sum of two wide numbers on every clock, with no carry chain longer than a chunk.
//!
//! The first stage adds each chunk by itself. Each further stage finds the carries over four times as many chunks,
//! and the last adds them in.

use crate::circuit::cells::*;

/// With its carry, a chunk fills one tile of an iCE40.
const CHUNK: usize = 7;
/// The spans that one stage joins, in two levels of LUTs.
const JOINED: usize = 4;

/// Adds one chunk, with no carry in.
#[apply(module)]
struct Chunk {
    left: Wire<In>,
    right: Wire<In>,
    sum: Wire<Out>,
    /// It makes a carry; it would pass one on.
    generates: Output,
    propagates: Output,
    width: Static<usize>,
    wide: Wire<Local>,
}

impl Logic for Chunk {
    #[hdl_gen]
    fn update(&mut self) {
        self.wide.next = self.left.val();
        self.wide.next = self.wide.val() + self.right.val();
        self.sum.next = self.wide.val().get_bits::<FITTING>(0);
        self.generates.next = self.wide.val().get_bit(self.width.val());
        self.propagates.next = (self.left.val() ^ self.right.val()).all();
    }
}

/// Adds two numbers in a few clocks, which grow as the logarithm of their width.
#[apply(module)]
pub(super) struct Adder {
    pub clock: Tick,
    pub left: Bus<In>,
    pub right: Bus<In>,
    pub sum: Wire<Out>,
    levels: Static<usize>,
    span: Vec<Static<usize>>,
    chunk: Vec<Chunk>,
    /// The chunks' sums, at each stage.
    sums: Vec<Reg>,
    /// At each stage, bit k: a carry leaves chunk k, from within that stage's span.
    generated: Vec<Reg>,
    /// Likewise: a carry would pass the whole span.
    propagated: Vec<Reg>,
    /// The sum.
    result: Reg,
    first_sums: Bus<Local>,
    first_generated: Bus<Local>,
    first_propagated: Bus<Local>,
    /// The same over two spans.
    made: Vec<Wire<Local>>,
    passed: Vec<Wire<Local>>,
    last_sums: Bus<Local>,
    carries: Wire<Local>,
    finished: Bus<Local>,
}

impl Adder {
    fn levels(width: usize) -> usize {
        (0..).take_while(|&level| JOINED.pow(level) < width.div_ceil(CHUNK) - 1).count()
    }

    pub fn latency(width: usize) -> usize {
        Self::levels(width) + 2
    }

    pub fn new(width: usize) -> Self {
        let widths = Vec::from_iter((0..width).step_by(CHUNK).map(|from| CHUNK.min(width - from)));
        let (levels, chunks) = (Self::levels(width), widths.len());
        let chunk = |&width: &usize| Chunk {
            left: Wire::new(width),
            right: Wire::new(width),
            sum: Wire::new(width),
            generates: Output::default(),
            propagates: Output::default(),
            width: Static(width),
            wide: Wire::new(width + 1),
        };
        let stages = |width| Vec::from_iter((0..=levels).map(|_| Reg::zero(width)));
        Self {
            clock: Tick::default(),
            left: Bus::packed(widths.clone()).split(),
            right: Bus::packed(widths.clone()).split(),
            sum: Wire::new(width),
            levels: Static(levels),
            span: (0..levels).map(|level| Static(JOINED.pow(level as u32))).collect(),
            chunk: widths.iter().map(chunk).collect(),
            sums: stages(width),
            generated: stages(chunks - 1),
            propagated: stages(chunks - 1),
            result: Reg::zero(width),
            first_sums: Bus::packed(widths.clone()),
            first_generated: Bus::new(chunks, 1),
            first_propagated: Bus::new(chunks, 1),
            made: vec![Wire::new(chunks - 1); levels],
            passed: vec![Wire::new(chunks - 1); levels],
            last_sums: Bus::packed(widths.clone()).split(),
            carries: Wire::new(chunks),
            finished: Bus::packed(widths),
        }
    }
}

impl Logic for Adder {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, result);
        for i in 0..self.sums.len() {
            self.sums[i].clock.next = self.clock.val();
            self.generated[i].clock.next = self.clock.val();
            self.propagated[i].clock.next = self.clock.val();
        }
        for k in 0..self.chunk.len() {
            self.chunk[k].left.next = self.left[k].val();
            self.chunk[k].right.next = self.right[k].val();
            self.first_sums[k].next = self.chunk[k].sum.val();
            self.first_generated[k].next = self.chunk[k].generates.val().into();
            self.first_propagated[k].next = self.chunk[k].propagates.val().into();
        }
        self.sums[0].d.next = self.first_sums.val();
        self.generated[0].d.next = self.first_generated.val().get_bits::<FITTING>(0);
        self.propagated[0].d.next = self.first_propagated.val().get_bits::<FITTING>(0);
        for i in 0..self.span.len() {
            self.made[i].next = self.generated[i].q.val()
                | (self.propagated[i].q.val() & (self.generated[i].q.val() << self.span[i].val()));
            self.passed[i].next =
                self.propagated[i].q.val() & (self.propagated[i].q.val() << self.span[i].val());
            self.sums[i + 1].d.next = self.sums[i].q.val();
            self.generated[i + 1].d.next = self.made[i].val()
                | (self.passed[i].val() & (self.made[i].val() << (2 * self.span[i].val())));
            self.propagated[i + 1].d.next =
                self.passed[i].val() & (self.passed[i].val() << (2 * self.span[i].val()));
        }
        self.last_sums.next = self.sums[self.levels.val()].q.val();
        self.carries.next = self.generated[self.levels.val()].q.val();
        self.carries.next = self.carries.val() << 1;
        for k in 0..self.chunk.len() {
            self.finished[k].next = self.last_sums[k].val() + self.carries.val().get_bit(k);
        }
        self.result.d.next = self.finished.val();
        self.sum.next = self.result.q.val();
    }
}
