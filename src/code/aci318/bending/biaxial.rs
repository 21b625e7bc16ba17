//! Bending about both axes: the contour at one axial load, and Bresler's estimates beside the exact answers.

use std::f64::consts::FRAC_PI_2;

use super::curve::{Tracer, uncapped};
use super::strength::Strength;
use crate::mechanics::Load;
use crate::model::{Axis, Edition, PerAxis};
use crate::results::{Bresler, Contour, Plotted, Reciprocal};
use crate::units::Force;

const CONTOUR_STEPS: u32 = 24;

impl Contour {
    /// None where the axial load alone is more than the section can carry.
    pub fn at(strength: Strength, edition: Edition, load: Load) -> Option<Self> {
        if load.axial > strength.max_compression {
            return None;
        }
        let reach = |moments| {
            let tracer = Tracer::new(strength, edition, moments);
            Some(tracer.load(load.axial, tracer.moment_with_ratio(load.axial, 1.0)?).moments)
        };
        // Spread by the section's proportions, so that a long rectangle's contour is as smooth as a square's.
        let section = strength.model.section;
        let points = (0..=CONTOUR_STEPS).map(|step| {
            let share = |steps: u32| (FRAC_PI_2 * f64::from(steps) / f64::from(CONTOUR_STEPS)).sin();
            reach(PerAxis::new(share(CONTOUR_STEPS - step) * section.h, share(step) * section.b))
        });
        let toward_load = (load.moments != PerAxis::default()).then(|| reach(load.moments)).flatten();
        Some(Self { points: points.collect::<Option<_>>()?, toward_load: toward_load.map(|it| it.x.hypot(it.y)) })
    }
}

impl Bresler {
    pub fn of(strength: Strength, edition: Edition, least_valid: Force, plotted: Plotted) -> Self {
        let (load, squash) = (plotted.load, strength.squash);
        let nominal = |moments| {
            let rating = uncapped(strength).rate(Load { moments, ..load });
            Some((rating.state?.axial.min(squash), rating.phi))
        };
        let reciprocal = || {
            let alone = |axis: Axis| nominal(PerAxis::from_fn(|it| if it == axis { load.moments[it] } else { 0.0 }));
            let (uniaxial, (exact, phi)) = (PerAxis::new(alone(Axis::X)?.0, alone(Axis::Y)?.0), nominal(load.moments)?);
            let estimate = 1.0 / (1.0 / uniaxial.x + 1.0 / uniaxial.y - 1.0 / squash);
            Some(Reciprocal { uniaxial, squash, estimate, exact, phi, least_valid })
        };
        let reciprocal = (load.axial > 0.0).then(reciprocal).flatten();
        Self { load: plotted, reciprocal, contour: Contour::at(strength, edition, load) }
    }
}
