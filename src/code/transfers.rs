//! What a transfer does to the lifts at its floor that is not checked, though its load reaches them.

use crate::analysis::lateral::LEAST_CARRIED;
use crate::analysis::{girder_shares, has_given_moments, needs_girder};
use crate::model::{Axis, CheckStatus, Lift, LoadKind, PerAxis, Transfer};
use crate::results::{Check, CheckId, LiftId, Results};

pub fn mark_transfers(results: &mut Results) {
    for stack in 0..results.building.stacks.len() {
        let remarks = match results.building.girder_level(stack) {
            Some(_) => girder_moments(results, stack),
            None => punching(results, stack),
        };
        for (LiftId { stack, lift }, id, reason) in remarks {
            let checks = &mut results.stacks[stack].lifts[lift].checks;
            if checks.iter().all(|check| check.reason.as_deref() != Some(&reason)) {
                checks.push(Check::new((id, None), CheckStatus::NotChecked, None, None, Some(reason)));
            }
        }
    }
}

/// A plan's girder bends its columns only under the takedown's gravity loads.
fn girder_moments(results: &Results, stack: usize) -> Vec<(LiftId, CheckId, String)> {
    let (building, foot) = (&results.building, results.view(stack, 0));
    let is_loaded = |kind: &LoadKind| kind.is_lateral() && foot.loads.unreduced[*kind] != 0.0;
    let lateral: Vec<LoadKind> = LoadKind::ALL.into_iter().filter(is_loaded).collect();
    let has_total = foot.lift.forces.has_total_axial() || foot.result.lacks_load();
    if lateral.is_empty() && !has_total {
        return Vec::new();
    }
    let by_plate = girder_shares(building, &results.analysis.structure, stack).map(|shares| shares.columns);
    let carriers = by_plate.iter().flatten().filter(|to| to.share.abs() >= LEAST_CARRIED);
    let mut remarks = Vec::new();
    for &Transfer { stack, lift: under, .. } in carriers {
        let lifts = &building.stacks[stack].lifts;
        let is_joint_typed = lifts[under].floor.typed_moments != PerAxis::default();
        for (lift, own) in lifts.iter().enumerate().skip(under).take(2) {
            let unbent = lateral.iter().find(|&&kind| !has_moments_of(own, kind));
            let load = match unbent {
                Some(kind) => format!("P{}", kind.symbol()),
                None if has_total && !is_joint_typed && !has_given_moments(own) => "total forces".to_owned(),
                None => continue,
            };
            let reason = format!(
                "The moment from the girder that carries {} was not checked under that column's {load}: give this \
                 lift's end moments.",
                foot.stack.mark
            );
            remarks.push((LiftId { stack, lift }, CheckId::GirderMoment, reason));
        }
    }
    remarks
}

fn has_moments_of(lift: &Lift, kind: LoadKind) -> bool {
    lift.forces.is_imported() || Axis::BOTH.into_iter().any(|axis| lift.forces.has_moments(kind, axis))
}

/// Where no beam or column is known under a stack's foot, its load may reach its carriers through the slab.
fn punching(results: &Results, stack: usize) -> Vec<(LiftId, CheckId, String)> {
    let (building, upper) = (&results.building, &results.building.stacks[stack]);
    let is_beside = |to: &&Transfer| {
        let lifts = &building.stacks[to.stack].lifts;
        to.lift + 1 < lifts.len() || needs_girder(building, upper, &lifts[to.lift])
    };
    let is_checked = |to: &&Transfer| {
        let checks = &results.stacks[to.stack].lifts[to.lift].checks;
        checks.iter().any(|check| check.id == CheckId::Punching && check.status != CheckStatus::NotChecked)
    };
    let remark = |to: &Transfer| {
        let reason = format!(
            "Punching was not checked under the load of {}, but only under this floor's own, since no beam is known \
             to carry it. Give a plan that beam; or check the slab for it, and type punching = others.",
            upper.mark
        );
        (LiftId { stack: to.stack, lift: to.lift }, CheckId::Punching, reason)
    };
    let carriers = upper.bears_on.iter().filter(|_| building.seat_of(stack).is_none());
    carriers.filter(is_beside).filter(is_checked).map(remark).collect()
}
