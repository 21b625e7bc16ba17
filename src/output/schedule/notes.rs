//! The schedule's general notes. Each appears only where the building has a use for it.

use super::cell::is_skew;
use super::fire;
use super::usual::{Usual, commonest};
use crate::model::{Cage, LegForm, Point, TieForm};
use crate::output::Report;
use crate::output::basis::{building_alarms, code_name, scope_notes, whose_combinations};
use crate::output::dimensions::in_words;
use crate::output::lateral::summary;
use crate::output::revision_words::{revision_line, revisions, withdrawals};
use crate::output::words::{counted, is_seismic, sentences};
use crate::results::{Callout, CheckId, CheckStatus, LiftView, NotedDetail, Splice, SpliceKind, TopEnd, Transition};
use crate::units::{NEGLIGIBLE_LENGTH, Quantity};

/// Of the failures of the building, and of the things that were not checked.
const MOST_LISTED: usize = 5;

pub fn alarms(report: &Report) -> Vec<String> {
    let failures = report.findings.failures.len();
    let failing = (failures > 0).then(|| {
        format!("NOT FOR CONSTRUCTION: {} {}.", counted(failures, "lift"), if failures == 1 { "fails" } else { "fail" })
    });
    failing.into_iter().chain(building_alarms(report.results)).collect()
}

pub(super) fn general(report: &Report, usual: &Usual) -> Vec<String> {
    let mut notes = materials(report, usual);
    notes.extend(detailing(report));
    let is_reduced = report.results.building.lifts().any(|lift| lift.floor.live_reduction);
    notes.push(format!(
        "{} is each lift's greatest factored load, in {}. It and the loads at the foot are for one column, the worst \
         of its marks{}.",
        report.results.code.factored_load(),
        report.units.label(Quantity::Force),
        if is_reduced { ", with live load reduced where allowed" } else { "" }
    ));
    notes.iter_mut().for_each(|note| report.results.code.terms.reword(note));
    notes.extend(summary(report.results).into_iter().map(|(subject, text)| format!("{subject}: {text}")));
    notes.extend(scope_notes(report.results));
    let (not_checked, warnings) = (&report.findings.not_checked, &report.findings.warnings);
    for group in report.findings.building_failures.iter().take(MOST_LISTED) {
        notes.push(format!("{} FAILS: {}", group.who(report.results), group.what()));
    }
    for group in not_checked.iter().take(MOST_LISTED) {
        notes.push(format!("Not checked in {}: {}", group.who(report.results), group.what()));
    }
    if !warnings.is_empty() || not_checked.len() > MOST_LISTED {
        let is_of_building = warnings.iter().any(|group| group.lifts.is_empty());
        let who = if is_of_building { "The building carries" } else { "Some lifts carry" };
        notes.push(format!("{who} warnings, which the Summary of the design workbook lists."));
    }
    notes.extend(
        revisions(report.results).into_iter().map(|row| sentences([format!("Revision {}", revision_line(row))])),
    );
    if let Some(changes) = report.changes() {
        notes.push(format!("Cells marked REVISED differ from {}. {}", changes.since, changes.tally()));
        notes.extend(withdrawals(changes));
    }
    if report.results.names.types.iter().any(|name| name.contains('.')) {
        notes.push("A type such as CT-A.1 is a revision of CT-A. No name is used again for anything else.".to_owned());
    }
    notes
}

fn materials(report: &Report, usual: &Usual) -> Vec<String> {
    let (results, units) = (report.results, report.units);
    let stress = |value: Option<f64>| units.print(Quantity::Stress, value.unwrap_or_default());
    let mut notes = vec![
        format!(
            "Designed to {}, with the load combinations {}. Dimensions are in {} unless noted.",
            code_name(results),
            whose_combinations(results),
            units.pick("inches", "millimetres"),
        ),
        orientation(report),
        format!(
            "Concrete is normalweight unless a cell gives its density, with f'c as at the left. Bars are uncoated, with fy = {}; ties and spirals \
             have fyt = {}. A cell that gives another value governs.",
            stress(usual.fy),
            stress(usual.fyt),
        ),
    ];
    let covers = || results.views().filter_map(|view| view.result.cage.as_ref()).map(|cage| cage.bars.cover);
    if let Some(cover) = commonest(covers()) {
        let exception = if covers().all(|other| (other - cover).abs() < NEGLIGIBLE_LENGTH) {
            ""
        } else {
            ", unless the section shows another"
        };
        notes.push(format!("Clear cover to ties and spirals is {}{exception}.", in_words(units, cover)));
    }
    notes.extend(fire::note(results));
    notes
}

