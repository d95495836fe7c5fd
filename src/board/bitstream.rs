//! From a core, or a user's design, to a bitstream.

use std::time::Duration;

use super::clocks::{Clocking, Speed, clocks};
use super::divider::BUFFER_MODULE;
use super::mapping::{Attempt, Mapping, first_to_meet};
use super::self_test::check_self_test_length;
use super::serial::{check_bridge, clocks_per_bit};
use super::subjects::{Subject, convention::Roles, listener::FEWEST_CLOCKS_PER_BIT};
use super::subjects::{results, signature, words};
use super::top::{OWN_CLOCK, Sending, Top, enables};
use crate::catalogue::Core;
use crate::error::{Error, Result, fail, refuse};
use crate::flow::{
    NO_SEED_ENDED, NO_SEED_HOLDS, Report, Text, Unusable, UserDesign, Workspace, synthesise,
};
use crate::hdl::Netlist;
use crate::system::progress::during;
use crate::target::Board;

/// Placement is random, so a design that misses timing gets this many tries, if it comes this near.
const SEEDS: u32 = 3;
const WITHIN_LUCK: f64 = 0.7;
/// With `--clock max`, a design that passes its clock by a margin is tried at so many faster ones.
const FURTHER_TRIES: usize = 3;

/// What a board is to run.
#[derive(Clone, Copy)]
pub(crate) enum Job<'a> {
    Words(&'a Core),
    SelfTest(&'a Core),
    Users(&'a UserDesign),
}

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub board: Board,
    pub sending: Sending,
    /// Without it the design runs on the board's own clock, or a fraction of that.
    pub speed: Option<Speed>,
    /// For each seed.
    pub patience: Option<Duration>,
}

pub(crate) struct Built {
    pub bitstream: Vec<u8>,
    pub logic_cells: usize,
    /// nextpnr's estimate, and the clock that the design runs on.
    pub mhz: f64,
    pub clock: Clocking,
}

impl Job<'_> {
    /// With the source of whatever it instantiates.
    fn subject(self, board: &Board, clocks_per_bit: u32) -> Result<(Subject, Option<Text>)> {
        Ok(match self {
            Self::Words(core) => (words::subject(core), None),
            Self::SelfTest(core) => (signature::subject(core, core.bare()), None),
            Self::Users(design) => results::subject(design, clocks_per_bit, enables(board))
                .map(|(it, own)| (it, Some(own)))?,
        })
    }
}

/// Builds on the fastest of the clocks allowed that the design meets.
/// `left_out` is told of each seed that is of no use.
pub(crate) fn build(
    job: Job,
    settings: Settings,
    left_out: impl Fn(u32, Unusable),
) -> Result<Built> {
    let Settings { board, sending: Sending { baud, .. }, speed, .. } = settings;
    if let Job::SelfTest(core) = job {
        check_self_test_length(core)?;
    }
    check_bridge(&board, baud)?;
    let (mut clocks, mut reached, mut best) =
        (clocks(&board, speed, baud)?, f64::INFINITY, None::<Built>);
    if let Job::Users(design) = job
        && Roles::of(design)?.has_host()
    {
        let fastest = clocks[0];
        clocks.retain(|it| clocks_per_bit(it.hz(), baud) >= Some(FEWEST_CLOCKS_PER_BIT));
        if clocks.is_empty() {
            refuse!(
                "a board that listens needs four clocks for each bit, and its clock has {fastest} MHz: give a lower --baud"
            );
        }
    }
    // The clocks that are faster than any that was met, and slower than any that was missed.
    let (mut open, mut further) = (&clocks[..], 0);
    let mut mappings = speed.map_or(vec![Mapping::Cut], |_| Mapping::all(board.device));
    while let Some(at) = open.iter().position(|clock| clock.mhz() <= reached) {
        let build = |mapping| build_at(job, settings, open[at], mapping, &left_out);
        match first_to_meet(&mut mappings, build)? {
            Ok(built) => (open, reached, best) = (&open[..at], built.mhz, Some(built)),
            Err(most) => (open, reached) = (&open[at + 1..], most),
        }
        further += usize::from(best.is_some());
        if best.is_some() && (speed != Some(Speed::Max) || further > FURTHER_TRIES) {
            break;
        }
    }
    if let Some(built) = best {
        return Ok(built);
    }
    let slowest = clocks[clocks.len() - 1];
    let mend = if let Job::Users(_) = job {
        "Shorten its longest path"
    } else {
        "Give fewer digits or a faster algorithm"
    };
    match speed {
        Some(Speed::UpTo(_)) => fail!(
            "the design misses timing: nextpnr estimates {reached:.1} MHz, and the PLL makes {slowest}. Give a lower --clock, or --clock max"
        ),
        _ => fail!(
            "the design misses timing: nextpnr estimates {reached:.1} MHz, and the slowest clock that keeps {baud} baud is {slowest} MHz. {mend}"
        ),
    }
}

