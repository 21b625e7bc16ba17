//! Floors joined by their columns, which bend but neither shorten nor sway.
//!
//! Each floor was solved with the far ends of its columns held. What is left is for each lift to carry half of its
//! moment over to its other end, until nothing changes. That is moment distribution, a whole floor at a time.

use crate::analysis::floor::{floor_stiffness, principal_stiffness};
use crate::analysis::solved_floors::Solution;
use crate::analysis::stiffness::{Member, StiffnessRules};
use crate::analysis::structure::Structure;
use crate::mechanics::plate::{Responses, Spring};
use crate::model::{Axis, Building, LoadKind, PerAxis, Point, Section};
use crate::units::{Force, LAST_DIGITS, Length};

/// Each sweep leaves a quarter of the error at most, so this is never reached.
const MOST_SWEEPS: usize = 60;
/// Turning each floor this much farther than it asks hastens a building whose columns are stiff (over-relaxation).
const OVERSHOOT: f64 = 0.06;
/// The first two settle a low building exactly.
const HASTENED_SWEEPS: std::ops::Range<usize> = 2..20;

/// A stiffness or a flexibility about each axis of a lift.
#[derive(Clone, Copy)]
pub struct AboutAxes {
    /// The first of those axes, in plan.
    pub direction: Point,
    pub by_axis: PerAxis<f64>,
}

impl AboutAxes {
    /// In plan. A slope down along x is a turn about y.
    pub fn times(self, slope: Point) -> Point {
        let own = slope.in_axes(self.direction);
        Point::new(self.by_axis.y * own.x, self.by_axis.x * own.y).turned(self.direction)
    }

    /// Near enough, in the axes of another lift. It is exact for quarter turns.
    pub fn along(self, direction: Point) -> PerAxis<f64> {
        let Point { x: cos, y: sin } = self.direction.in_axes(direction);
        PerAxis::from_fn(|axis| cos * cos * self.by_axis[axis] + sin * sin * self.by_axis[axis.other()])
    }
}

/// A stack's foot, or the top of one of its lifts. A stack's joints follow each other, from its foot up.
pub struct FrameJoint {
    pub stack: usize,
    /// The x of the lift below, or at a foot of the lift above.
    pub direction: Point,
    /// 4 EI / h of the lift below; none at a foot.
    pub below: Option<AboutAxes>,
    /// The moment that turns the floor alone through a unit of slope. Infinite at a fixed base.
    pub floor_stiffness: PerAxis<f64>,
    /// The index of its floor in `Frame::floors`, and its own there. None where the floor is not a plate.
    pub in_floor: Option<(usize, usize)>,
}

pub struct FrameFloor<'a> {
    pub level: usize,
    pub solution: &'a Solution,
    /// The tops of its columns, and then the feet that stand on its girders.
    pub joints: Vec<usize>,
}

pub struct Frame<'a> {
    pub joints: Vec<FrameJoint>,
    /// By stack: the joint at its foot.
    pub feet: Vec<usize>,
    /// From the top down.
    pub floors: Vec<FrameFloor<'a>>,
}

pub enum Action<'a> {
    /// The floors' own load of a kind. `couples` are by joint, and `on_girders` by stack.
    Load { kind: LoadKind, couples: &'a [Point], on_girders: &'a [Force] },
    /// A stack that stands on a girder sinks by a unit, and its floors take some of its load.
    Sinking { stack: usize },
}

/// What the whole does at a joint, beyond what its floor did alone; but `turn` and `sag` are totals.
#[derive(Clone, Copy, Default)]
pub struct Movement {
    pub turn: Point,
    /// Of a foot on a girder.
    pub sag: Length,
    /// From the couples on its floor, and from its columns' sinking.
    pub reaction: Force,
    /// From the stacks on its floor's girders, but for those whose shares are typed.
    pub transferred: Force,
    /// The part of what acts at this joint that goes to no column.
    pub to_walls: Force,
}

