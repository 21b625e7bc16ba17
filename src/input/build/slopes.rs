//! The lifts that are `sloped`: how far they lean, and the longer unsupported lengths that follow.

use super::lengths::measure_along_slope;
use super::stack::Stated;
use crate::input::problems::Problems;
use crate::model::{Level, Lift, Point, STEEPEST_SLOPE, Stack, step_in_plan};
use crate::units::{NEGLIGIBLE, Quantity, UnitSystem, trimmed};

/// `stated` has one for each lift of each stack.
pub fn lean_lifts(
    levels: &[Level],
    stacks: &mut [Stack],
    stated: &[Vec<Stated>],
    units: UnitSystem,
    problems: &mut Problems,
) {
    for (stack, stated) in stacks.iter_mut().zip(stated) {
        for (index, _) in stated.iter().enumerate().filter(|(_, stated)| stated.is_sloped) {
            let (below, [lift, ..]) = stack.lifts.split_at_mut(index) else { continue };
            let name = match levels[lift.level].name.as_str() {
                "" => stack.mark.clone(),
                level => format!("{} at level {level}", stack.mark),
            };
            if let Some(lack) = what_is_missing(levels, lift, below) {
                problems.error(lift.place.clone(), format!("{name} is `sloped`, but {lack}"));
                continue;
            }
            lift.lean = step_in_plan(units, lift.position, below.iter().map(|lower| lower.position));
            if lift.lean == Point::default() {
                let text = format!("{name} is `sloped`, but is right over the lift below; check its `x` and `y`");
                problems.warn(lift.place.clone(), text);
            } else if lift.slope_degrees() > STEEPEST_SLOPE + NEGLIGIBLE {
                let (lean, slope) = (units.print(Quantity::Span, lift.lean.length()), trimmed(lift.slope_degrees(), 2));
                problems.error(lift.place.clone(), format!(
                    "{name} leans {lean}, which is {slope}° from upright, and past {STEEPEST_SLOPE}° it is not covered; \
                     check its `x`, `y` and `height`, or design it as a strut, with its floors"
                ));
            }
            measure_along_slope(lift);
        }
    }
}

fn what_is_missing(levels: &[Level], lift: &Lift, below: &[Lift]) -> Option<&'static str> {
    let has_beams_alone = |lift: &Lift| levels[lift.level].plan.as_ref().is_some_and(|plan| !plan.floor.has_slab());
    if below.is_empty() {
        Some(
            "it is the lowest of its stack, so there is no centre below for it to start from; add the pier that it \
             stands on as a lift below it, with the `x` and `y` of its foot",
        )
    } else if lift.position.is_none() || below.iter().all(|lower| lower.position.is_none()) {
        Some("its ends have no place; give `x` and `y`, to it and to the lift below")
    } else if has_beams_alone(lift) || below.last().is_some_and(has_beams_alone) {
        Some(
            "one of its ends is at a level with no slab to take its thrust, which is not covered; slope it between slabs",
        )
    } else {
        lift.height.is_none().then_some("it has no height; give `height`")
    }
}
