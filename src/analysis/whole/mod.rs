//! The whole building under gravity: its floors and columns solved together, with its steps and its transfer girders.

mod frame;
mod joints;
mod sagging;

use std::array::from_fn;
use std::sync::Arc;

use rayon::prelude::*;

use super::girder_shares::girder_shares;
use super::plate_joint::PlateJoint;
use super::stiffness::StiffnessRules;
use super::structure::{Solved, Structure};
use super::takedown::{LoadedStack, take_down};
use crate::model::{Building, GRAVITY, LiveClass, LoadKind, PerKind, Point, Section, Segment, Stack, step_at_foot};
use crate::units::{Force, SLACK};
use frame::{Action, Frame, FrameFloor, Movement};
use joints::{Solutions, far_end_freedoms, solved_joints};

/// A transfer waits for those above it, and each round settles one more of them.
const MOST_ROUNDS: usize = 40;
/// A column is under a transfer if this share of its floor's dead load on it comes from there.
const LEAST_TRANSFERRED: f64 = 0.05;

/// Whether there is anything that one joint at a time cannot find.
pub fn needs_whole_model(building: &Building) -> bool {
    building.levels.iter().any(|level| level.plan.is_some())
        || (0..building.stacks.len()).any(|stack| is_stepped(building, stack))
}

/// Whether a load comes down off the centre of one of its lifts.
fn is_stepped(building: &Building, stack: usize) -> bool {
    (0..building.stacks[stack].lifts.len()).any(|lift| !building.off_centre_on(stack, lift).is_empty())
}

/// From the centre of the lift below.
fn step(building: &Building, stack: &Stack, lift: usize) -> Point {
    step_at_foot(building.settings.code.units, &stack.lifts, lift)
}

/// The loads that come down the columns, and act on the frame. One of each list for each of `GRAVITY`.
#[derive(Clone)]
struct ColumnLoads {
    /// By joint.
    couples: Vec<Vec<Point>>,
    /// By stack. There are lists for wind and earthquake too.
    on_girders: Vec<Vec<Force>>,
    /// By level: of the live load on its girders.
    live: Vec<LiveClass>,
}

impl ColumnLoads {
    /// With no `stacks`, there are none yet.
    fn of(building: &Building, frame: &Frame, stacks: &[LoadedStack]) -> Self {
        let mut loads = Self {
            couples: vec![vec![Point::default(); frame.joints.len()]; GRAVITY.len()],
            on_girders: vec![vec![0.0; building.stacks.len()]; LoadKind::ALL.len()],
            live: vec![LiveClass::default(); building.levels.len()],
        };
        for (index, (stack, loaded)) in building.stacks.iter().zip(stacks).enumerate() {
            let (foot, floor) = (&loaded.loads[0], frame.joints[frame.feet[index]].in_floor);
            if let Some((floor, _)) = floor {
                let live = &mut loads.live[frame.floors[floor].level];
                *live = live.or(LiveClass { is_never_halved: foot.full_live > 0.0, is_storage: foot.storage > 0.0 });
            }
            for (case, kind) in LoadKind::ALL.into_iter().enumerate().filter(|_| floor.is_some()) {
                loads.on_girders[case][index] = foot.unreduced[kind] * f64::from(stack.lifts[0].count);
            }
            let seat = building.seat_of(index);
            for (case, kind) in GRAVITY.into_iter().enumerate() {
                if let Some((to, offset)) = seat {
                    let couple = &mut loads.couples[case][frame.feet[to.stack] + to.lift + 1];
                    *couple = *couple + offset * foot.total[kind];
                }
                for lift in 1..stack.lifts.len() {
                    loads.couples[case][frame.feet[index] + lift] =
                        step(building, stack, lift) * loaded.loads[lift].total[kind];
                }
            }
        }
        loads
    }

    fn is_like(&self, other: &Self) -> bool {
        let forces = self.on_girders.iter().flatten().zip(other.on_girders.iter().flatten());
        let couples = self.couples.iter().flatten().zip(other.couples.iter().flatten());
        let changes = forces.map(|(new, old)| ((new - old).abs(), new.abs()));
        changes
            .chain(couples.map(|(new, old)| (new.distance(*old), new.length())))
            .all(|(change, size)| change <= SLACK * size)
    }
}

/// Joins the floors that `structure` has solved, and leaves with each lift what the whole does to it.
pub fn solve_whole<R: StiffnessRules>(building: &Building, sizes: &[&[Section]], structure: &mut Structure) {
    let floors_alone = structure.clone();
    let frame = Frame::of::<R>(building, sizes, &floors_alone);
    let is_loaded_by_columns = frame.feet.iter().any(|&foot| frame.joints[foot].in_floor.is_some())
        || (0..building.stacks.len()).any(|stack| is_stepped(building, stack));
    let mut loads = ColumnLoads::of(building, &frame, &[]);
    for round in 1.. {
        let solve = |(case, kind): (usize, LoadKind)| {
            frame.solve(
                building,
                &Action::Load { kind, couples: &loads.couples[case], on_girders: &loads.on_girders[case] },
            )
        };
        let held: Vec<Vec<Movement>> = GRAVITY.into_par_iter().enumerate().map(solve).collect();
        let following = sagging::following(building, &frame, &held);
        let solutions = Solutions { couples: &loads.couples, held: &held, following: &following };
        frame
            .floors
            .iter()
            .for_each(|floor| keep_reactions(building, floor, &solutions, loads.live[floor.level], structure));
        share_lateral_loads(building, &floors_alone, &loads, structure);
        // The reactions give the columns their loads, which change the reactions a little.
        let next =
            is_loaded_by_columns.then(|| ColumnLoads::of(building, &frame, &take_down(building, structure, sizes)));
        match next.filter(|next| round < MOST_ROUNDS && !next.is_like(&loads)) {
            Some(next) => loads = next,
            None => return keep_moments(building, &frame, &solutions, structure),
        }
    }
}

