//! The one trait between the search and the rules.

use std::ops::RangeInclusive;

use super::actions::Actions;
use super::bounds::SearchBounds;
use super::column::{Column, Trial};
use super::design::{Draft, Ends, LiftDesign};
use super::sink::{Findings, Flow, Sink};
use super::ties::TieRules;
use crate::analysis::{Member, StiffnessRules};
use crate::mechanics::{Arrangement, Load};
use crate::model::{Axis, Bar, Building, Cage, CheckStatus, Lift, PerAxis, Ties};
use crate::results::{CheckId, Diagram, LiftView, Quantities};
use crate::units::{Length, Moment, UnitSystem};
use crate::working::CalcSheet;

/// A code for the design of columns. It has no state: its edition and options are in each column's settings.
///
/// Each `check_` function writes to a `Sink`, and serves both the search and the report. The functions that have
/// a default only add to the report, or cover what a code may leave out.
pub trait DesignCode: StiffnessRules + SearchBounds + 'static {
    /// The loads that the section must resist, second-order effects included.
    fn fill_actions(column: &Column, steel_inertia: PerAxis<f64>, actions: &mut Actions);

    /// The Ast / Ag that may be chosen.
    fn steel_ratios(column: &Column) -> RangeInclusive<f64>;

    /// Demand over design strength for any load, with every bar's area multiplied by `steel_scale`.
    fn strength_ratio<'a>(column: &'a Column<'a>, cage: &'a Arrangement, steel_scale: f64) -> impl Fn(Load) -> f64;

    /// What no cage can change.
    fn check_size<S: Sink>(column: &Column, sink: &mut S) -> Flow;

    fn check_stability<S: Sink>(column: &Column, actions: &Actions, sink: &mut S) -> Flow;

    /// It gives the sink a rating for each point of the actions. Ties not yet chosen are taken to pass.
    fn check_strength<S: Sink>(trial: Trial, ties: Option<&Ties>, sink: &mut S) -> Flow;

    /// The part of `check_strength` that holds a search to `Column::least_moment_strength`. It needs no ties.
    fn check_joint_share<S: Sink>(_trial: Trial, _sink: &mut S) -> Flow {
        Ok(())
    }

    /// What the engineer's choice of splice asks of the bars.
    fn check_splice<S: Sink>(_trial: Trial, _sink: &mut S) -> Flow {
        Ok(())
    }

    fn check_bars<S: Sink>(trial: Trial, sink: &mut S) -> Flow;

    fn tie_rules(trial: Trial) -> impl TieRules;

    /// The straight length past a tie hook's bend.
    fn hook_extension(units: UnitSystem, tie: Bar) -> Length;

    /// Of the zone of closer ties at each end.
    fn end_zone_length(column: &Column) -> Length;

    /// A pedestal, or a filled tube.
    fn check_without_bars<S: Sink>(_column: &Column, sink: &mut S) -> Flow {
        sink.remark(CheckId::Covered, CheckStatus::Fail, || "A column without bars is not covered.".to_owned())
    }

    /// What no choice of size or cage can mend.
    fn check_premises(_column: &Column, _findings: &mut Findings) -> Flow {
        Ok(())
    }

    /// The moment strength that the columns at a lift's top joint must have together.
    fn joint_demand(_lift: &Lift, _axis: Axis) -> Option<Moment> {
        None
    }

    /// Whether that demand is waived at this size.
    fn is_joint_exempt(_column: &Column) -> bool {
        false
    }

    /// What a cage gives toward that.
    fn joint_strength(_column: &Column, _cage: &Arrangement) -> PerAxis<Moment> {
        PerAxis::default()
    }

    /// The joint at a lift's top, where the columns have `strength` together.
    fn check_joint(_column: &Column, _above: Option<&Column>, _strength: PerAxis<Moment>, _draft: &mut Draft) -> Flow {
        Ok(())
    }

    /// Adds the values that no check needs.
    fn complete(_design: LiftDesign, _draft: &mut Draft) {}

    /// Adds how the bars are spliced and ended, which the quantities follow from.
    fn detail(_design: LiftDesign, _draft: &mut Draft) {}

    /// For one column; none without a length.
    fn quantities(_member: Member, _cage: Option<&Cage>, _ends: &Ends) -> Option<Quantities> {
        None
    }

    /// What the engineer should know of a lift's loads under this code.
    fn warn_of_loads(_view: LiftView, _warn: &mut impl FnMut(&str)) {}

    /// Where the rules applied stop short of the code that is named.
    fn scope_notes(_building: &Building) -> Vec<&'static str> {
        Vec::new()
    }

    /// The steps of a lift's calculation, up to its verdict.
    fn write_steps(_sheet: &mut CalcSheet, _view: LiftView, _design: LiftDesign) {}

    /// The error is a sentence that says why the lift has none.
    fn diagram(_view: LiftView, _design: LiftDesign) -> Result<Diagram, &'static str> {
        Err("This code draws no interaction diagram.")
    }
}
