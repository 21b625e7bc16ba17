//! Strength reduction factors (21.2).

use crate::model::{Code, Edition};
use crate::units::Force;

pub const TENSION: f64 = 0.90;
pub const SHEAR: f64 = 0.75;
/// In a special frame, where shear would fail before the column reaches its moment strength (21.2.4.1).
pub const BRITTLE_SHEAR: f64 = 0.60;
pub const PLAIN: f64 = 0.60;
pub const BEARING: f64 = 0.65;

/// Of a compression-controlled section (Table 21.2.2), unless the engineer overrode it.
pub fn compression(code: &Code, spiral: bool) -> f64 {
    if spiral { code.phi_spiral.unwrap_or(0.75) } else { code.phi_tied.unwrap_or(0.65) }
}

/// The strain from which a section is tension-controlled (Table 21.2.2).
pub fn tension_controlled_strain(edition: Edition, yield_strain: f64) -> f64 {
    if edition == Edition::Aci14 { 0.005 } else { yield_strain + 0.003 }
}

/// By the net tensile strain (Table 21.2.2).
pub fn by_strain(code: &Code, spiral: bool, yield_strain: f64, strain: f64) -> f64 {
    let (low, end) = (compression(code, spiral), tension_controlled_strain(code.edition, yield_strain));
    if strain <= yield_strain {
        low
    } else if strain >= end {
        TENSION
    } else {
        low + (TENSION - low) * (strain - yield_strain) / (end - yield_strain)
    }
}

/// The further limit of 318-25 (21.2.2.3), where `light` is 0.1 f'c Ag. None where it does not apply.
pub fn by_axial_load(code: &Code, spiral: bool, nominal: Force, light: Force, balanced: Force) -> Option<f64> {
    let applies = code.edition == Edition::Aci25 && light < balanced && (light..=balanced).contains(&nominal);
    applies.then(|| TENSION - (TENSION - compression(code, spiral)) * (nominal - light) / (balanced - light))
}
