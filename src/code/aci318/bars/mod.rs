//! The longitudinal bars: how much steel, how many bars, how close (10.6, 10.7, 20.5, 25.2).

pub mod check;
pub mod steps;

use crate::units::{ByUnits, Length, UnitSystem};

/// 10.6.1.1.
pub const MIN_RHO: f64 = 0.01;

pub const MAX_RHO: f64 = 0.08;

/// Between longitudinal bars, clear (25.2.3).
pub const MIN_GAP: ByUnits = ByUnits(1.5, 40.0);

/// Table 20.5.1.3.1, for a column not exposed to weather or ground.
pub fn min_cover(units: UnitSystem) -> Length {
    units.pick(1.5, 40.0)
}

/// 10.7.3.1.
pub fn min_bar_count(spiral: bool) -> u32 {
    if spiral { 6 } else { 4 }
}

/// Between longitudinal bars (25.2.3).
pub fn min_clear_spacing(units: UnitSystem, diameter: Length, aggregate: Length) -> Length {
    (1.5 * diameter).max(MIN_GAP.of(units)).max(4.0 / 3.0 * aggregate)
}
