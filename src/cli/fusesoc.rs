//! `loopless fusesoc`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::options::CoreArguments;
use crate::Error;
use crate::error::refuse;
use crate::files::{self, Draft};

/// Act as a FuseSoC generator: write a core and its .core file to the current folder
#[derive(clap::Args)]
#[command(
    after_help = "FuseSoC runs this through fusesoc/loopless.core.\n\nExample:\n  loopless fusesoc walker_input.yml"
)]
pub(super) struct Fusesoc {
    /// The file that FuseSoC writes. Its parameters are `code` and the options of `verilog`
    input: PathBuf,
}

#[derive(serde::Deserialize)]
struct Request {
    vlnv: String,
    parameters: BTreeMap<String, Value>,
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// The core that a generator's input asks for, and the name under which FuseSoC expects it.
pub(super) fn request(yaml: &str) -> crate::error::Result<(crate::Core, String)> {
    let request: Request = match serde_norway::from_str(yaml) {
        Ok(request) => request,
        Err(error) => refuse!(
            "this is not a FuseSoC generator's input: {error}. It needs vlnv and parameters; put large numbers in quotes"
        ),
    };
    let mut arguments = vec![];
    for (key, value) in
        request.parameters.iter().filter(|(key, value)| *key != "code" && **value != false)
    {
        let flag = format!("--{}", key.replace('_', "-"));
        arguments.push(if *value == true { flag } else { format!("{flag}={}", text(value)) });
    }
    arguments.extend(
        request.parameters.get("code").into_iter().flat_map(|code| ["--".into(), text(code)]),
    );
    let parameters = CoreArguments::from_words(arguments).map_err(|error| {
        let cause = error.to_string().lines().next().unwrap_or_default().replace("error: ", "");
        Error::Input(format!(
            "in the parameters: {cause}. They are `code` and the options of `loopless verilog`"
        ))
    })?;
    Ok((parameters.core()?, request.vlnv))
}

impl Fusesoc {
    pub fn run(self) -> anyhow::Result<()> {
        let (core, vlnv) =
            request(&files::decode(&files::read(&self.input, "a generator's input", 4)?))?;
        let [verilog, description] =
            ["v", "core"].map(|extension| format!("{}.{extension}", core.name));
        let content = json!({
            "name": vlnv,
            "filesets": { "rtl": { "files": [verilog], "file_type": "verilogSource-2005" } },
            "targets": { "default": { "filesets": ["rtl"] } },
        });
        Draft::new(Path::new(&verilog))?.finish(core.verilog())?;
        Ok(Draft::new(Path::new(&description))?
            .finish(format!("CAPI=2:\n{}", serde_norway::to_string(&content)?))?)
    }
}
