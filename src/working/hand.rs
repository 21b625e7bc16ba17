//! Why hand values differ from ours: the first difference, and what would explain it.

use super::expression::SlotId;
use super::record::Calculation;
use super::what_if::Shortcut;
use crate::model::{HandValue, Key, Lift, Values};
use crate::units::UnitSystem;

#[derive(Clone, Debug, PartialEq)]
pub struct HandComparison {
    pub hand: HandValue,
    /// Our value for a `HandValue::Number`; none where the key does not apply to the lift.
    pub value: Option<f64>,
    pub agrees: bool,
}

impl HandComparison {
    /// One for each of the lift's hand values.
    pub fn all(lift: &Lift, values: &Values, passes: bool) -> Vec<Self> {
        let compare_one = |hand: &HandValue| {
            let (value, agrees) = match *hand {
                HandValue::Number(key, theirs) => {
                    let ours = values.get(key);
                    (
                        ours,
                        ours.is_some_and(|ours| (ours - theirs).abs() <= (lift.tolerance + 1e-9) * theirs.abs() + 1e-9),
                    )
                }
                HandValue::Status { passes: by_hand } => (None, by_hand == passes),
                HandValue::Unknown { .. } => (None, false),
            };
            Self { hand: hand.clone(), value, agrees }
        };
        lift.hand.iter().map(compare_one).collect()
    }
}

/// Slips of a decimal point or of a unit.
const FACTORS: [(f64, &str); 5] = [
    (10.0, ""),
    (12.0, ", as between feet and inches"),
    (100.0, ""),
    (144.0, ", as between ft² and in²"),
    (1000.0, ""),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Agrees,
    /// The first step at which the two differ.
    FirstDifference,
    Differs,
    /// Its name is unknown, or does not apply to the lift.
    NotCompared,
}

/// A number in display units, or a word.
#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Number(f64),
    Word(String),
}

#[derive(Clone, Debug)]
pub struct HandLine {
    /// As after `hand_`.
    pub name: String,
    pub key: Option<Key>,
    pub hand: Entry,
    pub ours: Entry,
    pub unit: &'static str,
    pub outcome: Outcome,
    /// Sentences; empty where the two agree.
    pub diagnosis: String,
}

impl HandLine {
    /// Ours less the hand value, over the hand value.
    pub fn difference(&self) -> Option<f64> {
        let (Entry::Number(hand), Entry::Number(ours)) = (&self.hand, &self.ours) else { return None };
        Some(if ours == hand { 0.0 } else { (ours - hand) / hand.abs() }).filter(|share| share.is_finite())
    }

    pub fn verdict(&self) -> &'static str {
        match self.outcome {
            Outcome::Agrees => "agrees",
            Outcome::FirstDifference => "DIFFERS FIRST",
            Outcome::Differs => "DIFFERS",
            Outcome::NotCompared => "NOT COMPARED",
        }
    }
}

/// A lift's hand values in working order. `calculation` is called only if one of them differs.
pub fn compare<'c>(
    lift: &Lift,
    comparisons: &[HandComparison],
    units: UnitSystem,
    calculation: impl Fn() -> &'c Calculation,
) -> Vec<HandLine> {
    let mut comparisons: Vec<&HandComparison> = comparisons.iter().collect();
    comparisons.sort_by_cached_key(|comparison| match comparison.hand {
        HandValue::Number(key, _) => Key::all().position(|other| other == key).unwrap_or_default(),
        HandValue::Status { .. } => usize::MAX - 1,
        HandValue::Unknown { .. } => usize::MAX,
    });
    let mut lines: Vec<HandLine> = comparisons.into_iter().map(|comparison| line(units, comparison)).collect();
    let mut earlier = Earlier::default();
    for (index, line) in lines.iter_mut().filter(|line| line.outcome == Outcome::Differs).enumerate() {
        let cause = earlier.explain(calculation(), line, lift.tolerance);
        if index == 0 {
            line.outcome = Outcome::FirstDifference;
            line.diagnosis =
                format!("This is the first difference. {}", cause.unwrap_or_default()).trim_end().to_owned();
        } else {
            line.diagnosis = cause.unwrap_or_else(|| "The earlier differences do not account for it.".to_owned());
        }
    }
    lines
}

