//! The `points` cell of the Plan table: `0 0; 24 0; 24 18`, or marks, or both.

use crate::input::limits;
use crate::input::parse::{Decimal, Notation, Parsed};
use crate::input::problems::quoted;
use crate::model::Point;
use crate::units::Quantity;

/// In working units. No survey grid reaches as far.
const FARTHEST: f64 = 1e11;

#[derive(Clone, Debug, PartialEq)]
pub enum Corner {
    At(Point),
    /// The centre of a column, by its stack among the grid's.
    Column(usize),
}

/// `stack_of` finds a mark.
pub fn corners(text: &str, notation: Notation, stack_of: impl Fn(&str) -> Option<usize>) -> Parsed<Vec<Corner>> {
    let corner =
        |text: &str| stack_of(text).map(Corner::Column).map_or_else(|| point(text, notation).map(Corner::At), Ok);
    let items = items(text);
    if items.len() > limits::PLAN_POINTS {
        return Err(format!("is past the limit of {} points; simplify the shape", limits::PLAN_POINTS));
    }
    items.into_iter().map(corner).collect()
}

/// Semicolons or line breaks part the points. Without them, brackets, commas or spaces may.
fn items(text: &str) -> Vec<&str> {
    let separator: &[char] = match () {
        () if text.contains([';', '\n']) => &[';', '\n'],
        () if text.contains(')') => &[')'],
        () if text.split_whitespace().all(|word| word.trim_matches(',').contains(',')) => &[' '],
        () => &[','],
    };
    let trimmed = text.split(separator).map(|item| item.trim_matches([' ', ',', '(', ')', '[', ']']));
    trimmed.filter(|item| !item.is_empty()).collect()
}

fn point(text: &str, notation: Notation) -> Parsed<Point> {
    const LONGEST: usize = 80;
    // A comma within a coordinate is a decimal one: nobody groups a coordinate's thousands.
    let coordinate = |text: &str| {
        let text = text.trim().trim_end_matches(',');
        let decimal = if text.contains(',') { Decimal::Comma } else { Decimal::Point };
        let is_two_numbers =
            text.contains(' ') && !text.contains(|c: char| c.is_alphabetic() || "'\"’”′″/".contains(c));
        Notation { decimal, ..notation }.quantity(text, Quantity::Span).ok().filter(|_| !is_two_numbers)
    };
    let separator = if text.contains(' ') { ' ' } else { ',' };
    let parted = |(at, _)| Some(Point::new(coordinate(&text[..at])?, coordinate(&text[at + 1..])?));
    let mut readings: Vec<Point> =
        text.match_indices(separator).filter(|_| text.len() <= LONGEST).filter_map(parted).collect();
    readings.dedup();
    match readings[..] {
        [point] if point.length() < FARTHEST => Ok(point),
        [_] => Err(format!("has {}, which is too far off to be a point of a plan; correct it", quoted(text))),
        _ => Err(format!(
            "has {}, which is neither a point nor a column's mark; type each point as x and y with a space between, \
             and a semicolon after it, as in 0 0; 24 0; 24 18",
            quoted(text)
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn feet(text: &str) -> Parsed<Vec<Option<(f64, f64)>>> {
        let corners = corners(text, Notation::default(), |mark| (mark == "C1").then_some(0))?;
        let in_feet = |corner| if let Corner::At(Point { x, y }) = corner { Some((x / 12.0, y / 12.0)) } else { None };
        Ok(corners.into_iter().map(in_feet).collect())
    }

    #[test]
    fn points_are_read_as_people_type_them() {
        let ways = [
            "0 -6; 24.5 18",
            "0,-6; 24.5,18;",
            "0, -6\n24.5, 18",
            "(0, -6), (24.5, 18)",
            "0 -6, 24.5 18",
            "0,-6 24.5,18",
            "0 -6; 24,5 18",
            "0 -6'; 24'-6\" 18'-0\"",
            "0 ft -72 in; 24.5 ft 18 ft",
        ];
        for text in ways {
            assert_eq!(feet(text), Ok(vec![Some((0.0, -6.0)), Some((24.5, 18.0))]), "{text}");
        }
        assert_eq!(feet("C1; 3 4"), Ok(vec![None, Some((3.0, 4.0))]));
    }

    #[test]
    fn a_point_that_could_be_misread_is_refused() {
        for text in ["0 0 24 18", "0 0; 1 200 5", "0 0; 24", "0 0; C2", "0 0; 1,5,2", "0 0; 1e300 0", "0 0; nan 0"] {
            assert!(feet(text).is_err(), "{text}");
        }
    }
}
