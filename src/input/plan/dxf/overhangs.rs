//! The floor that lies past the frame, as the walls, rails and bars around it show: balconies, landings and overhangs.

use super::centre_lines::between;
use super::dashes::undashed;
use super::dimensions::{dimension_labels, is_under};
use super::entities::Layer;
use super::grids::{GridLine, grid_lines};
use super::labels::Label;
use super::layers::{Holds, has_word};
use super::loose::enclosed;
use super::sections::inches;
use crate::input::words::drawings::{BALCONY_WORDS, DOOR_LAYERS, GROUND_WORDS, OFF_FLOOR_LAYERS};
use crate::mechanics::{covered, difference, grown, intersection, union};
use crate::model::{Extent, Island, Point, Region, Segment, snapping_distance};
use crate::units::{Length, UnitSystem};

// All in inches.
/// Of a beam or a column that is drawn with none.
pub const USUAL_WIDTH: f64 = 12.0;
/// A beam that runs this far past the slab may carry more.
pub const CANTILEVER: f64 = 30.0;
pub const LONGEST_OVERHANG: f64 = 144.0;
const FARTHEST_ROOM: f64 = 1200.0;
const WIDEST_DOORWAY: f64 = 84.0;
/// The least and the most between the two lines of a wall, a rail or a parapet.
const THICKNESSES: [f64; 2] = [0.75, 18.0];
const SHORTEST_LINE: f64 = 6.0;
/// Of an edge of the floor that is worth a question.
pub const SHORTEST_EDGE: f64 = 96.0;

const MOST_KEPT: usize = 100_000;
const MOST_PAIRED: usize = 4000;
const MOST_JOINED: usize = 1500;

/// The lines of a plan that may bound its floor.
#[derive(Default)]
pub struct Surroundings {
    /// Each counts only beside another, since grids, dimensions and sites are drawn in single lines.
    lines: Vec<Segment>,
    /// Doors and windows, which close the gaps in walls.
    fittings: Vec<Segment>,
    /// Where labels name things that lie on the ground.
    ground: Vec<Point>,
    /// Where labels name balconies and the like.
    balconies: Vec<Point>,
    pub grid: Vec<GridLine>,
}

/// What the lines around a slab make of it.
#[derive(Default)]
pub struct Extension {
    /// The slab, with what they shut in beside it.
    pub whole: Region,
    /// What is shut in only by walls that run on far from the building, and is left out.
    pub yards: Region,
    /// The faces of the walls and rails that are its own, whether or not they shut anything in.
    pub faces: Vec<Segment>,
}

impl Surroundings {
    pub fn of(layers: &[Layer], units: UnitSystem) -> Self {
        let dimensions: Vec<&Label> = dimension_labels(layers).map(|(label, _)| label).collect();
        let lines = |is_fitting: bool| {
            let is_open = |layer: &&Layer| {
                let is_skipped = layer.is_told && layer.holds == Holds::Nothing;
                let is_other = is_skipped || layer.holds == Holds::Grid || has_word(&layer.name, OFF_FLOOR_LAYERS);
                !is_other && has_word(&layer.name, DOOR_LAYERS) == is_fitting
            };
            let strokes = layers.iter().filter(is_open).flat_map(|layer| layer.strokes.iter().chain(&layer.others));
            let pieces =
                strokes.filter(|it| !is_fitting || it.points.len() <= 5).flat_map(|it| Segment::chain(&it.points));
            let long = pieces.clone().filter(|line| line.length() >= inches(units, SHORTEST_LINE));
            let all = undashed(pieces.take(MOST_KEPT), units).into_iter().chain(long);
            all.filter(|&line| !dimensions.iter().any(|label| is_under(label, line))).take(MOST_KEPT).collect()
        };
        let labels = layers.iter().flat_map(|layer| &layer.labels).filter(|label| label.is_shown);
        let naming =
            |words| labels.clone().filter(|it| has_word(&it.text, words)).map(|it| it.at + it.to_middle).collect();
        Self {
            lines: lines(false),
            fittings: lines(true),
            ground: naming(GROUND_WORDS),
            balconies: naming(BALCONY_WORDS),
            grid: grid_lines(layers, units),
        }
    }

