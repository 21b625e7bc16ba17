//! The design of a whole building: sizes, then cages, then types.

use std::marker::PhantomData;
use std::sync::Arc;

use rayon::prelude::*;

use super::attempt::CageTester;
use super::bar_sizes::choose_bar_sizes;
use super::capacity::rate_capacity;
use super::catalogue::Catalogues;
use super::cover::choose_covers;
use super::designer::Designer;
use super::end_spans::try_end_spans;
use super::grouping::group;
use super::hold::{hold_cages, hold_sizes};
use super::inspect::Inspector;
use super::memory::{Recall, SolvedFloors};
use super::notes::warn_of_size;
use super::objective::Objective;
use super::practice::practice_note;
use super::remedy::find_remedies;
use super::report::{Designed, DesignedBuilding, building_cost, check_again, report_building, report_stack};
use super::size::StackSizes;
use super::sizing::size_and_solve;
use super::stack::choose_cages;
use super::strengths::{choose_strengths, most_trials};
use super::trial_memory::TrialMemory;
use crate::analysis::{Analysis, LoadedStack, LostLoads, Solved, Structure};
use crate::code::{DesignCode, add_horizontal_forces, mark_lost_loads, mark_transfers, warnings};
use crate::model::{Axis, BarSizes, Building, EiMethod, Goal, Lift};
use crate::progress::shared_among;
use crate::results::{BuildingCheck, LiftView, Names, Results, Totals};

/// How to design a building.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DesignOptions {
    /// The most that may be spent on making stacks alike, as a ratio of the steel, cost or carbon that is made least.
    /// It takes the place of the field `group`.
    pub group: Option<f64>,
    /// Whether to design for each other objective too, and set the totals side by side.
    pub compare: bool,
    /// Keep a clone, to watch its count or to pass it to the next design.
    pub floors: SolvedFloors,
}

/// Whether failing lifts are to have remedies. A design that only lends its totals needs none.
enum Advice {
    Wanted,
    Unwanted,
}

/// What a design need not work out again.
#[derive(Clone, Copy, Default)]
struct Known<'a> {
    /// From before an edit.
    earlier: Recall<'a>,
    in_trials: Option<&'a TrialMemory<'a>>,
}

/// `progress` is told how many more lifts are done.
pub fn design<C: DesignCode>(
    building: Building,
    options: &DesignOptions,
    progress: &(dyn Fn(usize) + Sync),
) -> Results {
    options.floors.floors.begin_design();
    let progress = &shared_among(if options.compare { Goal::ALL.len() } else { 1 }, progress);
    let other = |goal: Goal| {
        let mut building = building.clone();
        building.settings.objective = Some(goal);
        design_for_goal::<C>(building, options, Advice::Unwanted, progress).totals()
    };
    let others: Vec<Totals> =
        Goal::ALL.into_iter().filter(|&goal| options.compare && goal != building.settings.goal()).map(other).collect();
    let mut results = design_for_goal::<C>(building, options, Advice::Wanted, progress);
    results.alternatives = others;
    results
}

fn design_lifts<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    known: Known,
    progress: &(dyn Fn(usize) + Sync),
) -> DesignedBuilding {
    if building.is_held {
        let afresh = |free: &Building| design_lifts::<C>(free, catalogues, Known::default(), &|_| ());
        let known = Known { in_trials: None, ..known };
        let cages =
            |analysis, sizes: &[StackSizes]| settle_cages::<C>(building, catalogues, analysis, sizes, known, &|_| ());
        let designed = hold_sizes::<C>(building, catalogues, known.earlier, afresh, cages);
        progress(building.lift_count());
        return designed;
    }
    let (sizes, structure) = size_and_solve::<C>(building, catalogues, known.earlier);
    let analysis = Analysis::on::<C>(building, &sizes, structure, |_, _| None);
    settle_cages::<C>(building, catalogues, analysis, &sizes, known, progress)
}

