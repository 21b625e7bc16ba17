//! Laying each level's shapes over its lifts, which gives them their areas.

use std::collections::HashMap;
use std::sync::Arc;

use super::Plans;
use super::beam_sizes;
use super::beams_alone::clear_slab;
use super::checks::Checker;
use super::doubles::pieces_once;
use super::drops;
use super::girders::Feet;
use super::near_walls::near_walls;
use super::placed::{self, Story};
use super::points::Corner;
use super::sketch::Sketch;
use super::typed::Typed;
use super::walls::stand_walls;
use crate::input::grid::{Grid, LevelId};
use crate::input::problems::{Problems, listed, quoted};
use crate::mechanics::plate::WALL_REACH;
use crate::mechanics::{Post, Slab, difference, holes, patches, share_among_walls, union};
use crate::model::{
    Axis, Element, Extent, FloorPlan, Level, LevelPlan, Lift, NearWalls, Patch, Place, PlanBeam, PlanColumn, PlanShape,
    PlanShare, Point, Region, Segment, Stack, USUAL_FLOOR_FC, footprint, snapping_distance,
};
use crate::units::{NEGLIGIBLE, Quantity, UnitSystem};

/// In inches and millimetres, the least overhang that makes a cantilever.
const CANTILEVER: (f64, f64) = (36.0, 1000.0);
/// Likewise, the farthest from a column that a section for punching could run out to an edge.
const EDGE_REACH: (f64, f64) = (120.0, 3000.0);
/// Around a drop it is twice the drop's side, up to this many times as far.
const MOST_REACH_WITH_DROPS: f64 = 4.0;
/// A typed area that differs from the plan's by more than this share draws a warning.
const DIFFERENT_AREA: f64 = 0.2;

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
    large_columns: Vec<Post>,
    shared: Option<(Arc<FloorPlan>, Vec<Arc<PlanShare>>)>,
}

