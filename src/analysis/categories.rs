//! Live load on its way down, by the category of its use.

use super::load_code::LoadCode;
use super::loads::{CategoryLoad, Reducible};
use crate::model::{Code, Floor, UseCategory};
use crate::units::{Area, Force, SLACK};

/// In the order of `UseCategory::ALL`. One that no floor above has is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ByCategory([Option<(Reducible, Force)>; 7]);

impl ByCategory {
    pub fn receive(&mut self, other: &Self, share: f64) {
        for (own, theirs) in self.0.iter_mut().zip(other.0) {
            let Some((reducible, fixed)) = theirs else { continue };
            let own = own.get_or_insert_default();
            own.0.receive(&reducible, share);
            own.1 += share * fixed;
        }
    }

    /// `factor` takes the load on its area to what the plate brings, and `whole` is all that the floor adds.
    pub fn add_floor(&mut self, floor: &Floor, area: Area, factor: f64, whole: Force) {
        let (before, mut rest, mut worst) = (self.0, whole, floor.use_category());
        floor.for_each_zone(area, |zone, area| {
            let (category, live) = (zone.use_category(), factor * zone.live * area);
            let (reducible, fixed) = self.0[category as usize].get_or_insert_default();
            let unreduced = factor * zone.partition * area + if zone.live_reduction { 0.0 } else { live };
            reducible.join(if zone.live_reduction { live } else { 0.0 }, area);
            // However many zones it has, it is one floor.
            reducible.floors =
                reducible.floors.min(1 + before[category as usize].map_or(0, |earlier| earlier.0.floors));
            *fixed += unreduced;
            (rest, worst) = (rest - live - factor * zone.partition * area, worst.max(category));
        });
        // Point and line loads may stand in any of its zones.
        self.0[worst as usize].get_or_insert_default().1 += if rest.abs() > SLACK * whole.abs() { rest } else { 0.0 };
    }

    pub fn reduced(&self, standard: &dyn LoadCode, code: &Code) -> Box<[CategoryLoad]> {
        let of_category = |(category, load): (UseCategory, Option<(Reducible, Force)>)| {
            let (reducible, fixed) = load?;
            let reducible = Reducible { factor: standard.category_reduction(code, category, &reducible), ..reducible };
            Some(CategoryLoad { category, reducible, fixed })
        };
        UseCategory::ALL.into_iter().zip(self.0).filter_map(of_category).collect()
    }
}
