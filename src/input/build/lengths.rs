//! Unsupported lengths: those that follow from the floors, and those typed that do not fit them.

use std::sync::Arc;

use super::{plan_beams, spans};
use crate::input::problems::Problems;
use crate::model::{
    Axis, Building, Floor, LengthSource, Lift, MemberForces, PerAxis, Restraint, Section, SizeSpec, Stack,
};
use crate::units::{ByUnits, Length, Quantity, UnitSystem};

/// By how much a typed length may fall short of the clear height unremarked: under a floor whose beams or drops are
/// described, and under one that may have a beam of which nothing is said.
const UNDER_A_KNOWN_FLOOR: ByUnits = ByUnits(6.0, 150.0);
const UNDER_AN_UNKNOWN_FLOOR: ByUnits = ByUnits(48.0, 1250.0);

/// Before a plan's beams or a slope are counted.
pub fn length_under_floor(height: Length, floor: &Floor, section: &Section) -> Length {
    height - floor.beam_h.max(floor.slab).max(floor.drop_depth(section))
}

/// By stack and lift: the restraint that reading would give, with these sizes typed and with `lu` and `beam_span`
/// blank. Under a plan, a length that was given stays.
pub fn restraints_afresh(
    building: &Building,
    section_of: impl Fn(usize, usize) -> Section,
) -> Vec<Vec<Arc<PerAxis<Restraint>>>> {
    let cleared = |lift: &Lift, section: Section| {
        let restraint = PerAxis::from_fn(|axis| {
            let mut own = lift.restraint[axis];
            if lift.floor.share.is_none() || own.lu_source == LengthSource::Derived {
                own.lu = lift.height.map(|height| length_under_floor(height, &lift.floor, &section));
                own.lu_source = LengthSource::Derived;
            }
            if lift.floor.spans.is_some() && lift.height.is_some() {
                own = spans::with_beams(Restraint { beam_span: None, ..own }, &lift.floor, axis);
            }
            own
        });
        let size = SizeSpec { shape: section.shape, b: Some(section.b), h: Some(section.h) };
        Lift { size, restraint: restraint.into(), forces: MemberForces::default(), ..lift.clone() }
    };
    let of_stack = |(index, stack): (usize, &Stack)| Stack {
        lifts: stack.lifts.iter().enumerate().map(|(at, lift)| cleared(lift, section_of(index, at))).collect(),
        mark: stack.mark.clone(),
        bears_on: Vec::new(),
    };
    let mut stacks: Vec<Stack> = building.stacks.iter().enumerate().map(of_stack).collect();
    // Its faults were told when the building was read.
    plan_beams::frame_columns(&building.levels, &mut stacks, building.settings.code.units, &mut Problems::default());
    let restraint = |mut lift: Lift| {
        measure_along_slope(&mut lift);
        lift.restraint
    };
    stacks.into_iter().map(|stack| stack.lifts.into_iter().map(restraint).collect()).collect()
}

/// A length that was given is along the lift already.
pub fn measure_along_slope(lift: &mut Lift) {
    let secant = lift.secant();
    for axis in Axis::BOTH.into_iter().filter(|_| secant != 1.0) {
        let restraint = &mut Arc::make_mut(&mut lift.restraint)[axis];
        restraint.under_beams = restraint.under_beams.map(|upright| upright * secant);
        restraint.lu = restraint.lu.map(|lu| if restraint.is_length_given() { lu } else { lu * secant });
    }
}

/// A typed `lu` does not follow a change of `height`.
pub fn doubt_short_length(lift: &Lift, units: UnitSystem, problems: &mut Problems) {
    let typed =
        Axis::BOTH.map(|axis| &lift.restraint[axis]).into_iter().filter(|it| it.lu_source == LengthSource::Typed);
    let Some((lu, height)) = typed.filter_map(|restraint| restraint.lu).reduce(f64::min).zip(lift.height) else {
        return;
    };
    let (floor, drop) = (&lift.floor, lift.floor.drop_panel().map(|drop| drop.thickness));
    let clear = (height - floor.beam_depth().max(floor.slab).max(drop.unwrap_or(0.0))) * lift.secant();
    let is_known = floor.share.is_some() || floor.beam_h > 0.0 || drop.is_some();
    if clear - lu > if is_known { UNDER_A_KNOWN_FLOOR } else { UNDER_AN_UNKNOWN_FLOOR }.of(units) {
        let [lu, clear] = [lu, clear].map(|length| units.print(Quantity::Span, length));
        let text = format!(
            "`lu` is {lu}, and is used, though the clear height is {clear}; clear it, unless something braces the \
             lift within its story"
        );
        problems.warn(lift.place.clone(), text);
    }
}
