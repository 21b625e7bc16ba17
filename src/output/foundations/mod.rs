//! The hand-off to the foundation's designer: its rows and its notes, which the sheets, the plan and the CSV share.

pub mod csv;

use super::basis::building_alarms;
use super::findings::gravity_alone;
use super::words::{sentences, some_of};
use crate::analysis::footing::{Acts, Basis, FootCase, FootForces, Peak};
use crate::model::{Axis, Elevations, GRAVITY, Key, LoadKind, PerKind};
use crate::results::{Footing, Foundations, Results, Standing};
use crate::units::{Length, Quantity, trimmed};

pub const SIGNS: &str = "Forces are at the foot of one column or wall, about its centre and in its own axes, whose x is turned \
    anticlockwise from the plan's by its angle. A wall's x runs along it, and only the forces in its plane are found. P is positive \
    downward. Mx is positive where it presses down the +y side, and My the +x side. Vx and Vy are the footing's reactions, positive \
    toward +x and +y.";

/// Beside the loads of a footing that lacks some.
pub const INCOMPLETE: &str = "INCOMPLETE";

/// One service case, or the combination that gives one peak.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub footing: &'a Footing<'a>,
    pub case: Option<&'a FootCase>,
    /// The case's name, or `max P`.
    pub name: &'a str,
    /// `D`, or `service`.
    pub kind: &'static str,
    pub combination: &'a str,
    pub forces: FootForces,
}

impl Row<'_> {
    /// Only a gravity load has a least, and an unreduced, value.
    pub fn gravity(&self) -> Option<&FootCase> {
        self.case.filter(|case| !case.kind.is_lateral())
    }

    pub fn remark(&self) -> &'static str {
        match self.case.map(|case| case.acts) {
            Some(Acts::EitherWay) => "Magnitudes: each force may take either sign.",
            Some(Acts::Perhaps) => "May add to the load of its kind.",
            Some(Acts::AxiallyOnly) => "The design drift, as if elastic. The envelopes take only its P.",
            Some(Acts::AsGiven) | None => "",
        }
    }
}

pub fn basis_name(basis: Basis) -> &'static str {
    match basis {
        Basis::Service => "service",
        Basis::Factored => "factored",
    }
}

pub fn peak_name(peak: Peak) -> &'static str {
    match peak {
        Peak::MostAxial => "max P",
        Peak::LeastAxial => "min P",
        Peak::Moment(axis) => ["max Mx", "max My"][axis as usize],
        Peak::Shear(direction) => ["max Vx", "max Vy"][direction as usize],
    }
}

/// Its cases, and then its peaks. A moment or a shear that it never has is left out.
pub fn rows<'a>(footing: &'a Footing<'a>) -> Vec<Row<'a>> {
    let of_case = |case: &'a FootCase| Row {
        footing,
        case: Some(case),
        name: &case.name,
        kind: case.kind.symbol(),
        combination: "",
        forces: case.forces,
    };
    let mut rows: Vec<Row> = footing.cases.iter().map(of_case).collect();
    for (basis, peak) in [Basis::Service, Basis::Factored].into_iter().flat_map(|basis| Peak::ALL.map(|it| (basis, it)))
    {
        let is_axial = matches!(peak, Peak::MostAxial | Peak::LeastAxial);
        if let Some(worst) = footing.peak(basis, peak).filter(|it| is_axial || peak.value(it.forces) > 0.0) {
            let (name, kind) = (peak_name(peak), basis_name(basis));
            rows.push(Row { footing, case: None, name, kind, combination: &worst.name, forces: worst.forces });
        }
    }
    rows
}

pub fn element(footing: &Footing) -> &'static str {
    match footing.standing {
        Standing::Column(_) => "column",
        Standing::Wall { .. } => "wall",
    }
}

/// `18x18`, or `20 ft x 12 in`.
pub fn size(results: &Results, footing: &Footing) -> String {
    let units = results.building.settings.code.units;
    match footing.standing {
        Standing::Column(view) => view.result.section.label(),
        Standing::Wall { line, thickness } => {
            let thickness = thickness.map(|it| format!(" x {}", units.print(Quantity::Length, it)));
            units.print(Quantity::Span, line.length()) + &thickness.unwrap_or_default()
        }
    }
}

pub fn elevation(results: &Results, elevations: &Elevations, footing: &Footing) -> Option<Length> {
    match (footing.standing, footing.level.checked_sub(1)) {
        (Standing::Column(view), _) => elevations.lifts[view.stack_index][0].foot,
        (Standing::Wall { .. }, Some(below)) => elevations.levels[below],
        (Standing::Wall { .. }, None) => Some(elevations.levels[0]? - results.building.story_heights()[0]?),
    }
}

