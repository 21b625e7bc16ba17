//! What one design keeps for the next, so that an edit costs only the work that it changes.
//!
//! A floor is recalled whenever its plan, loads and columns are the same. The rest is recalled only after an edit of
//! bars, ties or notes: the whole structure at the same sizes, and each other stack under the same forces.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::band::SizeCause;
use super::report::Designed;
use super::size::{Round, StackSizes};
use crate::analysis::{FloorMemory, LoadedStack, Memo, StackLoading, StackLoads, StiffnessRules, Story, Structure};
use crate::model::{BarSizes, Building, CageSpec, HandValue, Level, Lift, Section, Settings, Stack};
use crate::progress::Progress;

/// Counts the floors that a design solves from their plans, and may keep them for the next design. Its clones share it.
#[derive(Clone, Default)]
pub struct SolvedFloors {
    pub(super) floors: FloorMemory,
    /// None if floors are only counted. A design takes what is here, and puts its own back when it ends.
    latest: Option<Arc<Mutex<Option<Work>>>>,
}

impl SolvedFloors {
    /// Keeps each design's floors for the next, with its work on each stack. Nothing is recalled unless all that it
    /// depends on is the same, so no result changes.
    pub fn kept() -> Self {
        Self { floors: FloorMemory::kept(), latest: Some(Arc::default()) }
    }

    /// How many the latest design has solved so far. A floor is solved again as its columns' sizes settle.
    pub fn solved(&self) -> usize {
        self.floors.solved()
    }

    /// How many times it was spared a solve.
    pub fn recalled(&self) -> usize {
        self.floors.recalled()
    }

    /// How far the floors that are being solved just now have come.
    pub fn progress(&self) -> &Progress {
        self.floors.progress()
    }

    /// Runs `design`, which must be of this very building, with what still holds of the latest one's work.
    pub(super) fn recalling<T>(&self, building: &Building, design: impl FnOnce(Recall) -> T) -> T {
        let Some(latest) = &self.latest else { return design(Recall::default()) };
        let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = latest().take();
        let work = Work::for_building(building, earlier);
        let designed = design(Recall(Some(&work)));
        work.forget_unused();
        *latest() = Some(work);
        designed
    }
}

impl fmt::Debug for SolvedFloors {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("SolvedFloors");
        fields.field("solved", &self.solved()).field("recalled", &self.recalled()).finish_non_exhaustive()
    }
}

/// A building, and what was worked out for it.
struct Work {
    settings: Settings,
    levels: Vec<Level>,
    is_held: bool,
    /// Each with the count of floors that it took.
    structures: Memo<StructureQuestion, (Structure, usize)>,
    stacks: Vec<StackWork>,
}

struct StackWork {
    stack: Stack,
    sizes: Memo<SizeQuestion, StackSizes>,
    cages: Memo<CageQuestion, Designed>,
}

pub type Stories = Arc<[Option<Story>]>;

#[derive(PartialEq)]
struct StructureQuestion {
    sizes: Vec<Vec<Section>>,
    earlier: Structure,
}

#[derive(PartialEq)]
struct SizeQuestion {
    round: Round<StackSizes>,
    loads: StackLoads,
    stories: Stories,
}

#[derive(PartialEq)]
struct CageQuestion {
    bar_sizes: BarSizes,
    causes: Vec<SizeCause>,
    loaded: LoadedStack,
    stories: Stories,
}

impl Work {
    fn for_building(building: &Building, earlier: Option<Self>) -> Self {
        let afresh = |stack: &Stack| StackWork { stack: stack.clone(), sizes: Memo::default(), cages: Memo::default() };
        let Some(mut work) = earlier.filter(|earlier| earlier.has_structure_of(building)) else {
            return Self {
                settings: building.settings.clone(),
                levels: building.levels.clone(),
                is_held: building.is_held,
                structures: Memo::default(),
                stacks: building.stacks.par_iter().map(afresh).collect(),
            };
        };
        for (known, stack) in work.stacks.iter_mut().zip(&building.stacks) {
            if !known.stack.lifts.iter().zip(&stack.lifts).all(|(old, new)| own_choices(old) == own_choices(new)) {
                *known = afresh(stack);
            }
        }
        work
    }

