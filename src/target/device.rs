//! The chips.

use super::tool::Tool;
use crate::error::{Result, refuse};

pub(crate) struct Device {
    /// What `--device` calls it.
    pub key: &'static str,
    pub family: Family,
    pub name: &'static str,
    /// What tells its bitstreams from those of its family's other chips: its JTAG identity, or for
    /// an iCE40 the width and height of its first bank.
    pub identity: u32,
    /// Yosys's command.
    pub synthesis: &'static str,
    pub router: Tool,
    pub router_flags: &'static [&'static str],
    /// The flags that give the router the file `pins`, and that make it write the file `routed`.
    pub pins_flags: &'static [&'static str],
    pub routed_flags: &'static [&'static str],
    /// The pins of a design that is only measured, where the router does not pick them.
    pub harness_pins: Option<&'static str>,
    /// Makes a bitstream of `routed`. The bitstream's name follows these arguments.
    pub packer: (Tool, &'static [&'static str]),
    /// As the router's report names them. On an iCE40 a logic cell has the flip-flop in it.
    pub logic_cell: &'static str,
    pub register_cell: Option<&'static str>,
    pub block_ram: &'static str,
    pub flip_flop: FlipFlop,
    /// Takes `slow` to the clock network as `buffered`, where the router does not do so by itself.
    pub clock_buffer: Option<&'static str>,
    pub tuning: Tuning,
    /// What its clock network is rated for, where the data sheet says. nextpnr does not know of it.
    pub rated_mhz: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    Ice40,
    Ecp5,
    Gowin,
}

/// The plainest flip-flop: its cell, that cell's ports, and the connections of any others.
pub(crate) struct FlipFlop {
    pub cell: &'static str,
    pub clock: &'static str,
    pub input: &'static str,
    pub output: &'static str,
    pub tied: &'static str,
}

/// How a core is shaped for a chip. `docs/performance.md` has the reasons.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    /// A flip-flop's reset acts whether or not it is enabled.
    pub resets_first: bool,
    /// An engine that can stop by itself should, so that its enable need not wait for `last`.
    pub enables_early: bool,
    /// Any other `pipelined` engine gets an output stage, to the same end.
    pub has_output_stage: bool,
    /// Yosys is to be kept from making wide LUTs.
    pub cuts_luts: bool,
}

const ICE40: Tuning =
    Tuning { resets_first: false, enables_early: false, has_output_stage: false, cuts_luts: false };
const ECP5_AND_GOWIN: Tuning =
    Tuning { resets_first: true, enables_early: true, has_output_stage: true, cuts_luts: true };

/// The default comes first.
pub(crate) const DEVICES: [&Device; 4] = [&HX8K, &UP5K, &ECP5, &GOWIN];

pub(crate) const HX8K: Device = Device {
    key: "hx8k",
    family: Family::Ice40,
    name: "HX8K",
    identity: 872 << 16 | 272,
    synthesis: "synth_ice40",
    router: Tool::NEXTPNR_ICE40,
    router_flags: &["--hx8k", "--package", "cb132"],
    pins_flags: &["--pcf", "pins"],
    routed_flags: &["--asc", "routed"],
    harness_pins: None,
    packer: (Tool::ICEPACK, &["routed"]),
    logic_cell: "ICESTORM_LC",
    register_cell: None,
    block_ram: "ICESTORM_RAM",
    flip_flop: FlipFlop { cell: "SB_DFF", clock: "C", input: "D", output: "Q", tied: "" },
    clock_buffer: None,
    tuning: ICE40,
    rated_mhz: Some(275),
};

/// Yosys's command that reads the models of the iCE40's cells without elaborating them.
pub(crate) const READ_ICE40_CELLS: &str =
    "read_verilog -defer -DNO_ICE40_DEFAULT_ASSIGNMENTS +/ice40/cells_sim.v";

pub(super) const UP5K: Device = Device {
    key: "up5k",
    name: "UP5K",
    identity: 692 << 16 | 336,
    router_flags: &["--up5k", "--package", "sg48"],
    tuning: Tuning { enables_early: true, ..ICE40 },
    rated_mhz: Some(185),
    ..HX8K
};

