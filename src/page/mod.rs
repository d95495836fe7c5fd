//! What the page in `web/` asks of the generator. Each request and each answer is JSON.

mod form;
mod jobs;
mod measured;
mod ports;
mod request;
#[cfg(test)]
mod tests;
mod views;
mod waves;
mod wording;

use serde::Deserialize;
use serde_json::{Value, json};

use self::request::{Answer, Asked};
use crate::arguments::Refused;

/// Each but the first is about the core that a command line makes.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    Form,
    Source { command: String },
    Bench { command: String },
    Facts { command: String },
    Words { command: String, rank: String },
    Plot { command: String, rank: String },
    Waves { command: String },
    State { command: String, rank: String, algorithm: String },
}

fn file(asked: &Asked, suffix: &str, text: String) -> Value {
    let (name, language) = (&asked.core.name, asked.language);
    json!({ "name": format!("{name}{suffix}.{}", language.extension()), "language": language.verb(), "text": text })
}

impl Request {
    fn answer(self) -> Answer {
        match self {
            Self::Form => Ok(form::form()),
            Self::Source { command } => {
                let asked = Asked::new(&command)?;
                let mut source = file(&asked, "", asked.core.text(asked.language)?);
                source["shape"] = asked.shape().into();
                source["read"] = asked.core.code.reading.clone().into();
                Ok(source)
            }
            Self::Bench { command } => {
                let asked = Asked::new(&command)?;
                Ok(file(&asked, "_tb", crate::sim::testbench(&asked.core, asked.language)?))
            }
            Self::Facts { command } => {
                let Asked { core, language, .. } = Asked::new(&command)?;
                Ok(json!({
                    "words": (0..core.ranges.len()).map(|lane| core.words(lane)).sum::<crate::BigUint>().to_string(),
                    "modules": ports::modules(&core, language),
                    "instantiation": ports::instantiation(&core, language),
                    "obstacles": form::obstacles(&core),
                    "measured": measured::measured(&core),
                    "synth": core.abridged(core.options.algorithm.is_some(), &format!("@{}.{}", core.name, language.extension())),
                }))
            }
            Self::Words { command, rank } => views::words(&Asked::new(&command)?, &rank),
            Self::Plot { command, rank } => views::plot(&Asked::new(&command)?, &rank),
            Self::Waves { command } => waves::waves(&Asked::new(&command)?.core),
            Self::State { command, rank, algorithm } => {
                views::state(&Asked::new(&command)?, &rank, &algorithm)
            }
        }
    }
}

/// Gives `{"ok": …}`, or `{"refusal": […]}` with each thing that is wrong.
#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
pub fn answer(request: &str) -> String {
    let request = serde_json::from_str(request).map_err(|error| Refused::from(error.to_string()));
    match request.and_then(Request::answer) {
        Ok(answer) => json!({ "ok": answer }),
        Err(refused) => json!({ "refusal": refused }),
    }
    .to_string()
}

// rust-hdl links a random generator that nothing here calls.
#[cfg(all(feature = "web", target_arch = "wasm32"))]
getrandom::register_custom_getrandom!(no_randomness);

#[cfg(all(feature = "web", target_arch = "wasm32"))]
fn no_randomness(_: &mut [u8]) -> Result<(), getrandom::Error> {
    Err(getrandom::Error::UNSUPPORTED)
}
