//! A designed lift as a row of Columns.

use super::row::Row;
use crate::input::fields::{Id, Target};
use crate::input::value::Value;
use crate::model::{
    Axis, Cage, CageSpec, Floor, FloorSide, HandValue, Infill, Lift, PerAxis, Restraint, SIDE_NAMES, Spans,
    SpliceChoice, SteelCore, TieForm, bars_label,
};
use crate::results::{LiftView, SpliceKind};
use crate::units::{UnitSystem, trimmed};

/// With enough places that reading it back changes no ratio.
pub fn exact(value: f64) -> String {
    trimmed(value, 11)
}

/// What follows from other cells is left blank, so that it follows a change to them. `afresh` is the restraint that
/// blanks would give.
pub fn fill(row: &mut Row, view: LiftView, afresh: &PerAxis<Restraint>) {
    let lift = view.lift;
    row.given(Id::Height, lift.height);
    row.number(Id::Count, lift.count);
    row.given(Id::X, lift.position.map(|centre| centre.x));
    row.given(Id::Y, lift.position.map(|centre| centre.y));
    row.given(Id::Angle, Some(lift.angle.degrees).filter(|&degrees| degrees != 0.0));
    row.flag(Id::Sloped, lift.is_sloped());
    floor(row, view);
    section(row, view);
    let chosen = view.result.cage.as_ref().filter(|_| !lift.is_existing);
    cage(row, &chosen.map_or_else(|| lift.cage.clone(), |cage| as_given(cage, &lift.cage).into()));
    preferences(row, lift, view.results.building.settings.code.units);
    row.choice(Id::Splice, splice(view));
    row.per_axis(|row, axis| restraint(row, lift, axis, &afresh[axis], view.solved().q[axis]));
    // Our own model's forces are second-order, but any that were typed in their place might not be.
    let is_typed = !view.results.building.settings.lateral.is_any();
    row.per_axis(|row, axis| row.flag(Id::SecondOrder.on(axis), is_typed && lift.restraint[axis].second_order));
    row.flag(Id::Existing, lift.is_existing);
    row.flag(Id::LiveHalf, lift.live_half);
    row.choice(Id::MinMomentCm, lift.min_moment_cm);
    row.choice(Id::Frame, lift.frame);
    row.text(Id::Fire, &lift.fire.map_or_else(String::new, |rating| rating.to_string()));
    row.given(Id::Creep, lift.restraint.x.creep);
    row.given(Id::PhiEf, lift.restraint.x.effective_creep);
    row.given(Id::Omega, lift.omega);
    row.given(Id::Lambda, lift.lambda);
    row.given(Id::Captive, lift.captive);
    row.text(Id::Infill, if lift.infill == Infill::Isolated { "isolated" } else { "" });
    for hand in &lift.hand {
        match hand {
            HandValue::Number(key, value) => row.put(Target::Hand(*key), *value),
            HandValue::Status { passes } => {
                row.cells.push((Target::HandStatus, if *passes { "ok" } else { "fail" }.into()))
            }
            HandValue::Unknown { name, text } => {
                row.cells.push((Target::HandUnknown(name.clone()), text.as_str().into()))
            }
        }
    }
    row.unless_default(Id::Tolerance, &Value::Number(lift.tolerance), &format!("{}%", exact(100.0 * lift.tolerance)));
    row.text(Id::Note, &lift.note);
}

