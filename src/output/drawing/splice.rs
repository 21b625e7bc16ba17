//! Typical splices in elevation, at full size, each drawn from one of the building's own lifts.

use super::{Align, Drawing, Layer, Point};
use crate::model::Cage;
use crate::output::words::lift_name;
use crate::results::{LiftView, Results, Splice, Transition};
use crate::units::{Length, trimmed};

/// The run over the offset at which a bend is drawn.
const DRAWN_SLOPE: f64 = 6.0;

pub struct Detail {
    pub title: String,
    /// Its origin is the middle of the column, at the floor.
    pub drawing: Drawing,
}

/// One detail for each way in which the building's bars meet, taken from the first lift that has it.
pub fn splice_details(results: &Results, text_height: Length) -> Vec<Detail> {
    let kinds = [
        (Transition::Straight, "TYPICAL SPLICE"),
        (Transition::OffsetBend, "TYPICAL SPLICE WITH OFFSET BEND"),
        (Transition::Dowels, "TYPICAL SPLICE WITH DOWELS"),
        (Transition::Foot, "TYPICAL SPLICE AT BASE"),
    ];
    let mut details = Vec::new();
    for (transition, title) in kinds {
        for is_lapped in [true, false] {
            let is_wanted = |it: &Elevation| it.splice.transition == transition && it.splice.lap.is_some() == is_lapped;
            let mut elevations = results.views().filter_map(|view| Elevation::of(results, view, text_height));
            if let Some(elevation) = elevations.find(is_wanted) {
                let couplers = if is_lapped { "" } else { ", COUPLED" };
                let title = format!("{title}{couplers}\nAs at the foot of {}", lift_name(results, &elevation.view));
                details.push(Detail { title, drawing: elevation.draw() });
            }
        }
    }
    details
}

/// A column seen along y.
#[derive(Clone, Copy)]
struct Shaft<'a> {
    cage: &'a Cage,
    /// From the middle to the face, and to the outer bars' centres.
    face: Length,
    bars: Length,
}

impl<'a> Shaft<'a> {
    fn of(view: &LiftView<'a>) -> Option<Self> {
        let (cage, face) = (view.result.cage.as_ref().filter(|_| view.result.passes())?, view.result.section.b / 2.0);
        Some(Self { cage, face, bars: face - cage.bars.edge })
    }

    fn diameter(&self) -> Length {
        self.cage.bars.largest().diameter
    }

    /// Next to a floor.
    fn end_spacing(&self) -> Length {
        self.cage.ties.end_zones.map_or(self.cage.ties.spacing, |ends| ends.spacing)
    }

    fn tie(&self, drawing: &mut Drawing, y: Length) {
        let reach = self.face - self.cage.bars.cover;
        drawing.path(Layer::Ties, self.cage.ties.bar.diameter, [(-reach, y), (reach, y)]);
    }

    /// Ties from the floor at `from` towards `to`, the first at half a spacing, and closer along a lap that needs it.
    fn ties(&self, drawing: &mut Drawing, from: Length, to: Length, splice: Option<Splice>) {
        let ties = self.cage.ties;
        let spacing_at = |run: Length| {
            let is_at_end = ties.end_zones.is_some_and(|ends| run < ends.length);
            let spacing = if is_at_end { self.end_spacing() } else { ties.spacing };
            let lap = splice.filter(|it| run + spacing > it.start && run < it.start + it.lap.unwrap_or(0.0));
            lap.and_then(|lap| lap.tie_spacing).unwrap_or(spacing).max(ties.bar.diameter)
        };
        let mut run = spacing_at(0.0) / 2.0;
        while run < (to - from).abs() {
            self.tie(drawing, from + run.copysign(to - from));
            run += spacing_at(run);
        }
    }
}

struct Elevation<'a> {
    view: LiftView<'a>,
    splice: Splice,
    upper: Shaft<'a>,
    /// None at the base.
    lower: Option<Shaft<'a>>,
    /// The depth of the floor, or of as much of the footing as is shown.
    depth: Length,
    /// How far dowels go down.
    embedment: Length,
    text: Length,
}