pub(super) const ECP5: Device = Device {
    key: "ecp5",
    family: Family::Ecp5,
    name: "LFE5U-25F",
    identity: 0x4111_1043,
    synthesis: "synth_ecp5 -nolutram",
    router: Tool::NEXTPNR_ECP5,
    router_flags: &["--25k", "--package", "CABGA381", "--speed", "6"],
    pins_flags: &["--lpf", "pins"],
    routed_flags: &["--textcfg", "routed"],
    harness_pins: None,
    packer: (Tool::ECPPACK, &["routed"]),
    logic_cell: "TRELLIS_COMB",
    register_cell: Some("TRELLIS_FF"),
    block_ram: "DP16KD",
    flip_flop: FlipFlop {
        cell: "TRELLIS_FF #(.CEMUX(\"1\"))",
        clock: "CLK",
        input: "DI",
        output: "Q",
        tied: ".LSR(1'b0), ",
    },
    clock_buffer: None,
    tuning: ECP5_AND_GOWIN,
    // At speed grade 6, by table 3.22 of Lattice's FPGA-DS-02012-1.9.
    rated_mhz: Some(257),
};

pub(super) const GOWIN: Device = Device {
    key: "gowin",
    family: Family::Gowin,
    name: "GW1NR-9C",
    identity: 0x1100_481b,
    synthesis: "synth_gowin",
    router: Tool::NEXTPNR_GOWIN,
    router_flags: &["--device", "GW1NR-LV9QN88PC6/I5", "--vopt", "family=GW1N-9C"],
    pins_flags: &["--vopt", "cst=pins"],
    routed_flags: &["--write", "routed"],
    harness_pins: Some("IO_LOC \"clk\" 52;\nIO_LOC \"pin\" 4;\n"),
    packer: (Tool::GOWIN_PACK, &["-d", "GW1N-9C", "routed", "-o"]),
    logic_cell: "LUT4",
    register_cell: Some("DFF"),
    block_ram: "BSRAM",
    flip_flop: FlipFlop { cell: "DFF", clock: "CLK", input: "D", output: "Q", tied: "" },
    clock_buffer: Some("BUFG buffer (.I(slow), .O(buffered));"),
    tuning: ECP5_AND_GOWIN,
    rated_mhz: None,
};

/// What a core can be shaped for.
#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub key: &'static str,
    pub tuning: Tuning,
    /// The chip, if there is an open router with its timing.
    pub routed: Option<&'static Device>,
}

/// AMD's 7 series, for which only Yosys's cell counts can be had.
const XC7: Target = Target {
    key: "xc7",
    tuning: Tuning { resets_first: true, enables_early: true, ..ICE40 },
    routed: None,
};

impl Target {
    /// The default comes first.
    pub fn all() -> impl Iterator<Item = Self> {
        let routed = DEVICES.map(|it| Self { key: it.key, tuning: it.tuning, routed: Some(it) });
        routed.into_iter().chain([XC7])
    }

    /// The one that `key` names, or else the default.
    pub fn find(key: Option<&str>) -> Result<Self> {
        let key = key.unwrap_or(DEVICES[0].key);
        match Self::all().find(|target| target.key.eq_ignore_ascii_case(key)) {
            Some(target) => Ok(target),
            None => {
                let keys = Vec::from_iter(Self::all().map(|it| it.key));
                refuse!("there is no device {key:?}: give {}", keys.join(", "))
            }
        }
    }
}

impl Device {
    /// What its clock network is rated for, if that is less than `mhz`.
    pub fn rating_below(&self, mhz: f64) -> Option<u32> {
        self.rated_mhz.filter(|&rated| mhz > rated.into())
    }
}

impl std::fmt::Display for Family {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(match self {
            Self::Ice40 => "iCE40",
            Self::Ecp5 => "ECP5",
            Self::Gowin => "Gowin",
        })
    }
}

impl std::fmt::Display for Device {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} {}", self.family, self.name)
    }
}
