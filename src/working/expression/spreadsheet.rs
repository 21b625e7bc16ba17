//! An expression as a spreadsheet formula. No text of the user's is ever part of one.

use super::{Binding, Comparison, Condition, Expression, Function, Operator, Slot, SlotId, Total, bracketed};

struct Writer<'a> {
    slots: &'a [Slot],
    address: &'a dyn Fn(SlotId) -> String,
}

impl Slot {
    /// Without the `=`; none for a number that is given or solved for. Where the number does not exist, the cell says `none`.
    pub fn formula(&self, slots: &[Slot], address: &dyn Fn(SlotId) -> String) -> Option<String> {
        let formula = Writer { slots, address }.text(self.expression.as_ref()?).0;
        Some(if self.value.is_nan() { format!("IFERROR({formula},\"none\")") } else { formula })
    }
}

impl Writer<'_> {
    fn list(&self, parts: &[Expression]) -> String {
        parts.iter().map(|part| self.text(part).0).collect::<Vec<_>>().join(",")
    }

    fn text(&self, expression: &Expression) -> (String, Binding) {
        let text = match expression {
            Expression::Number(number, ..) => number.to_string(),
            Expression::Pi => "PI()".to_owned(),
            Expression::Nothing => "NA()".to_owned(),
            // MIN and MAX would pass over the word in silence.
            Expression::Slot(slot, _) if self.slots[*slot].value.is_nan() => {
                format!("VALUE({})", (self.address)(*slot))
            }
            Expression::Slot(slot, _) => (self.address)(*slot),
            Expression::Total(total, columns, _) => {
                let ranges = columns.iter().map(|rows| [rows.start, rows.end - 1].map(self.address).join(":"));
                let name = match total {
                    Total::Sum if columns.len() > 1 => "SUMPRODUCT",
                    Total::Sum => "SUM",
                    Total::Max => "MAX",
                    Total::Min => "MIN",
                };
                format!("{name}({})", ranges.collect::<Vec<_>>().join(","))
            }
            // A spreadsheet's minus binds tighter than its power.
            Expression::Negative(inner) => {
                return (format!("-{}", bracketed(self.text(inner), Binding::Atom)), Binding::Negative);
            }
            Expression::Binary(operator, sides) => {
                let [own, for_left, for_right] = operator.bindings();
                let sign = match operator {
                    Operator::Add => '+',
                    Operator::Subtract => '-',
                    Operator::Multiply => '*',
                    Operator::Divide => '/',
                    Operator::Power => '^',
                };
                let (left, right) = (self.text(&sides[0]), self.text(&sides[1]));
                return (format!("{}{sign}{}", bracketed(left, for_left), bracketed(right, for_right)), own);
            }
            Expression::Call(function @ (Function::RoundUp | Function::RoundDown), arguments) => {
                let name = if *function == Function::RoundUp { "CEILING" } else { "FLOOR" };
                format!("{name}(ROUND({},8),{})", self.list(&arguments[..1]), self.list(&arguments[1..]))
            }
            Expression::Call(function, arguments) => {
                format!("{}({})", function.name().to_uppercase(), self.list(arguments))
            }
            Expression::Choice { conditions, branches, .. } => {
                let tests: Vec<String> = conditions.iter().map(|condition| self.condition(condition)).collect();
                let test = if tests.len() > 1 { format!("AND({})", tests.join(",")) } else { tests.concat() };
                format!("IF({test},{})", self.list(&**branches))
            }
        };
        (text, Binding::Atom)
    }

    fn condition(&self, Condition(left, comparison, right): &Condition) -> String {
        let sign = match comparison {
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::AtLeast => ">=",
            Comparison::More => ">",
        };
        format!("{}{sign}{}", self.text(left).0, self.text(right).0)
    }
}
