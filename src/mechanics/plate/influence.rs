//! Each joint's influence surfaces, which give its moments under patterns of load, and what a couple on it does.
//!
//! By the reciprocal theorem, the plate's shape under a couple at a joint is the influence surface of its turn. That
//! shape dies away to a quarter or less at each support. So in a large floor one solution serves many joints that are
//! far apart, each taking the part of the slab that is nearest to it, and the time grows only as the floor does.

use std::array::from_fn;
use std::collections::VecDeque;

use rayon::prelude::*;

use super::cholesky::{LOADS, Vector};
use super::layout::{Spring, Support};
use super::loads::{Loading, NodeLoad};
use super::solver::{Link, Plate, slope};
use crate::mechanics::outline::{larger, smaller};
use crate::mechanics::wide::widely;
use crate::model::{Axis, PerAxis, Point};
use crate::units::{Force, Moment};

/// Up to this many columns, each has a solution of its own.
const SMALL_FLOOR: usize = 100;
/// Joints that share a solution are at least this many bays apart.
pub(super) const BAYS_APART: usize = 8;

/// The plate condensed to one column's turn about one axis, with every other spring in place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Condensed {
    /// The moment that turns the floor through a unit of slope, without the column's own spring.
    pub stiffness: f64,
    /// With the load only where it makes the moment negative.
    pub least: Moment,
    pub greatest: Moment,
}

#[derive(Clone, Debug, Default)]
pub struct Influence {
    /// By axis of bending.
    pub patterns: PerAxis<Condensed>,
    /// What its reaction gains if the load that lifts it is taken off.
    pub reaction_gain: Force,
    pub responses: Responses,
}

/// What a unit couple on one joint does, in plan, at each that is near enough to matter, its own included.
/// The lists are apart, since joining the floors reads the turns many times and the forces once.
#[derive(Clone, Debug, Default)]
pub struct Responses {
    pub columns: Vec<u32>,
    /// For a couple that slopes the floor down along x, and along y.
    pub turns: Vec<[Point; 2]>,
    /// The column's reaction, likewise.
    pub forces: Vec<Point>,
}

impl Responses {
    fn with_room_for(count: usize) -> Self {
        let (columns, turns) = (Vec::with_capacity(count), Vec::with_capacity(count));
        Self { columns, turns, forces: Vec::with_capacity(count) }
    }

    fn push(&mut self, column: usize, turn: [Point; 2], force: Point) {
        self.columns.push(column as u32);
        self.turns.push(turn);
        self.forces.push(force);
    }

    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) {
        let Self { columns, turns, forces } = std::mem::take(self);
        for ((column, turn), force) in columns.into_iter().map(|column| column as usize).zip(turns).zip(forces) {
            if is_kept(column) {
                self.push(column, turn, force);
            }
        }
    }
}

/// Joints that share a solution.
struct Group {
    columns: Vec<usize>,
    /// For each column of the floor, the place in `columns` of the one that is fewest bays from it.
    nearest: Vec<usize>,
}

/// One node's live load, as it acts on its unknowns.
struct LiveLoad {
    unknown: usize,
    /// Its nearest column.
    bay: usize,
    parts: [f64; 3],
}

/// By bay and shape: the sum of the nodes' parts that are negative, and of those that are positive.
type Extremes = Vec<[[f64; LOADS]; 2]>;

