//! From the layers of one plan, in working units, to its columns and shapes.

use super::aside::hidden_layer;
use super::beams::Supports;
use super::centre_lines::{CentreLine, centre_lines};
use super::columns::{DrawnColumn, NARROWEST};
use super::entities::Layer;
use super::layers::{Holds, has_word, own_name};
use super::lookalikes::{LikelySlab, MislaidColumn};
use super::overhangs::Surroundings;
use super::reader::Reader;
use super::scale::DrawingUnit;
use super::sections::inches;
use super::sizes::Sizes;
use super::strokes::Stroke;
use crate::input::parse::Parsed;
use crate::input::problems::{listed, quoted};
use crate::input::words::drawings::SLAB_NAMES;
use crate::model::{Element, Extent, Place, PlanShape, Point, Segment, Shape, ShapeWeight, ZoneLoads, counted};
use crate::units::{Length, NEGLIGIBLE, UnitSystem};

/// In inches, the farthest apart that the two faces of a partition may be drawn.
const THICKEST_PARTITION: f64 = 18.0;
/// In inches and millimetres, what a size is rounded to where it is scaled from a sheet of paper.
const PAPER_STEP: (f64, f64) = (0.5, 10.0);

/// In working units.
pub struct Drawing {
    pub place: Place,
    pub columns: Vec<DrawnColumn>,
    pub shapes: Vec<PlanShape>,
    /// The lines on the slabs' layers that close nothing. They may with the beams.
    pub loose_edges: Vec<Vec<Point>>,
    pub surroundings: Surroundings,
    pub mislaid: Vec<MislaidColumn>,
    /// What may be columns too, though they have no outlines of their own.
    pub cornered: Vec<DrawnColumn>,
    /// That it surely has beams which are not read, in words. No slab is inferred without them.
    pub unread_beams: Option<String>,
    /// Each thickness that is stated for the slab, with the first text that states it.
    pub thicknesses: Vec<(Length, String)>,
    /// The layers that may hold its columns if it has none, or else its slab if it has none, in words.
    pub offer: Option<String>,
    pub likely_slab: Option<LikelySlab>,
}

impl Drawing {
    /// Turns it about the origin until its x lies along `turn`, and then moves it by `step`.
    pub fn shift(&mut self, turn: Point, step: Point) {
        let moved = |point: Point| point.turned(turn) + step;
        let points = self.shapes.iter_mut().map(|shape| &mut shape.points).chain(&mut self.loose_edges).flatten();
        let centres = self.columns.iter_mut().chain(&mut self.cornered).map(|column| &mut column.centre);
        points.chain(centres).for_each(|point| *point = moved(*point));
        self.surroundings.move_points(moved);
        self.mislaid.iter_mut().for_each(|column| column.centre = moved(column.centre));
        for column in
            self.columns.iter_mut().chain(&mut self.cornered).filter(|column| turn.x < 1.0 && !column.is_round())
        {
            let mut degrees = column.angle.degrees + turn.radians().to_degrees();
            // A rectangle's b lies nearest to the plan's x, as on a plan that is not turned.
            let is_rectangle = |shape: Shape| !shape.has_round_cage() && shape.legs().is_none();
            if let Some(section) = column.section.as_mut().filter(|section| is_rectangle(section.shape)) {
                let quarters = (degrees / 90.0 - NEGLIGIBLE).round();
                if quarters.rem_euclid(2.0) == 1.0 {
                    std::mem::swap(&mut section.b, &mut section.h);
                }
                degrees -= 90.0 * quarters;
            } else {
                degrees = degrees.rem_euclid(360.0);
            }
            column.angle.degrees = (degrees * 1e3).round() / 1e3 + 0.0;
        }
    }
}

pub fn drawn_shape(element: Element, points: Vec<Point>, place: &Place) -> PlanShape {
    let (loads, weight) = (ZoneLoads::default(), ShapeWeight::default());
    PlanShape { element, points, beam_b: None, beam_h: None, loads, weight, place: place.clone() }
}

fn drawn_wall(wall: CentreLine, place: &Place) -> PlanShape {
    let weight = ShapeWeight { drawn_thickness: wall.width, ..ShapeWeight::default() };
    PlanShape { weight, ..drawn_shape(Element::Wall, wall.points, place) }
}

