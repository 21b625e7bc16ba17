//! A designed building, in working units.

mod balance;
mod building_check;
mod capacity;
mod changes;
mod chart;
mod check;
mod description;
mod designed_lift;
mod details;
mod diagram;
mod foundations;
mod hand;
mod lateral;
mod lift;
mod names;
mod options;
mod totals;
mod walls;
mod wording;

pub use balance::Unbalanced;
pub use building_check::*;
pub use capacity::*;
pub use changes::{ChangeKind, Changes, LiftChange, Revised};
pub use chart::*;
pub use check::*;
pub use description::*;
pub use designed_lift::{DesignedLift, LiftCheck};
pub use details::*;
pub use diagram::*;
pub use foundations::{Footing, Foundations, Standing};
pub use lateral::*;
pub use lift::*;
pub use names::Names;
pub use totals::*;
pub use walls::*;

use std::collections::HashSet;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::analysis::lateral::Lateral;
use crate::analysis::{Analysis, LiftLoads, LostLoads, Solved};
use crate::model::{Building, Cage, Key, Lift, MemberForces, Message, Stack, TieForm};

use crate::units::Mass;
use crate::working::Calculation;
use crate::working::hand::HandComparison;

/// How many of a lift's worst combinations are shown, where the lateral model gives hundreds.
const MOST_LISTED: usize = 8;

/// The design of every lift of a building.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) building: Building,
    pub(crate) analysis: Analysis,
    pub(crate) lost: LostLoads,
    /// One for each of the building's stacks.
    pub(crate) stacks: Vec<StackResult>,
    /// The whole building's, and then each story's from the top down.
    pub(crate) building_checks: Vec<BuildingCheck>,
    /// The hand values of the building and of its stories.
    pub(crate) building_hand: Vec<HandComparison>,
    /// Every stack is in exactly one.
    pub(crate) types: Vec<ColumnType>,
    /// Without grouping, then with the allowance that was asked for, if any.
    pub(crate) trade: Vec<Grouping>,
    /// Of the designs for the other objectives, where a comparison was asked for.
    pub(crate) alternatives: Vec<Totals>,
    /// Of each `--try`.
    pub(crate) options: Vec<DesignOption>,
    pub(crate) names: Names,
    /// Since the building's earlier result.
    pub(crate) changes: Option<Changes>,
    /// From reading and then from design: whatever is not a check.
    pub(crate) messages: Vec<Message>,
    pub(crate) code: CodeDescription,
    pub(crate) calculator: Arc<dyn Calculator>,
}

/// Shows how a lift's results came about. It is asked for few lifts, so nothing of it is kept for the rest.
pub trait Calculator: Debug + Send + Sync + RefUnwindSafe {
    fn calculation(&self, view: LiftView) -> Calculation;

    /// Of the building under wind and earthquake.
    fn lateral_calculation(&self, results: &Results, lateral: &Lateral) -> Calculation;

    /// The error is a sentence that says why the lift has none.
    fn diagram(&self, view: LiftView) -> Result<Diagram, &'static str>;

    /// The `most` heaviest of the cages that are lighter than the lift's own, lightest first, and how many there are.
    /// Cages outside the limits on steel ratio and bar spacing, or that no hoops could confine, are not listed.
    fn rejected(&self, view: LiftView, most: usize) -> (Vec<Rejected>, usize);
}

/// A cage lighter than the chosen one.
pub struct Rejected {
    pub cage: Cage,
    /// Mass per length, bars and ties.
    pub weight: f64,
    pub reason: String,
}

#[derive(Clone, Debug)]
pub struct StackResult {
    /// One for each of the stack's lifts, lowest first.
    pub lifts: Vec<LiftResult>,
    /// At the foot, into the foundation or the transfer girder; none without bars.
    pub dowels: Option<Dowels>,
}

/// Stacks that are built alike, and share a column of the schedule.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnType {
    /// In order; never empty.
    pub stacks: Vec<usize>,
}

/// What an allowance of extra steel buys.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grouping {
    pub allowance: f64,
    pub types: usize,
    /// The whole building's; none where some lift has no length.
    pub steel: Option<Mass>,
    /// In the terms of the objective.
    pub total: f64,
}

/// A lift's place in the building.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LiftId {
    pub stack: usize,
    pub lift: usize,
}

/// One lift with its result.
#[derive(Clone, Copy, Debug)]
pub struct LiftView<'a> {
    pub stack_index: usize,
    /// From the bottom of the stack.
    pub lift_index: usize,
    pub stack: &'a Stack,
    pub level: &'a str,
    pub lift: &'a Lift,
    pub loads: &'a LiftLoads,
    pub result: &'a LiftResult,
    pub results: &'a Results,
}

impl<'a> LiftView<'a> {
    pub fn id(self) -> LiftId {
        LiftId { stack: self.stack_index, lift: self.lift_index }
    }

