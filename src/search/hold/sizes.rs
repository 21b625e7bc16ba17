//! The sizes of a held building. A lift keeps its size until no cage passes in it, or the lift above outgrows it.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::analysis::{Analysis, Structure};
use crate::code::DesignCode;
use crate::model::{Building, CheckStatus, Goal, Lift, Section, SizeSpec};
use crate::results::{CheckId, LiftId};
use crate::search::band::{SizeCause, chosen_dimension, section_of};
use crate::search::catalogue::Catalogues;
use crate::search::memory::Recall;
use crate::search::objective::Objective;
use crate::search::report::DesignedBuilding;
use crate::search::size::StackSizes;
use crate::search::sizing::settle_sizes;
use crate::units::{at_most, round_up};

/// How often the whole building may be designed. Lifts that fail even then are reported as failing.
const MOST_ROUNDS: usize = 24;
/// How often one lift may grow and still fail, before it goes back to how it was.
const MOST_TRIES: u32 = 5;

/// What a lift needs for itself, whatever stands on it.
#[derive(Clone, Copy)]
struct Need {
    section: Section,
    cause: SizeCause,
    tries: u32,
    has_given_up: bool,
}

/// By stack and lift.
type Needs = Vec<Vec<Need>>;

/// `afresh` designs a building that is not held. `cages` completes the design at one set of sizes.
pub fn hold_sizes<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    recall: Recall,
    afresh: impl FnOnce(&Building) -> DesignedBuilding,
    mut cages: impl FnMut(Analysis, &[StackSizes]) -> DesignedBuilding,
) -> DesignedBuilding {
    let mut structure = Structure::new::<C>(building, &catalogues.floors);
    let mut start = first_needs::<C>(building, catalogues, &still_failing(building, afresh), &mut structure);
    let (mut needs, mut rounds) = (start.clone(), 1..MOST_ROUNDS);
    loop {
        let sizes: Vec<StackSizes> =
            building.stacks.iter().zip(&needs).map(|(stack, needs)| tapered(&stack.lifts, needs)).collect();
        let issued_steel = |stack: usize, lift: usize| {
            let held = building.stacks[stack].lifts[lift].issued()?;
            Some(held.cage.as_ref()?.steel_inertia).filter(|_| held.section == sizes[stack].sections[lift])
        };
        let solved = recall.structure::<C>(building, &structure, &sizes);
        let designed = cages(Analysis::on::<C>(building, &sizes, solved, issued_steel), &sizes);
        let may_be_mended = |id: &LiftId| {
            let need = &needs[id.stack][id.lift];
            !id.result(&designed).passes() && !need.has_given_up && open_size(id.of(building), &need.section).is_some()
        };
        let failing: Vec<LiftId> = LiftId::all(building).filter(may_be_mended).collect();
        if failing.is_empty() || rounds.next().is_none() {
            return designed;
        }
        structure = designed.analysis.structure.clone();
        let hopeless = grow::<C>(building, catalogues, &designed, &failing, &mut needs);
        for &id in &hopeless {
            let need = &mut start[id.stack][id.lift];
            need.section = id.of(building).held.as_ref().and_then(|held| held.size).unwrap_or(need.section);
            need.has_given_up = true;
        }
        let is_as_now = |id: &LiftId| start[id.stack][id.lift].section == id.result(&designed).section;
        if hopeless.len() == failing.len() && hopeless.iter().all(is_as_now) {
            return designed;
        }
        // The others may have grown only for their sake.
        if !hopeless.iter().all(is_as_now) {
            needs = start.clone();
        }
        hopeless.iter().for_each(|id| needs[id.stack][id.lift] = start[id.stack][id.lift]);
    }
}

