//! The building as wind and earthquake see it, at one set of sizes: rigid floors on columns, walls, beams and strips.

use super::diaphragm::Diaphragm;
use super::response::{OF_A_LEVEL, OF_A_LIFT, OF_A_PIER, OF_A_SPAN, Starts};
use super::spans::{FloorSpan, Supports};
use crate::mechanics::springs::Motion;
use crate::mechanics::stretch_along;
use crate::model::{Axis, Building, Concrete, Lift, Pier, PlanColumn, Point, Section, Stretch, TOUCH, Transfer};
use crate::units::{Stress, UnitSystem};

/// Of a column's load: with less, a lift is not said to carry it.
pub const LEAST_CARRIED: f64 = 0.05;

pub struct LateralModel<'a> {
    pub building: &'a Building,
    pub sizes: &'a [&'a [Section]],
    pub levels: Vec<Diaphragm>,
    pub piers: Vec<Pier>,
    /// By level.
    pub(super) supports: Vec<Supports<'a>>,
    /// Each with its level.
    pub(super) spans: Vec<(usize, FloorSpan)>,
    /// By stack: the lifts that carry its foot, unless it is on a foundation, on a wall, or seated on one column.
    pub(super) carriers: Vec<Vec<Transfer>>,
    pub(super) rules: Rules,
}

/// What the model needs of `StiffnessRules`, so that it is compiled once for every code.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub modulus: fn(UnitSystem, Concrete) -> Stress,
    pub column_cracking: f64,
    pub beam_cracking: f64,
    pub slab_cracking: f64,
    pub wall_cracking: f64,
    pub cracking_holds_creep: bool,
    /// On dead load and on live load.
    pub leaning: [f64; 2],
}

