//! The joint at a lift's top: the strong-column rule (18.7.3.2), and the floor's concrete (15.5).

use super::STRONG_COLUMN;
use super::check::least_nominal_moment;
use crate::code::aci318::bending::strength::Strength;
use crate::code::aci318::splices::min_floor_strength_ratio;
use crate::code::{Column, Findings, Flow, Sink};
use crate::mechanics::Arrangement;
use crate::model::{Axis, CheckStatus, Frame, Lift, PerAxis};
use crate::results::CheckId;
use crate::units::{Moment, at_most};

/// What the columns at a lift's top joint must give together.
pub fn strong_column_demand(lift: &Lift, axis: Axis) -> Option<Moment> {
    lift.beam_mn[axis].filter(|_| lift.frame == Frame::Special).map(|beams| STRONG_COLUMN * beams)
}

/// Mnc, by axis of bending.
pub fn joint_strength(column: &Column, cage: &Arrangement) -> PerAxis<Moment> {
    let strength = Strength::new(column, cage, column.is_spiral(), 1.0);
    PerAxis::from_fn(|axis| least_nominal_moment(column, &strength, axis))
}

/// The joint at a lift's top.
pub fn check_joint(
    column: &Column,
    above: Option<&Column>,
    columns_strength: PerAxis<Moment>,
    findings: &mut Findings,
) -> Flow {
    let lift = column.lift;
    for axis in Axis::BOTH.into_iter().filter(|_| column.frame() == Frame::Special) {
        let name = axis.name();
        match strong_column_demand(lift, axis) {
            Some(demand) => findings.limit(CheckId::StrongColumn.on(axis), demand, columns_strength[axis], |demand, strength| {
                format!("At its top joint the columns' strength about {name} is {strength}; 1.2 times the beams' is {demand}.")
            })?,
            None => findings.remark(CheckId::StrongColumn.on(axis), CheckStatus::NotChecked, || {
                format!("The strong-column rule about {name} was not checked: give beam_Mn_{name}.")
            })?,
        }
    }
    let column_fc = above.map_or(0.0, |above| above.lift.materials.fc).max(lift.materials.fc);
    let needed = min_floor_strength_ratio(column.code().edition) * column_fc;
    if !at_most(needed, lift.materials.beam_fc) {
        findings.limit(CheckId::FloorConcrete.warning(), needed, lift.materials.beam_fc, |needed, floor| {
            format!(
                "The floor's f'c, {floor}, is under {needed}. Place the column's concrete in the floor around it, \
                 or design the joint for the weaker concrete (15.5.1)."
            )
        })?;
    }
    Ok(())
}
