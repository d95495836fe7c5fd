//! What the page in `web/` asks of the generator. Each request and each answer is JSON.

mod form;
mod instantiation;
mod jobs;
mod measured;
mod request;
#[cfg(test)]
mod tests;
mod views;

use serde::Deserialize;
use serde_json::{Value, json};

use self::instantiation::instantiation;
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
                Ok(file(&asked, "", asked.core.text(asked.language)?))
            }
            Self::Bench { command } => {
                let asked = Asked::new(&command)?;
                Ok(file(&asked, "_tb", crate::sim::testbench(&asked.core, asked.language)?))
            }
            Self::Facts { command } => {
                let Asked { core, language } = Asked::new(&command)?;
                Ok(json!({
                    "shape": core.code.to_string(),
                    "read": core.code.reading,
                    "words": (0..core.ranges.len()).map(|lane| core.words(lane)).sum::<crate::BigUint>().to_string(),
                    "ports": core.modules(language)["ports"],
                    "instantiation": instantiation(&core, language),
                    "obstacles": form::obstacles(&core),
                    "measured": measured::nearest(&core),
                }))
            }
            Self::Words { command, rank } => views::words(&Asked::new(&command)?.core, &rank),
            Self::Plot { command, rank } => views::plot(&Asked::new(&command)?.core, &rank),
            Self::Waves { command } => views::waves(&Asked::new(&command)?.core),
            Self::State { command, rank, algorithm } => {
                views::state(&Asked::new(&command)?.core, &rank, &algorithm)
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
