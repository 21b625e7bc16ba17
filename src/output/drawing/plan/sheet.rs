//! What the plans are drawn with: areas, framing, loads, columns with their labels, and the key.

use crate::mechanics::intersection;
use crate::model::{
    Element, Extent, FloorPlan, Island, LevelPlan, LoadKind, Outline, PlacedLoad, PlanShape, PlanShare, Point, Polygon,
    Segment, concrete_in_plan, footprint,
};
use crate::output::drawing::layer::TINTS;
use crate::output::drawing::{self, Align, Bounds, Drawing, Layer, font};
use crate::results::{LiftView, Results};
use crate::units::{Length, Quantity, UnitSystem, significant, trimmed};

/// Text heights to the side of a typical tributary area.
const TEXTS_TO_A_BAY: f64 = 16.5;
/// In text heights, from one baseline to the next.
const LEADING: f64 = 1.55;
/// In text heights.
const LEAST_KEY_WIDTH: f64 = 62.0;
/// In text heights: a label may stray this far from its area before it is better crossed by a line.
const CROSSED_LABEL: f64 = 2.0;

/// One picture, in the plan's own coordinates, with its key below it.
pub struct PlanView {
    pub title: String,
    pub drawing: Drawing,
    /// The height of its lettering.
    pub text: Length,
}

pub fn pair(point: Point) -> drawing::Point {
    (point.x, point.y)
}

pub struct PlanSheet {
    pub drawing: Drawing,
    pub units: UnitSystem,
    pub text: Length,
    /// Drawn so far. Labels keep clear of them.
    pub zone_edges: Vec<Segment>,
}

impl PlanSheet {
    pub fn new(results: &Results, plan: &LevelPlan) -> Self {
        let beams = Extent::of(plan.floor.beams.iter().flat_map(|beam| [beam.line.from, beam.line.to]));
        let area = match plan.floor.has_slab() {
            true => (plan.floor.slab.area() - plan.floor.to_walls.area()).max(0.0),
            false => beams.longer_side().powi(2),
        };
        let bay = (area / plan.columns.len() as f64).sqrt();
        let text = (bay / TEXTS_TO_A_BAY).max(plan.floor.slab.extent().longer_side() / 400.0);
        Self { drawing: Drawing::default(), units: results.building.settings.code.units, text, zone_edges: Vec::new() }
    }

    pub fn area(&self, area: f64) -> String {
        let number = trimmed(self.units.to_display(Quantity::FloorArea, area), self.units.pick(0, 1));
        format!("{number} {}", self.units.label(Quantity::FloorArea))
    }

    /// `width` is in text heights.
    pub fn outline(&mut self, layer: Layer, width: f64, outline: &Polygon) {
        self.drawing.outline(layer, width * self.text, outline.corners.iter().copied().map(pair));
    }

    pub fn areas(&mut self, floor: &FloorPlan, views: &[LiftView]) {
        let areas: Vec<&PlanShare> = views.iter().filter_map(|view| view.lift.floor.share.as_deref()).collect();
        let mut pieces: Vec<(Layer, &Island)> =
            floor.to_walls.region.islands.iter().map(|piece| (Layer::WallArea, piece)).collect();
        for (area, tint) in areas.iter().zip(tints(&areas, self.text / 100.0)) {
            pieces.extend(area.region.islands.iter().map(|piece| (Layer::Tributary(tint), piece)));
        }
        // A slab may stand within another's opening, so the larger are painted first.
        let mut islands: Vec<&Island> = floor.slab.islands.iter().collect();
        islands.sort_by(|one, other| other.outline.signed_area().total_cmp(&one.outline.signed_area()));
        for island in islands {
            let near = self.text / 100.0;
            for (layer, piece) in pieces.iter().filter(|(_, piece)| island.distance(piece.outline.corners[0]) < near) {
                self.outline(*layer, 0.0, &piece.outline);
            }
            for hole in &island.holes {
                self.outline(Layer::Opening, 0.1, hole);
                if let [a, b, c, d] = hole.corners[..] {
                    [[a, c], [b, d]]
                        .into_iter()
                        .for_each(|[from, to]| self.drawing.line(Layer::SlabAbove, pair(from), pair(to)));
                }
            }
            self.outline(Layer::Slab, 0.16, &island.outline);
        }
    }

