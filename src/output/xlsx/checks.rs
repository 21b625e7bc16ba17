//! The Checks sheet: one row for each check of each lift.

use rust_xlsxwriter::Workbook;

use super::cell::Cell;
use super::style::{Style, Tone};
use super::table::Table;
use super::{Job, Result};
use crate::output::Report;
use crate::output::basis::CLAUSE_NOTE;
use crate::results::{Check, CheckStatus, CombinationResult};

struct Row<'a> {
    mark: &'a str,
    level: &'a str,
    check: &'a Check,
    combination: Option<&'a CombinationResult>,
    governs: bool,
}

pub fn plan<'a>(report: &'a Report<'a>, workbook: &mut Workbook) -> Result<Vec<Job<'a>>> {
    let rows = report.results.views().flat_map(|view| {
        let governing = view.result.governing_check();
        view.result.checks.iter().map(move |check| Row {
            mark: &view.stack.mark,
            level: view.level,
            check,
            combination: check.combination.map(|index| &view.result.combinations[index]),
            governs: governing.is_some_and(|governing| std::ptr::eq(governing, check)),
        })
    });
    let units = report.units;
    let display =
        move |check: &Check, value: Option<f64>| value.map(|value| units.to_display(check.id.info().quantity, value));
    let mut table = Table::new(report, "Checks", rows.collect());

    table.column("Mark", Style::Text, |row| row.mark);
    table.column("Level", Style::Text, |row| row.level);
    table.freeze();
    table.column("Check", Style::Text, |row| row.check.title());
    table.column("Clause", Style::Text, |row| row.check.id.info().clause);
    table.column("Combination", Style::Text, |row| row.combination.map(|combination| &*combination.name));
    table.column("Demand", Style::Mixed, move |row| display(row.check, row.check.demand));
    table.column("Capacity", Style::Mixed, move |row| display(row.check, row.check.limit));
    table.column("Unit", Style::Text, move |row| row.check.demand.map(|_| units.label(row.check.id.info().quantity)));
    table.column("Ratio", Style::RATIO, |row| row.check.ratio());
    table.column("Status", Style::Centered, |row| status(row.check.status));
    table.column("Governs", Style::Centered, |row| row.governs.then_some("governs"));
    table.column("Reason", Style::Prose, |row| row.check.reason.as_deref());
    table.notes.push(
        "Where the code sets a minimum, the demand is what it asks, and the capacity is what is provided.".into(),
    );
    table.notes.push(CLAUSE_NOTE.into());
    table.plan(workbook)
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
