//! The Calcs sheet: each covered lift's steps, as live formulas. It is planned with the Hand check sheet, which links to it.

mod block;
mod formats;
mod layout;

use std::collections::HashMap;
use std::sync::Arc;

use rayon::prelude::*;
use rust_xlsxwriter::{ConditionalFormatCell, ConditionalFormatCellRule, Format, IgnoreError, Workbook, Worksheet};

use super::cell::Cell;
use super::style::{self, MOST_PAGE_BREAKS, MOST_ROWS, Paper, Tone};
use super::{Job, Result, hand, new_sheet, part_name};
use crate::model::Key;
use crate::output::basis::title;
use crate::output::coverage::Coverage;
use crate::output::words::{lift_name, worst_status};
use crate::output::{LiftId, Report};
use crate::results::{CheckStatus, LiftView};
use crate::working::Calculation;
use block::{Block, SOLVE_AGAIN, across};
use formats::Formats;
use layout::{COLUMNS, CalcsColumn, Layout, Row, VERDICT};

const NAME: &str = "Calcs";
/// Up to this many lifts' calculations are held at once.
const LIFTS_IN_MEMORY: usize = 256;
/// A sheet of more lifts goes to disk as it is written, which spares the one thread that saves the workbook.
const LIFTS_UNSTREAMED: usize = 20;
/// The headings, the title, the coverage, the legend and a blank.
const OPENING_ROWS: u32 = 5;
const LEGEND: &str = "Blue numbers on yellow are inputs: change one, and the results and verdicts follow. Numbers on purple were \
    found by iteration and stay as they are, so after a change their equilibrium says 'solve again': use Goal Seek, or run \
    colsched again. The size, the cage and the governing combination also stay. Clauses are numbered as in ACI 318-19.";

/// Where a lift's calculation is.
pub struct Placed<'a> {
    view: LiftView<'a>,
    height: u32,
    /// The rows of the steps that have hand values, and of the verdict, counted from the title.
    steps: Vec<StepRow>,
    verdict: u32,
    sheet: usize,
    top: u32,
}

struct StepRow {
    key: Key,
    row: u32,
}

impl<'a> Placed<'a> {
    fn measure(view: LiftView<'a>, calculation: &Calculation) -> Self {
        let layout = Layout::of(calculation);
        let keys = view.lift.hand.iter().filter_map(|hand| match hand {
            crate::model::HandValue::Number(key, _) => Some(*key),
            _ => None,
        });
        let steps =
            keys.filter_map(|key| Some(StepRow { key, row: layout.row_of(calculation.step_for(key)?.slot) })).collect();
        let verdict = layout.rows.iter().rposition(|row| matches!(row, Row::Heading(_))).unwrap_or(0) as u32;
        Self { view, height: layout.rows.len() as u32, steps, verdict, sheet: 0, top: 0 }
    }

    fn link(&self, row: u32, column: char) -> String {
        format!("'{}'!{column}{}", part_name(NAME, self.sheet), self.top + row + 1)
    }

    /// A link to a value's step, or to the verdict if there is no key.
    pub fn link_to(&self, key: Option<Key>) -> Option<String> {
        let Some(key) = key else { return Some(self.link(self.verdict, 'A')) };
        self.steps.iter().find(|step| step.key == key).map(|step| self.link(step.row, 'D'))
    }
}

struct Plan<'a> {
    report: &'a Report<'a>,
    statement: String,
    lifts: Vec<Placed<'a>>,
    /// One for each lift, or none if they are too many to hold.
    kept: Vec<Calculation>,
    formats: Formats,
}

pub fn plan<'a>(report: &'a Report<'a>, workbook: &mut Workbook) -> Result<Vec<Job<'a>>> {
    let Coverage { lifts: views, statement } = Coverage::of(report.results, &report.options.calcs);
    if views.is_empty() && report.findings.hand_values == 0 {
        return Ok(Vec::new());
    }
    let is_long = views.len() > LIFTS_IN_MEMORY;
    let measure = |&view: &LiftView<'a>| {
        let calculation = view.calculation();
        (Placed::measure(view, &calculation), (!is_long).then(|| Box::new(calculation)))
    };
    let (mut lifts, kept): (Vec<Placed>, Vec<_>) = views.par_iter().map(measure).unzip();
    let sheets = arrange(&mut lifts, MOST_ROWS as u32);
    let (kept, formats) = (kept.into_iter().flatten().map(|kept| *kept).collect(), Formats::new());
    let is_streamed = lifts.len() > LIFTS_UNSTREAMED;
    if is_streamed {
        // Streamed sheets share the workbook's list of formats. Registered now, their order does not depend on threads.
        formats.all().for_each(|format| workbook.register_format(format));
    }
    let plan = Arc::new(Plan { report, statement, lifts, kept, formats });

    let mut jobs: Vec<Job> = Vec::new();
    if report.findings.hand_values > 0 {
        let plan = Arc::clone(&plan);
        jobs.push(Box::new(move || {
            let places = plan.lifts.iter().map(|lift| (LiftId::of(&lift.view), lift));
            hand::fill(report, &places.collect::<HashMap<_, _>>())
        }));
    }
    for number in 0..sheets {
        let sheet = new_sheet(workbook, is_streamed);
        let plan = Arc::clone(&plan);
        jobs.push(Box::new(move || plan.fill(sheet, number)));
    }
    Ok(jobs)
}

