//! Carrying service loads down a stack.

use super::categories::ByCategory;
use super::load_code::{LoadCode, Occupancy, ReducibleClass};
use super::loads::{CategoryLoad, DeadLoads, LiftLoads, Reducible};
use super::plate_joint::PlateJoint;
use super::stiffness::Member;
use super::structure::Solved;
use crate::model::{
    Code, EndSpans, Lift, LiveType, LoadKind, PerKind, Section, Stack, Tributary, concrete_area, shape_area,
};
use crate::units::{Area, Force, Quantity, UnitSystem};

/// The unreduced loads on their way down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Carried {
    /// Every kind's whole load, the reducible parts below included.
    total: PerKind<Force>,
    ordinary: Reducible,
    heavy: Reducible,
    roof: Reducible,
    /// In place of those, under a standard that has them.
    categories: ByCategory,
    /// The live load of assembly floors, and of heavy floors that are not reduced.
    never_halved: Force,
    /// The live load of storage floors: the part within `heavy`, and the rest.
    reducible_storage: Force,
    fixed_storage: Force,
    /// See `LiftLoads::doubtful`. It is unreduced.
    doubtful: PerKind<Force>,
    is_under_transfer: bool,
    /// Of a load that is arriving: some of it comes from a stack that stands to one side.
    pub is_by_girder: bool,
}

/// Whether any floor of the stack adds a load. Only then does the stack's own weight count.
pub fn has_takedown(stack: &Stack, solved: &[Solved]) -> bool {
    stack.lifts.iter().zip(solved).any(|(lift, solved)| {
        let (tributary, plate) =
            (lift.floor.tributary(&Section { shape: Default::default(), b: 1.0, h: 1.0 }), solved.plate.as_deref());
        Added::of(lift, plate, tributary.area, &dead_loads(lift, plate, &tributary, 0.0)).loads != PerKind::default()
    })
}

impl Carried {
    /// Nothing yet, from a stack that bears on another.
    pub fn transferred() -> Self {
        Self { is_under_transfer: true, ..Self::default() }
    }

    pub fn dead_load(&self) -> Force {
        self.total[LoadKind::Dead]
    }

    pub fn is_any(&self) -> bool {
        self.total != PerKind::default()
    }

    /// Adds a share of what another stack carries at its foot.
    pub fn receive(&mut self, other: &Self, share: f64) {
        for kind in LoadKind::ALL {
            self.total[kind] += share * other.total[kind];
        }
        let classes =
            [(&mut self.ordinary, other.ordinary), (&mut self.heavy, other.heavy), (&mut self.roof, other.roof)];
        for (own, theirs) in classes {
            own.receive(&theirs, share);
        }
        self.categories.receive(&other.categories, share);
        self.doubtful += other.doubtful * share;
        self.never_halved += share * other.never_halved;
        self.reducible_storage += share * other.reducible_storage;
        self.fixed_storage += share * other.fixed_storage;
    }

    /// Steps down through one lift, adding what is `arriving` by transfer, its floor and, if `weighs`, itself.
    pub fn descend(
        &mut self,
        (code, options): (&dyn LoadCode, &Code),
        Member { units, lift, section }: Member,
        plate: Option<&PlateJoint>,
        arriving: &Self,
        weighs: bool,
    ) -> LiftLoads {
        let floor = &lift.floor;
        let is_stood_on = plate.is_some_and(|plate| plate.is_under_transfer);
        let is_under_transfer = self.is_under_transfer || arriving.is_under_transfer || is_stood_on;
        if floor.accumulate {
            self.receive(arriving, 1.0);
        } else {
            *self = Self::default();
        }
        self.is_under_transfer = is_under_transfer;
        let weighs = weighs && floor.self_weight && floor.accumulate;
        let tributary = floor.tributary(section);
        let dead = dead_loads(lift, plate, &tributary, if weighs { own_weight(units, lift, section) } else { 0.0 });
        let added = self.add_floor(code, units, lift, plate, tributary.area, &dead);
        if floor.end_spans() != EndSpans::NONE {
            let least = floor.tributary_with(section, EndSpans::NONE);
            let dead = dead_loads(lift, plate, &least, dead.own_weight);
            self.doubtful += added.loads - Added::of(lift, plate, least.area, &dead).loads;
        }

        let reduced =
            |class, load: Reducible| Reducible { factor: code.reduction(units, class, floor.kll, &load), ..load };
        let ordinary_live = reduced(ReducibleClass::Ordinary, self.ordinary);
        let heavy_live = reduced(ReducibleClass::Heavy, self.heavy);
        let roof_live = reduced(ReducibleClass::Roof, self.roof);
        let relief = |class: Reducible| class.unreduced * (1.0 - class.factor);
        let mut reduced = self.total;
        reduced[LoadKind::Live] -= relief(ordinary_live) + relief(heavy_live);
        reduced[LoadKind::RoofLive] -= relief(roof_live);
        let categories = self.categories.reduced(code, options);
        categories.iter().for_each(|load| reduced[LoadKind::Live] -= relief(load.reducible));

        let mut doubtful = self.doubtful;
        for kind in [LoadKind::Live, LoadKind::RoofLive].into_iter().filter(|&kind| self.total[kind] > 0.0) {
            doubtful[kind] *= reduced[kind] / self.total[kind];
        }

        let mut loads = LiftLoads {
            area: tributary.area,
            dead,
            added: added.loads,
            placed: placed_loads(plate),
            continuity: added.continuity,
            doubtful,
            transferred: if floor.accumulate { arriving.total } else { PerKind::default() },
            ordinary_live,
            heavy_live,
            fixed_live: self.total[LoadKind::Live]
                - ordinary_live.unreduced
                - heavy_live.unreduced
                - categories.iter().map(|load| load.reducible.unreduced).sum::<Force>(),
            categories,
            roof_live,
            unreduced: self.total,
            reduced,
            total: reduced,
            full_live: heavy_live.unreduced * heavy_live.factor + self.never_halved,
            storage: self.reducible_storage * heavy_live.factor + self.fixed_storage,
            own_storage: added.storage,
            is_under_transfer,
            is_under_girder: arriving.is_by_girder,
        };
        apply_forces_table(code, units, lift, &mut loads);
        loads
    }

