//! The building's distinct cross-sections, keyed S1, S2 and so on. Tie spacing is the schedule's business.

use std::collections::{BTreeSet, HashMap};

use rayon::prelude::*;

use super::dimensions::{in_words, size, small};
use super::words::{self, is_seismic, some_of};
use crate::model::{Cage, PerAxis, PlacedBar, Section, Shape, SteelCore, TieForm};
use crate::results::{Callout, LiftView, Results};
use crate::units::UnitSystem;

const NAMED_MARKS: usize = 8;

pub struct Catalogue<'a> {
    /// In the order of their keys, which in a first issue is smallest first.
    pub entries: Vec<KeyedSection<'a>>,
    /// By stack and lift. None for a lift that fails or is existing, since neither is to be built.
    keys: Vec<Vec<Option<usize>>>,
}

pub struct KeyedSection<'a> {
    /// `S3`.
    pub name: String,
    /// The first lift that has this section.
    pub example: LiftView<'a>,
    pub lifts: usize,
    stacks: BTreeSet<usize>,
}

/// The identities of a whole tower would take much memory.
const LIFTS_AT_ONCE: usize = 4000;

pub fn section_name(number: usize) -> String {
    format!("S{number}")
}

/// As it is scheduled and drawn: `b` is the side along the plan's x.
pub fn plan_section(view: &LiftView) -> Section {
    view.lift.angle.in_plan(view.result.section)
}

