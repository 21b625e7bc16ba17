//! The engineering, against published examples, a peer, hand arithmetic and its own invariants.

mod cases;
mod detailing;
mod family;
mod imports;
mod loads;
mod rows;
mod searches;
mod seismic;
mod shear;
mod slenderness;
mod stacks;
mod strength;
#[path = "../support/mod.rs"]
mod support;
