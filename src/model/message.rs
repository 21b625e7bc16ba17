//! What the program has to say about an input.

use std::fmt;
use std::sync::Arc;

/// Where in the input something stands.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// A sheet's name, a CSV file's name, or `--set`.
    pub sheet: Arc<str>,
    /// From 1, as a spreadsheet shows it.
    pub row: Option<u32>,
    /// From 0.
    pub column: Option<u32>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.sheet)?;
        match (self.row, self.column) {
            (Some(row), Some(column)) => write!(f, ", row {row}, cell {}{row}", column_letters(column)),
            (Some(row), None) => write!(f, ", row {row}"),
            (None, Some(column)) => write!(f, ", column {}", column_letters(column)),
            (None, None) => Ok(()),
        }
    }
}

/// `A` for 0, `AA` for 26.
pub fn column_letters(column: u32) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The input cannot be used.
    Error,
    Warning,
    /// How something was understood.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub severity: Severity,
    pub place: Option<Place>,
    /// The cause and, where there is one, the remedy.
    pub text: String,
}

impl Message {
    pub fn new(severity: Severity, place: Option<Place>, text: impl Into<String>) -> Self {
        Self { severity, place, text: text.into() }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = match self.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        };
        match &self.place {
            Some(place) => write!(f, "{severity}: {place}: {}", self.text),
            None => write!(f, "{severity}: {}", self.text),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CheckStatus {
    Ok,
    Warn,
    Fail,
    NotChecked,
}

impl CheckStatus {
    pub fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Warn => "warn",
            Self::Fail => "fail",
            Self::NotChecked => "not_checked",
        }
    }
}
