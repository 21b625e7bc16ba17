//! From a lift's scope to the lift, with every default filled in.

use super::floor::floor;
use super::lengths::length_under_floor;
use super::reader::LiftReader;
use super::{section, spans, stock};
use crate::input::fields::{End, Id};
use crate::input::problems::quoted;
use crate::input::scope::{Scope, Source};
use crate::input::value::Value;
use crate::model::{
    Angle, Axis, Bar, EndMoments, Footing, ForceSource, Forces, LengthSource, Lift, LoadKind, Materials, MemberForces,
    PerAxis, Point, Preferences, Restraint,
};
use crate::units::{Length, Quantity};

/// The deepest beam that an export's stations may stop under unremarked, in feet and in metres.
const DEEPEST_BEAM: (f64, f64) = (4.0, 1.25);

/// The names of the factored row that a lift's own cells make: with an axial load, and without.
fn own_row_names(is_eurocode: bool) -> [&'static str; 2] {
    if is_eurocode { ["NEd", "MEd"] } else { ["Pu", "Mu"] }
}

/// What a lift takes from outside its scope.
pub struct LiftContext {
    pub level: usize,
    pub height: Option<Length>,
    pub forces: MemberForces,
    /// From an analysis export.
    pub clear_length: Option<Length>,
}

impl LiftReader<'_, '_> {
    /// None only where an error has been reported.
    pub fn lift(&mut self, around: LiftContext) -> Option<Lift> {
        let scope = self.scope;
        let forces = self.member_forces(around.forces);
        let (kind, size, core) = section::outline(self);
        let spans = spans::read(self);
        let floor = floor(scope, self.units, around.height, size, spans);
        if matches!(scope.value(Id::SlabTop), Some(Value::Ties(_))) && floor.beam_bars.slab.is_none() {
            let form = self.units.pick("#4 @ 12", "12mm @ 300");
            self.error(Id::SlabTop, format!("`slab_top` needs a size of bar and one spacing; type it as {form}"));
        }
        if scope.number(Id::Captive).zip(around.height).is_some_and(|(free, story)| free > story) {
            self.error(Id::Captive, "`captive` is more than the story's `height`; give the column's free height beside the wall, and check its unit");
        }
        let least = size.with_open_sides(scope.amount(Id::MinSize));
        let clear_height = around.height.map(|height| length_under_floor(height, &floor, &least));
        let length = self.default_length(around.clear_length, around.height, clear_height);
        let restraint = PerAxis::from_fn(|axis| {
            let lu_source = match (scope.source(Id::Lu.on(axis)), around.clear_length) {
                (Some(_), _) => LengthSource::Typed,
                (None, Some(_)) => LengthSource::Imported,
                (None, None) => LengthSource::Derived,
            };
            let typed = Restraint { lu_source, is_eurocode: self.is_eurocode, ..restraint(scope, axis, length) };
            if around.height.is_some() { spans::with_beams(typed, &floor, axis) } else { typed }
        });
        let fc_choices = match scope.value(Id::FcChoices) {
            Some(Value::Strengths(strengths))
                if !scope.flag(Id::Existing)
                    && (scope.source(Id::FcChoices) == Some(Source::Tried)
                        || scope.source(Id::Fc).is_none_or(|source| source >= Source::Set)) =>
            {
                strengths.clone()
            }
            _ => Default::default(),
        };
        let lift = Lift {
            level: around.level,
            place: self.place.clone(),
            height: around.height,
            count: scope.count(Id::Count).unwrap_or(1),
            floor: floor.into(),
            forces,
            live_half: scope.flag(Id::LiveHalf),
            is_existing: scope.flag(Id::Existing),
            kind,
            size,
            is_shape_typed: scope.source(Id::Shape).is_some(),
            held: None,
            position: scope.number(Id::X).zip(scope.number(Id::Y)).map(|(x, y)| Point::new(x, y)),
            lean: Point::default(),
            angle: Angle { degrees: scope.amount(Id::Angle) },
            core,
            materials: self.materials(fc_choices.last().copied()),
            fc_choices,
            footing: Footing { fc: scope.number(Id::FootingFc), depth: scope.number(Id::FootingDepth) },
            fire: if let Some(Value::FireRating(rating)) = scope.value(Id::Fire) { *rating } else { None },
            cage: section::cage(self, size.shape, kind).into(),
            preferences: stock::narrowed(self, preferences(scope, self.is_practice)?).into(),
            restraint: restraint.into(),
            min_moment_cm: scope.choice(Id::MinMomentCm).unwrap_or_default(),
            frame: scope.choice(Id::Frame).unwrap_or_default(),
            omega: scope.number(Id::Omega),
            lambda: scope.number(Id::Lambda),
            beam_mn: PerAxis::from_fn(|axis| scope.number(Id::BeamMn.on(axis))),
            beam_mpr: PerAxis::from_fn(|axis| scope.number(Id::BeamMpr.on(axis))),
            captive: scope.number(Id::Captive),
            infill: scope.choice(Id::Infill).unwrap_or_default(),
            is_in_lateral_model: false,
            lacks_load_of: None,
            hand: scope.hand_values(),
            tolerance: scope.amount(Id::Tolerance),
            note: scope.text(Id::Note).to_owned(),
        };
        super::legs::check(self, &lift);
        Some(lift)
    }

