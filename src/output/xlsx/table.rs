//! A sheet that is one long table: headings in its first row, filters, frozen panes, and widths that fit.

use std::ops::Range;
use std::sync::Arc;

use rust_xlsxwriter::{Format, IgnoreError, Workbook, Worksheet};

use super::cell::Cell;
use super::style::{self, LINE_PIXELS, MOST_ROWS, Paper, Style, Tone};
use super::{Job, Result, new_sheet, part_name};
use crate::output::Report;
use crate::units::Quantity;

/// A table with more rows than this goes to disk as it is written.
const MOST_ROWS_IN_MEMORY: usize = 1000;
const WIDEST_TEXT_PIXELS: f64 = 900.0;
const PROSE_PIXELS: f64 = 460.0;

struct SheetColumn<'a, Row> {
    heading: String,
    style: Style,
    cell: Box<dyn Fn(&Row) -> Cell<'a> + Send + Sync + 'a>,
}

pub struct Table<'a, Row> {
    report: &'a Report<'a>,
    name: &'static str,
    rows: Vec<Row>,
    columns: Vec<SheetColumn<'a, Row>>,
    /// How many columns stay in view.
    frozen: u16,

    /// Picks out the rows that sum up others.
    pub is_total: fn(&Row) -> bool,
    /// Shown below the table.
    pub notes: Vec<String>,
    pub appendix: Option<Appendix>,
}

/// A small table below the notes, on the last sheet.
pub struct Appendix {
    pub title: &'static str,
    pub headings: Vec<String>,
    pub rows: Vec<AppendixRow>,
}

pub struct AppendixRow {
    pub names: [String; 2],
    pub numbers: Vec<f64>,
}

/// Wide enough for an appendix's numbers.
const APPENDIX_PIXELS: u32 = 74;

impl Appendix {
    fn write(&self, sheet: &mut Worksheet, top: u32, formats: &Formats) -> Result<()> {
        let [title, name, number] = &formats.appendix;
        sheet.write_string_with_format(top, 0, self.title, title)?;
        sheet.set_row_height_pixels(top + 1, 3 * LINE_PIXELS)?;
        sheet.write_row_with_format(top + 1, 0, &self.headings, &formats.header)?;
        for (line, row) in (top + 2..).zip(&self.rows) {
            sheet.write_row_with_format(line, 0, &row.names, name)?;
            sheet.write_row_with_format(line, 2, row.numbers.iter().copied(), number)?;
        }
        Ok(())
    }
}

/// Where a table's row is, for a link.
pub fn address(name: &str, row: usize) -> String {
    format!("'{}'!A{}", part_name(name, row / MOST_ROWS), row % MOST_ROWS + 2)
}

