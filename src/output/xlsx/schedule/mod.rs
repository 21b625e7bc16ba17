//! The Schedule sheet, laid out to print on one sheet of paper if it can.

mod layout;

use std::ops::Range;

use rust_xlsxwriter::{ConditionalFormatBlank, Format, IgnoreError, Worksheet};

use super::cell::Cell;
use super::grid::{self, Grid};
use super::palette::PALETTE;
use super::palette::schedule::{FONT_SIZE, NO_COLUMN, ScheduleFormats};
use super::rows::Headlined;
use super::sheet::{Result, Sheet, part_name};
use super::style::{self, MOST_PAGE_BREAKS};
use crate::output::Report;
use crate::output::basis::title;
use crate::output::dimensions::feet_and_inches;
use crate::output::foundations::INCOMPLETE;
use crate::output::schedule::{Lap, LevelRow, Run, Schedule, TypeColumn};
use crate::units::{Quantity, UnitSystem};

use layout::{LAPS_ACROSS, LEVEL_PIXELS, Layout, ScheduleContent};

/// Well within Excel's limits on columns and page breaks.
const MOST_COLUMNS: usize = 4000;
/// A sheet with more empty places than this shades them by one rule, since each cell that is written takes memory.
const MOST_BLANKS: usize = 25_000;

/// What stands beside the levels' names.
struct Fact {
    heading: String,
    values: Vec<Cell<'static>>,
    pixels: u32,
    is_length: bool,
    /// Whether it is the floor's, and not the story's.
    is_on_floor: bool,
}

fn facts(schedule: &Schedule, units: UnitSystem) -> Vec<Fact> {
    let fact = |name: &str, quantity: Quantity, value: fn(&LevelRow) -> Option<f64>, is_on_floor: bool| {
        let is_lettered = quantity == Quantity::Span && units == UnitSystem::Us;
        let shown = |value: f64| match is_lettered {
            true => Cell::from(feet_and_inches(value)),
            false => Cell::from(units.to_display(quantity, value)),
        };
        let values: Vec<Cell> = schedule.rows.iter().map(|row| value(row).map(shown).into()).collect();
        let texts: Vec<String> = values.iter().map(|value| value.text().to_owned()).collect();
        Fact {
            heading: if is_lettered { name.to_owned() } else { style::heading(name, quantity, units) },
            pixels: layout::width_for(texts.iter()).max(54),
            values,
            is_length: quantity == Quantity::Span,
            is_on_floor,
        }
    };
    let mut facts = vec![
        fact("Elev.", Quantity::Span, |row| row.elevation, true),
        fact("Height", Quantity::Span, |row| row.height, false),
        fact(&schedule.concrete, Quantity::Stress, |row| row.fc, false),
    ];
    if let (Some(grades), Some(fact)) = (&schedule.grades, facts.last_mut()) {
        (fact.heading, fact.pixels) = ("Concrete".to_owned(), layout::width_for(grades.iter()).max(66));
        fact.values = grades.iter().map(|grade| Cell::from(grade.clone())).collect();
    }
    facts.retain(|fact| fact.values.iter().any(|value| !value.is_empty()));
    facts
}

pub fn sheets(report: &Report) -> Result<Vec<Sheet>> {
    let schedule = Schedule::of(report);
    let count = schedule.columns.len();
    let sheet = |start: usize| fill(report, &schedule, start..count.min(start + MOST_COLUMNS));
    (0..count).step_by(MOST_COLUMNS).map(sheet).collect()
}

fn fill(report: &Report, schedule: &Schedule, range: Range<usize>) -> Result<Sheet> {
    let part = range.start / MOST_COLUMNS;
    let continued = (range.end < schedule.columns.len())
        .then(|| format!("The schedule is continued on {}.", part_name("Schedule", part + 1)));
    let notes = (1..).zip(continued.iter().chain(&schedule.notes)).map(|(number, note)| format!("{number}. {note}"));
    let notes: Vec<String> = notes.collect();
    let (facts, columns) = (facts(schedule, report.units), &schedule.columns[range]);
    let stub_pixels = LEVEL_PIXELS + facts.iter().map(|fact| fact.pixels).sum::<u32>();
    let layout = Layout::of(&ScheduleContent { schedule, columns, notes: &notes, stub_pixels }, report.units);
    let mut sheet = Worksheet::new();
    style::set_up(&mut sheet, report, &part_name("Schedule", part), layout.paper)?;
    let filled: usize = columns.iter().flat_map(|column| &column.runs).map(|run| run.bottom - run.top + 1).sum();
    let writes_blanks = columns.len() * schedule.rows.len() <= filled + MOST_BLANKS;
    let stub = 1 + facts.len() as u16;
    let (grid, formats) = (Grid::default(), &PALETTE.schedule);
    let mut writer = Writer { sheet, grid, report, schedule, layout, stub, writes_blanks, formats };
    if !writes_blanks {
        writer.shade_blanks(columns.len())?;
    }
    writer.stub(facts)?;
    for (index, column) in columns.iter().enumerate() {
        writer.column(writer.place_of(index), column);
    }
    for first in (0..columns.len()).step_by(writer.layout.across) {
        writer.surround(first, &notes);
    }
    writer.pages(columns.len())?;
    Ok(Sheet::of_grid(writer.sheet, writer.grid, report))
}

