//! Floors from a plan, through the real program.

mod cases;
mod drawings;
mod fuzz;
mod loads;
mod mistakes;
mod outputs;
mod properties;
mod sketch;
#[path = "../support/mod.rs"]
mod support;
