//! The sizes of a stack, from the top down, since each one's weight bears on those below.

use std::ops::Range;

use super::attempt::CageTester;
use super::designer::Designer;
use super::target::{Shortcoming, can_pass, meets_target, might_carry, shortcoming};
use crate::analysis::{Carried, CombinationCache, StackLift, StackLoading};
use crate::code::{Column, DesignCode};
use crate::model::{Lift, PerAxis, Section, Shape, SizeSpec, SteelCore};
use crate::units::{Force, Length, at_most, round_down, round_up};

/// What settled a lift's size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SizeCause {
    #[default]
    Given,
    /// The lift that the next smaller size would not serve.
    Lift(usize, Shortcoming),
    Minimum,
    /// It may not be smaller than the lift above.
    Above,
    /// A smaller size would do, but at a higher price.
    Cheapest,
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
    /// For the lowest lift of each band: what its size was last tried against.
    tried_with: Vec<Option<Surroundings>>,
}

/// All that a band's own stack does to it.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Surroundings {
    below: Option<Section>,
    above: Option<Section>,
    dead_load: Force,
    /// How often the plates at its ends have been solved.
    solves: u32,
}

/// How a round of sizing starts.
#[derive(Clone, Copy)]
pub enum Round<'a> {
    /// The lift below each band is taken to be no larger than the band.
    First,
    /// A band that its floors bend may shrink, now that the lift below is known to take more of their moment.
    Second(&'a StackSizes),
    /// Sizes only grow, as far as their neighbours' and their stories' sizes now ask.
    Later(&'a StackSizes),
}

impl StackSizes {
    pub fn new(sections: Vec<Section>, causes: Vec<SizeCause>) -> Self {
        Self { tried_with: vec![None; sections.len()], sections, causes }
    }
}

impl AsRef<[Section]> for StackSizes {
    fn as_ref(&self) -> &[Section] {
        &self.sections
    }
}

pub fn choose_sizes<C: DesignCode>(designer: &Designer<C>, loading: &StackLoading, round: Round) -> StackSizes {
    let lifts = &loading.stack.lifts;
    let previous = match round {
        Round::First => None,
        Round::Second(sized) | Round::Later(sized) => Some(sized),
    };
    let placeholder = |lift: &Lift| lift.size.given().unwrap_or_else(|| section_of(&lift.size, least_size(lift)));
    let sections = previous.map_or_else(|| lifts.iter().map(placeholder).collect(), |sized| sized.sections.clone());
    let mut search = SizeSearch::new(designer, loading, sections, previous.is_none());
    let mut causes = previous.map_or_else(|| vec![SizeCause::Given; lifts.len()], |sized| sized.causes.clone());
    let mut tried_with = previous.map_or_else(|| vec![None; lifts.len()], |sized| sized.tried_with.clone());
    let mut carried = Carried::default();
    for band in bands(lifts).into_iter().rev() {
        let surroundings = |sections: &[Section]| Surroundings {
            below: sections[..band.start].last().copied(),
            above: sections.get(band.end).copied(),
            dead_load: carried.dead_load() + loading.dead_load_arriving(&band),
            solves: lifts[band.start.saturating_sub(1)..band.end]
                .iter()
                .filter_map(|lift| Some(lift.floor.plate.as_deref()?.solves))
                .sum(),
        };
        let uses_story = lifts[band.clone()].iter().any(C::uses_story_either_way);
        if lifts[band.start].size.given().is_none()
            && (uses_story || tried_with[band.start] != Some(surroundings(&search.sections)))
        {
            let is_bent = lifts[band.start.saturating_sub(1)..band.end].iter().any(|lift| lift.floor.bends_columns());
            let starts_afresh = match round {
                Round::First => true,
                Round::Second(_) => is_bent && !uses_story,
                Round::Later(_) => false,
            };
            let (size, cause) = search.choose(&band, &carried, (!starts_afresh).then_some(causes[band.start]));
            search.sections[band.clone()].fill(section_of(&lifts[band.start].size, size));
            causes[band.clone()].fill(cause);
            tried_with[band.start] = Some(surroundings(&search.sections));
        }
        for index in band.rev() {
            loading.descend(&mut carried, index, &search.sections[index]);
        }
    }
    StackSizes { sections: search.sections, causes, tried_with }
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
    let has_grown = |band: &Range<usize>| matches!(sized.causes[band.start], SizeCause::Lift(..) | SizeCause::Above);
    bands(lifts)
        .into_iter()
        .rev()
        .filter(|band| has_grown(band) && lifts[band.clone()].iter().any(C::uses_story_either_way))
        .map(shrunk)
        .collect()
}

/// The runs of lifts that share a size: `size_every` stories counted from the base, cut where the given size differs.
pub fn bands(lifts: &[Lift]) -> Vec<Range<usize>> {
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

pub fn section_of(spec: &SizeSpec, size: Length) -> Section {
    Section { shape: spec.shape, b: spec.b.unwrap_or(size), h: spec.h.unwrap_or(size) }
}

/// The largest of the section's dimensions that `spec` leaves to be chosen.
pub fn chosen_dimension(spec: &SizeSpec, section: &Section) -> Length {
    spec.b.map_or(section.b, |_| 0.0).max(spec.h.map_or(section.h, |_| 0.0))
}

pub struct SizeSearch<'a, C> {
    designer: &'a Designer<'a, C>,
    loading: &'a StackLoading<'a>,
    pub sections: Vec<Section>,
    is_first_round: bool,
    cache: CombinationCache,
    tester: CageTester<C>,
}

impl<'a, C: DesignCode> SizeSearch<'a, C> {
    pub fn new(
        designer: &'a Designer<'a, C>,
        loading: &'a StackLoading<'a>,
        sections: Vec<Section>,
        is_first_round: bool,
    ) -> Self {
        Self {
            designer,
            loading,
            sections,
            is_first_round,
            cache: CombinationCache::default(),
            tester: CageTester::default(),
        }
    }

    /// With `last_cause`, the size only grows from the last round's.
    fn choose(&mut self, band: &Range<usize>, carried: &Carried, last_cause: Option<SizeCause>) -> (Length, SizeCause) {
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
        if let Some(last_cause) = last_cause {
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
        let mut too_small: Option<(usize, Column)> = None;
        let why = |search: &mut Self, too_small: Option<(usize, Column)>| {
            too_small.map_or(cause, |(index, column)| {
                SizeCause::Lift(index, shortcoming(search.designer, &column, &mut search.tester))
            })
        };
        for size in (0..).map(size_at) {
            if size > last {
                break;
            }
            let mut columns = self.columns(band, size, carried);
            let Some(short) = columns.iter().position(|column| !meets_target(self.designer, column, &mut self.tester))
            else {
                return (size, why(self, too_small));
            };
            // The story's sums are those of the last round's sizes, so they are renewed after each step.
            if !self.is_first_round && lifts[band.clone()].iter().any(C::uses_story_either_way) {
                if at_most(size + step, last) {
                    return (
                        round_up(size + step, step),
                        why(self, Some((band.start + short, columns.swap_remove(short)))),
                    );
                }
                let passes = columns.iter().all(|column| can_pass(self.designer, column, &mut self.tester));
                return (size, if passes { SizeCause::Fallback } else { SizeCause::Incurable });
            }
            if first_strong.is_none() && columns.iter().all(|column| might_carry::<C>(column, 1.0)) {
                first_strong = Some(size);
                last = last.min(size + size.max(units.pick(36.0, 900.0)));
            }
            too_small = Some((band.start + short, columns.swap_remove(short)));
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
    pub fn columns(&mut self, band: &Range<usize>, size: Length, carried: &Carried) -> Vec<Column<'a>> {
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
            let share = PerAxis::from_fn(|axis| {
                let top = C::joint_demand(&lifts[index], axis)
                    .filter(|_| !C::is_joint_exempt(&column))
                    .map(|demand| if index + 1 < lifts.len() { demand / 2.0 } else { demand });
                let foot =
                    lifts[..index].last().and_then(|below| C::joint_demand(below, axis)).map(|demand| demand / 2.0);
                top.unwrap_or(0.0).max(foot.unwrap_or(0.0))
            });
            column.set_least_moment_strength(share);
            column
        };
        let mut columns: Vec<Column> = band.clone().rev().map(column).collect();
        columns.reverse();
        columns
    }
}
