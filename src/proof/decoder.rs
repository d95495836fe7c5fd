//! The proof of `--decoder`, alone and for every word, since it is promised for more words than its core may visit.

use super::properties::included;
use super::prover::{Answer, Prover};
use super::subset::{Facts, Parsed};
use crate::catalogue::Core;
use crate::error::Result;
use crate::hdl::literal;
use crate::interface::Role;

/// Verilog that gives `is_word`, and the `rank` of a word, from the wire `coded`.
fn definition(core: &Core) -> String {
    let code = &core.code;
    if code.descriptor().hardware.statement.is_some_and(|it| it.ranking.is_some()) {
        return include_str!("../../sim/decoded.svh").into();
    }
    let words = code.order().definition();
    let row = |(rank, word): (usize, &Vec<_>)| {
        format!("  {}: rank = {rank};\n", literal(&core.encoding.pack(word)))
    };
    format!(
        "reg is_word;\nreg [RANK_BITS-1:0] rank;\nalways @* begin\n  {{is_word, rank}} = 1 << RANK_BITS;\n  case (coded[{}:0])\n\
         {}  default: is_word = 0;\n  endcase\nend\n",
        Role::Word.width(code) - 1,
        String::from_iter(words.iter().enumerate().map(row))
    )
}

/// Whether the decoder in a file gives each word's rank, and knows no other word.
/// Files before format 3 have no parameters to check.
pub(super) fn prove_decoder(
    core: &Core,
    file: &Parsed,
    format: u32,
    prover: &Prover,
) -> Result<Answer> {
    let name = core.decoder_name();
    let facts = Facts { values: &core.decoder_facts(), are_required: format >= 3 };
    file.admit(&name, &core.decoder_ports(), core.reset(), facts)?;
    if prover.read_module(&name, false)?.is_none() {
        return Ok(Answer::Unknown);
    }
    let statement = core.code.descriptor().hardware.statement;
    for (name, text) in statement.iter().flat_map(|statement| included(core, statement)) {
        prover.workspace.write(name, text)?;
    }
    // ABC's bounded check takes only a circuit with more states than the clocks that it looks at.
    let known = if core.has_known() { ", .known(known)" } else { "" };
    prover.holds_at_once(&format!(
        "module loopless__proof (input clk, input [{}:0] coded);\nlocalparam RANK_BITS = {};\n{}\
         wire known{};\nwire [RANK_BITS-1:0] shown;\n{name} decoder (.word(coded), .rank(shown){known});\n\
         reg [1:0] clocks = 0;\nalways @(posedge clk) clocks <= clocks + 1;\n\
         always @* if (clocks == 1) assert (known == is_word && (!is_word || shown == rank));\nendmodule\n",
        core.word_bits() - 1,
        Role::Rank.width(&core.code),
        definition(core),
        if core.has_known() { "" } else { " = is_word" },
    ))
}
