//! Where each line and each number of a calculation goes on the Calcs sheet.

use rust_xlsxwriter::utility::row_col_to_cell;

use crate::results::CheckStatus;
use crate::working::{Calculation, Limit, Line, SlotId, Step, Table, TableRow};

/// The columns, with their headings and their widths in pixels. A table's columns start at `CLAUSE`.
pub const COLUMNS: [(&str, u32); 10] = [
    ("Step", 290),
    ("Clause", 115),
    ("Symbol", 110),
    ("Result", 112),
    ("Unit", 88),
    ("", 88),
    ("Limit", 92),
    ("Verdict", 88),
    ("Formula", 330),
    ("Numbers put in, as designed", 350),
];
pub const LABEL: u16 = 0;
pub const CLAUSE: u16 = 1;
pub const SYMBOL: u16 = 2;
pub const RESULT: u16 = 3;
pub const UNIT: u16 = 4;
pub const RELATION: u16 = 5;
pub const BOUND: u16 = 6;
pub const VERDICT: u16 = 7;
pub const FORMULA: u16 = 8;
pub const NUMBERS: u16 = 9;

pub enum Row<'a> {
    Title,
    Heading(&'a str),
    /// With its first limit.
    Step(&'a Step),
    /// A further limit of the step above.
    Limit(&'a Step, &'a Limit),
    TableHeading(&'a Table),
    Cells(&'a Table, &'a TableRow),
    Remark(Option<CheckStatus>, String),
    Blank,
}

pub struct Layout<'a> {
    pub calculation: &'a Calculation,
    pub rows: Vec<Row<'a>>,
    /// Each slot's row, counted from the title, and its column.
    places: Vec<(u32, u16)>,
}

impl<'a> Layout<'a> {
    pub fn of(calculation: &'a Calculation) -> Self {
        let places = vec![(0, 0); calculation.slots.len()];
        let mut layout = Self { calculation, rows: vec![Row::Title, Row::Heading("Given")], places };
        calculation.given.iter().for_each(|step| layout.add_step(step));
        for part in &calculation.parts {
            layout.rows.push(Row::Heading(&part.title));
            for line in &part.lines {
                match line {
                    Line::Step(step) => layout.add_step(step),
                    Line::Table(table) => layout.add_table(table),
                    Line::Remark(status, text) => layout.rows.push(Row::Remark(*status, text.clone())),
                }
            }
        }
        layout.rows.push(Row::Blank);
        layout
    }

    fn place(&mut self, slot: SlotId, column: u16) {
        self.places[slot] = (self.rows.len() as u32 - 1, column);
    }

    fn add_step(&mut self, step: &'a Step) {
        self.rows.push(Row::Step(step));
        self.place(step.slot, RESULT);
        for (index, limit) in step.limits.iter().enumerate() {
            if index > 0 {
                self.rows.push(Row::Limit(step, limit));
            }
            self.place(limit.slot, BOUND);
        }
    }

    fn add_table(&mut self, table: &'a Table) {
        self.rows.push(Row::TableHeading(table));
        for row in &table.rows {
            self.rows.push(Row::Cells(table, row));
            (CLAUSE..).zip(&row.cells).for_each(|(column, cell)| self.place(cell.1, column));
        }
        let formulas: Vec<String> = table.formulas().collect();
        if !formulas.is_empty() {
            self.rows.push(Row::Remark(None, format!("where {}", formulas.join(";   "))));
        }
    }

    pub fn row_of(&self, slot: SlotId) -> u32 {
        self.places[slot].0
    }

    /// `D17`, with the title in row `top`.
    pub fn address(&self, top: u32, slot: SlotId) -> String {
        row_col_to_cell(top + self.places[slot].0, self.places[slot].1)
    }
}
