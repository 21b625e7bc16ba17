//! The separate things that a sheet shows, found from where its structure lies.

use std::collections::BTreeSet;

use super::bounds::Bounds;
use super::entities::Layer;
use super::layers::Holds;
use super::sections::inches;
use super::titles::{Subject, Title, titles_of};
use crate::input::parse::name_key;
use crate::input::plan::lattice::{UNTURNED, best_steps, likely_turns, turned};
use crate::model::{Element, Extent, Point};
use crate::units::{Length, UnitSystem};

// All in inches.
/// Slabs as close as this are parts of one floor.
const WIDEST_JOINT: f64 = 24.0;
/// Framed parts with no slab are one floor across a gap of this width.
const WIDEST_CORRIDOR: f64 = 120.0;
/// Of what is taken for a column while the views are told apart.
pub const LARGEST_COLUMN: f64 = 80.0;
/// The sections of a schedule stand closer than this, and the columns of a floor do not.
pub const LEAST_BAY: f64 = 60.0;
/// However small a plan is, what lies this near may be a part of it.
const SURROUNDINGS: f64 = 600.0;
const SAME_PLACE: f64 = 12.0;
/// In usual bays, the farthest that a column stands from the rest of its floor.
const LONGEST_BAY: f64 = 1.6;
/// With more separate pieces than this, a sheet is taken whole.
const MOST_PIECES: usize = 5000;

#[derive(Clone)]
pub struct View {
    pub bounds: Bounds,
    pub title: Option<Title>,
    /// The middles of what may be its columns.
    pub spots: Vec<Point>,
    pub has_slab: bool,
}

/// What a sheet holds.
#[derive(Default)]
pub struct Views {
    /// In rows from the top, each from the left. Unless `sign` tells them apart, they are parts of one floor.
    pub plans: Vec<View>,
    /// What shows that the plans are not of one floor.
    pub sign: Option<&'static str>,
    /// Details, and pieces far from any plan.
    pub left_out: Vec<View>,
}

impl View {
    pub fn extent(&self) -> Extent {
        self.bounds.upright()
    }

    fn absorb(&mut self, other: Self) {
        self.bounds = self.bounds.with(&other.bounds);
        self.spots.extend(other.spots);
        self.has_slab |= other.has_slab;
    }

    pub fn subject(&self) -> Option<Subject> {
        self.title.as_ref().map(|title| title.subject)
    }

    /// Whether its columns stand as a floor's do: in more than one row, and well apart.
    pub fn has_bays(&self, units: UnitSystem) -> bool {
        let (least, Extent { min, max }) = (inches(units, LEAST_BAY), Extent::of(self.spots.iter().copied()));
        self.spots.len() >= 4 && (max.x - min.x).min(max.y - min.y) >= least && usual_bay(&self.spots) >= least
    }

    /// Whether most of the columns of the smaller stand as the other's do, or nearly all of both once one is turned.
    fn repeats(&self, other: &Self, units: UnitSystem) -> bool {
        let (own, others) = (self.spots.len(), other.spots.len());
        let (fewer, more) = (own.min(others), own.max(others));
        let fitting = |turn: Point| {
            best_steps(&turned(&self.spots, turn), &other.spots, inches(units, SAME_PLACE)).first().map_or(0, |it| it.1)
        };
        let is_turned_copy =
            || likely_turns(&self.spots, &other.spots).into_iter().any(|it| 10 * fitting(it) >= 9 * more);
        fewer >= 4 && (10 * fitting(UNTURNED) >= 7 * fewer || 10 * fewer >= 9 * more && is_turned_copy())
    }

    /// Those that stand on it once.
    fn marks(&self, layers: &[Layer], margin: Length) -> BTreeSet<String> {
        let is_numbered = |text: &str| {
            text.len() <= 4 && text.starts_with(char::is_alphabetic) && text.ends_with(|it: char| it.is_ascii_digit())
        };
        let labels = layers.iter().flat_map(|layer| {
            let is_for_marks = matches!(layer.holds, Holds::Marks | Holds::Columns);
            layer.labels.iter().filter(move |label| is_for_marks || is_numbered(&label.text))
        });
        let labels = labels.filter(|label| self.extent().grown(margin).holds(label.at));
        let mut marks: Vec<String> = labels.filter_map(|label| label.text.lines().next().map(name_key)).collect();
        marks.sort();
        marks.chunk_by(|one, next| one == next).filter(|alike| alike.len() == 1).flatten().cloned().collect()
    }
}

