//! What would work in place of a lift that fails.

use super::attempt::CageTester;
use super::designer::Designer;
use super::lift::LiftSearch;
use super::target::{can_pass, meets_target};
use crate::analysis::{CombinationCache, LiftLoads, LoadedStack, StackLift, least_steel_inertia};
use crate::code::{Column, DesignCode, Screen};
use crate::model::{Axis, CageSpec, ColumnKind, Lift, LoadKind, Section};
use crate::units::{Length, Quantity, round_down};

/// A sentence, and the smallest size, no smaller than the lift's own, in which some cage passes.
pub fn remedy<C: DesignCode>(
    designer: &Designer<C>,
    lifts: &[Lift],
    loaded: &LoadedStack,
    index: usize,
    failed: &Column,
) -> (String, Option<Section>) {
    // The framing looks one lift up and one down.
    let window = index.saturating_sub(1)..lifts.len().min(index + 2);
    let mut trial = Alternative {
        designer,
        failed,
        lifts: lifts[window.clone()].to_vec(),
        sections: loaded.sections[window.clone()].to_vec(),
        index: index - window.start,
        loads: &loaded.loads[index],
        cache: CombinationCache::default(),
    };
    let (tester, given, own) = (&mut CageTester::<C>::default(), &*lifts[index].cage, failed.section);
    let free_ties = CageSpec { tie_bar: None, tie_spacing: None, end_spacing: None, ..given.clone() };
    let bars = if failed.lift.kind == ColumnKind::Filled { given.bars.clone() } else { Vec::new() };
    let free_cage = CageSpec {
        cover: given.cover,
        edge: given.edge,
        bundle: 1,
        bars,
        choices: given.choices.clone(),
        min_steel: given.min_steel,
        ..CageSpec::default()
    };
    for spec in [free_ties, free_cage] {
        let is_new = spec != *trial.lifts[trial.index].cage;
        trial.lifts[trial.index].cage = spec.into();
        if let Some(cage) = is_new.then(|| trial.lightest_cage(own, tester)).flatten() {
            return (format!("This size works with {cage}."), Some(own));
        }
    }

    let step = failed.lift.preferences.size_step;
    let grown = |dimension: Length, steps: u32| {
        if steps == 0 { dimension } else { round_down(dimension, step) + step * f64::from(steps) }
    };
    let section =
        |(along_b, along_h): (u32, u32)| Section { b: grown(own.b, along_b), h: grown(own.h, along_h), ..own };
    let unlimited = (3.0 * own.largest_dimension()).max(failed.units().pick(120.0, 3000.0));
    let largest = failed.lift.max_size(failed.units()).map_or(unlimited, |most| most.max(own.largest_dimension()));
    let sizes = || (1..).map(|steps| (steps, steps)).take_while(|&steps| section(steps).largest_dimension() <= largest);
    let Some(mut steps) = trial.first_that(sizes(), section, |column| can_pass(designer, column, tester)) else {
        let largest = failed.units().print(Quantity::Length, largest);
        let is_swaying = Axis::BOTH
            .into_iter()
            .any(|axis| failed.actions.sway_magnifier[axis].or(failed.actions.story_stability[axis]).is_some());
        let is_unsteady = is_swaying && C::check_stability(failed, &failed.actions, &mut Screen).is_err();
        let advice =
            if is_unsteady { " Its story sways too much: give it stiffer beams, a fixed base, or walls." } else { "" };
        return (format!("No size up to {largest} works within its preferences.{advice}"), None);
    };
    let first = steps.0;
    // A rectangle may need to grow one way only.
    while own.b != own.h && steps != (0, 0) {
        let smaller = [steps.0.checked_sub(1).map(|b| (b, steps.1)), steps.1.checked_sub(1).map(|h| (steps.0, h))];
        let Some(next) = smaller
            .into_iter()
            .flatten()
            .find(|&steps| trial.with(section(steps), |column| can_pass(designer, column, tester)))
        else {
            break;
        };
        steps = next;
    }
    let smallest = section(steps);
    let cage = trial.lightest_cage(smallest, tester).map_or_else(String::new, |cage| format!(", with {cage}"));
    let mut sentence = format!("The smallest size that works is {}{cage}.", smallest.label());
    let larger = std::iter::once(steps).chain(sizes().skip(first as usize - 1));
    let at_target = trial.first_that(larger, section, |column| meets_target(designer, column, tester));
    if let Some(at_target) = at_target.map(section).filter(|size| *size != smallest) {
        sentence += &format!(" At the target rho it is {}.", at_target.label());
    }
    (sentence, Some(smallest))
}

/// The failed lift, with a cage or a size of our own.
struct Alternative<'a, C> {
    designer: &'a Designer<'a, C>,
    failed: &'a Column<'a>,
    lifts: Vec<Lift>,
    sections: Vec<Section>,
    index: usize,
    loads: &'a LiftLoads,
    cache: CombinationCache,
}

impl<C: DesignCode> Alternative<'_, C> {
    fn with<T>(&mut self, section: Section, ask: impl FnOnce(&Column) -> T) -> T {
        let (failed, mut loads) = (self.failed, self.loads.clone());
        if loads.total[LoadKind::Dead] == loads.reduced[LoadKind::Dead] {
            loads.total[LoadKind::Dead] += loads.dead.own_weight * (section.area() / failed.section.area() - 1.0);
        }
        self.sections[self.index] = section;
        let lift = StackLift { lifts: &self.lifts, sections: &self.sections, index: self.index, loads: &loads };
        let mut column = self.designer.column(lift, &mut self.cache);
        // A larger column stiffens its story too.
        for axis in Axis::BOTH.into_iter().filter(|&axis| failed.lift.restraint[axis].sum_pc.is_none()) {
            let critical = |column: &Column| {
                let steel = least_steel_inertia(column.member())[axis];
                C::sway_critical_load(column.member(), axis, column.framing[axis].k_sway, steel).unwrap_or(0.0)
            };
            let gain = f64::from(failed.lift.count) * (critical(&column) - critical(failed));
            column.framing[axis].sum_pc = column.framing[axis].sum_pc.map(|sum| sum + gain);
        }
        if column.framing.x.sum_pc.or(column.framing.y.sum_pc).is_some() {
            column.refresh();
        }
        ask(&column)
    }

    /// Of sizes that grow.
    fn first_that<Size: Copy>(
        &mut self,
        sizes: impl Iterator<Item = Size>,
        section: impl Fn(Size) -> Section,
        mut will_do: impl FnMut(&Column) -> bool,
    ) -> Option<Size> {
        for size in sizes {
            if self.with(section(size), |column| (!C::is_too_large(column)).then(|| will_do(column)))? {
                return Some(size);
            }
        }
        None
    }

    /// As words.
    fn lightest_cage(&mut self, section: Section, tester: &mut CageTester<C>) -> Option<String> {
        let designer = self.designer;
        self.with(section, |column| {
            let search = column.lift.has_cage().then(|| LiftSearch::new(column, designer.catalogue(column), tester))?;
            let choice = search.lightest?;
            let cage = tester.build(column, &search.catalogue.entries[choice.entry], choice.ties);
            Some(format!(
                "{} and {} {}",
                cage.bars.label(),
                if column.is_spiral() { "a spiral" } else { "ties" },
                cage.ties.label()
            ))
        })
    }
}
