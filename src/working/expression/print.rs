//! An expression as people read it: in symbols, and with the numbers put in.

use super::{Binding, Comparison, Condition, Expression, Function, Operator, Slot, SlotId, bracketed};
use crate::units::significant;
use crate::working::record::Origin;

/// Significant digits: as usual, and at most.
const DIGITS: (i32, i32) = (4, 10);
/// How near a calculator must come to the result with the numbers as printed.
const CLOSENESS: f64 = 5e-4;

pub struct Printed {
    pub formula: String,
    pub numbers: String,
    /// Why each branch was taken: `klu/r ≤ 22`.
    pub reasons: Vec<String>,
}

/// A slot's number as it is printed.
pub fn figure(slot: &Slot) -> String {
    spelt(slot.value, slot.origin, DIGITS.0)
}

fn spelt(value: f64, origin: Origin, digits: i32) -> String {
    let least = if origin == Origin::Given { 6 } else { DIGITS.0 + i32::from(value.abs() >= 1000.0) };
    if value.is_nan() { "none".to_owned() } else { significant(value, digits.max(least)) }
}

impl Expression {
    /// Where rounding would spoil the result, as in a small difference, the numbers get more digits.
    pub fn print(&self, slots: &[Slot]) -> Printed {
        let exact = |slot: SlotId| slots[slot].value;
        let mut reasons = Vec::new();
        let taken = self.as_taken(slots, &mut reasons);
        let result = taken.value(&exact);
        let is_close = |numbers: &Self| (numbers.value(&exact) - result).abs() <= CLOSENESS * result.abs() + 1e-7;
        let mut numbers = taken.with_numbers(slots, DIGITS.0);
        for digits in DIGITS.0 + 1..=DIGITS.1 {
            if result.is_nan() || is_close(&numbers) {
                break;
            }
            numbers = taken.with_numbers(slots, digits);
        }
        Printed { formula: taken.text().0, numbers: numbers.text().0, reasons }
    }

    /// Whether it is one number or one symbol, once its choices are made.
    pub fn is_single(&self, slots: &[Slot]) -> bool {
        matches!(
            self.as_taken(slots, &mut Vec::new()),
            Self::Number(..) | Self::Slot(..) | Self::Total(..) | Self::Nothing
        )
    }

    /// What is printed of it: the branches and bounds that play a part.
    pub fn printed_part(&self, slots: &[Slot]) -> Self {
        self.as_taken(slots, &mut Vec::new())
    }

    /// In symbols.
    pub fn formula(&self, slots: &[Slot]) -> String {
        self.printed_part(slots).text().0
    }

    pub(super) fn map_parts(&self, mut convert: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Negative(inner) => Self::Negative(Box::new(convert(inner))),
            Self::Binary(operator, sides) => Self::Binary(*operator, Box::new(sides.each_ref().map(convert))),
            Self::Call(function, arguments) => Self::Call(*function, arguments.iter().map(convert).collect()),
            _ => self.clone(),
        }
    }

    /// Without the branches and bounds that play no part.
    fn as_taken(&self, slots: &[Slot], reasons: &mut Vec<String>) -> Self {
        let exact = |slot: SlotId| slots[slot].value;
        match self {
            Self::Choice { conditions, branches, is_told } => {
                if conditions.iter().any(|condition| condition.holds(&exact).is_none()) {
                    return Self::Nothing;
                }
                let broken = conditions.iter().find(|condition| condition.holds(&exact) == Some(false));
                match broken {
                    _ if !is_told => {}
                    Some(condition) => reasons.push(condition.text(slots, false)),
                    None => reasons.extend(conditions.iter().map(|condition| condition.text(slots, true))),
                }
                branches[usize::from(broken.is_some())].as_taken(slots, reasons)
            }
            Self::Call(Function::Cap | Function::Raise, arguments)
                if arguments[0].value(&exact) == self.value(&exact) =>
            {
                arguments[0].as_taken(slots, reasons)
            }
            _ => self.map_parts(|part| part.as_taken(slots, reasons)),
        }
    }

    fn with_numbers(&self, slots: &[Slot], digits: i32) -> Self {
        let origin = match self {
            Self::Slot(slot, _) => slots[*slot].origin,
            Self::Total(..) => Origin::Formula,
            _ => return self.map_parts(|part| part.with_numbers(slots, digits)),
        };
        let text = spelt(self.value(&|slot| slots[slot].value), origin, digits);
        Self::Number(text.parse().unwrap_or(f64::NAN), text.into(), None)
    }

    fn text(&self) -> (String, Binding) {
        let atom = |text: String| (text, Binding::Atom);
        match self {
            Self::Number(_, text, _) if text.starts_with('-') => ((**text).to_owned(), Binding::Negative),
            Self::Slot(_, symbol) if symbol.contains('/') => ((**symbol).to_owned(), Binding::Sum),
            Self::Number(_, text, _) | Self::Slot(_, text) => atom((**text).to_owned()),
            Self::Total(.., text) => atom(text.clone()),
            Self::Pi => atom("π".to_owned()),
            Self::Nothing | Self::Choice { .. } => atom("none".to_owned()),
            Self::Negative(inner) => (format!("-{}", bracketed(inner.text(), Binding::Product)), Binding::Negative),
            Self::Binary(operator, sides) => binary_text(*operator, sides),
            Self::Call(Function::Abs, arguments) => atom(format!("|{}|", arguments[0].text().0)),
            Self::Call(Function::Sqrt, arguments) => atom(format!("√({})", arguments[0].text().0)),
            Self::Call(function, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(|argument| argument.text().0).collect();
                atom(format!("{}({})", function.name(), arguments.join(", ")))
            }
        }
    }

    fn has_symbols(&self) -> bool {
        let mut any = false;
        self.visit_slots(&mut |_| any = true);
        any
    }
}

fn binary_text(operator: Operator, sides: &[Expression; 2]) -> (String, Binding) {
    let [own, for_left, for_right] = operator.bindings();
    let (left, right) = (bracketed(sides[0].text(), for_left), bracketed(sides[1].text(), for_right));
    let sign = match operator {
        Operator::Add => " + ",
        Operator::Subtract => " - ",
        Operator::Divide => " / ",
        Operator::Power if right == "2" => return (left + "²", own),
        Operator::Power if right == "3" => return (left + "³", own),
        Operator::Power => "^",
        Operator::Multiply => {
            // Symbols stand side by side, unless that would seem to put one under a division.
            let follows_division = matches!(sides[0], Expression::Binary(Operator::Divide, _));
            let is_plain = sides[1].has_symbols() && !right.starts_with(|c: char| c.is_ascii_digit());
            if is_plain && !follows_division { " " } else { " × " }
        }
    };
    (left + sign + &right, own)
}

impl Condition {
    /// As it reads where it holds, or where it does not.
    pub fn text(&self, slots: &[Slot], holds: bool) -> String {
        let sign = match (self.1, holds) {
            (Comparison::Less, true) | (Comparison::AtLeast, false) => "<",
            (Comparison::AtMost, true) | (Comparison::More, false) => "≤",
            (Comparison::AtLeast, true) | (Comparison::Less, false) => "≥",
            (Comparison::More, true) | (Comparison::AtMost, false) => ">",
        };
        let side = |side: &Expression| side.formula(slots);
        format!("{} {sign} {}", side(&self.0), side(&self.2))
    }
}
