//! A floor as it is drawn, and the loads on each column's part of it.

use std::sync::Arc;

use super::{
    Floor, Island, LiveType, LoadKind, PerAxis, PerKind, Place, PlacedLoad, PlanBeam, PlanShare, Point, Polygon,
    Region, Section, Segment, Shape, SharePart, StoryWall, ZoneLoads,
};
use crate::units::{Area, Force, Length, Stress, UnitSystem};

/// Points of a plan that are as close as this are one.
pub fn snapping_distance(units: UnitSystem) -> Length {
    units.pick(0.5, 12.7)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Slab,
    Opening,
    Wall,
    Beam,
    Zone,
    /// A load along a line.
    Line,
    /// A load at each of its points.
    Point,
    /// A thicker part of the slab, around a column.
    Drop,
}

impl Element {
    pub fn name(self) -> &'static str {
        match self {
            Self::Slab => "slab",
            Self::Opening => "opening",
            Self::Wall => "wall",
            Self::Beam => "beam",
            Self::Zone => "zone",
            Self::Line => "line",
            Self::Point => "point",
            Self::Drop => "drop",
        }
    }

    pub fn is_line(self) -> bool {
        matches!(self, Self::Wall | Self::Beam | Self::Line)
    }

    pub fn is_outline(self) -> bool {
        matches!(self, Self::Slab | Self::Opening | Self::Zone | Self::Drop)
    }
}

/// One row of the Plan table, or one shape of a drawing.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanShape {
    pub element: Element,
    /// An outline's corners, or a centre line.
    pub points: Vec<Point>,
    /// Of a beam. The depth includes the slab.
    pub beam_b: Option<Length>,
    pub beam_h: Option<Length>,
    pub loads: ZoneLoads,
    pub weight: ShapeWeight,
    pub place: Place,
}

/// What is typed of the load of a wall, a line, a point or a drop.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShapeWeight {
    pub thickness: Option<Length>,
    /// Between the faces of a drawn wall. It becomes `thickness` only under wind or earthquake, which need it.
    pub drawn_thickness: Option<Length>,
    pub density: Option<f64>,
    /// Of a partition.
    pub height: Option<Length>,
    /// For each length of a line.
    pub line_dead: Option<f64>,
    pub line_live: Option<f64>,
    pub point_loads: PerKind<Force>,
    /// A wall bears on the floor below wherever no wall is under it.
    pub is_transfer: bool,
}

impl ShapeWeight {
    pub fn loads_a_line(&self) -> bool {
        self.line_dead.or(self.line_live).or(self.thickness).is_some()
    }
}

impl PlanShape {
    pub fn outline(&self) -> Polygon {
        Polygon { corners: self.points.clone() }
    }
}

impl ZoneLoads {
    /// These, and where they give nothing, those of a zone beneath.
    pub fn over(self, beneath: Self) -> Self {
        Self {
            pressures: std::array::from_fn(|index| self.pressures[index].or(beneath.pressures[index])),
            live_type: self.live_type.or(beneath.live_type),
            category: self.category.or(beneath.category),
            thickness: self.thickness.into_iter().chain(beneath.thickness).reduce(f64::max),
        }
    }

    fn area_loads(&self, floor: &Floor) -> [Stress; 7] {
        let own = floor.area_loads();
        std::array::from_fn(|index| self.pressures[index].unwrap_or(own[index]))
    }

    /// All of each kind of load on a floor under this zone, the slab's weight included.
    pub fn pressures_on(&self, floor: &Floor) -> PerKind<Stress> {
        let [dead, finish, live, partition, roof_live, snow, rain] = self.area_loads(floor);
        let concrete = self.thickness_on(floor.slab) * floor.density;
        PerKind([concrete + dead + finish, live + partition, roof_live, snow, rain, 0.0, 0.0])
    }
}

/// A part of the slab over which the zones' loads do not change.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub region: Region,
    pub loads: ZoneLoads,
}

/// Levels with the same shapes and columns share one.
#[derive(Clone, Debug, PartialEq)]
pub struct FloorPlan {
    pub shapes: Vec<PlanShape>,
    /// The slabs joined, less the openings.
    pub slab: Region,
    /// The whole slab, without overlaps.
    pub patches: Vec<Patch>,
    /// Where two walls or two beams run along each other, only the later is here.
    pub walls: Vec<Segment>,
    pub beams: Vec<PlanBeam>,
    /// For each wall, the index of its shape.
    pub wall_shapes: Vec<usize>,
    /// For each column, the slab that is nearer to it than to any other column, and so has its lift's loads.
    pub bays: Vec<PlanShare>,
    /// The slab that is nearer to a wall than to any column.
    pub to_walls: PlanShare,
    /// The same, wall by wall.
    pub wall_shares: Vec<PlanShare>,
    /// One for each column.
    pub near_walls: Vec<Option<NearWalls>>,
}

/// The walls that a column stands in or close to.
#[derive(Clone, Debug, PartialEq)]
pub struct NearWalls {
    /// Of the floor's walls, with the pieces that carry them on.
    pub walls: Vec<usize>,
    pub is_pilaster: bool,
    /// By axis of bending: it is a pilaster of a wall in that plane.
    pub in_plane: PerAxis<bool>,
}

impl FloorPlan {
    /// Else it is a level of beams alone.
    pub fn has_slab(&self) -> bool {
        !self.slab.islands.is_empty()
    }

