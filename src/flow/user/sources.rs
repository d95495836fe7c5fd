//! Giving a user's files to Yosys, which finds their includes and their data as if it were run by hand.
//!
//! Yosys runs in the user's folder, and gets its script on standard input. Each file is a here-document in
//! that script, under its own path, so no name of the user's is ever read as a command.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::error::{Error, Result, refuse};
use crate::flow::tools::{Invocation, Workspace};
use crate::system::files;
use crate::target::Tool;

/// Files with these endings are not compiled. They are there for `include` and `$readmemh`.
const HEADERS: [&str; 2] = ["vh", "svh"];
const DATA: [&str; 5] = ["mem", "hex", "bin", "dat", "txt"];

pub(super) struct Sources {
    yosys: Tool,
    /// For each file, the command that parses it, and its text.
    reads: Vec<(String, String)>,
    /// The ways from the current folder to the root, and back to itself.
    to_root: String,
    to_here: String,
}

/// The modules that the files define and those that they instantiate, each with a place where they do.
#[derive(Default)]
pub(super) struct Survey {
    pub defined: BTreeMap<String, String>,
    pub used: BTreeMap<String, String>,
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    let own = path.extension().unwrap_or_default();
    endings.iter().any(|ending| own.eq_ignore_ascii_case(ending))
}

/// A command that reads `text`, whatever that holds.
pub(super) fn here_document(command: &str, text: &str) -> String {
    let mut ends = (0..).map(|number| format!("LOOPLESS_END_{number}"));
    let end = ends.find(|end| !text.contains(end)).expect("a text has an end");
    format!("{command} <<{end}\n{text}\n{end}\n")
}

/// As it can stand between quotes in Verilog.
fn spelt(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    path.replace(|it: char| it.is_control() || "\"\\|".contains(it), "_")
}

/// The options that let `include` find the headers among `paths` from any file. A folder's name goes
/// into the script only if it is plain, and a header whose name is given twice has to be beside its user.
fn header_folders(paths: &[PathBuf]) -> String {
    let is_alone =
        |path: &&PathBuf| paths.iter().all(|it| it == *path || it.file_name() != path.file_name());
    let headers = paths.iter().filter(|path| has_ending(path, &HEADERS)).filter(is_alone);
    let is_plain = |folder: &String| {
        !folder.is_empty() && folder.chars().all(|it| it.is_alphanumeric() || "_-./".contains(it))
    };
    let folders = headers.filter_map(|path| path.parent()).map(spelt).filter(is_plain);
    folders.map(|folder| format!(" -I{folder}")).collect()
}

impl Sources {
    pub fn new(paths: &[PathBuf], yosys: Tool) -> Result<Self> {
        // The Yosys from PyPI has a `/tmp` of its own, and sees the real one only by a relative path.
        let here = std::env::current_dir()?;
        let depth = here.components().filter(|it| matches!(it, Component::Normal(_))).count();
        let to_root = if cfg!(unix) { vec![".."; depth.max(1)].join("/") } else { String::new() };
        let (mut reads, folders) = (vec![], header_folders(paths));
        for path in paths {
            let bytes = files::read(path, "Verilog", 32)?;
            if has_ending(path, &HEADERS) || has_ending(path, &DATA) {
                continue;
            }
            let text =
                crate::system::text::decode(&bytes).replace("\r\n", "\n").replace('\r', "\n");
            if has_ending(path, &["vhd", "vhdl"]) || crate::hdl::is_vhdl(&text) {
                refuse!("{} is VHDL, which Yosys does not read: give Verilog", path.display());
            }
            if text.contains('\0') {
                refuse!("{} is not text: give Verilog that is saved as UTF-8", path.display());
            }
            let whole = here.join(path);
            let folder = whole.parent().unwrap_or(&here).canonicalize()?;
            let name = spelt(&folder.join(whole.file_name().unwrap_or_default()));
            let dialect = if has_ending(path, &["sv"]) { " -sv" } else { "" };
            reads.push((
                format!("read_verilog -defer -noblackbox -overwrite{dialect}{folders}"),
                format!("`file_push \"{to_root}{name}\"\n{text}\n`file_pop"),
            ));
        }
        // A package has to be read before its users, and so do macros that it may need.
        let declares = |text: &str, what| {
            text.lines().any(|line| line.split_whitespace().next() == Some(what))
        };
        reads.sort_by_key(|(_, text)| declares(text, "module") && !declares(text, "package"));
        Ok(Self { yosys, reads, to_here: format!("{to_root}{}/", spelt(&here)), to_root })
    }

