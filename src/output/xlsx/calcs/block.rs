//! One lift's rows of the Calcs sheet.

use rust_xlsxwriter::{Format, Formula, Worksheet};

use super::super::Result;
use super::super::cell::clipped;
use super::super::style::{self, Tone, fit_height};
use super::formats::Formats;
use super::layout::*;
use crate::results::CheckStatus;
use crate::working::{Limit, Origin, Relation, SlotId, Step};

/// What a verdict says where an iterated number no longer meets its equilibrium.
pub const SOLVE_AGAIN: &str = "solve again";
const LAST: u16 = COLUMNS.len() as u16 - 1;

pub fn status_word(status: CheckStatus) -> &'static str {
    ["ok", "warning", "FAIL", "not checked"][status as usize]
}

/// Text across the sheet.
pub fn across(sheet: &mut Worksheet, row: u32, text: &str, format: &Format) -> Result<()> {
    let pixels: u32 = COLUMNS.iter().map(|column| column.pixels).sum();
    fit_height(sheet, row, style::line_count(text, pixels.into()))?;
    sheet.merge_range(row, 0, row, LAST, &clipped(text), format).map(drop)
}

pub struct Block<'a> {
    pub sheet: &'a mut Worksheet,
    pub formats: &'a Formats,
    pub layout: Layout<'a>,
    /// The row of its title.
    pub top: u32,
    /// The most lines that a cell of the current row wraps to.
    pub lines: u32,
}

impl Block<'_> {
    pub fn write(mut self) -> Result<()> {
        let (formats, calculation) = (self.formats, self.layout.calculation);
        for (row, content) in (self.top..).zip(std::mem::take(&mut self.layout.rows)) {
            match content {
                Row::Title => {
                    across(
                        self.sheet,
                        row,
                        &format!("{}: {}", calculation.name, calculation.description),
                        &formats.lift,
                    )?;
                    self.sheet.set_row_height_pixels(row, 28)?;
                }
                Row::Heading("Verdict") => across(self.sheet, row, "Verdict, as designed", &formats.heading)?,
                Row::Heading(title) => across(self.sheet, row, title, &formats.heading)?,
                Row::Step(step) => self.step(row, step)?,
                Row::Limit(step, limit) => {
                    self.limit(row, step, limit)?;
                    self.text(row, FORMULA, &format!("{} {}", step.symbol, limit.text), &formats.text)?;
                }
                Row::TableHeading(table) => {
                    self.text(row, LABEL, &table.heading, &formats.table_heading[0])?;
                    for (index, column) in (CLAUSE..).zip(&table.columns) {
                        self.text(row, index, &column.heading(), &formats.table_heading[usize::from(index < FORMULA)])?;
                    }
                }
                Row::Cells(table, cells) => {
                    self.text(row, LABEL, &cells.name, &formats.text)?;
                    for ((index, column), (printed, slot)) in (CLAUSE..).zip(&table.columns).zip(&cells.cells) {
                        self.number(row, index, *slot, formats.number(column.origin, printed, index < FORMULA))?;
                    }
                }
                Row::Remark(None, text) => across(self.sheet, row, &text, &formats.quiet)?,
                Row::Remark(Some(status), text) => {
                    let text = if status == CheckStatus::Ok {
                        text
                    } else {
                        format!("{}: {text}", status_word(status).to_uppercase())
                    };
                    across(self.sheet, row, &text, &formats.findings[Tone::of(status) as usize])?;
                }
                Row::Blank => {}
            }
            fit_height(self.sheet, row, std::mem::take(&mut self.lines))?;
        }
        Ok(())
    }

    fn text(&mut self, row: u32, column: u16, text: &str, format: &Format) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.lines = self.lines.max(style::line_count(text, COLUMNS[usize::from(column)].pixels.into()));
        self.sheet.write_string_with_format(row, column, clipped(text), format).map(drop)
    }

    fn number(&mut self, row: u32, column: u16, slot: SlotId, format: &Format) -> Result<()> {
        let slots = &self.layout.calculation.slots;
        let value = slots[slot].value;
        match slots[slot].formula(slots, &|other| self.layout.address(self.top, other)) {
            Some(formula) => {
                let result = if value.is_nan() { "none".to_owned() } else { value.to_string() };
                self.sheet.write_formula_with_format(row, column, Formula::new(formula).set_result(result), format)
            }
            None if value.is_nan() => self.sheet.write_string_with_format(row, column, "none", format),
            None => self.sheet.write_number_with_format(row, column, value, format),
        }
        .map(drop)
    }

    fn step(&mut self, row: u32, step: &Step) -> Result<()> {
        let formats = self.formats;
        self.text(row, LABEL, &step.label, &formats.text)?;
        self.text(row, CLAUSE, step.clause, &formats.quiet)?;
        self.text(row, SYMBOL, &step.symbol, &formats.text)?;
        self.number(row, RESULT, step.slot, formats.number(step.origin, &step.result, true))?;
        self.text(row, UNIT, step.unit, &formats.text)?;
        let mut formula =
            if step.origin == Origin::Solved { "Found by iteration".to_owned() } else { step.formula.clone() };
        if let Some(limit) = step.limits.first() {
            self.limit(row, step, limit)?;
            formula = format!("{formula}  {}", limit.text);
        }
        self.text(row, FORMULA, &formula, &formats.text)?;
        let worked =
            if step.numbers.is_empty() { String::new() } else { format!("{} = {}", step.numbers, step.result) };
        let separator = if worked.is_empty() || step.note.is_empty() { "" } else { "; " };
        self.text(row, NUMBERS, &format!("{worked}{separator}{}", step.note), &formats.quiet)
    }

    fn limit(&mut self, row: u32, step: &Step, limit: &Limit) -> Result<()> {
        let formats = self.formats;
        self.text(row, RELATION, limit.relation.sign(), &formats.centered)?;
        let printed = limit.text.rsplit(' ').next().unwrap_or_default();
        self.number(row, BOUND, limit.slot, formats.number(Origin::Formula, printed, true))?;
        let [value, bound] = [step.slot, limit.slot].map(|slot| self.layout.address(self.top, slot));
        let breach = if limit.broken == CheckStatus::Warn { "warning" } else { "FAIL" };
        let (test, broken) = match limit.relation {
            Relation::AtMost => (format!("ROUND({value}-{bound},8)<=0"), breach),
            Relation::AtLeast => (format!("ROUND({value}-{bound},8)>=0"), breach),
            Relation::Near(margin) => (format!("ABS({value}-{bound})<={margin:.4}"), SOLVE_AGAIN),
        };
        let verdict = Formula::new(format!("IFERROR(IF({test},\"ok\",\"{broken}\"),\"{broken}\")"));
        let verdict = verdict.set_result(if limit.status == CheckStatus::Ok { "ok" } else { broken });
        self.sheet.write_formula_with_format(row, VERDICT, verdict, &formats.centered).map(drop)
    }
}
