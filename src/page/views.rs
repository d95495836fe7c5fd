//! What a core does: its words, its picture, its waveform and its algorithm's state.

use num_bigint::BigUint;
use serde_json::json;

use super::request::Answer;
use crate::arguments::Refused;
use crate::catalogue::Core;
use crate::circuit::stream::Circuit;
use crate::code::{Code, Digit};
use crate::families::descriptor::{Algorithm, View};
use crate::interface::{Group, Role};
use crate::plot::{self, Trace};
use crate::sim::{beats::latency_limit, lockstep::clock, stimulus::Drive};

const WORDS_LISTED: usize = 16;
const WORDS_PLOTTED: usize = 128;
/// `ready` from the clock on which `valid` rises.
const READY: &str = "1111001101111101";
/// The most digits, and the most values of one, of a state that is drawn.
const MOST_DRAWN: usize = 16;
/// The words of a growing cube's path that are shown.
const TRAIL: u32 = 1023;

/// The rank that was typed, or else the core's first.
fn rank_in(core: &Core, typed: &str) -> Result<BigUint, Refused> {
    let rank =
        if typed.trim().is_empty() { core.ranges[0].0.clone() } else { crate::parse::big(typed)? };
    core.code.check_rank(&rank)?;
    Ok(rank)
}

/// The ranks so many words before and after, as far as the code goes.
fn around(code: &Code, rank: &BigUint, step: usize) -> serde_json::Value {
    let (before, after) = (rank - rank.clone().min(step.into()), rank + step);
    json!({
        "rank": rank.to_string(),
        "before": (before != *rank).then(|| before.to_string()),
        "after": (after < code.count()).then(|| after.to_string()),
    })
}

pub(super) fn words(core: &Core, rank: &str) -> Answer {
    let (code, rank) = (&core.code, rank_in(core, rank)?);
    let earlier = &rank - u8::from(rank.bits() > 0);
    let mut words = vec![code.unrank(&earlier)?];
    words.extend((earlier == rank).then(|| words[0].clone()));
    for step in code.steps_from(&earlier)?.take(WORDS_LISTED + 1 - words.len()) {
        let mut word = words[words.len() - 1].clone();
        code.apply(&mut word, step);
        words.push(word);
    }
    let row = |(i, pair): (usize, &[Vec<Digit>])| {
        let digits = pair[0]
            .iter()
            .zip(&pair[1])
            .rev()
            .map(|(before, digit)| json!([digit, before != digit]));
        json!({ "rank": (&rank + i).to_string(), "digits": Vec::from_iter(digits), "port": core.encoding.pack(&pair[1]).to_string() })
    };
    Ok(
        json!({ "place": around(code, &rank, WORDS_LISTED), "rows": Vec::from_iter(words.windows(2).enumerate().map(row)) }),
    )
}

pub(super) fn plot(core: &Core, rank: &str) -> Answer {
    let (code, rank) = (&core.code, rank_in(core, rank)?);
    let mut picture = plot::Picture::new(code, core.algorithm, &rank, None);
    let count = picture.room()?.clamp(1, WORDS_PLOTTED);
    Ok(
        json!({ "place": around(code, &rank, count), "pictures": [picture.draw(Some(count.into()))?] }),
    )
}

/// The ports of the real circuit from a reset, under stalls. A long wait for `valid` is left out.
pub(super) fn waves(core: &Core) -> Answer {
    let is_shown =
        |role: &Role| *role != Role::Clk && (role.group() != Group::Setting || *role == Role::Down);
    let (mut circuit, ports) = (core.circuit(), core.ports());
    let mut traces = Vec::from_iter(ports.iter().map(|port| Trace {
        name: port.name,
        bits: port.width,
        values: vec![],
    }));
    let (mut clocks, mut offered) = (vec![], 0);
    for time in 0..latency_limit(core) + READY.len() {
        offered += usize::from(offered > 0 || time > 0 && circuit.valid.val().any());
        let Some(ready) = READY.as_bytes().get(offered.saturating_sub(1)) else { break };
        let ready = !crate::circuit::cells::Vector::zero(core.ranges.len())
            & (*ready == b'1' || core.options.free_running);
        let inputs = Drive { rst: time == 0, ready, down: offered > 11, ..Drive::default() };
        let record = |circuit: &Circuit, is_after_edge: bool| {
            if !is_after_edge && (time < 3 || offered > 0) {
                let outputs =
                    circuit.outputs().into_iter().map(|value| (time > 0).then_some(value));
                let values = inputs.inputs(core).into_iter().map(Some).chain(outputs);
                traces[1..].iter_mut().zip(values).for_each(|(trace, value)| {
                    trace.values.push(value.map(|it| it.fitted(trace.bits).to_string()))
                });
                clocks.push(time);
            }
            Ok(())
        };
        clock(core, &mut circuit, &inputs, record)?;
    }
    let shown =
        ports.iter().zip(traces).filter(|(port, _)| is_shown(&port.role)).map(|(_, trace)| trace);
    Ok(json!({ "pictures": [plot::waves(ports[0].name, &clocks, &Vec::from_iter(shown))] }))
}

pub(super) fn is_drawn(algorithm: &Algorithm) -> bool {
    algorithm.circuit.pegs.is_some() || algorithm.circuit.state.is_some()
}

/// The model's state at a rank, by the algorithm that is asked for, or else the core's, or else any that can be drawn.
pub(super) fn state(core: &Core, rank: &str, algorithm: &str) -> Answer {
    let (code, dense) = (&core.code, core.code.dense().0);
    let own =
        code.descriptor().algorithms.iter().filter(|it| is_drawn(it) && (it.domain.1)(&dense));
    let choices = Vec::from_iter(own.filter(|_| code.highest() > 0));
    let named = [algorithm, core.algorithm.name]
        .into_iter()
        .find_map(|name| choices.iter().find(|it| it.name == name));
    let Some(chosen) = named.or(choices.first()) else {
        return Err(
            "No algorithm for this code has a picture of its state. Take one of those below."
                .to_string()
                .into(),
        );
    };
    if dense.digits() > MOST_DRAWN
        || chosen.circuit.pegs.is_some() && code.highest() as usize >= MOST_DRAWN
    {
        return Err("This shape is too large to draw. Give up to 16 digits, and for pegs a radix of up to 16, or take one of those below.".to_string().into());
    }
    let (rank, mut pictures) = (rank_in(core, rank)?, vec![]);
    let (word, step) = (code.unrank(&rank)?, chosen.model(code, &rank).next());
    let mover = step.and_then(|step| code.moving_digits().iter().position(|&j| j == step.position));
    pictures.extend(
        chosen
            .positions(code, &rank)
            .and_then(|mut it| it.next())
            .map(|piles| plot::position(&piles, mover)),
    );
    pictures.extend(chosen.circuit.state.map(|state| plot::state(&state(&dense, &rank))));
    if (code.descriptor().extras.view)(code) == View::Path {
        let first = &rank - rank.clone().min(TRAIL.into());
        pictures.push(
            plot::Picture::new(code, chosen, &first, Some(View::Path))
                .draw(Some(&rank - &first + 1u8))?,
        );
    }
    let next = step.map_or("This is the last word.".into(), |it| {
        format!("Next, digit {} goes from {} to {}.", it.position, it.previous, it.current)
    });
    Ok(json!({
        "place": around(code, &rank, 1),
        "pictures": pictures,
        "caption": format!("The word is {}. {next}", crate::code::spell(&word, " ")),
        "algorithm": chosen.name,
        "algorithms": Vec::from_iter(choices.iter().map(|it| it.name)),
    }))
}
