//! The sums of Pu and Pc over each story that sways.

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;

use super::combinations::CombinationCache;
use super::demands::{demands, lateral_axial};
use super::framing::{Framing, framing};
use super::load_code::LoadCode;
use super::loads::{Demand, LiftLoads};
use super::loads_present::LoadsPresent;
use super::stiffness::{Member, StiffnessRules};
use super::structure::{Solved, Structure};
use super::takedown::{LoadedStack, take_down};
use crate::model::{Axis, Building, EiMethod, Lift, LoadKind, PerAxis, PerKind, Section};
use crate::units::Force;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Story {
    /// The service loads of all its columns.
    pub gravity: PerKind<Force>,
    full_live: Force,
    storage: Force,
    columns: u32,
    lateral: HashMap<Arc<str>, PerKind<Force>>,
    /// The largest Pu of each column, summed.
    largest: Force,
    /// The part of `largest` that loads given factored add to the largest combination of service loads.
    beyond_service: Force,
    /// For each factored row, by how much it falls short of `largest`.
    shortfall: HashMap<Arc<str>, Force>,
    /// Of its sway columns, by axis of bending.
    pub sum_pc: PerAxis<Force>,
    /// Whether `sum_pc` holds the chosen bars, and not `least_steel_inertia`.
    pub has_cages: bool,
}

/// What all the columns of a story carry under one demand.
#[derive(Clone, Copy, Debug)]
pub struct StoryLoad {
    pub total: Force,
    pub sustained_share: Option<f64>,
}

impl Story {
    pub fn load(&self, demand: &Demand) -> StoryLoad {
        let total = self.sum_pu(demand);
        let sustained =
            demand.factors.as_ref().map(|factors| factors.sustained_load(self.gravity[LoadKind::Dead], self.storage));
        // What was given factored is of unknown parts, so the share is that of the rest.
        let known = total - self.beyond_service;
        StoryLoad {
            total,
            sustained_share: sustained.filter(|_| known > 0.0).map(|sustained| (sustained / known).clamp(0.0, 1.0)),
        }
    }

    /// A column that does not have this combination counts with its largest load.
    fn sum_pu(&self, demand: &Demand) -> Force {
        let Some(factors) = &demand.factors else {
            return self.largest - self.shortfall.get(&demand.name).unwrap_or(&0.0);
        };
        let live = factors.by_kind[LoadKind::Live];
        let spared = if live > 0.0 { (1.0 - live).max(0.0) * self.full_live } else { 0.0 };
        let lateral =
            factors.lateral().and_then(|(kind, name)| Some(factors.by_kind[kind] * self.lateral.get(name)?[kind]));
        factors.gravity_load(&self.gravity, 0.0) + spared + lateral.unwrap_or(0.0) + self.beyond_service
    }

    fn add_loads(
        &mut self,
        code: &dyn LoadCode,
        building: &Building,
        lift: &Lift,
        loads: &LiftLoads,
        cache: &mut CombinationCache,
    ) {
        let count = f64::from(lift.count);
        self.columns = self.columns.saturating_add(lift.count);
        self.storage += count * loads.storage;
        for kind in LoadKind::ALL {
            self.gravity[kind] += count * loads.total[kind];
        }
        self.full_live += count * if lift.live_half { loads.full_live } else { loads.total[LoadKind::Live] };
        let present = LoadsPresent::of(lift, &lift.forces, loads);
        for (kind, name) in present.lateral_cases() {
            self.lateral.entry(name.clone()).or_default()[*kind] +=
                count * lateral_axial(&lift.forces, loads, *kind, name);
        }
        let demands = demands(code, &building.settings, (lift, &lift.forces), loads, present, &[], cache);
        let largest = demands.iter().map(|demand| demand.axial).fold(f64::NEG_INFINITY, f64::max);
        self.largest += count * largest;
        let combined = demands.iter().filter(|demand| demand.factors.is_some()).map(|demand| demand.axial);
        self.beyond_service += count * (largest - combined.fold(0.0, f64::max)).max(0.0);
        // An envelope gives several rows of one name; the heaviest stands for them.
        let mut rows: HashMap<&Arc<str>, Force> = HashMap::new();
        for row in demands.iter().filter(|demand| demand.factors.is_none()) {
            rows.entry(&row.name).and_modify(|axial| *axial = axial.max(row.axial)).or_insert(row.axial);
        }
        for (name, axial) in rows {
            *self.shortfall.entry(name.clone()).or_default() += count * (largest - axial);
        }
    }
}

