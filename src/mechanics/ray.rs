//! Where the ray from the origin through a load meets the nominal interaction surface.

use std::f64::consts::FRAC_PI_2;

use super::outline::UnitOutline;
use super::section::{POLES, Response, Resultant, depth_at};
use super::{NeutralAxis, State, StrainSection, find_root};
use crate::model::PerAxis;
use crate::units::{Force, Moment};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Load {
    pub axial: Force,
    /// By axis of bending.
    pub moments: PerAxis<Moment>,
}

/// The angle, in radians on the unit section, by which the solution may miss the ray.
const TOLERANCE: f64 = 1e-6;
const ANGLE_TOLERANCE: f64 = 1e-10;
const DEPTH_TOLERANCE: f64 = 1e-11;
/// The same for bracketing, which also serves the corners of the surface.
const BRACKET_TOLERANCE: f64 = 1e-4;
const NEWTON_STEPS: usize = 14;

/// A ray, and the two ways in which a point can be off it.
pub(super) struct Ray {
    /// The point about which moments are taken.
    origin: [f64; 2],
    /// The moment's unit direction.
    pub heading: [f64; 2],
    /// The ray's unit direction, in the plane of the axial load and that moment.
    axial: f64,
    moment: f64,
}

impl Ray {
    pub fn through([axial, x, y]: Resultant, origin: [f64; 2]) -> Self {
        let (x, y) = (x - axial * origin[0], y - axial * origin[1]);
        let moment = (x * x + y * y).sqrt();
        let length = (moment * moment + axial * axial).sqrt();
        let heading = if moment > 0.0 { [x / moment, y / moment] } else { [0.0, 1.0] };
        Self { origin, heading, axial: axial / length, moment: moment / length }
    }

    /// The moment along the heading, and across it.
    #[inline]
    fn moments(&self, [axial, x, y]: Resultant) -> (f64, f64) {
        let (x, y) = (x - axial * self.origin[0], y - axial * self.origin[1]);
        (self.heading[0] * x + self.heading[1] * y, self.heading[0] * y - self.heading[1] * x)
    }

    /// How far along the ray, how far toward tension, and how far to the side.
    #[inline]
    pub fn resolve(&self, forces: Resultant) -> (f64, f64, f64) {
        let (along, across) = self.moments(forces);
        (self.axial * forces[0] + self.moment * along, self.axial * along - self.moment * forces[0], across)
    }

    /// The turn and the deepening of the neutral axis that would bring these forces onto it, were their slopes constant.
    #[inline]
    pub fn step_from(&self, response: &Response) -> Option<(f64, f64)> {
        let (_, low, aside) = self.resolve(response.forces);
        let (_, low_by_depth, aside_by_depth) = self.resolve(response.by_depth);
        let (_, low_by_angle, aside_by_angle) = self.resolve(response.by_angle);
        let inverse = 1.0 / (low_by_depth * aside_by_angle - low_by_angle * aside_by_depth);
        let deepen = (low_by_angle * aside - aside_by_angle * low) * inverse;
        let turn = (aside_by_depth * low - low_by_depth * aside) * inverse;
        (deepen + turn).is_finite().then_some((turn, deepen))
    }

    fn is_met(&self, forces: Resultant, tolerance: f64) -> bool {
        let (reach, low, aside) = self.resolve(forces);
        low.abs() + aside.abs() < tolerance * reach
    }
}

