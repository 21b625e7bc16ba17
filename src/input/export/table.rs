//! One table as ETABS and SAP2000 write it: a title, headers, a row of units, and data.

use std::ops::Range;

use crate::input::fields::is_no_unit;
use crate::input::parse::{Notation, Unit, is_numeric, squashed};
use crate::input::problems::{Problems, quoted};
use crate::input::sheet::{Row, Sheet};
use crate::input::value::cell_fault;
use crate::model::{HeaderRecord, Place};
use crate::units::{Quantity, UnitSystem};

/// Rows that may stand above the headers of a table that has lost its title.
const SEARCH_DEPTH: usize = 10;
const ANGLE_HEADERS: [&str; 3] = ["angle", "axisangle", "localaxis2angle"];

pub struct ExportTable<'a> {
    pub sheet: &'a Sheet,
    /// Its title and its sheet's name, squashed.
    title: String,
    header: Row<'a>,
    units: Option<Row<'a>>,
    data: Range<usize>,
}

/// A column of numbers.
#[derive(Clone, Copy)]
pub struct Measured<'a> {
    pub column: u32,
    name: &'a str,
    quantity: Quantity,
    notation: Notation,
}

pub fn is_title(row: Row) -> bool {
    row.cells().next().and_then(|cell| cell.text.get(..6)).is_some_and(|start| start.eq_ignore_ascii_case("table:"))
}

/// `P (kN)` or `P kN` as `P` and its unit.
fn parted(header: &str) -> (&str, Option<&str>) {
    let parts = header.split_once(['(', '[']).or_else(|| header.rsplit_once([' ', '\n']));
    parts.filter(|parts| Unit::parse(parts.1).is_some()).map_or((header, None), |(name, unit)| (name, Some(unit)))
}

impl<'a> ExportTable<'a> {
    /// The sheet's tables of forces, sections, local axes and stories.
    pub fn all(sheet: &'a Sheet) -> Vec<Self> {
        let head = 0..sheet.row_count().min(SEARCH_DEPTH);
        if !head.clone().any(|index| is_title(sheet.row(index))) {
            return head
                .filter_map(|index| Self::at(sheet, "", index..sheet.row_count()))
                .find(Self::is_known)
                .into_iter()
                .collect();
        }
        let mut titles: Vec<usize> = (0..sheet.row_count()).filter(|&index| is_title(sheet.row(index))).collect();
        titles.push(sheet.row_count());
        let table = |pair: &[usize]| {
            let title = sheet.row(pair[0]).cells().next()?.text;
            (pair[0] + 1..pair[1])
                .take(SEARCH_DEPTH)
                .filter_map(|index| Self::at(sheet, title, index..pair[1]))
                .find(Self::is_known)
        };
        titles.windows(2).filter_map(table).collect()
    }

    fn at(sheet: &'a Sheet, title: &str, mut rows: Range<usize>) -> Option<Self> {
        let header = sheet.row(rows.next()?);
        let is_units = |row: &Row| {
            row.cells().all(|cell| !is_numeric(cell.text))
                && row.cells().any(|cell| is_no_unit(cell.text) || Unit::parse(cell.text).is_some())
        };
        let units = rows.clone().next().map(|index| sheet.row(index)).filter(is_units);
        rows.start += usize::from(units.is_some());
        let title = squashed(if title.is_empty() { &sheet.name } else { title });
        Some(Self { sheet, title, header, units, data: rows })
    }

    fn is_known(&self) -> bool {
        self.has_column_forces()
            || self.has_pier_forces()
            || self.has_assignments()
            || self.has_sections()
            || self.has_pier_sections()
            || self.has_local_axes()
            || self.has_stories()
    }

