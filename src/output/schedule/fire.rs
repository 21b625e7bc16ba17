//! The schedule's note of which lifts meet which fire rating.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::FireRating;
use crate::output::words::some_of;
use crate::results::{Check, CheckId, CheckStatus, LiftView, Results};

/// Of the marks that share their levels, and of such groups. The design workbook has every lift.
const MOST_MARKS: usize = 40;
const MOST_GROUPS: usize = 20;

/// None where no rating is met.
pub fn note(results: &Results) -> Option<String> {
    let ratings: BTreeSet<Option<FireRating>> = results.views().map(rating_met).collect();
    let met: Vec<FireRating> = ratings.iter().rev().flatten().copied().collect();
    let of_lifts = |rating: &FireRating| format!("For {rating}: {}.", lifts_with(results, Some(*rating)));
    let rated = match met[..] {
        [] => return None,
        [only] => format!("a fire rating of {only}."),
        _ => format!("these fire ratings. {}", met.iter().map(of_lifts).collect::<Vec<_>>().join(" ")),
    };
    let unrated =
        ratings.contains(&None).then(|| format!(" No rating is shown to be met by {}.", lifts_with(results, None)));
    Some(format!("Sizes and cover are for {rated}{}", unrated.unwrap_or_default()))
}

fn rating_met(view: LiftView) -> Option<FireRating> {
    let is_met =
        |check: &Check| matches!(check.id, CheckId::Fire | CheckId::FireResistance) && check.status == CheckStatus::Ok;
    view.lift.fire.filter(|_| view.result.checks.iter().any(is_met))
}

/// `C1, C2 at 2 to 4; C3`. A mark alone stands for all its lifts.
fn lifts_with(results: &Results, rating: Option<FireRating>) -> String {
    let building = &results.building;
    let mut by_levels: BTreeMap<Vec<usize>, Vec<&str>> = BTreeMap::new();
    for (index, stack) in building.stacks.iter().enumerate() {
        let views = (0..stack.lifts.len()).map(|lift| results.view(index, lift));
        let levels: Vec<usize> = views.filter(|&view| rating_met(view) == rating).map(|view| view.lift.level).collect();
        if !levels.is_empty() {
            let levels = if levels.len() == stack.lifts.len() { Vec::new() } else { levels };
            by_levels.entry(levels).or_default().push(&stack.mark);
        }
    }
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{} to {}", building.levels[*first].name, building.levels[*last].name),
        _ => building.levels[run[0]].name.clone(),
    };
    let group = |(levels, marks): (&Vec<usize>, &Vec<&str>)| {
        let marks = match marks.len() {
            count if count > 1 && count == building.stacks.len() => "every column".to_owned(),
            count => some_of(marks.iter().map(|&mark| mark.to_owned()), count, MOST_MARKS),
        };
        let runs: Vec<String> = levels.chunk_by(|below, above| below + 1 == *above).map(run).collect();
        if runs.is_empty() { marks } else { format!("{marks} at {}", runs.join(" and ")) }
    };
    let more = (by_levels.len() > MOST_GROUPS).then(|| "and others, which the design workbook gives".to_owned());
    by_levels.iter().take(MOST_GROUPS).map(group).chain(more).collect::<Vec<_>>().join("; ")
}