impl<'a> Elevation<'a> {
    fn of(results: &'a Results, view: LiftView<'a>, text: Length) -> Option<Self> {
        let (splice, upper) = (view.result.splice?, Shaft::of(&view)?);
        let Some(below) = view.lift_index.checked_sub(1).map(|below| results.view(view.stack_index, below)) else {
            let embedment = results.stacks[view.stack_index].dowels.as_ref()?.embedment;
            return Some(Self { view, splice, upper, lower: None, depth: embedment + 4.0 * text, embedment, text });
        };
        let depth = below.lift.floor.beam_h.max(below.lift.floor.slab).max(6.0 * text);
        let embedment = splice.lap.unwrap_or(30.0 * upper.diameter());
        Some(Self { view, splice, upper, lower: Some(Shaft::of(&below)?), depth, embedment, text })
    }

    /// Where the bars from below end.
    fn splice_top(&self) -> Length {
        match self.splice.lap {
            Some(lap) => self.splice.start + lap,
            None => self.splice.start.max(8.0 * self.upper.diameter()),
        }
    }

    fn top(&self) -> Length {
        self.splice_top() + 12.0 * self.text
    }

    fn bottom(&self) -> Length {
        let stub = if self.splice.transition == Transition::Dowels { self.embedment } else { 0.0 };
        if self.lower.is_some() { -stub.max(self.depth + 8.0 * self.text) - 8.0 * self.text } else { -self.depth }
    }

    /// Half the width of the floor that is shown.
    fn reach(&self) -> Length {
        self.lower.map_or(0.0, |lower| lower.face).max(self.upper.face) + 6.0 * self.text
    }

    fn draw(&self) -> Drawing {
        let mut drawing = Drawing::default();
        self.concrete(&mut drawing);
        self.upper.ties(&mut drawing, 0.0, self.top(), Some(self.splice));
        if let Some(lower) = self.lower {
            lower.ties(&mut drawing, -self.depth, self.bottom(), None);
            lower.ties(&mut drawing, -self.depth, -self.text, None);
        }
        let [_, from_below] = [-1.0, 1.0].map(|side| self.bars(&mut drawing, side));
        self.annotate(&mut drawing, from_below);
        drawing
    }

    fn concrete(&self, drawing: &mut Drawing) {
        let (reach, upper) = (self.reach(), self.upper.face);
        for side in [-1.0, 1.0] {
            drawing.path(Layer::Concrete, 0.0, [(side * upper, self.top()), (side * upper, 0.0), (side * reach, 0.0)]);
            if let Some(lower) = self.lower {
                let (face, soffit) = (side * lower.face, -self.depth);
                drawing.path(Layer::Concrete, 0.0, [(side * reach, soffit), (face, soffit), (face, self.bottom())]);
            }
        }
        drawing.line(Layer::Concrete, (-upper, 0.0), (upper, 0.0));
        self.break_line(drawing, upper, self.top());
        self.break_line(drawing, self.lower.map_or(reach, |lower| lower.face), self.bottom());
    }

    fn break_line(&self, drawing: &mut Drawing, half_width: Length, y: Length) {
        let (end, jog) = (half_width + self.text, self.text);
        let points = [(-end, y), (-jog, y), (-jog / 2.0, y + jog), (jog / 2.0, y - jog), (jog, y), (end, y)];
        drawing.path(Layer::Dimensions, 0.0, points);
    }

