//! The VHDL in GHDL: against the model, under both standards, and against the Verilog.

use rayon::prelude::*;

use crate::catalogue::samples::{ALGORITHMS, in_turn, small_cores, typical_core};
use crate::flow::Workspace;
use crate::sim::tests::{cores_with_options, skipping};
use crate::sim::{Trial, run_vhdl};
use crate::target::Tool;
use crate::{Code, Core, Options, Reset};

const TRIAL: Trial = Trial { seed: 1, words: 200 };

fn named(name: &str) -> Core {
    let options = Options { name: Some(name.into()), delta: true, ..Options::default() };
    Core::new(&Code::reflected(&[3, 4]).unwrap(), &options).unwrap()
}

fn all_cores() -> Vec<Core> {
    let long = ALGORITHMS.iter().map(|row| {
        let code = row.example(70).unwrap();
        skipping(row, &code, code.count() * 5u8 / 7u8)
    });
    let small = ALGORITHMS.iter().copied().flat_map(small_cores);
    small.chain(long).chain(cores_with_options()).collect()
}

#[test]
fn a_name_that_breaks_the_rules_is_refused() {
    for name in ["_core", "core_", "entity", "Signal", "WORD", "Position", "work", "mux", "vpkg"] {
        let refusal = named(name).vhdl().unwrap_err().to_string();
        assert!(refusal.contains("`name`") && refusal.contains("VHDL"), "{refusal}");
    }
}

#[test]
fn the_text_is_about_as_short_as_the_verilog_and_uses_two_libraries() {
    for row in ALGORITHMS.iter() {
        let core = skipping(row, &row.example(64).unwrap(), 0u8.into());
        let (vhdl, verilog) = (core.vhdl().unwrap(), core.verilog());
        assert!(vhdl.lines().count() <= verilog.lines().count() * 4 / 3 + 60, "{core}");
        assert!(vhdl.lines().all(|line| line.len() <= 100) && !vhdl.contains("__"), "{core}");
        let used = vhdl.split("ieee.").skip(1);
        assert!(
            used.into_iter()
                .all(|it| it.starts_with("std_logic_1164.") || it.starts_with("numeric_std."))
        );
    }
}