    fn is_titled(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.title.contains(word))
    }

    pub fn has_column_forces(&self) -> bool {
        let is_other_member = self.column(&["beam", "brace", "pier", "spandrel"]).is_some();
        !is_other_member
            && self.column(&["station"]).is_some()
            && self.column(&["m2", "m3"]).is_some()
            && self.column(&["p"]).is_some()
    }

    pub fn has_pier_forces(&self) -> bool {
        [&["pier"][..], &["location", "loc"], &["m2", "m3"], &["p"]].iter().all(|names| self.column(names).is_some())
    }

    pub fn has_pier_sections(&self) -> bool {
        self.column(&["pier"]).is_some() && self.column(&["widthbottom"]).is_some()
    }

    /// The summary of assignments has the angles too.
    pub fn has_local_axes(&self) -> bool {
        self.is_titled(&["frameassign", "framelocalaxes"]) && self.column(&ANGLE_HEADERS).is_some()
    }

    pub fn has_assignments(&self) -> bool {
        self.is_titled(&["frameassign"]) && self.column(&["sectionproperty", "analysissection"]).is_some()
    }

    pub fn has_sections(&self) -> bool {
        self.is_titled(&["concrect", "concreterect", "conccircle", "concretecircle"])
            && self.column(&["name"]).is_some()
    }

    pub fn has_stories(&self) -> bool {
        self.is_titled(&["storydef", "storydata"]) && self.column(&["name"]).is_some()
    }

    /// The first of these squashed names that is a header.
    pub fn column(&self, names: &[&str]) -> Option<u32> {
        names
            .iter()
            .find_map(|name| self.header.cells().find(|cell| squashed(parted(cell.text).0) == *name))
            .map(|cell| cell.column)
    }

    pub fn header_place(&self, column: impl Into<Option<u32>>) -> Place {
        self.sheet.place(self.header.number, column)
    }

    fn unit_text(&self, column: u32) -> Option<&'a str> {
        self.units.and_then(|row| row.get(column)).map(|cell| cell.text).or(parted(self.header.text(column)).1)
    }

    /// The row of units is trusted, whatever the model's other tables say.
    pub fn measured(
        &self,
        name: &str,
        quantity: Quantity,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<Measured<'a>> {
        let column = self.column(&[name])?;
        let name = self.header.text(column);
        let unit = self.unit_text(column).map(|text| (text, Unit::parse(text).filter(|unit| unit.measures(quantity))));
        match unit {
            None => problems.warn(
                self.header_place(column),
                format!(
                    "{} has no unit, and is read in {}; keep the export's row of units",
                    quoted(name),
                    units.label(quantity)
                ),
            ),
            Some((text, None)) => problems.error(
                self.header_place(column),
                format!(
                    "{} is not a known unit for {}; export it in kip, lb, kN, N, kgf or tonf, with ft, in, m, cm or mm",
                    quoted(text),
                    quoted(name)
                ),
            ),
            Some(_) => {}
        }
        Some(Measured {
            column,
            name,
            quantity,
            notation: Notation { units, unit: unit.and_then(|unit| unit.1), ..Notation::default() },
        })
    }

    /// Without the headers and units that are repeated where exports were pasted together.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> {
        let texts = |row: Row<'a>| row.cells().map(|cell| cell.text);
        let is_repeat = move |row: Row<'a>| {
            [Some(self.header), self.units].into_iter().flatten().any(|other| texts(row).eq(texts(other)))
        };
        self.data.clone().map(|index| self.sheet.row(index)).filter(move |&row| !is_repeat(row))
    }

    /// In working units. A blank is an error, since an export has none.
    pub fn number(&self, row: Row, measured: &Measured, problems: &mut Problems) -> Option<f64> {
        let parsed = match row.get(measured.column) {
            None => Err("is blank; export the table again".to_owned()),
            Some(cell) => cell_fault(cell).map_or(Ok(()), Err).and_then(|()| {
                let notation = Notation { decimal: self.sheet.decimal(cell), ..measured.notation };
                let value = notation.quantity(cell.text, measured.quantity);
                let value = value.and_then(|value| {
                    if value.abs() < 1e18 { Ok(value) } else { Err("is too large; check the model".into()) }
                });
                value.map_err(|fault| format!("holds {}, which {fault}", quoted(cell.text)))
            }),
        };
        let place = || self.sheet.place(row.number, measured.column);
        parsed.map_err(|fault| problems.error(place(), format!("{} {fault}", quoted(measured.name)))).ok()
    }

    /// The row's local-axis angle, unless it is blank.
    pub fn degrees(&self, row: Row, problems: &mut Problems) -> Option<f64> {
        let column = self.column(&ANGLE_HEADERS).filter(|&column| row.get(column).is_some())?;
        let name = self.header.text(column);
        let angle = self.number(
            row,
            &Measured { column, name, quantity: Quantity::Number, notation: Notation::default() },
            problems,
        )?;
        let is_in_radians = self.unit_text(column).is_some_and(|unit| squashed(unit).starts_with("rad"));
        Some(if is_in_radians { angle.to_degrees() } else { angle })
    }

    /// `read` pairs a column with what it was read as.
    pub fn headers(&self, read: &[(Option<u32>, &str)]) -> Vec<HeaderRecord> {
        let record = |cell: crate::input::sheet::Cell| {
            let field = read.iter().find(|pair| pair.0 == Some(cell.column)).map(|pair| pair.1.to_owned());
            let unit =
                self.unit_text(cell.column).filter(|unit| field.is_some() && !is_no_unit(unit)).unwrap_or_default();
            let remark = if field.is_some() { "" } else { "not needed" }.to_owned();
            HeaderRecord {
                place: self.header_place(cell.column),
                text: cell.text.to_owned(),
                field,
                unit: unit.to_owned(),
                remark,
            }
        };
        self.header.cells().map(record).collect()
    }
}
