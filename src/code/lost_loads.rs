//! Telling of the loads from above that a lift or a wall lacks.

use crate::analysis::{Carrier, Lost};
use crate::model::{CheckStatus, Message, Severity, level_named};
use crate::results::{Check, CheckId, LiftView, Results, WallStack, wall_stacks};

/// Of the cases that a sentence names.
const MOST_NAMED: usize = 4;

/// Marks each lift that lacks a load as not checked.
pub fn mark_lost_loads(results: &mut Results) {
    for (carrier, lost) in results.lost.iter() {
        let Carrier::Lift { stack, lift } = carrier else { continue };
        let reason = format!("Its whole load was not checked: {}", cause_and_remedy(lost));
        let check = Check::new((CheckId::Loads, None), CheckStatus::NotChecked, None, None, Some(reason));
        results.stacks[stack].lifts[lift].checks.push(check);
    }
}

pub fn warning_of_lift(view: LiftView) -> Option<String> {
    let lost = view.results.lost.at(Carrier::Lift { stack: view.stack_index, lift: view.lift_index });
    (!lost.is_empty()).then(|| cause_and_remedy(lost))
}

pub fn warnings_of_walls(results: &Results) -> Vec<Message> {
    if !results.lost.reach_a_wall() {
        return Vec::new();
    }
    let warning = |wall: &WallStack| {
        let story = wall.stories.iter().find(|story| !results.lost.at(story.carrier()).is_empty())?;
        let text = format!(
            "wall {}, under {}, carries {}. Add that load to the wall's and its footing's by hand.",
            wall.name,
            level_named(story.level),
            cause(results.lost.at(story.carrier()))
        );
        Some(Message::new(Severity::Warning, Some(story.place.clone()), results.code.terms.say(&text)))
    };
    wall_stacks(&results.building, &results.balance()).iter().filter_map(warning).collect()
}

fn cause_and_remedy(lost: &[Lost]) -> String {
    format!("it carries {}. Give its total forces.", cause(lost))
}

/// What is carried, to follow "it carries".
fn cause(lost: &[Lost]) -> String {
    let (mut causes, mut cases) = (Vec::new(), Vec::new());
    for lost in lost {
        let cause = match lost {
            Lost::Case { name, .. } | Lost::Factored { name: Some(name), .. } => {
                cases.push(&**name);
                continue;
            }
            Lost::Factored { name: None, .. } => "a lift whose Pu is not carried down".to_owned(),
            Lost::Floor { member } => format!("{member}, which was left out with its floor"),
            Lost::Replaced { kind, .. } => format!(
                "a {} load that is dropped by a row with accumulate = no, whose total is less than what it carries from above",
                kind.symbol()
            ),
            Lost::OnPlate { kind } => format!("a P{} that is not carried through a floor", kind.symbol()),
        };
        if !causes.contains(&cause) {
            causes.push(cause);
        }
    }
    if !cases.is_empty() {
        let more = if cases.len() > MOST_NAMED { " and others" } else { "" };
        let names = cases[..cases.len().min(MOST_NAMED)].join(", ");
        causes.push(format!("a lift whose P in Forces, for {names}{more}, is not carried down"));
    }
    causes.join("; and ")
}
