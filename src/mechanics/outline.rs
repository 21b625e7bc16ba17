//! The part of a unit outline that lies in the stress block, integrated exactly.
//!
//! Coordinates here turn with the neutral axis: `s` toward the compressed side, `t` along the axis.

use std::f64::consts::SQRT_2;

use crate::model::Shape;

const FLAT: f64 = (SQRT_2 - 1.0) / 2.0;
const SQUARE: [[f64; 2]; 4] = [[0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];
const OCTAGON: [[f64; 2]; 8] =
    [[0.5, FLAT], [FLAT, 0.5], [-FLAT, 0.5], [-0.5, FLAT], [-0.5, -FLAT], [-FLAT, -0.5], [FLAT, -0.5], [0.5, -FLAT]];

#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub area: f64,
    /// First moments of the area about the section's centre.
    pub moment_s: f64,
    pub moment_t: f64,
    /// The length of the block's inner edge, and `t` at its middle.
    pub chord: f64,
    pub chord_t: f64,
}

/// `s` and `t` of the most compressed fibre.
#[inline]
pub fn extreme_fibre(shape: Shape, [ux, uy]: [f64; 2]) -> (f64, f64) {
    let (x, y) = match shape {
        Shape::Round => return (0.5, 0.0),
        Shape::Rect => (0.5, 0.5),
        Shape::Octagon if ux.abs() >= uy.abs() => (0.5, FLAT),
        Shape::Octagon => (FLAT, 0.5),
    };
    let (x, y) = (f64::copysign(x, ux), f64::copysign(y, uy));
    (ux * x + uy * y, ux * y - uy * x)
}

/// What lies beyond `s = edge`.
#[inline(always)]
pub fn block(shape: Shape, direction: [f64; 2], edge: f64) -> Block {
    let edge = edge.max(-1.0);
    match shape {
        Shape::Rect => clip(&SQUARE, direction, edge),
        Shape::Octagon => clip(&OCTAGON, direction, edge),
        Shape::Round => {
            let edge = edge.clamp(-0.5, 0.5);
            let half_chord = (0.25 - edge * edge).sqrt();
            Block {
                area: 0.25 * (2.0 * edge).acos() - edge * half_chord,
                moment_s: 2.0 / 3.0 * half_chord.powi(3),
                chord: 2.0 * half_chord,
                ..Block::default()
            }
        }
    }
}

/// Sums triangles from a point on the cut, so that the cut itself adds nothing.
#[inline]
fn clip<const N: usize>(corners: &[[f64; 2]; N], [ux, uy]: [f64; 2], edge: f64) -> Block {
    let turned = corners.map(|[x, y]| (ux * x + uy * y - edge, ux * y - uy * x));
    let (mut area, mut moment_z, mut moment_t, mut enters, mut leaves) = (0.0, 0.0, 0.0, 0.0, 0.0);
    let mut previous = turned[N - 1];
    for corner in turned {
        let (mut from, mut to) = (previous, corner);
        previous = corner;
        if from.0 <= 0.0 && to.0 <= 0.0 {
            continue;
        }
        if from.0 <= 0.0 || to.0 <= 0.0 {
            let crossing = from.1 + (to.1 - from.1) * from.0 / (from.0 - to.0);
            if from.0 <= 0.0 {
                (from, enters) = ((0.0, crossing), crossing);
            } else {
                (to, leaves) = ((0.0, crossing), crossing);
            }
        }
        let twice_area = from.0 * to.1 - to.0 * from.1;
        area += twice_area;
        moment_z += twice_area * (from.0 + to.0);
        moment_t += twice_area * (from.1 + to.1);
    }
    let area = area / 2.0;
    Block {
        area,
        moment_s: moment_z * (1.0 / 6.0) + area * edge,
        moment_t: moment_t * (1.0 / 6.0),
        chord: leaves - enters,
        chord_t: (leaves + enters) / 2.0,
    }
}
