//! The Schedule sheet, laid out to print on 11x17 or A3.

mod layout;

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use rust_xlsxwriter::{
    Color, ConditionalFormatBlank, Format, FormatAlign, FormatBorder, IgnoreError, Workbook, Worksheet,
};

use super::cell::{Cell as Value, clipped};
use super::style::{self, MOST_PAGE_BREAKS, Paper, Style, Tone};
use super::{Job, Result, part_name};
use crate::output::Report;
use crate::output::basis::title;
use crate::output::schedule::{Cell, CellKind, LevelRow, Schedule, TypeColumn};
use crate::units::Quantity;
use layout::{COLUMN_PIXELS, FACT_PIXELS, FONT_SIZE, LEVEL_PIXELS, Layout};

/// Well within Excel's limits on columns and page breaks.
const MOST_COLUMNS: usize = 4000;
/// A sheet with more empty cells than this shades them by one rule, since each cell that is written takes memory.
const MOST_BLANKS: usize = 100_000;

const NO_COLUMN: Color = Color::RGB(0xF2F2F2);

/// What stands beside a level's name.
type Fact = (&'static str, Quantity, fn(&LevelRow) -> Option<f64>);

const FACTS: [Fact; 3] = [
    ("Elev.", Quantity::Span, |row| row.elevation),
    ("Height", Quantity::Span, |row| row.height),
    ("f'c", Quantity::Stress, |row| row.fc),
];

pub fn plan<'a>(report: &'a Report<'a>, _: &mut Workbook) -> Result<Vec<Job<'a>>> {
    let schedule = Arc::new(Schedule::of(report));
    let count = schedule.columns.len();
    let job = |start: usize| -> Job<'a> {
        let schedule = Arc::clone(&schedule);
        Box::new(move || fill(report, &schedule, start..count.min(start + MOST_COLUMNS)))
    };
    Ok((0..count).step_by(MOST_COLUMNS).map(job).collect())
}

fn fill(report: &Report, schedule: &Schedule, range: Range<usize>) -> Result<Worksheet> {
    let part = range.start / MOST_COLUMNS;
    let mut notes = schedule.notes.clone();
    if range.end < schedule.columns.len() {
        notes.insert(0, format!("The schedule is continued on {}.", part_name("Schedule", part + 1)));
    }
    let facts: Vec<Fact> =
        FACTS.into_iter().filter(|fact| schedule.rows.iter().any(|row| fact.2(row).is_some())).collect();
    let columns = &schedule.columns[range];
    let layout = Layout::of(schedule, columns, facts.len(), &notes, Paper::Large.pixels(report.units));
    let mut sheet = Worksheet::new();
    style::set_up(&mut sheet, report, &part_name("Schedule", part), Paper::Large)?;
    let filled: usize = columns.iter().flat_map(|column| &column.runs).map(|run| run.bottom - run.top + 1).sum();
    let writes_blanks = columns.len() * schedule.rows.len() <= filled + MOST_BLANKS;
    let stub = 1 + facts.len() as u16;
    let mut writer = Writer { sheet, report, schedule, layout, stub, writes_blanks, formats: Formats::new() };
    if !writes_blanks {
        writer.shade_blanks(columns.len())?;
    }
    writer.stub(&facts)?;
    for (at, column) in (writer.stub..).zip(columns) {
        writer.column(at, column)?;
    }
    writer.pages(columns.len(), &notes)?;
    Ok(writer.sheet)
}

struct Formats {
    plain: Format,
    heading: Format,
    label: Format,
    blank: Format,
    load: Format,
    /// For a design, a revised one, a failure and a transfer: the cell, its headline and its other lines.
    cells: [[Format; 3]; 4],
}