impl Floors<'_> {
    pub fn lay(&self, levels: &mut [Level], stacks: &mut [Stack], problems: &mut Problems) {
        stacks.iter_mut().for_each(Self::carry_position_along);
        let (errors, stories) = (problems.error_count(), Story::all(levels.len(), stacks));
        let mut laid: Vec<Laid> = Vec::new();
        for &id in self.grid.levels.order.iter().filter(|&&id| !self.plans.by_level[id].is_empty()) {
            let Some(level) = self.level_index[id] else {
                self.report_level_without_lifts(id, problems);
                continue;
            };
            let mut checker = Checker { units: self.units, level: &levels[level].name, problems };
            let is_beams_alone = self.plans.has(Element::Beam, id) && !self.plans.has(Element::Slab, id);
            let Some(mut columns) = self.columns(level, is_beams_alone, stacks, &mut checker) else { continue };
            let Some(shapes) = self.shapes(id, level, stacks, &columns, &mut checker) else { continue };
            self.drop_posts(&mut columns, &shapes, stacks);
            let centres: Vec<Point> = columns.iter().filter_map(|column| lift(stacks, column).position).collect();
            let large_columns = self.large_columns(&shapes, &lifts(stacks, &columns));
            let has_same_pilasters = |(floor, _): &(Arc<FloorPlan>, _)| {
                floor.near_walls == self.near_walls(&columns, stacks, &floor.walls, &floor.slab)
            };
            let index = laid.iter().position(|alike| {
                alike.centres == centres
                    && alike.shapes == shapes
                    && alike.large_columns == large_columns
                    && alike.shared.as_ref().is_none_or(has_same_pilasters)
            });
            let index = index.unwrap_or_else(|| {
                let shared = self.share(&shapes, &centres, &columns, stacks, &mut checker);
                laid.push(Laid { shapes, centres, large_columns, shared });
                laid.len() - 1
            });
            let Some((floor, shares)) = &laid[index].shared else { continue };
            let drops = drops::over_columns(floor, &lifts(stacks, &columns));
            for ((column, share), drop) in columns.iter().zip(shares).zip(drops) {
                let own = Arc::make_mut(&mut stacks[column.stack].lifts[column.lift].floor);
                (own.plan_drop, own.drop_size, own.drop_thickness) = (drop, 0.0, 0.0);
                let typed = self.typed(column.stack, level);
                self.give_area(&mut stacks[column.stack].lifts[column.lift], share, typed, checker.problems);
            }
            let loads = placed::loads(&floor.shapes, &stories[level..], &mut checker);
            levels[level].plan = Some(LevelPlan::new(floor.clone(), columns, loads));
        }
        // Under a floor that was refused, nothing can be said of what holds a wall.
        if problems.error_count() == errors {
            stand_walls(levels, &stories, self.units, problems);
        }
        let feet = Feet::new(stacks, levels, self.units);
        for (index, stack) in stacks.iter().enumerate() {
            feet.stand(index, self.typed(index, stack.lifts[0].level), levels, problems);
        }
    }

    fn typed(&self, stack: usize, level: usize) -> Typed {
        self.typed.get(&(self.grid_stacks[stack], level)).copied().unwrap_or_default()
    }

    /// A stack that is typed to carry no floor stands apart from the plan, if no slab or beam reaches it.
    fn drop_posts(&self, columns: &mut Vec<PlanColumn>, shapes: &[PlanShape], stacks: &[Stack]) {
        let of = |element| shapes.iter().filter(move |shape| shape.element == element);
        let is_post = |column: &PlanColumn| {
            let (own, is_bare) = (lift(stacks, column), |it: &Lift| it.floor.area == 0.0);
            let is_clear = |at: Point| {
                let reach = own.size.given().map_or(0.0, |size| size.largest_dimension());
                let lines = of(Element::Slab).flat_map(|slab| slab.outline().edges().collect::<Vec<_>>());
                let mut lines = lines.chain(of(Element::Beam).flat_map(|beam| Segment::chain(&beam.points)));
                lines.all(|line| line.distance(at) > reach) && !of(Element::Slab).any(|slab| slab.outline().holds(at))
            };
            stacks[column.stack].lifts.iter().all(|it| self.typed(column.stack, it.level).area && is_bare(it))
                && of(Element::Slab).next().is_some()
                && own.position.is_some_and(is_clear)
        };
        if !columns.iter().all(is_post) {
            columns.retain(|column| !is_post(column));
        }
    }

    /// A place that is typed on one lift serves the whole stack.
    fn carry_position_along(stack: &mut Stack) {
        let Some(mut below) = stack.lifts.iter().find_map(|lift| lift.position) else { return };
        for lift in &mut stack.lifts {
            below = *lift.position.get_or_insert(below);
        }
    }

    /// The lowest level may be the ground. Above it, only a floor that walls hold up can do without lifts.
    fn report_level_without_lifts(&self, id: LevelId, problems: &mut Problems) {
        if self.grid.levels.position[id] == 0 {
            return self.report_shapes_on_the_ground(id, problems);
        }
        let shapes = || self.plans.by_level[id].iter().map(|&index| &self.plans.sketches[index].shape);
        let name = quoted(&self.grid.levels.known[id].name);
        let is_unheld = self.plans.has(Element::Slab, id) && !self.plans.has(Element::Wall, id);
        let lost = shapes().find(|shape| is_unheld || shape.weight.is_transfer);
        match (lost, shapes().next()) {
            (Some(shape), _) => problems.error(
                shape.place.clone(),
                format!(
                    "no lift supports level {name}, so the load of its plan would be lost; give its columns' lifts, \
                 or put its weight on the floor below as a `line` or a `point`, and leave this level out of the plan"
                ),
            ),
            (None, Some(shape)) => problems.warn(
                shape.place.clone(),
                format!(
                    "no lift supports level {name}, so its plan is not used, and its load reaches no column or wall"
                ),
            ),
            (None, None) => {}
        }
    }

    /// A shape for every level is not meant for the ground, and a slab that the floors share loses nothing there.
    fn report_shapes_on_the_ground(&self, id: LevelId, problems: &mut Problems) {
        let name = quoted(&self.grid.levels.known[id].name);
        for Sketch { levels, shape, .. } in self.plans.by_level[id].iter().map(|&index| &self.plans.sketches[index]) {
            let is_load = matches!(shape.element, Element::Line | Element::Point | Element::Zone);
            if levels.len() == 1 || is_load && levels.len() < self.grid.levels.order.len() {
                let element = shape.element.name();
                problems.warn(shape.place.clone(), format!(
                    "no lift supports level {name}, so this {element} is not used there, and its load reaches no column or wall; check its level"
                ));
            }
        }
    }

    /// The lifts under a level's plan. One with no place but a typed area or spans stands apart from it.
    fn columns(
        &self,
        level: usize,
        is_beams_alone: bool,
        stacks: &mut [Stack],
        checker: &mut Checker,
    ) -> Option<Vec<PlanColumn>> {
        let (errors, mut columns, mut unplaced) = (checker.problems.error_count(), Vec::new(), Vec::new());
        for (stack, Stack { lifts, mark, .. }) in stacks.iter_mut().enumerate() {
            let Ok(index) = lifts.binary_search_by_key(&level, |lift| lift.level) else { continue };
            if is_beams_alone && lifts[index].position.is_some() {
                clear_slab(&mut lifts[index], self.typed(stack, level).area, checker);
            }
            let (mark, lifts) = (&*mark, &*lifts);
            let lift = &lifts[index];
            match lift.position {
                Some(_) => columns.push(PlanColumn { stack, lift: index }),
                None if self.typed(stack, level).area || lift.floor.spans.is_some() => continue,
                None => unplaced.push((mark, &lift.place)),
            }
            let place = || Place { row: None, ..lift.place.clone() };
            if lift.floor.slab == 0.0 && !is_beams_alone {
                checker.problems.error(place(), "a floor that has a plan needs its thickness; give `slab` in Levels");
            }
            if lift.floor.slab_d.is_some_and(|depth| depth >= lift.floor.slab) {
                let text = "`slab_d` is not less than `slab`; give the depth to the middle of the top bars";
                checker.problems.error(place(), text);
            }
            if lifts[index..].iter().take(2).any(|lift| lift.height.is_none()) {
                let text = "the columns of a floor that has a plan need their `height`; give it in Levels";
                checker.problems.error(place(), text);
            }
        }
        if let Some((_, place)) = unplaced.first() {
            checker.problems.error(
                (*place).clone(),
                format!(
                    "the plan has no place for {}; give `x` and `y`, draw and mark it in the DXF, \
                 or give `trib_area` or spans to a column that stands apart from the plan",
                    listed(unplaced.iter().map(|(mark, _)| mark))
                ),
            );
        } else if columns.is_empty() {
            checker.problems.error(None, checker.say("no column has a place in the plan; give `x` and `y`"));
        }
        (checker.problems.error_count() == errors).then_some(columns)
    }

    fn shapes(
        &self,
        id: LevelId,
        level: usize,
        stacks: &[Stack],
        columns: &[PlanColumn],
        checker: &mut Checker,
    ) -> Option<Vec<PlanShape>> {
        let place_of = |corner: &Corner| match *corner {
            Corner::At(point) => Ok(point),
            Corner::Column(in_grid) => {
                let stack = self.grid_stacks.iter().position(|&stack| stack == in_grid).map(|stack| &stacks[stack]);
                let nearest = stack.and_then(|stack| stack.lifts.iter().min_by_key(|lift| lift.level.abs_diff(level)));
                nearest.and_then(|lift| lift.position).ok_or(&self.grid.stacks[in_grid].mark)
            }
        };
        let errors = checker.problems.error_count();
        let mut shapes = Vec::new();
        for Sketch { corners, shape, .. } in self.plans.by_level[id].iter().map(|&index| &self.plans.sketches[index]) {
            match corners.iter().map(place_of).collect() {
                Ok(points) => shapes.push(self.completed(id, PlanShape { points, ..shape.clone() }, stacks, columns)),
                Err(mark) => checker
                    .problems
                    .error(shape.place.clone(), format!("`points` names {mark}, which has no `x` and `y`; give them")),
            }
        }
        drops::add_typed(&mut shapes, &lifts(stacks, columns));
        drops::check(&shapes, &lifts(stacks, columns), checker);
        for line in shapes.iter().filter(|shape| shape.element == Element::Line && !shape.weight.loads_a_line()) {
            let text = "a line has no load; give `line_dead`, `line_live` or `thickness` on its row, \
                        or `line_dead` in Levels or by [[--set]]";
            checker.error(&line.place, text);
        }
        let drawing = self.plans.serving[id].map(|index| &self.plans.drawings.0[index].drawing);
        beam_sizes::settle(&mut shapes, drawing, &lift(stacks, &columns[0]).floor, checker);
        (checker.problems.error_count() == errors).then_some(shapes)
    }

    /// Two points make a rectangle. A beam with no size takes that of the nearest lift, and a line the level's loads.
    fn completed(&self, level: LevelId, mut shape: PlanShape, stacks: &[Stack], columns: &[PlanColumn]) -> PlanShape {
        let snap = snapping_distance(self.units);
        if shape.points.len() == 2 && shape.element.is_outline() {
            shape.points = Extent::of(shape.points).outline().corners;
        }
        if shape.element != Element::Point {
            shape.points.dedup_by(|next, last| next.is_within(snap, *last));
        }
        while let [first, .., last] = shape.points[..]
            && shape.element.is_outline()
            && first.is_within(snap, last)
        {
            shape.points.pop();
        }
        let middle = Extent::of(shape.points.iter().copied()).centre();
        let nearest = || {
            let distance = |lift: &&Lift| lift.position.map_or(f64::INFINITY, |at| at.distance(middle));
            let lifts = columns.iter().map(|column| lift(stacks, column));
            lifts.min_by(|one, other| distance(one).total_cmp(&distance(other))).map(|lift| &lift.floor)
        };
        match shape.element {
            Element::Beam => {
                let floor = nearest();
                shape.beam_b = shape.beam_b.or(floor.map(|floor| floor.beam_b).filter(|&b| b > 0.0));
                shape.beam_h = shape.beam_h.or(floor.map(|floor| floor.beam_h).filter(|&h| h > 0.0));
            }
            Element::Drop if shape.weight.thickness.is_none() => {
                shape.weight.thickness = nearest().map(|floor| floor.drop_thickness).filter(|&it| it > 0.0);
            }
            Element::Line if shape.weight.thickness.is_some() => {
                shape.weight.density = shape.weight.density.or(nearest().map(|floor| floor.wall_density));
            }
            Element::Line if !shape.weight.loads_a_line() => {
                [shape.weight.line_dead, shape.weight.line_live] = self.plans.line_loads[level];
            }
            _ => {}
        }
        shape
    }

    fn share(
        &self,
        shapes: &[PlanShape],
        centres: &[Point],
        columns: &[PlanColumn],
        stacks: &[Stack],
        checker: &mut Checker,
    ) -> Option<(Arc<FloorPlan>, Vec<Arc<PlanShare>>)> {
        let errors = checker.problems.error_count();
        let is_sound = |checker: &Checker| (checker.problems.error_count() == errors).then_some(());
        checker.shapes(shapes, columns.len());
        is_sound(checker)?;
        let of = |element| shapes.iter().filter(move |shape| shape.element == element);
        let [slabs, openings] =
            [Element::Slab, Element::Opening].map(|element| of(element).map(PlanShape::outline).collect::<Vec<_>>());
        let (openings, slabs) = (holes(&slabs, &openings), union(slabs));
        let region = match of(Element::Slab).next() {
            Some(_) => checker.without_slivers(difference(&slabs, &openings), &shapes[0].place),
            None => Region::default(),
        };
        let (wall_shapes, walls): (Vec<usize>, Vec<Segment>) =
            pieces_once(shapes, Element::Wall, checker).into_iter().unzip();
        let beam = |(index, line): (usize, Segment)| {
            Some(PlanBeam { line, b: shapes[index].beam_b?, h: shapes[index].beam_h? })
        };
        let beams: Vec<PlanBeam> =
            pieces_once(shapes, Element::Beam, checker).into_iter().map(beam).collect::<Option<_>>()?;
        let zones = of(Element::Zone).map(|zone| Patch { region: zone.outline().into(), loads: zone.loads });
        let patches = patches(&region, zones.chain(drops::patches(shapes)));
        let edge_reach = self.units.pick(EDGE_REACH.0, EDGE_REACH.1);
        let wall_reach = WALL_REACH * snapping_distance(self.units);
        let near_walls = self.near_walls(columns, stacks, &walls, &region);
        let beside_walls = centres.iter().zip(&near_walls);
        let beside_walls: Vec<(Point, &[usize])> =
            beside_walls.filter_map(|(&centre, near)| Some((centre, &near.as_ref()?.walls[..]))).collect();
        let large_columns = self.large_columns(shapes, &lifts(stacks, columns));
        let slab = Slab {
            near_walls: &beside_walls,
            large_columns: &large_columns,
            region: &region,
            patches: &patches,
            beams: &beams,
            walls: &walls,
            wall_reach,
            openings: &openings,
            edge_reach: (2.0 * drops::longest(shapes)).clamp(edge_reach, MOST_REACH_WITH_DROPS * edge_reach),
            least_overhang: self.units.pick(CANTILEVER.0, CANTILEVER.1),
        };
        let marked: Vec<(&str, &Lift)> =
            columns.iter().map(|column| (&*stacks[column.stack].mark, lift(stacks, column))).collect();
        checker.placing(shapes, &slabs, &slab, &marked);
        is_sound(checker)?;

        let mut shares = slab.share(centres);
        for (share, near) in shares.columns.iter_mut().zip(&near_walls) {
            share.is_pilaster = near.as_ref().is_some_and(|near| near.is_pilaster);
        }
        let bays =
            if walls.is_empty() { shares.columns.clone() } else { Slab { walls: &[], ..slab }.share(centres).columns };
        let (shapes, to_walls) = (shapes.to_vec(), shares.walls);
        let wall_shares = share_among_walls(&to_walls, &patches, &walls);
        let floor = FloorPlan {
            wall_shares,
            near_walls,
            shapes,
            slab: region,
            patches,
            walls,
            beams,
            wall_shapes,
            bays,
            to_walls,
        };
        checker.spans(&floor, &marked, &shares.columns);
        is_sound(checker)?;
        checker.support(&floor, &marked);
        is_sound(checker)?;
        Some((Arc::new(floor), shares.columns.into_iter().map(Arc::new).collect()))
    }

    /// Those that a beam reaches though it passes far from their centres. Each is known by its core, since
    /// a beam may miss that as it may a centre.
    fn large_columns(&self, shapes: &[PlanShape], lifts: &[&Lift]) -> Vec<Post> {
        let reach = 2.0 * WALL_REACH * snapping_distance(self.units);
        let beams = || shapes.iter().filter(|it| it.element == Element::Beam).flat_map(|it| Segment::chain(&it.points));
        let large = |lift: &&Lift| {
            let (centre, section) = (lift.position?, lift.size.given().filter(|it| it.largest_dimension() > reach)?);
            let (along_x, margin) = (lift.angle.direction(), (0.9 * section.least_dimension()).min(1.5 * reach));
            let core = section.resized(|_, length| length - margin);
            let outline = footprint(&core, centre, along_x);
            let [x, y] = Axis::BOTH.map(|direction| core.reaches().0[direction]).map(|[back, forth]| back.max(forth));
            let is_met_afar = |beam: Segment| beam.distance(centre) > reach && beam.reaches(&outline, reach);
            beams().any(is_met_afar).then_some(Post { centre, along_x, outline, radius: x.hypot(y) })
        };
        lifts.iter().filter_map(large).collect()
    }

    fn near_walls(
        &self,
        columns: &[PlanColumn],
        stacks: &[Stack],
        walls: &[Segment],
        slab: &Region,
    ) -> Vec<Option<NearWalls>> {
        columns.iter().map(|column| near_walls(lift(stacks, column), walls, slab, self.units)).collect()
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
        if let Some(centre) = lift.position.filter(|_| !floor.is_kll_given) {
            floor.kll = self.kll(share, centre).min(floor.kll);
        }
        if let Some(spans) = floor.spans.take() {
            problems.warn(lift.place.clone(), "the spans give neither area nor moments, since the plan does");
            floor.is_kll_given = true;
            if !spans.is_beam_length_typed && !share.beams.is_empty() {
                floor.beam_length = 0.0;
            }
        }
        floor.usual_fc = Some(USUAL_FLOOR_FC.of(self.units));
        floor.share = Some(share.clone());
    }

    /// ASCE 7 Table 4.7-1: 3 beside an edge that cantilevers, and 2 at a corner with two.
    fn kll(&self, share: &PlanShare, centre: Point) -> f64 {
        let least = self.units.pick(CANTILEVER.0, CANTILEVER.1) * (1.0 - NEGLIGIBLE);
        let overhangs = |edge: &&Segment| edge.direction().cross(centre - edge.from) >= least;
        let directions: Vec<Point> = share.outer_edges.iter().filter(overhangs).map(|edge| edge.direction()).collect();
        let make_a_corner = |one: &Point| directions.iter().any(|other| one.dot(*other) < 0.7);
        match () {
            () if directions.iter().any(make_a_corner) => 2.0,
            () if directions.is_empty() => 4.0,
            () => 3.0,
        }
    }
}

fn lift<'a>(stacks: &'a [Stack], column: &PlanColumn) -> &'a Lift {
    &stacks[column.stack].lifts[column.lift]
}

fn lifts<'a>(stacks: &'a [Stack], columns: &[PlanColumn]) -> Vec<&'a Lift> {
    columns.iter().map(|column| lift(stacks, column)).collect()
}
