//! The loads that the takedown does not carry, followed down to every lift and wall that they would reach.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::girder_shares::girder_shares;
use super::structure::Structure;
use super::takedown::{LoadedStack, bearers};
use crate::model::{Building, Forces, Lift, LoadKind, Makeup, MemberForces, PerKind, QUADRANTS, WallFoot};
use crate::units::{Force, at_most};

/// A load from above that is not in a member's forces.
#[derive(Clone, Debug, PartialEq)]
pub enum Lost {
    /// The `P` of a service case in Forces.
    Case { kind: LoadKind, name: Arc<str> },
    /// The `P` of a factored row. With no name, it is a lift's own `Pu`.
    Factored { name: Option<Arc<str>>, makeup: Makeup },
    /// The floor of a model's member that was left out.
    Floor { member: Arc<str> },
    /// What came down to a row with `accumulate = no`, whose own total is less.
    Replaced { kind: LoadKind, load: Force },
    /// A `PW` or a `PE` that reaches a floor's plate, which is solved for gravity alone.
    OnPlate { kind: LoadKind },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Carrier {
    Lift { stack: usize, lift: usize },
    Wall { level: usize, wall: usize },
}

/// Only the members that lack something are listed.
#[derive(Clone, Debug, Default)]
pub struct LostLoads(BTreeMap<Carrier, Vec<Lost>>);

impl LostLoads {
    pub fn of(building: &Building, structure: &Structure, stacks: &[LoadedStack]) -> Self {
        let mut paths = Paths { building, structure, stacks, found: Self::default() };
        for (stack, bearers) in bearers(building).iter().enumerate() {
            for lift in 0..building.stacks[stack].lifts.len() {
                paths.follow_totals(stack, lift);
                paths.follow_left_out(stack, lift, bearers);
            }
            paths.follow_lateral_load_of(stack);
        }
        (0..building.levels.len()).for_each(|level| paths.follow_lateral_load_of_walls(level));
        paths.found
    }

    pub fn at(&self, carrier: Carrier) -> &[Lost] {
        self.0.get(&carrier).map_or(&[], Vec::as_slice)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Carrier, &[Lost])> {
        self.0.iter().map(|(carrier, lost)| (*carrier, lost.as_slice()))
    }

    pub fn reach_a_wall(&self) -> bool {
        self.0.keys().any(|carrier| matches!(carrier, Carrier::Wall { .. }))
    }
}

/// The ways down through a building, and what has been found on them so far.
struct Paths<'a> {
    building: &'a Building,
    structure: &'a Structure,
    stacks: &'a [LoadedStack],
    found: LostLoads,
}

