//! Sorting a `mixed` layer into columns, beams and walls. Each kind becomes a layer of its own, with the same name.

use super::by_shape::Likeness;
use super::centre_lines::{Member, between, run_into_others};
use super::dashes::undashed;
use super::entities::Layer;
use super::framing::FramingPlan;
use super::in_walls::FEWEST_COLUMNS;
use super::labels::Label;
use super::layers::{Holds, has_word};
use super::outlines::Outline;
use super::reader::Reader;
use super::sections::inches;
use super::sizes::agrees;
use super::strokes::Stroke;
use crate::input::problems::listed;
use crate::input::words::drawings::FITTING_LAYERS;
use crate::model::{Element, Extent, Point, Polygon, Segment};
use crate::units::Length;

// All in inches.
pub const BEAM_WIDTHS: [f64; 2] = [7.0, 30.0];
const SHORTEST_BEAM: f64 = 24.0;
/// The least width and length of a joist, which is narrower than a beam.
const LEAST_JOIST: [f64; 2] = [4.5, 96.0];
/// So many of one width are no partitions.
const FEWEST_JOISTS: usize = 8;
/// By how much a beam's face may pass its column's, and its end stop short of it.
const SLIP: f64 = 3.0;
const WALL_THICKNESSES: [f64; 2] = [7.0, 24.0];
/// Along a wall's legs, and across a core.
const SHORTEST_WALL: f64 = 100.0;
const WIDEST_CORE: f64 = 400.0;
const DOOR_WIDTHS: [f64; 2] = [22.0, 50.0];

/// An engineer's plan has fewer open curves than this.
const CURVES_FOR_A_COLUMN: usize = 3;
const MOST_FACES: usize = 4000;

fn mixed(layers: &[Layer]) -> impl Iterator<Item = &Layer> {
    layers.iter().filter(|layer| layer.holds == Holds::Mixed)
}

fn mixed_strokes(layers: &[Layer]) -> Vec<Stroke> {
    mixed(layers).flat_map(|layer| &layer.others).cloned().collect()
}

/// `count` is of the members that the strokes draw.
fn add_sorted(layers: &mut Vec<Layer>, holds: Holds, count: usize, strokes: Vec<Stroke>) {
    let name = listed(mixed(layers).map(|layer| &layer.name));
    layers.extend((count > 0).then(|| Layer { is_told: true, entities: count, strokes, ..Layer::new(&name, holds) }));
}

fn around(outline: Polygon) -> Stroke {
    Stroke::around(outline, Point::new(1.0, 0.0))
}

