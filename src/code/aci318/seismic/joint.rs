//! The joint at a lift's top: the strong-column rule (18.7.3.2), and the floor's concrete (15.5).

use super::check::{axial_level, least_nominal_moment};
use super::{LIGHT_LOAD, STRONG_COLUMN, weighted_floor};
use crate::code::aci318::bending::strength::Strength;
use crate::code::aci318::joints::beams::nominal_strength;
use crate::code::aci318::splices::min_floor_strength_ratio;
use crate::code::{Column, Draft, Flow, FramedJoint, Sink};
use crate::mechanics::Arrangement;
use crate::model::{Axis, Cage, CheckStatus, FloorJoint, Frame, PerAxis};
use crate::results::{Callout, CheckId};
use crate::units::{ByUnits, Moment, Quantity, at_most};

/// A column stronger than this, in psi and MPa, is too strong for an ordinary floor of 4000 psi.
const STRONG_FOR_A_FLOOR: ByUnits = ByUnits(5600.0, 39.0);

/// What the columns at a joint must give together.
pub fn strong_column_demand(joint: &FramedJoint, axis: Axis) -> Option<Moment> {
    (joint.lift.frame == Frame::Special).then(|| Some(STRONG_COLUMN * nominal_strength(joint, axis)?)).flatten()
}

/// A lightly loaded column that stops at a joint may be the weaker there (18.7.3.1).
pub fn is_joint_exempt(column: &Column) -> bool {
    column.situation.is_top && axial_level(column) < LIGHT_LOAD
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
    cages: [Option<&Cage>; 2],
    columns_strength: PerAxis<Moment>,
    draft: &mut Draft,
) -> Flow {
    let (joint, findings) = (&column.top_joint, &mut draft.findings);
    for axis in Axis::BOTH.into_iter().filter(|_| column.frame() == Frame::Special && !is_joint_exempt(column)) {
        let name = axis.name();
        match strong_column_demand(joint, axis) {
            Some(demand) => findings.limit(CheckId::StrongColumn.on(axis), demand, columns_strength[axis], |demand, strength| {
                format!("At its top joint the columns' strength about {name} is {strength}; 1.2 times the beams' is {demand}.")
            })?,
            None if joint.is_bare_along(axis.other()) => {}
            None => findings.remark(CheckId::StrongColumn.on(axis), CheckStatus::NotChecked, || {
                format!("The strong-column rule about {name} was not checked: give beam_Mn_{name}.")
            })?,
        }
    }
    if column.frame() == Frame::Special && is_joint_exempt(column) {
        draft.notes.push("The strong-column rule does not apply at its top, where Pu with the earthquake is under Ag f'c / 10 (18.7.3.1).".to_owned());
    }
    check_floor_concrete(column, above, cages, draft)
}

fn check_floor_concrete(column: &Column, above: Option<&Column>, cages: [Option<&Cage>; 2], draft: &mut Draft) -> Flow {
    let (lift, units) = (column.lift, column.units());
    let column_fc = above.map_or(0.0, |above| above.lift.materials.fc).max(lift.materials.fc);
    let needed = min_floor_strength_ratio(column.code().edition) * column_fc;
    let has_floor = above.is_some() || !column.situation.is_foot || lift.floor.depth().is_some();
    if lift.materials.beam_fc.is_none() && has_floor && !at_most(column_fc, STRONG_FOR_A_FLOOR.of(units)) {
        return draft.findings.remark(CheckId::FloorConcrete, CheckStatus::NotChecked, || {
            format!(
                "The floor's concrete was not checked, and under {} it would weaken the column: give beam_fc.",
                units.print(Quantity::Stress, needed)
            )
        });
    }
    let floor_fc = lift.materials.beam_fc.unwrap_or(lift.materials.fc);
    if at_most(needed, floor_fc) {
        return Ok(());
    }
    let is_weighted = lift.floor.joint == FloorJoint::Weighted;
    let why = match is_weighted.then(|| weighted_floor::judge(column, above, cages, floor_fc)) {
        Some(Ok(finding)) => {
            draft.notes.push(format!("{finding} So the floor need not be puddled (15.5.1)."));
            return draft.findings.remark(CheckId::FloorConcrete, CheckStatus::Ok, || finding);
        }
        Some(Err(why)) => format!(" {why}"),
        None => String::new(),
    };
    draft.callouts.push(Callout::Puddle);
    draft.findings.limit(CheckId::FloorConcrete.warning(), needed, floor_fc, |needed, floor| {
        let advice = if lift.is_existing {
            ""
        } else {
            " Place the column's concrete in the floor around it, or design the joint for the weaker concrete (15.5.1)."
        };
        format!("The floor's f'c, {floor}, is under {needed}.{why}{advice}")
    })
}
