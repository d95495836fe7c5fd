//! The ports of a core's top module, which are known without building its circuit.

use super::checks::face;
use super::core::Core;
use crate::interface::{Face, Group, Role};

#[derive(Debug, PartialEq)]
pub(crate) struct Port {
    pub role: Role,
    pub name: &'static str,
    /// For all lanes.
    pub width: usize,
    pub is_input: bool,
}

impl Core {
    pub(crate) fn face(&self) -> Face<'_> {
        Face { shows_rank: self.shows_rank, ..face(&self.code, &self.options) }
    }

    /// In the order in which the module declares them.
    pub(crate) fn roles(&self) -> impl Iterator<Item = Role> {
        let face = self.face();
        Role::all().filter(move |&role| face.has(role))
    }

    pub(crate) fn ports(&self) -> Vec<Port> {
        let face = self.face();
        let port = |role: Role| {
            let lanes = if role.group() == Group::Timing { 1 } else { self.ranges.len() };
            let (name, width) = (face.name(role), lanes * face.width(role));
            Port { role, name, width, is_input: role.is_input() }
        };
        self.roles().map(port).collect()
    }

    /// What the top module calls the signal `name` of its circuit.
    pub(crate) fn port_name<'a>(&self, name: &'a str) -> &'a str {
        Role::named(name).map_or(name, |role| self.face().name(role))
    }
}
