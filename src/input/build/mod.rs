//! From tables of fields to stacks of lifts.

mod bays;
mod checks;
mod floor;
mod heights;
mod legs;
mod lengths;
mod lift;
mod plan_beams;
mod reader;
mod seats;
mod section;
mod slopes;
mod spans;
mod stack;
mod standard;
mod stock;
mod transfers;

use std::collections::{HashMap, HashSet};

use super::bays::Crossing;
use super::fields::Id;
use super::forces::{Imported, Imports};
use super::grid::{Grid, LiftId, PlannedLift, fill_layer};
use super::overlay::Overlay;
use super::overrides::Overrides;
use super::plan::{Floors, Plans, Typed};
use super::problems::{Problems, listed, quoted};
use super::review::{self, Origins, Review, has_takedown};
use super::scope::{Entry, Layer, Scope};
use super::settings::Outer;
use super::table::Table;
use super::value::Value;
use crate::model::{Element, Level, Lift, Place, Stack};
use checks::Planned;
pub use lengths::restraints_afresh;
use lift::LiftContext;
use reader::LiftReader;
use stack::Stated;
use transfers::Bearing;

pub struct Builder<'a> {
    pub table: &'a Table<'a>,
    pub grid: &'a Grid,
    pub overlay: &'a Overlay,
    pub overrides: &'a Overrides,
    pub plans: &'a mut Plans,
    pub outer: &'a Outer,
    /// A header somewhere could not be used.
    pub is_damaged: bool,
}

/// What has been read of one stack. Each list but `bearings` has an item for each lift that could be read.
#[derive(Default)]
struct DraftStack {
    lifts: Vec<Lift>,
    origins: Vec<Origins>,
    stated: Vec<Stated>,
    bearings: Vec<Bearing>,
}

struct Draft {
    /// In the grid's order.
    stacks: Vec<DraftStack>,
    /// For each of the grid's levels, its index in the building.
    level_index: Vec<usize>,
    /// By the grid's stack and the building's level.
    typed: HashMap<(usize, usize), Typed>,
}

