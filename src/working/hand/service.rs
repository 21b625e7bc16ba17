//! Service loads taken for factored ones.

use super::reading::Reading;
use super::symbols::Symbols;
use crate::model::LoadKind;
use crate::working::expression::{Expression, Operator, SlotId};

/// The calculation's loads without their factors.
pub struct ServiceLoads {
    /// For each slot that is a factored force or moment, its value from service loads.
    values: Vec<Option<f64>>,
    is_load: Vec<bool>,
}

impl ServiceLoads {
    pub fn of(reading: &Reading, symbols: &Symbols) -> Self {
        let count = reading.slots.len();
        let is_action = |slot: SlotId| {
            symbols.at(slot).is_some_and(|symbol| matches!(symbol.unit, "kip" | "kN" | "kip-ft" | "kN-m"))
        };
        // A service load is named for its kind, as `D` and `L,storage` are, or for its case, as `Mx,top(D)` is.
        let is_load = |slot: SlotId| {
            let text = symbols.at(slot).map_or("", |symbol| &symbol.text);
            let is_kind = LoadKind::ALL.iter().any(|kind| text.split(',').next() == Some(kind.symbol()));
            is_action(slot) && (is_kind || text.ends_with(')'))
        };
        let mut loads = Self { values: vec![None; count], is_load: (0..count).map(is_load).collect() };
        for slot in (0..count).filter(|&slot| is_action(slot)) {
            let Some(formula) = &reading.slots[slot].expression else { continue };
            let values = |other: SlotId| loads.values[other].unwrap_or(reading.value(other));
            let (service, factored) =
                (loads.without_factors(formula).value(&values), formula.value(&|other| reading.value(other)));
            loads.values[slot] = Some(service).filter(|service| service.is_finite() && *service != factored);
        }
        loads
    }

    pub fn value(&self, slot: SlotId) -> Option<f64> {
        self.values[slot]
    }

    fn without_factors(&self, formula: &Expression) -> Expression {
        formula.substitute(&|part| match part {
            Expression::Binary(Operator::Multiply, sides) => match &**sides {
                [Expression::Number(..=2.0, ..), load @ Expression::Slot(slot, _)] if self.is_load[*slot] => {
                    Some(load.clone())
                }
                _ => None,
            },
            _ => None,
        })
    }

    /// The formula with service loads throughout.
    pub fn unfactored(&self, formula: &Expression) -> Expression {
        self.without_factors(formula).substitute(&|part| match part {
            Expression::Slot(slot, _) => self.values[*slot].map(Expression::number),
            _ => None,
        })
    }
}