    fn walls(&mut self, floor: &FloorPlan) {
        for wall in floor.shapes.iter().filter(|shape| shape.element == Element::Wall) {
            self.drawing.path(Layer::Wall, 0.6 * self.text, wall.points.iter().copied().map(pair));
        }
    }

    pub fn framing(&mut self, floor: &FloorPlan) {
        for zone in floor.shapes.iter().filter(|shape| shape.element == Element::Zone) {
            self.outline(Layer::Zone, 0.12, &zone.outline());
            self.zone_edges.extend(zone.outline().edges());
            let Extent { min, max } = zone.outline().extent();
            let at = ((min.x + max.x) / 2.0, min.y + 0.6 * self.text);
            self.drawing.text(Layer::Zone, self.zone_loads(zone), at, 0.8 * self.text, Align::Center);
        }
        for drop in floor.shapes.iter().filter(|shape| shape.element == Element::Drop) {
            let on_slab = intersection(&drop.outline().into(), &floor.slab);
            on_slab.islands.iter().for_each(|piece| self.outline(Layer::Drop, 0.0, &piece.outline));
            let Some(thickness) = drop.weight.thickness.filter(|_| !on_slab.islands.is_empty()) else { continue };
            let Extent { min, max } = on_slab.extent();
            // Just outside the drop, on the side where the slab goes on.
            let (middle, above) = ((min.x + max.x) / 2.0, max.y + 0.4 * self.text);
            let y =
                if floor.slab.holds(Point::new(middle, above + self.text)) { above } else { min.y - 1.1 * self.text };
            let label = self.units.print(Quantity::Length, thickness);
            self.drawing.text(Layer::Drop, label, (middle, y), 0.7 * self.text, Align::Center);
            self.zone_edges.push(Segment::new(Point::new(min.x, y), Point::new(max.x, y)));
        }
        for beam in &floor.beams {
            let Segment { from, to } = beam.line;
            let half = beam.line.direction().left() * (beam.b / 2.0);
            self.outline(Layer::Beam, 0.0, &Polygon { corners: vec![from - half, to - half, to + half, from + half] });
        }
        self.walls(floor);
    }

    /// Each with its load: for a line, the mean for each length of it.
    pub fn placed_loads(&mut self, plan: &LevelPlan, from_above: &[PlacedLoad]) {
        let (text, units) = (self.text, self.units);
        let own = plan.loads.iter().map(|load| ("", load));
        for (prefix, load) in own.chain(from_above.iter().map(|load| ("wall above: ", load))) {
            let (line, length) = (load.line, load.line.length());
            let (quantity, size) = if length > 0.0 {
                self.drawing.path(Layer::Load, 0.3 * text, [line.from, line.to].map(pair));
                self.zone_edges.push(line);
                (Quantity::LineLoad, load.total() * (1.0 / length))
            } else {
                self.drawing.circle(Layer::Load, 0.2 * text, pair(line.from), 0.4 * text);
                (Quantity::Force, load.total())
            };
            // The short pieces of a curve would bury it in labels.
            if length > 0.0 && length < 3.0 * text {
                continue;
            }
            let number = |kind: LoadKind| {
                format!("{} {}", kind.symbol(), significant(units.to_display(quantity, size[kind]), 3))
            };
            let numbers: Vec<String> =
                LoadKind::ALL.into_iter().filter(|&kind| size[kind] != 0.0).map(number).collect();
            let words = format!("{prefix}{} {}", numbers.join(", "), units.label(quantity));
            let (middle, step) = (line.at(0.5), line.step());
            let (at, align) = match step.x.abs() > 4.0 * step.y.abs() {
                true => (middle + Point::new(0.0, 0.7 * text), Align::Center),
                false if step.x * step.y > 0.0 => (middle + Point::new(0.8 * text, -0.8 * text), Align::Left),
                false => (middle + Point::new(0.8 * text, 0.0), Align::Left),
            };
            self.drawing.text(Layer::Load, words, pair(at), 0.8 * text, align);
        }
    }

