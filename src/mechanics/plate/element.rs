//! The stiffness of one piece of slab or beam. A node's unknowns are its deflection and its slopes along x and y.

use std::array::from_fn;

use super::cholesky::{Block, ZERO, times_transposed};
use crate::model::{Point, Segment};

pub const POISSON: f64 = 0.2;

/// Of a beam's stiffness in bending. It only keeps a beam that crosses an opening from spinning.
const TOKEN_TORSION: f64 = 1e-4;

/// The curvatures (w,xx, w,yy and 2 w,xy) at the middle of each side, for a unit of each unknown of each corner.
///
/// This is the discrete Kirchhoff triangle. The slopes vary as parabolas; along each side they match a cubic
/// deflection, and across it they vary in a straight line.
pub fn curvatures(corners: [Point; 3]) -> [[Block; 3]; 3] {
    let next = |index: usize| (index + 1) % 3;
    let sides: [Point; 3] = from_fn(|side| corners[next(side)] - corners[side]);
    let twice_area = sides[0].cross(sides[1]);
    // Of each corner's area coordinate.
    let gradients: [Point; 3] = from_fn(|corner| sides[next(corner)].left() * (1.0 / twice_area));
    let curvature = |slope: Point, gradient: Point| {
        [slope.x * gradient.x, slope.y * gradient.y, slope.x * gradient.y + slope.y * gradient.x]
    };
    from_fn(|middle| {
        let share = |corner: usize| if corner == middle || corner == next(middle) { 0.5 } else { 0.0 };
        let mut by_corner: [Block; 3] = gradients.map(|gradient| {
            [[0.0; 3], curvature(Point::new(1.0, 0.0), gradient), curvature(Point::new(0.0, 1.0), gradient)]
        });
        for (start, &side) in sides.iter().enumerate() {
            let end = next(start);
            let bulge = (gradients[start] * share(end) + gradients[end] * share(start)) * 4.0;
            let of_bulge = curvature(side * (1.0 / side.dot(side)), bulge);
            for (corner, rise) in [(start, -1.5), (end, 1.5)] {
                for (unknown, size) in by_corner[corner].iter_mut().zip([rise, -0.75 * side.x, -0.75 * side.y]) {
                    *unknown = from_fn(|kind| unknown[kind] + size * of_bulge[kind]);
                }
            }
        }
        by_corner
    })
}

/// The corners run anticlockwise. `rigidity` is D.
pub fn triangle(corners: [Point; 3], rigidity: f64) -> [[Block; 3]; 3] {
    let weight = rigidity * (corners[1] - corners[0]).cross(corners[2] - corners[0]) / 6.0;
    let moments = |[xx, yy, xy]: [f64; 3]| {
        [weight * (xx + POISSON * yy), weight * (yy + POISSON * xx), weight * xy * (1.0 - POISSON) / 2.0]
    };
    let mut stiffness = [[ZERO; 3]; 3];
    for at_middle in curvatures(corners) {
        for (row, own) in stiffness.iter_mut().zip(&at_middle) {
            let own = own.map(moments);
            for (block, other) in row.iter_mut().zip(&at_middle) {
                let term = times_transposed(&own, other);
                block.as_flattened_mut().iter_mut().zip(term.as_flattened()).for_each(|(sum, term)| *sum += term);
            }
        }
    }
    stiffness
}

/// `stiffness` is EI.
pub fn beam(line: Segment, stiffness: f64) -> [[Block; 2]; 2] {
    let (length, along) = (line.length(), line.direction());
    // Each end's part in the sum of the end slopes measured from the chord, in their difference, and in the twist.
    let strains = [1.0, -1.0].map(|sign: f64| {
        [
            [2.0 * sign / length, along.x, along.y],
            [0.0, sign * along.x, sign * along.y],
            [0.0, -sign * along.y, sign * along.x],
        ]
    });
    let resistance = [3.0, 1.0, TOKEN_TORSION].map(|factor| factor * stiffness / length);
    let block = |own: &Block, other: &Block| -> Block {
        from_fn(|row| {
            from_fn(|column| (0..3).map(|kind| resistance[kind] * own[kind][row] * other[kind][column]).sum())
        })
    };
    strains.map(|own| strains.map(|other| block(&own, &other)))
}