    fn add_floor(
        &mut self,
        code: &dyn LoadCode,
        units: UnitSystem,
        lift: &Lift,
        plate: Option<&PlateJoint>,
        area: Area,
        dead: &DeadLoads,
    ) -> Added {
        let (placed, mut added) = (placed_loads(plate), Added::of(lift, plate, area, dead));
        let on_area = added.on_area;
        self.doubtful += added.doubtful;
        self.total += added.loads;

        // Live load that reaches an unloaded area from its neighbours is not reduced.
        let factor = |kind| if on_area[kind] > 0.0 { 1.0 + added.continuity[kind] / on_area[kind] } else { 1.0 };
        let (live_factor, roof_factor) = (factor(LoadKind::Live), factor(LoadKind::RoofLive));
        if code.has_categories() {
            self.categories.add_floor(&lift.floor, area, live_factor, added.loads[LoadKind::Live]);
            return added;
        }
        let floors_before = [self.ordinary.floors, self.heavy.floors, self.roof.floors];
        let mut spares_point_load = false;
        lift.floor.for_each_zone(area, |floor, area| {
            let live = live_factor * floor.live * area;
            let Occupancy { is_heavy, is_storage, is_occupied_roof } = code.occupancy(units, floor);
            let is_assembly = floor.live_type == LiveType::Assembly;
            if floor.live_reduction && !is_assembly {
                if is_heavy { &mut self.heavy } else { &mut self.ordinary }.join(live, area);
            } else if is_heavy || is_assembly {
                self.never_halved += live;
            }
            if is_storage {
                *if floor.live_reduction { &mut self.reducible_storage } else { &mut self.fixed_storage } += live;
                added.storage += live;
            }
            spares_point_load |= is_heavy || is_assembly;
            if floor.live_reduction && !is_occupied_roof {
                self.roof.join(roof_factor * floor.roof_live * area, area);
            }
        });
        if spares_point_load {
            self.never_halved += lift.floor.point_loads[LoadKind::Live];
        }
        let placed_live = live_factor * placed[LoadKind::Live];
        let class = plate.map(|plate| plate.placed_live).unwrap_or_default();
        if spares_point_load || class.is_never_halved {
            self.never_halved += placed_live;
        }
        if class.is_storage {
            self.fixed_storage += placed_live;
            added.storage += placed_live;
        }
        // However many zones it has, it is one floor.
        for (class, before) in [&mut self.ordinary, &mut self.heavy, &mut self.roof].into_iter().zip(floors_before) {
            class.floors = class.floors.min(before + 1);
        }
        added
    }
}

/// What one floor adds.
#[derive(Default)]
struct Added {
    loads: PerKind<Force>,
    /// The parts of that which lie on the tributary area, which come from the plate's continuity, and which are storage.
    on_area: PerKind<Force>,
    continuity: PerKind<Force>,
    storage: Force,
    /// By how much less it may be.
    doubtful: PerKind<Force>,
}