    /// A message or a place from Yosys, with paths as the user would give them.
    pub fn shown(&self, text: &str) -> String {
        text.replace(&self.to_here, "").replace(&format!("{}/", self.to_root), "/")
    }

    /// Parses the files with `flags`, and runs `commands`. Gives Yosys's standard output and its warnings,
    /// or else what it has against the files.
    pub fn run(&self, options: &[&str], flags: &str, commands: &str) -> Result<Outcome> {
        let reads =
            self.reads.iter().map(|(read, text)| here_document(&format!("{read}{flags}"), text));
        let script = String::from_iter(reads) + commands;
        let arguments = [options, &["-s", "-"]].concat();
        let (run, output): (Invocation, _) =
            Workspace::new()?.converse(self.yosys, &arguments, &script)?;
        let error = run.printed.lines().chain(output.lines()).find(|line| line.contains("ERROR:"));
        if let Some(line) = error.filter(|_| !run.succeeded()) {
            let cause = line.replacen("ERROR: ", "", 1).replacen("ERROR:", "", 1);
            return Ok(Err(self.shown(cause.trim_end_matches(['.', '!']))));
        }
        let printed = run.checked()?;
        let warnings = printed.lines().filter(|line| line.contains("Warning:"));
        Ok(Ok((output, warnings.map(|line| self.shown(line)).collect())))
    }

    /// From the syntax trees alone, since a module may not elaborate with its parameters' defaults.
    pub fn survey(&self) -> Result<Survey> {
        let (trees, _) = self.run(&[], " -dump_ast1", "")?.map_err(unreadable)?;
        let (mut survey, mut place) = (Survey::default(), String::new());
        for node in trees.lines().map(str::trim_start) {
            let Some((kind, rest)) = node.split_once(" <") else { continue };
            if ["AST_MODULE", "AST_CELL"].contains(&kind) {
                let span = rest.split_once("> ").map_or(rest, |it| it.0);
                let (file, line) = span.rsplit_once(':').unwrap_or_default();
                place = self.shown(&format!("{file}:{}", line.split('.').next().unwrap_or(line)));
            }
            let name = rest
                .rsplit_once(" str='")
                .and_then(|it| it.1.split(' ').next()?.strip_suffix('\''));
            let name = name.unwrap_or_default().trim_start_matches("$abstract");
            let name = name.strip_prefix('\\').unwrap_or(name).to_string();
            match kind {
                "AST_CELLTYPE" => drop(survey.used.entry(name).or_insert(place.clone())),
                // A file that is given may also be included.
                "AST_MODULE" => match survey.defined.insert(name.clone(), place.clone()) {
                    Some(first) if !is_one_place(&first, &place) => refuse!(
                        "the module {name} is defined at {first} and at {place}: give only one of them"
                    ),
                    _ => {}
                },
                _ => {}
            }
        }
        Ok(survey)
    }
}

type Outcome = std::result::Result<(String, Vec<String>), String>;

fn is_one_place(first: &str, second: &str) -> bool {
    let [first, second] = [first, second].map(|place| {
        let (file, line) = place.rsplit_once(':').unwrap_or_default();
        (Path::new(file).canonicalize().unwrap_or(file.into()), line)
    });
    first == second
}

pub(super) fn unreadable(cause: String) -> Error {
    let mend = match cause.contains(" open ") {
        true => "Name it by its path from the file that needs it, or from the current folder",
        false => "Correct that; SystemVerilog needs a name that ends with .sv",
    };
    Error::Input(format!("Yosys cannot read the design: {cause}. {mend}"))
}
