//! Schedules that are not laid out as a row for each lift. Each is turned into the plain tables, and read as they are.

mod listing;
mod matrix;
mod ram;
mod revit;
pub mod scheduled;

pub use listing::Listing;
pub use ram::is_report as is_ram_report;

use super::export;
use super::fields::Id;
use super::file::Book;
use super::flags::{Flags, flag_place};
use super::problems::Problems;
use super::sheet::Sheet;
use super::sources::{has_other_role, is_named_columns};
use super::table::Role;

/// Replaces a program's report or text file by its plain tables.
pub fn translate_reports(book: &mut Book, problems: &mut Problems) -> Option<()> {
    let mut sheets = Vec::new();
    for sheet in std::mem::take(&mut book.sheets) {
        match export::tables_of_text(&sheet) {
            Some(tables) => sheets.push(tables.map_err(|fault| problems.error(sheet.place(None, None), fault)).ok()?),
            None if ram::is_report(&sheet) => sheets.extend(ram::tables(&sheet, problems)?),
            None => sheets.push(sheet),
        }
    }
    book.sheets = sheets;
    Some(())
}

/// Replaces the main input's matrices, or its Revit schedule, by a Columns table, unless it has one already.
pub fn translate_schedules(
    book: &mut Book,
    levels: Option<&Book>,
    flags: &Flags,
    problems: &mut Problems,
) -> Option<()> {
    if export::is_among(&book.sheets) && !book.sheets.iter().any(is_named_columns) && flags.matrix.is_none() {
        return Some(());
    }
    let is_alone = book.sheets.len() == 1;
    let may_hold_columns =
        |sheet: &&Sheet| !sheet.hidden && !sheet.is_derived() && (is_alone || !has_other_role(sheet));
    let candidates: Vec<&Sheet> = book.sheets.iter().filter(may_hold_columns).collect();
    let found = matrix::Matrices::find(&candidates, flags);
    let revit = candidates.iter().copied().find(|sheet| revit::is_schedule(sheet));
    let used: Vec<&Sheet> = if found.is_empty() { revit.into_iter().collect() } else { found.sheets() };
    let is_used = |sheet: &Sheet| used.iter().any(|used| used.name == sheet.name);
    let is_plain = |sheet: &&Sheet| {
        !is_used(sheet)
            && (is_named_columns(sheet)
                || Role::Columns.header(sheet, flags).is_some_and(|header| header.has(Id::Mark) && header.known() > 1)
                    && !candidates.iter().any(|other| is_named_columns(other)))
    };
    if used.is_empty() || !found.is_own && candidates.iter().any(is_plain) {
        if flags.matrix.is_some() {
            let text = "the input has no matrix; it needs a row of marks, with the levels down its left side";
            problems.error(flag_place("--matrix"), text);
        }
        return Some(());
    }
    let listing = match revit.filter(|_| found.is_empty()) {
        Some(sheet) => {
            let own_levels = book.sheets.iter().filter(|sheet| has_other_role(sheet));
            let mut tables = levels.into_iter().flat_map(|book| &book.sheets).chain(own_levels);
            let levels = tables.find_map(|sheet| revit::KnownLevels::of(sheet, flags)).unwrap_or_default();
            revit::listing(sheet, &levels, problems)?
        }
        None => found.listing(flags, problems)?,
    };
    let columns = listing.into_sheet(problems)?;
    // The other sheets of our own results are no input.
    let kept: Vec<bool> = book.sheets.iter().map(|sheet| !is_used(sheet) && !found.is_own).collect();
    let mut kept = kept.into_iter();
    book.sheets.retain(|_| kept.next().unwrap_or(true));
    book.sheets.insert(0, columns);
    Some(())
}
