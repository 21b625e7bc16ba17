//! The Schedule sheet, laid out to print on one sheet of paper if it can.

mod formats;
mod layout;

use std::ops::{Range, RangeInclusive};

use rust_xlsxwriter::{ConditionalFormatBlank, Format, FormatAlign, FormatBorder, IgnoreError, Worksheet};

use super::cell::{Cell as Value, clipped};
use super::style::{self, MOST_PAGE_BREAKS, Style, Tone};
use super::{Result, Sheet, part_name};
use crate::output::Report;
use crate::output::basis::title;
use crate::output::dimensions::feet_and_inches;
use crate::output::schedule::{Lap, LevelRow, Run, Schedule, TypeColumn};
use crate::units::{Quantity, UnitSystem};
use formats::{Formats, NO_COLUMN};
use layout::{Content, FONT_SIZE, LAPS_ACROSS, LEVEL_PIXELS, Layout};

/// Well within Excel's limits on columns and page breaks.
const MOST_COLUMNS: usize = 4000;
/// A sheet with more empty places than this shades them by one rule, since each cell that is written takes memory.
const MOST_BLANKS: usize = 25_000;

/// What stands beside the levels' names.
struct Fact {
    heading: String,
    values: Vec<Value<'static>>,
    pixels: u32,
    number_format: &'static str,
    /// Whether it is the floor's, and not the story's.
    is_on_floor: bool,
}

fn facts(schedule: &Schedule, units: UnitSystem) -> Vec<Fact> {
    let fact = |name: &str, quantity: Quantity, value: fn(&LevelRow) -> Option<f64>, is_on_floor: bool| {
        let is_lettered = quantity == Quantity::Span && units == UnitSystem::Us;
        let shown = |value: f64| match is_lettered {
            true => Value::from(feet_and_inches(value)),
            false => Value::from(units.to_display(quantity, value)),
        };
        let values: Vec<Value> = schedule.rows.iter().map(|row| value(row).map(shown).into()).collect();
        let texts: Vec<String> = values.iter().map(|value| value.text().to_owned()).collect();
        Fact {
            heading: if is_lettered { name.to_owned() } else { style::heading(name, quantity, units) },
            pixels: layout::width_for(texts.iter()).max(54),
            values,
            number_format: if quantity == Quantity::Span { "0.000" } else { "General" },
            is_on_floor,
        }
    };
    let mut facts = vec![
        fact("Elev.", Quantity::Span, |row| row.elevation, true),
        fact("Height", Quantity::Span, |row| row.height, false),
        fact("f'c", Quantity::Stress, |row| row.fc, false),
    ];
    facts.retain(|fact| fact.values.iter().any(|value| !value.is_empty()));
    facts
}

pub fn sheets(report: &Report) -> Result<Vec<Sheet>> {
    let schedule = Schedule::of(report);
    let count = schedule.columns.len();
    let sheet = |start: usize| fill(report, &schedule, start..count.min(start + MOST_COLUMNS)).map(Sheet::from);
    (0..count).step_by(MOST_COLUMNS).map(sheet).collect()
}

fn fill(report: &Report, schedule: &Schedule, range: Range<usize>) -> Result<Worksheet> {
    let part = range.start / MOST_COLUMNS;
    let continued = (range.end < schedule.columns.len())
        .then(|| format!("The schedule is continued on {}.", part_name("Schedule", part + 1)));
    let notes = (1..).zip(continued.iter().chain(&schedule.notes)).map(|(number, note)| format!("{number}. {note}"));
    let notes: Vec<String> = notes.collect();
    let (facts, columns) = (facts(schedule, report.units), &schedule.columns[range]);
    let stub_pixels = LEVEL_PIXELS + facts.iter().map(|fact| fact.pixels).sum::<u32>();
    let layout = Layout::of(&Content { schedule, columns, notes: &notes, stub_pixels }, report.units);
    let mut sheet = Worksheet::new();
    style::set_up(&mut sheet, report, &part_name("Schedule", part), layout.paper)?;
    let filled: usize = columns.iter().flat_map(|column| &column.runs).map(|run| run.bottom - run.top + 1).sum();
    let writes_blanks = columns.len() * schedule.rows.len() <= filled + MOST_BLANKS;
    let stub = 1 + facts.len() as u16;
    let mut writer = Writer { sheet, report, schedule, layout, stub, writes_blanks, formats: Formats::new() };
    if !writes_blanks {
        writer.shade_blanks(columns.len())?;
    }
    writer.stub(facts)?;
    for (index, column) in columns.iter().enumerate() {
        writer.column(writer.place_of(index), column)?;
    }
    for first in (0..columns.len()).step_by(writer.layout.across) {
        writer.surround(first, &notes)?;
    }
    writer.pages(columns.len())?;
    Ok(writer.sheet)
}

