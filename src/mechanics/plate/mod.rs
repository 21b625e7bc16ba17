//! A floor as a thin elastic plate on columns, walls and beams, by finite elements.
//!
//! Over a column's footprint the plate is rigid: the nodes there move with the column's centre, which does not deflect
//! and turns against a spring. A wall does not deflect, and lets the plate turn about it.

mod cholesky;
mod element;
mod grading;
mod influence;
mod layout;
mod loads;
mod mesh;
mod scatter;
mod solver;
mod sparsity;
mod spots;

#[cfg(test)]
mod tests;

pub use element::POISSON;
pub use influence::{Influence, Responses};
pub use layout::*;
pub use loads::Loading;
pub use mesh::{Mesh, Node, WALL_REACH};
pub use scatter::MOST_NODES;
pub use solver::{ColumnReaction, Plate, Reactions, Stiffness};