#[test]
#[ignore = "needs GHDL"]
fn every_core_runs_in_ghdl_and_both_standards_take_it_without_a_warning() {
    let own_names = ["waiting", "ADVANCE", "Engine", "rtl", "j", "character"].map(named);
    in_turn(all_cores()).into_par_iter().chain(own_names).for_each(|core| {
        let (workspace, vhdl) = (Workspace::new().unwrap(), core.vhdl().unwrap());
        workspace.write("core.vhd", &vhdl).unwrap();
        for standard in ["--std=93", "--std=08"] {
            let printed = workspace.run(Tool::GHDL, &["-a", standard, "core.vhd"]);
            assert_eq!(printed.map_err(|error| error.to_string()), Ok(String::new()), "{core}");
        }
        let ran = run_vhdl(&core, &vhdl, TRIAL, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
}

#[test]
#[ignore = "needs GHDL"]
fn mixed_radices_start_at_any_rank_under_both_standards() {
    use rand::{Rng, SeedableRng};
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let drawn = (0..24).map(|_| {
        let radices = (0..random.random_range(5..14)).map(|_| random.random_range(2..20));
        (Vec::from_iter(radices), random.random::<u64>())
    });
    let shapes = Vec::from_iter(drawn.chain([(vec![3, 2, 6, 10, 17, 17, 2, 5, 2], 465_704)]));
    shapes.par_iter().for_each(|(radices, skip)| {
        let code = Code::reflected(radices).unwrap();
        let core = skipping(ALGORITHMS[0], &code, skip % code.count());
        let ran = run_vhdl(&core, &core.vhdl().unwrap(), TRIAL, None);
        assert!(ran.is_ok(), "{core}: {:?}", ran.err());
    });
    let code = Code::reflected(&shapes[24].0).unwrap();
    let core = skipping(ALGORITHMS[0], &code, 465_704u32.into());
    let bare = run_vhdl(&core, &twin(&core, "std_logic_vector'(", "("), TRIAL, None);
    assert!(bare.unwrap_err().to_string().ends_with("--std=08"), "GHDL 2.0 misreads this");
}

#[test]
#[ignore = "needs GHDL"]
fn cores_share_a_library_whatever_they_are_called() {
    let (workspace, cores) = (Workspace::new().unwrap(), ["a", "a_part_pipelined"].map(named));
    workspace.write("both.vhd", String::from_iter(cores.map(|it| it.vhdl().unwrap()))).unwrap();
    assert_eq!(workspace.run(Tool::GHDL, &["-c", "both.vhd", "-r", "a"]).unwrap(), "");
}

#[test]
#[ignore = "needs GHDL"]
fn a_wrong_generic_stops_the_elaboration_of_a_decoder() {
    let options = Options { gray: true, wrap: true, decoder: true, ..Options::default() };
    let core = Core::new(&Code::reflected(&[12]).unwrap(), &options).unwrap();
    let workspace = Workspace::new().unwrap();
    workspace.write("core.vhd", core.vhdl().unwrap()).unwrap();
    for (generic, is_right) in
        [("-gCYCLE=12", true), ("-gCYCLE=14", false), ("-gWORD_BITS=5", false)]
    {
        let arguments = ["-c", "core.vhd", "-r", "reflected_rank", generic, "--no-run"];
        assert_eq!(workspace.run(Tool::GHDL, &arguments).is_ok(), is_right, "{generic}");
    }
}

/// The core's VHDL with one text replaced.
fn twin(core: &Core, right: &str, wrong: &str) -> String {
    let vhdl = core.vhdl().unwrap();
    assert!(vhdl.contains(right), "{core} has no `{right}`");
    vhdl.replace(right, wrong)
}

#[test]
#[ignore = "needs GHDL"]
fn ghdl_shows_a_broken_twin_a_missing_reset_and_a_metavalue_warning() {
    let core =
        crate::catalogue::samples::parsed("reflected --radices 4,3 --delta --algorithm counter");
    for (right, wrong, fault) in [
        ("down xor turn", "down or turn", "expected word"),
        ("offering <= '0';", "", "metavalue at clock"),
        ("if a = b then", "if unsigned(a) = unsigned(b) then", "GHDL warns"),
    ] {
        let said =
            run_vhdl(&core, &twin(&core, right, wrong), TRIAL, None).unwrap_err().to_string();
        assert!(said.contains(fault), "{said}");
    }
}

/// GHDL's Verilog without the notes before it, such as of a ROM. GHDL 2.0 writes a constant past 32 bits as a string of them.
fn netlist_in(said: &str) -> String {
    let parts = said[said.find("module ").unwrap()..].split('"').enumerate();
    String::from_iter(parts.map(|(i, part)| match i % 2 {
        0 => part.into(),
        _ => format!("{}'b{part}", part.len()),
    }))
}

/// Whether ABC proves that `vhdl` and the core's Verilog have the same outputs for all time, from registers of 0.
fn is_equivalent(core: &Core, vhdl: &str, top: &str) -> bool {
    let workspace = Workspace::new().unwrap();
    workspace.write("core.vhd", vhdl).and(workspace.write("core.v", core.verilog())).unwrap();
    let arguments = ["--synth", "--no-formal", "--out=verilog", "core.vhd", "-e", top];
    let said = workspace.run(Tool::GHDL, &arguments).unwrap();
    workspace.write("vhdl.v", netlist_in(&said)).unwrap();
    let read = |file| {
        format!(
            "read_verilog {file}.v; hierarchy -top {top}; proc; setattr -mod -unset keep_hierarchy; flatten; memory; rename -top {file}; design -stash {file}; "
        )
    };
    let script = read("core")
        + &read("vhdl")
        + "design -copy-from core core; design -copy-from vhdl vhdl; miter -equiv -flatten core vhdl both; hierarchy -top both; \
           async2sync; dffunmap; techmap; opt_clean; setundef -undriven -zero -init; aigmap; write_aiger -zinit both.aig";
    workspace
        .run(Tool::YOSYS, &["-q", "-p", &script])
        .unwrap_or_else(|error| panic!("{core}: {error}"));
    let log = workspace.run(Tool::ABC, &["-s", "-c", "read_aiger both.aig; dprove"]).unwrap();
    // The second is what ABC says of a design without registers.
    log.contains("Networks are equivalent") || log.contains("UNSATISFIABLE")
}

#[test]
#[ignore = "needs GHDL and Yosys"]
fn the_vhdl_is_equivalent_to_the_verilog_and_a_broken_twin_is_not() {
    let is_small = |core: &Core| core.code.digits() <= 12;
    let typical = ALGORITHMS.iter().copied().map(typical_core);
    let options = cores_with_options().into_iter().filter(is_small).step_by(5);
    in_turn(typical.chain(options)).par_iter().for_each(|core| {
        let vhdl = core.vhdl().unwrap();
        assert!(is_equivalent(core, &vhdl, &core.name), "{core}");
    });
    let options =
        Options { gray: true, decoder: true, reset: Reset::AsyncLow, ..Options::default() };
    let core = Core::new(&Code::reflected(&[3, 6, 5]).unwrap(), &options).unwrap();
    for top in ["reflected", "reflected_rank"] {
        assert!(is_equivalent(&core, &core.vhdl().unwrap(), top));
    }
    assert!(!is_equivalent(&core, &twin(&core, "down xor turn", "down or turn"), "reflected"));
    assert!(!is_equivalent(
        &core,
        &twin(&core, "binary xor OFFSET", "binary and OFFSET"),
        "reflected_rank"
    ));
}
