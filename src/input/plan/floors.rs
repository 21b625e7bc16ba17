//! Laying each level's shapes over its lifts, which gives them their areas.

use std::collections::HashMap;
use std::sync::Arc;

use super::checks::Checker;
use super::points::Corner;
use super::{Plans, Sketch};
use crate::input::build::{Grid, LevelId};
use crate::input::problems::{Problems, listed, quoted};
use crate::mechanics::plate::WALL_REACH;
use crate::mechanics::{Slab, difference, patches, union};
use crate::model::{
    Element, Extent, FloorPlan, Level, LevelPlan, Lift, Patch, PlanBeam, PlanColumn, PlanShape, PlanShare, Point,
    Segment, Stack, USUAL_FLOOR_FC, snapping_distance,
};
use crate::units::{Quantity, UnitSystem};

/// In inches and millimetres, the least overhang that makes a cantilever.
const CANTILEVER: (f64, f64) = (36.0, 1000.0);
/// Likewise, the farthest from a column that a section for punching could run out to an edge.
const EDGE_REACH: (f64, f64) = (120.0, 3000.0);
/// A typed area that differs from the plan's by more than this share draws a warning.
const DIFFERENT_AREA: f64 = 0.2;

/// What a lift's own cells say, and the plan then leaves alone.
#[derive(Clone, Copy, Default)]
pub struct Typed {
    pub area: bool,
    pub kll: bool,
    pub bearing: bool,
}

pub struct Floors<'a> {
    pub plans: &'a Plans,
    pub grid: &'a Grid,
    pub units: UnitSystem,
    /// For each of the grid's levels that has lifts, its index in the building.
    pub level_index: &'a [Option<usize>],
    /// For each of the building's stacks, its index in the grid.
    pub grid_stacks: &'a [usize],
    /// By the grid's stack and the building's level.
    pub typed: &'a HashMap<(usize, usize), Typed>,
}

/// A floor that has been shared among its columns. It is none if it was refused.
struct Laid {
    shapes: Vec<PlanShape>,
    centres: Vec<Point>,
    shared: Option<(Arc<FloorPlan>, Vec<Arc<PlanShare>>)>,
}

