//! What a floor's plate adds to the takedown and to the joint's moments.

use crate::analysis::floor::Joint;
use crate::code::aci318::case::Case;
use crate::model::{Key, LoadKind, ZoneLoads};
use crate::units::Quantity::{Area, Force, Moment, Span};
use crate::units::{Length, UnitSystem};
use crate::working::{CalcSheet, sum_of};

const BY_ANALYSIS: &str = "found by analysis of the plate";

/// What was measured on the plan.
pub fn inputs(sheet: &mut CalcSheet, case: &Case) {
    let Some(share) = &case.lift.floor.share else { return };
    if share.parts.iter().any(|part| part.loads != ZoneLoads::default()) {
        sheet.remark(None, "Zones of the plan lie on this area, so its area loads are their means over it.");
    }
    let length: Length = share.beams.iter().map(|beam| beam.line.length()).sum();
    sheet.input("Length of the slab's edge", "l,edge", Span, share.edge_length());
    if length > 0.0 {
        sheet.input("Length of the plan's beams", "l,stems", Span, length);
        sheet.input("Mean area of their stems", "A,stems", Area, share.stems(case.lift.floor.slab) / length);
    }
}

/// Writes the factor, and `D,cont` where the plate brings more than the area does.
pub fn dead_continuity(sheet: &mut CalcSheet, case: &Case) {
    let (Some(plate), loads) = (case.lift.floor.plate.as_deref(), case.view.loads) else { return };
    let dead = &loads.dead;
    let on_area =
        sum_of([(dead.slab != 0.0, "D,floor"), (dead.stems != 0.0, "D,stems"), (dead.cladding != 0.0, "D,clad")]);
    sheet.given("Dead reaction of the floor", "R,D", Force, plate.reactions[LoadKind::Dead]).note(BY_ANALYSIS);
    if loads.tributary_factor().is_some() {
        sheet.value(Key::TribFactor, "", &format!("max(R,D / ({on_area}), 1)"));
    }
    if loads.continuity[LoadKind::Dead] != 0.0 {
        sheet.step("", "Dead load from continuity", Force, &format!("D,cont = R,D - ({on_area})"));
    }
}

/// Likewise `L,cont` and those of the roof loads.
pub fn other_continuity(sheet: &mut CalcSheet, case: &Case) {
    let Some(plate) = case.lift.floor.plate.as_deref() else { return };
    let floor = case.lift.floor.averaged();
    let live = format!("({})", sum_of([(floor.live != 0.0, "qL"), (floor.partition != 0.0, "qP")]));
    let pressures =
        [(LoadKind::Live, &*live), (LoadKind::RoofLive, "qLr"), (LoadKind::Snow, "qS"), (LoadKind::Rain, "qR")];
    for (kind, pressure) in pressures.into_iter().filter(|(kind, _)| case.view.loads.continuity[*kind] != 0.0) {
        let name = kind.symbol();
        sheet
            .given(&format!("{name} reaction of the floor"), &format!("R,{name}"), Force, plate.reactions[kind])
            .note(BY_ANALYSIS);
        let equation = format!("{name},cont = R,{name} - A * {pressure} / {{1000|1}}");
        sheet.step("", &format!("{name} from continuity"), Force, &equation);
    }
}

/// The joint as its spans alone would have it. None unless its moments come from a plate.
pub fn estimate(sheet: &mut CalcSheet, case: &Case) -> Option<Joint> {
    case.lift.floor.plate.as_deref()?;
    sheet.remark(None, "The floor is solved as an elastic plate, with every column at its final size. As a sanity check, each moment is \
        also estimated from this joint alone, with spans to the nearest supports. Only the plate's is used.");
    case.estimate
}

/// The note on one of the plate's moments.
pub fn beside(units: UnitSystem, estimate: Option<f64>) -> String {
    let estimate = estimate.map(|moment| format!("; one joint alone gives {}", units.print_to(3, Moment, moment)));
    format!("{BY_ANALYSIS}{}", estimate.unwrap_or_default())
}
