//! The unit in which a drawing was made.

use super::entities::Layer;
use super::layers::Holds;
use super::outlines::outlines;
use crate::input::problems::Problems;
use crate::model::{Element, Extent, Place, Point};
use crate::units::{MM_PER_INCH, UnitSystem};

#[derive(Clone, Copy, PartialEq)]
pub struct DrawingUnit {
    pub name: &'static str,
    pub inches: f64,
    system: UnitSystem,
}

const fn metric(name: &'static str, millimetres: f64) -> DrawingUnit {
    DrawingUnit { name, inches: millimetres / MM_PER_INCH, system: UnitSystem::Si }
}

const INCHES: DrawingUnit = DrawingUnit { name: "inches", inches: 1.0, system: UnitSystem::Us };
const FEET: DrawingUnit = DrawingUnit { name: "feet", inches: 12.0, system: UnitSystem::Us };
const MILLIMETRES: DrawingUnit = metric("millimetres", 1.0);
const CENTIMETRES: DrawingUnit = metric("centimetres", 10.0);
const METRES: DrawingUnit = metric("metres", 1000.0);

/// In inches: a usual column's width, bay and slab. The unit that comes nearest to them is taken.
const USUAL_WIDTH: f64 = 18.0;
const USUAL_BAY: f64 = 260.0;
const USUAL_SLAB: f64 = 1400.0;
/// The header is believed unless it makes the drawing this many times larger or smaller than usual.
const BELIEVABLE: f64 = 5.0;
/// How much worse a unit of the building's own system may fit, and still be preferred.
const PREFERENCE: f64 = 1.5;

/// `header` is the value of `$INSUNITS`.
pub fn unit(
    header: Option<f64>,
    layers: &[Layer],
    units: UnitSystem,
    place: &Place,
    problems: &mut Problems,
) -> DrawingUnit {
    let stated = match header.map(|code| code as u8) {
        Some(1) => Some(INCHES),
        Some(2 | 21) => Some(FEET),
        Some(4) => Some(MILLIMETRES),
        Some(5) => Some(CENTIMETRES),
        Some(6) => Some(METRES),
        Some(14) => Some(metric("decimetres", 100.0)),
        _ => None,
    };
    let (basis, usual) = usual_unit(layers);
    let Some(usual) = usual else { return stated.unwrap_or(units.pick(INCHES, MILLIMETRES)) };
    let misfit = |unit: &DrawingUnit| (unit.inches / usual).max(usual / unit.inches);
    let rank = |unit: &DrawingUnit| misfit(unit) * if unit.system == units { 1.0 } else { PREFERENCE };
    let all = [INCHES, FEET, MILLIMETRES, CENTIMETRES, METRES];
    let best = all.into_iter().min_by(|one, other| rank(one).total_cmp(&rank(other))).unwrap_or(INCHES);
    let cause = match stated {
        Some(stated) if misfit(&stated) <= BELIEVABLE || stated == best => return stated,
        Some(stated) => format!("the drawing says that it is in {}, which cannot be", stated.name),
        None => "the drawing states no unit".to_owned(),
    };
    problems.warn(place.clone(), format!(
        "{cause}; it is read in {}, going by the size of its {basis}. If that is wrong, set its unit in CAD (INSUNITS)",
        best.name
    ));
    best
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.retain(|value| *value > 0.0 && value.is_finite());
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// What it goes by, and the inches in a unit that would make that of the usual size.
fn usual_unit(layers: &[Layer]) -> (&'static str, Option<f64>) {
    const SAMPLE: usize = 1000;
    let strokes = |holds| layers.iter().filter(move |layer| layer.holds == holds).flat_map(|layer| &layer.strokes);
    let size = |holds| Extent::of(strokes(holds).flat_map(|stroke| stroke.points.iter().copied())).longer_side();
    let gap = (1e-6 * size(Holds::Columns)).max(1e-9);
    let mut columns = outlines(&strokes(Holds::Columns).cloned().collect::<Vec<_>>(), gap).closed;
    // Bars within the columns must not pass for columns.
    columns.sort_by(|one, other| other.polygon.perimeter().total_cmp(&one.polygon.perimeter()));
    let mut outer: Vec<Extent> = Vec::new();
    for extent in columns.iter().take(SAMPLE).map(|outline| outline.polygon.extent()) {
        outer.extend(outer.iter().all(|larger| !larger.holds(extent.centre())).then_some(extent));
    }
    let least_side = |extent: &Extent| (extent.max.x - extent.min.x).min(extent.max.y - extent.min.y);
    let to_nearest = |from: Point| {
        outer
            .iter()
            .map(|other| other.centre().distance(from))
            .filter(|&distance| distance > 0.0)
            .fold(f64::INFINITY, f64::min)
    };
    let by_width = median(outer.iter().map(least_side).collect()).map(|width| USUAL_WIDTH / width);
    let by_bay = median(outer.iter().map(|extent| to_nearest(extent.centre())).collect()).map(|bay| USUAL_BAY / bay);
    match by_width {
        Some(by_width) => ("columns", Some((by_width * by_bay.unwrap_or(by_width)).sqrt())),
        None => ("slab", median(vec![size(Holds::Shapes(Element::Slab))]).map(|size| USUAL_SLAB / size)),
    }
}
