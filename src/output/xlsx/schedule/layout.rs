//! Where the schedule's rows and columns fall, how large they are, and how it is cut into pages.
//!
//! A level takes two rows: its floor, and the story below it. A type takes two columns: its runs, and a strip that
//! has each lift's load and lap.

use std::ops::Range;

use crate::output::schedule::{CellKind, Schedule, TypeColumn, fit_runs};
use crate::output::xlsx::palette::schedule::FONT_SIZE;
use crate::output::xlsx::style::{self, MOST_ROW_PIXELS, Paper};
use crate::units::UnitSystem;

pub const LEVEL_PIXELS: u32 = 84;
/// How many types' columns the table of laps takes.
pub const LAPS_ACROSS: usize = 2;
/// Of the font whose letters `style` measures.
const MEASURED_FONT_SIZE: f64 = 11.0;
const LINE_PIXELS: u32 = 17;
const PADDING_PIXELS: u32 = 5;
const TITLE_PIXELS: u32 = 34;
const ALARM_PIXELS: u32 = 24;
/// The title, the notes and the laps run across at least this many types' columns.
const LEAST_ACROSS: usize = 7;
/// It leaves lettering of 6 points, which is more than a half-size print of a drawing has.
const LEAST_SCALE: f64 = 0.6;
/// Of a schedule that takes several pages anyway.
const PAGED_SCALE: f64 = 0.7;
/// Printers and spreadsheets differ a little over the size of a row or a column.
const PAGE_USED: f64 = 0.95;
/// They differ over where a line breaks too, so a note has rows enough for a cell this much narrower.
const NOTE_WIDTH_USED: f64 = 0.92;

/// What is to be laid out.
pub struct ScheduleContent<'a> {
    pub schedule: &'a Schedule,
    pub columns: &'a [TypeColumn],
    /// Numbered.
    pub notes: &'a [String],
    /// The width of the columns to the left of the types.
    pub stub_pixels: u32,
}

pub struct Layout {
    pub paper: Paper,
    /// Of every row, in pixels.
    pub heights: Vec<u32>,
    /// Of a type's two columns.
    pub run_pixels: u32,
    pub strip_pixels: u32,
    /// The rows at which the levels, the foot and the notes' heading begin.
    pub first_level: u32,
    pub foot: u32,
    pub notes: u32,
    /// The rows of each note.
    pub note_rows: Vec<Range<u32>>,
    /// How many types stand on a page.
    pub across: usize,
    /// The scale of printing.
    pub percent: u16,
    /// The rows that begin a page.
    pub row_breaks: Vec<u32>,
}

impl Layout {
    /// On the smallest paper that holds it all, or else on pages of 11x17 or A3.
    pub fn of(content: &ScheduleContent, units: UnitSystem) -> Self {
        for paper in [Paper::Large, Paper::HalfSheet, Paper::FullSheet] {
            let layout = Self::with(content, paper, units, LEAST_SCALE, false);
            if layout.is_one_page(content.columns.len()) {
                return layout;
            }
        }
        let compact = Self::with(content, Paper::Large, units, PAGED_SCALE, false);
        if compact.row_breaks.iter().all(|&row| row >= compact.foot) {
            return compact;
        }
        Self::with(content, Paper::Large, units, PAGED_SCALE, true)
    }

    pub fn is_one_page(&self, columns: usize) -> bool {
        self.row_breaks.is_empty() && columns <= self.across
    }

    /// The floor's row of a level; the story's is the next.
    pub fn floor_row(&self, level: usize) -> u32 {
        self.first_level + 2 * level as u32
    }

