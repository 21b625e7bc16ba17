//! What the report adds to the check of a lift.

use super::behaviour::record_behaviour;
use super::{axial, bars};
use crate::code::aci318::bending::values::record_strength;
use crate::code::aci318::seismic::joint::joint_strength;
use crate::code::aci318::slenderness::values::record_slenderness;
use crate::code::aci318::splices::check::{SpliceDesign, defies_compression_lap, has_tension};
use crate::code::aci318::ties::check::is_sound_spiral;
use crate::code::{Along, Column, Draft, LiftDesign, Sink, Trial};
use crate::model::{Building, Edition, Frame, Key, Values};
use crate::units::at_most;

pub fn complete(design: LiftDesign, draft: &mut Draft) {
    let LiftDesign { column, actions, below, tension_lap, .. } = design;
    let findings = &mut draft.findings;
    record_slenderness(column, draft.governing_combination, design.steel_inertia, findings);
    if column.is_reinforced() {
        let unit_squash = axial::squash_load(column.units(), &column.lift.materials, 1.0, column.lift.preferences.rho);
        let unit_strength = axial::max_design_load(column.code(), column.is_spiral(), unit_squash);
        findings.value(Key::AgRequired, actions.most_axial.axial.max(0.0) / unit_strength);
    }
    let Some((cage, ties)) = design.cage else { return };
    let trial = Trial { column, cage, actions };
    if column.is_reinforced() {
        record_strength(trial, is_sound_spiral(trial, ties), draft.governing_point, findings);
        record_behaviour(trial, ties, design.loads, findings);
        if column.frame() == Frame::Special || below.is_some_and(|below| below.lift.frame == Frame::Special) {
            draft.moment_strength = joint_strength(column, cage);
        }
        draft.needs_remedy |= defies_compression_lap(trial);
    }
    let (splice, dowels) = SpliceDesign { trial, ties, below, tension_lap }.design(findings, &mut draft.notes);
    (draft.splice, draft.dowels) = (Some(splice), dowels);
    draft.is_pulled_at_top = has_tension(trial, |along| along == Along::Top);
}

pub fn why_this_steel(column: &Column, values: &Values) -> Option<&'static str> {
    let least = bars::MIN_RHO * column.section.area();
    values.get(Key::AsRequired).filter(|&area| at_most(area, least))?;
    let is_near = values.get(Key::Ast).is_some_and(|area| area < 1.5 * least);
    Some(if is_near {
        "The 1% minimum sets its steel."
    } else {
        "For strength 1% of steel would do; detailing or stiffness asks for more."
    })
}

pub fn scope_notes(building: &Building) -> Vec<&'static str> {
    let mut notes = Vec::new();
    if building.settings.code.edition == Edition::Aci25 {
        notes.push("Under ACI 318-25, the development, splice and tie rules applied are those of ACI 318-19.");
    }
    if building.lifts().any(|lift| lift.frame != Frame::None) {
        notes.push("Joint shear and the joints' hoops are not designed here; design them separately.");
    }
    notes
}