impl Reader<'_> {
    /// `layers` are the plan's part of `sheet`, and `unit` is the one that it was drawn in.
    pub fn floor(&mut self, layers: &[Layer], sheet: &[Layer], unit: DrawingUnit) -> Parsed<Drawing> {
        let sizes = Sizes { units: self.units, is_metric: unit.system == UnitSystem::Si };
        let (mut columns, mut shapes, mut taken) = (Vec::new(), Vec::new(), Vec::new());
        if let Some(names) = names(layers, Holds::Columns) {
            let labels = layers.iter().filter(|it| matches!(it.holds, Holds::Columns | Holds::Marks | Holds::Unknown));
            let (place, labels) = (self.place_of(&names), labels.flat_map(|layer| &layer.labels).collect::<Vec<_>>());
            let walls;
            (columns, walls) = self.columns(&strokes(layers, Holds::Columns), layers, &labels, &place)?;
            self.drop_false_columns(&mut columns, layers, &place);
            let step = self.units.pick(PAPER_STEP.0, PAPER_STEP.1);
            for section in columns.iter_mut().filter_map(|it| it.section.as_mut()).filter(|_| unit.is_by_dimensions()) {
                *section = section.resized(|_, side| (side / step).round() * step);
            }
            self.tag_columns(&mut columns, layers, sizes, &place);
            shapes.extend(walls.into_iter().map(|wall| drawn_wall(wall, &place)));
            let marked = columns.iter().filter(|column| column.mark.is_some()).count();
            taken.push(format!("{} from {names}, {marked} with a mark", counted(columns.len(), "column")));
        }
        let (place, loose_edges, thicknesses) = (self.place.clone(), Vec::new(), Vec::new());
        let (surroundings, mislaid) = (Surroundings::of(layers, self.units), Vec::new());
        let mut drawing = Drawing {
            place,
            columns,
            shapes,
            loose_edges,
            surroundings,
            mislaid,
            cornered: Vec::new(),
            unread_beams: None,
            thicknesses,
            offer: None,
            likely_slab: None,
        };
        for element in [Element::Slab, Element::Opening, Element::Wall, Element::Beam, Element::Line, Element::Drop] {
            let Some(names) = names(layers, Holds::Shapes(element)) else { continue };
            let (shapes, names) = self.shapes(layers, element, names, sizes, &mut drawing);
            taken
                .extend((!names.is_empty()).then(|| format!("{} from {names}", counted(shapes.len(), element.name()))));
            drawing.shapes.extend(shapes);
        }
        // What is said of the whole floor is placed at its first shape.
        drawing.shapes.sort_by_key(|shape| shape.element != Element::Slab);
        drawing.thicknesses = stated_thicknesses(layers, &drawing.columns, sizes);

        if drawing.columns.is_empty() {
            let hidden = hidden_layer(layers, Holds::Columns).map(|name| {
                format!(
                    "layer {} is frozen or off; if it has the columns, add [[--layer \"{name}=column\"]]",
                    quoted(name)
                )
            });
            // With no columns to go by, a scrap of slab may have been taken for the plan.
            let searched = if names(sheet, Holds::Columns).is_some() { layers } else { sheet };
            drawing.offer = hidden.or_else(|| self.likely_column_layers(searched, unit));
        } else {
            drawing.mislaid = self.warn_of_likely_columns(layers, &drawing.columns, &drawing.shapes);
            drawing.cornered = self.warn_of_cornered_columns(layers, &drawing.columns);
            self.warn_of_likely_walls(layers, &drawing.columns, &drawing.shapes);
        }
        let lacks =
            |element| !drawing.columns.is_empty() && drawing.shapes.iter().all(|shape| shape.element != element);
        let (lacks_beams, lacks_slab) = (lacks(Element::Beam), lacks(Element::Slab));
        if lacks_beams {
            let likely = self.warn_of_likely_beams(layers, &drawing.columns);
            drawing.unread_beams = likely.or(hidden_layer(layers, Holds::Shapes(Element::Beam))).map(|name| {
                format!(
                    "the beams on layer {} are not read, so the slab cannot be inferred from them, and their weight would be lost; add [[--layer \"{name}=beam\"]], or if the floor has none, [[--layer \"{name}=skip\"]]",
                    quoted(name)
                )
            });
        }
        if let Some(name) = (!lacks_beams).then(|| self.layer_of_more_beams(layers)).flatten() {
            drawing.unread_beams = Some(format!(
                "layer {} has pairs of lines that span between the beams; if they are beams too, add [[--layer \"{name}=mixed\"]], or their weight is lost; if not, [[--layer \"{name}=skip\"]]",
                quoted(name)
            ));
        }
        if lacks_slab {
            drawing.likely_slab = self.likely_slab(layers, &drawing.columns);
            drawing.offer = drawing.likely_slab.as_ref().map(|slab| slab.offer(self.units));
        }
        let left = layers.iter().filter(|layer| matches!(layer.holds, Holds::Grid | Holds::Nothing | Holds::Unknown));
        let left = listed(left.map(|layer| format!("{} ({})", quoted(&layer.name), layer.entities)));
        let left =
            if left.is_empty() { left } else { format!(". Layers left out, with their counts of entities: {left}") };
        if drawing.shapes.is_empty() && drawing.columns.is_empty() {
            let lack = names(layers, Holds::Columns).map_or("no layer is known to hold columns or a slab".to_owned(), |names| {
                format!("nothing on layer {names} has the outline of a concrete column, and no layer is known to hold a slab")
            });
            return Err(match drawing.offer {
                Some(offer) => format!("{lack}{left}. Its {offer}"),
                None => format!(
                    "{lack}; name them, as in [[--layer \"NAME=column\"]] [[--layer \"NAME=slab\"]], or if the columns share a layer with other things, move them to one such as S-COLS{left}"
                ),
            });
        }
        self.problems.note(self.place.clone(), format!("read in {}: {}{left}", unit.name, taken.join("; ")));
        Ok(drawing)
    }

    /// With the names of the layers that they are from, which for walls may be only some of `names`.
    fn shapes(
        &mut self,
        layers: &[Layer],
        element: Element,
        mut names: String,
        sizes: Sizes,
        drawing: &mut Drawing,
    ) -> (Vec<PlanShape>, String) {
        let (mut place, drawn) = (self.place_of(&names), strokes(layers, Holds::Shapes(element)));
        let lines: Vec<Vec<Point>> = match element {
            Element::Beam => {
                let walls = drawing.shapes.iter().filter(|shape| shape.element == Element::Wall);
                let walls: Vec<Segment> = walls.flat_map(|wall| Segment::chain(&wall.points)).collect();
                let beams = self.beams(layers, sizes, &Supports { columns: &drawing.columns, walls: &walls }, &place);
                let shapes = beams.into_iter().map(|beam| PlanShape {
                    beam_b: beam.b,
                    beam_h: beam.h,
                    ..drawn_shape(element, beam.points, &place)
                });
                return (shapes.collect(), names);
            }
            Element::Wall => {
                let walls;
                (walls, names) = self.bearing_walls(layers, &drawing.columns);
                place = self.place_of(&names);
                return (walls.into_iter().map(|wall| drawn_wall(wall, &place)).collect(), names);
            }
            Element::Line => {
                let widths = [NARROWEST, THICKEST_PARTITION].map(|width| inches(self.units, width));
                centre_lines(&drawn, widths, self.gap).into_iter().map(|line| line.points).collect()
            }
            _ => {
                let areas = self.areas(&drawn, element, &drawing.columns, &place);
                if element == Element::Slab {
                    drawing.loose_edges = areas.loose;
                }
                areas.outlines.into_iter().map(|outline| outline.corners).collect()
            }
        };
        (lines.into_iter().map(|points| drawn_shape(element, points, &place)).collect(), names)
    }
}

