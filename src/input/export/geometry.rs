//! An ETABS export's sections, local axes and stories.

use std::collections::HashMap;

use super::members::Member;
use super::table::ExportTable;
use crate::input::forces::{Geometry, ModelSection};
use crate::input::parse::squashed;
use crate::input::problems::{Problems, quoted};
use crate::input::sheet::Row;
use crate::input::value::is_possible_size;
use crate::model::{Place, Section, Shape};
use crate::units::{Length, Quantity, UnitSystem};

/// How the names of rolled shapes begin, before a number.
const STEEL_PREFIXES: [&str; 13] =
    ["w", "hp", "hss", "pipe", "ipe", "he", "hea", "heb", "hem", "uc", "ub", "shs", "chs"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MemberName<'a> {
    /// Empty in a SAP2000 export.
    pub story: &'a str,
    pub label: &'a str,
}

#[derive(Default)]
struct Assignment<'a> {
    section: &'a str,
    /// `Concrete Rectangular`, `Steel Tube`. Not every table of assignments has it.
    shape: &'a str,
    /// `Steel Frame Design`. Likewise.
    procedure: &'a str,
    place: Place,
}

struct Pier {
    /// Its length is `h`.
    section: Section,
    angle: Option<f64>,
    place: Place,
}

#[derive(Default)]
pub struct Model<'a> {
    assigned: HashMap<MemberName<'a>, Assignment<'a>>,
    sections: HashMap<&'a str, Section>,
    angles: HashMap<MemberName<'a>, f64>,
    piers: HashMap<MemberName<'a>, Pier>,
    heights: HashMap<&'a str, Length>,
}

/// Reads the text under the first of these headers.
fn text_of<'a>(table: &ExportTable<'a>, headers: &[&str]) -> impl Fn(Row<'a>) -> &'a str + use<'a> {
    let column = table.column(headers);
    move |row| column.map_or("", |column| row.text(column))
}

fn name_of<'a>(table: &ExportTable<'a>) -> impl Fn(Row<'a>) -> MemberName<'a> + use<'a> {
    let (story, label) = (text_of(table, &["story"]), text_of(table, &["label", "column", "frame", "pier"]));
    move |row| MemberName { story: story(row), label: label(row) }
}

