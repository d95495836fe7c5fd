//! The top level in rust-hdl, its pins, and a bitstream for every core.

use rayon::prelude::*;
use rust_hdl::fpga::toolchains::icestorm::generate_pcf;
use rust_hdl::prelude::{Bits, simulate};
use rust_hdl_bsp_alchitry_cu::pins;

use super::counter::Ticker;
use super::line::{Field, Line};
use super::subjects::{Subject, results, signature, words};
use super::top::Top;
use super::*;
use crate::catalogue::samples::ALGORITHMS;
use crate::catalogue::samples::{in_turn, thinned, typical_core};
use crate::circuit::cells::*;
use crate::circuit::engine::ports::{Engine, EnginePorts};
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

/// The bytes on the serial pin in the first `clocks` clocks after the power-up reset, each with the clock at which it starts.
fn received(subject: Subject, mhz: u32, sending: Sending, clocks: usize) -> Vec<(usize, u8)> {
    let mut top = Top::new(subject, &BOARDS[0], Clocking::Divided(mhz), sending).unwrap();
    let bit = (1e8 / f64::from(sending.baud)).round() as usize;
    let clocks = clocks + 1500;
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

const PLAIN: Sending = Sending { rate: Some(Rate::Max), baud: DEFAULT_BAUD };

fn text(bytes: &[(usize, u8)]) -> String {
    bytes.iter().map(|&(_, byte)| char::from(byte)).collect()
}

#[test]
fn the_serial_line_carries_each_word_at_the_rate_asked_for_on_any_clock() {
    let options = Options { skip: 8u8.into(), count: Some(5u8.into()), ..Options::default() };
    let core = Core::new(&Code::reflected(&[12, 2]).unwrap(), &options).unwrap();
    for (mhz, rate, period) in thinned([100, 20, 2])
        .into_iter()
        .flat_map(|mhz| [(mhz, Rate::Max, 4000), (mhz, Rate::PerSecond(10_000), 10_000)])
    {
        let bytes =
            received(words::subject(&core), mhz, Sending { rate: Some(rate), ..PLAIN }, 7 * period);
        assert_eq!(text(&bytes), "08\r\n09\r\n0a\r\n0b\r\n1b\r\n", "{mhz} MHz");
        assert_eq!(bytes[16].0 - bytes[4].0, 3 * period, "{mhz} MHz");
    }
}

#[test]
fn the_serial_line_runs_at_the_baud_asked_for() {
    let core = Core::new(&Code::reflected(&[2]).unwrap(), &Options::default()).unwrap();
    for (baud, clocks) in [(460_800, 20_000), (3_000_000, 4_000)] {
        let bytes = received(words::subject(&core), 100, Sending { baud, ..PLAIN }, clocks);
        assert_eq!(text(&bytes), "0\r\n1\r\n", "{baud} baud");
    }
    assert_eq!(
        clocks::clocks(&BOARDS[0], None, 3_000_000).unwrap(),
        [100, 50].map(Clocking::Divided)
    );
    assert!(clocks::clocks(&BOARDS[2], None, 5_000_000).is_err());
}

/// The longer a line is, the more clocks it takes to look a character up.
#[test]
fn the_longest_line_has_its_characters_in_time_at_two_clocks_a_bit() {
    let core = Core::new(&Code::reflected(&[16]).unwrap(), &Options::default()).unwrap();
    let name = &"abcdefgh".repeat(512)[..results::LONGEST_LINE - "=0\r\n".len()];
    let subject =
        Subject { lines: vec![Line::new(&[Field::new(name, 4)])], ..words::subject(&core) };
    let bytes = received(subject, 100, Sending { baud: 50_000_000, ..PLAIN }, 200);
    assert_eq!(text(&bytes[..6]), "abcdef");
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
fn a_line_of_bare_digits_is_no_self_test() {
    let core = Core::new(&Code::fully_growing(4, 2).unwrap(), &Options::default()).unwrap();
    let error = check_self_test(&core, || Ok(&b"000000027100000000\r\n"[..])).unwrap_err();
    assert!(error.to_string().contains("Build the bitstream again"));
}

#[test]
fn a_ticker_has_its_period() {
    for period in (2..80).chain([275, 1000]) {
        let (mut ticker, mut timing) = (Ticker::new(period), Timing::default());
        let mut ticks = |clock: u32| {
            let was_high = ticker.tick.val();
            for high in [false, true] {
                (timing.clk.next, timing.rst.next, timing.enable.next) =
                    (high.into(), clock == 0, true);
                ticker.clock.next = timing;
                assert!(simulate(&mut ticker, 10));
            }
            was_high
        };
        assert_eq!(
            Vec::from_iter((0..=3 * period).filter(|&it| ticks(it))),
            [period, 2 * period, 3 * period]
        );
    }
}

/// An engine with one bit of one word wrong, or with that word on two clocks.
#[apply(module)]
struct Faulty {
    ports: EnginePorts,
    inner: Engine,
    at: Fixed,
    flipped: Fixed,
    pauses: Static<bool>,
    paused: Timing,
    /// The word was there a clock ago.
    seen: Flag,
}

has_ports!(EnginePorts: Faulty);

impl Logic for Faulty {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, seen);
        self.seen.d.next = self.inner.word.val() == self.at.val();
        self.paused.clk.next = self.clock.clk.val();
        self.paused.rst.next = self.clock.rst.val();
        self.paused.enable.next =
            self.clock.rst.val() || !self.pauses.val() || self.seen.q.val() || !self.seen.d.val();
        clock!(self, paused, inner);
        self.word.next = self.inner.word.val() ^ (self.flipped.val() & self.seen.d.val());
        self.last.next = self.inner.last.val() && self.paused.enable.val();
    }
}

