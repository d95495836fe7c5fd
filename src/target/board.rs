//! The boards.

use rust_hdl_bsp_alchitry_cu::pins::CLOCK_SPEED_100MHZ;

use super::device::{Device, HX8K};

#[derive(Clone, Copy)]
pub(crate) struct Board {
    pub name: &'static str,
    pub about: &'static str,
    pub device: &'static Device,
    /// Its file in `constraints/`.
    pub pins: &'static str,
    pub clock_hz: u32,
    pub leds: usize,
    /// The name of its bitstream's file.
    pub bitstream: &'static str,
    /// What openFPGALoader calls it.
    pub loader_name: &'static str,
    pub adapter: Adapter,
}

/// The USB device that programs a board and carries its serial line.
#[derive(Clone, Copy)]
pub(crate) struct Adapter {
    pub name: &'static str,
    pub vendor: u16,
    pub product: u16,
}

/// The default comes first.
pub(crate) const BOARDS: &[Board] = &[
    ALCHITRY_CU,
    Board {
        name: "alchitry-cu-v2",
        about: "The Alchitry Cu V2, whose LEDs are on other pins",
        pins: include_str!("../../constraints/alchitry-cu-v2.pcf"),
        ..ALCHITRY_CU
    },
];

const ALCHITRY_CU: Board = Board {
    name: "alchitry-cu",
    about: "The first Alchitry Cu",
    device: &HX8K,
    pins: include_str!("../../constraints/alchitry-cu.pcf"),
    clock_hz: CLOCK_SPEED_100MHZ as u32,
    leds: 8,
    bitstream: "top.bin",
    loader_name: "ice40_generic",
    adapter: Adapter { name: "FTDI FT2232", vendor: 0x0403, product: 0x6010 },
};

impl Board {
    pub fn mhz(&self) -> u32 {
        self.clock_hz / 1_000_000
    }
}

impl clap::ValueEnum for Board {
    fn value_variants<'a>() -> &'a [Self] {
        BOARDS
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(clap::builder::PossibleValue::new(self.name).help(self.about))
    }
}
