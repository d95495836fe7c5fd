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
