//! Load cases that are counted twice, or that a lift lacks.

use std::collections::{BTreeMap, BTreeSet};

use super::building::{LiftInStack, Review, by_stack};
use super::loads::has_takedown;
use crate::input::forces::CaseKind;
use crate::input::parse::squashed;
use crate::input::problems::{Problems, listed, quoted};
use crate::input::words::loads::SUMMED_CASE_WORDS;
use crate::model::{Lift, LoadKind};
use crate::units::Force;

/// Printed forces are rounded, so a sum may be out by this share of itself.
const ROUNDING: f64 = 0.002;
/// Among more gravity cases than this, some pair adds up to a third by chance.
const MOST_FOR_PAIRS: usize = 12;
/// Past this many gravity cases in a lift, no sums are sought.
const MOST_FOR_SUMS: usize = 100;

pub fn review(review: &Review, lifts: &[LiftInStack], problems: &mut Problems) {
    sums(review, lifts, problems);
    // An export's cases are compared as it is read, before they are split into steps and envelopes.
    if !review.imports.is_export() {
        missing(review, lifts, problems);
    }
}

#[derive(Clone, Copy)]
struct GravityCase<'a> {
    name: &'a str,
    kind: LoadKind,
    axial: Option<Force>,
}

/// What the lifts show of one case.
#[derive(Default)]
struct Tally<'a> {
    lifts: usize,
    /// Those in which its `P` is the sum of others.
    adding_up: usize,
    /// Some lift has another case that its name lists.
    names_a_part: bool,
    parts: Vec<&'a str>,
}

fn sums(review: &Review, lifts: &[LiftInStack], problems: &mut Problems) {
    let mut tallies: BTreeMap<&str, Tally> = BTreeMap::new();
    for one in lifts {
        let gravity = one.lift.forces.cases.iter().filter(|(kind, _)| !kind.is_lateral());
        let cases: Vec<GravityCase> =
            gravity.map(|(kind, case)| GravityCase { name: &case.name, kind: *kind, axial: case.axial }).collect();
        for case in cases.iter().filter(|_| cases.len() <= MOST_FOR_SUMS) {
            let others: Vec<GravityCase> = cases.iter().filter(|other| other.name != case.name).copied().collect();
            let tally = tallies.entry(case.name).or_default();
            let (named, summed) = (named_parts(case, &others), summed_parts(case, &others));
            tally.lifts += 1;
            tally.adding_up += usize::from(summed.is_some());
            tally.names_a_part |= named.is_some();
            if tally.parts.is_empty() {
                tally.parts = summed.or(named).unwrap_or_default();
            }
        }
    }
    for (name, tally) in tallies {
        let parts = listed(tally.parts.iter().map(|part| quoted(part)));
        let adds_up = 4 * tally.adding_up > 3 * tally.lifts;
        let remedy = format!("leave it out with [[--case \"{name}=skip\"]]");
        if tally.names_a_part || adds_up && is_named_as_total(name) {
            let remedy =
                if adds_up { remedy } else { "keep either the sum or its parts, with [[--case NAME=skip]]".into() };
            let text = format!("case {} holds {parts}, which would be counted twice; {remedy}", quoted(name));
            problems.error(review.imports.place(), text);
        } else if adds_up {
            let text = format!(
                "the `P` of case {} equals the sum of {parts}, and is added to them; if it is their total, {remedy}",
                quoted(name)
            );
            problems.warn(review.imports.place(), text);
        }
    }
}

fn is_named_as_total(name: &str) -> bool {
    let lower = name.to_lowercase();
    name.contains(['+', '&']) || lower.split(|c: char| !c.is_alphabetic()).any(|word| SUMMED_CASE_WORDS.contains(&word))
}

/// The other cases that a name such as `D+SDL` lists.
fn named_parts<'a>(case: &GravityCase, others: &[GravityCase<'a>]) -> Option<Vec<&'a str>> {
    if !case.name.contains(['+', '&']) {
        return None;
    }
    let terms: Vec<String> = case.name.split(['+', '&']).map(squashed).collect();
    let parts: Vec<&str> =
        others.iter().map(|other| other.name).filter(|name| terms.contains(&squashed(name))).collect();
    (!parts.is_empty()).then_some(parts)
}

