//! Finding outside tools, and running them in a folder of their own.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use wait_timeout::ChildExt;

use crate::error::{Error, Result};
use crate::system::cleanup::{Guard, Leftover, uninterrupted};
use crate::system::progress::Stage;
use crate::target::{Device, Tool};

const LOG_LINES_SHOWN: usize = 12;
/// The variables that name the folder for temporary files.
const TEMPORARY: [&str; 3] = ["TMPDIR", "TMP", "TEMP"];

impl Tool {
    /// Its absolute path: from its environment variable, or else from PATH.
    pub fn find(&self) -> Result<PathBuf> {
        let Self { names, variable, debian_package, pypi_package, .. } = self;
        let given = std::env::var_os(variable).filter(|given| !given.is_empty());
        let found = match &given {
            Some(given) => which::which(given).ok(),
            None => names.iter().find_map(|name| which::which(name).ok()),
        };
        let missing = || {
            let cause = match &given {
                Some(given) => format!("{variable} is {given:?}, which is not a program"),
                None => format!("{} is not on PATH", names[0]),
            };
            let apt = debian_package.map(|package| format!("`sudo apt install {package}`"));
            let pip = pypi_package.map(|package| format!("`pip install {package}`"));
            let commands = apt.into_iter().chain(pip).collect::<Vec<_>>().join(" or ");
            Error::Tool(format!(
                "{cause}. Install it with {commands}, or set {variable} to its path"
            ))
        };
        Ok(std::path::absolute(found.ok_or_else(missing)?)?)
    }
}

impl Device {
    /// The Yosys that suits its router, once both are found.
    pub fn yosys(&self) -> Result<Tool> {
        let router = self.router.find()?;
        let is_from_pypi = self.router.debian_package.is_none()
            && router.file_name().is_some_and(|name| name.to_string_lossy().starts_with("yowasp-"));
        let yosys = if is_from_pypi { Tool::YOSYS_FROM_PYPI } else { Tool::YOSYS };
        yosys.find().map(|_| yosys)
    }
}

/// A temporary folder in which tools run. They get only relative paths of our own choosing:
/// nothing that a user typed reaches a script, and sandboxed builds can see every file.
pub(crate) struct Workspace {
    folder: PathBuf,
    runs: AtomicUsize,
    _guard: Guard,
}

impl Workspace {
    pub fn new() -> Result<Self> {
        let made = Guard::new(|| {
            let folder = std::path::absolute(tempfile::TempDir::with_prefix("loopless-")?.keep())?;
            Ok((folder.clone(), Leftover::Folder(folder)))
        });
        let (folder, guard) = made.map_err(|error| {
Error::Input(format!("cannot make a work folder in {}: {}. Set TMPDIR to a folder that exists and is writable", std::env::temp_dir().display(), error.kind()))
})?;
        Ok(Self { folder, runs: AtomicUsize::new(0), _guard: guard })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path(name);
        path.parent().map(fs::create_dir_all).transpose()?;
        Ok(fs::write(path, content)?)
    }

