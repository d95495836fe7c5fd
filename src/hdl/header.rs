//! The comment that opens a core's file.

use super::language::Language;
use super::listing::{COLUMNS, Listing};
use super::{verilog, vhdl};
use crate::catalogue::Core;
use crate::circuit::stream::Plan;
use crate::interface::Role;
use crate::parse;

const COMMAND: &str = "loopless verilog ";
/// Format 1 had no mark. Formats 1 and 2 had other names for registers, and no engine of their own for radix 2.
/// Up to format 3, `pipelined` was the circuit that is now `compact`. Up to format 4, no header stated its plan.
const FORMAT: u32 = 5;
const PLAN: &str = "Plan";

/// The text of each plan that a file's header states, after the first lane that has it.
pub(crate) fn plans_in(file: &str) -> Vec<(usize, String)> {
    let comments = file.lines().map_while(|line| line.trim_start().strip_prefix("//"));
    let text = Vec::from_iter(comments.flat_map(str::split_whitespace)).join(" ");
    let plan = |sentence: &str| {
        let (lane, plan) = sentence.strip_prefix(PLAN)?.split_once(": ")?;
        let lane = lane.strip_prefix(" from lane ").map_or(Some(0), |it| it.parse().ok())?;
        Some((lane, plan.to_string()))
    };
    text.split(". ").filter_map(plan).collect()
}

/// That of a core's Verilog without its header, which has the program's version. The benchmark keeps it with each figure.
pub(crate) fn checksum(verilog: &str) -> u32 {
    crc32fast::hash(&verilog.as_bytes()[verilog.find("/* verilator").unwrap_or(0)..])
}

/// The format that a file's header states.
pub(crate) fn format_of(file: &str) -> u32 {
    let number = file.split_once(", in file format ").and_then(|(_, rest)| rest.split('.').next());
    number.and_then(|number| number.parse().ok()).unwrap_or(1)
}

/// The arguments in the header of a file that this program wrote.
pub(crate) fn command_in(file: &str) -> Option<Vec<String>> {
    let file = file.replace("\r\n", "\n").replace("\\\n", "");
    let mut lines =
        file.lines().map(|line| line.trim_start().trim_start_matches("//").trim_start());
    let mut words = shlex::split(lines.find_map(|line| line.strip_prefix(COMMAND))?)?;
    if let Some((word, value)) =
        words.iter_mut().find(|word| word.starts_with('@')).zip(parse::appendix(&file))
    {
        *word = value;
    }
    Some(words)
}

/// The comment that ends the file, if a value is too long for its header.
pub(super) fn appendix(core: &Core, language: Language) -> String {
    let (mark, Some(value)) = (language.pick("//", "--"), core.long_value()) else {
        return String::new();
    };
    let lines = value
        .as_bytes()
        .chunks(COLUMNS - 4)
        .map(|line| format!("{mark} {}\n", String::from_utf8_lossy(line)));
    format!("\n{mark} {}\n{}", parse::APPENDIX, String::from_iter(lines))
}

/// Whether a file is VHDL, by this program's header or by a line that only VHDL has.
pub(crate) fn is_vhdl(file: &str) -> bool {
    let opens = |line: &str, start: &str| line.trim_start().to_lowercase().starts_with(start);
    let has = |starts: &[&str]| file.lines().any(|line| starts.iter().any(|it| opens(line, it)));
    has(&["library ieee", "end entity", "end architecture"]) && !has(&["endmodule"])
}