impl StrainSection<'_> {
    /// The state whose forces are a multiple of `load`, and `load` over those forces.
    /// None for a load of zero, or if no solution is found.
    pub fn along_ray(&self, load: Load) -> Option<(State, f64)> {
        let ray = Ray::through(self.resultant(load), [0.0; 2]);
        self.rate(load, self.by_newton(&ray).or_else(|| self.by_bracketing(load))?)
    }

    pub(super) fn rate(&self, load: Load, state: State) -> Option<(State, f64)> {
        let (target, found) =
            (self.resultant(load), self.resultant(Load { axial: state.axial, moments: state.moments }));
        let along_target = |forces: Resultant| forces[0] * target[0] + forces[1] * target[1] + forces[2] * target[2];
        let ratio = along_target(target) / along_target(found);
        (ratio.is_finite() && ratio > 0.0).then_some((state, ratio))
    }

    pub(super) fn resultant(&self, load: Load) -> Resultant {
        [load.axial, load.moments.y / self.section.b, load.moments.x / self.section.h]
    }

    /// Usually four or five steps; it gives up near the poles, where the surface has edges.
    fn by_newton(&self, ray: &Ray) -> Option<State> {
        let mut axis = self.first_axis(ray)?;
        for _ in 0..NEWTON_STEPS {
            let response = self.respond::<true>(axis);
            if ray.is_met(response.forces, TOLERANCE) {
                return Some(self.describe(axis, &response));
            }
            axis = self.stepped(axis, ray.step_from(&response)?, ray);
        }
        None
    }

    /// None for a ray toward a pole.
    #[inline]
    pub(super) fn first_axis(&self, ray: &Ray) -> Option<NeutralAxis> {
        let height = 2.0 * UnitOutline::within(&self.section, &mut None).extreme_fibre(ray.heading).0;
        (ray.moment >= TOLERANCE).then(|| NeutralAxis { direction: ray.heading, depth: height * first_guess(ray) })
    }

    #[inline]
    pub(super) fn stepped(&self, axis: NeutralAxis, (turn, deepen): (f64, f64), ray: &Ray) -> NeutralAxis {
        let (turn, deepen) = shortened(turn, deepen, axis.depth);
        NeutralAxis { direction: self.turned(axis.direction, turn, ray.heading), depth: axis.depth + deepen }
    }

    /// With a symmetric cage the solution lies in the load's own quadrant, whose edges are kinks of the outline.
    /// A turn that would cross one stops short of it.
    #[inline]
    fn turned(&self, [ux, uy]: [f64; 2], turn: f64, heading: [f64; 2]) -> [f64; 2] {
        let (mut x, mut y) = (ux - turn * uy, uy + turn * ux);
        if self.bars.symmetric {
            x = if x * heading[0] < 0.0 { 0.2 * ux } else { x };
            y = if y * heading[1] < 0.0 { 0.2 * uy } else { y };
        }
        let shrink = 1.0 / (x * x + y * y).sqrt();
        [x * shrink, y * shrink]
    }

    /// For each angle, the depth that gives the ray's slope; then the angle that gives its heading.
    pub(super) fn by_bracketing(&self, load: Load) -> Option<State> {
        let target = self.resultant(load);
        // An uneven cage's pole lies off the axis, so moments are taken about the nearer pole.
        let pole_depth = depth_at(if target[0] > 0.0 { POLES.1 } else { POLES.0 });
        let pole_axis = NeutralAxis { direction: [0.0, 1.0], depth: pole_depth };
        let pole = self.respond::<false>(pole_axis);
        let ray = Ray::through(target, [pole.forces[1] / pole.forces[0], pole.forces[2] / pole.forces[0]]);
        if ray.moment < TOLERANCE {
            return Some(self.describe(pole_axis, &pole));
        }
        let level_with_ray = |angle: f64| {
            let ((sin, cos), [hx, hy]) = (angle.sin_cos(), ray.heading);
            let direction = [hx * cos - hy * sin, hy * cos + hx * sin];
            let axis = |fraction| NeutralAxis { direction, depth: depth_at(fraction) };
            let low = |fraction| {
                let forces = self.respond::<false>(axis(fraction)).forces;
                let along = ray.moments(forces).0;
                // On the far side of zero axial load there is no root, whatever the moment's sign.
                let along = if forces[0] * ray.axial < 0.0 { along.abs() } else { along };
                ray.axial * along - ray.moment * forces[0]
            };
            let axis = axis(find_root(low, (POLES.0, low(POLES.0)), (POLES.1, low(POLES.1)), DEPTH_TOLERANCE)?);
            Some((axis, self.respond::<false>(axis)))
        };
        let aside = |angle| level_with_ray(angle).map_or(f64::NAN, |(_, response)| ray.moments(response.forces).1);
        let angle = find_root(aside, (-FRAC_PI_2, aside(-FRAC_PI_2)), (FRAC_PI_2, aside(FRAC_PI_2)), ANGLE_TOLERANCE)?;
        let (axis, response) = level_with_ray(angle)?;
        ray.is_met(response.forces, BRACKET_TOLERANCE).then(|| self.describe(axis, &response))
    }
}

/// A step that turns by at most 0.3 radians and changes the depth by at most half. Shortened as a whole, it keeps its
/// direction, which near the tension pole is what matters.
#[inline]
fn shortened(turn: f64, deepen: f64, depth: f64) -> (f64, f64) {
    let (turn_over_limit, twice_deepen) = (turn.abs() * (1.0 / 0.3), 2.0 * deepen.abs());
    if turn_over_limit <= 1.0 && twice_deepen <= depth {
        return (turn, deepen);
    }
    let share = 1.0 / turn_over_limit.max(twice_deepen / depth);
    (share * turn, share * deepen)
}

/// The neutral axis's depth over the section's, fitted to ordinary columns.
fn first_guess(ray: &Ray) -> f64 {
    const PURE_BENDING: f64 = 0.22;
    let (p, m) = (ray.axial, ray.moment);
    if p > 0.0 {
        PURE_BENDING + 1.05 * p * p / (p * p + 4.0 * p * m + 3.0 * m * m)
    } else {
        PURE_BENDING * m / (m - 0.35 * p)
    }
}
