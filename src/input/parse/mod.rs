//! The notations of a schedule's cells. An error is the cause and the remedy, to follow the cell's text.

mod bars;
mod level;
mod marks;
mod number;
mod section;
mod several;
#[cfg(test)]
mod tests;
mod typography;
mod unit;

pub use bars::*;
pub use level::*;
pub use marks::*;
pub use number::*;
pub use section::*;
pub use several::*;
pub use typography::*;
pub use unit::*;

use crate::model::BarSet;
use crate::units::UnitSystem;

pub type Parsed<T> = Result<T, String>;

/// What a cell's text leaves unsaid.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    pub units: UnitSystem,
    pub bar_set: BarSet,
    pub decimal: Decimal,
    /// From the header.
    pub unit: Option<Unit>,
}

/// The ASCII twin of what an East Asian keyboard types at full width.
pub fn narrow(c: char) -> char {
    if ('！'..='～').contains(&c) { char::from((c as u32 - '！' as u32) as u8 + b'!') } else { c }
}

/// Letters and digits only, in lower case.
pub fn squashed(text: &str) -> String {
    text.chars().map(narrow).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Lower case, with the typographer's quotes, dashes, spaces and signs as a keyboard types them.
pub fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars().map(narrow) {
        match c {
            '’' | '‘' | '′' | '´' | '`' => plain.push('\''),
            '”' | '“' | '″' => plain.push('"'),
            c if is_dash(c) => plain.push('-'),
            '×' | '✕' => plain.push('x'),
            'Ø' | '⌀' | '∅' | 'Φ' | 'φ' | 'ϕ' => plain.push('ø'),
            '⁄' => plain.push('/'),
            // Only a unit has a power: 120² is not 1202.
            '²' if plain.ends_with(|c: char| c.is_alphabetic() || c == '.') => plain.push('2'),
            '³' if plain.ends_with(|c: char| c.is_alphabetic() || c == '.') => plain.push('3'),
            '½' => plain.push_str(" 1/2"),
            '¼' => plain.push_str(" 1/4"),
            '¾' => plain.push_str(" 3/4"),
            '⅛' => plain.push_str(" 1/8"),
            '⅜' => plain.push_str(" 3/8"),
            '⅝' => plain.push_str(" 5/8"),
            '⅞' => plain.push_str(" 7/8"),
            // One space may group thousands, but a line break parts two numbers.
            '\n' => plain.push_str("  "),
            c if c.is_whitespace() => plain.push(' '),
            c => plain.extend(c.to_lowercase()),
        }
    }
    plain.replace("''", "\"").trim().to_owned()
}

/// What people type for "nothing here".
pub fn is_placeholder(text: &str) -> bool {
    (1..=9).contains(&text.len()) && text.chars().all(is_dash) && text.chars().count() <= 3
        || ["n/a", "n.a."].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// What people type for "as above".
pub fn is_ditto(text: &str) -> bool {
    matches!(text, "\"" | "''" | "”" | "“" | "″" | "〃" | "-\"-" | "↓")
        || ["ditto", "do.", "-do-", "same", "as above", "same as above"]
            .iter()
            .any(|word| text.eq_ignore_ascii_case(word))
}
