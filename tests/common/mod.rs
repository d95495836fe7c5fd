//! Running the program as a user does, in an empty folder.
#![allow(dead_code, reason = "each test file uses some of this")]

#[cfg(target_os = "linux")]
pub mod boards;

use std::path::PathBuf;
use std::process::{Command, Output};

use assert_cmd::prelude::*;

pub const LOOPLESS: &str = env!("CARGO_BIN_EXE_loopless");

pub fn in_project(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// For items that each run an outside tool, which takes seconds: every twelfth item, or one of fewer, as
/// `LOOPLESS_TEST_SAMPLE` says. Without that, or with `LOOPLESS_TEST_ALL`, all.
pub fn in_turn<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let items = Vec::from_iter(items);
    match std::env::var("LOOPLESS_TEST_SAMPLE").map(|it| it.parse::<usize>().expect("0 to 11")) {
        Ok(sample) if std::env::var_os("LOOPLESS_TEST_ALL").is_none() => {
            let first = sample % items.len().min(12);
            items.into_iter().skip(first).step_by(12).collect()
        }
        _ => items,
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn files(&self) -> usize {
        std::fs::read_dir(&self.0).unwrap().count()
    }

    /// Any program, with arguments split as a shell splits them. Its temporary files stay here.
    pub fn program(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(shlex::split(arguments).unwrap())
            .current_dir(&self.0)
            .env("TMPDIR", self.0.path());
        command
    }

    pub fn loopless(&self, arguments: &str) -> Command {
        self.program(LOOPLESS, arguments)
    }

    /// What a successful run prints.
    pub fn run(&self, arguments: &str) -> String {
        printed(&mut self.loopless(arguments))
    }
}

pub fn printed(command: &mut Command) -> String {
    String::from_utf8(command.assert().success().get_output().stdout.clone()).unwrap()
}

/// Checks that a command exits with `status` and says each of `phrases`.
#[track_caller]
pub fn fails(command: &mut Command, status: i32, phrases: &[&str]) {
    let output = command.output().unwrap();
    ends_with(command, output, status, phrases);
}

#[track_caller]
fn ends_with(command: &Command, output: Output, status: i32, phrases: &[&str]) {
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(
        output.status.code() == Some(status) && phrases.iter().all(|phrase| said.contains(phrase)),
        "{command:?}: {}\n{said}",
        output.status
    );
}

/// Writes a shell script that stands in for a tool.
#[cfg(unix)]
pub fn stand_in(folder: &Folder, name: &str, script: &str) -> PathBuf {
    // A child process writes it, so that no other thread's fork can hold it open when it is run.
    let write = format!("printf '#!/bin/sh\\n%s\\n' \"$0\" > {name} && chmod +x {name}");
    printed(folder.program("sh", "-c").args([&write, script]));
    folder.path(name)
}

/// A line of a user's design, with the check that `docs/running.md` describes.
pub fn checked(line: &str) -> String {
    let mut line = format!("{line} ");
    for _ in 0..4 {
        let frames = line[..line.len() - 1].bytes().map(|byte| 0x200 | u16::from(byte) << 1);
        let bits = frames.flat_map(|frame| (0..10).map(move |at| !frame >> at & 1));
        let crc = bits.fold(0xffff, |crc: u16, bit| (crc << 1 | bit) ^ ((crc >> 15) * 0x1021));
        line += &format!("{:x}", crc >> 12);
    }
    line + "\r\n"
}

/// Runs `monitor` on a pseudo-terminal, and sends `bytes` once it listens.
#[cfg(target_os = "linux")]
#[track_caller]
pub fn monitor(arguments: &str, bytes: &[u8], status: i32, phrases: &[&str]) {
    monitor_after(arguments, (b"", 0), bytes, status, phrases);
}

/// The same, where the terminal already holds `stale` bytes, and the others come after a pause.
#[cfg(target_os = "linux")]
#[track_caller]
pub fn monitor_after(
    arguments: &str,
    (stale, pause_ms): (&[u8], u64),
    bytes: &[u8],
    status: i32,
    phrases: &[&str],
) {
    use serialport::{SerialPort, TTYPort};
    use std::io::{Read, Write};
    use std::process::Stdio;

    let ((mut board, host), folder) = (TTYPort::pair().unwrap(), Folder::new());
    board.write_all(stale).unwrap();
    let port = host.name().unwrap();
    let mut command = folder.loopless(&format!("monitor {arguments} --port {port} --timeout 1"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut greeting = [0; 9];
    child.stderr.as_mut().unwrap().read_exact(&mut greeting).unwrap();
    assert_eq!(&greeting, b"listening");
    std::thread::sleep(std::time::Duration::from_millis(pause_ms));
    board.write_all(bytes).unwrap();
    ends_with(&command, child.wait_with_output().unwrap(), status, phrases);
}
