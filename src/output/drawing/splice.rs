//! Typical splices in elevation, each drawn from one of the building's own lifts.

use super::elevation::{Detail, Label, Shaft, annotate, break_line, hooked_bar};
use super::{Drawing, Layer};
use crate::model::{Axis, Frame};
use crate::output::dimensions::small;
use crate::output::words::{counted, is_seismic, lift_name};
use crate::results::{LiftView, OffsetBend, Results, Splice, Transition};
use crate::units::Length;

/// Lapped bars are drawn this many diameters apart, so that both can be seen.
const APART: f64 = 1.4;

/// What makes one detail differ from another, in the order in which they are drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    meeting: Meeting,
    is_coupled: bool,
    is_raised: bool,
    is_in_frame: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Meeting {
    Straight,
    Offset,
    Dowels,
    Base,
    HookedBase,
}

/// One detail for each way in which the building's bars meet, taken from the first lift that has it.
pub fn splice_details(results: &Results, text_height: Length) -> Vec<Detail> {
    let mut examples = std::collections::BTreeMap::new();
    for elevation in results.views().filter_map(|view| Elevation::of(view, text_height)) {
        examples.entry(elevation.kind()).or_insert(elevation);
    }
    let detail = |(kind, elevation): (Kind, Elevation)| {
        let title = match kind.meeting {
            Meeting::Straight => "SPLICE",
            Meeting::Offset => "SPLICE WITH OFFSET BEND",
            Meeting::Dowels => "SPLICE WITH DOWELS",
            Meeting::Base => "BASE",
            Meeting::HookedBase => "BASE WITH HOOKED DOWELS",
        };
        let (couplers, upper) = (if kind.is_coupled { ", COUPLED" } else { "" }, elevation.upper);
        let frame = if kind.is_in_frame { ", IN A FRAME" } else { "" };
        let caption = format!(
            "{title}{couplers}{frame}\nAs at the foot of {}\n{}",
            lift_name(results, &upper.view),
            upper.outlook()
        );
        Detail { caption, drawing: elevation.draw() }
    };
    examples.into_iter().map(detail).collect()
}

struct Elevation<'a> {
    splice: Splice,
    upper: Shaft<'a>,
    /// None at the base.
    lower: Option<Shaft<'a>>,
    /// How far dowels go down, if there are any.
    embedment: Option<Length>,
    /// The straight length past the bend of their hooks.
    hook: Option<Length>,
    text: Length,
}

impl<'a> Elevation<'a> {
    fn of(view: LiftView<'a>, text: Length) -> Option<Self> {
        let splice = view.result.splice?;
        let across = if splice.bend.is_some_and(|bend| bend.shift.y > bend.shift.x) { Axis::Y } else { Axis::X };
        let upper = Shaft::of(view, across)?;
        let Some(below) = view.neighbour(-1) else {
            let dowels = view.results.stacks[view.stack_index].dowels.as_ref()?;
            return Some(Self {
                splice,
                upper,
                lower: None,
                embedment: Some(dowels.embedment),
                hook: dowels.hook,
                text,
            });
        };
        let (lower, embedment) = (Shaft::of(below, across)?, view.result.details.dowel_embedment);
        Some(Self { splice, upper, lower: Some(lower), embedment, hook: None, text })
    }

    fn kind(&self) -> Kind {
        let meeting = match self.splice.transition {
            Transition::Foot if self.hook.is_some() => Meeting::HookedBase,
            Transition::Foot => Meeting::Base,
            Transition::Dowels => Meeting::Dowels,
            _ if self.splice.bend.is_some() => Meeting::Offset,
            _ => Meeting::Straight,
        };
        let is_in_frame = self.lower.unwrap_or(self.upper).view.lift.frame != Frame::None;
        Kind { meeting, is_coupled: self.splice.lap.is_none(), is_raised: self.splice.start > 0.0, is_in_frame }
    }

    /// Where the bars from below end.
    fn splice_top(&self) -> Length {
        match self.splice.lap {
            Some(lap) => self.splice.start + lap,
            None => self.splice.start.max(8.0 * self.upper.diameter()),
        }
    }

