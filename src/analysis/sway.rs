//! Sway is a matter of a whole story, though it may be typed on one lift.

use std::sync::Arc;

use crate::model::{Axis, Building, Lift, PerAxis, Place};

/// A Q over 0.05 makes its story sway, so it passes to the lifts there that take lateral moments.
pub fn share_sway(building: &mut Building, warn: &mut dyn FnMut(Place, String)) {
    let (stacks, level_count) = (&mut building.stacks, building.levels.len());
    let mut story_q: Vec<PerAxis<Option<f64>>> = vec![PerAxis::default(); level_count];
    for lift in stacks.iter().flat_map(|stack| &stack.lifts) {
        for axis in Axis::BOTH {
            let own = lift.restraint[axis].q.filter(|_| lift.restraint[axis].sways());
            story_q[lift.level][axis] = story_q[lift.level][axis].into_iter().chain(own).reduce(f64::max);
        }
    }
    for lift in stacks.iter_mut().flat_map(|stack| &mut stack.lifts) {
        for axis in Axis::BOTH {
            let restraint = &lift.restraint[axis];
            if !restraint.sways() && restraint.q.is_none() && !restraint.second_order {
                let q = story_q[lift.level][axis];
                if let Some(text) = settle_unswayed(lift, axis, q) {
                    warn(lift.place.clone(), text);
                }
            }
        }
    }
}

/// For a lift that was not itself said to sway. Gives a warning where that matters.
fn settle_unswayed(lift: &mut Lift, axis: Axis, story_q: Option<f64>) -> Option<String> {
    let (name, forces) = (axis.name(), &lift.forces);
    let has_sway_part = forces.factored.iter().chain(&forces.joined).any(|row| !row.sway_moments[axis].is_zero());
    let has_lateral = forces.cases.iter().any(|(kind, case)| kind.is_lateral() && !case.moments[axis].is_zero());
    let restraint = &lift.restraint[axis];
    match story_q.filter(|_| has_sway_part || has_lateral || forces.lacks_sway_part(axis)) {
        Some(q) if restraint.has_sway_k() && !forces.lacks_sway_part(axis) => {
            Arc::make_mut(&mut lift.restraint)[axis].q = Some(q);
            Some(format!(
                "the lift is taken to sway about {name}, with the `Q` of another on its level; give its own `Q` if it does not"
            ))
        }
        Some(_) => Some(format!(
            "another lift on this level has a `Q` over 0.05 about {name}, but this one's moments are not magnified for sway; \
             give it `Q` and `k_sway`"
        )),
        None => has_sway_part.then(|| {
            format!(
                "the sway moments about {name} are not magnified, since the lift is taken as braced; set `sway` or `Q`"
            )
        }),
    }
}
