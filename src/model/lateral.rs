//! What is typed of a building's wind and earthquake.

use std::sync::Arc;

use super::{LoadKind, PerAxis, Point};
use crate::units::{Length, Moment};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LateralLoads {
    pub seismic: Option<Seismic>,
    pub wind: Option<Wind>,
    /// Of the Lateral table.
    pub cases: Vec<StoryCase>,
    /// How many levels, from the lowest, are at or under grade. None where `grade_level` is blank.
    pub buried_levels: Option<usize>,
    /// Over the story's height.
    pub wind_drift_limit: Option<f64>,
}

impl LateralLoads {
    /// Whether the building is analysed for any.
    pub fn is_any(&self) -> bool {
        self.seismic.is_some() || self.wind.is_some() || !self.cases.is_empty()
    }

    /// Whether only some of the members are counted on for the earthquake, and the rest go along with their drift.
    pub fn has_gravity_columns(&self) -> bool {
        self.seismic.as_ref().is_some_and(|seismic| seismic.category >= SeismicCategory::D)
    }
}

/// The reader has made sure of whatever the category and the method need.
#[derive(Clone, Debug, PartialEq)]
pub struct Seismic {
    pub category: SeismicCategory,
    pub sd1: Option<f64>,
    pub s1: Option<f64>,
    /// TL, in seconds.
    pub long_period: f64,
    pub importance: f64,
    /// R, by direction.
    pub response_factor: PerAxis<Option<f64>>,
    /// Cd, by direction.
    pub deflection_factor: PerAxis<Option<f64>>,
    /// Cs, by direction, where it is typed.
    pub coefficient: PerAxis<Option<f64>>,
    pub redundancy: Option<f64>,
    pub is_dual: bool,
    pub method: Option<SeismicMethod>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SeismicCategory {
    A,
    B,
    C,
    D,
    E,
    F,
}

impl SeismicCategory {
    pub fn name(self) -> &'static str {
        ["A", "B", "C", "D", "E", "F"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeismicMethod {
    EquivalentForce,
    Spectrum,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Wind {
    /// In mph, or m/s.
    pub speed: f64,
    pub exposure: Exposure,
    /// Kzt.
    pub topography: f64,
    pub site_elevation: Length,
    pub parapet: Length,
    pub damping: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exposure {
    B,
    C,
    D,
}

impl Exposure {
    pub fn name(self) -> &'static str {
        ["B", "C", "D"][self as usize]
    }
}

/// A case of the engineer's own story forces.
#[derive(Clone, Debug, PartialEq)]
pub struct StoryCase {
    pub name: Arc<str>,
    pub kind: LoadKind,
    /// By level.
    pub forces: Vec<StoryForce>,
}

/// On one level, at its centre of mass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StoryForce {
    pub force: Point,
    /// Anticlockwise.
    pub torque: Moment,
}

impl StoryForce {
    /// Adds a force that acts at `arm` from the centre.
    pub fn add(&mut self, force: Point, arm: Point) {
        self.force = self.force + force;
        self.torque += arm.cross(force);
    }
}

/// How the masonry walls beside a column meet it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Infill {
    #[default]
    Touching,
    /// A gap lets the frame sway past them.
    Isolated,
}