    fn top(&self) -> Length {
        self.splice_top() + 8.0 * self.text
    }

    fn bottom(&self) -> Length {
        let embedment = self.embedment.unwrap_or(0.0);
        let Some(lower) = self.lower else { return -embedment - 4.0 * self.text };
        let bend = self.splice.bend.map_or(0.0, |bend| bend.below_floor + bend.run);
        -embedment.max(bend).max(lower.floor_depth(self.text) + 4.0 * self.text) - 8.0 * self.text
    }

    /// Half the width of the floor or the footing that is shown.
    fn reach(&self) -> Length {
        let hook = self.hook.map_or(0.0, |tail| self.upper.bars + tail + 4.0 * self.upper.diameter());
        (self.lower.map_or(0.0, |lower| lower.face).max(self.upper.face) + 6.0 * self.text).max(hook + 2.0 * self.text)
    }

    fn draw(&self) -> Drawing {
        let (mut drawing, text, reach) = (Drawing::default(), self.text, self.reach());
        let (upper, mut labels) = (self.upper, self.upper_labels());
        for side in [-1.0, 1.0] {
            drawing.path(Layer::Concrete, 0.0, [(side * upper.face, self.top()), (side * upper.face, 0.0)]);
        }
        drawing.line(Layer::Concrete, (-reach, 0.0), (reach, 0.0));
        break_line(&mut drawing, upper.face, self.top(), text);
        upper.ties(&mut drawing, 0.0, self.top(), Some(self.splice));
        match self.lower {
            Some(lower) => {
                lower.under_floor(&mut drawing, reach, self.bottom(), text);
                labels.extend(lower.floor_ties(&mut drawing, lower.floor_depth(text), 0.0));
                labels.extend(self.splice.bend.map(|bend| bend_ties(&mut drawing, lower, bend)));
            }
            None => break_line(&mut drawing, reach, self.bottom(), text),
        }
        self.own_bars(&mut drawing);
        let [_, from_below] = [-1.0, 1.0].map(|side| self.bars_from_below(&mut drawing, side));
        labels.push(from_below);
        self.dimensions(&mut drawing);
        annotate(&mut drawing, labels, reach + 2.0 * text, text);
        drawing
    }

    /// From the middle to the lift's own bars, and to those that come from below, along the splice.
    fn bar_lines(&self) -> (Length, Length) {
        let own = self.upper.bars;
        let inside = |shaft: Shaft| shaft.bars - APART * shaft.diameter().max(self.upper.diameter());
        match self.lower {
            _ if self.splice.lap.is_none() => (own, own),
            Some(lower) if self.embedment.is_some() && own - lower.bars < lower.diameter() => {
                (own, inside(self.upper).min(inside(lower)))
            }
            _ if self.embedment.is_some() => (own, inside(self.upper)),
            _ => (inside(self.upper), own),
        }
    }

    fn own_bars(&self, drawing: &mut Drawing) {
        let (diameter, end) = (self.upper.diameter(), self.splice_top());
        for x in [-1.0, 1.0].map(|side| side * self.bar_lines().0) {
            let start = if self.splice.lap.is_some() { self.splice.start } else { end };
            drawing.path(Layer::Bars, diameter, [(x, start), (x, self.top())]);
            if self.splice.lap.is_none() {
                let (half_width, half_length) = (0.9 * diameter, 2.5 * diameter);
                let (from, to) = ((x - half_width, end - half_length), (x + half_width, end + half_length));
                drawing.rectangle(Layer::Steel, 0.0, from, to);
            }
        }
    }

    /// At one face.
    fn bars_from_below(&self, drawing: &mut Drawing, side: f64) -> Label {
        let (x, end, units) = (side * self.bar_lines().1, self.splice_top(), self.upper.units());
        let Some(lower) = self.lower else { return self.dowel(drawing, side) };
        let (below, diameter) = (side * lower.bars, lower.diameter());
        if self.embedment.is_some() {
            drawing.path(Layer::Bars, diameter, [(below, self.bottom()), (below, -lower.cage.bars.cover)]);
            return self.dowel(drawing, side);
        }
        let Some(OffsetBend { run, below_floor, .. }) = self.splice.bend else {
            drawing.path(Layer::Bars, diameter, [(x, self.bottom()), (x, end)]);
            return Label::new((x, self.bottom() + 3.0 * self.text), format!("{}, straight", lower.cage.bars.label()));
        };
        drawing.path(
            Layer::Bars,
            diameter,
            [(below, self.bottom()), (below, -below_floor - run), (x, -below_floor), (x, end)],
        );
        let words = format!("{}, bent in over {}: 1 in 6 or flatter", lower.cage.bars.label(), small(units, run));
        Label::new(((below + x) / 2.0, -below_floor - run / 2.0), words)
    }

