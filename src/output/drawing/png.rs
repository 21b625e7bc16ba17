//! Renders a drawing as a PNG.

use std::io;

use tiny_skia::{Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::font::{self, CAP_HEIGHT, FACE};
use super::{Drawing, Figure, Layer, Path, Text};

/// The width given to a line that has none of its own.
const THIN_PIXELS: f64 = 1.5;

/// A picture of this many pixels, with the drawing centred on it at `scale` pixels to its unit, or less if that would not fit.
pub fn to_png(drawing: &Drawing, (width, height): (u32, u32), scale: f64) -> io::Result<Vec<u8>> {
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| io::Error::other("a picture has no size"))?;
    pixmap.fill(Color::WHITE);
    let (bounds, across, down) = (drawing.bounds(), f64::from(width), f64::from(height));
    let scale = scale.min(0.96 * across / bounds.width()).min(0.96 * down / bounds.height());
    let left = (across - scale * (bounds.min.0 + bounds.max.0)) / 2.0;
    let top = (down + scale * (bounds.min.1 + bounds.max.1)) / 2.0;
    let transform = Transform::from_row(scale as f32, 0.0, 0.0, -scale as f32, left as f32, top as f32);
    let mut canvas = Canvas { pixmap, transform, scale };
    for (layer, figure) in &drawing.figures {
        match figure {
            Figure::Path(path) => canvas.path(*layer, path),
            &Figure::Disc { center: (x, y), radius } => {
                canvas.fill(PathBuilder::from_circle(x as f32, y as f32, radius as f32), layer.ink());
            }
            Figure::Text(text) => canvas.fill(lettering(text), layer.text_ink()),
        }
    }
    encode(&canvas.pixmap)
}

struct Canvas {
    pixmap: Pixmap,
    transform: Transform,
    scale: f64,
}

impl Canvas {
    fn fill(&mut self, path: Option<tiny_skia::Path>, color: u32) {
        if let Some(path) = path.and_then(|path| path.transform(self.transform)) {
            self.pixmap.fill_path(&path, &paint(color), FillRule::Winding, Transform::identity(), None);
        }
    }

    fn path(&mut self, layer: Layer, path: &Path) {
        let mut builder = PathBuilder::new();
        for (index, (x, y)) in path.points().into_iter().enumerate() {
            if index == 0 { builder.move_to(x as f32, y as f32) } else { builder.line_to(x as f32, y as f32) }
        }
        if path.is_closed {
            builder.close();
        }
        let Some(outline) = builder.finish().and_then(|outline| outline.transform(self.transform)) else { return };
        if let Some(tint) = layer.tint().filter(|_| path.is_closed) {
            self.pixmap.fill_path(&outline, &paint(tint), FillRule::Winding, Transform::identity(), None);
        }
        let width = (path.width * self.scale).max(THIN_PIXELS) as f32;
        let stroke = Stroke { width, line_join: LineJoin::Miter, ..Stroke::default() };
        self.pixmap.stroke_path(&outline, &paint(layer.ink()), &stroke, Transform::identity(), None);
    }
}

fn paint(color: u32) -> Paint<'static> {
    let mut paint = Paint::default();
    let [_, red, green, blue] = color.to_be_bytes();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

/// The outlines of a text's letters, in the drawing's units.
fn lettering(text: &Text) -> Option<tiny_skia::Path> {
    let mut pen = Pen { builder: PathBuilder::new(), x: 0.0 };
    for letter in text.text.chars() {
        let glyph = font::glyph(letter);
        FACE.outline_glyph(glyph.id, &mut pen);
        pen.x += glyph.advance as f32;
    }
    let ((x, y), scale) = (text.origin(), (text.height / CAP_HEIGHT) as f32);
    let turn = Transform::from_scale(scale, scale).post_rotate(if text.is_turned { 90.0 } else { 0.0 });
    pen.builder.finish()?.transform(turn.post_translate(x as f32, y as f32))
}

struct Pen {
    builder: PathBuilder,
    x: f32,
}

impl ttf_parser::OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.builder.move_to(self.x + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.builder.line_to(self.x + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.builder.quad_to(self.x + x1, y1, self.x + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.builder.cubic_to(self.x + x1, y1, self.x + x2, y2, self.x + x, y);
    }

    fn close(&mut self) {
        self.builder.close();
    }
}

/// Quickly packed, and in one channel if it is all grey: tiny-skia's own encoder takes longer than the drawing.
fn encode(pixmap: &Pixmap) -> io::Result<Vec<u8>> {
    let (pixels, _) = pixmap.data().as_chunks::<4>();
    // As whole words, and with no early exit, so that the loops vectorise.
    let words = || pixels.iter().map(|&pixel| u32::from_le_bytes(pixel));
    let differences = words().fold(0, |bits, word| bits | (word ^ word >> 8));
    let (kind, channels): (_, Vec<u8>) = match differences & 0xFFFF {
        0 => (png::ColorType::Grayscale, words().map(|word| word as u8).collect()),
        _ => {
            let opaque: Vec<[u8; 3]> = pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
            (png::ColorType::Rgb, opaque.into_flattened())
        }
    };
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(kind);
    encoder.set_compression(png::Compression::Fastest);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&channels)?;
    writer.finish()?;
    Ok(bytes)
}