    /// A file that a tool should have written.
    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        fs::read(self.path(name)).map_err(|error| {
            Error::Tool(format!("a tool reported success but left no {name}: {error}"))
        })
    }

    /// Runs a tool, and returns all that it printed.
    pub fn run(&self, tool: Tool, arguments: &[&str]) -> Result<String> {
        Ok(self.run_until(tool, arguments, None)?.unwrap_or_default())
    }

    /// `None` if the tool had to be stopped at the deadline.
    pub fn run_until(
        &self,
        tool: Tool,
        arguments: &[&str],
        deadline: Option<Instant>,
    ) -> Result<Option<String>> {
        self.attempt(tool, arguments, deadline)?.map(Invocation::checked).transpose()
    }

    /// The same, for a caller that can explain some of the tool's failures.
    pub fn attempt(
        &self,
        tool: Tool,
        arguments: &[&str],
        deadline: Option<Instant>,
    ) -> Result<Option<Invocation>> {
        let mut command = Command::new(tool.find()?);
        if tool.makes_files {
            // Their own temporary files then go with the folder, and its path reaches none of their scripts.
            command.envs(TEMPORARY.map(|variable| (variable, ".")));
        }
        match self.execute(tool.name(), command.args(arguments), deadline)? {
            Some(run) if run.lost_abc() => self.execute(tool.name(), &mut command, deadline),
            run => Ok(run),
        }
    }

    /// Runs a tool in the user's own folder, on `input`. Its standard output is kept apart from its log.
    pub fn converse(
        &self,
        tool: Tool,
        arguments: &[&str],
        input: &str,
    ) -> Result<(Invocation, String)> {
        self.write("input", input)?;
        let mut command = Command::new(tool.find()?);
        command.args(arguments).envs(TEMPORARY.map(|variable| (variable, &self.folder)));
        command.stdin(File::open(self.path("input"))?).stdout(File::create(self.path("output"))?);
        let run = self.wait_for(tool.name(), &mut command, self.log()?, None)?;
        let output = String::from_utf8_lossy(&self.read("output")?).into_owned();
        Ok((run.expect("there is no deadline"), output))
    }

    /// Compiles the bench `top` with Verilator, and gives the program's name.
    pub fn verilate(&self, top: &str, arguments: &[&str]) -> Result<&'static str> {
        // Its makefile refuses a folder with a space in its path, though it uses only relative ones.
        let usual = [
            "--binary",
            "-j",
            "2",
            "-Wno-lint",
            "-MAKEFLAGS",
            "CURDIR=.",
            "--top-module",
            top,
            "-o",
            "run",
        ];
        self.run(Tool::VERILATOR, &[&usual, arguments].concat()).map(|_| "obj_dir/run")
    }

    /// Starts a program here, with pipes for its standard input and output.
    pub fn start(&self, program: &Path, arguments: &[&str]) -> Result<(Child, Guard)> {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(&self.folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        Guard::spawn(&mut command)
            .map_err(|error| Error::Tool(format!("cannot start {}: {error}", program.display())))
    }

    /// Runs a program that a tool has built here.
    pub fn run_built(&self, name: &str) -> Result<String> {
        let run = self.execute("simulation", &mut Command::new(self.path(name)), None)?;
        run.map_or(Ok(String::new()), Invocation::checked)
    }

    fn execute(
        &self,
        name: &'static str,
        command: &mut Command,
        deadline: Option<Instant>,
    ) -> Result<Option<Invocation>> {
        let log = self.log()?;
        command.current_dir(&self.folder).stdin(Stdio::null()).stdout(log.0.try_clone()?);
        self.wait_for(name, command, log, deadline)
    }

    /// A new file for what a tool prints.
    fn log(&self) -> Result<(File, PathBuf)> {
        let path = self.path(&format!("{}.log", self.runs.fetch_add(1, Ordering::Relaxed)));
        Ok((File::create(&path)?, path))
    }

    fn wait_for(
        &self,
        name: &'static str,
        command: &mut Command,
        (log, log_path): (File, PathBuf),
        deadline: Option<Instant>,
    ) -> Result<Option<Invocation>> {
        let _stage = Stage::new(&format!("running {name}"), None);
        let (mut child, group) = Guard::spawn(command.stderr(log)).map_err(|error| {
            Error::Tool(format!("cannot start {}: {error}", command.get_program().display()))
        })?;
        let status = match deadline {
            Some(deadline) => {
                child.wait_timeout(deadline.saturating_duration_since(Instant::now()))?
            }
            None => Some(child.wait()?),
        };
        drop(group);
        let Some(status) = status else {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        };
        let printed = String::from_utf8_lossy(&fs::read(&log_path)?).into_owned();
        Ok(Some(Invocation { name, status, printed }))
    }
}

/// A tool that has ended by itself.
pub(crate) struct Invocation {
    name: &'static str,
    status: ExitStatus,
    pub printed: String,
}

impl Invocation {
    pub fn succeeded(&self) -> bool {
        self.status.success()
    }

    /// Whether Yosys failed because its ABC aborted, which is worth a second try. ABC's `lutpack` asserts
    /// that bits 16 to 31 of a pointer are not all 0, so a few runs in 65,536 abort by where the heap lies.
    fn lost_abc(&self) -> bool {
        let is_abort = |line: &str| line.contains("ABC:") && line.ends_with("return code 134.");
        !self.succeeded() && self.printed.lines().any(is_abort)
    }

    /// What it printed, if it succeeded. Otherwise its log is kept, and the error says where.
    pub fn checked(self) -> Result<String> {
        let Self { name, status, printed } = self;
        if status.success() {
            return Ok(printed);
        }
        let kept = uninterrupted(|| -> std::io::Result<PathBuf> {
            let prefix = format!("loopless-{name}-");
            let (_, kept) =
                tempfile::Builder::new().prefix(&prefix).suffix(".log").tempfile()?.keep()?;
            fs::write(&kept, &printed).map(|()| kept)
        })?;
        let tail = last_lines(&printed);
        Err(Error::Tool(format!(
            "{name} failed ({status}). Its last lines:\n  {tail}\nIts log is {}",
            kept.display()
        )))
    }
}

/// The end of a log, to follow a line break and two spaces.
pub(crate) fn last_lines(log: &str) -> String {
    let lines: Vec<&str> = log.lines().filter(|line| !line.trim().is_empty()).collect();
    lines[lines.len().saturating_sub(LOG_LINES_SHOWN)..].join("\n  ")
}
