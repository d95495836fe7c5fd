//! nextpnr's figures count only if a slow design gets a slow one, whatever cells it is made of.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::synthesis::unchecked;
use super::*;
use crate::catalogue::samples::in_turn;
use crate::target::{DEVICES, Device, Family};
use crate::{Code, Core, Options};

/// A path of over 10 ns has to get less than this.
const SLOW_MHZ: f64 = 100.0;
/// So many LUTs in a row take longer than that on every chip.
const SLOW_LUTS: usize = 40;

/// An instance of `kind` with `ports`, and at its other inputs the bits of `other`, which the tools cannot predict.
fn instance(family: Family, kind: &str, name: &str, ports: &[(&str, &str)]) -> String {
    let cell = family.timed_cell(kind).unwrap();
    let signals = Vec::from_iter((0..10).map(|bit| format!("other[{bit}]")));
    let others = names(cell.inputs).zip(&signals);
    let others = others.map(|(port, other)| (port, if port == "CIN" { "1'b0" } else { other }));
    let clocks = names(cell.clocks).map(|port| (port, "own"));
    let carry = format!("{name}_carry");
    let carries = names(cell.outputs).filter(|it| *it == "COUT").map(|port| (port, &*carry));
    let hooks =
        BTreeMap::from_iter(others.chain(clocks).chain(carries).chain(ports.iter().copied()));
    let hooks = hooks.iter().map(|(port, net)| format!(".{}({net})", port.replace('#', "1")));
    let settings = match kind {
        "SB_LUT4" => "#(.LUT_INIT(16'h6996))",
        "LUT4" => "#(.INIT(16'h6996))",
        "CCU2C" => "#(.INIT0(16'h6996), .INIT1(16'h6996), .INJECT1_0(\"NO\"), .INJECT1_1(\"NO\"))",
        "ALU" => "#(.ALU_MODE(2))",
        "TRELLIS_FF" => "#(.CEMUX(\"CE\"))",
        _ => "",
    };
    format!(
        "wire {carry};\n(* keep *) {kind} {settings} {name} ({});\n",
        Vec::from_iter(hooks).join(", ")
    )
}

