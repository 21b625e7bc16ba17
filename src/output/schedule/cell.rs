//! What one cell of the schedule says.

use super::Usual;
use crate::model::{Cage, Shape, TieForm, bars_label};
use crate::output::sections::{plan_section, section_name};
use crate::output::{Report, words};
use crate::results::{LiftView, Splice, SpliceKind, Transition};
use crate::units::{Quantity, trimmed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CellKind {
    Design,
    Failure,
    Transfer,
}

#[derive(Clone, PartialEq)]
pub struct Cell {
    pub kind: CellKind,
    /// The first is the headline. The last `foot_lines` hold only at the foot of a run.
    pub lines: Vec<String>,
    foot_lines: usize,
    /// Changed since an earlier result.
    pub is_revised: bool,
}

impl Cell {
    pub(super) fn of(report: &Report, usual: &Usual, view: &LiftView, row: usize) -> Self {
        let is_revised = report.options.changes.as_ref().is_some_and(|changes| changes.touches(view));
        let (kind, mut lines) = match report.sections.key(view) {
            Some(section) => (CellKind::Design, design(report, usual, view, row, section)),
            None => (CellKind::Failure, failure(view)),
        };
        if is_revised {
            lines.push("REVISED".to_owned());
        }
        let foot = view.result.splice.filter(|_| kind == CellKind::Design).and_then(|splice| match splice.transition {
            Transition::Foot | Transition::Straight => None,
            Transition::OffsetBend => Some("Offset bend at foot"),
            Transition::Dowels => Some("Dowels at foot"),
        });
        lines.extend(foot.map(str::to_owned));
        Self { kind, lines, foot_lines: usize::from(foot.is_some()), is_revised }
    }

    pub(super) fn on_transfer(supports: &str) -> Self {
        let lines = vec!["On transfer".to_owned(), format!("to {supports}")];
        Self { kind: CellKind::Transfer, lines, foot_lines: 0, is_revised: false }
    }

    /// Whether the cell below can stand for this one too.
    pub(super) fn continues_as(&self, below: &Self) -> bool {
        self.kind == CellKind::Design && self.lines == below.without_foot()
    }

    /// The lines for a part of a run that is cut off above its foot.
    pub fn without_foot(&self) -> &[String] {
        &self.lines[..self.lines.len() - self.foot_lines]
    }
}

/// No bars are shown, so that nothing can be built from it.
fn failure(view: &LiftView) -> Vec<String> {
    let mut lines = vec!["FAILS".to_owned(), "Do not build".to_owned()];
    lines.extend(view.result.governing_check().map(|check| check.title().to_owned()));
    lines.push("See Summary".to_owned());
    lines
}

fn design(report: &Report, usual: &Usual, view: &LiftView, row: usize, section: usize) -> Vec<String> {
    let LiftView { lift, result, .. } = view;
    let mut lines = vec![format!("{}  [{}]", plan_section(view).label(), section_name(section))];
    if is_skew(view) {
        lines.push(format!("Turned {}°", trimmed(lift.angle.degrees, 2)));
    }
    lines.extend(lift.core.iter().map(words::core));
    match &result.cage {
        Some(cage) => {
            lines.extend([words::bars(cage), ties(cage, words::is_seismic(view))]);
            lines.extend(cage.ties.end_zones.map(|ends| format!("lo = {}", trimmed(ends.length, 1))));
        }
        None => lines.push(if lift.core.is_some() { "No bars" } else { "Plain, no bars" }.to_owned()),
    }
    lines.extend(result.splice.map(splice));
    let closer = result.splice.and_then(|splice| splice.tie_spacing);
    lines.extend(closer.map(|spacing| format!("@ {} along lap", trimmed(spacing, 3))));

    lines.extend(result.callouts.iter().map(|callout| callout.words(report.units)));
    let (row, has_bars) = (&usual.rows[row], result.cage.is_some());
    let exceptions = [
        ("Height", Quantity::Span, lift.height, row.height),
        ("f'c", Quantity::Stress, Some(lift.materials.fc), row.fc),
        ("fy", Quantity::Stress, has_bars.then_some(lift.materials.fy), usual.fy),
        ("fyt", Quantity::Stress, has_bars.then_some(lift.materials.fyt), usual.fyt),
        ("Steel Fy", Quantity::Stress, lift.core.map(|_| lift.materials.core_fy), None),
    ];
    for (name, quantity, value, usual) in exceptions {
        let unusual = value.filter(|value| usual.is_none_or(|usual| (value - usual).abs() > 1e-6 * usual));
        lines.extend(unusual.map(|value| format!("{name} {}", report.units.print(quantity, value))));
    }
    lines
}

/// Whether it stands at an angle that its size and its section do not show.
pub(super) fn is_skew(view: &LiftView) -> bool {
    let looks_the_same = view.result.section.shape == Shape::Round && view.lift.core.is_none();
    view.lift.angle.quarter_turns().is_none() && !looks_the_same
}

fn ties(cage: &Cage, is_seismic: bool) -> String {
    let noun = match cage.ties.form {
        TieForm::Spiral => "spiral",
        _ if is_seismic => "hoops",
        _ => "ties",
    };
    format!("{} {noun}", cage.ties.label())
}

fn splice(splice: Splice) -> String {
    let what = match (splice.lap, splice.kind) {
        (None, _) => "Couplers".to_owned(),
        (Some(lap), SpliceKind::ClassB) => format!("Lap {} (B)", trimmed(lap, 1)),
        (Some(lap), _) => format!("Lap {}", trimmed(lap, 1)),
    };
    if splice.start > 0.0 { format!("{what} at +{}", trimmed(splice.start, 1)) } else { what }
}

/// What a stack's lowest lift, `foot`, is doweled with.
pub fn dowels(report: &Report, foot: &LiftView) -> String {
    match &report.results.stacks[foot.stack_index].dowels {
        _ if !foot.result.passes() => "Not designed".to_owned(),
        None => "None".to_owned(),
        Some(dowels) => {
            let (embedment, projection) = (trimmed(dowels.embedment, 1), trimmed(dowels.projection, 1));
            let hook = dowels.hook.map_or_else(String::new, |hook| format!(", hook {}", trimmed(hook, 1)));
            format!("{}\nEmbed {embedment}{hook}\nProject {projection}", bars_label(&dowels.groups))
        }
    }
}
