//! Solving the lateral model at one set of sizes, and leaving its forces with the lifts.

use std::sync::Arc;

use super::frame::{Frame, Weakness};
use super::gravity_sway::{creep, swayed, tilted, unbraced_forces};
use super::lifts::{add_beams, lift_sways};
use super::loading::{LateralCase, Loading, SolvedCase, StoryDrift, Takers};
use super::members::Members;
use super::model::LateralModel;
use super::report::{CaseDrifts, Lateral};
use crate::analysis::loads::LiftLoads;
use crate::analysis::stiffness::StiffnessRules;
use crate::analysis::structure::Structure;
use crate::analysis::takedown::take_down;
use crate::model::{Building, LoadKind, PerAxis, Section, StoryCase};

/// The floors of `structure` must have been solved at these sizes.
pub fn solve_lateral<R: StiffnessRules>(building: &Building, sizes: &[&[Section]], structure: &mut Structure) {
    if structure.lateral.as_ref().is_some_and(|earlier| earlier.sizes == sizes) {
        return;
    }
    let mut lateral = Lateral { sizes: sizes.iter().map(|own| own.to_vec()).collect(), ..Lateral::default() };
    let Some(model) = LateralModel::of::<R>(building, sizes, structure) else { return };
    let stacks = take_down(building, structure, sizes);
    let unbraced = unbraced_forces::<R>(&model, &stacks);
    let solved = model.frame(Members::Whole).and_then(|whole| {
        let loading = load::<R>(&model, &whole, &mut lateral)?;
        Ok((loading, swayed(&model, &whole, &unbraced), tilted(&model, &whole, R::LOADS.out_of_plumb())))
    });
    lateral.mechanism = solved.as_ref().err().copied();
    let (loading, swayed, tilted) = solved.unwrap_or_default();
    let loads: Vec<&[LiftLoads]> = stacks.iter().map(|stack| &stack.loads[..]).collect();
    let mut sways = lift_sways(&model, &loading, &swayed, tilted.as_ref());
    add_beams(R::LOADS, &model, &loading, &loads, &mut sways);
    for (solved, sways) in structure.lifts.iter_mut().zip(sways) {
        Arc::make_mut(solved).iter_mut().zip(sways).for_each(|(solved, sway)| solved.sway = Some(Arc::new(sway)));
    }
    let on_walls = loading.cases.iter().filter(|solved| matches!(solved.case.takers, Takers::All | Takers::System));
    let forces =
        |solved: &SolvedCase| (0..model.piers.len()).map(|pier| solved.response.second_order().pier(pier)).collect();
    lateral.wall_cases = on_walls.map(|solved| (solved.case.clone(), forces(solved))).collect();
    let (Loading { earthquake, wind, .. }, LateralModel { levels, piers, .. }) = (loading, model);
    structure.lateral = Some(Arc::new(Lateral { earthquake, wind, levels, piers, ..lateral }));
}

/// The standard's cases, and then the engineer's own.
fn load<R: StiffnessRules>(model: &LateralModel, whole: &Frame, lateral: &mut Lateral) -> Result<Loading, Weakness> {
    let mut loading = R::LOADS.lateral_loading(model, whole)?;
    let typed = &model.building.settings.lateral.cases;
    for StoryCase { name, kind, forces } in typed {
        let case = LateralCase { name: name.clone(), kind: *kind, is_spectrum: false, takers: Takers::All };
        loading.cases.push(SolvedCase { case, response: whole.respond(forces) });
    }
    lateral.drifts = loading.plain_winds.iter().chain(typed).map(|case| drifts(model, whole, case)).collect();
    let (share, weakness) = whole.buckling();
    let buckling = loading.buckling.into_iter().chain([(share * creep(model), weakness)]);
    lateral.buckling = buckling.max_by(|one, other| one.0.total_cmp(&other.0));
    lateral.modes = whole.modes.clone();
    Ok(loading)
}

fn drifts(model: &LateralModel, whole: &Frame, StoryCase { name, kind, forces }: &StoryCase) -> CaseDrifts {
    let response = whole.respond(forces);
    let limit = model.building.settings.lateral.wind_drift_limit.filter(|_| *kind == LoadKind::Wind);
    let of_story = |level: usize| {
        PerAxis::from_fn(|direction| {
            let ratio = response.second_order().drift(level, direction).centre.abs() / model.levels[level].height;
            let softest = limit.filter(|&limit| ratio > limit).map(|_| whole.softest(forces, level, direction));
            StoryDrift { ratio, is_at_edge: false, softest }
        })
    };
    CaseDrifts { name: name.clone(), kind: *kind, stories: (0..model.levels.len()).map(of_story).collect() }
}
