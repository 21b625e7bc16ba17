//! Tables exported from ETABS and SAP2000.

mod cases;
mod diagrams;
mod gaps;
mod geometry;
mod members;
mod table;

use std::collections::HashSet;

use diagrams::Names;
use gaps::Gaps;
use geometry::{MemberName, Model};
use members::{LABEL_HEADERS, Members};
use table::ExportTable;

use super::build::Grid;
use super::flags::Flags;
use super::forces::{CaseKind, Imports, too_many_cases};
use super::limits;
use super::problems::{Problems, listed};
use super::sheet::{CellKind, Sheet};
use crate::model::{Severity, TableRecord};
use crate::units::UnitSystem;

/// The tables of one file, among which is one of column or pier forces.
pub struct Export<'a> {
    tables: Vec<ExportTable<'a>>,
    /// The index of the table of column forces, or of pier forces if there is none.
    forces: usize,
    /// The index of a table of pier forces beside that of columns. Most piers are walls, so only listed ones are read.
    piers: Option<usize>,
    /// There is no Columns table, so every concrete column of the export is a lift.
    pub is_main: bool,
}

/// Whether a sheet holds one of an export's tables that we read.
pub fn is_exported(sheet: &Sheet) -> bool {
    !ExportTable::all(sheet).is_empty()
}

/// Whether a sheet is titled like an export's table, as an office's own may be too.
pub fn is_titled(sheet: &Sheet) -> bool {
    sheet.rows().next().is_some_and(table::is_title)
}

impl<'a> Export<'a> {
    pub fn find(sheets: &'a [Sheet], problems: &mut Problems) -> Option<Self> {
        let tables: Vec<ExportTable> = sheets.iter().flat_map(ExportTable::all).collect();
        let [columns, piers] = [ExportTable::has_column_forces, ExportTable::has_pier_forces].map(|holds| {
            let first = tables.iter().position(holds)?;
            for other in tables[first + 1..].iter().filter(|table| holds(table)) {
                let text = format!(
                    "only the first table of these forces is read, in {}; delete that one to use this",
                    tables[first].sheet.name
                );
                problems.warn(other.header_place(None), text);
            }
            Some(first)
        });
        Some(Self { forces: columns.or(piers)?, piers: columns.and(piers), tables, is_main: false })
    }

