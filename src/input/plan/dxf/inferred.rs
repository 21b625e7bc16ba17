//! The slab of a drawing that has no outline, from its outer beams, or else its columns.

use super::columns::DrawnColumn;
use super::floor::{Drawing, drawn_shape};
use super::loose::{enclosed, simplified};
use super::overhangs::{CANTILEVER, Extension, USUAL_WIDTH};
use super::sections::inches;
use crate::input::fields::SlabOutline;
use crate::input::problems::{Problems, listed};
use crate::mechanics::plate::WALL_REACH;
use crate::mechanics::{covered, difference, grown, hulls, intersection, stretches_off, union};
use crate::model::{
    Element, IN_LINE, Island, PlanShape, Point, Polygon, Region, Section, Segment, Stretch, snapping_distance,
};
use crate::units::{Length, Quantity, UnitSystem};

// All in inches.
/// Half the widest gap in a ring of beams that is bridged.
const BRIDGED: f64 = 15.0;
/// Half the widest thing that stands out from the floor and is no part of it, as a column or a lone beam is.
const SPUR: f64 = 19.0;
/// The side of a square that is too large a notch to pass unmentioned.
const NOTCH: f64 = 80.0;
/// From any floor to a column, a wall or a beam. Past it, a courtyard is as likely as a floor.
pub const FARTHEST: f64 = 360.0;
/// With this many columns for each that is clear of the beams, the beams show the floor.
const FRAMED_FOR_ONE_CLEAR: usize = 8;
/// Of the slab, the least that is added beyond its frame.
const LEAST_ADDED: f64 = 0.005;

/// The parts of `around` that lead from the frame to a column that is clear of it. The rest may lie between two buildings.
fn reaching(around: &Region, framed: &Region, clear: &[&DrawnColumn], margin: Length) -> Region {
    // Shrunk, so that no sliver along the beams joins the parts.
    let mut parts = grown(&difference(around, framed), -margin / 4.0);
    parts.islands.retain(|part| clear.iter().any(|it| part.outline.distance(it.centre) <= it.reach() + margin));
    intersection(&grown(&parts, margin), around)
}

/// The centres of the squares at the two ends of a long, thin column. The slab reaches those, as it does a wall's ends.
fn blade_ends(column: &DrawnColumn) -> Option<[Point; 2]> {
    let is_blade = |it: &Section| it.legged().is_none() && it.largest_dimension() > 3.0 * it.least_dimension();
    let section = column.section.filter(is_blade)?;
    let half = Point::new(section.b - column.least_side(), section.h - column.least_side()) * 0.5;
    Some([1.0, -1.0].map(|side| column.centre + (half * side).turned(column.angle.direction())))
}

impl Drawing {
    pub(super) fn of(&self, element: Element) -> impl Iterator<Item = &PlanShape> {
        self.shapes.iter().filter(move |shape| shape.element == element)
    }

    pub fn slab(&self) -> Region {
        union(self.of(Element::Slab).map(PlanShape::outline))
    }

    /// The slab is inferred if that is asked for and some column has none. Beams that are clear of it are left out.
    pub fn settle_slab(&mut self, outline: SlabOutline, units: UnitSystem, problems: &mut Problems) {
        let is_inferred = outline != SlabOutline::Drawn;
        self.cover_beams(units, problems);
        let drawn = self.slab();
        if is_inferred && !self.bare_columns(&drawn).is_empty() {
            self.infer(&drawn, outline, units, problems);
        } else if is_inferred {
            problems.note(self.place.clone(), "its slab reaches every column, so it is taken as drawn");
        }
        self.drop_beams_off(&self.slab(), units, problems);
    }

    /// Whether it has no slab, or would have one inferred.
    pub fn wants_slab(&self, outline: SlabOutline) -> bool {
        let drawn = self.slab();
        drawn.islands.is_empty() || outline != SlabOutline::Drawn && !self.bare_columns(&drawn).is_empty()
    }

    pub fn drop_beams_off(&mut self, slab: &Region, units: UnitSystem, problems: &mut Problems) {
        let reach = WALL_REACH * snapping_distance(units);
        let is_off = |shape: &mut PlanShape| {
            let is_off = |line| stretches_off(line, slab, std::iter::empty(), reach) == [Stretch::WHOLE];
            shape.element == Element::Beam && !slab.islands.is_empty() && Segment::chain(&shape.points).all(is_off)
        };
        for beam in self.shapes.extract_if(.., is_off) {
            problems.warn(beam.place, format!(
                "the beam from {} is off the slab, and is left out; if it carries a floor, extend the slab's outline over it",
                beam.points[0].print(units)
            ));
        }
    }

