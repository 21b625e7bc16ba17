//! Pieces of text from which expressions are put together.

use super::CalcSheet;
use crate::model::Axis;
use crate::units::trimmed;

/// Takes up a group of axes, and returns the first with their names: `x`, or `x and y alike`.
pub fn take_axes(sheet: &mut CalcSheet, axes: &'static [Axis]) -> (Axis, &'static str) {
    sheet.axes = axes;
    sheet.bind("lu", &format!("length,{}", axes[0].name()));
    (axes[0], if axes.len() > 1 { "x and y alike" } else { axes[0].name() })
}

/// The symbol of the dimension that runs along `direction`.
pub fn along(direction: Axis) -> &'static str {
    if direction == Axis::X { "b" } else { "h" }
}

/// `a + b`, of the terms that apply; `0` if none does.
pub fn sum_of<T: AsRef<str>>(terms: impl IntoIterator<Item = (bool, T)>) -> String {
    let terms: Vec<T> = terms.into_iter().filter(|term| term.0).map(|term| term.1).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.iter().map(T::as_ref).collect::<Vec<_>>().join(" + ") }
}

/// `1.2 * D - 0.5 * W`.
pub fn weighted(terms: impl IntoIterator<Item = (f64, String)>) -> String {
    let mut text = String::new();
    for (factor, symbol) in terms.into_iter().filter(|term| term.0 != 0.0) {
        text += match (text.is_empty(), factor < 0.0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &if factor.abs() == 1.0 { symbol } else { format!("{} * {symbol}", trimmed(factor.abs(), 12)) };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// Each text once, as the arguments of `min` or `max`.
pub fn distinct(texts: impl IntoIterator<Item = String>) -> String {
    let mut kept: Vec<String> = Vec::new();
    for text in texts {
        if !kept.contains(&text) {
            kept.push(text);
        }
    }
    kept.join(", ")
}
