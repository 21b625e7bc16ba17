//! The size of one band of lifts, under the load from above.

use std::ops::Range;

use super::attempt::CageTester;
use super::designer::Designer;
use super::punching::{
    BandTrials, Candidates, Outcome, Punched, PunchingHistory, but_for_punching, punched, widest_for_punching,
};
use super::target::{Shortcoming, can_pass, meets_target, might_carry, shortcoming};
use crate::analysis::{Carried, CombinationCache, Memo, Solved, StackLift, StackLoading};
use crate::code::{Column, DesignCode};
use crate::model::{Lift, PerAxis, Section, Shape, SizeSpec, SteelCore};
use crate::units::{Length, at_most, round_down, round_up};

/// What settled a lift's size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SizeCause {
    #[default]
    Given,
    /// The lift that the next smaller size would not serve.
    Lift(usize, Shortcoming),
    /// It has grown, since this lift fails in punching at the size that the loads need.
    Punching {
        lift: usize,
        is_doubled: bool,
    },
    /// It is smaller than the target `rho` asks, since that size fails in punching.
    SmallForPunching,
    /// Punching fails at every size that it may have, and by least at this one.
    SlabTooWeak,
    Minimum,
    /// It may not be smaller than the lift above.
    Above,
    /// A smaller size would do, but at a higher price.
    Cheapest,
    /// No size meets the target, so the nearest thing is shown.
    Fallback,
    /// Even `max_size` would not steady its story, so it keeps the size that its other checks need.
    Incurable,
    /// It is held.
    Issued,
    /// No cage passes in the size that was issued.
    Outgrown,
}

impl SizeCause {
    /// No size will do, so the search has stopped.
    pub fn is_last_resort(self) -> bool {
        matches!(self, Self::Fallback | Self::Incurable | Self::SlabTooWeak)
    }

    pub fn is_grown_by_punching(self) -> bool {
        matches!(self, Self::Punching { .. } | Self::SlabTooWeak)
    }
}

