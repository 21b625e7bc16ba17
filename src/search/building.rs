//! The design of a whole building: sizes, then cages, then types.

use std::sync::Arc;

use rayon::prelude::*;

use super::attempt::CageTester;
use super::capacity::rate_capacity;
use super::catalogue::Catalogues;
use super::designer::Designer;
use super::grouping::group;
use super::inspect::Inspector;
use super::objective::Objective;
use super::report::{Designed, DesignedBuilding, building_cost, check_again, report_stack};
use super::size::StackSizes;
use super::sizing::settle_sizes;
use super::stack::choose_cages;
use crate::analysis::{Analysis, LoadedStack, analyse};
use crate::code::{DesignCode, warnings};
use crate::model::{Axis, Building, EiMethod, Lift};
use crate::results::Results;

/// How to design a building.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DesignOptions {
    /// The most extra steel, as a ratio, that may be spent on making stacks alike.
    pub group: Option<f64>,
}

/// `progress` is told how many more lifts are done.
pub fn design<C: DesignCode>(
    mut building: Building,
    options: &DesignOptions,
    progress: &(dyn Fn(usize) + Sync),
) -> Results {
    let catalogues = Catalogues::new(Objective::STEEL);
    let sizes = settle_sizes::<C>(&mut building, &catalogues);
    let mut designed = settle_cages::<C>(&building, &catalogues, &sizes, progress);
    let (types, trade) = group::<C>(&mut building, &catalogues, &mut designed, options.group);
    let mut results = Results {
        analysis: designed.analysis,
        stacks: designed.stacks.into_iter().map(|stack| stack.result).collect(),
        types,
        trade,
        messages: building.messages.clone(),
        scope_notes: C::scope_notes(&building),
        calculator: Arc::new(Inspector::<C>::default()),
        building,
    };
    rate_capacity::<C>(&mut results);
    results.compare_hand_values();
    results.messages.extend(warnings::<C>(&results));
    results
}

/// With `ei = b` the bars count in a story's sum of Pc, which the choice of bars depends on. The first round takes
/// the least steel in the other columns, which is safe. Each later round takes the bars of the round before, and is
/// kept only if it passes with its own.
fn settle_cages<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    sizes: &[StackSizes],
    progress: &(dyn Fn(usize) + Sync),
) -> DesignedBuilding {
    let design_all = |analysis: &Analysis, progress: &(dyn Fn(usize) + Sync)| -> Vec<Designed> {
        let designer = Designer::<C>::new(building, &analysis.stories, catalogues);
        let design_stack = |(index, loaded): (usize, &LoadedStack)| {
            let mut columns = designer.columns(index, loaded);
            let plans = choose_cages(&designer, &mut columns, &mut CageTester::default());
            let designed = report_stack(&designer, index, loaded, &columns, sizes[index].causes.clone(), plans);
            progress(columns.len());
            designed
        };
        analysis.stacks.par_iter().with_max_len(1).enumerate().map(design_stack).collect()
    };
    let analysis = analyse::<C>(building, sizes, |_, _| None);
    let stacks = design_all(&analysis, progress);
    if !steel_counts_in_stories::<C>(building) {
        return DesignedBuilding { stacks, analysis };
    }
    let cost = |designed: &DesignedBuilding| building_cost(building, &designed.stacks, catalogues.objective);
    let mut best = check_again::<C>(building, catalogues, &stacks);
    let mut last = best.analysis.clone();
    for _ in 0..3 {
        let next = check_again::<C>(building, catalogues, &design_all(&last, &|_| ()));
        last.clone_from(&next.analysis);
        if next.is_no_worse_than(&best) && cost(&next) <= cost(&best) {
            best = next;
        }
    }
    best
}

fn steel_counts_in_stories<C: DesignCode>(building: &Building) -> bool {
    let counts_steel = |lift: &Lift| {
        Axis::BOTH.into_iter().any(|axis| lift.restraint[axis].sways() && lift.restraint[axis].ei == EiMethod::B)
    };
    building.lifts().any(counts_steel) && building.lifts().any(C::uses_story_either_way)
}
