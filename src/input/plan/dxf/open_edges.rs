//! The floor that walls, rails and single lines beyond the frame suggest, although they shut nothing in.

use super::floor::Drawing;
use super::overhangs::{CANTILEVER, LONGEST_OVERHANG, USUAL_WIDTH};
use super::sections::inches;
use crate::mechanics::{covered, difference, grown, intersection, union};
use crate::model::{Island, Point, Polygon, Region, Segment, snapping_distance};
use crate::units::UnitSystem;

/// In inches. The letters in a grid's bubbles make shorter pairs of lines.
const SHORTEST_WALL: f64 = 22.0;
const MOST_LINES: usize = 1500;

fn nearest_on(slab: &Region, point: Point) -> Point {
    let foot = |edge: Segment| edge.at(((point - edge.from).dot(edge.direction()) / edge.length()).clamp(0.0, 1.0));
    let feet = slab.edges().filter(|edge| edge.length() > 0.0).map(foot);
    feet.min_by(|one, other| one.distance(point).total_cmp(&other.distance(point))).unwrap_or(point)
}

impl Drawing {
    /// What lies between the slab and the lines that stand off it, joined across windows and missing sides.
    /// `faces` are of the walls and rails, and `yards` are known to be no floor.
    pub(super) fn open_overhangs(&self, slab: &Region, yards: &Region, faces: &[Segment], units: UnitSystem) -> Region {
        let [least, most] = [CANTILEVER, LONGEST_OVERHANG].map(|reach| inches(units, reach));
        let (gap, usual) = (snapping_distance(units), inches(units, USUAL_WIDTH));
        let stands_off = |line: &Segment| {
            slab.distance(line.at(0.5)) > usual
                && (least..=most).contains(&slab.distance(line.from).max(slab.distance(line.to)))
        };
        let edges = self.loose_edges.iter().flat_map(|line| Segment::chain(line));
        let walls = faces.iter().copied().filter(|face| face.length() >= inches(units, SHORTEST_WALL));
        // A leader or a section's mark points at the slab, and a road runs on past it.
        let inward = |line: Segment| {
            let [from, to] = stands_off(&line).then(|| [line.from, line.to].map(|end| nearest_on(slab, end)))?;
            let runs_beside = 2.0 * (to - from).dot(line.direction()) > line.length();
            runs_beside.then(|| nearest_on(slab, line.at(0.5)) - line.at(0.5))
        };
        let mut singles = self.surroundings.single_edges(inward, units);
        singles.retain(|line| yards.islands.is_empty() || yards.distance(line.at(0.5)) > usual);
        let mut lines: Vec<Segment> = edges.chain(walls).filter(stands_off).chain(singles).take(MOST_LINES).collect();
        if lines.is_empty() {
            return Region::default();
        }
        lines.extend(self.cantilevers(slab, units));
        let mut strips: Vec<Polygon> = Vec::new();
        for Segment { from, to } in lines {
            let corners = vec![from, to, nearest_on(slab, to), nearest_on(slab, from)];
            // A line that runs straight out has no strip, and yet is the side of one.
            strips.extend(covered(std::slice::from_ref(&corners), gap).islands.into_iter().map(|part| part.outline));
            strips.push(Polygon { corners }.anticlockwise());
        }
        let both = union(slab.islands.iter().map(|part| part.outline.clone()).chain(strips.iter().cloned()));
        let (joined, strips) = (difference(&grown(&grown(&both, most / 2.0), -most / 2.0), slab), union(strips));
        let mut areas = grown(&grown(&joined, -usual), usual);
        // The rest are the slab's own notches.
        let has_strip = |part: &Island| intersection(&Region { islands: vec![part.clone()] }, &strips).area() > 0.0;
        areas.islands.retain(|part| has_strip(part) && !self.surroundings.names_ground(part));
        areas
    }
}