struct Writer<'a> {
    sheet: Worksheet,
    grid: Grid<'a>,
    report: &'a Report<'a>,
    schedule: &'a Schedule,
    layout: Layout,
    /// How many columns stand to the left of the types.
    stub: u16,
    writes_blanks: bool,
    formats: &'static ScheduleFormats,
}

impl<'a> Writer<'a> {
    /// The first of a type's two columns.
    fn place_of(&self, index: usize) -> u16 {
        self.stub + 2 * index as u16
    }

    /// The levels at the left, and the names of the other rows.
    fn stub(&mut self, facts: Vec<Fact>) -> Result<()> {
        let Self { sheet, grid, layout, formats, report, .. } = self;
        let (top, floors) = (layout.first_level, (layout.first_level..).step_by(2));
        sheet.set_column_width_pixels(0, LEVEL_PIXELS)?;
        grid.put(top - 1, 0, "Level", formats.label);
        for (at, row) in floors.clone().zip(&self.schedule.rows) {
            grid.put(at, 0, row.name.as_str(), formats.floor_name);
            grid.put(at + 1, 0, Cell::Empty, formats.story);
        }
        for (column, fact) in (1..).zip(facts) {
            sheet.set_column_width_pixels(column, fact.pixels)?;
            grid.put(top - 1, column, fact.heading, formats.label);
            let own = if fact.is_on_floor { &formats.floor_fact } else { &formats.story_fact };
            let format = if fact.is_length { own.length } else { own.other };
            for (at, value) in floors.clone().zip(fact.values) {
                if fact.is_on_floor {
                    grid.put(at, column, value, format);
                    grid.put(at + 1, column, Cell::Empty, formats.story);
                } else {
                    grid.put_over(at..=at + 1, column..=column, grid::Content::Plain(value), format);
                }
            }
        }
        let (last, force) = (self.stub - 1, report.units.label(Quantity::Force));
        grid.put_across(top - 2, 0..=last, "Type, and its marks", formats.heading);
        let loads = self.schedule.load_names.iter().map(|name| format!("{name} ({force})"));
        let loads = loads.chain(self.schedule.incomplete_row().map(str::to_owned));
        for (at, label) in (layout.foot..).zip(["Bears on", "Dowels"].map(str::to_owned).into_iter().chain(loads)) {
            grid.put_across(at, 0..=last, label, formats.label);
        }
        Ok(())
    }

    fn column(&mut self, at: u16, column: &'a TypeColumn) {
        let (top, foot, units) = (self.layout.first_level, self.layout.foot, self.report.units);
        let mut next = top;
        for run in &column.runs {
            self.blanks(at, next..self.layout.floor_row(run.top));
            self.run(at, run);
            next = self.layout.floor_row(run.bottom + 1);
        }
        self.blanks(at, next..foot);
        self.strip(at + 1, column);
        let Self { grid, formats, layout, schedule, .. } = self;
        grid.put_across(top - 2, at..=at + 1, column.type_name.as_str(), formats.heading);
        grid.put(top - 1, at, layout::marks_in_lines(&column.marks, layout.run_pixels), formats.label);
        grid.put(top - 1, at + 1, schedule.strip_heading.as_str(), formats.label);
        grid.put_across(foot, at..=at + 1, column.support.as_str(), formats.plain);
        grid.put_across(foot + 1, at..=at + 1, column.dowels.as_str(), formats.plain);
        for (row, &load) in (foot + 2..).zip(&column.loads) {
            grid.put_across(row, at..=at + 1, units.to_display(Quantity::Force, load), formats.load);
        }
        if schedule.incomplete_row().is_some() {
            let (text, format) = if column.lacks_load { (INCOMPLETE, formats.incomplete) } else { ("", formats.plain) };
            grid.put_across(foot + 2 + column.loads.len() as u32, at..=at + 1, text, format);
        }
    }

    /// Each lift's load at its top, and its lap at its foot.
    fn strip(&mut self, at: u16, column: &TypeColumn) {
        let Self { grid, layout, formats, report, .. } = self;
        for level in column.runs.iter().flat_map(|run| run.top..=run.bottom) {
            grid.put(layout.floor_row(level), at, Cell::Empty, formats.floor);
            grid.put(layout.floor_row(level) + 1, at, Cell::Empty, formats.story);
        }
        for lift in &column.lifts {
            let load = report.units.to_display(Quantity::Force, lift.load);
            grid.put(layout.floor_row(lift.top), at, load, formats.floor_load);
            grid.put(layout.floor_row(lift.bottom) + 1, at, lift.lap.join("\n"), formats.story);
        }
    }

