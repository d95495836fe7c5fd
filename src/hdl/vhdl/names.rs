//! VHDL's rules for names. It ignores case.

use super::package::functions;
use crate::error::refusal::{Checked, NAME, decline};

/// Those of VHDL-2019, with PSL's, and the names from libraries that the printed text relies on.
const RESERVED: &str = "abs access after alias all and architecture array assert assume \
    assume_guarantee attribute begin block body buffer bus case component configuration constant \
    context cover default disconnect downto else elsif end entity exit fairness file for force \
    function generate generic group guarded if impure in inertial inherit inout is label library linkage \
    literal loop map mod nand new next nor not null of on open or others out package parameter port \
    postponed private procedure process property protected pure range record register reject release rem \
    report restrict restrict_guarantee return rol ror select sequence severity shared signal sla sll \
    sra srl strong subtype then to transport type unaffected units until use variable view vmode vpkg vprop \
    vunit wait when while with xnor xor \
    ieee std work std_logic std_logic_vector rising_edge natural failure";

pub(in crate::hdl) fn is_reserved(name: &str) -> bool {
    let mut reserved = RESERVED.split(' ').chain(functions().map(|(name, _)| name));
    reserved.any(|word| word.eq_ignore_ascii_case(name))
}

/// For a name that suits Verilog, of a core with these ports.
pub(in crate::hdl) fn check<'a>(
    name: &str,
    mut ports: impl Iterator<Item = &'a str>,
) -> Checked<()> {
    if name.starts_with('_') || name.ends_with('_') {
        let cause = " is not a VHDL identifier, which cannot start or end with _";
        decline!(name, cause; "give ", NAME, " without that");
    }
    let cause = match (is_reserved(name), ports.any(|port| port.eq_ignore_ascii_case(name))) {
        (true, _) => " is reserved in VHDL, whatever its case",
        (_, true) => " is the name of a port, as VHDL ignores case",
        _ => return Ok(()),
    };
    decline!(name, cause; "give another ", NAME, format!(", such as {name}_core"))
}
