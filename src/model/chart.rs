//! What a design chart is drawn for.

use super::{Code, Ring, Shape};
use crate::units::Stress;

pub struct Subject {
    pub code: Code,
    pub shape: Shape,
    pub ring: Ring,
    /// The ring, in words.
    pub arrangement: String,
    pub gamma: f64,
    pub fc: Stress,
    pub fy: Stress,
    pub spiral: bool,
    /// Least first.
    pub ratios: Vec<f64>,
}