    /// Whether the building differs only in its lifts' `own_choices`, and in the rows that they were typed on.
    fn has_structure_of(&self, building: &Building) -> bool {
        let is_alike = |(old, new): (&Lift, &Lift)| {
            let (cage, hand, note) = own_choices(old);
            let (cage, hand, note, place) = (cage.clone(), hand.clone(), note.clone(), old.place.clone());
            *old == Lift { cage, hand, note, place, ..new.clone() }
        };
        let is_same_stack = |(StackWork { stack: old, .. }, new): (&StackWork, &Stack)| {
            (&old.mark, &old.bears_on, old.lifts.len()) == (&new.mark, &new.bears_on, new.lifts.len())
                && old.lifts.iter().zip(&new.lifts).all(is_alike)
        };
        // The search reads none of the rest.
        let Building { settings, levels, stacks, is_held, record: _, messages: _, earlier: _, options: _ } = building;
        (&self.settings, &self.levels, self.is_held, self.stacks.len()) == (settings, levels, *is_held, stacks.len())
            && self.stacks.par_iter().zip(stacks).all(is_same_stack)
    }

    fn forget_unused(&self) {
        self.structures.forget_unused(|_| false);
        for stack in &self.stacks {
            stack.sizes.forget_unused(|_| false);
            stack.cages.forget_unused(|_| false);
        }
    }
}

/// What is typed of a lift that reaches the structure, and the other stacks, only through the sizes and the stories' sums.
fn own_choices(lift: &Lift) -> (&Arc<CageSpec>, &Vec<HandValue>, &String) {
    (&lift.cage, &lift.hand, &lift.note)
}

/// The work that one design may recall, and adds to.
#[derive(Clone, Copy, Default)]
pub struct Recall<'a>(Option<&'a Work>);

impl Recall<'_> {
    /// `Structure::at_sizes`.
    pub fn structure<R: StiffnessRules>(
        self,
        building: &Building,
        earlier: &Structure,
        sizes: &[StackSizes],
    ) -> Structure {
        let Some(work) = self.0 else { return earlier.at_sizes::<R>(building, sizes) };
        let question = StructureQuestion {
            sizes: sizes.iter().map(|own| own.sections.clone()).collect(),
            earlier: earlier.clone(),
        };
        if let Some((structure, floors)) = work.structures.recall(&question) {
            earlier.memory.count_recalled(floors);
            return structure;
        }
        let floors = || earlier.memory.solved() + earlier.memory.recalled();
        let (before, structure) = (floors(), earlier.at_sizes::<R>(building, sizes));
        work.structures.keep(question, &(structure.clone(), floors().saturating_sub(before)));
        structure
    }

    pub fn sizes(
        self,
        (stack, loading): (usize, &StackLoading),
        round: Round<&StackSizes>,
        stories: &Stories,
        choose: impl FnOnce() -> StackSizes,
    ) -> StackSizes {
        let Some(work) = self.0 else { return choose() };
        let question = SizeQuestion { round: round.cloned(), loads: loading.loads(), stories: stories.clone() };
        work.stacks[stack].sizes.recall_or(question, choose)
    }

    pub fn cages(
        self,
        (stack, loaded): (usize, &LoadedStack),
        (causes, bar_sizes): (&[SizeCause], BarSizes),
        stories: &Stories,
        design: impl FnOnce() -> Designed,
    ) -> Designed {
        let Some(work) = self.0 else { return design() };
        let question =
            CageQuestion { bar_sizes, causes: causes.to_vec(), loaded: loaded.clone(), stories: stories.clone() };
        work.stacks[stack].cages.recall_or(question, design)
    }
}