    /// Panels that are drawn only to the faces of their beams leave out the floor over those beams.
    fn cover_beams(&mut self, units: UnitSystem, problems: &mut Problems) {
        let (slab, gap) = (self.slab(), snapping_distance(units));
        let Some(place) = self.of(Element::Slab).next().map(|shape| shape.place.clone()) else { return };
        let mut strips = Vec::new();
        for (beam, width) in self.of(Element::Beam).filter_map(|beam| Some((beam, beam.beam_b?))) {
            let is_at_face = |line: &Segment| {
                let tenths = (1..10).map(|tenth| line.at(f64::from(tenth) / 10.0));
                tenths.filter(|&at| (slab.distance(at) - width / 2.0).abs() <= gap).count() > 2
            };
            let lines: Vec<Vec<Point>> =
                Segment::chain(&beam.points).filter(is_at_face).map(|it| vec![it.from, it.to]).collect();
            strips.extend(lines.chunks(1).flat_map(|line| covered(line, width).islands).map(|strip| strip.outline));
        }
        if strips.is_empty() {
            return;
        }
        let strips = union(strips);
        let joints = self.columns.iter().filter(|column| strips.distance(column.centre) <= column.reach());
        let joints = union(joints.filter_map(DrawnColumn::footprint));
        // Grown and shrunk, so that no hairline parts a strip from its panel.
        let parts = [&slab, &strips, &joints].into_iter().flat_map(|region| region.islands.iter().cloned());
        let whole = grown(&grown(&difference(&Region { islands: parts.collect() }, &Region::default()), gap), -gap);
        let shape = |element, ring: &Polygon| drawn_shape(element, simplified(ring.clone(), gap).corners, &place);
        let holes = whole.islands.iter().flat_map(|island| &island.holes).map(|hole| shape(Element::Opening, hole));
        let shapes: Vec<PlanShape> =
            whole.islands.iter().map(|it| shape(Element::Slab, &it.outline)).chain(holes).collect();
        self.shapes.retain(|shape| shape.element != Element::Slab);
        self.shapes.splice(0..0, shapes);
        problems.note(place, "the slab is drawn to the faces of beams, and is taken to run over them");
    }

    /// Those that no slab is over.
    pub(super) fn bare_columns(&self, slab: &Region) -> Vec<&DrawnColumn> {
        let reach = |column: &DrawnColumn| 0.4 * column.section.map_or(0.0, |section| section.least_dimension());
        self.columns.iter().filter(|it| slab.islands.is_empty() || slab.distance(it.centre) > reach(it)).collect()
    }

    pub(super) fn beam_lines(&self) -> impl Iterator<Item = Segment> {
        self.of(Element::Beam).flat_map(|beam| Segment::chain(&beam.points))
    }

    /// The parts of beams that run well out from the slab, each from its root to its tip.
    pub(super) fn cantilevers(&self, slab: &Region, units: UnitSystem) -> Vec<Segment> {
        let outward = |line: Segment| {
            let [near, tip] = match slab.distance(line.from) < slab.distance(line.to) {
                true => [line.from, line.to],
                false => [line.to, line.from],
            };
            let (reach, is_rooted) = (slab.distance(tip), slab.distance(near) <= inches(units, USUAL_WIDTH));
            let root = tip + Segment::new(tip, near).direction() * (reach + snapping_distance(units));
            (is_rooted && reach > inches(units, CANTILEVER)).then(|| Segment::new(root, tip))
        };
        self.beam_lines().filter_map(outward).collect()
    }

    /// Two beams that run out side by side carry a floor between them.
    fn between_cantilevers(&self, slab: &Region, units: UnitSystem) -> Vec<Polygon> {
        let (beams, half) = (self.cantilevers(slab, units), inches(units, USUAL_WIDTH) / 2.0);
        let panel = |one: Segment, other: Segment| {
            let offset = (other.to - one.to).in_axes(one.direction());
            let side = one.direction().left() * half.copysign(offset.y);
            let is_beside = one.direction().dot(other.direction()) >= IN_LINE
                && offset.x.abs() <= inches(units, CANTILEVER)
                && (2.0 * half..=inches(units, FARTHEST)).contains(&offset.y.abs())
                && slab.distance((one.from + other.from) * 0.5) <= half;
            is_beside
                .then(|| Polygon { corners: vec![one.from - side, one.to - side, other.to + side, other.from + side] })
        };
        let pairs = beams.iter().enumerate().flat_map(|(at, &one)| beams[..at].iter().map(move |&other| (one, other)));
        pairs.filter_map(|(one, other)| panel(one, other)).collect()
    }