impl Builder<'_> {
    /// Incomplete where an error has been reported.
    pub fn build(&mut self, mut imports: Imports, problems: &mut Problems) -> (Vec<Level>, Vec<Stack>) {
        let (mut levels, level_index) = self.used_levels(problems);
        let mut draft = self.read_rows(level_index, &mut imports, problems);
        self.report_missing_forces(&draft, &imports, problems);
        let order = self.grid.sorted_stacks();
        let mut stacks = self.join(&mut draft, &order, &mut levels, problems);
        if problems.error_count() == 0 {
            let sorted = order.iter().map(|&index| std::mem::take(&mut draft.stacks[index]));
            let (origins, stated): (Vec<_>, Vec<_>) = sorted.map(|stack| (stack.origins, stack.stated)).unzip();
            let units = self.outer.notation.units;
            plan_beams::frame_columns(&levels, &mut stacks, units, problems);
            slopes::lean_lifts(&levels, &mut stacks, &stated, units, problems);
            stack::settle(&mut stacks, &stated, units, problems);
            stacks.iter().flat_map(|it| &it.lifts).for_each(|lift| lengths::doubt_short_length(lift, units, problems));
            let review = Review { units, levels: &levels, stacks: &stacks, origins: &origins, imports: &imports };
            review::run(&review, problems);
        }
        (levels, stacks)
    }

    /// Each stack's lifts end up from the bottom up.
    fn read_rows(&self, level_index: Vec<usize>, imports: &mut Imports, problems: &mut Problems) -> Draft {
        let (table, grid) = (self.table, self.grid);
        let blank = |count| DraftStack { lifts: Vec::with_capacity(count), ..DraftStack::default() };
        let stacks = grid.stacks.iter().map(|stack| blank(stack.lifts.len())).collect();
        let mut draft = Draft { stacks, level_index, typed: HashMap::new() };
        let (mut row, mut from_files, mut index) = (Layer::default(), Layer::default(), 0);
        let mut read = |id: LiftId, row: &Layer, place: &Place, problems: &mut Problems| {
            let (imported, level_row) = (imports.take(grid, id), grid.level_layer(id.level));
            let edited = self.overrides.row(id, row);
            let row = edited.as_ref().unwrap_or(row);
            let from_files = self.merge_files(id, row, &imported, &mut from_files, problems);
            let overlaid = self.overlay.row(id, row, &self.outer.scope(row, level_row, from_files));
            let overlaid = overlaid.map(|row| self.overrides.row(id, &row).unwrap_or(row));
            let scope = self.outer.scope(overlaid.as_ref().unwrap_or(row), level_row, from_files);
            self.read_lift(id, &scope, imported, place, &mut draft, problems);
            if let Some((entry, Value::Shares(shares))) = row.get(Id::BearsOn).map(|entry| (entry, &entry.value)) {
                let (level, place) = (draft.level_index[id.level], entry.place.clone());
                draft.stacks[id.stack].bearings.push(Bearing { level, shares: shares.clone(), place });
            }
        };
        let wider = self.wider_rows();
        table.for_each(|record| {
            row.clear();
            fill_layer(&mut row, table, &record, self.outer.notation, problems);
            bays::check_omitted(&row, problems);
            let place = table.sheet.place(record.number, None);
            for id in grid.lifts_of_row(index) {
                let layers = grid.wider_rows(id).iter().filter_map(|number| wider.get(number));
                let merged =
                    layers.fold(None, |own: Option<Layer>, wider| Some(own.as_ref().unwrap_or(&row).over(wider)));
                read(id, merged.as_ref().unwrap_or(&row), &place, problems);
            }
            index += 1;
        });
        row.clear();
        for &id in &grid.unlisted_lifts {
            // Its level's row is the nearest that it has.
            let place = grid.row_of_level[id.level].map_or(table.sheet.place(None, None), |row| Place {
                column: None,
                ..grid.level_rows[row].place.clone()
            });
            read(id, &row, &place, problems);
        }
        for stack in &mut draft.stacks {
            stack.lifts.sort_by_cached_key(|lift| lift.level);
            stack.origins.sort_by_key(|origins| origins.level);
            stack.stated.sort_by_key(|stated| stated.level);
        }
        draft
    }

    /// The rows that narrower ones override, by number. Their faults are told when they are read in turn.
    fn wider_rows(&self) -> HashMap<u32, Layer> {
        let (wanted, mut layers) = (self.grid.all_wider_rows(), HashMap::new());
        if !wanted.is_empty() {
            self.table.for_each(|record| {
                if wanted.contains(&record.number) {
                    let layer = layers.entry(record.number).or_default();
                    fill_layer(layer, self.table, &record, self.outer.notation, &mut Problems::default());
                }
            });
        }
        layers
    }

    /// Fills `layer` with what an export, a drawing and the bays say of a lift. None if none has it.
    fn merge_files<'l>(
        &self,
        id: LiftId,
        row: &Layer,
        imported: &Imported,
        layer: &'l mut Layer,
        problems: &mut Problems,
    ) -> Option<&'l Layer> {
        layer.clear();
        if let Some(geometry) = &imported.geometry {
            let typed = self.outer.scope(row, self.grid.level_layer(id.level), None);
            geometry.fill(layer, &typed, self.outer.notation, problems);
        }
        let drawn = self.plans.drawn(self.grid, id);
        if let Some(drawn) = drawn {
            drawn.fill(layer);
        }
        let crossing = self.crossing(id).zip(self.grid.bays.as_ref());
        if let Some((Crossing { centre, .. }, bays)) = crossing {
            layer.insert(Entry::new(Id::X, Value::Number(centre.x), bays.place.clone()));
            layer.insert(Entry::new(Id::Y, Value::Number(centre.y), bays.place.clone()));
        }
        (imported.geometry.is_some() || drawn.is_some() || crossing.is_some()).then_some(layer)
    }

    fn crossing(&self, id: LiftId) -> Option<&Crossing> {
        self.grid.bays.as_ref()?.crossing(&self.grid.stacks[id.stack].mark)
    }

    fn read_lift(
        &self,
        id: LiftId,
        scope: &Scope,
        imported: Imported,
        place: &Place,
        draft: &mut Draft,
        problems: &mut Problems,
    ) {
        let Imported { forces, clear_length, geometry, lacks_load_of } = imported;
        let (grid, units, level) = (self.grid, self.outer.notation.units, draft.level_index[id.level]);
        let (mark, has) = (&grid.stacks[id.stack].mark, |element| self.plans.has(element, id.level));
        if let Some(geometry) = &geometry {
            geometry.review_size(scope, || grid.name(id), problems);
        }
        let height = heights::height(grid, scope, id, units, place, problems);
        let is_muted = self.is_damaged || scope.has_invalid();
        let is_practice = self.outer.settings.practice == Some(true);
        let mut reader = LiftReader {
            scope,
            units,
            is_practice,
            is_eurocode: self.outer.notation.is_eurocode,
            place: place.clone(),
            problems,
            is_muted,
        };
        let Some(mut lift) = reader.lift(LiftContext { level, height, forces, clear_length }) else { return };
        lift.lacks_load_of = lacks_load_of;
        standard::check(&mut reader, &mut lift);
        if let Some(crossing) = self.crossing(id) {
            bays::check(&mut reader, &lift, crossing, || grid.name(id));
        }
        let drawn = self.plans.drawn(grid, id);
        checks::check(
            &mut reader,
            &lift,
            Planned { slab: has(Element::Slab), beams: has(Element::Beam), drawing: drawn },
        );
        if let Some(drawn) = drawn {
            drawn.reconcile(scope, &mut lift, mark, self.outer, problems);
        }
        if !self.plans.is_empty() {
            let bearing = scope.source(Id::BearsOn).is_some();
            let transfer = matches!(scope.value(Id::BearsOn), Some(Value::Shares(to)) if !to.is_empty());
            let area = floor::tributary_area(scope).is_some();
            draft.typed.insert((id.stack, level), Typed { area, bearing, transfer });
        }
        if let Some(geometry) = &geometry {
            geometry.review_axes(scope, &lift, || grid.name(id), problems);
            geometry.review_length(&lift, problems);
        }
        if grid.lift_index(id) == Some(0) {
            heights::doubt_foundation(scope, &lift, mark, problems);
        }
        let stack = &mut draft.stacks[id.stack];
        stack.origins.push(Origins::of(scope, level));
        stack.stated.push(Stated::of(scope, level));
        if let Some(neighbour) = stack.lifts.last() {
            lift.share_with(neighbour);
        }
        stack.lifts.push(lift);
    }

    fn report_missing_forces(&self, draft: &Draft, imports: &Imports, problems: &mut Problems) {
        let shares = draft.stacks.iter().flat_map(|stack| &stack.bearings).flat_map(|bearing| &bearing.shares);
        let carrying: HashSet<usize> = shares.filter_map(|(mark, _)| self.grid.stack(mark)).collect();
        for (stack, DraftStack { lifts, .. }) in draft.stacks.iter().enumerate() {
            if lifts.len() == self.grid.stacks[stack].lifts.len() && !self.is_damaged {
                let is_taken_down =
                    lifts.iter().any(has_takedown) || carrying.contains(&stack) || !self.plans.is_empty();
                imports.report_missing(self.grid, stack, lifts, is_taken_down, problems);
            }
        }
    }

    /// The stacks in this order, with their shares of the plans' floors, and standing on one another.
    fn join(
        &mut self,
        draft: &mut Draft,
        order: &[usize],
        levels: &mut [Level],
        problems: &mut Problems,
    ) -> Vec<Stack> {
        let (grid, plans, units) = (self.grid, &mut *self.plans, self.outer.notation.units);
        let is_whole = grid.is_whole
            && draft.stacks.iter().zip(&grid.stacks).all(|(read, planned)| read.lifts.len() == planned.lifts.len());
        let take = |&index: &usize| {
            let DraftStack { lifts, bearings, .. } = &mut draft.stacks[index];
            let mark = grid.stacks[index].mark.clone();
            (Stack { mark, lifts: std::mem::take(lifts), bears_on: Vec::new() }, std::mem::take(bearings))
        };
        let (mut stacks, mut bearings): (Vec<_>, Vec<_>) = order.iter().map(take).unzip();
        if !is_whole {
            return stacks;
        }
        for index in seats::seat_stacks(&stacks, &mut bearings, units, problems) {
            let typed = draft.typed.entry((order[index], stacks[index].lifts[0].level)).or_default();
            (typed.bearing, typed.transfer) = (true, true);
        }
        if !plans.is_empty() && problems.error_count() == 0 {
            let is_used = |(id, &index): (usize, &usize)| {
                levels.get(index).is_some_and(|level| level.name == grid.levels.known[id].name).then_some(index)
            };
            let level_index: Vec<Option<usize>> = draft.level_index.iter().enumerate().map(is_used).collect();
            plans.add_bays(grid, &level_index, &stacks, units, problems);
            let floors =
                Floors { plans, grid, units, level_index: &level_index, grid_stacks: order, typed: &draft.typed };
            floors.lay(levels, &mut stacks, problems);
        }
        transfers::connect(&mut stacks, levels, &bearings, problems);
        stacks
    }

    /// The levels that have lifts, lowest first, and each known level's index among them.
    fn used_levels(&self, problems: &mut Problems) -> (Vec<Level>, Vec<usize>) {
        let (grid, known) = (self.grid, &self.grid.levels.known);
        let mut first_row = vec![None; known.len()];
        for &PlannedLift { level, row } in grid.stacks.iter().flat_map(|stack| &stack.lifts) {
            first_row[level].get_or_insert(row);
        }
        let (mut levels, mut index, mut unlisted) = (Vec::new(), vec![0; known.len()], Vec::new());
        for &id in &grid.levels.order {
            index[id] = levels.len();
            let level_row = grid.row_of_level[id].map(|row| &grid.level_rows[row]);
            match (first_row[id], level_row) {
                (Some(row), _) => {
                    levels.push(Level { name: known[id].name.clone(), elevation: known[id].elevation, plan: None });
                    unlisted.extend(level_row.is_none().then_some((id, row)));
                }
                // The lowest level may be there only to give the foundation's elevation.
                (None, Some(row)) if !levels.is_empty() || row.layer.entries().len() > 1 => {
                    let text = format!(
                        "no lift supports level {}, so its values are not used; check its name",
                        quoted(&known[id].name)
                    );
                    problems.warn(row.place.clone(), text);
                }
                _ => {}
            }
        }
        if let Some(&(_, row)) = unlisted.first().filter(|_| !grid.level_rows.is_empty()) {
            let names = listed(unlisted.iter().map(|&(id, _)| quoted(&known[id].name)));
            let text = format!(
                "the Levels table has no row for {names}, so it gives no loads there; add it, or check the name"
            );
            problems.warn(self.table.sheet.place(row, None), text);
        }
        (levels, index)
    }
}
