//! Solving each floor that has a plan, at one set of sizes, and then all of them together.

use std::sync::Arc;

use rayon::prelude::*;

use super::floor_problem::{Problem, Slabs};
use super::solved_floors::Solution;
use super::stiffness::StiffnessRules;
use super::structure::{SolvedFloor, Structure};
use super::takedown::take_down;
use super::walls::{LevelWalls, carry_walls_down};
use super::whole::solve_whole;
use crate::model::{Building, LevelPlan, PerKind, PlacedLoad, PlanColumn, Section, WallFoot};
use crate::units::{Force, NEGLIGIBLE};

/// Joining the floors moves the load of a wall a little, and so changes any floor that it stands on.
const MOST_ROUNDS: usize = 12;

/// `sizes` are by stack.
pub fn solve_structure<R: StiffnessRules>(building: &Building, sizes: &[&[Section]], structure: &mut Structure) {
    for round in 0..MOST_ROUNDS {
        if !solve_plates::<R>(building, sizes, structure) && round > 0 {
            return;
        }
        solve_whole::<R>(building, sizes, structure);
    }
}

/// Solves the floors whose columns or loads have changed since they were last solved: in parallel, and alike ones
/// once. A floor that a wall stands on waits for the floors above it. Returns whether any was solved.
fn solve_plates<R: StiffnessRules>(building: &Building, sizes: &[&[Section]], structure: &mut Structure) -> bool {
    let (memory, mut is_any_solved) = (structure.memory.clone(), false);
    let is_stood_on = floors_stood_on(building);
    loop {
        let from_above = loads_from_above(building, structure, sizes);
        let mut problems: Vec<(Problem, Vec<usize>)> = Vec::new();
        for (index, level) in building.levels.iter().enumerate().rev() {
            let on_floor = &from_above[index].on_floor;
            let is_stale = |plan: &&LevelPlan| {
                let solved = structure.floors[index].as_deref();
                solved.is_none_or(|solved| {
                    solved.sections != sections_at(plan, sizes) || !are_alike(&solved.from_above, on_floor)
                })
            };
            let must_wait = is_stood_on[index] && !problems.is_empty();
            let Some(plan) = level.plan.as_ref().filter(is_stale).filter(|_| !must_wait) else { continue };
            let problem = Problem::of::<R>(building, plan, sizes, on_floor);
            match problems.iter_mut().find(|(known, _)| known.is_like(&problem)) {
                Some((_, levels)) => levels.push(index),
                None => problems.push((problem, vec![index])),
            }
        }
        if problems.is_empty() {
            return is_any_solved;
        }
        is_any_solved = true;
        let progress = memory.progress();
        progress.begin("joints", problems.iter().map(|(problem, _)| problem.joints()).sum::<usize>());
        let solve = |alike: &[(Problem, Vec<usize>)]| -> Vec<_> {
            let slabs = Slabs::default();
            alike
                .iter()
                .map(|(problem, _)| memory.recall_or(problem.question(), || problem.solve(&slabs, progress)))
                .collect()
        };
        let by_slab: Vec<_> = problems.chunk_by(|(one, _), (other, _)| one.has_slab_of(other)).collect();
        let solved: Vec<_> = by_slab.into_par_iter().with_max_len(1).flat_map_iter(solve).collect();
        progress.end();
        for (solution, (_, levels)) in solved.into_iter().zip(problems) {
            levels
                .into_iter()
                .for_each(|level| keep(building, structure, level, sizes, &from_above[level], solution.clone()));
        }
    }
}

/// By level: whether anything that gathers load from the floors above stands on its floor.
fn floors_stood_on(building: &Building) -> Vec<bool> {
    let mut is_stood_on = vec![false; building.levels.len()];
    for (_, foot) in building.walls().flat_map(|wall| &wall.feet) {
        if let WallFoot::Floor { level } = *foot {
            is_stood_on[level] = true;
        }
    }
    is_stood_on
}

/// By level, with the floors as they were last solved.
fn loads_from_above(building: &Building, structure: &Structure, sizes: &[&[Section]]) -> Vec<LevelWalls> {
    if !floors_stood_on(building).contains(&true) {
        return vec![LevelWalls::default(); building.levels.len()];
    }
    let carries_columns = building.walls().any(|wall| !wall.stacks.is_empty());
    let stacks = if carries_columns { take_down(building, structure, sizes) } else { Vec::new() };
    carry_walls_down(building, structure, &stacks).levels
}

/// Keeps a floor's solution for its level and its lifts.
fn keep(
    building: &Building,
    structure: &mut Structure,
    level: usize,
    sizes: &[&[Section]],
    from_above: &LevelWalls,
    solution: Option<Arc<Solution>>,
) {
    let Some(plan) = &building.levels[level].plan else { return };
    let to_walls =
        solution.as_ref().map_or_else(|| to_walls_by_area(building, plan), |solution| solution.to_walls.clone());
    structure.floors[level] = Some(Arc::new(SolvedFloor {
        sections: sections_at(plan, sizes),
        from_above: from_above.on_floor.clone(),
        live_from_above: from_above.live_on_floor,
        balance: solution.as_ref().map(|solution| solution.balance),
        solution,
        to_walls,
    }));
}

fn are_alike(old: &[PlacedLoad], new: &[PlacedLoad]) -> bool {
    let is_alike = |(old, new): (&PlacedLoad, &PlacedLoad)| {
        old.total().0.into_iter().zip(new.total().0).all(|(old, new)| (old - new).abs() <= NEGLIGIBLE * new.abs())
    };
    old.len() == new.len() && old.iter().zip(new).all(is_alike)
}

/// Where a floor cannot be solved, its walls take what is on no column's area, each by its length.
fn to_walls_by_area(building: &Building, plan: &LevelPlan) -> Vec<PlacedLoad> {
    let floors = building.floors_of(plan);
    let to_columns: PerKind<Force> = floors.iter().filter_map(|floor| Some(floor.share.as_ref()?.load(floor))).sum();
    let (rest, walls) = (plan.floor.spread_load(&floors) - to_columns, &plan.floor.walls);
    let length: f64 = walls.iter().map(|wall| wall.length()).sum();
    walls.iter().map(|&wall| PlacedLoad::even(wall, rest * (wall.length() / length))).collect()
}

/// Of the lifts below and above each joint, and of those that stand on its girders.
fn sections_at(plan: &LevelPlan, sizes: &[&[Section]]) -> Vec<Section> {
    let at_joint = |column: &PlanColumn| sizes[column.stack][column.lift..].iter().take(2).copied();
    plan.columns.iter().flat_map(at_joint).chain(plan.on_girders.iter().map(|&stack| sizes[stack][0])).collect()
}