impl Paths<'_> {
    /// `Pu`, and `P` in Forces.
    fn follow_totals(&mut self, stack: usize, lift: usize) {
        let lifts = &self.building.stacks[stack].lifts;
        let forces = &lifts[lift].forces;
        if !forces.has_total_axial() || lifts[..lift].last().is_some_and(|below| below.forces.is_imported()) {
            return;
        }
        let is_copy = |row: &Forces| QUADRANTS[1..].iter().any(|(suffix, _)| row.name.ends_with(suffix));
        let is_load = |row: &Forces| row.axial.is_some_and(|axial| axial != 0.0) && !is_copy(row);
        let cases = forces.cases.iter().filter(|(_, case)| is_load(case));
        let cases = cases.map(|(kind, case)| Lost::Case { kind: *kind, name: case.name.clone() });
        let factored = forces.factored.iter().filter(|row| is_load(row));
        let factored = factored
            .map(|row| Lost::Factored { name: (!row.is_lifts_own()).then(|| row.name.clone()), makeup: row.makeup });
        let below = self.under(Carrier::Lift { stack, lift });
        cases.chain(factored).for_each(|lost| self.follow(lost, forces, &below));
    }

    /// What the takedown itself lacks, from this lift down.
    fn follow_left_out(&mut self, stack: usize, lift: usize, bearers: &[usize]) {
        let (own, here) = (&self.building.stacks[stack].lifts[lift], [Carrier::Lift { stack, lift }]);
        if let Some(member) = &own.lacks_load_of {
            self.follow(Lost::Floor { member: member.clone() }, &own.forces, &here);
        }
        if own.floor.accumulate {
            return;
        }
        let loads = &self.stacks[stack].loads;
        let mut from_above = loads.get(lift + 1).map_or_else(PerKind::default, |above| above.reduced);
        for &from in bearers {
            let upper = &self.building.stacks[from];
            let counts = f64::from(upper.lifts[0].count) / f64::from(own.count);
            for to in upper.bears_on.iter().filter(|to| (to.stack, to.lift) == (stack, lift)) {
                from_above += self.stacks[from].loads[0].reduced * (to.share * counts);
            }
        }
        for kind in LoadKind::ALL.into_iter().filter(|&kind| from_above[kind] != 0.0) {
            self.follow(Lost::Replaced { kind, load: from_above[kind].abs() }, &own.forces, &here);
        }
    }

    /// A girder's columns are given their shares of it, but its walls are not.
    fn follow_lateral_load_of(&mut self, stack: usize) {
        let building = self.building;
        let Some(level) = building.girder_level(stack).filter(|_| building.stacks[stack].bears_on.is_empty()) else {
            return;
        };
        let lacking = match girder_shares(building, self.structure, stack) {
            Some(shares) if shares.reaches_walls => self.walls_under(level).collect(),
            Some(_) => Vec::new(),
            None => self.supports_of(level),
        };
        self.follow_lateral(self.stacks[stack].loads[0].unreduced, &lacking);
    }

    /// Of the walls that end on a level's floor.
    fn follow_lateral_load_of_walls(&mut self, level: usize) {
        for load in self.structure.standing_on(level) {
            self.follow_lateral(load.total(), &self.supports_of(level));
        }
    }

    fn follow_lateral(&mut self, load: PerKind<Force>, carriers: &[Carrier]) {
        for kind in LoadKind::ALL.into_iter().filter(|&kind| kind.is_lateral() && load[kind] != 0.0) {
            self.follow(Lost::OnPlate { kind }, &MemberForces::default(), carriers);
        }
    }

    /// From these carriers down, until a lift has the load in a total of its own. `source` is where it came from.
    fn follow(&mut self, lost: Lost, source: &MemberForces, carriers: &[Carrier]) {
        let mut waiting = carriers.to_vec();
        while let Some(carrier) = waiting.pop() {
            if let Carrier::Lift { stack, lift } = carrier {
                let (own, carried) =
                    (&self.building.stacks[stack].lifts[lift], &self.stacks[stack].loads[lift].unreduced);
                if has_total_for(own, carried, &lost, source) {
                    continue;
                }
            }
            if !self.found.at(carrier).contains(&lost) {
                self.found.0.entry(carrier).or_default().push(lost.clone());
                waiting.extend(self.under(carrier));
            }
        }
    }

    /// What a member stands on. Nothing, for a foundation.
    fn under(&self, carrier: Carrier) -> Vec<Carrier> {
        match carrier {
            Carrier::Lift { stack, lift: 0 } => self.under_stack(stack),
            Carrier::Lift { stack, lift } => vec![Carrier::Lift { stack, lift: lift - 1 }],
            Carrier::Wall { level, wall } => {
                let feet = self.building.levels[level].plan.iter().flat_map(|plan| &plan.walls[wall].feet);
                let under = |foot: WallFoot| match foot {
                    WallFoot::Foundation => Vec::new(),
                    WallFoot::Wall { level, wall } => vec![Carrier::Wall { level, wall }],
                    WallFoot::Floor { level } => self.supports_of(level),
                };
                feet.flat_map(|(_, foot)| under(*foot)).collect()
            }
        }
    }

    fn under_stack(&self, stack: usize) -> Vec<Carrier> {
        let (building, typed) = (self.building, &self.building.stacks[stack].bears_on);
        if !typed.is_empty() {
            return typed.iter().map(|to| Carrier::Lift { stack: to.stack, lift: to.lift }).collect();
        }
        let Some(level) = building.girder_level(stack) else {
            return building.wall_under(stack).map(|(level, wall)| Carrier::Wall { level, wall }).into_iter().collect();
        };
        let Some(shares) = girder_shares(building, self.structure, stack) else { return self.supports_of(level) };
        let columns = shares.columns.iter().map(|to| Carrier::Lift { stack: to.stack, lift: to.lift });
        columns.chain(self.walls_under(level).filter(|_| shares.reaches_walls)).collect()
    }

    /// All that holds a floor up, where it is not known which of them a load goes to.
    fn supports_of(&self, level: usize) -> Vec<Carrier> {
        let columns = self.building.levels[level].plan.iter().flat_map(|plan| &plan.columns);
        columns.map(|it| Carrier::Lift { stack: it.stack, lift: it.lift }).chain(self.walls_under(level)).collect()
    }

    fn walls_under(&self, level: usize) -> impl Iterator<Item = Carrier> {
        let count = self.building.levels[level].plan.as_ref().map_or(0, |plan| plan.walls.len());
        (0..count).map(move |wall| Carrier::Wall { level, wall })
    }
}

/// Whether a lift gives a total of its own that holds this load. `carried` is its takedown.
fn has_total_for(lift: &Lift, carried: &PerKind<Force>, lost: &Lost, source: &MemberForces) -> bool {
    let forces = &lift.forces;
    let totals = |kind: LoadKind| {
        forces.cases.iter().filter(move |(own, case)| *own == kind && case.axial.is_some()).map(|(_, case)| case)
    };
    let has = |kind: LoadKind| totals(kind).next().is_some();
    let has_gravity = || has(LoadKind::Dead) && has(LoadKind::Live);
    // Under a name that the source does not use, a gravity case or a combination may be the same load.
    match lost {
        _ if forces.is_imported() => true,
        Lost::Factored { name: Some(name), .. } if !forces.factored.is_empty() => {
            let is_new = |row: &Forces| source.factored.iter().all(|theirs| theirs.name != row.name);
            forces.factored.iter().any(|row| row.name == *name || row.is_lifts_own())
                || forces.factored.iter().any(is_new)
        }
        _ if !forces.factored.is_empty() => true,
        Lost::Factored { makeup: Makeup::WithWind, .. } => has_gravity() && has(LoadKind::Wind),
        Lost::Factored { makeup: Makeup::WithQuake, .. } => has_gravity() && has(LoadKind::Quake),
        Lost::Factored { .. } | Lost::Floor { .. } => has_gravity(),
        Lost::Case { kind, name } => {
            let is_new = |case: &Forces| source.cases.iter().all(|(_, theirs)| theirs.name != case.name);
            totals(*kind).any(|case| case.name == *name) || !kind.is_lateral() && totals(*kind).any(is_new)
        }
        Lost::Replaced { kind, load } => has(*kind) || !lift.floor.accumulate && at_most(*load, carried[*kind].abs()),
        Lost::OnPlate { kind } => has(*kind),
    }
}
