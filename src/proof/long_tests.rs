//! Proofs past 4,096 words: each statement is its code, each engine's lemmas are inductive, and a
//! fault that lies far into the order breaks them.

use std::time::Duration;

use rayon::prelude::*;

use super::properties::LONGEST_LIST;
use super::prove::Proof;
use super::prover::Answer;
use super::walk::shape;
use super::*;
use crate::catalogue::samples::{ALGORITHMS, in_turn, parsed, small_codes};
use crate::circuit::cells::Vector;
use crate::families::proving::Statement;
use crate::flow::Workspace;
use crate::hdl::literal;
use crate::sim::tests::mixes::named;
use crate::sim::tests::run_time::{programmable, reversible};
use crate::sim::tests::{skipping, totals, twin};
use crate::target::Tool;
use crate::{BigUint, Code, Core, Options};

const TIME_LIMIT: Duration = Duration::from_secs(600);

fn by_lemmas(core: &Core, verilog: &str) -> Option<Answer> {
    Proof::open(core, verilog, TIME_LIMIT).unwrap().unwrap().by_lemmas().unwrap()
}

fn assert_inductive(core: &Core) {
    assert_eq!(by_lemmas(core, &core.verilog()), Some(Answer::Holds), "{core}");
}

/// A twin that starts well has to fail in the inductive step, not merely run out of time.
fn assert_refuted(core: &Core, twin: &str) {
    assert!(matches!(by_lemmas(core, twin), Some(Answer::FailsAt(_))), "{core}");
}

fn packed(code: &Code, digits: &[crate::Digit]) -> Vector {
    Vector::pack(digits, code.digit_bits()).fitted(code.digits() * code.digit_bits())
}

/// Yosys evaluates the statement at every word of the definition.
fn check_statement(code: &Code, statement: &Statement) {
    let words = code.order().definition();
    let spot = |rank: usize| {
        [packed(code, &words[rank]), packed(code, &(statement.memory)(code, &rank.into()))]
    };
    let module = format!(
        "module stated;\n{}wire [N*W-1:0] word, memory, next_word, next_memory;\nwire last, fits;\n{}\n\
         wire [2*N*W+34:0] answer = {{33'd1 << 32, fits, last, last ? {{2 * N * W{{1'b0}}}} : {{next_memory, next_word}}}};\nendmodule\n",
        shape(code, statement, false),
        statement.text(code)
    );
    let mut script = "read_verilog -sv stated.sv; expose -input w:word w:memory; expose w:answer; proc; memory; opt_clean\n".to_string();
    for [word, memory] in (0..words.len()).map(spot) {
        script += &format!(
            "eval -set word {} -set memory {} -show answer\n",
            literal(&word),
            literal(&memory)
        );
    }
    let workspace = Workspace::new().unwrap();
    workspace.write("stated.sv", module).and(workspace.write("script", script)).unwrap();
    let log = workspace.run(Tool::YOSYS, &["-s", "script"]).unwrap();
    let results =
        log.lines().filter_map(|line| line.strip_prefix("Eval result: ")?.split_once('\''));
    let results: Vec<&str> = results.map(|(_, bits)| &bits[33..bits.len() - 1]).collect();
    assert_eq!(results.len(), words.len(), "{code}");
    for (rank, result) in results.into_iter().enumerate() {
        let is_last = rank + 1 == words.len();
        let next = Vector::join(spot(if is_last { rank } else { rank + 1 }).into());
        let bits =
            (0..next.width()).rev().map(|at| if !is_last && next.get_bit(at) { '1' } else { '0' });
        assert_eq!(
            result,
            format!("1{}{}", u8::from(is_last), String::from_iter(bits)),
            "{code} at {rank}"
        );
    }
}

#[test]
#[ignore = "needs Yosys"]
fn every_statement_gives_the_words_of_its_definition() {
    in_turn(small_codes()).par_iter().filter(|code| code.highest() > 0).for_each(|code| {
        let statement = code.descriptor().hardware.statement.as_ref();
        let is_listed = ["beckett", "table"].contains(&code.name());
        assert_eq!(statement.is_none(), is_listed, "{code}");
        match statement {
            Some(statement) => check_statement(code, statement),
            // A proof takes such a code from its list.
            None => {
                let core = Core::new(code, &Options::default()).unwrap();
                assert!(super::properties::statement(&core).is_none(), "{code}");
            }
        }
    });
}

/// The core, but its slowest digit is wrong on the word of `rank`.
fn wrong_at(core: &Core, rank: &BigUint) -> String {
    let code = &core.code;
    let word = core.encoding.pack(&code.unrank(rank).unwrap());
    let fault = literal(&Vector::one_hot(word.width(), word.width() - code.digit_bits()));
    let wrong = format!(
        "  wire [{}:0] right;\n  assign word = right == {} ? right ^ {fault} : right;\n  assign valid =",
        word.width() - 1,
        literal(&word)
    );
    let (top, rest) = core
        .verilog()
        .split_once("endmodule")
        .map(|(a, b)| (a.to_string(), b.to_string()))
        .unwrap();
    assert!(top.contains("  assign valid =") && top.contains(".word(word)"), "{top}");
    top.replace("  assign valid =", &wrong).replace(".word(word)", ".word(right)")
        + "endmodule"
        + &rest
}

