//! A building: its code, its levels and its stacks of lifts.

use std::path::Path;
use std::sync::Arc;

use super::{
    Annex, BarSet, CombinationRule, Floor, Goal, InputRecord, Issue, LateralLoads, LevelPlan, Lift, Message, Rates,
    RevisionRow, StoryWall,
};
use crate::units::{Length, UnitSystem};

/// A column schedule that has been read and found usable.
#[derive(Clone, Debug, Default)]
pub struct Building {
    pub(crate) settings: Settings,
    /// Lowest first. An input without levels has one, with an empty name.
    pub(crate) levels: Vec<Level>,
    /// In the natural order of their marks (C2 before C10), so that row order does not matter.
    pub(crate) stacks: Vec<Stack>,
    pub(crate) record: InputRecord,
    /// Warnings and notes from reading.
    pub(crate) messages: Vec<Message>,
    /// The result that it revises, and whether that design is kept where it passes.
    pub(crate) earlier: Option<Arc<Issue>>,
    pub(crate) is_held: bool,
    /// Itself as each `--try` would have it, with the fields that were tried.
    pub(crate) options: Vec<(String, Building)>,
}

impl Building {
    /// How many lifts it has, a lift being one column through one story.
    pub fn lift_count(&self) -> usize {
        self.stacks.iter().map(|stack| stack.lifts.len()).sum()
    }

    /// The earlier result that it revises, as the workbook's Files sheet or the options named it.
    pub fn since(&self) -> Option<&Path> {
        self.record.since.as_deref()
    }

    pub(crate) fn lifts(&self) -> impl Iterator<Item = &Lift> {
        self.stacks.iter().flat_map(|stack| &stack.lifts)
    }

    /// The floor at each of a plan's columns.
    pub(crate) fn floors_of(&self, plan: &LevelPlan) -> Vec<&Floor> {
        plan.columns.iter().map(|column| &*self.stacks[column.stack].lifts[column.lift].floor).collect()
    }

    /// Of every story.
    pub(crate) fn walls(&self) -> impl Iterator<Item = &StoryWall> {
        self.levels.iter().filter_map(|level| level.plan.as_ref()).flat_map(|plan| &plan.walls)
    }

    /// The level whose plan has a girder under a stack's foot.
    pub(crate) fn girder_level(&self, stack: usize) -> Option<usize> {
        self.levels[..self.stacks[stack].lifts[0].level].iter().rposition(|level| level.has_on_girder(stack))
    }

    pub(crate) fn is_on_plan_girder(&self, stack: usize) -> bool {
        self.girder_level(stack).is_some()
    }

    /// `C1 at 3`, or only the mark where there are no levels.
    pub(crate) fn lift_name(&self, stack: &Stack, lift: &Lift) -> String {
        match self.levels[lift.level].name.as_str() {
            "" => stack.mark.clone(),
            level => format!("{} at {level}", stack.mark),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub code: Code,
    pub bar_set: BarSet,
    pub asce: Asce,
    pub sds: Option<f64>,
    pub lateral: LateralLoads,
    /// The engineer says that walls or bracing take the wind and earthquake.
    pub is_braced: bool,
    /// None where they were not typed.
    pub objective: Option<Goal>,
    pub practice: Option<bool>,
    /// The most sizes of vertical bar in the building.
    pub bar_sizes: Option<u32>,
    pub cost: Rates,
    pub carbon: Rates,
    pub project: String,
    pub engineer: String,
    pub revision: RevisionRow,
    /// The most that may be spent on making stacks alike, as a ratio.
    pub group: Option<f64>,
}

impl Settings {
    pub fn goal(&self) -> Goal {
        self.objective.unwrap_or_default()
    }
}

/// Everything that selects a formula or a constant of the design code.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Code {
    pub edition: Edition,
    pub units: UnitSystem,
    pub phi_tied: Option<f64>,
    pub phi_spiral: Option<f64>,
    pub annex: Annex,
    pub combination_rule: CombinationRule,
    /// Above the sea, for how long snow lies.
    pub site_elevation: Length,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    Aci14,
    #[default]
    Aci19,
    Aci25,
    Ec2,
}

impl Edition {
    pub fn is_eurocode(self) -> bool {
        self == Self::Ec2
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Aci14 => "318-14",
            Self::Aci19 => "318-19",
            Self::Aci25 => "318-25",
            Self::Ec2 => super::eurocode::CODE_NAME,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Asce {
    #[default]
    Asce16,
    Asce22,
}

impl Asce {
    pub fn name(self) -> &'static str {
        match self {
            Self::Asce16 => "7-16",
            Self::Asce22 => "7-22",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Level {
    pub name: String,
    pub elevation: Option<Length>,
    pub plan: Option<LevelPlan>,
}

impl Level {
    pub fn has_on_girder(&self, stack: usize) -> bool {
        self.plan.as_ref().is_some_and(|plan| plan.on_girders.contains(&stack))
    }
}

/// All the lifts of one mark.
#[derive(Clone, Debug)]
pub struct Stack {
    pub mark: String,
    /// Lowest first; never empty, and at most one to a level.
    pub lifts: Vec<Lift>,
    /// Empty where the stack stands on a foundation, or a plan's girder shares its load out.
    /// The shares total 1, and transfers never form a loop.
    pub bears_on: Vec<Transfer>,
}

/// A share of a stack's load, and the lift at whose top it arrives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    pub stack: usize,
    pub lift: usize,
    pub share: f64,
}
