//! How a lift is held against buckling, and how its slenderness is to be worked out.

use crate::units::{Force, Length};

/// The stiffness ratio of an end that is said to be fixed, since none is wholly so.
const FIXED_PSI: f64 = 1.0;

/// Eurocode 2's least flexibility, 0.1, is a stiffness ratio of 0.4.
pub fn fixed_psi(is_eurocode: bool) -> f64 {
    if is_eurocode { 0.4 } else { FIXED_PSI }
}

/// How a lift is held against buckling about one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Restraint {
    /// As given, else the imported clear length, else clear of the slab and of the beams in this plane.
    pub lu: Option<Length>,
    pub lu_source: LengthSource,
    pub k: Option<f64>,
    pub k_sway: Option<f64>,
    /// `fixed` is 1 and `pinned` is infinite.
    pub psi_top: Option<f64>,
    pub psi_bottom: Option<f64>,
    /// When given, `Floor::beam_b` and `beam_h` are positive.
    pub beam_span: Option<Length>,
    pub beams: u32,
    /// Without `beam_span`: the plan's beam to each side, in this plane.
    pub plan_beams: [Option<RestrainingBeam>; 2],
    /// The lift's own height under the deepest of a plan's beams, where that may be less than `lu`.
    pub under_beams: Option<Length>,
    pub k_method: KMethod,
    pub ei: EiMethod,
    pub beta_dns: Option<f64>,
    pub beta_ds: f64,
    pub cm: Option<f64>,
    /// As a fraction of the depth.
    pub min_eccentricity: f64,
    /// As typed; `sways` has the last word.
    pub sway: Option<bool>,
    pub q: Option<f64>,
    pub sum_pu: Option<Force>,
    pub sum_pc: Option<Force>,
    pub second_order: bool,
    /// The final creep coefficient, and its effective ratio, where they are typed.
    pub creep: Option<f64>,
    pub effective_creep: Option<f64>,
    /// Under Eurocode 2, a story is braced up to a Q of 0.1, and past that Q alone magnifies its sway.
    pub is_eurocode: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LengthSource {
    /// From the lift's height and its floor.
    #[default]
    Derived,
    Typed,
    Imported,
}

/// A beam that holds a joint from turning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RestrainingBeam {
    pub b: Length,
    pub h: Length,
    pub span: Length,
    /// How much of it counts. One that is askew, or free to turn at its far end, counts for less than 1.
    pub share: f64,
}

impl RestrainingBeam {
    /// Ig / span, as a plain rectangle.
    pub fn stiffness(&self) -> f64 {
        self.share * self.b * self.h.powi(3) / (12.0 * self.span)
    }
}

impl Restraint {
    pub fn is_length_given(&self) -> bool {
        self.lu_source != LengthSource::Derived
    }

    /// Whether beams at its top give psi.
    pub fn has_beams(&self) -> bool {
        self.beam_span.is_some() || self.plan_beams != [None; 2]
    }

    /// Between its end moments, for shear. A short length is the safe side there, as a long one is for buckling.
    pub fn clear_length(&self) -> Option<Length> {
        self.lu.map(|lu| self.under_beams.map_or(lu, |clear| clear.min(lu)))
    }

    /// A given Q settles it.
    pub fn sways(&self) -> bool {
        self.q.map_or(self.sway == Some(true), |q| q > self.braced_q())
    }

    /// The greatest Q of a story that does not sway.
    pub fn braced_q(&self) -> f64 {
        if self.is_eurocode { 0.1 } else { 0.05 }
    }

    /// `psi_bot` is `fixed`, or as stiff.
    pub fn has_fixed_foot(&self) -> bool {
        self.psi_bottom.is_some_and(|psi| psi <= FIXED_PSI)
    }

    /// Whether the engineer said anything of sway.
    pub fn is_sway_stated(&self) -> bool {
        self.sway.is_some() || self.q.is_some() || self.second_order
    }

    /// Whether its sway k can be found, or is not needed for want of a length.
    pub fn has_sway_k(&self) -> bool {
        self.lu.is_none()
            || self.is_eurocode && self.q.is_some()
            || self.k_sway.or(self.psi_top).is_some()
            || self.has_beams()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum KMethod {
    #[default]
    Chart,
    Formula,
}

/// What Cm is where the minimum moment governs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MinMomentCm {
    #[default]
    One,
    /// From the ratio of the end moments.
    Ends,
}

/// The two expressions of 6.6.4.4.4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EiMethod {
    #[default]
    A,
    B,
}