/// Writes the design's sources, and gives the commands with which Yosys reads them.
pub(super) fn write_sources(
    job: Job,
    Settings { board, sending, .. }: Settings,
    clock: Clocking,
    mapping: Mapping,
    workspace: &Workspace,
) -> Result<String> {
    let bit =
        clocks_per_bit(clock.hz(), sending.baud).expect("each of the clock rates keeps the baud");
    let (subject, inner) = job.subject(&board, bit)?;
    let (top, button) = (
        Top::new(subject, &board, clock, sending)?,
        if board.button_low { "rst_n" } else { "rst" },
    );
    let netlist = Netlist::new(
        &top,
        "top",
        &|port| port.replace("restart", button),
        mapping.tuning(board.device),
    );
    workspace.write("top.v", netlist.text())?;
    let mut script = "read_verilog top.v".to_string();
    if let Some(inner) = inner {
        script += &format!("; {}", inner.write(workspace)?);
    }
    match clock {
        Clocking::Pll(pll) => {
            workspace.write("pll.v", pll.verilog())?;
            script += "; read_verilog pll.v";
        }
        Clocking::Divided(mhz) if mhz < board.mhz() => {
            if let Some(cell) = board.device.clock_buffer {
                let module = format!(
                    "module {BUFFER_MODULE} (input slow, output buffered); {cell} endmodule\n"
                );
                workspace.write("buffer.v", module)?;
                script += "; read_verilog -overwrite buffer.v";
            }
            // The name tells this clock from the board's in nextpnr's report.
            script += &format!("; setattr -set keep 1 top/w:{OWN_CLOCK}");
        }
        Clocking::Divided(_) => {}
    }
    Ok(script)
}

fn build_at(
    job: Job,
    settings: Settings,
    clock: Clocking,
    mapping: Mapping,
    left_out: impl Fn(u32, Unusable),
) -> Result<Attempt<Built>> {
    let (Settings { board, patience, .. }, workspace) = (settings, Workspace::new()?);
    let (script, device) =
        (write_sources(job, settings, clock, mapping, &workspace)?, board.device);
    let (packer, packing) = device.packer;
    device.yosys().and(packer.find())?;
    workspace.write("pins", board.pins)?;
    let is_divided = matches!(clock, Clocking::Divided(mhz) if mhz < board.mhz());
    // A divider is all that runs on the board's clock.
    let clocks = 1 + usize::from(is_divided);
    let synthesise = || synthesise(device, &workspace, &script, "top", mapping.flags(), clocks);
    let synthesised = during("synthesising", synthesise)?;

    let design = [&["--json", "top.json"], device.pins_flags].concat();
    let size = Report::packed(device, &workspace, &design)?;
    // No clock has a constraint of its own, so each gets this one.
    let (mut best, mut cause, frequency) = (None, NO_SEED_ENDED, clock.mhz().to_string());
    let arguments = [&design, device.routed_flags, &["--freq", &frequency]].concat();
    for seed in 1..=SEEDS {
        let place = || size.place(0, &workspace, seed, patience, &arguments);
        let stage = format!("placing and routing for {clock} MHz, with seed {seed}");
        let report = match during(&stage, place)? {
            Ok(report) => report,
            Err(unusable) => {
                left_out(seed, unusable);
                if unusable == Unusable::BreaksHold {
                    cause = NO_SEED_HOLDS;
                }
                continue;
            }
        };
        let rates = report.rates(clocks)?;
        let is_own = |net: &str| !is_divided || synthesised.are_one_net(net, OWN_CLOCK);
        let (own, divider): (Vec<_>, Vec<_>) = rates.into_iter().partition(|(net, _)| is_own(net));
        let [(_, mhz)] = own[..] else {
            return Err(Error::Tool(
                "nextpnr's report does not say which rate is the divided clock's. Try another version of nextpnr".into(),
            ));
        };
        let is_met = match clock {
            Clocking::Pll(_) => report.meets(clock.mhz())?,
            Clocking::Divided(_) => {
                mhz >= clock.mhz() && divider.iter().all(|&(_, mhz)| mhz >= board.mhz().into())
            }
        };
        if is_met {
            workspace.run(packer, &[packing, &[board.bitstream]].concat())?;
            let (bitstream, logic_cells) =
                (workspace.read(board.bitstream)?, size.logic_cells(0, synthesised.buffers));
            return Ok(Ok(Built { bitstream, logic_cells, mhz, clock }));
        }
        best = Some(mhz.max(best.unwrap_or(0.0)));
        if mhz < WITHIN_LUCK * clock.mhz() {
            break;
        }
    }
    best.map(Err).ok_or(Error::Tool(cause.into()))
}
