//! What a section must resist under all its demands, second-order effects included.

use crate::analysis::Demand;
use crate::mechanics::Load;
use crate::model::{PerAxis, Section};
use crate::units::Force;

/// A load to be checked against the interaction surface.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub demand: usize,
    pub along: Along,
    pub load: Load,
}

/// Where in a lift a load acts. Where the two ends are alike, the top stands for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Along {
    Top,
    Bottom,
    Between,
}

#[derive(Clone, Copy, Debug)]
pub struct ShearDemand {
    pub demand: usize,
    /// The least along the lift.
    pub axial: Force,
    /// By direction.
    pub shear: PerAxis<Force>,
    pub has_quake: bool,
}

impl ShearDemand {
    /// Less compression and more shear are never easier, so the other need not be checked.
    fn covers(&self, other: &Self) -> bool {
        self.axial <= other.axial
            && self.shear.x >= other.shear.x
            && self.shear.y >= other.shear.y
            && self.has_quake >= other.has_quake
    }
}

/// The shear along one direction under one demand, with its earthquake raised by the overstrength factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OverstrengthShear {
    pub demand: usize,
    /// Before that factor: the whole shear, and the earthquake's part of it.
    pub factored: Force,
    pub quake: Force,
    pub raised: Force,
}

/// An axial load, and the demand under which it acts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AxialLoad {
    pub demand: usize,
    pub axial: Force,
}

#[derive(Clone, Copy, Debug)]
pub struct AxialRange {
    pub least: AxialLoad,
    pub most: AxialLoad,
}

impl AxialRange {
    /// Over demands, each with its index.
    pub fn of<'a>(demands: impl Iterator<Item = (usize, &'a Demand)>) -> Self {
        let [mut least, mut most] = [f64::INFINITY, f64::NEG_INFINITY].map(|axial| AxialLoad { demand: 0, axial });
        for (index, demand) in demands {
            let (low, high) = demand.axial_range();
            if low < least.axial {
                least = AxialLoad { demand: index, axial: low };
            }
            if high > most.axial {
                most = AxialLoad { demand: index, axial: high };
            }
        }
        Self { least, most }
    }
}

/// The demand under which `value / limit` is largest.
#[derive(Clone, Copy, Debug)]
pub struct Worst {
    pub demand: usize,
    pub value: f64,
    pub limit: f64,
}

impl Worst {
    pub fn keep(worst: &mut Option<Self>, demand: usize, value: f64, limit: f64) {
        // Cross-multiplied, so that a limit of zero is the worst of all.
        if worst.is_none_or(|worst| {
            value * worst.limit > worst.value * limit || limit == worst.limit && value > worst.value
        }) {
            *worst = Some(Self { demand, value, limit });
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Actions {
    /// In the order of their demands, each of which has at least one.
    pub points: Vec<Point>,
    /// The demands under which the lift or its story is unstable. Their points are not magnified.
    pub unstable: Vec<usize>,
    pub shears: Vec<ShearDemand>,
    /// By direction: the largest, where `omega` limits a frame's shear.
    pub overstrength: PerAxis<Option<OverstrengthShear>>,
    /// By direction: the end moments differ, but there is no length to give the shear.
    pub shear_unknown: PerAxis<bool>,
    pub most_axial: AxialLoad,
    pub least_axial: AxialLoad,
    /// By axis of bending, over the demands under which the lift is slender.
    pub stability: PerAxis<Option<Worst>>,
    pub story_stability: PerAxis<Option<Worst>>,
    pub sway_magnifier: PerAxis<Option<Worst>>,
    pub growth: PerAxis<Option<Worst>>,
    /// The part of that growth which a search answers for. No one column's size cures its story's P-delta.
    pub curable_growth: PerAxis<f64>,
    /// Whether the bars change any of this.
    pub depend_on_steel: bool,
    /// In order, where a code lists them: the only demands whose points the bars change.
    pub slender: Vec<usize>,
}

impl Actions {
    /// Starts again from the demands' axial loads, and keeps the memory.
    pub fn reset(&mut self, demands: &[Demand]) {
        let (mut points, mut shears) = (std::mem::take(&mut self.points), std::mem::take(&mut self.shears));
        let mut slender = std::mem::take(&mut self.slender);
        slender.clear();
        points.clear();
        points.reserve(2 * demands.len());
        shears.clear();
        let AxialRange { least, most } = AxialRange::of(demands.iter().enumerate());
        *self = Self { points, shears, slender, most_axial: most, least_axial: least, ..Self::default() };
    }

    pub fn add_slender(&mut self, demand: usize) {
        self.slender.push(demand);
        self.depend_on_steel = true;
    }

    /// Keeps only the shears that may govern.
    pub fn add_shear(&mut self, new: ShearDemand) {
        if !self.shears.iter().any(|old| old.covers(&new)) {
            self.shears.retain(|old| !new.covers(old));
            self.shears.push(new);
        }
    }

    /// A guess at the point that governs, from the elastic stress at a corner.
    pub fn likely_critical_point(&self, section: &Section) -> usize {
        let stress = |Point { load, .. }: &Point| {
            load.axial + 3.0 * (load.moments.x.abs() / section.h + load.moments.y.abs() / section.b)
        };
        self.points.iter().enumerate().max_by(|a, b| stress(a.1).total_cmp(&stress(b.1))).map_or(0, |(index, _)| index)
    }
}
