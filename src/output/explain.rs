//! A lift's calculation as text, for a terminal.

use std::fmt::Write;

use rayon::prelude::*;

use super::basis::{code_name, phi_warning};
use super::words::{bars, counted, wrap};
use crate::model::Building;
use crate::output::coverage::{UnknownLift, find_lifts};
use crate::results::{CheckStatus, LiftView, Results};
use crate::units::{Quantity, UnitSystem, significant};
use crate::working::hand::{self, Entry, HandLine};
use crate::working::{Calculation, Line, Origin, Step, Table};

/// In characters. Equations are never broken, so that they can be copied whole.
const WIDTH: f64 = 110.0;
const MOST_REJECTED: usize = 12;

/// The calculation of some lifts, for people to read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// Lines of plain text.
    pub text: String,
    /// Whether these lifts pass, and their hand values agree.
    pub passed: bool,
}

impl Building {
    /// Refuses a mark, or a level of that mark, that the building does not have.
    pub fn require_lift(&self, mark: &str, level: Option<&str>) -> Result<(), UnknownLift> {
        find_lifts(self, mark, level).map(drop)
    }
}

impl Results {
    /// The calculation of a mark's lift at one level, or of all its lifts from the top down.
    pub fn explain(&self, mark: &str, level: Option<&str>) -> Result<Explanation, UnknownLift> {
        let (stack, lifts) = find_lifts(&self.building, mark, level)?;
        let views: Vec<LiftView> = lifts.into_iter().map(|lift| self.view(stack, lift)).collect();

        let texts: Vec<String> = views.par_iter().map(|view| self.explain_lift(*view)).collect();
        let passed = views.iter().all(|view| view.result.passes() && view.result.hand.iter().all(|hand| hand.agrees));
        Ok(Explanation { text: texts.join("\n\n").trim_end().to_owned(), passed })
    }

    fn explain_lift(&self, view: LiftView) -> String {
        let (calculation, units) = (view.calculation(), self.building.settings.code.units);
        let mut page = Text::default();
        let title = format!("{}: {}", calculation.name, calculation.description);
        page.line(&title);
        page.line(&"=".repeat(title.chars().count()));
        page.paragraph(&format!(
            "{}. Clauses are numbered as in 318-19. [name] is a value's name in the results and after hand_. * is found by iteration.",
            code_name(self)
        ));
        for remark in phi_warning(self).iter().chain(Some(&view.lift.note).filter(|note| !note.is_empty())) {
            page.paragraph(remark);
        }
        page.calculation(&calculation);
        page.rejected(view, units);
        page.hand(&hand::compare(view.lift, &view.result.hand, units, || &calculation));
        page.0
    }
}

#[derive(Default)]
struct Text(String);

fn status_word(status: CheckStatus) -> &'static str {
    match status {
        CheckStatus::Ok => "ok",
        CheckStatus::Warn => "WARNING",
        CheckStatus::Fail => "FAIL",
        CheckStatus::NotChecked => "NOT CHECKED",
    }
}

