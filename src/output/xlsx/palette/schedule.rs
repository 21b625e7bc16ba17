//! The formats of the Schedule sheet.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use super::register::{FormatId, Register};
use crate::output::schedule::{CellKind, ScheduleCell};
use crate::output::xlsx::style::{self, Style, Tone};

pub const FONT_SIZE: f64 = 10.0;
pub const NO_COLUMN: Color = Color::RGB(0xF2F2F2);

pub struct RunFormat {
    pub cell: FormatId,
    /// Of its text, as `0xRRGGBB`.
    pub color: u32,
}

/// Of what stands beside the levels' names: a length, or any other number.
pub struct FactFormats {
    pub length: FormatId,
    pub other: FormatId,
}

pub struct ScheduleFormats {
    pub title: FormatId,
    pub alarm: FormatId,
    pub plain: FormatId,
    /// One line, made smaller if it would not fit.
    pub tight: FormatId,
    pub heading: FormatId,
    pub label: FormatId,
    /// Where a type has no column: its left half, and its right.
    pub blanks: [FormatId; 2],
    pub load: FormatId,
    /// Under loads that lack some.
    pub incomplete: FormatId,
    /// The band that stands for a floor, under a heavy line.
    pub floor: FormatId,
    pub floor_name: FormatId,
    pub floor_load: FormatId,
    pub floor_fact: FactFormats,
    /// Between two floors.
    pub story: FormatId,
    pub story_fact: FactFormats,
    pub note: FormatId,
    pub note_heading: FormatId,
    design: RunFormat,
    revised: RunFormat,
    failure: RunFormat,
    transfer: RunFormat,
}

impl ScheduleFormats {
    pub fn new(register: &mut Register) -> Self {
        let font = Format::new().set_font_size(FONT_SIZE);
        let tight =
            font.set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter).set_border(FormatBorder::Thin);
        let plain = tight.clone().set_text_wrap();
        let under_floor = plain.clone().set_border_top(FormatBorder::Medium);
        let floor = under_floor.clone().set_background_color(style::PALE).set_border_bottom(FormatBorder::None);
        let heading = style::header().set_font_size(FONT_SIZE).set_align(FormatAlign::VerticalCenter);
        let blank = Format::new().set_background_color(NO_COLUMN);
        let note = Style::Prose.format().set_font_size(FONT_SIZE).set_indent(0);

        let [floor_fact, story_fact] = [&floor, &under_floor].map(|format| FactFormats {
            length: register.add(format.clone().set_num_format("0.000")),
            other: register.add(format.clone()),
        });
        let revised = plain.clone().set_background_color(Color::RGB(0xFFFF99)).set_border(FormatBorder::MediumDashed);
        let [failure_text, _] = Tone::Bad.colors();
        let runs = [
            (under_floor.clone(), Color::Black),
            (revised, Color::Black),
            (Tone::Bad.apply(under_floor.clone()), failure_text),
            (under_floor.set_background_color(style::PALE), style::GREY),
        ];
        let [design, revised, failure, transfer] = runs.map(|(format, color)| RunFormat {
            cell: register.add(format.set_font_color(color)),
            color: if let Color::RGB(color) = color { color } else { 0 },
        });
        let blanks = [blank.clone().set_border_left(FormatBorder::Thin), blank.set_border_right(FormatBorder::Thin)];
        Self {
            title: register.add(style::title().set_shrink()),
            alarm: register.add(Tone::Bad.apply(Style::Prose.format()).set_align(FormatAlign::VerticalCenter)),
            tight: register.add(tight.set_shrink()),
            heading: register.add(heading.set_border(FormatBorder::Thin)),
            label: register.add(plain.clone().set_bold().set_background_color(style::PALE)),
            blanks: blanks.map(|format| register.add(format)),
            load: register.add(plain.clone().set_num_format("#,##0")),
            incomplete: register.add(Tone::Bad.apply(plain.clone())),
            floor_name: register.add(floor.clone().set_bold()),
            floor_load: register.add(floor.clone().set_num_format("#,##0")),
            floor: register.add(floor),
            story: register.add(plain.clone().set_border_top(FormatBorder::None).set_align(FormatAlign::Bottom)),
            plain: register.add(plain),
            note_heading: register.add(note.clone().set_bold().set_align(FormatAlign::Bottom)),
            note: register.add(note),
            floor_fact,
            story_fact,
            design,
            revised,
            failure,
            transfer,
        }
    }

    pub fn of_run(&self, cell: &ScheduleCell) -> &RunFormat {
        match cell.kind {
            CellKind::Design if cell.is_revised => &self.revised,
            CellKind::Design => &self.design,
            CellKind::Failure => &self.failure,
            CellKind::Transfer => &self.transfer,
        }
    }
}
