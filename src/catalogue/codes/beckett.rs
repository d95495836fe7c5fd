//! `beckett`

use super::prelude::*;
use crate::circuit::engines::beckett;
use crate::parse;

fn five_bits(_: usize) -> Result<Code> {
    Code::beckett(&b"01020132010432104342132340412304".map(|digit| digit - b'0'))
}

pub(super) const CODE: Descriptor = Descriptor {
    name: "beckett",
    about: "A Beckett-Gray code, from a table",
    uses: "binary sequences in which the bit set for longest is the next to clear",
    flags: &[Flag::new(
        "flips",
        Kind::Text("FLIPS"),
        "The bits that a Beckett-Gray code flips: 0102…",
    )],
    shape: |given| {
        Code::beckett(&needed(given.read("flips", parse::flips)?, "--flips", "beckett")?)
    },
    algorithms: &[Algorithm {
        domain: ("up to 10 bits", ANY.1),
        ..algorithm!(
            "table",
            &[five_bits],
            |code, rank| Box::new(model::beckett::at(code.shape(), rank)),
            beckett::engine,
            Untimed("stage ^ moving", "stage | moving")
        )
    }],
    extras: Extras { view: |_| View::Stage, ..Extras::NONE },
    #[cfg(test)]
    samples: Samples {
        small: || vec![Code::beckett(&[0, 0]), Code::beckett(&[0, 1, 0, 1]), five_bits(5)],
        any: || Just(5).prop_map(five_bits).boxed(),
        shells: |_| vec![],
    },
};
