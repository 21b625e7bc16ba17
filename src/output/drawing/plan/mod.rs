//! Each distinct floor with its tributary areas, and the loads on the foundations.

mod foundation;
mod sheet;

use std::sync::Arc;

use super::{Drawing, Layer, Usage};
use crate::model::{Element, LevelPlan};
use crate::output::words::some_of;
use crate::results::{LiftView, Results};
use foundation::foundation;
use sheet::PlanSheet;
pub use sheet::PlanView;

/// What there is to draw. A drawing is made only when it is asked for, since a tower may have many.
pub enum Subject<'a> {
    /// Levels with one plan, lowest first.
    Floor(Vec<(usize, &'a LevelPlan)>),
    Foundation,
}

/// The floors from the top down, and then the foundation. None where no level has a plan.
pub fn subjects(results: &Results) -> Vec<Subject<'_>> {
    let mut floors: Vec<Vec<(usize, &LevelPlan)>> = Vec::new();
    let stacks = |plan: &LevelPlan| plan.columns.iter().map(|column| column.stack).collect::<Vec<_>>();
    for (index, level) in results.building.levels.iter().enumerate() {
        let Some(plan) = &level.plan else { continue };
        let standing_on = |level: usize| results.analysis.structure.standing_on(level);
        let is_alike = |(level, other): (usize, &LevelPlan)| {
            Arc::ptr_eq(&other.floor, &plan.floor)
                && stacks(other) == stacks(plan)
                && (&other.loads, standing_on(level)) == (&plan.loads, standing_on(index))
        };
        match floors.iter_mut().find(|levels| is_alike(levels[0])) {
            Some(levels) => levels.push((index, plan)),
            None => floors.push(vec![(index, plan)]),
        }
    }
    let foundation = (!floors.is_empty()).then_some(Subject::Foundation);
    floors.into_iter().rev().map(Subject::Floor).chain(foundation).collect()
}

impl Subject<'_> {
    pub fn draw(&self, results: &Results) -> PlanView {
        match self {
            Self::Floor(levels) => floor(results, levels),
            Self::Foundation => foundation(results),
        }
    }
}

/// `Levels 2 to 9, 12`.
fn level_names(results: &Results, levels: &[(usize, &LevelPlan)]) -> String {
    let name = |&(index, _): &(usize, &LevelPlan)| results.building.levels[index].name.as_str();
    let run = |run: &[(usize, &LevelPlan)]| match run {
        [first, .., last] => format!("{} to {}", name(first), name(last)),
        _ => run.iter().map(name).collect(),
    };
    let runs: Vec<String> = levels.chunk_by(|below, above| below.0 + 1 == above.0).map(run).collect();
    let names = some_of(runs.iter().cloned(), runs.len(), 6);
    match levels {
        _ if names.is_empty() => "Floor".to_owned(),
        [_] if names.starts_with(|first: char| first.is_ascii_digit()) => format!("Level {names}"),
        [_] => names,
        _ => format!("Levels {names}"),
    }
}

/// A level's slab, areas, framing and loads, with no columns and no key. None where it has no plan.
pub fn bare_floor(results: &Results, level: usize) -> Option<Drawing> {
    Some(floor_sheet(results, level, results.building.levels.get(level)?.plan.as_ref()?).0.drawing)
}

/// With the lifts under it.
fn floor_sheet<'a>(results: &'a Results, level: usize, plan: &LevelPlan) -> (PlanSheet, Vec<LiftView<'a>>) {
    let mut sheet = PlanSheet::new(results, plan);
    let views: Vec<LiftView> = plan.columns.iter().map(|column| results.view(column.stack, column.lift)).collect();
    sheet.areas(&plan.floor, &views);
    sheet.framing(&plan.floor);
    sheet.placed_loads(plan, results.analysis.structure.standing_on(level));
    (sheet, views)
}

fn floor(results: &Results, levels: &[(usize, &LevelPlan)]) -> PlanView {
    let (lowest, plan) = levels[0];
    let (mut sheet, views) = floor_sheet(results, lowest, plan);
    let from_above = results.analysis.structure.standing_on(lowest);
    for (index, view) in views.iter().enumerate() {
        let lifts = levels.iter().map(|(_, plan)| results.view(plan.columns[index].stack, plan.columns[index].lift));
        let ratio = lifts.clone().filter_map(|lift| lift.result.governing_check()?.ratio()).reduce(f64::max);
        let usage = Usage::of(ratio, lifts.clone().all(|lift| lift.result.passes()));
        let ratio = ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"));
        let verdict = if usage == Usage::Fails { format!("FAILS {ratio}") } else { ratio };
        let lines =
            [format!("{}  {verdict}", view.stack.mark), view.result.section.label(), sheet.area(view.lift.floor.area)];
        if let Some(centre) = view.lift.position {
            sheet.column(view, centre, view.lift.floor.share.as_deref(), Layer::Column(usage), &lines);
        }
    }
    let mut notes = vec![format!(
        "Slab {}, of which {} goes to walls. Each column shows its mark, ratio, size and tributary area.",
        sheet.area(plan.floor.slab.area()),
        sheet.area(plan.floor.to_walls.area())
    )];
    if levels.len() > 1 {
        let level = &results.building.levels[lowest].name;
        notes.push(format!("Sizes are those under level {level}. A ratio is the worst of these levels."));
    }
    let mut key: Vec<(Layer, &str)> = Usage::ALL.map(|usage| (Layer::Column(usage), usage.meaning())).into();
    let has = |element| plan.floor.shapes.iter().any(|shape| shape.element == element);
    let shapes = [
        (Element::Wall, Layer::Wall),
        (Element::Beam, Layer::Beam),
        (Element::Zone, Layer::Zone),
        (Element::Drop, Layer::Drop),
    ];
    key.extend(shapes.into_iter().filter(|shape| has(shape.0)).map(|(element, layer)| (layer, element.name())));
    key.extend(has(Element::Wall).then_some((Layer::WallArea, "carried by walls")));
    key.extend((plan.loads.len() + from_above.len() > 0).then_some((Layer::Load, "line or point load")));
    sheet.finish(format!("{}: tributary areas", level_names(results, levels)), &key, &notes)
}
