//! A band's size where punching rules out the one that its loads need. A larger column draws more moment from the
//! slab, so punching may be better in a smaller one.

use crate::code::{Column, DesignCode, Screen, Shortfall};
use crate::model::{Axis, Building, Lift};

use crate::units::{Length, at_most};

pub const SLAB_ADVICE: &str = "Look to the slab: a thicker one, a drop panel (drop_size and drop_thickness) or an edge beam may help, and these were not tried.";

/// What punching does to a band at one size.
#[derive(Clone, Copy, Debug)]
pub struct Punched {
    /// The lift that fails by most, within the band.
    pub lift: usize,
    /// Its stress over the most that passes.
    pub ratio: f64,
}

/// None where no lift fails in punching.
pub fn punched<C: DesignCode>(columns: &[Column]) -> Option<Punched> {
    let of_lift = |(lift, column): (usize, &Column)| {
        C::check_size(column, &mut Screen).err().filter(|rule| rule.id.is_punching())?;
        let mut shortfall = Shortfall::default();
        // A shortfall never stops a check.
        let _ = C::check_size(column, &mut shortfall);
        Some(Punched { lift, ratio: shortfall.0 })
    };
    columns
        .iter()
        .enumerate()
        .filter_map(of_lift)
        .reduce(|worst, next| if next.ratio > worst.ratio { next } else { worst })
}

/// Asks something of the columns as if their slabs could not punch.
pub fn but_for_punching<T>(columns: &mut [Column], ask: impl FnOnce(&[Column]) -> T) -> T {
    let slabs: Vec<_> = columns.iter_mut().map(|column| column.floors.as_mut()?.slab.take()).collect();
    let answer = ask(columns);
    for (column, slab) in columns.iter_mut().zip(slabs) {
        if let Some(floors) = &mut column.floors {
            floors.slab = slab;
        }
    }
    answer
}

/// A fifth of the lift's shortest span, past which it does not grow for punching. Infinite where it has no span.
pub fn widest_for_punching(building: &Building, lift: &Lift) -> Length {
    /// Columns within this many slab thicknesses, as at a movement joint, are one support and have no span between them.
    const TWINS: f64 = 10.0;
    let typed = lift.floor.spans.iter().flat_map(|spans| Axis::BOTH.into_iter().flat_map(|axis| spans.lengths(axis)));
    let others = building.levels[lift.level].plan.iter().flat_map(|plan| &plan.columns);
    let measured = others
        .filter_map(|other| Some(building.stacks[other.stack].lifts[other.lift].position?.distance(lift.position?)))
        .filter(|span| *span > TWINS * lift.floor.slab);
    typed.chain(measured).fold(f64::INFINITY, f64::min) / 5.0
}

/// How a band fares at any size. Under a plan it is an estimate, but for the size at which the plates were solved.
pub trait BandTrials {
    fn punched(&mut self, size: Length) -> Option<Punched>;
    /// These two leave punching out.
    fn can_pass(&mut self, size: Length) -> bool;
    fn meets_target(&mut self, size: Length) -> bool;
}

/// The sizes that a band may take.
pub struct Candidates {
    /// Smallest first.
    pub sizes: Vec<Length>,
    /// Which of them it would take but for punching.
    pub needed: usize,
    pub has_plates: bool,
    /// Its story's sums are renewed after each step, so a larger size cannot yet be judged on more than punching.
    pub sways: bool,
}

/// Where a band has been, so that it goes to no size twice and the sizing ends.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PunchingHistory {
    /// With the ratio that it failed by, once its floors were solved at that size.
    visits: Vec<(Length, Option<f64>)>,
    /// The size that it would have if neither its own slabs nor those above could punch.
    pub unpunched: Option<Length>,
    /// Punching is better at its least size than at the next, by an estimate from the plates.
    pub is_better_small: bool,
    /// It keeps the size of least ratio.
    pub has_given_up: bool,
}

pub enum Outcome {
    /// It passes at this size, or its floors must be solved there to know.
    Try(Length),
    /// No size passes. This one has the least ratio.
    Fails(Length),
}

impl PunchingHistory {
    pub fn note_failure(&mut self, size: Length, ratio: f64) {
        self.visits.push((size, Some(ratio)));
    }

    fn ratios_at(&self, size: Length) -> impl Iterator<Item = Option<f64>> {
        self.visits.iter().filter(move |visit| at_most(visit.0, size) && at_most(size, visit.0)).map(|visit| visit.1)
    }

    fn is_new(&self, size: Length) -> bool {
        self.ratios_at(size).next().is_none()
    }

    fn visit(&mut self, size: Length) -> Outcome {
        self.visits.push((size, None));
        Outcome::Try(size)
    }

    /// The size that the loads need; else the largest below it that passes with more steel; else the smallest above it.
    pub fn next_size(&mut self, band: &mut impl BandTrials, candidates: &Candidates) -> Outcome {
        let Candidates { sizes, needed, has_plates, sways } = candidates;
        let (smaller, larger) = sizes.split_at(needed + 1);
        let mut downward = smaller.iter().copied().rev();
        if let Some(size) =
            downward.find(|&size| self.is_new(size) && band.punched(size).is_none() && band.can_pass(size))
        {
            return self.visit(size);
        }
        // An estimate from a larger column's plate can miss a small one that passes.
        if *has_plates && let Some(least) = smaller.iter().position(|&size| band.can_pass(size)) {
            let mut ratio = |at: usize| band.punched(*sizes.get(at)?).map(|punched| punched.ratio);
            let is_better_small = ratio(least) < ratio(least + 1);
            self.is_better_small |= is_better_small;
            if is_better_small && self.is_new(sizes[least]) {
                return self.visit(sizes[least]);
            }
        }
        let passes =
            |&size: &Length| self.is_new(size) && band.punched(size).is_none() && (*sways || band.meets_target(size));
        if let Some(size) = larger.iter().copied().find(passes) {
            return self.visit(size);
        }
        let mut ratio = |size: Length| {
            self.ratios_at(size)
                .flatten()
                .last()
                .unwrap_or_else(|| band.punched(size).map_or(0.0, |punched| punched.ratio))
        };
        let mut ranked: Vec<(f64, Length)> = sizes.iter().map(|&size| (ratio(size), size)).collect();
        ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
        let best = ranked.into_iter().map(|(_, size)| size).find(|&size| band.can_pass(size)).unwrap_or(sizes[*needed]);
        if self.is_new(best) && (*has_plates || band.punched(best).is_none()) {
            self.visit(best)
        } else {
            self.has_given_up = true;
            Outcome::Fails(best)
        }
    }
}