fn floor(row: &mut Row, LiftView { results, lift, .. }: LiftView) {
    let floor = &lift.floor;
    let loads = [floor.dead, floor.finish, floor.live, floor.partition, floor.roof_live, floor.snow, floor.rain];
    let needs_area = floor.area > 0.0 || floor.slab > 0.0 || loads.iter().any(|&load| load > 0.0);
    let is_typed = |typed: fn(Spans) -> bool| floor.spans.is_none_or(typed);
    let is_measured = floor.share.as_ref().is_some_and(|share| share.area() == floor.area);
    row.given(
        Id::TribArea,
        floor.spans.map_or(needs_area && !is_measured, |spans| spans.is_area_typed).then_some(floor.area),
    );
    bending(row, floor);
    // The Plan table has each beam's size.
    let plan = results.building.levels[lift.level].plan.as_ref().filter(|_| floor.share.is_some());
    let is_in_plan = plan.is_some_and(|plan| !plan.floor.beams.is_empty()) && !lift.has_beams_of_its_own();
    let [beam_b, beam_h] = if is_in_plan { [0.0; 2] } else { [floor.beam_b, floor.beam_h] };
    let sizes = [(Id::Slab, floor.slab), (Id::BeamB, beam_b), (Id::BeamH, beam_h), (Id::WallT, floor.wall_t)];
    let constants = [(Id::Density, floor.density), (Id::WallDensity, floor.wall_density)];
    row.given(Id::Kll, Some(floor.kll).filter(|_| floor.is_kll_given && !lift.restraint.x.is_eurocode));
    let loads = Id::AREA_LOADS.into_iter().zip(loads).chain(Id::POINT_LOADS.into_iter().zip(floor.point_loads.0));
    loads.chain(sizes).chain(constants).for_each(|(id, value)| row.number(id, value));
    row.given(
        Id::BeamLength,
        (beam_b > 0.0 && is_typed(|spans| spans.is_beam_length_typed)).then_some(floor.beam_length),
    );
    if floor.wall_t > 0.0 {
        row.given(Id::WallLength, is_typed(|spans| spans.is_wall_length_typed).then_some(floor.wall_length));
        row.given(
            Id::WallHeight,
            Some(floor.wall_height).filter(|&height| lift.height.map(|story| story - floor.slab) != Some(height)),
        );
    }
    row.flag(Id::SelfWeight, floor.self_weight);
    row.flag(Id::Accumulate, floor.accumulate);
    row.flag(Id::LiveReduction, floor.live_reduction);
    row.choice(Id::LiveType, floor.live_type);
    if lift.restraint.x.is_eurocode && floor.live > 0.0 {
        row.stated_choice(Id::Category, floor.category);
    } else {
        row.choice(Id::Category, floor.category);
    }
}

/// What the floor's moments and punching come from.
fn bending(row: &mut Row, floor: &Floor) {
    for direction in Axis::BOTH {
        let sides = floor.spans.iter().flat_map(|spans| spans.sides[direction]);
        for (side, (span, overhang)) in sides.zip(Id::SPANS[direction].into_iter().zip(Id::OVERHANGS[direction])) {
            match side {
                FloorSide::Span(length) => row.given(span, length),
                FloorSide::Overhang(length) => row.given(overhang, length),
                FloorSide::Flush => {}
            }
        }
        let typed = floor.typed_moments[direction];
        row.given(Id::FloorDead.on(direction), typed.dead);
        row.given(Id::FloorLiveLeast.on(direction), typed.live_least);
        row.given(Id::FloorLiveMost.on(direction), typed.live_most);
    }
    if let Some(spans) = floor.spans {
        let sides = [Axis::Y, Axis::X]
            .into_iter()
            .flat_map(|direction| spans.sides[direction].into_iter().zip(SIDE_NAMES[direction]));
        let edges: Vec<&str> = sides.filter(|(side, _)| side.span().is_none()).map(|(_, name)| name).collect();
        row.text(Id::PlanPosition, &edges.join("-"));
        if let Some(names) = spans.ends.map(|ends| ends.names()) {
            row.text(Id::EndSpans, &if names.is_empty() { "none".to_owned() } else { names.join(", ") });
        }
    }
    row.number(Id::Cladding, floor.cladding);
    row.number(Id::ColumnStiffness, floor.column_stiffness);
    row.given(Id::SlabD, floor.slab_d);
    row.number(Id::DropSize, floor.drop_size);
    row.number(Id::DropThickness, floor.drop_thickness);
    row.number(Id::Prestress, floor.prestress);
    row.choice(Id::FloorJoint, floor.joint);
    row.choice(Id::Punching, floor.punching);
    row.given(Id::SlabRho, floor.slab_rho);
    row.given(Id::BetaPunching, floor.punching_beta);
    row.given(Id::WallStiffness, floor.wall_stiffness);
    row.text(Id::BeamTop, &bars_label(&floor.beam_bars.top));
    row.text(Id::BeamBottom, &bars_label(&floor.beam_bars.bottom));
    if let Some((bar, spacing)) = floor.beam_bars.slab {
        row.text(Id::SlabTop, &format!("{bar} @ {}", exact(spacing)));
    }
}

