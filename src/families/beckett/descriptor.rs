//! `beckett`

#[cfg(feature = "hardware")]
use super::reading::flips;
use crate::families::prelude::*;

pub(crate) fn five_bits(_: usize) -> Result<Code> {
    Code::beckett(&b"01020132010432104342132340412304".map(|digit| digit - b'0'))
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "beckett",
    about: "A Beckett-Gray code, from a table",
    uses: "binary sequences in which the bit set for longest is the next to clear",
    flags: &[Flag::new(
        "flips",
        Kind::Text("FLIPS"),
        "The bits that a Beckett-Gray code flips: 0102…, or @FILE",
    )],
    shape: |given| {
        let typed = given.read("flips", |text| Ok(text.to_string()))?;
        Code::beckett(&flips(&needed(typed, "--flips", "beckett")?)?)
    },
    algorithms: &[TABLE],
    extras: Extras { walk: super::model::walk, view: |_| View::Stage, ..Extras::NONE },
    #[cfg(feature = "hardware")]
    hardware: Hardware::NONE,
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const TABLE: Algorithm = Algorithm {
    name: "table",
    domain: ("up to 12 bits", ANY.1),
    examples: &[five_bits],
    model: |code, rank| Box::new(super::model::at(code.shape(), rank)),
    #[cfg(feature = "hardware")]
    circuit: Circuit::new(super::circuit::engine, &[]),
};

/// Without the reader of files, only a plain list.
#[cfg(not(feature = "hardware"))]
fn flips(typed: &str) -> Result<Vec<u8>> {
    crate::parse::flips(typed).map_err(crate::Error::Input)
}