impl Formats {
    fn new() -> Self {
        let font = Format::new().set_font_size(FONT_SIZE);
        let plain = font.clone().set_text_wrap().set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter);
        let plain = plain.set_border(FormatBorder::Thin);
        let cell = |format: Format, color: Color| {
            let font = font.clone().set_font_color(color);
            [format.set_font_color(color), font.clone().set_bold(), font]
        };
        let revised = plain.clone().set_background_color(Color::RGB(0xFFFF99)).set_border(FormatBorder::MediumDashed);
        Self {
            heading: style::header()
                .set_font_size(FONT_SIZE)
                .set_align(FormatAlign::VerticalCenter)
                .set_border(FormatBorder::Thin),
            label: plain.clone().set_bold().set_background_color(style::PALE),
            blank: style::sides().set_background_color(NO_COLUMN),
            load: plain.clone().set_num_format("#,##0"),
            cells: [
                cell(plain.clone(), Color::Black),
                cell(revised, Color::Black),
                cell(Tone::Bad.apply(plain.clone()), Tone::Bad.text_color()),
                cell(plain.clone().set_background_color(style::PALE), style::GREY),
            ],
            plain,
        }
    }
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
    /// The levels at the left, and the names of the other rows.
    fn stub(&mut self, facts: &[Fact]) -> Result<()> {
        let Self { sheet, layout, formats, report, .. } = self;
        let (units, top) = (report.units, layout.first_level);
        sheet.set_column_width_pixels(0, LEVEL_PIXELS)?;
        let (level, fact) =
            [&formats.label, &formats.plain].map(|format| format.clone().set_align(FormatAlign::Top)).into();
        sheet.write_string_with_format(top - 1, 0, "Level", &formats.label)?;
        for (at, row) in (top..).zip(&self.schedule.rows) {
            Value::from(row.name.as_str()).write(sheet, at, 0, Some(&level))?;
        }
        for (column, &(name, quantity, value)) in (1..).zip(facts) {
            sheet.set_column_width_pixels(column, FACT_PIXELS)?;
            sheet.write_string_with_format(top - 1, column, style::heading(name, quantity, units), &formats.label)?;
            let format = if quantity == Quantity::Span { fact.clone().set_num_format("0.00") } else { fact.clone() };
            for (at, row) in (top..).zip(&self.schedule.rows) {
                Value::from(value(row).map(|value| units.to_display(quantity, value))).write(
                    sheet,
                    at,
                    column,
                    Some(&format),
                )?;
            }
        }
        let last = self.stub - 1;
        span(sheet, top - 2, 0..=last, "Type, and its marks", &formats.heading)?;
        let loads = self.schedule.load_names.iter().map(|name| format!("{name} ({})", units.label(Quantity::Force)));
        for (at, label) in (layout.foot..).zip(["Bears on", "Dowels"].map(str::to_owned).into_iter().chain(loads)) {
            span(sheet, at, 0..=last, &label, &formats.label)?;
        }
        Ok(())
    }

    fn column(&mut self, at: u16, column: &TypeColumn) -> Result<()> {
        let (top, foot) = (self.layout.first_level, self.layout.foot);
        let mut next = top;
        for run in &column.runs {
            let (first, last) = (top + run.top as u32, top + run.bottom as u32);
            self.blanks(at, next..first)?;
            // A run is lettered again on each page that it reaches.
            let cuts = self.layout.row_breaks.iter().copied().filter(|&cut| first < cut && cut <= last);
            next = first;
            for end in cuts.chain([last + 1]).collect::<Vec<_>>() {
                self.cell(
                    at,
                    next..end,
                    &run.cell,
                    if end > last { &run.cell.lines } else { run.cell.without_foot() },
                )?;
                next = end;
            }
        }
        self.blanks(at, next..foot)?;
        let Self { sheet, formats, .. } = self;
        let texts = [
            (top - 2, &column.type_name, &formats.heading),
            (top - 1, &column.marks, &formats.label),
            (foot, &column.support, &formats.plain),
            (foot + 1, &column.dowels, &formats.plain),
        ];
        for (row, text, format) in texts {
            sheet.write_string_with_format(row, at, clipped(text), format)?;
        }
        for (row, &load) in (foot + 2..).zip(&column.loads) {
            Value::from(self.report.units.to_display(Quantity::Force, load)).write(
                sheet,
                row,
                at,
                Some(&formats.load),
            )?;
        }
        Ok(())
    }

    fn blanks(&mut self, at: u16, mut rows: Range<u32>) -> Result<()> {
        if !self.writes_blanks {
            return Ok(());
        }
        rows.try_for_each(|row| self.sheet.write_blank(row, at, &self.formats.blank).map(drop))
    }

    fn shade_blanks(&mut self, columns: usize) -> Result<()> {
        let rule = ConditionalFormatBlank::new().set_format(Format::new().set_background_color(NO_COLUMN));
        let (last_row, last_column) = (self.layout.foot - 1, self.stub + columns as u16 - 1);
        self.sheet.add_conditional_format(self.layout.first_level, self.stub, last_row, last_column, &rule).map(drop)
    }

    fn cell(&mut self, at: u16, rows: Range<u32>, cell: &Cell, lines: &[String]) -> Result<()> {
        let [format, headline, body] = &self.formats.cells[match cell.kind {
            CellKind::Design => usize::from(cell.is_revised),
            CellKind::Failure => 2,
            CellKind::Transfer => 3,
        }];
        if rows.len() > 1 {
            self.sheet.merge_range(rows.start, at, rows.end - 1, at, "", format)?;
        }
        // A run that begins or ends with the line break needs `xml:space`, which ECMA-376's schema does not allow.
        let rest = clipped(format!("\u{A0}\n{}", lines[1..].join("\n")));
        let runs = [(headline, lines[0].as_str()), (body, &rest)];
        self.sheet.write_rich_string_with_format(rows.start, at, &runs, format).map(drop)
    }

    /// Sizes and page breaks, and on each page across, the title, the alarms and the notes.
    fn pages(&mut self, columns: usize, notes: &[String]) -> Result<()> {
        let Self { sheet, layout, .. } = self;
        let heading = title(self.report.results, "Column schedule");
        let alarm = Tone::Bad.apply(Style::Prose.format()).set_align(FormatAlign::VerticalCenter);
        let note = Style::Prose.format().set_font_size(FONT_SIZE).set_indent(0);
        let starts: Vec<u16> = (0..columns).step_by(layout.across).map(|start| self.stub + start as u16).collect();
        let mut end = 0;
        for &start in &starts {
            let text_end = start + layout.across as u16 - 1;
            span(sheet, 0, start..=text_end, &heading, &style::title().set_shrink())?;
            for (row, text) in (1..).zip(&self.schedule.alarms) {
                span(sheet, row, start..=text_end, text, &alarm)?;
            }
            span(
                sheet,
                layout.notes,
                start..=text_end,
                "General notes",
                &note.clone().set_bold().set_align(FormatAlign::Bottom),
            )?;
            for (number, text) in (1..).zip(notes) {
                span(sheet, layout.notes + number, start..=text_end, &format!("{number}. {text}"), &note)?;
            }
            end = text_end.max(self.stub + columns as u16 - 1);
        }
        for (row, &height) in (0..).zip(&layout.heights) {
            sheet.set_row_height_pixels(row, height)?;
        }
        let last_heading = layout.first_level - 1;
        sheet.set_column_range_width_pixels(self.stub, end, COLUMN_PIXELS)?.set_screen_gridlines(false);
        sheet
            .set_freeze_panes(layout.first_level, self.stub)?
            .set_repeat_rows(0, last_heading)?
            .set_repeat_columns(0, self.stub - 1)?;
        sheet.ignore_error_range(last_heading, 0, layout.foot, end, IgnoreError::NumberStoredAsText)?;
        sheet
            .set_print_scale(layout.percent)
            .set_vertical_page_breaks(&starts[1..].iter().map(|&start| start.into()).collect::<Vec<_>>())?;
        sheet.set_page_breaks(&layout.row_breaks[..layout.row_breaks.len().min(MOST_PAGE_BREAKS)])?;
        Ok(())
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