fn orientation(report: &Report) -> String {
    let views = || report.results.views();
    let sizes = if views().any(|view| view.lift.angle.as_drawn(&view.result.section).swaps_sides()) {
        "Sizes give the side along plan x, and then the side along plan y."
    } else {
        "Sizes are b x h: b runs along plan x, and h along plan y."
    };
    let legs = if views().any(|view| view.result.section.legged().is_some()) {
        " An L, T or hollow size ends in its thickness, and is set out by its centroid, as its section shows."
    } else {
        ""
    };
    let sizes = format!("{sizes}{legs}");
    let skew = if views().any(|view| is_skew(&view)) {
        " Where a cell says Turned, set the column out so, and then turn it anticlockwise by that angle."
    } else {
        ""
    };
    format!(
        "Each level is named on its floor line, and its column stands below that line. {sizes}{skew} In brackets is the section to build."
    )
}

fn detailing(report: &Report) -> Vec<String> {
    let any = |test: &dyn Fn(&LiftView) -> bool| {
        report.results.views().any(|view| view.result.passes() && !view.lift.is_existing && test(&view))
    };
    let any_cage = |test: fn(&Cage) -> bool| any(&|view| view.result.cage.as_ref().is_some_and(test));
    let any_splice = |test: fn(Splice) -> bool| any(&|view| view.result.splice.is_some_and(test));
    let of_code = |detail| (report.results.code.detail_notes)(detail, report.units).unwrap_or_default();
    let bends = report.results.views().filter_map(|view| view.result.splice?.bend);
    let below_floor = in_words(report.units, bends.map(|bend| bend.below_floor).fold(0.0, f64::max));
    let any_top = |test: fn(TopEnd) -> bool| any(&|view| view.result.details.top.is_some_and(test));
    let stagger = report.results.views().filter_map(|view| Some(view.result.splice?.stagger)).fold(0.0, f64::max);
    let notes = [
        (any_cage(|cage| cage.ties.form != TieForm::Spiral), &*of_code(NotedDetail::TieHooks)),
        (any(&|view| view.result.details.floor_ties.is_some()), &of_code(NotedDetail::FloorTies)),
        (any_cage(|cage| cage.ties.form == TieForm::Circular), &of_code(NotedDetail::RoundTies)),
        (any_cage(|cage| cage.ties.form == TieForm::Spiral), &of_code(NotedDetail::Spirals)),
        (any(&|view| is_seismic(view) && view.result.cage.is_some()), &of_code(NotedDetail::Hoops)),
        (
            any(&|view| !view.result.beams.is_empty()),
            "The columns and their joints hold only for beams with no more bars than the Beams sheet of the design workbook \
             gives. The beams' designer must keep within it, or have the columns checked again.",
        ),
        (
            any(&|view| view.result.checks.iter().any(|check| check.id == CheckId::Infill)),
            "Masonry walls touch some columns, and were NOT in the analysis for wind and earthquake. Part them from the \
             columns and the beams above by a gap that clears the design drift, or have the frame checked with them.",
        ),
        (
            any(&|view| view.result.checks.iter().any(|check| check.id == CheckId::BoundaryElement)),
            "A column that touches a wall is a boundary element of that wall. The wall's design may add to its bars and hoops.",
        ),
        (
            any(&|view| {
                view.result.checks.iter().any(|it| it.id == CheckId::PunchingDrift && it.status == CheckStatus::Warn)
            }),
            &of_code(NotedDetail::DriftStuds),
        ),
        (any_splice(|splice| splice.lap.is_some()), &of_code(NotedDetail::Laps)),
        (any_top(|_| true), "At a column's top, stop the bars at the cover below the top of the floor."),
        (
            any_top(|top| matches!(top, TopEnd::Hook(_))),
            "Hooks at top: end the bars in standard 90° hooks, turned inward.",
        ),
        (any_top(|top| top == TopEnd::Head), &of_code(NotedDetail::Heads)),
        (
            any_splice(|splice| splice.tie_spacing.is_some()),
            "Where a spacing is given along the lap, use it for the ties or hoops there.",
        ),
        (any_splice(|splice| splice.start > 0.0), "A splice marked \"at +\" begins that far above the floor below."),
        (any_splice(|splice| splice.kind == SpliceKind::Mechanical), &of_code(NotedDetail::Couplers)),
        (
            any_splice(|splice| splice.stagger > 0.0),
            &of_code(NotedDetail::StaggeredCouplers { stagger: &in_words(report.units, stagger) }),
        ),
        (
            any_splice(|splice| splice.step != Point::default()),
            "Steps: the lift's centre stands that far from the centre of the lift below, along plan x or y. The moment \
             from the step is NOT DESIGNED here, in either lift or in the floor. At an offset bend, each face's bars \
             move in to the line of those above.",
        ),
        (
            any(&|view| view.result.details.doweled.is_some()),
            "Where only some bars are doweled, they are those that stand over the lift below. The others start on the \
             floor, with no dowel.",
        ),
        (
            any(&|view| view.result.section.shape.legs().is_some_and(|legs| legs.form == LegForm::Hollow)),
            "Cast hollow columns solid through the depth of each floor and its beams.",
        ),
        (
            any(&|view| {
                let legs = view.result.section.shape.legs();
                !view.result.beams.is_empty() && legs.is_some_and(|legs| legs.form != LegForm::Hollow)
            }),
            "Line the beams up with the legs of L and T columns.",
        ),
        (any(&|view| view.result.callouts.contains(&Callout::Puddle)), &of_code(NotedDetail::Puddling)),
        (any(&|view| view.result.callouts.contains(&Callout::Studs)), &of_code(NotedDetail::Studs)),
        (any(&|view| view.result.callouts.contains(&Callout::FullHeightHoops)), &of_code(NotedDetail::FullHeightHoops)),
        (
            report.results.stacks.iter().any(|stack| stack.dowels.as_ref().is_some_and(|dowels| dowels.hook.is_some())),
            "Where a dowel has a hook, it is a standard 90° hook with that straight length past the bend. Embed is then \
 measured to the outside of the hook.",
        ),
        (
            any(&|view| view.lift.is_sloped()),
            "Slopes: each lift runs straight from the centre of the lift below, and its top lies that far along plan x or \
             y. Its section and ties are square to its axis, and laps and spacings are measured along it. The floors \
             must carry its thrust, and are NOT DESIGNED here.",
        ),
        (any(&|view| view.result.details.kink.is_some()), &of_code(NotedDetail::Kinks)),
        (any_splice(|splice| splice.bend.is_some()), &of_code(NotedDetail::OffsetBends { below_floor: &below_floor })),
        (
            report.results.views().any(|view| view.lift.is_existing),
            "A lift marked EXISTING is already built, and was checked as given. Verify its size, bars and materials on \
             site. It is left out of the laps, the quantities and the bar list.",
        ),
        (
            any_splice(|splice| splice.transition == Transition::Drilled),
            "Drilled dowels at foot: set dowels that match the bars above into holes drilled in the existing column, and \
             lap them as shown. Their embedment and adhesive are NOT DESIGNED here, and they are not in the bar list.",
        ),
        (
            any_splice(|splice| splice.transition == Transition::Dowels),
            "Dowels at foot: stop the bars from below at the cover, and set separate dowels that match the bars \
             above. Embed is their length below the top of the floor.",
        ),
        (
            report.results.stacks.iter().any(|stack| stack.dowels.is_some()),
            "Dowels at a column's base match its bars. Embed is their length in the footing or girder; \
 project is their length above it.",
        ),
    ];
    notes.into_iter().filter(|(applies, note)| *applies && !note.is_empty()).map(|(_, note)| note.to_owned()).collect()
}
