//! How the Schedule's cells look.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use super::layout::FONT_SIZE;
use crate::output::schedule::{Cell, CellKind};
use crate::output::xlsx::style::{self, Tone};

pub const NO_COLUMN: Color = Color::RGB(0xF2F2F2);

pub struct RunFormats {
    pub cell: Format,
    pub headline: Format,
    pub body: Format,
}

pub struct Formats {
    pub plain: Format,
    /// One line, made smaller if it would not fit.
    pub tight: Format,
    pub heading: Format,
    pub label: Format,
    pub blank: Format,
    pub load: Format,
    /// The band that stands for a floor, under a heavy line.
    pub floor: Format,
    pub floor_load: Format,
    /// Between two floors.
    pub story: Format,
    design: RunFormats,
    revised: RunFormats,
    failure: RunFormats,
    transfer: RunFormats,
}

impl Formats {
    pub fn new() -> Self {
        let font = Format::new().set_font_size(FONT_SIZE);
        let centered = font.clone().set_align(FormatAlign::Center).set_align(FormatAlign::VerticalCenter);
        let tight = centered.set_border(FormatBorder::Thin);
        let plain = tight.clone().set_text_wrap();
        let run = |format: Format, color: Color| {
            let body = font.clone().set_font_color(color);
            RunFormats { cell: format.set_font_color(color), headline: body.clone().set_bold(), body }
        };
        let floor = plain.clone().set_background_color(style::PALE).set_border_top(FormatBorder::Medium);
        let floor = floor.set_border_bottom(FormatBorder::None);
        let under_floor = plain.clone().set_border_top(FormatBorder::Medium);
        let revised = plain.clone().set_background_color(Color::RGB(0xFFFF99)).set_border(FormatBorder::MediumDashed);
        let heading = style::header().set_font_size(FONT_SIZE).set_align(FormatAlign::VerticalCenter);
        Self {
            tight: tight.set_shrink(),
            heading: heading.set_border(FormatBorder::Thin),
            label: plain.clone().set_bold().set_background_color(style::PALE),
            blank: Format::new().set_background_color(NO_COLUMN),
            load: plain.clone().set_num_format("#,##0"),
            floor_load: floor.clone().set_num_format("#,##0"),
            floor,
            story: plain.clone().set_border_top(FormatBorder::None).set_align(FormatAlign::Bottom),
            design: run(under_floor.clone(), Color::Black),
            revised: run(revised, Color::Black),
            failure: run(Tone::Bad.apply(under_floor.clone()), Tone::Bad.text_color()),
            transfer: run(under_floor.set_background_color(style::PALE), style::GREY),
            plain,
        }
    }

    pub fn of_run(&self, cell: &Cell) -> &RunFormats {
        match cell.kind {
            CellKind::Design if cell.is_revised => &self.revised,
            CellKind::Design => &self.design,
            CellKind::Failure => &self.failure,
            CellKind::Transfer => &self.transfer,
        }
    }
}
