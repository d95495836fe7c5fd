//! The checks in software that every code and algorithm goes through.

mod circuits;
mod definitions;
mod models;
mod shortcuts;