impl LateralModel<'_> {
    pub fn units(&self) -> UnitSystem {
        self.building.settings.code.units
    }

    /// The lowest level that can sway.
    pub fn first_free(&self) -> usize {
        self.levels.iter().take_while(|level| level.is_held).count()
    }

    /// Each level that can sway has three: its centre's movements along x and y, and its twist.
    pub(super) fn floor_freedoms(&self) -> usize {
        3 * (self.levels.len() - self.first_free())
    }

    /// The first of a level's freedoms. None for the ground, and for a level that is held.
    fn freedom(&self, level: Option<usize>) -> Option<usize> {
        Some(3 * level?.checked_sub(self.first_free())?)
    }

    pub(super) fn twist(&self, level: Option<usize>) -> Motion {
        self.freedom(level).map_or_else(Motion::default, |first| Motion::of(first + 2))
    }

    /// Of a point of a level's floor, along a unit step in plan.
    pub(super) fn shift(&self, level: Option<usize>, at: Point, along: Point) -> Motion {
        let Some((level, first)) = level.zip(self.freedom(level)) else { return Motion::default() };
        let arm = (at - self.levels[level].centre).cross(along);
        (&Motion::of(first) * along.x).plus(along.y, &Motion::of(first + 1)).plus(arm, &Motion::of(first + 2))
    }

    /// Of the story under a level.
    pub(super) fn drift(&self, level: usize, at: Point, along: Point) -> Motion {
        self.shift(Some(level), at, along) - &self.shift(level.checked_sub(1), at, along)
    }

    pub(super) fn starts(&self) -> Starts {
        let lifts = self.levels.len() * OF_A_LEVEL;
        let piers = lifts + self.building.lift_count() * OF_A_LIFT;
        let spans = piers + self.piers.len() * OF_A_PIER;
        Starts { lifts, piers, spans, end: spans + self.spans.len() * OF_A_SPAN }
    }

    /// Of a level's walls: Ec, and the share of their stiffness that cracking leaves.
    pub(super) fn wall_concrete(&self, level: usize) -> (Stress, f64) {
        let usual = |value: fn(&Lift) -> Option<f64>| {
            self.building.usual_on_level(level, |stack, lift| value(&self.building.stacks[stack].lifts[lift]))
        };
        let concrete = Concrete {
            fc: usual(|lift| Some(lift.materials.fc)).unwrap_or_default(),
            density: usual(|lift| Some(lift.materials.density)).unwrap_or_default(),
        };
        (
            (self.rules.modulus)(self.units(), concrete),
            usual(|lift| lift.floor.wall_stiffness).unwrap_or(self.rules.wall_cracking),
        )
    }

    /// Whether a span of this level ends on a column that only goes along with the drift.
    pub(super) fn ends_on_gravity_column(&self, level: usize, span: &FloorSpan) -> bool {
        let mut columns = span.ends.iter().filter_map(|end| end.column);
        columns.any(|column| self.building.is_gravity_column(self.supports[level].columns[column].lift))
    }

    /// Whether beams within 45 degrees of a direction join the level's frame columns.
    pub fn has_frame_beams(&self, level: usize, direction: Axis) -> bool {
        let is_in_frame = |span: &FloorSpan| span.beam.is_some() && !self.ends_on_gravity_column(level, span);
        self.spans
            .iter()
            .any(|(own, span)| *own == level && is_in_frame(span) && direction.is_near(span.line().direction()))
    }

    /// The piers under the ends of each wall that has no wall under most of its length.
    fn under_discontinued_walls(&self) -> impl Iterator<Item = usize> {
        let touch = TOUCH.of(self.units());
        let stops = move |upper: &Pier, level: usize| {
            let below = self.piers.iter().filter(|pier| pier.level == level);
            below.filter_map(|pier| stretch_along(upper.line, pier.line, touch)).map(Stretch::share).sum::<f64>() < 0.5
        };
        self.piers
            .iter()
            .filter_map(move |pier| pier.under.filter(|under| stops(pier, self.piers[under[0]].level)))
            .flatten()
    }

    /// The next level up that holds a lift which passes this one, as beside a mezzanine.
    pub fn level_past(&self, level: usize) -> Option<usize> {
        let passes = |lift: &&Lift| {
            let rise = self.levels[lift.level].elevation - self.levels[level].elevation;
            lift.level > level && lift.height.is_some_and(|height| height > rise + self.levels[level].height / 2.0)
        };
        self.building.lifts().filter(passes).map(|lift| lift.level).min()
    }

    /// The lifts that carry a frame column or a wall which stops short of the foundation, and all that are under those.
    pub(super) fn under_discontinued(&self) -> Vec<PlanColumn> {
        let stacks = &self.building.stacks;
        let stops = |&stack: &usize| !self.building.is_gravity_column(&stacks[stack].lifts[0]);
        let mut waiting: Vec<Transfer> =
            (0..stacks.len()).filter(stops).flat_map(|stack| &self.carriers[stack]).copied().collect();
        for pier in self.under_discontinued_walls() {
            let touching =
                self.supports[self.piers[pier].level].columns.iter().filter(|column| column.pier == Some(pier));
            waiting.extend(touching.map(|column| Transfer {
                stack: column.id.stack,
                lift: column.id.lift,
                share: 1.0,
            }));
        }
        let mut found = Vec::new();
        while let Some(Transfer { stack, lift, share }) = waiting.pop() {
            if share.abs() >= LEAST_CARRIED && !found.contains(&PlanColumn { stack, lift }) {
                found.extend((0..=lift).map(|lift| PlanColumn { stack, lift }));
                waiting.extend(stacks[stack].bears_on.iter().chain(&self.carriers[stack]));
            }
        }
        found
    }

    /// The lifts that carry a real share of some column that stops.
    pub(super) fn carried(&self) -> impl Iterator<Item = &Transfer> {
        self.carriers.iter().flatten().filter(|to| to.share.abs() >= LEAST_CARRIED)
    }

    /// The levels on whose floors a frame column or a wall stops.
    pub fn discontinued_at(&self) -> impl Iterator<Item = usize> {
        let building = self.building;
        let stops = |&stack: &usize| {
            !self.carriers[stack].is_empty() && !building.is_gravity_column(&building.stacks[stack].lifts[0])
        };
        let floor =
            |stack: usize| building.girder_level(stack).or(building.stacks[stack].lifts[0].level.checked_sub(1));
        let columns = (0..building.stacks.len()).filter(stops).filter_map(floor);
        columns.chain(self.under_discontinued_walls().map(|pier| self.piers[pier].level))
    }
}
