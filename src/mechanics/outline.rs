//! The part of a unit outline that lies in the stress block, integrated exactly.
//!
//! Coordinates here turn with the neutral axis: `s` toward the compressed side, `t` along the axis.

use std::f64::consts::SQRT_2;

use crate::model::Shape;

const FLAT: f64 = (SQRT_2 - 1.0) / 2.0;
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
        Shape::Rect => of_square(direction, edge),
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

/// What `clip` would give for the square, in less time.
#[inline]
fn of_square([ux, uy]: [f64; 2], edge: f64) -> Block {
    // The square is mirrored until the direction is (major, minor), with major >= minor >= 0.
    let (major, minor, swap) =
        if ux.abs() >= uy.abs() { (ux.abs(), uy.abs(), 1.0) } else { (uy.abs(), ux.abs(), -1.0) };
    let mirror = f64::copysign(1.0, swap * ux * uy);
    // The edge cuts off a triangle or a trapezoid. The block is either that part or the rest.
    let depth = 0.5 * (major + minor) - edge.abs();
    let (area, [moment_x, moment_y], chord, [middle_x, middle_y]) = if depth <= 0.0 {
        (0.0, [0.0; 2], 0.0, [0.0; 2])
    } else if depth < minor {
        let sides = [depth / major, depth / minor];
        let area = 0.5 * sides[0] * sides[1];
        let moments = sides.map(|side| area * (0.5 - side * (1.0 / 3.0)));
        (area, moments, sides[1] / major, sides.map(|side| 0.5 - 0.5 * side))
    } else {
        let chord = 1.0 / major;
        let (x, slope) = (edge.abs() * chord, minor * chord);
        (0.5 - x, [0.125 - 0.5 * x * x - slope * slope * (1.0 / 24.0), slope * (1.0 / 12.0)], chord, [x, 0.0])
    };
    let is_the_rest = edge < 0.0;
    Block {
        area: if is_the_rest { 1.0 - area } else { area },
        moment_s: major * moment_x + minor * moment_y,
        moment_t: mirror * (major * moment_y - minor * moment_x),
        chord,
        chord_t: if is_the_rest { -mirror } else { mirror } * (major * middle_y - minor * middle_x),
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

#[cfg(test)]
mod tests {
    use super::*;

    const SQUARE: [[f64; 2]; 4] = [[0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];

    #[test]
    fn the_squares_formulas_agree_with_clipping_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let parts = |block: Block| [block.area, block.moment_s, block.moment_t, block.chord, block.chord_t];
        let on_axes = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]];
        for case in 0..20_000 {
            let (sin, cos) = (std::f64::consts::TAU * random.f64()).sin_cos();
            let direction = on_axes.get(case % 20).copied().unwrap_or([cos, sin]);
            let edge = 1.6 * random.f64() - 0.8;
            let (quick, clipped) = (parts(of_square(direction, edge)), parts(clip(&SQUARE, direction, edge)));
            let agrees = quick.iter().zip(clipped).all(|(quick, clipped)| (quick - clipped).abs() < 1e-10);
            assert!(agrees, "{direction:?} {edge}: {quick:?} against {clipped:?}");
        }
    }
}
