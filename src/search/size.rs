//! The sizes of a stack, from the top down, since each one's weight bears on those below.

use std::ops::Range;

use super::attempt::{CageTester, is_hopeful};
use super::designer::Designer;
use crate::analysis::{Carried, CombinationCache, StackLift, StackLoading};
use crate::code::{Actions, Column, DesignCode, Screen, check_lift};
use crate::mechanics::Arrangement;
use crate::model::{Axis, Bar, BarGroup, CageSpec, Lift, Ring, Section, Shape, SizeSpec, SteelCore};
use crate::units::{Length, at_most, round_down, round_up};

/// What settled a lift's size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SizeCause {
    #[default]
    Given,
    /// The lift that the next smaller size would not serve.
    Lift(usize),
    Minimum,
    /// It may not be smaller than the lift above.
    Above,
    /// No size meets the target, so the nearest thing is shown.
    Fallback,
    /// Even `max_size` would not steady its story, so it keeps the size that its other checks need.
    Incurable,
}

/// Each list is lowest first.
#[derive(Clone, Debug, Default)]
pub struct StackSizes {
    pub sections: Vec<Section>,
    pub causes: Vec<SizeCause>,
}

impl AsRef<[Section]> for StackSizes {
    fn as_ref(&self) -> &[Section] {
        &self.sections
    }
}

/// With `previous`, the sizes only grow from those, as far as their neighbours' and their stories' sizes now ask.
pub fn choose_sizes<C: DesignCode>(
    designer: &Designer<C>,
    loading: &StackLoading,
    previous: Option<&StackSizes>,
) -> StackSizes {
    let lifts = &loading.stack.lifts;
    let placeholder = |lift: &Lift| lift.size.given().unwrap_or_else(|| section_of(&lift.size, least_size(lift)));
    let mut search = SizeSearch {
        designer,
        loading,
        sections: previous.map_or_else(|| lifts.iter().map(placeholder).collect(), |sized| sized.sections.clone()),
        is_first_round: previous.is_none(),
        cache: CombinationCache::default(),
        tester: CageTester::default(),
    };
    let mut causes = previous.map_or_else(|| vec![SizeCause::Given; lifts.len()], |sized| sized.causes.clone());
    let mut carried = Carried::default();
    for band in bands(lifts).into_iter().rev() {
        if lifts[band.start].size.given().is_none() {
            let (size, cause) = search.choose(&band, &carried, causes[band.start]);
            search.sections[band.clone()].fill(section_of(&lifts[band.start].size, size));
            causes[band.clone()].fill(cause);
        }
        for index in band.rev() {
            loading.descend(&mut carried, index, &search.sections[index]);
        }
    }
    StackSizes { sections: search.sections, causes }
}

/// The stack's sections with one band a step smaller, for each band that a story's sums may have pushed too far.
pub fn one_step_smaller<C: DesignCode>(lifts: &[Lift], sized: &StackSizes) -> Vec<Vec<Section>> {
    let shrunk = |band: Range<usize>| {
        let lift = &lifts[band.start];
        let size = chosen_dimension(&lift.size, &sized.sections[band.start]) - lift.preferences.size_step;
        let mut sections = sized.sections.clone();
        sections[band].fill(section_of(&lift.size, round_up(size, lift.preferences.size_step)));
        sections
    };
    let has_grown = |band: &Range<usize>| matches!(sized.causes[band.start], SizeCause::Lift(_) | SizeCause::Above);
    bands(lifts)
        .into_iter()
        .rev()
        .filter(|band| has_grown(band) && lifts[band.clone()].iter().any(C::uses_story_either_way))
        .map(shrunk)
        .collect()
}

/// The runs of lifts that share a size: `size_every` stories counted from the base, cut where the given size differs.
fn bands(lifts: &[Lift]) -> Vec<Range<usize>> {
    let mut bands: Vec<Range<usize>> = Vec::new();
    let mut next_step = 0;
    for (index, lift) in lifts.iter().enumerate() {
        match bands.last_mut() {
            Some(band) if index < next_step && lifts[band.start].size == lift.size => band.end = index + 1,
            _ => bands.push(index..index + 1),
        }
        if index >= next_step {
            next_step = index + lift.preferences.size_every.max(1) as usize;
        }
    }
    bands
}

/// `min_size`, or more where an encased shape would not fit within the cover.
fn least_size(lift: &Lift) -> Length {
    let Some(SteelCore::WideFlange { depth, flange, .. }) = lift.core else { return lift.preferences.min_size };
    let across = match lift.size.shape {
        Shape::Rect => lift.size.b.map_or(flange, |_| 0.0).max(lift.size.h.map_or(depth, |_| 0.0)),
        Shape::Round | Shape::Octagon => depth.hypot(flange),
    };
    lift.preferences.min_size.max(across + 2.0 * lift.cage.edge.map_or(lift.cage.cover, |_| 0.0))
}

