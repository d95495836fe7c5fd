//! Small bitstreams in each family's format, and the files that `flash` refuses before a programmer starts.

use crc::Crc;

use crate::common::{Folder, fails};
use crate::{ECP5_LOADER, GOWIN_LOADER, ICEPROG, NEWER_LOADER, flash};

/// Where the data of [`ice40`]'s first bank lies.
const BULK: std::ops::Range<usize> = 28..28 + 872 * 272 / 8;

/// A bitstream whose first bank has so many rows, which are 272 in an HX8K. Its others have 2.
pub fn ice40(rows: u16) -> Vec<u8> {
    let mut summed = b"\x92\x00\x20\x62\x03\x67\x82\x00\x00".to_vec();
    for (bank, rows) in (0..).zip([rows, 2, 2, 2]) {
        summed.extend([&[0x72][..], &rows.to_be_bytes(), &[0x11, bank, 1, 1]].concat());
        summed
            .extend(std::iter::repeat_n(0xa5, if bank == 0 { 109 } else { 1 } * usize::from(rows)));
        summed.extend([0, 0, 0x62, 0, 7]);
    }
    summed.push(0x22);
    let crc = Crc::<u16>::new(&crc::CRC_16_IBM_3740).checksum(&summed).to_be_bytes();
    [b"\xff\x00\x00\xff\x7e\xaa\x99\x7e\x51\x00\x01\x05", &summed[..], &crc, b"\x01\x06\x00"]
        .concat()
}

/// An empty bitstream of the size of an LFE5U-25F's.
pub fn ecp5(identity: u32) -> Vec<u8> {
    let sum = |bytes: Vec<u8>| {
        [&bytes[..], &Crc::<u16>::new(&crc::CRC_16_UMTS).checksum(&bytes).to_be_bytes()].concat()
    };
    let first =
        [b"\xe2\0\0\0", &identity.to_be_bytes()[..], b"\x46\0\0\0\x82\x91\x1d\x8a", &[0; 74]];
    [
        b"\xff\0\0\xff\xff\xff\xbd\xb3\xff\xff\xff\xff\x3b\0\0\0".into(),
        sum(first.concat()),
        sum([&[0xff][..], &[0; 74]].concat()).repeat(7561),
        sum(b"\xff\xc2\x80\0\0\0\0\0\0".into()),
        b"\x5e\0\0\0\xff\xff\xff\xff".into(),
    ]
    .concat()
}

/// A compressed bitstream of one frame, whose last 16 bits are 2345. Its header names a next image.
pub fn gowin(identity: u32) -> Vec<u8> {
    let crc =
        |parts: &[&[u8]]| Crc::<u16>::new(&crc::CRC_16_ARC).checksum(&parts.concat()).to_le_bytes();
    let (name, count) = ([[6, 0, 0, 0], identity.to_be_bytes()].concat(), b"\x3b\x80\0\x01");
    let (flags, keys) = (b"\x10\0\0\0\0\0\x20\0", b"\x51\0\xff\xff\xff\x07\x08\x09");
    let frame = &[&b"\xf0"[..], &[7; 43], b"\x08\x09\x09\x23\x45"].concat();
    let lines: [&[u8]; 15] = [
        &[0xff; 20],
        &[0xff; 2],
        b"\xa5\xc3",
        &name,
        flags,
        keys,
        b"\xd2\0\xff\xff\0\xff\xf0\0",
        count,
        &[&frame[..], &crc(&[&name, flags, keys, count, frame]), &[0xff; 6]].concat(),
        &[&[0xff; 18][..], &crc(&[&[0xff; 24]])].concat(),
        b"\x0a\0\0\0\0\0\x52\x34",
        &[0xff; 8],
        &[8, 0, 0, 0],
        &[0xff; 8],
        &[0xff; 2],
    ];
    let text =
        |line: &[u8]| String::from_iter(line.iter().map(|byte| format!("{byte:08b}"))) + "\n";
    lines.map(text).concat().into()
}

pub const LFE5U_25F: u32 = 0x4111_1043;
pub const GW1NR_9C: u32 = 0x1100_481b;

#[test]
fn a_bitstream_for_another_chip_is_refused() {
    let folder = Folder::new();
    for (bitstream, board, phrase) in [
        (ice40(272), "icebreaker", "is for the iCE40 HX8K"),
        (ice40(272), "tang-nano-9k", "--board tang-nano-9k"),
        (ice40(144), "alchitry-cu", "another iCE40 chip"),
        (ecp5(LFE5U_25F), "ulx3s-12f", "is for the ECP5 LFE5U-25F"),
        (ecp5(0x0111_1043), "ulx3s-25f", "another ECP5 chip"),
        (gowin(GW1NR_9C), "ulx3s-85f", "is for the Gowin GW1NR-9C"),
        (gowin(0x0100_681b), "tang-nano-9k", "another Gowin chip"),
    ] {
        folder.write("top.bin", bitstream);
        let mut command = flash(&folder, "OPENFPGALOADER", NEWER_LOADER, 0);
        fails(command.args(["--board", board]), 2, &[phrase]);
    }
    assert!(!folder.path("flags").exists(), "a programmer was started");
    folder.write("top.bin", ice40(272));
    let mut command = flash(&folder, "ICEPROG", ICEPROG, 0);
    fails(command.args(["--board", "alchitry-cu-v2"]), 0, &["the board is loaded"]);
}

fn refuses_damage(whole: &[u8], log: &str, lengths: &[usize], bits: &[usize]) {
    let folder = Folder::new();
    let mut command = flash(&folder, "OPENFPGALOADER", log, 0);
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
    let whole = ice40(272);
    let bytes = Vec::from_iter((0..whole.len()).filter(|at| !BULK.contains(at) || at % 5000 == 0));
    // Bits 72 and 73 pick another valid speed for reading the flash, and are outside the CRC.
    let bits = bytes.iter().flat_map(|at| 8 * at..8 * at + 8).filter(|bit| !(72..74).contains(bit));
    refuses_damage(&whole, NEWER_LOADER, &bytes, &Vec::from_iter(bits));
}

#[test]
fn damage_to_the_other_formats_is_refused() {
    let whole = ecp5(LFE5U_25F);
    let bytes = Vec::from_iter((0..40).chain([300_000]).chain(whole.len() - 24..whole.len()));
    refuses_damage(
        &whole,
        ECP5_LOADER,
        &bytes,
        &Vec::from_iter(bytes.iter().map(|at| 8 * at + at % 8)),
    );
    let whole = gowin(GW1NR_9C);
    let bytes = Vec::from_iter((0..whole.len() - 1).step_by(7));
    refuses_damage(&whole, GOWIN_LOADER, &bytes, &Vec::from_iter(bytes.iter().map(|at| 8 * at)));
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn a_real_bitstream_is_loaded_only_whole() {
    let folder = Folder::new();
    folder.run("bitstream bell --digits 3 -o .");
    let whole = std::fs::read(folder.path("top.bin")).unwrap();
    let bits: Vec<usize> = (100..8 * whole.len()).step_by(20_011).collect();
    refuses_damage(&whole, NEWER_LOADER, &[2000, 100_000, whole.len() - 3], &bits);
}
