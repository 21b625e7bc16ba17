//! What needs an engineer's attention, with repeats gathered so that failures stand out.

use std::collections::{HashMap, HashSet};

use super::words::{WHOLE_BUILDING, counted, failure, lift_name, reason, scope_name, some_of};
use crate::model::Terms;
use crate::model::{HandValue, Lift, LoadKind, Message};
use crate::results::{Check, CheckId, CheckStatus, LiftView, Results, Scope};
use crate::working::hand::HandComparison;

/// How many lifts a group names before it only counts.
const NAMED_LIFTS: usize = 4;
const NAMED_LEVELS: usize = 12;
/// Up to this many messages of one kind are each shown.
const REPEATS_SHOWN: usize = 3;

pub struct Findings<'a> {
    pub lifts: usize,
    pub failures: Vec<LiftView<'a>>,
    /// One for each check of a story or of the building that fails.
    pub building_failures: Vec<Group<'a>>,
    /// Hand values that do not agree.
    pub differences: Vec<Difference<'a>>,
    pub hand_values: usize,
    has_building_hand: bool,
    /// How many lifts stand on a step or under one.
    at_steps: usize,
    /// How many lack some of the load that they carry.
    lacking_load: usize,
    does_a_wall_lack_load: bool,
    pub warnings: Vec<Group<'a>>,
    pub not_checked: Vec<Group<'a>>,
    /// A sentence, where no wind or earthquake acts and the engineer has not said why.
    gravity_alone: Option<&'static str>,
}

pub struct Difference<'a> {
    /// None for a value of the building or of a story.
    pub view: Option<LiftView<'a>>,
    pub hand: &'a HandComparison,
}

impl Difference<'_> {
    pub fn who(&self, results: &Results) -> String {
        hand_owner(results, self.view, self.hand.level)
    }

    /// The building's have no pages of a lift on which to give the cause of the first.
    pub fn what(&self, results: &Results) -> String {
        let words = if self.view.is_none() && self.hand.is_first { difference_and_cause } else { difference };
        words(results, self.hand)
    }
}

/// The lifts of one stack that fail, and that one check governs.
pub struct FailingStack<'a> {
    pub worst: LiftView<'a>,
    /// From the top down.
    others: Vec<&'a str>,
}

impl FailingStack<'_> {
    /// Why the worst fails, what would work, and where else the stack fails so.
    pub fn what(&self) -> String {
        let levels = some_of(self.others.iter().map(|&level| level.to_owned()), self.others.len(), NAMED_LEVELS);
        let others =
            if self.others.is_empty() { String::new() } else { format!(" It also FAILS that check at {levels}.") };
        failure(&self.worst) + &others
    }
}

/// `C1 at 3`, `Level 3` or `Whole building`.
pub fn hand_owner(results: &Results, view: Option<LiftView>, level: Option<usize>) -> String {
    match (view, level) {
        (Some(view), _) => lift_name(results, &view),
        (None, Some(level)) => format!("Level {}", results.building.levels[level].name),
        (None, None) => WHOLE_BUILDING.to_owned(),
    }
}

/// Lifts, or else stories or the building, with one complaint apart from its figures.
pub struct Group<'a> {
    /// The reason as it reads for the first of them.
    reason: String,
    is_same_for_all: bool,
    terms: Terms,
    pub lifts: Vec<LiftView<'a>>,
    scopes: Vec<Scope>,
}

