//! The schedule as a ruled table, hanging from its top left corner.

use super::{Align, Drawing, Layer, Point, font};
use crate::output::schedule::{Cell, CellKind, Schedule, TypeColumn};
use crate::output::words::wrap;
use crate::units::{Length, Quantity, UnitSystem, trimmed};

// All in text heights.
pub const LINE: f64 = 1.7;
const PADDING: f64 = 1.0;
const COLUMN_WIDTH: f64 = 17.0;
const LEVEL_WIDTH: f64 = 12.0;
const FACT_WIDTH: f64 = 8.5;

pub fn schedule_table(schedule: &Schedule, units: UnitSystem, text_height: Length) -> Drawing {
    let mut table = Table { drawing: Drawing::default(), unit: text_height, left: 0.0, top: 0.0 };
    let facts = facts(schedule, units);
    let stub = LEVEL_WIDTH + FACT_WIDTH * facts.len() as f64;
    let across =
        |text: fn(&TypeColumn) -> &str| schedule.columns.iter().map(|column| text(column).to_owned()).collect();
    table.labelled_row(stub, "TYPE, AND ITS MARKS", across(|column| &column.type_name));

    let mut heights: Vec<f64> =
        schedule.rows.iter().map(|row| height_of(lines_of(&row.name, LEVEL_WIDTH).len())).collect();
    for run in schedule.columns.iter().flat_map(|column| &column.runs) {
        let share =
            height_of(lines_of(&run.cell.lines.join("\n"), COLUMN_WIDTH).len()) / (run.bottom - run.top + 1) as f64;
        heights[run.top..=run.bottom].iter_mut().for_each(|height| *height = height.max(share));
    }
    let mark_lines = schedule.columns.iter().map(|column| lines_of(&column.marks, COLUMN_WIDTH).len());
    let (heading, heading_top) = (height_of(mark_lines.fold(1, usize::max)), table.top);
    let names = schedule.rows.iter().map(|row| row.name.clone()).collect();
    let levels = SideColumn { title: "LEVEL", width: LEVEL_WIDTH, values: names };
    for SideColumn { title, width, values } in [levels].into_iter().chain(facts) {
        table.top = heading_top;
        table.boxed(width, heading, title, Layer::Text);
        table.top -= heading;
        for (value, &height) in values.iter().zip(&heights) {
            table.frame(width, height);
            table.lettered(width, height_of(lines_of(value, width).len()), value, Layer::Text);
            table.top -= height;
        }
        table.left += width;
    }
    let foot = table.top;
    for column in &schedule.columns {
        table.top = heading_top;
        table.boxed(COLUMN_WIDTH, heading, &column.marks, Layer::Text);
        table.top -= heading;
        table.column(column, &heights);
        table.left += COLUMN_WIDTH;
    }

    (table.left, table.top) = (0.0, foot);
    table.labelled_row(stub, "BEARS ON", across(|column| &column.support));
    table.labelled_row(stub, "DOWELS", across(|column| &column.dowels));
    for (index, name) in schedule.load_names.iter().enumerate() {
        let load = |column: &TypeColumn| trimmed(units.to_display(Quantity::Force, column.loads[index]), 0);
        let label = format!("{name} ({})", units.label(Quantity::Force));
        table.labelled_row(stub, &label, schedule.columns.iter().map(load).collect());
    }
    table.drawing
}

/// A column at the left of the table, with a value for each level.
struct SideColumn {
    title: &'static str,
    width: f64,
    values: Vec<String>,
}

/// The columns beside the levels' names that have something to show.
fn facts(schedule: &Schedule, units: UnitSystem) -> Vec<SideColumn> {
    let rows = || schedule.rows.iter();
    let span = |length: Option<Length>| length.map(|length| building_length(length, units)).unwrap_or_default();
    let fc = |fc: Option<f64>| fc.map(|fc| units.print(Quantity::Stress, fc)).unwrap_or_default();
    let fact = |title, values| SideColumn { title, width: FACT_WIDTH, values };
    let mut facts = vec![
        fact("ELEV.", rows().map(|row| span(row.elevation)).collect()),
        fact("HEIGHT", rows().map(|row| span(row.height)).collect()),
        fact("f'c", rows().map(|row| fc(row.fc)).collect()),
    ];
    facts.retain(|fact| fact.values.iter().any(|value| !value.is_empty()));
    facts
}

