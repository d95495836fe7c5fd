//! Which of a shape's flags is at fault, when a code's constructor refuses the shape as a whole.

use crate::error::refusal::Fault;
use crate::families::descriptor::Descriptor;
use crate::families::flags::{Given, Kind};

/// Two values that each number of each shape may have.
const HARMLESS: [&str; 2] = ["2", "4"];

impl Descriptor {
    /// What is wrong with `given`, if its constructor says.
    fn first_fault(&self, given: &Given) -> Option<Fault> {
        (self.shape)(&mut given.clone()).err()?.faults.into_iter().next()
    }

    /// `fault`, about the number that it depends on, and then any fault that it has hidden.
    pub(super) fn blamed(&self, given: &Given, mut fault: Fault) -> Vec<Fault> {
        if !fault.options.is_empty() {
            return vec![fault];
        }
        let is_number = |flag: &&str| {
            self.flags.iter().any(|it| it.name == *flag && matches!(it.kind, Kind::Number(_)))
        };
        let with = |flag: &'static str, value: &str| {
            let mut other = given.clone();
            other.values.insert(flag, vec![value.into()]);
            other
        };
        fault.options = given.values.keys().copied().collect();
        for flag in fault.options.clone().into_iter().filter(is_number) {
            let [first, second] = HARMLESS.map(|value| self.first_fault(&with(flag, value)));
            if first.as_ref().is_none_or(|it| it.cause != fault.cause) {
                fault.options.sort_by_key(|it| *it != flag);
                // A fault that is the same whatever this flag is would be there with any right value.
                let hidden = first.filter(|it| Some(it) == second.as_ref());
                let more = hidden.map(|it| self.blamed(&with(flag, HARMLESS[0]), it));
                return [fault].into_iter().chain(more.into_iter().flatten()).collect();
            }
        }
        vec![fault]
    }
}