    pub fn solved(self) -> &'a Solved {
        &self.results.analysis.stacks[self.stack_index].solved[self.lift_index]
    }

    /// What is typed for it, and the cases that were solved.
    pub fn forces(self) -> &'a MemberForces {
        self.solved().forces(self.lift)
    }

    /// The indices of the combinations to show, in order. The lateral model gives hundreds, of which the worst are
    /// shown, each in its worst pattern, with the greatest and the least load and any that governs a check.
    pub fn listed_combinations(self) -> Vec<usize> {
        let combinations = &self.result.combinations;
        let mut listed: Vec<usize> = (0..combinations.len()).collect();
        if self.solved().sway.is_some() {
            listed.sort_by(|&one, &other| combinations[other].ratio.total_cmp(&combinations[one].ratio));
            // A name goes on to tell the pattern of live load, the signs and the sway.
            let mut seen = HashSet::new();
            listed.retain(|&index| seen.insert(combinations.name(index).split([' ', ',']).next()));
            listed.truncate(MOST_LISTED);
            let by_load = |one: &usize, other: &usize| combinations[*one].axial.total_cmp(&combinations[*other].axial);
            listed.extend(
                (0..combinations.len()).max_by(by_load).into_iter().chain((0..combinations.len()).min_by(by_load)),
            );
            listed.extend(
                self.result.checks.iter().filter_map(Check::combination).chain([self.result.governing_combination]),
            );
            listed.sort_unstable();
            listed.dedup();
        }
        listed
    }

    /// Whether it has the size and the cage of a result that is held.
    pub fn is_as_issued(self) -> bool {
        self.lift.issued().is_some_and(|held| held.is_kept_by(&self.result.section, self.result.cage.as_ref()))
    }

    pub fn calculation(self) -> Calculation {
        self.results.calculator.calculation(self)
    }

    /// `18x18 tied, 6-#8, ties #3 @ 16`.
    pub fn description(self) -> String {
        let terms = self.results.code.terms;
        let mut parts = vec![format!("{} {}", self.result.section.label(), self.lift.kind.name())];
        parts.extend(self.lift.core.map(|core| core.label()));
        if let Some(Cage { bars, ties }) = &self.result.cage {
            let bundles = if bars.bundle > 1 { format!(" in bundles of {}", bars.bundle) } else { String::new() };
            let form = if ties.form == TieForm::Spiral { "spiral" } else { "ties" };
            parts.extend([bars.label() + &bundles, format!("{} {}", terms.say(form), ties.label())]);
        }
        parts.extend(self.lift.is_existing.then(|| "existing".to_owned()));
        parts.join(", ")
    }

    /// The lift that limits `spare_PD_stack`, or that no change of load would cure.
    pub fn limiting_lift(self) -> Option<Self> {
        self.result.limiting_lift.map(|limiting| self.results.view(limiting.stack, limiting.lift))
    }

    /// The lift this many stories up the stack, or down.
    pub fn neighbour(self, offset: isize) -> Option<Self> {
        let index = self.lift_index.checked_add_signed(offset).filter(|index| *index < self.stack.lifts.len());
        index.map(|index| self.results.view(self.stack_index, index))
    }
}

impl Results {
    /// Whether every lift, every story and the building pass, every hand value agrees, and the loads balance.
    pub fn passed(&self) -> bool {
        self.views().all(|view| view.result.passes() && view.result.hand.iter().all(|hand| hand.agrees))
            && self.building_passes()
            && self.check_balance().is_ok()
    }

    /// Whether the checks and the hand values that are no one lift's pass.
    pub(crate) fn building_passes(&self) -> bool {
        self.building_checks_with(CheckStatus::Fail).next().is_none()
            && self.building_hand.iter().all(|hand| hand.agrees)
    }

    pub(crate) fn building_checks_with(&self, status: CheckStatus) -> impl Iterator<Item = &BuildingCheck> {
        self.building_checks.iter().filter(move |it| it.check.status == status)
    }

    /// For a check whose failure leaves the lifts with the wrong forces: each lift of its scope fails with it.
    pub(crate) fn fail_lifts_under(&mut self, BuildingCheck { scope, check }: &BuildingCheck) {
        if check.status == CheckStatus::Fail {
            let of_lift = Check::new(
                (CheckId::Covered, None),
                CheckStatus::Fail,
                None,
                None,
                check.reason.as_deref().map(str::to_owned),
            );
            let stacks = self.building.stacks.iter().zip(&mut self.stacks);
            let lifts = stacks.flat_map(|(stack, result)| stack.lifts.iter().zip(&mut result.lifts));
            for (_, result) in lifts.filter(|(lift, _)| [Scope::Building, Scope::Story(lift.level)].contains(scope)) {
                // No size or cage would mend it.
                (result.remedy, result.smallest_size) = (None, None);
                result.governing_check = Some(result.checks.len());
                result.checks.push(of_lift.clone());
            }
        }
    }

    pub(crate) fn view(&self, stack_index: usize, lift_index: usize) -> LiftView<'_> {
        let stack = &self.building.stacks[stack_index];
        let lift = &stack.lifts[lift_index];
        let level = &self.building.levels[lift.level].name;
        let (loads, result) =
            (&self.analysis.stacks[stack_index].loads[lift_index], &self.stacks[stack_index].lifts[lift_index]);
        LiftView { stack_index, lift_index, stack, level, lift, loads, result, results: self }
    }

    pub(crate) fn totals(&self) -> Totals {
        let mut totals = Totals { goal: self.building.settings.goal(), types: self.types.len(), ..Totals::default() };
        for view in self.views() {
            let (result, count) = (view.result, f64::from(view.lift.count));
            totals.failures += usize::from(!result.passes());
            let Some(quantities) = &result.quantities else {
                totals.left_out += usize::from(!view.lift.is_existing);
                continue;
            };
            totals.steel += count * quantities.steel();
            totals.concrete += count * quantities.concrete;
            totals.formwork += count * quantities.formwork;
            totals.cost += count * result.values.get(Key::Cost).unwrap_or(0.0);
            totals.carbon += count * result.values.get(Key::Carbon).unwrap_or(0.0);
        }
        totals
    }

    /// Mark by mark, each from the top down: the order of every output.
    pub(crate) fn views(&self) -> impl Iterator<Item = LiftView<'_>> {
        let stacks = self.stacks.iter().enumerate();
        stacks.flat_map(move |(stack, result)| (0..result.lifts.len()).rev().map(move |lift| self.view(stack, lift)))
    }
}