fn key_names(step: &Step) -> String {
    let names: Vec<&str> = step.keys.iter().map(|key| key.name()).collect();
    if names.is_empty() { String::new() } else { format!(" [{}]", names.join(", ")) }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Text {
    fn line(&mut self, text: &str) {
        self.0 += text.trim_end();
        self.0.push('\n');
    }

    fn heading(&mut self, text: &str) {
        self.line(&format!("\n{text}"));
    }

    fn paragraph(&mut self, text: &str) {
        for line in wrap(text, WIDTH, |text| width(text) as f64) {
            self.line(&format!("  {line}"));
        }
    }

    /// The columns for which `is_number` holds are set to the right.
    fn columns(&mut self, rows: &[Vec<String>], is_number: impl Fn(usize) -> bool) {
        let widest = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(widest).collect();
        for row in rows {
            let mut line = String::new();
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                let _ =
                    if is_number(column) { write!(line, "  {cell:>width$}") } else { write!(line, "  {cell:width$}") };
            }
            self.line(&line);
        }
    }

    fn calculation(&mut self, calculation: &Calculation) {
        self.heading("Given");
        let given = calculation.given.iter().map(|step| vec![step.equation(), step.label.clone() + &key_names(step)]);
        self.columns(&given.collect::<Vec<_>>(), |_| false);
        for part in &calculation.parts {
            self.heading(&part.title);
            for line in &part.lines {
                match line {
                    Line::Step(step) => self.step(step),
                    Line::Table(table) => self.table(table),
                    Line::Remark(None, text) => self.paragraph(text),
                    Line::Remark(Some(status), text) => self.paragraph(&format!("{}: {text}", status_word(*status))),
                }
            }
        }
    }

    fn step(&mut self, step: &Step) {
        let clause = if step.clause.is_empty() { String::new() } else { format!(" ({})", step.clause) };
        let note = if step.note.is_empty() { String::new() } else { format!(": {}", step.note) };
        self.line(&format!("  {}{clause}{note}{}", step.label, key_names(step)));
        let mark = if step.origin == Origin::Solved { " *" } else { "" };
        self.line(&format!("      {}{mark}  {}", step.equation(), step.verdict().map_or("", status_word)));
    }

    fn table(&mut self, table: &Table) {
        let headings = table
            .columns
            .iter()
            .map(|column| column.heading() + if column.origin == Origin::Solved { " *" } else { "" });
        let mut rows = vec![[table.heading.clone()].into_iter().chain(headings).collect::<Vec<_>>()];
        for row in &table.rows {
            rows.push([&row.name].into_iter().chain(row.cells.iter().map(|cell| &cell.0)).cloned().collect());
        }
        self.columns(&rows, |column| column > 0);
        for formula in table.formulas() {
            self.line(&format!("    where {formula}"));
        }
    }

    fn rejected(&mut self, view: LiftView, units: UnitSystem) {
        if view.result.cage.is_none() || !view.lift.cage.bars.is_empty() {
            return;
        }
        self.heading("Lighter cages that were rejected");
        let (rejected, count) = view.results.calculator.rejected(view, MOST_REJECTED);
        if count == 0 {
            return self.paragraph("None: no lighter cage meets the limits on steel ratio, bar size and bar spacing.");
        }
        if count > rejected.len() {
            self.paragraph(&format!("The {} nearest in weight, of {}.", rejected.len(), counted(count, "cage")));
        }
        let rows = rejected.iter().map(|rejected| {
            let (cage, weight) = (&rejected.cage, rejected.weight * units.to_working(Quantity::Span, 1.0));
            let faces = cage.bars.per_face().map_or_else(String::new, |bars| format!(" ({} by {})", bars.x, bars.y));
            let weight = format!("{weight:.1} {}", units.pick("lb/ft", "kg/m"));
            vec![bars(cage) + &faces, cage.ties.label(), weight, rejected.reason.clone()]
        });
        self.columns(&rows.collect::<Vec<_>>(), |column| column == 2);
    }

    fn hand(&mut self, lines: &[HandLine]) {
        if lines.is_empty() {
            return;
        }
        self.heading("Hand check");
        let entry = |entry: &Entry| match entry {
            Entry::Number(number) => significant(*number, 5),
            Entry::Word(word) => word.clone(),
        };
        let mut rows =
            vec![["Value", "By hand", "Here", "Unit", "Difference", "Verdict", ""].map(str::to_owned).to_vec()];
        rows.extend(lines.iter().map(|line| {
            let difference = line.difference().map_or_else(String::new, |share| format!("{:+.2}%", 100.0 * share));
            let (hand, ours) = (entry(&line.hand), entry(&line.ours));
            vec![
                line.name.clone(),
                hand,
                ours,
                line.unit.into(),
                difference,
                line.verdict().into(),
                line.diagnosis.clone(),
            ]
        }));
        self.columns(&rows, |column| matches!(column, 1 | 2 | 4));
    }
}
