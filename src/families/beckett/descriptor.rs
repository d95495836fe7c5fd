//! `beckett`

use super::circuit as beckett;
use super::reading::read_codes;
use super::shape::Rule;
use crate::error::Error;
use crate::families::prelude::*;
use crate::files;

fn five_bits(_: usize) -> Result<Code> {
    Code::beckett(&b"01020132010432104342132340412304".map(|digit| digit - b'0'))
}

fn flips(typed: &str) -> Result<Vec<u8>> {
    let (mut latest, mut codes) = (vec![], 0);
    let found = |(_, flips)| (latest, codes) = (flips, codes + 1);
    let read = match typed.strip_prefix('@') {
        Some(path) => read_codes(Rule::Beckett, files::open(path.as_ref())?, found),
        None => read_codes(Rule::Beckett, typed.as_bytes(), found),
    };
    match read {
        Ok(_) if codes == 1 => Ok(latest),
        Ok(_) => refuse!("--flips has {codes} codes: give only one"),
        Err(Error::Check(fault)) => refuse!("the flips are not a Beckett-Gray code: {fault}"),
        Err(error) => refuse!("--flips: {error}"),
    }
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
    algorithms: &[Algorithm {
        domain: ("up to 12 bits", ANY.1),
        ..algorithm!(
            "table",
            &[five_bits],
            |code, rank| Box::new(crate::families::beckett::model::at(code.shape(), rank)),
            beckett::engine,
            Untimed("stage ^ moving", "stage | moving")
        )
    }],
    extras: Extras {
        walk: crate::families::beckett::model::walk,
        view: |_| View::Stage,
        ..Extras::NONE
    },
    #[cfg(test)]
    samples: Samples {
        small: || vec![Code::beckett(&[0, 0]), Code::beckett(&[0, 1, 0, 1]), five_bits(5)],
        any: || Just(5).prop_map(five_bits).boxed(),
        shells: |_| vec![],
    },
};
