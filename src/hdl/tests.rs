//! The printer: each of rust-hdl's traps, and what other tools make of the output.

use std::collections::HashSet;

use rayon::prelude::*;
use rust_hdl::prelude::{Bits, simulate};

use super::Netlist;
use super::netlist::{Kind, Statement};
use super::term::Term;
use crate::catalogue::Port;
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::{algorithms_for, in_turn, small_cores, thinned, typical_core};
use crate::circuit::cells::*;
use crate::flow::Workspace;
use crate::sim::tests::skipping;
use crate::target::Tool;
use crate::{Code, Core, Options};

/// Written with rust-hdl's own types, as its own printer gets them wrong.
#[apply(module)]
#[derive(Default)]
struct Traps {
    a: Signal<In, Bits<3>>,
    b: Signal<In, Bits<3>>,
    wraps: Signal<Out, Bit>,
    inverted: Signal<Out, Bit>,
    masked: Signal<Out, Bit>,
    constant: Signal<Out, Bits<3>>,
}

impl Logic for Traps {
    #[hdl_gen]
    fn update(&mut self) {
        self.wraps.next = self.a.val() + 1 == 0;
        self.inverted.next = !self.a.val() == 0;
        self.masked.next = self.a.val() & self.b.val() == self.b.val();
        self.constant.next = 5.into();
    }
}

fn traps() -> String {
    Netlist::new(&Traps::default(), "traps", &str::to_string, crate::target::DEVICES[0].tuning)
        .text()
}

fn named(code: &Code, name: &str) -> Core {
    Core::new(code, &Options { name: Some(name.into()), ..Options::default() }).unwrap()
}

#[test]
fn literals_have_the_width_of_what_they_meet() {
    assert!(
        traps().contains("assign wraps = (a + 3'd1) == 3'd0;")
            && traps().contains("assign inverted = ~a == 3'd0;")
    );
}

#[test]
fn nested_operators_are_in_parentheses() {
    assert!(traps().contains("assign masked = (a & b) == b;"));
}

#[test]
fn constants_are_continuous_assignments() {
    assert!(traps().contains("assign constant = 3'd5;") && !traps().contains("always"));
}

#[test]
#[ignore = "needs Icarus"]
fn the_traps_mean_in_icarus_what_they_mean_in_rust() {
    let (workspace, mut block, mut expected) =
        (Workspace::new().unwrap(), Traps::default(), String::new());
    for inputs in 0..64 {
        (block.a.next, block.b.next) = ((inputs >> 3).into(), (inputs & 7).into());
        assert!(simulate(&mut block, 10));
        let [wraps, inverted, masked] =
            [&block.wraps, &block.inverted, &block.masked].map(|port| u8::from(port.val()));
        expected += &format!("{wraps}{inverted}{masked}{:03b}\n", block.constant.val().index());
    }
    let bench = "module bench; reg [6:0] i; wire [5:0] o; traps t (i[5:3], i[2:0], o[5], o[4], o[3], o[2:0]);
        initial for (i = 0; i < 64; i = i + 1) #1 $display(\"%b\", o); endmodule\n";
    workspace.write("bench.v", traps() + bench).unwrap();
    workspace.run(Tool::IVERILOG, &["-g2005", "bench.v"]).unwrap();
    assert_eq!(workspace.run(Tool::VVP, &["a.out"]).unwrap(), expected);
}

#[test]
fn modules_are_named_after_the_core_and_printed_once() {
    let names = |digits| {
        let verilog = named(&Code::reflected(&vec![5; digits]).unwrap(), "walker").verilog();
        assert!(!verilog.contains(['$', '`']));
        verilog
            .lines()
            .filter_map(|line| Some(line.strip_prefix("module ")?.split(' ').next()?.to_string()))
            .collect::<Vec<_>>()
    };
    assert_eq!(names(64).len(), names(100).len());
    assert_eq!(names(64).iter().collect::<HashSet<_>>().len(), names(64).len());
    assert!(
        names(64)[0] == "walker" && names(64)[1..].iter().all(|name| name.starts_with("walker__"))
    );
}

#[test]
fn no_register_relies_on_its_power_up_value_and_the_text_repeats() {
    for core in ALGORITHMS.iter().copied().map(typical_core) {
        let verilog = core.verilog();
        assert!(
            !verilog.contains("initial")
                && !verilog
                    .lines()
                    .any(|line| line.trim().starts_with("reg ") && line.contains('='))
        );
        assert_eq!(verilog, core.verilog());
    }
}

#[test]
fn the_text_grows_linearly_up_to_1024_digits() {
    for row in thinned(ALGORITHMS.iter().filter(|row| row.example(1024).is_ok())) {
        let size = |n| {
            crate::catalogue::samples::core(row, &row.example(n).unwrap(), Options::default())
                .unwrap()
                .verilog()
                .len()
        };
        assert!(size(1024) < 5 * size(256), "{} {}", row.code().name, row.name);
    }
}

