//! Every core is proved, and no broken twin is.

use std::time::Duration;

use rayon::prelude::*;

use super::*;
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::{in_turn, parsed, typical_core};
use crate::sim::tests::mixes::named;
use crate::sim::tests::{broken_twin, skipping, twin};
use crate::{Code, Core, Options};

const TIME_LIMIT: Duration = Duration::from_secs(300);

#[test]
#[ignore = "needs Yosys"]
fn every_core_is_proved_and_its_broken_twin_fails() {
    in_turn(ALGORITHMS.iter()).par_iter().for_each(|row| {
        let core = typical_core(row);
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(matches!(verdict, Verdict::Proved { reached_last: true, method } if method.starts_with("induction")), "{core}: {verdict:?}");
        // Drawing the trace, as a verdict does, would take longer than finding it.
        let twin = prove::Proof::open(&core, &broken_twin(&core), TIME_LIMIT).unwrap().unwrap();
        assert!(!twin.is_inductive().unwrap(), "{core}");
        assert!(matches!(twin.by_reachability().unwrap(), prover::Answer::FailsAt(_)), "{core}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn the_options_are_proved() {
    [
        "delta wrap gray axis",
        "delta count lanes",
        "axis",
        "free-running",
        "delta axis count lanes free-running",
        "wrap gray free-running",
    ]
    .par_iter()
    .for_each(|&choice| {
        let core = Core::new(&Code::reflected(&[3, 6]).unwrap(), &named(choice, 18)).unwrap();
        assert!(
            matches!(prove(&core, &core.verilog(), TIME_LIMIT).unwrap(), Verdict::Proved { .. }),
            "{core}"
        );
    });
}

#[test]
#[ignore = "needs Yosys"]
fn the_mask_and_the_other_orders_are_proved() {
    let masked = Options { mask: true, ..Options::default() };
    let cases = [
        (Code::combinations(6, 3), masked),
        (Code::bell_with_max_blocks(5, 3), Options::default()),
        (Code::half_growing_variant(3, 3), Options::default()),
        (Code::fully_growing_with_jumps(3, 2), Options::default()),
    ];
    in_turn(cases).into_par_iter().for_each(|(code, options)| {
        let core = Core::new(&code.unwrap(), &options).unwrap();
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(matches!(verdict, Verdict::Proved { .. }), "{core}: {verdict:?}");
        if options.mask {
            let twin = twin(&core, &[("chosen ^ leaving", "chosen | leaving")]);
            assert!(matches!(prove(&core, &twin, TIME_LIMIT).unwrap(), Verdict::Failed { .. }));
        }
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_decoder_is_proved_with_its_core_and_a_wrong_one_is_not() {
    let options = Options { gray: true, wrap: true, decoder: true, ..Options::default() };
    let core = Core::new(&Code::reflected(&[3, 6]).unwrap(), &options).unwrap();
    assert!(matches!(prove(&core, &core.verilog(), TIME_LIMIT).unwrap(), Verdict::Proved { .. }));
    let twin = twin(&core, &[("- (OFFSET", "+ (OFFSET")]);
    assert!(matches!(prove(&core, &twin, TIME_LIMIT).unwrap(), Verdict::Failed { .. }));
}

#[test]
#[ignore = "needs Yosys"]
fn a_pipelined_decoder_is_proved_and_one_that_is_wrong_or_early_is_not() {
    let cases = [
        ("reflected --radix 2 --digits 70", ("held <= xored", "held <= xored ^ &given")),
        (
            "reflected --radices 6,1,5,10,3 --wrap --encoding gray",
            ("total = held", "total = added"),
        ),
        ("reflected --radices 6,1,5,10,3 --wrap --encoding gray", ("LATENCY = ", "LATENCY = 1")),
        ("table --flips 01020102 --first 1000", ("taken <= word", "taken <= word | 4'd8")),
    ];
    in_turn(cases).par_iter().for_each(|&(arguments, edit)| {
        let core = parsed(&format!("{arguments} --pipelined-decoder"));
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT);
        assert!(matches!(verdict, Ok(Verdict::Proved { .. })), "{core}: {verdict:?}");
        let verdict = prove(&core, &twin(&core, &[edit]), TIME_LIMIT);
        assert!(
            matches!(verdict, Ok(Verdict::Failed { .. }) | Err(crate::Error::Check(_))),
            "{core}: {verdict:?}"
        );
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_decoder_that_is_wrong_for_a_word_that_its_core_does_not_visit_is_not_proved() {
    let cases = [
        ("table --flips 01020102 --skip 6", ("3'd3: ranks_at = 4'd10", "3'd3: ranks_at = 4'd11")),
        ("table --flips 01020102 --count 2", ("3'd3: ranks_at = 4'd10", "3'd3: ranks_at = 4'd2")),
        (
            "half-growing --digits 1 --max 5 --encoding gray --lane 1/2",
            ("3'd1: ranks_at = 3'd1", "3'd1: ranks_at = 3'd2"),
        ),
        (
            "reflected --radix 2 --digits 30 --count 9",
            ("assign rank = ", "assign rank = (&word) ^ "),
        ),
    ];
    cases.par_iter().for_each(|&(arguments, edit)| {
        let core = parsed(&format!("{arguments} --decoder"));
        assert!(matches!(
            prove(&core, &core.verilog(), TIME_LIMIT).unwrap(),
            Verdict::Proved { .. }
        ));
        let verdict = prove(&core, &twin(&core, &[edit]), TIME_LIMIT).unwrap();
        assert!(matches!(verdict, Verdict::Failed { .. }), "{core}: {verdict:?}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_decoder_whose_parameters_would_let_a_wrong_core_pass_is_not_proved() {
    let core = parsed("reflected --radices 6 --encoding gray --wrap --decoder");
    for edits in [
        &[("CYCLE = 6", "CYCLE = 7"), ("CYCLE != 6", "CYCLE != 7")][..],
        &[("WORD_BITS != 3", "WORD_BITS > 3")],
        &[("parameter CYCLE", "parameter [2:0] CYCLE")],
        &[("reflected_rank_CYCLE_is_6 mismatch ();", "")],
    ] {
        let error = prove(&core, &twin(&core, edits), TIME_LIMIT).unwrap_err().to_string();
        assert!(error.contains("stop elaboration"), "{edits:?}: {error}");
    }
}

#[test]
#[ignore = "needs Yosys"]
fn the_pipelined_core_is_proved_by_induction_at_any_shape() {
    let shapes: [&[u32]; 7] = [
        &[5; 20],
        &[2; 40],
        &[2],
        &[256; 4],
        &[1, 2, 1, 3, 65_536, 7, 1, 10, 2, 2],
        &[2, 2, 3, 2],
        &[3; 14],
    ];
    in_turn(shapes).par_iter().for_each(|radices| {
        let code = Code::reflected(radices).unwrap();
        let core = skipping(ALGORITHMS[0], &code, code.count() / 3u8);
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(
            matches!(verdict, Verdict::Proved { method, .. } if method.starts_with("induction")),
            "{core}: {verdict:?}"
        );
    });
}

#[test]
#[ignore = "needs Yosys"]
fn free_running_cores_are_proved_by_induction_and_their_broken_twins_are_not() {
    let free = Options { free_running: true, ..Options::default() };
    in_turn([Code::reflected(&[3; 9]), Code::reflected(&[3, 4]), Code::bell(4)]).into_par_iter().for_each(|code| {
        let core = Core::new(&code.unwrap(), &free).unwrap();
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(matches!(verdict, Verdict::Proved { method, .. } if method.starts_with("induction")), "{core}: {verdict:?}");
        let twin = prove(&core, &twin(&core, &[("waiting <= 1'b1", "waiting <= 1'b0")]), TIME_LIMIT).unwrap();
        assert!(matches!(twin, Verdict::Failed { .. }), "{core}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn cores_for_other_chips_are_proved_and_their_broken_twins_are_not() {
    let (long, short) = (Code::reflected(&[3; 10]).unwrap(), Code::modular(&[2, 5, 4, 2]).unwrap());
    let cases = [
        (&long, "up5k", ""),
        (&long, "ecp5", ""),
        (&long, "gowin", ""),
        (&short, "ecp5", ""),
        (&short, "gowin", "wrap"),
    ];
    in_turn(cases).par_iter().for_each(|&(code, device, choice)| {
        let core =
            Core::new(code, &Options { device: Some(device.into()), ..named(choice, 0) }).unwrap();
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(
            matches!(verdict, Verdict::Proved { method, .. } if method.starts_with("induction")),
            "{core}: {verdict:?}"
        );
        let twin = prove(&core, &broken_twin(&core), TIME_LIMIT).unwrap();
        let has_trace = |vcd: &[u8]| String::from_utf8_lossy(vcd).contains("$enddefinitions");
        assert!(matches!(twin, Verdict::Failed { vcd, .. } if has_trace(&vcd)), "{core}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn a_core_with_an_output_stage_is_proved_and_so_is_its_file_from_before_there_was_one() {
    let cases = [
        "bell --digits 7 --delta",
        "permutations --digits 5 --skip 17 --reset async",
        "half-growing --digits 4 --max 2 --axis",
        "fully-growing --digits 4 --max 2 --skip 99",
        "modular --radix 3 --digits 12 --delta --skip 80",
        "reflected --radix 3 --digits 9 --delta --outer",
    ];
    in_turn(cases).par_iter().for_each(|arguments| {
        let core = parsed(&format!("{arguments} --device ecp5"));
        let mut former = core.clone();
        former.device.tuning.has_output_stage = false;
        let open = |text: &str| prove::Proof::open(&core, text, TIME_LIMIT).unwrap().unwrap();
        let is_inductive = |text: &str| open(text).is_inductive().unwrap();
        assert!(is_inductive(&core.verilog()) && is_inductive(&former.verilog()), "{core}");
        let twin = open(&twin(&core, &[("starting <= stopped", "starting <= 1'b0")]));
        assert!(matches!(twin.by_lemmas().unwrap(), Some(prover::Answer::FailsAt(_))), "{core}");
    });
}

#[test]
#[ignore = "needs Yosys"]
fn faults_that_no_simulation_reaches_are_never_proved() {
    let core = Core::new(&Code::reflected(&[5; 8]).unwrap(), &Options::default()).unwrap();
    let late = twin(&core, &[("are_over = passes[5]", "are_over = 1'b0")]);
    let by_lemmas = |verilog: &str| {
        prove::Proof::open(&core, verilog, TIME_LIMIT).unwrap().unwrap().by_lemmas().unwrap()
    };
    assert_eq!(by_lemmas(&core.verilog()), Some(prover::Answer::Holds));
    assert!(matches!(by_lemmas(&late), Some(prover::Answer::FailsAt(_))));
    let core = parsed("reflected --radix 5 --digits 3");
    let powered = twin(&core, &[("reg down;", "reg down = 0;"), ("down <= 1'b0;", "")]);
    assert!(matches!(prove(&core, &powered, TIME_LIMIT).unwrap(), Verdict::Failed { .. }));
    assert!(prove(&core, &twin(&core, &[("posedge", "negedge")]), TIME_LIMIT).is_err());
}

#[test]
#[ignore = "needs Yosys"]
fn a_core_that_takes_no_word_or_never_its_last_has_no_trace() {
    let core = Core::new(&Code::reflected(&[3, 3]).unwrap(), &Options::default()).unwrap();
    let conclude = |verilog: &str| {
        prove::Proof::open(&core, verilog, TIME_LIMIT).unwrap().unwrap().conclude("assumption")
    };
    assert!(matches!(conclude(&core.verilog()), Ok(Verdict::Proved { reached_last: true, .. })));
    for (port, missed) in [("valid", "takes a word"), ("last", "takes the last word")] {
        let assigned = format!("assign {port} = ");
        let twin = twin(&core, &[(&assigned, &format!("{assigned}1'b0 && "))]);
        assert!(conclude(&twin).unwrap_err().to_string().contains(missed), "{port}");
    }
}

#[test]
#[ignore = "needs Yosys"]
fn each_kind_of_reset_is_proved_and_no_other_kind_passes_for_it() {
    use crate::Reset;
    use crate::sim::tests::resets::with_reset;
    let core = |radices: &[u32], choice| {
        Core::new(&Code::reflected(radices).unwrap(), &named(choice, 0)).unwrap()
    };
    let cases = [
        (core(&[3; 9], ""), Reset::SyncLow),
        (core(&[3, 4], "wrap"), Reset::Async),
        (core(&[4; 7], "wrap axis"), Reset::AsyncLow),
    ];
    in_turn(cases).into_par_iter().for_each(|(core, reset)| {
        let core = with_reset(&core, reset);
        let verdict = prove(&core, &core.verilog(), TIME_LIMIT).unwrap();
        assert!(
            matches!(verdict, Verdict::Proved { method, .. } if method.starts_with("induction")),
            "{core}: {verdict:?}"
        );
    });
    let (plain, cleared) =
        (core(&[3, 4], "wrap"), with_reset(&core(&[3, 4], "wrap"), Reset::Async));
    assert!(matches!(prove(&cleared, &plain.verilog(), TIME_LIMIT), Ok(Verdict::Failed { .. })));
    let outside = [
        (&plain, cleared.verilog(), "an edge and another event"),
        (
            &cleared,
            twin(&cleared, &[(".arst(rst)", ".arst(rst || last)")]),
            "straight from its port",
        ),
        (&cleared, twin(&cleared, &[("if (arst)", "if (!arst)")]), "one `if` on that reset"),
        (
            &cleared,
            twin(&cleared, &[("offering <= 1'b0", "offering <= ready")]),
            "assigns constants",
        ),
    ];
    for (core, verilog, phrase) in outside {
        let refusal = prove(core, &verilog, TIME_LIMIT).unwrap_err().to_string();
        assert!(refusal.contains(phrase), "{refusal}");
    }
}
