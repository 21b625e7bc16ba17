//! The columns that a drawing shows: their shapes, and the marks written beside them.

use std::f64::consts::FRAC_PI_2;

use super::entities::Label;
use super::outlines::{Outline, Outlines};
use crate::input::problems::Problems;
use crate::model::{Angle, Extent, Place, Point, Polygon, Section, Shape};
use crate::units::{Length, UnitSystem};

/// In inches: the narrowest outline that is a column, and not a bar in one.
const NARROWEST: f64 = 5.0;
/// In inches, from a column's face to its mark.
const FARTHEST_MARK: f64 = 96.0;
/// An outline with this many times the area of the one within it is a capital or a drop panel.
const CAPITAL: f64 = 2.5;
/// Of the rectangle around it, what a column with chamfered corners still fills.
const CHAMFERED: f64 = 0.93;
const LONGEST_MARK: usize = 16;

#[derive(Clone, Debug)]
pub struct DrawnColumn {
    pub centre: Point,
    /// None where it is drawn as a point.
    pub section: Option<Section>,
    pub angle: Angle,
    /// The text beside it, until the register has settled its mark.
    pub mark: Option<String>,
}

fn inches(units: UnitSystem, inches: f64) -> Length {
    inches * units.pick(1.0, crate::units::MM_PER_INCH)
}

pub fn columns(outlines: &Outlines, units: UnitSystem, place: &Place, problems: &mut Problems) -> Vec<DrawnColumn> {
    let area = |outline: &Outline| outline.polygon.signed_area().abs();
    let is_wide = |outline: &&Outline| 4.0 * area(outline) / outline.polygon.perimeter() >= inches(units, NARROWEST);
    let mut wide: Vec<&Outline> = outlines.closed.iter().filter(is_wide).collect();
    wide.sort_by(|one, other| area(one).total_cmp(&area(other)));
    let mut kept: Vec<(&Outline, Point)> = Vec::new();
    for outer in wide {
        let (centre, extent) = (outer.polygon.centroid(), outer.polygon.extent());
        match kept.iter_mut().find(|(_, inner)| extent.holds(*inner) && outer.polygon.holds(*inner)) {
            None => kept.push((outer, centre)),
            Some((inner, _)) if area(outer) < 1.02 * area(inner) => {}
            Some(inner) => {
                let is_capital = area(outer) > CAPITAL * area(inner.0);
                let taken = if is_capital { "inner" } else { "outer" };
                problems.warn(place.clone(), format!(
                    "one column outline lies within another at {}, and the {taken} is taken; if that is wrong, erase it",
                    inner.1.print(units)
                ));
                if !is_capital {
                    *inner = (outer, centre);
                }
            }
        }
    }
    let is_in_column = |point: Point| kept.iter().any(|(outline, _)| outline.polygon.holds(point));
    for thin in outlines.closed.iter().filter(|outline| !is_wide(outline)) {
        let centre = thin.polygon.extent().centre();
        if !is_in_column(centre) {
            let text = format!("the outline at {} is too thin to be a column, and is left out", centre.print(units));
            problems.warn(place.clone(), text);
        }
    }
    let mut columns = Vec::new();
    for (outline, centre) in &kept {
        match column(outline, units) {
            Some(column) => columns.push(column),
            None => problems.error(place.clone(), format!(
                "the column at {} is not a rectangle, a circle or an octagon; redraw it, or move it to the walls' layer",
                centre.print(units)
            )),
        }
    }
    let dots = outlines.dots.iter().filter(|&&dot| !is_in_column(dot));
    columns.extend(dots.map(|&centre| DrawnColumn { centre, section: None, angle: Angle::default(), mark: None }));
    columns
}