    fn blanks(&mut self, at: u16, rows: Range<u32>) {
        for row in rows.filter(|_| self.writes_blanks) {
            (at..)
                .zip(self.formats.blanks)
                .for_each(|(column, format)| self.grid.put(row, column, Cell::Empty, format));
        }
    }

    fn shade_blanks(&mut self, columns: usize) -> Result<()> {
        let rule = ConditionalFormatBlank::new().set_format(Format::new().set_background_color(NO_COLUMN));
        let (last_row, last_column) = (self.layout.foot - 1, self.place_of(columns) - 1);
        self.sheet.add_conditional_format(self.layout.first_level, self.stub, last_row, last_column, &rule).map(drop)
    }

    /// A run is lettered again on each page that it reaches.
    fn run(&mut self, at: u16, run: &Run) {
        let Self { grid, layout, formats, .. } = self;
        let (first, end, format) =
            (layout.floor_row(run.top), layout.floor_row(run.bottom + 1), formats.of_run(&run.cell));
        let mut start = first;
        for cut in layout.row_breaks.iter().copied().filter(|&cut| first < cut && cut < end).chain([end]) {
            let lines = run.cell.lines_of_part(start == first, cut == end);
            let (headline, rest) = (lines[0].to_owned(), lines[1..].join("\n"));
            let text = Box::new(Headlined { headline, rest, points: FONT_SIZE, color: format.color });
            grid.put_over(start..=cut - 1, at..=at, grid::Content::Headlined(text), format.cell);
            start = cut;
        }
    }

    /// The title, the alarms, the notes and the laps of the pages that begin with the type at `first`.
    fn surround(&mut self, first: usize, notes: &'a [String]) {
        let (start, end) = (self.place_of(first), self.place_of(first + self.layout.across) - 1);
        let (laps, schedule) = (end + 1 - 2 * LAPS_ACROSS as u16, self.schedule);
        let Self { grid, layout, formats, .. } = self;
        grid.put_across(0, start..=end, title(self.report.results, "Column schedule"), formats.title);
        for (row, text) in (1..).zip(&schedule.alarms) {
            grid.put_across(row, start..=end, text.as_str(), formats.alarm);
        }
        grid.put_across(layout.notes, start..=laps - 1, "General notes", formats.note_heading);
        for (rows, text) in layout.note_rows.iter().zip(notes) {
            // The strip before the laps is left as a gap.
            grid.put_over(
                rows.start..=rows.end - 1,
                start..=laps - 2,
                grid::Content::Plain(text.as_str().into()),
                formats.note,
            );
        }
        if schedule.laps.is_empty() {
            return;
        }
        grid.put_across(layout.notes, laps..=end, "Table of laps", formats.note_heading);
        for (column, name) in (laps..).zip(Lap::headings(&schedule.concrete)) {
            grid.put(layout.notes + 1, column, name, formats.label);
        }
        for (row, lap) in (layout.notes + 2..).zip(&schedule.laps) {
            (laps..).zip(lap.cells()).for_each(|(column, text)| grid.put(row, column, text, formats.tight));
        }
    }

    /// Sizes, and what the printer needs.
    fn pages(&mut self, columns: usize) -> Result<()> {
        let across = self.layout.across;
        let end = self.place_of(columns.next_multiple_of(across));
        let starts: Vec<u32> = (across..columns).step_by(across).map(|first| self.place_of(first).into()).collect();
        let Self { sheet, grid, layout, stub, .. } = self;
        for (row, &height) in (0..).zip(&layout.heights) {
            grid.set_height(row, height);
        }
        for at in (*stub..end).step_by(2) {
            sheet
                .set_column_width_pixels(at, layout.run_pixels)?
                .set_column_width_pixels(at + 1, layout.strip_pixels)?;
        }
        let last_heading = layout.first_level - 1;
        sheet.set_screen_gridlines(false).set_freeze_panes(layout.first_level, *stub)?;
        sheet.set_repeat_rows(0, last_heading)?.set_repeat_columns(0, *stub - 1)?;
        let last_row = layout.heights.len() as u32 - 1;
        sheet.set_print_area(0, 0, last_row, end - 1)?;
        sheet.ignore_error_range(last_heading, 0, last_row, end - 1, IgnoreError::NumberStoredAsText)?;
        if layout.is_one_page(columns) {
            // It then stays whole on whatever paper the printer has.
            sheet.set_print_fit_to_pages(1, 1);
            // LibreOffice fits only the rows that hold something, and would cut off the last note's second line.
            grid.put(last_row, 0, "\u{A0}", self.formats.note);
            return Ok(());
        }
        sheet.set_print_scale(layout.percent).set_vertical_page_breaks(&starts)?;
        sheet.set_page_breaks(&layout.row_breaks[..layout.row_breaks.len().min(MOST_PAGE_BREAKS)]).map(drop)
    }
}
