//! A code from the text that `Display` gives it.

use std::str::FromStr;

use crate::code::Code;
use crate::error::refusal::{Checked, Refusal, Term, decline};
use crate::error::{Error, Result, refuse};
use crate::families::descriptor::Descriptor;
use crate::families::flags::{Given, Kind};

/// The name and the shape, as `Display` writes them. It never reads a file.
///
/// ```
/// use loopless::Code;
///
/// let code: Code = "reflected --radices 2,3".parse()?;
/// assert_eq!(code, Code::reflected(&[3, 2])?);
/// assert!(std::collections::HashSet::from([code.to_string().parse::<Code>()?]).contains(&code));
/// assert!("reflected --radices 2,3 --delta".parse::<Code>().is_err());
/// # Ok::<(), loopless::Error>(())
/// ```
impl FromStr for Code {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut words = words_of(text).into_iter().peekable();
        let (code, mut given) = (
            Descriptor::named(words.next().unwrap_or_default())?,
            Given { is_displayed: true, ..Given::default() },
        );
        while let Some(word) = words.next() {
            let Some(flag) =
                code.flags.iter().find(|flag| word.strip_prefix("--") == Some(flag.name))
            else {
                let flags =
                    Vec::from_iter(code.flags.iter().map(|flag| format!("--{}", flag.name)));
                refuse!(
                    "{word:?} is no part of a shape of {}: give {}",
                    code.name,
                    flags.join(", ")
                )
            };
            let values =
                Vec::from_iter(std::iter::from_fn(|| words.next_if(|it| !it.starts_with("--"))));
            let fits = match (flag.kind, &values[..]) {
                (Kind::Switch, values) => values.is_empty(),
                (Kind::Choice(choices), [value]) => {
                    choices.iter().any(|choice| choice.name == *value)
                }
                (Kind::List(_), [_, ..]) => true,
                (_, [value]) => !value.starts_with('@'),
                _ => false,
            };
            if !fits {
                refuse!("{word} cannot be {:?}: write it as a code displays it", values.join(" "));
            }
            if given
                .values
                .insert(flag.name, values.into_iter().map(String::from).collect())
                .is_some()
            {
                refuse!("{word} is there twice: give it once");
            }
        }
        code.code(given).map_err(Refusal::in_flags)
    }
}

/// The parts between spaces, or within quotes of either kind.
fn words_of(text: &str) -> Vec<&str> {
    let parts = text.split(['\'', '"']).enumerate();
    parts
        .flat_map(
            |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

impl Descriptor {
    /// The code of this shape, which has to use all that is `given`.
    pub fn code(&self, mut given: Given) -> Checked<Code> {
        let whole = given.clone();
        let code = (self.shape)(&mut given).map_err(|Refusal { faults }| Refusal {
            faults: faults.into_iter().flat_map(|fault| self.blamed(&whole, fault)).collect(),
        })?;
        match given.values.keys().next() {
            Some(flag) => {
                decline!(Term(flag, flag), format!(" does not apply to {code}"); "drop it")
            }
            None => Ok(code),
        }
    }
}

impl Code {
    /// A growing cube without its `max`, which goes on for longer than any walk. It makes no core.
    ///
    /// ```
    /// let cube = loopless::Code::half_growing(2, 1)?.endless()?;
    /// let factors = cube.words().find(|word| word[0] * word[1] == 91).unwrap();
    /// assert_eq!(factors[0] + factors[1], 7 + 13);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn endless(&self) -> Result<Self> {
        match self.descriptor().extras.endless {
            Some(endless) => endless(self),
            None => refuse!("{} has no endless form: give a growing cube", self.name()),
        }
    }
}

/// As the text that `Display` gives it.
///
/// ```
/// let code = loopless::Code::bell(5)?;
/// let json = serde_json::to_string(&code).unwrap();
/// assert_eq!(json, r#""bell --digits 5""#);
/// assert_eq!(serde_json::from_str::<loopless::Code>(&json).unwrap(), code);
/// # Ok::<(), loopless::Error>(())
/// ```
#[cfg(feature = "serde")]
impl serde::Serialize for Code {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'a> serde::Deserialize<'a> for Code {
    fn deserialize<D: serde::Deserializer<'a>>(
        deserializer: D,
    ) -> std::result::Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
