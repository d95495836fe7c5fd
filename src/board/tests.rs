//! The top level in rust-hdl, its pins, and a bitstream for every core.

use rayon::prelude::*;
use rust_hdl::fpga::toolchains::icestorm::generate_pcf;
use rust_hdl::prelude::{Bits, simulate};
use rust_hdl_bsp_alchitry_cu::pins;

use super::top::Top;
use super::*;
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::{thinned, typical_core};
use crate::circuit::cells::*;
use crate::target::{BOARDS, Board, Family};
use crate::{Code, Core, Options};
use rust_hdl::prelude::{LogicBlock, block, probe};

#[derive(LogicBlock)]
struct Pins {
    clk: Signal<In, Clock>,
    led: Signal<Out, Bits<8>>,
}

impl Logic for Pins {
    fn update(&mut self) {}
}

#[test]
fn the_pin_files_agree_with_the_board_crate() {
    let generated = generate_pcf(&Pins { clk: pins::clock(), led: pins::leds() });
    let missing = |board: Board| {
        generated.lines().filter(|line| !board.pins.lines().any(|own| own == *line)).count()
    };
    assert_eq!((generated.lines().count(), missing(BOARDS[0]), missing(BOARDS[1])), (9, 0, 6));
}

/// The bytes on the serial pin in the first `clocks` clocks, each with the clock at which it starts.
fn received(core: &Core, mhz: u32, rate: Rate, self_test: bool, clocks: usize) -> Vec<(usize, u8)> {
    let mut top = Top::new(core, &BOARDS[0], mhz, rate, self_test).unwrap();
    top.restart.next = true;
    let sample = |_| {
        for high in [false, true] {
            top.clk.next = high.into();
            assert!(simulate(&mut top, 100));
        }
        top.usb_tx.val()
    };
    let (line, mut bytes, mut start): (Vec<bool>, _, _) =
        ((0..clocks).map(sample).collect(), vec![], 0);
    while start + 1000 < clocks {
        if !line[start] {
            assert!(
                line[start..start + 1000]
                    .chunks(100)
                    .all(|bit| bit.iter().all(|&level| level == bit[0]))
                    && line[start + 950]
            );
            bytes.push((
                start,
                (0..8).map(|bit| u8::from(line[start + 150 + 100 * bit]) << bit).sum(),
            ));
            start += 999;
        }
        start += 1;
    }
    bytes
}

fn text(bytes: &[(usize, u8)]) -> String {
    bytes.iter().map(|&(_, byte)| char::from(byte)).collect()
}

#[test]
fn the_serial_line_carries_each_word_at_the_rate_asked_for_on_any_clock() {
    let options = Options { skip: 8u8.into(), count: Some(5u8.into()), ..Options::default() };
    let core = Core::new(&Code::reflected(&[12, 2]).unwrap(), &options).unwrap();
    for (mhz, rate, period) in [100, 20, 2]
        .into_iter()
        .flat_map(|mhz| [(mhz, Rate::Max, 4000), (mhz, Rate::PerSecond(10_000), 10_000)])
    {
        let bytes = received(&core, mhz, rate, false, 7 * period);
        assert_eq!(text(&bytes), "08\r\n09\r\n0a\r\n0b\r\n1b\r\n", "{mhz} MHz");
        assert_eq!(bytes[16].0 - bytes[4].0, 3 * period, "{mhz} MHz");
    }
}

#[test]
fn the_self_test_sends_the_count_and_the_zlib_crc() {
    let core = Core::new(&Code::fully_growing(4, 2).unwrap(), &Options::default()).unwrap();
    let line = text(&received(&core, 100, Rate::Max, true, 23_000));
    let bytes: Vec<u8> = core
        .code
        .order()
        .definition()
        .iter()
        .flat_map(|word| (Vector::pack(word, 3).index() as u16).to_le_bytes())
        .collect();
    let crc = crc32fast::hash(&bytes);
    assert_eq!(line[..20], format!("{:010x}{crc:08x}\r\n", 625));
    assert_eq!(check_summary(&core, || Ok(line.as_bytes())).unwrap(), (625, crc));
    assert!(
        check_summary(&core, || Ok(&b"000000027100000000\r\n"[..]))
            .unwrap_err()
            .to_string()
            .contains("self-test failed")
    );
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn cores_build_for_the_ice40_boards() {
    let boards: Vec<&Board> =
        BOARDS.iter().filter(|it| it.device.family == Family::Ice40).collect();
    thinned(ALGORITHMS.iter()).into_par_iter().enumerate().for_each(|(i, row)| {
        let board = *boards[i % boards.len()];
        let settings =
            Settings { board, rate: Rate::PerSecond(4), self_test: false, patience: None };
        let built = build(&typical_core(row), settings, |_, _| ())
            .unwrap_or_else(|error| panic!("{} {}: {error}", row.code().name, row.name));
        assert_eq!(board_for(&built.bitstream, Some(board)).unwrap().name, board.name);
    });
}