    fn infer(&mut self, drawn: &Region, outline: SlabOutline, units: UnitSystem, problems: &mut Problems) {
        let (usual, gap) = (inches(units, USUAL_WIDTH), snapping_distance(units));
        let outlines = |region: &Region| region.islands.iter().map(|it| it.outline.clone()).collect::<Vec<_>>();
        let members = self.of(Element::Beam).chain(self.of(Element::Wall));
        let bodies =
            members.flat_map(|it| outlines(&covered(std::slice::from_ref(&it.points), it.beam_b.unwrap_or(usual))));
        let barriers = bodies.chain(self.columns.iter().filter_map(DrawnColumn::footprint)).chain(outlines(drawn));
        let mut framed = enclosed(&self.loose_edges, barriers.collect(), inches(units, BRIDGED), inches(units, SPUR));
        // A large column is no spur, and yet no floor.
        let is_column = |part: &Island| {
            let is_it = |it: &DrawnColumn| part.outline.holds(it.centre) && part.area() <= (2.5 * it.reach()).powi(2);
            self.columns.iter().any(is_it)
        };
        framed.islands.retain(|part| !is_column(part));

        if let Some(text) = &self.unread_beams {
            problems.error(self.place.clone(), text);
        }
        let errors = problems.error_count();
        if outline != SlabOutline::Outermost {
            self.refuse_stray_column(&framed, units, problems);
        }
        let wall_ends = self.of(Element::Wall).flat_map(|wall| wall.points.iter().copied());
        let wall_ends = wall_ends.chain(self.columns.iter().filter_map(blade_ends).flatten());
        let centres: Vec<Point> = self.columns.iter().map(|column| column.centre).collect();
        let (convex, fitted) = hulls(&centres, &wall_ends.collect::<Vec<_>>());
        let is_clear = |column: &&DrawnColumn| {
            framed.islands.is_empty() || framed.distance(column.centre) > column.reach() + usual
        };
        let clear: Vec<&DrawnColumn> = self.columns.iter().filter(is_clear).collect();
        let needs_columns = !clear.is_empty();
        let mut widths: Vec<Length> =
            self.columns.iter().map(|it| it.section.map_or(usual, |section| section.least_dimension())).collect();
        widths.sort_by(f64::total_cmp);
        let by_columns = match grown(&fitted, widths[widths.len() / 2] / 2.0) {
            _ if !needs_columns => Region::default(),
            around if FRAMED_FOR_ONE_CLEAR * clear.len() > self.columns.len() => around,
            around => reaching(&around, &framed, &clear, usual),
        };
        let slab = union([&framed, &by_columns, drawn].into_iter().flat_map(outlines));
        if slab.islands.is_empty() {
            let text = "no slab can be inferred, since its columns and beams enclose nothing; draw the slab's outline, or type it in a Plan table";
            return problems.error(self.place.clone(), text);
        }
        // A column that stands just outside the beams carries them all the same.
        let outside = self
            .bare_columns(&slab)
            .into_iter()
            .filter_map(|column| Some(outlines(&grown(&column.footprint()?.into(), usual + gap))));
        let slab = union(outlines(&slab).into_iter().chain(outside.flatten()));
        let Extension { whole, yards, faces } = match outline {
            SlabOutline::Frame => Extension::default(),
            _ => self.surroundings.extended(&slab, &convex, [BRIDGED, SPUR].map(|it| inches(units, it)), units),
        };
        if outline.asks() {
            self.ask_of_large_overhangs(&slab, &whole, units, problems);
        }
        let whole = union(outlines(&slab).into_iter().chain(outlines(&whole)));
        let whole = union(outlines(&whole).into_iter().chain(self.between_cantilevers(&whole, units)));
        let strips = self.strips_to_grid_lines(&whole, outline, units, problems);
        let whole = union(outlines(&whole).into_iter().chain(strips));
        let outer = match outline {
            SlabOutline::Infer | SlabOutline::Outermost => {
                self.surroundings.outer_areas(&whole, &convex, &yards, inches(units, SPUR), units)
            }
            _ => Region::default(),
        };
        let with = |slab: &Region, more| union(outlines(slab).into_iter().chain(outlines(&grown(more, gap / 10.0))));
        let closed = with(&whole, &outer);
        let open = match outline {
            SlabOutline::Frame => Region::default(),
            _ => self.open_overhangs(&closed, &yards, &faces, units),
        };
        if outline.asks() {
            self.ask_of_outer_areas(&whole, &outer, units, problems);
            self.ask_of_open_overhangs(&whole, &open, units, problems);
            self.ask_of_likely_slab(&closed, units, problems);
            self.ask_of_stretching(drawn, &whole, units, problems);
        }
        let whole = if outline == SlabOutline::Outermost { with(&closed, &open) } else { whole };
        let beyond = Some(whole.area() - slab.area()).filter(|&added| added > LEAST_ADDED * slab.area());
        let slab = if beyond.is_some() { whole } else { slab };
        let slabs: Vec<Polygon> = outlines(&slab).into_iter().map(|outline| simplified(outline, gap)).collect();
        let slab = union(slabs.iter().cloned());
        self.refuse_doubtful(&slab, units, problems);
        let mut has_given_rows = false;
        if outline.asks() {
            let rooms = self.surroundings.far_rooms(&slab, &convex, [BRIDGED, SPUR].map(|it| inches(units, it)), units);
            let blocks = || self.surroundings.blocks_apart(&slab, &convex, inches(units, SPUR), units);
            has_given_rows = self.ask_of_far_rooms(&slab, rooms, units, problems)
                || self.ask_of_blocks_apart(&slab, blocks(), units, problems);
            self.ask_of_edges_that_cut_across(&slab, &faces, units, problems);
            self.ask_of_cornered_columns(units, problems);
        }
        self.refuse_walls_on_cantilevers(&slab, &faces, &open, units, problems);
        if problems.error_count() > errors && !has_given_rows {
            self.tell_how_to_type(&slabs, units, problems);
        }

        let basis = match (framed.islands.is_empty(), needs_columns) {
            (true, _) => "outer columns",
            _ if self.of(Element::Beam).chain(self.of(Element::Wall)).next().is_none() => "outer columns",
            _ if self.of(Element::Beam).next().is_none() => "outer walls and columns",
            (false, false) => "outer beams",
            (false, true) => "outer beams and columns",
        };
        let print = |area| units.print(Quantity::FloorArea, area);
        let overhangs = beyond.map_or("No overhang beyond them is counted".to_owned(), |area| {
            format!(
                "Of that, {} lies beyond them, within walls, rails or other lines, between cantilevers, or up to a grid line. No other overhang is counted",
                print(area)
            )
        });
        let mut text =
            format!("the slab's outline is inferred from the {basis}, and holds {}. {overhangs}", print(slab.area()));
        let notches = grown(&difference(&convex, &slab), -inches(units, SPUR)).islands.into_iter();
        let notches = notches.filter(|notch| notch.area() > inches(units, NOTCH - 2.0 * SPUR).powi(2));
        let notches = listed(notches.map(|notch| notch.outline.centroid().print(units)));
        if !notches.is_empty() {
            text += &format!(", and no slab around {notches}");
        }
        let yards = grown(&difference(&yards, &slab), -inches(units, USUAL_WIDTH)).islands.into_iter();
        let yards = listed(yards.map(|yard| yard.outline.centroid().print(units)));
        if !yards.is_empty() {
            text += &format!(", nor any around {yards}, where the walls run on as a site's or a neighbour's do");
        }
        let runs_past = |line: Segment| {
            stretches_off(line, &slab, std::iter::empty(), inches(units, CANTILEVER))
                .first()
                .map(|off| off.of(line).at(0.5))
        };
        let cantilevers = listed(self.beam_lines().filter_map(runs_past).map(|point| point.print(units)));
        if !cantilevers.is_empty() {
            text += &format!(", nor any on the beams that run out to {cantilevers}");
        }
        text += "; look at the plan's picture, and if it is wrong, draw the outline or type it in a Plan table";
        text.extend(self.offer.iter().map(|offer| format!(". Its {offer}")));
        problems.warn(self.place.clone(), text);
        self.replace_slabs(slabs);
    }

    pub fn replace_slabs(&mut self, slabs: Vec<Polygon>) {
        self.shapes.retain(|shape| shape.element != Element::Slab);
        let place = self.place.clone();
        self.shapes.splice(0..0, slabs.into_iter().map(|slab| drawn_shape(Element::Slab, slab.corners, &place)));
    }
}
