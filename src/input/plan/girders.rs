//! Stacks that start on a floor, and the beams and walls of its plan that carry them.

use super::checks::least_section;
use super::typed::Typed;
use super::walls::wall_under;
use crate::input::problems::Problems;
use crate::model::{Level, LevelPlan, Lift, Point, Polygon, Stack, footprint, snapping_distance};
use crate::units::{Length, Quantity, UnitSystem};

/// A lift reaches a floor if it is this share of the way to it, since it may start on a plinth or an upstand.
const NEARLY_ALL_THE_WAY: f64 = 0.9;

/// Finds what each stack stands on.
pub struct Feet<'a> {
    stacks: &'a [Stack],
    /// By level, over the lowest, as the lifts' heights give it.
    rises: Vec<Length>,
    units: UnitSystem,
}

impl<'a> Feet<'a> {
    pub fn new(stacks: &'a [Stack], levels: &[Level], units: UnitSystem) -> Self {
        // By level: each lift's height, with the level of the lift that it stands on.
        let mut lifts: Vec<Vec<(Option<usize>, Length)>> = vec![Vec::new(); levels.len()];
        for stack in stacks {
            for (index, lift) in stack.lifts.iter().enumerate() {
                let below = stack.lifts[..index].last().map(|below| below.level);
                lifts[lift.level].extend(lift.height.map(|height| (below, height)));
            }
        }
        let mut rises = vec![0.0; levels.len()];
        for (level, lifts) in lifts.iter().enumerate().skip(1) {
            let on_lifts = lifts.iter().filter_map(|&(below, height)| Some(rises[below?] + height)).reduce(f64::min);
            let shortest = lifts.iter().map(|(_, height)| *height).reduce(f64::min);
            rises[level] = on_lifts.unwrap_or(rises[level - 1] + shortest.unwrap_or(0.0));
        }
        Self { stacks, rises, units }
    }

    /// Stands the stack at `index` on the first floor that lies under it, which may be past a mezzanine.
    /// `typed` is of its lowest lift.
    pub fn stand(&self, index: usize, typed: Typed, levels: &mut [Level], problems: &mut Problems) {
        let (stack, units) = (&self.stacks[index], self.units);
        let foot = &stack.lifts[0];
        let Some(centre) = foot.position else { return };
        let is_under = |plan: &LevelPlan| {
            plan.floor.slab.holds(centre)
                || wall_under(&plan.floor, centre, units).is_some()
                || self.has_beam(plan, centre)
        };
        let Some(level) = levels[..foot.level].iter().rposition(|level| level.plan.as_ref().is_some_and(is_under))
        else {
            return;
        };
        let passed = &levels[level + 1..foot.level];
        let typed_rise = levels[foot.level].elevation.zip(levels[level].elevation).map(|(top, bottom)| top - bottom);
        let rise = typed_rise.unwrap_or(self.rises[foot.level] - self.rises[level]);
        if !passed.is_empty() && foot.height.is_none_or(|height| height < NEARLY_ALL_THE_WAY * rise) {
            // A floor between that has no plan may hold it.
            if !typed.bearing && passed.iter().all(|level| level.plan.is_some()) {
                problems.error(foot.place.clone(), format!(
                    "{} ends in the air, since the first floor under it is that of level {}, which is {} below its top; \
                     give its whole `height`, or each level's `elevation`, or say in `bears_on` what carries it",
                    stack.mark,
                    levels[level].name,
                    units.print(Quantity::Span, rise)
                ));
            }
            return;
        }
        let Level { name, plan: Some(plan), .. } = &mut levels[level] else { return };
        let is_founded = typed.bearing && !typed.transfer;
        if !is_founded && self.has_beam(plan, centre) && !self.touches_a_column(plan, foot, centre) {
            plan.on_girders.push(index);
        } else if !typed.transfer {
            self.stand_on_wall(index, centre, is_founded, (name, plan), problems);
        }
    }

    fn has_beam(&self, plan: &LevelPlan, centre: Point) -> bool {
        plan.floor.beams.iter().any(|beam| beam.line.distance(centre) <= beam.b / 2.0 + snapping_distance(self.units))
    }

    fn touches_a_column(&self, plan: &LevelPlan, foot: &Lift, centre: Point) -> bool {
        let outline = footprint(&least_section(foot), centre, foot.angle.direction());
        let meets = |one: &Polygon, other: &Polygon| {
            let is_on = |&corner: &Point| other.distance(corner) <= snapping_distance(self.units);
            one.corners.iter().chain([&one.centroid()]).any(is_on)
        };
        let is_touched = |lift: &Lift| {
            let other = footprint(&least_section(lift), lift.position.unwrap_or_default(), lift.angle.direction());
            meets(&outline, &other) || meets(&other, &outline)
        };
        plan.columns.iter().any(|column| is_touched(&self.stacks[column.stack].lifts[column.lift]))
    }

    /// With no girder and no `bears_on`, only a wall can carry it.
    fn stand_on_wall(
        &self,
        index: usize,
        centre: Point,
        is_founded: bool,
        (level, plan): (&str, &mut LevelPlan),
        problems: &mut Problems,
    ) {
        let (stack, units) = (&self.stacks[index], self.units);
        let (is_on_slab, place) = (plan.floor.slab.holds(centre), stack.lifts[0].place.clone());
        let stands = format!("{} stands on the slab of level {level} at {}", stack.mark, centre.print(units));
        match wall_under(&plan.floor, centre, units) {
            _ if is_on_slab && !is_founded => problems.error(place, format!(
                "{stands}, with no column under it; give the plan the `beam` that carries it, or in a Columns table \
                 name the columns that do in `bears_on`, as C5 60%, C6 40%, or type `foundation` there if a wall does"
            )),
            Some(wall) => plan.walls.get_mut(wall).into_iter().for_each(|wall| wall.stacks.push(index)),
            None if is_on_slab => problems.warn(place, format!(
                "{stands}, with no column or wall under it, and `foundation` keeps its load off that floor; \
                 give the wall that carries it, or name the columns that do in `bears_on`"
            )),
            None => {}
        }
    }
}
