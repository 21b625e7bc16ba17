//! A sheet that is read from top to bottom: headings, paragraphs and small tables on one grid of columns.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Worksheet};

use super::Result;
use super::cell::Cell;
use super::style::{self, LINE_PIXELS, MOST_ROW_PIXELS, MOST_ROWS, Paper, Style, Tone};
use crate::output::Report;

/// A column of a table on a page.
pub struct Field {
    heading: String,
    style: Style,
    /// How many columns of the grid it takes.
    span: u16,
}

impl Field {
    pub fn new(heading: impl Into<String>, style: Style) -> Self {
        Self { heading: heading.into(), style, span: 1 }
    }

    pub fn text(heading: &str, span: u16) -> Self {
        Self { span, ..Self::new(heading, Style::Prose) }
    }

    pub fn without_heading(self) -> Self {
        Self { heading: String::new(), ..self }
    }

    fn format(&self) -> Format {
        self.style.format().set_border_bottom(FormatBorder::Thin).set_border_bottom_color(style::RULE)
    }
}

pub struct Page {
    sheet: Worksheet,
    /// The widths of the grid's columns, in pixels.
    widths: Vec<u32>,
    /// How many of them a paragraph runs across.
    pub text_span: u16,
    row: u32,
}

impl Page {
    pub fn new(report: &Report, name: &str, paper: Paper, widths: Vec<u32>) -> Result<Self> {
        let mut sheet = Worksheet::new();
        style::set_up(&mut sheet, report, name, paper)?;
        sheet.set_screen_gridlines(false);
        for (column, &width) in (0..).zip(&widths) {
            sheet.set_column_width_pixels(column, width)?;
        }
        Ok(Self { sheet, text_span: widths.len() as u16, widths, row: 0 })
    }

    pub fn finish(mut self) -> Result<Worksheet> {
        self.sheet.ignore_error_range(0, 0, self.row, self.widths.len() as u16, IgnoreError::NumberStoredAsText)?;
        Ok(self.sheet)
    }

    pub fn title(&mut self, text: &str) -> Result<()> {
        self.across(text, &style::title().set_text_wrap(), 1.6)
    }

    pub fn heading(&mut self, text: &str) -> Result<()> {
        let format = Format::new().set_bold().set_font_size(13).set_font_color(style::INK);
        self.row += 1;
        self.across(text, &format, 1.25)
    }

    pub fn paragraph(&mut self, text: &str) -> Result<()> {
        self.across(text, &Format::new().set_text_wrap().set_align(FormatAlign::Top), 1.0)
    }

    pub fn banner(&mut self, tone: Tone, text: &str) -> Result<()> {
        let format = Style::Prose.format().set_bold().set_font_size(13).set_align(FormatAlign::VerticalCenter);
        self.across(text, &tone.apply(format), 1.4)
    }

    /// A banner in ordinary type.
    pub fn finding(&mut self, tone: Tone, text: &str) -> Result<()> {
        self.across(text, &tone.apply(Style::Prose.format()), 1.0)
    }

    /// The name of the table that follows.
    pub fn caption(&mut self, text: &str) -> Result<()> {
        self.row += 1;
        self.across(text, &Format::new().set_bold().set_font_color(style::INK).set_text_wrap(), 1.0)
    }

    /// Leaves rows empty, and gives the first of them.
    pub fn skip(&mut self, rows: u32) -> u32 {
        self.row += rows;
        self.row - rows
    }

    /// Over this many empty rows.
    pub fn chart(&mut self, chart: &rust_xlsxwriter::Chart, rows: u32) -> Result<()> {
        let first = self.skip(rows + 1) + 1;
        self.sheet.insert_chart(first, 0, chart).map(drop)
    }

    /// For one break in a sheet.
    pub fn start_new_page(&mut self) -> Result<()> {
        self.sheet.set_page_breaks(&[self.row]).map(drop)
    }

    /// A heading row, unless the fields have no headings, and then the rows.
    pub fn table<'a>(&mut self, fields: &[Field], rows: impl IntoIterator<Item = Vec<Cell<'a>>>) -> Result<()> {
        if fields.iter().any(|field| !field.heading.is_empty()) {
            let header = |field: &Field| match field.style {
                Style::Text | Style::Prose => style::header().set_align(FormatAlign::Left).set_indent(1),
                Style::Centered => style::header(),
                _ => style::header().set_align(FormatAlign::Right),
            };
            let headings = fields.iter().map(|field| field.heading.as_str().into()).collect();
            self.line(fields, &fields.iter().map(header).collect::<Vec<_>>(), headings)?;
        }
        let formats: Vec<Format> = fields.iter().map(Field::format).collect();
        for cells in rows {
            if self.row as usize >= MOST_ROWS {
                return self.paragraph("The table is cut short here: Excel holds no more rows.");
            }
            self.line(fields, &formats, cells)?;
        }
        Ok(())
    }

    /// A last row for the table above.
    pub fn total(&mut self, fields: &[Field], cells: Vec<Cell>) -> Result<()> {
        self.line(fields, &fields.iter().map(|field| style::total(field.format())).collect::<Vec<_>>(), cells)
    }

    /// `size` is the height of the format's lines, as a multiple of ordinary ones.
    fn across(&mut self, text: &str, format: &Format, size: f64) -> Result<()> {
        let lines = style::line_count(text, self.pixels(0, self.text_span) / size);
        self.put(0, self.text_span, text.into(), format)?;
        self.end_row(f64::from(lines) * size)
    }

    fn line(&mut self, fields: &[Field], formats: &[Format], cells: Vec<Cell>) -> Result<()> {
        let (mut column, mut lines) = (0, 1);
        for ((field, format), cell) in fields.iter().zip(formats).zip(cells) {
            lines = lines.max(style::line_count(cell.text(), self.pixels(column, field.span)));
            let special = match cell {
                Cell::Status(tone, _) => Some(tone.apply(format.clone())),
                Cell::Link { .. } => Some(style::link(format.clone())),
                _ => None,
            };
            self.put(column, field.span, cell, special.as_ref().unwrap_or(format))?;
            column += field.span;
        }
        self.end_row(lines.into())
    }

    fn pixels(&self, column: u16, span: u16) -> f64 {
        self.widths.iter().skip(column.into()).take(span.into()).sum::<u32>().into()
    }

    fn put(&mut self, column: u16, span: u16, cell: Cell, format: &Format) -> Result<()> {
        if span > 1 {
            self.sheet.merge_range(self.row, column, self.row, column + span - 1, "", format)?;
        }
        cell.write(&mut self.sheet, self.row, column, Some(format))
    }

    fn end_row(&mut self, lines: f64) -> Result<()> {
        if lines > 1.0 {
            self.sheet
                .set_row_height_pixels(self.row, ((lines * f64::from(LINE_PIXELS)) as u32).min(MOST_ROW_PIXELS))?;
        }
        self.row += 1;
        Ok(())
    }
}