/// Ise before the bars are chosen: the least steel, placed as poorly as a cage allows.
pub fn least_steel_inertia<R: StiffnessRules>(Member { units, lift, section }: Member) -> PerAxis<f64> {
    let edge = lift.cage.edge.unwrap_or(lift.cage.cover + units.pick(1.4, 36.0));
    PerAxis::from_fn(|axis| {
        if section.legged().is_some() {
            let within = (1.0 - 2.0 * edge / section.b.min(section.h)).max(0.0);
            return R::LEAST_STEEL_RATIO * section.buckling_inertia(axis) * within.powi(2);
        }
        R::LEAST_STEEL_RATIO * section.area() * (section.depth(axis) - 2.0 * edge).max(0.0).powi(2) / 12.0
    })
}

/// The lift's framing with its story's sum of Pc, if it uses that.
/// Before the cages are chosen, each one tried counts with its own bars.
pub fn in_story<R: StiffnessRules>(member: Member, axis: Axis, own: Framing, story: Option<&Story>) -> Framing {
    let lift = member.lift;
    let Some(story) = story.filter(|_| lift.restraint[axis].sum_pc.is_none()) else {
        return Framing { sum_pc: lift.restraint[axis].sum_pc, ..own };
    };
    let own = Framing { stands_alone: story.columns == 1 && lift.restraint[axis].sum_pu.is_none(), ..own };
    if story.has_cages || lift.restraint[axis].ei != EiMethod::B {
        return Framing { sum_pc: Some(story.sum_pc[axis]), ..own };
    }
    let critical =
        |steel| f64::from(lift.count) * R::sway_critical_load(member, axis, own.k_sway, steel).unwrap_or(0.0);
    let least = least_steel_inertia::<R>(member)[axis];
    let of_bars = critical(least) - critical(0.0);
    let pc_per_inertia = if least > 0.0 { of_bars / least } else { 0.0 };
    Framing { sum_pc: Some(story.sum_pc[axis] - of_bars), pc_per_inertia, ..own }
}

/// `stories` before any cage is known, with no takedown where no lift needs them.
pub fn stories_at<R: StiffnessRules>(
    building: &Building,
    sizes: &[impl AsRef<[Section]> + Sync],
    structure: &Structure,
) -> Vec<Option<Story>> {
    if !structure.each_lift().any(Solved::uses_story_either_way) {
        return vec![None; building.levels.len()];
    }
    stories::<R>(building, &take_down(building, structure, sizes), |_, _| None)
}

/// One for each level; none where no lift needs it. `steel_inertia` gives a lift's Ise once its cage is known.
pub fn stories<R: StiffnessRules>(
    building: &Building,
    stacks: &[LoadedStack],
    steel_inertia: impl Fn(usize, usize) -> Option<PerAxis<f64>> + Sync,
) -> Vec<Option<Story>> {
    let units = building.settings.code.units;
    let mut members: Vec<Vec<(usize, usize)>> = vec![Vec::new(); building.levels.len()];
    for (stack_index, stack) in building.stacks.iter().enumerate() {
        for (lift_index, lift) in stack.lifts.iter().enumerate() {
            members[lift.level].push((stack_index, lift_index));
        }
    }
    let story = |members: &Vec<(usize, usize)>| {
        members.iter().find(|&&(stack, lift)| stacks[stack].solved[lift].uses_story_either_way())?;
        let (mut story, mut cache) = (Story::default(), CombinationCache::default());
        for &(stack, index) in members {
            let (lifts, sections) = (&building.stacks[stack].lifts, &stacks[stack].sections);
            let lift = &lifts[index];
            let member = Member { units, lift, section: &sections[index] };
            story.add_loads(R::LOADS, building, lift, &stacks[stack].loads[index], &mut cache);
            let chosen = steel_inertia(stack, index);
            story.has_cages |= chosen.is_some();
            let steel = chosen.unwrap_or_else(|| least_steel_inertia::<R>(member));
            for axis in Axis::BOTH {
                let k_sway = framing::<R>(units, lifts, sections, index, axis, &stacks[stack].solved[index]).k_sway;
                let critical = R::sway_critical_load(member, axis, k_sway, steel[axis]);
                story.sum_pc[axis] += f64::from(lift.count) * critical.unwrap_or(0.0);
            }
        }
        Some(story)
    };
    members.par_iter().map(story).collect()
}
