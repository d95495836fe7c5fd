//! The proof of a decoder, alone and for every word, since it is promised for more words than its core may visit.

use num_bigint::BigUint;

use super::former::HORNER;
use super::properties::included;
use super::prover::{Answer, Prover};
use super::subset::{Facts, Parsed};
use super::walk::declare;
use crate::catalogue::{Core, Decoder};
use crate::circuit::cells::Vector;
use crate::code::Code;
use crate::error::Result;
use crate::families::proving::Constant;
use crate::hdl::literal;
use crate::interface::{Reset, Role};

/// The constants of a mixed-radix word's rank. Yosys would take long to work them out.
fn places(code: &Code) -> String {
    let (mut belows, mut weights, mut weight) = (vec![0], vec![], BigUint::from(1u8));
    for top in code.ranges().iter().map(|range| *range.end() as u32) {
        belows.push(belows[belows.len() - 1] + u32::BITS - top.leading_zeros());
        weights.push(Vector::from_big(Role::Rank.width(code), &weight));
        weight *= top + 1;
    }
    let is_dense = weight == BigUint::from(1u8) << belows[code.digits()];
    let belows = Vector::join(belows.into_iter().map(|it| Vector::new(32, it)).collect());
    declare([
        ("BELOWS", Constant::Bits(belows)),
        ("WEIGHTS", Constant::Bits(Vector::join(weights))),
        ("IS_DENSE", Constant::Number(is_dense.into())),
    ])
}

/// Verilog that gives `is_word`, and the `rank` of a word, from the wire `coded`.
fn definition(core: &Core) -> String {
    let code = &core.code;
    let is_stated = code.descriptor().hardware.statement.is_some_and(|it| it.ranking.is_some());
    if is_stated && code.highest() > 0 {
        return places(code) + include_str!("../../sim/decoded.svh");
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
    decoder: Decoder,
    file: &Parsed,
    format: u32,
    prover: &Prover,
) -> Result<Answer> {
    let (core, name, latency) = (decoder.core, decoder.name(), decoder.latency());
    let facts = Facts { values: &decoder.facts(), are_required: format >= 3 };
    file.admit(&name, &decoder.ports(), Reset::Sync, facts)?;
    if prover.read_module(&name, false)?.is_none() {
        return Ok(Answer::Unknown);
    }
    let statement = core.code.descriptor().hardware.statement;
    for (name, text) in statement.iter().flat_map(|statement| included(core, statement)) {
        prover.workspace.write(name, text)?;
    }
    if format < 5 && !decoder.is_pipelined {
        prover.workspace.write("ranking.svh", HORNER)?;
    }
    let clock = if decoder.is_pipelined { ".clk(clk), " } else { "" };
    let (known, knowing) =
        if decoder.has_known() { ("", ", .known(known)") } else { (" = was_word", "") };
    let (word_bits, rank_bits) = (core.word_bits(), Role::Rank.width(&core.code));
    // The registers start in any state, so what holds for the word of the first clock holds for every word.
    let top = format!(
        "module loopless__proof (input clk, input [{word_bits}-1:0] free);\n\
         localparam RANK_BITS = {rank_bits}, CLOCKS = {latency};\nwire [{word_bits}-1:0] coded = free & {};\n{}\
         reg [7:0] clocks = 0;\nreg [RANK_BITS:0] first = 0;\n\
         always @(posedge clk) begin\n  clocks <= clocks + 1;\n  if (clocks == 0) first <= {{is_word, rank}};\nend\n\
         wire was_word;\nwire [RANK_BITS-1:0] expected, shown;\nwire known{known};\n\
         assign {{was_word, expected}} = CLOCKS == 0 ? {{is_word, rank}} : first;\n\
         {name} decoder ({clock}.word(coded), .rank(shown){knowing});\n\
         always @* if (clocks == CLOCKS) assert (known == was_word && (!was_word || shown == expected));\nendmodule\n",
        literal(&possible_bits(decoder)),
        definition(core),
    );
    prover.holds_by_sweeping(&top, latency + 1)
}

/// The bits of `word` that a proof leaves free. A decoder without `known` promises nothing for those that no word sets.
fn possible_bits(decoder: Decoder) -> Vector {
    let (code, word_bits) = (&decoder.core.code, decoder.core.word_bits());
    let is_possible = |bit: usize| {
        let range = code.ranges().get(bit / code.digit_bits()).cloned();
        decoder.has_known()
            || code.is_signed()
            || range.is_none_or(|it| *it.end() >> (bit % code.digit_bits()) > 0)
    };
    Vector::from_bits((0..word_bits).map(is_possible))
}
