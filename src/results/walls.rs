//! The walls as they are reported: each named, with its loads from the top down.

use std::collections::HashMap;

use crate::analysis::{BuildingBalance, Carrier, WallLoads};
use crate::model::{Building, Place, Segment, WallFoot};
use crate::units::{Area, Force, Length};

/// A straight wall, at every level where it has the same ends.
pub struct WallStack<'a> {
    /// `W1` and up, from the top of the building.
    pub name: String,
    pub line: Segment,
    pub stories: Vec<WallStory<'a>>,
}

pub struct WallStory<'a> {
    /// The floor that it supports.
    pub level: &'a str,
    /// That floor's index, and its own among that floor's walls.
    pub(super) indices: (usize, usize),
    pub place: &'a Place,
    /// Of the slab that is nearest to it.
    pub area: Area,
    pub thickness: Option<Length>,
    pub own_weight: Force,
    pub loads: &'a WallLoads,
    /// `W2`, `the floor of level 3` or `the foundation`.
    pub bears_on: Vec<String>,
}

impl WallStory<'_> {
    pub fn carrier(&self) -> Carrier {
        Carrier::Wall { level: self.indices.0, wall: self.indices.1 }
    }
}

pub fn wall_stacks<'a>(building: &'a Building, balance: &'a BuildingBalance) -> Vec<WallStack<'a>> {
    let plans =
        building.levels.iter().enumerate().rev().filter_map(|(index, level)| Some((index, level.plan.as_ref()?)));
    let (mut stacks, mut by_ends) = (Vec::new(), HashMap::new());
    let mut stack_of: Vec<Vec<usize>> = vec![Vec::new(); building.levels.len()];
    for (level, plan) in plans.clone() {
        for &line in &plan.floor.walls {
            let mut ends = [line.from, line.to].map(|end| [end.x, end.y].map(|length| (length * 100.0).round() as i64));
            ends.sort_unstable();
            stack_of[level].push(*by_ends.entry(ends).or_insert_with(|| {
                stacks.push(WallStack { name: format!("W{}", stacks.len() + 1), line, stories: Vec::new() });
                stacks.len() - 1
            }));
        }
    }
    for (level, plan) in plans {
        for (index, (wall, loads)) in plan.walls.iter().zip(&balance.walls.levels[level].walls).enumerate() {
            let mut bears_on = Vec::new();
            for (_, foot) in &wall.feet {
                let name = match *foot {
                    WallFoot::Foundation => "the foundation".to_owned(),
                    WallFoot::Wall { level, wall } => stacks[stack_of[level][wall]].name.clone(),
                    WallFoot::Floor { level } => format!("the floor of level {}", building.levels[level].name),
                };
                if !bears_on.contains(&name) {
                    bears_on.push(name);
                }
            }
            stacks[stack_of[level][index]].stories.push(WallStory {
                level: &building.levels[level].name,
                indices: (level, index),
                place: &plan.floor.shapes[plan.floor.wall_shapes[index]].place,
                area: plan.floor.wall_shares[index].area(),
                thickness: plan.floor.shapes[plan.floor.wall_shapes[index]].weight.thickness,
                own_weight: wall.own_weight,
                loads,
                bears_on,
            });
        }
    }
    stacks
}
