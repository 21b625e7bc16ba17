//! What a search makes least.

use crate::code::tie_set_mass;
use crate::model::Cage;
use crate::results::{LiftResult, PieceRole, Quantities};

/// The price of each thing that a column is made of, in working units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objective {
    /// For a unit of mass.
    pub bars: f64,
    pub ties: f64,
    /// For a unit of volume.
    pub concrete: f64,
    /// For a unit of area.
    pub formwork: f64,
}

impl Objective {
    pub const STEEL: Self = Self { bars: 1.0, ties: 1.0, concrete: 0.0, formwork: 0.0 };

    /// Of one column through one story. A lift with no length counts for a unit of it.
    pub fn of_lift(&self, LiftResult { section, cage, quantities, .. }: &LiftResult) -> f64 {
        let Some(Quantities { concrete, formwork, pieces }) = quantities else {
            let steel = cage.as_ref().map_or(0.0, |Cage { bars, ties }| {
                self.bars * bars.mass_per_length()
                    + self.ties * tie_set_mass(&section.core(ties.form, bars.cover), ties) / ties.spacing
            });
            return steel + self.concrete * section.area() + self.formwork * section.perimeter();
        };
        let rate = |role| if matches!(role, PieceRole::Vertical | PieceRole::Dowel) { self.bars } else { self.ties };
        let steel: f64 = pieces.iter().map(|piece| rate(piece.role) * piece.mass()).sum();
        steel + self.concrete * concrete + self.formwork * formwork
    }
}
