//! Loads that stand at one place in a plan, and the walls that gather loads and bring them down.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

use super::{PerKind, Point, Segment, Stretch};
use crate::units::{Force, Length};

impl Add for PerKind<f64> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|kind| self.0[kind] + other.0[kind]))
    }
}

impl AddAssign for PerKind<f64> {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for PerKind<f64> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for PerKind<f64> {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|value| factor * value))
    }
}

impl Sum for PerKind<f64> {
    fn sum<Terms: Iterator<Item = Self>>(terms: Terms) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// Service loads along a line, varying evenly from end to end. On a line of no length they are a point load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedLoad {
    pub line: Segment,
    /// What each end would take, if the line were a simple span.
    ends: [PerKind<Force>; 2],
}

impl PlacedLoad {
    pub fn even(line: Segment, total: PerKind<Force>) -> Self {
        Self { line, ends: [total * 0.5; 2] }
    }

    pub fn at(point: Point, total: PerKind<Force>) -> Self {
        Self::even(Segment::new(point, point), total)
    }

    pub fn total(&self) -> PerKind<Force> {
        self.ends[0] + self.ends[1]
    }

    /// Spreads a force along the line as a rigid wall would, so that its resultant stays where it was.
    pub fn gather(&mut self, point: Point, force: PerKind<Force>) {
        let share = self.line.share_nearest(point);
        self.ends[0] += force * (1.0 - share);
        self.ends[1] += force * share;
    }

    /// Gathers all of another load.
    pub fn gather_load(&mut self, other: &Self) {
        self.gather(other.line.from, other.ends[0]);
        self.gather(other.line.to, other.ends[1]);
    }

    /// What lies on a stretch of its line.
    pub fn part(&self, stretch: Stretch) -> Self {
        // The total that it would have, if it were everywhere as heavy as at this place.
        let weight = |share: f64| self.ends[0] * (4.0 - 6.0 * share) + self.ends[1] * (6.0 * share - 2.0);
        let [first, last] = [stretch.start, stretch.end].map(|share| weight(share) * (stretch.share() / 6.0));
        Self { line: stretch.of(self.line), ends: [first * 2.0 + last, first + last * 2.0] }
    }

    /// Forces no more than `spacing` apart, with its total and its resultant.
    pub fn as_forces(&self, spacing: Length) -> impl Iterator<Item = (Point, PerKind<Force>)> {
        let count = (self.line.length() / spacing).ceil().max(1.0);
        let part =
            move |index: u32| self.part(Stretch { start: f64::from(index) / count, end: f64::from(index + 1) / count });
        (0..count as u32).map(part).flat_map(|Self { line, ends }| [(line.from, ends[0]), (line.to, ends[1])])
    }
}

/// One straight wall, through the story under a level.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StoryWall {
    /// 0 unless its `thickness` is typed.
    pub own_weight: Force,
    /// What each stretch of it stands on. Together they are its whole length.
    pub feet: Vec<(Stretch, WallFoot)>,
    /// The stacks that stand on it.
    pub stacks: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WallFoot {
    Foundation,
    /// One of that level's walls.
    Wall {
        level: usize,
        wall: usize,
    },
    /// That level's floor, by `transfer = yes`.
    Floor {
        level: usize,
    },
}

/// What the live load that a wall brings down counts as, from the floors that it came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LiveClass {
    pub is_never_halved: bool,
    pub is_storage: bool,
}

impl LiveClass {
    pub fn or(self, other: Self) -> Self {
        Self {
            is_never_halved: self.is_never_halved || other.is_never_halved,
            is_storage: self.is_storage || other.is_storage,
        }
    }
}