fn design_for_goal<C: DesignCode>(
    mut building: Building,
    options: &DesignOptions,
    advice: Advice,
    progress: &(dyn Fn(usize) + Sync),
) -> Results {
    choose_covers::<C>(&mut building);
    let mut catalogues = Catalogues::new(Objective::new(&building.settings, building.settings.goal()));
    catalogues.floors = options.floors.floors.clone();
    let (mut trials_left, lifts) = (most_trials(&building), building.lift_count());
    let progress = &shared_among(trials_left + 1, progress);
    choose_strengths(&mut building, catalogues.objective, |building| {
        trials_left -= 1;
        design_lifts::<C>(building, &catalogues, Known::default(), progress)
    });
    progress(trials_left * lifts);
    let with =
        |earlier: Recall| design_lifts::<C>(&building, &catalogues, Known { earlier, in_trials: None }, progress);
    let mut designed = match advice {
        Advice::Wanted => options.floors.recalling(&building, with),
        Advice::Unwanted => with(Recall::default()),
    };
    let remedies = match advice {
        // No size mends a lift whose forces are wrong.
        Advice::Wanted
            if !report_building::<C>(&building, &designed.analysis).iter().any(BuildingCheck::spoils_forces) =>
        {
            catalogues.floors = catalogues.floors.for_trials();
            let redesign = |building: &Building, in_trials: Option<&TrialMemory>| {
                design_lifts::<C>(building, &catalogues, Known { in_trials, ..Known::default() }, &|_| ())
            };
            find_remedies::<C>(&building, &designed, &catalogues, &redesign)
        }
        Advice::Wanted | Advice::Unwanted => Vec::new(),
    };
    let (types, trade) = group::<C>(&building, &catalogues, &mut designed, options.group.or(building.settings.group));
    for remedy in remedies {
        remedy.give_to(&mut designed);
    }
    try_end_spans::<C>(&building, &catalogues, &mut designed);
    let causes: Vec<_> = designed.stacks.iter_mut().map(|stack| std::mem::take(&mut stack.causes)).collect();
    let mut results = Results {
        building_checks: report_building::<C>(&building, &designed.analysis),
        lost: LostLoads::of(&building, &designed.analysis.structure, &designed.analysis.stacks),
        building_hand: Vec::new(),
        analysis: designed.analysis,
        stacks: designed.stacks.into_iter().map(|stack| stack.result).collect(),
        types,
        trade,
        alternatives: Vec::new(),
        options: Vec::new(),
        names: Names::default(),
        changes: None,
        messages: building.messages.clone(),
        code: C::describe(&building),
        calculator: Arc::new(Inspector::<C>(PhantomData)),
        building,
    };
    if let Some(failed) = results.building_checks.iter().find(|check| check.spoils_forces()).cloned() {
        results.fail_lifts_under(&failed);
    }
    add_horizontal_forces(&mut results);
    mark_lost_loads(&mut results);
    mark_transfers(&mut results);
    results.reword();
    rate_capacity::<C>(&mut results);
    results.compare_hand_values();
    let of_search = |view: LiftView| warn_of_size(causes[view.stack_index][view.lift_index]);
    let (warnings, note) = rayon::join(|| warnings::<C>(&results, of_search), || practice_note(&results));
    results.messages.extend(warnings.into_iter().chain(note));
    results
}

/// With `ei = b` the bars count in a story's sum of Pc, which the choice of bars depends on. The first round takes
/// the least steel in the other columns, which is safe. Each later round takes the bars of the round before, and is
/// kept only if it passes with its own.
fn settle_cages<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    analysis: Analysis,
    sizes: &[StackSizes],
    known: Known,
    progress: &(dyn Fn(usize) + Sync),
) -> DesignedBuilding {
    let design_all = |analysis: &Analysis, bar_sizes: BarSizes, progress: &(dyn Fn(usize) + Sync)| -> Vec<Designed> {
        let mut designer = Designer::<C>::new(building, &analysis.stories, catalogues);
        if let Some(memory) = known.in_trials.filter(|_| bar_sizes == BarSizes::ANY) {
            designer.memory = memory.unchanged(&building.stacks[0].lifts, &analysis.stacks[0]);
        }
        let stories = analysis.stories.as_slice().into();
        let design_stack = |(index, loaded): (usize, &LoadedStack)| {
            let causes = &sizes[index].causes;
            let designed = known.earlier.cages((index, loaded), (causes, bar_sizes), &stories, || {
                if building.is_held {
                    return hold_cages(&designer, index, loaded, causes, bar_sizes);
                }
                let mut columns = designer.columns(index, loaded);
                let plans = choose_cages(&designer, &mut columns, bar_sizes, &mut CageTester::default());
                report_stack(&designer, index, loaded, &columns, causes.clone(), plans)
            });
            progress(causes.len());
            designed
        };
        analysis.stacks.par_iter().with_max_len(1).enumerate().map(design_stack).collect()
    };
    let (mut stacks, mut bar_sizes) = (design_all(&analysis, BarSizes::ANY, progress), BarSizes::ANY);
    if let Some(most) = building.settings.bar_sizes {
        let lifts = building.lifts().zip(stacks.iter().flat_map(|stack| &stack.result.lifts));
        let cages = lifts.filter(|(lift, _)| !lift.is_existing).filter_map(|(_, result)| result.cage.as_ref());
        let groups = cages.flat_map(|cage| cage.bars.groups.iter());
        bar_sizes = groups.fold(BarSizes::default(), |sizes, group| sizes.with(group.bar));
        if bar_sizes.count() > most {
            bar_sizes = choose_bar_sizes(&Designer::<C>::new(building, &analysis.stories, catalogues), &analysis, most);
            stacks = design_all(&analysis, bar_sizes, &|_| ());
        }
    }
    if !steel_counts_in_stories(building, &analysis.structure) {
        return DesignedBuilding { stacks, analysis };
    }
    let cost = |designed: &DesignedBuilding| building_cost(building, &designed.stacks, catalogues.objective);
    let mut best = check_again::<C>(building, catalogues, &analysis.structure, &stacks);
    let mut last = best.analysis.clone();
    for _ in 0..3 {
        let next = check_again::<C>(building, catalogues, &analysis.structure, &design_all(&last, bar_sizes, &|_| ()));
        last.clone_from(&next.analysis);
        if next.is_no_worse_than(&best) && cost(&next) <= cost(&best) {
            best = next;
        }
    }
    best
}

fn steel_counts_in_stories(building: &Building, structure: &Structure) -> bool {
    let counts_steel = |(lift, solved): (&Lift, &Solved)| {
        Axis::BOTH.into_iter().any(|axis| solved.sways(lift, axis) && lift.restraint[axis].ei == EiMethod::B)
    };
    building.lifts().zip(structure.each_lift()).any(counts_steel)
        && structure.each_lift().any(Solved::uses_story_either_way)
}
