//! Reaching a core's registers from the top module of a proof.

use super::subset::Register;

/// Declares a wire that Yosys's `flatten` joins to the inner signal of the same name.
pub(super) fn reach(path: &str, width: usize) -> String {
    format!("  (* hierconn *) wire [{}:0] \\{path} ;\n", width - 1)
}

/// A wire called `name` that holds `registers`, the first lowest.
pub(super) fn gather<'a>(name: &str, registers: impl Iterator<Item = &'a Register>) -> String {
    let (mut text, mut names, mut width) = (String::new(), vec!["1'b0".to_string()], 0);
    for register in registers {
        text += &reach(&format!("core.{}", register.path), register.width);
        names.insert(1, format!("\\core.{} ", register.path));
        width += register.width;
    }
    text + &format!("  wire [{width}:0] {name} = {{{}}};\n", names.join(", "))
}
