//! What an export's other tables say of a lift, and how that agrees with what was typed.

use crate::input::fields::{Id, Target};
use crate::input::parse::Size;
use crate::input::problems::{Problems, quoted};
use crate::input::scope::{Entry, Layer, Scope, Source};
use crate::input::value::Value;
use crate::model::{Lift, Place, Section};
use crate::units::{Length, trimmed};

/// Depth, our `h`, lies along local 2, which is the plan's x until the member is turned.
const UNTURNED_DEGREES: f64 = 90.0;
/// Sides that differ by less than this share are equal.
const SIZE_TOLERANCE: f64 = 0.02;
/// A section longer than this many thicknesses is a wall (18.10.8.1).
const MOST_COLUMN_ASPECT: f64 = 6.0;

/// What the model makes a member of.
#[derive(Clone, Default)]
pub enum ModelSection {
    /// The export has no tables of sections.
    #[default]
    NotExported,
    Concrete(Section),
    /// With the section's name.
    Steel(String),
    /// With the reason, to follow the lift's name.
    Unusable(String),
}

#[derive(Default)]
pub struct Geometry {
    pub section: ModelSection,
    pub height: Option<Length>,
    /// Degrees from the plan's x to local 2, where the export gives them.
    pub local_angle: Option<f64>,
    pub is_pier: bool,
    pub place: Place,
    /// The export is the main input, so its sizes rank as cells of Columns.
    pub is_main: bool,
    /// Some column of the export is steel, and a size set for the building would reach it too.
    pub has_steel: bool,
}

impl Geometry {
    fn angle(&self) -> f64 {
        (UNTURNED_DEGREES + self.local_angle.unwrap_or(0.0)).rem_euclid(360.0)
    }

    pub fn fill(&self, layer: &mut Layer) {
        let mut insert =
            |id: Id, value| layer.insert(Entry { target: Target::Field(id.into()), value, place: self.place.clone() });
        if let ModelSection::Concrete(section) = self.section {
            insert(Id::Size, Value::Size(Size { section, bare: false }));
        }
        if let Some(height) = self.height {
            insert(Id::Height, Value::Number(height));
        }
        insert(Id::Angle, Value::Number(self.angle()));
    }

    /// Reports a lift that the export gives no size, or another size than the schedule does.
    pub fn review_size(&self, scope: &Scope, name: impl Fn() -> String, problems: &mut Problems) {
        let is_sized = [Id::Size, Id::B, Id::H, Id::Diameter].into_iter().any(|id| scope.source(id).is_some());
        let place = || self.place.clone();
        match &self.section {
            ModelSection::NotExported if self.is_main && !is_sized => problems.warn(
                Place { row: None, ..place() },
                "the export has no tables of sections, so sizes are chosen, and may not be those that were analysed",
            ),
            ModelSection::NotExported => {}
            ModelSection::Steel(section) => problems.warn(place(), format!(
                "{} is steel in the model ({}), but is designed here as concrete, so its result does not hold for the \
                 steel column; list only the concrete columns in a table, and add the export with --forces",
                name(),
                quoted(section)
            )),
            ModelSection::Unusable(fault) if is_sized => {
                problems.note(place(), format!("{} {fault}; the size given is used", name()))
            }
            ModelSection::Unusable(fault) if self.is_main && self.has_steel => problems.error(place(), format!(
                "{} {fault}; export its section too, or list the concrete columns in a table and add this file with --forces",
                name()
            )),
            ModelSection::Unusable(fault) if self.is_main => problems.error(place(), format!(
                "{} {fault}; if it is concrete, export its section too or give it a size with --set size=...; \
                 otherwise list the concrete columns in a table and add this file with --forces",
                name()
            )),
            ModelSection::Unusable(fault) => problems.warn(place(), format!("{} {fault}; its size is chosen", name())),
            ModelSection::Concrete(_) => {}
        }
    }

    /// Reports what was probably typed by the plan's axes, though it is read by the member's own.
    pub fn review_axes(&self, scope: &Scope, lift: &Lift, name: impl Fn() -> String, problems: &mut Problems) {
        let is_angle_typed = matches!(scope.source(Id::Angle), Some(Source::Row | Source::Level));
        let mut warn = |text: String| problems.warn(lift.place.clone(), text);
        let differ = |a: Length, b: Length| (a - b).abs() > SIZE_TOLERANCE * a;
        let (b, h) = (lift.size.b, lift.size.h);
        let is_oblong = b.zip(h).map_or(b.or(h).is_some(), |(b, h)| differ(b, h));
        match (&self.section, lift.size.given()) {
            (ModelSection::Concrete(model), Some(size)) if differ(model.b, size.b) || differ(model.h, size.h) => {
                let is_swapped = !differ(model.b, size.h) && !differ(model.h, size.b);
                let cause = if is_swapped {
                    ", as Width x Depth, so M3 acts on the wrong side of this size; swap its sides"
                } else {
                    ", whose forces may not hold for this size"
                };
                warn(format!("{} is {} in the analysis{cause}", name(), model.label()));
            }
            (ModelSection::Concrete(_), _) => {}
            (_, Some(size)) if self.is_pier && is_oblong && size.b > size.h => warn(
                "M3 acts along a pier's length, and here on `h`, the shorter side; type the size as thickness x length".into(),
            ),
            _ if is_angle_typed || !is_oblong => {}
            _ if self.is_pier => warn(
                "the export does not say which way the pier runs, so its length is scheduled along the plan's x; \
                 export Pier Section Properties too, or give `angle`: 90 along x, 0 along y".into(),
            ),
            _ => warn(
                "the size is oblong, and the export has no section to check it by. It is read as Width x Depth: M3 acts \
                 on the second side, which lies along the plan's x unless the column is turned. A size typed by plan is \
                 a quarter turn out; export the tables of sections too, or check the order and type `angle` (90 if not turned)"
                    .into(),
            ),
        }
        let is_wall = |size: Section| size.b.max(size.h) > MOST_COLUMN_ASPECT * size.b.min(size.h);
        if self.is_pier && lift.size.given().is_some_and(is_wall) {
            warn(
                "the pier is as long as a wall, but is checked as a column; the rules for walls are not applied".into(),
            );
        }
        let [x, y] = [lift.restraint.x, lift.restraint.y];
        let is_alike = (x.lu, x.k, x.k_sway, x.sways(), x.q) == (y.lu, y.k, y.k_sway, y.sways(), y.q);
        if !is_alike && !is_angle_typed && lift.angle.swaps_sides() {
            warn(
                "beside an export, `_x` means bending about local 3 (M3), which is about the plan's y here; check that \
                 the fields that differ by axis are typed so, and type `angle` to confirm it".into(),
            );
        }
        let off = (lift.angle.degrees - self.angle()).rem_euclid(180.0);
        let is_known = self.local_angle.is_some() || !self.is_pier && is_oblong;
        if is_known && off.min(180.0 - off) > 1.0 {
            let turn = if self.local_angle.is_some() { "" } else { ", unless the column is turned in the model" };
            warn(format!(
                "`angle` differs from the export's {}{turn}; it turns the drawing and not the forces, so M3 still acts on `h`",
                trimmed(self.angle(), 2)
            ));
        }
    }
}
