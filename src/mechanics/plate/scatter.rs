//! Placing a mesh's nodes: along the floor's lines, and then in the gaps between them.

use std::collections::HashMap;

use spade::handles::FixedVertexHandle;
use spade::{
    ConstrainedDelaunayTriangulation, DelaunayTriangulation, HierarchyHintGenerator, Point2, PositionInTriangulation,
    Triangulation,
};

use super::grading::Grading;
use crate::mechanics::buckets::Buckets;
use crate::model::{Extent, Point, Segment};
use crate::units::Length;

/// The most nodes in one floor's mesh.
pub const MOST_NODES: usize = 200_000;

/// Of the side wanted there: how near a new node may come to another.
const CLEARANCE: f64 = 0.62;
/// Likewise: the radius of the largest circle that is left with no node in it.
const LARGEST_GAP: f64 = 0.72;

/// The floor needs more than `MOST_NODES`.
#[derive(Clone, Copy, Debug)]
pub struct TooManyNodes;

/// The side of a triangle, or a piece of a beam, as its two nodes.
pub type Side = [usize; 2];

/// The nodes so far.
#[derive(Default)]
pub struct Scatter {
    delaunay: DelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>,
}

fn point_of(position: Point2<f64>) -> Point {
    Point::new(position.x, position.y)
}

impl Scatter {
    fn point(&self, node: usize) -> Point {
        point_of(self.delaunay.vertex(FixedVertexHandle::from_index(node)).position())
    }

    /// A new node, or else the one that is already within `clearance`.
    fn add(&mut self, point: Point, clearance: Length) -> Result<usize, TooManyNodes> {
        let position = spade::mitigate_underflow(Point2::new(point.x, point.y));
        match self.delaunay.nearest_neighbor(position) {
            Some(near) if point_of(near.position()).is_within(clearance, point) => Ok(near.fix().index()),
            _ if self.delaunay.num_vertices() >= MOST_NODES => Err(TooManyNodes),
            _ => self.delaunay.insert(position).map(|node| node.index()).map_err(|_| TooManyNodes),
        }
    }

    /// `add`, for a point that is close to the node `near`. Walking from there is quicker than searching the floor.
    fn add_near(&mut self, point: Point, clearance: Length, near: usize) -> Result<usize, TooManyNodes> {
        let position = spade::mitigate_underflow(Point2::new(point.x, point.y));
        let mut nearest = self.delaunay.vertex(FixedVertexHandle::from_index(near));
        loop {
            if point_of(nearest.position()).is_within(clearance, point) {
                return Ok(nearest.fix().index());
            }
            let least = nearest.position().distance_2(position);
            match nearest.out_edges().map(|side| side.to()).find(|next| next.position().distance_2(position) < least) {
                Some(next) => nearest = next,
                None => break,
            }
        }
        let nearest = nearest.fix();
        match self.delaunay.locate_with_hint(position, nearest) {
            PositionInTriangulation::OnFace(_) if self.delaunay.num_vertices() < MOST_NODES => {
                self.delaunay.insert_with_hint(position, nearest).map(|node| node.index()).map_err(|_| TooManyNodes)
            }
            // How a side is split depends on which way it is reached, and the mesh must not depend on `near`.
            _ => self.add(point, clearance),
        }
    }

