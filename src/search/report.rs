//! The full account of a stack whose sizes and cages are settled.

use rayon::prelude::*;

use super::band::SizeCause;
use super::catalogue::Catalogues;
use super::designer::Designer;
use super::notes::{explain_choice, why_this_size};
use super::objective::Objective;
use super::stack::LiftPlan;
use crate::analysis::{Analysis, GIRDER_REMEDY, LoadedStack, Structure, girder_doubts, one_joint_estimate};
use crate::code::{
    Below, Column, DesignCode, Draft, Findings, LiftDesign, Sink, add_callouts, check_lateral, draft,
    judge_as_existing, raise_bar_details,
};
use crate::mechanics::Arrangement;
use crate::model::{Building, CheckStatus, Goal, Key, LoadKind, PerAxis, Section, Stack};
use crate::results::{BuildingCheck, Check, CheckId, LiftResult, Scope, StackResult};
use crate::units::clearly_exceeds;

/// A column under a transfer warns above this ratio, since its girder was taken as uncracked.
const LITTLE_TO_SPARE: f64 = 0.8;

/// A stack with everything chosen and checked.
#[derive(Clone)]
pub struct Designed {
    pub causes: Vec<SizeCause>,
    pub plans: Vec<LiftPlan>,
    pub result: StackResult,
}

impl Designed {
    pub fn sections(&self) -> Vec<Section> {
        self.result.lifts.iter().map(|lift| lift.section).collect()
    }
}

/// `columns` are those of the stack at `index`, with these loads.
pub fn report_stack<C: DesignCode>(
    designer: &Designer<C>,
    index: usize,
    loaded: &LoadedStack,
    columns: &[Column],
    causes: Vec<SizeCause>,
    plans: Vec<LiftPlan>,
) -> Designed {
    let (building, stack) = (designer.building, &designer.building.stacks[index]);
    let mut drafts: Vec<Draft> = Vec::with_capacity(columns.len());
    for (index, (column, plan)) in columns.iter().zip(&plans).enumerate() {
        let below = index
            .checked_sub(1)
            .map(|at| Below::new(&columns[at], plans[at].cage.as_ref(), drafts[at].is_pulled_at_top));
        let (loads, cage) = (&loaded.loads[index], plan.cage.as_ref());
        let afresh = || LiftDesign::with(column, loads, cage, below, plan.least.is_tension_lap, draft::<C>);
        let mut drafted = designer
            .memory_of(index, column)
            .map_or_else(afresh, |memory| memory.draft(cage, below, plan.least.is_tension_lap, afresh));
        if let Some(lower) = drafts.last() {
            drafted.combinations.share_names_with(&lower.combinations);
        }
        raise_bar_details::<C>(column, &plan.least, &mut drafted);
        drafts.push(drafted);
    }
    for (lift, draft) in drafts.iter_mut().enumerate() {
        let doubts = girder_doubts(building, index, lift, &loaded.loads);
        draft.notes.extend(doubts.assumed_axis.map(|axis| {
            format!(
                "With no x and y, the transfer girder is taken to run along {}, since only M{} is given for it.",
                axis.other().name(),
                axis.name()
            )
        }));
        for lack in doubts.lacking {
            // Findings never stop a check.
            let _ = draft.findings.remark(CheckId::GirderMoment, CheckStatus::NotChecked, || {
                format!(
                    "The moment from the girder that carries the transfer was not checked: {GIRDER_REMEDY} {}.",
                    lack.fields
                )
            });
        }
    }
    let dowels = drafts[0].dowels.clone();
    let from_above: Vec<_> = drafts.iter().skip(1).map(|draft| (draft.splice, draft.moment_strength)).collect();
    let finish = |(index, mut draft): (usize, Draft)| {
        let (column, plan) = (&columns[index], &plans[index]);
        let (head, strength_above) = from_above.get(index).copied().unwrap_or_default();
        let joint_strength = PerAxis::from_fn(|axis| draft.moment_strength[axis] + strength_above[axis]);
        let cages = [index, index + 1].map(|lift| plans.get(lift)?.cage.as_ref());
        // Findings never stop a check.
        let _ = C::check_joint(column, columns.get(index + 1), cages, joint_strength, &mut draft);
        add_callouts(column, &plan.least, &mut draft);
        let has_typed_share = loaded.loads[index].transferred[LoadKind::Dead] > 0.0;
        let is_under_girder =
            loaded.solved[index].plate.as_ref().is_some_and(|plate| plate.is_under_transfer || has_typed_share);
        if is_under_girder && draft.findings.values.get(Key::RatioPmm).is_some_and(|ratio| ratio > LITTLE_TO_SPARE) {
            let _ = draft.findings.remark(CheckId::GirderMoment, CheckStatus::Warn, || {
                "Its moment from the transfer is that of an uncracked girder, and it has little to spare. A girder that cracks \
                 bends it more: leave it a margin, or type the moments from a model with the girder cracked."
                    .to_owned()
            });
        }
        if column.lift.is_existing {
            judge_as_existing(&mut draft);
        }

        let ends = draft.ends(head.as_ref());
        let quantities = C::quantities(column.member(), plan.cage.as_ref(), &ends).filter(|_| !column.lift.is_existing);
        if let Some(quantities) = quantities.as_ref().filter(|_| plan.cage.is_some()) {
            draft.findings.value(Key::SteelWeight, quantities.steel());
        }
        let level_of = |lift: usize| building.levels[stack.lifts[lift].level].name.clone();
        explain_choice(column, causes[index], index, level_of, plan, draft.why_this_steel, &mut draft.notes);
        let mut result = LiftResult {
            section: column.section,
            cage: plan.cage.clone(),
            values: draft.findings.values,
            combinations: draft.combinations,
            governing_combination: draft.governing_combination,
            governing_check: governing_check(&draft.findings.checks),
            checks: draft.findings.checks,
            splice: draft.splice,
            needed_lap: draft.needed_lap,
            details: draft.details,
            floor_moments: column.floors.as_ref().map(|floors| Box::new(floors.bendings[0].fully_loaded())),
            estimated_moments: one_joint_estimate::<C>(
                building,
                column.member(),
                columns.get(index + 1).map(Column::member),
            )
            .map(|joint| Box::new(joint.top().map(|moment| moment.by_kind(None)))),
            quantities,
            notes: draft.notes,
            callouts: draft.callouts,
            beams: draft.beams,
            why_this_size: why_this_size::<C>(column, causes[index], index, level_of, plan),
            remedy: None,
            smallest_size: None,
            spare_limit: None,
            limiting_lift: None,
            hand: Vec::new(),
        };
        let is_measured = result.quantities.is_some();
        for (key, goal) in [(Key::Cost, Goal::Cost), (Key::Carbon, Goal::Carbon)].into_iter().filter(|_| is_measured) {
            result.values.set(key, Objective::new(column.settings, goal).of_lift(column.lift, &result));
        }
        result.checks.shrink_to_fit();
        result
    };
    let result = StackResult { lifts: drafts.into_iter().enumerate().map(finish).collect(), dowels };
    Designed { causes, plans, result }
}

