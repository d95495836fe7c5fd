//! What must not outlive the program: temporary files, work folders and outside tools.
//!
//! Each is removed when its owner is dropped. No destructor runs after a signal, so each is also
//! on a list, which a thread of its own works through before the signal takes its course.

use std::fs;
use std::io;
use std::path::PathBuf;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// In the order of removal: a tool is stopped before its folder goes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Leftover {
    /// A tool and all that it has started.
    ProcessGroup(u32),
    File(PathBuf),
    Folder(PathBuf),
}

static LISTED: Mutex<Vec<Leftover>> = Mutex::new(Vec::new());

fn listed() -> MutexGuard<'static, Vec<Leftover>> {
    LISTED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Leftover {
    fn remove(&self) {
        match self {
            Self::ProcessGroup(leader) => system::kill_group(*leader),
            Self::File(path) => drop(fs::remove_file(path)),
            // A thread, or a tool that is still dying, may add a file while the folder is emptied.
            Self::Folder(path) => {
                for _ in 0..50 {
                    if fs::remove_dir_all(path).is_ok() || !path.exists() {
                        break;
                    }
                    std::thread::sleep(Duration::from_millis(10));
                }
            }
        }
    }
}

/// Removes its leftover when it is dropped, or at a signal.
pub(crate) struct Guard(Leftover);

impl Guard {
    /// No signal is acted on between `make` and the listing of what it made.
    pub fn new<T>(make: impl FnOnce() -> io::Result<(T, Leftover)>) -> io::Result<(T, Self)> {
        let mut listed = listed();
        let (made, leftover) = make()?;
        listed.push(leftover.clone());
        Ok((made, Self(leftover)))
    }

    /// Starts `command` as the leader of a process group.
    pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        system::set_apart(command);
        Self::new(|| {
            let child = command.spawn()?;
            let group = Leftover::ProcessGroup(child.id());
            Ok((child, group))
        })
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        let mut listed = listed();
        self.0.remove();
        listed.retain(|other| *other != self.0);
    }
}

/// Runs `work` to its end before any signal is acted on, or else not at all.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _listed = listed();
    work()
}

pub(crate) use system::watch_signals;

#[cfg(unix)]
mod system {
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    /// For the program only: a library leaves signals to its caller.
    pub(crate) fn watch_signals() -> std::io::Result<()> {
        let watched = [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&s| !is_ignored(s));
        let mut signals = signal_hook::iterator::Signals::new(watched)?;
        let watch = move || {
            let Some(signal) = signals.forever().next() else { return };
            // The lock is kept to the end, so that nothing new is made.
            let mut listed = super::listed();
            listed.sort();
            listed.iter().for_each(super::Leftover::remove);
            signal_hook::low_level::emulate_default_handler(signal).ok();
            std::process::exit(128 + signal);
        };
        std::thread::Builder::new().spawn(watch).map(drop)
    }

    /// As SIGHUP is under `nohup`.
    fn is_ignored(signal: i32) -> bool {
        // SAFETY: all zeros is a valid `sigaction`, and with a null action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }

    pub(super) fn set_apart(command: &mut Command) {
        command.process_group(0);
        // SIGKILL cannot be watched for, but Linux can pass it on.
        #[cfg(target_os = "linux")]
        // SAFETY: `prctl` is a bare system call, which may be made between fork and exec.
        unsafe {
            command.pre_exec(|| {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
        }
    }

    pub(super) fn kill_group(leader: u32) {
        // SAFETY: the call takes no pointers.
        unsafe { libc::killpg(leader as libc::pid_t, libc::SIGKILL) };
    }
}

/// Windows gives Ctrl-C to every process on the console, and has no process groups to stop.
#[cfg(not(unix))]
mod system {
    pub(crate) fn watch_signals() -> std::io::Result<()> {
        Ok(())
    }

    pub(super) fn set_apart(_: &mut std::process::Command) {}

    pub(super) fn kill_group(_: u32) {}
}
