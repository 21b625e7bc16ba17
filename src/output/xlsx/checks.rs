//! The Checks sheet: one row for each check of each lift.

use super::cell::Cell;
use super::style::{Style, Tone};
use super::table::Table;
use super::{Result, Sheet};
use crate::output::Report;
use crate::output::basis::CLAUSE_NOTE;
use crate::results::{Check, CheckStatus, LiftResult};

/// A tower has a million, so it is kept small.
struct Row<'a> {
    result: &'a LiftResult,
    check: &'a Check,
    stack: u32,
    level: u32,
}

pub fn sheets(report: &Report) -> Result<Vec<Sheet>> {
    let rows = report.results.views().flat_map(|view| {
        let (result, stack, level) = (view.result, view.stack_index as u32, view.lift.level as u32);
        result.checks.iter().map(move |check| Row { result, check, stack, level })
    });
    let building = &report.results.building;
    let units = report.units;
    let display =
        move |check: &Check, value: Option<f64>| value.map(|value| units.to_display(check.id.info().quantity, value));
    let mut table = Table::new(report, "Checks", rows.collect());

    table.column("Mark", Style::Text, |row| building.stacks[row.stack as usize].mark.as_str());
    table.column("Level", Style::Text, |row| building.levels[row.level as usize].name.as_str());
    table.freeze();
    table.column("Check", Style::Text, |row| row.check.title());
    table.column("Clause", Style::Text, |row| row.check.id.info().clause);
    table.column("Combination", Style::Text, |row| {
        row.check.combination().map(|index| &*row.result.combinations[index].name)
    });
    table.column("Demand", Style::Mixed, move |row| display(row.check, row.check.demand()));
    table.column("Capacity", Style::Mixed, move |row| display(row.check, row.check.limit()));
    table.column("Unit", Style::Text, move |row| row.check.demand().map(|_| units.label(row.check.id.info().quantity)));
    table.column("Ratio", Style::RATIO, |row| row.check.ratio());
    table.column("Status", Style::Centered, |row| status(row.check.status));
    table.column("Governs", Style::Centered, |row| {
        row.result.governing_check().filter(|&check| std::ptr::eq(check, row.check)).map(|_| "governs")
    });
    table.column("Reason", Style::Prose, |row| row.check.reason.as_deref());
    table.notes.push(
        "Where the code sets a minimum, the demand is what it asks, and the capacity is what is provided.".into(),
    );
    table.notes.push(CLAUSE_NOTE.into());
    table.sheets()
}

/// Passing checks are left plain, so that the others stand out.
fn status(status: CheckStatus) -> Cell<'static> {
    match status {
        CheckStatus::Ok => "ok".into(),
        CheckStatus::Warn => Cell::Status(Tone::of(status), "warning"),
        CheckStatus::Fail => Cell::Status(Tone::of(status), "FAIL"),
        CheckStatus::NotChecked => Cell::Status(Tone::of(status), "not checked"),
    }
}