impl<'a> Findings<'a> {
    pub fn of(results: &'a Results) -> Self {
        let hand = || {
            let of_lifts = results.views().flat_map(|view| view.result.hand.iter().map(move |hand| (Some(view), hand)));
            results
                .building_hand
                .iter()
                .map(|hand| (None, hand))
                .chain(of_lifts)
                .map(|(view, hand)| Difference { view, hand })
        };
        let (warnings, not_checked) =
            rayon::join(|| groups(results, CheckStatus::Warn), || groups(results, CheckStatus::NotChecked));
        let failed = results.building_checks_with(CheckStatus::Fail);
        let failed =
            failed.map(|it| Group { scopes: vec![it.scope], ..Group::new(reason(&it.check), results.code.terms) });
        let is_at_step = |view: &LiftView| view.result.checks.iter().any(|check| check.id == CheckId::StepMoment);
        Self {
            lifts: results.views().count(),
            failures: results.views().filter(|view| !view.result.passes()).collect(),
            building_failures: failed.collect(),
            differences: hand().filter(|it| !it.hand.agrees).collect(),
            hand_values: hand().count(),
            has_building_hand: !results.building_hand.is_empty(),
            at_steps: results.views().filter(is_at_step).count(),
            lacking_load: results.views().filter(|view| view.result.lacks_load()).count(),
            does_a_wall_lack_load: results.lost.reach_a_wall(),
            warnings,
            not_checked,
            gravity_alone: gravity_alone(results),
        }
    }

    /// Less the lifts that only share a failure of their story, or of the building.
    pub fn failing_stacks(&self) -> Vec<FailingStack<'a>> {
        let is_own = |check: &Check| {
            check.status == CheckStatus::Fail && self.building_failures.iter().all(|it| it.reason != reason(check))
        };
        let check = |view: &LiftView| view.result.governing_check().map(|check| check.id);
        let ratio = |view: &LiftView| view.result.governing_check().and_then(Check::ratio).unwrap_or(f64::INFINITY);
        let mut stacks = Vec::new();
        for stack in self.failures.chunk_by(|a, b| a.stack_index == b.stack_index) {
            let mut left: Vec<LiftView> =
                stack.iter().copied().filter(|it| it.result.checks.iter().any(is_own)).collect();
            while let Some(worst) = left.iter().copied().max_by(|a, b| ratio(a).total_cmp(&ratio(b))) {
                let alike = left.extract_if(.., |view| check(view) == check(&worst));
                let others = alike.filter(|view| view.id() != worst.id()).map(|view| view.level).collect();
                stacks.push(FailingStack { worst, others });
            }
        }
        stacks
    }

    /// For a column of `Difference::who`.
    pub fn hand_heading(&self) -> &'static str {
        if self.has_building_hand { "Where" } else { "Lift" }
    }

    /// `All 6 lifts pass.`, and how the hand values fared.
    pub fn verdict(&self) -> String {
        let lifts = match (self.failures.len(), self.lifts) {
            (0, 1) => "The lift passes.".to_owned(),
            (0, lifts) => format!("All {lifts} lifts pass."),
            (1, lifts) => format!("1 of {} FAILS.", counted(lifts, "lift")),
            (failures, lifts) => format!("{failures} of {lifts} lifts FAIL."),
        };
        let lifts = match self.building_failures.len() {
            0 => lifts,
            count => format!("The building FAILS {}. {lifts}", counted(count, "check")),
        };
        let lifts = match self.at_steps {
            0 => lifts,
            count => format!("{lifts} The moment from a step is NOT in the design of {}.", counted(count, "lift")),
        };
        let lifts = match self.lacking_load {
            0 => lifts,
            count => format!("{lifts} Some load from above is NOT in the design of {}.", counted(count, "lift")),
        };
        let lifts = match self.does_a_wall_lack_load {
            false => lifts,
            true => format!("{lifts} Some load from above is NOT in the walls' loads."),
        };
        let lifts = self.gravity_alone.map_or(lifts.clone(), |limit| format!("{lifts} {limit}"));
        match (self.differences.len(), self.hand_values) {
            (_, 0) => lifts,
            (0, 1) => format!("{lifts} The hand value agrees."),
            (0, values) => format!("{lifts} All {values} hand values agree."),
            (1, values) => format!("{lifts} 1 of {} DIFFERS.", counted(values, "hand value")),
            (differences, values) => format!("{lifts} {differences} of {values} hand values DIFFER."),
        }
    }
}

