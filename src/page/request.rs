//! From a command line to a core, or to the program's own message.

use crate::arguments::{CoreArguments, Refused};
use crate::catalogue::Core;
use crate::hdl::Language;

pub(super) type Answer = Result<serde_json::Value, Refused>;

pub(super) struct Asked {
    pub core: Core,
    pub language: Language,
}

impl Asked {
    /// `command` is what would follow `loopless`.
    pub fn new(command: &str) -> Result<Self, Refused> {
        let words = shlex::split(command).ok_or("a quote is not closed: close it".to_string())?;
        let is_asked = |language: &Language| {
            words.first().is_some_and(|it| it.eq_ignore_ascii_case(language.verb()))
        };
        let Some(language) = [Language::Verilog, Language::Vhdl].into_iter().find(is_asked) else {
            return Err("this page makes cores: start the command with verilog or vhdl"
                .to_string()
                .into());
        };
        Ok(Self { core: CoreArguments::from_words(words.into_iter().skip(1))?.core()?, language })
    }
}
