//! Plain text in lines, paragraphs and columns.

use std::fmt::Write;

use crate::output::words::wrap;
use crate::results::CheckStatus;

/// In characters. Equations are never broken, so that they can be copied whole.
const WIDTH: f64 = 110.0;

#[derive(Default)]
pub struct Text(pub String);

pub fn status_word(status: CheckStatus) -> &'static str {
    match status {
        CheckStatus::Ok => "ok",
        CheckStatus::Warn => "WARNING",
        CheckStatus::Fail => "FAIL",
        CheckStatus::NotChecked => "NOT CHECKED",
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Text {
    pub fn line(&mut self, text: &str) {
        self.0 += text.trim_end();
        self.0.push('\n');
    }

    pub fn heading(&mut self, text: &str) {
        self.line(&format!("\n{text}"));
    }

    pub fn paragraph(&mut self, text: &str) {
        for line in wrap(text, WIDTH, |text| width(text) as f64) {
            self.line(&format!("  {line}"));
        }
    }

    /// The columns for which `is_number` holds are set to the right.
    pub fn columns(&mut self, rows: &[Vec<String>], is_number: impl Fn(usize) -> bool) {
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
}
