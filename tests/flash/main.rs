//! `flash`, with stand-ins that print what the real programmers print.
#![cfg(unix)]

mod bitstreams;
#[path = "../common/mod.rs"]
mod common;

use std::process::Command;

use bitstreams::{GW1NR_9C, LFE5U_25F, ecp5, gowin, ice40};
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

const ECP5_LOADER: &str = "Open file DONE\nParse file DONE\nEnable configuration: DONE\nSRAM erase: DONE\n\
    Erasing: [=====] 100.00%\nDone\nWriting: [=====] 100.00%\nDone\nVerifying write (May take time)\n\
    \rReading: [=====] 100.00%\nDone\nRefresh: DONE\n";
const GOWIN_LOADER: &str = "Parse file Parse top.fs: \nDone\nDONE\nErase SRAM DONE\nErase FLASH DONE\n\
    write Flash: [=====] 100.00%\nDone\nCRC check: Success\n";

const ECP5_SRAM: &str = "Open file: DONE\nParse file: DONE\nEnable configuration: DONE\nSRAM erase: DONE\n\
    Loading: [=====] 100.00%\nDone\nDisable configuration: DONE\n";
const GOWIN_SRAM: &str = "Parse file Parse top.fs: \nDone\nDONE\nErase SRAM DONE\n\
    Load SRAM \rLoad SRAM: [=====] 100.00%\nDone\nDONE\nCRC check: Success\n";
/// It goes on to read the flash back and to restart the chip.
const PROTECTED: &str = "unlock blocks\nError: block protection is set\n       can't unlock without --unprotect-flash\n\
    Verifying write (May take time)\n\nFail\nVerification failed at 0\nRefresh: DONE\n";

fn with_bitstream() -> Folder {
    let folder = Folder::new();
    folder.write("top.bin", ice40(272));
    folder
}

/// `flash`, with only the programmer that `variable` names. It prints `log` and ends with `status`.
fn flash(folder: &Folder, variable: &str, log: &str, status: i32) -> Command {
    let flags = folder.path("flags");
    let script = format!("test -s top.* && echo \"$@\" > {flags:?}\necho \"{log}\"\nexit {status}");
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
}

#[test]
fn each_other_family_is_loaded_only_on_its_own_drivers_signs() {
    let folder = Folder::new();
    let ecp5_faults = [
        ("Done\nRefresh", "Fail\nVerification failed at 7\nRefresh"),
        ("Refresh: DONE", "Refresh: FAIL"),
        ("Refresh: DONE", "Refresh: DONE\nFlash is blank"),
        ("Refresh: DONE", ""),
        (ECP5_LOADER, NEWER_LOADER),
    ];
    let gowin_faults = [
        ("Done\nCRC", "Fail\nCRC"),
        ("check: Success", "check : FAIL"),
        ("CRC check: Success", ""),
        ("write Flash", "Load SRAM"),
        (GOWIN_LOADER, ECP5_LOADER),
    ];
    for (bitstream, log, flags, faults) in [
        (ecp5(LFE5U_25F), ECP5_LOADER, "-b ulx3s -f --verify top.bit\n", ecp5_faults),
        (gowin(GW1NR_9C), GOWIN_LOADER, "-b tangnano9k -f top.fs\n", gowin_faults),
    ] {
        folder.write("top.bin", bitstream);
        fails(&mut flash(&folder, "OPENFPGALOADER", log, 0), 0, &["the board is loaded"]);
        assert_eq!(folder.read("flags"), flags);
        for (good, bad) in faults {
            fails(&mut flash(&folder, "OPENFPGALOADER", &log.replace(good, bad), 0), 1, &["again"]);
        }
        fails(&mut flash(&folder, "ICEPROG", ICEPROG, 0), 1, &["openfpgaloader"]);
        let mut command = flash(&folder, "ICEPROG", ICEPROG, 0);
        fails(command.args(["--programmer", "iceprog"]), 2, &["drop --programmer"]);
    }
}

#[test]
fn each_flag_reaches_the_programmer_in_its_own_spelling() {
    let (folder, ulx3s, tang) = (Folder::new(), ecp5(LFE5U_25F), gowin(GW1NR_9C));
    for (bitstream, variable, log, given, passed) in [
        (
            &ice40(272),
            "ICEPROG",
            ICEPROG,
            "--serial FT1 --unprotect",
            "-d s:0x0403:0x6010:FT1 -p top.bin",
        ),
        (
            &ulx3s,
            "OPENFPGALOADER",
            ECP5_SRAM,
            "--sram --serial K7",
            "-b ulx3s -m --ftdi-serial K7 top.bit",
        ),
        (
            &ulx3s,
            "OPENFPGALOADER",
            ECP5_LOADER,
            "--unprotect",
            "-b ulx3s -f --verify --unprotect-flash top.bit",
        ),
        (&tang, "OPENFPGALOADER", GOWIN_SRAM, "--sram --time-limit 60", "-b tangnano9k -m top.fs"),
        (
            &tang,
            "OPENFPGALOADER",
            GOWIN_SRAM,
            "--sram --busdev-num 001:010",
            "-b tangnano9k -m --busdev-num 1:10 top.fs",
        ),
        (&ice40(272), "ICEPROG", ICEPROG, "--busdev-num 2:7", "-d d:2/7 top.bin"),
    ] {
        folder.write("top.bin", bitstream);
        fails(flash(&folder, variable, log, 0).args(given.split(' ')), 0, &["the board is loaded"]);
        assert_eq!(folder.read("flags").trim(), passed);
    }
}

