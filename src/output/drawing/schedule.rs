//! The schedule and its laps as ruled tables, each hanging from its top left corner. All sizes are in text heights.

use std::ops::Range;

use super::{Align, Bounds, Drawing, Layer, Point, font};
use crate::output::dimensions::large;
use crate::output::foundations::INCOMPLETE;
use crate::output::schedule::{CellKind, Lap, REVISED, Schedule, ScheduleCell, TypeColumn, fit_runs};
use crate::output::words::wrap;
use crate::units::{Force, Length, Quantity, UnitSystem, trimmed};

pub const LINE: f64 = 1.7;
const PADDING: f64 = 0.9;
/// So that a cloud's scallops just reach its cell's rules.
const CLOUD_INSET: f64 = 0.55;
const RUN_WIDTH: f64 = 16.0;
const STRIP_WIDTH: f64 = 7.5;
const TYPE_WIDTH: f64 = RUN_WIDTH + STRIP_WIDTH;
const LEVEL_WIDTH: f64 = 22.0;
const FACT_WIDTH: f64 = 9.5;
/// The levels, then the height and f'c.
const STUB_WIDTH: f64 = LEVEL_WIDTH + 2.0 * FACT_WIDTH;
const LAP_WIDTHS: [f64; 4] = [17.0, 8.0, 13.0, 7.0];

/// In as many parts as it takes to keep each within `room`, across and down.
pub fn schedule_tables(
    schedule: &Schedule,
    units: UnitSystem,
    revision: &str,
    text_height: Length,
    room: Point,
) -> Vec<Drawing> {
    let (count, most_across) = (schedule.columns.len(), ((room.0 - STUB_WIDTH) / TYPE_WIDTH) as usize);
    let across = count.div_ceil(count.div_ceil(most_across).max(1)).max(1);
    let mut tables = Vec::new();
    for columns in schedule.columns.chunks(across) {
        let mut part = Part { schedule, columns, units, revision, heights: level_heights(schedule, columns, false) };
        let for_levels = room.1 - part.height_without_levels(text_height);
        if part.heights.iter().sum::<f64>() > for_levels {
            part.heights = level_heights(schedule, columns, true);
        }
        for rows in bands(&part.heights, for_levels) {
            tables.push(part.draw(rows, text_height));
        }
    }
    tables
}

pub fn lap_table(laps: &[Lap], concrete: &str, text_height: Length) -> Drawing {
    let mut table = Table::new(text_height);
    for cells in [Lap::headings(concrete)].into_iter().chain(laps.iter().map(Lap::cells)) {
        table.row(LAP_WIDTHS.into_iter().zip(cells.map(str::to_owned)).collect());
    }
    table.drawing
}

/// Each has room at its foot for the name of the level below.
fn level_heights(schedule: &Schedule, columns: &[TypeColumn], may_be_cut: bool) -> Vec<f64> {
    let mut heights = vec![height_of(2); schedule.rows.len()];
    for (height, below) in heights.iter_mut().zip(schedule.rows.iter().skip(1)) {
        *height = height.max(height_of(name_lines(&below.name).len()));
    }
    for lift in columns.iter().flat_map(|column| &column.lifts) {
        heights[lift.bottom] = heights[lift.bottom].max(height_of(1 + lift.lap.len()) + PADDING);
    }
    // A cloud and its triangle need room.
    let for_cloud = |lines: &[&str]| if lines.last() == Some(&REVISED) { LINE } else { 0.0 };
    fit_runs(&mut heights, columns, may_be_cut, |lines| {
        height_of(lines_of(&lines.join("\n"), RUN_WIDTH).len()) + for_cloud(lines)
    });
    heights
}

/// The rows, in groups that are each no taller than `room`.
fn bands(heights: &[f64], room: f64) -> Vec<Range<usize>> {
    let (mut bands, mut start, mut used) = (Vec::new(), 0, 0.0);
    for (row, height) in heights.iter().enumerate() {
        if row > start && used + height > room {
            bands.push(start..row);
            (start, used) = (row, 0.0);
        }
        used += height;
    }
    bands.push(start..heights.len());
    bands
}