/// The first of the lifts whose strength is most nearly used up.
pub fn highest_ratio(results: &Results) -> Option<(f64, LiftView<'_>)> {
    let ratios =
        results.views().map(|view| (view.result.strength_ratio(), view)).filter(|(ratio, _)| ratio.is_finite());
    ratios.min_by(|(one, _), (other, _)| other.total_cmp(one))
}

/// Factored loads may hold wind or earthquake, so nothing is said of lifts that have them.
pub fn gravity_alone(results: &Results) -> Option<&'static str> {
    let building = &results.building;
    let has_lateral_load = |lift: &Lift| {
        let is_loaded = |kind: LoadKind| lift.floor.point_loads[kind] != 0.0;
        lift.forces.cases.iter().any(|(kind, _)| kind.is_lateral())
            || LoadKind::ALL.into_iter().filter(|kind| kind.is_lateral()).any(is_loaded)
    };
    let is_framed =
        |lift: &Lift| !building.settings.is_braced && (lift.floor.spans.is_some() || lift.floor.share.is_some());
    let needs_saying =
        |lift: &Lift| !lift.forces.has_factored() && (is_framed(lift) || lift.frame.resists_earthquake());
    if building.settings.lateral.is_any()
        || building.lifts().any(has_lateral_load)
        || !building.lifts().any(needs_saying)
    {
        None
    } else if building.lifts().any(|lift| lift.restraint.x.sways() || lift.restraint.y.sways()) {
        Some("The building is designed for gravity alone.")
    } else {
        Some("The building is designed for gravity alone, and taken as braced.")
    }
}

impl Group<'_> {
    fn new(reason: String, terms: Terms) -> Self {
        Self { reason, terms, is_same_for_all: true, lifts: Vec::new(), scopes: Vec::new() }
    }

    /// `C1 at 3`, or `12 lifts (C1 at 3, ... and 8 more)`.
    pub fn who(&self, results: &Results) -> String {
        if self.lifts.is_empty() {
            let names = self.scopes.iter().map(|&scope| scope_name(results, scope));
            return some_of(names, self.scopes.len(), NAMED_LIFTS);
        }
        let names = some_of(self.lifts.iter().map(|view| lift_name(results, view)), self.lifts.len(), NAMED_LIFTS);
        if self.lifts.len() > NAMED_LIFTS { format!("{} lifts ({names})", self.lifts.len()) } else { names }
    }

    pub fn what(&self) -> String {
        if self.is_same_for_all {
            self.reason.clone()
        } else {
            let first = if self.lifts.is_empty() { self.terms.word("first story's") } else { "first lift's" };
            format!("{} (Figures are the {first}.)", self.reason)
        }
    }
}

/// A text without its figures, so that sentences of one pattern compare equal.
fn pattern(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit() || c == '.', "")
}

/// Those of stories and the building come first, so that no list is cut short before them.
fn groups(results: &Results, status: CheckStatus) -> Vec<Group<'_>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut by_pattern = HashMap::new();
    let mut index_of = |groups: &mut Vec<Group>, is_of_lifts: bool, reason: &str| {
        *by_pattern.entry((is_of_lifts, pattern(reason))).or_insert_with(|| {
            groups.push(Group::new(reason.to_owned(), results.code.terms));
            groups.len() - 1
        })
    };
    for (scope, reason) in results.building_checks_with(status).map(|it| (it.scope, reason(&it.check))) {
        let index = index_of(&mut groups, false, &reason);
        let group = &mut groups[index];
        group.is_same_for_all &= group.reason == reason;
        group.scopes.extend(Some(scope).filter(|scope| group.scopes.last() != Some(scope)));
    }
    for view in results.views() {
        for reason in view.result.checks.iter().filter(|check| check.status == status).map(reason) {
            let index = index_of(&mut groups, true, &reason);
            let group = &mut groups[index];
            if !group.lifts.last().is_some_and(|last| std::ptr::eq(last.lift, view.lift)) {
                group.is_same_for_all &= group.reason == reason;
                group.lifts.push(view);
            }
        }
    }
    groups
}

