//! From a command line to a core, or to everything that is wrong with it.

use crate::arguments::{CoreArguments, Reason, Refused};
use crate::catalogue::Core;
use crate::hdl::Language;

pub(super) type Answer = Result<serde_json::Value, Refused>;

pub(super) struct Asked {
    pub core: Core,
    pub language: Language,
    /// Words are written with the fastest digit on the left.
    pub is_mirrored: bool,
}

/// Takes `flag` and its value out of `words`, if it is there.
fn remove(words: &mut Vec<String>, flag: &str) -> Option<()> {
    let at = words.iter().position(|word| {
        word.split('=').next().and_then(|it| it.strip_prefix("--")) == Some(flag)
    })?;
    let has_value =
        !words[at].contains('=') && words.get(at + 1).is_some_and(|it| !it.starts_with("--"));
    words.drain(at..=at + usize::from(has_value));
    Some(())
}

impl Asked {
    /// `command` is what would follow `loopless`.
    pub fn new(command: &str) -> Result<Self, Refused> {
        let mut words =
            shlex::split(command).ok_or("a quote is not closed: close it".to_string())?;
        let is_asked = |language: &Language| {
            words.first().is_some_and(|it| it.eq_ignore_ascii_case(language.verb()))
        };
        let Some(language) = [Language::Verilog, Language::Vhdl].into_iter().find(is_asked) else {
            return Err("this page makes cores: start the command with verilog or vhdl"
                .to_string()
                .into());
        };
        // The parser stops at the first value that it cannot read, so each such flag is taken out in turn.
        let mut reasons: Vec<Reason> = vec![];
        let arguments = loop {
            match CoreArguments::from_words(words.iter().skip(1).cloned()) {
                Ok(arguments) => break arguments,
                Err(error) => reasons.extend(Refused::from(error).0),
            }
            if reasons[reasons.len() - 1]
                .options
                .first()
                .and_then(|flag| remove(&mut words, flag))
                .is_none()
            {
                return Err(Refused(reasons));
            }
        };
        let is_mirrored = words.iter().any(|it| it == "--fastest-first");
        match arguments.core() {
            Ok(core) if reasons.is_empty() => return Ok(Self { core, language, is_mirrored }),
            Ok(_) => {}
            Err(refusal) => {
                // The lack of such a flag is not the user's fault.
                let removed = Vec::from_iter(reasons.iter().flat_map(|it| it.options.clone()));
                let is_own =
                    |reason: &Reason| !reason.options.iter().any(|it| removed.contains(it));
                reasons.extend(Refused::from(refusal).0.into_iter().filter(is_own));
            }
        }
        Err(Refused(reasons))
    }

    /// The code and its shape in the shortest words that give it again, beside the other arguments.
    pub fn shape(&self) -> String {
        let shape = self.core.code.to_string();
        match shape.split_once(" --first ").filter(|_| self.is_mirrored) {
            Some((flips, first)) => {
                format!("{flips} --first {}", String::from_iter(first.chars().rev()))
            }
            None => shape,
        }
    }
}