/// `min_size`, or more where an encased shape would not fit within the cover.
pub fn least_size(lift: &Lift) -> Length {
    let Some(SteelCore::WideFlange { depth, flange, .. }) = lift.core else { return lift.preferences.min_size };
    let across = match lift.size.shape {
        Shape::Rect | Shape::Legged(_) => lift.size.b.map_or(flange, |_| 0.0).max(lift.size.h.map_or(depth, |_| 0.0)),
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

/// Of a band's chosen dimension.
struct Limits {
    /// By `min_size` alone, and with the lift above.
    minimum: Length,
    least: Length,
    least_cause: SizeCause,
    largest: Length,
}

/// One band of a search, under the load from above.
struct Band<'s, 'a, C> {
    search: &'s mut SizeSearch<'a, C>,
    lifts: &'s Range<usize>,
    carried: &'s Carried,
    /// By size. A search for punching asks of each several times.
    punched: Memo<Length, Option<Punched>>,
    can_pass: Memo<Length, bool>,
}

impl<'s, 'a, C: DesignCode> Band<'s, 'a, C> {
    fn new(search: &'s mut SizeSearch<'a, C>, lifts: &'s Range<usize>, carried: &'s Carried) -> Self {
        Self { search, lifts, carried, punched: Memo::default(), can_pass: Memo::default() }
    }

    /// `lift` fails in punching at the size `reached`, where nothing else fails.
    fn choose_for_punching(&mut self, limits: &Limits, reached: Length, lift: usize) -> (Length, SizeCause) {
        let (band, designer, loading) = (self.lifts, self.search.designer, self.search.loading);
        let (lifts, solved) = (&loading.stack.lifts[band.clone()], &loading.solved[band.clone()]);
        let (building, step) = (designer.building, lifts[0].preferences.size_step);
        let sizes_from = |first: Length| (0..).map(move |steps| round_up(first + step * f64::from(steps), step));
        let mut history = std::mem::take(&mut self.search.punching[band.start]);
        let above = self.search.punching.get(band.end).and_then(|above| above.unpunched);
        let start = above.map_or(limits.least, |above| above.max(limits.minimum).min(limits.least));
        let unpunched = sizes_from(start)
            .take_while(|&size| size < reached)
            .find(|&size| self.meets_target(size))
            .unwrap_or(reached);
        let needed = unpunched.max(limits.least);
        let plates = lifts.iter().filter(|lift| lift.floor.is_flat_plate());
        let widest = plates.map(|lift| widest_for_punching(building, lift)).fold(limits.largest, f64::min);
        let widest = widest.min(building.settings.code.units.pick(240.0, 6000.0)).max(needed);
        let sizes: Vec<Length> = sizes_from(limits.least).take_while(|&size| at_most(size, widest)).collect();
        let candidates = Candidates {
            needed: sizes.partition_point(|&size| at_most(size, needed)) - 1,
            sizes,
            has_plates: solved.iter().any(|solved| solved.plate.is_some()),
            sways: solved.iter().any(Solved::uses_story_either_way),
        };
        let outcome = history.next_size(self, &candidates);
        history.unpunched = Some(unpunched);
        self.search.punching[band.start] = history;
        match outcome {
            Outcome::Fails(size) => (size, self.cause_after_giving_up(size)),
            Outcome::Try(size) if !at_most(needed, size) => (size, SizeCause::SmallForPunching),
            Outcome::Try(size) if !at_most(size, needed) => {
                (size, SizeCause::Punching { lift, is_doubled: at_most(2.0 * unpunched, size) })
            }
            Outcome::Try(size) if at_most(size, limits.least) => (size, limits.least_cause),
            Outcome::Try(size) => {
                let columns = self.search.columns(self.lifts, size - step, self.carried);
                let short = columns.iter().position(|column| !meets_target(designer, column, &mut self.search.tester));
                let short = short.unwrap_or(0);
                let lack = shortcoming(designer, &columns[short], &mut self.search.tester);
                (size, SizeCause::Lift(band.start + short, lack))
            }
        }
    }

    /// The size of least ratio may come to pass, as the floor's other columns change.
    fn cause_after_giving_up(&mut self, size: Length) -> SizeCause {
        let unpunched = self.search.punching[self.lifts.start].unpunched.unwrap_or(size);
        match self.punched(size) {
            Some(_) => SizeCause::SlabTooWeak,
            None if size > unpunched => {
                SizeCause::Punching { lift: self.lifts.start, is_doubled: at_most(2.0 * unpunched, size) }
            }
            None if size < unpunched => SizeCause::SmallForPunching,
            None => SizeCause::Fallback,
        }
    }

    /// The smallest size at which every lift passes; else the smallest strong one at which the most do.
    fn fallback(&mut self, sizes: impl Iterator<Item = Length>, first_strong: Length) -> Length {
        let (designer, mut best) = (self.search.designer, (first_strong, 0));
        for size in sizes {
            let columns = self.search.columns(self.lifts, size, self.carried);
            let passing = columns.iter().filter(|column| can_pass(designer, column, &mut self.search.tester)).count();
            if passing == columns.len() {
                return size;
            }
            if size >= first_strong && passing > best.1 {
                best = (size, passing);
            }
        }
        best.0
    }
}

impl<C: DesignCode> BandTrials for Band<'_, '_, C> {
    fn punched(&mut self, size: Length) -> Option<Punched> {
        self.search.put_on_trial(self.lifts, size);
        self.punched.recall_or(size, || punched::<C>(&self.search.columns(self.lifts, size, self.carried)))
    }

    fn can_pass(&mut self, size: Length) -> bool {
        self.search.put_on_trial(self.lifts, size);
        self.can_pass.recall_or(size, || self.search.all(self.lifts, size, self.carried, can_pass))
    }

    fn meets_target(&mut self, size: Length) -> bool {
        self.search.all(self.lifts, size, self.carried, meets_target)
    }
}

pub struct SizeSearch<'a, C> {
    designer: &'a Designer<'a, C>,
    loading: &'a StackLoading<'a>,
    pub sections: Vec<Section>,
    /// For the lowest lift of each band.
    pub punching: Vec<PunchingHistory>,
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
            punching: vec![PunchingHistory::default(); sections.len()],
            sections,
            is_first_round,
            cache: CombinationCache::default(),
            tester: CageTester::default(),
        }
    }

    /// With `last_cause`, the search starts from the last round's size.
    pub fn choose(
        &mut self,
        band: &Range<usize>,
        carried: &Carried,
        last_cause: Option<SizeCause>,
    ) -> (Length, SizeCause) {
        let lifts = &self.loading.stack.lifts;
        let (spec, step) = (&lifts[band.start].size, lifts[band.start].preferences.size_step);
        let minimum = lifts[band.clone()].iter().map(least_size).fold(step, f64::max);
        let units = self.designer.building.settings.code.units;
        let largest = band
            .clone()
            .filter_map(|index| self.loading.solved[index].max_size(&lifts[index], units))
            .fold(f64::INFINITY, f64::min);
        let largest = if largest.is_finite() { round_down(largest, step) } else { largest };
        let above = self.sections.get(band.end).map_or(0.0, |section| chosen_dimension(spec, section)).min(largest);
        let (mut first, mut cause) = (
            round_up(minimum.max(above), step),
            if at_most(above, minimum) { SizeCause::Minimum } else { SizeCause::Above },
        );
        let limits = Limits { minimum: round_up(minimum, step), least: first, least_cause: cause, largest };
        if last_cause.is_none() {
            self.punching[band.start] = PunchingHistory::default();
        }
        if let Some(last_cause) = last_cause {
            let last = chosen_dimension(spec, &self.sections[band.start]);
            let has_given_up = self.punching[band.start].has_given_up;
            let is_settled = last_cause.is_last_resort() || has_given_up;
            if last >= first || is_settled {
                (first, cause) = (first.max(last), last_cause);
            }
            if has_given_up {
                return (first, Band::new(self, band, carried).cause_after_giving_up(first));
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
            let is_kept_small = size == first && cause == SizeCause::SmallForPunching;
            let will_do = if is_kept_small { can_pass::<C> } else { meets_target::<C> };
            let (designer, tester) = (self.designer, &mut self.tester);
            let mut first_short =
                |columns: &[Column]| columns.iter().position(|column| !will_do(designer, column, tester));
            let Some(short) = first_short(&columns) else {
                return (size, why(self, too_small));
            };
            if let Some(punched) = punched::<C>(&columns) {
                if size == first && last_cause.is_some() {
                    self.punching[band.start].note_failure(size, punched.ratio);
                }
                if but_for_punching(&mut columns, first_short).is_none() {
                    return Band::new(self, band, carried).choose_for_punching(
                        &limits,
                        size,
                        band.start + punched.lift,
                    );
                }
            }
            // The story's sums are those of the last round's sizes, so they are renewed after each step.
            if !self.is_first_round && self.loading.solved[band.clone()].iter().any(Solved::uses_story_either_way) {
                if at_most(size + step, last) {
                    let cause = why(self, Some((band.start + short, columns.swap_remove(short))));
                    return (round_up(size + step, step), cause);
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
        (Band::new(self, band, carried).fallback(sizes, first_strong.unwrap_or(first)), SizeCause::Fallback)
    }

    /// Whether each of the band's lifts will do at a trial size, punching aside.
    fn all(
        &mut self,
        band: &Range<usize>,
        size: Length,
        carried: &Carried,
        will_do: fn(&Designer<C>, &Column, &mut CageTester<C>) -> bool,
    ) -> bool {
        but_for_punching(&mut self.columns(band, size, carried), |columns| {
            columns.iter().all(|column| will_do(self.designer, column, &mut self.tester))
        })
    }

    fn put_on_trial(&mut self, band: &Range<usize>, size: Length) {
        let lifts = &self.loading.stack.lifts;
        // Until it is chosen, the lift below is taken to be no larger than this one.
        let takes_size = |below: &usize| self.is_first_round && lifts[*below].size.given().is_none();
        let resized = band.start.checked_sub(1).filter(takes_size).unwrap_or(band.start)..band.end;
        for (section, lift) in self.sections[resized.clone()].iter_mut().zip(&lifts[resized]) {
            *section = section_of(&lift.size, size);
        }
    }

    /// The band's lifts at a trial size, lowest first.
    pub fn columns(&mut self, band: &Range<usize>, size: Length, carried: &Carried) -> Vec<Column<'a>> {
        self.put_on_trial(band, size);
        let lifts = &self.loading.stack.lifts;
        // After the first round the lift below keeps its size, but will have to grow under a larger one.
        let is_outgrown = |&below: &usize| {
            let spec = &lifts[below].size;
            spec.given().is_none() && chosen_dimension(spec, &self.sections[below]) < size
        };
        let outgrown =
            band.start.checked_sub(1).filter(is_outgrown).map(|below| {
                (below, std::mem::replace(&mut self.sections[below], section_of(&lifts[below].size, size)))
            });
        let mut carried = *carried;
        let column = |index: usize| {
            let loads = self.loading.descend(&mut carried, index, &self.sections[index]);
            let mut column = self.designer.column(
                StackLift { lifts, sections: &self.sections, solved: self.loading.solved, index, loads: &loads },
                &mut self.cache,
            );
            let share = PerAxis::from_fn(|axis| {
                let top = C::joint_demand(&column.top_joint, axis)
                    .filter(|_| !C::is_joint_exempt(&column))
                    .map(|demand| if index + 1 < lifts.len() { demand / 2.0 } else { demand });
                let foot = column
                    .foot_joint
                    .as_ref()
                    .and_then(|below| C::joint_demand(below, axis))
                    .map(|demand| demand / 2.0);
                top.unwrap_or(0.0).max(foot.unwrap_or(0.0))
            });
            column.set_least_moment_strength(share);
            column
        };
        let mut columns: Vec<Column> = band.clone().rev().map(column).collect();
        columns.reverse();
        if let Some((below, section)) = outgrown {
            self.sections[below] = section;
        }
        columns
    }
}
