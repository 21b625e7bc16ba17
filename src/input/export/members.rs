//! The rows of a table of column or pier forces, gathered by member.

use std::collections::HashMap;

use super::cases::{Case, CaseType};
use super::diagrams::{Reading, Step};
use super::geometry::MemberName;
use super::table::ExportTable;
use crate::input::build::{Grid, LiftId};
use crate::input::parse::{Decimal, measure, squashed};
use crate::input::problems::{Problems, quoted};
use crate::input::sheet::Row;
use crate::model::{PerAxis, Place, TableRecord};
use crate::units::{Length, Quantity, UnitSystem};

const CASE_HEADERS: [&str; 5] = ["outputcase", "combo", "loadcasecombo", "load", "case"];
pub const LABEL_HEADERS: [&str; 5] = ["column", "frame", "pier", "label", "uniquename"];

/// One column or pier through one story, as the export names it.
pub struct Member<'a> {
    pub name: MemberName<'a>,
    unique_name: &'a str,
    /// Its stations are 0 for the bottom and 1 for the top, and tell no length.
    pub is_pier: bool,
    pub place: Place,
    pub readings: Vec<Reading>,
}

/// What the tables of forces hold.
#[derive(Default)]
pub struct Members<'a> {
    pub members: Vec<Member<'a>>,
    pub cases: Vec<Case>,
    case_index: HashMap<&'a str, usize>,
}

impl<'a> Members<'a> {
    /// Adds the members of a table whose labels are wanted. None if the table cannot be used.
    pub fn read(
        &mut self,
        table: &ExportTable<'a>,
        is_wanted: impl Fn(&str) -> bool,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<TableRecord> {
        let is_pier = table.has_pier_forces();
        let [story, unique_name, case_type, step_type, step_number] =
            [&["story"][..], &["uniquename"], &["casetype"], &["steptype"], &["stepnumber", "stepnum"]]
                .map(|names| table.column(names));
        let (label, case) = (table.column(&LABEL_HEADERS), table.column(&CASE_HEADERS));
        let mut measured = |name, quantity| table.measured(name, quantity, units, problems);
        let [axial, v2, v3] = ["p", "v2", "v3"].map(|name| measured(name, Quantity::Force));
        let [m2, m3] = ["m2", "m3"].map(|name| measured(name, Quantity::Moment));
        let station = if is_pier { None } else { measured("station", Quantity::Span) };
        let position = if is_pier { table.column(&["location", "loc"]) } else { station.map(|station| station.column) };
        let (Some(label), Some(case), Some(position), Some(axial), Some(m2), Some(m3)) =
            (label, case, position, axial, m2, m3)
        else {
            let text = "an export needs the headers Column (or Frame, or Pier), Output Case, Station (or Location), \
                        P, M2 and M3; export the whole table";
            problems.error(table.header_place(None), text);
            return None;
        };
        let is_design_table = table.column(&["combo"]).is_some();
        let (mut member_index, mut row_count) = (HashMap::new(), 0);
        for row in table.rows().filter(|row| is_wanted(row.text(label))) {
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
            let case = *self.case_index.entry(name).or_insert_with(|| {
                let stated =
                    if is_design_table { Some("Combination") } else { case_type.map(|column| row.text(column)) };
                self.cases.push(Case::new(name, CaseType::new(name, stated, text(step_type)), place()));
                self.cases.len() - 1
            });
            let name = MemberName { story: text(story), label: row.text(label) };
            let member = *member_index.entry(name).or_insert_with(|| {
                let unique_name = text(unique_name);
                self.members.push(Member { name, unique_name, is_pier, place: place(), readings: Vec::new() });
                self.members.len() - 1
            });
            if self.cases[case].case_type == CaseType::Mode {
                continue;
            }
            let station = match station {
                Some(station) => table.number(row, &station, problems),
                None => pier_end(row.text(position))
                    .map_err(|fault| problems.error(table.sheet.place(row.number, position), fault))
                    .ok(),
            };
            // P is negative in compression. M3 and V2 go with the depth, which is our h.
            let mut number = |measured| table.number(row, &measured, problems);
            let shear = PerAxis::new(v3.and_then(&mut number), v2.and_then(&mut number));
            if let (Some(station), Some(axial), Some(m3), Some(m2)) = (station, number(axial), number(m3), number(m2)) {
                let reading = Reading { case, step, station, axial: 0.0 - axial, moments: PerAxis::new(m3, m2), shear };
                self.members[member].readings.push(reading);
            }
        }
        let read = [
            (story, "level"),
            (Some(label), "mark"),
            (Some(case), "case"),
            (case_type, "kind"),
            (step_type, "envelope or step"),
            (step_number, "step"),
            (Some(position), "station"),
            (Some(axial.column), "P, with its sign reversed"),
            (v2.map(|v2| v2.column), "Vy"),
            (v3.map(|v3| v3.column), "Vx"),
            (Some(m2.column), "My"),
            (Some(m3.column), "Mx"),
        ];
        let (sheet, headers) = (table.sheet.name.to_string(), table.headers(&read));
        Some(TableRecord { role: "Forces", sheet, headers, row_count, rows: Vec::new() })
    }
}

fn pier_end(location: &str) -> Result<f64, String> {
    match squashed(location).as_str() {
        "bottom" | "bot" => Ok(0.0),
        "top" => Ok(1.0),
        _ => Err(format!("a pier's location is Top or Bottom, not {}; export the table again", quoted(location))),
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

impl std::fmt::Display for MemberName<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.story.is_empty() { f.write_str(self.label) } else { write!(f, "{} at {}", self.label, self.story) }
    }
}

impl Member<'_> {
    /// The last station, where the stations tell a length.
    pub fn clear_length(&self) -> Option<Length> {
        self.readings.iter().map(|row| row.station).reduce(f64::max).filter(|&length| length > 0.0 && !self.is_pier)
    }

    pub fn lift(&self, grid: &Grid, problems: &mut Problems) -> Option<LiftId> {
        let MemberName { story, label } = self.name;
        let stack = grid.stack(label).or_else(|| grid.stack(self.unique_name))?;
        if !story.is_empty() && grid.has_levels() {
            return Some(LiftId { stack, level: grid.levels.find(story)? })
                .filter(|&lift| grid.lift_index(lift).is_some());
        }
        let lifts = &grid.stacks[stack].lifts;
        if lifts.len() > 1 {
            let text = format!(
                "{label} has several lifts, and the export has no stories; mark each lift with its frame's name"
            );
            problems.error(self.place.clone(), text);
        }
        Some(LiftId { stack, level: lifts.first()?.level })
    }
}
