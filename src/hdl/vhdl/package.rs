//! The package of functions that a core's entities share.

use crate::hdl::listing::Listing;

/// Each function's name and text. An operator's name is in quotes.
pub(super) fn functions() -> impl Iterator<Item = (&'static str, &'static str)> {
    let texts = include_str!("functions.vhd").split("\n\n").map(str::trim_end);
    texts.filter_map(|text| Some((text.strip_prefix("function ")?.split_once('(')?.0, text)))
}

/// The package called `name`, with the functions that `entities` call.
pub(in crate::hdl) fn package(name: &str, entities: &str) -> String {
    let is_called = |&(name, _): &(&str, &str)| match name.strip_prefix('"') {
        Some(operator) => entities.contains(&format!(" {} ", &operator[..1])),
        None => entities.contains(&format!("{name}(")),
    };
    let called = Vec::from_iter(functions().filter(is_called).map(|(_, text)| text));
    let mut listing = Listing::new("--");
    listing.comment(0, "Operations on vectors of one length, as unsigned numbers that wrap round.");
    listing.line(0, "library ieee;");
    listing.line(0, "use ieee.std_logic_1164.all, ieee.numeric_std.all;");
    listing.line(0, &format!("package {name} is"));
    for (head, _) in called.iter().filter_map(|text| text.split_once(" is\n")) {
        listing.line(1, &format!("{head};"));
    }
    listing.line(0, "end package;");
    if !called.is_empty() {
        listing.text += &format!("\npackage body {name} is\n");
        listing
            .text
            .extend(called.iter().flat_map(|text| text.lines()).map(|line| format!("  {line}\n")));
        listing.line(0, "end package body;");
    }
    listing.text
}