/// The lifts that failed before, and that a fresh design would fail too. They are left as they were.
fn still_failing(building: &Building, afresh: impl FnOnce(&Building) -> DesignedBuilding) -> BTreeSet<LiftId> {
    let has_failed = |id: &LiftId| id.of(building).held.as_ref().is_some_and(|held| !held.was_issued);
    let mut failed: BTreeSet<LiftId> = LiftId::all(building).filter(has_failed).collect();
    if !failed.is_empty() {
        let mut free = Building { is_held: false, ..building.clone() };
        free.stacks.iter_mut().flat_map(|stack| &mut stack.lifts).for_each(|lift| lift.held = None);
        let designed = afresh(&free);
        failed.retain(|id| !id.result(&designed).passes());
    }
    failed
}

fn given(section: Section) -> SizeSpec {
    SizeSpec { shape: section.shape, b: Some(section.b), h: Some(section.h) }
}

/// What of `section` may grow. An oblong that is no longer typed keeps its longer side.
fn open_size(lift: &Lift, section: &Section) -> Option<SizeSpec> {
    let typed = lift.size;
    if lift.is_existing || typed.given().is_some() || typed.shape != section.shape && !section.shape.has_one_dimension()
    {
        return None;
    }
    let longer = |own: f64, other: f64| (typed.b.or(typed.h).is_none() && own > other).then_some(own);
    let (b, h) = (typed.b.or(longer(section.b, section.h)), typed.h.or(longer(section.h, section.b)));
    Some(SizeSpec { shape: section.shape, b, h })
}

/// The issued sizes. A new lift is sized as usual, but no larger than the issued one that it stands on.
fn first_needs<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    hopeless: &BTreeSet<LiftId>,
    structure: &mut Structure,
) -> Needs {
    let mut trial = building.clone();
    for id in hopeless {
        let lift = &mut trial.stacks[id.stack].lifts[id.lift];
        lift.size = lift.held.as_ref().and_then(|held| held.size).map_or(lift.size, given);
    }
    for stack in &mut trial.stacks {
        let mut below: Option<Section> = None;
        for lift in &mut stack.lifts {
            if let Some(section) = lift.issued().and_then(|held| held.size) {
                (lift.size, below) = (given(section), Some(section));
            } else if lift.size.given().is_some() {
                below = None;
            } else if let Some(widest) = below.map(|below| chosen_dimension(&lift.size, &below)) {
                let preferences = Arc::make_mut(&mut lift.preferences);
                preferences.max_size = Some(preferences.max_size.map_or(widest, |typed| typed.min(widest)));
            }
        }
    }
    let has_new = trial.lifts().any(|lift| lift.size.given().is_none());
    let chosen = has_new.then(|| settle_sizes::<C>(&trial, catalogues, structure));
    let need = |id: LiftId| {
        let is_held = id.of(building).issued().is_some_and(|held| held.size.is_some());
        let (section, cause) = match id.of(&trial).size.given() {
            Some(section) => (section, if is_held { SizeCause::Issued } else { SizeCause::Given }),
            None => {
                let sizes = &chosen.as_ref()?[id.stack];
                (sizes.sections[id.lift], sizes.causes[id.lift])
            }
        };
        Some(Need { section, cause, tries: 0, has_given_up: hopeless.contains(&id) })
    };
    let of_stack =
        |stack: usize| (0..trial.stacks[stack].lifts.len()).filter_map(|lift| need(LiftId { stack, lift })).collect();
    (0..trial.stacks.len()).map(of_stack).collect()
}

/// No lift is left smaller than one above it that has changed.
fn tapered(lifts: &[Lift], needs: &[Need]) -> StackSizes {
    let (mut sections, mut causes): (Vec<Section>, Vec<SizeCause>) =
        needs.iter().map(|need| (need.section, need.cause)).unzip();
    for at in (0..lifts.len() - 1).rev() {
        let (lift, above) = (&lifts[at], sections[at + 1]);
        let is_as_before = lift.held.is_some() && lifts[at + 1].held.as_ref().is_some_and(|held| held.section == above);
        let Some(open) = open_size(lift, &sections[at]).filter(|_| !is_as_before) else { continue };
        let wanted = round_up(chosen_dimension(&open, &above), lift.preferences.size_step);
        let is_allowed = lift.preferences.max_size.is_none_or(|most| at_most(wanted, most));
        if is_allowed && !at_most(chosen_dimension(&open, &above), chosen_dimension(&open, &sections[at])) {
            (sections[at], causes[at]) = (section_of(&open, wanted), SizeCause::Above);
        }
    }
    StackSizes::new(sections, causes)
}

