//! The verbs that run outside tools, and cores inside other people's tools.
#![cfg(unix)]

mod common;

use common::{Folder, LOOPLESS, fails, in_project, printed, stand_in};
use rayon::prelude::*;

/// A program of the virtual environment that `scripts/test.sh` makes.
fn from_pypi(name: &str) -> std::path::PathBuf {
    in_project("target/venv/bin").join(name)
}

#[test]
fn a_missing_tool_gives_its_install_command_and_a_failing_one_its_log() {
    let folder = Folder::new();
    let synth = || folder.loopless("synth bell --digits 3");
    fails(
        synth().env("PATH", "").env_remove("NEXTPNR_ICE40"),
        1,
        &["sudo apt install nextpnr-ice40", "NEXTPNR_ICE40"],
    );
    stand_in(&folder, "tool", "echo early; seq 30; exit 7");
    fails(
        synth().env("YOSYS", "./tool").env("NEXTPNR_ICE40", "./tool"),
        1,
        &["yosys failed", "exit status: 7", "29\n  30", ".log"],
    );
    let logs = std::fs::read_dir(folder.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "log"));
    assert!(
        logs.map(|log| std::fs::read_to_string(log).unwrap()).any(|log| log.starts_with("early"))
    );
}

#[test]
fn yosys_gets_one_more_try_if_its_abc_aborts() {
    let failure = |code| format!("ERROR: ABC: execution of command failed: return code {code}.");
    for (code, tries) in [(134, 2), (1, 1)] {
        let folder = Folder::new();
        let script = format!("echo >> \"$TRIES\"; echo '{}'; exit 1", failure(code));
        stand_in(&folder, "tool", &script);
        let mut synth = folder.loopless("synth bell --digits 3 --device xc7");
        synth.env("YOSYS", "./tool").env("TRIES", folder.path("tries"));
        fails(&mut synth, 1, &[&failure(code)]);
        assert_eq!(folder.read("tries").len(), tries);
    }
}

#[test]
#[ignore = "needs Yosys and nextpnr"]
fn synth_reports_cells_and_the_median_rate() {
    let figures: serde_json::Value = serde_json::from_str(
        &Folder::new().run("synth reflected --radix 5 --digits 8 --axis --json"),
    )
    .unwrap();
    assert!(
        figures["logic_cells"].as_u64().unwrap() >= 8 * 4 && figures["mhz"].as_f64().unwrap() > 0.0
    );
    assert_eq!(figures["mhz"], figures["mhz_by_seed"][2]);
}

#[test]
#[ignore = "needs Yosys"]
fn prove_takes_a_users_file_and_says_exactly_what_it_showed() {
    let folder = Folder::new();
    folder.run("verilog reflected --radices 3,4 --name mine -o 'my core; ls.v'");
    let prove = |arguments: &str| {
        folder.loopless(&format!("prove {arguments} --file 'my core; ls.v' --vcd trace.vcd"))
    };
    assert!(printed(&mut prove("reflected --radices 3,4 --name mine")).starts_with("proved"));
    assert!(!folder.path("trace.vcd").exists());
    fails(
        &mut prove("reflected --radices 4,3 --name mine"),
        1,
        &["failed", "expected word 1 2, saw word 0 3", "trace.vcd"],
    );
    assert!(folder.read("trace.vcd").contains(" word "));
    fails(&mut prove("reflected --radices 3,4 --name other"), 2, &["--name"]);
    fails(&mut prove("reflected --radices 3,4,2 --name mine"), 2, &["ports"]);
    fails(
        &mut folder.loopless(
            "prove reflected --radix 5 --digits 40 --algorithm work-ahead --time-limit 2",
        ),
        1,
        &["undecided"],
    );
}

