//! Refusals in the library's terms. They are written once, in those of the command line.

use crate::code::Code;
use crate::error::Error;

/// The flags that are not a field of `Options` of the same name.
const PHRASES: [(&str, &str); 7] = [
    ("--encoding gray", "`gray`"),
    ("give --max", "give a cube that is not endless"),
    ("without --variant", "of the usual order"),
    ("--variant", "the variant order"),
    ("--allow-jumps", "jumps"),
    ("use --algorithm", "use the `algorithm`"),
    ("give --name", "give a `name`"),
];

/// `error`, which is about `code`, with arguments and fields in place of flags.
pub(crate) fn in_library_terms(error: Error, code: &Code) -> Error {
    let Error::Input(message) = error else { return error };
    let message = message.replace(&code.to_string(), &format!("this {} code", code.name()));
    let message = PHRASES.iter().fold(message, |message, (flag, own)| message.replace(flag, own));
    let mut parts = message.split(" --");
    let start = parts.next().unwrap_or_default().to_string();
    Error::Input(parts.fold(start, |text, part| {
        let (flag, rest) = part.split_at(
            part.find(|c: char| !c.is_ascii_lowercase() && c != '-').unwrap_or(part.len()),
        );
        match flag {
            // The library has digit 0 first.
            "radices" => format!(
                "{text} the radices [{}]",
                Vec::from_iter(rest.trim().rsplit(',')).join(", ")
            ),
            _ => format!("{text} `{}`{rest}", flag.replace('-', "_")),
        }
    }))
}
