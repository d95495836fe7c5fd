//! For each family of chips, the cells and ports through which nextpnr is known to time a path.
//!
//! nextpnr passes over a port for which it has no delay, and says nothing. So a netlist is placed only
//! if it keeps to these lists, and `flow/tests.rs` puts a long path through each port that is on them.

use super::device::Family;

/// Cells that have the same ports. Names are parted by spaces, and `#` stands for any number.
pub(crate) struct TimedCell {
    pub kinds: &'static str,
    pub clocks: &'static str,
    pub inputs: &'static str,
    pub outputs: &'static str,
    /// A pin, a constant or a source of clocks. No path between two registers goes through it.
    pub is_boundary: bool,
}

const fn logic(kinds: &'static str, inputs: &'static str, outputs: &'static str) -> TimedCell {
    clocked(kinds, "", inputs, outputs)
}

const fn clocked(
    kinds: &'static str,
    clocks: &'static str,
    inputs: &'static str,
    outputs: &'static str,
) -> TimedCell {
    TimedCell { kinds, clocks, inputs, outputs, is_boundary: false }
}

const fn boundary(kinds: &'static str) -> TimedCell {
    TimedCell { is_boundary: true, ..logic(kinds, "", "") }
}

/// nextpnr takes the UP5K's multipliers for registers with no delay, so they are not here.
const ICE40: &[TimedCell] = &[
    logic("SB_LUT4", "I0 I1 I2 I3", "O"),
    logic("SB_CARRY", "CI I0 I1", "CO"),
    clocked("SB_DFF", "C", "D", "Q"),
    clocked("SB_DFFE", "C", "D E", "Q"),
    clocked("SB_DFFSR SB_DFFR", "C", "D R", "Q"),
    clocked("SB_DFFSS SB_DFFS", "C", "D S", "Q"),
    clocked("SB_DFFESR SB_DFFER", "C", "D E R", "Q"),
    clocked("SB_DFFESS SB_DFFES", "C", "D E S", "Q"),
    clocked("SB_RAM40_4K", "RCLK WCLK", "RADDR RE RCLKE WADDR WDATA MASK WE WCLKE", "RDATA"),
    boundary("SB_PLL40_PAD"),
];

/// nextpnr has no delay from a write to the LUT RAM to its output, so that is not here.
const ECP5: &[TimedCell] = &[
    logic("LUT4", "A B C D", "Z"),
    logic("CCU2C", "CIN A0 B0 C0 D0 A1 B1 C1 D1", "S1 S0 COUT"),
    logic("PFUMX", "BLUT ALUT C0", "Z"),
    logic("L6MUX21", "D0 D1 SD", "Z"),
    logic("MULT18X18D", "A# B#", "P#"),
    clocked("TRELLIS_FF", "CLK", "DI CE LSR", "Q"),
    clocked("DP16KD", "CLKA CLKB", "ADA# DIA# CEA WEA RSTA ADB# DIB# CEB WEB RSTB", "DOA# DOB#"),
    boundary("EHXPLLL"),
];

/// nextpnr has no delays for the multipliers, the data of the LUT RAM, or one side of a block RAM with two full ports.
const GOWIN: &[TimedCell] = &[
    logic("LUT4", "I0 I1 I2 I3", "F"),
    logic("ALU", "CIN I0 I1", "SUM COUT"),
    logic("MUX2_LUT5 MUX2_LUT6 MUX2_LUT7 MUX2_LUT8", "I0 I1 S0", "O"),
    clocked("DFF", "CLK", "D", "Q"),
    clocked("DFFE", "CLK", "D CE", "Q"),
    clocked("DFFR", "CLK", "D RESET", "Q"),
    clocked("DFFRE", "CLK", "D CE RESET", "Q"),
    clocked("DFFS", "CLK", "D SET", "Q"),
    clocked("DFFSE", "CLK", "D CE SET", "Q"),
    clocked("DFFC", "CLK", "D CLEAR", "Q"),
    clocked("DFFCE", "CLK", "D CE CLEAR", "Q"),
    clocked("DFFP", "CLK", "D PRESET", "Q"),
    clocked("DFFPE", "CLK", "D CE PRESET", "Q"),
    clocked("SDPB SDPX9B", "CLKA CLKB", "ADA DI CEA ADB CEB RESETB", "DO"),
    boundary("IBUF OBUF GND VCC BUFG rPLL"),
];

impl Family {
    pub fn timed_cells(self) -> &'static [TimedCell] {
        match self {
            Self::Ice40 => ICE40,
            Self::Ecp5 => ECP5,
            Self::Gowin => GOWIN,
        }
    }

    pub fn timed_cell(self, kind: &str) -> Option<&'static TimedCell> {
        self.timed_cells().iter().find(|cell| has(cell.kinds, kind))
    }
}

impl TimedCell {
    pub fn is_clock(&self, port: &str) -> bool {
        has(self.clocks, port)
    }

    pub fn is_timed(&self, port: &str) -> bool {
        self.is_boundary || [self.clocks, self.inputs, self.outputs].iter().any(|it| has(it, port))
    }
}

fn has(names: &str, name: &str) -> bool {
    let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
    names.split(' ').any(|own| own == name || (stem != name && own.strip_suffix('#') == Some(stem)))
}
