//! The strength combinations of ASCE 7 2.3, which ACI 318 repeats in Table 5.3.1.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::loads::{Factors, LiftLoads};
use super::reduction;
use crate::model::LoadKind::{self, Dead, Live, Quake, Rain, RoofLive, Snow, Wind};
use crate::model::{Asce, Frame, Lift, LiveType, PerAxis, PerKind, Settings};
use crate::units::trimmed;

/// Which service loads there are to combine.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadsPresent {
    kinds: PerKind<bool>,
    lateral_cases: Vec<(LoadKind, Arc<str>)>,
    /// Chapter 18 goes by the earthquake combinations, so a lift in a frame has them even with no E.
    in_frame: bool,
}

impl LoadsPresent {
    pub fn of(lift: &Lift, loads: &LiftLoads) -> Self {
        let mut present = Self {
            kinds: PerKind(loads.total.0.map(|load| load != 0.0)),
            lateral_cases: Vec::new(),
            in_frame: lift.frame != Frame::None,
        };
        for (kind, case) in &lift.forces.cases {
            present.add(*kind, &case.name);
        }
        for kind in [Wind, Quake] {
            // `PW` and `PE` are a case of their own, unless a case with a blank P takes them up.
            let is_taken = lift.forces.cases.iter().any(|(other, _)| *other == kind);
            if loads.total[kind] != 0.0 && !is_taken {
                present.add(kind, &kind.symbol().into());
            }
        }
        present
    }

    fn add(&mut self, kind: LoadKind, name: &Arc<str>) {
        self.kinds[kind] = true;
        if kind.is_lateral() && !self.lateral_cases.iter().any(|case| case.0 == kind && case.1 == *name) {
            self.lateral_cases.push((kind, name.clone()));
        }
    }

    /// Takes in the gravity loads of others, which a story's sum of Pu must not leave out.
    pub fn include_gravity(&mut self, totals: &PerKind<f64>) {
        for kind in LoadKind::ALL.into_iter().filter(|kind| !kind.is_lateral()) {
            self.kinds[kind] |= totals[kind] != 0.0;
        }
    }

    /// A floor's moments count even where the lift carries none of its load, as at the foot of a roof's column.
    pub fn include_bending(&mut self, has_moments: impl Fn(LoadKind) -> bool) {
        for kind in LoadKind::ALL {
            self.kinds[kind] |= has_moments(kind);
        }
    }

    pub fn any(&self) -> bool {
        self.kinds.0.contains(&true)
    }

    pub fn lateral_cases(&self) -> &[(LoadKind, Arc<str>)] {
        &self.lateral_cases
    }
}

#[derive(Clone, Debug)]
pub struct Combination {
    pub name: Arc<str>,
    pub factors: Arc<Factors>,
    pattern_names: OnceCell<PerAxis<PatternNames>>,
}

/// A combination's names under the patterns of live load about one axis.
#[derive(Clone, Debug)]
pub struct PatternNames {
    pub single: Arc<str>,
    pub double: Arc<str>,
    pub one_floor: Arc<str>,
}

impl Combination {
    pub fn pattern_names(&self) -> &PerAxis<PatternNames> {
        self.pattern_names.get_or_init(|| {
            PerAxis::from_fn(|axis| {
                let name = |pattern: &str| format!("{} (M{} {pattern})", self.name, axis.name()).into();
                PatternNames { single: name("single"), double: name("double"), one_floor: name("double, one floor") }
            })
        })
    }
}

/// Whether `live_half` halves the live load, and whether there is a part that it spares.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Halving {
    None,
    All,
    Part,
}

/// The combinations last made. The lifts of a stack mostly share them.
#[derive(Debug, Default)]
pub struct CombinationCache {
    key: Option<(LoadsPresent, Halving)>,
    combinations: Vec<Combination>,
}

impl CombinationCache {
    pub(super) fn get(
        &mut self,
        settings: &Settings,
        lift: &Lift,
        loads: &LiftLoads,
        present: LoadsPresent,
    ) -> &[Combination] {
        let is_full =
            lift.floor.live_type != LiveType::Ordinary || reduction::is_heavy(settings.code.units, &lift.floor);
        let all_full =
            if loads.total[Live] == 0.0 { is_full } else { loads.full_live >= loads.total[Live] * (1.0 - 1e-9) };
        let halving = match (lift.live_half && !all_full, loads.full_live > 0.0) {
            (false, _) => Halving::None,
            (true, false) => Halving::All,
            (true, true) => Halving::Part,
        };
        let key = (present, halving);
        if self.key.as_ref() != Some(&key) {
            self.combinations = combinations(settings, &key.0, halving);
            self.key = Some(key);
        }
        &self.combinations
    }
}

