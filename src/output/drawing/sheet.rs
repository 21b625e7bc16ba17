//! The CAD drawing: the schedule, its notes, the sections and the splices, one under another.

use std::io::{self, Write};

use super::schedule::{LINE, lap_table, schedule_tables};
use super::splice::splice_details;
use super::{Align, Drawing, Layer, dxf, section_sketch};
use crate::output::Report;
use crate::output::basis::{provenance, title};
use crate::output::schedule::Schedule;
use crate::units::Length;

// All in text heights.
const NOTES_WIDTH: f64 = 130.0;
const LEAST_WIDTH: f64 = 220.0;
const GAP: f64 = 6.0;
const CAPTION_WIDTH: f64 = 28.0;

pub fn write_dxf(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let (results, units) = (report.results, report.units);
    // Lettering of 3/32 in or 2.5 mm, at the scale named.
    let (text, scale) = units.pick((1.125, "inches; plot at 1\" = 1'-0\""), (25.0, "millimetres; plot at 1:10"));
    let mut sheet = Sheet { drawing: Drawing::default(), text, top: 0.0 };
    let schedule = Schedule::of(report);

    sheet.heading(&title(results, "COLUMN SCHEDULE"));
    for alarm in &schedule.alarms {
        sheet.paragraph(Layer::Failure, alarm, 0.0, 1.5);
    }
    let width = LEAST_WIDTH * text;
    for table in schedule_tables(&schedule, units, text, (1e6, 1e6)) {
        sheet.row(vec![table], 0.0);
    }
    sheet.row(vec![lap_table(&schedule.laps, text)], 0.0);

    sheet.heading("GENERAL NOTES");
    for (index, note) in schedule.notes.iter().enumerate() {
        let at = (2.0 * text, sheet.top - text);
        sheet.drawing.text(Layer::Text, format!("{}.", index + 1), at, text, Align::Right);
        sheet.paragraph(Layer::Text, note, 3.0, 1.0);
    }
    sheet.paragraph(Layer::Text, &format!("Drawn full size in {scale}. {}", provenance(results)), 0.0, 1.0);
    sheet.top -= GAP * text;

    let sections = report.sections.entries.iter().enumerate().map(|(index, entry)| {
        let lines = [vec![entry.title(index)], entry.description(units), vec![format!("In {}", entry.marks(results))]];
        captioned(section_sketch(&entry.example, text), &lines.concat().join("\n"), text)
    });
    sheet.gallery("SECTIONS", sections.collect(), width);
    let splices =
        splice_details(results, text).into_iter().map(|detail| captioned(detail.drawing, &detail.title, text));
    sheet.gallery("SPLICES", splices.collect(), width);
    dxf::write(&sheet.drawing, units, out)
}

/// A drawing with its caption centred below, moved so that the caption's top is at y = 0. The first line is a title.
fn captioned(figure: Drawing, caption: &str, text: Length) -> Drawing {
    let (mut drawing, bounds) = (Drawing::default(), figure.bounds());
    drawing.place(figure, (0.0, 2.0 * text - bounds.min.1));
    let (title, rest) = caption.split_once('\n').unwrap_or((caption, ""));
    drawing.text(Layer::Text, title, (0.0, -1.4 * text), 1.4 * text, Align::Center);
    for (index, line) in dxf::wrap_to_strings(rest, CAPTION_WIDTH, 1.0).into_iter().enumerate() {
        drawing.text(Layer::Text, line, (0.0, -(3.6 + LINE * index as f64) * text), text, Align::Center);
    }
    drawing
}

/// A drawing that grows downward.
struct Sheet {
    drawing: Drawing,
    text: Length,
    top: Length,
}

impl Sheet {
    fn heading(&mut self, heading: &str) {
        self.paragraph(Layer::Text, heading, 0.0, 2.0);
        self.top -= self.text;
    }

    /// `indent` and `size` are in text heights.
    fn paragraph(&mut self, layer: Layer, words: &str, indent: f64, size: f64) {
        let height = size * self.text;
        for line in dxf::wrap_to_strings(words, NOTES_WIDTH - indent, size) {
            self.drawing.text(layer, line, (indent * self.text, self.top - height), height, Align::Left);
            self.top -= LINE * height;
        }
        self.top -= 0.4 * self.text;
    }

    /// Figures side by side with their y = 0 on one line, each in a space at least `pitch` wide.
    fn row(&mut self, figures: Vec<Drawing>, pitch: Length) {
        let bounds: Vec<_> = figures.iter().map(Drawing::bounds).collect();
        let base = self.top - bounds.iter().map(|bounds| bounds.max.1).fold(0.0, f64::max);
        let mut left = 0.0;
        for (figure, bounds) in figures.into_iter().zip(&bounds) {
            let room = bounds.width().max(pitch);
            self.drawing.place(figure, (left + (room - bounds.width()) / 2.0 - bounds.min.0, base));
            left += room + GAP * self.text;
        }
        self.top = base + bounds.iter().map(|bounds| bounds.min.1).fold(0.0, f64::min) - GAP * self.text;
    }

    /// Figures under a heading, in as many rows of `width` as they need.
    fn gallery(&mut self, heading: &str, figures: Vec<Drawing>, width: Length) {
        if figures.is_empty() {
            return;
        }
        self.heading(heading);
        let (pitch, mut row, mut used) = (CAPTION_WIDTH * self.text, Vec::new(), 0.0);
        for figure in figures {
            let room = figure.bounds().width().max(pitch);
            if !row.is_empty() && used + room > width {
                self.row(std::mem::take(&mut row), pitch);
                used = 0.0;
            }
            used += room + GAP * self.text;
            row.push(figure);
        }
        self.row(row, pitch);
    }
}
