//! The axial strength, for a search that has no cage yet.

use crate::code::Column;
use crate::code::aci318::axial;
use crate::units::at_most;

/// Whether this much steel carries the largest axial load, up to `allowed` times its strength.
pub fn carries_axially(column: &Column, steel: f64, allowed: f64) -> bool {
    let squash = axial::squash_load(column.units(), &column.lift.materials, column.section.area(), steel);
    !column.is_reinforced()
        || at_most(
            column.actions.most_axial.axial,
            allowed * axial::max_design_load(column.code(), column.is_spiral(), squash),
        )
}