    pub fn sheet(&self) -> &'a Sheet {
        self.tables[self.forces].sheet
    }

    /// From the top down.
    pub fn stories(&self) -> Vec<&'a str> {
        let defined = self.tables.iter().find(|table| table.has_stories()).map(|table| (table, "name"));
        let (table, header) = defined.unwrap_or((&self.tables[self.forces], "story"));
        let Some(column) = table.column(&[header]) else { return Vec::new() };
        let (mut seen, mut last) = (HashSet::new(), "");
        let is_new = |story: &&'a str| std::mem::replace(&mut last, story) != *story && seen.insert(*story);
        table.rows().map(|row| row.text(column)).filter(is_new).take(limits::LEVELS + 1).collect()
    }

    /// A Columns table with a row for each column of the export, numbered as the first row of its forces.
    /// Steel columns are left out, unless a size is set for those that have no concrete section.
    pub fn columns_sheet(&self, is_size_set: bool) -> Result<Sheet, String> {
        let table = &self.tables[self.forces];
        // The model's faults are told when it is read again, in the building's units.
        let model = Model::read(&self.tables, UnitSystem::default(), &mut Problems::default());
        let (story, label) = (table.column(&["story"]), table.column(&LABEL_HEADERS));
        let (mut sheet, mut seen, mut steel) = (Sheet::new(&table.sheet.name), HashSet::new(), Vec::new());
        let mut push = |row: u32, texts: [&str; 2]| {
            (0..).zip(texts).try_for_each(|(column, text)| sheet.push(row, column, text, CellKind::Text, false))
        };
        push(table.header_place(None).row.unwrap_or(1), ["mark", "level"])?;
        for row in table.rows() {
            let [label, story] = [label, story].map(|column| column.map_or("", |column| row.text(column)));
            let name = MemberName { story, label };
            if !seen.insert(name) {
                continue;
            }
            match model.steel_section(name).filter(|_| !is_size_set) {
                Some(section) => steel.push(format!("{name} ({section})")),
                None => push(row.number, [label, story])?,
            }
        }
        if !steel.is_empty() && steel.len() == seen.len() {
            return Err(format!(
                "every column of the export is steel ({}), and only concrete columns are designed; export those",
                listed(steel)
            ));
        }
        Ok(sheet)
    }

    /// Gives each lift its forces, and what the export knows of its size, angle and height.
    pub fn import(
        &self,
        imports: &mut Imports,
        grid: &Grid,
        flags: &Flags,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Vec<TableRecord> {
        let (place, errors) = (self.sheet().place(None, None), problems.error_count());
        let mut found = Members::default();
        let Some(record) = found.read(&self.tables[self.forces], |_| true, units, problems) else { return Vec::new() };
        let pier_record = self.read_listed_piers(&mut found, grid, units, problems);
        let Members { members, cases, .. } = found;
        let selection = cases::select(&cases, flags, &place, problems);
        let (kinds, model) = (&selection.kinds, Model::read(&self.tables, units, problems));

        let (mut names, mut matched, mut gaps) =
            (Names::default(), HashSet::new(), Gaps::new(&cases, &selection, units));
        let has_steel = members.iter().any(|member| model.steel_section(member.name).is_some());
        let (mut strays, mut steel) = (Vec::new(), Vec::new());
        for member in members.into_iter().filter(|_| grid.is_whole) {
            let Some(lift) = member.lift(grid, problems) else {
                match model.steel_section(member.name) {
                    Some(section) => steel.push(format!("{} ({section})", member.name)),
                    None => strays.push(member),
                }
                continue;
            };
            if !matched.insert(lift) {
                let remedy =
                    if member.is_pier { "rename the pier, or delete its rows" } else { "give each lift its `level`" };
                problems.error(
                    member.place,
                    format!("{} is a second column for {}; {remedy}", member.name, grid.name(lift)),
                );
                continue;
            }
            gaps.add(&member);
            let is_loaded = member.readings.iter().any(|row| kinds[row.case] != CaseKind::Skip);
            let Some(imported) = imports.get(grid, lift, is_loaded) else { continue };
            imported.geometry = Some(model.geometry(&member, units, self.is_main, has_steel));
            imported.clear_length = member.clear_length();
            diagrams::add(&mut imported.forces, member.readings, &cases, kinds, &mut names);
            if imported.forces.cases.len() + imported.forces.factored.len() > limits::CASES {
                problems.error(place.clone(), too_many_cases());
                break;
            }
        }
        if let Some(first) = strays.first() {
            let names = listed(strays.iter().map(|stray| stray.name.to_string()));
            problems.warn(first.place.clone(), format!("Columns has no lift for {names}, so those forces are not checked; add the lifts, or correct their marks and levels"));
        }
        if !steel.is_empty() {
            problems.warn(
                place.clone(),
                format!("these columns are steel in the model, and are left out: {}", listed(steel)),
            );
        }
        if problems.error_count() == errors {
            gaps.report(&place, problems);
        }
        [Some(record), pier_record, Some(cases::record(&cases, kinds, &place))].into_iter().flatten().collect()
    }

    fn read_listed_piers(
        &self,
        found: &mut Members<'a>,
        grid: &Grid,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<TableRecord> {
        let table = &self.tables[self.piers?];
        let label = table.column(&LABEL_HEADERS)?;
        // A column that also has a pier's label is read as a column.
        let columns: HashSet<&str> = found.members.iter().map(|member| member.name.label).collect();
        let mut seen = HashSet::new();
        let piers =
            table.rows().map(|row| row.text(label)).filter(|pier| !columns.contains(pier) && seen.insert(*pier));
        let (wanted, others): (Vec<&str>, Vec<&str>) = piers.partition(|pier| grid.stack(pier).is_some());
        if !others.is_empty() {
            let text = format!(
                "these piers are taken to be walls, and are not designed: {}; to design one as a column, list it in a Columns table",
                listed(others)
            );
            let severity = if self.is_main { Severity::Warning } else { Severity::Note };
            problems.add(severity, Some(table.header_place(None)), text);
        }
        let wanted: HashSet<&str> = wanted.into_iter().collect();
        if wanted.is_empty() { None } else { found.read(table, |pier| wanted.contains(pier), units, problems) }
    }
}