    pub fn move_points(&mut self, moved: impl Fn(Point) -> Point) {
        let lines = self.lines.iter_mut().chain(&mut self.fittings).chain(self.grid.iter_mut().map(|it| &mut it.line));
        lines.for_each(|line| *line = Segment::new(moved(line.from), moved(line.to)));
        self.ground.iter_mut().chain(&mut self.balconies).for_each(|point| *point = moved(*point));
    }

    pub fn names_balcony(&self, part: &Island) -> bool {
        self.balconies.iter().any(|&label| is_on(part, label))
    }

    pub fn names_ground(&self, part: &Island) -> bool {
        self.ground.iter().any(|&label| is_on(part, label))
    }

    /// `hull` is convex, around the supports. The lengths are `enclosed`'s.
    pub fn extended(&self, slab: &Region, hull: &Region, [reach, spur]: [Length; 2], units: UnitSystem) -> Extension {
        let (thickest, gap) = (inches(units, THICKNESSES[1]), snapping_distance(units));
        let outlines = |region: &Region| region.islands.iter().map(|part| part.outline.clone()).collect::<Vec<_>>();
        let shut_in = |faces: &[Segment]| shut_in(faces, slab, reach, spur);
        let (all, leading_away) = self.faces(slab, hull, inches(units, LONGEST_OVERHANG), units);
        let faces = without_site_walls(&all, leading_away, &grown(slab, thickest), 2.0 * reach);
        let mut whole = shut_in(&faces);
        let mut yards = Region::default();
        if faces.len() < all.len() {
            yards = difference(&shut_in(&all), &whole);
            let is_balcony = |part: &mut Island| self.names_balcony(part);
            let balconies = Region { islands: yards.islands.extract_if(.., is_balcony).collect() };
            whole = union(outlines(&whole).into_iter().chain(outlines(&grown(&balconies, gap))));
        }
        let mut on_ground = difference(&whole, &grown(slab, thickest));
        on_ground.islands.retain(|part| self.ground.iter().any(|&label| part.outline.holds(label)));
        if !on_ground.islands.is_empty() {
            whole = difference(&whole, &grown(&on_ground, thickest + gap));
        }
        Extension { whole, yards, faces }
    }

    /// What any lines shut in beyond `slab`, within an overhang of `hull`, though they are single or stand clear of it.
    /// It may be floor, or as well a pavement, a plot or a roof below. `yards` are known to be none.
    pub fn outer_areas(&self, slab: &Region, hull: &Region, yards: &Region, spur: Length, units: UnitSystem) -> Region {
        let (touch, farthest) = (inches(units, SHORTEST_LINE), inches(units, LONGEST_OVERHANG));
        // Grown, since the corner of an even overhang lies farther out than its sides.
        let (near, building) = (grown(hull, farthest), grown(slab, touch));
        let is_outer = |line: &Segment| {
            near.holds(line.from)
                && near.holds(line.to)
                && ![0.0, 0.5, 1.0].iter().all(|&it| building.holds(line.at(it)))
        };
        let mut lines: Vec<Segment> = self.lines.iter().copied().filter(is_outer).collect();
        lines.sort_by(|one, other| other.length().total_cmp(&one.length()));
        lines.truncate(MOST_JOINED);
        let edges: Vec<Vec<Point>> =
            without_loose_ends(&lines, &building, touch).into_iter().map(|line| vec![line.from, line.to]).collect();
        let mut own = enclosed(&edges, slab.islands.iter().map(|part| part.outline.clone()).collect(), touch, spur);
        own.islands.retain(|part| intersection(&Region { islands: vec![part.clone()] }, slab).area() > 0.0);
        let added = difference(&difference(&own, slab), &grown(yards, touch));
        let mut areas = grown(&grown(&added, -touch), touch);
        areas.islands.retain(|part| !self.names_ground(part));
        areas
    }

