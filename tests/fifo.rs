//! The FIFO in `examples/`, on pointers that the program makes.

mod common;

use common::{Folder, in_project, printed};

#[test]
#[ignore = "needs Icarus"]
fn the_fifo_loses_and_repeats_nothing_between_unrelated_clocks() {
    let folder = Folder::new();
    let sources = ["fifo.v", "bench.v"].map(|name| in_project(&format!("examples/fifo/{name}")));
    for depth in [1, 3, 4, 6, 13] {
        let pointer = "--encoding gray --wrap --decoder --name pointer -o pointer.v";
        folder.run(&format!("verilog reflected --radices {} {pointer}", 2 * depth));
        for (writer, reader) in [(14, 22), (34, 6), (10, 46)] {
            let sizes = format!(
                "-Pbench.DEPTH={depth} -Pbench.IN_PERIOD={writer} -Pbench.OUT_PERIOD={reader}"
            );
            printed(
                folder
                    .program("iverilog", &format!("-g2012 -s bench {sizes} -o run pointer.v"))
                    .args(&sources),
            );
            let line = printed(&mut folder.program("vvp", "-n run"));
            let numbers: Vec<usize> =
                line.split_whitespace().take(3).map(|number| number.parse().unwrap()).collect();
            assert!(numbers[..2] == [3000, depth] && numbers[2] > 0, "depth {depth}: {line}");
        }
    }
}

#[test]
#[ignore = "needs Icarus, Verilator and Yosys"]
fn the_fifo_passes_lint_and_elaborates_only_with_its_own_pointer() {
    let folder = Folder::new();
    std::fs::copy(in_project("examples/fifo/fifo.v"), folder.path("fifo.v")).unwrap();
    for (radices, wrap, depth, fault) in [
        ("2", "--wrap", 1, None),
        ("8", "--wrap", 4, None),
        ("12", "--wrap", 6, None),
        ("12", "--wrap", 7, Some("CYCLE_is_12")),
        ("12", "", 6, Some("CYCLE_is_0")),
        ("6,2", "--wrap", 6, Some("WORD_BITS_is_6")),
    ] {
        let pointer = "--encoding gray --decoder --name pointer -o pointer.v";
        folder.run(&format!("verilog reflected --radices {radices} {wrap} {pointer}"));
        for (tool, flags) in [
            ("iverilog", format!("-g2005 -Pfifo.DEPTH={depth}")),
            ("verilator", format!("--lint-only -Wall -Wno-DECLFILENAME -GDEPTH={depth}")),
            (
                "yosys",
                format!("-q -p 'chparam -set DEPTH {depth} fifo; hierarchy -check -top fifo'"),
            ),
        ] {
            let mut command = folder.program(tool, &format!("{flags} fifo.v pointer.v"));
            let output = command.output().unwrap();
            let said =
                String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            assert_eq!(output.status.success(), fault.is_none(), "{command:?}: {said}");
            assert!(
                fault.map_or(said.is_empty(), |fault| said.contains(fault)),
                "{command:?}: {said}"
            );
        }
    }
}