impl Floors<'_> {
    pub fn lay(&self, levels: &mut [Level], stacks: &mut [Stack], problems: &mut Problems) {
        stacks.iter_mut().for_each(|stack| self.carry_position_along(stack, levels, problems));
        let mut laid: Vec<Laid> = Vec::new();
        for &id in self.grid.levels.order.iter().filter(|&&id| !self.plans.by_level[id].is_empty()) {
            let Some(level) = self.level_index[id] else {
                self.report_level_without_lifts(id, problems);
                continue;
            };
            let checker = Checker { units: self.units, level: &levels[level].name };
            let Some(columns) = self.columns(level, stacks, &checker, problems) else { continue };
            let Some(shapes) = self.shapes(id, level, stacks, &columns, &checker, problems) else { continue };
            let centres: Vec<Point> = columns.iter().filter_map(|column| lift(stacks, column).position).collect();
            let index = laid.iter().position(|alike| alike.centres == centres && alike.shapes == shapes);
            let index = index.unwrap_or_else(|| {
                let shared = self.share(&shapes, &centres, &columns, stacks, &checker, problems);
                laid.push(Laid { shapes, centres, shared });
                laid.len() - 1
            });
            let Some((floor, shares)) = &laid[index].shared else { continue };
            for (column, share) in columns.iter().zip(shares) {
                let typed = self.typed(column.stack, level);
                self.give_area(&mut stacks[column.stack].lifts[column.lift], share, typed, problems);
            }
            levels[level].plan =
                Some(LevelPlan { floor: floor.clone(), columns, solved_at: Vec::new(), balance: None });
        }
        for (index, stack) in stacks.iter().enumerate() {
            self.refuse_if_standing_on_slab(stack, self.typed(index, stack.lifts[0].level), levels, problems);
        }
    }

    fn typed(&self, stack: usize, level: usize) -> Typed {
        self.typed.get(&(self.grid_stacks[stack], level)).copied().unwrap_or_default()
    }

    /// A place that is typed on one lift serves the whole stack.
    fn carry_position_along(&self, stack: &mut Stack, levels: &[Level], problems: &mut Problems) {
        let Some(mut below) = stack.lifts.iter().find_map(|lift| lift.position) else { return };
        for lift in &mut stack.lifts {
            let here = *lift.position.get_or_insert(below);
            if !here.is_within(self.units.pick(6.0, 150.0), below) {
                let (moved, level) = (self.units.print(Quantity::Span, here.distance(below)), &levels[lift.level].name);
                problems.warn(lift.place.clone(), format!(
                    "{} at level {level} stands {moved} off the lift below, and the moment from that is not counted; \
                     check its place, or give the moment",
                    stack.mark
                ));
            }
            below = here;
        }
    }

    fn report_level_without_lifts(&self, id: LevelId, problems: &mut Problems) {
        let is_base = self.grid.levels.position[id] == 0;
        if let Some(&first) = self.plans.by_level[id].first().filter(|_| !is_base) {
            let name = quoted(&self.grid.levels.known[id].name);
            let text =
                format!("no lift supports level {name}, so its plan is not used, and its load reaches no column");
            problems.warn(self.plans.sketches[first].shape.place.clone(), text);
        }
    }

    /// The lifts under a level's plan. One with no place but a typed area or spans stands apart from it.
    fn columns(
        &self,
        level: usize,
        stacks: &[Stack],
        checker: &Checker,
        problems: &mut Problems,
    ) -> Option<Vec<PlanColumn>> {
        let (errors, mut columns, mut unplaced) = (problems.error_count(), Vec::new(), Vec::new());
        for (stack, Stack { lifts, mark, .. }) in stacks.iter().enumerate() {
            let Ok(index) = lifts.binary_search_by_key(&level, |lift| lift.level) else { continue };
            let lift = &lifts[index];
            match lift.position {
                Some(_) => columns.push(PlanColumn { stack, lift: index }),
                None if self.typed(stack, level).area || lift.floor.spans.is_some() => continue,
                None => unplaced.push((mark, &lift.place)),
            }
            let place = || Some(lift.place.clone()).map(|place| crate::model::Place { row: None, ..place });
            if lift.floor.slab == 0.0 {
                problems.error(place(), "a floor that has a plan needs its thickness; give `slab` in Levels");
            }
            if lift.floor.slab_d.is_some_and(|depth| depth >= lift.floor.slab) {
                problems
                    .error(place(), "`slab_d` is not less than `slab`; give the depth to the middle of the top bars");
            }
            if lifts[index..].iter().take(2).any(|lift| lift.height.is_none()) {
                problems
                    .error(place(), "the columns of a floor that has a plan need their `height`; give it in Levels");
            }
        }
        if let Some((_, place)) = unplaced.first() {
            problems.error(
                (*place).clone(),
                format!(
                    "the plan has no place for {}; give `x` and `y`, draw and mark it in the DXF, \
                 or give `trib_area` or spans to a column that stands apart from the plan",
                    listed(unplaced.iter().map(|(mark, _)| mark))
                ),
            );
        } else if columns.is_empty() {
            problems.error(None, checker.say("no column has a place in the plan; give `x` and `y`"));
        }
        (problems.error_count() == errors).then_some(columns)
    }

    fn shapes(
        &self,
        id: LevelId,
        level: usize,
        stacks: &[Stack],
        columns: &[PlanColumn],
        checker: &Checker,
        problems: &mut Problems,
    ) -> Option<Vec<PlanShape>> {
        let place_of = |corner: &Corner| match *corner {
            Corner::At(point) => Ok(point),
            Corner::Column(in_grid) => {
                let stack = self.grid_stacks.iter().position(|&stack| stack == in_grid).map(|stack| &stacks[stack]);
                let nearest = stack.and_then(|stack| stack.lifts.iter().min_by_key(|lift| lift.level.abs_diff(level)));
                nearest.and_then(|lift| lift.position).ok_or(&self.grid.stacks[in_grid].mark)
            }
        };
        let errors = problems.error_count();
        let mut shapes = Vec::new();
        for Sketch { corners, shape, .. } in self.plans.by_level[id].iter().map(|&index| &self.plans.sketches[index]) {
            match corners.iter().map(place_of).collect() {
                Ok(points) => shapes.push(self.completed(PlanShape { points, ..shape.clone() }, stacks, columns)),
                Err(mark) => problems
                    .error(shape.place.clone(), format!("`points` names {mark}, which has no `x` and `y`; give them")),
            }
        }
        let floor = &lift(stacks, &columns[0]).floor;
        for beam in shapes.iter().filter(|shape| shape.element == Element::Beam) {
            match beam.beam_b.and(beam.beam_h) {
                None => problems.error(
                    beam.place.clone(),
                    checker.say("a beam has no size; give `beam_b` and `beam_h`, on its row or in Levels"),
                ),
                Some(depth) if depth < floor.slab => problems.error(
                    beam.place.clone(),
                    checker.say("`beam_h` is less than `slab`, which it includes; give the beam's whole depth"),
                ),
                Some(_) => {}
            }
        }
        (problems.error_count() == errors).then_some(shapes)
    }

    /// Two points make a rectangle, and a beam with no size takes that of the nearest lift.
    fn completed(&self, mut shape: PlanShape, stacks: &[Stack], columns: &[PlanColumn]) -> PlanShape {
        let snap = snapping_distance(self.units);
        if shape.points.len() == 2 && !shape.element.is_line() {
            shape.points = Extent::of(shape.points).outline().corners;
        }
        shape.points.dedup_by(|next, last| next.is_within(snap, *last));
        while let [first, .., last] = shape.points[..]
            && !shape.element.is_line()
            && first.is_within(snap, last)
        {
            shape.points.pop();
        }
        if shape.element == Element::Beam {
            let middle = Extent::of(shape.points.iter().copied()).centre();
            let distance = |lift: &&Lift| lift.position.map_or(f64::INFINITY, |at| at.distance(middle));
            let lifts = columns.iter().map(|column| lift(stacks, column));
            let nearest = lifts.min_by(|one, other| distance(one).total_cmp(&distance(other)));
            shape.beam_b = shape.beam_b.or(nearest.map(|lift| lift.floor.beam_b).filter(|&b| b > 0.0));
            shape.beam_h = shape.beam_h.or(nearest.map(|lift| lift.floor.beam_h).filter(|&h| h > 0.0));
        }
        shape
    }

    fn share(
        &self,
        shapes: &[PlanShape],
        centres: &[Point],
        columns: &[PlanColumn],
        stacks: &[Stack],
        checker: &Checker,
        problems: &mut Problems,
    ) -> Option<(Arc<FloorPlan>, Vec<Arc<PlanShare>>)> {
        let errors = problems.error_count();
        let is_sound = |problems: &Problems| (problems.error_count() == errors).then_some(());
        checker.shapes(shapes, columns.len(), problems);
        is_sound(problems)?;
        let of = |element| shapes.iter().filter(move |shape| shape.element == element);
        let [slabs, openings] =
            [Element::Slab, Element::Opening].map(|element| union(of(element).map(PlanShape::outline)));
        let region = checker.without_slivers(difference(&slabs, &openings), &shapes[0].place, problems);
        let walls: Vec<Segment> = of(Element::Wall).flat_map(|wall| Segment::chain(&wall.points)).collect();
        let mut beams = Vec::new();
        for PlanShape { points, beam_b, beam_h, .. } in of(Element::Beam) {
            let (b, h) = beam_b.zip(*beam_h)?;
            beams.extend(Segment::chain(points).map(|line| PlanBeam { line, b, h }));
        }
        let patches =
            patches(&region, of(Element::Zone).map(|zone| Patch { region: zone.outline().into(), loads: zone.loads }));
        let wall_reach = WALL_REACH * snapping_distance(self.units);
        let slab = Slab {
            region: &region,
            patches: &patches,
            beams: &beams,
            walls: &walls,
            wall_reach,
            openings: &openings,
            edge_reach: self.units.pick(EDGE_REACH.0, EDGE_REACH.1),
        };
        let marked: Vec<(&str, &Lift)> =
            columns.iter().map(|column| (&*stacks[column.stack].mark, lift(stacks, column))).collect();
        checker.placing(shapes, &slabs, &slab, &marked, problems);
        is_sound(problems)?;

        let shares = slab.share(centres);
        let floor = FloorPlan { shapes: shapes.to_vec(), slab: region, patches, walls, beams, to_walls: shares.walls };
        checker.spans(&floor, &marked, &shares.columns, problems);
        is_sound(problems)?;
        checker.support(&floor, &marked, problems);
        is_sound(problems)?;
        Some((Arc::new(floor), shares.columns.into_iter().map(Arc::new).collect()))
    }

    fn give_area(&self, lift: &mut Lift, share: &Arc<PlanShare>, typed: Typed, problems: &mut Problems) {
        let (area, floor) = (share.area(), Arc::make_mut(&mut lift.floor));
        if !typed.area {
            floor.area = area;
        } else if (floor.area - area).abs() > DIFFERENT_AREA * area {
            let [typed, area] = [floor.area, area].map(|area| self.units.print(Quantity::FloorArea, area));
            problems.warn(
                lift.place.clone(),
                format!("the typed area of {typed} is used unless the plate gives more, though the plan has {area}; check it"),
            );
        }
        if let Some(centre) = lift.position.filter(|_| !typed.kll) {
            floor.kll = self.kll(share, centre).min(floor.kll);
        }
        if let Some(spans) = floor.spans.take() {
            problems.warn(lift.place.clone(), "the spans give neither area nor moments, since the plan does");
            if !spans.is_beam_length_typed && !share.beams.is_empty() {
                floor.beam_length = 0.0;
            }
        }
        floor.usual_fc = Some(USUAL_FLOOR_FC.of(self.units));
        floor.share = Some(share.clone());
    }

    /// ASCE 7 Table 4.7-1: 3 beside an edge that cantilevers, and 2 at a corner with two.
    fn kll(&self, share: &PlanShare, centre: Point) -> f64 {
        let least = self.units.pick(CANTILEVER.0, CANTILEVER.1) * (1.0 - 1e-6);
        let overhangs = |edge: &&Segment| edge.direction().cross(centre - edge.from) >= least;
        let directions: Vec<Point> = share.outer_edges.iter().filter(overhangs).map(|edge| edge.direction()).collect();
        let make_a_corner = |one: &Point| directions.iter().any(|other| one.dot(*other) < 0.7);
        match () {
            () if directions.iter().any(make_a_corner) => 2.0,
            () if directions.is_empty() => 4.0,
            () => 3.0,
        }
    }

    fn refuse_if_standing_on_slab(&self, stack: &Stack, typed: Typed, levels: &[Level], problems: &mut Problems) {
        let foot = &stack.lifts[0];
        let Some((below, centre)) = foot.level.checked_sub(1).map(|below| &levels[below]).zip(foot.position) else {
            return;
        };
        if !typed.bearing && below.plan.as_ref().is_some_and(|plan| plan.floor.slab.holds(centre)) {
            problems.error(foot.place.clone(), format!(
                "{} stands on the slab of level {} at {}, with no column under it; in a Columns table, name the columns \
                 that carry it in `bears_on`, or type `foundation` there if a wall does",
                stack.mark,
                below.name,
                centre.print(self.units)
            ));
        }
    }
}

fn lift<'a>(stacks: &'a [Stack], column: &PlanColumn) -> &'a Lift {
    &stacks[column.stack].lifts[column.lift]
}
