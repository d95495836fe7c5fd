//! The way to the board and back, with the bitstream itself in place of a board.
#![cfg(target_os = "linux")]

mod common;

use std::io::Write;

use common::{Folder, fails, in_project, printed, stand_in};
use serialport::{SerialPort, TTYPort};

const SHAPE: &str = "reflected --radices 2,4,5,2";

/// Runs `monitor` on a pseudo-terminal that holds `bytes`.
#[track_caller]
fn monitor(arguments: &str, bytes: &[u8], status: i32, phrases: &[&str]) {
    let (mut board, host) = TTYPort::pair().unwrap();
    let port = host.name().unwrap();
    board.write_all(bytes).unwrap();
    fails(
        &mut Folder::new().loopless(&format!("monitor {arguments} --port {port} --timeout 0.5")),
        status,
        phrases,
    );
}

/// Each byte that the unpacked bitstream sends, and the LEDs as it starts.
fn run_bitstream(arguments: &str, board: &str, press_at: u32, clocks: u32) -> (Vec<u8>, Vec<u8>) {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("out")).unwrap();
    folder.write("out/notes.txt", "mine");
    folder.run(&format!("bitstream {arguments} --board {board} --rate max -o out"));
    assert_eq!(folder.read("out/notes.txt"), "mine");
    printed(&mut folder.program("iceunpack", "out/top.bin top.asc"));
    folder.write(
        "chip.v",
        printed(
            folder
                .program("icebox_vlog", "-c -d cb132 -p")
                .arg(in_project(&format!("constraints/{board}.pcf")))
                .arg("top.asc"),
        ),
    );
    printed(
        folder
            .program(
                "iverilog",
                &format!("-Pboard.PRESS_AT={press_at} -Pboard.CLOCKS={clocks} chip.v"),
            )
            .arg(in_project("sim/board.v")),
    );
    let byte = |line: &str| {
        assert!(line.ends_with(" 1"), "no stop bit in {line}");
        (u8::from_str_radix(&line[..2], 16).unwrap(), u8::from_str_radix(&line[3..5], 16).unwrap())
    };
    printed(&mut folder.program("vvp", "-n a.out"))
        .lines()
        .filter(|line| !line.contains("$finish"))
        .map(byte)
        .unzip()
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_bitstream_starts_by_itself_sends_the_words_lights_the_leds_and_restarts() {
    let shape = format!("{SHAPE} --skip 36 --count 9");
    let lines: Vec<String> = Folder::new()
        .run(&format!("list {shape} --format hex"))
        .lines()
        .map(|line| format!("{line}\r\n"))
        .collect();
    for board in ["alchitry-cu", "alchitry-cu-v2"] {
        let (bytes, leds) = run_bitstream(&shape, board, 12_500, 68_000);
        let expected = [&lines[..3], &lines].concat();
        assert_eq!(String::from_utf8_lossy(&bytes), expected.concat());
        let low_bytes: Vec<u8> =
            expected.iter().map(|line| u8::from_str_radix(&line[1..3], 16).unwrap()).collect();
        assert_eq!(leds.into_iter().step_by(5).collect::<Vec<_>>(), low_bytes);
        monitor(&shape, &bytes[2..], 0, &["from rank 37", "from rank 36", "ok: 9 words"]);
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr, IceStorm and Icarus"]
fn the_self_test_bitstream_passes_the_monitor() {
    let (bytes, _) = run_bitstream("bell --digits 7 --self-test", "alchitry-cu", 5_000, 44_000);
    assert_eq!(bytes[..20], bytes[20..40]);
    monitor("bell --digits 7 --self-test", &bytes[3..], 0, &["877 words"]);
    monitor("catalan --digits 7 --self-test", &bytes, 1, &["self-test failed", "429"]);
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn a_design_that_is_too_slow_or_too_large_gives_its_figures_and_no_file() {
    let folder = Folder::new();
    fails(
        &mut folder
            .loopless("bitstream growth --family ascent --digits 12 --algorithm chain -o out"),
        1,
        &["misses timing", "MHz"],
    );
    // Filling an HX8K takes minutes, so nextpnr is given a smaller device, or fails as on a full one.
    let smaller = stand_in(&folder, "smaller", r#"shift; exec nextpnr-ice40 --hx1k "$@""#);
    let mut synth = folder.loopless("synth reflected --radix 5 --digits 110");
    fails(synth.env("NEXTPNR_ICE40", smaller), 1, &["does not fit", "logic cells", "1280"]);
    let full = r#"case "$*" in *--pack-only*) exec nextpnr-ice40 "$@";; esac
        echo 'ERROR: Unable to find legal placement for all cells'; exit 255"#;
    let mut bitstream = folder.loopless(&format!("bitstream {SHAPE} -o out"));
    fails(
        bitstream.env("NEXTPNR_ICE40", stand_in(&folder, "full", full)),
        1,
        &["does not fit", "logic cells", "7680"],
    );
    assert!(!folder.path("out").exists());
}

#[test]
fn monitor_reports_lost_garbled_and_missing_bytes() {
    let good =
        Folder::new().run(&format!("list {SHAPE} --format hex")).replace('\n', "\r\n").into_bytes();
    monitor(SHAPE, &good, 0, &["ok: 80 words"]);
    monitor(&format!("{SHAPE} --words 5"), &good[103..], 0, &["from rank 21", "ok: 5 words"]);
    monitor(
        SHAPE,
        &[&good[..50], &good[55..]].concat(),
        1,
        &["wrong word at rank 10", "expected \"061\", saw \"060\""],
    );
    monitor(SHAPE, &[&good[..51], &good[52..]].concat(), 1, &["wrong word at rank 10"]);
    monitor(
        SHAPE,
        &[&good[..51], b"\xff", &good[52..]].concat(),
        1,
        &["wrong word at rank 10", "\\xff"],
    );
    monitor(SHAPE, &good[..100], 1, &["stopped after 20 lines"]);
    monitor(SHAPE, b"", 1, &["no bytes"]);
    monitor("bell --digits 9", &good, 1, &["not a word of this core"]);
    let folder = Folder::new();
    fails(
        &mut folder.loopless(&format!("monitor {SHAPE} --port ./absent")),
        2,
        &["list the likely ones"],
    );
}
#[test]
fn monitor_follows_a_restart_but_fails_a_stuck_board() {
    let good = Folder::new().run(&format!("list {SHAPE} --format hex")).replace('\n', "\r\n");
    let (good, some) = (good.as_bytes(), format!("{SHAPE} --words 15"));
    monitor(&some, &good[..5].repeat(100), 1, &["keeps restarting", "after 1 words"]);
    monitor(&some, &good[..15].repeat(30), 1, &["keeps restarting", "after 3 words"]);
    monitor(&some, &good[395..].repeat(100), 1, &["only the last word"]);
    monitor(&some, &good[..50].repeat(2), 1, &["stopped after 20 lines"]);
    monitor(&some, &[&good[100..150], &good[..20], good].concat(), 0, &["ok: 15 words"]);
    monitor(SHAPE, &[&good[395..], good].concat(), 0, &["from rank 79", "ok: 80 words"]);
}

#[test]
fn monitor_passes_over_noise_before_the_first_word_only() {
    let good = Folder::new().run(&format!("list {SHAPE} --format hex")).replace('\n', "\r\n");
    let good = good.as_bytes();
    for noise in [&b"\0"[..], b"\xff\xfe\0\x80\xf0\xe0\xff", b"\n\r\n\xff\n", b"\xfc\x0a1\r\n"] {
        monitor(SHAPE, &[noise, good].concat(), 0, &["ok: 80 words"]);
        monitor(SHAPE, &[noise, &good[2..]].concat(), 0, &["ok: 79 words"]);
    }
    monitor(SHAPE, &[b"\xff5a", good].concat(), 0, &["ok: 79 words"]);
    monitor(SHAPE, &[&[0xf0; 200], good].concat(), 1, &["not a word of this core"]);
    monitor("reflected --radices 5,2", good, 1, &["not a word of this core"]);
}
