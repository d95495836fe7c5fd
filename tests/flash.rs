//! `flash`, with stand-ins that print what the real programmers print.
#![cfg(unix)]

mod common;

use std::process::Command;

use common::{Folder, fails, stand_in};

const ICEPROG: &str = "init..\ncdone: high\nreset..\ncdone: low\nflash ID: 0xEF 0x40 0x16 0x00\n\
    file size: 135100\nerase 64kB sector at 0x000000..\nprogramming..\ndone.\nreading..\n\
    VERIFY OK\ncdone: high\nBye.\n";
/// As in version 0.10.
const OLDER_LOADER: &str = "Parse file DONE\nErasing: [=====] 100.00%\nDone\nWriting: [=====] 100.00%\n\
    Done\nVerifying write (May take time)\n\rRead flash : [=====] 100.00%\nDone\nWait for CDONE DONE\n";
/// As in version 1.1.
const NEWER_LOADER: &str = "Parse file DONE\nWriting: [=====] 100.00%\n\nDone\n\
    Verifying write (May take time)\n\rReading: [=====] 100.00%\n\nDone\nReset and Wait for CDONE:\nDone\n";

/// A bitstream for a chip with four banks of 8 by 2 bits.
fn tiny_bitstream() -> Vec<u8> {
    let mut summed = b"\x92\x00\x20\x62\x00\x07\x72\x00\x02\x82\x00\x00".to_vec();
    summed.extend((0..4).flat_map(|bank| [0x11, bank, 1, 1, 0xa5, bank, 0, 0]).chain([0x22]));
    let crc = crc::Crc::<u16>::new(&crc::CRC_16_IBM_3740).checksum(&summed).to_be_bytes();
    [b"\xff\x00\x00\xff\x7e\xaa\x99\x7e\x51\x00\x01\x05", &summed[..], &crc, b"\x01\x06\x00"]
        .concat()
}

fn with_bitstream() -> Folder {
    let folder = Folder::new();
    folder.write("top.bin", tiny_bitstream());
    folder
}

/// `flash`, with only the programmer that `variable` names. It prints `log` and ends with `status`.
fn flash(folder: &Folder, variable: &str, log: &str, status: i32) -> Command {
    let flags = folder.path("flags");
    let script =
        format!("test -s top.bin && echo \"$@\" > {flags:?}\necho \"{log}\"\nexit {status}");
    let mut command = folder.loopless("flash top.bin");
    command.env("PATH", "").env_remove("ICEPROG").env_remove("OPENFPGALOADER");
    command.env(variable, stand_in(folder, "tool", &script));
    command
}

#[test]
fn the_board_is_loaded_when_the_flash_matches_and_cdone_rises() {
    let (folder, loader) = (with_bitstream(), "-b ice40_generic -f --verify top.bin\n");
    for (variable, log, flags) in [
        ("ICEPROG", ICEPROG, "top.bin\n"),
        ("OPENFPGALOADER", OLDER_LOADER, loader),
        ("OPENFPGALOADER", NEWER_LOADER, loader),
    ] {
        fails(&mut flash(&folder, variable, log, 0), 0, &["the board is loaded"]);
        assert_eq!(folder.read("flags"), flags);
    }
}

#[test]
fn status_0_without_the_positive_signs_is_a_failure() {
    let (folder, unverified) = (with_bitstream(), "did not report that the flash holds");
    let mismatch = |log: &str, before: &str| {
        log.replace(
            &format!("Done\n{before}"),
            &format!("Fail\nVerification failed at 7\n{before}"),
        )
    };
    for (variable, log, phrase) in [
        ("ICEPROG", String::new(), unverified),
        ("ICEPROG", ICEPROG.replace("VERIFY OK\n", ""), unverified),
        ("ICEPROG", ICEPROG.replace("high\nBye", "low\nBye"), "CDONE"),
        ("ICEPROG", ICEPROG.replace("cdone: high\nBye.\n", ""), "CDONE"),
        ("OPENFPGALOADER", String::new(), unverified),
        ("OPENFPGALOADER", "Parse file FAIL".into(), unverified),
        ("OPENFPGALOADER", mismatch(OLDER_LOADER, "Wait"), unverified),
        ("OPENFPGALOADER", mismatch(NEWER_LOADER, "Reset"), unverified),
        ("OPENFPGALOADER", OLDER_LOADER.replace("CDONE DONE", "CDONE FAIL"), "has not started"),
        ("OPENFPGALOADER", NEWER_LOADER.replace("CDONE:\nDone", "CDONE:\nFail"), "has not started"),
        ("OPENFPGALOADER", NEWER_LOADER.replace("CDONE:\nDone", "CDONE:"), "has not started"),
    ] {
        fails(&mut flash(&folder, variable, &log, 0), 1, &[phrase, "again"]);
    }
}

#[test]
fn a_programmers_own_failure_gets_the_likely_mend() {
    let folder = with_bitstream();
    for (variable, log, status, phrase) in [
        ("ICEPROG", "Can't find iCE FTDI USB device", 2, "plugged in"),
        ("ICEPROG", "Found difference between flash and file!", 3, "another cable"),
        ("ICEPROG", ICEPROG, 1, "exit status: 1"),
        ("OPENFPGALOADER", "unable to open ftdi device: -4 (usb_open() failed)", 1, "udev"),
        ("UNUSED", "", 0, "apt install fpga-icestorm"),
    ] {
        fails(&mut flash(&folder, variable, log, status), 1, &[phrase]);
    }
    let mut command = flash(&folder, "ICEPROG", ICEPROG, 0);
    fails(command.args(["--board", "alchitry-cu-v2"]), 2, &["drop --board"]);
}

fn refuses_damage(folder: &Folder, whole: &[u8], lengths: &[usize], bits: &[usize]) {
    let mut command = flash(folder, "ICEPROG", ICEPROG, 0);
    let flipped = bits.iter().map(|bit| {
        let mut bytes = whole.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        bytes
    });
    let cut = lengths.iter().map(|&length| whole[..length].to_vec());
    for bytes in cut.chain(flipped).chain([[whole, whole].concat()]) {
        folder.write("top.bin", bytes);
        fails(&mut command, 2, &["`loopless bitstream`"]);
    }
    assert!(!folder.path("flags").exists(), "a programmer was started");
    folder.write("top.bin", whole);
    fails(&mut command, 0, &["the board is loaded"]);
}

#[test]
fn every_cut_and_flipped_bit_is_refused_before_a_programmer_starts() {
    let whole = tiny_bitstream();
    // Bits 72 and 73 pick another valid speed for reading the flash, and are outside the CRC.
    let bits: Vec<usize> = (0..8 * whole.len()).filter(|bit| !(72..74).contains(bit)).collect();
    refuses_damage(&Folder::new(), &whole, &Vec::from_iter(0..whole.len()), &bits);
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn a_real_bitstream_is_loaded_only_whole() {
    let folder = Folder::new();
    folder.run("bitstream bell --digits 3 -o .");
    let whole = std::fs::read(folder.path("top.bin")).unwrap();
    let bits: Vec<usize> = (100..8 * whole.len()).step_by(20_011).collect();
    refuses_damage(&folder, &whole, &[2000, 100_000, whole.len() - 3], &bits);
}