    /// The bars at one face. Gives a point on the bar that comes from below.
    fn bars(&self, drawing: &mut Drawing, side: f64) -> Point {
        let (diameter, end) = (self.upper.diameter(), self.splice_top());
        let own = side * self.upper.bars;
        // Lapped bars are drawn a little apart, so that both can be seen.
        let (beside, start) =
            if self.splice.lap.is_some() { (own - side * 1.4 * diameter, self.splice.start) } else { (own, end) };
        drawing.path(Layer::Bars, diameter, [(own, start), (own, self.top())]);
        if self.splice.lap.is_none() {
            let (half_width, half_length) = (0.9 * diameter, 2.5 * diameter);
            drawing.rectangle(
                Layer::Steel,
                0.0,
                (own - half_width, end - half_length),
                (own + half_width, end + half_length),
            );
        }
        let Some(lower) = self.lower else {
            drawing.path(Layer::Bars, diameter, [(beside, -self.embedment), (beside, end)]);
            return (beside, -self.embedment / 2.0);
        };
        let (below, under_floor) = (side * lower.bars, -2.0 * self.text);
        if self.splice.transition == Transition::Dowels {
            drawing.path(Layer::Bars, lower.diameter(), [(below, self.bottom()), (below, -0.5 * self.text)]);
            drawing.path(Layer::Bars, diameter, [(beside, -self.embedment), (beside, end)]);
            return (beside, -self.depth / 2.0);
        }
        let bend = (under_floor - DRAWN_SLOPE * (below - beside).abs()).max(self.bottom());
        drawing.path(
            Layer::Bars,
            lower.diameter(),
            [(below, self.bottom()), (below, bend), (beside, under_floor), (beside, end)],
        );
        ((below + beside) / 2.0, (bend + under_floor) / 2.0)
    }

    fn annotate(&self, drawing: &mut Drawing, from_below: Point) {
        let (text, left) = (self.text, -self.upper.face);
        let offset = self.reach() - self.upper.face + 2.0 * text;
        let mut dimension = |from: Length, to: Length, name: &str| {
            drawing.dimension((left, from), (left, to), offset, format!("{name} {}", trimmed(to - from, 1)), text);
        };
        if self.splice.start > 0.0 {
            dimension(0.0, self.splice.start, "At");
        }
        if self.splice.lap.is_some() {
            dimension(self.splice.start, self.splice_top(), "Lap");
        }
        if self.lower.is_none() || self.splice.transition == Transition::Dowels && self.splice.lap.is_some() {
            dimension(-self.embedment, 0.0, "Embed");
        }
        let cage = self.upper.cage;
        let below = match self.splice.transition {
            Transition::Foot => "Dowels to match the bars",
            Transition::Dowels => "Separate dowels, lapped both ways",
            _ if self.splice.lap.is_none() && self.splice.offset == 0.0 => "Bars from below",
            Transition::Straight | Transition::OffsetBend => "Bend at 1 in 6 or flatter",
        };
        let first_tie =
            self.splice.tie_spacing.filter(|_| self.splice.start == 0.0).unwrap_or(self.upper.end_spacing()) / 2.0;
        let mut labels = vec![
            ((self.upper.bars, self.top() - 3.0 * text), cage.bars.label()),
            ((self.upper.face - cage.bars.cover, first_tie), format!("{}, first at half a spacing", cage.ties.label())),
            (from_below, below.to_owned()),
        ];
        if self.splice.lap.is_none() {
            labels.push(((self.upper.bars, self.splice_top()), "Coupler".to_owned()));
        }
        if let Some(spacing) = self.splice.tie_spacing {
            let middle = (self.splice.start + self.splice_top()) / 2.0;
            labels.push(((self.upper.face, middle), format!("Ties @ {} along the lap", trimmed(spacing, 3))));
        }
        labels.sort_by(|a, b| a.0.1.total_cmp(&b.0.1));
        let (x, mut floor) = (self.reach() + 2.0 * text, f64::NEG_INFINITY);
        for (target, label) in labels {
            let y = target.1.max(floor);
            drawing.line(Layer::Dimensions, target, (x, y));
            drawing.text(Layer::Text, label, (x + 0.5 * text, y - 0.5 * text), text, Align::Left);
            floor = y + 2.0 * text;
        }
    }
}