/// In Verilog a line comment cannot end with a backslash, so a command that needs several lines is a block.
fn command(core: &Core, language: Language) -> String {
    let arguments = core.abridged(true, &format!("@{}.{}", core.name, language.extension()));
    let (command, mark) =
        (format!("loopless {} {arguments}", language.verb()), language.pick("//", "--"));
    if command.len() + 5 <= COLUMNS {
        return format!("{mark}   {command}\n");
    }
    // Within quotes a shell would keep the backslash, so lists lose theirs, and their brackets.
    let command = command.replace("'[", "").replace("]'", "");
    let (mut lines, mut rest) = (vec![], &*command);
    let room = COLUMNS - language.pick(0, 3);
    while rest.len() >= room {
        let flag = rest[..room - 1].rfind(" --").map(|space| space + 1);
        let (line, later) = rest.split_at(flag.unwrap_or(room - 1));
        lines.push(line);
        rest = later;
    }
    lines.push(rest);
    language.pick(
        format!("/*\n{}\n*/\n", lines.join("\\\n")),
        format!("-- {}\n", lines.join("\\\n-- ")),
    )
}

pub(super) fn header(core: &Core, plans: &[Plan], language: Language) -> String {
    let (mark, range) = language
        .pick::<(_, fn(usize) -> String)>(("//", verilog::text::range), ("--", vhdl::text::range));
    let (mut listing, blank) = (Listing::new(mark), format!("{mark}\n"));
    let say = |listing: &mut Listing, start: &str, text: &str| {
        // Ranks can be longer than a line.
        let words = text.split(' ').flat_map(|word| word.as_bytes().chunks(COLUMNS - 12));
        listing.fill(
            &format!("{mark}{start}"),
            &format!("{mark}       "),
            words.map(String::from_utf8_lossy),
        );
    };
    say(
        &mut listing,
        " ",
        &format!("{}: the {} Gray code, one word per clock.", core.name, core.code.name()),
    );
    let plans = Vec::from_iter(plans.iter().map(Plan::to_string));
    for (lane, plan) in plans.iter().enumerate() {
        if lane == 0 {
            say(&mut listing, " ", &format!("{PLAN}: {plan}."));
        } else if *plan != plans[lane - 1] {
            say(&mut listing, " ", &format!("{PLAN} from lane {lane}: {plan}."));
        }
    }
    listing.text += &blank;
    let ports = core.ports();
    let declared: Vec<String> =
        ports.iter().map(|port| format!("{}{}", port.name, range(port.width).trim())).collect();
    let column = declared.iter().map(String::len).max().unwrap_or(0);
    for (port, declared) in ports.iter().zip(declared) {
        let direction = if port.is_input { "in " } else { "out" };
        say(
            &mut listing,
            &format!("   {direction} {declared:column$}  "),
            &core.face().meaning(port.role, &|bits| language.digit(bits)),
        );
    }
    for decoder in core.decoders() {
        let rank = range(Role::Rank.width(&core.code));
        listing.text += &blank;
        let timing = match decoder.latency() {
            0 => "has no clock. It takes a word, and gives".into(),
            1 => "takes a word on each rising edge of clk. After that edge it gives".into(),
            clocks => {
                format!("takes a word on each rising edge of clk. {clocks} clocks later it gives")
            }
        };
        let text = format!(
            "{} {timing} rank{}: the number of words before it.{}",
            decoder.name(),
            rank.trim(),
            if decoder.has_known() {
                " Its output known is low for a word that is not in the code."
            } else {
                ""
            }
        );
        say(&mut listing, " ", &text);
    }
    if core.options.lanes.is_some() {
        listing.text += &blank;
        say(
            &mut listing,
            " ",
            "Every port but the clock and reset has an equal part for each lane, lane 0 lowest.",
        );
        for (lane, (rank, _)) in core.ranges.iter().enumerate() {
            say(
                &mut listing,
                "   ",
                &format!("lane {lane}: {} words from rank {rank}", core.words(lane)),
            );
        }
    }
    format!(
        "{}{blank}{mark} Made by loopless {}, in file format {FORMAT}. To make it again:\n{}{blank}\
         {mark} This output is free to use, change and share, for any purpose and without credit.\n",
        listing.text,
        env!("CARGO_PKG_VERSION"),
        command(core, language)
    )
}