fn lint(core: &Core) {
    let workspace = Workspace::new().unwrap();
    workspace.write("core.v", core.verilog()).unwrap();
    let linted =
        workspace.run(Tool::VERILATOR, &["--lint-only", "-Wall", "-Wno-DECLFILENAME", "core.v"]);
    assert_eq!(linted.map_err(|error| error.to_string()), Ok(String::new()), "{core}");
    let script = "read_verilog core.v; hierarchy -check -auto-top; proc; setattr -mod -unset keep_hierarchy; flatten; check -assert; select -assert-none t:$*latch*";
    workspace
        .run(Tool::YOSYS, &["-q", "-p", script])
        .unwrap_or_else(|error| panic!("{core}: {error}"));
}

fn cores_to_lint() -> Vec<Core> {
    let large = ALGORITHMS.iter().copied().map(|row| {
        crate::catalogue::samples::core(row, &row.example(70).unwrap(), Options::default()).unwrap()
    });
    ALGORITHMS
        .iter()
        .copied()
        .flat_map(|row| {
            small_cores(row).into_iter().step_by(if crate::catalogue::samples::takes_all() {
                1
            } else {
                3
            })
        })
        .chain(large)
        .chain(crate::sim::tests::cores_with_options())
        .collect()
}

#[test]
#[ignore = "needs Verilator and Yosys"]
fn cores_pass_lint_and_have_no_latch_or_loop() {
    in_turn(cores_to_lint()).par_iter().for_each(lint);
}

#[test]
#[ignore = "needs pyslang"]
fn slang_has_no_warning_for_any_core() {
    let (workspace, root) = (Workspace::new().unwrap(), env!("CARGO_MANIFEST_DIR"));
    let slang = |texts: Vec<String>| {
        let mut python = std::process::Command::new(format!("{root}/target/venv/bin/python"));
        python.arg(format!("{root}/tests/slang.py"));
        for (i, text) in texts.iter().enumerate() {
            workspace.write(&format!("{i}.v"), text).unwrap();
            python.arg(workspace.path(&format!("{i}.v")));
        }
        python.output().unwrap()
    };
    let output = slang(in_turn(cores_to_lint()).par_iter().map(Core::verilog).collect());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert!(!slang(vec!["module m; wire idle; endmodule\n".into()]).status.success());
}

#[test]
#[ignore = "needs Verilator"]
fn a_core_sits_before_or_after_a_file_with_a_timescale() {
    let workspace = Workspace::new().unwrap();
    workspace.write("core.v", named(&Code::reflected(&[2; 4]).unwrap(), "core").verilog()).unwrap();
    let user = "`timescale 1ns/1ps\nmodule user (input clk, rst, ready, output valid, last, output [3:0] word, changed);
        core core (.*);\nendmodule\n";
    workspace.write("user.v", user).unwrap();
    for [first, second] in [["core.v", "user.v"], ["user.v", "core.v"]] {
        let arguments = ["--lint-only", "-Wall", "-Wno-DECLFILENAME", first, second];
        assert_eq!(workspace.run(Tool::VERILATOR, &arguments).unwrap(), "");
    }
}

#[test]
fn a_core_of_one_radix_does_not_grow_with_its_digits_at_any_rank() {
    for radix in [2, 3, 5, 65_535] {
        for code in [Code::reflected, Code::modular, Code::max_right] {
            let [short, long] = [64, 256].map(|digits| code(&vec![radix; digits]).unwrap());
            for row in algorithms_for(&short) {
                // Long constants take more lines, so this counts statements.
                let size = |code: &Code| {
                    skipping(row, code, code.count() * 5u8 / 7u8).verilog().matches(';').count()
                };
                assert!(size(&long) <= size(&short) * 9 / 8, "{short} by {}", row.name);
            }
        }
    }
}

#[test]
fn a_statement_has_one_assignment_and_a_line_one_statement() {
    thinned(cores_to_lint()).par_iter().for_each(|core| {
        let (verilog, vhdl) = (core.verilog(), core.vhdl().unwrap());
        for statement in verilog.split(';').filter_map(|it| it.split_once("assign ")) {
            assert_eq!(statement.1.matches(" = ").count(), 1, "{core}: {}", statement.1);
        }
        for line in verilog.lines().chain(vhdl.lines()) {
            let code = line.split("//").next().and_then(|it| it.split("--").next()).unwrap();
            assert!(!code.contains(" <= ") || code.matches(';').count() <= 1, "{core}: {line}");
        }
        for process in vhdl.split("  process (").skip(1) {
            assert!(process.split("end process").next().unwrap().contains(" <= "), "{core}");
        }
    });
}

