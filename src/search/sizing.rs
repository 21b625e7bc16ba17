//! The sizes of a whole building. They change the framing and the stories' sums, which change the sizes.

use std::marker::PhantomData;

use super::band::SizeCause;
use super::catalogue::Catalogues;
use super::cheapest::cheapest_sizes;
use super::designer::Designer;
use super::memory::{Recall, Stories};
use super::size::{Round, StackSizes, choose_sizes, one_step_smaller};
use crate::analysis::{Solved, StackLoading, Structure, needs_whole_model, size_down, stories_at};
use crate::code::DesignCode;
use crate::model::{Building, Goal, Lift};

/// How many checks of a lift may be spent on taking back steps. It lets a few hundred lifts try every step.
const TRIMMING_BUDGET: usize = 60_000;

/// The sizes of a building that has not been solved, and its structure at those sizes.
pub fn size_and_solve<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    recall: Recall,
) -> (Vec<StackSizes>, Structure) {
    let mut structure = Structure::new::<C>(building, &catalogues.floors);
    let mut sizer = Sizer::<C>::new(building, catalogues, recall, &mut structure);
    let sized = sizer.settle();
    sizer.solve(&sized);
    (sized, structure)
}

/// `structure` is where the search starts, and is left as it was last solved.
pub fn settle_sizes<C: DesignCode>(
    building: &Building,
    catalogues: &Catalogues,
    structure: &mut Structure,
) -> Vec<StackSizes> {
    Sizer::<C>::new(building, catalogues, Recall::default(), structure).settle()
}

struct Sizer<'a, C> {
    building: &'a Building,
    catalogues: &'a Catalogues,
    recall: Recall<'a>,
    structure: &'a mut Structure,
    solved_for: Option<Vec<StackSizes>>,
    code: PhantomData<fn() -> C>,
}

impl<'a, C: DesignCode> Sizer<'a, C> {
    fn new(
        building: &'a Building,
        catalogues: &'a Catalogues,
        recall: Recall<'a>,
        structure: &'a mut Structure,
    ) -> Self {
        Self { building, catalogues, recall, structure, solved_for: None, code: PhantomData }
    }

    /// Sizes start as if nothing swayed, and only grow, but for punching, which goes to no size twice. They start
    /// again only when one more lift proves incurable, so this ends.
    fn settle(&mut self) -> Vec<StackSizes> {
        let (building, unswayed) = (self.building, &Stories::default());
        let is_priced = self.catalogues.objective.goal != Goal::Steel;
        let has_plates = needs_whole_model(building);
        let mut sized = Vec::new();
        if !is_priced || has_plates {
            sized = self.choose(unswayed, |_| Round::First);
        }
        if has_plates {
            self.solve(&sized);
        }
        if is_priced {
            sized = self.choose(unswayed, |_| Round::Cheapest);
        }
        let lifts = || building.lifts().zip(self.structure.each_lift());
        let leans_on_others = |(lift, solved): (&Lift, &Solved)| {
            solved.is_bent(lift)
                || solved.uses_story_either_way()
                || lift.restraint.x.beam_span.or(lift.restraint.y.beam_span).is_some()
        };
        if !is_priced && !lifts().any(leans_on_others) || building.lifts().all(|lift| lift.size.given().is_some()) {
            return sized;
        }
        if !is_priced && lifts().any(|(lift, solved)| solved.is_bent(lift)) {
            sized = self.choose(unswayed, |stack| Round::Second(&sized[stack]));
        }
        // The first sizes were for gravity alone, so their wind and earthquake were those of too soft a building.
        if !is_priced && building.settings.lateral.is_any() {
            self.solve(&sized);
            sized = self.choose(unswayed, |stack| Round::Second(&sized[stack]));
        }
        let mut smallest = sized.clone();
        sized = self.grow_until_settled(sized);
        while mark_incurable(&sized, &mut smallest) {
            sized = self.grow_until_settled(smallest.clone());
        }
        if sized.iter().any(|stack| (0..stack.causes.len()).any(|lift| stack.may_pass_smaller(lift))) {
            sized = self.grow_until_settled(self.resize(&sized, Round::SecondLook));
        }
        let trimmed = self.trim(sized.clone(), &smallest);
        // Steps are taken back with the plates as they stood.
        if has_plates && !is_same_size(&trimmed, &sized) { self.grow_until_settled(trimmed) } else { trimmed }
    }