/// Some of the schedule's types.
struct Part<'a> {
    schedule: &'a Schedule,
    columns: &'a [TypeColumn],
    units: UnitSystem,
    /// For the triangles.
    revision: &'a str,
    /// Of every level.
    heights: Vec<f64>,
}

impl Part<'_> {
    fn height_without_levels(&self, text_height: Length) -> f64 {
        let mut table = Table::new(text_height);
        self.heading(&mut table, 0);
        self.foot(&mut table);
        -table.top
    }

    fn draw(&self, rows: Range<usize>, text_height: Length) -> Drawing {
        let mut table = Table::new(text_height);
        self.heading(&mut table, rows.start);
        let top = table.top;
        self.stub(&mut table, rows.clone());
        let bottom = table.top;
        for (index, column) in self.columns.iter().enumerate() {
            (table.left, table.top) = (STUB_WIDTH + TYPE_WIDTH * index as f64, top);
            self.runs(&mut table, column, rows.clone());
            (table.left, table.top) = (table.left + RUN_WIDTH, top);
            self.strip(&mut table, column, rows.clone());
        }
        for (index, column) in self.columns.iter().enumerate() {
            (table.left, table.top) = (STUB_WIDTH + TYPE_WIDTH * index as f64, top);
            self.clouds(&mut table, column, rows.clone());
        }
        (table.left, table.top) = (0.0, bottom);
        if rows.end == self.heights.len() {
            self.foot(&mut table);
        } else {
            self.floor_line(&mut table, rows.end);
        }
        table.drawing
    }

    fn across(&self, label: &str, text: impl Fn(&TypeColumn) -> String) -> Vec<(f64, String)> {
        let cells = self.columns.iter().map(|column| (TYPE_WIDTH, text(column)));
        [(STUB_WIDTH, label.to_owned())].into_iter().chain(cells).collect()
    }

    /// The name of the level at `first` will stand in it, on its floor line.
    fn heading(&self, table: &mut Table, first: usize) {
        table.row(self.across("TYPE, AND ITS MARKS", |column| column.type_name.clone()));
        let name = self.schedule.rows.get(first).map_or(1, |row| name_lines(&row.name).len());
        let stub = [
            (LEVEL_WIDTH, format!("LEVEL{}", "\n".repeat(name))),
            (FACT_WIDTH, "HEIGHT".to_owned()),
            (FACT_WIDTH, self.schedule.concrete.clone()),
        ];
        let strip = (STRIP_WIDTH, self.schedule.strip_heading.clone());
        let types = self.columns.iter().flat_map(|it| [(RUN_WIDTH, it.marks.clone()), strip.clone()]);
        table.row(stub.into_iter().chain(types).collect());
    }

    fn foot(&self, table: &mut Table) {
        table.row(self.across("BEARS ON", |column| column.support.clone()));
        let top = table.top;
        table.row(self.across("DOWELS", |column| column.dowels.clone()));
        for (index, _) in self.columns.iter().enumerate().filter(|(_, column)| column.has_new_dowels) {
            let left = STUB_WIDTH + TYPE_WIDTH * index as f64;
            let min = table.point(left + CLOUD_INSET, -CLOUD_INSET);
            let max = table.point(left + TYPE_WIDTH - CLOUD_INSET, table.top - top + CLOUD_INSET);
            table.drawing.cloud(Bounds { min, max }, table.unit);
            table.drawing.revision_triangle(self.revision, table.point(left + 2.3, table.top - top - 0.2), table.unit);
        }
        for (index, name) in self.schedule.load_names.iter().enumerate() {
            let label = format!("{name} ({})", self.units.label(Quantity::Force));
            table.row(self.across(&label, |column| self.force(column.loads[index])));
        }
        if let Some(name) = self.schedule.incomplete_row() {
            table.row(self.across(name, |column| if column.lacks_load { INCOMPLETE } else { "" }.to_owned()));
        }
    }

    fn force(&self, force: Force) -> String {
        // Halves round up, as in the workbook.
        if force.is_nan() {
            "n/a".to_owned()
        } else {
            trimmed(self.units.to_display(Quantity::Force, force).round(), 0)
        }
    }

    /// With its unit where there is room, so that it is not taken for a lap.
    fn load(&self, load: Force) -> String {
        let with_unit = format!("{} {}", self.force(load), self.units.pick("k", "kN"));
        if font::width(&with_unit, 1.0) < STRIP_WIDTH - 0.5 { with_unit } else { self.force(load) }
    }

    fn stub(&self, table: &mut Table, rows: Range<usize>) {
        for index in rows {
            let (row, height) = (&self.schedule.rows[index], self.heights[index]);
            self.floor_line(table, index);
            let story = row.height.map(|height| large(self.units, height));
            let grade = self.schedule.grades.as_ref().map(|grades| grades[index].clone());
            let fc = grade.or_else(|| row.fc.map(|fc| self.units.print(Quantity::Stress, fc)));
            for (width, text) in [(LEVEL_WIDTH, None), (FACT_WIDTH, story), (FACT_WIDTH, fc)] {
                table.boxed(width, height, &text.unwrap_or_default(), Layer::Text);
                table.left += width;
            }
            (table.left, table.top) = (0.0, table.top - height);
        }
    }

    /// A heavy line at the pen, with a level's name and elevation standing on it.
    fn floor_line(&self, table: &mut Table, index: usize) {
        let (row, unit) = (&self.schedule.rows[index], table.unit);
        table.drawing.path(Layer::Text, 0.2 * unit, [table.point(0.0, 0.0), table.point(STUB_WIDTH, 0.0)]);
        for (above, line) in name_lines(&row.name).into_iter().rev().enumerate().filter(|(_, line)| !line.is_empty()) {
            table.drawing.text(Layer::Text, line, table.point(PADDING, -0.7 - LINE * above as f64), unit, Align::Left);
        }
        if let Some(elevation) = row.elevation {
            let at = table.point(LEVEL_WIDTH - PADDING, -0.7);
            table.drawing.text(Layer::Text, large(self.units, elevation), at, unit, Align::Right);
        }
    }

    fn runs(&self, table: &mut Table, column: &TypeColumn, rows: Range<usize>) {
        let height = |rows: Range<usize>| self.heights[rows].iter().sum::<f64>();
        let mut next = rows.start;
        for run in column.runs.iter().filter(|run| run.top < rows.end && run.bottom >= rows.start) {
            let (top, end) = (run.top.max(rows.start), rows.end.min(run.bottom + 1));
            table.struck_out(height(next..top));
            table.cell(&run.cell, &run.cell.lines_of_part(top == run.top, end > run.bottom), height(top..end));
            next = end;
        }
        table.struck_out(height(next..rows.end));
    }

    /// One for each stretch of revised runs, with their laps, and one for a new name. The pen is at the column's top.
    fn clouds(&self, table: &mut Table, column: &TypeColumn, rows: Range<usize>) {
        let (down, unit) = (|row: usize| self.heights[rows.start..row].iter().sum::<f64>(), table.unit);
        for runs in column.runs.chunk_by(|one, other| one.cell.is_revised == other.cell.is_revised) {
            let (first, end) = (runs[0].top.max(rows.start), rows.end.min(runs[runs.len() - 1].bottom + 1));
            if runs[0].cell.is_revised && first < end {
                let (min, max) = (
                    table.point(CLOUD_INSET, down(end) - CLOUD_INSET),
                    table.point(TYPE_WIDTH - CLOUD_INSET, down(first) + CLOUD_INSET),
                );
                table.drawing.cloud(Bounds { min, max }, unit);
                table.drawing.revision_triangle(self.revision, table.point(2.3, down(end) - 0.9), unit);
            }
        }
        if column.is_new {
            let (middle, half) =
                (table.point(TYPE_WIDTH / 2.0, 0.0).0, (font::width(&column.type_name, 1.0) / 2.0 + 1.0) * unit);
            let around = Bounds {
                min: (middle - half, (CLOUD_INSET - height_of(1)) * unit),
                max: (middle + half, -CLOUD_INSET * unit),
            };
            table.drawing.cloud(around, unit);
            table.drawing.revision_triangle(
                self.revision,
                (around.max.0 + 2.2 * unit, (0.2 - height_of(1)) * unit),
                unit,
            );
        }
    }

    /// Each lift's load at its top, and its lap at its foot.
    fn strip(&self, table: &mut Table, column: &TypeColumn, rows: Range<usize>) {
        for (row, &height) in rows.clone().zip(&self.heights[rows]) {
            if column.runs.iter().any(|run| (run.top..=run.bottom).contains(&row)) {
                table.frame(STRIP_WIDTH, height);
            }
            if let Some(lift) = column.lifts.iter().find(|lift| lift.top == row) {
                table.lettered(STRIP_WIDTH, 0.0, vec![self.load(lift.load)], Layer::Text);
            }
            if let Some(lift) = column.lifts.iter().find(|lift| lift.bottom == row) {
                table.lettered(STRIP_WIDTH, height - height_of(lift.lap.len()), lift.lap.clone(), Layer::Text);
            }
            table.top -= height;
        }
    }
}