impl Plate<'_> {
    /// For each column, under every pattern of `live`. `progress` is told how many more are done.
    pub fn condense(&self, live: &Loading, progress: &(dyn Fn(usize) + Sync)) -> Vec<Influence> {
        self.condense_joints(live, (self.columns.len() > SMALL_FLOOR).then_some(BAYS_APART), progress)
    }

    /// With no `bays_apart`, no joints share a solution.
    pub(super) fn condense_joints(
        &self,
        live: &Loading,
        bays_apart: Option<usize>,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Vec<Influence> {
        let count = self.columns.len();
        let (bays, groups) = match bays_apart {
            Some(bays_apart) => {
                let (bays, neighbours) = self.bays();
                (bays, far_apart(&neighbours, bays_apart))
            }
            None => {
                let alone = |column| Group { columns: vec![column], nearest: vec![0; count] };
                (vec![0; self.stiffness.links.len()], (0..count).map(alone).collect())
            }
        };
        let mut joints = vec![Influence::default(); count];
        let gathered = |((link, load), bay): ((&Link, &NodeLoad), usize)| {
            let couple = load.couple + link.arm * load.force;
            LiveLoad { unknown: link.unknown, bay, parts: [load.force, couple.x, couple.y] }
        };
        let mut live: Vec<LiveLoad> = self.stiffness.links.iter().zip(&live.nodes).zip(bays).map(gathered).collect();
        live.sort_by_key(|load| self.factors.rank_of(load.unknown));
        let solve = |groups| self.condense_groups(&live, groups);
        let found: Vec<_> =
            groups.par_chunks(LOADS / 2).flat_map_iter(solve).inspect(|joints| progress(joints.len())).collect();
        for (group, found) in groups.iter().zip(found) {
            group.columns.iter().zip(found).for_each(|(&column, joint)| joints[column] = joint);
        }
        let gains: Vec<_> =
            groups.par_chunks(LOADS).flat_map_iter(|groups| self.reaction_gains(&live, groups)).collect();
        for (group, gains) in groups.iter().zip(gains) {
            group.columns.iter().zip(gains).for_each(|(&column, gain)| joints[column].reaction_gain = gain);
        }
        joints
    }

    /// The work that a node's load does through a shape is its part in what that shape measures. `measure` is given a
    /// bay, and that work for each shape.
    fn extremes(
        &self,
        live: &[LiveLoad],
        shapes: &Vector,
        measure: impl Fn(usize, [f64; LOADS]) -> [f64; LOADS],
    ) -> Extremes {
        let mut sums: Extremes = vec![Default::default(); self.columns.len()];
        widely(
            #[inline(always)]
            || {
                for &LiveLoad { unknown, bay, parts } in live {
                    let ([w, along_x, along_y], [mut least, mut most]) = (*shapes.at(unknown), sums[bay]);
                    let mut work = [0.0; LOADS];
                    for case in 0..LOADS {
                        work[case] = parts[0] * w[case] + parts[1] * along_x[case] + parts[2] * along_y[case];
                    }
                    for (case, part) in measure(bay, work).into_iter().enumerate() {
                        least[case] += smaller(part, 0.0);
                        most[case] += larger(part, 0.0);
                    }
                    sums[bay] = [least, most];
                }
            },
        );
        sums
    }

    /// For the joints of each group. The plate's shape when a column sinks is the influence surface of its reaction.
    fn reaction_gains(&self, live: &[LiveLoad], groups: &[Group]) -> Vec<Vec<Force>> {
        let mut shapes = self.factors.no_loads();
        for (case, group) in groups.iter().enumerate() {
            for &column in group.columns.iter().filter(|&&column| self.columns[column].support != Support::Free) {
                shapes.at_mut(column)[0][case] = self.stiffness.of_support;
            }
        }
        self.factors.solve(&mut shapes);
        let mut gains: Vec<_> = groups.iter().map(|group| vec![0.0; group.columns.len()]).collect();
        for (bay, [least, _]) in self.extremes(live, &shapes, |_, work| work).into_iter().enumerate() {
            for ((gains, group), lifted) in gains.iter_mut().zip(groups).zip(least) {
                gains[group.nearest[bay]] -= lifted;
            }
        }
        gains
    }

    /// The joints of each group.
    fn condense_groups(&self, live: &[LiveLoad], groups: &[Group]) -> Vec<Vec<Influence>> {
        let mut shapes = self.factors.no_loads();
        for (index, group) in groups.iter().enumerate() {
            for &column in &group.columns {
                let (direction, [_, along_x, along_y]) = (self.columns[column].direction, shapes.at_mut(column));
                for (case, couple) in [(2 * index, direction), (2 * index + 1, direction.left())] {
                    (along_x[case], along_y[case]) = (couple.x, couple.y);
                }
            }
        }
        self.factors.solve(&mut shapes);
        let mut joints: Vec<_> = groups.iter().map(|group| vec![Influence::default(); group.columns.len()]).collect();
        // A joint's first shape is its turn about y, and its second about x. Its spring makes moments of them.
        let springs_at = |bay: usize| {
            let spring =
                |case: usize| groups.get(case / 2).map(|group| self.columns[group.columns[group.nearest[bay]]].spring);
            let springs: [Spring; LOADS] = from_fn(|case| spring(case).unwrap_or_default());
            [from_fn(|case| springs[case].direct[[Axis::Y, Axis::X][case % 2]]), springs.map(|spring| spring.coupling)]
        };
        let springs: Vec<[[f64; LOADS]; 2]> = (0..self.columns.len()).map(springs_at).collect();
        let moments = |bay: usize, turns: [f64; LOADS]| {
            let ([direct, coupling], mut moments) = (springs[bay], [0.0; LOADS]);
            for case in 0..LOADS {
                moments[case] = direct[case] * turns[case] + coupling[case] * turns[case ^ 1];
            }
            moments
        };
        for (bay, [least, most]) in self.extremes(live, &shapes, moments).into_iter().enumerate() {
            for (index, (joints, group)) in joints.iter_mut().zip(groups).enumerate() {
                for (axis, case) in [(Axis::Y, 2 * index), (Axis::X, 2 * index + 1)] {
                    joints[group.nearest[bay]].patterns[axis].least += least[case];
                    joints[group.nearest[bay]].patterns[axis].greatest += most[case];
                }
            }
        }
        for (index, (joints, group)) in joints.iter_mut().zip(groups).enumerate() {
            for (joint, &unknown) in joints.iter_mut().zip(&group.columns) {
                let column = &self.columns[unknown];
                joint.responses = Responses::with_room_for(self.columns.len() / group.columns.len());
                let turn = |case: usize| slope(&shapes, unknown, case).in_axes(column.direction);
                let flexibility = PerAxis::new(turn(2 * index + 1).y, turn(2 * index).x);
                for axis in Axis::BOTH {
                    joint.patterns[axis].stiffness = (1.0 / flexibility[axis] - column.spring.direct[axis]).max(0.0);
                }
            }
            let [along, across] = [2 * index, 2 * index + 1].map(|case| self.reactions_to(&shapes, case).columns);
            for (column, (along, across)) in along.into_iter().zip(across).enumerate() {
                let nearest = group.nearest[column];
                let direction @ Point { x: cos, y: sin } = self.columns[group.columns[nearest]].direction;
                let turn = [along.turn * cos - across.turn * sin, along.turn * sin + across.turn * cos];
                joints[nearest].responses.push(column, turn, Point::new(along.force, across.force).turned(direction));
            }
        }
        joints
    }

    /// Each node's nearest column, going through the mesh; and for each column, those whose nodes adjoin its own.
    fn bays(&self) -> (Vec<usize>, Vec<Vec<usize>>) {
        let mut adjoining = vec![Vec::new(); self.stiffness.links.len()];
        for [one, other] in self.mesh.sides() {
            adjoining[one].push(other);
            adjoining[other].push(one);
        }
        let over_columns = self.mesh.nodes.iter().enumerate().filter_map(|(node, at)| Some((node, at.column?)));
        let bays = spread_from(over_columns, &adjoining);
        let mut neighbours = vec![Vec::new(); self.columns.len()];
        for [one, other] in self.mesh.sides().map(|side| side.map(|node| bays[node])) {
            if one != other && !neighbours[one].contains(&other) {
                neighbours[one].push(other);
                neighbours[other].push(one);
            }
        }
        (bays, neighbours)
    }
}