    /// The slab with its area loads, beams and cladding. `floors` has one for each column.
    pub fn spread_load(&self, floors: &[&Floor]) -> PerKind<Force> {
        let whole = PlanShare {
            parts: self
                .patches
                .iter()
                .map(|patch| SharePart { area: patch.region.area(), loads: patch.loads })
                .collect(),
            beams: self.beams.clone(),
            outer_edges: self.slab.islands.iter().flat_map(|island| island.outline.edges()).collect(),
            ..PlanShare::default()
        };
        // The whole is measured at once, so that the sum does not rest on how it was shared out.
        let excess = |(bay, floor): (&PlanShare, &&Floor)| bay.load(floor) - bay.load(floors[0]);
        whole.load(floors[0]) + self.bays.iter().zip(floors).map(excess).sum()
    }
}

impl PlanShare {
    /// All that lies on it, on a floor like this.
    pub fn load(&self, floor: &Floor) -> PerKind<Force> {
        self.load_on(floor, self.area())
    }

    /// The same, if its slab is taken to have another area.
    pub fn load_on(&self, floor: &Floor, area: Area) -> PerKind<Force> {
        let on_part = |part: &SharePart| part.loads.pressures_on(floor) * (area * part.area / self.area());
        let mut load = match self.parts[..] {
            [] => ZoneLoads::default().pressures_on(floor) * area,
            _ => self.parts.iter().map(on_part).sum(),
        };
        load[LoadKind::Dead] += self.stems(floor.slab) * floor.density + self.edge_length() * floor.cladding;
        load
    }
}

impl Floor {
    fn with_loads(&self, area_loads: [Stress; 7], live_type: LiveType) -> Self {
        let [dead, finish, live, partition, roof_live, snow, rain] = area_loads;
        Self { dead, finish, live, partition, roof_live, snow, rain, live_type, share: None, ..self.clone() }
    }

    /// As a zone makes it.
    pub fn under(&self, zone: ZoneLoads) -> Self {
        let floor = self.with_loads(zone.area_loads(self), zone.live_type.unwrap_or(self.live_type));
        Self { category: zone.category.unwrap_or(self.category), ..floor }
    }

    /// Calls `visit` with the floor as each zone makes it, and the part of `area` that lies in that zone.
    pub fn for_each_zone(&self, area: Area, mut visit: impl FnMut(&Self, Area)) {
        let is_zoned = |share: &&PlanShare| share.parts.iter().any(|part| part.loads.has_loads());
        let Some(share) = self.share.as_deref().filter(is_zoned) else { return visit(self, area) };
        for SharePart { area: part, loads } in &share.parts {
            visit(&self.under(*loads), area * part / share.area());
        }
    }

    pub fn has_zone_that(&self, is_so: impl Fn(&Self) -> bool) -> bool {
        let mut is_found = false;
        self.for_each_zone(1.0, |floor, _| is_found |= is_so(floor));
        is_found
    }

    /// With each area load at its mean over the zones.
    pub fn averaged(&self) -> Self {
        let mut means = [0.0; 7];
        self.for_each_zone(1.0, |floor, part| {
            means.iter_mut().zip(floor.area_loads()).for_each(|(mean, load)| *mean += part * load)
        });
        self.with_loads(means, self.live_type)
    }
}

/// A column under a floor's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlanColumn {
    pub stack: usize,
    pub lift: usize,
}

/// A level's plan, and the lifts that hold it up.
#[derive(Clone, Debug, PartialEq)]
pub struct LevelPlan {
    pub floor: Arc<FloorPlan>,
    /// Never empty.
    pub columns: Vec<PlanColumn>,
    /// Of its lines and points.
    pub loads: Vec<PlacedLoad>,
    /// One for each of the floor's walls.
    pub walls: Vec<StoryWall>,
    /// The stacks whose feet stand on its beams.
    pub on_girders: Vec<usize>,
}

impl LevelPlan {
    /// Its walls do not yet stand on anything.
    pub fn new(floor: Arc<FloorPlan>, columns: Vec<PlanColumn>, loads: Vec<PlacedLoad>) -> Self {
        Self { floor, columns, loads, walls: Vec::new(), on_girders: Vec::new() }
    }
}

/// A column's convex outline in plan, anticlockwise. `direction` is its own x. A circle becomes twelve sides of its
/// area, and a section with legs its hull.
pub fn footprint(section: &Section, centre: Point, direction: Point) -> Polygon {
    let regular = |sides: u32| {
        let step = std::f64::consts::TAU / f64::from(sides);
        let radius = (2.0 * section.area() / (f64::from(sides) * step.sin())).sqrt();
        (0..sides).map(|corner| Point::towards(step * (f64::from(corner) + 0.5)) * radius).collect()
    };
    let corners: Vec<Point> = match section.shape {
        // A plate's mesh follows the corners' order and their last digits, so these are settled for each shape.
        Shape::Rect => section.outline().corners().into_iter().map(|corner| corner * -1.0).collect(),
        Shape::Octagon => regular(8),
        Shape::Round => regular(12),
        Shape::Legged(_) => section.legged().map(|legged| legged.hull().corners).unwrap_or_default(),
    };
    Polygon { corners: corners.into_iter().map(|corner| centre + corner.turned(direction)).collect() }
}

/// The same, but with the true faces of a section with legs.
pub fn concrete_in_plan(section: &Section, centre: Point, direction: Point) -> Island {
    let Some(legged) = section.legged() else {
        return Island { outline: footprint(section, centre, direction), holes: Vec::new() };
    };
    let mut island = legged.outline();
    for corner in island.holes.iter_mut().chain([&mut island.outline]).flat_map(|ring| &mut ring.corners) {
        *corner = centre + corner.turned(direction);
    }
    island
}