    /// An export's last station, unless that leaves more of the story than a beam could fill.
    fn default_length(
        &mut self,
        last_station: Option<Length>,
        height: Option<Length>,
        clear_height: Option<Length>,
    ) -> Option<Length> {
        let (Some(station), Some(height), Some(clear)) = (last_station, height, clear_height) else {
            return last_station.or(clear_height);
        };
        let deepest_beam = self.units.to_working(Quantity::Span, self.units.pick(DEEPEST_BEAM.0, DEEPEST_BEAM.1));
        if clear - station <= deepest_beam {
            return last_station;
        }
        let [station, height] = [station, height].map(|length| self.units.print(Quantity::Span, length));
        let is_typed = Axis::BOTH.into_iter().all(|axis| self.scope.source(Id::Lu.on(axis)).is_some());
        let length = if is_typed { "" } else { ", and `lu` is taken from the story's height" };
        self.warn(Id::Height, format!(
            "the export's last station is {station}, in a story of {height}, so forces higher up may be missing{length}; \
             export every station, or give `beam_h` if a deep beam fills the rest"
        ));
        clear_height
    }

    fn member_forces(&mut self, mut forces: MemberForces) -> MemberForces {
        for kind in LoadKind::ALL {
            self.add_service_moments(kind, &mut forces);
        }
        let names @ [with_axial, without_axial] = own_row_names(self.is_eurocode);
        forces.factored.iter_mut().for_each(|row| row.stands_for_cells = *row.name == *with_axial);
        forces.joined.iter_mut().for_each(|row| row.stands_for_cells = *row.name == *without_axial);
        let from_table = forces.joined.take();
        let mut forces = with_own_factored(self.scope, names, forces);
        if from_table.is_some() && forces.joined.is_some() {
            let text = "the lift has factored moments without an axial load both here and in Forces; keep one of them";
            self.error(Id::Pu, text);
        } else if let Some(row) = from_table.as_ref().filter(|_| !forces.factored.is_empty()) {
            let text =
                format!("the lift's factored row {} in Forces has no `P`; give it its axial load", quoted(&row.name));
            self.error(Id::Pu, text);
        }
        forces.joined = forces.joined.or(from_table);
        forces
    }

    fn add_service_moments(&mut self, kind: LoadKind, forces: &mut MemberForces) {
        let moments = end_moments(self.scope, Id::service_moment(kind));
        if moments == PerAxis::default() {
            return;
        }
        let is_typed_once = PerAxis::from_fn(|axis| {
            let cell = |end| self.scope.find(Id::service_moment(kind).on(axis).at(end)).map(|found| &found.1.target);
            kind.is_lateral() && !moments[axis].is_zero() && cell(End::Top) == cell(End::Bottom)
        });
        let (name, source) = (kind.symbol().into(), ForceSource::Cells);
        let own = Forces { name, source, moments, is_typed_once, ..Forces::default() };
        match host_case(kind, forces) {
            Some(host) => self.join_case(kind, &own, host, forces),
            None => self.add_case(kind, own, forces),
        }
    }

