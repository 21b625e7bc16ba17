//! A drawing's plans, and reading one of them apart from the rest of its sheet.

use std::collections::HashSet;

use super::bounds::Bounds;
use super::entities::Layer;
use super::floor::Drawing;
use super::grids::{GridLine, grid_lines};
use super::layers::Holds;
use super::reader::Reader;
use super::scale::DrawingUnit;
use super::sections::inches;
use super::strokes::Stroke;
use super::titles::Subject;
use super::views::{View, Views};
use crate::input::limits;
use crate::input::parse::Parsed;
use crate::input::problems::{Problems, listed, quoted};
use crate::model::{Place, Point, Severity, snapping_distance};
use crate::units::UnitSystem;

/// In inches, how far from a plan its bubbles and labels may stand.
const MARGIN: f64 = 480.0;

/// A drawing's model space, in working units.
pub struct CadSheet {
    pub place: Place,
    pub units: UnitSystem,
    pub unit: DrawingUnit,
    pub layers: Vec<Layer>,
    pub views: Views,
}

pub struct Plan {
    pub drawing: Drawing,
    pub grid: Vec<GridLine>,
    /// So its place on the sheet says nothing of its place in the building.
    pub is_one_of_several: bool,
    pub source: Source,
}

/// Where a plan was drawn.
#[derive(Clone)]
pub struct Source {
    sheet: Place,
    /// Which of the sheet's plans. With none, it is all of them.
    chosen: Vec<usize>,
    /// The sheet's origin, and the direction of its x, in the building.
    origin: Point,
    along_x: Point,
}

impl Source {
    /// Of a point of the building.
    pub fn on_sheet(&self, point: Point) -> Point {
        (point - self.origin).in_axes(self.along_x)
    }

    pub fn shares_a_plan_with(&self, other: &Self) -> bool {
        let is_whole = self.chosen.is_empty() || other.chosen.is_empty();
        self.sheet == other.sheet && (is_whole || self.chosen.iter().any(|plan| other.chosen.contains(plan)))
    }
}

impl Plan {
    /// As [`Drawing::shift`] does.
    pub fn shift(&mut self, turn: Point, step: Point) {
        self.drawing.shift(turn, step);
        self.source.origin = self.source.origin.turned(turn) + step;
        self.source.along_x = self.source.along_x.turned(turn);
        self.grid.iter_mut().for_each(|it| *it = it.shifted(turn, step));
    }
}

impl CadSheet {
    /// None where it holds one floor.
    pub fn several(&self) -> Option<&[View]> {
        self.views.sign.map(|_| &self.views.plans[..])
    }

    /// A plan's title, or else where it is.
    pub fn name_of(&self, view: &View) -> String {
        let centre = view.extent().centre().print(self.units);
        view.title.as_ref().map_or(format!("one around {centre}"), |it| format!("{} around {centre}", quoted(&it.text)))
    }

    pub fn numbered(&self, plans: impl IntoIterator<Item = usize>) -> String {
        listed(plans.into_iter().map(|index| format!("#{} {}", index + 1, self.name_of(&self.views.plans[index]))))
    }

    /// Says what is no plan and, where it is read whole, what is taken as one floor although it lies apart.
    pub fn report_views(&self, is_whole: bool, problems: &mut Problems) {
        let Views { plans, left_out, .. } = &self.views;
        let is_doubtful = |view: &&View| match view.subject() {
            Some(Subject::Detail) => view.has_bays(self.units),
            Some(_) => !view.spots.is_empty(),
            None => !view.spots.is_empty() || view.has_slab && is_whole,
        };
        let (doubtful, plain): (Vec<&View>, Vec<&View>) = left_out.iter().partition(is_doubtful);
        for (views, severity, remedy) in [
            (doubtful, Severity::Warning, "; if one is a part of a floor, draw that floor's slab over it"),
            (plain, Severity::Note, ""),
        ] {
            if !views.is_empty() {
                let names = listed(views.iter().map(|view| self.name_of(view)));
                let text = format!(
                    "these are details, or have too few columns to be plans, and are left out: {names}{remedy}"
                );
                problems.add(severity, Some(self.place.clone()), text);
            }
        }
        let slabs: Vec<usize> = (0..plans.len()).filter(|&index| plans[index].has_slab).collect();
        if is_whole && slabs.len() > 1 && plans.iter().any(|plan| !plan.spots.is_empty()) {
            let text = format!(
                "{} separate slabs are designed as one floor: {}; if they are plans of different floors, give each its \
                 levels, as in [[--plan \"2 to 9={}#1\"]]",
                slabs.len(),
                self.numbered(slabs),
                self.place.sheet
            );
            problems.warn(self.place.clone(), text);
        }
    }

