//! The forces on a section at its ultimate strain, for a given neutral axis.

use std::array::from_fn;

use super::outline::{UnitOutline, larger, smaller};
use super::parabola::{Parabola, Strains};
use super::wide::widely;
use super::{ConcreteLaw, StressBlock, StressLaw, find_root};
use crate::model::{Axis, PerAxis, Section};
use crate::units::{Area, Force, Length, Moment};

/// Bars are held side by side so that the loop over them vectorises.
const LANES: usize = 4;
const FRACTION_TOLERANCE: f64 = 1e-8;
/// The depths at which a section has a neutral axis to speak of.
const OFF_THE_POLES: std::ops::Range<f64> = 1e-8..1e8;

#[derive(Clone, Copy, Debug, Default)]
struct Lanes {
    x: [f64; LANES],
    y: [f64; LANES],
    area: [f64; LANES],
    per_diameter: [f64; LANES],
}

/// A section's bars, ready for the solver. It is refilled in place, so a search allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Reinforcement {
    lanes: Vec<Lanes>,
    count: usize,
    /// About both axes.
    pub symmetric: bool,
}

/// One bar, or bundle, on the unit section.
pub(super) struct UnitBar {
    pub x: f64,
    pub y: f64,
    pub area: Area,
    pub per_diameter: f64,
}

impl Reinforcement {
    pub(super) fn iter(&self) -> impl Iterator<Item = UnitBar> {
        (0..self.count).map(|index| {
            let (Lanes { x, y, area, per_diameter }, lane) = (&self.lanes[index / LANES], index % LANES);
            UnitBar { x: x[lane], y: y[lane], area: area[lane], per_diameter: per_diameter[lane] }
        })
    }

    pub fn clear(&mut self, symmetric: bool) {
        self.lanes.clear();
        self.count = 0;
        self.symmetric = symmetric;
    }

    #[inline]
    pub fn push(&mut self, section: &Section, (x, y): (Length, Length), area: Area, diameter: Length) {
        let lane = self.count % LANES;
        if lane == 0 {
            self.lanes.push(Lanes::default());
        }
        let lanes = &mut self.lanes[self.count / LANES];
        (lanes.x[lane], lanes.y[lane]) = (x / section.b, y / section.h);
        (lanes.area[lane], lanes.per_diameter[lane]) = (area, 1.0 / diameter);
        self.count += 1;
    }
}

/// On the unit section: `direction` is a unit vector toward the compressed side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NeutralAxis {
    pub(super) direction: [f64; 2],
    pub(super) depth: f64,
}

/// P, My / b and Mx / h. A positive moment compresses the side of positive x, or y.
pub(super) type Resultant = [f64; 3];

/// A point of the nominal interaction surface.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub neutral_axis: NeutralAxis,
    pub axial: Force,
    /// By axis of bending.
    pub moments: PerAxis<Moment>,
    /// Of the bar farthest from the compressed side; tension is positive.
    pub tension_strain: f64,
}

impl State {
    /// Whether the section is strained evenly, so that it has no neutral axis to speak of.
    pub fn is_at_pole(&self) -> bool {
        !OFF_THE_POLES.contains(&self.neutral_axis.depth)
    }
}

/// What the bars of each lane come to.
struct BarSums {
    /// A resultant, and its derivatives by the neutral axis's depth and by its angle.
    sums: [[[f64; LANES]; 3]; 3],
    deepest: [f64; LANES],
}

pub(super) struct Response {
    pub forces: Resultant,
    pub by_depth: Resultant,
    pub by_angle: Resultant,
    /// From the most compressed fibre to the farthest bar.
    pub bar_depth: f64,
    /// Of that fibre.
    pub top_strain: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct StrainSection<'a> {
    pub section: Section,
    pub bars: &'a Reinforcement,
    pub law: StressLaw,
    /// Multiplies every bar's area, to ask what more or less steel in the same places would do.
    pub steel_scale: f64,
}

/// Depths that stand for pure tension and pure compression, as fractions for `depth_at`.
pub(super) const POLES: (f64, f64) = (1e-10, 1.0 - 1e-10);

/// Maps 0..1 onto every depth, so that a search can bracket them all.
pub(super) fn depth_at(fraction: f64) -> f64 {
    fraction / (1.0 - fraction)
}