impl Added {
    /// With no storage yet.
    fn of(lift: &Lift, plate: Option<&PlateJoint>, area: Area, dead: &DeadLoads) -> Self {
        let mut on_area = placed_loads(plate);
        lift.floor.for_each_zone(area, |floor, area| {
            on_area[LoadKind::Live] += floor.live * area + floor.partition * area;
            on_area[LoadKind::RoofLive] += floor.roof_live * area;
            on_area[LoadKind::Snow] += floor.snow * area;
            on_area[LoadKind::Rain] += floor.rain * area;
        });
        on_area[LoadKind::Dead] = dead.on_plate();
        let mut added = Self { loads: lift.floor.point_loads, on_area, ..Self::default() };
        added.loads[LoadKind::Dead] += dead.beams + dead.walls + dead.own_weight;
        // A pilaster takes the load on its area, whatever the plate gives it.
        let plate = plate.filter(|_| !lift.floor.is_on_pilaster());
        for kind in LoadKind::ALL {
            let [least, most] = plate.map_or([on_area[kind]; 2], |plate| plate.range(kind, on_area[kind]));
            (added.continuity[kind], added.doubtful[kind]) = (most - on_area[kind], most - least);
            added.loads[kind] += on_area[kind] + added.continuity[kind];
        }
        added
    }
}

/// Where a line or point load lifts a column, that counts only in the plate's whole reaction. Wind and earthquake act
/// both ways, and so keep their signs.
fn placed_loads(plate: Option<&PlateJoint>) -> PerKind<Force> {
    let Some(PlateJoint { placed, .. }) = plate else { return PerKind::default() };
    PerKind(LoadKind::ALL.map(|kind| if kind.is_lateral() { placed[kind] } else { placed[kind].max(0.0) }))
}

pub(super) fn dead_loads(
    lift: &Lift,
    plate: Option<&PlateJoint>,
    tributary: &Tributary,
    own_weight: Force,
) -> DeadLoads {
    let (floor, mut superimposed) = (&lift.floor, 0.0);
    floor.for_each_zone(tributary.area, |floor, area| superimposed += area * (floor.dead + floor.finish));
    DeadLoads {
        slab: tributary.area * floor.slab * floor.density,
        drops: tributary.drop_volume * floor.density,
        superimposed,
        stems: floor.share.as_ref().map_or(0.0, |share| share.stems(floor.slab) * floor.density),
        beams: floor.beam_b * (floor.beam_h - floor.slab).max(0.0) * tributary.beam_length * floor.density,
        walls: floor.wall_t * tributary.wall_length * floor.wall_height * floor.wall_density,
        cladding: floor.cladding * tributary.edge_length,
        placed: placed_loads(plate)[LoadKind::Dead],
        point: floor.point_loads[LoadKind::Dead],
        own_weight,
    }
}

/// Over the clear height. A composite's shape weighs as steel.
pub(super) fn own_weight(units: UnitSystem, lift: &Lift, section: &Section) -> Force {
    let steel_density = units.to_working(Quantity::Density, units.pick(490.0, 77.0));
    let shape = lift.core.map_or(0.0, |core| shape_area(core, section));
    lift.clear_length().unwrap_or(0.0)
        * (concrete_area(lift.core, section) * lift.materials.density + shape * steel_density)
}

/// A `P` in Forces replaces the takedown's total of its gravity kind.
fn apply_forces_table(code: &dyn LoadCode, units: UnitSystem, lift: &Lift, loads: &mut LiftLoads) {
    let mut given: PerKind<Option<Force>> = PerKind::default();
    for (kind, case) in lift.forces.cases.iter().filter(|(kind, _)| !kind.is_lateral()) {
        if let Some(axial) = case.axial {
            *given[*kind].get_or_insert(0.0) += axial;
        }
    }
    for kind in LoadKind::ALL {
        loads.total[kind] = given[kind].unwrap_or(loads.total[kind]);
        loads.doubtful[kind] = given[kind].map_or(loads.doubtful[kind], |_| 0.0);
    }
    if let Some(live) = given[LoadKind::Live] {
        if let Some(&CategoryLoad { category, .. }) = loads.categories.last() {
            let reducible = Reducible { factor: 1.0, ..Reducible::default() };
            loads.categories = [CategoryLoad { category, reducible, fixed: live }].into();
        }
        // Its parts are unknown, so none of it is halved if any of it may not be.
        let is_full = code.is_never_halved(units, &lift.floor);
        loads.full_live = if is_full || loads.full_live > 0.0 { live } else { 0.0 };
        loads.storage = if loads.storage > 0.0 || code.occupancy(units, &lift.floor).is_storage { live } else { 0.0 };
    }
}
