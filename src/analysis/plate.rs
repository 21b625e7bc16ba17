//! Solving each floor that has a plan, at one set of sizes, and leaving with each lift what the floor does to it.

use std::sync::Arc;

use rayon::prelude::*;

use super::floor::column_spring;
use super::solved_floors::{Bay, Question, Solution, SolvedFloors};
use super::stiffness::{Member, StiffnessRules};
use crate::mechanics::plate::{Column, Loading, Mesh, POISSON, Plate, Spring};
use crate::model::{
    Balance, Building, Floor, FloorPlan, LevelPlan, Lift, LoadKind, PerAxis, PerKind, PlanColumn, PlateJoint, Point,
    Section, ZoneLoads, snapping_distance,
};
use crate::units::{Stress, UnitSystem};

/// Solves the floors whose columns have changed since they were last solved: in parallel, and alike ones once.
/// `sizes` are by stack.
pub fn solve_plates<R: StiffnessRules>(
    building: &mut Building,
    sizes: &[impl AsRef<[Section]>],
    memory: &SolvedFloors,
) {
    let mut problems: Vec<(Problem, Vec<usize>)> = Vec::new();
    for (index, level) in building.levels.iter().enumerate() {
        let Some(plan) = level.plan.as_ref().filter(|plan| plan.solved_at != sections_at(plan, sizes)) else {
            continue;
        };
        let problem = Problem::of::<R>(building, plan, sizes);
        match problems.iter_mut().find(|(known, _)| known.is_like(&problem)) {
            Some((_, levels)) => levels.push(index),
            None => problems.push((problem, vec![index])),
        }
    }
    let units = building.settings.code.units;
    let solve = |(problem, levels): (Problem, Vec<usize>)| {
        let question = Question {
            units,
            plan: problem.plan.clone(),
            columns: problem.columns.clone(),
            bays: problem.bays.clone(),
        };
        (memory.recall_or(question, || problem.solve(units)), levels)
    };
    let solved: Vec<_> = problems.into_par_iter().with_max_len(1).map(solve).collect();
    for (solution, levels) in solved {
        for level in levels {
            let Some(plan) = &mut building.levels[level].plan else { continue };
            plan.solved_at = sections_at(plan, sizes);
            plan.balance = solution.as_ref().map(|solution| solution.balance);
            for (index, column) in plan.columns.iter().enumerate() {
                let floor = Arc::make_mut(&mut building.stacks[column.stack].lifts[column.lift].floor);
                let solves = floor.plate.as_deref().map_or(0, |plate| plate.solves) + 1;
                floor.plate =
                    solution.as_ref().map(|solution| Box::new(PlateJoint { solves, ..solution.joints[index] }));
            }
        }
    }
}

/// Of the lifts below and above each joint.
fn sections_at(plan: &LevelPlan, sizes: &[impl AsRef<[Section]>]) -> Vec<Section> {
    let at_joint = |column: &PlanColumn| sizes[column.stack].as_ref()[column.lift..].iter().take(2).copied();
    plan.columns.iter().flat_map(at_joint).collect()
}

struct Problem<'a> {
    plan: &'a Arc<FloorPlan>,
    columns: Vec<Column>,
    bays: Vec<Bay>,
    floors: Vec<&'a Floor>,
}

impl<'a> Problem<'a> {
    fn of<R: StiffnessRules>(building: &'a Building, plan: &'a LevelPlan, sizes: &[impl AsRef<[Section]>]) -> Self {
        let units = building.settings.code.units;
        let lift = |column: &PlanColumn| &building.stacks[column.stack].lifts[column.lift];
        let column = |at: &PlanColumn| {
            let (own, sections) = (lift(at), &sizes[at.stack].as_ref()[at.lift..]);
            let mut spring = Spring::default();
            for (lift, section) in building.stacks[at.stack].lifts[at.lift..].iter().zip(sections).take(2) {
                let stiffness = PerAxis::from_fn(|axis| column_spring::<R>(Member { units, lift, section }, axis));
                let direction = lift.angle.direction().in_axes(own.angle.direction());
                spring.add(stiffness.map(|stiffness| own.floor.column_stiffness * stiffness), direction);
            }
            Column::new(own.position.unwrap_or_default(), own.angle, &sections[0], spring)
        };
        let bay = |lift: &Lift| Bay {
            modulus: R::concrete_modulus(units, lift.floor_concrete()),
            slab: lift.floor.slab,
            density: lift.floor.density,
            area_loads: lift.floor.area_loads(),
            cladding: lift.floor.cladding,
        };
        Self {
            plan: &plan.floor,
            columns: plan.columns.iter().map(column).collect(),
            bays: plan.columns.iter().map(lift).map(bay).collect(),
            floors: plan.columns.iter().map(|column| &*lift(column).floor).collect(),
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.plan, other.plan) && self.columns == other.columns && self.bays == other.bays
    }