struct Writer<'a> {
    sheet: Worksheet,
    report: &'a Report<'a>,
    schedule: &'a Schedule,
    layout: Layout,
    /// How many columns stand to the left of the types.
    stub: u16,
    writes_blanks: bool,
    formats: Formats,
}

impl Writer<'_> {
    /// The first of a type's two columns.
    fn place_of(&self, index: usize) -> u16 {
        self.stub + 2 * index as u16
    }

    /// The levels at the left, and the names of the other rows.
    fn stub(&mut self, facts: Vec<Fact>) -> Result<()> {
        let Self { sheet, layout, formats, report, .. } = self;
        let (top, floors) = (layout.first_level, (layout.first_level..).step_by(2));
        sheet.set_column_width_pixels(0, LEVEL_PIXELS)?;
        sheet.write_string_with_format(top - 1, 0, "Level", &formats.label)?;
        let name = formats.floor.clone().set_bold();
        for (at, row) in floors.clone().zip(&self.schedule.rows) {
            Value::from(row.name.as_str()).write(sheet, at, 0, &name)?;
            sheet.write_blank(at + 1, 0, &formats.story)?;
        }
        for (column, fact) in (1..).zip(facts) {
            sheet.set_column_width_pixels(column, fact.pixels)?;
            sheet.write_string_with_format(top - 1, column, fact.heading, &formats.label)?;
            let format = if fact.is_on_floor { &formats.floor } else { &formats.plain };
            let format = format.clone().set_border_top(FormatBorder::Medium).set_num_format(fact.number_format);
            for (at, value) in floors.clone().zip(fact.values) {
                if fact.is_on_floor {
                    sheet.write_blank(at + 1, column, &formats.story)?;
                } else {
                    sheet.merge_range(at, column, at + 1, column, "", &format)?;
                }
                value.write(sheet, at, column, &format)?;
            }
        }
        let (last, force) = (self.stub - 1, report.units.label(Quantity::Force));
        span(sheet, top - 2, 0..=last, "Type, and its marks", &formats.heading)?;
        let loads = self.schedule.load_names.iter().map(|name| format!("{name} ({force})"));
        for (at, label) in (layout.foot..).zip(["Bears on", "Dowels"].map(str::to_owned).into_iter().chain(loads)) {
            span(sheet, at, 0..=last, &label, &formats.label)?;
        }
        Ok(())
    }

    fn column(&mut self, at: u16, column: &TypeColumn) -> Result<()> {
        let (top, foot, units) = (self.layout.first_level, self.layout.foot, self.report.units);
        let mut next = top;
        for run in &column.runs {
            self.blanks(at, next..self.layout.floor_row(run.top))?;
            self.run(at, run)?;
            next = self.layout.floor_row(run.bottom + 1);
        }
        self.blanks(at, next..foot)?;
        self.strip(at + 1, column)?;
        let Self { sheet, formats, .. } = self;
        span(sheet, top - 2, at..=at + 1, &column.type_name, &formats.heading)?;
        sheet.write_string_with_format(top - 1, at, clipped(&column.marks), &formats.label)?;
        sheet.write_string_with_format(top - 1, at + 1, "Pu\nLap", &formats.label)?;
        span(sheet, foot, at..=at + 1, &column.support, &formats.plain)?;
        span(sheet, foot + 1, at..=at + 1, &column.dowels, &formats.plain)?;
        for (row, &load) in (foot + 2..).zip(&column.loads) {
            span(sheet, row, at..=at + 1, "", &formats.load)?;
            Value::from(units.to_display(Quantity::Force, load)).write(sheet, row, at, &formats.load)?;
        }
        Ok(())
    }

    /// Each lift's load at its top, and its lap at its foot.
    fn strip(&mut self, at: u16, column: &TypeColumn) -> Result<()> {
        let Self { sheet, layout, formats, report, .. } = self;
        for level in column.runs.iter().flat_map(|run| run.top..=run.bottom) {
            sheet.write_blank(layout.floor_row(level), at, &formats.floor)?;
            sheet.write_blank(layout.floor_row(level) + 1, at, &formats.story)?;
        }
        for lift in &column.lifts {
            let load = Value::from(report.units.to_display(Quantity::Force, lift.load));
            load.write(sheet, layout.floor_row(lift.top), at, &formats.floor_load)?;
            Value::from(lift.lap.join("\n")).write(sheet, layout.floor_row(lift.bottom) + 1, at, &formats.story)?;
        }
        Ok(())
    }

    fn blanks(&mut self, at: u16, rows: Range<u32>) -> Result<()> {
        if !self.writes_blanks {
            return Ok(());
        }
        let left = self.formats.blank.clone().set_border_left(FormatBorder::Thin);
        let right = self.formats.blank.clone().set_border_right(FormatBorder::Thin);
        for row in rows {
            self.sheet.write_blank(row, at, &left)?.write_blank(row, at + 1, &right)?;
        }
        Ok(())
    }

    fn shade_blanks(&mut self, columns: usize) -> Result<()> {
        let rule = ConditionalFormatBlank::new().set_format(Format::new().set_background_color(NO_COLUMN));
        let (last_row, last_column) = (self.layout.foot - 1, self.place_of(columns) - 1);
        self.sheet.add_conditional_format(self.layout.first_level, self.stub, last_row, last_column, &rule).map(drop)
    }

    /// A run is lettered again on each page that it reaches.
    fn run(&mut self, at: u16, run: &Run) -> Result<()> {
        let Self { sheet, layout, formats, .. } = self;
        let (first, end, formats) =
            (layout.floor_row(run.top), layout.floor_row(run.bottom + 1), formats.of_run(&run.cell));
        let mut start = first;
        for cut in layout.row_breaks.iter().copied().filter(|&cut| first < cut && cut < end).chain([end]) {
            let lines = run.cell.lines_of_part(start == first, cut == end);
            sheet.merge_range(start, at, cut - 1, at, "", &formats.cell)?;
            // Text that begins or ends with the line break needs `xml:space`, which ECMA-376's schema does not allow.
            let rest = clipped(format!("\u{A0}\n{}", lines[1..].join("\n")));
            let text = [(&formats.headline, lines[0]), (&formats.body, &rest)];
            sheet.write_rich_string_with_format(start, at, &text, &formats.cell)?;
            start = cut;
        }
        Ok(())
    }

    /// The title, the alarms, the notes and the laps of the pages that begin with the type at `first`.
    fn surround(&mut self, first: usize, notes: &[String]) -> Result<()> {
        let (start, end) = (self.place_of(first), self.place_of(first + self.layout.across) - 1);
        let laps = end + 1 - 2 * LAPS_ACROSS as u16;
        let Self { sheet, layout, formats, schedule, .. } = self;
        let alarm = Tone::Bad.apply(Style::Prose.format()).set_align(FormatAlign::VerticalCenter);
        let note = Style::Prose.format().set_font_size(FONT_SIZE).set_indent(0);
        let heading = note.clone().set_bold().set_align(FormatAlign::Bottom);
        span(sheet, 0, start..=end, &title(self.report.results, "Column schedule"), &style::title().set_shrink())?;
        for (row, text) in (1..).zip(&schedule.alarms) {
            span(sheet, row, start..=end, text, &alarm)?;
        }
        span(sheet, layout.notes, start..=laps - 1, "General notes", &heading)?;
        for (rows, text) in layout.note_rows.iter().zip(notes) {
            sheet.merge_range(rows.start, start, rows.end - 1, laps - 1, &clipped(text), &note)?;
        }
        if schedule.laps.is_empty() {
            return Ok(());
        }
        span(sheet, layout.notes, laps..=end, "Table of laps", &heading)?;
        for (column, name) in (laps..).zip(Lap::HEADINGS) {
            sheet.write_string_with_format(layout.notes + 1, column, name, &formats.label)?;
        }
        for (row, lap) in (layout.notes + 2..).zip(&schedule.laps) {
            for (column, text) in (laps..).zip(lap.cells()) {
                sheet.write_string_with_format(row, column, text, &formats.tight)?;
            }
        }
        Ok(())
    }

    /// Sizes, and what the printer needs.
    fn pages(&mut self, columns: usize) -> Result<()> {
        let across = self.layout.across;
        let end = self.place_of(columns.next_multiple_of(across));
        let starts: Vec<u32> = (across..columns).step_by(across).map(|first| self.place_of(first).into()).collect();
        let Self { sheet, layout, stub, .. } = self;
        for (row, &height) in (0..).zip(&layout.heights) {
            sheet.set_row_height_pixels(row, height)?;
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
            return Ok(());
        }
        sheet.set_print_scale(layout.percent).set_vertical_page_breaks(&starts)?;
        sheet.set_page_breaks(&layout.row_breaks[..layout.row_breaks.len().min(MOST_PAGE_BREAKS)]).map(drop)
    }
}

/// Text across one column or several.
fn span(sheet: &mut Worksheet, row: u32, columns: RangeInclusive<u16>, text: &str, format: &Format) -> Result<()> {
    let (first, last) = columns.into_inner();
    if first == last {
        sheet.write_string_with_format(row, first, clipped(text), format).map(drop)
    } else {
        sheet.merge_range(row, first, row, last, &clipped(text), format).map(drop)
    }
}
