//! Checking the line of a self-test against the model.

use std::io::{BufRead, Read};
use std::time::Duration;

use super::clocks::{Speed, clocks};
use super::receiver::{GARBLED, MOST_NOISE, is_digit};
use super::subjects::signature::{FIELDS, signature_of};

use crate::catalogue::Core;
use crate::code::small;
use crate::error::{Result, fail, refuse};
use crate::target::Board;

/// About 11 minutes at 100 MHz.
const LONGEST_SELF_TEST: u64 = 1 << 36;
/// The bytes of any noise, the end of a line, and a whole one.
const MOST_READ: usize = MOST_NOISE + 2 * "words=0000000000 signature=00000000\r\n".len();

/// What a board has sent, which is what the model gives.
#[derive(Debug, PartialEq)]
pub(crate) struct Passed {
    pub words: u64,
    pub signature: u32,
}

pub(super) fn check_self_test_length(core: &Core) -> Result<()> {
    if core.words(0) > LONGEST_SELF_TEST.into() {
        refuse!("a self-test of {} words is past the limit of 2^36: give a --count", core.words(0));
    }
    Ok(())
}

/// The longest that a self-test can run on one of `boards`, which is on its slowest clock.
pub(crate) fn self_test_time(core: &Core, boards: &[Board], baud: u32) -> Duration {
    let all = boards
        .iter()
        .flat_map(|board| [None, Some(Speed::Max)].map(|speed| clocks(board, speed, baud)));
    let slowest_mhz =
        all.flatten().flatten().map(|clock| clock.hz() / 1_000_000).min().unwrap_or(1);
    Duration::from_micros(small(&core.words(0).min(LONGEST_SELF_TEST.into()))) / slowest_mhz
}

/// The two numbers, if `bytes` end with a whole line that has a signature.
fn signed(bytes: &[u8]) -> Option<(u64, u32)> {
    let text = String::from_utf8_lossy(bytes);
    let (_, line) = text.strip_suffix("\r\n")?.rsplit_once(&format!("{}=", FIELDS[0].name))?;
    let (words, signature) = line.split_once(&format!(" {}=", FIELDS[1].name))?;
    let number = |hex: &str, bits: usize| {
        u64::from_str_radix(hex, 16)
            .ok()
            .filter(|_| hex.len() == bits / 4 && hex.as_bytes().iter().all(is_digit))
    };
    Some((number(words, FIELDS[0].bits)?, number(signature, FIELDS[1].bits)? as u32))
}

fn received(mut port: impl BufRead) -> Result<Passed> {
    let mut seen = vec![];
    while seen.len() < MOST_READ {
        let read = (&mut port).take(2 * MOST_NOISE as u64).read_until(b'\n', &mut seen);
        if let Some((words, signature)) = signed(&seen) {
            return Ok(Passed { words, signature });
        }
        if !matches!(read, Ok(1..)) || !seen.ends_with(b"\n") {
            break;
        }
    }
    let shown = seen[..seen.len().min(80)].escape_ascii();
    if seen.is_empty() {
        fail!(
            "no bytes came. Check that the port is the board's, its second if it has two, and the bitstream is loaded"
        );
    } else if seen.iter().all(|it| is_digit(it) || b"\r\n".contains(it)) {
        fail!("\"{shown}\" is not a self-test's line. Build the bitstream again, with --self-test");
    }
    fail!("\"{shown}\" has no whole line of a self-test. {GARBLED}")
}

/// Checks the line that a self-test sends.
pub(crate) fn check_self_test<R: BufRead>(
    core: &Core,
    open: impl FnOnce() -> Result<R>,
) -> Result<Passed> {
    check_self_test_length(core)?;
    let (seen, code) = (received(open()?)?, &core.code);
    let (words, rank) = (small(&core.words(0)), &core.ranges[0].0);
    let (first, steps) = (code.unrank(rank)?, code.steps_from(rank)?.take(words as usize - 1));
    let signature = signature_of(code, &first, steps);
    if seen != (Passed { words, signature }) {
        fail!(
            "the self-test failed: expected {words} words with signature {signature:08x}, saw {} with signature {:08x}",
            seen.words,
            seen.signature
        );
    }
    Ok(seen)
}
