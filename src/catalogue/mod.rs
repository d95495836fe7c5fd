//! Finding a code's descriptor, and what is made from it: walks in software, and cores.

mod blame;
mod choice;
mod span;
mod text;
mod walk;

#[cfg(feature = "generator")]
mod assembly;
#[cfg(feature = "generator")]
mod checks;
#[cfg(feature = "generator")]
mod core;
#[cfg(feature = "generator")]
mod decoders;
#[cfg(feature = "generator")]
mod ports;
#[cfg(feature = "generator")]
mod ranges;

#[cfg(feature = "generator")]
mod name;
#[cfg(feature = "generator")]
pub(crate) mod plan;
#[cfg(feature = "generator")]
mod program;

#[cfg(test)]
pub(crate) mod samples;
#[cfg(test)]
mod tests;

#[cfg(feature = "generator")]
pub(crate) use self::{
    checks::{check_without_a_code, encoding},
    decoders::Decoder,
    name::{check_name, is_keyword},
    ports::Port,
    ranges::word_count,
};
#[cfg(feature = "generator")]
pub use self::{core::Core, program::Program};
pub use span::Span;
