//! The engine that clocks a constant number of flip-flops for each word. `docs/pipelines.md` explains it.

pub(crate) mod circuit;
mod layout;
mod level;
mod slow;
#[cfg(test)]
mod tests;
