//! The registers of a file from any release, under the names that they have in today's circuits.

/// Instances that earlier releases called something else: the former name, and today's.
const FORMER_NAMES: [(&str, &str); 5] = [
    ("scout", "prescaler"),
    ("tally", "countdown"),
    ("relay", "lookahead"),
    ("rival", "comparator"),
    ("seat", "digit"),
];

/// Registers that earlier releases kept in a module of their own: how their path ended, and how it ends today.
const FORMER_ENDINGS: [(&str, &str); 7] = [
    (".number.count", ".count"),
    (".largest.count", ".largest"),
    (".shell.count", ".shell"),
    (".offer.which", ".offer_digit"),
    (".offer.what", ".offer_kind"),
    (".event.which", ".event_digit"),
    (".event.what", ".event_kind"),
];

/// A register's hierarchical name in a Verilog file, as its path in Rust: `engine.digit[3].down`.
///
/// The Verilog has an element of a `Vec` as `digit_3`, or in a loop as `each_digit[3].digit`. It adds
/// `_inner` or `_block` to a name that is taken. Format 1 had no module `core` inside that of `--axis`, so
/// that is dropped. So is an index of 0, by which a `Vec` of one block reads like the block.
pub(in crate::proof) fn in_rust(verilog: &str) -> String {
    let (mut parts, mut looped) = (vec![], None);
    // An entry of a memory.
    let entry = verilog.strip_suffix(']').and_then(|it| it.rsplit_once('['));
    let verilog = &entry.map_or(verilog.into(), |(memory, at)| format!("{memory}_{at}"));
    for part in verilog.split('.') {
        if let Some((_, index)) = part.split_once('[') {
            looped = index.strip_suffix(']');
            continue;
        }
        let part = part.trim_end_matches("_inner").trim_end_matches("_block");
        let numbered = part.rsplit_once('_').filter(|(_, index)| index.parse::<usize>().is_ok());
        let (field, index) =
            numbered.map_or((part, looped.take()), |(field, index)| (field, Some(index)));
        let field =
            FORMER_NAMES.iter().find(|names| names.0 == field).map_or(field, |names| names.1);
        parts.push(
            index.filter(|&it| it != "0").map_or(field.into(), |index| format!("{field}[{index}]")),
        );
    }
    let path = parts.join(".").trim_start_matches("core.").to_string();
    FORMER_ENDINGS.iter().fold(path, |path, (former, today)| {
        path.strip_suffix(former).map(|start| format!("{start}{today}")).unwrap_or(path)
    })
}