/// Gives each lift its sheet and its row, below that sheet's list of contents. Returns how many sheets there are.
fn arrange(lifts: &mut [Placed], most_rows: u32) -> usize {
    let (mut sheet, mut used) = (0, 0);
    for lift in lifts.iter_mut() {
        if used > 0 && used + lift.height + 1 > most_rows {
            (sheet, used) = (sheet + 1, 0);
        }
        (lift.sheet, used) = (sheet, used + lift.height + 1);
    }
    let on_sheets = lifts.chunk_by_mut(|a, b| a.sheet == b.sheet).map(|lifts| {
        let mut row = OPENING_ROWS + lifts.len() as u32 + 1;
        for lift in lifts {
            (lift.top, row) = (row, row + lift.height);
        }
    });
    on_sheets.count()
}

impl Plan<'_> {
    fn fill(&self, mut sheet: Worksheet, number: usize) -> Result<Worksheet> {
        let [start, end] = [number, number + 1].map(|sheet| self.lifts.partition_point(|lift| lift.sheet < sheet));
        let lifts = &self.lifts[start..end];
        style::set_up(&mut sheet, self.report, &part_name(NAME, number), Paper::Landscape)?;
        self.open(&mut sheet, lifts, (end < self.lifts.len()).then(|| part_name(NAME, number + 1)))?;
        for batch in lifts.chunks(LIFTS_IN_MEMORY) {
            let again = batch.par_iter().filter(|_| self.kept.is_empty()).map(|lift| lift.view.calculation());
            let again: Vec<Calculation> = again.collect();
            for (lift, calculation) in batch.iter().zip(self.kept.iter().skip(start).chain(&again)) {
                Block {
                    sheet: &mut sheet,
                    formats: &self.formats,
                    layout: Layout::of(calculation),
                    top: lift.top,
                    lines: 0,
                }
                .write()?;
            }
        }

        let last_row = lifts.last().map_or(0, |lift| lift.top + lift.height);
        for (word, tone) in [("ok", Tone::Good), ("FAIL", Tone::Bad), (SOLVE_AGAIN, Tone::Warning)] {
            let rule = ConditionalFormatCell::new().set_rule(ConditionalFormatCellRule::EqualTo(word));
            sheet.add_conditional_format(1, VERDICT, last_row, VERDICT, &rule.set_format(tone.apply(Format::new())))?;
        }
        let breaks: Vec<u32> = lifts.iter().skip(1).take(MOST_PAGE_BREAKS).map(|lift| lift.top).collect();
        sheet.ignore_error_range(0, 0, last_row, COLUMNS.len() as u16 - 1, IgnoreError::NumberStoredAsText)?;
        sheet.set_page_breaks(&breaks)?.set_repeat_rows(0, 0)?.set_freeze_panes(1, 0)?.set_screen_gridlines(false);
        Ok(sheet)
    }

    /// The headings, what the sheet covers, how to use it, and a link to each lift.
    fn open(&self, sheet: &mut Worksheet, lifts: &[Placed], next: Option<String>) -> Result<()> {
        let formats = &self.formats;
        for (column, CalcsColumn { heading, pixels }) in (0..).zip(COLUMNS) {
            sheet.set_column_width_pixels(column, pixels)?.write_with_format(0, column, heading, &formats.header)?;
        }
        across(sheet, 1, &title(self.report.results, "Calculations"), &formats.title)?;
        sheet.set_row_height_pixels(1, 34)?;
        let continued = next.map_or_else(String::new, |next| format!(" Continued on {next}."));
        across(sheet, 2, &(self.statement.clone() + &continued), &formats.text)?;
        across(sheet, 3, LEGEND, &formats.text)?;
        for (row, lift) in (OPENING_ROWS..).zip(lifts) {
            let link = Cell::Link { text: lift_name(self.report.results, &lift.view), to: lift.link(0, 'A') };
            link.write(sheet, row, 0, Some(&formats.link))?;
            let status = worst_status(&lift.view);
            let word = match status {
                CheckStatus::NotChecked => "part not checked",
                CheckStatus::Warn => "ok, warning",
                other => block::status_word(other),
            };
            sheet.write_with_format(row, 1, word, &formats.findings[Tone::of(status) as usize])?;
        }
        Ok(())
    }
}