/// What `monitor` makes of the self-test that runs from the PLL.
fn signed(core: &Core, engine: Engine) -> crate::error::Result<Passed> {
    let clocks = 1300 + 3 * core.word_bits() + crate::code::small(&core.words(0)) as usize;
    let sending = Sending { baud: 50_000_000, ..PLAIN };
    let line = text(&received(signature::subject(core, engine), 100, sending, clocks));
    check_self_test(core, || Ok(line.as_bytes()))
}

#[test]
fn every_core_gives_the_models_signature() {
    let counted = |count: u8| {
        let options = Options { skip: 3u8.into(), count: Some(count.into()), ..Options::default() };
        Core::new(&Code::reflected(&[5; 20]).unwrap(), &options).unwrap()
    };
    let cores = thinned(ALGORITHMS.iter().copied())
        .into_iter()
        .map(typical_core)
        .chain([1, 65, 66, 67, 68].map(counted));
    Vec::from_iter(cores).par_iter().for_each(|core| {
        let passed = signed(core, core.bare()).unwrap_or_else(|error| panic!("{core}: {error}"));
        assert!(core.words(0) == passed.words.into(), "{core}");
    });
}

#[test]
fn any_wrong_bit_of_any_word_and_any_pause_fail_the_signature() {
    let core = Core::new(&Code::reflected(&[3, 1, 3]).unwrap(), &Options::default()).unwrap();
    let faults = core.code.words().flat_map(|word| (0..=6).map(move |bit| (word.clone(), bit)));
    Vec::from_iter(faults).into_par_iter().for_each(|(word, bit)| {
        let faulty = Faulty {
            ports: EnginePorts { word: Bus::whole(6), ..EnginePorts::default() },
            inner: core.bare(),
            at: Fixed(Vector::pack(&word, 2)),
            flipped: Fixed(Vector::one_hot(6, bit)),
            pauses: Static(bit == 6),
            paused: Timing::default(),
            seen: Flag::new(false),
        };
        let result = signed(&core, Part::new(faulty)).map_err(|error| error.to_string());
        assert!(result.is_err_and(|it| it.contains("self-test failed")), "bit {bit} of {word:?}");
    });
}

#[test]
fn a_clock_is_the_highest_that_the_pll_makes_within_the_request_and_the_rating() {
    let chosen = |board: usize, speed| {
        clocks::clocks(&BOARDS[board], Some(speed), DEFAULT_BAUD).map(|it| it[0].to_string())
    };
    let cases = [
        (0, 200.0, "200"),
        (0, 233.3, "232.5"),
        (0, 900.0, "275"),
        (2, 900.0, "183"),
        (4, 110.0, "110"),
        (4, 400.0, "256.25"),
        (7, 100.0, "99"),
    ];
    for (board, most, rate) in cases {
        assert_eq!(chosen(board, Speed::UpTo(most)).unwrap(), rate, "{}", BOARDS[board].name);
    }
    assert!(chosen(0, Speed::UpTo(10.0)).unwrap_err().to_string().contains("or more"));
    for board in BOARDS {
        let all = clocks::clocks(board, Some(Speed::Max), DEFAULT_BAUD).unwrap();
        assert!(all[0].mhz() <= board.device.rated_mhz.unwrap_or(600).into());
        for clock in all.iter().step_by(97) {
            let shown = Speed::UpTo(clock.to_string().parse().unwrap());
            assert_eq!(clocks::clocks(board, Some(shown), DEFAULT_BAUD).unwrap(), [*clock]);
        }
    }
}

#[test]
#[ignore = "needs Yosys, nextpnr and IceStorm"]
fn cores_build_for_the_ice40_boards() {
    let boards: Vec<&Board> =
        BOARDS.iter().filter(|it| it.device.family == Family::Ice40).collect();
    in_turn(ALGORITHMS.iter()).into_par_iter().enumerate().for_each(|(i, row)| {
        let board = *boards[i % boards.len()];
        let settings = Settings {
            board,
            sending: Sending { rate: None, ..PLAIN },
            speed: None,
            patience: None,
        };
        let built = build(Job::Words(&typical_core(row)), settings, |_, _| ())
            .unwrap_or_else(|error| panic!("{} {}: {error}", row.code().name, row.name));
        assert_eq!(board_for(&built.bitstream, Some(board)).unwrap().name, board.name);
    });
}