/// Gives each item the label of the source that is fewest steps from it.
///
/// What no source reaches is labelled 0. It is not joined to any source, so no couple there moves it.
fn spread_from(sources: impl Iterator<Item = (usize, usize)>, adjoining: &[Vec<usize>]) -> Vec<usize> {
    let (mut labels, mut waiting) = (vec![None; adjoining.len()], sources.collect::<VecDeque<_>>());
    while let Some((item, label)) = waiting.pop_front() {
        if labels[item].is_none() {
            labels[item] = Some(label);
            waiting.extend(adjoining[item].iter().map(|&next| (next, label)));
        }
    }
    labels.into_iter().map(Option::unwrap_or_default).collect()
}

/// Puts each column in the first group that has no other within `bays_apart` of it.
fn far_apart(neighbours: &[Vec<usize>], bays_apart: usize) -> Vec<Group> {
    let (mut groups, mut group_of): (Vec<Vec<usize>>, Vec<usize>) = (Vec::new(), Vec::new());
    let mut seen_from = vec![usize::MAX; neighbours.len()];
    for column in 0..neighbours.len() {
        let (mut is_taken, mut ring) = (vec![false; groups.len()], vec![column]);
        for _ in 1..bays_apart {
            let around = ring.iter().flat_map(|&near| neighbours[near].iter().copied());
            ring = around.filter(|&near| std::mem::replace(&mut seen_from[near], column) != column).collect();
            ring.iter().filter_map(|&near| group_of.get(near)).for_each(|&group| is_taken[group] = true);
        }
        let group = is_taken.iter().position(|is_taken| !is_taken).unwrap_or(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(column);
        group_of.push(group);
    }
    let group =
        |columns: Vec<usize>| Group { nearest: spread_from(columns.iter().copied().zip(0..), neighbours), columns };
    groups.into_iter().map(group).collect()
}