fn section_of(spec: &SizeSpec, size: Length) -> Section {
    Section { shape: spec.shape, b: spec.b.unwrap_or(size), h: spec.h.unwrap_or(size) }
}

/// The largest of the section's dimensions that `spec` leaves to be chosen.
fn chosen_dimension(spec: &SizeSpec, section: &Section) -> Length {
    spec.b.map_or(section.b, |_| 0.0).max(spec.h.map_or(section.h, |_| 0.0))
}

struct SizeSearch<'a, C> {
    designer: &'a Designer<'a, C>,
    loading: &'a StackLoading<'a>,
    sections: Vec<Section>,
    is_first_round: bool,
    cache: CombinationCache,
    tester: CageTester<C>,
}

impl<'a, C: DesignCode> SizeSearch<'a, C> {
    fn choose(&mut self, band: &Range<usize>, carried: &Carried, last_cause: SizeCause) -> (Length, SizeCause) {
        let lifts = &self.loading.stack.lifts;
        let (spec, step) = (&lifts[band.start].size, lifts[band.start].preferences.size_step);
        let minimum = lifts[band.clone()].iter().map(least_size).fold(step, f64::max);
        let units = self.designer.building.settings.code.units;
        let largest = lifts[band.clone()].iter().filter_map(|lift| lift.max_size(units)).fold(f64::INFINITY, f64::min);
        let largest = if largest.is_finite() { round_down(largest, step) } else { largest };
        let above = self.sections.get(band.end).map_or(0.0, |section| chosen_dimension(spec, section)).min(largest);
        let (mut first, mut cause) = (
            round_up(minimum.max(above), step),
            if at_most(above, minimum) { SizeCause::Minimum } else { SizeCause::Above },
        );
        if !self.is_first_round {
            let last = chosen_dimension(spec, &self.sections[band.start]);
            let is_settled = matches!(last_cause, SizeCause::Fallback | SizeCause::Incurable);
            if last >= first || is_settled {
                (first, cause) = (first.max(last), last_cause);
            }
            if is_settled {
                return (first, cause);
            }
        }

        let size_at = |steps: u32| round_up(first + step * f64::from(steps), step);
        // Past the first size that is strong enough, only slenderness, shear and detailing are left to mend.
        let (mut first_strong, mut last) = (None, first.max(largest.min(units.pick(240.0, 6000.0))));
        for size in (0..).map(size_at) {
            if size > last {
                break;
            }
            let columns = self.columns(band, size, carried);
            let Some(short) = columns.iter().position(|column| !meets_target(self.designer, column, &mut self.tester))
            else {
                return (size, cause);
            };
            cause = SizeCause::Lift(band.start + short);
            // The story's sums are those of the last round's sizes, so they are renewed after each step.
            if !self.is_first_round && lifts[band.clone()].iter().any(C::uses_story_either_way) {
                if at_most(size + step, last) {
                    return (round_up(size + step, step), cause);
                }
                let passes = columns.iter().all(|column| can_pass(self.designer, column, &mut self.tester));
                return (size, if passes { SizeCause::Fallback } else { SizeCause::Incurable });
            }
            if first_strong.is_none() && columns.iter().all(|column| might_carry::<C>(column, 1.0)) {
                first_strong = Some(size);
                last = last.min(size + size.max(units.pick(36.0, 900.0)));
            }
        }
        let sizes = (0..).map(size_at).take_while(|size| *size <= last);
        if first_strong.is_none() && largest.is_finite() {
            return (last, SizeCause::Fallback);
        }
        (self.fallback(band, sizes, first_strong.unwrap_or(first), carried), SizeCause::Fallback)
    }

    /// The smallest size at which every lift passes; else the smallest strong one at which the most do.
    fn fallback(
        &mut self,
        band: &Range<usize>,
        sizes: impl Iterator<Item = Length>,
        first_strong: Length,
        carried: &Carried,
    ) -> Length {
        let mut best = (first_strong, 0);
        for size in sizes {
            let columns = self.columns(band, size, carried);
            let passing = columns.iter().filter(|column| can_pass(self.designer, column, &mut self.tester)).count();
            if passing == columns.len() {
                return size;
            }
            if size >= first_strong && passing > best.1 {
                best = (size, passing);
            }
        }
        best.0
    }