fn line(units: UnitSystem, comparison: &HandComparison) -> HandLine {
    let word = |word: &str| Entry::Word(word.to_owned());
    let outcome = if comparison.agrees { Outcome::Agrees } else { Outcome::Differs };
    let plain = HandLine {
        name: "status".into(),
        key: None,
        hand: word(""),
        ours: word(""),
        unit: "",
        outcome,
        diagnosis: String::new(),
    };
    match &comparison.hand {
        HandValue::Status { passes } => {
            let status = |passes: bool| word(if passes { "ok" } else { "fail" });
            HandLine { hand: status(*passes), ours: status(*passes == comparison.agrees), ..plain }
        }
        HandValue::Unknown { name, text } => {
            let likeness = |key: &Key| strsim::jaro_winkler(&key.name().to_lowercase(), &name.to_lowercase());
            let nearest =
                Key::all().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|key| likeness(key) > 0.8);
            let hint = nearest.map_or_else(String::new, |key| format!(" The nearest is hand_{}.", key.name()));
            let diagnosis = format!("No value has this name.{hint}");
            HandLine { name: name.clone(), hand: word(text), outcome: Outcome::NotCompared, diagnosis, ..plain }
        }
        &HandValue::Number(key, hand) => {
            let quantity = key.info().quantity;
            let number = |value: f64| {
                if value.is_finite() { Entry::Number(units.to_display(quantity, value)) } else { word("none") }
            };
            let line = HandLine {
                name: key.name().into(),
                key: Some(key),
                hand: number(hand),
                unit: units.label(quantity),
                ..plain
            };
            match comparison.value {
                Some(ours) => HandLine { ours: number(ours), ..line },
                None => HandLine {
                    outcome: Outcome::NotCompared,
                    diagnosis: "It does not apply to this lift.".into(),
                    ..line
                },
            }
        }
    }
}

/// What the differences so far have shown of the hand calc.
#[derive(Default)]
struct Earlier {
    shortcuts: Vec<Shortcut>,
    /// Hand values that no shortcut explains, and their names.
    held: Vec<(SlotId, f64)>,
    names: Vec<String>,
}

impl Earlier {
    fn explain(&mut self, calculation: &Calculation, line: &HandLine, tolerance: f64) -> Option<String> {
        let (slot, &Entry::Number(hand)) = (calculation.step_for(line.key?)?.slot, &line.hand) else { return None };
        let agrees = |value: f64| (value - hand).abs() <= tolerance * hand.abs() + 1e-9;
        let with = |more: &[Shortcut]| calculation.what_if(&[&self.shortcuts, more].concat(), &self.held)[slot];
        if !self.names.is_empty() && agrees(with(&[])) {
            return Some(format!("It follows from {}.", self.names.join(" and ")));
        }
        let is_offered =
            |shortcut: &Shortcut| calculation.alternatives.shortcuts.iter().any(|other| other.0 == *shortcut);
        let offered: Vec<Shortcut> = Shortcut::ALL.into_iter().filter(is_offered).collect();
        let nearest = |choices: Vec<Vec<Shortcut>>| {
            let tried = choices.into_iter().map(|choice| (with(&choice), choice)).filter(|(value, _)| agrees(*value));
            tried.min_by(|a, b| (a.0 - hand).abs().total_cmp(&(b.0 - hand).abs())).map(|(_, choice)| choice)
        };
        let pairs = || (0..offered.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let found = nearest(offered.iter().map(|&shortcut| vec![shortcut]).collect())
            .or_else(|| nearest(pairs().map(|(first, second)| vec![offered[first], offered[second]]).collect()));
        self.names.push(line.name.clone());
        if let Some(found) = found {
            self.shortcuts.extend(&found);
            let words: Vec<&str> = found.iter().map(|shortcut| shortcut.words()).collect();
            return Some(format!("It would agree with {}.", words.join(", and ")));
        }
        self.held.push((slot, hand));
        let ours = calculation.slots[slot].value;
        FACTORS.iter().find_map(|(factor, cause)| {
            let side =
                [("large", ours * factor), ("small", ours / factor)].into_iter().find(|(_, value)| agrees(*value))?.0;
            Some(format!("The hand value is too {side} by a factor of {factor}{cause}."))
        })
    }
}
