//! The register stages after an engine, for `--delta` and `--encoding gray`.
//!
//! The changed digit's position and values are ORed together by trees with a register after
//! every two levels of logic, so they cost latency and not clock rate. The word waits beside them.

use crate::circuit::cells::*;
use crate::code::{Code, Digit, bits_for};

const FIRST_FAN_IN: usize = 4;
const LATER_FAN_IN: usize = 8;

/// How digits appear in `word`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Encoding {
    pub bits: usize,
    pub gray: bool,
    /// The slowest digit of a cyclic word and its offset. With the offset, its values lie in the
    /// middle of a binary Gray code, whose two halves mirror each other but for the top bit.
    pub centred: Option<(usize, Digit)>,
}

impl Encoding {
    fn offset(&self, j: usize) -> Digit {
        self.centred.filter(|centred| centred.0 == j).map_or(0, |centred| centred.1)
    }

    pub fn pack(&self, word: &[Digit]) -> Vector {
        if !self.gray {
            return Vector::pack(word, self.bits);
        }
        let gray = |digit: Digit| digit ^ (digit & ((1 << self.bits) - 1)) >> 1;
        let digit =
            |(j, digit): (usize, &Digit)| gray(digit + self.offset(j)) ^ gray(self.offset(j));
        Vector::pack(&word.iter().enumerate().map(digit).collect::<Vec<_>>(), self.bits)
    }
}

/// The width of `position`.
pub(crate) fn position_bits(code: &Code) -> usize {
    bits_for(code.digits() as u64 - 1)
}

/// One level of a tree: the OR of each group of entries, a clock later.
#[derive(LogicBlock)]
struct Fold {
    clock: Tick,
    entry: Bus<In>,
    folded: Bus<Out>,
    fan_in: Static<usize>,
    group: Vec<Wire<Local>>,
    held: Vec<Reg>,
}

impl Logic for Fold {
    #[hdl_gen]
    fn update(&mut self) {
        for i in 0..self.group.len() {
            self.group[i].next = 0.into();
        }
        for j in 0..self.entry.len() {
            self.group[j / self.fan_in.val()].next =
                self.group[j / self.fan_in.val()].val() | self.entry[j].val();
        }
        for i in 0..self.group.len() {
            self.held[i].clock.next = self.clock.val();
            self.held[i].d.next = self.group[i].val();
            self.folded[i].next = self.held[i].q.val();
        }
    }
}

/// The entry that `changed` picks, `fold.len()` clocks later.
#[derive(LogicBlock)]
struct Picker {
    clock: Tick,
    entry: Bus<In>,
    changed: Wire<In>,
    picked: Wire<Out>,
    root: Static<usize>,
    fold: Vec<Fold>,
}

impl Picker {
    fn new(entries: usize, width: usize) -> Self {
        let mut fold: Vec<Fold> = vec![];
        while fold.last().is_none_or(|level| level.held.len() > 1) {
            let (from, fan_in) = fold
                .last()
                .map_or((entries, FIRST_FAN_IN), |level| (level.held.len(), LATER_FAN_IN));
            let to = from.div_ceil(fan_in);
            let entry =
                if fold.is_empty() { Bus::new(from, width) } else { Bus::new(from, width).split() };
            let (group, held) =
                (vec![Wire::new(width); to], (0..to).map(|_| Reg::zero(width)).collect());
            fold.push(Fold {
                clock: Tick::default(),
                entry,
                folded: Bus::new(to, width),
                fan_in: Static(fan_in),
                group,
                held,
            });
        }
        let (entry, changed, picked) =
            (Bus::new(entries, width), Wire::new(entries), Wire::new(width));
        Self { clock: Tick::default(), entry, changed, picked, root: Static(fold.len() - 1), fold }
    }
}

impl Logic for Picker {
    #[hdl_gen]
    fn update(&mut self) {
        for j in 0..self.entry.len() {
            self.fold[0].entry[j].next = self.entry[j].val() & self.changed.val().get_bit(j);
        }
        for i in 0..self.fold.len() {
            self.fold[i].clock.next = self.clock.val();
            if i > 0 {
                self.fold[i].entry.next = self.fold[i - 1].folded.val();
            }
        }
        self.picked.next = self.fold[self.root.val()].folded.val();
    }
}

/// One digit in a binary Gray code: see [`Encoding`].
#[derive(LogicBlock)]
struct Encoder {
    value: Wire<In>,
    coded: Wire<Out>,
    offset: Fixed,
}

impl Logic for Encoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.coded.next = (self.value.val() + self.offset.val()) ^ self.offset.val();
        self.coded.next = self.coded.val() ^ (self.coded.val() >> 1);
    }
}

