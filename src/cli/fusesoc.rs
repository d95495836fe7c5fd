//! `loopless fusesoc`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::Error;
use crate::arguments::CoreArguments;
use crate::error::refusal::Refusal;
use crate::error::refuse;
use crate::hdl::Language;
use crate::system::files::{self, Draft};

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
    /// The folder of the core that asks, against which its paths are meant.
    #[serde(default)]
    files_root: PathBuf,
    parameters: BTreeMap<String, Value>,
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

/// What a generator's input asks for.
pub(super) struct Wanted {
    core: crate::Core,
    /// The name under which FuseSoC expects it.
    vlnv: String,
    has_bench: bool,
    language: Language,
}

pub(super) fn request(yaml: &str) -> crate::error::Result<Wanted> {
    let mut request: Request = match serde_norway::from_str(yaml) {
        Ok(request) => request,
        Err(error) => refuse!(
            "this is not a FuseSoC generator's input: {error}. It needs vlnv and parameters; put large numbers in quotes"
        ),
    };
    let has_bench = match request.parameters.remove("testbench").unwrap_or(false.into()) {
        Value::Bool(wanted) => wanted,
        other => refuse!(
            "in the parameters: testbench is {other}, but FuseSoC chooses where files go: give true or false"
        ),
    };
    let named = request.parameters.remove("language").unwrap_or("verilog".into());
    let Ok(language) = serde_json::from_value(text(&named).to_lowercase().into()) else {
        refuse!("in the parameters: language is {named}: give verilog or vhdl")
    };
    let rooted = |text: String| match text.strip_prefix('@') {
        Some(path) => format!("@{}", request.files_root.join(path).display()),
        None => text,
    };
    let mut arguments = vec![];
    for (key, value) in
        request.parameters.iter().filter(|(key, value)| *key != "code" && **value != false)
    {
        let flag = format!("--{}", key.replace('_', "-"));
        arguments.push(if *value == true {
            flag
        } else {
            format!("{flag}={}", rooted(text(value)))
        });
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
    Ok(Wanted {
        core: parameters.core().map_err(Refusal::in_flags)?,
        vlnv: request.vlnv,
        has_bench,
        language,
    })
}

impl Fusesoc {
    pub fn run(self) -> anyhow::Result<()> {
        let Wanted { core, vlnv, has_bench, language } = request(&crate::system::text::decode(
            &files::read(&self.input, "a generator's input", 4)?,
        ))?;
        let text = core.text(language)?;
        let [source, description] =
            [language.extension(), "core"].map(|extension| format!("{}.{extension}", core.name));
        let bench = format!("{}_tb.{}", core.name, language.extension());
        let mut files = vec![&source];
        if has_bench {
            Draft::new(Path::new(&bench))?.finish(crate::sim::testbench(&core, language)?)?;
            files.push(&bench);
        }
        // A design that asks for a core gets only its default target, so the bench goes there too.
        let content = json!({
            "name": vlnv,
            "filesets": { "rtl": { "files": files, "file_type": language.pick("verilogSource-2005", "vhdlSource") } },
            "targets": { "default": { "filesets": ["rtl"] } },
        });
        Draft::new(Path::new(&source))?.finish(text)?;
        Ok(Draft::new(Path::new(&description))?
            .finish(format!("CAPI=2:\n{}", serde_norway::to_string(&content)?))?)
    }
}
