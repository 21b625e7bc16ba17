//! What each number of a calculation is called.

use std::ops::Range;

use crate::working::expression::SlotId;
use crate::working::record::{Calculation, Line, Step};

/// A step, an input, or a column of a table.
pub struct Symbol {
    /// `βdns`.
    pub text: String,
    /// `Sustained share of the load`.
    pub label: String,
    pub unit: &'static str,
    /// One, or one for each row.
    pub slots: Range<SlotId>,
    /// The names of a column's rows; empty for a step.
    pub rows: Vec<String>,
}

impl Symbol {
    fn of(step: &Step) -> Self {
        let slots = step.slot..step.slot + 1;
        Self { text: step.symbol.clone(), label: step.label.clone(), unit: step.unit, slots, rows: Vec::new() }
    }

    pub fn is_column(&self) -> bool {
        !self.rows.is_empty()
    }

    /// `Ag (gross area)`.
    pub fn described(&self) -> String {
        let label = self.label.split(", ").next().unwrap_or_default();
        let mut letters = label.chars();
        match letters.next() {
            Some(first) if first.is_ascii() && !label.starts_with("Ig") => {
                format!("{} ({}{})", self.text, first.to_ascii_lowercase(), letters.as_str())
            }
            _ => format!("{} ({label})", self.text),
        }
    }

    /// Whether a person might well write one for the other, as Ag for Ach, or b for h.
    pub fn resembles(&self, other: &Self) -> bool {
        let initial = |symbol: &Self| symbol.text.trim_start_matches(['φ', 'Σ', '√']).to_lowercase().chars().next();
        let both_in = |family: &[&str]| family.contains(&&*self.text) && family.contains(&&*other.text);
        let families: [&[&str]; 4] = [&["b", "h", "d", "Dc"], &["lu", "H"], &["D", "L", "Lo", "Pu"], &["cc", "d'"]];
        initial(self) == initial(other) || families.into_iter().any(both_in)
    }
}

pub struct Symbols {
    /// In working order.
    pub all: Vec<Symbol>,
    by_slot: Vec<Option<usize>>,
}

impl Symbols {
    pub fn of(calculation: &Calculation) -> Self {
        let mut all: Vec<Symbol> = calculation.steps().chain(&calculation.unused).map(Symbol::of).collect();
        for line in calculation.parts.iter().flat_map(|part| &part.lines) {
            let Line::Table(table) = line else { continue };
            let Some(first_row) = table.rows.first() else { continue };
            for (column, &(_, first)) in table.columns.iter().zip(&first_row.cells) {
                all.push(Symbol {
                    text: column.symbol.clone(),
                    label: format!("in the {} table", table.heading.to_lowercase()),
                    unit: column.unit,
                    slots: first..first + table.rows.len(),
                    rows: table.rows.iter().map(|row| row.name.clone()).collect(),
                });
            }
        }
        all.sort_by_key(|symbol| symbol.slots.start);
        let mut by_slot = vec![None; calculation.slots.len()];
        for (index, symbol) in all.iter().enumerate() {
            by_slot[symbol.slots.clone()].fill(Some(index));
        }
        Self { all, by_slot }
    }

    /// None for the bound of a limit.
    pub fn at(&self, slot: SlotId) -> Option<&Symbol> {
        self.by_slot[slot].map(|index| &self.all[index])
    }
}