#[test]
fn an_old_programmer_is_read_by_its_own_signs_and_is_named_as_the_cause() {
    let folder = Folder::new();
    folder.write("top.bin", gowin(GW1NR_9C));
    let old = "openFPGALoader v0.10.0\nerase SRAM Done\nFlash SRAM: [=====] 100.00%\nDone\nSRAM Flash: Success\n";
    let sram = |log: &str, status, phrases: &[&str]| {
        fails(flash(&folder, "OPENFPGALOADER", log, 0).arg("--sram"), status, phrases)
    };
    sram(old, 0, &["the board is loaded", "0.10.0", "0.12 or later"]);
    sram(&old.replace("Success", "FAIL"), 1, &["has not started", "0.10.0", "0.12 or later"]);
    sram("openFPGALoader v0.11.0\n", 1, &["did not report", "0.11.0"]);
    sram("openFPGALoader v1.1.0\n", 1, &["did not report", "another cable"]);
}

#[test]
fn what_a_flag_leaves_behind_or_cannot_tell_is_said() {
    let folder = Folder::new();
    for (bitstream, variable, log, given, phrase) in [
        (ice40(272), "ICEPROG", ICEPROG, "--unprotect", "without its write protection"),
        (ecp5(LFE5U_25F), "OPENFPGALOADER", ECP5_LOADER, "--unprotect", "protection back"),
        (gowin(GW1NR_9C), "OPENFPGALOADER", GOWIN_LOADER, "--serial=F", "give --busdev-num"),
    ] {
        folder.write("top.bin", bitstream);
        fails(flash(&folder, variable, log, 0).arg(given), 0, &[phrase]);
    }
}

#[test]
fn what_a_board_or_its_programmer_cannot_do_is_refused() {
    let folder = Folder::new();
    for (bitstream, given, phrase) in [
        (ice40(272), "--sram", "drop --sram"),
        (ice40(272), "--serial=FT1", "--programmer iceprog"),
        (gowin(GW1NR_9C), "--unprotect", "drop --unprotect"),
        (gowin(GW1NR_9C), "--serial=-r", "iSerial"),
        (gowin(GW1NR_9C), "--busdev-num=1:0", "lsusb"),
        (ice40(272), "--busdev-num=1:2", "--programmer iceprog"),
    ] {
        folder.write("top.bin", bitstream);
        fails(flash(&folder, "OPENFPGALOADER", NEWER_LOADER, 0).arg(given), 2, &[phrase]);
    }
    assert!(!folder.path("flags").exists(), "a programmer was started");
}

#[test]
fn the_chip_alone_is_loaded_only_on_its_own_signs() {
    let folder = Folder::new();
    for (bitstream, log) in [
        (
            ecp5(LFE5U_25F),
            ECP5_SRAM.replace("Disable configuration: DONE", "Disable configuration: FAIL"),
        ),
        (ecp5(LFE5U_25F), ECP5_LOADER.into()),
        (gowin(GW1NR_9C), GOWIN_SRAM.replace("DONE\nCRC check: Success", "FAIL")),
        (gowin(GW1NR_9C), GOWIN_SRAM.replace("check: Success", "check : FAIL")),
        (gowin(GW1NR_9C), GOWIN_LOADER.into()),
    ] {
        folder.write("top.bin", bitstream);
        fails(flash(&folder, "OPENFPGALOADER", &log, 0).arg("--sram"), 1, &["again"]);
    }
}

#[test]
fn a_protected_flash_and_a_failed_refresh_are_named() {
    let (folder, status_bits) = (Folder::new(), "\tBit\n".repeat(20));
    folder.write("top.bin", ecp5(LFE5U_25F));
    let refresh = ECP5_LOADER.replace("Refresh: DONE", "Refresh: FAIL") + &status_bits;
    for (log, phrase) in
        [(PROTECTED, "The flash is write-protected"), (&refresh, "has not started")]
    {
        for status in [0, 1] {
            let output = flash(&folder, "OPENFPGALOADER", log, status).output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(
                said.contains(phrase) && said.contains("--sram") && !said.contains("udev"),
                "{said}"
            );
            assert_eq!(output.status.code(), Some(1));
        }
    }
}

#[test]
fn a_programmer_that_hangs_is_stopped() {
    let folder = with_bitstream();
    let mut command = folder.loopless("flash top.bin --time-limit 0.3");
    let hanging = stand_in(&folder, "tool", &format!("echo '{ICEPROG}'; sleep 1000"));
    fails(command.env("ICEPROG", hanging), 1, &["stopped after 300ms", "--time-limit"]);
}
