//! Frames that were divided between floors, as SAP2000 allows, and so buckle as one.

use std::collections::HashMap;

use super::members::{Member, MemberName};
use super::model::{Frame, Model};
use super::placing::Placing;
use crate::input::problems::{Problems, listed};
use crate::units::Length;

/// Axial loads that differ by less than this share are equal.
const EQUAL_WITHIN: f64 = 0.001;

/// The whole length of each run of frames between whose pieces no load enters. The members must stand upright.
pub fn lengths<'a>(
    members: &[Member<'a>],
    placing: &Placing<'a>,
    model: &Model<'a>,
    problems: &mut Problems,
) -> HashMap<MemberName<'a>, Length> {
    let bottom =
        |member: &Member<'a>| model.frame(member.name).and_then(Frame::upright).map_or(0.0, |ends| ends.bottom_z);
    let mark = |member: &Member<'a>| placing.position(member.name).map(|position| &position.mark);
    let mut columns: Vec<&Member> =
        members.iter().filter(|member| placing.is_by_coordinates && mark(member).is_some()).collect();
    columns.sort_by(|a, b| mark(a).cmp(&mark(b)).then(bottom(a).total_cmp(&bottom(b))));
    let mut lengths = HashMap::new();
    for run in columns
        .chunk_by(|lower, upper| mark(lower) == mark(upper) && takes_no_load(lower, upper))
        .filter(|run| run.len() > 1)
    {
        let length: Length = run.iter().filter_map(|member| member.clear_length()).sum();
        lengths.extend(run.iter().map(|member| (member.name, length)));
        let text = format!(
            "no load enters between frames {}, so no floor is taken to brace them, and `lu` is their whole length",
            listed(run.iter().map(|member| member.name.label))
        );
        problems.warn(run[0].place.clone(), text);
    }
    lengths
}

fn takes_no_load(lower: &Member, upper: &Member) -> bool {
    let mut pairs = lower.diagrams().zip(upper.diagrams()).peekable();
    pairs.peek().is_some()
        && pairs.all(|(lower, upper)| {
            let (below, above) = (lower[lower.len() - 1].axial, upper[0].axial);
            (below - above).abs() <= EQUAL_WITHIN * below.abs()
        })
}
