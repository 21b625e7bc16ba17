//! A size of beam that is typed for a lift, and that no beam of its plan takes.

use super::building::Review;
use crate::input::problems::Problems;
use crate::model::{Element, Floor, Lift, PlanShape};
use crate::units::{Length, Quantity};

/// A field, with its value for a lift's floor and for a beam of the plan.
type Side = (&'static str, fn(&Floor) -> Length, fn(&PlanShape) -> Option<Length>);

const SIDES: [Side; 2] = [("beam_b", |it| it.beam_b, |it| it.beam_b), ("beam_h", |it| it.beam_h, |it| it.beam_h)];

pub fn unused_sizes(review: &Review, problems: &mut Problems) {
    for plan in review.levels.iter().filter_map(|level| level.plan.as_ref()) {
        let beams: Vec<&PlanShape> = plan.floor.shapes.iter().filter(|shape| shape.element == Element::Beam).collect();
        // A drawing's beams, which have no row, are compared as it is read.
        if beams.is_empty() || beams.iter().any(|beam| beam.place.row.is_none()) {
            continue;
        }
        let lifts = || plan.columns.iter().map(|column| &review.stacks[column.stack].lifts[column.lift]);
        for (field, of_floor, of_beam) in SIDES {
            let is_unused = |lift: &&Lift| {
                let size = of_floor(&lift.floor);
                size > 0.0 && !lift.has_beams_of_its_own() && beams.iter().all(|beam| of_beam(beam) != Some(size))
            };
            if let Some(lift) = lifts().find(is_unused) {
                let size = review.units.print(Quantity::Length, of_floor(&lift.floor));
                let text = format!(
                    "the `{field}` of {size} is not used, since every beam of the level's plan has another; change \
                     it in the Plan table, or clear it"
                );
                problems.warn(lift.place.clone(), text);
            }
        }
    }
}