    fn zone_loads(&self, zone: &PlanShape) -> String {
        const NAMES: [&str; 7] = ["dead", "finish", "live", "partition", "roof live", "snow", "rain"];
        let number = |pressure| significant(self.units.to_display(Quantity::Pressure, pressure), 3);
        let given =
            NAMES.iter().zip(zone.loads.pressures).filter_map(|(name, load)| Some(format!("{name} {}", number(load?))));
        match given.collect::<Vec<_>>().join(", ") {
            loads if loads.is_empty() => "zone".to_owned(),
            loads => format!("{loads} {}", self.units.label(Quantity::Pressure)),
        }
    }

    /// Beside a column, where the label lies most nearly within its area, and off the zones' edges.
    fn place_for_label(&self, size: Point, column: Extent, area: Option<&PlanShare>) -> Extent {
        let (body, middle) = (column.grown(0.6 * self.text), column.centre() - size * 0.5);
        let (east, west, north, south) = (body.max.x, body.min.x - size.x, body.max.y, body.min.y - size.y);
        let corners = [
            (east, middle.y),
            (west, middle.y),
            (east, column.min.y),
            (east, column.max.y - size.y),
            (west, column.min.y),
            (west, column.max.y - size.y),
            (middle.x, north),
            (middle.x, south),
            (east, north),
            (east, south),
            (west, north),
            (west, south),
        ];
        let labels = corners.map(|(x, y)| Extent { min: Point::new(x, y), max: Point::new(x, y) + size });
        let overrun = |label: &Extent| -> Length {
            let outline = label.grown(0.4 * self.text).outline();
            let is_crossed = self
                .zone_edges
                .iter()
                .any(|&edge| label.holds(edge.from) || outline.edges().any(|side| edge.crossing(side).is_some()));
            let outside =
                area.map_or(0.0, |area| outline.corners.iter().map(|&corner| area.region.distance(corner)).sum());
            outside + if is_crossed { CROSSED_LABEL * self.text } else { 0.0 }
        };
        let rated = labels.into_iter().map(|label| (overrun(&label), label));
        rated.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(body, |(_, label)| label)
    }

    /// Gives the room that its label takes.
    pub fn column(
        &mut self,
        view: &LiftView,
        centre: Point,
        area: Option<&PlanShare>,
        layer: Layer,
        lines: &[String],
    ) -> Extent {
        let section = &view.result.section;
        let outline = footprint(section, centre, view.lift.angle.direction());
        match section.outline() {
            Outline::Circle { radius } => self.drawing.circle(layer, 0.0, pair(centre), radius),
            Outline::Rings(_) => {
                let concrete = concrete_in_plan(section, centre, view.lift.angle.direction());
                self.outline(layer, 0.0, &concrete.outline);
                concrete.holes.iter().for_each(|hole| self.outline(Layer::Opening, 0.0, hole));
            }
        }
        let label = self.label(outline.extent(), area, layer, lines);
        let changes = view.results.changes().and_then(|changes| changes.of(&view.stack.mark, view.level));
        if changes.is_some_and(|revised| revised.has_moved) {
            let Extent { min, max } = Extent::of(outline.corners.iter().copied().chain([label.min, label.max]));
            let around = Bounds { min: pair(min), max: pair(max) }.grown(0.5 * self.text);
            self.drawing.mark_revised(around, &view.results.building.settings.revision.revision, self.text);
        }
        label
    }

    pub fn label(&mut self, body: Extent, area: Option<&PlanShare>, layer: Layer, lines: &[String]) -> Extent {
        let lines: Vec<&String> = lines.iter().filter(|line| !line.is_empty()).collect();
        let width = lines.iter().map(|line| font::width(line, self.text)).fold(0.0, f64::max);
        let size = Point::new(width, self.text * (1.0 + LEADING * (lines.len() as f64 - 1.0)));
        let (label, centre) = (self.place_for_label(size, body, area), body.centre());
        let (x, align) = if label.max.x < centre.x { (label.max.x, Align::Right) } else { (label.min.x, Align::Left) };
        let top = label.max.y;
        for (index, line) in lines.into_iter().enumerate() {
            let layer = if index == 0 && layer != Layer::Footing { layer } else { Layer::Text };
            self.drawing.text(layer, line, (x, top - self.text * (1.0 + LEADING * index as f64)), self.text, align);
        }
        label
    }