fn section(row: &mut Row, LiftView { lift, result, .. }: LiftView) {
    row.text(Id::Size, &result.section.label_with(exact));
    row.choice(Id::Type, lift.kind);
    match lift.core {
        Some(SteelCore::Tube { wall }) => row.text(Id::Core, &format!("t {}", exact(wall))),
        Some(SteelCore::WideFlange { depth, flange, flange_thickness, web_thickness }) => {
            row.text(Id::Core, &format!("I {}", [depth, flange, flange_thickness, web_thickness].map(exact).join("x")));
        }
        None => {}
    }
    let materials = lift.materials;
    row.given(Id::Fc, materials.fc);
    row.number(Id::Fy, materials.fy);
    row.given(Id::Fyt, Some(materials.fyt).filter(|&fyt| fyt != materials.fy));
    row.given(Id::BeamFc, materials.beam_fc);
    row.given(Id::ColumnDensity, Some(materials.density).filter(|&density| density != lift.floor.density));
    row.given(Id::FootingFc, lift.footing.fc);
    row.given(Id::FootingDepth, lift.footing.depth);
    row.number(Id::CoreFy, materials.core_fy);
    row.number(Id::Aggregate, materials.aggregate);
}

/// What to type so that this very cage is checked.
fn as_given(cage: &Cage, original: &CageSpec) -> CageSpec {
    let places = cage.bars.places.len();
    // An odd count was given, and only the same words lay it out the same way.
    let per_face = cage.bars.per_face().filter(|_| places >= 4 && places.is_multiple_of(2));
    CageSpec {
        bars: cage.bars.groups.clone(),
        per_face: per_face.map_or(original.per_face, |counts| counts.map(Some)),
        bundle: cage.bars.bundle,
        tie_bar: Some(cage.ties.bar),
        tie_spacing: Some(cage.ties.spacing),
        end_spacing: cage.ties.end_zones.map(|zones| zones.spacing),
        min_legs: if cage.ties.form == TieForm::Rectangular { cage.ties.legs.map(Some) } else { PerAxis::default() },
        ..original.clone()
    }
}

fn cage(row: &mut Row, cage: &CageSpec) {
    row.number(Id::Cover, cage.cover);
    row.given(Id::Edge, cage.edge);
    row.choice(Id::ExposureClass, cage.exposure);
    row.given(Id::AsMin, cage.min_steel);
    row.text(Id::Cages, &cage.choices.iter().map(|&choice| bars_label(&[choice])).collect::<Vec<_>>().join(", "));
    row.text(Id::Bars, &bars_label(&cage.bars));
    row.number(Id::Bundle, cage.bundle);
    let counts = [
        (Id::BarsX, cage.per_face.x),
        (Id::BarsY, cage.per_face.y),
        (Id::LegsX, cage.min_legs.x),
        (Id::LegsY, cage.min_legs.y),
    ];
    counts.into_iter().for_each(|(id, count)| row.given(id, count.map(f64::from)));
    row.flag(Id::LegsExact, cage.has_exact_legs);
    let bar = cage.tie_bar.map_or(String::new(), |bar| bar.to_string());
    let spacings: Vec<String> = cage.end_spacing.into_iter().chain(cage.tie_spacing).map(exact).collect();
    row.text(Id::Ties, &if spacings.is_empty() { bar } else { format!("{bar} @ {}", spacings.join("/")) });
}