/// The other cases whose `P` add up to this one's: all of its kind, all of every kind, or a pair of its kind.
fn summed_parts<'a>(case: &GravityCase, others: &[GravityCase<'a>]) -> Option<Vec<&'a str>> {
    let total = case.axial.filter(|&total| total > 0.0)?;
    let is_loaded = |other: &GravityCase| other.axial.is_some_and(|axial| axial > 2.0 * ROUNDING * total);
    let loaded: Vec<GravityCase> = others.iter().copied().filter(is_loaded).collect();
    let of_kind: Vec<GravityCase> = loaded.iter().filter(|other| other.kind == case.kind).copied().collect();
    let adding_up = |parts: &[GravityCase<'a>]| {
        let sum: Force = parts.iter().filter_map(|part| part.axial).sum();
        let is_sum = parts.len() > 1 && (sum - total).abs() <= ROUNDING * total;
        is_sum.then(|| parts.iter().map(|part| part.name).collect())
    };
    let by_pair = || {
        let count = if of_kind.len() <= MOST_FOR_PAIRS { of_kind.len() } else { 0 };
        (0..count).find_map(|second| (0..second).find_map(|first| adding_up(&[of_kind[first], of_kind[second]])))
    };
    // Dead load is often as much as the other kinds together, so only a name makes that a sum.
    adding_up(&of_kind).or_else(|| adding_up(&loaded).filter(|_| is_named_as_total(case.name))).or_else(by_pair)
}

/// A case or combination of the Forces table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CaseId<'a> {
    kind: CaseKind,
    name: &'a str,
}

fn cases_of(lift: &Lift) -> BTreeSet<CaseId<'_>> {
    rows_of(lift).collect()
}

fn rows_of(lift: &Lift) -> impl Iterator<Item = CaseId<'_>> {
    let service = lift.forces.cases.iter().map(|(kind, case)| (CaseKind::Service(*kind), case));
    let factored = lift.forces.factored.iter().filter(|row| !row.is_lifts_own()).map(|row| (CaseKind::Factored, row));
    // Moments and `Pu` that are typed in Columns are not rows of Forces.
    let rows = service.chain(factored).filter(|(kind, row)| row.axial.is_some() || *row.name != *kind.symbol());
    rows.map(|(kind, row)| CaseId { kind, name: &row.name })
}

/// A lift is expected to have the cases of the lift above, and those of at least half the lifts on its level.
fn missing(review: &Review, lifts: &[LiftInStack], problems: &mut Problems) {
    if lifts.windows(2).all(|pair| rows_of(pair[0].lift).eq(rows_of(pair[1].lift))) {
        return;
    }
    let mut counts: Vec<BTreeMap<CaseId, usize>> = vec![BTreeMap::new(); review.levels.len()];
    let mut loaded = vec![0; review.levels.len()];
    for one in lifts {
        let cases = cases_of(one.lift);
        loaded[one.lift.level] += usize::from(!cases.is_empty());
        cases.into_iter().for_each(|case| *counts[one.lift.level].entry(case).or_default() += 1);
    }
    let common = |(counts, &loaded): (&BTreeMap<_, usize>, &usize)| -> BTreeSet<CaseId> {
        counts.iter().filter(|&(_, &count)| 2 * count >= loaded).map(|(&case, _)| case).collect()
    };
    let usual: Vec<BTreeSet<CaseId>> = counts.iter().zip(&loaded).map(common).collect();
    let mut lacking: BTreeMap<Vec<&str>, Vec<&LiftInStack>> = BTreeMap::new();
    for stack in by_stack(lifts) {
        let is_taken_down = stack.iter().any(|one| has_takedown(one.lift));
        for one in stack {
            let (own, level) = (cases_of(one.lift), one.lift.level);
            let above = one.above.map(cases_of).unwrap_or_default();
            let of_kind = |kind: CaseKind| own.iter().filter(move |case| case.kind == kind);
            // A case of its own may be the missing one by another name.
            let beside = usual[level]
                .difference(&own)
                .filter(|case| of_kind(case.kind).all(|other| 2 * counts[level][other] > loaded[level]));
            let from_above =
                above.difference(&own).filter(|case| of_kind(case.kind).all(|other| above.contains(other)));
            // The takedown gives a gravity load of which Forces has no row.
            let is_lost = |case: &&CaseId| match case.kind {
                CaseKind::Service(kind) if is_taken_down && !kind.is_lateral() => of_kind(case.kind).any(|_| true),
                _ => true,
            };
            if own.is_empty() {
                continue;
            }
            let names: BTreeSet<&str> = beside.chain(from_above).filter(is_lost).map(|case| case.name).collect();
            if !names.is_empty() {
                lacking.entry(names.into_iter().collect()).or_default().push(one);
            }
        }
    }
    for (cases, lifts) in lacking {
        let text = format!(
            "there is no row for {} for {}, though there is for the lift above or for others on the level; \
             add it, with a `P` of 0 if there is no such load",
            listed(cases.into_iter().map(quoted)),
            review.names(lifts),
        );
        problems.warn(review.imports.place(), text);
    }
}
