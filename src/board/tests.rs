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
fn received(core: &Core, mhz: u32, sending: Sending, clocks: usize) -> Vec<(usize, u8)> {
    let mut top = Top::new(core, &BOARDS[0], mhz, sending).unwrap();
    let bit = (1e8 / f64::from(sending.baud)).round() as usize;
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
    while start + 10 * bit < clocks {
        if !line[start] {
            let levels: Vec<&[bool]> = line[start..start + 10 * bit].chunks(bit).collect();
            assert!(
                levels.iter().all(|bit| bit.iter().all(|&level| level == bit[0])) && levels[9][0]
            );
            bytes.push((start, (0..8).map(|i| u8::from(levels[i + 1][0]) << i).sum()));
            start += 10 * bit - 1;
        }
        start += 1;
    }
    bytes
}

const PLAIN: Sending = Sending { rate: Some(Rate::Max), baud: DEFAULT_BAUD, self_test: false };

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
        let bytes = received(&core, mhz, Sending { rate: Some(rate), ..PLAIN }, 7 * period);
        assert_eq!(text(&bytes), "08\r\n09\r\n0a\r\n0b\r\n1b\r\n", "{mhz} MHz");
        assert_eq!(bytes[16].0 - bytes[4].0, 3 * period, "{mhz} MHz");
    }
}

#[test]
fn the_serial_line_runs_at_the_baud_asked_for() {
    let core = Core::new(&Code::reflected(&[2]).unwrap(), &Options::default()).unwrap();
    for baud in [115_200, 3_000_000] {
        let bytes = received(&core, 100, Sending { baud, ..PLAIN }, 80_000);
        assert_eq!(text(&bytes), "0\r\n1\r\n", "{baud} baud");
    }
    let rates = |board: usize, baud| Vec::from_iter(divider::clock_rates(&BOARDS[board], baud));
    assert_eq!(rates(0, 3_000_000), [100, 50]);
    assert_eq!(rates(2, 5_000_000), [0; 0]);
}

#[test]
fn the_jtag_port_of_an_adapter_is_not_offered() {
    use serialport::{SerialPortInfo, SerialPortType, UsbPortInfo};
    let port = |name: &str, pid, interface| {
        let (serial_number, manufacturer, product) = (None, None, None);
        let usb = UsbPortInfo { vid: 0x0403, pid, serial_number, manufacturer, product, interface };
        SerialPortInfo { port_name: name.into(), port_type: SerialPortType::UsbPort(usb) }
    };
    let ports = [
        port("jtag", 0x6010, Some(0)),
        port("line", 0x6010, Some(1)),
        port("only", 0x6015, Some(0)),
    ];
    assert_eq!(likely_ports(BOARDS, ports.into()), ["line  FTDI FT2232", "only  FTDI FT231X"]);
}

#[test]
fn the_self_test_sends_the_count_and_the_zlib_crc() {
    let core = Core::new(&Code::fully_growing(4, 2).unwrap(), &Options::default()).unwrap();
    let line = text(&received(&core, 100, Sending { self_test: true, ..PLAIN }, 23_000));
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
        let settings = Settings { board, sending: Sending { rate: None, ..PLAIN }, patience: None };
        let built = build(&typical_core(row), settings, |_, _| ())
            .unwrap_or_else(|error| panic!("{} {}: {error}", row.code().name, row.name));
        assert_eq!(board_for(&built.bitstream, Some(board)).unwrap().name, board.name);
    });
}
