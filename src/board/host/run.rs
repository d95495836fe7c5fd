//! One run of a design: greeting the board, sending the rows, and taking each result in turn.
//!
//! Every message can be sent again without harm, so the host repeats its last whenever the board is silent.
//! A damaged line is dropped. If it was a result, the count on the next line shows that.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use super::messages::message;
use super::problem::Problem;
use super::reports::Report;
use crate::board::protocol::{COUNT_BITS, Kind, Order, Sign};
use crate::board::receiver::{GARBLED, MOST_NOISE, is_digit};
use crate::board::subjects::results::{CLOCKS, LONGEST_LINE};
use crate::circuit::cells::Vector;
use crate::error::{Error, Result, fail};
use crate::system::progress::Stage;

/// The rows that are sent before the board has to have counted one.
const ROWS_IN_FLIGHT: u64 = 32;
/// If so many lines in a row are damaged, the next will be too.
const MOST_DAMAGED: usize = 12;
/// Likewise for rows that do not arrive.
const MOST_TRIES: usize = 20;

/// The two wires to a board.
pub(crate) trait Channel {
    fn send(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// What has come, or nothing after a pause that is long enough for a board to begin its answer.
    fn receive(&mut self) -> io::Result<Vec<u8>>;
}

pub(crate) struct Host<'a> {
    channel: &'a mut dyn Channel,
    /// The longest wait for a whole line.
    timeout: Option<Duration>,
    /// The time spent waiting since the last one.
    waited: Duration,
    unread: VecDeque<u8>,
    /// The lines since then, which were all damaged.
    damaged: Vec<Vec<u8>>,
    has_heard: bool,
}

/// How far `report`'s count is ahead of `count`. One that is behind gives more than any burst.
fn lead(report: &Report, count: u64) -> u64 {
    report.count.wrapping_sub(count) % (1 << COUNT_BITS)
}

impl<'a> Host<'a> {
    pub fn new(channel: &'a mut dyn Channel, timeout: Option<Duration>) -> Self {
        Self {
            channel,
            timeout,
            waited: Duration::ZERO,
            unread: VecDeque::new(),
            damaged: vec![],
            has_heard: false,
        }
    }

    fn say(&mut self, order: Order, number: u64, inputs: &Vector) -> Result<()> {
        self.channel.send(&message(order, number, inputs)).map_err(lost)
    }

    /// The next whole line, or `None` after a pause.
    fn hear(&mut self) -> Result<Option<Report>> {
        loop {
            let end = self.unread.iter().position(|&byte| byte == b'\n').map(|at| at + 1);
            if let Some(end) = end.or((self.unread.len() > LONGEST_LINE).then_some(LONGEST_LINE)) {
                let line = Vec::from_iter(self.unread.drain(..end));
                if let Some(report) = Report::parse(&line) {
                    (self.waited, self.has_heard) = (Duration::ZERO, true);
                    self.damaged.clear();
                    return Ok(Some(report));
                }
                self.damaged.push(line);
                // Short lines of noise count for less.
                if self.damaged.len() > MOST_DAMAGED && self.damaged.concat().len() > 2 * MOST_NOISE
                {
                    return self.give_up();
                }
                continue;
            }
            if self.timeout.is_some_and(|timeout| self.waited > timeout) {
                return self.give_up();
            }
            let start = Instant::now();
            let bytes = self.channel.receive().map_err(lost)?;
            // The host itself may have been stopped meanwhile.
            self.waited += start.elapsed().min(Duration::from_secs(1));
            if bytes.is_empty() {
                return Ok(None);
            }
            self.unread.extend(bytes);
        }
    }

    fn give_up<T>(&mut self) -> Result<T> {
        let latest = self.damaged.pop().unwrap_or_else(|| self.unread.drain(..).collect());
        let is_text = latest.is_ascii() && latest.ends_with(b"\r\n") && !self.has_heard;
        let line = latest.trim_ascii_end();
        let shown = line[..line.len().min(100)].escape_ascii();
        match latest.is_empty() {
            true if self.has_heard => fail!(
                "the board has stopped answering. Check its cable and its power, and run again"
            ),
            true => fail!(
                "no bytes came. Check that the port is the board's, its second if it has two, that the bitstream is loaded, and that --baud is the bitstream's"
            ),
            _ if is_text && line.starts_with(CLOCKS.name.as_bytes()) && !line.contains(&b'#') => {
                fail!(
                    "\"{shown}\" has no check, so the bitstream is from an earlier release: build it again"
                )
            }
            _ if is_text && (line.iter().all(is_digit) || line.starts_with(b"words=")) => {
                fail!(
                    "\"{shown}\" is not a line of results. If the board runs a code, give monitor that code and its shape"
                )
            }
            _ => fail!("no whole line came; the last was \"{shown}\". {GARBLED}"),
        }
    }