impl<'a> Frame<'a> {
    pub fn of<R: StiffnessRules>(building: &Building, sizes: &[&[Section]], structure: &'a Structure) -> Self {
        let (units, mut frame) = (building.settings.code.units, Self { joints: vec![], feet: vec![], floors: vec![] });
        for (stack, (own, sections)) in building.stacks.iter().zip(sizes).enumerate() {
            let member = |index: usize| Some(Member { units, lift: own.lifts.get(index)?, section: &sections[index] });
            let foot = &own.lifts[0];
            let fixity = |axis| if foot.restraint[axis].has_fixed_foot() { f64::INFINITY } else { 0.0 };
            frame.feet.push(frame.joints.len());
            frame.joints.push(FrameJoint {
                stack,
                direction: foot.angle.direction(),
                below: None,
                floor_stiffness: PerAxis::from_fn(|axis: Axis| fixity(axis)),
                in_floor: None,
            });
            for (below, above) in (0..).map_while(|index| Some((member(index)?, member(index + 1)))) {
                let (direction, (principal, by_axis)) = (below.lift.angle.direction(), principal_stiffness::<R>(below));
                frame.joints.push(FrameJoint {
                    stack,
                    direction,
                    below: Some(AboutAxes { direction: principal, by_axis }),
                    floor_stiffness: floor_stiffness::<R>(below, above),
                    in_floor: None,
                });
            }
        }
        for (level, solved) in structure.floors.iter().enumerate().rev() {
            let solution = solved.as_ref().and_then(|solved| solved.solution.as_deref());
            let Some((plan, solution)) = building.levels[level].plan.as_ref().zip(solution) else { continue };
            let tops = plan.columns.iter().map(|column| frame.feet[column.stack] + column.lift + 1);
            let joints: Vec<usize> = tops.chain(plan.on_girders.iter().map(|&stack| frame.feet[stack])).collect();
            for (index, &joint) in joints.iter().enumerate() {
                frame.joints[joint].in_floor = Some((frame.floors.len(), index));
                frame.joints[joint].floor_stiffness = solution.influences[index].patterns.map(|about| about.stiffness);
            }
            frame.floors.push(FrameFloor { level, solution, joints });
        }
        frame
    }

    /// 4 EI / h of the lift above a joint.
    pub fn above(&self, joint: usize) -> Option<AboutAxes> {
        self.joints.get(joint + 1)?.below
    }

    /// Of the lifts below and above, in the joint's axes.
    pub fn stiffnesses(&self, joint: usize) -> [PerAxis<f64>; 2] {
        let FrameJoint { below, direction, .. } = self.joints[joint];
        [below, self.above(joint)].map(|lift| lift.map_or_else(PerAxis::default, |lift| lift.along(direction)))
    }

    /// The couples that the lifts below and above a joint resist, in plan.
    pub fn resisted(&self, joint: usize, movements: &[Movement]) -> [Point; 2] {
        let by = |lift: Option<AboutAxes>, far: usize| {
            lift.map_or_else(Point::default, |lift| lift.times(movements[joint].turn + movements[far].turn * 0.5))
        };
        [by(self.joints[joint].below, joint.saturating_sub(1)), by(self.above(joint), joint + 1)]
    }

    /// By joint.
    pub fn solve(&self, building: &Building, action: &Action) -> Vec<Movement> {
        let mut movements = vec![Movement::default(); self.joints.len()];
        let mut turns = vec![Point::default(); self.joints.len()];
        // By floor, and then by its joints: the couples that it was last released under.
        let mut couples = vec![Vec::new(); self.floors.len()];
        // A stack's sinking changes the load on the girders, so each sweep needs the forces. Loads need only the last's.
        let is_sinking = matches!(action, Action::Sinking { .. });
        for sweep in 0..MOST_SWEEPS {
            let before = turns.clone();
            let overshoot = if HASTENED_SWEEPS.contains(&sweep) { OVERSHOOT } else { 0.0 };
            for (floor, couples) in self.floors.iter().zip(&mut couples) {
                *couples = floor.joints.iter().map(|&joint| self.unbalanced(joint, action, &turns)).collect();
                for (&joint, turn) in floor.joints.iter().zip(self.floor_turns(floor, action, couples, &movements)) {
                    turns[joint] = turn + (turn - before[joint]) * overshoot;
                }
                if is_sinking {
                    self.load_supports(building, floor, action, couples, &mut movements);
                }
            }
            for (index, joint) in self.joints.iter().enumerate().filter(|(_, joint)| joint.in_floor.is_none()) {
                let mut spring = Spring { direct: joint.floor_stiffness, coupling: 0.0 };
                for lift in [joint.below, self.above(index)].into_iter().flatten() {
                    spring.add(lift.by_axis, lift.direction.in_axes(joint.direction));
                }
                let couple = self.unbalanced(index, action, &turns).in_axes(joint.direction);
                turns[index] = spring.slope_under(couple).turned(joint.direction);
            }
            let change = longest(turns.iter().zip(before).map(|(&turn, before)| turn - before));
            if change <= LAST_DIGITS * longest(turns.iter().copied()) {
                break;
            }
        }
        if !is_sinking {
            for (floor, couples) in self.floors.iter().zip(&couples) {
                self.load_supports(building, floor, action, couples, &mut movements);
            }
        }
        movements.into_iter().zip(turns).map(|(movement, turn)| Movement { turn, ..movement }).collect()
    }

    /// The couple on a joint that is held still: any that is applied, less what its lifts carry over.
    fn unbalanced(&self, joint: usize, action: &Action, turns: &[Point]) -> Point {
        let carried =
            |lift: Option<AboutAxes>, far: usize| lift.map_or_else(Point::default, |lift| lift.times(turns[far] * 0.5));
        let applied = if let Action::Load { couples, .. } = action { couples[joint] } else { Point::default() };
        applied - carried(self.joints[joint].below, joint.saturating_sub(1)) - carried(self.above(joint), joint + 1)
    }