    /// Adds the key, the notes and a scale below the plan.
    pub fn finish(mut self, title: String, key: &[(Layer, &str)], notes: &[String]) -> PlanView {
        let (bounds, text) = (self.drawing.bounds(), self.text);
        let (left, mut y) = (bounds.min.0, bounds.min.1 - 3.0 * text);
        let width = bounds.width().max(LEAST_KEY_WIDTH * text);
        let mut x = left;
        for &(layer, meaning) in key {
            let room = font::width(meaning, 0.9 * text) + 3.4 * text;
            if x + room > left + width {
                (x, y) = (left, y - 2.0 * text);
            }
            match layer {
                Layer::Wall => self.drawing.path(layer, 0.6 * text, [(x, y + text / 2.0), (x + text, y + text / 2.0)]),
                _ => self.drawing.rectangle(layer, 0.0, (x, y), (x + text, y + text)),
            }
            self.drawing.text(Layer::Text, meaning, (x + 1.6 * text, y + 0.05 * text), 0.9 * text, Align::Left);
            x += room;
        }
        y -= 0.5 * text;
        for line in notes.iter().flat_map(|note| drawing::dxf::wrap_to_strings(note, width / text, 0.9)) {
            y -= LEADING * text;
            self.drawing.text(Layer::Text, line, (left, y), 0.9 * text, Align::Left);
        }
        self.scale_bar((left, y - 2.2 * text), width / 4.0);
        PlanView { title, drawing: self.drawing, text }
    }

    /// Of a round length, no longer than `most`.
    fn scale_bar(&mut self, (left, y): drawing::Point, most: Length) {
        let most = self.units.to_display(Quantity::Span, most);
        let power = 10.0_f64.powf(most.log10().floor());
        let round = [5.0, 2.0].into_iter().map(|digit| digit * power).find(|&length| length <= most).unwrap_or(power);
        let (length, tick) = (self.units.to_working(Quantity::Span, round), 0.6 * self.text);
        let bracket = [(left, y + tick), (left, y), (left + length, y), (left + length, y + tick)];
        self.drawing.path(Layer::Dimensions, 0.0, bracket);
        let words = format!("{}; x runs to the right, and y up", self.units.print(Quantity::Span, length));
        self.drawing.text(Layer::Text, words, (left + length + tick, y), 0.9 * self.text, Align::Left);
    }
}

/// A tint for each area, as far as may be unlike those of the areas that it touches.
fn tints(areas: &[&PlanShare], touching: Length) -> Vec<u8> {
    let extents: Vec<Extent> = areas.iter().map(|area| area.region.extent().grown(touching)).collect();
    let mut tints: Vec<u8> = Vec::with_capacity(areas.len());
    for (index, area) in areas.iter().enumerate() {
        let touches = |&other: &usize| {
            extents[other].meets(extents[index])
                && area.region.edges().any(|edge| areas[other].region.distance(edge.at(0.5)) <= touching)
        };
        let taken: Vec<u8> = (0..index).filter(touches).map(|other| tints[other]).collect();
        let mut in_turn = (0..TINTS).map(|step| ((index % usize::from(TINTS)) as u8 + step) % TINTS);
        tints.push(in_turn.find(|tint| !taken.contains(tint)).unwrap_or(0));
    }
    tints
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_goes_to_the_side_of_its_column_that_no_zone_crosses() {
        let mut sheet =
            PlanSheet { drawing: Drawing::default(), units: UnitSystem::Us, text: 10.0, zone_edges: Vec::new() };
        let (size, column) = (Point::new(60.0, 40.0), Extent::of([Point::default()]).grown(9.0));
        assert!(sheet.place_for_label(size, column, None).min.x > 9.0);
        sheet.zone_edges.push(Segment::new(Point::new(40.0, -500.0), Point::new(40.0, 500.0)));
        assert!(sheet.place_for_label(size, column, None).max.x < -9.0);
    }
}