impl Views {
    pub fn of(layers: &[Layer], units: UnitSystem) -> Self {
        let Some(pieces) = pieces(layers, units) else { return Self::default() };
        let spots: Vec<Point> = pieces.iter().flat_map(|piece| &piece.spots).copied().collect();
        let reach = (LONGEST_BAY * usual_bay(&spots)).max(inches(units, WIDEST_CORRIDOR));
        let mut views = gathered(pieces, reach, units);
        let extents: Vec<Extent> = views.iter().map(View::extent).collect();
        // A stray piece must not take the title of the plan beside it.
        let is_whole = |view: &View| view.has_bays(units) || view.has_slab;
        let wholes: Vec<Extent> = views.iter().filter(|view| is_whole(view)).map(View::extent).collect();
        let mut of_wholes = titles_of(&wholes, layers).into_iter();
        for (view, title) in views.iter_mut().zip(titles_of(&extents, layers)) {
            view.title = title;
            if is_whole(view) {
                let own = of_wholes.next().flatten().filter(|title| title.subject != Subject::Detail);
                view.title = view.title.take().or(own);
            }
        }
        let is_plan = |view: &View| {
            let is_held = spots.is_empty() || !view.spots.is_empty() || view.title.is_some();
            view.subject() != Some(Subject::Detail) && (view.has_bays(units) || view.has_slab && is_held)
        };
        let (mut plans, rest): (Vec<View>, Vec<View>) = views.into_iter().partition(is_plan);
        if plans.is_empty() {
            return Self::default();
        }
        let sign = sign_of_several(&plans, layers, units);
        if sign.is_some() {
            plans = with_wings_joined(plans, reach, units);
        }
        let mut left_out = Vec::new();
        let bare: Vec<Bounds> = plans.iter().map(|plan| plan.bounds).collect();
        for view in rest {
            let gaps = bare.iter().map(|plan| plan.gap(&view.bounds)).enumerate();
            let (index, gap) = gaps.min_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or_default();
            let is_detail = view.subject() == Some(Subject::Detail);
            let surroundings = bare[index].upright().longer_side().max(inches(units, SURROUNDINGS));
            // Such as a legend's column, or the sections of a schedule. An inferred slab would reach out to them.
            let is_stray = !plans[index].has_slab && view.spots.len() <= 2 && gap > 2.0 * reach
                || view.spots.len() > 2 && usual_bay(&view.spots) < inches(units, LEAST_BAY);
            let is_near = if sign.is_some() { gap <= reach && !view.spots.is_empty() } else { gap <= surroundings };
            match is_near && !is_detail && !is_stray {
                true => plans[index].absorb(view),
                false => left_out.push(view),
            }
        }
        // However far a column stands from the next, it is no stray within a plan's own corners.
        for plan in &mut plans {
            let extent = plan.extent();
            let is_within =
                |view: &mut View| view.subject() != Some(Subject::Detail) && extent.holds(view.extent().centre());
            left_out.extract_if(.., is_within).for_each(|view| plan.absorb(view));
        }
        Self { sign: sign.filter(|_| plans.len() > 1), plans: in_reading_order(plans), left_out }
    }
}

/// What touches is one piece. None if there are too many.
fn pieces(layers: &[Layer], units: UnitSystem) -> Option<Vec<View>> {
    let (mut columns, mut others) = (Vec::new(), Vec::new());
    for layer in layers.iter().filter(|layer| layer.holds.is_geometry()) {
        for bounds in layer.strokes.iter().map(|stroke| Bounds::of(&stroke.points)) {
            let is_small = bounds.upright().longer_side() <= inches(units, LARGEST_COLUMN);
            let has_slab = layer.holds == Holds::Shapes(Element::Slab) && !is_small;
            let kind = if layer.holds == Holds::Columns && is_small { &mut columns } else { &mut others };
            kind.push(View { bounds, title: None, spots: Vec::new(), has_slab });
        }
    }
    let mut columns = joined(columns, |one, other| one.bounds.is_within(inches(units, 1.0), &other.bounds))?;
    columns.iter_mut().for_each(|column| column.spots.push(column.extent().centre()));
    others.sort_by(|one, other| other.extent().longer_side().total_cmp(&one.extent().longer_side()));
    others.extend(columns);
    joined(others, |one, other| one.bounds.is_within(inches(units, WIDEST_JOINT), &other.bounds))
}

