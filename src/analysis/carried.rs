//! Carrying service loads down a stack.

use super::loads::{DeadLoads, LiftLoads, Reducible};
use super::reduction;
use crate::model::{Lift, LiveType, LoadKind, PerKind, Section, Stack, Tributary, concrete_area, shape_area};
use crate::units::{Area, Force, Quantity, UnitSystem};

/// The unreduced loads on their way down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Carried {
    /// Every kind's whole load, the reducible parts below included.
    total: PerKind<Force>,
    ordinary: Reducible,
    heavy: Reducible,
    roof: Reducible,
    /// The live load of assembly floors, and of heavy floors that are not reduced.
    never_halved: Force,
    /// The live load of storage floors: the part within `heavy`, and the rest.
    reducible_storage: Force,
    fixed_storage: Force,
    is_under_transfer: bool,
}

/// Whether any floor of the stack adds a load. Only then does the stack's own weight count.
pub fn has_takedown(stack: &Stack) -> bool {
    stack.lifts.iter().any(|lift| {
        let mut carried = Carried::default();
        let tributary = lift.floor.tributary(&Section { shape: lift.size.shape, b: 1.0, h: 1.0 });
        carried.add_floor(UnitSystem::Us, lift, tributary.area, &dead_loads(lift, &tributary, 0.0));
        carried.is_any()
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
            own.unreduced += share * theirs.unreduced;
            own.area += share * theirs.area;
            // Two stacks beside each other carry the same floors.
            own.floors = own.floors.max(theirs.floors);
        }
        self.never_halved += share * other.never_halved;
        self.reducible_storage += share * other.reducible_storage;
        self.fixed_storage += share * other.fixed_storage;
    }

    /// Steps down through one lift, adding what is `arriving` by transfer, its floor and, if `weighs`, itself.
    pub fn descend(
        &mut self,
        units: UnitSystem,
        lift: &Lift,
        section: &Section,
        arriving: &Self,
        weighs: bool,
    ) -> LiftLoads {
        let floor = &lift.floor;
        let is_under_transfer = self.is_under_transfer || arriving.is_under_transfer;
        if floor.accumulate {
            self.receive(arriving, 1.0);
        } else {
            *self = Self::default();
        }
        self.is_under_transfer = is_under_transfer;
        let weighs = weighs && floor.self_weight && floor.accumulate;
        let tributary = floor.tributary(section);
        let dead = dead_loads(lift, &tributary, if weighs { own_weight(units, lift, section) } else { 0.0 });
        let added = self.add_floor(units, lift, tributary.area, &dead);

        let reduced = |class: Reducible, factor: f64| Reducible { factor, ..class };
        let ordinary_live = reduced(self.ordinary, reduction::ordinary_factor(units, floor.kll, &self.ordinary));
        let heavy_live = reduced(self.heavy, reduction::heavy_factor(units, floor.kll, &self.heavy));
        let roof_live = reduced(self.roof, reduction::roof_factor(units, &self.roof));
        let relief = |class: Reducible| class.unreduced * (1.0 - class.factor);
        let mut reduced = self.total;
        reduced[LoadKind::Live] -= relief(ordinary_live) + relief(heavy_live);
        reduced[LoadKind::RoofLive] -= relief(roof_live);

        let mut loads = LiftLoads {
            area: tributary.area,
            dead,
            added,
            transferred: if floor.accumulate { arriving.total } else { PerKind::default() },
            ordinary_live,
            heavy_live,
            fixed_live: self.total[LoadKind::Live] - ordinary_live.unreduced - heavy_live.unreduced,
            roof_live,
            unreduced: self.total,
            reduced,
            total: reduced,
            full_live: heavy_live.unreduced * heavy_live.factor + self.never_halved,
            storage: self.reducible_storage * heavy_live.factor + self.fixed_storage,
            own_storage: if reduction::is_storage(units, floor) { floor.live * tributary.area } else { 0.0 },
            is_under_transfer,
        };
        apply_forces_table(units, lift, &mut loads);
        loads
    }

    /// Returns what the floor adds.
    fn add_floor(&mut self, units: UnitSystem, lift: &Lift, area: Area, dead: &DeadLoads) -> PerKind<Force> {
        let floor = &lift.floor;
        let (live, roof_live) = (floor.live * area, floor.roof_live * area);
        let mut added = floor.point_loads;
        added[LoadKind::Dead] +=
            dead.slab + dead.superimposed + dead.beams + dead.walls + dead.cladding + dead.own_weight;
        added[LoadKind::Live] += live + floor.partition * area;
        added[LoadKind::RoofLive] += roof_live;
        added[LoadKind::Snow] += floor.snow * area;
        added[LoadKind::Rain] += floor.rain * area;
        for kind in LoadKind::ALL {
            self.total[kind] += added[kind];
        }

        let is_heavy = reduction::is_heavy(units, floor);
        let is_assembly = floor.live_type == LiveType::Assembly;
        if floor.live_reduction && !is_assembly {
            join(if is_heavy { &mut self.heavy } else { &mut self.ordinary }, live, area);
        } else if is_heavy || is_assembly {
            self.never_halved += live;
        }
        if reduction::is_storage(units, floor) {
            *if floor.live_reduction { &mut self.reducible_storage } else { &mut self.fixed_storage } += live;
        }
        if is_heavy || is_assembly {
            self.never_halved += floor.point_loads[LoadKind::Live];
        }
        if floor.live_reduction && !reduction::is_occupied_roof(units, floor) {
            join(&mut self.roof, roof_live, area);
        }
        added
    }
}

