//! An architect's columns that have no hatching. Walls run into them, as they do not into furniture or fittings.

use super::by_shape::Likeness;
use super::entities::Layer;
use super::layers::has_word;
use super::reader::Reader;
use super::sections::inches;
use crate::input::words::drawings::FITTING_LAYERS;
use crate::model::Segment;

// In inches.
/// The least that a wall's face runs on from a column.
const SHORTEST_FACE: f64 = 6.0;
/// By how much a face may stop short of its column.
const SLIP: f64 = 1.0;

/// Fewer make no floor, and may be alike by chance.
pub const FEWEST_COLUMNS: usize = 4;
const MOST_LINES: usize = 50_000;

impl Reader<'_> {
    /// Those that walls run into, and others of their sizes. None unless walls run into most.
    /// `factor` brings the layers to the scale of `outlines`.
    pub fn standing_in_walls(&self, mut outlines: Vec<Likeness>, layers: &[Layer], factor: f64) -> Vec<Likeness> {
        let [shortest, slip] = [SHORTEST_FACE, SLIP].map(|length| inches(self.units, length));
        let built = layers.iter().filter(|layer| !has_word(&layer.name, FITTING_LAYERS));
        let strokes = built.flat_map(|layer| layer.strokes.iter().chain(&layer.others));
        let lines = strokes.flat_map(|stroke| Segment::chain(&stroke.points));
        let lines = lines.map(|line| Segment::new(line.from * factor, line.to * factor));
        let faces: Vec<Segment> = lines.filter(|line| line.length() >= shortest).take(MOST_LINES).collect();
        let is_in_wall = |Likeness { outline, .. }: &&Likeness| {
            let around = outline.extent().grown(slip);
            let outward = faces.iter().flat_map(|&face| [face, Segment::new(face.to, face.from)]).filter(|face| {
                around.holds(face.from) && outline.distance(face.from) <= slip && outline.distance(face.to) >= shortest
            });
            let outward: Vec<Segment> = outward.collect();
            let are_one_wall = |one: &Segment, other: &Segment| {
                one.direction().dot(other.direction()) > 0.999 && one.distance(other.from) > 2.0 * slip
            };
            outward.iter().any(|one| outward.iter().any(|other| are_one_wall(one, other)))
        };
        let walled: Vec<Likeness> = outlines.iter().filter(is_in_wall).cloned().collect();
        if walled.len() < FEWEST_COLUMNS || 3 * walled.len() < 2 * outlines.len() {
            return Vec::new();
        }
        outlines.retain(|it| walled.iter().any(|other| other.column.is_twin_of(&it.column)));
        outlines
    }
}