/// Grouping makes a lap Class B to match its type's, and holding keeps it so, which the lift's own loads would not do again.
fn splice(LiftView { results, lift, result, .. }: LiftView) -> SpliceChoice {
    let is_class_b = result.splice.is_some_and(|splice| splice.kind == SpliceKind::ClassB);
    let is_grouped = results.trade.len() > 1 || lift.issued().is_some();
    match lift.preferences.splice {
        SpliceChoice::Auto if is_class_b && is_grouped => SpliceChoice::ClassB,
        asked => asked,
    }
}

fn preferences(row: &mut Row, lift: &Lift, units: UnitSystem) {
    let preferences = *lift.preferences;
    row.number(Id::Rho, preferences.rho);
    row.given(Id::RhoMax, preferences.rho_max);
    row.number(Id::MinSize, preferences.min_size);
    row.number(Id::SizeStep, preferences.size_step);
    row.number(Id::SizeEvery, preferences.size_every);
    for (id, bar) in [(Id::BarMin, preferences.bar_min), (Id::BarMax, preferences.bar_max)] {
        row.unless_default(id, &Value::Bar(bar), &bar.to_string());
    }
    row.text(Id::Stock, &preferences.stock.map_or_else(String::new, |stock| stock.label(units)));
    if let Some(may_be_headed) = preferences.heads {
        row.flag(Id::Heads, may_be_headed);
    }
    row.number(Id::MaxBarSpacing, preferences.max_bar_spacing);
    if let Some(is_equal) = preferences.equal_faces {
        row.flag(Id::EqualFaces, is_equal);
    }
    row.number(Id::TieStep, preferences.tie_step);
    row.number(Id::MinTieSpacing, preferences.min_tie_spacing);
    row.number(Id::MaxRatio, preferences.max_ratio);
    row.flag(Id::LapReduction, preferences.lap_reduction);
    row.choice(Id::LapMethod, preferences.lap_method);
    row.flag(Id::ReducedArea, preferences.reduced_area);
    row.given(Id::MaxSize, preferences.max_size);
}

/// `q` may be its story's.
fn restraint(row: &mut Row, lift: &Lift, axis: Axis, afresh: &Restraint, q: Option<f64>) {
    let restraint = lift.restraint[axis];
    // Which beams and drops reach a column depends on its size, which is now given.
    let lu = restraint.lu.filter(|_| afresh.is_length_given() || afresh.lu != restraint.lu);
    let is_from_spans = lift.floor.spans.is_some()
        && afresh.beam_span.is_some()
        && (afresh.beam_span, afresh.beams) == (restraint.beam_span, restraint.beams);
    let optional = [
        (Id::Lu, lu),
        (Id::K, restraint.k),
        (Id::KSway, restraint.k_sway),
        (Id::PsiTop, restraint.psi_top),
        (Id::PsiBot, restraint.psi_bottom),
        (Id::BeamSpan, restraint.beam_span.filter(|_| !is_from_spans)),
        (Id::BetaDns, restraint.beta_dns),
        (Id::Cm, restraint.cm),
        (Id::Q, q),
        (Id::SumPu, restraint.sum_pu),
        (Id::SumPc, restraint.sum_pc),
        (Id::BeamMn, lift.beam_mn[axis]),
        (Id::BeamMpr, lift.beam_mpr[axis]),
    ];
    for (id, value) in optional {
        if value == Some(f64::INFINITY) { row.text(id.on(axis), "pinned") } else { row.given(id.on(axis), value) }
    }
    if !is_from_spans {
        row.number(Id::Beams.on(axis), restraint.beams);
    }
    row.number(Id::BetaDs.on(axis), restraint.beta_ds);
    row.number(Id::MinEccentricity.on(axis), restraint.min_eccentricity);
    row.choice(Id::KMethod.on(axis), restraint.k_method);
    row.choice(Id::Ei.on(axis), restraint.ei);
    if let Some(sways) = restraint.sway {
        row.flag(Id::Sway.on(axis), sways);
    }
}