/// Raises the needs of the `failing` lifts, and returns those that no size will mend.
fn grow<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    designed: &DesignedBuilding,
    failing: &[LiftId],
    needs: &mut Needs,
) -> Vec<LiftId> {
    let is_spent = |id: &LiftId| {
        let mut checks = id.result(designed).checks.iter();
        needs[id.stack][id.lift].tries >= MOST_TRIES
            || checks.any(|check| check.id == CheckId::Covered && check.status == CheckStatus::Fail)
    };
    let (mut hopeless, open): (Vec<LiftId>, Vec<LiftId>) = failing.iter().copied().partition(is_spent);
    if open.is_empty() {
        return hopeless;
    }
    let proposed = least_sizes::<C>(building, catalogues, designed, &open);
    let proposal = |id: LiftId| (proposed[id.stack].sections[id.lift], proposed[id.stack].causes[id.lift]);
    let is_stalled = open.iter().all(|&id| proposal(id).0 == id.result(designed).section);
    for id in open {
        let (lift, present, (section, cause)) = (id.of(building), id.result(designed).section, proposal(id));
        let need = &mut needs[id.stack][id.lift];
        let outgrown = match cause {
            SizeCause::Punching { .. } => cause,
            _ if lift.issued().is_some() => SizeCause::Outgrown,
            _ => cause,
        };
        if cause.is_last_resort() && (cause != SizeCause::Fallback || section == present) {
            hopeless.push(id);
        } else if section != present {
            *need = Need { section, cause: outgrown, tries: need.tries + 1, ..*need };
        } else if let Some(open) = open_size(lift, &present).filter(|_| is_stalled) {
            // The search for sizes guesses at some things, such as the lift's share of a joint's strength.
            let next = chosen_dimension(&open, &present) + lift.preferences.size_step;
            match lift.preferences.max_size.is_none_or(|most| at_most(next, most)) {
                true => {
                    *need = Need { section: section_of(&open, next), cause: outgrown, tries: need.tries + 1, ..*need }
                }
                false => hopeless.push(id),
            }
        }
    }
    hopeless
}

/// For the `open` lifts, the least sizes from their present ones up in which a cage passes. Those below them may grow
/// too, or nothing larger could stand on them.
fn least_sizes<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    designed: &DesignedBuilding,
    open: &[LiftId],
) -> Vec<StackSizes> {
    /// As a target, it lets any cage serve. By cost or carbon, no more than half of it is ever chosen.
    const ANY_RHO: f64 = 0.08;
    let is_priced = building.settings.goal() != Goal::Steel;
    let mut highest = vec![None; building.stacks.len()];
    open.iter().for_each(|id| highest[id.stack] = highest[id.stack].max(Some(id.lift)));
    let mut trial = building.clone();
    trial.settings.objective = Some(Goal::Steel);
    for id in LiftId::all(building) {
        let (lift, present) = (&mut trial.stacks[id.stack].lifts[id.lift], id.result(designed).section);
        let Some(size) = open_size(lift, &present).filter(|_| Some(id.lift) <= highest[id.stack]) else {
            lift.size = given(present);
            continue;
        };
        let has_own_target = lift.issued().is_none() && !is_priced;
        let preferences = Arc::make_mut(&mut lift.preferences);
        preferences.rho_max = preferences.rho_max.or(is_priced.then_some(ANY_RHO / 2.0));
        preferences.rho = if has_own_target { preferences.rho } else { preferences.rho_max.unwrap_or(ANY_RHO) };
        (preferences.min_size, preferences.size_every) = (chosen_dimension(&size, &present), 1);
        lift.size = size;
    }
    let mut by_steel = Catalogues::new(Objective::new(&trial.settings, Goal::Steel));
    by_steel.floors = catalogues.floors.clone();
    settle_sizes::<C>(&trial, &by_steel, &mut designed.analysis.structure.clone())
}
