//! The designs in `examples/` that are written by hand around a core, and the counters that ours are measured against.

mod common;

use std::collections::BTreeSet;

use common::{Folder, in_project, printed};

/// The numbers that an example's bench prints, around the core that its first comment asks for, with `edit` made to that command.
fn simulate(example: &str, edit: (&str, &str), parameters: &str) -> Vec<u64> {
    let (folder, design) = (Folder::new(), in_project(&format!("examples/{example}/{example}.v")));
    let text = std::fs::read_to_string(&design).unwrap();
    let command = text.lines().find_map(|line| line.strip_prefix("//   loopless ")).unwrap();
    assert!(command.contains(edit.0));
    folder.run(&format!("{} -o core.v", command.replace(edit.0, edit.1)));
    let mut compile = folder.program("iverilog", "-g2012 -s bench core.v");
    compile.args(parameters.split(' ').map(|it| format!("-Pbench.{it}")));
    printed(compile.arg(&design).arg(design.with_file_name("bench.v")));
    printed(&mut folder.program("vvp", "-n a.out"))
        .split_whitespace()
        .map_while(|it| it.parse().ok())
        .collect()
}

#[test]
#[ignore = "needs Icarus"]
fn the_permanents_are_the_published_ones() {
    type Entry = fn(usize, usize, usize) -> bool;
    // The derangements (OEIS A000166), the ménage numbers (A000179), and the factorials.
    let published: [(Entry, &[(usize, u64)]); 3] = [
        (|_, i, j| i != j, &[(2, 1), (3, 2), (4, 9), (5, 44), (8, 14_833), (10, 1_334_961)]),
        (|n, i, j| i != j && (i + 1) % n != j, &[(5, 13), (6, 80), (9, 43_387)]),
        (|_, _, _| true, &[(7, 5040)]),
    ];
    for (entry, values) in published {
        for &(n, value) in values {
            let bits = String::from_iter(
                (0..n * n).rev().map(|at| if entry(n, at / n, at % n) { '1' } else { '0' }),
            );
            let (digits, parameters) =
                (format!("--digits {}", n - 1), format!("N={n} MATRIX={}'b{bits}", n * n));
            assert_eq!(simulate("permanent", ("--digits 7", &digits), &parameters), [value], "{n}");
        }
    }
}

#[test]
#[ignore = "needs Icarus"]
fn the_sobol_points_are_joe_and_kuos() {
    let points = simulate("sobol", ("--digits 16", "--digits 8"), "BITS=8");
    let sixteenths = [
        [0, 0, 0],
        [8, 8, 8],
        [12, 4, 4],
        [4, 12, 12],
        [6, 6, 10],
        [14, 14, 2],
        [10, 2, 14],
        [2, 10, 6],
        [3, 5, 15],
        [11, 13, 7],
    ];
    assert_eq!(points[..30], Vec::from_iter(sixteenths.as_flattened().iter().map(|it| it * 16)));
    // Each coordinate takes every value, and the first two put a point into each square of a 16 by 16 grid.
    let distinct =
        |key: &dyn Fn(&[u64]) -> u64| BTreeSet::from_iter(points.chunks(3).map(key)).len();
    assert_eq!((points.len(), [0, 1, 2].map(|j| distinct(&|it| it[j]))), (768, [256; 3]));
    assert_eq!(distinct(&|it| it[0] / 16 * 16 + it[1] / 16), 256);
}

#[test]
#[ignore = "needs Icarus"]
fn the_addresses_are_exactly_the_rams_and_toggle_one_wire() {
    for words in [2, 4, 6, 10, 16, 22, 66, 1000] {
        let seen = simulate(
            "addresses",
            ("2,500", &format!("2,{}", words / 2)),
            &format!("WORDS={words}"),
        );
        let (first, second) = seen.split_at(words as usize);
        assert_eq!(
            (BTreeSet::from_iter(first.iter().copied()), first),
            ((0..words).collect(), second)
        );
        assert!(seen.windows(2).all(|pair| (pair[0] ^ pair[1]).is_power_of_two()), "{words}");
    }
}

#[test]
#[ignore = "needs Icarus"]
fn the_time_stamp_rises_at_the_rate_of_the_clock_that_it_counts() {
    for (counted, reading) in [(6, 14), (22, 10)] {
        let periods = format!("COUNT_PERIOD={counted} PERIOD={reading}");
        let stamps = simulate("time_stamp", ("", ""), &periods);
        assert_eq!(stamps.len(), 200);
        for (clock, stamp) in (0..).zip(&stamps) {
            let ticks = stamp.checked_sub(stamps[0]).unwrap();
            assert!((ticks * counted).abs_diff(clock * reading) <= counted, "{stamps:?}");
        }
    }
}

#[test]
#[ignore = "needs Icarus"]
fn the_fastest_counters_by_hand_give_the_reflected_code() {
    for (radix, digits, bits) in [(2, 13, 13), (5, 6, 18)] {
        let folder = Folder::new();
        let listed =
            folder.run(&format!("list reflected --radix {radix} --digits {digits} --format hex"));
        let bench = format!(
            "module bench; reg clk = 0, rst = 1, ready = 0; wire [{bits}-1:0] word; one_lut_{radix} #({digits}) counter (clk, rst, ready, word);
             always #1 clk = !clk; initial #4 rst <= 0; initial #99000 $finish;
             always @(posedge clk) begin ready <= $random % 4 != 0; if (!rst) $display(\"%h\", word); end endmodule"
        );
        folder.write("bench.v", bench);
        printed(
            folder
                .program("iverilog", "-g2012 bench.v")
                .arg(in_project(&format!("synth/one_lut_{radix}.v"))),
        );
        let shown = printed(&mut folder.program("vvp", "-n a.out"));
        let mut words = Vec::from_iter(shown.lines());
        words.dedup();
        assert!(
            words.starts_with(&Vec::from_iter(listed.lines())),
            "radix {radix}: {:?}",
            &words[..30]
        );
    }
}
