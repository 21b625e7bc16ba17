//! What a whole design comes to.

use super::Results;
use crate::model::{Goal, Key};
use crate::units::{Area, Mass};

/// Over every column that each lift stands for, in working units. Lifts with no length are left out, as are
/// existing ones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    /// What the design made least.
    pub goal: Goal,
    pub types: usize,
    pub failures: usize,
    pub steel: Mass,
    pub concrete: f64,
    pub formwork: Area,
    pub cost: f64,
    /// In kg of CO2e.
    pub carbon: f64,
    /// How many new lifts have no quantities.
    pub left_out: usize,
}

impl Results {
    pub(crate) fn totals(&self) -> Totals {
        let mut totals = Totals { goal: self.building.settings.goal(), types: self.types.len(), ..Totals::default() };
        for view in self.views() {
            let (result, count) = (view.result, f64::from(view.lift.count));
            totals.failures += usize::from(!result.passes());
            let Some(quantities) = &result.quantities else {
                totals.left_out += usize::from(!view.lift.is_existing);
                continue;
            };
            totals.steel += count * quantities.steel();
            totals.concrete += count * quantities.concrete;
            totals.formwork += count * quantities.formwork;
            totals.cost += count * result.values.get(Key::Cost).unwrap_or(0.0);
            totals.carbon += count * result.values.get(Key::Carbon).unwrap_or(0.0);
        }
        totals
    }
}