#[test]
#[ignore = "needs Yosys"]
fn files_of_the_first_format_are_proved_by_their_command_and_by_their_header() {
    let folder = Folder::new();
    let files = [
        ("long", "reflected --radix 5 --digits 64 --name walker", false),
        (
            "mixed",
            "reflected --radices 7,1,2,3,10,1,4,5,6,2,2 --skip 12345 --axis --name waiting",
            true,
        ),
        ("bell", "bell --digits 7", false),
        ("cube", "half-growing --digits 4 --max 3 --lanes 2 --delta", false),
        ("pegs", "reflected --radix 3 --digits 6 --name pegs", false),
    ];
    files.into_par_iter().for_each(|(file, command, also_by_header)| {
        let file = in_project(&format!("tests/data/verilog-1/{file}.v"));
        for given in [command].into_iter().chain(also_by_header.then_some("")) {
            let mut prove = folder.loopless(&format!("prove {given} --file"));
            fails(prove.arg(&file), 0, &["proved: ", "by induction", command]);
        }
    });
    folder.write("bare.v", "module bare; endmodule");
    fails(&mut folder.loopless("prove --file bare.v"), 2, &["no header"]);
    folder.run("vhdl bell --digits 3 -o bell.vhd");
    fails(&mut folder.loopless("prove --file bell.vhd"), 2, &["reads only Verilog"]);
    folder.write("odd.v", "// loopless verilog bell --digits 3 -o elsewhere");
    fails(&mut folder.loopless("prove --file odd.v"), 2, &["makes no core"]);
}

#[test]
#[ignore = "needs Yosys"]
fn files_of_the_later_formats_are_proved_past_the_list() {
    let folder = Folder::new();
    let stored = (2..)
        .map_while(|format| in_project(&format!("tests/data/verilog-{format}")).read_dir().ok());
    let files = Vec::from_iter(stored.flatten().map(|entry| entry.unwrap().path()));
    assert!(files.len() >= 20);
    files.into_par_iter().for_each(|file| {
        fails(folder.loopless("prove --file").arg(file), 0, &["proved: ", "by induction"]);
    });
}

#[test]
#[ignore = "needs Icarus"]
fn the_testbench_passes_its_core_and_fails_another() {
    let folder = Folder::new();
    for options in ["--lanes 2 --delta", "--programmable --axis", "--reset async-low", ""] {
        folder.run(&format!("verilog reflected --radices 3,4 {options} -o core.v --testbench"));
        printed(&mut folder.program("iverilog", "-g2005 core.v core_tb.v"));
        assert!(printed(&mut folder.program("vvp", "-N a.out")).starts_with("PASS"));
    }
    for top in ["reflected_tb", "reflected__tb"] {
        printed(&mut folder.program("iverilog", &format!("-g2005 -s {top} core.v core_tb.v")));
        assert!(printed(&mut folder.program("vvp", "-N a.out")).starts_with("PASS"));
    }
    folder.run("verilog modular --radices 3,4 --name reflected -o core.v");
    printed(&mut folder.program("iverilog", "-g2005 core.v core_tb.v"));
    fails(&mut folder.program("vvp", "-N a.out"), 1, &["FAIL at clock"]);
}

#[test]
#[ignore = "needs Icarus and Yosys"]
fn a_register_that_misses_a_pulse_of_the_reset_fails_the_bench_and_the_proof() {
    let folder = Folder::new();
    folder.run("verilog reflected --radices 2,3 --reset async -o core.v --testbench");
    let (right, edge) = (folder.read("core.v"), " or posedge arst");
    assert!(right.matches(edge).count() > 1);
    for (at, _) in right.match_indices(edge) {
        folder.write("twin.v", [&right[..at], &right[at + edge.len()..]].concat());
        printed(&mut folder.program("iverilog", "-g2005 twin.v core_tb.v"));
        fails(&mut folder.program("vvp", "-N a.out"), 1, &["FAIL at clock"]);
        fails(&mut folder.loopless("prove --file twin.v"), 1, &["failed"]);
    }
}

#[test]
#[ignore = "needs GHDL"]
fn the_vhdl_testbench_passes_its_core_and_fails_another() {
    let folder = Folder::new();
    let ghdl = |standard| {
        folder.program("ghdl", &format!("-c --std={standard} core.vhd core_tb.vhd -r reflected_tb"))
    };
    for options in ["--lanes 2 --delta", "--programmable --axis", "--wrap --reset async-low", ""] {
        folder.run(&format!("vhdl reflected --radices 3,4 {options} -o core.vhd --testbench"));
        for said in ["93", "08"].map(|standard| printed(&mut ghdl(standard))) {
            assert!(said.contains("PASS") && said.lines().count() == 1, "{said}");
        }
    }
    folder.run("vhdl modular --radices 3,4 --name reflected -o core.vhd");
    fails(&mut ghdl("93"), 1, &["FAIL at clock"]);
    assert!(folder.run("sim bell --digits 4 --simulator ghdl").starts_with("ok"));
}

