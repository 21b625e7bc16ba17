//! Finding where in the mesh a force stands. The mesh need not follow a line or point load.

use super::mesh::{Mesh, WALL_REACH};
use super::scatter::Side;
use crate::model::{Extent, Point, Segment};
use crate::units::Length;

/// How a force at one point loads the nodes around it: each node, its share, and the arm of that share's couple.
pub struct Spot(pub(super) [(usize, f64, Point); 3]);

/// The triangles and the pieces of beam around a line.
pub struct Elements<'a> {
    mesh: &'a Mesh,
    triangles: Vec<[usize; 3]>,
    beams: Vec<Side>,
}

impl Mesh {
    /// Those that could carry a load on `line`, which may lie as far off the slab as a wall may.
    pub fn elements_near(&self, line: Segment, snap: Length) -> Elements<'_> {
        let window = Extent::of([line.from, line.to]).grown(2.0 * WALL_REACH * snap);
        let is_near = |nodes: &[usize]| Extent::of(nodes.iter().map(|&node| self.nodes[node].at)).meets(window);
        Elements {
            mesh: self,
            triangles: self.triangles.iter().copied().filter(|triangle| is_near(triangle)).collect(),
            beams: self.beams.iter().flatten().copied().filter(|side| is_near(side)).collect(),
        }
    }
}

impl Elements<'_> {
    /// A force off the mesh acts on the nearest edge or beam, with its moment about that. None if nothing is near.
    pub fn spot(&self, point: Point) -> Option<Spot> {
        let within = |&triangle: &[usize; 3]| {
            let [a, b, c] = self.mesh.corners(triangle).map(|corner| corner - point);
            let areas = [b.cross(c), c.cross(a), a.cross(b)];
            let whole: f64 = areas.iter().sum();
            areas.iter().all(|&area| area >= 0.0).then(|| (triangle, areas.map(|area| area / whole), point))
        };
        let on_nearest_side = || {
            let sides = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
            let distance = |&side: &Side| self.mesh.line(side).distance(point);
            let side @ [from, to] = sides
                .chain(self.beams.iter().copied())
                .min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
            let share = self.mesh.line(side).share_nearest(point);
            Some(([from, to, to], [1.0 - share, share, 0.0], self.mesh.line(side).at(share)))
        };
        let (nodes, shares, on_mesh) = self.triangles.iter().find_map(within).or_else(on_nearest_side)?;
        // Half the way from a node makes the work exact for a deflection of even curvature.
        let arm = |node: usize| (on_mesh - self.mesh.nodes[node].at) * 0.5 + (point - on_mesh);
        Some(Spot(std::array::from_fn(|corner| (nodes[corner], shares[corner], arm(nodes[corner])))))
    }
}
