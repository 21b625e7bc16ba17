//! Where a drawing itself shows that its inferred slab may be far out, and so the user is asked.

use super::columns::DrawnColumn;
use super::floor::Drawing;
use super::inferred::FARTHEST;
use super::loose::simplified;
use super::overhangs::{CANTILEVER, LONGEST_OVERHANG, SHORTEST_EDGE, USUAL_WIDTH};
use super::sections::inches;
use crate::input::fields::SlabOutline;
use crate::input::problems::{Problems, listed, quoted};
use crate::mechanics::{covered, difference, grown, intersection, stretches_off, union};
use crate::model::{Element, Extent, Island, PlanShape, Point, Polygon, Region, Segment, distance_to_nearest};
use crate::units::{Length, Quantity, UnitSystem, trimmed};

/// An area is large if it is more than a square of this many inches, and more than this share of the slab.
const LARGE: (f64, f64) = (180.0, 0.04);
/// In inches, how far the rows of a Plan table may stray from the outline that they give, if it has few enough corners.
const SLACK: f64 = 3.0;
const MOST_CORNERS: usize = 40;
/// In inches, the least length of a room's wall.
const SHORTEST_WALL: f64 = 72.0;
/// The sine of the angle from which an edge is askew to the columns.
const ASKEW: f64 = 0.26;
const COVERED_FOR_ONE_BARE: usize = 8;
/// How a question ends. Either choice says that the user has looked.
pub const TO_GO_ON: &str =
    "keep the slab as it is with [[--set outline=overhangs]], or with no overhangs, [[--set outline=frame]]";

fn large_area(slab: &Region, units: UnitSystem) -> f64 {
    inches(units, LARGE.0).powi(2).max(LARGE.1 * slab.area())
}

/// The largest first.
fn places(parts: &Region, units: UnitSystem) -> String {
    let mut parts: Vec<&Island> = parts.islands.iter().collect();
    parts.sort_by(|one, other| other.area().total_cmp(&one.area()));
    // The middle of a strip that goes round the building is not on it.
    let place = |part: &&Island| {
        let (middle, region) = (part.outline.centroid(), Region { islands: vec![(*part).clone()] });
        if region.holds(middle) { middle } else { part.outline.corners[0] }.print(units)
    };
    listed(parts.iter().take(3).map(place))
}

/// With no slits or spikes, and few enough corners to type. Parts with only a wall between them are joined.
fn plain(outlines: impl IntoIterator<Item = Polygon>, units: UnitSystem) -> Vec<Polygon> {
    let usual = inches(units, USUAL_WIDTH);
    let whole = [usual, -1.5 * usual, 0.5 * usual].into_iter().fold(union(outlines), |it, margin| grown(&it, margin));
    let simple = |Island { mut outline, .. }: Island| {
        let mut slack = inches(units, SLACK);
        loop {
            outline = simplified(outline, slack);
            if outline.corners.len() <= MOST_CORNERS {
                return outline;
            }
            slack *= 1.5;
        }
    };
    let parts = union(whole.islands.into_iter().map(simple)).islands.into_iter();
    parts.filter(|part| part.area() > inches(units, CANTILEVER).powi(2)).map(|part| part.outline).collect()
}

/// The runs of an outline that are well clear of a slab.
fn runs_off(outline: &Polygon, slab: &Region, units: UnitSystem) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for edge in outline.edges() {
        for part in
            stretches_off(edge, slab, std::iter::empty(), inches(units, CANTILEVER)).iter().map(|it| it.of(edge))
        {
            match runs.last_mut().filter(|run| run[run.len() - 1].is_within(inches(units, SLACK), part.from)) {
                Some(run) => run.push(part.to),
                None => runs.push(vec![part.from, part.to]),
            }
        }
    }
    runs.retain(|run| Segment::chain(run).map(Segment::length).sum::<f64>() >= inches(units, SHORTEST_WALL));
    runs
}

fn row(element: Element, points: &[Point], units: UnitSystem) -> String {
    let point = |at: &Point| [at.x, at.y].map(|it| trimmed(units.to_display(Quantity::Span, it), 2)).join(" ");
    format!("`{},{}`", element.name(), points.iter().map(point).collect::<Vec<_>>().join("; "))
}

