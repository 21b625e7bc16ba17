//! What a lift takes from its place in the stack: its foot, and the stories above and below it.

use std::sync::Arc;

use crate::input::fields::{Base, Id};
use crate::input::problems::Problems;
use crate::input::scope::{Scope, Source};
use crate::input::value::Value;
use crate::model::{Axis, Lift, Stack, fixed_psi};
use crate::units::{Quantity, UnitSystem};

/// Stories that differ by this share do not have walls of one height.
const DIFFERENT_HEIGHT: f64 = 0.2;

/// Which of a lift's values the input gave, and which are therefore left alone.
#[derive(Clone, Copy)]
pub struct Stated {
    pub level: usize,
    pub is_sloped: bool,
    wall_height: bool,
    has_fixed_base: bool,
}

impl Stated {
    pub fn of(scope: &Scope, level: usize) -> Self {
        // A base that is fixed for the whole building is a foundation. A transfer girder is far less stiff.
        let is_on_girder = matches!(scope.value(Id::BearsOn), Some(Value::Shares(shares)) if !shares.is_empty());
        let is_meant = !is_on_girder || scope.source(Id::Base) == Some(Source::Row);
        Self {
            level,
            is_sloped: scope.flag(Id::Sloped),
            wall_height: scope.source(Id::WallHeight).is_some(),
            has_fixed_base: is_meant && scope.choice(Id::Base) == Some(Base::Fixed),
        }
    }
}

/// `stated` has one for each lift of each stack.
pub fn settle(stacks: &mut [Stack], stated: &[Vec<Stated>], units: UnitSystem, problems: &mut Problems) {
    for (stack, stated) in stacks.iter_mut().zip(stated) {
        doubt_psi_of_every_lift(&stack.lifts, problems);
        doubt_wall_heights(&stack.lifts, stated, units, problems);
        if stated[0].has_fixed_base {
            let restraint = Arc::make_mut(&mut stack.lifts[0].restraint);
            let fixed = fixed_psi(restraint.x.is_eurocode);
            Axis::BOTH.into_iter().for_each(|axis| _ = restraint[axis].psi_bottom.get_or_insert(fixed));
        }
    }
    keep_kll_below_the_floors(stacks);
}

/// A level with no floor has no cantilever, but that says nothing of the floors whose load passes through it.
fn keep_kll_below_the_floors(stacks: &mut [Stack]) {
    let mut lifts: Vec<(usize, usize)> = (stacks.iter().enumerate())
        .flat_map(|(stack, own)| (0..own.lifts.len()).map(move |lift| (stack, lift)))
        .collect();
    lifts.sort_by_key(|&(stack, lift)| std::cmp::Reverse(stacks[stack].lifts[lift].level));
    let mut arriving: Vec<Vec<f64>> = stacks.iter().map(|stack| vec![f64::INFINITY; stack.lifts.len()]).collect();
    for (stack, index) in lifts {
        let (lift, from_above) = (&mut stacks[stack].lifts[index], arriving[stack][index]);
        let has_floor = lift.floor.has_zone_that(|floor| floor.has_area_loads());
        if !has_floor && !lift.floor.is_kll_given && from_above.is_finite() && from_above != lift.floor.kll {
            Arc::make_mut(&mut lift.floor).kll = from_above;
        }
        let kll = lift.floor.kll;
        let transfers = stacks[stack].bears_on.iter().filter(|_| index == 0).map(|to| (to.stack, to.lift));
        for (stack, lift) in index.checked_sub(1).map(|below| (stack, below)).into_iter().chain(transfers) {
            arriving[stack][lift] = arriving[stack][lift].min(kll);
        }
    }
}

fn doubt_psi_of_every_lift(lifts: &[Lift], problems: &mut Problems) {
    let [foot, above @ ..] = lifts else { return };
    let is_repeated = |&axis: &Axis| {
        let psi = foot.restraint[axis].psi_bottom;
        psi.is_some() && !above.is_empty() && above.iter().all(|lift| lift.restraint[axis].psi_bottom == psi)
    };
    if Axis::BOTH.iter().any(is_repeated) {
        let text = "`psi_bot` is the same for every lift of the stack, so it also replaces the framing at each floor; \
                    if it is meant for the foundation, clear it and set `base` to fixed or pinned";
        problems.warn(foot.place.clone(), text);
    }
}

/// A wall stands on the floor at its lift's top, and so is in the story above.
fn doubt_wall_heights(lifts: &[Lift], stated: &[Stated], units: UnitSystem, problems: &mut Problems) {
    for (pair, stated) in lifts.windows(2).zip(stated) {
        let (own, floor) = (&pair[0], &pair[0].floor);
        let Some((below, above)) = own.height.zip(pair[1].height) else { continue };
        let has_wall = floor.wall_t * floor.wall_length > 0.0;
        if has_wall && !stated.wall_height && (above - below).abs() >= DIFFERENT_HEIGHT * below.min(above) {
            let [taken, above] = [floor.wall_height, above].map(|height| units.print(Quantity::Span, height));
            let text = format!(
                "the walls are taken to be {taken} high, from the story under this floor, but they stand in a story \
                 of {above}; give `wall_height`"
            );
            problems.warn(own.place.clone(), text);
        }
    }
}
