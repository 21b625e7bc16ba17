//! What the engineer should know of the loads and the building as a whole.

use std::collections::{BTreeMap, HashMap};

use rayon::prelude::*;

use super::design_code::DesignCode;
use super::lost_loads::{warning_of_lift, warnings_of_walls};
use super::wall_warnings::{doubtful_reaction, lifted_walls};
use crate::analysis::{GIRDER_REMEDY, LiftLoads, girder_doubts, has_takedown, lateral_axial};
use crate::model::{
    Axis, Building, CheckStatus, Forces, Key, Lift, LoadKind, Message, PerKind, Place, Severity, Stack,
};
use crate::results::{CheckId, LiftView, Results};
use crate::units::at_most;

/// Each kind of warning is given once, with the lifts that it concerns.
#[derive(Default)]
struct Warnings(BTreeMap<String, (Place, Vec<String>)>);

impl Warnings {
    fn add(&mut self, building: &Building, stack: &Stack, lift: &Lift, text: String) {
        let (_, lifts) = self.0.entry(text).or_insert_with(|| (lift.place.clone(), Vec::new()));
        lifts.push(building.lift_name(stack, lift));
    }

    fn into_messages(self) -> impl Iterator<Item = Message> {
        const NAMED: usize = 8;
        self.0.into_iter().map(|(text, (place, lifts))| {
            let more = lifts
                .len()
                .checked_sub(NAMED)
                .filter(|more| *more > 0)
                .map_or_else(String::new, |more| format!(" and {more} more"));
            let names = lifts[..lifts.len().min(NAMED)].join(", ");
            Message::new(Severity::Warning, Some(place), format!("{names}{more}: {text}"))
        })
    }
}

/// `of_search` gives what the choice of a lift has to warn of.
pub fn warnings<C: DesignCode>(
    results: &Results,
    of_search: impl Fn(LiftView) -> Option<String> + Sync,
) -> Vec<Message> {
    let building = &results.building;
    // For each lift under a transfer, the lifts that it carries, with how many of each.
    let mut transfers: HashMap<(usize, usize), Vec<(LiftView, f64)>> = HashMap::new();
    for (index, stack) in building.stacks.iter().enumerate() {
        for to in &stack.bears_on {
            let counts = f64::from(stack.lifts[0].count) / f64::from(building.stacks[to.stack].lifts[to.lift].count);
            transfers.entry((to.stack, to.lift)).or_default().push((results.view(index, 0), to.share * counts));
        }
    }
    let of_stack = |(index, stack): (usize, &Stack)| {
        let (mut found, weighs) = (Vec::new(), has_takedown(stack, &results.analysis.stacks[index].solved));
        for at in (0..stack.lifts.len()).rev() {
            let (view, transferred) = (results.view(index, at), transfers.get(&(index, at)));
            let above = (at + 1 < stack.lifts.len()).then(|| (results.view(index, at + 1), 1.0));
            let carried: Vec<(LiftView, f64)> =
                above.into_iter().chain(transferred.into_iter().flatten().copied()).collect();

            let mut warn = |text: &str| found.push((at, text.to_owned()));
            if above.is_some_and(|(upper, _)| upper.lift.count > view.lift.count) {
                warn(
                    "its count is less than that of the lift above, but each column takes the load of only one. Give the others their own mark, with bears_on.",
                );
            }
            for (upper, _) in
                transferred.into_iter().flatten().filter(|(upper, _)| !upper.lift.count.is_multiple_of(view.lift.count))
            {
                warn(&format!(
                    "the load of {} is spread evenly over its count of {}, so a column that carries more is not checked. \
                     Give each column that carries it a mark of its own, and name those in bears_on.",
                    upper.stack.mark, view.lift.count
                ));
            }
            match warning_of_lift(view) {
                Some(lost) => warn(&lost),
                None => doubtful_totals(view, &carried, &mut warn),
            }
            lowered_totals(view, &mut warn);
            doubtful_loads(building, view, weighs || view.loads.is_under_transfer, &mut warn);
            doubtful_bracing(view, &mut warn);
            for lack in girder_doubts(building, index, at, &results.analysis.stacks[index].loads).lacking {
                warn(&format!(
                    "{}, and the girder's moment is not in its design: {GIRDER_REMEDY} {}.",
                    lack.cause, lack.fields
                ));
            }
            if view
                .result
                .checks
                .iter()
                .any(|check| (check.id, check.status) == (CheckId::FloorMoments, CheckStatus::Warn))
            {
                warn(
                    "would fail if the spans were end spans, whose far column is the last of its line. Give `end_spans` \
                     those sides, or none; or describe the floor by `bays_x` and `bays_y`, which is solved whole.",
                );
            }
            C::warn_of_loads(view, &mut warn);
            doubtful_reaction(view).iter().for_each(|text| warn(text));
            of_search(view).iter().for_each(|text| warn(text));
        }
        found
    };
    let found: Vec<Vec<(usize, String)>> = building.stacks.par_iter().enumerate().map(of_stack).collect();
    let mut warnings = Warnings::default();
    for (stack, found) in building.stacks.iter().zip(found) {
        for (at, text) in found {
            warnings.add(building, stack, &stack.lifts[at], results.code.terms.say(&text).into_owned());
        }
    }
    warnings.into_messages().chain(warnings_of_walls(results)).chain(lifted_walls(results)).collect()
}

