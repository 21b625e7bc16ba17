//! The few lines that a run prints.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::basis::{code_name, messages, placeholder_warning};
use super::explain::Text;
use super::findings::{Findings, Group, first_difference, highest_ratio, without_repeats};
use super::lateral::summary;
use super::revision_words::standing;
use super::words::{counted, lift_name, some_of};
use crate::model::{Goal, Message, Severity};
use crate::results::{LiftView, Results, Totals};
use crate::units::Quantity;

/// The most lines printed for each kind of finding.
const MOST_LINES: usize = 10;
const MOST_SIZES: usize = 8;
const NAMED_MARKS: usize = 4;

impl Results {
    /// A few lines for a terminal: what failed, what was not checked or is warned of, the sizes, the totals and the verdict.
    pub fn summary(&self) -> String {
        let (findings, sizes) = rayon::join(|| Findings::of(self), || self.table_of_sizes());
        let counts = [(self.stacks.len(), "mark"), (findings.lifts, "lift"), (self.types.len(), "type")];
        let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        let mut lines = vec![format!("{}: {counts}", code_name(self))];
        lines.extend(self.needing_attention(&findings));
        lines.extend(summary(self).into_iter().map(|(subject, text)| format!("  {subject}: {text}")));
        lines.extend(self.unreduced_live_load());
        lines.extend(sizes);
        lines.extend(self.amounts());
        let highest = highest_ratio(self).filter(|(ratio, _)| *ratio > 0.0);
        lines.extend(
            highest.map(|(ratio, view)| format!("Highest strength ratio {ratio:.3}, in {}.", lift_name(self, &view))),
        );
        lines.extend(super::options::lines(self));
        lines.extend(self.changes().map(|changes| standing(self, changes)));
        lines.push(findings.verdict() + &self.unbent_lifts());
        lines.join("\n")
    }

    fn needing_attention(&self, findings: &Findings) -> Vec<String> {
        let mut lines = Vec::new();
        let mut list = |label: &str, total: usize, items: &mut dyn Iterator<Item = String>| {
            lines.extend(items.take(MOST_LINES).map(|item| format!("  {label} {item}")));
            if total > MOST_LINES {
                lines.push(format!("  {label} ... and {} more", total - MOST_LINES));
            }
        };
        let group = |group: &Group| format!("{}: {}", group.who(self), group.what());
        let Findings { building_failures, differences, warnings, not_checked, .. } = findings;
        list("FAIL", building_failures.len(), &mut building_failures.iter().map(group));
        let stacks = findings.failing_stacks();
        list(
            "FAIL",
            stacks.len(),
            &mut stacks.iter().map(|it| format!("{}: {}", lift_name(self, &it.worst), it.what())),
        );
        let differing: Vec<_> = differences.iter().filter(|it| it.hand.is_first).collect();
        let mut slips = differing.iter().filter_map(|it| {
            let comparisons = it.view.map_or(&self.building_hand, |view| &view.result.hand);
            Some(format!("{}: {}", it.who(self), first_difference(self, comparisons)?))
        });
        list("DIFFERS", differing.len(), &mut slips);
        list("Not checked", not_checked.len(), &mut not_checked.iter().map(group));
        list("Warning", warnings.len(), &mut warnings.iter().map(group));
        lines
    }

    /// Of the lifts that pass, the largest first. Where there are many sizes, the rarest are only counted.
    fn table_of_sizes(&self) -> Vec<String> {
        let mut by_size: BTreeMap<String, Vec<LiftView>> = BTreeMap::new();
        for view in self.views().filter(|view| view.result.passes()) {
            by_size.entry(view.result.section.label()).or_default().push(view);
        }
        let mut sizes: Vec<(String, Vec<LiftView>)> = by_size.into_iter().collect();
        if sizes.is_empty() {
            return Vec::new();
        }
        sizes.sort_by_key(|(_, lifts)| Reverse(lifts.len()));
        let rare = sizes.split_off(if sizes.len() > MOST_SIZES + 1 { MOST_SIZES } else { sizes.len() });
        let area = |lifts: &[LiftView]| lifts[0].result.section.area();
        sizes.sort_by(|a, b| area(&b.1).total_cmp(&area(&a.1)));
        let mut rows = vec![["Size", "Lifts", "Bars", "Ratio", "Marks"].map(String::from).to_vec()];
        rows.extend(sizes.into_iter().map(|(size, lifts)| row_of_size(size, &lifts)));
        let mut table = Text::default();
        table.columns(&rows, |column| matches!(column, 1 | 3));
        let lifts = counted(rare.iter().map(|(_, lifts)| lifts.len()).sum(), "lift");
        let rest = (!rare.is_empty()).then(|| format!("  and {} rarer sizes, in {lifts}", rare.len()));
        [""].into_iter().chain(table.0.lines()).map(String::from).chain(rest).chain([String::new()]).collect()
    }

