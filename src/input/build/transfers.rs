//! Where each stack ends: on a foundation, or on other stacks.

use crate::input::parse::name_key;
use crate::input::problems::{Problems, listed, quoted};
use crate::input::review::has_takedown;
use crate::model::{Level, Place, Severity, Stack, Transfer};
use std::collections::HashMap;

/// A filled `bears_on` cell.
#[derive(Clone)]
pub struct Bearing {
    pub level: usize,
    pub shares: Vec<(String, f64)>,
    pub place: Place,
}

/// `bearings` are by stack.
pub fn connect(stacks: &mut [Stack], levels: &[Level], bearings: &[Vec<Bearing>], problems: &mut Problems) {
    let by_mark: HashMap<String, usize> =
        stacks.iter().enumerate().map(|(index, stack)| (name_key(&stack.mark), index)).collect();
    for (index, bearings) in bearings.iter().enumerate() {
        let stack = &stacks[index];
        let (mark, foot) = (&stack.mark, &stack.lifts[0]);
        let bearing = bearings.iter().find(|bearing| bearing.level == foot.level);
        let is_on_girder = levels[..foot.level].iter().any(|level| level.has_on_girder(index));
        // A row for a range of levels repeats it on every lift.
        if let Some(upper) = bearings
            .iter()
            .find(|upper| bearing.is_none_or(|bearing| bearing.shares != upper.shares) && !upper.shares.is_empty())
        {
            let lowest = quoted(&levels[foot.level].name);
            let text = format!(
                "`bears_on` belongs on the lowest lift of {mark}, at level {lowest}; move it, or give the upper part its own mark"
            );
            problems.error(upper.place.clone(), text);
        } else if bearing.is_none() && foot.level > 0 && !is_on_girder {
            problems.add(
                severity(stack),
                Some(foot.place.clone()),
                format!(
                    "{mark} starts at level {}, above the lowest, and is taken to stand on a foundation; \
                 if another column carries it give `bears_on`, else type `foundation` there",
                    quoted(&levels[foot.level].name)
                ),
            );
        }
        warn_of_gaps(stack, levels, problems);
        if let Some(bearing) = bearing {
            let transfer = |(name, share): &(String, f64)| {
                let Some(&receiver) = by_mark.get(&name_key(name)) else {
                    problems.error(
                        bearing.place.clone(),
                        format!("`bears_on`: no column is marked {}; correct it", quoted(name)),
                    );
                    return None;
                };
                let lift = receiving_lift(stack, &stacks[receiver], levels, &bearing.place, problems)?;
                Some(Transfer { stack: receiver, lift, share: *share })
            };
            stacks[index].bears_on = bearing.shares.iter().filter_map(transfer).collect();
        }
    }
    refuse_loops(stacks, problems);
}

/// Imported forces are totals, so no load can go astray.
fn severity(stack: &Stack) -> Severity {
    if stack.lifts.iter().any(has_takedown) { Severity::Warning } else { Severity::Note }
}

fn warn_of_gaps(stack: &Stack, levels: &[Level], problems: &mut Problems) {
    for pair in stack.lifts.windows(2).filter(|pair| pair[1].level > pair[0].level + 1) {
        let skipped = listed(levels[pair[0].level + 1..pair[1].level].iter().map(|level| &level.name));
        problems.add(
            severity(stack),
            Some(pair[1].place.clone()),
            format!(
                "{} has no lift at level {skipped}, so it takes no load there; add the row, \
             or check that the lift above has its whole height",
                stack.mark
            ),
        );
    }
}

/// The highest lift below the foot of the stack that is carried.
fn receiving_lift(
    carried: &Stack,
    receiver: &Stack,
    levels: &[Level],
    place: &Place,
    problems: &mut Problems,
) -> Option<usize> {
    let (foot, mark) = (carried.lifts[0].level, &receiver.mark);
    let found = receiver.lifts.iter().rposition(|lift| lift.level < foot || levels.len() == 1);
    match found.filter(|_| carried.mark != *mark).map(|index| (index, receiver.lifts[index].level)) {
        None => {
            problems.error(
                place.clone(),
                format!("`bears_on`: {mark} has no lift below the foot of {}; name a column that has", carried.mark),
            );
            None
        }
        Some((index, level)) => {
            if level + 1 < foot {
                let level = quoted(&levels[level].name);
                problems.warn(
                    place.clone(),
                    format!(
                        "the load of {} reaches {mark} at level {level}, more than a story below; check it",
                        carried.mark
                    ),
                );
            }
            Some(index)
        }
    }
}

fn refuse_loops(stacks: &[Stack], problems: &mut Problems) {
    let mut carrying = vec![0; stacks.len()];
    stacks.iter().flat_map(|stack| &stack.bears_on).for_each(|transfer| carrying[transfer.stack] += 1);
    let mut free: Vec<usize> = (0..stacks.len()).filter(|&index| carrying[index] == 0).collect();
    while let Some(index) = free.pop() {
        for transfer in &stacks[index].bears_on {
            carrying[transfer.stack] -= 1;
            if carrying[transfer.stack] == 0 {
                free.push(transfer.stack);
            }
        }
    }
    let looped: Vec<&Stack> = stacks
        .iter()
        .zip(carrying)
        .filter(|(stack, count)| *count > 0 && !stack.bears_on.is_empty())
        .map(|pair| pair.0)
        .collect();
    if let Some(first) = looped.first() {
        let marks = listed(looped.iter().map(|stack| &stack.mark));
        let text = format!("`bears_on` forms a loop through {marks}; let one of them stand on a foundation");
        problems.error(first.lifts[0].place.clone(), text);
    }
}
