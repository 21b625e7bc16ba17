//! Making the lateral model from a building and its sizes.

use super::model::{LateralModel, Rules};
use super::spans::Supports;
use super::weights::diaphragms;
use crate::analysis::girder_shares::girder_shares;
use crate::analysis::stiffness::StiffnessRules;
use crate::analysis::structure::Structure;
use crate::model::{Building, Section, Transfer};

impl<'a> LateralModel<'a> {
    /// None where the reader would have refused the building.
    pub(super) fn of<R: StiffnessRules>(
        building: &'a Building,
        sizes: &'a [&'a [Section]],
        structure: &Structure,
    ) -> Option<Self> {
        let piers = building.piers().ok()?;
        let supports: Vec<Supports> = (0..building.levels.len())
            .map(|level| Supports::of(building, level, sizes, &piers))
            .collect::<Option<_>>()?;
        let spans_of = |(level, supports): (usize, &Supports)| {
            let beams = supports.beams();
            supports.strips(&beams).into_iter().chain(beams).map(move |span| (level, span))
        };
        Some(Self {
            building,
            sizes,
            levels: diaphragms(building, R::LOADS, sizes),
            spans: supports.iter().enumerate().flat_map(spans_of).collect(),
            carriers: (0..building.stacks.len()).map(|stack| carriers(building, structure, stack)).collect(),
            piers,
            supports,
            rules: Rules {
                modulus: R::concrete_modulus,
                column_cracking: R::COLUMN_CRACKING,
                beam_cracking: R::BEAM_CRACKING,
                slab_cracking: R::SLAB_CRACKING,
                wall_cracking: R::WALL_CRACKING,
                cracking_holds_creep: R::CRACKING_HOLDS_CREEP,
                leaning: R::LOADS.leaning_factors(),
            },
        })
    }
}

/// By the typed shares, or else as the plate under it shares its load.
fn carriers(building: &Building, structure: &Structure, stack: usize) -> Vec<Transfer> {
    let own = &building.stacks[stack];
    if building.seat_of(stack).is_some() {
        return Vec::new();
    }
    let by_plate = girder_shares(building, structure, stack).filter(|_| own.bears_on.is_empty());
    by_plate.map_or_else(|| own.bears_on.clone(), |shares| shares.columns)
}
