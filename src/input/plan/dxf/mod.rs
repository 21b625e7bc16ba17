//! A floor's plan from a DXF drawing.

mod centre_lines;
mod columns;
mod curves;
mod entities;
mod layers;
mod outlines;
mod records;
mod scale;

pub use columns::DrawnColumn;
use entities::{Contents, Label, Layer, Stroke};
pub use layers::LayerRules;
use layers::{Holds, is_architects};
use outlines::{Outlines, outlines};
pub use records::is_dxf;

use crate::input::limits;
use crate::input::parse::Parsed;
use crate::input::problems::{Problems, listed, quoted};
use crate::model::{Element, Place, PlanShape, Point, ZoneLoads, snapping_distance};
use crate::units::{Length, MM_PER_INCH, UnitSystem};

/// In inches, the farthest apart that the two faces of a wall, and of a beam, may be drawn.
const THICKEST_WALL: f64 = 36.0;
const WIDEST_BEAM: f64 = 49.0;

/// In working units.
pub struct Drawing {
    pub place: Place,
    pub columns: Vec<DrawnColumn>,
    pub shapes: Vec<PlanShape>,
}

impl Drawing {
    pub fn read(
        name: &str,
        bytes: &[u8],
        rules: &LayerRules,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<Self> {
        let place = Place { sheet: name.into(), row: None, column: None };
        let mut reader = Reader { place: place.clone(), units, gap: snapping_distance(units), problems };
        let drawing = reader.drawing(bytes, rules);
        drawing.map_err(|fault| problems.error(None, format!("cannot read {name}: {fault}"))).ok()
    }

    pub fn shift(&mut self, step: Point) {
        let points = self.shapes.iter_mut().flat_map(|shape| &mut shape.points);
        points.chain(self.columns.iter_mut().map(|column| &mut column.centre)).for_each(|point| *point = *point + step);
    }
}

struct Reader<'a> {
    place: Place,
    units: UnitSystem,
    gap: Length,
    problems: &'a mut Problems,
}

fn counted(count: usize, what: &str) -> String {
    format!("{count} {what}{}", if count == 1 { "" } else { "s" })
}

