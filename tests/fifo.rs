//! The FIFO in `examples/`, in both languages.

mod common;

use common::{Folder, in_project, printed};

/// The periods of the writer's clock and of the reader's.
const PERIODS: [(u32, u32); 3] = [(14, 22), (34, 6), (10, 46)];

fn sources(extension: &str) -> [std::path::PathBuf; 2] {
    ["fifo", "bench"].map(|name| in_project(&format!("examples/fifo/{name}.{extension}")))
}

#[test]
#[ignore = "needs Icarus"]
fn the_fifo_loses_and_repeats_nothing_between_unrelated_clocks() {
    let folder = Folder::new();
    for (depth, (writer, reader)) in
        [1, 2, 3, 4, 7, 13, 40].into_iter().zip(PERIODS.into_iter().cycle())
    {
        let sizes =
            format!("-Pbench.DEPTH={depth} -Pbench.IN_PERIOD={writer} -Pbench.OUT_PERIOD={reader}");
        printed(folder.program("iverilog", &format!("-g2012 -s bench {sizes}")).args(sources("v")));
        let line = printed(&mut folder.program("vvp", "-n a.out"));
        let numbers: Vec<usize> =
            line.split_whitespace().take(3).map(|number| number.parse().unwrap()).collect();
        assert!(numbers[..2] == [3000, depth] && numbers[2] > 0, "depth {depth}: {line}");
    }
}

#[test]
#[ignore = "needs GHDL"]
fn so_does_the_fifo_in_vhdl() {
    let folder = Folder::new();
    for (i, depth) in [1, 2, 4, 6, 13].into_iter().enumerate() {
        let (writer, reader) = PERIODS[i % 3];
        let generics =
            format!("-r bench -gDEPTH={depth} -gIN_PERIOD={writer} -gOUT_PERIOD={reader}");
        let mut ghdl = folder.program("ghdl", ["-c --std=93", "-c --std=08"][i % 2]);
        let said = printed(ghdl.args(sources("vhd")).args(generics.split(' ')));
        assert!(
            said.contains(&format!(": 1000 {depth} ")) && !said.trim_end().ends_with(" 0"),
            "{said}"
        );
        assert!(!said.contains("warning"), "{said}");
    }
}

#[test]
#[ignore = "needs Verilator and Yosys"]
fn the_fifo_passes_lint_and_two_depths_in_one_design_each_take_a_block_ram() {
    let folder = Folder::new();
    std::fs::copy(&sources("v")[0], folder.path("fifo.v")).unwrap();
    for depth in [1, 4, 12, 512] {
        let flags = format!("--lint-only -Wall -Wno-DECLFILENAME -GDEPTH={depth} fifo.v");
        assert_eq!(printed(&mut folder.program("verilator", &flags)), "");
    }
    folder.write(
        "two.v",
        "module two (input a, b, rst, in_valid, out_ready, input [7:0] in, output in_ready, out_valid, output [7:0] out);
           wire valid, ready;
           wire [7:0] data;
           fifo #(12) first (a, rst, in_valid, in_ready, in, b, rst, ready, valid, data);
           fifo #(512) second (b, rst, valid, ready, data, a, rst, out_ready, out_valid, out);
         endmodule",
    );
    let script = "synth_ice40 -top two; select -assert-count 2 t:SB_RAM40_4K; select -assert-max 300 t:SB_DFF*";
    printed(&mut folder.program("yosys", &format!("-q -p '{script}' two.v fifo.v")));
}
