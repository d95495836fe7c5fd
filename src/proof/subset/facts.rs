//! Parameters that state a fact about a core, and stop elaboration if a design sets them to anything else.

use super::tree::Node;
use crate::error::{Result, fail};

#[derive(Clone, Copy)]
pub(in crate::proof) struct Facts<'a> {
    pub values: &'a [(&'static str, u32)],
    /// Otherwise a module may have no parameters at all.
    pub are_required: bool,
}

fn is_number(node: &Node, value: u32) -> bool {
    node.kind == "CONSTANT" && node.bits == format!("{value:032b}")
}

impl Facts<'_> {
    pub const NONE: Self = Self { values: &[], are_required: false };

    /// No proof could try every wrong value, so the guard has to be written as this program writes it.
    pub(super) fn check(self, modules: &[Node], module: &Node) -> Result<()> {
        let of_kind = |kind| module.children.iter().filter(move |item| item.kind == kind);
        if !self.are_required && of_kind("PARAMETER").next().is_none() {
            return Ok(());
        }
        let is_missing = |cell: &Node| {
            let mut kinds = cell.children.iter().filter(|it| it.kind == "CELLTYPE");
            kinds.any(|kind| modules.iter().all(|module| module.name != kind.name))
        };
        for &(name, value) in self.values {
            let is_declared = |it: &Node| {
                it.name == name
                    && matches!(&it.children[..], [default] if is_number(default, value))
            };
            let is_test = |test: &Node| {
                test.kind == "NE"
                    && matches!(&test.children[..], [own, other]
                        if own.name == name && own.children.is_empty() && is_number(other, value))
            };
            let is_guard = |it: &Node| matches!(&it.children[..], [test, block] if is_test(test) && block.children.iter().any(is_missing));
            if !of_kind("PARAMETER").any(is_declared) || !of_kind("GENIF").any(is_guard) {
                fail!(
                    "the parameter {name} of {} has to be {value}, and to stop elaboration at any other value: make the file again",
                    module.name
                );
            }
        }
        Ok(())
    }
}
