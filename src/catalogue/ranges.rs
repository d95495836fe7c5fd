//! The words of a code that a core gives, and how its lanes share them.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::code::{Code, lane_range};
use crate::error::refusal::{About, COUNT, Checked, LANES, SKIP};
use crate::error::{Error, Result, refuse};
use crate::interface::Options;

const MAX_DIGITS_IN_ALL_LANES: usize = 8192;

/// `count`, or all the words from `rank`.
pub(crate) fn word_count(code: &Code, rank: &BigUint, count: Option<&BigUint>) -> Result<BigUint> {
    code.check_rank(rank)?;
    let left = code.count() - rank;
    match count {
        Some(count) if count.is_zero() || *count > left => {
            refuse!(
                "a core cannot give {count} words from rank {rank}: give a count from 1 to {left}"
            )
        }
        _ => Ok(count.cloned().unwrap_or(left)),
    }
}

pub(super) fn ranges(code: &Code, options: &Options) -> Checked<Vec<(BigUint, Option<BigUint>)>> {
    code.check_rank(&options.skip).about(SKIP)?;
    if options.count.is_none() && options.lanes.is_none() {
        return Ok(vec![(options.skip.clone(), None)]);
    }
    let (words, lanes) = (
        word_count(code, &options.skip, options.count.as_ref()).about(COUNT)?,
        options.lanes.unwrap_or(1),
    );
    let most = words.clone().min((MAX_DIGITS_IN_ALL_LANES / code.digits()).into());
    if lanes == 0 || BigUint::from(lanes) > most {
        let cause =
            format!("{lanes} lanes is outside the limit of one word each and 8,192 digits in all");
        return Err(Error::Input(format!("{cause}: give 1 to {most}"))).about(LANES);
    }
    let ranges = (0..lanes).map(|lane| lane_range(&words, lane, lanes));
    Ok(ranges.map(|(offset, count)| (offset + &options.skip, Some(count))).collect())
}
