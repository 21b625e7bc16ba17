//! The stories of a building: their heights, and what stands on what.

use super::{Building, Frame, Lift};
use crate::units::Length;

impl Building {
    /// Whether a lift only goes along with the earthquake's drift.
    pub(crate) fn is_gravity_column(&self, lift: &Lift) -> bool {
        lift.frame == Frame::Gravity && self.settings.lateral.has_gravity_columns()
    }

    /// The level that a lift stands on. None on a foundation.
    pub(crate) fn foot_level(&self, stack: usize, lift: usize) -> Option<usize> {
        let own = &self.stacks[stack];
        if let Some(below) = own.lifts[..lift].last() {
            return Some(below.level);
        }
        let on_columns = own.bears_on.iter().map(|to| self.stacks[to.stack].lifts[to.lift].level).max();
        let on_wall = || self.wall_under(stack).map(|(level, _)| level);
        on_columns.or_else(on_wall).or_else(|| self.girder_level(stack))
    }

    /// The level, and the wall of its plan, that a stack stands on.
    pub(crate) fn wall_under(&self, stack: usize) -> Option<(usize, usize)> {
        let levels = self.levels[..self.stacks[stack].lifts[0].level].iter().enumerate();
        levels.rev().find_map(|(index, level)| {
            Some((index, level.plan.as_ref()?.walls.iter().position(|wall| wall.stacks.contains(&stack))?))
        })
    }

    /// The commonest value among a level's lifts, and of equally common ones the least. `value` is given a stack and its lift.
    pub(crate) fn usual_on_level(&self, level: usize, value: impl Fn(usize, usize) -> Option<f64>) -> Option<f64> {
        let of_stack =
            |stack: usize| value(stack, self.stacks[stack].lifts.iter().position(|lift| lift.level == level)?);
        let mut values: Vec<f64> = (0..self.stacks.len()).filter_map(of_stack).collect();
        values.sort_by(|one, other| other.total_cmp(one));
        values.chunk_by(|one, other| one == other).max_by_key(|run| run.len()).map(|run| run[0])
    }

    /// By level: the height of the story under it. None where no lift tells it.
    pub(crate) fn story_heights(&self) -> Vec<Option<Length>> {
        let mut heights: Vec<Option<Length>> = Vec::new();
        for level in 0..self.levels.len() {
            let over = |stack: usize, lift: usize, lowest: usize| {
                Some(
                    self.stacks[stack].lifts[lift].height?
                        - heights[lowest..].iter().copied().sum::<Option<Length>>()?,
                )
            };
            // A lift on a foundation may start at any level, so it tells only where no other does.
            let height = self
                .usual_on_level(level, |stack, lift| over(stack, lift, self.foot_level(stack, lift)? + 1))
                .or_else(|| {
                    self.usual_on_level(level, |stack, lift| over(stack, lift, 0).filter(|&height| height > 0.0))
                })
                .or_else(|| self.usual_on_level(level, |stack, lift| over(stack, lift, level)));
            heights.push(height.filter(|&height| height > 0.0));
        }
        heights
    }
}