fn column(Outline { polygon, direction }: &Outline, units: UnitSystem) -> Option<DrawnColumn> {
    let longest = polygon.edges().max_by(|one, other| one.length().total_cmp(&other.length()))?;
    // Of the four ways to lay b along a side, the one nearest to the x of its block, or of the drawing.
    let turn = longest.step().in_axes(*direction).radians();
    let along = Point::towards(turn - FRAC_PI_2 * (turn / FRAC_PI_2 - 1e-6).round()).turned(*direction);
    let centroid = polygon.centroid();
    let Extent { min, max } = Extent::of(polygon.corners.iter().map(|&corner| (corner - centroid).in_axes(along)));
    let (b, h, area) = (max.x - min.x, max.y - min.y, polygon.signed_area().abs());
    let radius = polygon.corners.iter().map(|corner| corner.distance(centroid)).fold(0.0, f64::max);
    let rounded = |length: Length| (length * units.pick(100.0, 2.0)).round() / units.pick(100.0, 2.0);
    let section = |shape, b, h| Section { shape, b: rounded(b), h: rounded(h) };
    let fills = |section: &Section, least: f64| (least..1.005).contains(&(area / section.area()));
    let candidates = [
        (section(Shape::Rect, b, h), CHAMFERED),
        (section(Shape::Round, 2.0 * radius, 2.0 * radius), 0.95),
        (section(Shape::Octagon, b, b), 0.99),
    ];
    let is_possible = |(section, least): &(Section, f64)| {
        fills(section, *least) && (section.shape != Shape::Octagon || is_regular(polygon))
    };
    let (section, _) = candidates.into_iter().find(is_possible)?;
    let degrees = if section.shape == Shape::Round { 0.0 } else { (along.radians().to_degrees() * 1e3).round() / 1e3 };
    let degrees = if degrees < -45.0 { degrees + 360.0 } else { degrees + 0.0 };
    Some(DrawnColumn { centre: centroid, section: Some(section), angle: Angle { degrees }, mark: None })
}

fn is_regular(octagon: &Polygon) -> bool {
    octagon.edges().all(|edge| (8.0 * edge.length() / octagon.perimeter() - 1.0).abs() < 0.05)
}

/// The mark in a label such as `C12`, `COL C12` or `C12 (24x14)`. Only the columns' own layers may hold a bare `12`.
fn mark_in(text: &str, is_on_own_layer: bool) -> Option<&str> {
    let is_mark = |word: &&str| {
        let letters = word.chars().take_while(|letter| letter.is_alphabetic()).count();
        let is_size = word.starts_with(|first: char| first.is_ascii_digit()) && word.contains(['x', 'X', '×']);
        let is_plain = word.chars().all(|letter| letter.is_alphanumeric() || "-._/".contains(letter));
        let has_form = match is_on_own_layer {
            true => letters > 0 || !text.trim().contains(char::is_whitespace),
            false => (1..=3).contains(&letters) && word.chars().take(letters).any(|letter| letter == 'C'),
        };
        is_plain
            && !is_size
            && has_form
            && word.contains(|letter: char| letter.is_ascii_digit())
            && word.len() <= LONGEST_MARK
    };
    text.split(|letter: char| letter.is_whitespace() || "(),:=".contains(letter)).find(is_mark)
}

/// Pairs columns with labels, the nearest pairs first. `other` labels serve only if the columns' own layers mark none.
/// Returns whether they did.
pub fn take_marks(columns: &mut [DrawnColumn], own: &[Label], other: &[Label], units: UnitSystem) -> bool {
    for (labels, is_on_own_layer) in [(own, true), (other, false)] {
        let mut marks: Vec<(&str, Point)> = Vec::new();
        for label in labels {
            // A label that is drawn twice must not mark the next column too.
            let mark = mark_in(&label.text, is_on_own_layer).map(|mark| (mark, label.at));
            marks.extend(mark.filter(|mark| !marks.iter().rev().take(2000).any(|known| known.1 == mark.1)));
        }
        let mut pairs = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            let reach =
                inches(units, FARTHEST_MARK) + column.section.map_or(0.0, |section| section.largest_dimension() / 2.0);
            let near = marks.iter().enumerate().filter(|(_, (_, at))| at.is_within(reach, column.centre));
            pairs.extend(near.map(|(label, (_, at))| (at.distance(column.centre), index, label)).take(100));
        }
        pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut is_taken = vec![false; marks.len()];
        for (_, column, label) in pairs {
            if columns[column].mark.is_none() && !std::mem::replace(&mut is_taken[label], true) {
                columns[column].mark = Some(marks[label].0.to_owned());
            }
        }
        if is_taken.contains(&true) {
            return !is_on_own_layer;
        }
    }
    false
}
