//! `monitor`, on a pseudo-terminal, and the designs and bauds that a board cannot take.
#![cfg(target_os = "linux")]

mod common;

use common::{Folder, checked, fails, monitor, monitor_after, stand_in};

const SHAPE: &str = "reflected --radices 2,4,5,2";

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn a_design_that_is_too_large_gives_its_figures_and_no_file() {
    let folder = Folder::new();
    // Filling an HX8K takes minutes, so nextpnr is given a smaller device, or fails as on a full one.
    let smaller = stand_in(&folder, "smaller", r#"shift; exec nextpnr-ice40 --hx1k "$@""#);
    let mut synth = folder.loopless("synth reflected --radix 5 --digits 110 --algorithm compact");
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
    monitor(
        SHAPE,
        &[&good[..51], &good[52..]].concat(),
        1,
        &["wrong word at rank 10", "lost bytes"],
    );
    monitor(
        SHAPE,
        &[&good[..51], b"\xff", &good[52..]].concat(),
        1,
        &["wrong word at rank 10", "\\xff", "--baud 115200"],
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
    monitor(SHAPE, &[&[0xf0; 200], good].concat(), 1, &["garbled", "--baud"]);
    monitor(&format!("{SHAPE} --self-test"), b"\xf8\x80x\0", 1, &["garbled", "--baud"]);
    monitor("reflected --radices 5,2", good, 1, &["not a word of this core"]);
}

#[test]
fn monitor_judges_no_byte_from_before_it_opened_the_port() {
    let lines =
        |shape| Folder::new().run(&format!("list {shape} --format hex")).replace('\n', "\r\n");
    let [good, wrong] = [SHAPE, "modular --radices 2,4,5,2"].map(lines).map(String::into_bytes);
    monitor_after(SHAPE, (&good, 0), &wrong, 1, &["wrong word"]);
    monitor_after(SHAPE, (&good, 0), b"", 1, &["no bytes"]);
    monitor_after(&format!("{SHAPE} --baud 115200"), (&wrong, 0), &good, 0, &["ok: 80 words"]);
}

#[test]
fn monitor_waits_for_a_self_test_on_a_divided_clock() {
    // At 100 MHz this takes a sixth of a second, and at 2 MHz over eight.
    let arguments = "reflected --radix 2 --digits 24 --self-test --board alchitry-cu";
    monitor_after(
        arguments,
        (b"", 2000),
        b"words=0000000001 signature=00000000\r\n",
        1,
        &["saw 1 with signature"],
    );
}

#[test]
fn monitor_waits_through_noise_for_a_long_run() {
    use serialport::{SerialPort, TTYPort};
    use std::io::{Read, Write};
    use std::process::Stdio;

    let ((mut board, host), folder) = (TTYPort::pair().unwrap(), Folder::new());
    let mut command = folder.loopless(&format!("monitor --port {}", host.name().unwrap()));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0; 9]).unwrap();
    board.write_all(b"\xff\n\xfe").unwrap();
    // Longer than the silence after which a board that has sent words counts as stopped.
    std::thread::sleep(std::time::Duration::from_secs(6));
    board.write_all(checked("clocks=00000001f4 #u200").repeat(2).as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"clocks=00000001f4\n");
    let noisy = [&b"\n\xff\n\n\n\n"[..], b"words=0000000001 signature=00000000\r\n"].concat();
    monitor("bell --digits 3 --self-test", &noisy, 1, &["saw 1 with signature"]);
}

#[test]
fn monitor_prints_only_a_whole_line_of_a_design_that_is_done() {
    let [running, done] =
        ["clocks=0000000011 y=11 #u000", "clocks=00000001f4 y=33 #u200"].map(checked);
    monitor("", (running.clone() + &done).as_bytes(), 0, &["clocks 500, y 51"]);
    monitor("", running.repeat(3).as_bytes(), 1, &["stopped answering"]);
    monitor("", done.replace("y=33", "y=3").repeat(20).as_bytes(), 1, &["no whole line"]);
    monitor("", &b"clocks=00000001f4 y=33\r\n".repeat(20), 1, &["build it again"]);
}

#[test]
fn a_baud_that_the_boards_clock_cannot_make_is_refused() {
    let mut command =
        Folder::new().loopless(&format!("bitstream {SHAPE} --board icebreaker --baud 5000000"));
    fails(command.current_dir("."), 2, &["12 MHz", "115200"]);
}

#[test]
fn a_baud_that_the_usb_bridge_cannot_make_is_refused_with_the_nearest() {
    for (board, baud, nearest) in [
        ("ulx3s-25f", 5_000_000, 3_000_000),
        ("ulx3s-25f", 2_500_000, 3_000_000),
        ("alchitry-cu", 10_000_000, 12_000_000),
    ] {
        let arguments = format!("bitstream bell --digits 3 --board {board} --baud {baud}");
        fails(
            &mut Folder::new().loopless(&arguments),
            2,
            &["USB bridge", &format!("can is {nearest}")],
        );
    }
}
