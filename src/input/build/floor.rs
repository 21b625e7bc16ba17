//! The floor at a lift's top, with every default filled in.

use crate::input::fields::Id;
use crate::input::scope::Scope;
use crate::input::value::Value;
use crate::model::{
    Axis, BeamBars, Floor, FloorSide, PerAxis, PerKind, SizeSpec, Spans, TypedFloorMoment, USUAL_FLOOR_FC,
};
use crate::units::{Length, UnitSystem, at_most};

/// `trib_x` and `trib_y`, where both are given.
pub fn tributary_sides(scope: &Scope) -> Option<(Length, Length)> {
    scope.number(Id::TribX).zip(scope.number(Id::TribY))
}

/// `trib_area`, unless its sides are given nearer to the lift.
pub fn tributary_area(scope: &Scope) -> Option<f64> {
    let product = tributary_sides(scope).map(|(x, y)| x * y);
    let sides_are_nearer = || scope.source(Id::TribX).min(scope.source(Id::TribY)) < scope.source(Id::TribArea);
    product.filter(|_| sides_are_nearer()).or(scope.number(Id::TribArea)).or(product)
}

pub fn floor(scope: &Scope, units: UnitSystem, height: Option<Length>, size: SizeSpec, spans: Option<Spans>) -> Floor {
    // A size that is yet to be chosen counts as the least that it may be.
    let section = size.with_open_sides(scope.amount(Id::MinSize));
    let widths = spans.map(|spans| spans.widths(&section)).map(|widths| (widths.x, widths.y));
    let half_perimeter = tributary_sides(scope).or(widths).map_or(0.0, |(x, y)| x + y);
    let slab = scope.amount(Id::Slab);
    Floor {
        area: tributary_area(scope).or(widths.map(|(x, y)| x * y)).unwrap_or(0.0),
        slab,
        dead: scope.amount(Id::Dead),
        finish: scope.amount(Id::Finish),
        live: scope.amount(Id::Live),
        partition: scope.amount(Id::Partition),
        roof_live: scope.amount(Id::RoofLive),
        snow: scope.amount(Id::Snow),
        rain: scope.amount(Id::Rain),
        beam_b: scope.amount(Id::BeamB),
        beam_h: scope.amount(Id::BeamH),
        beam_length: scope.number(Id::BeamLength).unwrap_or(half_perimeter),
        beam_bars: beam_bars(scope),
        wall_t: scope.amount(Id::WallT),
        wall_length: scope.number(Id::WallLength).unwrap_or(half_perimeter),
        wall_height: scope.number(Id::WallHeight).unwrap_or(height.map_or(0.0, |height| height - slab)),
        density: scope.amount(Id::Density),
        wall_density: scope.amount(Id::WallDensity),
        point_loads: PerKind(Id::POINT_LOADS.map(|id| scope.amount(id))),
        self_weight: scope.flag(Id::SelfWeight),
        accumulate: scope.flag(Id::Accumulate),
        live_reduction: scope.flag(Id::LiveReduction),
        live_type: scope.choice(Id::LiveType).unwrap_or_default(),
        category: scope.choice(Id::Category).unwrap_or_default(),
        kll: scope.number(Id::Kll).unwrap_or_else(|| usual_kll(units, spans)),
        is_kll_given: scope.source(Id::Kll).is_some(),
        spans,
        share: None,
        framing_beams: None,
        cladding: scope.amount(Id::Cladding),
        typed_moments: PerAxis::from_fn(|axis| TypedFloorMoment {
            dead: scope.number(Id::FloorDead.on(axis)),
            live_least: scope.number(Id::FloorLiveLeast.on(axis)),
            live_most: scope.number(Id::FloorLiveMost.on(axis)),
        }),
        column_stiffness: scope.amount(Id::ColumnStiffness),
        slab_d: scope.number(Id::SlabD),
        drop_size: scope.amount(Id::DropSize),
        drop_thickness: scope.amount(Id::DropThickness),
        plan_drop: None,
        prestress: scope.amount(Id::Prestress),
        joint: scope.choice(Id::FloorJoint).unwrap_or_default(),
        wall_stiffness: scope.number(Id::WallStiffness),
        punching: scope.choice(Id::Punching).unwrap_or_default(),
        slab_rho: scope.number(Id::SlabRho),
        punching_beta: scope.number(Id::BetaPunching),
        usual_fc: spans.map(|_| USUAL_FLOOR_FC.of(units)),
    }
}

fn beam_bars(scope: &Scope) -> BeamBars {
    let bars = |id: Id| if let Some(Value::Bars(groups)) = scope.value(id) { groups.clone() } else { Vec::new() };
    let slab = match scope.value(Id::SlabTop) {
        Some(Value::Ties(typed)) if typed.end_spacing.is_none() => typed.bar.zip(typed.spacing),
        _ => None,
    };
    BeamBars { top: bars(Id::BeamTop), bottom: bars(Id::BeamBottom), slab }
}

/// 4, less one for each direction in which the slab cantilevers by 3 ft (1 m) or more.
fn usual_kll(units: UnitSystem, spans: Option<Spans>) -> f64 {
    let is_cantilever = |side: &FloorSide| matches!(*side, FloorSide::Overhang(overhang) if at_most(units.pick(36.0, 1000.0), overhang));
    let cantilevers = |direction: &Axis| spans.is_some_and(|spans| spans.sides[*direction].iter().any(is_cantilever));
    4.0 - Axis::BOTH.into_iter().filter(cantilevers).count() as f64
}
