//! The part of a unit outline that lies beyond a line, integrated exactly.
//!
//! Coordinates here turn with the neutral axis: `s` toward the compressed side, `t` along the axis.

use std::f64::consts::SQRT_2;
use std::ops::Range;

use crate::model::{Outline, Point, Section, Shape};

type Corner = [f64; 2];

/// Of any shape: a T, a hollow section or an octagon.
const MOST_CORNERS: usize = 8;
const FLAT: f64 = (SQRT_2 - 1.0) / 2.0;
const SQUARE: [Corner; 4] = [[0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];
const OCTAGON: [Corner; 8] =
    [[0.5, FLAT], [FLAT, 0.5], [-FLAT, 0.5], [-0.5, FLAT], [-0.5, -FLAT], [-FLAT, -0.5], [FLAT, -0.5], [0.5, -FLAT]];

/// A section's outline, with x over `b` and y over `h`. The square and the octagon are fast paths of `Rings`.
pub enum UnitOutline {
    Square,
    Octagon,
    Circle,
    Rings(Rings),
}

/// A polygon, convex or not, and any hole, which runs clockwise. The solver makes one at every step, so it is not on
/// the heap.
pub struct Rings {
    corners: [Corner; MOST_CORNERS],
    /// Where the outside's corners end, and the hole's.
    ends: [usize; 2],
}

impl Rings {
    pub fn new(outside: impl IntoIterator<Item = Corner>, hole: impl IntoIterator<Item = Corner>) -> Self {
        let mut rings = Self { corners: Default::default(), ends: [0; 2] };
        outside.into_iter().for_each(|corner| rings.push(corner));
        rings.ends[0] = rings.ends[1];
        hole.into_iter().for_each(|corner| rings.push(corner));
        rings
    }

    fn push(&mut self, corner: Corner) {
        self.corners[self.ends[1]] = corner;
        self.ends[1] += 1;
    }

    fn each(&self) -> impl Iterator<Item = Range<usize>> {
        [0..self.ends[0], self.ends[0]..self.ends[1]].into_iter().filter(|ring| !ring.is_empty())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Part {
    pub area: f64,
    /// First moments of the area about the section's centre.
    pub moment_s: f64,
    pub moment_t: f64,
    /// The length of the cut, `t` at its centroid, and its second moment about that.
    pub chord: f64,
    pub chord_t: f64,
    pub chord_inertia: f64,
}

impl UnitOutline {
    #[inline(always)]
    pub fn of(section: &Section) -> Self {
        match section.shape {
            Shape::Rect => Self::Square,
            Shape::Round => Self::Circle,
            Shape::Octagon => Self::Octagon,
            Shape::Legged(_) => Self::traced(section),
        }
    }

    /// `of`, for the solver's every step. Only a section with legs needs `room`, and nothing is copied for the others.
    #[inline]
    pub fn within<'a>(section: &Section, room: &'a mut Option<Self>) -> &'a Self {
        match section.shape {
            Shape::Rect => &Self::Square,
            Shape::Round => &Self::Circle,
            Shape::Octagon => &Self::Octagon,
            Shape::Legged(_) => room.insert(Self::traced(section)),
        }
    }

    /// Kept out of line, so that the fast paths stay small.
    #[cold]
    #[inline(never)]
    pub fn traced(section: &Section) -> Self {
        let scaled = |corner: Point| [corner.x / section.b, corner.y / section.h];
        if let Some(legged) = section.legged() {
            let (place, rings) = (legged.corner_places(), legged.legs.form.rings());
            let ring = |at: usize| rings.get(at).copied().unwrap_or_default().iter().map(|&it| scaled(place(it)));
            return Self::Rings(Rings::new(ring(0), ring(1)));
        }
        let Outline::Rings(island) = section.outline() else { return Self::Circle };
        Self::Rings(Rings::new(island.outline.corners.into_iter().map(scaled), []))
    }

    /// Turned so that `direction`, which is along an axis, comes to point along y.
    #[inline]
    pub fn facing(mut self, [ux, uy]: [f64; 2]) -> Self {
        if let Self::Rings(rings) = &mut self {
            rings.corners.iter_mut().for_each(|[x, y]| (*x, *y) = (uy * *x - ux * *y, ux * *x + uy * *y));
        }
        self
    }

    /// `s` and `t` of the most compressed fibre.
    #[inline(always)]
    pub fn extreme_fibre(&self, [ux, uy]: [f64; 2]) -> (f64, f64) {
        let turned = |[x, y]: Corner| (ux * x + uy * y, ux * y - uy * x);
        let (x, y) = match self {
            Self::Circle => return (0.5, 0.0),
            Self::Square => (0.5, 0.5),
            Self::Octagon if ux.abs() >= uy.abs() => (0.5, FLAT),
            Self::Octagon => (FLAT, 0.5),
            Self::Rings(rings) => {
                let corners = rings.corners[..rings.ends[1]].iter().copied().map(turned);
                return corners.max_by(|one, other| one.0.total_cmp(&other.0)).unwrap_or_default();
            }
        };
        turned([f64::copysign(x, ux), f64::copysign(y, uy)])
    }

    /// Each straight edge, with the concrete to its left.
    #[inline(always)]
    pub fn for_each_edge(&self, mut visit: impl FnMut([Corner; 2])) {
        let (corners, ends): (&[Corner], _) = match self {
            Self::Square => (&SQUARE, [SQUARE.len(); 2]),
            Self::Octagon => (&OCTAGON, [OCTAGON.len(); 2]),
            Self::Circle => return,
            Self::Rings(rings) => (&rings.corners, rings.ends),
        };
        for ring in [&corners[..ends[0]], &corners[ends[0]..ends[1]]] {
            let Some(mut previous) = ring.last().copied() else { continue };
            for &corner in ring {
                visit([std::mem::replace(&mut previous, corner), corner]);
            }
        }
    }

    /// What lies beyond `s = edge`.
    #[inline(always)]
    pub fn beyond(&self, direction: [f64; 2], edge: f64) -> Part {
        match self {
            Self::Square => of_convex(&SQUARE, direction, edge.max(-1.0)),
            Self::Octagon => of_convex(&OCTAGON, direction, edge.max(-1.0)),
            Self::Rings(rings) => of_rings(rings, direction, edge.max(-SQRT_2)),
            Self::Circle => {
                let edge = edge.max(-1.0).clamp(-0.5, 0.5);
                let half_chord = (0.25 - edge * edge).sqrt();
                let area = 0.25 * (2.0 * edge).acos() - edge * half_chord;
                Part { area, moment_s: 2.0 / 3.0 * half_chord.powi(3), ..Part::cut(2.0 * half_chord, 0.0) }
            }
        }
    }
}

impl Part {
    /// A cut in one piece, with no area yet.
    #[inline(always)]
    fn cut(chord: f64, chord_t: f64) -> Self {
        Self { chord, chord_t, chord_inertia: chord.powi(3) * (1.0 / 12.0), ..Self::default() }
    }

    /// With the area that `sum_triangles` found.
    #[inline(always)]
    fn filled(self, [twice_area, moment_z, moment_t]: [f64; 3], edge: f64) -> Self {
        let area = twice_area / 2.0;
        Self { area, moment_s: moment_z * (1.0 / 6.0) + area * edge, moment_t: moment_t * (1.0 / 6.0), ..self }
    }
}

#[inline]
fn of_convex<const N: usize>(corners: &[Corner; N], [ux, uy]: [f64; 2], edge: f64) -> Part {
    let turned = corners.map(|[x, y]| (ux * x + uy * y - edge, ux * y - uy * x));
    let (mut enters, mut leaves) = (0.0, 0.0);
    let sums = sum_triangles([0.0; 3], &turned, |t, is_entering| if is_entering { enters = t } else { leaves = t });
    Part::cut(leaves - enters, (leaves + enters) / 2.0).filled(sums, edge)
}

/// The cut may be in several pieces.
fn of_rings(rings: &Rings, [ux, uy]: [f64; 2], edge: f64) -> Part {
    let (mut sums, mut chord, mut first, mut second) = ([0.0; 3], 0.0, 0.0, 0.0);
    let turned = rings.corners.map(|[x, y]| (ux * x + uy * y - edge, ux * y - uy * x));
    for ring in rings.each() {
        sums = sum_triangles(sums, &turned[ring], |t, is_entering| {
            let signed = if is_entering { -t } else { t };
            (chord, first, second) = (chord + signed, first + signed * t / 2.0, second + signed * t * t / 3.0);
        });
    }
    let chord_t = if chord > 0.0 { first / chord } else { 0.0 };
    Part { chord, chord_t, chord_inertia: second - first * chord_t, ..Part::default() }.filled(sums, edge)
}

/// Adds a ring's triangles from a point on the cut, so that the cut itself adds nothing: twice their area, and six times
/// its moments. A corner is its distance beyond the cut, and `t`. `crosses` is told where the ring enters and leaves.
#[inline(always)]
fn sum_triangles(sums: [f64; 3], ring: &[(f64, f64)], mut crosses: impl FnMut(f64, bool)) -> [f64; 3] {
    let [mut area, mut moment_z, mut moment_t] = sums;
    let mut previous = ring[ring.len() - 1];
    for &corner in ring {
        let (mut from, mut to) = (previous, corner);
        previous = corner;
        if from.0 <= 0.0 && to.0 <= 0.0 {
            continue;
        }
        if from.0 <= 0.0 || to.0 <= 0.0 {
            let crossing = from.1 + (to.1 - from.1) * from.0 / (from.0 - to.0);
            crosses(crossing, from.0 <= 0.0);
            if from.0 <= 0.0 {
                from = (0.0, crossing);
            } else {
                to = (0.0, crossing);
            }
        }
        let twice_area = from.0 * to.1 - to.0 * from.1;
        area += twice_area;
        moment_z += twice_area * (from.0 + to.0);
        moment_t += twice_area * (from.1 + to.1);
    }
    [area, moment_z, moment_t]
}

// Unlike `f64::max` and `min`, which look for NaN, each of these is one instruction.
#[inline]
pub(super) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
pub(super) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
