//! What the analysis must be told by a design code.

use crate::model::{Axis, Concrete, KMethod, Lift, Section};
use crate::units::{Force, Stress, UnitSystem};

/// How stiff a code takes members to be.
pub trait StiffnessRules {
    /// The shares of Ig that are left after cracking.
    const COLUMN_CRACKING: f64;
    const BEAM_CRACKING: f64;

    fn concrete_modulus(units: UnitSystem, concrete: Concrete) -> Stress;

    /// k from the stiffness ratios at the two ends, which are infinite at a pin.
    fn braced_k(method: KMethod, top: f64, bottom: f64) -> f64;

    fn sway_k(method: KMethod, top: f64, bottom: f64) -> f64;

    /// Whether a lift's second-order moments about `axis` depend on the other columns of its story.
    fn uses_story(lift: &Lift, axis: Axis) -> bool;

    /// One column's share of its story's buckling load; none unless it is a sway column.
    fn sway_critical_load(member: Member, axis: Axis, k_sway: Option<f64>, steel_inertia: f64) -> Option<Force>;

    fn uses_story_either_way(lift: &Lift) -> bool {
        Axis::BOTH.into_iter().any(|axis| Self::uses_story(lift, axis))
    }
}

/// A lift at one size.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub units: UnitSystem,
    pub lift: &'a Lift,
    pub section: &'a Section,
}
