//! Columns in a wall or close to one, which take what they would if that wall were not there.
//!
//! Two rigid supports a few inches apart pry against each other, with forces far above the floor's load. So the floor
//! is solved a second time without those walls. Those columns take that solution, and their walls make up the balance.

use super::solved_floors::{JointAlone, Solution};
use crate::mechanics::plate::{Column, Influence};
use crate::model::{Axis, FloorPlan, NearWalls, PerKind, Point};

/// None if no column is close to a wall.
pub fn without_near_walls(plan: &FloorPlan) -> Option<FloorPlan> {
    let near = || plan.near_walls.iter().flatten();
    near().next()?;
    let is_kept = |index: &usize| near().all(|near| !near.walls.contains(index));
    let walls = (0..plan.walls.len()).filter(is_kept).map(|index| plan.walls[index]).collect();
    Some(FloorPlan { walls, ..plan.clone() })
}

/// Puts those columns' parts of `unwalled` in `solution`.
pub fn stand_columns_clear(plan: &FloorPlan, columns: &[Column], solution: &mut Solution, unwalled: &Solution) {
    let is_near = |column: usize| plan.near_walls.get(column).is_some_and(Option::is_some);
    solution.influences.iter_mut().for_each(|joint| joint.responses.retain(|column| !is_near(column)));
    for (index, near) in plan.near_walls.iter().enumerate().filter_map(|(index, near)| Some((index, near.as_ref()?))) {
        let (mut joint, mut influence) = (unwalled.alone[index], unwalled.influences[index].clone());
        influence.responses.retain(|column| column == index);
        if near.is_pilaster {
            // The load on its area is added in the takedown, and the wall keeps that load too.
            joint.reactions = joint.placed;
            drop_moments_in_plane(near, columns[index].direction, &mut joint, &mut influence);
        }
        let (rest, centre) = (solution.alone[index].reactions - joint.reactions, joint.centre);
        let distance = |wall: usize| plan.walls[wall].distance(centre);
        let nearest = near.walls.iter().map(|&wall| distance(wall)).fold(f64::INFINITY, f64::min);
        let reach = nearest + columns[index].footprint.extent().longer_side();
        let takers: Vec<usize> = near.walls.iter().copied().filter(|&wall| distance(wall) <= reach).collect();
        takers.iter().for_each(|&wall| solution.to_walls[wall].gather(centre, rest * (1.0 / takers.len() as f64)));
        solution.balance.to_walls += rest;
        (solution.alone[index], solution.influences[index]) = (joint, influence);
        for ((_, own), (_, other)) in solution.pushed.iter_mut().zip(&unwalled.pushed) {
            own[index] = other[index];
        }
    }
}

/// `along_x` is the column's own x.
fn drop_moments_in_plane(near: &NearWalls, along_x: Point, joint: &mut JointAlone, influence: &mut Influence) {
    // Bending about x is in the plane of the column's y.
    for (axis, plane) in [(Axis::X, along_x.left()), (Axis::Y, along_x)] {
        if near.in_plane[axis] {
            joint.turns = PerKind(joint.turns.0.map(|turn| turn - plane * turn.dot(plane)));
            (influence.patterns[axis].least, influence.patterns[axis].greatest) = (0.0, 0.0);
        }
    }
    // Nor may a couple across the wall turn it along the wall.
    for turns in &mut influence.responses.turns {
        let turn = |plane: Point| plane * (turns[0] * plane.x + turns[1] * plane.y).dot(plane);
        let (along, across) = (turn(along_x), turn(along_x.left()));
        *turns = [along * along_x.x - across * along_x.y, along * along_x.y + across * along_x.x];
    }
}