fn join(class: &mut Reducible, load: Force, area: Area) {
    if load > 0.0 {
        class.unreduced += load;
        class.area += area;
        class.floors += 1;
    }
}

pub(super) fn dead_loads(lift: &Lift, tributary: &Tributary, own_weight: Force) -> DeadLoads {
    let floor = &lift.floor;
    DeadLoads {
        slab: tributary.area * floor.slab * floor.density,
        superimposed: tributary.area * (floor.dead + floor.finish),
        beams: floor.beam_b * (floor.beam_h - floor.slab).max(0.0) * tributary.beam_length * floor.density,
        walls: floor.wall_t * tributary.wall_length * floor.wall_height * floor.wall_density,
        cladding: floor.cladding * tributary.edge_length,
        point: floor.point_loads[LoadKind::Dead],
        own_weight,
    }
}

/// Over the clear height. A composite's shape weighs as steel.
fn own_weight(units: UnitSystem, lift: &Lift, section: &Section) -> Force {
    let steel_density = units.to_working(Quantity::Density, units.pick(490.0, 77.0));
    let shape = lift.core.map_or(0.0, |core| shape_area(core, section));
    lift.clear_height().unwrap_or(0.0)
        * (concrete_area(lift.core, section) * lift.materials.density + shape * steel_density)
}

/// A `P` in Forces replaces the takedown's total of its gravity kind.
fn apply_forces_table(units: UnitSystem, lift: &Lift, loads: &mut LiftLoads) {
    let mut given: PerKind<Option<Force>> = PerKind::default();
    for (kind, case) in lift.forces.cases.iter().filter(|(kind, _)| !kind.is_lateral()) {
        if let Some(axial) = case.axial {
            *given[*kind].get_or_insert(0.0) += axial;
        }
    }
    for kind in LoadKind::ALL {
        loads.total[kind] = given[kind].unwrap_or(loads.total[kind]);
    }
    if let Some(live) = given[LoadKind::Live] {
        // Its parts are unknown, so none of it is halved if any of it may not be.
        let is_full = lift.floor.live_type != LiveType::Ordinary || reduction::is_heavy(units, &lift.floor);
        loads.full_live = if is_full || loads.full_live > 0.0 { live } else { 0.0 };
        loads.storage = if loads.storage > 0.0 || reduction::is_storage(units, &lift.floor) { live } else { 0.0 };
    }
}