    /// Of a floor's joints, once they are released under these couples.
    fn floor_turns(
        &self,
        floor: &FrameFloor,
        action: &Action,
        couples: &[Point],
        movements: &[Movement],
    ) -> Vec<Point> {
        let mut turns = match *action {
            Action::Load { kind, .. } => floor.solution.alone.iter().map(|alone| alone.turns[kind]).collect(),
            Action::Sinking { .. } => vec![Point::default(); floor.joints.len()],
        };
        for (_, responses, couple) in floor.under(couples) {
            for (&column, &[along_x, along_y]) in responses.columns.iter().zip(&responses.turns) {
                let turn = &mut turns[column as usize];
                *turn = *turn + along_x * couple.x + along_y * couple.y;
            }
        }
        for (index, pushed) in &floor.solution.pushed {
            let amount = self.push_on(floor.joints[*index], action, movements);
            turns.iter_mut().zip(pushed).for_each(|(turn, unit)| *turn = *turn + unit.turn * amount);
        }
        turns
    }

    /// All of its joints' `movements` but their turns.
    fn load_supports(
        &self,
        building: &Building,
        floor: &FrameFloor,
        action: &Action,
        couples: &[Point],
        movements: &mut [Movement],
    ) {
        let mut moved = vec![Movement::default(); floor.joints.len()];
        if let Action::Load { kind, .. } = *action {
            moved.iter_mut().zip(&floor.solution.alone).for_each(|(movement, alone)| movement.sag = alone.sags[kind]);
        }
        for (index, responses, couple) in floor.under(couples) {
            let mut to_walls = 0.0;
            for (&column, unit) in responses.columns.iter().zip(&responses.forces) {
                moved[column as usize].reaction += unit.dot(couple);
                to_walls -= unit.dot(couple);
            }
            moved[index].to_walls = to_walls;
        }
        for (index, pushed) in &floor.solution.pushed {
            let FrameJoint { stack, below, .. } = self.joints[floor.joints[*index]];
            let amount = self.push_on(floor.joints[*index], action, movements);
            // Typed shares take the load down, so the plate gives only its moments.
            let is_shared = matches!(action, Action::Load { .. }) && !building.stacks[stack].bears_on.is_empty();
            let carried = if is_shared { 0.0 } else { amount };
            for (other, unit) in moved.iter_mut().zip(pushed) {
                other.sag += unit.deflection * amount;
                *if below.is_none() { &mut other.transferred } else { &mut other.reaction } += unit.force * carried;
            }
            let to_columns: Force = pushed.iter().map(|unit| unit.force).sum();
            moved[*index].to_walls += carried * (f64::from(below.is_none()) - to_columns);
            if below.is_none() {
                // By the reciprocal theorem.
                moved[*index].sag +=
                    pushed.iter().zip(couples).map(|(unit, couple)| unit.turn.dot(*couple)).sum::<f64>();
            }
        }
        floor.joints.iter().zip(moved).for_each(|(&joint, movement)| movements[joint] = movement);
    }

    /// The force on a foot that stands on a girder, or the sinking of a joint above it.
    fn push_on(&self, joint: usize, action: &Action, movements: &[Movement]) -> f64 {
        let FrameJoint { stack, below, .. } = self.joints[joint];
        match (action, below) {
            (Action::Load { on_girders, .. }, None) => on_girders[stack],
            (Action::Load { .. }, Some(_)) => 0.0,
            (Action::Sinking { .. }, None) => self.gathered(stack, movements),
            (Action::Sinking { stack: sinking }, Some(_)) => f64::from(*sinking == stack),
        }
    }

    /// What a stack takes from all its floors, beyond their own loads.
    fn gathered(&self, stack: usize, movements: &[Movement]) -> Force {
        let own = (self.feet[stack] + 1..self.joints.len()).take_while(|&joint| self.joints[joint].stack == stack);
        own.map(|joint| movements[joint].reaction + movements[joint].transferred).sum()
    }
}

impl FrameFloor<'_> {
    /// Each joint that has a couple: its index, what a unit couple there does, and its couple.
    fn under(&self, couples: &[Point]) -> impl Iterator<Item = (usize, &Responses, Point)> {
        let joints = self.solution.influences.iter().zip(couples).enumerate();
        let loaded = joints.filter(|(_, (_, couple))| **couple != Point::default());
        loaded.map(|(index, (influence, &couple))| (index, &influence.responses, couple))
    }
}

fn longest(steps: impl Iterator<Item = Point>) -> f64 {
    steps.map(|step| step.dot(step)).fold(0.0, f64::max).sqrt()
}