/// Lone columns join across a bay, framed parts across a corridor, and slabs not at all.
fn gathered(pieces: Vec<View>, reach: Length, units: UnitSystem) -> Vec<View> {
    let (framed, lone): (Vec<View>, Vec<View>) = pieces.into_iter().partition(|it| it.has_slab || it.spots.len() >= 4);
    let lone = joined(lone, |one, other| {
        !one.spots.is_empty() && !other.spots.is_empty() && one.bounds.is_within(reach, &other.bounds)
    });
    let all = framed.into_iter().chain(lone.into_iter().flatten()).collect();
    let is_near = |one: &View, other: &View| {
        let widest = if one.has_slab && other.has_slab { WIDEST_JOINT } else { WIDEST_CORRIDOR };
        one.bounds.is_within(inches(units, widest), &other.bounds)
    };
    joined(all, is_near).unwrap_or_default()
}

fn joined(pieces: Vec<View>, adjoin: impl Fn(&View, &View) -> bool) -> Option<Vec<View>> {
    let mut views: Vec<View> = Vec::new();
    for mut piece in pieces {
        while let Some(index) = views.iter().rposition(|view| adjoin(view, &piece)) {
            let mut view = views.swap_remove(index);
            view.absorb(piece);
            piece = view;
        }
        views.push(piece);
        if views.len() > MOST_PIECES {
            return None;
        }
    }
    Some(views)
}

/// The longer of a grid's two spacings, which is how far a column's third neighbour is.
pub fn usual_bay(spots: &[Point]) -> Length {
    let to_third = |from: &Point| {
        let mut distances: Vec<Length> = spots.iter().map(|spot| spot.distance(*from)).collect();
        *distances.select_nth_unstable_by(3.min(spots.len() - 1), f64::total_cmp).1
    };
    let mut bays: Vec<Length> = spots.iter().step_by(1 + spots.len() / 500).map(to_third).collect();
    bays.sort_by(f64::total_cmp);
    bays.get(bays.len() / 2).copied().unwrap_or(0.0)
}

/// None if they may be the towers or wings of one floor.
fn sign_of_several(plans: &[View], layers: &[Layer], units: UnitSystem) -> Option<&'static str> {
    let pairs = || (0..plans.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
    let any = |is_so: &dyn Fn(&View, &View) -> bool| pairs().any(|(one, other)| is_so(&plans[one], &plans[other]));
    let marks: Vec<_> = plans.iter().map(|plan| plan.marks(layers, inches(units, WIDEST_JOINT))).collect();
    let share_marks = |(one, other): (usize, usize)| {
        let shared = marks[one].intersection(&marks[other]).count();
        shared > 1 && 2 * shared > marks[one].len().min(marks[other].len())
    };
    let may_be_twins = |one: &View, other: &View| plans.len() == 2 && one.has_slab && other.has_slab;
    let is_remote = |one: &View, other: &View| {
        let longest = one.extent().longer_side().max(other.extent().longer_side());
        !(one.has_slab && other.has_slab) && one.bounds.gap(&other.bounds) > longest
    };
    match () {
        () if any(&|one, other| one.title.iter().zip(&other.title).any(|(one, other)| one.differs_from(other))) => {
            Some("their titles")
        }
        () if pairs().any(share_marks) => Some("their repeated marks"),
        () if any(&|one, other| !may_be_twins(one, other) && one.repeats(other, units)) => {
            Some("their repeated columns")
        }
        () => any(&is_remote).then_some("how far apart they are"),
    }
}

/// A part with no title that lies beside a plan, and is no copy of it, is a wing of that plan.
fn with_wings_joined(mut plans: Vec<View>, reach: Length, units: UnitSystem) -> Vec<View> {
    plans.sort_by_key(|plan| (plan.title.is_none(), std::cmp::Reverse(plan.spots.len())));
    let mut kept: Vec<View> = Vec::new();
    for view in plans {
        let gap = |plan: &View| plan.bounds.gap(&view.bounds);
        let is_wing_of = |plan: &&mut View| {
            let may_be_tower = !(view.has_slab && plan.has_slab) || plan.title.is_some();
            let is_close_part = gap(plan) <= reach / 2.0 && 4 * view.spots.len() < 3 * plan.spots.len();
            view.title.is_none() && gap(plan) <= reach && may_be_tower && (is_close_part || !plan.repeats(&view, units))
        };
        match kept.iter_mut().min_by(|one, other| gap(one).total_cmp(&gap(other))).filter(is_wing_of) {
            Some(plan) => plan.absorb(view),
            None => kept.push(view),
        }
    }
    kept
}

fn in_reading_order(mut plans: Vec<View>) -> Vec<View> {
    plans.sort_by(|one, other| other.extent().centre().y.total_cmp(&one.extent().centre().y));
    let rows = plans.chunk_by_mut(|one, next| next.extent().max.y >= one.extent().min.y);
    rows.for_each(|row| row.sort_by(|one, other| one.extent().min.x.total_cmp(&other.extent().min.x)));
    plans
}
