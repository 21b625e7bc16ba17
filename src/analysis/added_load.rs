//! A lift's factored loads with more dead load, or less.

use super::loads::Demand;
use super::story::StoryLoad;
use crate::model::{LoadKind, Makeup};
use crate::units::Force;

/// The factor on dead load where it acts alone, and where it acts with other loads.
const DEAD_ALONE: f64 = 1.4;
const DEAD_WITH_OTHERS: f64 = 1.2;

impl Demand {
    /// The factor on dead load that is added, or taken off. A load of unknown parts has the one that is safe.
    pub fn dead_factor(&self, is_added: bool) -> f64 {
        match (&self.factors, self.makeup) {
            (Some(factors), _) => factors.by_kind[LoadKind::Dead],
            (None, Makeup::DeadAlone) => DEAD_ALONE,
            (None, Makeup::Unknown) if is_added => DEAD_ALONE,
            (None, _) => DEAD_WITH_OTHERS,
        }
    }

    /// With this much more service dead load, on the column's centre.
    pub fn with_dead_load(&self, added: Force) -> Self {
        let (factored, mut demand) = (self.dead_factor(added > 0.0) * added, self.clone());
        demand.axial += factored;
        demand.sustained = self.sustained.map(|sustained| sustained + factored);
        demand.stations.iter_mut().for_each(|station| station.axial += factored);
        demand
    }
}

impl StoryLoad {
    /// With this much more factored dead load.
    pub fn with_dead_load(self, factored: Force) -> Self {
        let total = self.total + factored;
        let share =
            |share: f64| if total > 0.0 { ((share * self.total + factored) / total).clamp(0.0, 1.0) } else { 0.0 };
        Self { total, sustained_share: self.sustained_share.map(share) }
    }
}
