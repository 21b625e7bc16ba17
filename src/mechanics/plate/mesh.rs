//! Cutting a floor into triangles whose sides follow its edges, columns, walls, beams and zones.

use super::grading::{Grading, SHARP_BEND};
use super::layout::{Column, Layout};
use super::scatter::{Scatter, Side, TooManyNodes};
use crate::mechanics::buckets::Buckets;
use crate::model::{Extent, FloorPlan, Point, Polygon, Segment, ZoneLoads, enclose};
use crate::units::Length;

/// Of the snapping distance: how far from the slab's edge a wall's centre line may lie and still hold it.
pub const WALL_REACH: f64 = 18.0;

#[derive(Clone, Debug)]
pub struct Node {
    pub at: Point,
    /// The column over which it lies.
    pub column: Option<usize>,
    /// The directions of the walls on which it lies, as unit steps.
    pub walls: Vec<Point>,
}

pub struct Mesh {
    /// Only those of a triangle or a beam.
    pub nodes: Vec<Node>,
    /// Anticlockwise.
    pub triangles: Vec<[usize; 3]>,
    /// For each of the layout's beams.
    pub beams: Vec<Vec<Side>>,
    /// Along the slab's outer edges.
    pub outer_edge: Vec<Side>,
}

impl Mesh {
    pub fn of_floor(floor: &FloorPlan, columns: &[Column], snap: Length) -> Result<Self, TooManyNodes> {
        let beams: Vec<Segment> = floor.beams.iter().map(|beam| beam.line).collect();
        let zoned = floor.patches.iter().filter(|patch| patch.loads != ZoneLoads::default());
        let borders: Vec<Segment> = zoned.flat_map(|patch| patch.region.edges()).collect();
        Self::new(
            &Layout { slab: &floor.slab, columns, walls: &floor.walls, beams: &beams, borders: &borders, snap },
            1.0,
        )
    }

    /// A `fineness` of 2 halves every side.
    pub fn new(layout: &Layout, fineness: f64) -> Result<Self, TooManyNodes> {
        let grading = Grading::new(layout, fineness);
        let slab = layout.slab;
        let outer: Vec<Segment> = slab.islands.iter().flat_map(|island| island.outline.edges()).collect();
        let holes: Vec<Segment> =
            slab.islands.iter().flat_map(|island| &island.holes).flat_map(Polygon::edges).collect();
        let faces: Vec<Segment> = layout.columns.iter().flat_map(|column| column.footprint.edges()).collect();
        // Where lines nearly meet, the earlier one keeps its place.
        let groups = [&outer, &holes, layout.walls, &faces, layout.beams, layout.borders];
        let mut scatter = Scatter::default();
        let mut lines = scatter.add_lines(&groups.concat(), &grading, layout.snap)?.into_iter();
        let [outer, holes, walls, faces, beams, borders] =
            groups.map(|group| lines.by_ref().take(group.len()).collect::<Vec<_>>());

        let footprints: Vec<Extent> =
            layout.columns.iter().map(|column| column.footprint.extent().grown(2.0 * layout.snap)).collect();
        let placed = Buckets::of(&footprints);
        let column_under = |point: Point, margin: Length| {
            let near = placed.near(point).filter(|&index| footprints[index].holds(point));
            let under = near.filter(|&index| layout.columns[index].footprint.distance(point) <= margin);
            let distance = |&index: &usize| layout.columns[index].centre.distance(point);
            under.min_by(|one, other| distance(one).total_cmp(&distance(other)))
        };
        scatter.fill(&grading, |point| slab.holds(point) && column_under(point, 0.0).is_none())?;
        let fixed = [&outer, &holes, &walls, &faces, &beams, &borders].into_iter().flatten().flatten();
        let (points, mut triangles) = scatter.triangulate(fixed);
        let edges: Vec<Segment> =
            outer.iter().chain(&holes).flatten().map(|&[from, to]| Segment::new(points[from], points[to])).collect();
        triangles.retain(|corners| is_slab(layout, &edges, corners.map(|node| points[node])));

        let node = |&at: &Point| Node { at, column: column_under(at, 1.01 * layout.snap), walls: Vec::new() };
        let mut mesh = Self { nodes: points.iter().map(node).collect(), triangles, beams, outer_edge: outer.concat() };
        for (wall, sides) in layout.walls.iter().zip(&walls) {
            sides.iter().flatten().for_each(|&node| mesh.nodes[node].rest_on(wall.direction()));
        }
        mesh.rest_edges_on_walls_beside_them(layout, outer.iter().chain(&holes).flatten());
        mesh.drop_loose_nodes();
        Ok(mesh)
    }