#[derive(LogicBlock, Default)]
pub(crate) struct Stages {
    pub clock: Tick,
    pub word_in: Bus<In>,
    pub changed_in: Wire<In>,
    pub last_in: Input,
    pub word: Wire<Out>,
    pub changed: Wire<Out>,
    pub last: Output,
    pub position: Optional<Wire<Out>>,
    pub previous: Optional<Wire<Out>>,
    pub current: Optional<Wire<Out>>,
    delta: Static<bool>,
    gray: Static<bool>,
    outermost: Static<usize>,
    words: Vec<Reg>,
    changes: Vec<Reg>,
    lasts: Reg,
    /// The plain word before `word_in`.
    earlier: Optional<Reg>,
    old: Optional<Bus<Local>>,
    coded: Optional<Bus<Local>>,
    encoder: Vec<Encoder>,
    position_picker: Optional<Picker>,
    previous_picker: Optional<Picker>,
    current_picker: Optional<Picker>,
}

impl Stages {
    pub fn new(code: &Code, delta: bool, encoding: &Encoding) -> Self {
        let (n, bits, gray) = (code.digits(), code.digit_bits(), encoding.gray);
        let picker = |width| Optional::when(delta, || Picker::new(n, width));
        let output = |width| Optional::when(delta, || Wire::new(width));
        let position_picker = picker(position_bits(code));
        let latency = position_picker.0.as_ref().map_or(1, |picker| picker.fold.len());
        let encoder = |j| Encoder {
            value: Wire::new(bits),
            coded: Wire::new(bits),
            offset: Fixed::new(bits, encoding.offset(j)),
        };
        Self {
            word_in: Bus::new(n, bits).split(),
            changed_in: Wire::new(n),
            word: Wire::new(n * bits),
            changed: Wire::new(n),
            position: output(position_bits(code)),
            previous: output(bits),
            current: output(bits),
            delta: Static(delta),
            gray: Static(gray),
            outermost: Static(latency - 1),
            words: (0..latency).map(|_| Reg::zero(n * bits)).collect(),
            changes: (0..latency).map(|_| Reg::zero(n)).collect(),
            lasts: Reg::zero(latency),
            earlier: Optional::when(delta && gray, || Reg::zero(n * bits)),
            old: Optional::when(delta, || Bus::new(n, bits).split()),
            coded: Optional::when(gray, || Bus::new(n, bits)),
            encoder: (0..if gray { n } else { 0 }).map(encoder).collect(),
            position_picker,
            previous_picker: picker(bits),
            current_picker: picker(bits),
            ..Self::default()
        }
    }

    pub fn latency(&self) -> usize {
        self.words.len()
    }
}

impl Logic for Stages {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, lasts);
        for j in 0..self.encoder.len() {
            self.encoder[j].value.next = self.word_in[j].val();
            self.coded[j].next = self.encoder[j].coded.val();
        }
        for i in 0..self.words.len() {
            self.words[i].clock.next = self.clock.val();
            self.changes[i].clock.next = self.clock.val();
            if i > 0 {
                self.words[i].d.next = self.words[i - 1].q.val();
                self.changes[i].d.next = self.changes[i - 1].q.val();
            } else {
                self.words[i].d.next = self.word_in.val();
                self.changes[i].d.next = self.changed_in.val();
            }
        }
        if self.gray.val() {
            self.words[0].d.next = self.coded.val();
        }
        self.lasts.d.next = (self.lasts.q.val() << 1) | self.last_in.val();
        self.word.next = self.words[self.outermost.val()].q.val();
        self.changed.next = self.changes[self.outermost.val()].q.val();
        self.last.next = self.lasts.q.val().get_bit(self.outermost.val());

        if self.delta.val() {
            clock!(self, clock, position_picker, previous_picker, current_picker);
            self.old.next = self.words[0].q.val();
            if self.gray.val() {
                clock!(self, clock, earlier);
                self.earlier.d.next = self.word_in.val();
                self.old.next = self.earlier.q.val();
            }
            for j in 0..self.word_in.len() {
                self.position_picker.entry[j].next = j.into();
                self.previous_picker.entry[j].next = self.old[j].val();
                self.current_picker.entry[j].next = self.word_in[j].val();
            }
            self.position_picker.changed.next = self.changed_in.val();
            self.previous_picker.changed.next = self.changed_in.val();
            self.current_picker.changed.next = self.changed_in.val();
            self.position.next = self.position_picker.picked.val();
            self.previous.next = self.previous_picker.picked.val();
            self.current.next = self.current_picker.picked.val();
        }
    }
}
