//! One line on a terminal that says what a long job is doing. Off a terminal it prints nothing.

use std::io::IsTerminal;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const TICK: Duration = Duration::from_millis(200);

static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows a stage until it is dropped. While one is shown, those inside it are not.
pub(crate) struct Stage(Option<ProgressBar>);

impl Stage {
    /// With a bar if there is a `length`.
    pub fn new(name: &str, length: Option<u64>) -> Self {
        let mut line = line();
        if line.is_some() || cfg!(test) || !std::io::stderr().is_terminal() {
            return Self(None);
        }
        let template = match length {
            Some(_) => "{msg} [{elapsed}] {wide_bar} {human_pos}/{human_len}",
            None => "{msg} [{elapsed}] {spinner}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is well formed");
        let bar =
            ProgressBar::new(length.unwrap_or(0)).with_style(style).with_message(name.to_string());
        bar.enable_steady_tick(TICK);
        *line = Some(bar.clone());
        Self(Some(bar))
    }

    pub fn is_shown(&self) -> bool {
        self.0.is_some()
    }

    pub fn rename(&self, name: &str) {
        self.0.iter().for_each(|bar| bar.set_message(name.to_string()));
    }

    pub fn advance(&self, by: u64) {
        self.0.iter().for_each(|bar| bar.inc(by));
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        if let Some(bar) = self.0.take() {
            bar.finish_and_clear();
            *line() = None;
        }
    }
}

/// Does `work` as a stage with no known end.
pub(crate) fn during<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let _stage = Stage::new(name, None);
    work()
}

/// Says something on standard error, unless that was the last thing said so.
pub(crate) fn tell_once(text: &str) {
    static TOLD: Mutex<String> = Mutex::new(String::new());
    if std::mem::replace(&mut *TOLD.lock().expect("no thread panics"), text.into()) != text {
        aside(|| {
            drop(std::io::Write::write_all(&mut std::io::stderr(), format!("{text}\n").as_bytes()))
        });
    }
}

/// Takes the line away while `print` writes to the terminal.
pub(crate) fn aside<T>(print: impl FnOnce() -> T) -> T {
    let bar = line().clone();
    match bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}
