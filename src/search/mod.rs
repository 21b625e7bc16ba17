//! The searches for sizes, cages, stacks and types, under any design code. Each accepts only what the check passes.

mod anchorage;
mod attempt;
mod band;
mod bar_sizes;
mod best_effort;
pub mod building;
mod capacity;
mod catalogue;
mod cheapest;
mod cover;
mod designer;
mod end_spans;
mod existing;
mod grouping;
mod hold;
mod inspect;
mod joints;
mod laps;
mod lift;
mod memory;
mod notes;
pub mod objective;
mod practice;
mod punching;
mod remedy;
mod report;
mod size;
mod sizing;
mod stack;
mod strengths;
mod target;
mod ties;
mod trial_memory;
mod types;

pub use memory::SolvedFloors;
