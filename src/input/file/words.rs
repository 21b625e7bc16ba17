//! The text files of analysis programs, whose lines are words and not separated values.

use crate::input::sheet::{CellKind, Sheet, TextFormat};

/// Lines within which a file shows its format.
const SEARCH_DEPTH: usize = 80;

pub fn format_of(text: &str) -> Option<TextFormat> {
    text.lines().take(SEARCH_DEPTH).map(str::trim).filter(|line| !line.contains(',')).find_map(|line| {
        if ["$ PROGRAM INFORMATION", "$ CONTROLS", "$ STORIES"].iter().any(|start| line.starts_with(start)) {
            Some(TextFormat::E2k)
        } else if line.starts_with("TABLE:  \"") && line.ends_with('"') {
            Some(TextFormat::S2k)
        } else {
            let is_banner = line.starts_with('*') && line.contains("STAAD.Pro");
            let is_command =
                ["STAAD SPACE", "STAAD PLANE", "MEMBER END FORCES  "].iter().any(|words| line.contains(words));
            (is_banner || is_command).then_some(TextFormat::StaadOutput)
        }
    })
}

/// Gives each word a cell. Spaces between quotes part no words, and the quotes are dropped.
pub fn fill(sheet: &mut Sheet, text: &str) -> Result<(), String> {
    for (row, line) in (1..).zip(text.lines()) {
        let mut is_quoted = false;
        let parts_words = |c: char| {
            is_quoted ^= c == '"';
            c.is_whitespace() && !is_quoted
        };
        for (column, word) in (0..).zip(line.split(parts_words).filter(|word| !word.is_empty())) {
            sheet.push(row, column, &word.replace('"', ""), CellKind::Text, false)?;
        }
    }
    Ok(())
}