    /// The names of the inputs, or the status of a design that has no host.
    fn greet(&mut self) -> Result<Report> {
        loop {
            self.say(Order::Greet, 0, &Vector::zero(0))?;
            while let Some(report) = self.hear()? {
                if matches!(report.kind, Kind::Inputs | Kind::Unasked) {
                    return Ok(report);
                }
            }
        }
    }

    /// The same as `hear`, once the board has been greeted.
    fn hear_in_run(&mut self) -> Result<Option<Report>> {
        match self.hear()? {
            Some(report) if !report.has(Sign::Greeted) => {
                fail!(
                    "the board has restarted during the run, by its button or its power: run again"
                )
            }
            Some(report) if report.has(Sign::Withdrawn) => fail!(
                "the design lowered result_valid before result_ready, so a result is lost: hold each result until a clock on which both are high"
            ),
            report => Ok(report),
        }
    }

    fn send_rows(&mut self, rows: &[Vector]) -> Result<()> {
        let (all, stage) = (rows.len() as u64, Stage::new("sending rows", Some(rows.len() as u64)));
        let (mut applied, mut tries) = (0, 0);
        while applied < all {
            let sent = all.min(applied + ROWS_IN_FLIGHT);
            let messages =
                (applied..sent).flat_map(|row| message(Order::Row, row, &rows[row as usize]));
            self.channel.send(&Vec::from_iter(messages)).map_err(lost)?;
            let mut is_heard = false;
            while applied < sent
                && let Some(report) = self.hear_in_run()?
            {
                let more = lead(&report, applied);
                is_heard = true;
                if report.kind == Kind::Status && (1..=sent - applied).contains(&more) {
                    (applied, tries) = (applied + more, 0);
                    stage.advance(more);
                }
            }
            tries += usize::from(is_heard);
            // A board that is silent is the timeout's to report.
            if tries > MOST_TRIES {
                fail!(
                    "row {} does not reach the board, though later ones do. {GARBLED}",
                    applied + 1
                );
            }
        }
        Ok(())
    }

    /// The last status of a design that has no host. `first` is a line that it has sent.
    fn wait(&mut self, first: Report) -> Result<Report> {
        let (mut latest, stage) = (Some(first), Stage::new("running", None));
        loop {
            match latest {
                Some(report) if report.has(Sign::Done) => return Ok(report),
                Some(report) => stage.rename(&progress(&report, 0)),
                None => {}
            }
            latest = self.hear()?;
        }
    }

    /// For `monitor`: the last status of a design that starts at power-up.
    pub fn watch(mut self) -> Result<Report> {
        let first = self.greet()?;
        if first.kind == Kind::Inputs {
            fail!("the board's design waits for a host to start it: use `loopless run`");
        }
        self.wait(first)
    }

    /// Gives the design its inputs, calls `take` with each result, and returns its last status.
    pub fn run(
        mut self,
        problem: &Problem,
        mut take: impl FnMut(&Report) -> Result<()>,
    ) -> Result<Report> {
        let first = self.greet()?;
        if first.kind == Kind::Unasked {
            problem.rows(&[])?;
            return self.wait(first);
        }
        let rows = problem.rows(&first.inputs())?;
        self.send_rows(&rows)?;
        let (rows, mut results, stage) = (rows.len() as u64, 0, Stage::new("running", None));
        loop {
            self.say(Order::Go, rows + results, &Vector::zero(0))?;
            while let Some(report) = self.hear_in_run()? {
                match (report.kind, lead(&report, rows + results)) {
                    (Kind::Result | Kind::Status, missed @ 1..=64) => fail!(
                        "result {} is damaged or missing{}. Those before it are right. {GARBLED}",
                        results + 1,
                        if missed > 1 {
                            format!(", with the {} after it", missed - 1)
                        } else {
                            String::new()
                        }
                    ),
                    (Kind::Result, 0) => {
                        take(&report)?;
                        results += 1;
                        if report.has(Sign::BurstEnds) {
                            break;
                        }
                    }
                    (Kind::Status, 0) if report.has(Sign::Done) => return Ok(report),
                    (Kind::Status, 0) => stage.rename(&progress(&report, results)),
                    // It has come twice, or answers an earlier message.
                    _ => {}
                }
            }
        }
    }
}

fn progress(status: &Report, results: u64) -> String {
    let clocks = status.values().into_iter().next().unwrap_or_default().1;
    format!("running: {clocks} clocks and {results} results so far")
}

fn lost(error: io::Error) -> Error {
    Error::Check(format!("the line to the board is lost: {error}. Check its cable, and run again"))
}