    /// The case may stand on several rows, none of which may have these moments already.
    fn join_case(&mut self, kind: LoadKind, own: &Forces, host: usize, forces: &mut MemberForces) {
        let name = forces.cases[host].1.name.clone();
        for axis in Axis::BOTH.into_iter().filter(|&axis| !own.moments[axis].is_zero()) {
            let mut rows = forces.cases.iter().filter(|case| case.0 == kind && case.1.name == name);
            if rows.any(|(_, row)| !row.moments[axis].is_zero() || !row.stations.is_empty()) {
                let text = format!("case {name} has moments both here and in Forces; keep one, or rename the case");
                self.error(Id::service_moment(kind).on(axis), text);
            }
            forces.cases[host].1.moments[axis] = own.moments[axis];
            forces.cases[host].1.is_typed_once[axis] = own.is_typed_once[axis];
        }
    }

    fn add_case(&mut self, kind: LoadKind, mut own: Forces, forces: &mut MemberForces) {
        let (field, name) = (Id::service_moment(kind).on(Axis::X), kind.symbol());
        let of_kind = || forces.cases.iter().filter(|case| case.0 == kind).map(|case| &case.1);
        let doubles = |case: &Forces| {
            Axis::BOTH.into_iter().any(|axis| !case.moments[axis].is_zero() && !own.moments[axis].is_zero())
        };
        if kind.is_lateral() && of_kind().any(|case| case.axial.is_some()) {
            let text = format!(
                "the {name} moments typed here are a case of their own, with none of the `P` in Forces; \
                 move them to their case's row"
            );
            self.warn(field, text);
        } else if !kind.is_lateral() && of_kind().any(doubles) {
            let text =
                format!("the {name} moments typed here are added to those in Forces; check that none is given twice");
            self.warn(field, text);
        }
        if of_kind().any(|case| case.name == own.name) {
            own.name = format!("{name} (Columns)").into();
        }
        forces.cases.push((kind, own));
    }

    /// A lift whose concrete is to be chosen starts with the `strongest`.
    fn materials(&mut self, strongest: Option<f64>) -> Materials {
        let scope = self.scope;
        if scope.value(Id::Fc).is_none() && strongest.is_none() {
            let example = if self.is_eurocode { 30 } else { self.units.pick(4, 28) };
            let text = if scope.flag(Id::Existing) {
                "`fc` is not given, and an existing lift's concrete cannot be chosen; give the strength that it has"
                    .to_owned()
            } else {
                format!("`fc` is not given; add a column for it, put it in Settings, or use [[--set fc={example}]]")
            };
            self.problems.error(self.place.clone(), text);
        }
        let (fc, fy) = (strongest.unwrap_or(scope.amount(Id::Fc)), scope.amount(Id::Fy));
        Materials {
            fc,
            fy,
            fyt: scope.number(Id::Fyt).unwrap_or(fy),
            core_fy: scope.amount(Id::CoreFy),
            beam_fc: scope.number(Id::BeamFc),
            density: scope.number(Id::ColumnDensity).unwrap_or(scope.amount(Id::Density)),
            aggregate: scope.amount(Id::Aggregate),
        }
    }
}

/// The case of Forces that `Mx_W` and the like belong to: that named `W`, or the only wind if it has no moments.
fn host_case(kind: LoadKind, forces: &MemberForces) -> Option<usize> {
    let of_kind = || forces.cases.iter().enumerate().filter(|(_, case)| kind.is_lateral() && case.0 == kind);
    let is_sole = of_kind().count() == 1;
    let is_host = |case: &Forces| {
        *case.name == *kind.symbol() || is_sole && case.moments == PerAxis::default() && case.stations.is_empty()
    };
    of_kind().find(|(_, case)| is_host(&case.1)).map(|(index, _)| index)
}

fn end_moments(scope: &Scope, id: Id) -> PerAxis<EndMoments> {
    let at = |axis, end| scope.amount(id.on(axis).at(end));
    PerAxis::from_fn(|axis| EndMoments { top: at(axis, End::Top), bottom: at(axis, End::Bottom) })
}

