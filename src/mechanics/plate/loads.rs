//! Loads on a floor, gathered at the nodes of its mesh.

use super::mesh::{Mesh, centroid};
use super::scatter::Side;
use super::spots::Spot;
use crate::model::Point;
use crate::units::{Force, Stress};

/// What does work on a node's deflection, and on its slopes.
#[derive(Clone, Copy, Debug, Default)]
pub struct NodeLoad {
    pub force: Force,
    pub couple: Point,
}

/// One load case. Loads and deflections are positive downward.
#[derive(Clone, Debug)]
pub struct Loading {
    pub nodes: Vec<NodeLoad>,
}

impl Loading {
    /// `pressures` has one for each triangle. The couples make the work exact for a deflection of even curvature.
    pub fn spread(mesh: &Mesh, pressures: impl IntoIterator<Item = Stress>) -> Self {
        let mut loading = Self { nodes: vec![NodeLoad::default(); mesh.nodes.len()] };
        for (&triangle, pressure) in mesh.triangles.iter().zip(pressures) {
            let corners @ [a, b, c] = mesh.corners(triangle);
            let force = pressure * (b - a).cross(c - a) / 6.0;
            for (node, corner) in triangle.into_iter().zip(corners) {
                loading.add(node, force, (centroid(corners) - corner) * (3.0 / 8.0));
            }
        }
        loading
    }

    pub fn add_line(&mut self, mesh: &Mesh, side: Side, per_length: f64) {
        let line = mesh.line(side);
        for (node, sign) in side.into_iter().zip([1.0, -1.0]) {
            self.add(node, per_length * line.length() / 2.0, line.step() * (sign / 6.0));
        }
    }

    pub fn add_force(&mut self, spot: &Spot, force: Force) {
        spot.0.into_iter().for_each(|(node, share, arm)| self.add(node, share * force, arm));
    }

    pub fn add_loading(&mut self, other: &Self) {
        for (load, other) in self.nodes.iter_mut().zip(&other.nodes) {
            *load = NodeLoad { force: load.force + other.force, couple: load.couple + other.couple };
        }
    }

    /// In the same pattern, with another total. Its own must not be zero.
    pub fn totalling(&self, total: Force) -> Self {
        let factor = total / self.total();
        let scaled = |load: &NodeLoad| NodeLoad { force: load.force * factor, couple: load.couple * factor };
        Self { nodes: self.nodes.iter().map(scaled).collect() }
    }

    fn add(&mut self, node: usize, force: Force, arm: Point) {
        let load = &mut self.nodes[node];
        *load = NodeLoad { force: load.force + force, couple: load.couple + arm * force };
    }

    pub fn total(&self) -> Force {
        self.nodes.iter().map(|load| load.force).sum()
    }

    /// With upward loads counted as downward.
    pub fn size(&self) -> Force {
        self.nodes.iter().map(|load| load.force.abs()).sum()
    }
}
