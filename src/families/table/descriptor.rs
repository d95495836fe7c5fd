//! `table`

use num_bigint::BigUint;

use super::shape::{First, Table, plain_flips};
#[cfg(feature = "generator")]
use crate::circuit::ranking::{KNOWING_TABLE, TABLE as RANK_TABLE};
use crate::code::MAX_DIGITS;
use crate::error::Error;
use crate::families::flags::{BASE, COLUMN, Given, READ_AS};
use crate::families::prelude::*;
#[cfg(feature = "generator")]
use crate::interface::options::{GRAY, WRAP};

/// A single-track code: five sensors on one track tell 30 positions apart.
pub(crate) fn single_track(_: usize) -> Result<Code> {
    shape(&mut Given {
        values: [("flips", "231214120103014042403431342320"), ("first", "10000")]
            .map(|(flag, it)| (flag, vec![it.into()]))
            .into(),
        fastest_first: false,
        is_displayed: true,
    })
    .map_err(Refusal::in_flags)
}

pub(crate) const CODE: Descriptor = Descriptor {
    name: "table",
    about: "Any binary Gray code, from its flips or its words",
    uses: "single-track, long-run and other codes of your own",
    flags: &[
        Flag::new(
            "flips",
            Kind::Data("FLIPS"),
            "The bits that the code flips, as 0102… or 0,1,0,2…, or @FILE with its flips or its words",
        ),
        Flag::new("first", Kind::Text("FIRST"), "The first word, in binary (default 0)"),
        READ_AS,
        COLUMN,
        BASE,
    ],
    shape,
    algorithms: &[TABLE],
    extras: EXTRAS,
    #[cfg(feature = "generator")]
    hardware: Hardware {
        ranking: Some(KNOWING_TABLE),
        has_known: true,
        long_flag: Some("flips"),
        ..HARDWARE
    },
    #[cfg(test)]
    samples: super::samples::SAMPLES,
};

pub(crate) const EXTRAS: Extras =
    Extras { walk: super::model::walk, view: |_| View::Stage, ..Extras::NONE };

#[cfg(feature = "generator")]
pub(crate) const HARDWARE: Hardware =
    Hardware { ranking: Some(RANK_TABLE), cycle: Some(cycle), ..Hardware::NONE };

pub(crate) const TABLE: Algorithm = Algorithm {
    name: "table",
    domain: ("up to 65,536 words", ANY.1),
    examples: &[single_track],
    model: super::model::at,
    #[cfg(feature = "generator")]
    circuit: Recipe::new(super::circuit::engine, &[]),
};

#[cfg(feature = "generator")]
fn cycle(code: &Code) -> Checked<(usize, Digit)> {
    if code.shape::<Table>().closing_flip().is_none() {
        decline!(
            "the last word is more than one bit from the first, so no wrap toggles one wire";
            "give a cycle"; "drop ", WRAP; "drop ",
            GRAY
        );
    }
    Ok((0, 0))
}

fn shape(given: &mut Given) -> Checked<Code> {
    let word = |text: &str| {
        let bits = Vec::from_iter(
            text.trim().trim_start_matches("0b").bytes().filter(|it| !b" ,_".contains(it)),
        );
        let is_word =
            (1..=MAX_DIGITS).contains(&bits.len()) && bits.iter().all(|bit| b"01".contains(bit));
        is_word.then_some(bits).ok_or(
            "give the word in binary, with all its bits and at most 1,024, such as 00101"
                .to_string(),
        )
    };
    let first = given.read("first", word)?.map(|bits| {
        let bits = Vec::from_iter(given.flip(bits).iter().map(|bit| bit - b'0'));
        First { bits: bits.len(), word: BigUint::from_radix_le(&bits, 2).unwrap_or_default() }
    });
    let typed = needed(given.read("flips", |text| Ok(text.to_string()))?, "flips", "table")?;
    let code = match plain_flips(&typed).filter(|_| given.is_displayed) {
        Some(flips) => {
            Table::of_flips(&flips, first.as_ref()).map(Table::into_code).map_err(Error::from)
        }
        #[cfg(feature = "generator")]
        None => {
            let hints = given.hints()?;
            bytes_of(&typed).and_then(|bytes| {
                let (table, said) =
                    super::reading::read(&bytes, hints, first.as_ref(), given.fastest_first)?;
                Ok(table.into_code().read_from(&typed, said))
            })
        }
        #[cfg(not(feature = "generator"))]
        None => return without_a_reader(&typed, given),
    };
    code.map_err(|cause| Refusal::in_text_of("flips", cause))
}

/// A flag's value, or for `@FILE` that file.
#[cfg(feature = "generator")]
pub(crate) fn bytes_of(typed: &str) -> Result<Vec<u8>> {
    let read = |path: &str| crate::system::files::read(path.as_ref(), "a table", 16);
    typed.strip_prefix('@').map_or(Ok(typed.into()), read)
}

#[cfg(not(feature = "generator"))]
pub(crate) fn without_a_reader(_: &str, _: &mut Given) -> Checked<Code> {
    Err(Refusal::in_text_of("flips", "write flips as 0102… or 0,1,0,2…"))
}
