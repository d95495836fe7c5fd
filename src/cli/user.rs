//! The arguments that name a user's own Verilog in place of a code.

use std::path::PathBuf;

use super::say;
use crate::error::{Result, refuse};
use crate::flow::UserDesign;
use crate::target::Target;

const MOST_WARNINGS: usize = 20;

#[derive(clap::Args)]
pub(super) struct UserFiles {
    /// Verilog files of your own, in place of a code
    #[arg(long = "file", value_name = "F", num_args = 1..)]
    files: Vec<PathBuf>,
    /// The top module of those files [default: the one that no other uses]
    #[arg(long, requires = "files", value_name = "NAME")]
    top: Option<String>,
}

impl UserFiles {
    pub fn are_given(&self) -> bool {
        !self.files.is_empty()
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.files
    }

    /// `has_code` says that some argument is for a code.
    pub fn design(&self, has_code: bool, target: Target) -> Result<UserDesign> {
        if has_code {
            refuse!(
                "--file takes the place of a code: drop the code, its shape and its options, or drop --file"
            );
        }
        let design = UserDesign::read(&self.files, self.top.as_deref(), target)?;
        design.warnings.iter().take(MOST_WARNINGS).for_each(|warning| say!("Yosys: {warning}"));
        if design.warnings.len() > MOST_WARNINGS {
            say!("Yosys has {} more warnings", design.warnings.len() - MOST_WARNINGS);
        }
        Ok(design)
    }
}
