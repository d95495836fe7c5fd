//! The chips.

use super::tool::Tool;

pub(crate) struct Device {
    pub family: &'static str,
    pub name: &'static str,
    /// Yosys's command, and its command that reads the models of the cells without elaborating them.
    pub synthesis: &'static str,
    pub read_cells: &'static str,
    pub router: Tool,
    pub router_flags: &'static [&'static str],
    /// The flag that names the pin file, and the one that names the routed design.
    pub pins_flag: &'static str,
    pub routed_flag: &'static str,
    /// Makes a bitstream of the routed design.
    pub packer: Tool,
    /// As the router's report names them.
    pub logic_cell: &'static str,
    pub block_ram: &'static str,
    pub flip_flop: FlipFlop,
}

/// The plainest flip-flop: its cell, and that cell's ports.
pub(crate) struct FlipFlop {
    pub cell: &'static str,
    pub clock: &'static str,
    pub input: &'static str,
    pub output: &'static str,
}

pub(crate) const HX8K: Device = Device {
    family: "iCE40",
    name: "HX8K",
    synthesis: "synth_ice40",
    read_cells: "read_verilog -defer -DNO_ICE40_DEFAULT_ASSIGNMENTS +/ice40/cells_sim.v",
    router: Tool::NEXTPNR_ICE40,
    router_flags: &["--hx8k", "--package", "cb132"],
    pins_flag: "--pcf",
    routed_flag: "--asc",
    packer: Tool::ICEPACK,
    logic_cell: "ICESTORM_LC",
    block_ram: "ICESTORM_RAM",
    flip_flop: FlipFlop { cell: "SB_DFF", clock: "C", input: "D", output: "Q" },
};

impl std::fmt::Display for Device {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} {}", self.family, self.name)
    }
}
