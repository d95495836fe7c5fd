//! Why a request is refused, as data: the options at fault, the cause and the mends.
//!
//! The command line calls an option by its flag, and the library by a field or an argument. So a refusal
//! is made of phrases that have both wordings, and is worded last.

use std::fmt;

use crate::error::Error;

/// A part of a refusal.
pub(crate) trait Phrase {
    /// As the command line says it, and as the library does.
    fn wordings(&self) -> [String; 2];

    /// The flag, without its dashes, if it is one.
    fn flag(&self) -> Option<&'static str> {
        None
    }
}

/// A flag, and what the library has in its place.
#[derive(Clone, Copy)]
pub(crate) struct Term(pub &'static str, pub &'static str);

/// Any other words that differ between the two.
pub(crate) struct Either(pub String, pub String);

impl Phrase for Term {
    fn wordings(&self) -> [String; 2] {
        [format!("--{}", self.0), self.1.into()]
    }

    fn flag(&self) -> Option<&'static str> {
        self.0.split(' ').next()
    }
}

impl Phrase for Either {
    fn wordings(&self) -> [String; 2] {
        [self.0.clone(), self.1.clone()]
    }
}

impl Phrase for &str {
    fn wordings(&self) -> [String; 2] {
        [self.to_string(), self.to_string()]
    }
}

impl Phrase for String {
    fn wordings(&self) -> [String; 2] {
        [self.clone(), self.clone()]
    }
}

/// Some phrases in a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Clause {
    wordings: [String; 2],
    /// The flags that it names, in order.
    pub flags: Vec<&'static str>,
}

impl Clause {
    pub fn and(mut self, phrase: &impl Phrase) -> Self {
        self.wordings.iter_mut().zip(phrase.wordings()).for_each(|(own, more)| *own += &more);
        self.flags.extend(phrase.flag());
        self
    }

    /// As the command line says it.
    pub fn text(&self) -> &str {
        &self.wordings[0]
    }
}

/// One thing that is wrong.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Fault {
    /// The flags that it is about, the likeliest to be wrong first.
    pub options: Vec<&'static str>,
    /// Where it is, in the text that the first of them gives.
    pub line: Option<usize>,
    pub cause: Clause,
    /// Any one of these puts it right.
    pub mends: Vec<Clause>,
}

impl Fault {
    fn worded(&self, wording: usize) -> String {
        let (cause, mends) = (&self.cause.wordings[wording], self.mends.iter());
        let mends = Vec::from_iter(mends.map(|mend| &*mend.wordings[wording])).join(", or ");
        if mends.is_empty() { cause.clone() } else { format!("{cause}: {mends}") }
    }

    /// As the command line says it.
    pub fn message(&self) -> String {
        self.worded(0)
    }
}

/// Everything that is wrong with a request. It is displayed as the command line says it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Refusal {
    pub faults: Vec<Fault>,
}

pub(crate) type Checked<T> = Result<T, Refusal>;

impl Refusal {
    /// It is about the flags that its clauses name.
    pub fn new(cause: Clause, mends: Vec<Clause>) -> Self {
        let named = [&cause].into_iter().chain(&mends).flat_map(|it| it.flags.clone());
        Self { faults: vec![Fault { options: named.collect(), line: None, cause, mends }] }
    }

    /// Puts `flag` first among the options of each fault.
    pub fn about(mut self, flag: &'static str) -> Self {
        for Fault { options, .. } in &mut self.faults {
            options.retain(|own| *own != flag);
            options.insert(0, flag);
        }
        self
    }

    /// For an error in the text that `flag` gives, whose reader names the line as `line 3`.
    pub fn in_text_of(flag: &'static str, error: impl fmt::Display) -> Self {
        let message = format!("--{flag}: {error}");
        let number = |rest: &str| rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
        let line = message.split(" line ").skip(1).find_map(number);
        let mut refusal = Self::from(Error::Input(message)).about(flag);
        refusal.faults[0].line = line;
        refusal
    }

    /// Notes the faults of `checked`, so that the next check can run too.
    pub fn note<T>(&mut self, checked: Checked<T>) -> Option<T> {
        let faults = checked.as_ref().err().into_iter().flat_map(|it| &it.faults);
        let is_new = |fault: &&Fault| self.faults.iter().all(|known| known.cause != fault.cause);
        self.faults.extend(Vec::from_iter(faults.filter(is_new).cloned()));
        checked.ok()
    }

    pub fn in_flags(self) -> Error {
        Error::Input(self.to_string())
    }

    pub fn in_fields(self) -> Error {
        Error::Input(Vec::from_iter(self.faults.iter().map(|it| it.worded(1))).join("\n"))
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Vec::from_iter(self.faults.iter().map(Fault::message)).join("\n"))
    }
}

impl std::error::Error for Refusal {}

/// The library's errors are text, in which the mend follows the last colon.
impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let (text, clause) = (error.to_string(), |text: &str| Clause::default().and(&text));
        match text.rsplit_once(": ") {
            Some((cause, mend)) => Self::new(clause(cause), vec![clause(mend)]),
            None => Self::new(clause(&text), vec![]),
        }
    }
}

/// Names the option that a check is about.
pub(crate) trait About<T> {
    fn about(self, option: impl Phrase) -> Checked<T>;
}

impl<T, E: Into<Refusal>> About<T> for Result<T, E> {
    fn about(self, option: impl Phrase) -> Checked<T> {
        self.map_err(|error| option.flag().into_iter().fold(error.into(), Refusal::about))
    }
}

/// Returns a [`Refusal`]: the phrases of its cause, and after each `;` those of a mend.
macro_rules! decline {
    ($($cause:expr),+ $(; $($mend:expr),+)* $(,)?) => {{
        use $crate::error::refusal::{Clause, Refusal};
        let mends = vec![$(Clause::default()$(.and(&$mend))+),*];
        return Err(Refusal::new(Clause::default()$(.and(&$cause))+, mends).into());
    }};
}

pub(crate) use decline;

// The options that are no switches.
pub(crate) const ALGORITHM: Term = Term("algorithm", "`algorithm`");
pub(crate) const NAME: Term = Term("name", "`name`");
pub(crate) const SKIP: Term = Term("skip", "`skip`");
pub(crate) const COUNT: Term = Term("count", "`count`");
pub(crate) const DEVICE: Term = Term("device", "`device`");
pub(crate) const LANES: Term = Term("lanes", "`lanes`");
