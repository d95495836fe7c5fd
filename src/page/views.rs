//! What a core does, within its own part of the code: its words, its plot and its algorithm's state.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::request::{Answer, Asked};
use crate::arguments::Refused;
use crate::code::Digit;
use crate::families::descriptor::{Algorithm, View};
use crate::plot::Picture;

const WORDS_LISTED: usize = 16;
const WORDS_PLOTTED: usize = 128;
/// The words of a growing cube's path that are shown beside its state.
const TRAIL: usize = 1024;

/// A rank, and those of the first and the last word of the core's lanes.
struct Place {
    rank: BigUint,
    first: BigUint,
    last: BigUint,
}

impl Place {
    /// The rank that was typed, or else the core's first.
    fn new(Asked { core, .. }: &Asked, typed: &str) -> Result<Self, Refused> {
        let (first, lane) = (core.ranges[0].0.clone(), core.ranges.len() - 1);
        let last = &core.ranges[lane].0 + core.words(lane) - 1u8;
        let rank = if typed.trim().is_empty() { first.clone() } else { crate::parse::big(typed)? };
        if rank < first || rank > last {
            return Err(
                format!("this core has no word of rank {rank}: give {first} to {last}").into()
            );
        }
        Ok(Self { rank, first, last })
    }

    /// The words from here, up to `most`.
    fn ahead(&self, most: usize) -> usize {
        usize::try_from(&self.last - &self.rank + 1u8).map_or(most, |left| left.min(most))
    }

    /// Back and Forward go so many words at a time.
    fn described(&self, stride: usize) -> Value {
        let [rank, first, last] = [&self.rank, &self.first, &self.last].map(ToString::to_string);
        json!({ "rank": rank, "first": first, "last": last, "stride": stride })
    }
}

pub(super) fn words(asked @ Asked { core, is_mirrored, .. }: &Asked, rank: &str) -> Answer {
    let (code, place) = (&core.code, Place::new(asked, rank)?);
    // The core's first word comes by no step.
    let earlier = &place.rank - u8::from(place.rank > place.first);
    let mut words = vec![code.unrank(&earlier)?];
    words.extend((earlier == place.rank).then(|| words[0].clone()));
    for step in code.steps_from(&earlier)?.take(place.ahead(WORDS_LISTED) + 1 - words.len()) {
        let mut word = words[words.len() - 1].clone();
        code.apply(&mut word, step);
        words.push(word);
    }
    let row = |(i, pair): (usize, &[Vec<Digit>])| {
        let digits =
            pair[0].iter().zip(&pair[1]).map(|(before, digit)| json!([digit, before != digit]));
        let digits: Vec<_> = if *is_mirrored { digits.collect() } else { digits.rev().collect() };
        json!({ "rank": (&place.rank + i).to_string(), "digits": digits, "port": core.encoding.pack(&pair[1]).to_string() })
    };
    let rows = Vec::from_iter(words.windows(2).enumerate().map(row));
    Ok(json!({ "place": place.described(WORDS_LISTED), "rows": rows, "is_mirrored": is_mirrored }))
}

pub(super) fn plot(asked @ Asked { core, is_mirrored, .. }: &Asked, rank: &str) -> Answer {
    let place = Place::new(asked, rank)?;
    let picture = Picture {
        code: &core.code,
        algorithm: core.algorithm,
        rank: &place.rank,
        is_mirrored: *is_mirrored,
    };
    let view = Some(picture.usual_view())
        .filter(|&view| picture.room(view).is_ok_and(|it| it > 0))
        .unwrap_or(View::Strip);
    let room = picture.room(view)?.min(WORDS_PLOTTED);
    Ok(
        json!({ "place": place.described(room), "pictures": [picture.draw(Some(view), Some(place.ahead(room).into()))?] }),
    )
}

/// The model's state at a rank, by the algorithm that is asked for, or else the core's, or else any that has a lesson.
pub(super) fn state(
    asked @ Asked { core, is_mirrored, .. }: &Asked,
    rank: &str,
    algorithm: &str,
) -> Answer {
    let (code, dense, place) = (&core.code, core.code.dense().0, Place::new(asked, rank)?);
    let is_taught = |it: &&Algorithm| {
        it.circuit.lesson.is_some() && (it.domain.1)(&dense) && code.highest() > 0
    };
    let choices = Vec::from_iter(code.descriptor().algorithms.iter().filter(is_taught));
    let named = [algorithm, core.algorithm.name]
        .into_iter()
        .find_map(|name| choices.iter().find(|it| it.name == name));
    let Some(&chosen) = named.or(choices.first()) else {
        return Err(
            "no algorithm for this code has a picture of its state: take one of those below"
                .to_string()
                .into(),
        );
    };
    let picture = Picture { code, algorithm: chosen, rank: &place.rank, is_mirrored: *is_mirrored };
    let moment = picture.moment()?;
    let mut pictures = vec![moment.draw(false)];
    if code.descriptor().extras.endless.is_some() && code.digits() > 1 {
        let words =
            usize::try_from(&place.rank - &place.first + 1u8).map_or(TRAIL, |it| it.min(TRAIL));
        pictures.push(Picture { rank: &(&place.rank + 1u8 - words), ..picture }.trail(words)?);
    }
    let titled = |it: &&Algorithm| it.circuit.lesson.map(|lesson| (it.name, lesson.title));
    let lesson = moment.lesson;
    Ok(json!({
        "place": place.described(1),
        "pictures": pictures,
        "caption": moment.caption,
        "algorithm": chosen.name,
        "algorithms": Vec::from_iter(choices.iter().filter_map(titled)),
        "title": lesson.title,
        "source": lesson.source,
        "rule": lesson.rule,
        "parts": moment.parts(),
        "terms": lesson.terms,
    }))
}
