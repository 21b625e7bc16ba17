//! A sketch of each type of bend, with the letters of its dimensions. It is not to scale, and its letters are 1 high.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Align, Drawing, Layer, Point, polar};
use crate::output::bar_list::shapes::BendType;

const BAR: f64 = 0.25;
/// Every sketch lies above this, where its name stands.
const CAPTION: f64 = -7.5;

pub fn bend_sketch(bend_type: BendType) -> Drawing {
    let mut sketch = Sketch(Drawing::default());
    match bend_type {
        BendType::Straight => sketch.bar(&[(-8.0, 0.0), (8.0, 0.0)]).letter("B", (0.0, 1.2)),
        BendType::Headed => {
            sketch.0.path(Layer::Bars, 3.0 * BAR, [(7.6, -0.9), (7.6, 0.9)]);
            sketch.bar(&[(-8.0, 0.0), (7.6, 0.0)]).letter("B, over the head", (0.0, 1.2))
        }
        BendType::Hooked => {
            sketch.bar(&[(-7.0, -2.5), (-7.0, 1.5), (8.0, 1.5)]).letter("A", (-8.2, -0.5)).letter("B", (0.0, 2.7))
        }
        BendType::Offset => sketch.offset(),
        BendType::Tie => sketch.tie(),
        BendType::RoundTie => sketch.round_tie(),
        BendType::SeismicCrosstie => sketch.crosstie((4.8, -1.2)),
        BendType::Crosstie => sketch.crosstie((7.0, -2.0)),
        BendType::Spiral => sketch.spiral(),
    };
    let caption = format!("{}: {}", bend_type.name(), bend_type.description());
    sketch.0.text(Layer::Text, caption, (0.0, CAPTION), 1.0, Align::Center);
    // The same frame for all, so that the captions line up.
    sketch.0.rectangle(Layer::Grid, 0.0, (-11.0, CAPTION - 1.0), (11.0, 6.0));
    sketch.0
}

struct Sketch(Drawing);

impl Sketch {
    fn bar(&mut self, points: &[Point]) -> &mut Self {
        self.0.path(Layer::Bars, BAR, points.iter().copied());
        self
    }

    /// Centred on a point.
    fn letter(&mut self, text: &str, (x, y): Point) -> &mut Self {
        self.0.text(Layer::Text, text, (x, y - 0.5), 1.0, Align::Center);
        self
    }

    fn dimension(&mut self, from: Point, to: Point, offset: f64, letter: &str) -> &mut Self {
        self.0.dimension(from, to, offset, letter.to_owned(), 1.0);
        self
    }

    fn offset(&mut self) -> &mut Self {
        self.bar(&[(-9.5, 0.0), (-3.0, 0.0), (2.0, 2.0), (6.5, 2.0)]);
        self.letter("B", (-6.0, 1.2)).letter("C", (-1.0, 2.2)).letter("D", (4.3, 3.2));
        self.dimension((2.0, 0.0), (-3.0, 0.0), 1.5, "K").dimension((6.5, 2.0), (6.5, 0.0), 1.5, "H")
    }

    fn tie(&mut self) -> &mut Self {
        self.bar(&[(-2.4, 1.6), (-4.2, 3.4), (5.0, 3.4), (5.0, -3.4), (-5.0, -3.4), (-5.0, 2.7), (-3.2, 0.9)]);
        self.letter("A", (-1.3, 1.6)).letter("B", (0.5, 4.6)).letter("C", (6.2, 0.0));
        self.letter("D", (0.0, -4.6)).letter("E", (-6.2, 0.0)).letter("G", (-3.2, -0.3))
    }

    fn round_tie(&mut self) -> &mut Self {
        const RADIUS: f64 = 3.8;
        self.0.circle(Layer::Bars, BAR, (0.0, 0.0), RADIUS);
        for (side, letter) in [(1.0, "A"), (-1.0, "G")] {
            let start = polar((0.0, 0.0), RADIUS, FRAC_PI_2 + side * 0.45);
            self.bar(&[start, polar(start, 1.7, -FRAC_PI_2 + side * PI / 5.0)]).letter(letter, (-side * 1.7, 1.1));
        }
        self.letter("C, lapped", (0.0, 5.0)).letter("B, once round", (0.0, -5.0));
        self.dimension((RADIUS, RADIUS), (RADIUS, -RADIUS), 2.0, "O")
    }

    /// `tip` is that of the right-hand hook.
    fn crosstie(&mut self, tip: Point) -> &mut Self {
        self.bar(&[(-4.8, -1.2), (-7.0, 0.6), (-6.6, 1.4), (6.6, 1.4), (7.0, 0.6), tip]);
        self.letter("A", (-7.2, -1.0)).letter("B", (0.0, 2.6)).letter("G", (8.2, -0.8))
    }

    fn spiral(&mut self) -> &mut Self {
        let zigzag: Vec<Point> =
            (0..=12).map(|half| (f64::from(half) - 6.0, if half % 2 == 0 { -1.8 } else { 1.8 })).collect();
        self.bar(&zigzag).letter("J turns", (2.5, 3.2)).dimension((-5.0, 1.8), (-3.0, 1.8), 1.2, "F");
        self.dimension((6.0, -1.8), (-6.0, -1.8), 1.4, "H").dimension((6.0, 1.8), (6.0, -1.8), 1.5, "O")
    }
}
