//! The steps that make a table of a sheet.

use super::contents::{Contents, is_namesake};
use super::rows::{self, Keys};
use super::{Header, Role, SheetColumn, Table, captions};
use crate::input::fields::{Id, Reach, Target, point_load_twin};
use crate::input::flags::Flags;
use crate::input::parse::is_numeric;
use crate::input::problems::{Problems, quoted};
use crate::input::sheet::{Row, Sheet};
use crate::model::column_letters;
use crate::units::{Quantity, UnitSystem};

impl<'a> Table<'a> {
    pub fn read(sheet: &'a Sheet, role: Role, flags: &Flags, problems: &mut Problems) -> Option<Self> {
        let header = role.header(sheet, flags);
        let Some((header, first)) = header.as_ref().and_then(|header| Some((header, header.column_of(role.key())?)))
        else {
            let key = role.key().name();
            let text = match sheet.row_count() {
                0 => format!(
                    "it is empty; the {} table needs a row of headers, such as `{key}`, and data below",
                    role.name()
                ),
                _ if role == Role::Columns && header.as_ref().is_some_and(|header| header.has(Id::Level)) => format!(
                    "the Columns table has no `{key}` header; add one, or name yours with [[--map \"HEADER={key}\"]], \
                     or give `bays_x` and `bays_y` if its rows are levels"
                ),
                _ => format!(
                    "the {} table has no `{key}` header; add one, or name yours with [[--map \"HEADER={key}\"]]",
                    role.name()
                ),
            };
            // A row of data may have a cell that passes for a header, as `B` does.
            let has_figures = |row: &Row| row.cells().any(|cell| is_numeric(cell.text));
            let of_words = || sheet.rows().find(|row| row.cells().count() > 1).filter(|row| !has_figures(row));
            let row = header.map(|header| sheet.row(header.rows.start));
            let row = row.filter(|row| !has_figures(row)).or_else(of_words).or(row);
            problems.error(sheet.place(row.map(|row| row.number), None), text);
            return None;
        };
        let second = header.column_of(Id::Level).filter(|_| role.key() != Id::Level);
        let rows::Rows { counted: rows, notes } = rows::classify(sheet, header, Keys { first, second }, problems);
        rows::warn_of_values_outside(sheet, header, &notes, problems);
        let captions = captions::collect(sheet, header, &notes, rows.last().map_or(0, |row| row.0 as usize));
        let header_row = sheet.row(header.rows.start).number;
        let mut table = Self { sheet, role, header_row, columns: Vec::new(), rows, captions, holds_totals: false };
        table.take_titles(header, problems);
        table.disown_other_members(header, problems);
        // No sheet under Eurocode 2 is older than these fields, so a cell that they cannot take is a mistake.
        if !flags.is_eurocode.get() {
            table.leave_out_namesakes(problems);
        }
        table.judge_unknown_columns(flags, problems);
        table.join_parts(problems);
        table.take_words_of_captions(problems);
        table.refuse_unclear_merges(problems);
        Some(table)
    }

    fn take_titles(&mut self, header: &Header, problems: &mut Problems) {
        for title in &header.titles {
            let remark = title.ignored.then_some("--ignore").or(title.mapped.then_some("--map"));
            let mut column = SheetColumn::unread(title.column, title.text.clone(), remark);
            column.may_be_outside_group = title.may_be_outside_group;
            if let Some(heading) = &title.heading {
                let is_misplaced =
                    self.role == Role::Levels && heading.target.id().is_some_and(|id| id.spec().reach == Reach::Lift);
                let misplaced = || Err(format!("`{}` belongs in the Columns table", heading.target.name()));
                match if is_misplaced { misplaced() } else { heading.checked_unit() } {
                    Ok(unit) => {
                        (column.target, column.unit) = (Some(heading.target.clone()), unit);
                        column.unit_text = unit.and(heading.unit.clone());
                        column.either_load = heading.either_load;
                        (column.part, column.is_cumulative) = (title.part, title.is_cumulative);
                        if title.part.is_some() {
                            column.unit_text.clone_from(&heading.unit);
                        }
                    }
                    Err(fault) => {
                        let text = format!(
                            "header {}: {fault}; correct it, or leave the column out with [[--ignore]]",
                            quoted(&title.text)
                        );
                        problems.error(self.header_place(title.column), text);
                        column.remark = Some("unusable");
                    }
                }
            }
            self.columns.push(column);
        }
    }

    /// Settles headers such as `DL`, which are area loads only where the input has areas, then looks for repeats.
    pub fn settle(&mut self, has_areas: bool, units: UnitSystem, problems: &mut Problems) {
        self.take_units_of_captions(has_areas, units, problems);
        for at in 0..self.columns.len() {
            let place = self.header_place(self.columns[at].index);
            let own_unit = self.columns[at].either_load.then(|| self.first_own_unit(at)).flatten();
            let column = &mut self.columns[at];
            let id = column.id().filter(|_| column.either_load);
            if let Some((area_load, point_load)) = id.zip(id.and_then(point_load_twin)) {
                let is_area_load = own_unit.map_or(has_areas, |unit| !unit.measures(Quantity::Force));
                let id = if is_area_load { area_load } else { point_load };
                column.target = Some(Target::Field(id.into()));
                if own_unit.is_none() {
                    let (text, name, unit) = (quoted(&column.text), id.name(), id.spec().unit(units));
                    problems.warn(
                        place.clone(),
                        format!("{text} has no unit, and is read as `{name}` in {unit}; add the unit to the header"),
                    );
                }
            }
            let (earlier, column) = (&self.columns[..at], &self.columns[at]);
            let Some(target) = column.target.as_ref().filter(|target| target.id() != Some(Id::Note)) else { continue };
            if let Some(twin) = earlier.iter().find(|other| other.target == column.target) {
                let (first, second, letters) = (quoted(&twin.text), quoted(&column.text), column_letters(twin.index));
                problems.error(place, format!(
                    "{first} in column {letters} and {second} both give `{}`; keep one, or use [[--map]] or [[--ignore]] on the other",
                    target.name()
                ));
            }
        }
    }

    /// An office's sheet may head a column with a field's name, meaning something else by it.
    /// Leaves out such a column where a cell holds only words that its field cannot take. A field that only adds a check
    /// keeps the cells that it can take, or one `TBC` would spare every other lift.
    fn leave_out_namesakes(&mut self, problems: &mut Problems) {
        for at in 0..self.columns.len() {
            let column = &self.columns[at];
            let Some(id) = column.id().filter(|id| id.may_be_namesake() && column.remark.is_none()) else {
                continue;
            };
            let cells = || self.data_rows().filter_map(|row| row.get(column.index)).filter(Contents::is_filled);
            let Some(cell) = cells().find(|&cell| is_namesake(id, cell)) else { continue };
            if matches!(id, Id::Fire | Id::Captive) && !cells().all(|cell| is_namesake(id, cell)) {
                self.columns[at].has_namesake_cells = true;
                continue;
            }
            problems.namesakes.push((id, self.header_place(column.index)));
            let (header, held) = (quoted(&column.text), quoted(cell.text));
            let (field, choices) = (id.name(), id.spec().kind.choices().join(" or "));
            let choices = match id {
                Id::Fire => "a rating such as 2 h",
                Id::Stock => "sizes of bar",
                _ if choices.is_empty() => "a number",
                _ => &choices,
            };
            let text = format!(
                "{header} holds {held}, so the whole column is left out; as the field `{field}` it takes {choices}"
            );
            problems.warn(self.header_place(column.index), text);
            (self.columns[at].target, self.columns[at].remark) = (None, Some("its cells are not the field's"));
        }
    }
}
