//! Section geometry and strain compatibility. Nothing here knows a code clause.
//!
//! The work is done on the section scaled to a unit square, x by `b` and y by `h`. Plane strain
//! stays plane under that scaling, and the neutral axis then lies close to square with the load,
//! however long the rectangle.

mod arrangement;
mod envelope;
mod outline;
mod ray;
mod roots;
mod section;

pub use arrangement::Arrangement;
pub use envelope::Envelope;
pub use ray::Load;
pub use roots::{find_peak, find_root};
pub use section::{NeutralAxis, Reinforcement, State, StrainSection, StressLaw};

#[cfg(test)]
mod tests;
