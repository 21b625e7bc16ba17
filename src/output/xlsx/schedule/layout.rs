//! Where the schedule's rows fall, how tall they are, and how it is cut into pages.

use crate::output::schedule::{Schedule, TypeColumn};
use crate::output::xlsx::style::{self, MOST_ROW_PIXELS};

pub const FONT_SIZE: f64 = 10.0;
pub const LEVEL_PIXELS: u32 = 96;
pub const FACT_PIXELS: u32 = 54;
pub const COLUMN_PIXELS: u32 = 128;
const LINE_PIXELS: u32 = 17;
const PADDING_PIXELS: u32 = 6;
const TITLE_PIXELS: u32 = 34;
const ALARM_PIXELS: u32 = 24;
/// The title and the notes run across at least this many columns.
const LEAST_ACROSS: usize = 8;
/// It leaves lettering of 7 points.
const LEAST_SCALE: f64 = 0.7;
/// Printers and spreadsheets differ a little over the size of a row or a column.
const PAGE_USED: f64 = 0.95;

pub struct Layout {
    /// Of every row, in pixels.
    pub heights: Vec<u32>,
    /// The rows at which the levels, the foot and the notes begin.
    pub first_level: u32,
    pub foot: u32,
    pub notes: u32,
    /// How many columns of types, and of text, stand on a page.
    pub across: usize,
    /// The scale of printing.
    pub percent: u16,
    /// The rows that begin a page.
    pub row_breaks: Vec<u32>,
}

impl Layout {
    /// `page` is the room on the paper, across and down.
    pub fn of(schedule: &Schedule, columns: &[TypeColumn], facts: usize, notes: &[String], page: (f64, f64)) -> Self {
        let with = |may_be_cut| {
            Self::with(level_heights(schedule, columns, may_be_cut), schedule, columns, facts, notes, page)
        };
        let compact = with(false);
        if compact.row_breaks.iter().any(|&row| row < compact.foot) { with(true) } else { compact }
    }

    fn with(
        levels: Vec<u32>,
        schedule: &Schedule,
        columns: &[TypeColumn],
        facts: usize,
        notes: &[String],
        page: (f64, f64),
    ) -> Self {
        let (page_width, page_height) = (PAGE_USED * page.0, PAGE_USED * page.1);
        let stub = f64::from(LEVEL_PIXELS + FACT_PIXELS * facts as u32);
        let width_of = |columns: usize| stub + columns as f64 * f64::from(COLUMN_PIXELS);
        let most_across = ((page_width / LEAST_SCALE - stub) / f64::from(COLUMN_PIXELS)) as usize;
        let across = columns.len().div_ceil(columns.len().div_ceil(most_across)).max(LEAST_ACROSS);

        let tallest =
            |text: fn(&TypeColumn) -> &str| columns.iter().map(|it| height(text(it), COLUMN_PIXELS)).fold(0, u32::max);
        let one_line = height("", COLUMN_PIXELS);
        let mut heights = vec![TITLE_PIXELS];
        heights.extend(schedule.alarms.iter().map(|_| ALARM_PIXELS));
        heights.extend([one_line, tallest(|column| &column.marks).max(one_line + LINE_PIXELS)]);
        let first_level = heights.len();
        heights.extend(levels);
        let foot = heights.len();
        heights.extend([tallest(|column| &column.support), tallest(|column| &column.dowels)]);
        heights.extend(schedule.load_names.iter().map(|_| one_line));
        let notes_row = heights.len();
        heights.push(one_line + LINE_PIXELS / 2);
        heights.extend(
            notes.iter().map(|note| height(&format!("00. {note}"), across as u32 * COLUMN_PIXELS) - PADDING_PIXELS),
        );

        let to_fit_width = (page_width / width_of(across)).min(1.0);
        // Shrink only where that keeps the whole sheet, or at least its table, on one page.
        let to_fit = |rows: usize| page_height / f64::from(heights[..rows].iter().sum::<u32>());
        let to_fit_height = [heights.len(), notes_row].map(to_fit).into_iter().find(|&scale| scale >= LEAST_SCALE);
        let scale = (100.0 * to_fit_width.min(to_fit_height.unwrap_or(1.0))).floor() / 100.0;
        // Each level is kept whole, as are the foot and the notes.
        let blocks: Vec<usize> = (first_level..=foot).chain([notes_row, heights.len()]).collect();
        let room = page_height / scale - f64::from(heights[..first_level].iter().sum::<u32>());
        Self {
            row_breaks: breaks(&heights, &blocks, room),
            heights,
            first_level: first_level as u32,
            foot: foot as u32,
            notes: notes_row as u32,
            across,
            percent: (100.0 * scale).round() as u16,
        }
    }
}

fn height(text: &str, cell_pixels: u32) -> u32 {
    const ORDINARY_FONT_SIZE: f64 = 11.0;
    let lines = style::line_count(text, f64::from(cell_pixels) * ORDINARY_FONT_SIZE / FONT_SIZE);
    (lines * LINE_PIXELS + PADDING_PIXELS).min(MOST_ROW_PIXELS)
}

/// The rows of a run share its words, unless a page break may leave any one of them alone.
fn level_heights(schedule: &Schedule, columns: &[TypeColumn], may_be_cut: bool) -> Vec<u32> {
    let mut heights: Vec<u32> = schedule.rows.iter().map(|row| height(&row.name, LEVEL_PIXELS)).collect();
    for run in columns.iter().flat_map(|column| &column.runs) {
        let rows = &mut heights[run.top..=run.bottom];
        let sharing = if may_be_cut { 1 } else { rows.len() as u32 };
        let share = height(&run.cell.lines.join("\n"), COLUMN_PIXELS).div_ceil(sharing);
        rows.iter_mut().for_each(|height| *height = share.max(*height));
    }
    heights
}

/// `blocks` are the rows at which a page may begin, and then the end.
fn breaks(heights: &[u32], blocks: &[usize], room: f64) -> Vec<u32> {
    let (mut breaks, mut used) = (Vec::new(), 0.0);
    for block in blocks.windows(2) {
        let height = f64::from(heights[block[0]..block[1]].iter().sum::<u32>());
        if used > 0.0 && used + height > room {
            breaks.push(block[0] as u32);
            used = 0.0;
        }
        used += height;
    }
    breaks
}