    /// The band's lifts at a trial size, lowest first.
    fn columns(&mut self, band: &Range<usize>, size: Length, carried: &Carried) -> Vec<Column<'a>> {
        let lifts = &self.loading.stack.lifts;
        // Until it is chosen, the lift below is taken to be no larger than this one.
        let takes_size = |below: &usize| self.is_first_round && lifts[*below].size.given().is_none();
        let resized = band.start.checked_sub(1).filter(takes_size).unwrap_or(band.start)..band.end;
        for (section, lift) in self.sections[resized.clone()].iter_mut().zip(&lifts[resized]) {
            *section = section_of(&lift.size, size);
        }
        let mut carried = *carried;
        let column = |index: usize| {
            let loads = self.loading.descend(&mut carried, index, &self.sections[index]);
            let mut column = self
                .designer
                .column(StackLift { lifts, sections: &self.sections, index, loads: &loads }, &mut self.cache);
            for axis in Axis::BOTH {
                let top = C::joint_demand(&lifts[index], axis)
                    .filter(|_| !C::is_joint_exempt(&column))
                    .map(|demand| if index + 1 < lifts.len() { demand / 2.0 } else { demand });
                let foot =
                    lifts[..index].last().and_then(|below| C::joint_demand(below, axis)).map(|demand| demand / 2.0);
                column.least_moment_strength[axis] = top.unwrap_or(0.0).max(foot.unwrap_or(0.0));
            }
            column
        };
        let mut columns: Vec<Column> = band.clone().rev().map(column).collect();
        columns.reverse();
        columns
    }
}

/// Whether any cage passes.
pub fn can_pass<C: DesignCode>(designer: &Designer<C>, column: &Column, tester: &mut CageTester<C>) -> bool {
    if !column.lift.has_cage() {
        return check_lift::<C, _>(column, &column.actions, None, &mut Screen).is_ok();
    }
    if !is_hopeful::<C>(column) {
        return false;
    }
    let catalogue = designer.catalogue(column);
    (0..catalogue.entries.len()).any(|entry| tester.attempt(column, &catalogue, entry, f64::INFINITY).is_some())
}

/// Whether some cage passes, and would be strong enough with no more than the target `rho` in its own layout.
pub fn meets_target<C: DesignCode>(designer: &Designer<C>, column: &Column, tester: &mut CageTester<C>) -> bool {
    if !column.is_reinforced() {
        return can_pass(designer, column, tester);
    }
    /// No layout does this much better than the same steel in the corners.
    const BEYOND_ANY_LAYOUT: f64 = 1.15;
    let target = column.lift.preferences.rho * column.section.area();
    if !C::carries_axially(column, target, 1.0)
        || !is_hopeful::<C>(column)
        || !might_carry::<C>(column, BEYOND_ANY_LAYOUT)
    {
        return false;
    }
    let catalogue = designer.catalogue(column);
    let mut scratch = Actions::default();
    catalogue.entries.iter().enumerate().any(|(index, entry)| {
        let Some(choice) = tester.attempt(column, &catalogue, index, f64::INFINITY) else { return false };
        let is_within_target = at_most(entry.area, target) && column.lift.preferences.max_ratio <= 1.0;
        is_within_target
            || carries::<C>(column, tester.lay(column, entry, choice.ties.bar).cage, target, 1.0, &mut scratch)
    })
}

/// Whether the target steel, placed as well as it can be, comes within `allowed` of carrying the loads.
fn might_carry<C: DesignCode>(column: &Column, allowed: f64) -> bool {
    let (lift, section) = (column.lift, &column.section);
    let target = lift.preferences.rho * section.area();
    if !column.is_reinforced() {
        return at_most(column.actions.most_axial.axial, 0.36 * lift.materials.fc * section.area());
    }
    if !C::carries_axially(column, target, allowed) {
        return false;
    }
    let ring = if Ring::is_round_in(lift.kind, section) { Ring::Round(8) } else { Ring::even(2, 2) };
    let bar = lift.preferences.bar_min;
    let mut cage = Arrangement::default();
    let spec = CageSpec { cover: lift.cage.cover, edge: lift.cage.edge, bundle: 1, ..Default::default() };
    let slim_tie = Bar { diameter: column.units().pick(0.375, 9.5), ..bar };
    cage.lay(section, &spec, &[BarGroup { count: ring.places(), bar }], ring, slim_tie);
    carries::<C>(column, &cage, target, allowed, &mut Actions::default())
}

/// Whether `steel`, in this cage's places, keeps every ratio within `allowed`.
fn carries<C: DesignCode>(
    column: &Column,
    cage: &Arrangement,
    steel: f64,
    allowed: f64,
    scratch: &mut Actions,
) -> bool {
    let scale = steel / cage.area;
    let ratio = C::strength_ratio(column, cage, scale);
    let points = &column.actions_with(|| cage.inertia().map(|inertia| inertia * scale), scratch).points;
    let likeliest = points.get(column.critical_point.get());
    likeliest.into_iter().chain(points).all(|point| at_most(ratio(point.load), allowed))
}
