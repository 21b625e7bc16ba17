//! Where a lift's section is not wholly inside the one below.

use super::stiffness::Member;
use crate::model::{PlacedBar, Section, Shape};
use crate::units::{Area, Length, Stress, at_most};

/// A circle is taken as a polygon of this many sides, which is within 0.03% of its area.
const CIRCLE_SIDES: u32 = 180;

/// The part of a lift's section that stands on the lift below, in the upper lift's axes.
#[derive(Clone, Debug)]
pub struct Overlap {
    pub area: Area,
    /// The lesser of the two lifts'.
    pub fc: Stress,
    below: Outline,
}

#[derive(Clone, Debug)]
enum Outline {
    Circle {
        radius: Length,
    },
    /// Anticlockwise.
    Corners(Vec<Corner>),
}

impl Overlap {
    /// None where all of the upper section is carried. The two share a centre.
    pub fn of(upper: Member, lower: Member) -> Option<Self> {
        let (own, other) = (upper.section, lower.section);
        let turn = (lower.lift.angle.degrees - upper.lift.angle.degrees).to_radians();
        let is_alike = turn == 0.0 && own.shape == other.shape || own.shape == Shape::Round;
        if is_alike && at_most(own.b, other.b) && at_most(own.h, other.h) {
            return None;
        }
        let (sin, cos) = turn.sin_cos();
        let corners =
            || outline(other).into_iter().map(|(x, y)| (x * cos - y * sin, x * sin + y * cos)).collect::<Vec<_>>();
        let share = if own.shape == Shape::Round && other.shape == Shape::Round {
            other.area() / own.area()
        } else {
            let whole = outline(own);
            enclosed(&sides(&corners()).fold(whole.clone(), |kept, side| left_of(side, &kept))) / enclosed(&whole)
        };
        (share < 0.9995).then(|| Self {
            area: share * own.area(),
            fc: upper.lift.materials.fc.min(lower.lift.materials.fc),
            below: if other.shape == Shape::Round {
                Outline::Circle { radius: other.b / 2.0 }
            } else {
                Outline::Corners(corners())
            },
        })
    }

    /// Whether a bar passes wholly within the lift below.
    pub fn holds(&self, place: &PlacedBar) -> bool {
        let (at, half) = ((place.x, place.y), place.bar.diameter / 2.0);
        match &self.below {
            Outline::Circle { radius } => at.0.hypot(at.1) + half <= *radius,
            Outline::Corners(corners) => sides(corners).all(|side| distance_inside(side, at) >= half),
        }
    }
}

type Corner = (Length, Length);

fn outline(section: &Section) -> Vec<Corner> {
    if section.shape != Shape::Round {
        return section.corners();
    }
    let direction = |side: u32| (std::f64::consts::TAU * f64::from(side) / f64::from(CIRCLE_SIDES)).sin_cos();
    (0..CIRCLE_SIDES).map(direction).map(|(sin, cos)| (cos * section.b / 2.0, sin * section.b / 2.0)).collect()
}

fn sides(corners: &[Corner]) -> impl Iterator<Item = [Corner; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| [*from, *to])
}

fn enclosed(corners: &[Corner]) -> Area {
    sides(corners).map(|[from, to]| (from.0 * to.1 - to.0 * from.1) / 2.0).sum()
}

fn distance_inside([from, to]: [Corner; 2], (x, y): Corner) -> Length {
    let (run, rise) = (to.0 - from.0, to.1 - from.1);
    (run * (y - from.1) - rise * (x - from.0)) / run.hypot(rise)
}

/// The part of a convex outline that lies to the left of a line.
fn left_of(line: [Corner; 2], corners: &[Corner]) -> Vec<Corner> {
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for [from, to] in sides(corners) {
        let (start, end) = (distance_inside(line, from), distance_inside(line, to));
        kept.extend((start >= 0.0).then_some(from));
        if start * end < 0.0 {
            let share = start / (start - end);
            kept.push((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
        }
    }
    kept
}
