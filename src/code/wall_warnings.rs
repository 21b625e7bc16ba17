//! Signs that a plate is levering on its supports.

use crate::model::{Key, LoadKind, Message, Severity, level_named};
use crate::results::{LiftView, Results, WallStack, wall_stacks};
use crate::units::Quantity;

/// Continuity alone seldom gives a column half as much again as its area's load.
const MOST_TRIB_FACTOR: f64 = 2.0;

pub fn doubtful_reaction(view: LiftView) -> Option<String> {
    view.result.values.get(Key::TribFactor).filter(|&factor| factor > MOST_TRIB_FACTOR)?;
    let place = view.lift.position?.print(view.results.building.settings.code.units);
    Some(format!(
        "at {place} the floor puts over twice the load of its area on it, and it is designed for that. Look for a support close beside it, a long cantilever or a girder."
    ))
}

/// One for each wall that a floor's dead load lifts.
pub fn lifted_walls(results: &Results) -> Vec<Message> {
    let (building, units) = (&results.building, results.building.settings.code.units);
    if building.walls().next().is_none() {
        return Vec::new();
    }
    let warning = |wall: &WallStack| {
        let uplifts = wall.stories.iter().map(|story| (story, -story.loads.from_floor[LoadKind::Dead]));
        let (story, uplift) = uplifts.max_by(|one, other| one.1.total_cmp(&other.1))?;
        let least = units.to_working(Quantity::Force, units.pick(0.1, 0.5));
        let text = format!(
            "wall {}, from {} to {}, is in net uplift: under dead load the floor of {} lifts it by {}. \
             Tie the floor to it, or leave it out of the plan if it cannot hold the floor down.",
            wall.name,
            wall.line.from.print(units),
            wall.line.to.print(units),
            level_named(story.level),
            units.print_to(3, Quantity::Force, uplift)
        );
        (uplift > least).then(|| Message::new(Severity::Warning, Some(story.place.clone()), text))
    };
    wall_stacks(building, &results.balance()).iter().filter_map(warning).collect()
}