fn combinations(settings: &Settings, present: &LoadsPresent, halving: Halving) -> Vec<Combination> {
    type Term<'a> = (LoadKind, f64, Option<&'a Arc<str>>);
    // ASCE 7-22 gives snow at strength level.
    let (snow_aside, snow_main, snow_quake) =
        if settings.asce == Asce::Asce22 { (0.3, 1.0, 0.15) } else { (0.5, 1.6, 0.2) };
    let plain = |kind, factor| -> Term { (kind, factor, None) };
    // An absent load is zero, and so leaves one choice.
    let or_none = |terms: Vec<_>| if terms.is_empty() { vec![plain(Rain, 0.0)] } else { terms };
    let roofs = |factor: f64, snow: f64| {
        let terms = [plain(RoofLive, factor), plain(Snow, snow), plain(Rain, factor)];
        or_none(terms.into_iter().filter(|term| present.kinds[term.0]).collect())
    };
    let lateral = |kind: LoadKind, factor: f64| {
        let cases = present.lateral_cases.iter().filter(|case| case.0 == kind);
        cases.flat_map(|case| [factor, -factor].map(|signed| (kind, signed, Some(&case.1)))).collect::<Vec<Term>>()
    };
    let (dead, vertical) = (plain(Dead, 1.2), 0.2 * settings.sds.unwrap_or(0.0));
    let companion = plain(Live, if halving == Halving::None { 1.0 } else { 0.5 });

    let mut rows: Vec<Vec<Term>> = vec![vec![plain(Dead, 1.4)]];
    rows.extend(roofs(0.5, snow_aside).into_iter().map(|roof| vec![dead, plain(Live, 1.6), roof]));
    for roof in roofs(1.6, snow_main) {
        rows.push(vec![dead, roof, companion]);
        rows.extend(lateral(Wind, 0.5).into_iter().map(|wind| vec![dead, roof, wind]));
    }
    for wind in or_none(lateral(Wind, 1.0)) {
        rows.extend(roofs(0.5, snow_aside).into_iter().map(|roof| vec![dead, wind, companion, roof]));
    }
    let mut quakes = lateral(Quake, 1.0);
    if quakes.is_empty() && (vertical > 0.0 || present.in_frame) {
        quakes.push(plain(Quake, 0.0));
    }
    rows.extend(
        quakes.iter().map(|&quake| vec![plain(Dead, 1.2 + vertical), quake, companion, plain(Snow, snow_quake)]),
    );
    rows.extend(or_none(lateral(Wind, 1.0)).into_iter().map(|wind| vec![plain(Dead, 0.9), wind]));
    rows.extend(quakes.iter().map(|&quake| vec![plain(Dead, 0.9 - vertical), quake]));

    // Loads need not act together (5.3.2), and less compression can be worse.
    rows.extend([1.0, 0.5].into_iter().flat_map(|factor| lateral(Wind, factor)).map(|wind| vec![dead, wind]));
    let shaking = quakes.iter().filter(|quake| quake.1 != 0.0 || vertical > 0.0);
    rows.extend(shaking.map(|&quake| vec![plain(Dead, 1.2 + vertical), quake]));

    let mut combinations: Vec<Combination> = Vec::new();
    let mut seen = HashMap::new();
    for row in rows {
        let is_seismic = row.iter().any(|term| term.0 == Quake);
        let mut factors = Factors { by_kind: PerKind::default(), full_live: 0.0, lateral_case: None, is_seismic };
        let mut name = String::new();
        for (kind, factor, case) in row.into_iter().filter(|term| present.kinds[term.0] && term.1 != 0.0) {
            factors.by_kind[kind] = factor;
            factors.lateral_case = case.cloned().or(factors.lateral_case);
            name += &term_name(name.is_empty(), factor, case.map_or(kind.symbol(), |case| case));
            if kind == Live {
                factors.full_live = if halving == Halving::Part { factor.max(1.0) } else { factor };
                name += if factors.full_live == factor { "" } else { "(1.0 heavy)" };
            }
        }
        if name.is_empty() {
            continue;
        }
        let key = (factors.lateral_case.clone(), factors.by_kind.0.map(f64::to_bits));
        let index = *seen.entry(key).or_insert(combinations.len());
        match combinations.get_mut(index) {
            Some(twin) => Arc::make_mut(&mut twin.factors).is_seismic |= is_seismic,
            None => combinations.push(Combination {
                name: name.into(),
                factors: Arc::new(factors),
                pattern_names: OnceCell::new(),
            }),
        }
    }
    combinations
}

/// `1.2D`, `+1.0Wx`, or `-0.5(30 deg)` for a case whose name would run into the number.
fn term_name(is_first: bool, factor: f64, case: &str) -> String {
    let sign = if factor < 0.0 {
        "-"
    } else if is_first {
        ""
    } else {
        "+"
    };
    let number = trimmed(factor.abs(), 3);
    let point = if number.contains('.') { "" } else { ".0" };
    let is_word = case.starts_with(char::is_alphabetic) && case.chars().all(char::is_alphanumeric);
    if is_word { format!("{sign}{number}{point}{case}") } else { format!("{sign}{number}{point}({case})") }
}
