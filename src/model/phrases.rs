//! Lists, as a sentence has them.

use std::borrow::Borrow;

/// `a, b and c`.
pub fn joined_with_and(parts: &[impl Borrow<str>]) -> String {
    match parts {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {}", rest.join(", "), last.borrow()),
        _ => parts.concat(),
    }
}

/// `1 lift`, `2 lifts`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `level 3`. An input without levels has one, with no name.
pub fn level_named(name: &str) -> String {
    if name.is_empty() { "the only level".to_owned() } else { format!("level {name}") }
}