/// With these sizes and cages.
pub fn analyse_again<C: DesignCode>(building: &Building, earlier: &Structure, designed: &[Designed]) -> Analysis {
    let sizes: Vec<Vec<Section>> = designed.iter().map(Designed::sections).collect();
    Analysis::solve::<C>(building, &sizes, earlier, |stack, lift| {
        let cage = designed[stack].plans[lift].cage.as_ref()?;
        Some(Arrangement::of(&sizes[stack][lift], &cage.bars).inertia())
    })
}

/// Analyses the building with these sizes and cages, and checks them again.
pub fn check_again<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    earlier: &Structure,
    designed: &[Designed],
) -> DesignedBuilding {
    let analysis = analyse_again::<C>(building, earlier, designed);
    let designer = Designer::<C>::new(building, &analysis.stories, catalogues);
    let check = |(index, (loaded, old)): (usize, (&LoadedStack, &Designed))| {
        report_stack(&designer, index, loaded, &designer.columns(index, loaded), old.causes.clone(), old.plans.clone())
    };
    DesignedBuilding { stacks: analysis.stacks.par_iter().zip(designed).enumerate().map(check).collect(), analysis }
}

pub fn report_building<C: DesignCode>(building: &Building, analysis: &Analysis) -> Vec<BuildingCheck> {
    let scopes = [Scope::Building].into_iter().chain((0..building.levels.len()).rev().map(Scope::Story));
    let checks_of = |scope| {
        let mut findings = Findings::new(building.settings.code.units);
        // Findings never stop a check.
        let _ = check_lateral(building, analysis, scope, &mut findings);
        let _ = C::check_building(building, analysis, scope, &mut findings);
        findings.checks.into_iter().map(move |check| BuildingCheck { scope, check })
    };
    scopes.flat_map(checks_of).collect()
}

/// Every stack, and the analysis that it was checked under.
pub struct DesignedBuilding {
    pub stacks: Vec<Designed>,
    pub analysis: Analysis,
}

impl DesignedBuilding {
    /// Whether every lift that passed `before` still does.
    pub fn is_no_worse_than(&self, before: &Self) -> bool {
        let mut lifts = before
            .stacks
            .iter()
            .zip(&self.stacks)
            .flat_map(|(old, new)| old.result.lifts.iter().zip(&new.result.lifts));
        lifts.all(|(old, new)| new.passes() || !old.passes())
    }
}

pub fn building_cost(building: &Building, designed: &[Designed], objective: Objective) -> f64 {
    let stacks =
        building.stacks.par_iter().zip(designed).map(|(stack, designed)| stack_cost(stack, designed, objective));
    // Added in order, so that the sum does not depend on the threads.
    stacks.collect::<Vec<_>>().into_iter().sum()
}

pub fn stack_cost(stack: &Stack, designed: &Designed, objective: Objective) -> f64 {
    stack
        .lifts
        .iter()
        .zip(&designed.result.lifts)
        .map(|(lift, result)| f64::from(lift.count) * objective.of_lift(lift, result))
        .sum()
}

/// The worst failure, one of strength before one of detailing; or else the check of strength with the highest ratio.
/// The first of equals.
fn governing_check(checks: &[Check]) -> Option<usize> {
    let rank = |at: usize| {
        let (check, fails) = (&checks[at], checks[at].status == CheckStatus::Fail);
        (fails, fails && check.id.is_structural(), check.ratio().unwrap_or(f64::INFINITY))
    };
    let competes =
        |check: &Check| check.status == CheckStatus::Fail || check.id.info().is_strength && check.ratio().is_some();
    let is_worse = |at: usize, worst: usize| {
        let are_twins = (checks[at].id, checks[at].status) == (checks[worst].id, checks[worst].status);
        if are_twins { clearly_exceeds(rank(at).2, rank(worst).2) } else { rank(at) > rank(worst) }
    };
    (0..checks.len())
        .filter(|&at| competes(&checks[at]))
        .reduce(|worst, at| if is_worse(at, worst) { at } else { worst })
}