/// What is true of this footing alone.
pub fn remarks(footing: &Footing) -> String {
    let lifts = |basis| footing.peak_value(basis, Peak::LeastAxial).is_some_and(|axial| axial < 0.0);
    let mut remarks = vec![
        footing.lacks_load.then(|| "Some of the load that it carries is NOT in these forces".to_owned()),
        (lifts(Basis::Service) || lifts(Basis::Factored)).then(|| "UPLIFT".to_owned()),
    ];
    match footing.standing {
        Standing::Wall { thickness, .. } => {
            remarks.push(thickness.is_none().then(|| "Its own weight is NOT included: type its thickness".to_owned()));
        }
        Standing::Column(view) => {
            let (lift, result) = (view.lift, view.result);
            let magnifiers = Axis::BOTH.into_iter().filter_map(|axis| result.values.get(Key::DeltaS(axis)));
            let magnifier = magnifiers.reduce(f64::max).filter(|&magnifier| magnifier > 1.0);
            let bows = Axis::BOTH.into_iter().any(|axis| result.values.get(Key::Deflection(axis)) > Some(0.0));
            let overstrength = view.solved().sway.as_ref().and_then(|sway| sway.overstrength);
            remarks.extend([
                (!result.passes()).then(|| "The column FAILS".to_owned()),
                (lift.count > 1).then(|| format!("Each of {} columns", lift.count)),
                lift.forces
                    .has_factored()
                    .then(|| "Loads that were given factored are only in the factored envelope".to_owned()),
                magnifier
                    .map(|it| format!("Sway moments are NOT magnified here; the column's are, by {}", trimmed(it, 2))),
                bows.then(|| "The column is slender, and its second-order moments are NOT in these forces".to_owned()),
                result.lacks_floor_moments().then(|| "The floors' moments were not found".to_owned()),
                overstrength.map(|factor| format!("E has the overstrength, {}", trimmed(factor, 2))),
            ]);
        }
    }
    sentences(remarks.into_iter().flatten())
}

/// None where every footing has all its load.
pub fn incomplete_alarm(foundations: &Foundations) -> Option<String> {
    let lacking = || foundations.footings.iter().filter(|footing| footing.lacks_load);
    let names = some_of(lacking().map(|footing| footing.name.clone()), lacking().count(), 12);
    (!names.is_empty()).then(|| format!("The loads of {names} are {INCOMPLETE}: some load from above is NOT in them."))
}

/// Whether a column's live load, or its roof's, is less than the floors' sum.
pub fn is_reduced(foundations: &Foundations) -> bool {
    foundations.totals().reduction != PerKind::default()
}

/// Whether the live load is reduced, in a sentence.
pub fn live_load(foundations: &Foundations) -> &'static str {
    let has_walls = foundations.footings.iter().any(|footing| matches!(footing.standing, Standing::Wall { .. }));
    match (is_reduced(foundations), has_walls) {
        (true, true) => "Live load is REDUCED on the columns, and in their envelopes. On the walls it is not.",
        (true, false) => "Live load is REDUCED, in the envelopes too.",
        (false, _) => "Live load is NOT reduced here.",
    }
}

/// What a reader must know to use the numbers.
pub fn notes(results: &Results, foundations: &Foundations) -> Vec<String> {
    let cases = || foundations.footings.iter().flat_map(|footing| &footing.cases);
    let has = |kind: LoadKind| cases().any(|case| case.kind == kind);
    let is_bent = |footing: &Footing| {
        Axis::BOTH.iter().any(|&it| footing.peak_value(Basis::Factored, Peak::Moment(it)) > Some(0.0))
    };
    let is_pinned = |footing: &Footing| {
        matches!(footing.standing, Standing::Column(view) if view.result.floor_moments.is_some()) && !is_bent(footing)
    };
    let standard = results.analysis.structure.load_code;
    let envelopes = format!(
        "The service envelope is over {}, and the factored one over the combinations {}. Every floor is fully \
         loaded{}. The footing's own weight, the ground floor and the soil are not included.",
        standard.service_basis(),
        super::basis::whose_combinations(results),
        if standard.has_categories() { "" } else { ", and live load is never halved" }
    );
    let in_doubt = cases().any(|case| GRAVITY.contains(&case.kind) && case.least != case.forces.axial);
    let notes = [
        gravity_alone(results),
        results.lateral().and_then(|it| it.mechanism.as_ref()).map(|_| "Wind and earthquake are NOT in these forces."),
        (standard.out_of_plumb() > 0.0).then_some("Imperfections, and the lean of the frame, are NOT in these forces."),
        Some(SIGNS),
        Some(live_load(foundations)),
        Some(&envelopes),
        in_doubt.then_some(
            "Where a floor's analysis and its tributary areas differ, P is the greater. Against uplift count on the least, \
             as min P does.",
        ),
        (has(LoadKind::Wind) || has(LoadKind::Quake)).then_some("Each case of wind or earthquake acts alone, with either sign, and has no load factor."),
        has(LoadKind::Quake).then_some("E has any redundancy. The vertical effect is only in the envelopes."),
        foundations.footings.iter().any(is_pinned).then_some("A pinned foot has no moment. For a fixed one, type base = fixed."),
        results.held_levels_note(),
        (foundations.balance.left_behind != PerKind::default())
            .then_some("The columns that end where a mark's count falls are NOT listed. The Balance sheet has their load."),
    ];
    building_alarms(results)
        .into_iter()
        .chain(notes.into_iter().flatten().map(|note| results.code.terms.say(note).into_owned()))
        .collect()
}
