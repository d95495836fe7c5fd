//! The comment that opens a core's file.

use super::range;
use crate::catalogue::{Core, Program};

const COMMAND: &str = "  loopless verilog ";

/// The arguments in the header of a file that this program wrote.
pub(crate) fn command_in(file: &str) -> Option<Vec<String>> {
    let mut comments = file.lines().filter_map(|line| line.trim_start().strip_prefix("//"));
    shlex::split(comments.find_map(|line| line.trim_start().strip_prefix(COMMAND.trim_start()))?)
}

fn meaning(core: &Core, role: &str) -> String {
    let bits = core.code.digit_bits();
    let digit = |bits| format!("digit j is [j*{bits} +: {bits}]");
    match role {
        "clk" => "rising edge".into(),
        "rst" if core.options.axis => {
            "synchronous, active low; one clock of it restarts the core".into()
        }
        "rst" => "synchronous, active high; one clock of it restarts the core".into(),
        "ready" => "a word is taken on an edge where this and valid are high".into(),
        "load" => "restarts the core with the next three inputs".into(),
        "radices" => format!("the radix of {}", digit(Program::widths(&core.code).0)),
        "first_word" => digit(bits),
        "count" => "the number of words".into(),
        "valid" if core.options.wrap => "rises after reset, and stays high".into(),
        "valid" => "high from soon after reset until the last word is taken".into(),
        "word" if core.options.gray => {
            format!("{}, Gray-coded; digit 0 is the fastest", digit(bits))
        }
        "word" if core.code.is_signed() => {
            format!("{}, signed; digit 0 is the fastest", digit(bits))
        }
        "word" => format!("{}; digit 0 is the fastest", digit(bits)),
        "changed" => "one-hot: the digit that has just changed; 0 on the first word".into(),
        "last" => "this is the final word".into(),
        "position" => "the index of the digit that has just changed".into(),
        "previous" => "that digit's old value".into(),
        "current" => "that digit's new value".into(),
        _ => "the load was out of range".into(),
    }
}

pub(super) fn header(core: &Core) -> String {
    let mut lines = vec![
        format!("{}: the {} Gray code, one word per clock.", core.name, core.code.name()),
        String::new(),
    ];
    let ports = core.ports();
    let declared: Vec<String> =
        ports.iter().map(|port| format!("{}{}", port.name, range(port.width).trim())).collect();
    let column = declared.iter().map(String::len).max().unwrap_or(0);
    for (port, declared) in ports.iter().zip(declared) {
        let direction = if port.is_input { "in " } else { "out" };
        lines.push(format!("  {direction} {declared:column$}  {}", meaning(core, &port.role)));
    }
    if core.options.lanes.is_some() {
        lines.extend([
            String::new(),
            "Every port but the clock and reset has an equal part for each lane, lane 0 lowest."
                .into(),
        ]);
        let lanes = core.ranges.iter().enumerate();
        lines.extend(lanes.map(|(lane, (rank, _))| {
            format!("  lane {lane}: {} words from rank {rank}", core.words(lane))
        }));
    }
    lines.extend([
        String::new(),
        format!("Made by loopless {}. To make it again:", env!("CARGO_PKG_VERSION")),
    ]);
    lines.extend([format!("{COMMAND}{core}"), String::new()]);
    lines.push(
        "This output is free to use, change and share, for any purpose and without credit.".into(),
    );
    lines.iter().map(|line| format!("// {line}").trim_end().to_string() + "\n").collect()
}