impl<'a> Model<'a> {
    pub fn read(tables: &[ExportTable<'a>], units: UnitSystem, problems: &mut Problems) -> Self {
        let mut model = Self::default();
        for table in tables {
            if table.has_local_axes() {
                model.read_angles(table, problems);
            }
            if table.has_assignments() {
                model.read_assignments(table);
            } else if table.has_sections() {
                model.read_sections(table, units, problems);
            } else if table.has_pier_sections() {
                model.read_piers(table, units, problems);
            } else if table.has_stories() {
                model.read_heights(table, units, problems);
            }
        }
        model
    }

    fn read_assignments(&mut self, table: &ExportTable<'a>) {
        let (name, section) = (name_of(table), text_of(table, &["sectionproperty", "analysissection"]));
        let (shape, procedure) = (text_of(table, &["shape", "sectiontype"]), text_of(table, &["designprocedure"]));
        for row in table.rows() {
            let known = self.assigned.entry(name(row)).or_default();
            let or_known = |text: &'a str, known: &'a str| if text.is_empty() { known } else { text };
            *known = Assignment {
                section: or_known(section(row), known.section),
                shape: or_known(shape(row), known.shape),
                procedure: or_known(procedure(row), known.procedure),
                place: table.sheet.place(row.number, None),
            };
        }
    }

    fn read_sections(&mut self, table: &ExportTable<'a>, units: UnitSystem, problems: &mut Problems) {
        let name = text_of(table, &["name"]);
        let [width, depth, diameter] =
            ["width", "depth", "diameter"].map(|header| table.measured(header, Quantity::Length, units, problems));
        let shape = if diameter.is_some() { Shape::Round } else { Shape::Rect };
        let Some((b, h)) = diameter.or(width).zip(diameter.or(depth)) else { return };
        for row in table.rows() {
            if let (Some(b), Some(h)) = (table.number(row, &b, problems), table.number(row, &h, problems)) {
                self.sections.insert(name(row), Section { shape, b, h });
            }
        }
    }

    fn read_angles(&mut self, table: &ExportTable<'a>, problems: &mut Problems) {
        let name = name_of(table);
        for row in table.rows() {
            self.angles.extend(table.degrees(row, problems).map(|angle| (name(row), angle)));
        }
    }

    /// A pier that tapers is taken at its least.
    fn read_piers(&mut self, table: &ExportTable<'a>, units: UnitSystem, problems: &mut Problems) {
        let name = name_of(table);
        let [thickness, length] = [["thicknessbottom", "thicknesstop"], ["widthbottom", "widthtop"]]
            .map(|ends| ends.map(|header| table.measured(header, Quantity::Length, units, problems)));
        for row in table.rows() {
            let [b, h] = [thickness, length]
                .map(|ends| ends.iter().flatten().filter_map(|end| table.number(row, end, problems)).reduce(f64::min));
            if let Some((b, h)) = b.zip(h) {
                let (section, place) = (Section { shape: Shape::Rect, b, h }, table.sheet.place(row.number, None));
                self.piers.insert(name(row), Pier { section, angle: table.degrees(row, problems), place });
            }
        }
    }

    fn read_heights(&mut self, table: &ExportTable<'a>, units: UnitSystem, problems: &mut Problems) {
        let Some(height) = table.measured("height", Quantity::Span, units, problems) else { return };
        let name = text_of(table, &["name"]);
        for row in table.rows().filter(|row| row.get(height.column).is_some()) {
            let height = table.number(row, &height, problems).filter(|&height| height > 0.0);
            self.heights.extend(height.map(|height| (name(row), height)));
        }
    }

    /// The name of a column's section, if that is bare steel.
    pub fn steel_section(&self, name: MemberName<'a>) -> Option<&'a str> {
        let Assignment { section, shape, procedure, .. } = self.assigned.get(&name)?;
        let said = squashed(&format!("{shape}{procedure}"));
        let has_concrete = ["concrete", "filled", "encas", "composite"].iter().any(|word| said.contains(word));
        let is_rolled = || {
            let section = squashed(section);
            let letters = section.find(|c: char| c.is_ascii_digit()).map(|at| &section[..at]);
            letters
                .is_some_and(|letters| STEEL_PREFIXES.contains(&letters) && (letters != "w" || section.contains('x')))
        };
        let is_steel = said.contains("steel") || said.is_empty() && is_rolled();
        (is_steel && !has_concrete && !self.sections.contains_key(section)).then_some(section)
    }

    pub fn geometry(&self, member: &Member<'a>, units: UnitSystem, is_main: bool, has_steel: bool) -> Geometry {
        let (section, local_angle, place) = if member.is_pier {
            let pier = self.piers.get(&member.name);
            (self.pier_section(pier, units), pier.and_then(|pier| pier.angle), pier.map(|pier| &pier.place))
        } else {
            let place = self.assigned.get(&member.name).map(|assigned| &assigned.place);
            (self.frame_section(member.name, units), self.angles.get(&member.name).copied(), place)
        };
        Geometry {
            section,
            height: self.heights.get(member.name.story).copied(),
            local_angle,
            is_pier: member.is_pier,
            place: place.unwrap_or(&member.place).clone(),
            is_main,
            has_steel,
        }
    }

    fn pier_section(&self, pier: Option<&Pier>, units: UnitSystem) -> ModelSection {
        match pier {
            None if self.piers.is_empty() => ModelSection::NotExported,
            None => ModelSection::Unusable("has no row in Pier Section Properties".to_owned()),
            Some(pier) if is_possible_size(&pier.section, units) => ModelSection::Concrete(pier.section),
            Some(pier) => {
                ModelSection::Unusable(format!("is a pier of {}, which is not a column's size", pier.section.label()))
            }
        }
    }

    fn frame_section(&self, name: MemberName<'a>, units: UnitSystem) -> ModelSection {
        if self.assigned.is_empty() {
            return ModelSection::NotExported;
        }
        if let Some(section) = self.steel_section(name) {
            return ModelSection::Steel(section.to_owned());
        }
        let Some(Assignment { section: named, shape, .. }) = self.assigned.get(&name) else {
            return ModelSection::Unusable("has no row in the table of frame assignments".to_owned());
        };
        let fault = match self.sections.get(named) {
            Some(section) if is_possible_size(section, units) => return ModelSection::Concrete(*section),
            Some(section) => format!(", whose size of {} is not a column's", section.label()),
            None if shape.is_empty() => ", which is not in the table of concrete sections".to_owned(),
            None => format!(" ({shape}), which is not in the table of concrete sections"),
        };
        ModelSection::Unusable(format!("has the section {}{fault}", quoted(named)))
    }
}
