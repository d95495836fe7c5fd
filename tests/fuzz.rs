//! Seeded mutations of each kind of file that the program parses. None may make it panic.

mod common;

use std::sync::atomic::{AtomicUsize, Ordering};

use common::{Folder, in_project};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rayon::prelude::*;

const ODD_PIECES: [&[u8]; 12] = [
    b"-1",
    b"0",
    b"99999999999999999999999",
    b"1e999",
    b"[",
    b")",
    b"\"",
    b"\n",
    b"\0",
    b"\xff\xfe",
    b"4'b",
    b"\xc3\xa9",
];

/// `original` with a few of its pieces dropped, repeated or replaced. A piece is a word of a text, or a byte.
fn mutated(original: &[u8], seed: u64) -> Vec<u8> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let is_text = original.is_ascii();
    let mut pieces: Vec<&[u8]> = match is_text {
        true => original
            .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
            .collect(),
        false => original.chunks(1).collect(),
    };
    for _ in 0..random.random_range(1..4) {
        let (at, other) =
            (random.random_range(0..pieces.len()), *pieces.choose(&mut random).unwrap());
        match random.random_range(0..8) {
            0 => pieces.truncate(at + 1),
            1 => pieces[at] = b"",
            2 => pieces.insert(at, other),
            3 | 4 => pieces[at] = ODD_PIECES.choose(&mut random).unwrap(),
            _ => pieces[at] = other,
        }
    }
    pieces.concat()
}

/// Runs `arguments` on mutations of `original`, which are in `file` and on standard input.
fn fuzz(arguments: &str, original: &[u8], cases: u64) {
    let refused = AtomicUsize::new(0);
    (0..cases).into_par_iter().for_each(|seed| {
        let folder = Folder::new();
        folder.write("file", mutated(original, seed));
        let input = std::fs::File::open(folder.path("file")).unwrap();
        let output = folder.loopless(arguments).stdin(input).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(matches!(output.status.code(), Some(0..=2)), "{arguments}, seed {seed}: {said}");
        assert!(
            !said.contains("Usage:") && !said.contains("panicked"),
            "{arguments}, seed {seed}: {said}"
        );
        refused.fetch_add((output.status.code() == Some(2)).into(), Ordering::Relaxed);
    });
    assert!(refused.into_inner() > 0, "{arguments} takes every file");
}

#[test]
fn words_and_codes() {
    for text in [
        "sep=;\nstep;a;b\n0;0;0\n1;0;1.0\n2;1;1e+00\n3;1;0\n",
        "[(0, 0), (0, 1),\n (1, 1), (1, 0)]",
        "| i | word |\n|---|------|\n| 0 | 2'b00 |\n| 1 | 0b01 |\n| 2 | 11 |\n| 3 | 10 |\n",
    ] {
        fuzz("search check beckett file", text.as_bytes(), 60);
        fuzz("rank reflected --radices 2,2", text.as_bytes(), 60);
    }
}

#[test]
fn search_files() {
    for name in ["v1-checkpoint.json", "v1-shard-0.json"] {
        fuzz(
            "search merge file",
            &std::fs::read(in_project(&format!("tests/data/{name}"))).unwrap(),
            100,
        );
    }
}

/// Each starts as its packer's files do, and none is whole, so no programmer is ever run.
#[test]
fn bitstreams() {
    let ice40 = b"\xff\0\0\xff\x7e\xaa\x99\x7e\x51\0\x01\x05\x92\0\x20\x62\0\x07\x72\0\x02\x11\0\x01\x01ab\0\0\x22\0\0\x01\x06\0";
    let ecp5 = b"\xff\xff\xbd\xb3\xff\x3b\0\0\0\xe2\0\0\0\x41\x11\x10\x43\x22\0\0\0\x40\0\0\0\x02\0\0\x0012345678\x46\0\0\0\xb8\x91\x1d\x8a\x80\xc3";
    let lines: [&[u8]; 8] = [
        &[0xff; 20],
        &[0xff; 2],
        &[0xa5, 0xc3],
        &[6, 0, 0, 0, 0x11, 0, 0x48, 0x1b],
        &[0x10, 0, 0x20, 0],
        &[0x51, 0, 7, 8, 9],
        &[0x3b, 0x80, 0, 2],
        &[7, 8, 9, 0, 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff],
    ];
    let bits =
        |line: &[u8]| String::from_iter(line.iter().map(|byte| format!("{byte:08b}"))) + "\n";
    for start in [&ice40[..], ecp5, lines.map(bits).concat().as_bytes()] {
        fuzz("flash file", start, 100);
    }
}

#[test]
#[ignore = "needs Yosys"]
fn verilog() {
    let core = Folder::new().run("verilog reflected --radices 2,3");
    let code = Vec::from_iter(core.lines().map(|line| line.split("//").next().unwrap().trim()));
    fuzz(
        "prove reflected --radices 2,3 --time-limit 2 --file file",
        code.join("\n").as_bytes(),
        60,
    );
}