#[test]
fn no_signal_drops_bits_of_its_value_unless_it_says_so() {
    let of_core = |core: &Core| {
        let modules = core.netlist_in(&core.plans(), super::Language::Verilog).modules;
        let named = |it: &super::netlist::Module| {
            Vec::from_iter(it.truncated.iter().map(|signal| format!("{}: {signal}", it.kind)))
        };
        Vec::from_iter(modules.iter().flat_map(named))
    };
    let truncated: std::collections::BTreeSet<_> =
        cores_to_lint().par_iter().flat_map(of_core).collect();
    assert!(truncated.is_empty(), "use get_bits::<FITTING> for {truncated:#?}");
}

#[test]
fn no_wire_is_only_another_name_and_every_register_says_what_it_holds() {
    cores_to_lint().par_iter().for_each(|core| {
        for module in core
            .netlist_in(&core.plans(), super::Language::Verilog)
            .modules
            .iter()
            .filter(|it| it.is_printed())
        {
            for statement in &module.statements {
                let Statement::Assign { target, value } = statement else { continue };
                let is_whole =
                    |term: &Term| matches!(term.nets()[..], [net] if module.whole(net) == *term);
                let net = &module.nets[target.nets()[0]];
                let is_alias =
                    net.kind == Kind::Wire && !net.is_cut && is_whole(target) && is_whole(value);
                assert!(!is_alias, "{core}: {} in {}", net.name, module.name);
            }
            // A memory's read register says what both hold.
            for register in module.registers.iter().filter(|it| it.address.is_none()) {
                assert_ne!(register.about, "", "{} in {}", register.field, module.kind);
            }
        }
    });
}

#[test]
fn lines_are_short_and_modules_say_what_they_are_and_have_the_stated_ports() {
    cores_to_lint().par_iter().for_each(|core| {
        let verilog = core.verilog();
        let lines: Vec<&str> = verilog.lines().collect();
        assert!(lines.iter().all(|line| line.len() <= 100), "{core}");
        for pair in lines.windows(2).filter(|pair| pair[1].starts_with("module ")) {
            assert!(pair[0].trim_start().starts_with("// "), "{core}: {}", pair[1]);
        }
        let declare = |port: &Port| {
            let direction = if port.is_input { "input " } else { "output" };
            format!("  {direction} wire {}{}", super::verilog::text::range(port.width), port.name)
        };
        let ports: Vec<String> = core.ports().iter().map(declare).collect();
        assert!(
            verilog.contains(&format!("module {} (\n{}\n);", core.name, ports.join(",\n"))),
            "{core}"
        );
    });
}

#[test]
#[ignore = "needs Verilator, Yosys and Icarus"]
fn a_core_may_have_the_name_of_one_of_its_signals() {
    use crate::proof::{Verdict, prove};
    use crate::sim::{Simulator, Trial, run_verilog};
    for name in ["restart", "waiting", "WAITING_INIT", "engine", "engine_word"] {
        let core = named(&Code::reflected(&[3, 4]).unwrap(), name);
        lint(&core);
        let run = run_verilog(
            &core,
            &core.verilog(),
            Simulator::Icarus,
            Trial { seed: 1, words: 99 },
            None,
        );
        assert!(run.unwrap().reached_last);
        let verdict = prove(&core, &core.verilog(), std::time::Duration::from_secs(300)).unwrap();
        assert!(
            matches!(verdict, Verdict::Proved { method, .. } if method.starts_with("induction")),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Icarus and Yosys"]
fn two_cores_live_in_one_design_on_any_family() {
    let workspace = Workspace::new().unwrap();
    workspace.write("a.v", named(&Code::reflected(&[5, 3]).unwrap(), "a").verilog()).unwrap();
    workspace
        .write("b.v", named(&Code::reflected(&[4; 9]).unwrap(), "a_engine").verilog())
        .unwrap();
    workspace.run(Tool::IVERILOG, &["-g2005", "a.v", "b.v"]).unwrap();
    for (family, flip_flop) in [("ecp5", "TRELLIS_FF"), ("xilinx", "FD*E")] {
        let script = format!(
            "read_verilog a.v b.v; synth_{family} -top a_engine; select -assert-min 1 t:{flip_flop}; select -assert-none t:$_*"
        );
        workspace.run(Tool::YOSYS, &["-q", "-p", &script]).unwrap();
    }
}

#[test]
fn the_trees_of_delta_do_not_grow_with_the_digits() {
    let statements = |digits| {
        let core = format!("modular --radix 5 --digits {digits} --delta");
        crate::catalogue::samples::parsed(&core).verilog().matches(';').count()
    };
    assert!(statements(256) <= statements(64) * 9 / 8);
}
