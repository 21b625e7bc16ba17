//! The Plan table: one row for each shape.

use super::points::{Corner, corners};
use super::{Sketch, levels_named};
use crate::input::build::{Grid, fill_layer, name_in};
use crate::input::fields::Id;
use crate::input::limits;
use crate::input::parse::Notation;
use crate::input::problems::{Problems, quoted};
use crate::input::scope::Layer;
use crate::input::table::{Record, Table};
use crate::input::value::Value;
use crate::model::{Element, PlanShape, ZoneLoads};

pub fn read(table: &Table, grid: &Grid, notation: Notation, problems: &mut Problems) -> Vec<Sketch> {
    let mut sketches = Vec::new();
    if table.row_count() > limits::PLAN_ROWS {
        problems.error(table.sheet.place(None, None), format!("it is past the limit of {} rows", limits::PLAN_ROWS));
    } else if let Some(points_at) = table.position(Id::Points) {
        table.for_each(|record| sketches.extend(row(table, &record, points_at, grid, notation, problems)));
    } else {
        problems.error(table.sheet.place(None, None), "the Plan table has no `points` header; add one");
    }
    sketches
}

fn row(
    table: &Table,
    record: &Record,
    points_at: usize,
    grid: &Grid,
    notation: Notation,
    problems: &mut Problems,
) -> Option<Sketch> {
    let place_of = |at: usize| table.sheet.place(record.number, table.columns[at].index);
    let mut layer = Layer::default();
    fill_layer(&mut layer, table, record, notation, problems);
    let levels = match table.position(Id::Level) {
        Some(at) => {
            let text = name_in(table, record, at, Id::Level, problems)?;
            let named = levels_named(&grid.levels, text);
            named.map_err(|fault| problems.error(place_of(at), format!("`level`: {fault}"))).ok()?
        }
        None => grid.levels.order.clone(),
    };
    name_in(table, record, table.position(Id::Element)?, Id::Element, problems)?;
    let element: Element = layer.get(Id::Element)?.value.choice()?;
    let text = name_in(table, record, points_at, Id::Points, problems)?;
    let notation = Notation { unit: table.columns[points_at].unit, ..notation };
    let corners: Vec<Corner> = corners(text, notation, |mark| grid.stack(mark))
        .map_err(|fault| problems.error(place_of(points_at), format!("`points`: {} {fault}", quoted(text))))
        .ok()?;

    for entry in layer.entries().iter().filter(|entry| entry.value != Value::Number(0.0)) {
        let owner = match entry.target.id() {
            Some(Id::BeamB | Id::BeamH) => Element::Beam,
            Some(id) if id == Id::LiveType || Id::AREA_LOADS.contains(&id) => Element::Zone,
            _ => element,
        };
        if owner != element {
            let (field, owner) = (entry.target.name(), owner.name());
            problems.error(entry.place.clone(), format!(
                "`{field}` would be lost here, since only a {owner} takes it; give it a `{owner}` row of its own, or put it in Levels"
            ));
        }
    }
    let loads = ZoneLoads {
        pressures: Id::AREA_LOADS.map(|id| layer.number(id).filter(|_| element == Element::Zone)),
        live_type: layer.get(Id::LiveType).and_then(|entry| entry.value.choice()),
    };
    if element == Element::Zone && loads == ZoneLoads::default() {
        problems.warn(
            place_of(points_at),
            "the zone has no loads of its own, so it changes nothing; give `live` or another",
        );
    }
    let [beam_b, beam_h] = [Id::BeamB, Id::BeamH].map(|id| layer.number(id).filter(|&size| size > 0.0));
    let shape = PlanShape { element, points: Vec::new(), beam_b, beam_h, loads, place: place_of(points_at) };
    Some(Sketch { levels, corners, shape })
}
