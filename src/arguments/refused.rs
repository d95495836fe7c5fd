//! A refusal as JSON, for the page and for programs that run this one.

use clap::error::ContextKind;

use crate::error::Error;
use crate::error::refusal::{Fault, Refusal};

/// One thing that is wrong with a request.
#[derive(Debug, serde::Serialize)]
pub(crate) struct Reason {
    /// The flags that it is about, without their dashes.
    pub options: Vec<String>,
    pub line: Option<usize>,
    pub cause: String,
    pub mends: Vec<String>,
    /// The cause and the mends, as the program prints them.
    pub message: String,
}

#[derive(Debug, serde::Serialize)]
pub(crate) struct Refused(pub Vec<Reason>);

impl From<&Fault> for Reason {
    fn from(fault: &Fault) -> Self {
        Self {
            options: fault.options.iter().map(ToString::to_string).collect(),
            line: fault.line,
            cause: fault.cause.text().into(),
            mends: fault.mends.iter().map(|mend| mend.text().into()).collect(),
            message: fault.message(),
        }
    }
}

impl From<Refusal> for Refused {
    fn from(refusal: Refusal) -> Self {
        Self(refusal.faults.iter().map(Reason::from).collect())
    }
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Refusal::from(error).into()
    }
}

impl From<String> for Refused {
    fn from(message: String) -> Self {
        Error::Input(message).into()
    }
}

/// Without the advice on the program's usage.
impl From<clap::Error> for Refused {
    fn from(mut error: clap::Error) -> Self {
        error.remove(ContextKind::Usage);
        let bare = clap::Command::new("").disable_help_flag(true);
        let error = error.with_cmd(&bare);
        let mut refused =
            Self::from(error.to_string().trim_start_matches("error: ").trim_end().to_string());
        // clap spells an argument with its value: `--digits <N>`.
        let argument =
            error.get(ContextKind::InvalidArg).map(ToString::to_string).unwrap_or_default();
        let flag = argument.strip_prefix("--").and_then(|it| it.split(' ').next());
        refused.0[0].options.extend(flag.map(String::from));
        refused
    }
}