    /// The long lines that may each be an edge of the floor. `inward` gives the step to the slab from the middle of one that may.
    /// Nothing runs on outward from an edge's ends, as ticks and grid lines do, and no other line lies between it and the slab.
    pub fn single_edges(&self, inward: impl Fn(Segment) -> Option<Point>, units: UnitSystem) -> Vec<Segment> {
        let [touch, usual, near_end] = [SHORTEST_LINE, USUAL_WIDTH, CANTILEVER].map(|length| inches(units, length));
        let is_edge = |&(line, inward): &(Segment, Point)| {
            let (along, middle) = (line.direction() * near_end, line.at(0.5));
            let way = Segment::new(middle, middle + inward).direction();
            let [start, end] = [line.from, line.to].map(|end| end - way * (touch / 4.0));
            let to_slab = Segment::new(middle + way * touch, middle + inward - way * usual);
            let clear = [Segment::new(start - along, start + along), Segment::new(end - along, end + along), to_slab];
            self.lines.iter().all(|&other| clear.iter().all(|it| it.crossing(other).is_none()))
        };
        let long = self.lines.iter().copied().filter(|line| line.length() >= inches(units, SHORTEST_EDGE));
        let beside = long.filter_map(|line| Some((line, inward(line)?))).take(MOST_JOINED);
        beside.filter(is_edge).map(|(line, _)| line).collect()
    }

    /// What walls shut in beside `slab`, and farther out than an overhang can be. The rest is as for `extended`.
    pub fn far_rooms(&self, slab: &Region, hull: &Region, [reach, spur]: [Length; 2], units: UnitSystem) -> Region {
        let (mut faces, _) = self.faces(slab, hull, inches(units, FARTHEST_ROOM), units);
        let building = grown(slab, inches(units, THICKNESSES[1]));
        faces.retain(|face| !(building.holds(face.from) && building.holds(face.to)));
        let mut rooms = difference(&shut_in(&faces, slab, reach, spur), &building);
        let is_far = |corner: &Point| slab.distance(*corner) > inches(units, LONGEST_OVERHANG);
        // What goes all round the building is a site's wall or a sheet's border.
        rooms.islands.retain(|room| room.holes.is_empty() && room.outline.corners.iter().any(is_far));
        rooms
    }

    /// What walls shut in by themselves, but for their doorways, no farther from `slab` than a corridor is wide.
    pub fn blocks_apart(&self, slab: &Region, hull: &Region, spur: Length, units: UnitSystem) -> Region {
        let (faces, _) = self.faces(slab, hull, inches(units, FARTHEST_ROOM), units);
        let building = grown(slab, inches(units, THICKNESSES[1]));
        let apart = faces.into_iter().filter(|face| !building.holds(face.from) && !building.holds(face.to));
        let edges: Vec<Vec<Point>> = apart.take(MOST_JOINED).map(|face| vec![face.from, face.to]).collect();
        let mut blocks = enclosed(&edges, Vec::new(), inches(units, WIDEST_DOORWAY) / 2.0, spur);
        let near = grown(slab, inches(units, LONGEST_OVERHANG));
        blocks.islands.retain(|block| {
            let shared = |other: &Region| intersection(&Region { islands: vec![block.clone()] }, other).area();
            shared(&near) > 0.0 && !self.names_ground(block)
        });
        blocks
    }

    /// The faces of double lines, and the fittings, that are no farther than this from `hull`; and the faces that lead on.
    fn faces(&self, slab: &Region, hull: &Region, farthest: Length, units: UnitSystem) -> (Vec<Segment>, Vec<Segment>) {
        let ([thinnest, thickest], gap) = (THICKNESSES.map(|it| inches(units, it)), snapping_distance(units));
        let inner = grown(slab, -thickest);
        let window = hull.extent().grown(farthest);
        let near_ends = |line: Segment| {
            [line.from, line.to].into_iter().filter(|&end| window.holds(end) && hull.distance(end) <= farthest).count()
        };
        let is_at_edge =
            |line: &&Segment| !inner.holds(line.from) || inner.edges().any(|edge| edge.crossing(**line).is_some());
        let mut near: Vec<(Segment, usize)> = self.lines.iter().map(|&line| (line, near_ends(line))).collect();
        near.retain(|(line, ends)| *ends > 0 && is_at_edge(&line));
        near.sort_by(|one, other| other.0.length().total_cmp(&one.0.length()));
        near.truncate(MOST_PAIRED);
        let fittings = self.fittings.iter().filter(|&&line| near_ends(line) == 2).filter(is_at_edge);
        let (mut within, mut leading_away) = (fittings.take(MOST_PAIRED).copied().collect::<Vec<_>>(), Vec::new());
        for (index, &(line, ends)) in near.iter().enumerate() {
            let pair = |&(other, its_ends): &(Segment, usize)| {
                Some((between(other, line, thickest, gap).filter(|it| it.width >= thinnest)?, ends + its_ends == 4))
            };
            for (pair, is_within) in near[..index].iter().filter_map(pair).take(4) {
                if is_within {
                    within.extend(pair.faces());
                } else if near_ends(pair.line) == 1 {
                    leading_away.extend(pair.faces());
                }
            }
        }
        (within, leading_away)
    }
}

