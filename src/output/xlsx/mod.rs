//! The workbook. To add a sheet, write its `sheets` and list it in `SHEETS`.
//!
//! Sheets are filled in parallel. Long tables are built with `table`, and sheets that are read from top to bottom
//! with `page`.

mod archive;
mod balance;
mod bar_list;
mod beams;
mod calcs;
mod capacity;
mod cell;
mod checks;
mod deflate;
mod design_chart;
mod diagrams;
mod foundations;
mod grid;
mod hand;
mod inputs;
mod lifts;
mod loads;
mod options;
mod package;
mod page;
mod pagination;
mod palette;
mod plans;
mod plot;
mod printing;
mod quantities;
mod rows;
mod schedule;
mod sections;
mod sheet;
mod style;
mod summary;
mod table;
mod totals;
mod wall_forces;

use std::io::{self, Write};

use rayon::prelude::*;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook};

use super::Report;
use super::basis::{PROGRAM, title};
use super::workbook_text::guarded;
use deflate::Packing;
use palette::PALETTE;
use sheet::{Result, Sheet, is_huge, packing};

/// Makes any number of sheets.
type Maker = fn(&Report) -> Result<Vec<Sheet>>;

/// In the order of their tabs.
const SHEETS: [Maker; 19] = [
    summary::sheets,
    options::sheets,
    schedule::sheets,
    plans::sheets,
    sections::sheets,
    foundations::sheets,
    lifts::sheets,
    capacity::sheets,
    checks::sheets,
    loads::sheets,
    balance::sheets,
    calcs::lateral::sheets,
    wall_forces::sheets,
    beams::sheets,
    quantities::sheets,
    bar_list::sheets,
    calcs::sheets,
    diagrams::sheets,
    inputs::sheets,
];

pub fn write(report: &Report, out: &mut (dyn Write + Send)) -> io::Result<()> {
    let mut workbook =
        new_workbook(&title(report.results, "Column schedule"), packing(report)).map_err(io::Error::other)?;
    PALETTE.register_with(&mut workbook);
    let sheets: Result<Vec<_>> = match is_huge(report) {
        true => SHEETS.iter().map(|make| make(report)).collect(),
        false => in_parallel(report),
    };
    let mut long_rows = Vec::new();
    for Sheet { mut worksheet, rows } in sheets.map_err(io::Error::other)?.into_iter().flatten() {
        printing::set_up(report, &mut worksheet).map_err(io::Error::other)?;
        workbook.push_worksheet(worksheet);
        long_rows.push(rows);
    }
    package::write(workbook, long_rows, out)
}

/// The last two tabs are begun first. Diagrams is filled mostly by one thread, and the others would wait for it.
fn in_parallel(report: &Report) -> Result<Vec<Vec<Sheet>>> {
    let makers = SHEETS.iter().enumerate().cycle().skip(SHEETS.len() - 2).take(SHEETS.len());
    let mut made: Vec<_> = makers.par_bridge().map(|(tab, make)| (tab, make(report))).collect();
    made.sort_by_key(|(tab, _)| *tab);
    made.into_iter().map(|(_, sheets)| sheets).collect()
}

fn new_workbook(title: &str, packing: Packing) -> Result<Workbook> {
    let mut workbook = Workbook::new();
    // A fixed date, so that the same results give the same bytes.
    let properties = DocProperties::new()
        .set_title(guarded(title))
        .set_author(PROGRAM)
        .set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?);
    workbook.set_properties(&properties).set_zip_compression_level(packing as u8);
    Ok(workbook)
}