    fn solve(&mut self, sized: &[StackSizes]) {
        if !self.solved_for.as_ref().is_some_and(|solved| is_same_size(solved, sized)) {
            *self.structure = self.recall.structure::<C>(self.building, self.structure, sized);
            self.solved_for = Some(sized.to_vec());
        }
    }

    /// One round, with the structure as it was last solved. `round` is asked for each stack.
    fn choose<'s>(&self, stories: &Stories, round: impl Fn(usize) -> Round<&'s StackSizes> + Sync) -> Vec<StackSizes> {
        let designer = Designer::<C>::new(self.building, stories, self.catalogues);
        let of_stack = |stack: usize, loading: &StackLoading| {
            self.recall.sizes((stack, loading), round(stack), stories, || match round(stack) {
                Round::Cheapest => cheapest_sizes(&designer, loading),
                round => choose_sizes(&designer, loading, round),
            })
        };
        size_down(self.building, self.structure, of_stack)
    }

    /// A round under the stories' sums at these sizes.
    fn resize<'s>(
        &self,
        sized: &'s [StackSizes],
        round: fn(&'s StackSizes) -> Round<&'s StackSizes>,
    ) -> Vec<StackSizes> {
        self.choose(&stories_at::<C>(self.building, sized, self.structure).into(), |stack| round(&sized[stack]))
    }

    fn grow_until_settled(&mut self, mut sized: Vec<StackSizes>) -> Vec<StackSizes> {
        loop {
            self.solve(&sized);
            let grown = self.resize(&sized, Round::Later);
            if is_same_size(&grown, &sized) {
                return grown;
            }
            sized = grown;
        }
    }

    /// A story's columns grow together, so some overshoot. Each step is taken back if every size then still stands.
    fn trim(&self, mut sized: Vec<StackSizes>, smallest: &[StackSizes]) -> Vec<StackSizes> {
        let fallbacks = |sized: &[StackSizes]| {
            sized.iter().flat_map(|stack| &stack.causes).filter(|cause| cause.is_last_resort()).count()
        };
        let mut trials = TRIMMING_BUDGET / self.building.lift_count();
        for (index, stack) in self.building.stacks.iter().enumerate() {
            let mut band = 0;
            while let Some(sections) = one_step_smaller(&stack.lifts, &self.structure.lifts[index], &sized[index])
                .into_iter()
                .nth(band)
                .filter(|_| trials > 0)
            {
                band += 1;
                if sections.iter().zip(&smallest[index].sections).any(|(new, least)| new.area() < least.area()) {
                    continue;
                }
                trials -= 1;
                let mut trial = sized.clone();
                trial[index].sections = sections;

                let grown = self.resize(&trial, Round::Later);
                if is_same_size(&grown, &trial) && fallbacks(&grown) == fallbacks(&sized) {
                    (sized, band) = (trial, band - 1);
                }
            }
        }
        sized
    }
}

/// Holds each lift that grew in vain at its first size. Returns whether there is a new one, so that the rest must start again.
fn mark_incurable(sized: &[StackSizes], smallest: &mut [StackSizes]) -> bool {
    let mut is_new = false;
    for (grown, first) in
        sized.iter().flat_map(|stack| &stack.causes).zip(smallest.iter_mut().flat_map(|stack| &mut stack.causes))
    {
        if *grown == SizeCause::Incurable && *first != SizeCause::Incurable {
            (*first, is_new) = (SizeCause::Incurable, true);
        }
    }
    is_new
}

fn is_same_size(one: &[StackSizes], other: &[StackSizes]) -> bool {
    one.iter().zip(other).all(|(one, other)| one.sections == other.sections)
}