fn is_on(part: &Island, point: Point) -> bool {
    part.outline.holds(point) && !part.holes.iter().any(|hole| hole.holds(point))
}

/// The lines that end only on one another or on the building. Grid lines, leaders and dimensions run on, and so go.
fn without_loose_ends(lines: &[Segment], building: &Region, touch: Length) -> Vec<Segment> {
    let extents: Vec<Extent> = lines.iter().map(|line| Extent::of([line.from, line.to]).grown(touch)).collect();
    // For each end that is off the building, the other lines that it lies on.
    let holders = |own: usize, end: Point| -> Option<Vec<usize>> {
        let holds = |&other: &usize| other != own && extents[other].holds(end) && lines[other].distance(end) <= touch;
        let is_no_copy = |&other: &usize| lines[other].distance(lines[own].at(0.5)) > touch / 4.0;
        (!building.holds(end)).then(|| (0..lines.len()).filter(holds).filter(is_no_copy).collect())
    };
    let ends: Vec<_> =
        (0..lines.len()).map(|own| [lines[own].from, lines[own].to].map(|end| holders(own, end))).collect();
    let mut is_kept = vec![true; lines.len()];
    loop {
        let is_loose = |&own: &usize| ends[own].iter().flatten().any(|holders| !holders.iter().any(|&it| is_kept[it]));
        let loose: Vec<usize> = (0..lines.len()).filter(|&own| is_kept[own]).filter(is_loose).collect();
        if loose.is_empty() {
            return lines.iter().zip(is_kept).filter_map(|(&line, is_kept)| is_kept.then_some(line)).collect();
        }
        loose.into_iter().for_each(|own| is_kept[own] = false);
    }
}

/// `slab`, with what the faces shut in beside it.
fn shut_in(faces: &[Segment], slab: &Region, reach: Length, spur: Length) -> Region {
    let mut edges: Vec<Vec<Point>> = faces.iter().map(|line| vec![line.from, line.to]).collect();
    // A boundary wall stands clear of the building.
    let mut joined = covered(&edges, 2.0 * reach);
    joined.islands.retain(|part| intersection(&Region { islands: vec![part.clone()] }, slab).area() > 0.0);
    edges.retain(|line| joined.holds(line[0]));
    enclosed(&edges, slab.islands.iter().map(|part| part.outline.clone()).collect(), reach, spur)
}

/// The faces, less those outside the building that join end to end with one that leads away, as a site's walls and a
/// neighbour's do. Ends within `gap` of each other join.
fn without_site_walls(faces: &[Segment], mut found: Vec<Segment>, building: &Region, gap: Length) -> Vec<Segment> {
    let (mut own, mut outside): (Vec<Segment>, Vec<Segment>) = faces.iter().partition(|it| building.holds(it.at(0.5)));
    while let Some(wall) = found.pop() {
        let ends: Vec<Point> = [wall.from, wall.to].into_iter().filter(|&end| !building.holds(end)).collect();
        let joins =
            |face: &mut Segment| ends.iter().any(|end| end.is_within(gap, face.from) || end.is_within(gap, face.to));
        found.extend(outside.extract_if(.., joins));
    }
    own.extend(outside);
    own
}