    /// A slab is often drawn to a wall's face, and so stops short of its centre line.
    fn rest_edges_on_walls_beside_them<'a>(&mut self, layout: &Layout, edges: impl Iterator<Item = &'a Side>) {
        for &side in edges {
            let edge = self.line(side);
            let is_beside = |wall: &&Segment| {
                [edge.from, edge.to].iter().all(|&end| wall.distance(end) <= WALL_REACH * layout.snap)
                    && wall.direction().dot(edge.direction()).abs() >= SHARP_BEND
                    && layout.slab.distance(wall.nearest(edge.at(0.5))) > layout.snap
            };
            if layout.walls.iter().any(|wall| is_beside(&wall)) {
                side.iter().for_each(|&node| self.nodes[node].rest_on(edge.direction()));
            }
        }
    }

    fn drop_loose_nodes(&mut self) {
        let (mut kept, mut numbers) = (Vec::new(), vec![None; self.nodes.len()]);
        for node in self.triangles.iter_mut().flatten().chain(self.beams.iter_mut().flatten().flatten()) {
            *node = *numbers[*node].get_or_insert_with(|| {
                kept.push(self.nodes[*node].clone());
                kept.len() - 1
            });
        }
        let renumbered = |&[from, to]: &Side| Some([numbers[from]?, numbers[to]?]);
        self.outer_edge = self.outer_edge.iter().filter_map(renumbered).collect();
        self.nodes = kept;
    }

    pub fn line(&self, [from, to]: Side) -> Segment {
        Segment::new(self.nodes[from].at, self.nodes[to].at)
    }

    pub fn corners(&self, triangle: [usize; 3]) -> [Point; 3] {
        triangle.map(|node| self.nodes[node].at)
    }

    pub fn centroids(&self) -> impl Iterator<Item = Point> {
        self.triangles.iter().map(|&triangle| centroid(self.corners(triangle)))
    }

    /// Of every triangle and beam. One that two triangles share comes twice.
    pub fn sides(&self) -> impl Iterator<Item = Side> {
        let sides = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        sides.chain(self.beams.iter().flatten().copied())
    }

    /// The nodes of each part that is not joined to the others.
    pub fn parts(&self) -> Vec<Vec<&Node>> {
        fn root(links: &mut [usize], mut node: usize) -> usize {
            while links[node] != node {
                links[node] = links[links[node]];
                node = links[node];
            }
            node
        }
        let mut links: Vec<usize> = (0..self.nodes.len()).collect();
        for side in self.sides() {
            let [one, other] = side.map(|node| root(&mut links, node));
            links[one.max(other)] = one.min(other);
        }
        let mut parts = vec![Vec::new(); self.nodes.len()];
        self.nodes.iter().enumerate().for_each(|(index, node)| parts[root(&mut links, index)].push(node));
        parts.retain(|part| !part.is_empty());
        parts
    }
}

impl Node {
    /// The pieces of a curved wall count as one direction. Two would clamp the slab.
    fn rest_on(&mut self, wall: Point) {
        match self.walls.iter_mut().find(|known| known.dot(wall).abs() >= SHARP_BEND) {
            Some(known) => *known = Point::towards((*known + wall * known.dot(wall).signum()).radians()),
            None => self.walls.push(wall),
        }
    }
}

pub fn centroid([a, b, c]: [Point; 3]) -> Point {
    (a + b + c) * (1.0 / 3.0)
}

/// `edges` are the slab's as the mesh has them. Snapping bends them, which leaves thin triangles outside.
fn is_slab(layout: &Layout, edges: &[Segment], corners @ [a, b, c]: [Point; 3]) -> bool {
    let height = (b - a).cross(c - a) / a.distance(b).max(b.distance(c)).max(c.distance(a));
    match height / layout.snap {
        ..0.02 => false,
        ..6.0 => enclose(edges.iter().copied(), centroid(corners)),
        _ => layout.slab.holds(centroid(corners)),
    }
}