pub(super) fn compressed_side(axis: Axis, sign: f64) -> [f64; 2] {
    if axis == Axis::X { [0.0, sign] } else { [sign, 0.0] }
}

impl StrainSection<'_> {
    /// The concrete that a bar displaces is taken off in proportion as the block's edge crosses
    /// the bar's diameter, which keeps the surface free of gaps that a ray could pass through.
    ///
    /// With the lanes added up here, the loop is vectorised badly.
    #[inline(always)]
    fn sum_bars<const SLOPES: bool>(
        &self,
        block: &StressBlock,
        axis: NeutralAxis,
        (top, top_t): (f64, f64),
    ) -> BarSums {
        let (NeutralAxis { direction: [ux, uy], depth }, law) = (axis, &self.law);
        let block_depth = block.ratio * depth;
        let top_stress = law.steel_modulus * block.ultimate_strain;
        let gradient = top_stress / depth;
        let gradient_by_depth = gradient / depth;
        let true_length = self.true_length(axis);
        let limit = law.yield_stress;

        let mut sums = [[[0.0; LANES]; 3]; 3];
        let mut deepest = [0.0; LANES];
        for bars in &self.bars.lanes {
            for lane in 0..LANES {
                let (x, y, area) = (bars.x[lane], bars.y[lane], bars.area[lane]);
                let distance = top - (ux * x + uy * y);
                deepest[lane] = larger(deepest[lane], distance);
                let elastic = top_stress - gradient * distance;
                let stress = smaller(larger(elastic, -limit), limit);
                let ramp = bars.per_diameter[lane] * true_length;
                let cut = 0.5 + (block_depth - distance) * ramp;
                let displaced = smaller(larger(cut, 0.0), 1.0);
                let mut add = |row: usize, force: f64| {
                    sums[row][0][lane] += force;
                    sums[row][1][lane] += force * x;
                    sums[row][2][lane] += force * y;
                };
                add(0, area * (stress - block.stress * displaced));
                if SLOPES {
                    let stiff = if stress == elastic { area } else { 0.0 };
                    let relief = if displaced == cut { area * block.stress * ramp } else { 0.0 };
                    add(1, stiff * gradient_by_depth * distance - relief * block.ratio);
                    add(2, (stiff * gradient - relief) * (ux * y - uy * x - top_t));
                }
            }
        }
        BarSums { sums, deepest }
    }

    /// The same under the parabola, whose stress has no step for a bar to cross.
    #[inline(always)]
    fn sum_bars_on<const SLOPES: bool>(
        &self,
        law: &Parabola,
        strains: &Strains,
        [ux, uy]: [f64; 2],
        top: f64,
    ) -> BarSums {
        let (at_peak, limit) = (self.law.steel_modulus * law.peak_strain, self.law.yield_stress);
        let (mut sums, mut deepest) = ([[[0.0; LANES]; 3]; 3], [0.0; LANES]);
        for bars in &self.bars.lanes {
            let mut lacks = [0.0; LANES];
            for lane in 0..LANES {
                let s = ux * bars.x[lane] + uy * bars.y[lane];
                (deepest[lane], lacks[lane]) = (larger(deepest[lane], top - s), strains.lack(s));
            }
            let (displaced, relief) = law.stress_at(lacks);
            for lane in 0..LANES {
                let (x, y, area, lack) = (bars.x[lane], bars.y[lane], bars.area[lane], lacks[lane]);
                let (elastic, displaced, relief) = (at_peak * (1.0 - lack), displaced[lane], relief[lane]);
                let stress = smaller(larger(elastic, -limit), limit);
                let mut add = |row: usize, force: f64| {
                    sums[row][0][lane] += force;
                    sums[row][1][lane] += force * x;
                    sums[row][2][lane] += force * y;
                };
                add(0, area * (stress - displaced));
                if SLOPES {
                    let stiffness = area * (if stress == elastic { at_peak } else { 0.0 } - relief);
                    let [by_depth, by_angle] = strains.growth(lack, ux * y - uy * x);
                    add(1, stiffness * by_depth);
                    add(2, stiffness * by_angle);
                }
            }
        }
        BarSums { sums, deepest }
    }

    /// With `SLOPES`, also the derivatives that Newton's method needs.
    #[inline]
    pub(super) fn respond<const SLOPES: bool>(&self, axis: NeutralAxis) -> Response {
        let NeutralAxis { direction: [ux, uy], depth } = axis;
        let room = &mut None;
        let (law, outline) = (&self.law.concrete, UnitOutline::within(&self.section, room));
        let top = outline.extreme_fibre(axis.direction);
        let (concrete, BarSums { sums, deepest }, top_strain) = match law {
            ConcreteLaw::Block(block) => (
                block.resultant(outline, axis.direction, top, depth),
                widely(
                    #[inline(always)]
                    || self.sum_bars::<SLOPES>(block, axis, top),
                ),
                block.ultimate_strain,
            ),
            ConcreteLaw::Parabola(parabola) => {
                let strains = parabola.strains(outline, axis.direction, top, depth);
                (
                    parabola.resultant(outline, axis.direction, &strains),
                    widely(
                        #[inline(always)]
                        || self.sum_bars_on::<SLOPES>(parabola, &strains, axis.direction, top.0),
                    ),
                    parabola.peak_strain * (1.0 - strains.lack(top.0)),
                )
            }
        };
        let unit_force = law.peak_stress() * self.section.b * self.section.h;
        let total = |row: usize| {
            let [area, s, t] = concrete[row];
            let concrete = [area, ux * s - uy * t, uy * s + ux * t];
            from_fn(|part| unit_force * concrete[part] + self.steel_scale * sums[row][part].iter().sum::<f64>())
        };
        let slope = |row: usize| if SLOPES { total(row) } else { [0.0; 3] };
        let bar_depth = deepest.into_iter().fold(0.0, larger);
        Response { forces: total(0), by_depth: slope(1), by_angle: slope(2), bar_depth, top_strain }
    }

    /// The true distance square to the neutral axis that a unit of depth stands for.
    #[inline]
    fn true_length(&self, axis: NeutralAxis) -> Length {
        let ([ux, uy], Section { b, h, .. }) = (axis.direction, self.section);
        if b == h { b } else { b * h / ((ux * h).powi(2) + (uy * b).powi(2)).sqrt() }
    }

    pub(super) fn describe(&self, neutral_axis: NeutralAxis, response: &Response) -> State {
        let [axial, along_x, along_y] = response.forces;
        State {
            neutral_axis,
            axial,
            moments: PerAxis::new(along_y * self.section.h, along_x * self.section.b),
            tension_strain: response.top_strain * (response.bar_depth / neutral_axis.depth - 1.0),
        }
    }

    pub fn state(&self, neutral_axis: NeutralAxis) -> State {
        self.describe(neutral_axis, &self.respond::<false>(neutral_axis))
    }

    /// The state at the same angle in which the farthest bar has the given tensile strain.
    pub fn at_tension_strain(&self, state: &State, strain: f64) -> State {
        let ultimate = self.law.concrete.as_block().ultimate_strain;
        let depth = state.neutral_axis.depth * (ultimate + state.tension_strain) / (ultimate + strain);
        self.state(NeutralAxis { depth, ..state.neutral_axis })
    }

    /// Bent about `axis` alone, with `fraction` running from pure tension at 0 to pure compression at 1.
    pub fn uniaxial(&self, axis: Axis, sign: f64, fraction: f64) -> State {
        self.state(NeutralAxis {
            direction: compressed_side(axis, sign),
            depth: depth_at(fraction.clamp(POLES.0, POLES.1)),
        })
    }

    /// The `fraction` for `uniaxial` at which `excess`, which grows with the axial load, is zero.
    pub fn uniaxial_where(&self, axis: Axis, sign: f64, excess: impl Fn(&State) -> f64) -> Option<f64> {
        let at = |fraction| excess(&self.uniaxial(axis, sign, fraction));
        find_root(at, (0.0, at(0.0)), (1.0, at(1.0)), FRACTION_TOLERANCE)
    }

    /// The signs of moment that can give different strengths.
    pub fn signs(&self) -> &'static [f64] {
        if self.bars.symmetric { &[1.0] } else { &[1.0, -1.0] }
    }

    /// On the true section: the unit vector toward the compressed side, and the neutral axis's depth.
    pub fn true_axis(&self, axis: NeutralAxis) -> ([f64; 2], Length) {
        let (length, [ux, uy]) = (self.true_length(axis), axis.direction);
        ([ux * length / self.section.b, uy * length / self.section.h], axis.depth * length)
    }
}