#[test]
fn a_file_is_not_written_under_the_other_languages_name_or_with_a_bad_one() {
    let folder = Folder::new();
    for (arguments, phrase) in [
        ("vhdl bell --digits 3 -o core.v", ".vhd"),
        ("verilog bell --digits 3 -o core.vhd", "loopless vhdl"),
        ("verilog reflected --radices 4 --encoding gray --decoder --name rank", "decoder's port"),
        ("vhdl bell --digits 3 --name Loop -o core.vhd --testbench", "another --name"),
    ] {
        fails(&mut folder.loopless(arguments), 2, &[phrase]);
    }
    assert_eq!(folder.files(), 0);
}

#[test]
#[ignore = "needs Yosys"]
fn synth_counts_cells_for_xc7_and_gives_no_clock_rate() {
    let folder = Folder::new();
    let counts = |digits: usize| -> serde_json::Value {
        serde_json::from_str(
            &folder
                .run(&format!("synth reflected --radix 5 --digits {digits} --device xc7 --json")),
        )
        .unwrap()
    };
    let [short, long] = [4, 16].map(counts);
    assert!(long["mhz"].is_null() && long["flip_flops"].as_u64() > Some(16 * 4));
    assert!(long["luts"].as_u64().unwrap() > 2 * short["luts"].as_u64().unwrap());
    let said = folder.run("synth bell --digits 3 --device xc7");
    assert!(said.contains("no clock rate") && !said.contains("MHz"), "{said}");
}

#[test]
#[ignore = "needs Icarus, cocotb and cocotbext-axi"]
fn cocotbext_axi_receives_the_stream() {
    let folder = Folder::new();
    for (shape, options) in
        [("reflected --radices 3,5,4", ""), ("catalan --digits 5 --k 3", "--delta --wrap")]
    {
        folder.run(&format!("verilog {shape} {options} --axis --name source -o source.v"));
        folder.run(&format!("list {shape} --format hex -o words.txt"));
        folder.run(&format!("list {shape} --format changes -o changes.txt"));
        assert!(
            printed(
                folder.program(from_pypi("python"), "-B").arg(in_project("tests/axis_sink.py"))
            )
            .contains("TESTS=1 PASS=1")
        );
    }
}

/// What the target `sim` of `core` prints, where `folder` may hold more cores.
fn simulated_by_fusesoc(folder: &Folder, core: &str) -> String {
    let mut fusesoc = folder.program(from_pypi("fusesoc"), "--cores-root . --cores-root");
    fusesoc.arg(in_project("fusesoc")).args(["run", "--target=sim", core]);
    fusesoc
        .env("LOOPLESS", LOOPLESS)
        .env("XDG_CACHE_HOME", folder.path("cache"))
        .env("XDG_DATA_HOME", folder.path("data"));
    printed(&mut fusesoc)
}

#[test]
#[ignore = "needs FuseSoC and Icarus"]
fn fusesoc_generates_a_core_for_a_design_that_asks_for_one() {
    let printed = simulated_by_fusesoc(&Folder::new(), "loopless:examples:walk");
    assert!(printed.contains("80 words, ending at 200"));
}

#[test]
#[ignore = "needs FuseSoC and Icarus"]
fn fusesoc_finds_a_file_beside_the_design_and_runs_the_bench() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("ip")).unwrap();
    folder.write("ip/flips.txt", "0101");
    folder.write(
        "ip/stage.core",
        "CAPI=2:
name: ::stage
filesets: {own: {depend: [loopless:generators:loopless]}}
generate: {core: {generator: loopless, parameters: {code: beckett, flips: '@flips.txt', testbench: true}}}
targets: {sim: {flow: sim, flow_options: {tool: icarus}, filesets: [own], generate: [core], toplevel: beckett_tb}}
",
    );
    assert!(simulated_by_fusesoc(&folder, "::stage").contains("PASS"));
}

#[test]
#[ignore = "needs FuseSoC and GHDL"]
fn fusesoc_asks_for_vhdl() {
    let folder = Folder::new();
    folder.write(
        "blocks.core",
        "CAPI=2:
name: ::blocks
filesets: {own: {depend: [loopless:generators:loopless]}}
generate: {core: {generator: loopless, parameters: {code: bell, digits: 4, language: vhdl, testbench: true}}}
targets: {sim: {default_tool: ghdl, filesets: [own], generate: [core], toplevel: bell_tb}}
",
    );
    assert!(simulated_by_fusesoc(&folder, "::blocks").contains("PASS"));
}
