//! The beam end forces of STAAD.Pro, from its table or from its output file.
//!
//! They are what the nodes do to the member, along its local axes. So compression is positive at the start and
//! negative at the end, and end moments of one sign mean double curvature. Mz and Fy work on the depth.

use std::collections::HashMap;

use super::cases::{Case, CaseType};
use super::diagrams::Step;
use super::members::{ActionHeaders, MemberKind, MemberName, Members};
use super::table::ExportTable;
use crate::input::parse::BaseUnits;
use crate::input::problems::{Problems, quoted};
use crate::input::sheet::{CellKind, Row, Sheet};
use crate::model::{PerAxis, TableRecord};
use crate::units::UnitSystem;

pub const BEAM: &[&str] = &["beam", "member"];
const CASE: &[&str] = &["lc", "load", "loadcase"];
const NODE: &[&str] = &["node", "jt"];
const ACTIONS: ActionHeaders = ActionHeaders {
    axial: &["fx", "axialforce", "axial"],
    moments: PerAxis::new(&["mz", "momentz", "momz"], &["my", "momenty", "momy"]),
    shear: PerAxis::new(&["fz", "shearz"], &["fy", "sheary"]),
};

pub fn holds_forces(table: &ExportTable) -> bool {
    // The summary has the same headers, and rows labelled `Max Fx` and so on.
    let is_summary = |row: Row| row.cells().next().is_some_and(|cell| cell.text.starts_with("Max "));
    [BEAM, CASE, NODE, ACTIONS.axial, ACTIONS.moments.x].iter().all(|names| table.column(names).is_some())
        && !table.rows().take(2).any(is_summary)
}

/// `201 1.4D` or `201:1.4D` without its number.
fn title(case: &str) -> &str {
    case.split_once([' ', ':'])
        .filter(|(number, _)| number.parse::<u32>().is_ok())
        .map_or(case, |(_, title)| title.trim())
}

pub fn read<'a>(
    found: &mut Members<'a>,
    table: &ExportTable<'a>,
    units: UnitSystem,
    problems: &mut Problems,
) -> Option<TableRecord> {
    table.require_units(ACTIONS.axial, problems)?;
    let columns = [table.column(BEAM)?, table.column(CASE)?, table.column(NODE)?];
    let Some(actions) = ACTIONS.find(table, units, problems) else {
        problems.error(table.header_place(None), "the table needs both My and Mz; copy all its columns");
        return None;
    };
    // Each beam's nodes, its start first.
    let mut nodes: HashMap<&str, Vec<&str>> = HashMap::new();
    let (mut keys, mut row_count) = ([""; 3], 0);
    for row in table.rows().filter(|&row| actions.is_filled(row)) {
        let place = || table.sheet.place(row.number, None);
        for (key, column) in keys.iter_mut().zip(columns) {
            *key = row.get(column).map_or(*key, |cell| cell.text);
        }
        if keys.contains(&"") {
            problems.error(place(), "the row has forces, but no beam, load case or node; copy the whole table");
            continue;
        }
        let [label, name, node] = keys;
        let ends = nodes.entry(label).or_default();
        if !ends.contains(&node) && ends.len() < 2 {
            ends.push(node);
        }
        let Some(end) = ends.iter().position(|&end| end == node) else {
            problems.error(place(), format!("beam {} has a third node; copy the table again, unsorted", quoted(label)));
            continue;
        };
        row_count += 1;
        let case = found.case(name, || Case::new(name, title(name), CaseType::new(title(name), None, ""), place()));
        let within = actions.read(table, row, problems).map(|forces| if end == 0 { forces.negated() } else { forces });
        let member = found.member(MemberName { story: "", label }, MemberKind::Element, place);
        member.readings.extend(within.map(|forces| forces.at_section(case, Step::Single(0.0), end as f64)));
    }
    let keys: Vec<_> = columns.into_iter().map(Some).zip(["mark", "case", "end"]).collect();
    let axial = "P, with its sign reversed at the end node";
    Some(table.record("Forces", &[&keys[..], &actions.meanings(axial)].concat(), row_count))
}

/// The table of end forces in an output file, whose cells are its words. It keeps the file's line numbers.
pub fn table_of_output(words: &Sheet) -> Result<Sheet, String> {
    const HEADERS: [&str; 9] = ["Member", "Load", "Jt", "Axial", "Shear-Y", "Shear-Z", "Torsion", "Mom-Y", "Mom-Z"];
    let mut table = Sheet::new(&words.name);
    let mut titles: HashMap<&str, String> = HashMap::new();
    let mut is_inside = false;
    for row in words.rows() {
        let line: Vec<&str> = row.cells().map(|cell| cell.text).collect();
        let is_numbers = line.iter().all(|word| word.parse::<f64>().is_ok());
        match line[..] {
            [_, "LOAD", "COMB" | "COMBINATION", number, ref rest @ ..] => {
                titles.insert(number, format!("{number} COMB {}", rest.join(" ")));
            }
            [_, "LOAD", number, ref rest @ ..] if number.parse::<u32>().is_ok() => {
                let title = rest.rsplit(|&word| word == "TITLE").next().unwrap_or(rest);
                titles.insert(number, format!("{number} {}", title.join(" ")));
            }
            ["MEMBER", "END", "FORCES", ..] => is_inside = true,
            _ if !is_inside => {}
            _ if line.contains(&"LATEST") => is_inside = false,
            ["ALL", "UNITS", "ARE", _, force, length, ref rest @ ..] => {
                let units = Some(output_units(force, length)?);
                if rest.concat().contains("GLOBAL") || table.units.is_some() && table.units != units {
                    return Err(
                        "its end forces are global, or in several units; PRINT MEMBER FORCES once, in local axes"
                            .into(),
                    );
                }
                table.units = units;
            }
            ["MEMBER", "LOAD", "JT", ..] if table.row_count() == 0 => {
                (0..)
                    .zip(HEADERS)
                    .try_for_each(|(column, text)| table.push(row.number, column, text, CellKind::Text, false))?;
            }
            _ if is_numbers && (7..=9).contains(&line.len()) => {
                for (column, word) in (9 - line.len() as u32..).zip(&line) {
                    let text = titles.get(word).filter(|_| column == 1).map_or(*word, String::as_str);
                    table.push(row.number, column, text, CellKind::Text, false)?;
                }
            }
            [first, ..] if first.parse::<u32>().is_ok() => {
                return Err(format!(
                    "the numbers of line {} run together; print the forces in a larger unit",
                    row.number
                ));
            }
            _ => {}
        }
    }
    if table.row_count() == 0 {
        return Err(
            "this STAAD.Pro file has no member end forces; add PRINT MEMBER FORCES and give the output (.anl) file, \
                    or copy the Beam End Forces table into a workbook"
                .into(),
        );
    }
    Ok(table)
}

/// The output file cuts its units to four letters.
fn output_units(force: &str, length: &str) -> Result<BaseUnits, String> {
    const NAMES: [(&str, &str); 7] =
        [("KNS", "kN"), ("MNS", "MN"), ("NEWT", "N"), ("POUN", "lb"), ("METE", "m"), ("MMS", "mm"), ("CMS", "cm")];
    let usual = |name| NAMES.iter().find(|(short, _)| *short == name).map_or(name, |&(_, usual)| usual);
    BaseUnits::new(usual(force), usual(length)).ok_or_else(|| {
        format!("its units, {force} and {length}, are not known; print the forces in KN METE or KIP FEET")
    })
}