pub fn lifts_in(groups: &[Group]) -> usize {
    let lifts = groups.iter().flat_map(|group| &group.lifts);
    lifts.map(|view| (view.stack_index, view.lift_index)).collect::<HashSet<_>>().len()
}

/// For a column of `Group::who`.
pub fn heading_of(groups: &[Group]) -> &'static str {
    if groups.iter().any(|group| group.lifts.is_empty()) { "Where" } else { "Lifts" }
}

/// `3 lifts`, or `the building and 3 lifts`; none if there are no groups.
pub fn extent_of(groups: &[Group]) -> Option<String> {
    let building = groups.iter().any(|group| group.lifts.is_empty()).then(|| "the building".to_owned());
    let lifts = Some(lifts_in(groups)).filter(|&count| count > 0).map(|count| counted(count, "lift"));
    building.into_iter().chain(lifts).reduce(|building, lifts| format!("{building} and {lifts}"))
}

/// The messages, with each long run of one pattern cut to its first few and a count.
pub fn without_repeats(messages: Vec<Message>) -> Vec<Message> {
    #[derive(Default)]
    struct Tally {
        total: usize,
        seen: usize,
    }
    let mut totals: HashMap<String, Tally> = HashMap::new();
    for message in &messages {
        totals.entry(pattern(&message.text)).or_default().total += 1;
    }
    let keep = |mut message: Message| {
        let Tally { total, seen } = totals.get_mut(&pattern(&message.text))?;
        *seen += 1;
        if *seen == REPEATS_SHOWN && *total > REPEATS_SHOWN {
            message.text += &format!(" (And {} more like this.)", *total - REPEATS_SHOWN);
        }
        (*seen <= REPEATS_SHOWN).then_some(message)
    };
    messages.into_iter().filter_map(keep).collect()
}

/// How a hand value differs from ours.
pub fn difference(results: &Results, comparison: &HandComparison) -> String {
    let units = results.building.settings.code.units;
    match (&comparison.hand, comparison.value) {
        (&HandValue::Number(key, hand), ours) => {
            let print = |value| units.print(key.info().quantity, value);
            let ours = match ours {
                Some(ours) if ours.is_finite() => format!("{} here", print(ours)),
                Some(_) => "has no value here".to_owned(),
                None => format!("does not apply to this {}", key.owner().name()),
            };
            format!("{} is {} by hand, and {ours}.", key.name(), print(hand))
        }
        (HandValue::Status { passes }, _) => {
            let status = |passes: bool| if passes { "ok" } else { "fail" };
            format!("The status is {} by hand, and {} here.", status(*passes), status(*passes == comparison.agrees))
        }
        (HandValue::Unknown { name, .. }, _) => format!("hand_{name} names no value that is reported."),
    }
}

/// The same, and why.
pub fn difference_and_cause(results: &Results, comparison: &HandComparison) -> String {
    let difference = difference(results, comparison);
    match (&comparison.diagnosis, &comparison.hand) {
        (None, _) => difference,
        (_, HandValue::Number(..)) if comparison.value.is_none() => difference,
        (Some(diagnosis), _) => format!("{difference} {}", diagnosis.text),
    }
}

/// Of a lift's hand values, or the building's: the difference to start from, and how many others there are. None where all agree.
pub fn first_difference(results: &Results, comparisons: &[HandComparison]) -> Option<String> {
    let first = difference_and_cause(results, comparisons.iter().find(|hand| hand.is_first)?);
    let others = comparisons.iter().filter(|hand| !hand.agrees && !hand.is_first);
    // What was not compared is named, since nothing else would show a mistyped heading.
    let (compared, uncompared): (Vec<_>, Vec<_>) =
        others.partition(|hand| hand.value.is_some() || matches!(hand.hand, HandValue::Status { .. }));
    let more = match compared.len() {
        0 => None,
        1 => Some("(1 more differs.)".to_owned()),
        count => Some(format!("({count} more differ.)")),
    };
    let uncompared = uncompared.into_iter().map(|hand| difference(results, hand));
    Some([first].into_iter().chain(more).chain(uncompared).collect::<Vec<_>>().join(" "))
}