/// `10'-6"`, or `3.2 m`.
fn building_length(length: Length, units: UnitSystem) -> String {
    if units == UnitSystem::Si {
        return format!("{} m", trimmed(length / 1000.0, 3));
    }
    let inches = (length.abs() * 100.0).round() / 100.0;
    format!("{}{}'-{}\"", if length < 0.0 { "-" } else { "" }, (inches / 12.0).floor(), trimmed(inches % 12.0, 2))
}

fn lines_of(text: &str, width: f64) -> Vec<String> {
    wrap(text, width - 2.0 * PADDING, |text| font::width(text, 1.0))
}

fn height_of(lines: usize) -> f64 {
    LINE * (lines.max(1) - 1) as f64 + 1.0 + 2.0 * PADDING
}

/// A pen that moves from cell to cell, counting in text heights.
struct Table {
    drawing: Drawing,
    unit: Length,
    left: f64,
    top: f64,
}

impl Table {
    /// To the right of the pen and below it.
    fn point(&self, right: f64, down: f64) -> Point {
        ((self.left + right) * self.unit, (self.top - down) * self.unit)
    }

    fn inset_frame(&mut self, layer: Layer, width: f64, height: f64, inset: f64) {
        let weight = if inset > 0.0 { 0.2 * self.unit } else { 0.0 };
        self.drawing.rectangle(layer, weight, self.point(inset, height - inset), self.point(width - inset, inset));
    }

    fn frame(&mut self, width: f64, height: f64) {
        self.inset_frame(Layer::Grid, width, height, 0.0);
    }

    fn lettered(&mut self, width: f64, height: f64, text: &str, layer: Layer) {
        let lines = lines_of(text, width);
        let first = (height - height_of(lines.len())) / 2.0 + PADDING + 1.0;
        for (index, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let at = self.point(width / 2.0, first + LINE * index as f64);
            self.drawing.text(layer, line, at, self.unit, Align::Center);
        }
    }

    fn boxed(&mut self, width: f64, height: f64, text: &str, layer: Layer) {
        self.frame(width, height);
        self.lettered(width, height, text, layer);
    }

    /// A whole row, as tall as its longest text needs. The pen ends below it.
    fn labelled_row(&mut self, stub: f64, label: &str, texts: Vec<String>) {
        let lines = texts.iter().map(|text| lines_of(text, COLUMN_WIDTH).len());
        let height = height_of(lines.fold(lines_of(label, stub).len(), usize::max));
        self.boxed(stub, height, label, Layer::Text);
        self.left = stub;
        for text in &texts {
            self.boxed(COLUMN_WIDTH, height, text, Layer::Text);
            self.left += COLUMN_WIDTH;
        }
        (self.left, self.top) = (0.0, self.top - height);
    }

    fn column(&mut self, column: &TypeColumn, heights: &[f64]) {
        let mut next = 0;
        for run in &column.runs {
            self.struck_out(heights[next..run.top].iter().sum());
            self.cell(&run.cell, heights[run.top..=run.bottom].iter().sum());
            next = run.bottom + 1;
        }
        self.struck_out(heights[next..].iter().sum());
    }

    /// Where there is no column.
    fn struck_out(&mut self, height: f64) {
        if height > 0.0 {
            self.frame(COLUMN_WIDTH, height);
            self.drawing.line(Layer::Grid, self.point(0.0, height), self.point(COLUMN_WIDTH, 0.0));
            self.top -= height;
        }
    }

    fn cell(&mut self, cell: &Cell, height: f64) {
        let layer = if cell.kind == CellKind::Failure { Layer::Failure } else { Layer::Text };
        self.boxed(COLUMN_WIDTH, height, &cell.lines.join("\n"), layer);
        if cell.kind == CellKind::Failure {
            self.inset_frame(Layer::Failure, COLUMN_WIDTH, height, 0.5);
        }
        if cell.is_revised {
            self.inset_frame(Layer::Revision, COLUMN_WIDTH, height, 0.25);
        }
        self.top -= height;
    }
}