impl<'a> Catalogue<'a> {
    pub fn of(results: &'a Results) -> Self {
        let mut found: HashMap<Vec<u64>, Vec<LiftView>> = HashMap::new();
        let built: Vec<LiftView> =
            results.views().filter(|view| view.result.passes() && !view.lift.is_existing).collect();
        for views in built.chunks(LIFTS_AT_ONCE) {
            for (identity, &view) in views.par_iter().map(identity).collect::<Vec<_>>().into_iter().zip(views) {
                found.entry(identity).or_default().push(view);
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let number = |index: usize| results.names.sections.get(index).copied().unwrap_or(index + 1);
        let mut found: Vec<_> =
            found.into_iter().enumerate().map(|(index, (_, views))| (number(index), views)).collect();
        found.sort_by_key(|(number, _)| *number);
        let mut keys: Vec<_> = results.stacks.iter().map(|stack| vec![None; stack.lifts.len()]).collect();
        let mut entries = Vec::new();
        for (index, (number, views)) in found.iter().enumerate() {
            for view in views {
                keys[view.stack_index][view.lift_index] = Some(index);
            }
            let stacks = views.iter().map(|view| view.stack_index).collect();
            entries.push(KeyedSection { name: section_name(*number), example: views[0], lifts: views.len(), stacks });
        }
        Self { entries, keys }
    }

    pub fn key(&self, view: &LiftView) -> Option<usize> {
        self.keys[view.stack_index][view.lift_index]
    }

    /// The key of a lift's section.
    pub fn name(&self, view: &LiftView) -> Option<&str> {
        self.key(view).map(|index| self.entries[index].name.as_str())
    }
}

/// Equal for lifts that are drawn alike in plan, and ordered by shape, size and steel.
fn identity(view: &LiftView) -> Vec<u64> {
    // In ten-thousandths, so that rounding error tells no two apart.
    let fixed = |value: f64| (value * 1e4).round() as i64 as u64;
    let (section, angle) = (plan_section(view), view.lift.angle.as_drawn(&view.result.section));
    let shape = match section.shape {
        Shape::Rect => 0,
        Shape::Round => 1,
        Shape::Octagon => 2,
        Shape::Legged(legs) => 3 + legs.form as u64,
    };
    let mut parts = vec![shape, fixed(section.b), fixed(section.h)];
    parts.extend(section.shape.legs().into_iter().flat_map(|legs| [legs.thickness.x, legs.thickness.y].map(fixed)));
    match view.lift.core {
        None => parts.push(0),
        Some(SteelCore::Tube { wall }) => parts.extend([1, fixed(wall)]),
        Some(SteelCore::WideFlange { depth, flange, flange_thickness, web_thickness }) => {
            parts.push(if angle.swaps_sides() { 3 } else { 2 });
            parts.extend([depth, flange, flange_thickness, web_thickness].map(fixed));
        }
    }
    if let Some(Cage { bars, ties }) = &view.result.cage {
        parts.extend([bars.area(), bars.cover, ties.bar.diameter, ties.hook].map(fixed));
        let legs = if angle.swaps_sides() { ties.legs.swapped() } else { ties.legs };
        parts.extend([bars.bundle, ties.form as u32, legs.x, legs.y, is_seismic(view).into()].map(u64::from));
        parts.push(view.result.callouts.contains(&Callout::ClosedHooks).into());
        let in_plan = |place: &PlacedBar| {
            let (x, y) = angle.point_in_plan((place.x, place.y));
            [x, y, place.bar.diameter].map(fixed)
        };
        let mut places: Vec<[u64; 3]> = bars.places.iter().map(in_plan).collect();
        places.sort_unstable();
        parts.extend(places.into_iter().flatten());
    }
    parts
}

impl KeyedSection<'_> {
    /// `S3  18"x24"`.
    pub fn title(&self, units: UnitSystem) -> String {
        format!("{}  {}", self.name, size(units, plan_section(&self.example)))
    }

    /// What the sketch shows, in a few short lines.
    pub fn description(&self, units: UnitSystem) -> Vec<String> {
        let view = &self.example;
        let mut lines: Vec<String> = view.lift.core.iter().map(words::core).collect();
        let Some(cage) = &view.result.cage else {
            lines.push(if view.lift.core.is_some() { "No bars" } else { "Plain concrete, no bars" }.to_owned());
            return lines;
        };

        // Counts go by the sketch, which lifts that are turned differently may share.
        let in_plan = |counts: PerAxis<u32>| {
            if view.lift.angle.as_drawn(&view.result.section).swaps_sides() { counts.swapped() } else { counts }
        };
        let arrangement = match cage.bars.per_face().map(in_plan) {
            Some(lines) if cage.bars.grid.is_some() => format!("on {} lines across, {} down", lines.x, lines.y),
            // Opposite faces differ.
            Some(faces) if 2 * (faces.x + faces.y) != cage.bars.places.len() as u32 + 4 => "as drawn".to_owned(),
            Some(faces) if cage.bars.bundle > 1 => format!("{} bundles across, {} down", faces.x, faces.y),
            Some(faces) => format!("{} across, {} down", faces.x, faces.y),
            None if view.result.section.shape.is_circle() => "equally spaced".to_owned(),
            None => "equally spaced on a circle".to_owned(),
        };
        lines.push(format!("{}: {arrangement}", words::bars(cage)));
        let (bar, noun) = (cage.ties.bar, if is_seismic(view) { "hoop" } else { "tie" });
        let closed = match cage.closed_ties().len() {
            0 | 1 => format!("{bar} {noun}"),
            count => format!("{count} overlapping {bar} {noun}s"),
        };
        lines.push(match (cage.ties.form, cage.crossties().len()) {
            (TieForm::Spiral, _) => format!("{bar} spiral"),
            (TieForm::Circular, _) => format!("{bar} round {noun}"),
            (TieForm::Rectangular, 0) => closed,
            (TieForm::Rectangular, count) => format!("{closed} and {}", words::counted(count, "crosstie")),
        });
        if !cage.crossties().is_empty() {
            let legs = in_plan(cage.ties.legs);
            lines.push(format!("Tie legs: {} across, {} down", legs.x, legs.y));
        }
        if !view.result.section.is_doubly_symmetric() {
            let step = units.pick(0.125, 1.0);
            let PerAxis { x, y } =
                view.result.section.reaches().0.map(|[back, _]| small(units, (back / step).round() * step));
            lines.push(format!("Centroid: {x} from left, {y} up"));
        }
        lines.push(format!("{} clear cover", in_words(units, cage.bars.cover)));
        lines.iter_mut().for_each(|line| view.results.code.terms.reword(line));
        lines
    }

    /// `C1, C2 and 5 more`.
    pub fn marks(&self, results: &Results) -> String {
        let marks = self.stacks.iter().map(|&stack| results.building.stacks[stack].mark.clone());
        some_of(marks, self.stacks.len(), NAMED_MARKS)
    }
}