fn keep_reactions(
    building: &Building,
    floor: &FrameFloor,
    solutions: &Solutions,
    live: LiveClass,
    structure: &mut Structure,
) {
    let by_kind = |cases: &[Vec<Movement>], joint: usize, force: fn(&Movement) -> Force| {
        let mut forces = PerKind::default();
        cases.iter().zip(GRAVITY).for_each(|(case, kind)| forces[kind] = force(&case[joint]));
        forces
    };
    let (Some(plan), Some(solved)) = (&building.levels[floor.level].plan, &mut structure.floors[floor.level]) else {
        return;
    };
    let (solved, mut balance) = (Arc::make_mut(solved), floor.solution.balance);
    // What the columns' moments move from one to another belongs to lines and points as far as the floor's load does.
    let placed_share: [f64; LoadKind::ALL.len()] = from_fn(|kind| {
        let [mut placed, mut all] = [0.0; 2];
        for (&joint, alone) in floor.joints.iter().zip(&floor.solution.alone) {
            let transferred = by_kind(solutions.held, joint, |movement| movement.transferred).0[kind];
            placed += alone.placed.0[kind] + transferred;
            all += alone.reactions.0[kind] + transferred;
        }
        if all > 0.0 { (placed / all).clamp(0.0, 1.0) } else { 0.0 }
    });
    solved.to_walls.clone_from(&floor.solution.to_walls);
    for (index, (&joint, alone)) in floor.joints.iter().zip(&floor.solution.alone).enumerate() {
        let transferred = by_kind(solutions.held, joint, |movement| movement.transferred);
        let redistributed = by_kind(solutions.held, joint, |movement| movement.reaction);
        let mut change = redistributed + transferred;
        let rest = by_kind(solutions.held, joint, |movement| movement.to_walls);
        balance.applied += change + rest;
        let distance = |line: Segment| line.distance(alone.centre);
        // With no walls, the rest is only what a shared influence surface leaves out.
        match solved.to_walls.iter_mut().min_by(|one, other| distance(one.line).total_cmp(&distance(other.line))) {
            Some(nearest) => {
                nearest.gather(alone.centre, rest);
                balance.to_walls += rest;
            }
            None => change += rest,
        }
        let Some(column) = plan.columns.get(index) else { continue };
        let reactions = alone.reactions + change;
        let is_under_column = transferred[LoadKind::Dead] > LEAST_TRANSFERRED * reactions[LoadKind::Dead].abs();
        Arc::make_mut(&mut structure.lifts[column.stack])[column.lift].plate = Some(Arc::new(PlateJoint {
            reactions,
            live_gain: floor.solution.influences[index].reaction_gain,
            placed: alone.placed + transferred + PerKind(from_fn(|kind| placed_share[kind] * redistributed.0[kind])),
            placed_live: solved.live_from_above.or(live),
            is_under_transfer: alone.is_under_wall || is_under_column,
            sagging: by_kind(solutions.following, joint, |movement| movement.reaction),
        }));
    }
    solved.balance = Some(balance);
}

/// The frame is not solved for `PW` and `PE`, so each girder hands them to its columns as it would any one load.
fn share_lateral_loads(building: &Building, floors_alone: &Structure, loads: &ColumnLoads, structure: &mut Structure) {
    for (kind, on_girders) in LoadKind::ALL.into_iter().zip(&loads.on_girders).filter(|(kind, _)| kind.is_lateral()) {
        for (stack, &load) in on_girders.iter().enumerate() {
            // Typed shares take the load down.
            if load == 0.0 || !building.stacks[stack].bears_on.is_empty() {
                continue;
            }
            for to in girder_shares(building, floors_alone, stack).into_iter().flat_map(|shares| shares.columns) {
                if let Some(plate) = &mut Arc::make_mut(&mut structure.lifts[to.stack])[to.lift].plate {
                    let plate = Arc::make_mut(plate);
                    plate.reactions[kind] += to.share * load;
                    plate.placed[kind] = plate.reactions[kind];
                }
            }
        }
    }
}

fn keep_moments(building: &Building, frame: &Frame, solutions: &Solutions, structure: &mut Structure) {
    let freedoms = far_end_freedoms(frame);
    let keep = |((stack, solved), &foot): ((usize, &mut Arc<[_]>), &usize)| {
        let joints = &frame.joints[foot..=foot + building.stacks[stack].lifts.len()];
        if joints.iter().all(|joint| joint.in_floor.is_none()) && !is_stepped(building, stack) {
            return;
        }
        let mut found = solved_joints(frame, foot..=foot + building.stacks[stack].lifts.len(), &freedoms, solutions)
            .into_iter()
            .map(Arc::new);
        let solved: &mut [Solved] = Arc::make_mut(solved);
        solved[0].foot = found.next().filter(|_| joints[0].in_floor.is_some());
        solved.iter_mut().zip(found).for_each(|(solved, joint)| solved.joint = Some(joint));
    };
    structure.lifts.par_iter_mut().enumerate().zip(&frame.feet).for_each(keep);
}