    /// The sides into which each line is cut. A line is led through every end and crossing within `snap` of it.
    pub fn add_lines(
        &mut self,
        lines: &[Segment],
        grading: &Grading,
        snap: Length,
    ) -> Result<Vec<Vec<Side>>, TooManyNodes> {
        let extents: Vec<Extent> = lines.iter().map(|line| Extent::of([line.from, line.to]).grown(snap)).collect();
        let (placed, mut ends) = (Buckets::of(&extents), Vec::with_capacity(lines.len()));
        for line in lines {
            ends.push([self.add(line.from, snap)?, self.add(line.to, snap)?]);
        }
        for (index, line) in lines.iter().enumerate() {
            let near = placed.meeting(extents[index]).into_iter();
            let near = near.filter(|&earlier| earlier < index && extents[earlier].meets(extents[index]));
            // Lines that lie along each other cross anywhere, by rounding.
            let is_apart = |one: Segment, other: Segment| one.distance(other.from).min(one.distance(other.to)) > snap;
            let across =
                near.map(|earlier| lines[earlier]).filter(|&other| is_apart(other, *line) && is_apart(*line, other));
            for crossing in across.filter_map(|other| other.crossing(*line)) {
                self.add(crossing, snap)?;
            }
        }
        let junctions: Vec<Point> = self.delaunay.vertices().map(|node| point_of(node.position())).collect();
        let placed = Buckets::of(&junctions.iter().map(|&junction| Extent::of([junction])).collect::<Vec<_>>());
        let mut divided: HashMap<Side, Vec<Side>> = HashMap::new();
        let mut all_sides = Vec::with_capacity(lines.len());
        for ((line, extent), [first, last]) in lines.iter().zip(extents).zip(ends) {
            let is_on_line = |&node: &usize| extent.holds(junctions[node]) && line.distance(junctions[node]) <= snap;
            let along = |&node: &usize| (junctions[node] - line.from).dot(line.step());
            let is_between = |node: &usize| along(&first) < along(node) && along(node) < along(&last);
            let mut route: Vec<usize> =
                placed.meeting(extent).into_iter().filter(is_on_line).filter(is_between).collect();
            route.sort_by(|one, other| along(one).total_cmp(&along(other)));
            route.insert(0, first);
            route.extend((last != first).then_some(last));
            let mut sides = Vec::new();
            for pair in route.windows(2) {
                let stretch = [pair[0].min(pair[1]), pair[0].max(pair[1])];
                let pieces = match divided.remove(&stretch) {
                    Some(pieces) => pieces,
                    None => self.divide(stretch, grading, snap)?,
                };
                sides.extend(&pieces);
                divided.insert(stretch, pieces);
            }
            all_sides.push(sides);
        }
        Ok(all_sides)
    }

    fn divide(&mut self, [from, to]: Side, grading: &Grading, snap: Length) -> Result<Vec<Side>, TooManyNodes> {
        let mut nodes = vec![from];
        for point in grading.divide(Segment::new(self.point(from), self.point(to))) {
            nodes.push(self.add(point, snap)?);
        }
        nodes.push(to);
        nodes.dedup();
        Ok(nodes.windows(2).map(|pair| [pair[0], pair[1]]).collect())
    }

    /// Rings the columns with nodes, and then puts one in the middle of every gap that is too large.
    pub fn fill(&mut self, grading: &Grading, is_free: impl Fn(Point) -> bool) -> Result<(), TooManyNodes> {
        let mut last = 0;
        for point in grading.rings().into_iter().filter(|&point| is_free(point)) {
            last = self.add_near(point, CLEARANCE * grading.side_at(point), last)?;
        }
        let mut first_new = 0;
        while first_new < self.delaunay.num_vertices() {
            let mut gaps = Vec::new();
            for face in self.delaunay.inner_faces() {
                if let Some(node) =
                    face.vertices().iter().map(|node| node.fix().index()).find(|&node| node >= first_new)
                {
                    let (centre, radius_squared) = face.circumcircle();
                    gaps.push((point_of(centre), radius_squared.sqrt(), node));
                }
            }
            first_new = self.delaunay.num_vertices();
            for (centre, radius, corner) in gaps {
                let largest = LARGEST_GAP * grading.side_at(centre);
                if radius > largest && is_free(centre) {
                    self.add_near(centre, largest.max(0.7 * radius), corner)?;
                }
            }
        }
        Ok(())
    }

    /// A side that would cross another, as snapping may rarely cause, is left for the triangles to straddle.
    pub fn triangulate<'a>(self, fixed: impl Iterator<Item = &'a Side>) -> (Vec<Point>, Vec<[usize; 3]>) {
        let mut triangulation = ConstrainedDelaunayTriangulation::from(self.delaunay);
        for side in fixed {
            let [from, to] = side.map(FixedVertexHandle::from_index);
            triangulation.try_add_constraint(from, to);
        }
        let points = triangulation.vertices().map(|node| point_of(node.position())).collect();
        (points, triangulation.inner_faces().map(|face| face.vertices().map(|node| node.fix().index())).collect())
    }
}