    fn dowel(&self, drawing: &mut Drawing, side: f64) -> Label {
        let (x, diameter, foot) = (side * self.bar_lines().1, self.upper.diameter(), -self.embedment.unwrap_or(0.0));
        let (target, dowels) = ((x, 0.75 * foot), format!("{} dowels", self.upper.cage.bars.label()));
        let Some(tail) = self.hook else {
            drawing.path(Layer::Bars, diameter, [(x, foot), (x, self.splice_top())]);
            return Label::new(target, dowels);
        };
        // A frame's hooks turn towards the column's centre (18.13.2.3), where they pass each other.
        let (turn, way) = if is_seismic(&self.upper.view) { (-side, "inward") } else { (side, "outward") };
        let y = foot + diameter * if turn != side && side < 0.0 { 0.5 + APART } else { 0.5 };
        hooked_bar(drawing, diameter, self.splice_top(), (x, y), x + turn * (tail + 3.5 * diameter));
        let tail = small(self.upper.units(), tail);
        Label::new(target, format!("{dowels}, with standard 90° hooks turned {way}, {tail} past the bend"))
    }

    fn dimensions(&self, drawing: &mut Drawing) {
        let (text, left) = (self.text, -self.upper.face);
        let offset = self.reach() - self.upper.face + 2.0 * text;
        let mut dimension = |from: Length, to: Length, name: &str| {
            let words = format!("{name} {}", small(self.upper.units(), to - from));
            drawing.dimension((left, from), (left, to), offset, words, text);
        };
        if self.splice.start > 0.0 {
            dimension(0.0, self.splice.start, "At");
        }
        if self.splice.lap.is_some() {
            dimension(self.splice.start, self.splice_top(), "Lap");
        }
        if let Some(embedment) = self.embedment {
            dimension(-embedment, 0.0, "Embed");
        }
    }

    fn upper_labels(&self) -> Vec<Label> {
        let (upper, splice, units) = (self.upper, self.splice, self.upper.units());
        let first_tie = splice.tie_spacing.filter(|_| splice.start == 0.0).unwrap_or(upper.end_spacing()) / 2.0;

        let mut labels = vec![
            Label::new((self.bar_lines().0, self.top() - 3.0 * self.text), upper.cage.bars.label()),
            Label::new((upper.tie_reach(), first_tie), upper.tie_words()),
        ];
        if splice.lap.is_none() {
            labels.push(Label::new((upper.bars, self.splice_top()), "Coupler"));
        }
        if let Some(spacing) = splice.tie_spacing {
            let middle = (splice.start + self.splice_top()) / 2.0;
            labels.push(Label::new((upper.tie_reach(), middle), format!("@ {} along the lap", small(units, spacing))));
        }
        labels
    }
}

/// Draws the extra ties about the lower bend.
fn bend_ties(drawing: &mut Drawing, lower: Shaft, bend: OffsetBend) -> Label {
    let (level, sets, units) = (-bend.below_floor - bend.run, f64::from(bend.extra_ties), lower.units());
    let near = units.pick(6.0, 150.0);
    let spacing = f64::min(near / 2.0, 2.0 * near / sets);
    for set in 0..bend.extra_ties {
        lower.tie(drawing, level + spacing * (f64::from(set) - (sets - 1.0) / 2.0));
    }
    let (sets, bar) = (counted(bend.extra_ties as usize, "extra set"), lower.cage.ties.bar);
    Label::new((lower.tie_reach(), level), format!("{sets} of {bar} ties, within {} of the bend", small(units, near)))
}