    /// Every warning, and then every note, about the input and the building as a whole.
    pub fn messages(&self) -> Vec<Message> {
        messages(self)
    }

    /// The warnings about the input and the building as a whole, with long runs of one kind cut short.
    pub fn warnings(&self) -> Vec<String> {
        self.messages_where(|severity| severity != Severity::Note)
    }

    /// How the input was understood, where that was not plain, with long runs of one kind cut short.
    pub fn notes(&self) -> Vec<String> {
        self.messages_where(|severity| severity == Severity::Note)
    }

    fn messages_where(&self, wanted: impl Fn(Severity) -> bool) -> Vec<String> {
        let messages = messages(self).into_iter().filter(|message| wanted(message.severity)).collect();
        without_repeats(messages).iter().map(Message::to_string).collect()
    }

    /// A sentence to follow the verdict, if some lifts were designed without their floors' moments.
    fn unbent_lifts(&self) -> String {
        match self.views().filter(|view| view.result.lacks_floor_moments()).count() {
            0 => String::new(),
            count => format!(
                " But the floors' moments are NOT CHECKED in {}: give span_x, span_y and position.",
                counted(count, "lift")
            ),
        }
    }

    fn unreduced_live_load(&self) -> Option<String> {
        let floors = || self.building.lifts().map(|lift| &lift.floor);
        (floors().any(|floor| floor.live * floor.area > 0.0) && floors().all(|floor| !floor.live_reduction)).then(
            || {
                format!(
                    "  {} is not reduced. Type live_reduction = yes to reduce it.",
                    self.code.terms.word("Live load")
                )
            },
        )
    }

    /// The steel, or the totals under each objective where cost or carbon was asked about.
    fn amounts(&self) -> Vec<String> {
        let units = self.building.settings.code.units;
        if self.building.settings.goal() == Goal::Steel && self.alternatives.is_empty() {
            let steel = self.trade.last().and_then(|grouping| grouping.steel).filter(|&steel| steel > 0.0);
            let (mass, concrete) = (units.label(Quantity::Mass), units.print(Quantity::Volume, self.totals().concrete));
            return Vec::from_iter(steel.map(|steel| format!("  {steel:.0} {mass} of steel, {concrete} of concrete")));
        }
        let line = |totals: &Totals| {
            let failing = if totals.failures > 0 { format!(", {} failing", totals.failures) } else { String::new() };
            let Totals { cost, carbon, steel, .. } = totals;
            let (goal, mass) = (totals.goal.name(), units.label(Quantity::Mass));
            let concrete = units.print(Quantity::Volume, totals.concrete);
            format!(
                "  Least {goal}: cost {cost:.0}, {carbon:.0} kg CO2e, {steel:.0} {mass} of steel, \
                 {concrete} of concrete{failing}"
            )
        };
        let lines = std::iter::once(self.totals()).chain(self.alternatives.iter().copied()).map(|totals| line(&totals));
        lines.chain(placeholder_warning(self).map(|warning| format!("  {warning}"))).collect()
    }
}

/// With the lightest and the heaviest of its cages, and its highest strength ratio.
fn row_of_size(size: String, lifts: &[LiftView]) -> Vec<String> {
    let mut cages: Vec<_> = lifts.iter().filter_map(|view| view.result.cage.as_ref()).map(|cage| &cage.bars).collect();
    cages.sort_by(|a, b| a.area().total_cmp(&b.area()));
    let mut bars: Vec<String> = cages.first().into_iter().chain(cages.last()).map(|bars| bars.label()).collect();
    bars.dedup();
    let ratio =
        lifts.iter().map(|view| view.result.strength_ratio()).filter(|ratio| ratio.is_finite()).reduce(f64::max);
    let stacks: Vec<_> = lifts.chunk_by(|a, b| a.stack_index == b.stack_index).collect();
    let marks = some_of(stacks.iter().map(|lifts| lifts[0].stack.mark.clone()), stacks.len(), NAMED_MARKS);
    vec![
        size,
        lifts.len().to_string(),
        bars.join(" to "),
        ratio.map(|it| format!("{it:.2}")).unwrap_or_default(),
        marks,
    ]
}