    fn with(content: &ScheduleContent, paper: Paper, units: UnitSystem, least_scale: f64, may_be_cut: bool) -> Self {
        let ScheduleContent { schedule, columns, notes, stub_pixels } = *content;
        let (page_width, page_height) = paper.pixels(units);
        let (page_width, page_height) = (PAGE_USED * page_width, PAGE_USED * page_height);
        let (run_pixels, strip_pixels) = (run_width(columns), strip_width(columns));
        let (stub, type_pixels) = (f64::from(stub_pixels), run_pixels + strip_pixels);
        let most_across = ((page_width / least_scale - stub) / f64::from(type_pixels)) as usize;
        let across = columns.len().div_ceil(columns.len().div_ceil(most_across)).max(LEAST_ACROSS);

        let tallest = |text: fn(&TypeColumn) -> &str| {
            columns.iter().map(|column| height(text(column), type_pixels)).fold(0, u32::max)
        };
        let one_line = LINE_PIXELS + PADDING_PIXELS;
        let mut heights = vec![TITLE_PIXELS];
        heights.extend(schedule.alarms.iter().map(|_| ALARM_PIXELS));
        let marks = columns.iter().map(|column| height(&marks_in_lines(&column.marks, run_pixels), run_pixels));
        heights.extend([one_line, marks.fold(one_line + LINE_PIXELS, u32::max)]);
        let first_level = heights.len();
        heights.extend(level_heights(content, run_pixels, may_be_cut));
        let foot = heights.len();
        heights.extend([tallest(|it| &it.support), tallest(|it| &it.dowels)]);
        heights.extend(schedule.load_names.iter().chain(&schedule.incomplete_row()).map(|_| one_line));

        let notes_row = heights.len();
        heights.push(one_line + LINE_PIXELS / 2);
        let note_pixels = NOTE_WIDTH_USED * f64::from((across - LAPS_ACROSS) as u32 * type_pixels - strip_pixels);
        let mut note_rows = Vec::new();
        for note in notes {
            let start = heights.len() as u32;
            heights.extend((0..line_count(note, note_pixels)).map(|_| LINE_PIXELS + 1));
            note_rows.push(start..heights.len() as u32);
        }
        let notes_end = heights.len();
        heights.resize(notes_end.max(notes_row + 2 + schedule.laps.len()), LINE_PIXELS + 1);

        let to_fit_width = (page_width / (stub + f64::from(across as u32 * type_pixels))).min(1.0);
        // As large as keeps the whole sheet, or at least its table, on one page; or else on few pages.
        let to_fit = |rows: usize| page_height / f64::from(heights[..rows].iter().sum::<u32>());
        let to_fit_height = [heights.len(), notes_row].map(to_fit).into_iter().find(|&scale| scale >= least_scale);
        let scale = (100.0 * to_fit_width.min(to_fit_height.unwrap_or(least_scale))).floor() / 100.0;
        let room = page_height / scale - f64::from(heights[..first_level].iter().sum::<u32>());
        // Each level is kept whole, as is the foot. So are the notes, or else each of them.
        let mut blocks: Vec<usize> = (first_level..=foot).step_by(2).chain([notes_row]).collect();
        if f64::from(heights[notes_row..].iter().sum::<u32>()) > room {
            blocks.extend(note_rows.iter().skip(1).map(|rows| rows.start as usize).chain(notes_end..heights.len()));
        }
        blocks.push(heights.len());
        Self {
            paper,
            row_breaks: breaks(&heights, &blocks, room),
            heights,
            run_pixels,
            strip_pixels,
            first_level: first_level as u32,
            foot: foot as u32,
            notes: notes_row as u32,
            note_rows,
            across,
            percent: (100.0 * scale).round() as u16,
        }
    }
}

/// Of a column that holds each of these on one line.
pub fn width_for<'a>(lines: impl Iterator<Item = &'a String>) -> u32 {
    const INSET: f64 = 15.0;
    let widest = lines.map(|line| style::text_pixels(line)).fold(0.0, f64::max);
    ((widest + INSET) * FONT_SIZE / MEASURED_FONT_SIZE).ceil() as u32
}

/// A spreadsheet would break a line inside a mark such as `C-12`, so those are given their breaks.
pub fn marks_in_lines(marks: &str, cell_pixels: u32) -> String {
    if !marks.contains('-') {
        return marks.to_owned();
    }
    let mut lines: Vec<String> = Vec::new();
    for mark in marks.split_inclusive(", ") {
        match lines.last_mut().filter(|line| line_count(&format!("{line}{mark}"), cell_pixels.into()) == 1) {
            Some(line) => *line += mark,
            None => lines.push(mark.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

fn run_width(columns: &[TypeColumn]) -> u32 {
    let designs = columns.iter().flat_map(|column| &column.runs).filter(|run| run.cell.kind == CellKind::Design);
    width_for(designs.flat_map(|run| &run.cell.body)).clamp(104, 128)
}

fn strip_width(columns: &[TypeColumn]) -> u32 {
    let lifts = || columns.iter().flat_map(|column| &column.lifts);
    let for_loads = if lifts().any(|lift| lift.load.abs() >= 1e7) { 56 } else { 46 };
    width_for(lifts().flat_map(|lift| &lift.lap)).max(for_loads)
}

fn line_count(text: &str, cell_pixels: f64) -> u32 {
    style::line_count(text, cell_pixels * MEASURED_FONT_SIZE / FONT_SIZE)
}

fn height(text: &str, cell_pixels: u32) -> u32 {
    (line_count(text, cell_pixels.into()) * LINE_PIXELS + PADDING_PIXELS).min(MOST_ROW_PIXELS)
}

/// Two for each level. The rows of a run share its words, unless a page break may leave any one of them alone.
fn level_heights(content: &ScheduleContent, run_pixels: u32, may_be_cut: bool) -> Vec<u32> {
    let floors: Vec<u32> = content.schedule.rows.iter().map(|row| height(&row.name, LEVEL_PIXELS) - 3).collect();
    let with_lines = |floor: u32, lines: usize| f64::from(floor + lines as u32 * LINE_PIXELS + PADDING_PIXELS);
    let mut levels: Vec<f64> = floors.iter().map(|&floor| with_lines(floor, 1)).collect();
    for lift in content.columns.iter().flat_map(|column| &column.lifts) {
        levels[lift.bottom] = levels[lift.bottom].max(with_lines(floors[lift.bottom], lift.lap.len()));
    }
    fit_runs(&mut levels, content.columns, may_be_cut, |lines| height(&lines.join("\n"), run_pixels).into());
    let rows = |(&floor, level): (&u32, f64)| [floor, (level.ceil() as u32 - floor).min(MOST_ROW_PIXELS)];
    floors.iter().zip(levels).flat_map(rows).collect()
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
