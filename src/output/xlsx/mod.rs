//! The workbook. To add a sheet, write its `plan` and list it in `SHEETS`.
//!
//! Sheets are planned one after another and then filled in parallel. Long tables are built with `table`,
//! and sheets that are read from top to bottom with `page`.

mod bar_list;
mod calcs;
mod capacity;
mod cell;
mod checks;
mod design_chart;
mod diagrams;
mod hand;
mod inputs;
mod lifts;
mod loads;
mod package;
mod page;
mod plans;
mod plot;
mod quantities;
mod schedule;
mod sections;
mod style;
mod summary;
mod table;
mod totals;

use std::io::{self, Write};

use rayon::prelude::*;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::Report;
use super::basis::{PROGRAM, title};

type Result<T> = std::result::Result<T, XlsxError>;

/// The work of filling one sheet.
type Job<'a> = Box<dyn FnOnce() -> Result<Worksheet> + Send + 'a>;

/// Plans any number of sheets. The workbook is lent only so that a streamed sheet can be made from it.
type Plan = for<'a> fn(&'a Report<'a>, &mut Workbook) -> Result<Vec<Job<'a>>>;

/// The sheets before Checks and the sheets after it, in the order of their tabs.
const SHEETS: [&[Plan]; 2] = [
    &[summary::plan, schedule::plan, plans::plan, sections::plan, lifts::plan, capacity::plan],
    &[loads::plan, quantities::plan, bar_list::plan, calcs::plan, diagrams::plan, inputs::plan],
];

/// Higher levels take much longer for a file that is little smaller.
const COMPRESSION: u8 = 2;
/// Packing runs on one thread, so past this many lifts it is done the quickest way.
const LIFTS_PACKED_WELL: usize = 2000;

pub fn write(report: &Report, out: &mut (dyn Write + Send)) -> io::Result<()> {
    package::save(|| build(report), out)
}

fn new_workbook(title: &str) -> Result<Workbook> {
    let mut workbook = Workbook::new();
    // A fixed date, so that the same results give the same bytes.
    let properties = DocProperties::new()
        .set_title(title)
        .set_author(PROGRAM)
        .set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?);
    workbook.set_properties(&properties).set_zip_compression_level(COMPRESSION);
    Ok(workbook)
}

fn build(report: &Report) -> Result<Workbook> {
    let mut workbook = new_workbook(&title(report.results, "Column schedule"))?;
    if report.findings.lifts > LIFTS_PACKED_WELL {
        workbook.set_zip_compression_level(1);
    }
    // Checks takes longer than all the rest, so it is filled while they are still being planned.
    let checks = checks::plan(report, &mut workbook)?;
    let the_rest = || -> Result<_> {
        let [before, after] =
            SHEETS.map(|plans| plans.iter().map(|plan| plan(report, &mut workbook)).collect::<Result<Vec<_>>>());
        let (before, after) = (before?.into_iter().flatten().collect(), after?.into_iter().flatten().collect());
        Ok(rayon::join(|| fill(before), || fill(after)))
    };
    let (checks, the_rest) = rayon::join(|| fill(checks), the_rest);
    let (before, after) = the_rest?;
    for sheet in [before?, checks?, after?].into_iter().flatten() {
        workbook.push_worksheet(sheet);
    }
    Ok(workbook)
}

fn fill(jobs: Vec<Job>) -> Result<Vec<Worksheet>> {
    jobs.into_par_iter().with_max_len(1).map(|job| job()).collect()
}

/// A streamed sheet goes to disk row by row. Where there is no temporary folder, it is kept in memory.
fn new_sheet(workbook: &mut Workbook, is_streamed: bool) -> Worksheet {
    is_streamed.then(|| workbook.new_worksheet_with_constant_memory().ok()).flatten().unwrap_or_default()
}

/// The plan of a single sheet that is built in memory.
fn one_sheet<'a>(report: &'a Report<'a>, fill: fn(&Report) -> Result<Worksheet>) -> Result<Vec<Job<'a>>> {
    Ok(vec![Box::new(move || fill(report))])
}

/// `Checks`, then `Checks 2` for what does not fit on it.
fn part_name(name: &str, part: usize) -> String {
    if part == 0 { name.to_owned() } else { format!("{name} {}", part + 1) }
}