    /// None if the floor cannot be solved, which the reader's checks should have ruled out.
    fn solve(&self, units: UnitSystem) -> Option<Solution> {
        let mesh = Mesh::of_floor(self.plan, &self.columns, snapping_distance(units)).ok()?;
        let is_uniform = self.bays.iter().all(|bay| *bay == self.bays[0]);
        let nearest = |point: Point| {
            let distance = |&index: &usize| self.columns[index].centre.distance(point);
            let candidates = 0..if is_uniform { 1 } else { self.columns.len() };
            candidates.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(0)
        };
        let rigidity = |centre: Point| {
            let Bay { modulus, slab, .. } = self.bays[nearest(centre)];
            modulus * slab.powi(3) / (12.0 * (1.0 - POISSON * POISSON))
        };
        let rigidities: Vec<f64> = mesh.centroids().map(rigidity).collect();
        // Twice the web's, for its flanges, less the slab over its width, which the plate has already.
        let beams = self.plan.beams.iter().map(|beam| {
            let Bay { modulus, slab, .. } = self.bays[nearest(beam.line.at(0.5))];
            modulus * beam.b * (2.0 * beam.h.powi(3) - slab.min(beam.h).powi(3)) / 12.0
        });
        let plate = Plate::new(&mesh, &self.columns, &rigidities, &beams.collect::<Vec<_>>())?;

        let cases = self.loadings(&mesh, nearest);
        let (reactions, patterns) = rayon::join(|| plate.reactions(&cases), || plate.condense(&cases[LIVE]));
        let by_kind = |of: &dyn Fn(usize) -> f64| {
            let mut values = PerKind::default();
            GRAVITY.into_iter().enumerate().for_each(|(case, kind)| values[kind] = of(case));
            values
        };

        let joint = |index: usize| PlateJoint {
            reactions: by_kind(&|case| reactions[case].columns[index].force),
            moments: PerAxis::from_fn(|axis| by_kind(&|case| reactions[case].columns[index].moment[axis])),
            live_least: patterns[index].map(|about| about.least),
            live_most: patterns[index].map(|about| about.greatest),
            springs: self.columns[index].spring.direct,
            floor_stiffness: patterns[index].map(|about| about.stiffness),
            solves: 0,
        };
        let balance =
            Balance { applied: by_kind(&|case| cases[case].total()), to_walls: by_kind(&|case| reactions[case].walls) };
        let to_columns = |case: usize| reactions[case].columns.iter().map(|column| column.force).sum::<f64>();
        let is_balanced = |case: usize| {
            (to_columns(case) + reactions[case].walls - cases[case].total()).abs() <= 1e-3 * cases[case].total()
        };
        (0..cases.len())
            .all(is_balanced)
            .then(|| Solution { joints: (0..self.columns.len()).map(joint).collect(), balance })
    }

    /// One for each of `GRAVITY`. `nearest` finds a point's bay.
    fn loadings(&self, mesh: &Mesh, nearest: impl Fn(Point) -> usize) -> [Loading; 5] {
        let pressures_at = |centre: Point| {
            let mut zoned = self.plan.patches.iter().filter(|patch| patch.loads != ZoneLoads::default());
            let zone = zoned.find(|patch| patch.region.holds(centre)).map(|patch| patch.loads).unwrap_or_default();
            zone.pressures_on(self.floors[nearest(centre)])
        };
        let pressures: Vec<PerKind<Stress>> = mesh.centroids().map(pressures_at).collect();
        let mut cases = GRAVITY.map(|kind| Loading::spread(mesh, pressures.iter().map(|pressures| pressures[kind])));
        for (beam, sides) in self.plan.beams.iter().zip(&mesh.beams) {
            for &side in sides {
                let Bay { slab, density, .. } = self.bays[nearest(mesh.line(side).at(0.5))];
                cases[DEAD].add_line(mesh, side, density * beam.b * (beam.h - slab).max(0.0));
            }
        }
        for &side in &mesh.outer_edge {
            cases[DEAD].add_line(mesh, side, self.bays[nearest(mesh.line(side).at(0.5))].cladding);
        }
        cases
    }
}

const GRAVITY: [LoadKind; 5] = [LoadKind::Dead, LoadKind::Live, LoadKind::RoofLive, LoadKind::Snow, LoadKind::Rain];
const DEAD: usize = 0;
const LIVE: usize = 1;