impl Reader<'_> {
    fn drawing(&mut self, bytes: &[u8], rules: &LayerRules) -> Parsed<Drawing> {
        let pairs = records::pairs(bytes)?;
        let Contents { mut layers, references } = entities::contents(&records::records(&pairs), rules)?;
        if !references.is_empty() {
            let text = format!(
                "what is attached from {} is not in this file; if it holds structure, bind it",
                listed(references)
            );
            self.problems.warn(self.place.clone(), text);
        }
        self.set_doubtful_layers_aside(&mut layers);
        for layer in layers.iter().filter(|layer| layer.holds.is_geometry()) {
            let points: usize = layer.strokes.iter().map(|stroke| stroke.points.len()).sum();
            let most = if layer.holds == Holds::Columns { 100 * limits::PLAN_COLUMNS } else { 2 * limits::PLAN_POINTS };
            if points > most {
                return Err(format!(
                    "layer {} is past the limit of {most} points; simplify it, or skip it with --layer",
                    quoted(&layer.name)
                ));
            }
        }
        let header = records::variable(&pairs, "$INSUNITS").map(records::Pair::number);
        let unit = scale::unit(header, &layers, self.units, &self.place, self.problems);
        let factor = unit.inches * self.units.pick(1.0, MM_PER_INCH);
        for layer in &mut layers {
            let points = layer.strokes.iter_mut().flat_map(|stroke| &mut stroke.points);
            points.chain(layer.labels.iter_mut().map(|label| &mut label.at)).for_each(|point| *point = *point * factor);
        }

        let mut drawing = Drawing { place: self.place.clone(), columns: self.columns(&layers)?, shapes: Vec::new() };
        let marked = drawing.columns.iter().filter(|column| column.mark.is_some()).count();
        let mut taken =
            Vec::from_iter(names(&layers, Holds::Columns).map(|names| {
                format!("{} from {names}, {marked} with a mark", counted(drawing.columns.len(), "column"))
            }));
        for element in [Element::Slab, Element::Opening, Element::Wall, Element::Beam] {
            let Some(names) = names(&layers, Holds::Shapes(element)) else { continue };
            let shapes = self.shapes(&layers, element, &names);
            taken.push(format!("{} from {names}", counted(shapes.len(), element.name())));
            drawing.shapes.extend(shapes);
        }
        let left = layers.iter().filter(|layer| matches!(layer.holds, Holds::Nothing | Holds::Unknown));
        let left = listed(left.map(|layer| format!("{} ({})", quoted(&layer.name), layer.entities)));
        let left =
            if left.is_empty() { left } else { format!(". Layers left out, with their counts of entities: {left}") };
        if drawing.shapes.is_empty() && drawing.columns.is_empty() {
            return Err(format!(
                "no layer is known to hold columns or a slab; name them, as in --layer \"NAME=column\" --layer \"NAME=slab\"{left}"
            ));
        }
        self.problems.note(self.place.clone(), format!("read in {}: {}{left}", unit.name, taken.join("; ")));
        Ok(drawing)
    }

    fn place_of(&self, layers: &str) -> Place {
        Place { sheet: format!("{}, layer {layers}", self.place.sheet).into(), ..Place::default() }
    }

    fn set_doubtful_layers_aside(&mut self, layers: &mut [Layer]) {
        let is_sure = |layer: &Layer| layer.is_told || !layer.is_hidden && !is_architects(&layer.name);
        let sure: Vec<Holds> = layers
            .iter()
            .filter(|layer| is_sure(layer) && !layer.strokes.is_empty())
            .map(|layer| layer.holds)
            .collect();
        let told: Vec<Holds> = layers.iter().filter(|layer| layer.is_told).map(|layer| layer.holds).collect();
        for layer in layers.iter_mut().filter(|layer| layer.holds.is_geometry()) {
            let element = if let Holds::Shapes(element) = layer.holds { element.name() } else { "column" };
            let cause = match layer.holds {
                _ if layer.is_told => None,
                _ if layer.is_hidden => Some("it is frozen or off"),
                _ if !is_architects(&layer.name) => None,
                Holds::Shapes(Element::Wall) => Some("an architect's walls may be partitions"),
                Holds::Shapes(Element::Opening) => None,
                holds => (sure.contains(&holds) || told.contains(&holds))
                    .then_some("it is an architect's, and another layer serves"),
            };
            let (place, name) = (self.place_of(&layer.name), &layer.name);
            if let Some(cause) = cause {
                self.problems.warn(
                    place,
                    format!("{} is left out, since {cause}; to use it, add --layer \"{name}={element}\"", quoted(name)),
                );
                layer.holds = Holds::Nothing;
            } else if !layer.unread.is_empty() {
                let kinds = listed(&layer.unread);
                self.problems.warn(
                    place,
                    format!(
                        "some of it cannot be read, and is left out ({kinds}); explode that into lines, or redraw it"
                    ),
                );
            }
        }
    }

    /// A line that bends and does not close may be a part of the floor, which must not be lost.
    fn closed_outlines(&mut self, layers: &[Layer], holds: Holds, place: &Place) -> Outlines {
        let found = outlines(&strokes(layers, holds), self.gap);
        for line in found.open.iter().take(limits::MESSAGES).filter(|line| !found.cover(line, self.gap)) {
            let [start, end] = [line[0], line[line.len() - 1]].map(|point| point.print(self.units));
            let chord = crate::model::Segment::new(line[0], line[line.len() - 1]);
            if line.iter().all(|&point| chord.distance(point) <= self.gap) {
                self.problems
                    .warn(place.clone(), format!("the line from {start} to {end} closes no outline, and is left out"));
            } else {
                self.problems.error(
                    place.clone(),
                    format!(
                        "an outline does not close: it starts at {start} and ends at {end}; join its ends, or erase it"
                    ),
                );
            }
        }
        found
    }

    fn columns(&mut self, layers: &[Layer]) -> Parsed<Vec<DrawnColumn>> {
        let Some(place) = names(layers, Holds::Columns).map(|names| self.place_of(&names)) else {
            return Ok(Vec::new());
        };
        let found = self.closed_outlines(layers, Holds::Columns, &place);
        let too_many =
            || format!("it is past the limit of {} columns; keep one floor in each file", limits::PLAN_COLUMNS);
        if found.closed.len() + found.dots.len() > 10 * limits::PLAN_COLUMNS {
            return Err(too_many());
        }
        let mut columns = columns::columns(&found, self.units, &place, self.problems);
        if columns.len() > limits::PLAN_COLUMNS {
            return Err(too_many());
        }
        let labels = |kinds: &[Holds]| -> Vec<Label> {
            let serves = |layer: &&Layer| kinds.contains(&layer.holds) && (layer.is_told || !layer.is_hidden);
            layers
                .iter()
                .filter(serves)
                .flat_map(|layer| &layer.labels)
                .take(100 * limits::PLAN_COLUMNS)
                .cloned()
                .collect()
        };
        let (own, other) = (labels(&[Holds::Marks, Holds::Columns]), labels(&[Holds::Unknown]));
        if columns::take_marks(&mut columns, &own, &other, self.units) {
            let text = "no layer is known to hold marks, so text such as C1 beside a column is taken from the layers that are left out";
            self.problems.note(self.place.clone(), text);
        }
        Ok(columns)
    }

    fn shapes(&mut self, layers: &[Layer], element: Element, names: &str) -> Vec<PlanShape> {
        let (place, holds) = (self.place_of(names), Holds::Shapes(element));
        let shape = |points, beam_b| PlanShape {
            element,
            points,
            beam_b,
            beam_h: None,
            loads: ZoneLoads::default(),
            place: place.clone(),
        };
        if element.is_line() {
            let widest =
                if element == Element::Wall { THICKEST_WALL } else { WIDEST_BEAM } * self.units.pick(1.0, MM_PER_INCH);
            let lines = centre_lines::centre_lines(&strokes(layers, holds), widest, self.gap).into_iter();
            return lines.map(|line| shape(line.points, line.width.filter(|_| element == Element::Beam))).collect();
        }
        let closed = self.closed_outlines(layers, holds, &place).closed;
        for (index, inner) in closed.iter().enumerate().filter(|_| element == Element::Slab).take(limits::MESSAGES) {
            let mut others = closed.iter().enumerate().filter(|(other, _)| *other != index);
            if others.any(|(_, outer)| inner.polygon.corners.iter().all(|&corner| outer.polygon.holds(corner))) {
                self.problems.warn(place.clone(), format!(
                    "the outline at {} lies within another, and is taken as slab; if it is a hole, move it to a layer such as S-SLAB-OPEN",
                    inner.polygon.extent().centre().print(self.units)
                ));
            }
        }
        closed.into_iter().map(|outline| shape(outline.polygon.corners, None)).collect()
    }
}

fn strokes(layers: &[Layer], holds: Holds) -> Vec<Stroke> {
    layers.iter().filter(|layer| layer.holds == holds).flat_map(|layer| &layer.strokes).cloned().collect()
}

/// Of the layers that hold something, if any do.
fn names(layers: &[Layer], holds: Holds) -> Option<String> {
    let holding = layers.iter().filter(|layer| layer.holds == holds && !layer.strokes.is_empty());
    Some(listed(holding.map(|layer| &layer.name))).filter(|names| !names.is_empty())
}