#[test]
#[ignore = "needs Yosys"]
fn every_engine_is_proved_past_the_list_and_a_late_fault_is_not() {
    let stated = ALGORITHMS.iter().filter(|row| row.code().hardware.statement.is_some());
    in_turn(stated).par_iter().for_each(|row| {
        let is_long = |code: &Code| code.count() > LONGEST_LIST.into();
        let code = (2..).filter_map(|digits| row.example(digits).ok()).find(is_long).unwrap();
        let core = skipping(row, &code, code.count() / 7u8);
        assert_inductive(&core);
        assert_refuted(&core, &wrong_at(&core, &(code.count() * 6u8 / 7u8)));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn an_engine_that_ends_a_shell_or_a_block_early_is_not_proved() {
    let pairs = [
        [Code::reflected(&[5, 5, 5, 5, 5, 5, 7]), Code::reflected(&[5, 5, 5, 5, 5, 5, 6])],
        [Code::half_growing(4, 15), Code::half_growing(4, 14)],
        [Code::fully_growing(4, 7), Code::fully_growing(4, 6)],
        [Code::bell_with_max_blocks(9, 8), Code::bell_with_max_blocks(9, 7)],
    ];
    in_turn(pairs).into_par_iter().for_each(|pair| {
        let [core, twin] = pair.map(|code| Core::new(&code.unwrap(), &Options::default()).unwrap());
        assert_refuted(&core, &twin.verilog());
    });
}

#[test]
#[ignore = "needs Yosys"]
fn the_lemmas_go_through_the_wrappers() {
    let (code, plain) = (Code::reflected(&[6; 5]).unwrap(), Options::default());
    let device = |name: &str| Some(name.into());
    let (skip, count) = (BigUint::from(100u8), Some(BigUint::from(7000u16)));
    let cases = [
        (
            &code,
            Options {
                delta: true,
                skip,
                count,
                axis: true,
                device: device("ecp5"),
                ..plain.clone()
            },
        ),
        (
            &code,
            Options { lanes: Some(2), free_running: true, device: device("up5k"), ..plain.clone() },
        ),
        (&code, Options { gray: true, wrap: true, delta: true, ..plain.clone() }),
        (&Code::combinations(20, 4).unwrap(), Options { mask: true, delta: true, ..plain.clone() }),
    ];
    in_turn(cases)
        .into_par_iter()
        .for_each(|(code, options)| assert_inductive(&Core::new(code, &options).unwrap()));
}

#[test]
#[ignore = "needs Yosys"]
fn radix_2_and_the_outer_step_are_proved_and_their_twins_are_not() {
    let outer = Options { delta: true, outer: true, skip: 29u8.into(), ..Options::default() };
    let cases = [
        (&[2; 20][..], Options::default(), ("passes[0]}", "passes[1]}")),
        (&[2; 20], outer.clone(), ("unread >> 1", "unread >> 2")),
        (
            &[3, 2, 1, 3, 4, 3, 3, 3, 3],
            // The slowest digit has just moved, and is the first that the scanner reads.
            Options { skip: 1944u16.into(), ..outer.clone() },
            ("is_stale <= rewrites &&", "is_stale <= 1'b0 &&"),
        ),
        (
            &[3, 2, 1, 3, 4, 3, 3, 3, 3],
            Options { algorithm: Some("counter".into()), ..outer },
            ("& ~slow_moved", "& slow_moved"),
        ),
    ];
    in_turn(cases).into_par_iter().for_each(|(radices, options, fault)| {
        let core = Core::new(&Code::reflected(radices).unwrap(), &options).unwrap();
        assert_inductive(&core);
        assert_refuted(&core, &twin(&core, &[fault]));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn steps_from_the_engine_are_proved_and_their_twins_are_not() {
    let cases = [
        (Code::bell(9), ("near_stop[2]", "near_stop[1]")),
        (Code::permutations(7), ("replica_index[0] ^", "replica_index[0] |")),
        (Code::half_growing(6, 5), ("index[1] = places_total[2] ||", "index[1] =")),
    ];
    in_turn(cases).into_par_iter().for_each(|(code, fault)| {
        let options = Options { delta: true, skip: 29u8.into(), ..Options::default() };
        let core = Core::new(&code.unwrap(), &options).unwrap();
        assert_inductive(&core);
        assert_refuted(&core, &twin(&core, &[fault]));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_total_is_proved_for_any_terms_and_its_twins_are_not() {
    let core = parsed(totals::RIGHT);
    // No simulation is likely to write this one term.
    let rare = ("[write_address] <= term;", "[write_address] <= term == 9'h155 ? 9'h154 : term;");
    let twins = totals::FAULTS.into_iter().chain([rare]).map(|fault| twin(&core, &[fault]));
    let twins = twins.map(|text| (core.clone(), Some(text)));
    // A single word has no engine, and so no lemmas.
    let right = totals::cores().into_iter().filter(|it| it.code.highest() > 0);
    let right = right.chain([core.clone()]).map(|core| (core, None));
    in_turn(right.chain(twins)).par_iter().for_each(|(core, twin)| match twin {
        Some(twin) => assert_refuted(core, twin),
        None => assert_inductive(core),
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_gated_core_is_proved_and_a_late_fault_is_not() {
    let shapes = [
        "reflected --radix 2 --digits 24",
        "reflected --radices 6,5,3,10,2,2,4 --wrap --encoding gray",
        "modular --radix 3 --digits 9 --skip 700",
        "max-right --radix 5 --digits 7 --free-running",
    ];
    in_turn(shapes).par_iter().for_each(|shape| {
        let core = parsed(&format!("{shape} --algorithm compact"));
        assert_eq!(core.plan(0).engine.kind.name, "gated");
        assert_inductive(&core);
        assert_refuted(&core, &wrong_at(&core, &(core.code.count() * 6u8 / 7u8)));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn cores_with_control_at_run_time_are_proved_and_their_twins_are_not() {
    let outer = Options { outer: true, ..named("delta gray", 0) };
    let cases = [
        (
            programmable(Code::reflected(&[7, 7, 7, 6]), outer),
            ("top > limits[2:0]", "top > limits[2:0] + 1'b1"),
        ),
        (
            programmable(Code::combinations(10, 3), Options { mask: true, ..named("delta", 0) }),
            ("chosen} > things", "chosen} >= things"),
        ),
        (
            reversible(
                &[2, 3, 2, 2, 3, 2, 2, 6],
                Options { decoder: true, ..named("delta gray", 0) },
            ),
            ("odd ^ passed", "odd | passed"),
        ),
    ];
    in_turn(cases).into_par_iter().for_each(|(core, fault)| {
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(matches!(verdict, Verdict::Proved { .. }), "{core}: {verdict:?}");
        assert_refuted(&core, &twin(&core, &[fault]));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn the_other_orders_of_the_cubes_are_proved_past_the_list_and_a_late_fault_is_not() {
    let jumping = |digits, max| Code::fully_growing_with_jumps(digits, max);
    let variant = Code::half_growing_variant;
    let codes = [variant(5, 5), variant(1, 6000), jumping(5, 3), jumping(3, 8), jumping(1, 3000)];
    in_turn(codes).into_par_iter().map(Result::unwrap).for_each(|code| {
        let options = Options { skip: code.count() / 7u8, ..Options::default() };
        let core = Core::new(&code, &options).unwrap();
        assert_inductive(&core);
        assert_refuted(&core, &wrong_at(&core, &(code.count() * 6u8 / 7u8)));
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_long_decoder_is_proved_and_a_wrong_one_is_not() {
    let options = Options { decoder: true, ..named("wrap gray", 0) };
    let core = Core::new(&Code::reflected(&[7, 5, 3, 10, 7, 5, 3, 6]).unwrap(), &options).unwrap();
    assert!(matches!(prove(&core, &core.verilog(), TIME_LIMIT).unwrap(), Verdict::Proved { .. }));
    let twin = twin(&core, &[("index == 4'd13", "index == 4'd12")]);
    assert!(matches!(prove(&core, &twin, TIME_LIMIT).unwrap(), Verdict::Failed { .. }));
}

#[test]
#[ignore = "needs Yosys"]
fn a_fault_in_a_long_carry_is_reported_with_its_first_wrong_word() {
    let core = Core::new(&Code::reflected(&[5; 14]).unwrap(), &Options::default()).unwrap();
    let cases = [
        (("& ~prescaler_turning", "& prescaler_turning"), "Simulated from reset"),
        (("at_end <= digit_at_end", "at_end <= 12'hbff & digit_at_end"), "set for rank"),
        (("are_over = passes[11]", "are_over = 1'b0"), "set for rank"),
    ];
    for (edit, phrase) in in_turn(cases) {
        match prove(&core, &twin(&core, &[edit]), TIME_LIMIT).unwrap() {
            Verdict::Failed { fault: Some(fault), vcd, .. } => {
                assert!(
                    fault.contains(phrase) && fault.contains("expected word") && vcd.len() > 100,
                    "{fault}"
                )
            }
            other => panic!("{edit:?}: {other:?}"),
        }
    }
}

#[test]
#[ignore = "needs Yosys"]
fn a_right_file_with_other_registers_is_not_called_wrong() {
    let core = Core::new(&Code::reflected(&[5; 12]).unwrap(), &Options::default()).unwrap();
    let inverted = [
        ("moved <= 10'd0", "moved <= ~10'd0"),
        ("moved <= moving", "moved <= ~moving"),
        ("changed = moved", "changed = ~moved"),
    ];
    for right in [core.verilog(), twin(&core, &inverted)] {
        let proof = Proof::open(&core, &right, TIME_LIMIT).unwrap().unwrap();
        assert_eq!(proof.by_simulation().unwrap().map(|found| found.fault), None);
    }
}