fn names(list: &'static str) -> impl Iterator<Item = &'static str> + Clone {
    list.split_whitespace()
}

/// A cell of `kind` with `from` at its port `input`, and `to` at its port `output`.
/// A wide multiplexer takes its data only from the cells below it in one slice, so it gets those too.
fn link(family: Family, kind: &str, [input, output]: [&str; 2], [from, to]: [&str; 2]) -> String {
    let below = match kind {
        "PFUMX" | "MUX2_LUT5" => "LUT4",
        "L6MUX21" => "PFUMX",
        "MUX2_LUT6" => "MUX2_LUT5",
        "MUX2_LUT7" => "MUX2_LUT6",
        "MUX2_LUT8" => "MUX2_LUT7",
        _ => return instance(family, kind, &format!("{to}_cell"), &[(input, from), (output, to)]),
    };
    let (mut text, wires) = (String::new(), [0, 1].map(|side| format!("{to}{side}")));
    let mut ports = vec![(input, from), (output, to)];
    for (port, wire) in names(family.timed_cell(kind).unwrap().inputs).zip(&wires) {
        let data = if port == input { from } else { "other[9]" };
        text += &format!(
            "wire {wire};\n{}",
            link(family, below, first_ports(family, below), [data, wire])
        );
        ports.push((port, wire));
    }
    text + &instance(family, kind, &format!("{to}_cell"), &ports)
}

fn first_ports(family: Family, kind: &str) -> [&'static str; 2] {
    let cell = family.timed_cell(kind).unwrap();
    [cell.inputs, cell.outputs].map(|ports| names(ports).next().unwrap())
}

/// `length` links in a row, from the wire `from` to the wire `to`.
fn chain(
    family: Family,
    kind: &str,
    ports: [&str; 2],
    length: usize,
    [from, to]: [&str; 2],
) -> String {
    format!(
        "wire [{length}:0] chain;\nassign chain[0] = {from};\nassign {to} = chain[{length}];\n\
         for (genvar j = 0; j < {length}; j++) begin : link\nwire a = chain[j], y;\nwire [9:0] other = noise[j+:10];\nassign chain[j+1] = y;\n{}end\n",
        link(family, kind, ports, ["a", "y"])
    )
}

/// For each port on the family's list, its name and a slow path through it, from `start` to `end`.
fn slow_paths(family: Family) -> Vec<(String, String)> {
    let (lut, mut paths) = (family.timed_cells()[0].kinds, vec![]);
    let delay = |wires| chain(family, lut, first_ports(family, lut), SLOW_LUTS, wires);
    for cell in family.timed_cells().iter().filter(|cell| !cell.is_boundary) {
        for kind in names(cell.kinds) {
            let [first_input, first_output] = first_ports(family, kind);
            let mut add = |port, text| paths.push((format!("{kind}.{port}"), text));
            if cell.clocks.is_empty() {
                // A multiplier takes 3 ns, of which a chip has few.
                let length = match kind {
                    "MULT18X18D" => 4,
                    "SB_CARRY" => 100,
                    "MUX2_LUT7" | "MUX2_LUT8" => 12,
                    _ => 30,
                };
                // Only another adder can take a carry, so the test of a long adder has those ports.
                let is_free = |port: &&str| kind == "SB_CARRY" || !["CIN", "COUT"].contains(port);
                let inputs = names(cell.inputs).filter(is_free).map(|it| (it, [it, first_output]));
                let data = names(cell.inputs).find(is_free).unwrap_or(first_input);
                let outputs =
                    names(cell.outputs).skip(1).filter(is_free).map(|it| (it, [data, it]));
                for (port, ports) in inputs.chain(outputs) {
                    add(port, chain(family, kind, ports, length, ["start", "end_"]));
                }
                continue;
            }
            for port in names(cell.inputs) {
                let cell = link(family, kind, [port, first_output], ["late", "end_"]);
                add(port, format!("wire late;\n{}{cell}", delay(["start", "late"])));
            }
            for port in names(cell.outputs) {
                let cell = link(family, kind, [first_input, port], ["other[9]", "early"]);
                add(port, format!("wire early;\n{cell}{}", delay(["early", "end_"])));
            }
        }
    }
    paths
}

/// Places `body`, which has the inputs `clk` and `pin`, and may use `modules`.
fn placed(
    device: &'static Device,
    modules: &str,
    body: &str,
) -> std::result::Result<Report, Unusable> {
    let workspace = Workspace::new().unwrap();
    workspace
        .write("top.v", format!("{modules}module top (input clk, input pin);\n{body}endmodule\n"))
        .unwrap();
    unchecked(device, &workspace, "read_verilog -sv top.v", "top", "").unwrap();
    let mut arguments = vec!["--json", "top.json"];
    if let Some(pins) = device.harness_pins {
        workspace.write("pins", pins).unwrap();
        arguments.extend(device.pins_flags);
    }
    let size = Report::packed(device, &workspace, &arguments).unwrap();
    size.place(0, &workspace, 1, None, &arguments).unwrap()
}

fn flip_flop(device: &Device, name: &str, [clock, input, output]: [&str; 3]) -> String {
    let it = &device.flip_flop;
    format!(
        "(* keep *) {} {name} (.{}({clock}), {}.{}({input}), .{}({output}));\n",
        it.cell, it.clock, it.tied, it.input, it.output
    )
}

/// Closes each path to a ring with a clock of its own, so that one run times them all.
fn assert_slow(device: &'static Device, paths: &[(String, String)]) {
    let mut body = "reg [109:0] noise;\nalways @(posedge pin) noise <= {noise, clk};\n".to_string();
    for (i, (_, path)) in paths.iter().enumerate() {
        body += &format!(
            "wire c{i};\n{}if (1) begin : ring{i}\nwire own = c{i}, start, end_;\nwire [9:0] other = noise;\n{}{path}end\n",
            flip_flop(device, &format!("tick{i}"), ["pin", "clk", &format!("c{i}")]),
            flip_flop(device, "state", ["own", "end_", "start"])
        );
    }
    let (report, names) =
        (placed(device, "", &body).unwrap(), Vec::from_iter(paths.iter().map(|it| &it.0)));
    let rates = report.rates(paths.len() + 1).unwrap_or_else(|error| panic!("{names:?}: {error}"));
    for (i, name) in names.iter().enumerate() {
        let mhz = rates[&*format!("c{i}")];
        assert!(mhz < SLOW_MHZ, "{device}: a long path through {name} has {mhz} MHz");
    }
}

#[test]
#[ignore = "needs Yosys and nextpnr for every chip"]
fn a_long_path_through_each_timed_port_is_slow() {
    let paths = DEVICES.map(|device| slow_paths(device.family));
    let runs = DEVICES
        .iter()
        .zip(&paths)
        .flat_map(|(it, paths)| paths.chunks(12).map(move |some| (it, some)));
    in_turn(runs).into_par_iter().for_each(|(device, paths)| assert_slow(device, paths));
}

#[test]
#[ignore = "needs Yosys and nextpnr for every chip"]
fn a_long_adder_is_slow() {
    for device in in_turn(DEVICES) {
        // A Gowin's carry chain has to fit one row.
        let bits = if device.family == Family::Gowin { 200 } else { 400 };
        let adder = format!("(* keep *) reg [{bits}:1] n;\nalways @(posedge clk) n <= n + pin;\n");
        let report = placed(device, "", &adder).unwrap();
        assert!(report.rates(1).unwrap().values().all(|&mhz| mhz < SLOW_MHZ), "{device}");
    }
}

#[test]
#[ignore = "needs Yosys for every chip"]
fn what_would_not_be_timed_is_refused_by_name() {
    let [hx8k, up5k, ecp5, gowin] = DEVICES;
    let kept = "(* keep_hierarchy *) module inner (input clk, a, output reg y); always @(posedge clk) y <= y ^ a; endmodule\n";
    let cases = [
        (hx8k, "inner inner (q, a, y);", "a second clock, among"),
        (gowin, "inner inner (q, a, y);", "a second clock, among"),
        (hx8k, "assign y = q ^ clk;", "the clock clk is also read as data"),
        (hx8k, "reg r; always @(negedge clk) r <= q; assign y = r;", "cell SB_DFFN"),
        (ecp5, "reg r; always @(negedge clk) r <= q; assign y = r;", "the falling edge of clk"),
        (up5k, "SB_MAC16 m (.A({16{q}}), .B({16{a}}), .CO(y));", "cell SB_MAC16"),
        (ecp5, "MULT18X18D m (.A0(q), .SIGNEDA(a), .P0(y));", "the port SIGNEDA"),
        (ecp5, "TRELLIS_DPR16X4 m (.WCK(clk), .DI(q), .WRE(a), .DO(y));", "cell TRELLIS_DPR16X4"),
        (gowin, "MULT9X9 m (.A({9{q}}), .B({9{a}}), .DOUT(y));", "cell MULT9X9"),
    ];
    cases.into_par_iter().for_each(|(device, body, phrase)| {
        let workspace = Workspace::new().unwrap();
        let top = format!("module top (input clk, a, output y); reg q; always @(posedge clk) q <= q ^ a; {body} endmodule");
        workspace.write("top.v", kept.to_string() + &top).unwrap();
        let error = synthesise(device, &workspace, "read_verilog top.v", "top", "", 1).err().unwrap();
        assert!(matches!(&error, crate::Error::Input(it) if it.contains(phrase)), "{body}: {error}");
    });
}

#[test]
#[ignore = "needs Yosys and nextpnr"]
fn a_clock_without_a_rate_is_an_error() {
    let device = DEVICES[0];
    let body = format!(
        "wire q, r;\n{}{}",
        flip_flop(device, "a", ["clk", "!q", "q"]),
        flip_flop(device, "b", ["q", "pin", "r"])
    );
    let error = placed(device, "", &body).unwrap().rates(2).unwrap_err().to_string();
    assert!(error.contains("a rate for 1 of the design's 2 clocks"), "{error}");
}

#[test]
#[ignore = "needs the Gowin tools from PyPI"]
fn a_hold_violation_makes_a_placement_unusable() {
    // Without a clock buffer, a divided clock reaches a core's registers at different times.
    let core = Core::new(&Code::reflected(&[5; 40]).unwrap(), &Options::default()).unwrap();
    let body = "reg slow; always @(posedge clk) slow <= !slow;\n\
        wire [119:0] word; (* keep *) DFF sink[119:0] (.CLK(slow), .D(word), .Q());\n\
        reflected core (.clk(slow), .rst(pin), .ready(1'b1), .word(word));\n";
    let placed = placed(
        crate::target::Target::find(Some("gowin")).unwrap().routed.unwrap(),
        &core.verilog(),
        body,
    );
    assert_eq!(placed.err(), Some(Unusable::BreaksHold));
}
