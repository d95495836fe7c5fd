//! A short ring of Gray-coded words, such as a FIFO's pointer. Each register is a truth table of the word.

use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::circuit::stream::{Brief, Build, LayerKind, Plan, Trait, lemmas};

pub(crate) const KIND: LayerKind = LayerKind::new(
    "pointer",
    lemmas!["src/families/mixed_radix/pipelined/pointer.svh"],
    Build::Engine(engine),
)
.with(&[Trait::Wraps, Trait::Encodes], &[]);

/// Up to this size, the tables are smaller and faster than a counter.
const MOST_WORDS: u32 = 32;
const MOST_BITS: usize = 6;

/// Looks up the next word of a short ring.
#[apply(module)]
struct Pointer {
    ports: EnginePorts,
    /// The word.
    shown: Reg,
    /// Its rank is odd, which spares most tables some inputs.
    is_odd: Flag,
    /// The digit that the last step changed.
    moved: Reg,
    /// This is the last word.
    ended: Flag,
    state: Bus<Local>,
    following: Truth,
    parts: Bus<Local>,
}

has_ports!(EnginePorts: Pointer);

/// `None` unless `code` is a short ring in which each step toggles one wire.
pub(crate) fn plan(Brief { code, request, .. }: &Brief) -> Option<Plan> {
    let is_short =
        code.count() <= MOST_WORDS.into() && code.digits() * code.digit_bits() <= MOST_BITS;
    let toggles_one = request.encodes || code.highest() == 1;
    (is_short && toggles_one && request.wraps && !request.reports).then(|| KIND.plan(&[]))
}

fn engine(Brief { code, encoding, .. }: &Brief, _: &Plan) -> Engine {
    let (digits, bits) = (code.digits(), code.digits() * code.digit_bits());
    let words = Vec::from_iter(
        (0..crate::code::small(&code.count())).map(|rank| code.order().unrank(&rank.into())),
    );
    let shown = |rank: usize| match code.highest() {
        1 => Vector::pack(&words[rank], 1),
        _ => encoding.pack(&words[rank]),
    };
    let following = |index: usize| {
        let rank =
            (0..words.len()).find(|&rank| (rank % 2) << bits | shown(rank).index() == index)?;
        let next = (rank + 1) % words.len();
        let moved =
            Vector::from_bits((0..digits).map(|j| next > 0 && words[rank][j] != words[next][j]));
        Some(Vector::join(vec![shown(next), moved, (next + 1 == words.len()).into()]).index())
    };
    Part::new(Pointer {
        ports: EnginePorts {
            word: Bus::whole(bits),
            changed: Wire::new(digits),
            ..EnginePorts::default()
        },
        shown: Reg::new(shown(0)),
        is_odd: Flag::new(false),
        moved: Reg::zero(digits),
        ended: Flag::new(false),
        state: Bus::packed([bits, 1]),
        following: Truth::new(bits + 1, bits + digits + 1, following),
        parts: Bus::packed([bits, digits, 1]).split(),
    })
}

impl Logic for Pointer {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, shown, is_odd, moved, ended);
        self.state[0].next = self.shown.q.val();
        self.state[1].next = self.is_odd.q.val().into();
        self.following.index.next = self.state.val();
        self.parts.next = self.following.value.val();
        self.shown.d.next = self.parts[0].val();
        self.moved.d.next = self.parts[1].val();
        self.ended.d.next = self.parts[2].val().any();
        self.is_odd.d.next = !self.is_odd.q.val();
        self.word.next = self.shown.q.val();
        self.changed.next = self.moved.q.val();
        self.last.next = self.ended.q.val();
    }
}