impl Reader<'_> {
    /// Before the unit is known, since the columns tell it. `factors` would bring the drawing to working units.
    /// Says whether only the framing plans of an architect's sheet were kept.
    pub fn sort_out_columns(&mut self, layers: &mut Vec<Layer>, factors: impl FnOnce(&[Layer]) -> Vec<f64>) -> bool {
        let has_columns = layers.iter().any(|layer| layer.holds == Holds::Columns && !layer.strokes.is_empty());
        if has_columns || mixed(layers).next().is_none() {
            return false;
        }
        let labels: Vec<&Label> = layers.iter().flat_map(|layer| &layer.labels).collect();
        let (mut drawn, mut legged) = (mixed_strokes(layers), Vec::new());
        let (factor, mut found) = self.columns_at_any_scale(&drawn, &labels, &factors(layers));
        drawn.iter_mut().for_each(|stroke| stroke.scale(factor));
        let (is_furnished, mut plans) = (self.is_furnished(layers, &found, factor), Vec::new());
        if is_furnished {
            (found, plans) = self.among_fittings(found, layers, &drawn, factor);
        }
        if is_furnished && plans.is_empty() && found.iter().any(|column| !column.is_shaded) {
            // Where columns are not hatched, hatching shows a finish and no wall.
            for layer in layers.iter_mut().filter(|layer| layer.holds == Holds::Mixed) {
                layer.others.retain(|stroke| !stroke.is_shading());
            }
        }
        if !plans.is_empty() {
            let is_framing = |point: Point| plans.iter().any(|plan| plan.extent.holds(point));
            drawn.retain(|stroke| is_framing(stroke.points[0]));
            for layer in layers.iter_mut().filter(|layer| layer.holds == Holds::Mixed) {
                layer.others.retain(|stroke| is_framing(stroke.points[0] * factor));
            }
            let text = "only the plans with beams and no furniture are read from it, since an architect's columns cannot be told from fittings";
            self.problems.warn(self.place_of(&listed(mixed(layers).map(|layer| &layer.name))), text);
        }
        if !is_furnished || !plans.is_empty() {
            legged = self.legged_among(&drawn, &found);
            // Longer ones are walls.
            legged.retain(|outline| outline.perimeter() / 2.0 < inches(self.units, SHORTEST_WALL));
        }
        let mut strokes: Vec<Stroke> =
            found.into_iter().map(|column| column.outline).chain(legged).map(around).collect();
        strokes.iter_mut().for_each(|stroke| stroke.scale(1.0 / factor));
        add_sorted(layers, Holds::Columns, strokes.len(), strokes);
        !plans.is_empty()
    }

    /// The columns of an architect's sheet: those of `found` that are hatched, or else those of its framing plans, which
    /// are given too, or else those that stand in walls. `drawn` is in working units, to which `factor` brings the layers.
    pub fn among_fittings(
        &self,
        found: Vec<Likeness>,
        layers: &[Layer],
        drawn: &[Stroke],
        factor: f64,
    ) -> (Vec<Likeness>, Vec<FramingPlan>) {
        let (shaded, plain): (Vec<Likeness>, Vec<Likeness>) = found.into_iter().partition(|column| column.is_shaded);
        if shaded.len() >= FEWEST_COLUMNS {
            return (shaded, Vec::new());
        }
        let plans = self.framing_plans(layers, drawn, factor);
        match plans.is_empty() {
            true => (self.standing_in_walls([shaded, plain].concat(), layers, factor), plans),
            false => (plans.iter().flat_map(|plan| plan.columns.iter().cloned()).collect(), plans),
        }
    }

    /// In working units. What is left of the mixed layers is then as any whose name does not tell.
    pub fn sort_out_members(&mut self, layers: &mut Vec<Layer>, is_framing: bool) {
        let names = listed(mixed(layers).map(|layer| &layer.name));
        if names.is_empty() {
            return;
        }
        let drawn = layers.iter().filter(|layer| layer.holds == Holds::Columns).flat_map(|layer| &layer.strokes);
        let (columns, strokes) = (self.likenesses(&drawn.cloned().collect::<Vec<_>>()), mixed_strokes(layers));
        let is_architects = !is_framing && self.is_furnished(layers, &columns, 1.0);
        let beams = if is_architects { Vec::new() } else { self.beams_between(&strokes, &columns) };
        let mut walls = self.wall_outlines(&strokes, true);
        if !is_architects && beams.is_empty() {
            let is_core =
                |it: &Polygon| it.corners.len() > 4 && it.extent().longer_side() <= inches(self.units, WIDEST_CORE);
            walls.extend(self.wall_outlines(&strokes, false).into_iter().filter(is_core));
        }
        walls.retain(|wall| !columns.iter().any(|it| it.column.centre.is_within(self.gap, wall.centroid())));
        let untaken = match is_architects {
            true => {
                "It is an architect's plan, so no beam is taken from it, no opening, no wall unless it is hatched as the columns are, and no column unless it is hatched or stands in a wall"
            }
            false => "No opening is taken from it, and no wall unless it is hatched or is a core",
        };
        self.problems
            .warn(self.place_of(&names), format!("it is sorted by shape. {untaken}; look at the plan's picture"));
        let joined = beams.iter().map(|&beam| run_into_others(beam, &beams));
        let wide = joined.map(|Member { line, width }| Stroke { width, ..Stroke::through(vec![line.from, line.to]) });
        add_sorted(layers, Holds::Shapes(Element::Beam), beams.len(), wide.collect());
        add_sorted(layers, Holds::Shapes(Element::Wall), walls.len(), walls.into_iter().map(around).collect());
        layers.iter_mut().filter(|layer| layer.holds == Holds::Mixed).for_each(|layer| layer.holds = Holds::Unknown);
    }

    /// The closed outlines, shaded or not, that are long and as thick as a wall that bears.
    pub fn wall_outlines(&self, strokes: &[Stroke], is_shaded: bool) -> Vec<Polygon> {
        let [thinnest, thickest] = WALL_THICKNESSES.map(|thickness| inches(self.units, thickness));
        let is_wall = |outline: &Polygon| {
            let length = outline.perimeter() / 2.0;
            length >= inches(self.units, SHORTEST_WALL)
                && (thinnest..=thickest.min(length / 7.0)).contains(&(outline.signed_area().abs() / length))
        };
        let closed = self.closed_outlines(strokes.iter(), is_shaded).into_iter();
        closed.map(|Outline { polygon, .. }| polygon).filter(is_wall).collect()
    }

    /// Whether doors or furniture show an architect's plan. `factor` brings the layers to the scale of `columns`.
    pub fn is_furnished(&self, layers: &[Layer], columns: &[Likeness], factor: f64) -> bool {
        layers.iter().any(|layer| has_word(&layer.name, FITTING_LAYERS))
            || self.has_fittings_curves(layers, columns, factor)
    }

    /// Whether door swings or many other curves lie among the columns.
    pub fn has_fittings_curves(&self, layers: &[Layer], columns: &[Likeness], factor: f64) -> bool {
        let floor = Extent::of(columns.iter().map(|it| it.column.centre));
        let is_curve = |it: &&Stroke| it.points.len() > 6 && !it.is_shading() && floor.holds(it.points[0] * factor);
        let curves = layers.iter().flat_map(|layer| &layer.others).filter(is_curve).filter(|it| it.outline().is_none());
        curves.clone().filter(|stroke| self.is_door_swing(stroke, factor)).count() > 2
            || curves.count() > CURVES_FOR_A_COLUMN * columns.len()
    }

    /// A quarter of a circle.
    fn is_door_swing(&self, stroke: &Stroke, factor: f64) -> bool {
        let [first, _, _, _, .., last] = stroke.points[..] else { return false };
        let length: Length = Segment::chain(&stroke.points).map(Segment::length).sum();
        let radius = factor * first.distance(last) / std::f64::consts::SQRT_2 / inches(self.units, 1.0);
        (1.08..1.14).contains(&(length / first.distance(last))) && (DOOR_WIDTHS[0]..=DOOR_WIDTHS[1]).contains(&radius)
    }

    /// The pairs of lines that run into a column and are no wider, and those of the same widths that span between them.
    /// None unless they frame most of the columns.
    pub fn beams_between(&self, strokes: &[Stroke], columns: &[Likeness]) -> Vec<Member> {
        let [least, widest] = BEAM_WIDTHS.map(|width| inches(self.units, width));
        let [shortest, slip] = [SHORTEST_BEAM, SLIP].map(|length| inches(self.units, length));
        let lines = strokes.iter().flat_map(|stroke| Segment::chain(&stroke.points));
        let lines = undashed(lines.clone(), self.units).into_iter().chain(lines);
        let faces: Vec<Segment> = lines.filter(|line| line.length() >= shortest).take(MOST_FACES).collect();
        let with_earlier = |index: usize| {
            let face = faces[index];
            faces[..index].iter().filter_map(move |&other| between(face, other, widest, self.gap))
        };
        let [narrowest, shortest_joist] = LEAST_JOIST.map(|length| inches(self.units, length));
        let is_member = |it: &Member| {
            it.width >= narrowest && it.line.length() >= if it.width >= least { shortest } else { shortest_joist }
        };
        let members = (0..faces.len()).flat_map(with_earlier).filter(is_member).take(MOST_FACES);
        let (mut pairs, narrow): (Vec<Member>, Vec<Member>) = members.partition(|it| it.width >= least);
        pairs.sort_by(|one, other| (other.width * other.line.length()).total_cmp(&(one.width * one.line.length())));

        let frames = |pair: &Member, Likeness { column, outline, .. }: &Likeness| {
            let is_within_sides = || {
                let (across, half) = (pair.line.direction().left(), pair.width / 2.0 - slip);
                let offsets = || outline.corners.iter().map(|&corner| (corner - pair.line.from).dot(across));
                offsets().any(|offset| offset >= half) && offsets().any(|offset| offset <= -half)
            };
            let is_its_own = pair.line.length() <= 2.0 * column.reach() + slip;
            pair.line.distance(column.centre) <= 2.0 * column.reach()
                && !is_its_own
                && pair.line.reaches(outline, slip)
                && is_within_sides()
        };
        let mut beams: Vec<Member> = Vec::new();
        let is_new = |pair: &Member, beams: &[Member]| {
            let overlaps = |beam: &Member| {
                beam.is_along(pair.line) && beam.line.distance(pair.line.at(0.5)) < (beam.width + pair.width) / 2.0
            };
            !beams.iter().any(overlaps)
        };
        for pair in &pairs {
            if is_new(pair, &beams) && columns.iter().any(|column| frames(pair, column)) {
                beams.push(*pair);
            }
        }
        if 2 * columns.iter().filter(|column| beams.iter().any(|beam| frames(beam, column))).count() <= columns.len() {
            return Vec::new();
        }
        let is_held = |pair: &Member, beams: &[Member]| {
            let holds = |end: Point| beams.iter().any(|beam| beam.line.distance(end) <= beam.width + slip);
            holds(pair.line.from) && holds(pair.line.to)
        };
        // Twice over, since one may rest on another.
        for pair in pairs.iter().chain(&pairs) {
            let is_usual = || beams.iter().any(|beam| agrees(beam.width, pair.width));
            if is_held(pair, &beams) && is_usual() && is_new(pair, &beams) {
                beams.push(*pair);
            }
        }
        let mut joists: Vec<Member> = Vec::new();
        for pair in narrow {
            if is_held(&pair, &beams) && is_new(&pair, &beams) && is_new(&pair, &joists) {
                joists.push(pair);
            }
        }
        let is_repeated =
            |it: &&Member| joists.iter().filter(|other| agrees(other.width, it.width)).count() >= FEWEST_JOISTS;
        beams.extend(joists.iter().filter(is_repeated));
        beams
    }
}