    /// The floor that these of its plans make up together. With none, it is all of them.
    pub fn read(&self, chosen: &[usize], problems: &mut Problems) -> Option<Plan> {
        let is_part = !chosen.is_empty() && chosen.len() < self.views.plans.len();
        let mut place = self.place.clone();
        if is_part {
            let numbers: Vec<String> = chosen.iter().map(|index| (index + 1).to_string()).collect();
            place.sheet = format!("{}#{}", place.sheet, numbers.join("+")).into();
        }
        let cut = (is_part || !self.views.left_out.is_empty()).then(|| self.layers_of(chosen));
        let layers = cut.as_deref().unwrap_or(&self.layers);
        let name = place.sheet.clone();
        let mut reader = Reader { place, units: self.units, gap: snapping_distance(self.units), problems };
        let drawing = check_size(layers, |_| true).and_then(|()| reader.floor(layers, &self.layers, self.unit));
        let drawing = drawing.map_err(|fault| problems.error(None, format!("cannot read {name}: {fault}"))).ok()?;
        let (origin, along_x) = (Point::default(), Point::new(1.0, 0.0));
        let source = Source { sheet: self.place.clone(), chosen: chosen.to_vec(), origin, along_x };
        Some(Plan { drawing, grid: grid_lines(layers, self.units), is_one_of_several: is_part, source })
    }

    /// With only what is nearer to the chosen plans than to any other view.
    pub fn layers_of(&self, chosen: &[usize]) -> Vec<Layer> {
        let (plans, margin) = (&self.views.plans, inches(self.units, MARGIN));
        let is_chosen = |index: usize| index < plans.len() && (chosen.is_empty() || chosen.contains(&index));
        let views = || plans.iter().chain(&self.views.left_out).enumerate();
        let is_kept = |point: Point| {
            let is_near = |(index, view): (usize, &View)| is_chosen(index) && view.extent().grown(margin).holds(point);
            let is_nearest = || {
                let spot = Bounds::of(&[point]);
                let distances = views().map(|(index, view)| (index, view.bounds.gap(&spot)));
                distances.min_by(|one, other| one.1.total_cmp(&other.1)).is_some_and(|(it, _)| is_chosen(it))
            };
            plans.is_empty() || views().any(is_near) && is_nearest()
        };
        let kept = |strokes: &[Stroke]| -> Vec<Stroke> {
            strokes.iter().filter(|stroke| is_kept(stroke.extent().centre())).cloned().collect()
        };
        // The far wall of a wing with no columns may be nearer to the next plan.
        let with_adjoining = |mut own: Vec<Stroke>, all: &[Stroke]| {
            let cell = |point: &Point| [point.x, point.y].map(|it| (it / snapping_distance(self.units)).round() as i64);
            let corners: HashSet<[i64; 2]> = own.iter().flat_map(|stroke| &stroke.points).map(cell).collect();
            let adjoins = |stroke: &&Stroke| {
                stroke.points.iter().any(|it| corners.contains(&cell(it))) && !is_kept(stroke.extent().centre())
            };
            own.extend(all.iter().filter(adjoins).cloned());
            own
        };
        let part = |layer: &Layer| Layer {
            name: layer.name.clone(),
            strokes: kept(&layer.strokes),
            others: with_adjoining(kept(&layer.others), &layer.others),
            labels: layer.labels.iter().filter(|label| is_kept(label.at)).cloned().collect(),
            lost: layer.lost.clone(),
            unread: layer.unread.clone(),
            cut_at: layer.cut_at.clone(),
            ..*layer
        };
        let parts = self.layers.iter().map(part);
        parts
            .filter(|it| !(it.strokes.is_empty() && it.others.is_empty() && it.labels.is_empty() && it.lost.is_empty()))
            .collect()
    }
}

/// Of the layers in use that hold what is asked for.
pub fn check_size(layers: &[Layer], is_asked: fn(Holds) -> bool) -> Parsed<()> {
    for layer in layers.iter().filter(|layer| layer.holds.is_geometry() && is_asked(layer.holds)) {
        let points: usize = layer.strokes.iter().map(|stroke| stroke.points.len()).sum();
        let most = if layer.holds == Holds::Columns { 100 * limits::PLAN_COLUMNS } else { 2 * limits::PLAN_POINTS };
        if points > most {
            return Err(format!(
                "layer {} is past the limit of {most} points; simplify it, or skip it with [[--layer \"{}=skip\"]]",
                quoted(&layer.name),
                layer.name
            ));
        }
    }
    Ok(())
}
