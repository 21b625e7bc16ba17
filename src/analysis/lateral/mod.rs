//! The whole building under wind and earthquake: an elastic, cracked frame with rigid floors. It knows no clause.

mod beams;
mod build;
mod diaphragm;
mod doubts;
mod frame;
mod gravity_sway;
mod lifts;
mod loading;
mod members;
mod model;
mod report;
mod response;
mod solve;
mod spans;
mod weights;

pub use beams::beams_with_typed_bars;
pub use diaphragm::Diaphragm;
pub use frame::{Frame, Mode, NEAR_BUCKLING, Weakness};
pub use loading::*;
pub use members::Members;
pub use model::LEAST_CARRIED;
pub use model::LateralModel;
pub use report::Lateral;
pub use response::{PierForces, Response};
pub use solve::solve_lateral;
