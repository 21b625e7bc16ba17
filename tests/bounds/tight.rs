//! The search's bounds against cages that only just pass: a bound must never rule one out.
//!
//! It needs the engine's own types, so it is compiled into the library's tests.

use std::fmt::Write;

use fastrand::Rng;

use crate::analysis::{Analysis, CombinationCache, LiftForces, Structure};
use crate::code::aci318::Aci318;
use crate::code::{
    CageTerms, Checks, Column, Detailing, Findings, Screen, SearchBounds, TieRules, Trial, Zone, tie_weight,
};
use crate::mechanics::Arrangement;
use crate::model::{Bar, BarGroup, BarSet, Building, CheckStatus, EndZones, Frame, PerAxis, Ring, Section, Ties};
use crate::results::CheckId;

/// Set `COLSCHED_LIFTS` for a longer run.
fn count() -> usize {
    std::env::var("COLSCHED_LIFTS").map_or(3000, |count| count.parse().unwrap())
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn any_size(rng: &mut Rng, least: u32) -> String {
    let [b, h] = [(); 2].map(|()| rng.u32(least..least + 24));
    [format!("{b}"), format!("{b}x{h}"), format!("{b}x{h}"), format!("{b} dia"), format!("{b} oct")][rng.usize(..5)]
        .clone()
}

/// The cells `Pu` to `omega`: a factored load, or service loads with an earthquake whose shear `omega` limits.
fn any_loads(rng: &mut Rng) -> String {
    let axial = (2200.0 * rng.f64() - 400.0) * pick(rng, &[0.1, 1.0]);
    let [x, y] = [(); 2].map(|()| rng.f64() * pick(rng, &[0.0, 30.0, 600.0]));
    if rng.u8(..4) == 0 {
        format!(",,,,{:.1},{:.1},{y:.1},{}", 1.0 + axial.abs() / 1.4, 1.0 + x, pick(rng, &[2, 3]))
    } else {
        format!("{axial:.1},{x:.1},{y:.1},{:.1},,,,", 150.0 * rng.f64() * rng.f64())
    }
}

/// Stacks of two lifts of unrelated sizes, some stepped, under any load from pure tension to pure compression.
fn building(rng: &mut Rng, code: &str) -> Building {
    let mut text = "mark,level,size,angle,fc,fy,cover,bundle,reduced_area,frame,lu,tie_step,beam_Mpr,max_ratio,x,y,\
         Pu,Mux,Muy,Vux,PD,Mx_E,My_E,omega\n"
        .to_owned();
    for mark in 0..count() / 3 {
        for level in [2, 1] {
            let (size, angle) = (any_size(rng, 8 + 4 * level), pick(rng, &[0, 0, 30, 90]));
            let (fc, fy) = (pick(rng, &[3, 5, 8, 12]), pick(rng, &[40, 60, 60, 80, 100]));
            let (cover, bundle, reduced) =
                (pick(rng, &[0.75, 1.5, 3.0]), pick(rng, &[1, 1, 2]), pick(rng, &["no", "yes"]));
            let [x, y] = [mark % 40, mark / 40].map(|line| 20.0 * line as f64 + pick(rng, &[0.0, 0.0, 0.0, 0.25]));
            let (frame, lu) = (pick(rng, &["none", "ordinary", "intermediate", "special"]), rng.u32(5..12));
            let (step, beams) = (pick(rng, &[0.125, 1.0]), pick(rng, &["", "", "300"]));
            let allowed = pick(rng, &[1.0, 1.0, 0.8, 1.05]);
            let loads = any_loads(rng);
            writeln!(
                text,
                "C{mark},{level},{size},{angle},{fc},{fy},{cover},{bundle},{reduced},{frame},{lu},{step},{beams},{allowed},{x},{y},{loads}"
            )
            .unwrap();
        }
    }
    let (folder, mut options) = (tempfile::tempdir().unwrap(), crate::ReadOptions::default());
    options.set.push(format!("code={code}"));
    std::fs::write(folder.path().join("in.csv"), text).unwrap();
    crate::read(&folder.path().join("in.csv"), &options).unwrap_or_else(|error| panic!("{error}"))
}

/// None if its bars touch, or it has more steel than may be chosen.
fn any_cage(rng: &mut Rng, column: &Column) -> Option<Arrangement> {
    let bar = |size| BarSet::Us.bar(size, column.units()).unwrap();
    let ring = match Ring::is_round_in(column.lift.kind, &column.section) {
        true => Ring::Round(2 * rng.u32(3..10)),
        false => Ring::even(rng.u32(2..7), rng.u32(2..7)),
    };
    let group = BarGroup { count: ring.places() * column.lift.cage.bundle, bar: bar(pick(rng, &[4, 5, 7, 9, 11, 14])) };
    let mut cage = Arrangement::default();
    cage.lay(&column.section, &column.lift.cage, &[group], ring, bar(pick(rng, &[3, 3, 4, 6])));
    (cage.least_gap() > 1.0 && Aci318::steel_ratios(column).contains(&(cage.area / column.section.area())))
        .then_some(cage)
}

/// Calls `test` with the upper lift of each stack, and some cages for it.
fn for_each_cage(seed: u64, mut test: impl FnMut(Column, &Arrangement)) {
    let mut rng = Rng::with_seed(seed);
    for code in ["318-14", "318-19", "318-25"] {
        let building = building(&mut rng, code);
        let sizes =
            building.stacks.iter().map(|stack| stack.lifts.iter().map(|lift| lift.size.given().unwrap()).collect());
        let structure = Structure::new::<Aci318>(&building, &Default::default());
        let analysis = Analysis::on::<Aci318>(&building, &sizes.collect::<Vec<Vec<Section>>>(), structure, |_, _| None);
        for (stack, loaded) in building.stacks.iter().zip(&analysis.stacks).flat_map(|pair| [pair; 6]) {
            let (settings, lift) = (&building.settings, loaded.lift(&stack.lifts, 1));
            let forces = LiftForces::of::<Aci318>(settings, &[], lift, &mut CombinationCache::default());
            let column = Column::new(settings, lift, forces, Aci318::fill_actions);
            if let Some(cage) = any_cage(&mut rng, &column) {
                test(column, &cage);
            }
        }
    }
}

fn accepting<T>(column: Column, ratio: f64, ask: impl FnOnce(Column) -> T) -> T {
    let (mut lift, mut column) = (column.lift.clone(), column);
    std::sync::Arc::make_mut(&mut lift.preferences).max_ratio = ratio;
    column.lift = &lift;
    ask(column)
}

#[test]
fn a_cage_that_just_carries_its_load_has_the_least_steel() {
    let (mut tried, mut useful) = (0, 0);
    for_each_cage(1, |column, cage| {
        let load = column.actions.points[column.critical_point.get()].load;
        let (ratio, section) = (Aci318::strength_ratio(&column, cage, 1.0)(load), column.section);
        let least = accepting(column, ratio, |column| Aci318::least_steel(&column));
        assert!(least <= cage.area, "{least} for {load:?} on {section:?} with {:?}", cage.bars);
        (tried, useful) = (tried + 1, useful + usize::from(least > 0.4 * cage.area));
    });
    assert!(tried > count() && useful > tried / 3, "{useful} of {tried}");
}

#[test]
fn a_cage_that_just_gives_its_share_of_a_joint_has_the_least_steel() {
    let (mut tried, mut useful) = (0, 0);
    for_each_cage(2, |mut column, cage| {
        let (share, section, axial) =
            (Aci318::joint_strength(&column, cage), column.section, column.actions.most_axial);
        column.set_least_moment_strength(share);
        let least = accepting(column, 1e6, |column| Aci318::least_steel(&column));
        assert!(least <= cage.area, "{least} for {axial:?} on {section:?} with {:?}", cage.bars);
        (tried, useful) = (tried + 1, useful + usize::from(least > 0.4 * cage.area));
    });
    assert!(tried > count() && useful > tried / 3, "{useful} of {tried}");
}

#[test]
fn a_cage_that_just_bears_on_the_lift_below_is_not_ruled_out() {
    let (mut tried, mut ruled_out) = (0, 0);
    for_each_cage(3, |column, cage| {
        if !Aci318::is_hopeful(&column) && column.is_confined() {
            return;
        }
        let mut findings = Findings::new(column.units());
        Aci318::check_splice(Trial { column: &column, cage, actions: &column.actions }, &mut findings).unwrap();
        let bearing = findings.checks.iter().find(|check| check.id == CheckId::Bearing);
        let Some(ratio) = bearing.and_then(|check| check.ratio()).filter(|&ratio| ratio > 0.0) else { return };
        let lacks_dowels =
            findings.checks.iter().any(|check| check.id == CheckId::DowelPlaces && check.status == CheckStatus::Fail);
        accepting(column, ratio, |column| {
            let is_kept = Aci318::is_hopeful(&column) && !Aci318::is_too_large(&column);
            assert!(is_kept || lacks_dowels, "{:?}", column.situation.overlap);
            ruled_out += usize::from(accepting(column, 0.99 * ratio, |column| Aci318::is_too_large(&column)));
        });
        tried += 1;
    });
    assert!(tried > count() / 2 && ruled_out > tried / 10, "{ruled_out} of {tried}");
}

#[test]
fn ties_that_pass_are_within_the_bounds_that_shear_sets() {
    let (mut rng, mut passed, mut ruled_out) = (Rng::with_seed(5), 0, 0);
    for_each_cage(4, |column, cage| {
        let trial = Trial { column: &column, cage, actions: &column.actions };
        let (rules, bar) = (Aci318::tie_rules(trial), BarSet::Us.bar(rng.u8(3..7), column.units()).unwrap());
        let legs = PerAxis::from_fn(|axis| rng.u32(2..=rules.most_legs()[axis]));
        for (zone, spacing) in
            [Zone::Middle, Zone::Ends].into_iter().flat_map(|zone| (6..60).map(move |at| (zone, 0.25 * f64::from(at))))
        {
            let is_too_wide = spacing > rules.widest_for_shear(bar, legs, zone);
            ruled_out += usize::from(is_too_wide);
            if rules.check_zone(bar, legs, zone, spacing, &mut Screen).is_ok() {
                assert!(!is_too_wide, "{legs:?} of {bar} at {spacing} on {:?}", cage.bars);
                passed += 1;
            }
        }
    });
    assert!(passed > 10 * count() && ruled_out > 10 * count(), "{passed} passed, {ruled_out} ruled out");
}

/// At the widest spacings that pass, if any do.
fn widest_ties(rng: &mut Rng, trial: Trial, bar: Bar) -> Option<Ties> {
    let (rules, column, form) = (Aci318::tie_rules(trial), trial.column, trial.tie_form());
    let legs = PerAxis::from_fn(|axis| rng.u32(rules.fewest_legs()[axis]..=rules.most_legs()[axis]));
    rules.check_legs(bar, legs, &mut Screen).ok()?;
    let widest = |zone: Zone, limit: f64| {
        let mut spacings = column.spacing_steps(form).within(limit.min(rules.widest_for_shear(bar, legs, zone)));
        spacings.find(|&spacing| rules.check_zone(bar, legs, zone, spacing, &mut Screen).is_ok())
    };
    let spacing = widest(Zone::Middle, rules.widest_spacing(bar))?;
    let end_zones = match rules.needs_end_zones() {
        true => Some(EndZones { length: Aci318::end_zone_length(column), spacing: widest(Zone::Ends, spacing)? }),
        false => None,
    };
    Some(Ties { bar, form, spacing, end_zones, legs, hook: Aci318::hook_extension(column.units(), bar) })
}

fn terms_of(column: &Column) -> CageTerms {
    let lift = column.lift;
    CageTerms {
        units: column.units(),
        section: column.section,
        kind: lift.kind,
        spec: (*lift.cage).clone(),
        preferences: *lift.preferences,
        materials: lift.materials,
        hoops: Aci318::hoops(column),
        steel_ratios: Aci318::steel_ratios(column),
    }
}

/// The same bars, laid within four sizes of tie.
fn within_each_tie(column: &Column, cage: &Arrangement) -> (Ring, [Bar; 4], [Arrangement; 4]) {
    let (lift, group) = (column.lift, cage.bars.groups[0]);
    let ring = cage.bars.per_face().map_or(Ring::Round(cage.bars.places.len() as u32), |on| Ring::even(on.x, on.y));
    let ties = [3, 4, 5, 6].map(|size| BarSet::Us.bar(size, column.units()).unwrap());
    let cages = ties.map(|tie| {
        let mut cage = Arrangement::default();
        cage.lay(&column.section, &lift.cage, &[group], ring, tie);
        cage
    });
    (ring, ties, cages)
}

#[test]
fn ties_that_pass_in_a_frame_weigh_no_less_than_was_foreseen_within_the_smallest_tie() {
    let (mut rng, mut passed, mut met, mut ruled_out) = (Rng::with_seed(7), 0, 0, 0);
    for_each_cage(6, |column, cage| {
        if column.frame() == Frame::None {
            return;
        }
        let (terms, (ring, ties, cages)) = (terms_of(&column), within_each_tie(&column, cage));
        let least_weight = Aci318::least_tie_weight_in_frame(&column, &terms, &cages[0], ring);
        for (tie, cage) in ties.into_iter().zip(&cages) {
            let (trial, least) = (Trial { column: &column, cage, actions: &column.actions }, least_weight(tie));
            if Aci318::check_bars(trial, &mut Screen).is_err() {
                continue;
            }
            ruled_out += usize::from(least.is_infinite());
            let Some(ties) = widest_ties(&mut rng, trial, tie) else { continue };
            let weight = tie_weight(&column, &trial.core(), None, &ties);
            assert!(least <= weight * (1.0 + 1e-10), "{least} for {ties:?} on {:?} {:?}", column.section, cage.bars);
            (passed, met) = (passed + 1, met + usize::from(least > 0.999 * weight));
        }
    });
    assert!(passed > count() && met > passed / 10 && ruled_out > count() / 10, "{passed}, {met}, {ruled_out}");
}

#[test]
fn ties_that_pass_are_within_the_bounds_of_the_catalogue_and_of_bond() {
    let (mut rng, mut passed, mut met, mut confined) = (Rng::with_seed(9), 0, 0, 0);
    let (mut too_thin, mut too_short) = (0, 0);
    for_each_cage(8, |column, cage| {
        let (terms, (ring, ties, cages)) = (terms_of(&column), within_each_tie(&column, cage));
        let bar = cage.bars.largest();
        let passed_before = passed;
        for (tie, cage) in ties.into_iter().zip(&cages) {
            let trial = Trial { column: &column, cage, actions: &column.actions };
            too_thin += usize::from(!Aci318::tie_serves(&terms, tie, bar));
            let Some(ties) =
                Aci318::check_bars(trial, &mut Screen).ok().and_then(|()| widest_ties(&mut rng, trial, tie))
            else {
                continue;
            };
            let (least, weight) =
                (Aci318::least_tie_weight(&terms, bar, ring, tie), tie_weight(&column, &trial.core(), None, &ties));
            let least = least.unwrap_or(f64::INFINITY);
            assert!(least <= weight * (1.0 + 1e-10), "{least} for {ties:?} on {:?} {:?}", column.section, cage.bars);
            assert!(Aci318::tie_serves(&terms, tie, bar), "{tie} round {bar}");
            (passed, met) = (passed + 1, met + usize::from(least > 0.999 * weight));
            confined += usize::from(terms.hoops.is_some());
        }
        let must_bond = passed > passed_before && bar.diameter >= column.lift.preferences.bar_min.diameter;
        // With any ratio accepted, only bond can leave no hope for a lift that has not outgrown the one below.
        let might_bond = accepting(column, 1e6, |column| Aci318::is_hopeful(&column) || Aci318::is_too_large(&column));
        assert!(might_bond || !must_bond, "{:?}", cage.bars);
        too_short += usize::from(!might_bond);
    });
    assert!(passed > count() && met > passed / 20 && confined > passed / 100, "{passed}, {met}, {confined}");
    assert!(too_thin > count() / 10 && too_short > count() / 100, "{too_thin}, {too_short}");
}

fn highest_ratio(findings: &Findings, id: CheckId) -> f64 {
    findings.checks.iter().filter(|check| check.id == id).filter_map(|check| check.ratio()).fold(0.0, f64::max)
}

#[test]
fn a_cage_that_just_carries_its_axial_load_is_not_ruled_out() {
    let (mut tried, mut ruled_out) = (0, 0);
    for_each_cage(10, |column, cage| {
        assert!(Aci318::least_steel_ratio(column.lift) <= *Aci318::steel_ratios(&column).start());
        let mut findings = Findings::new(column.units());
        Aci318::check_strength(Trial { column: &column, cage, actions: &column.actions }, None, &mut findings).unwrap();
        let ratio = highest_ratio(&findings, CheckId::Axial);
        assert!(Aci318::carries_axially(&column, cage.area, ratio), "{ratio} on {:?}", column.section);
        tried += 1;
        ruled_out += usize::from(!Aci318::carries_axially(&column, cage.area, 0.99 * ratio));
    });
    assert!(tried > count() && ruled_out > tried / 2, "{ruled_out} of {tried}");
}

#[test]
fn a_cage_whose_shear_the_heaviest_ties_just_carry_has_no_more_than_the_most_steel() {
    let (mut tried, mut useful, mut limited_by_omega) = (0, 0, 0);
    for_each_cage(11, |column, cage| {
        if column.frame() == Frame::None || cage.bars.largest().diameter > column.lift.preferences.bar_max.diameter {
            return;
        }
        let rules = Aci318::tie_rules(Trial { column: &column, cage, actions: &column.actions });
        let (tie, mut findings) = (BarSet::Us.bar(6, column.units()).unwrap(), Findings::new(column.units()));
        rules.check_zone(tie, rules.most_legs(), Zone::Middle, 0.1, &mut findings).unwrap();
        let ratio = highest_ratio(&findings, CheckId::Shear);
        assert!(rules.least_shear_ratio() <= ratio * (1.0 + 1e-10), "{ratio} on {:?}", cage.bars);
        drop(rules);
        let section = column.section;
        limited_by_omega += usize::from(column.actions.overstrength.y.is_some());
        let most = accepting(column, ratio, |column| Aci318::most_steel(&column));
        assert!(most >= cage.area, "{most} at {ratio} on {section:?} with {:?}", cage.bars);
        (tried, useful) = (tried + 1, useful + usize::from(most.is_finite()));
    });
    assert!(
        tried > count() / 2 && useful > tried / 20 && limited_by_omega > tried / 20,
        "{tried}, {useful}, {limited_by_omega}"
    );
}
