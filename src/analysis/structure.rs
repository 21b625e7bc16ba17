//! What has been solved of a building, beside what was typed. The building itself is never changed.

use std::sync::Arc;

use super::lateral::{Lateral, beams_with_typed_bars};
use super::lift_sway::{JointBeam, LiftSway};
use super::load_code::LoadCode;
use super::plate_joint::{FloorBalance, PlateJoint, SolvedJoint};
use super::solved_floors::{FloorMemory, Solution};
use super::stiffness::StiffnessRules;
use crate::model::{Axis, Building, Lift, LiveClass, MemberForces, PerAxis, PlacedLoad, Restraint, Section};
use crate::units::{Length, UnitSystem};

/// A building's floors and stories, as they were last solved. A later solution starts from it, and keeps what still holds.
#[derive(Clone, Debug)]
pub struct Structure {
    pub load_code: &'static dyn LoadCode,
    /// By stack, then lowest first.
    pub lifts: Vec<Arc<[Solved]>>,
    /// By level; none without a plan, or before it is first solved.
    pub floors: Vec<Option<Arc<SolvedFloor>>>,
    /// None where the building is not analysed for wind or earthquake.
    pub lateral: Option<Arc<Lateral>>,
    pub memory: FloorMemory,
}

/// Its floors and its lateral model must be the very same ones.
impl PartialEq for Structure {
    fn eq(&self, other: &Self) -> bool {
        fn is_same<T>(one: &Option<Arc<T>>, other: &Option<Arc<T>>) -> bool {
            one.as_ref().map(Arc::as_ptr) == other.as_ref().map(Arc::as_ptr)
        }
        (self.floors.len(), self.lifts.len()) == (other.floors.len(), other.lifts.len())
            && is_same(&self.lateral, &other.lateral)
            && self.floors.iter().zip(&other.floors).all(|(own, other)| is_same(own, other))
            && self.lifts.iter().zip(&other.lifts).all(|(own, other)| Arc::ptr_eq(own, other) || own == other)
    }
}

/// What the rest of the building does to one lift.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Solved {
    /// It is the lowest of its stack.
    pub is_lowest: bool,
    /// At its top.
    pub plate: Option<Arc<PlateJoint>>,
    pub joint: Option<Arc<SolvedJoint>>,
    /// Where it stands on a girder of a plan.
    pub foot: Option<Arc<SolvedJoint>>,
    /// From the lateral model.
    pub sway: Option<Arc<LiftSway>>,
    /// Those of a plan at its top, where their bars are typed. The lateral model's take their place.
    pub plan_beams: Vec<JointBeam>,
    /// By axis of bending: the stability index that is typed for it, or else that of its story.
    pub q: PerAxis<Option<f64>>,
    /// By axis of bending: its second-order moments depend on the other columns of its story.
    pub uses_story: PerAxis<bool>,
}

#[derive(Clone, Debug)]
pub struct SolvedFloor {
    /// What it was solved for: the sections below and above each joint, and what stood on the floor.
    pub(super) sections: Vec<Section>,
    pub(super) from_above: Vec<PlacedLoad>,
    pub(super) live_from_above: LiveClass,
    /// On its own. None if it could not be solved.
    pub(super) solution: Option<Arc<Solution>>,
    /// As part of the whole building, like `to_walls`.
    pub balance: Option<FloorBalance>,
    /// One for each of its walls.
    pub to_walls: Vec<PlacedLoad>,
}

impl Structure {
    /// With no floor solved yet.
    pub fn new<R: StiffnessRules>(building: &Building, memory: &FloorMemory) -> Self {
        let story_q = building.typed_story_q();
        let of_lift = |(index, lift): (usize, &Lift)| {
            let q = PerAxis::from_fn(|axis| lift.q_in_story(axis, story_q[lift.level][axis]));
            let uses_story = PerAxis::from_fn(|axis| R::uses_story(&Restraint { q: q[axis], ..lift.restraint[axis] }));
            Solved { is_lowest: index == 0, q, uses_story, ..Solved::default() }
        };
        let mut lifts: Vec<Arc<[Solved]>> =
            building.stacks.iter().map(|stack| stack.lifts.iter().enumerate().map(of_lift).collect()).collect();
        for (column, beam) in beams_with_typed_bars(building) {
            Arc::make_mut(&mut lifts[column.stack])[column.lift].plan_beams.push(beam);
        }
        Self {
            load_code: R::LOADS,
            lifts,
            floors: vec![None; building.levels.len()],
            lateral: None,
            memory: memory.clone(),
        }
    }

    /// For a building of one of its stacks, which has no plan.
    pub fn of_stack(&self, stack: usize) -> Self {
        Self {
            lifts: vec![self.lifts[stack].clone()],
            floors: self.floors.clone(),
            lateral: None,
            memory: self.memory.clone(),
            ..*self
        }
    }

    /// What walls of the stories above put on a level's floor.
    pub fn standing_on(&self, level: usize) -> &[PlacedLoad] {
        self.floors[level].as_ref().map_or(&[], |floor| &floor.from_above)
    }

    /// In the order of `Building::lifts`.
    pub fn each_lift(&self) -> impl Iterator<Item = &Solved> {
        self.lifts.iter().flat_map(|stack| stack.iter())
    }
}

impl Solved {
    /// What acts in the lift besides its takedown and its floors: what is typed, and any cases that were solved.
    pub fn forces<'a>(&'a self, lift: &'a Lift) -> &'a MemberForces {
        self.sway.as_ref().map_or(&lift.forces, |sway| &sway.forces)
    }

    pub fn sways(&self, lift: &Lift, axis: Axis) -> bool {
        Restraint { q: self.q[axis], ..lift.restraint[axis] }.sways()
    }

    pub fn uses_story_either_way(&self) -> bool {
        self.uses_story.x || self.uses_story.y
    }

    /// Whether the joint at the lift's top has moments.
    pub fn is_bent(&self, lift: &Lift) -> bool {
        self.joint.is_some() || lift.floor.spans.is_some() || lift.floor.typed_moments != PerAxis::default()
    }

    /// The most that the lift's chosen size may be.
    pub fn max_size(&self, lift: &Lift, units: UnitSystem) -> Option<Length> {
        let (preferences, sways) = (&lift.preferences, Axis::BOTH.into_iter().any(|axis| self.sways(lift, axis)));
        preferences.max_size.or(sways.then(|| f64::max(units.pick(60.0, 1500.0), preferences.min_size)))
    }
}
