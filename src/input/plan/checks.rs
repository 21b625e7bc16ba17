//! Plans that cannot be right. Each message names the level and the place.

use crate::input::limits;
use crate::input::problems::{Problems, listed};
use crate::mechanics::plate::{Column, MOST_NODES, Mesh, Node, Spring};
use crate::mechanics::{Slab, hulls, intersection, stretches_off};
use crate::model::{
    Element, Extent, FloorPlan, Lift, Place, PlanShape, PlanShare, Point, Polygon, Region, Section, Segment,
    distance_to_nearest, snapping_distance,
};
use crate::units::{Length, MM_PER_INCH, NEGLIGIBLE, Quantity, UnitSystem};

// All in inches.
/// An outline that is thinner than this, on average, is a slip of the pen.
const SLIVER: f64 = 1.5;
/// Slabs that lie as close as this were probably meant to join.
const NARROW_GAP: f64 = 6.0;
/// Supports that lie as close as this to one line do not keep a floor from tipping.
const IN_LINE: f64 = 6.0;
const LONGEST_SLAB: f64 = 12.0 * 3000.0;
/// Between neighbouring columns: the least possible, the least usual, the greatest usual and the greatest possible.
const SPACINGS: [f64; 4] = [30.0, 108.0, 600.0, 1800.0];
/// From any slab to its support: the greatest usual and the greatest possible.
const REACHES: [f64; 2] = [480.0, 1500.0];

pub struct Checker<'a> {
    pub units: UnitSystem,
    pub level: &'a str,
    pub problems: &'a mut Problems,
}

/// A lift under the plan, and its mark.
type Marked<'a> = (&'a str, &'a Lift);

fn centre((_, lift): &Marked) -> Point {
    lift.position.unwrap_or_default()
}

/// As given, or else the smallest that may be chosen.
pub fn least_section(lift: &Lift) -> Section {
    lift.size.with_open_sides(lift.preferences.min_size)
}

fn is_drawn_slab(shape: &PlanShape) -> bool {
    shape.element == Element::Slab && shape.place.row.is_none() && shape.place.option().is_none()
}

fn mean_thickness(outline: &Polygon) -> Length {
    2.0 * outline.signed_area().abs() / outline.perimeter().max(f64::MIN_POSITIVE)
}

/// Where an outline passes through itself, whether between its corners or at one.
fn self_crossing(outline: &Polygon) -> Option<Point> {
    let edges: Vec<Segment> = outline.edges().collect();
    let crossing = edges
        .iter()
        .enumerate()
        .find_map(|(index, edge)| edges[..index].iter().find_map(|other| edge.crossing(*other)));
    crossing.or_else(|| {
        let covered = crate::mechanics::union([outline.clone()]).area();
        let touches = |&&corner: &&Point| {
            edges.iter().filter(|edge| edge.distance(corner) <= NEGLIGIBLE * edge.length()).count() > 2
        };
        let is_twisted = (covered - outline.signed_area().abs()).abs() > NEGLIGIBLE * covered;
        is_twisted.then(|| *outline.corners.iter().find(touches).unwrap_or(&outline.corners[0]))
    })
}

