//! The sizes of a stack, from the top down, since each one's weight bears on those below.

use std::ops::Range;

use super::band::{SizeCause, SizeSearch, chosen_dimension, least_size, section_of};
use super::designer::Designer;
use super::punching::PunchingHistory;
use crate::analysis::{Carried, Solved, StackLoading};
use crate::code::DesignCode;
use crate::model::{Lift, Section};
use crate::units::{Force, round_up};

/// Each list is lowest first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StackSizes {
    pub sections: Vec<Section>,
    pub causes: Vec<SizeCause>,
    /// For the lowest lift of each band: what its size was last tried against.
    tried_with: Vec<Option<BandConditions>>,
    /// Likewise.
    punching: Vec<PunchingHistory>,
}

/// All that a band's own stack does to it.
#[derive(Clone, Debug, PartialEq)]
struct BandConditions {
    below: Option<Section>,
    above: Option<Section>,
    dead_load: Force,
    /// Of its lifts, and the one below.
    solved: Vec<Solved>,
}

/// How a round of sizing starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Round<Earlier> {
    /// The lift below each band is taken to be no larger than the band.
    First,
    /// A first round that goes on to try larger sizes, for their price.
    Cheapest,
    /// A band that its floors bend may shrink, now that the lift below is known to take more of their moment.
    Second(Earlier),
    /// Sizes grow as far as their neighbours' and their stories' sizes now ask. Only punching can shrink one.
    Later(Earlier),
    /// A band that grew for punching starts again if a small size may pass, now that the floor's other columns are known.
    SecondLook(Earlier),
}

impl Round<&StackSizes> {
    pub fn cloned(self) -> Round<StackSizes> {
        match self {
            Self::First => Round::First,
            Self::Cheapest => Round::Cheapest,
            Self::Second(sized) => Round::Second(sized.clone()),
            Self::Later(sized) => Round::Later(sized.clone()),
            Self::SecondLook(sized) => Round::SecondLook(sized.clone()),
        }
    }
}

impl StackSizes {
    pub fn new(sections: Vec<Section>, causes: Vec<SizeCause>) -> Self {
        let lifts = sections.len();
        Self { tried_with: vec![None; lifts], punching: vec![PunchingHistory::default(); lifts], sections, causes }
    }

    /// Whether the band that starts at this lift is due a `Round::SecondLook`.
    pub fn may_pass_smaller(&self, lift: usize) -> bool {
        self.causes[lift].is_grown_by_punching() && self.punching[lift].is_better_small
    }
}

impl AsRef<[Section]> for StackSizes {
    fn as_ref(&self) -> &[Section] {
        &self.sections
    }
}

pub fn choose_sizes<C: DesignCode>(
    designer: &Designer<C>,
    loading: &StackLoading,
    round: Round<&StackSizes>,
) -> StackSizes {
    let (lifts, solved) = (&loading.stack.lifts, loading.solved);
    let previous = match round {
        Round::First | Round::Cheapest => None,
        Round::Second(sized) | Round::Later(sized) | Round::SecondLook(sized) => Some(sized),
    };
    let placeholder = |lift: &Lift| lift.size.given().unwrap_or_else(|| section_of(&lift.size, least_size(lift)));
    let sections = previous.map_or_else(|| lifts.iter().map(placeholder).collect(), |sized| sized.sections.clone());
    let mut search = SizeSearch::new(designer, loading, sections, previous.is_none());
    let mut causes = previous.map_or_else(|| vec![SizeCause::Given; lifts.len()], |sized| sized.causes.clone());
    let mut tried_with = previous.map_or_else(|| vec![None; lifts.len()], |sized| sized.tried_with.clone());
    if let Some(sized) = previous {
        search.punching.clone_from(&sized.punching);
    }
    let (mut carried, mut has_above_shrunk) = (Carried::default(), false);
    for band in bands(lifts).into_iter().rev() {
        let joints = band.start.saturating_sub(1)..band.end;
        let conditions = |sections: &[Section]| BandConditions {
            below: sections[..band.start].last().copied(),
            above: sections.get(band.end).copied(),
            dead_load: carried.dead_load() + loading.dead_load_arriving(&band),
            solved: solved[joints.clone()].to_vec(),
        };
        let uses_story = solved[band.clone()].iter().any(Solved::uses_story_either_way);
        let (cause, area) = (causes[band.start], search.sections[band.start].area());
        let is_released = has_above_shrunk && (cause == SizeCause::Above || cause.is_grown_by_punching())
            || matches!(round, Round::SecondLook(sized) if sized.may_pass_smaller(band.start));
        if lifts[band.start].size.given().is_none()
            && (uses_story || is_released || tried_with[band.start] != Some(conditions(&search.sections)))
        {
            let is_bent = joints.clone().any(|index| solved[index].is_bent(&lifts[index]));
            let starts_afresh = match round {
                Round::First | Round::Cheapest => true,
                Round::Second(_) => is_bent && !uses_story,
                Round::Later(_) | Round::SecondLook(_) => is_released,
            };
            let (size, cause) = search.choose(&band, &carried, (!starts_afresh).then_some(cause));
            search.sections[band.clone()].fill(section_of(&lifts[band.start].size, size));
            causes[band.clone()].fill(cause);
            // A size that punching only put on trial must be judged in the next round, even if its floors are unchanged.
            let is_on_trial = starts_afresh && search.punching[band.start].unpunched.is_some();
            tried_with[band.start] = (!is_on_trial).then(|| conditions(&search.sections));
        }
        has_above_shrunk = search.sections[band.start].area() < area;
        for index in band.rev() {
            loading.descend(&mut carried, index, &search.sections[index]);
        }
    }
    StackSizes { sections: search.sections, causes, tried_with, punching: search.punching }
}

/// The stack's sections with one band a step smaller, for each band that a story's sums may have pushed too far.
pub fn one_step_smaller(lifts: &[Lift], solved: &[Solved], sized: &StackSizes) -> Vec<Vec<Section>> {
    let shrunk = |band: Range<usize>| {
        let lift = &lifts[band.start];
        let size = chosen_dimension(&lift.size, &sized.sections[band.start]) - lift.preferences.size_step;
        let mut sections = sized.sections.clone();
        sections[band].fill(section_of(&lift.size, round_up(size, lift.preferences.size_step)));
        sections
    };
    let has_grown = |band: &Range<usize>| matches!(sized.causes[band.start], SizeCause::Lift(..) | SizeCause::Above);
    bands(lifts)
        .into_iter()
        .rev()
        .filter(|band| has_grown(band) && solved[band.clone()].iter().any(Solved::uses_story_either_way))
        .map(shrunk)
        .collect()
}

/// The runs of lifts that share a size: `size_every` stories counted from the base, cut where the given size differs.
pub fn bands(lifts: &[Lift]) -> Vec<Range<usize>> {
    let mut bands: Vec<Range<usize>> = Vec::new();
    let mut next_step = 0;
    for (index, lift) in lifts.iter().enumerate() {
        match bands.last_mut() {
            Some(band) if index < next_step && lifts[band.start].size == lift.size => band.end = index + 1,
            _ => bands.push(index..index + 1),
        }
        if index >= next_step {
            next_step = index + lift.preferences.size_every.max(1) as usize;
        }
    }
    bands
}