/// Adds the factored loads of the lift's own cells to those of the Forces table.
fn with_own_factored(scope: &Scope, [with_axial, without_axial]: [&str; 2], mut forces: MemberForces) -> MemberForces {
    let (axial, sway_moments, moments) =
        (scope.number(Id::Pu), end_moments(scope, Id::MuSway), end_moments(scope, Id::Mu));
    let shear = PerAxis::from_fn(|direction| scope.number(Id::Vu.on(direction)));
    let own = Forces {
        source: ForceSource::Cells,
        axial,
        moments,
        sway_moments: sway_moments.into(),
        shear,
        ..Forces::default()
    };
    let factored = |name: &str| Forces { name: name.into(), ..own };
    if axial.is_some() {
        forces.factored.push(factored(with_axial));
    } else if [moments, sway_moments] != [PerAxis::default(); 2] || shear != PerAxis::default() {
        forces.joined = Some(factored(without_axial).into());
    }
    forces
}

fn preferences(scope: &Scope, is_practice: bool) -> Option<Preferences> {
    let bar = |id| -> Option<Bar> { if let Value::Bar(bar) = scope.value(id)? { Some(*bar) } else { None } };
    let (mut bar_min, mut bar_max) = (bar(Id::BarMin)?, bar(Id::BarMax)?);
    // A default gives way to a given value that it would contradict.
    if bar_min.area > bar_max.area {
        match (scope.source(Id::BarMin), scope.source(Id::BarMax)) {
            (None, _) => bar_min = bar_max,
            (_, None) => bar_max = bar_min,
            _ => {}
        }
    }
    let (min_size, max_size) = (scope.amount(Id::MinSize), scope.number(Id::MaxSize));
    let (rho, rho_max) = (scope.amount(Id::Rho), scope.number(Id::RhoMax));
    Some(Preferences {
        rho: if scope.source(Id::Rho).is_none() { rho.min(rho_max.unwrap_or(rho)) } else { rho },
        rho_max,
        min_size: max_size.filter(|_| scope.source(Id::MinSize).is_none()).map_or(min_size, |most| most.min(min_size)),
        max_size,
        size_step: scope.amount(Id::SizeStep),
        size_every: scope.count(Id::SizeEvery)?,
        bar_min,
        bar_max,
        stock: match scope.value(Id::Stock) {
            Some(Value::Stock(stock)) if !scope.flag(Id::Existing) => *stock,
            _ => None,
        },
        heads: scope.source(Id::Heads).map(|_| scope.flag(Id::Heads)),
        max_bar_spacing: scope.amount(Id::MaxBarSpacing),
        equal_faces: scope.source(Id::EqualFaces).map(|_| scope.flag(Id::EqualFaces)),
        is_practice,
        tie_step: scope.amount(Id::TieStep),
        min_tie_spacing: scope.amount(Id::MinTieSpacing),
        max_ratio: scope.amount(Id::MaxRatio),
        splice: scope.choice(Id::Splice)?,
        lap_reduction: scope.flag(Id::LapReduction),
        lap_method: scope.choice(Id::LapMethod)?,
        reduced_area: scope.flag(Id::ReducedArea),
    })
}

fn restraint(scope: &Scope, axis: Axis, default_length: Option<Length>) -> Restraint {
    let number = |id: Id| scope.number(id.on(axis));
    Restraint {
        lu: number(Id::Lu).or(default_length),
        lu_source: LengthSource::default(),
        k: number(Id::K),
        k_sway: number(Id::KSway),
        psi_top: number(Id::PsiTop),
        psi_bottom: number(Id::PsiBot),
        beam_span: number(Id::BeamSpan),
        beams: scope.count(Id::Beams.on(axis)).unwrap_or(1),
        plan_beams: [None; 2],
        under_beams: None,
        k_method: scope.choice(Id::KMethod.on(axis)).unwrap_or_default(),
        ei: scope.choice(Id::Ei.on(axis)).unwrap_or_default(),
        beta_dns: number(Id::BetaDns),
        beta_ds: scope.amount(Id::BetaDs.on(axis)),
        cm: number(Id::Cm),
        min_eccentricity: scope.amount(Id::MinEccentricity.on(axis)),
        // To say that the moments are of first order says nothing of sway.
        sway: (scope.source(Id::Sway.on(axis)).is_some() || scope.flag(Id::SecondOrder.on(axis)))
            .then(|| scope.flag(Id::Sway.on(axis))),
        q: number(Id::Q),
        sum_pu: number(Id::SumPu),
        sum_pc: number(Id::SumPc),
        second_order: scope.flag(Id::SecondOrder.on(axis)),
        creep: scope.number(Id::Creep),
        effective_creep: scope.number(Id::PhiEf),
        is_eurocode: false,
    }
}
