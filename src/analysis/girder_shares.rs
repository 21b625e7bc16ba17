//! How a floor's plate shares out the load of a stack that stands on one of its girders.

use super::structure::Structure;
use crate::model::{Building, Transfer};

/// Of the stack's load. A support with less is left out.
const LEAST_SHARE: f64 = 0.005;

pub struct GirderShares {
    pub columns: Vec<Transfer>,
    /// The floor's walls take the rest.
    pub reaches_walls: bool,
}

/// None unless the stack is on a girder of a floor that has been solved.
pub fn girder_shares(building: &Building, structure: &Structure, stack: usize) -> Option<GirderShares> {
    let level = building.girder_level(stack)?;
    let (plan, solution) =
        (building.levels[level].plan.as_ref()?, structure.floors[level].as_ref()?.solution.as_ref()?);
    let joint = plan.columns.len() + plan.on_girders.iter().position(|&other| other == stack)?;
    let (_, reactions) = solution.pushed.iter().find(|(pushed, _)| *pushed == joint)?;
    let shares = plan.columns.iter().zip(reactions).map(|(to, unit)| Transfer {
        stack: to.stack,
        lift: to.lift,
        share: unit.force,
    });
    let rest = 1.0 - shares.clone().map(|to| to.share).sum::<f64>();
    Some(GirderShares {
        columns: shares.filter(|to| to.share.abs() >= LEAST_SHARE).collect(),
        reaches_walls: rest.abs() >= LEAST_SHARE,
    })
}