impl<'a, Row: Send + Sync + 'a> Table<'a, Row> {
    pub fn new(report: &'a Report<'a>, name: &'static str, rows: Vec<Row>) -> Self {
        let (columns, notes) = (Vec::new(), Vec::new());
        Self { report, name, rows, columns, frozen: 0, is_total: |_| false, notes, appendix: None }
    }

    /// Adds a column, unless every row leaves it empty.
    pub fn column<T: Into<Cell<'a>>>(
        &mut self,
        heading: &str,
        style: Style,
        cell: impl Fn(&Row) -> T + Send + Sync + 'a,
    ) {
        if self.rows.iter().any(|row| !cell(row).into().is_empty()) {
            self.columns.push(SheetColumn {
                heading: heading.to_owned(),
                style,
                cell: Box::new(move |row| cell(row).into()),
            });
        }
    }

    /// Adds a column of values in working units, shown in display units.
    pub fn measure(&mut self, name: &str, quantity: Quantity, value: impl Fn(&Row) -> Option<f64> + Send + Sync + 'a) {
        let units = self.report.units;
        let cell = move |row: &Row| value(row).map(|value| units.to_display(quantity, value));
        self.column(&style::heading(name, quantity, units), Style::of(quantity, units), cell);
    }

    /// Keeps the columns so far in view.
    pub fn freeze(&mut self) {
        self.frozen = self.columns.len() as u16;
    }

    /// One sheet, or more if Excel cannot hold so many rows.
    pub fn plan(self, workbook: &mut Workbook) -> Result<Vec<Job<'a>>> {
        // Streamed sheets share the workbook's list of formats. Registered now, their order does not depend on threads.
        let formats = Formats::of(&self);
        formats.all().for_each(|format| workbook.register_format(format));
        let length = self.rows.len();
        let (table, formats) = (Arc::new(self), Arc::new(formats));
        let mut jobs: Vec<Job> = Vec::new();
        for start in (0..length).step_by(MOST_ROWS) {
            let sheet = new_sheet(workbook, length > MOST_ROWS_IN_MEMORY);
            let (table, formats) = (Arc::clone(&table), Arc::clone(&formats));
            jobs.push(Box::new(move || table.fill(sheet, &formats, start..length.min(start + MOST_ROWS))));
        }
        Ok(jobs)
    }

    fn fill(&self, mut sheet: Worksheet, formats: &Formats, rows: Range<usize>) -> Result<Worksheet> {
        let part = rows.start / MOST_ROWS;

        let heading_lines = self.columns.iter().map(|column| column.heading.lines().count()).max().unwrap_or(1);
        // A line to spare, for the filters' buttons.
        sheet.set_row_height_pixels(0, LINE_PIXELS * (heading_lines as u32 + 1))?;
        for (index, column) in (0..).zip(&self.columns) {
            sheet.set_column_format(index, &formats.body[usize::from(index)])?;
            sheet.write_string_with_format(0, index, &column.heading, &formats.header)?;
        }

        let mut extents = vec![Extent::default(); self.columns.len()];
        for (line, row) in (1..).zip(&self.rows[rows.clone()]) {
            let (is_total, mut lines) = ((self.is_total)(row), 1);
            for (index, (column, extent)) in self.columns.iter().zip(&mut extents).enumerate() {
                let cell = (column.cell)(row);
                extent.include(&cell);
                if column.style == Style::Prose {
                    lines = lines.max(style::line_count(cell.text(), PROSE_PIXELS));
                }
                let format = match cell {
                    Cell::Status(tone, _) => Some(&formats.tones[tone as usize]),
                    _ => is_total.then(|| &formats.totals[index]),
                };
                cell.write(&mut sheet, line, index as u16, format)?;
            }
            style::fit_height(&mut sheet, line, lines)?;
        }

        let (last_row, last_column) = (rows.len() as u32, self.columns.len().saturating_sub(1) as u16);
        let continued =
            (rows.end < self.rows.len()).then(|| format!("Continued on {}.", part_name(self.name, part + 1)));
        for (line, note) in (last_row + 2..).zip(continued.iter().chain(&self.notes)) {
            sheet.write_string_with_format(line, 0, note, &formats.note)?;
        }
        let appendix = self.appendix.as_ref().filter(|_| continued.is_none());
        if let Some(appendix) = appendix {
            appendix.write(&mut sheet, last_row + 3 + self.notes.len() as u32, formats)?;
        }
        let mut total_width = 0;
        for (index, (column, extent)) in (0..).zip(self.columns.iter().zip(extents)) {
            let width = extent.pixels(&column.heading, column.style);
            let is_shared = appendix.is_some_and(|appendix| usize::from(index) < appendix.headings.len());
            let width = if is_shared { width.max(APPENDIX_PIXELS) } else { width };
            sheet.set_column_width_pixels(index, width)?;
            total_width += width;
        }
        let paper = Paper::for_width(total_width, self.report.units);
        style::set_up(&mut sheet, self.report, &part_name(self.name, part), paper)?;
        sheet.autofilter(0, 0, last_row, last_column)?.set_freeze_panes(1, self.frozen)?;
        sheet.ignore_error_range(0, 0, last_row, last_column, IgnoreError::NumberStoredAsText)?;
        sheet.set_repeat_rows(0, 0)?.set_print_gridlines(true);
        Ok(sheet)
    }
}

struct Formats {
    header: Format,
    note: Format,
    /// For its title, names and numbers.
    appendix: [Format; 3],
    /// One format for each column.
    body: Vec<Format>,
    totals: Vec<Format>,
    tones: [Format; Tone::ALL.len()],
}

impl Formats {
    fn of<Row>(table: &Table<Row>) -> Self {
        let body: Vec<Format> = table.columns.iter().map(|column| column.style.format()).collect();
        Self {
            header: style::header(),
            note: Format::new().set_italic().set_font_color(style::GREY),
            appendix: [
                Format::new().set_bold().set_font_color(style::INK),
                Style::Text.format(),
                Style::Fixed(1).format(),
            ],
            totals: body.iter().cloned().map(style::total).collect(),
            body,
            tones: Tone::ALL.map(|tone| tone.apply(Style::Centered.format())),
        }
    }

    fn all(&self) -> impl Iterator<Item = &Format> {
        [&self.header, &self.note]
            .into_iter()
            .chain(&self.appendix)
            .chain(&self.body)
            .chain(&self.totals)
            .chain(&self.tones)
    }
}

/// The most room that a column's cells need.
#[derive(Clone, Copy, Default)]
struct Extent {
    largest: f64,
    text_bytes: usize,
    text_pixels: f64,
}

impl Extent {
    fn include(&mut self, cell: &Cell) {
        let text = cell.text();
        if let Cell::Number(number) = cell {
            self.largest = self.largest.max(number.abs());
        } else if text.len() > self.text_bytes {
            // Measuring every cell would be slow, and the longest is nearly always the widest.
            self.text_bytes = text.len();
            self.text_pixels = self.text_pixels.max(1.08 * style::text_pixels(text));
        }
    }

    fn pixels(self, heading: &str, style: Style) -> u32 {
        const DIGIT: f64 = 7.5;
        let whole_digits = self.largest.max(1.0).log10().floor() + 1.0;
        let other_places = match style {
            Style::Fixed(decimals) => f64::from(decimals) + 1.0,
            Style::Percent | Style::Mixed | Style::Plain => 4.0,
            Style::Text | Style::Prose | Style::Centered => 0.0,
        };
        let number = DIGIT * (1.2 * whole_digits + other_places) + 12.0;
        let text = (self.text_pixels + 16.0).min(if style == Style::Prose { PROSE_PIXELS } else { WIDEST_TEXT_PIXELS });
        heading.lines().map(|line| 1.05 * style::text_pixels(line) + 14.0).fold(number.max(text), f64::max) as u32
    }
}
