//! `beckett`

use super::shape::{MAX_BITS, Rule};
use crate::error::{Error, refuse};
use crate::families::flags::{BASE, COLUMN, Given, READ_AS};
use crate::families::prelude::*;
use crate::families::table::descriptor as table;

pub(crate) fn five_bits(_: usize) -> Result<Code> {
    Code::beckett(&b"01020132010432104342132340412304".map(|digit| digit - b'0'))
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "beckett",
    about: "A Beckett-Gray code, from a table",
    uses: "binary sequences in which the bit set for longest is the next to clear",
    flags: &[
        Flag::new(
            "flips",
            Kind::Data("FLIPS"),
            "The bits that a Beckett-Gray code flips: 0102…, or @FILE",
        ),
        READ_AS,
        COLUMN,
        BASE,
    ],
    shape,
    algorithms: &[TABLE],
    extras: table::EXTRAS,
    #[cfg(feature = "generator")]
    hardware: table::HARDWARE,
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

const TABLE: Algorithm =
    Algorithm { domain: ("up to 12 bits", ANY.1), examples: &[five_bits], ..table::TABLE };

fn shape(given: &mut Given) -> Checked<Code> {
    let typed = needed(given.read("flips", |text| Ok(text.to_string()))?, "flips", "beckett")?;
    match typed
        .chars()
        .map(|flip| Some(flip.to_digit(MAX_BITS as u32)? as u8))
        .collect::<Option<Vec<_>>>()
    {
        Some(flips) if given.is_displayed => Ok(Code::beckett(&flips)?),
        _ => read(&typed, given),
    }
}

#[cfg(feature = "generator")]
fn read(typed: &str, given: &mut Given) -> Checked<Code> {
    let (mut latest, mut codes) = (vec![], 0);
    let found = |(_, flips)| (latest, codes) = (flips, codes + 1);
    let (bytes, hints) = (table::bytes_of(typed)?, given.hints()?);
    match super::reading::read_codes(Rule::Beckett, &bytes[..], &hints, found) {
        Ok(said) if codes == 1 => Ok(Code::beckett(&latest)?.read_from(typed, said)),
        Ok(_) => refuse!("--flips has {codes} codes: give only one"),
        Err(Error::Check(fault)) => refuse!("the flips are not a Beckett-Gray code: {fault}"),
        Err(error) => Err(Refusal::in_text_of("flips", error)),
    }
}

#[cfg(not(feature = "generator"))]
use table::without_a_reader as read;
