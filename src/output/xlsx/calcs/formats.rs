//! How the Calcs sheet looks.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder};

use super::super::style::{self, Style, Tone};
use crate::working::Origin;

const MOST_DECIMALS: usize = 7;

pub struct Formats {
    pub title: Format,
    pub header: Format,
    pub lift: Format,
    pub heading: Format,
    pub text: Format,
    pub quiet: Format,
    pub link: Format,
    pub centered: Format,
    /// To the left and to the right.
    pub table_heading: [Format; 2],
    pub findings: [Format; Tone::ALL.len()],
    /// By origin and by decimals, to the left and to the right.
    numbers: Vec<[Format; 2]>,
}

impl Formats {
    pub fn new() -> Self {
        let (text, boxed) = (Style::Prose.format(), |format: Format| {
            format.set_border(FormatBorder::Thin).set_border_color(style::RULE)
        });
        let both_sides = |format: Format| {
            [format.clone().set_align(FormatAlign::Left).set_indent(1), format.set_align(FormatAlign::Right)]
        };
        let number = |origin: Origin, decimals: usize| {
            let fixed = Style::Fixed(decimals as u8).format();
            match origin {
                Origin::Given => {
                    boxed(fixed).set_font_color(Color::RGB(0x0000FF)).set_background_color(Color::RGB(0xFFFBE6))
                }
                Origin::Formula => fixed,
                Origin::Solved => boxed(fixed).set_italic().set_background_color(Color::RGB(0xE4DFEC)),
            }
        };
        let origins = [Origin::Given, Origin::Formula, Origin::Solved].into_iter();
        let numbers = origins.flat_map(|origin| (0..=MOST_DECIMALS).map(move |decimals| number(origin, decimals)));
        let underlined = Format::new().set_bold().set_text_wrap().set_border_bottom(FormatBorder::Thin);
        Self {
            title: style::title(),
            header: style::header(),
            lift: style::header().set_font_size(13).set_align(FormatAlign::Left).set_align(FormatAlign::VerticalCenter),
            heading: Format::new().set_bold().set_font_color(style::INK).set_background_color(style::PALE),
            quiet: text.clone().set_font_color(style::GREY),
            link: style::link(text.clone()),
            centered: Style::Centered.format(),
            table_heading: both_sides(underlined),
            findings: Tone::ALL.map(|tone| tone.apply(text.clone())),
            numbers: numbers.map(both_sides).collect(),
            text,
        }
    }

    /// With the decimals of the number as printed. A result keeps four digits, for when the inputs are changed.
    pub fn number(&self, origin: Origin, printed: &str, is_right: bool) -> &Format {
        let (whole, fraction) = printed.trim_start_matches('-').split_once('.').unwrap_or((printed, ""));
        let least = if origin == Origin::Given { 0 } else { 4usize.saturating_sub(whole.len()).min(2) };
        let decimals = fraction.len().clamp(least, MOST_DECIMALS);
        &self.numbers[origin as usize * (MOST_DECIMALS + 1) + decimals][usize::from(is_right)]
    }

    pub fn all(&self) -> impl Iterator<Item = &Format> {
        let single =
            [&self.title, &self.header, &self.lift, &self.heading, &self.text, &self.quiet, &self.link, &self.centered];
        single.into_iter().chain(&self.table_heading).chain(&self.findings).chain(self.numbers.iter().flatten())
    }
}