impl Checker<'_> {
    fn inches(&self, inches: f64) -> Length {
        inches * self.units.pick(1.0, MM_PER_INCH)
    }

    fn at(&self, point: Point) -> String {
        point.print(self.units)
    }

    fn span(&self, length: Length) -> String {
        self.units.print_to(3, Quantity::Span, length)
    }

    pub fn say(&self, text: impl AsRef<str>) -> String {
        let text = text.as_ref();
        if self.level.is_empty() { text.to_owned() } else { format!("at level {}, {text}", self.level) }
    }

    /// An error that names the level.
    pub fn error(&mut self, place: &Place, text: impl AsRef<str>) {
        self.problems.error(place.clone(), self.say(text));
    }

    pub fn warn(&mut self, place: &Place, text: impl AsRef<str>) {
        self.problems.warn(place.clone(), self.say(text));
    }

    /// Each shape by itself, and how many there are.
    pub fn shapes(&mut self, shapes: &[PlanShape], columns: usize) {
        let count = |element| shapes.iter().filter(|shape| shape.element == element).count();
        let totals = [
            (shapes.iter().map(|shape| shape.points.len()).sum(), limits::PLAN_POINTS, "points"),
            (columns, limits::PLAN_COLUMNS, "columns"),
            (count(Element::Zone), limits::PLAN_ZONES, "zones"),
        ];
        if let Some((count, most, what)) = totals.into_iter().find(|(count, most, _)| count > most) {
            let text = format!(
                "the plan has {count} {what}, past the limit of {most}; simplify it, or split the building at a joint"
            );
            return self.error(&shapes[0].place, text);
        }
        if count(Element::Slab) + count(Element::Beam) == 0 {
            let text =
                "the plan has no slab; add its outline, or in a DXF name its layer with [[--layer \"NAME=slab\"]]";
            self.error(&shapes[0].place, text);
        }
        for shape in shapes {
            if let Some(fault) = self.fault_of(shape) {
                self.error(&shape.place, format!("the {} {fault}", shape.element.name()));
            }
        }
    }

    fn fault_of(&self, shape: &PlanShape) -> Option<String> {
        let (outline, start) = (shape.outline(), self.at(shape.points.first().copied().unwrap_or_default()));
        let size = outline.extent().longer_side();
        Some(match shape.points.len() {
            1.. if shape.element == Element::Point => return None,
            0 | 1 => format!("at {start} has no length; give it two different points at least"),
            _ if size > self.inches(LONGEST_SLAB) => {
                format!("from {start} is {} long; check its points and their unit", self.span(size))
            }
            _ if shape.element.is_line() => return None,
            _ => match self_crossing(&outline) {
                Some(crossing) => {
                    format!("crosses itself at {}; give its corners in order around it", self.at(crossing))
                }
                None if mean_thickness(&outline) < self.inches(SLIVER) => {
                    format!("from {start} is a sliver, with next to no area; check its points and their unit")
                }
                None => return None,
            },
        })
    }

    /// Closes the hairline holes between slabs that nearly meet, and refuses hairline slabs.
    pub fn without_slivers(&mut self, mut slab: Region, place: &Place) -> Region {
        for island in &mut slab.islands {
            island.holes.retain(|hole| mean_thickness(hole) >= self.inches(SLIVER));
            if mean_thickness(&island.outline) < self.inches(SLIVER) {
                let text = format!(
                    "the openings leave a sliver of slab at {}; extend one over it",
                    self.at(island.outline.centroid())
                );
                self.error(place, text);
            }
        }
        self.warn_of_gaps(&slab, place);
        if slab.islands.is_empty() {
            self.error(place, "the openings cover all of the slab; check them");
        }
        slab
    }

    /// The mesh joins slabs across a gap that is within its snapping distance.
    fn warn_of_gaps(&mut self, slab: &Region, place: &Place) {
        let (snap, mut joined, mut parted) = (snapping_distance(self.units), None, None);
        for (index, island) in slab.islands.iter().enumerate() {
            let others = slab.islands.iter().enumerate().filter(|(other, _)| *other != index);
            for corner in island.outline.corners.iter().copied() {
                match others.clone().map(|(_, other)| other.distance(corner)).fold(f64::INFINITY, f64::min) {
                    gap if gap <= snap => joined = joined.or(Some(corner)),
                    gap if gap <= self.inches(NARROW_GAP) => parted = parted.or(Some(corner)),
                    _ => {}
                }
            }
        }
        let joint = self.units.pick("1 in", "25 mm");
        let outcomes = [
            (
                joined,
                format!(
                    "are solved as one; if a joint parts them, draw it at least {joint} wide, or else overlap them"
                ),
            ),
            (parted, "are taken as separate; if they are one, overlap them".to_owned()),
        ];
        for (corner, outcome) in outcomes.into_iter().filter_map(|(corner, outcome)| Some((corner?, outcome))) {
            self.warn(place, format!("two slabs nearly meet at {}, and {outcome}", self.at(corner)));
        }
    }

    pub fn off_slab(&self, shape: &PlanShape, effect: &str) -> String {
        let (name, start) = (shape.element.name(), self.at(shape.points[0]));
        self.say(format!("the {name} from {start} is off the slab, so {effect}; check its points and its level"))
    }

    /// Every part of a line or a point must be on the slab or on a beam.
    fn loads_off_slab(&mut self, shape: &PlanShape, slab: &Slab) {
        let beams = || slab.beams.iter().map(|beam| beam.line);
        let off = if shape.element == Element::Point {
            let is_off = |&&point: &&Point| {
                slab.region.distance(point).min(distance_to_nearest(beams(), point)) > slab.wall_reach
            };
            shape.points.iter().find(is_off).map(|&point| format!("the point at {} is off the slab", self.at(point)))
        } else {
            let off =
                |line: Segment| Some(stretches_off(line, slab.region, beams(), slab.wall_reach).first()?.of(line));
            let words =
                |off: Segment| format!("the line is off the slab from {} to {}", self.at(off.from), self.at(off.to));
            Segment::chain(&shape.points).find_map(off).map(words)
        };
        if let Some(off) = off {
            let text =
                format!("{off}, so its load would be lost; check its points and its level, or put a beam under it");
            self.error(&shape.place, text);
        }
    }

    /// Whether each shape and column is on the slab. `outlines` is the slab before the openings are cut.
    pub fn placing(&mut self, shapes: &[PlanShape], outlines: &Region, slab: &Slab, columns: &[Marked]) {
        if outlines.extent().longer_side() > self.inches(LONGEST_SLAB) {
            let text = format!(
                "the slabs spread over {}; check their points and their unit",
                self.span(outlines.extent().longer_side())
            );
            return self.error(&shapes[0].place, text);
        }
        let has_slab = !slab.region.islands.is_empty();
        for shape in shapes {
            let is_held = |line: Segment| slab.region.islands.iter().any(|island| slab.holds(line, island));
            let misses = |region: &Region| intersection(region, &shape.outline().into()).islands.is_empty();
            match shape.element {
                Element::Opening if misses(outlines) => {
                    self.problems.warn(shape.place.clone(), self.off_slab(shape, "it cuts nothing"))
                }
                Element::Zone if misses(slab.region) => {
                    self.problems.error(shape.place.clone(), self.off_slab(shape, "its load would be lost"))
                }
                Element::Line | Element::Point => self.loads_off_slab(shape, slab),
                Element::Beam if has_slab && !Segment::chain(&shape.points).any(is_held) => {
                    self.problems.error(shape.place.clone(), self.off_slab(shape, "it carries nothing"))
                }
                _ => {}
            }
        }
        self.spacing(columns);
        let is_off =
            |column: &&Marked| slab.region.distance(centre(column)) > 0.4 * least_section(column.1).least_dimension();
        let off: Vec<&Marked> = columns.iter().filter(|column| has_slab && is_off(column)).collect();
        if let Some((_, first)) = off.first() {
            let Extent { min, max } = outlines.extent();
            let remedy = match 2 * off.len() > columns.len() {
                true => format!(
                    "the slab runs from {} to {}; check that both have one origin and one unit",
                    self.at(min),
                    self.at(max)
                ),
                false if off.iter().all(|column| outlines.holds(centre(column))) => {
                    "it stands in an opening, so trim the opening, or leave out its lift at this level and give the \
                     lift above its whole `height`"
                        .to_owned()
                }
                false => "move it, extend the slab, or leave out its lift at this level if it passes by. If it is a \
                          post that no slab or beam touches, give every one of its lifts a `trib_area` of 0 in Columns"
                    .to_owned(),
            };
            let is_drawn = shapes.iter().any(is_drawn_slab);
            let offer =
                if is_drawn { ". If the drawing has only part of the slab, add [[--set outline=infer]]" } else { "" };
            let named = listed(off.iter().map(|column| format!("{} at {}", column.0, self.at(centre(column)))));
            self.error(&first.place, format!("there is no slab over {named}; {remedy}{offer}"));
        }
    }

    fn spacing(&mut self, columns: &[Marked]) {
        let (mut spacings, mut overlaps) = (Vec::new(), Vec::new());
        for (index, column) in columns.iter().enumerate() {
            let distance = |(_, other): &(usize, &Marked)| centre(other).distance(centre(column));
            let others = columns.iter().enumerate().filter(|(other, _)| *other != index);
            let Some(nearest) = others.min_by(|one, other| distance(one).total_cmp(&distance(other))) else { return };
            spacings.push(distance(&nearest));
            let touching =
                (least_section(column.1).least_dimension() + least_section(nearest.1.1).least_dimension()) / 2.0;
            overlaps.extend((nearest.0 < index && distance(&nearest) < 0.9 * touching).then_some((nearest.1, column)));
        }
        spacings.sort_by(f64::total_cmp);
        let (typical, [least, low, high, most]) =
            (spacings[spacings.len() / 2], SPACINGS.map(|inches| self.inches(inches)));
        let place = Place { row: None, ..columns[0].1.place.clone() };
        let text = self.say(format!(
            "most columns stand about {} from the next, as at {}; check the unit of their coordinates",
            self.span(typical),
            self.at(centre(&columns[0]))
        ));
        if typical > 0.0 && !(least..=most).contains(&typical) {
            return self.problems.error(place, text);
        } else if typical > 0.0 && !(low..=high).contains(&typical) {
            self.problems.warn(place, text);
        }
        for (first, second) in overlaps {
            let text = format!(
                "{} and {} are in one place, at {}; move one, or delete it",
                first.0,
                second.0,
                self.at(centre(second))
            );
            self.error(&second.1.place, text);
        }
    }

    /// Slab that is far from every support, and columns that are left with none.
    pub fn spans(&mut self, floor: &FloorPlan, columns: &[Marked], areas: &[PlanShare]) {
        let mut farthest = (0.0, Point::default());
        let mut measure = |area: &PlanShare, distance: &dyn Fn(Point) -> Length| {
            let corners = area.region.edges().map(|edge| (distance(edge.from), edge.from));
            farthest = corners.fold(farthest, |most, corner| if corner.0 > most.0 { corner } else { most });
        };
        // Rounding can leave the walls a hairline of slab between two columns' areas.
        measure(&floor.to_walls, &|corner| {
            let to_columns = columns.iter().map(|column| corner.distance(centre(column)));
            to_columns.fold(distance_to_nearest(floor.walls.iter().copied(), corner), f64::min)
        });
        for ((column, area), near) in columns.iter().zip(areas).zip(&floor.near_walls) {
            let walls = || near.iter().flat_map(|near| &near.walls).map(|&wall| floor.walls[wall]);
            measure(area, &|corner| corner.distance(centre(column)).min(distance_to_nearest(walls(), corner)));
            if near.as_ref().is_some_and(|near| !near.is_pilaster) {
                self.warn(
                    &column.1.place,
                    format!(
                        "{} at {} stands close to a wall but is no pilaster, so it takes its load and its punching as \
                         if that wall were not there; check the wall's ends",
                        column.0,
                        self.at(centre(column))
                    ),
                );
            }
        }
        let (reach, corner) = farthest;
        if reach > self.inches(REACHES[0]) && floor.shapes.iter().any(is_drawn_slab) {
            let wall_ends: Vec<Point> = floor.walls.iter().flat_map(|wall| [wall.from, wall.to]).collect();
            let (held, _) = hulls(&columns.iter().map(centre).collect::<Vec<_>>(), &wall_ends);
            if !held.islands.is_empty() && held.distance(corner) > self.inches(REACHES[0]) {
                let text = format!(
                    "the slab at {} hangs {} beyond all the columns and walls, so this outline may be the site's, or rest on walls that are not read; skip this layer and type the slab's own outline in a Plan table, or give those walls there or on a layer such as S-WALL",
                    self.at(corner),
                    self.span(held.distance(corner))
                );
                return self.error(&floor.shapes[0].place, text);
            }
        }
        let text = self.say(format!(
            "the slab at {} is {} from its nearest support; check for a missing column, and the unit of the points",
            self.at(corner),
            self.span(reach)
        ));
        match REACHES.map(|inches| reach > self.inches(inches)) {
            [_, true] => self.problems.error(floor.shapes[0].place.clone(), text),
            [true, _] => self.problems.warn(floor.shapes[0].place.clone(), text),
            _ => {}
        }
    }

    /// Whether every part of the slab is held, as the analysis will see it.
    pub fn support(&mut self, floor: &FloorPlan, columns: &[Marked]) {
        let element = if floor.has_slab() { Element::Slab } else { Element::Beam };
        let place = || floor.shapes.iter().find(|shape| shape.element == element).map(|shape| shape.place.clone());
        let column =
            |column: &Marked| Column::new(centre(column), column.1.angle, &least_section(column.1), Spring::default());
        let columns: Vec<Column> = columns.iter().map(column).collect();
        let Ok(mesh) = Mesh::of_floor(floor, &columns, snapping_distance(self.units)) else {
            let text = format!(
                "the floor needs a mesh past the limit of {MOST_NODES} nodes; simplify it, or split the building at a joint"
            );
            return self.problems.error(place(), self.say(text));
        };
        for part in mesh.parts() {
            let support = |node: &&Node| {
                node.column.map(|index| columns[index].centre).or((!node.walls.is_empty()).then_some(node.at))
            };
            let supports: Vec<Point> = part.iter().filter_map(support).collect();
            let farthest = |from: Point| {
                supports.iter().copied().max_by(|one, other| one.distance(from).total_cmp(&other.distance(from)))
            };
            let ends = supports
                .first()
                .and_then(|&first| farthest(first))
                .and_then(|end| Some(Segment::new(end, farthest(end)?)));
            let middle = self.at(Extent::of(part.iter().map(|node| node.at)).centre());
            let fault = match ends {
                None => "has no support; join it to the rest, or put columns or walls under it",
                Some(line)
                    if floor.has_slab()
                        && supports.iter().all(|&support| line.distance(support) <= self.inches(IN_LINE)) =>
                {
                    "has all its supports in one line; add one off that line, or describe these columns by their spans"
                }
                Some(_) => continue,
            };
            self.problems.error(place(), self.say(format!("the {} around {middle} {fault}", element.name())));
        }
    }
}
