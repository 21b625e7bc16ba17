//! Tables exported from ETABS and SAP2000.

mod cases;
mod diagrams;
mod geometry;
mod table;

use std::collections::{HashMap, HashSet};

use cases::{Case, CaseType};
use diagrams::{Names, Reading, Step};
use geometry::Model;
use table::ExportTable;

use super::build::{Grid, LiftId};
use super::flags::Flags;
use super::forces::{Imports, LoadName, too_many_cases};
use super::limits;
use super::parse::{Decimal, measure};
use super::problems::{Problems, listed};
use super::sheet::{CellKind, Row, Sheet};
use crate::model::{PerAxis, Place, TableRecord};
use crate::units::{Quantity, UnitSystem};

const CASE_HEADERS: [&str; 5] = ["outputcase", "combo", "loadcasecombo", "load", "case"];
const LABEL_HEADERS: [&str; 4] = ["column", "frame", "label", "uniquename"];

/// The tables of one file, among which is one of column forces.
pub struct Export<'a> {
    tables: Vec<ExportTable<'a>>,
    /// The index of that one.
    forces: usize,
    /// There is no Columns table, so every column of the export is a lift.
    pub is_main: bool,
}

/// One column through one story, as the export names it.
struct Member<'a> {
    story: &'a str,
    label: &'a str,
    unique_name: &'a str,
    place: Place,
    readings: Vec<Reading>,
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
        let forces = tables.iter().position(ExportTable::has_column_forces)?;
        for other in tables[forces + 1..].iter().filter(|table| table.has_column_forces()) {
            let text = format!(
                "only the first table of column forces is read, in {}; delete that one to use this",
                tables[forces].sheet.name
            );
            problems.warn(other.header_place(None), text);
        }
        Some(Self { tables, forces, is_main: false })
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
    pub fn columns_sheet(&self) -> Result<Sheet, String> {
        let table = &self.tables[self.forces];
        let (story, label) = (table.column(&["story"]), table.column(&LABEL_HEADERS));
        let (mut sheet, mut seen) = (Sheet::new(&table.sheet.name), HashSet::new());
        let mut push = |row: u32, texts: [&str; 2]| {
            (0..).zip(texts).try_for_each(|(column, text)| sheet.push(row, column, text, CellKind::Text, false))
        };
        push(table.header_place(None).row.unwrap_or(1), ["mark", "level"])?;
        for row in table.rows() {
            let names = [label, story].map(|column| column.map_or("", |column| row.text(column)));
            if seen.insert(names) {
                push(row.number, names)?;
            }
        }
        Ok(sheet)
    }

    /// Gives each lift its forces, and what the export knows of its size and height.
    pub fn import(
        &self,
        imports: &mut Imports,
        grid: &Grid,
        flags: &Flags,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Vec<TableRecord> {
        let place = self.sheet().place(None, None);
        let Some((members, cases, record)) = self.read_forces(units, problems) else { return Vec::new() };
        let kinds = cases::select(&cases, flags, &place, problems);
        let model = Model::read(&self.tables, units, problems);

        let (mut names, mut strays, mut matched) = (Names::default(), Vec::new(), HashSet::new());
        for member in members.into_iter().filter(|_| grid.is_whole) {
            let Some(lift) = member.lift(grid, problems) else {
                strays.push((member.name(), member.place));
                continue;
            };
            if !matched.insert(lift) {
                let text =
                    format!("{} is a second column for {}; give each lift its `level`", member.name(), grid.name(lift));
                problems.error(member.place, text);
                continue;
            }
            let geometry = model.geometry(member.story, member.label, &member.place, units, self.is_main);
            let is_loaded = member.readings.iter().any(|row| kinds[row.case] != super::forces::CaseKind::Skip);
            let Some(imported) = imports.get(grid, lift, is_loaded) else { continue };
            (imported.is_export, imported.geometry) = (true, geometry);
            imported.clear_length =
                member.readings.iter().map(|row| row.station).reduce(f64::max).filter(|&length| length > 0.0);
            diagrams::add(&mut imported.forces, member.readings, &cases, &kinds, &mut names);
            if imported.forces.cases.len() + imported.forces.factored.len() > limits::CASES {
                problems.error(place.clone(), too_many_cases());
                break;
            }
        }
        if let Some((_, first)) = strays.first() {
            let names = listed(strays.iter().map(|stray| &stray.0));
            problems.warn(first.clone(), format!("Columns has no lift for {names}, so those forces are not checked; add the lifts, or correct their marks and levels"));
        }
        vec![record, cases::record(&cases, &kinds, &place)]
    }

    fn read_forces(
        &self,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<(Vec<Member<'a>>, Vec<Case>, TableRecord)> {
        let table = &self.tables[self.forces];
        let [story, unique_name, case_type, step_type, step_number] =
            [&["story"][..], &["uniquename"], &["casetype"], &["steptype"], &["stepnumber", "stepnum"]]
                .map(|names| table.column(names));
        let (label, case) = (table.column(&LABEL_HEADERS), table.column(&CASE_HEADERS));
        let mut measured = |name, quantity| table.measured(name, quantity, units, problems);
        let [axial, v2, v3] = ["p", "v2", "v3"].map(|name| measured(name, Quantity::Force));
        let ([m2, m3], station) =
            (["m2", "m3"].map(|name| measured(name, Quantity::Moment)), measured("station", Quantity::Span));
        let (Some(label), Some(case), Some(station), Some(axial), Some(m2), Some(m3)) =
            (label, case, station, axial, m2, m3)
        else {
            let text = "an export needs the headers Column (or Frame), Output Case, Station, P, M2 and M3; export the whole table";
            problems.error(table.header_place(None), text);
            return None;
        };
        let is_design_table = table.column(&["combo"]).is_some();
        let (mut members, mut member_index) = (Vec::<Member>::new(), HashMap::new());
        let (mut cases, mut case_index) = (Vec::<Case>::new(), HashMap::new());
        let mut row_count = 0;
        for row in table.rows() {
            let text = |column: Option<u32>| column.map_or("", |column| row.text(column));
            let place = || table.sheet.place(row.number, None);
            if row.text(label).is_empty() || row.text(case).is_empty() {
                if row.get(axial.column).is_some() {
                    problems.error(place(), "the row has forces, but no column or case; export the table again");
                }
                continue;
            }
            row_count += 1;
            let (name, step) = name_and_step(row, row.text(case), step_type, step_number);
            let case = *case_index.entry(name).or_insert_with(|| {
                let stated =
                    if is_design_table { Some("Combination") } else { case_type.map(|column| row.text(column)) };
                cases.push(Case {
                    name: name.into(),
                    case_type: CaseType::new(name, stated, text(step_type)),
                    shown: LoadName::read(name),
                    place: place(),
                });
                cases.len() - 1
            });
            let member = *member_index.entry((text(story), row.text(label))).or_insert_with(|| {
                let (story, label, unique_name) = (text(story), row.text(label), text(unique_name));
                members.push(Member { story, label, unique_name, place: place(), readings: Vec::new() });
                members.len() - 1
            });
            if cases[case].case_type == CaseType::Mode {
                continue;
            }
            // P is negative in compression. M3 and V2 go with the depth, which is our h.
            let mut number = |measured| table.number(row, &measured, problems);
            let shear = PerAxis::new(v3.and_then(&mut number), v2.and_then(&mut number));
            if let (Some(station), Some(axial), Some(m3), Some(m2)) =
                (number(station), number(axial), number(m3), number(m2))
            {
                members[member].readings.push(Reading {
                    case,
                    step,
                    station,
                    axial: 0.0 - axial,
                    moments: PerAxis::new(m3, m2),
                    shear,
                });
            }
        }
        let read = [
            (story, "level"),
            (Some(label), "mark"),
            (Some(case), "case"),
            (case_type, "kind"),
            (step_type, "envelope or step"),
            (step_number, "step"),
            (Some(station.column), "station"),
            (Some(axial.column), "P, with its sign reversed"),
            (v2.map(|v2| v2.column), "Vy"),
            (v3.map(|v3| v3.column), "Vx"),
            (Some(m2.column), "My"),
            (Some(m3.column), "Mx"),
        ];
        let record = TableRecord {
            role: "Forces",
            sheet: table.sheet.name.to_string(),
            headers: table.headers(&read),
            row_count,
            rows: Vec::new(),
        };
        Some((members, cases, record))
    }
}

/// Older exports have no `Step Type`, and put ` Max` or ` Min` after the name.
fn name_and_step<'a>(row: Row<'a>, name: &'a str, step_type: Option<u32>, step_number: Option<u32>) -> (&'a str, Step) {
    let (bare, word) = match step_type {
        Some(column) => (name, row.text(column)),
        None => name.rsplit_once(' ').unwrap_or((name, "")),
    };
    match [("max", Step::Max), ("min", Step::Min)].into_iter().find(|bound| word.eq_ignore_ascii_case(bound.0)) {
        Some((_, step)) => (bare, step),
        None => {
            let number = step_number.and_then(|column| measure(row.get(column)?.text, Decimal::Point).ok());
            (name, Step::Single(number.map_or(0.0, |number| number.0)))
        }
    }
}

impl Member<'_> {
    fn name(&self) -> String {
        if self.story.is_empty() { self.label.to_owned() } else { format!("{} at {}", self.label, self.story) }
    }

    fn lift(&self, grid: &Grid, problems: &mut Problems) -> Option<LiftId> {
        let stack = grid.stack(self.label).or_else(|| grid.stack(self.unique_name))?;
        if !self.story.is_empty() && grid.has_levels() {
            return Some(LiftId { stack, level: grid.levels.find(self.story)? })
                .filter(|&lift| grid.lift_index(lift).is_some());
        }
        let lifts = &grid.stacks[stack].lifts;
        if lifts.len() > 1 {
            let text = format!(
                "{} has several lifts, and the export has no stories; mark each lift with its frame's name",
                self.label
            );
            problems.error(self.place.clone(), text);
        }
        Some(LiftId { stack, level: lifts.first()?.level })
    }
}
