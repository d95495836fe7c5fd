//! An exhaustive max-cut solver in hardware, built around a loopless core.
//!
//!     cargo run --release --example max_cut              # simulates 12 vertices
//!     cargo run --release --example max_cut -- verilog   # prints the design for 24

mod solver;

use rand::{Rng, SeedableRng};
use rust_hdl::prelude::{generate_verilog, simulate};
use solver::Solver;

/// A graph whose edges weigh 1 to 15.
pub struct Graph {
    vertices: usize,
    edges: Vec<(usize, usize, u64)>,
}

impl Graph {
    fn random(vertices: usize, seed: u64) -> Self {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let pairs = (0..vertices).flat_map(|a| (0..a).map(move |b| (a, b)));
        let pairs: Vec<_> = pairs.filter(|_| random.random_bool(0.5)).collect();
        let edges = pairs.into_iter().map(|(a, b)| (a, b, random.random_range(1..16)));
        Self { vertices, edges: edges.collect() }
    }

    fn weight(&self, a: usize, b: usize) -> u64 {
        self.edges
            .iter()
            .find(|edge| (edge.0, edge.1) == (a.max(b), a.min(b)))
            .map_or(0, |edge| edge.2)
    }

    fn cut(&self, sides: usize) -> u64 {
        self.edges
            .iter()
            .map(|&(a, b, weight)| weight * ((sides >> a ^ sides >> b) & 1) as u64)
            .sum()
    }

    fn brute_force(&self) -> u64 {
        (0..1 << self.vertices).map(|sides| self.cut(sides)).max().unwrap_or(0)
    }
}

/// The best cut and its sides, from the circuit.
fn solve<const N: usize>(graph: &Graph) -> Result<(u64, usize), loopless::Error> {
    let mut solver = Solver::<N>::new(graph)?;
    for clock in 0..(1 << N) + 12 {
        solver.rst.next = clock == 0;
        for level in [false, true] {
            solver.clk.next = level.into();
            assert!(simulate(&mut solver, 100));
        }
    }
    assert!(solver.done.val(), "the solver takes one clock for each assignment");
    Ok((solver.best_cut.val().index() as u64, solver.best_sides.val().index()))
}

fn main() -> Result<(), loopless::Error> {
    if std::env::args().nth(1).is_some_and(|argument| argument == "verilog") {
        println!("{}", generate_verilog(&Solver::<24>::new(&Graph::random(24, 1))?));
    } else {
        let graph = Graph::random(12, 1);
        let (cut, sides) = solve::<12>(&graph)?;
        println!(
            "the circuit finds a cut of {cut} with sides {sides:012b}; brute force finds {}",
            graph.brute_force()
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use assert_cmd::Command;

    use super::*;

    #[test]
    fn the_circuit_finds_the_optimum() {
        for graph in (1..6).map(|seed| Graph::random(9, seed)) {
            let (cut, sides) = solve::<9>(&graph).unwrap();
            assert_eq!((cut, graph.cut(sides)), (graph.brute_force(), cut));
        }
    }

    #[test]
    #[ignore = "needs Verilator, Yosys and nextpnr"]
    fn with_24_vertices_it_finds_the_optimum_in_verilator_and_fits_the_hx8k_at_100_mhz() {
        let (graph, folder) = (Graph::random(24, 1), tempfile::tempdir().unwrap());
        std::fs::write(
            folder.path().join("top.v"),
            generate_verilog(&Solver::<24>::new(&graph).unwrap()),
        )
        .unwrap();
        std::fs::write(folder.path().join("bench.v"), include_str!("bench.v")).unwrap();
        let run = |line: &str| {
            Command::new("sh")
                .args(["-c", line])
                .current_dir(&folder)
                .assert()
                .success()
                .get_output()
                .stdout
                .clone()
        };
        run("verilator --binary -j 2 -Wno-fatal -Wno-lint --top-module bench bench.v top.v");
        let printed = String::from_utf8(run("obj_dir/Vbench")).unwrap();
        let numbers: Vec<u64> =
            printed.split_whitespace().take(3).map(|number| number.parse().unwrap()).collect();
        assert_eq!((numbers[0], graph.cut(numbers[1] as usize)), (graph.brute_force(), numbers[0]));
        assert!(numbers[2] < (1 << 24) + 16);
        run("yosys -q -p 'synth_ice40 -top top -json top.json' top.v");
        run("nextpnr-ice40 --hx8k --package cb132 --json top.json --freq 100 --seed 1");
    }
}