fn name_lines(name: &str) -> Vec<String> {
    lines_of(name, LEVEL_WIDTH - FACT_WIDTH)
}

fn lines_of(text: &str, width: f64) -> Vec<String> {
    wrap(text, width - 2.0 * PADDING, |text| font::width(text, 1.0))
}

fn height_of(lines: usize) -> f64 {
    LINE * (lines.max(1) - 1) as f64 + 1.0 + 2.0 * PADDING
}

/// A pen that moves from cell to cell.
struct Table {
    drawing: Drawing,
    unit: Length,
    left: f64,
    top: f64,
}

impl Table {
    fn new(unit: Length) -> Self {
        Self { drawing: Drawing::default(), unit, left: 0.0, top: 0.0 }
    }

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

    /// Centred across `width`, beginning `down` from the pen.
    fn lettered(&mut self, width: f64, down: f64, lines: Vec<String>, layer: Layer) {
        for (index, line) in lines.into_iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let at = self.point(width / 2.0, down + PADDING + 1.0 + LINE * index as f64);
            self.drawing.text(layer, line, at, self.unit, Align::Center);
        }
    }

    fn boxed(&mut self, width: f64, height: f64, text: &str, layer: Layer) {
        let lines = lines_of(text, width);
        self.frame(width, height);
        self.lettered(width, (height - height_of(lines.len())) / 2.0, lines, layer);
    }

    /// Cells of these widths and texts, as tall as the longest needs. The pen ends below them.
    fn row(&mut self, cells: Vec<(f64, String)>) {
        let height = height_of(cells.iter().map(|(width, text)| lines_of(text, *width).len()).fold(1, usize::max));
        for (width, text) in cells {
            self.boxed(width, height, &text, Layer::Text);
            self.left += width;
        }
        (self.left, self.top) = (0.0, self.top - height);
    }

    /// Where there is no column.
    fn struck_out(&mut self, height: f64) {
        if height > 0.0 {
            self.frame(TYPE_WIDTH, height);
            self.drawing.line(Layer::Grid, self.point(0.0, height), self.point(TYPE_WIDTH, 0.0));
            self.top -= height;
        }
    }

    fn cell(&mut self, cell: &ScheduleCell, lines: &[&str], height: f64) {
        let layer = if cell.kind == CellKind::Failure { Layer::Failure } else { Layer::Text };
        self.boxed(RUN_WIDTH, height, &lines.join("\n"), layer);
        if cell.kind == CellKind::Failure {
            self.inset_frame(Layer::Failure, RUN_WIDTH, height, 0.5);
        }
        self.top -= height;
    }
}