/// By the names of the slabs' layers, and by labels among the columns that speak of the slab or are on its layers.
fn stated_thicknesses(layers: &[Layer], columns: &[DrawnColumn], sizes: Sizes) -> Vec<(Length, String)> {
    let floor = Extent::of(columns.iter().map(|column| column.centre));
    let mut stated = Vec::new();
    for layer in layers.iter().filter(|layer| !(layer.is_told && layer.holds == Holds::Nothing)) {
        let is_slabs = layer.holds == Holds::Shapes(Element::Slab);
        let name = Some(own_name(&layer.name)).filter(|_| is_slabs && !layer.strokes.is_empty());
        stated.extend(name.and_then(|name| Some((sizes.thickness(name, true)?, name))));
        let is_for_slabs = is_slabs || has_word(&layer.name, SLAB_NAMES);
        let labels = layer.labels.iter().filter(|label| label.is_shown && floor.holds(label.at));
        let lines = labels.flat_map(|label| label.text.lines());
        let is_of_bars = |line: &str| line.contains(['@', '#', 'Ø']) || line.to_lowercase().contains("c/c");
        let lines = lines.filter(|line| !is_of_bars(line) && (is_for_slabs || has_word(line, SLAB_NAMES)));
        stated.extend(lines.filter_map(|line| Some((sizes.thickness(line, false)?, line.trim()))));
    }
    stated.sort_by(|one, other| one.0.total_cmp(&other.0));
    stated.dedup_by_key(|(thickness, _)| *thickness);
    stated.into_iter().map(|(thickness, text)| (thickness, text.to_owned())).collect()
}

fn strokes(layers: &[Layer], holds: Holds) -> Vec<Stroke> {
    layers.iter().filter(|layer| layer.holds == holds).flat_map(|layer| &layer.strokes).cloned().collect()
}

/// Of the layers that hold something, if any do.
fn names(layers: &[Layer], holds: Holds) -> Option<String> {
    let holding = layers.iter().filter(|layer| layer.holds == holds && !layer.strokes.is_empty());
    Some(listed(holding.map(|layer| &layer.name))).filter(|names| !names.is_empty())
}
