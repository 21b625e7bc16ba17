//! The one typeface of the drawings: DejaVu Sans Condensed, which is about as wide as Arial.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

/// The height of a capital letter, in the font's own units.
pub const CAP_HEIGHT: f64 = 1493.0;

pub static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(dejavu::sans_condensed::regular(), 0).expect("the built-in font is sound"));

pub struct Glyph {
    pub id: GlyphId,
    /// How far it moves the pen, in the font's own units.
    pub advance: f64,
}

pub fn glyph(letter: char) -> Glyph {
    match FACE.glyph_index(letter) {
        Some(id) => Glyph { id, advance: f64::from(FACE.glyph_hor_advance(id).unwrap_or_default()) },
        // CAD will find it in another font, where such letters are mostly square.
        None => Glyph { id: GlyphId(0), advance: f64::from(FACE.units_per_em()) },
    }
}

/// The width of a line whose capitals are `height` tall.
pub fn width(text: &str, height: f64) -> f64 {
    text.chars().map(|letter| glyph(letter).advance).sum::<f64>() * height / CAP_HEIGHT
}
