//! What would be loaded on each board, run in place of the board.
#![cfg(target_os = "linux")]

mod common;

use common::boards::{
    ALCHITRY_CU, ALCHITRY_CU_V2, Board, Built, ICEBREAKER, TANG_NANO, ULX3S, run, said,
};
use common::{Folder, in_turn, monitor};

const SHAPE: &str = "reflected --radices 2,4,5,2 --skip 36 --count 9";

fn lines(shape: &str) -> Vec<String> {
    let listed = Folder::new().run(&format!("list {shape} --format hex"));
    listed.lines().map(|line| format!("{line}\r\n")).collect()
}

fn starts_sends_the_words_lights_the_leds_and_restarts(board: Board) {
    let (lines, (bytes, lit, _)) =
        (lines(SHAPE), run(&board, &format!("{SHAPE} --rate max"), 140, 715));
    let expected = [&lines[..3], &lines].concat();
    assert_eq!(String::from_utf8_lossy(&bytes), expected.concat());
    let low_bits =
        |line: &String| u8::from_str_radix(&line[1..3], 16).unwrap() & 0xff >> (8 - board.leds);
    assert_eq!(
        Vec::from_iter(lit.into_iter().step_by(5)),
        Vec::from_iter(expected.iter().map(low_bits))
    );
    let arguments = format!("{SHAPE} --board {}", board.name);
    monitor(&arguments, &bytes[2..], 0, &["from rank 37", "from rank 36", "ok: 9 words"]);
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_ice40_boards_run_their_bitstreams() {
    for board in in_turn([ALCHITRY_CU, ALCHITRY_CU_V2, ICEBREAKER]) {
        starts_sends_the_words_lights_the_leds_and_restarts(board);
    }
}

#[test]
#[ignore = "needs Icarus, and the ECP5 tools from PyPI"]
fn the_ulx3s_runs_its_routed_netlist() {
    starts_sends_the_words_lights_the_leds_and_restarts(ULX3S);
}

#[test]
#[ignore = "needs Icarus, and the Gowin tools from PyPI"]
fn the_tang_nano_runs_its_routed_netlist() {
    starts_sends_the_words_lights_the_leds_and_restarts(TANG_NANO);
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_self_test_bitstream_passes_the_monitor() {
    let (bytes, ..) = run(&ALCHITRY_CU, "bell --digits 7 --self-test --rate max", 100, 800);
    assert_eq!(bytes[..37], bytes[37..74]);
    monitor("bell --digits 7 --self-test", &bytes[3..], 0, &["877 words"]);
    monitor("catalan --digits 7 --self-test", &bytes, 1, &["self-test failed", "429"]);
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn a_table_is_right_from_power_up_though_its_block_ram_starts_late() {
    let table = Folder::new().run("list reflected --radix 2 --digits 10 --format compact");
    for clock in ["", "--clock 48"] {
        let folder = Folder::new();
        folder.write("table.txt", &table);
        let arguments = format!("table --flips @table.txt --rate max {clock}");
        let built = Built::new(folder, &ICEBREAKER, &arguments, 6_000_000);
        assert!(built.folder.read("chip.v").contains("SB_RAM40_4K"));
        let expected = lines("reflected --radix 2 --digits 10 --count 10").concat();
        let text = String::from_utf8_lossy(&built.run(130, 130).0).into_owned();
        assert!(text.starts_with(&expected), "{clock}: {text}");
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn a_slow_core_gets_a_slower_clock_and_keeps_its_baud_and_its_rate() {
    let shape = "growth --family ascent --digits 12";
    let arguments = format!("{shape} --algorithm chain --rate 5000");
    let (bytes, _, said) = run(&ALCHITRY_CU, &arguments, 585, 585);
    assert!(said.contains("a slower one, of 50 MHz"), "{said}");
    assert_eq!(String::from_utf8_lossy(&bytes), lines(&format!("{shape} --count 3")).concat());
}

#[test]
#[ignore = "needs the Gowin tools from PyPI, and two minutes"]
fn exhaustive_a_slow_core_on_the_tang_nano_gets_a_third_of_its_clock() {
    let core = "reflected --radix 2 --digits 128 --algorithm memoryless";
    let arguments = format!("bitstream {core} --board tang-nano-9k -o out");
    let said = said(&mut Folder::new().loopless(&arguments));
    assert!(said.contains("a slower one, of 9 MHz"), "{said}");
}
