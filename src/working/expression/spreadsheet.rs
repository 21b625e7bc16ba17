//! An expression as a spreadsheet formula. No text of the user's is ever part of one.

use super::{Binding, Comparison, Condition, Expression, Function, Operator, Slot, SlotId, Total};

/// Adds a slot's cell, such as `D17`, to a formula.
pub type Address<'a> = &'a dyn Fn(SlotId, &mut String);

struct Writer<'a> {
    slots: &'a [Slot],
    address: Address<'a>,
    formula: String,
}

impl Slot {
    /// Without the `=`; none for a number that is given or solved for. Where the number does not exist, the cell says `none`.
    pub fn formula(&self, slots: &[Slot], address: Address) -> Option<String> {
        let expression = self.expression.as_ref()?;
        let mut writer = Writer { slots, address, formula: String::with_capacity(64) };
        writer.write(expression);
        Some(if self.value.is_nan() { format!("IFERROR({},\"none\")", writer.formula) } else { writer.formula })
    }
}

impl Writer<'_> {
    fn put(&mut self, text: &str) -> &mut Self {
        self.formula.push_str(text);
        self
    }

    fn cell(&mut self, slot: SlotId) -> &mut Self {
        (self.address)(slot, &mut self.formula);
        self
    }

    fn list<T>(&mut self, parts: &[T], write: impl for<'w> Fn(&'w mut Self, &T) -> &'w mut Self) -> &mut Self {
        parts
            .iter()
            .enumerate()
            .fold(self, |writer, (index, part)| write(writer.put(if index > 0 { "," } else { "" }), part))
    }

    fn bracketed(&mut self, expression: &Expression, least: Binding) -> &mut Self {
        let binding = match expression {
            Expression::Negative(_) => Binding::Negative,
            Expression::Binary(operator, _) => operator.bindings()[0],
            _ => Binding::Atom,
        };
        if binding < least { self.put("(").write(expression).put(")") } else { self.write(expression) }
    }

    fn write(&mut self, expression: &Expression) -> &mut Self {
        match expression {
            Expression::Number(_, spelling, _) => self.put(spelling),
            Expression::Pi => self.put("PI()"),
            Expression::Nothing => self.put("NA()"),
            // MIN and MAX would pass over the word in silence.
            Expression::Slot(slot, _) if self.slots[*slot].value.is_nan() => self.put("VALUE(").cell(*slot).put(")"),
            Expression::Slot(slot, _) => self.cell(*slot),
            Expression::Total(total, columns, _) => {
                let name = match total {
                    Total::Sum if columns.len() > 1 => "SUMPRODUCT(",
                    Total::Sum => "SUM(",
                    Total::Max => "MAX(",
                    Total::Min => "MIN(",
                };
                self.put(name)
                    .list(columns, |writer, rows| writer.cell(rows.start).put(":").cell(rows.end - 1))
                    .put(")")
            }
            // A spreadsheet's minus binds tighter than its power.
            Expression::Negative(inner) => self.put("-").bracketed(inner, Binding::Atom),
            Expression::Binary(operator, sides) => {
                let [_, for_left, for_right] = operator.bindings();
                let sign = match operator {
                    Operator::Add => "+",
                    Operator::Subtract => "-",
                    Operator::Multiply => "*",
                    Operator::Divide => "/",
                    Operator::Power => "^",
                };
                self.bracketed(&sides[0], for_left).put(sign).bracketed(&sides[1], for_right)
            }
            Expression::Call(function @ (Function::RoundUp | Function::RoundDown), arguments) => {
                self.put(if *function == Function::RoundUp { "CEILING(ROUND(" } else { "FLOOR(ROUND(" });
                self.write(&arguments[0]).put(",8),").list(&arguments[1..], Self::write).put(")")
            }
            Expression::Call(function, arguments) => {
                self.formula.extend(function.name().chars().map(|letter| letter.to_ascii_uppercase()));
                self.put("(").list(arguments, Self::write).put(")")
            }
            Expression::Choice { conditions, branches, .. } => {
                let (open, close) = if conditions.len() > 1 { ("IF(AND(", "),") } else { ("IF(", ",") };
                self.put(open).list(conditions, Self::condition).put(close).list(&**branches, Self::write).put(")")
            }
        }
    }

    fn condition(&mut self, Condition(left, comparison, right): &Condition) -> &mut Self {
        let sign = match comparison {
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::AtLeast => ">=",
            Comparison::More => ">",
        };
        self.write(left).put(sign).write(right)
    }
}
