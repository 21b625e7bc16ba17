//! Axial strength (22.4).

pub mod bound;
pub mod steps;

use super::materials::Grade;
use super::phi;
use crate::model::{Code, Materials};
use crate::units::{Area, Force, Stress, UnitSystem};

/// fy as it counts in Po (22.4.2.1).
pub fn compression_fy(units: UnitSystem, fy: Stress) -> Stress {
    fy.min(Grade::G80.stress(units))
}

/// Po (22.4.2.2).
pub fn squash_load(units: UnitSystem, materials: &Materials, gross: Area, steel: Area) -> Force {
    0.85 * materials.fc * (gross - steel) + compression_fy(units, materials.fy) * steel
}

/// Pn,max over Po (Table 22.4.2.1).
pub fn cap_factor(spiral: bool) -> f64 {
    if spiral { 0.85 } else { 0.80 }
}

/// phi Pn,max (22.4.2.1).
pub fn max_design_load(code: &Code, spiral: bool, squash_load: Force) -> Force {
    phi::compression(code, spiral) * cap_factor(spiral) * squash_load
}

/// phi Pnt,max (22.4.3.1).
pub fn max_design_tension(fy: Stress, steel: Area) -> Force {
    phi::TENSION * fy * steel
}