/// Between a line and the side of the slab that faces it, if they are parallel and an overhang apart.
fn strip_to(line: Segment, slab: &Region, units: UnitSystem) -> Option<Polygon> {
    let (way, usual) = (line.direction(), inches(units, USUAL_WIDTH));
    let corners: Vec<Point> = slab.edges().map(|edge| (edge.from - line.from).in_axes(way)).collect();
    let side = corners.first()?.y.signum();
    let gap = corners.iter().map(|corner| corner.y * side).fold(f64::INFINITY, f64::min);
    if !(inches(units, CANTILEVER)..=inches(units, LONGEST_OVERHANG)).contains(&gap) {
        return None;
    }
    let facing = corners.into_iter().filter(|corner| corner.y * side <= gap + usual);
    let Extent { min, max } = Extent::of(facing);
    let is_beside = min.x < line.length() && max.x > 0.0 && max.x - min.x >= inches(units, SHORTEST_WALL);
    let strip = Extent::of([Point::new(min.x, 0.0), Point::new(max.x, side * (gap + 2.0 * usual))]).outline();
    is_beside.then(|| Polygon { corners: strip.corners.into_iter().map(|it| line.from + it.turned(way)).collect() })
}

impl Drawing {
    /// A plan with no beams may show a cantilever only by a grid line along its edge.
    pub(super) fn strips_to_grid_lines(
        &self,
        slab: &Region,
        outline: SlabOutline,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Vec<Polygon> {
        if outline == SlabOutline::Frame || self.beam_lines().next().is_some() {
            return Vec::new();
        }
        let strips = self.surroundings.grid.iter().filter_map(|it| Some((&it.name, strip_to(it.line, slab, units)?)));
        let (mut names, strips): (Vec<&String>, Vec<Polygon>) = strips.unzip();
        names.sort();
        names.dedup();
        if outline.asks() && !strips.is_empty() {
            problems.error(self.place.clone(), format!(
                "the grid runs on past the outer columns to line {}, which adds {}; if the floor reaches that far, use [[--set outline=overhangs]], and if it stops at the columns, [[--set outline=frame]]",
                listed(names),
                units.print(Quantity::FloorArea, difference(&union(strips.iter().cloned()), slab).area())
            ));
        }
        strips
    }

    /// The rows of a Plan table, for one who has no CAD to measure with.
    pub(super) fn tell_how_to_type(&self, slabs: &[Polygon], units: UnitSystem, problems: &mut Problems) {
        let row = |slab: &Polygon| row(Element::Slab, &slab.corners, units);
        problems.warn(self.place.clone(), format!(
            "to type the slab's outline, correct these points, in {}, and give them as a Plan table with the headers `element,points`: {}",
            units.label(Quantity::Span),
            listed(plain(slabs.iter().cloned(), units).iter().map(row))
        ));
    }

    /// Where beams frame every column but one that no beam runs to, that one may be a box or a legend.
    pub(super) fn refuse_stray_column(&self, framed: &Region, units: UnitSystem, problems: &mut Problems) {
        const FEWEST_FRAMED: usize = 8;
        let usual = inches(units, USUAL_WIDTH);
        if framed.islands.is_empty() || self.beam_lines().next().is_none() || self.columns.len() <= FEWEST_FRAMED {
            return;
        }
        let is_clear = |column: &&DrawnColumn| framed.distance(column.centre) > column.reach() + usual;
        let [column] = self.columns.iter().filter(is_clear).collect::<Vec<_>>()[..] else { return };
        if distance_to_nearest(self.beam_lines(), column.centre) > column.reach() + usual
            && column.lines_with(self.columns.iter(), [usual, f64::INFINITY]) < 2
        {
            problems.error(self.place.clone(), format!(
                "the outline at {} stands alone outside the beams and off the columns' lines, so no slab can be inferred for it; if it is a column, draw the slab over it or stretch the slab to it with [[--set outline=outermost]], and if not, erase it; or type the slab's outline in a Plan table",
                column.centre.print(units)
            ));
        }
    }

    /// A lone beam may only overshoot, but not where walls stand beside it. `faces` are of the walls and rails,
    /// and `open` is the floor that they suggest.
    pub(super) fn refuse_walls_on_cantilevers(
        &self,
        slab: &Region,
        faces: &[Segment],
        open: &Region,
        units: UnitSystem,
        problems: &mut Problems,
    ) {
        let is_walled = |beam: &Segment| {
            faces.iter().map(|face| face.at(0.5)).any(|at| {
                at.is_within(inches(units, LONGEST_OVERHANG), beam.to)
                    && slab.distance(at) > inches(units, CANTILEVER)
                    && distance_to_nearest(self.beam_lines(), at) > inches(units, CANTILEVER)
            })
        };
        for beam in self.cantilevers(slab, units).into_iter().filter(is_walled) {
            let offer = match !open.islands.is_empty() && open.distance(beam.to) <= inches(units, CANTILEVER) {
                true => "if the floor runs out to those walls, use [[--set outline=outermost]]; or ",
                false => "",
            };
            problems.error(self.place.clone(), format!(
                "a beam and walls stand beyond the inferred slab at {}, but shut nothing in; {offer}draw the floor's edge there as a line on a layer such as S-SLAB, or type the slab's outline in a Plan table",
                beam.to.print(units)
            ));
        }
    }

    /// Where the drawing itself shows that the inferred slab may be far out.
    pub(super) fn refuse_doubtful(&self, slab: &Region, units: UnitSystem, problems: &mut Problems) {
        let outside: Vec<_> =
            self.mislaid.iter().filter(|it| slab.distance(it.centre) > inches(units, CANTILEVER)).collect();
        for alike in outside.chunk_by(|one, next| one.layer == next.layer) {
            let (places, first) = (listed(alike.iter().map(|it| it.centre.print(units))), alike[0]);
            problems.error(self.place.clone(), format!(
                "the inferred slab would stop short of what look like columns on layer {}, at {places}; if they are, {}; if not, add [[--layer \"{}=skip\"]]",
                quoted(&first.layer),
                first.remedy,
                first.layer
            ));
        }
        if let Some((at, reach)) = self.farthest_from_support(slab).filter(|it| it.1 > inches(units, FARTHEST)) {
            problems.error(self.place.clone(), format!(
                "no slab can be inferred around {}, which is {} from any column, wall or beam and may be a courtyard or a long span; draw it as an opening, or draw the slab's outline or type it in a Plan table",
                at.print(units),
                units.print_to(3, Quantity::Span, reach)
            ));
        }
    }

    /// Roughly. With its distance.
    fn farthest_from_support(&self, slab: &Region) -> Option<(Point, Length)> {
        const STEPS: u32 = 40;
        let floor = difference(slab, &union(self.of(Element::Opening).map(PlanShape::outline)));
        let members = self.of(Element::Beam).chain(self.of(Element::Wall));
        let lines: Vec<Segment> = members.flat_map(|member| Segment::chain(&member.points)).collect();
        let Extent { min, max } = slab.extent();
        let share = |step: u32| f64::from(step) / f64::from(STEPS);
        let row = |y| (1..STEPS).map(move |x| min + Point::new((max.x - min.x) * share(x), (max.y - min.y) * share(y)));
        let reach = |at: Point| {
            let to_columns = self.columns.iter().map(|column| column.centre.distance(at));
            (at, to_columns.fold(distance_to_nearest(lines.iter().copied(), at), f64::min))
        };
        (1..STEPS).flat_map(row).filter(|&at| floor.holds(at)).map(reach).max_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// A large area with no beams or columns is as likely a yard or a pavement as a balcony. `whole` is `slab` with its overhangs.
    pub(super) fn ask_of_large_overhangs(
        &self,
        slab: &Region,
        whole: &Region,
        units: UnitSystem,
        problems: &mut Problems,
    ) {
        let usual = inches(units, USUAL_WIDTH);
        let beams: Vec<Vec<Point>> = self.of(Element::Beam).map(|beam| beam.points.clone()).collect();
        let mut bare = difference(&difference(whole, &grown(slab, usual / 4.0)), &covered(&beams, usual));
        bare.islands.retain(|part| !self.surroundings.names_balcony(part));
        // The outer walls' own thickness is in no doubt.
        let bare = intersection(&grown(&grown(&bare, -usual / 2.0), usual / 2.0), &bare);
        if bare.area() > large_area(slab, units) {
            problems.error(self.place.clone(), format!(
                "walls or rails shut in {} beyond the {}, around {}; if that is a yard or a pavement, use [[--set outline=frame]], and if it is floor, [[--set outline=overhangs]]",
                units.print(Quantity::FloorArea, bare.area()),
                if beams.is_empty() { "columns" } else { "beams" },
                places(&bare, units)
            ));
        }
    }

    /// `outer` is what the slab would gain out to the outermost lines. Leaving it out may lose load, so less of it matters.
    pub(super) fn ask_of_outer_areas(&self, slab: &Region, outer: &Region, units: UnitSystem, problems: &mut Problems) {
        if outer.area() > LARGE.1 * slab.area() || outer.islands.iter().any(|it| self.surroundings.names_balcony(it)) {
            problems.error(self.place.clone(), format!(
                "lines shut in {} beyond the inferred slab, around {}; if that is floor, use [[--set outline=outermost]]; if it is the ground, a roof below or the sheet's border, {TO_GO_ON}",
                units.print(Quantity::FloorArea, outer.area()),
                places(outer, units)
            ));
        }
    }

    /// `slab` reaches the outermost lines that may bound a floor, which those of a layer such as `BOUNDARY` are not.
    pub(super) fn ask_of_likely_slab(&self, slab: &Region, units: UnitSystem, problems: &mut Problems) {
        if let Some(likely) = self.likely_slab.as_ref().filter(|it| it.area > (1.0 + LARGE.1) * slab.area()) {
            let offer = likely.offer(units);
            problems.error(self.place.clone(), format!("{offer}; if it is the site or a border, {TO_GO_ON}"));
        }
    }

    /// A slab that is drawn over nearly all the columns may be whole, and the others may rise past its level.
    pub(super) fn ask_of_stretching(&self, drawn: &Region, slab: &Region, units: UnitSystem, problems: &mut Problems) {
        let (bare, added) = (self.bare_columns(drawn), slab.area() - drawn.area());
        if COVERED_FOR_ONE_BARE * bare.len() <= self.columns.len() && added > large_area(drawn, units) {
            problems.error(self.place.clone(), format!(
                "the drawn slab stops short of the columns at {}, and inferring the rest adds {}; if they carry no floor here, infer nothing, and give each a `trib_area` of 0 in Columns; or else {TO_GO_ON}",
                listed(bare.iter().map(|column| column.centre.print(units))),
                units.print(Quantity::FloorArea, added)
            ));
        }
    }

    /// `open` lies between the slab and lines that shut nothing in.
    pub(super) fn ask_of_open_overhangs(
        &self,
        slab: &Region,
        open: &Region,
        units: UnitSystem,
        problems: &mut Problems,
    ) {
        if open.area() > LARGE.1 * slab.area() || open.islands.iter().any(|it| self.surroundings.names_balcony(it)) {
            problems.error(self.place.clone(), format!(
                "walls, rails or other lines stand beyond the inferred slab around {}, but do not close; if the floor runs out to them, which adds {}, use [[--set outline=outermost]]; if not, {TO_GO_ON}",
                places(open, units),
                units.print(Quantity::FloorArea, open.area())
            ));
        }
    }

    /// `blocks` are what walls shut in across a corridor from the slab. Says whether it asked.
    pub(super) fn ask_of_blocks_apart(
        &self,
        slab: &Region,
        mut blocks: Region,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> bool {
        let is_outside = |block: &Island| {
            let outside = difference(&Region { islands: vec![block.clone()] }, slab).area();
            outside > large_area(slab, units).max(block.area() / 2.0)
        };
        blocks.islands.retain(is_outside);
        if blocks.islands.is_empty() {
            return false;
        }
        let outlines = |region: &Region| region.islands.iter().map(|it| it.outline.clone()).collect::<Vec<_>>();
        let half = inches(units, LONGEST_OVERHANG) / 2.0;
        let closed = |region: &Region| grown(&grown(region, half), -half);
        let both = [outlines(slab), outlines(&blocks)].concat();
        // The slab's own notches stay open.
        let corridors = difference(&closed(&union(both.clone())), &closed(slab));
        let whole = plain([both, outlines(&corridors)].concat(), units);
        let ring = |wall: Polygon| row(Element::Wall, &[&wall.corners[..], &wall.corners[..1]].concat(), units);
        let walls = plain(outlines(&grown(&blocks, -inches(units, USUAL_WIDTH) / 2.0)), units).into_iter().map(ring);
        let rows: Vec<String> = whole.iter().map(|it| row(Element::Slab, &it.corners, units)).chain(walls).collect();
        self.ask_with_rows(&blocks, "across a corridor from", &rows, units, problems);
        true
    }

    fn ask_with_rows(&self, rooms: &Region, how: &str, rows: &[String], units: UnitSystem, problems: &mut Problems) {
        problems.error(self.place.clone(), format!(
            "walls shut in {} {how} the inferred slab, around {}, with no columns to bound it. If it is a yard or another building, {TO_GO_ON}. If it is this floor and its outer walls bear, give these rows, in {}, as a Plan table with the headers `element,points`, and check them in the plan's picture: {}. Otherwise draw the slab's outline and its supports",
            units.print(Quantity::FloorArea, rooms.area()),
            places(rooms, units),
            units.label(Quantity::Span),
            rows.join(", ")
        ));
    }

    /// `rooms` is what walls shut in beside the slab, however far they reach. Says whether it asked.
    pub(super) fn ask_of_far_rooms(
        &self,
        slab: &Region,
        mut rooms: Region,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> bool {
        rooms.islands.retain(|room| room.area() > large_area(slab, units));
        if rooms.islands.is_empty() {
            return false;
        }
        let whole = plain(slab.islands.iter().chain(&rooms.islands).map(|part| part.outline.clone()), units);
        let walls = whole.iter().flat_map(|it| runs_off(it, slab, units)).map(|run| row(Element::Wall, &run, units));
        let rows: Vec<String> = whole.iter().map(|it| row(Element::Slab, &it.corners, units)).chain(walls).collect();
        self.ask_with_rows(&rooms, "beside", &rows, units, problems);
        true
    }

    /// Where walls or beams show a floor's edges, a long edge that is askew and follows none was only stretched to a column.
    pub(super) fn ask_of_edges_that_cut_across(
        &self,
        slab: &Region,
        faces: &[Segment],
        units: UnitSystem,
        problems: &mut Problems,
    ) {
        let walls: Vec<Segment> =
            faces.iter().copied().filter(|it| it.length() >= inches(units, SHORTEST_WALL)).collect();
        if walls.iter().map(|wall| wall.length()).sum::<f64>() < slab.edges().map(Segment::length).sum::<f64>() {
            return;
        }
        let cuts_across = |edge: &Segment| {
            let is_square_to = |column: &&DrawnColumn| {
                let way = edge.direction().in_axes(column.angle.direction());
                way.x.abs().min(way.y.abs()) < ASKEW
            };
            let is_followed = |line: &Segment| {
                line.direction().cross(edge.direction()).abs() < ASKEW / 2.0
                    && edge.distance(line.at(0.5)) <= inches(units, CANTILEVER)
            };
            let drawn = self.loose_edges.iter().flat_map(|line| Segment::chain(line)).chain(self.beam_lines());
            let drawn = drawn.chain(self.of(Element::Slab).flat_map(|it| it.outline().edges().collect::<Vec<_>>()));
            edge.length() > inches(units, SHORTEST_EDGE)
                && 2 * self.columns.iter().filter(is_square_to).count() < self.columns.len()
                && !walls.iter().copied().chain(drawn).any(|line| is_followed(&line))
        };
        let ends = |edge: Segment| format!("from {} to {}", edge.from.print(units), edge.to.print(units));
        let edges = listed(slab.edges().filter(cuts_across).map(ends));
        if !edges.is_empty() {
            problems.error(self.place.clone(), format!(
                "the inferred slab's edge follows no wall or beam {edges}; draw the slab's outline or type it in a Plan table, or erase a post there that carries no floor; or else {TO_GO_ON}"
            ));
        }
    }
}
