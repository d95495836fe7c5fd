//! What a board that runs a user's design and its host agree on. `docs/running.md` describes it.
//!
//! The host sends messages, each with a number. The board sends lines, each with its count of the rows that it has
//! applied and the results that it has sent. It sends results only in bursts that the host has asked for, so
//! nothing is lost while the host does not read.

/// The bits of a count, which wraps.
pub(super) const COUNT_BITS: usize = 7;
/// A byte of a message has 0 in its lowest bit, and so many bits of the message above that.
pub(super) const BITS_PER_BYTE: usize = 7;
/// The byte that ends a message. Only its start bit is low, so a receiver that has lost its place finds it again.
pub(super) const END: u8 = 0xff;

/// The last bits of a message have one of these set.
#[derive(Clone, Copy)]
pub(super) enum Order {
    /// Put the design in reset, clear the count, and name the inputs.
    Greet,
    /// Apply the inputs, if the number is the count.
    Row,
    /// Start or go on, for one more burst of results, if the number is the count.
    Go,
}

pub(super) const ORDERS: usize = 3;

/// A line, as the letter in its trailer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Kind {
    Inputs = b'i',
    Result = b'r',
    /// The clocks so far and the outputs, in answer to a message.
    Status = b's',
    /// The same, from a design that starts at power-up and takes no message.
    Unasked = b'u',
}

/// The bits of a line's flags.
#[derive(Clone, Copy)]
pub(super) enum Sign {
    /// The board has been greeted since it last restarted.
    Greeted,
    /// The design is done, and has no result left.
    Done,
    /// This result ends a burst.
    BurstEnds,
    /// The design has taken a result back before it was sent.
    Withdrawn,
}

pub(super) const SIGNS: usize = 4;
/// What a line's trailer starts with.
pub(super) const TRAILER: &str = " #";
pub(super) const CHECK_DIGITS: usize = 4;
/// What a line of inputs has before the width of a signed one.
pub(super) const SIGNED_INPUT: &str = "s";
