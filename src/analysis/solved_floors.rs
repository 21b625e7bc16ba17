//! The floors that have been solved, so that a later design need not solve them again.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::memo::Memo;
use super::plate_joint::FloorBalance;
use crate::mechanics::plate::{Column, ColumnReaction, Influence};
use crate::model::{FloorPlan, PerKind, PlacedLoad, Point};
use crate::progress::Progress;
use crate::units::{Force, Length, Stress, UnitSystem};

/// The slab around one column. Any point of the floor takes that of the nearest.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bay {
    pub modulus: Stress,
    pub slab: Length,
    pub density: f64,
    pub area_loads: [Stress; 7],
    pub cladding: f64,
}

/// One joint under the floor's own loads.
#[derive(Clone, Copy, Debug)]
pub(super) struct JointAlone {
    pub centre: Point,
    pub reactions: PerKind<Force>,
    /// The part of those from line and point loads, and from walls that stand on the floor.
    pub placed: PerKind<Force>,
    pub is_under_wall: bool,
    pub turns: PerKind<Point>,
    pub sags: PerKind<Length>,
}

/// A floor with the far ends of its columns held. Its joints are its columns' tops, and then the feet on its girders.
#[derive(Debug)]
pub(super) struct Solution {
    pub alone: Vec<JointAlone>,
    pub influences: Vec<Influence>,
    /// For each joint of a stack that stands on a girder: its index, and what `Plate::pushed` gives.
    pub pushed: Vec<(usize, Vec<ColumnReaction>)>,
    pub balance: FloorBalance,
    /// One for each of the plan's walls.
    pub to_walls: Vec<PlacedLoad>,
}

/// All that a floor's solution depends on.
#[derive(Debug)]
pub(super) struct Question {
    pub units: UnitSystem,
    pub plan: Arc<FloorPlan>,
    pub columns: Vec<Column>,
    pub bays: Vec<Bay>,
    pub placed: Vec<PlacedLoad>,
}

impl PartialEq for Question {
    fn eq(&self, other: &Self) -> bool {
        (self.units, &self.columns, &self.bays, &self.placed)
            == (other.units, &other.columns, &other.bays, &other.placed)
            && (Arc::ptr_eq(&self.plan, &other.plan) || self.plan == other.plan)
    }
}

type KnownFloors = Memo<Question, Option<Arc<Solution>>>;

#[derive(Debug, Default)]
struct Shared {
    /// None if floors are only counted.
    known: Option<KnownFloors>,
    /// Asked first, and never added to.
    lender: Option<FloorMemory>,
    solved: AtomicUsize,
    recalled: AtomicUsize,
    in_hand: Progress,
}

/// Counts the floors that a design solves from their plans, and may keep them. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct FloorMemory(Arc<Shared>);

impl FloorMemory {
    pub fn kept() -> Self {
        Self(Arc::new(Shared { known: Some(Memo::default()), ..Shared::default() }))
    }

    /// It recalls this one's floors too, and counts and keeps its own apart.
    pub fn for_trials(&self) -> Self {
        Self(Arc::new(Shared { known: Some(Memo::default()), lender: Some(self.clone()), ..Shared::default() }))
    }

    pub fn solved(&self) -> usize {
        self.0.solved.load(Ordering::Relaxed)
    }

    pub fn recalled(&self) -> usize {
        self.0.recalled.load(Ordering::Relaxed)
    }

    /// For floors that were recalled with the structure that they are part of.
    pub fn count_recalled(&self, floors: usize) {
        self.0.recalled.fetch_add(floors, Ordering::Relaxed);
    }

    pub fn progress(&self) -> &Progress {
        &self.0.in_hand
    }

    /// Forgets the floors that the last design had no use for. One that a structure still holds may have been used with it.
    pub fn begin_design(&self) {
        self.0.solved.store(0, Ordering::Relaxed);
        self.0.recalled.store(0, Ordering::Relaxed);
        if let Some(known) = &self.0.known {
            known.forget_unused(|solution| solution.as_ref().is_some_and(|solution| Arc::strong_count(solution) > 1));
        }
    }

    pub(super) fn recall_or(
        &self,
        question: Question,
        solve: impl FnOnce() -> Option<Solution>,
    ) -> Option<Arc<Solution>> {
        let mut memories = self.0.lender.iter().chain([self]);
        if let Some(found) = memories.find_map(|memory| memory.0.known.as_ref()?.recall(&question)) {
            self.count_recalled(1);
            return found;
        }
        let solution = solve().map(Arc::new);
        self.0.solved.fetch_add(1, Ordering::Relaxed);
        if let Some(known) = &self.0.known {
            known.keep(question, &solution);
        }
        solution
    }
}
