//! The plan of the loads on the foundations.

use super::sheet::{PlanSheet, PlanView, pair};
use crate::analysis::footing::{Basis, Peak};
use crate::model::{Axis, Extent, GRAVITY, LoadKind, Segment};
use crate::output::basis::building_alarms;
use crate::output::drawing::{Drawing, Layer, Usage};
use crate::output::foundations::{INCOMPLETE, incomplete_alarm, live_load};
use crate::output::words::some_of;
use crate::results::{Footing, Results, Standing};
use crate::units::{Quantity, trimmed};

/// Of a floor's lettering, since a footing has more to say.
const FOOTING_TEXT: f64 = 0.8;

pub fn foundation(results: &Results) -> PlanView {
    let mut plans = results.building.levels.iter().filter_map(|level| level.plan.as_ref());
    let Some(plan) = plans.next() else {
        return PlanView { title: String::new(), drawing: Drawing::default(), text: 1.0 };
    };
    let mut sheet = PlanSheet::new(results, plan);
    sheet.text *= FOOTING_TEXT;
    let units = sheet.units;
    plan.floor.slab.islands.iter().for_each(|island| sheet.outline(Layer::SlabAbove, 0.0, &island.outline));
    let foundations = results.foundations();
    for footing in &foundations.footings {
        match (footing.standing, footing.centre()) {
            (Standing::Wall { line, .. }, _) => {
                sheet.drawing.path(Layer::Wall, 0.6 * sheet.text, [line.from, line.to].map(pair));
                sheet.zone_edges.push(line);
            }
            (Standing::Column(_), centre) => sheet.zone_edges.extend(centre.map(|at| Segment::new(at, at))),
        }
    }
    let (placed, unplaced): (Vec<&Footing>, Vec<_>) = foundations.footings.iter().partition(|it| it.centre().is_some());
    let mut has_failure = false;
    for footing in placed {
        let lines = footing_label(results, footing);
        let label = match (footing.standing, footing.centre()) {
            (Standing::Column(view), Some(centre)) => {
                has_failure |= !view.result.passes();
                let layer = if view.result.passes() { Layer::Footing } else { Layer::Column(Usage::Fails) };
                sheet.column(&view, centre, None, layer, &lines)
            }
            // The short pieces of a curve would bury it in labels.
            (Standing::Wall { line, .. }, Some(centre)) if line.length() > 3.0 * sheet.text => {
                sheet.label(Extent::of([centre]).grown(0.3 * sheet.text), None, Layer::Footing, &lines)
            }
            _ => continue,
        };
        sheet.zone_edges.extend(label.outline().edges());
    }
    let ([force, moment], symbol) =
        ([Quantity::Force, Quantity::Moment].map(|it| units.label(it)), results.code.factored_load());
    let mut notes = building_alarms(results);
    notes.extend(incomplete_alarm(&foundations));
    notes.extend([
        format!(
            "At the foot of each column and wall, in {force} and {moment}: its service loads, downward, and then the greatest \
             and least factored load, {symbol}. A negative load is uplift. M and V are the greatest factored moments and shears \
             about and along its own x / y, or in a wall's plane."
        ),
        format!("{} The Foundations sheet has the rest, with its notes.", results.code.terms.say(live_load(&foundations))),
    ]);
    if !unplaced.is_empty() {
        let marks = some_of(unplaced.iter().map(|footing| footing.name.clone()), unplaced.len(), 8);
        notes.push(format!("Not shown, having no place in the plan: {marks}."));
    }
    let mut key = vec![(Layer::Footing, "column")];
    key.extend(has_failure.then_some((Layer::Column(Usage::Fails), "fails")));
    key.extend(results.building.walls().next().is_some().then_some((Layer::Wall, "wall")));
    sheet.finish("Foundation loads".to_owned(), &key, &notes)
}

fn footing_label(results: &Results, footing: &Footing) -> Vec<String> {
    let units = results.building.settings.code.units;
    let whole = |quantity, value| trimmed(units.to_display(quantity, value), 0);
    let loads = |kinds: &[LoadKind]| {
        let load = |&kind: &LoadKind| match kind.is_lateral() {
            true => Some(format!("{} ±{}", kind.symbol(), whole(Quantity::Force, footing.swing(kind)?))),
            false => Some(format!("{} {}", kind.symbol(), whole(Quantity::Force, footing.gravity(kind)?.forces.axial))),
        };
        kinds.iter().filter_map(load).collect::<Vec<_>>().join("  ")
    };
    let factored = |symbol: &str, quantity, peaks: [Peak; 2]| {
        let values = peaks.into_iter().filter_map(|peak| footing.peak_value(Basis::Factored, peak));
        let values: Vec<String> = values.filter(|it| it.is_finite()).map(|value| whole(quantity, value)).collect();
        if values.iter().all(|it| it == "0") { String::new() } else { format!("{symbol} {}", values.join(" / ")) }
    };
    vec![
        match footing.standing {
            Standing::Column(view) => format!("{}  {}", footing.name, view.result.section.label()),
            Standing::Wall { .. } => footing.name.clone(),
        },
        if footing.lacks_load { INCOMPLETE.to_owned() } else { String::new() },
        loads(&GRAVITY[..2]),
        loads(&GRAVITY[2..]),
        loads(&[LoadKind::Wind, LoadKind::Quake]),
        factored(results.code.factored_load(), Quantity::Force, [Peak::MostAxial, Peak::LeastAxial]),
        factored("M", Quantity::Moment, Axis::BOTH.map(Peak::Moment)),
        factored("V", Quantity::Force, Axis::BOTH.map(Peak::Shear)),
    ]
}