/// A total that is given for a lift, and is less than what it carries.
fn doubtful_totals(view: LiftView, carried: &[(LiftView, f64)], warn: &mut impl FnMut(&str)) {
    let (lift, loads) = (view.lift, view.loads);
    let from_above =
        |load: &dyn Fn(&LiftView) -> f64| carried.iter().map(|(upper, share)| share * load(upper)).sum::<f64>();
    let largest = |view: &LiftView| view.result.values.get(Key::Pu).unwrap_or(0.0) / view.lift.secant();
    let are_both_totals =
        lift.forces.has_total_axial() && carried.iter().any(|(upper, _)| upper.lift.forces.has_total_axial());
    if are_both_totals && largest(&view) < 0.98 * from_above(&largest) {
        warn(
            "its Pu is less than that of what it carries. Pu, and P in Forces, are totals that are not carried down: is a load missing?",
        );
    }
    // Reduction and a frame's own sharing can take a little off a total.
    let dwindles =
        |&kind: &LoadKind| !kind.is_lateral() && loads.total[kind] < 0.9 * from_above(&|upper| upper.loads.total[kind]);
    let is_by_kind = are_both_totals && lift.forces.factored.is_empty();
    for kind in LoadKind::ALL.into_iter().filter(|kind| is_by_kind && dwindles(kind)) {
        warn(&format!(
            "its {} load is less than that of what it carries. P in Forces is a total that is not carried down: is a row missing?",
            kind.symbol()
        ));
    }
}

fn lowered_totals(view: LiftView, warn: &mut impl FnMut(&str)) {
    for kind in LoadKind::ALL.into_iter().filter(|&kind| is_lowered(view.lift, view.loads, kind)) {
        warn(&format!("P in Forces replaces the takedown's {} load with a smaller one.", kind.symbol()));
    }
}

fn doubtful_loads(building: &Building, view: LiftView, weighs: bool, warn: &mut impl FnMut(&str)) {
    let (lift, floor) = (view.lift, &view.lift.floor);
    if weighs && floor.self_weight && floor.accumulate && lift.height.is_none() {
        warn(
            "its own weight is not in the takedown, since it has no height. Give height, or self_weight = no if it is in the loads.",
        );
    }
    if view.results.analysis.structure.load_code.occupancy(building.settings.code.units, floor).is_occupied_roof {
        warn(
            "roof_live is over 20 psf (1.0 kPa), so it is an occupied roof. It was not reduced, and it belongs in live.",
        );
    }
    let largest = view.result.values.get(Key::Pu).unwrap_or(0.0) / lift.secant();
    let is_outweighed = |row: &Forces| {
        row.is_lifts_own() && row.moments != Default::default() && !at_most(largest, row.axial.unwrap_or(0.0))
    };
    if view.loads.total[LoadKind::Dead] > 0.0 && lift.forces.factored.iter().any(is_outweighed) {
        warn(
            "its factored moments act only with its Pu, though its other loads give more. Leave Pu blank to have them join every combination.",
        );
    }
    let has_service_moments = lift.forces.cases.iter().any(|(_, case)| case.moments != Default::default());
    if has_service_moments && !lift.forces.factored.is_empty() && view.loads.total[LoadKind::Dead] == 0.0 {
        warn(
            "its service moments act with no dead load, and never with its Pu, which is a combination of its own. Give PD and PL, or Mux and Muy.",
        );
    }
}

fn doubtful_bracing(view: LiftView, warn: &mut impl FnMut(&str)) {
    let (lift, forces) = (view.lift, &view.lift.forces);
    let is_bent_sideways =
        |axis: Axis| forces.cases.iter().any(|(kind, case)| kind.is_lateral() && !case.moments[axis].is_zero());
    let is_stated = |axis: Axis| view.results.building.settings.is_braced || lift.restraint[axis].is_sway_stated();
    if Axis::BOTH.into_iter().any(|axis| is_bent_sideways(axis) && !is_stated(axis)) {
        warn(
            "it has wind or earthquake moments, and its story was taken not to sway. Type sway = no if walls brace it; otherwise give sway = yes or Q, or second_order = yes if the moments already hold the sway effect.",
        );
    }
    let has_floor = |view: LiftView| {
        view.loads.area > 0.0
            || view.lift.floor.share.is_some()
            || view.lift.floor.point_loads != PerKind::default()
            || view.loads.transferred != PerKind::default()
    };
    let is_under_a_floor = || std::iter::successors(view.neighbour(1), |above| above.neighbour(1)).any(has_floor);
    let is_one_story_long = lift.height.is_some() && lift.longest_length() <= lift.length();
    if !has_floor(view) && !lift.forces.has_total_axial() && is_one_story_long && is_under_a_floor() {
        warn(
            "its level has no floor load, but is taken to brace it. If no floor is there, give this lift and the one above their whole length as lu.",
        );
    }
}

fn is_lowered(lift: &Lift, loads: &LiftLoads, kind: LoadKind) -> bool {
    let mut cases = lift.forces.cases.iter().filter(|(other, _)| *other == kind).peekable();
    if !kind.is_lateral() || cases.peek().is_none() {
        return loads.reduced[kind] != 0.0 && !at_most(loads.reduced[kind], loads.total[kind]);
    }
    cases.all(|(_, case)| !at_most(loads.total[kind].abs(), lateral_axial(&lift.forces, loads, kind, &case.name).abs()))
}
