//! A finished design as an input workbook.

mod lateral;
mod lift;
mod plan;
mod row;

use std::collections::HashSet;
use std::io::{self, Write};

use rust_xlsxwriter::XlsxError;

use super::{Cells, Content, InputBook, deliver};
use crate::analysis::{Carrier, Lost};
use crate::input::fields::{Choice, Id, Target};
use crate::input::forces::CaseKind;
use crate::input::rates::typed_rates;
use crate::input::restraints_afresh;
use crate::input::settings::{Notation, default_layer};
use crate::model::{Axis, Building, ForceSource, Forces, LoadKind, MemberForces, PerAxis};
use crate::output::words::lift_name;
use crate::results::{LiftView, Results};
use crate::units::Quantity;
use row::Row;

/// What an engineer overrules comes first, and the note last.
const LEADING: [Id; 12] = [
    Id::Mark,
    Id::Level,
    Id::Element,
    Id::Points,
    Id::Size,
    Id::Bars,
    Id::BarsX,
    Id::BarsY,
    Id::Bundle,
    Id::Ties,
    Id::LegsX,
    Id::LegsY,
];

impl Results {
    /// Writes the design as an input workbook in which every size and cage is given, so that
    /// a cell can be overruled and the building checked again.
    pub fn write_frozen(&self, out: impl Write) -> io::Result<()> {
        self.check_balance().map_err(io::Error::other)?;
        refuse_lost_floors(self).map_err(io::Error::other)?;
        deliver(workbook(self), out)
    }
}

/// No field says that a lift lacks the floor of a member that was left out, so frozen it would seem to have it all.
fn refuse_lost_floors(results: &Results) -> Result<(), String> {
    let lacking = |view: LiftView| {
        let lost = results.lost.at(Carrier::Lift { stack: view.stack_index, lift: view.lift_index });
        let member =
            lost.iter().find_map(|lost| if let Lost::Floor { member } = lost { Some(member) } else { None })?;
        Some(format!(
            "{} lacks the load of {member}, which was left out, and a frozen design could not say so. Mend that member \
             in the model, or give the total forces of the lifts under it, and then freeze",
            lift_name(results, &view)
        ))
    };
    results.views().find_map(lacking).map_or(Ok(()), Err)
}

fn workbook(results: &Results) -> Result<Vec<u8>, XlsxError> {
    let building = &results.building;
    let units = building.settings.code.units;
    let defaults = default_layer(&building.settings);
    let (mut lifts, mut forces) = (Vec::new(), Vec::new());
    let afresh = restraints_afresh(building, |stack, lift| results.stacks[stack].lifts[lift].section);
    for view in results.views() {
        let named_row = || {
            let mut row = Row::new(units, &defaults);
            row.text(Id::Mark, &view.stack.mark);
            row.text(Id::Level, view.level);
            row
        };
        let mut row = named_row();
        lift::fill(&mut row, view, &afresh[view.stack_index][view.lift_index]);
        if view.lift_index == 0 {
            row.text(Id::BearsOn, &bearing(building, view.stack_index));
        }
        let mut member = view.lift.forces.clone();
        take_own_forces(&mut row, &mut member);
        force_rows(&member, named_row, &mut forces);
        lifts.push(row.cells);
    }
    let level_row = |level: &crate::model::Level| {
        let mut row = Row::new(units, &defaults);
        row.text(Id::Level, &level.name);
        row.given(Id::Elevation, level.elevation);
        row.cells
    };
    let levels: Vec<Cells> =
        building.levels.iter().rev().filter(|level| !level.name.is_empty()).map(level_row).collect();
    let plan = plan::rows(building, || Row::new(units, &defaults));
    let story_forces = lateral::story_forces(building, || Row::new(units, &defaults));
    let mut book = InputBook::new(Notation::of(&building.settings));
    for (name, rows) in
        [("Columns", lifts), ("Levels", levels), ("Plan", plan), ("Forces", forces), ("Lateral", story_forces)]
    {
        if !rows.is_empty() {
            book.table(name, &columns(&rows), &rows)?;
        }
    }
    let own = settings(results).into_iter().map(|(id, content)| (id.into(), content));
    let lateral = lateral::settings(building, Row::new(units, &defaults));
    book.settings(&own.chain(lateral).collect::<Vec<_>>())?;
    book.finish()
}

/// The fields that any row fills.
fn columns(rows: &[Cells]) -> Vec<Target> {
    let mut columns: Vec<Target> = Vec::new();
    for (target, _) in rows.iter().flatten() {
        if !columns.contains(target) {
            columns.push(target.clone());
        }
    }
    columns.sort_by_key(|target| match target {
        Target::Field(field) if field.id == Id::Note => (usize::MAX, 0, None, None),
        Target::Field(field) => {
            let leading = LEADING.iter().position(|&id| id == field.id).unwrap_or(LEADING.len());
            (leading, field.id as usize, field.axis.map(|axis| axis as u8), field.end.map(|end| end as u8))
        }
        _ => (LEADING.len() + 1, 0, None, None),
    });
    columns
}

fn choice<T: Choice + PartialEq>(meaning: T) -> Option<Content> {
    T::MEANINGS.iter().find(|(_, known)| *known == meaning).map(|(name, _)| (*name).into())
}

fn settings(results: &Results) -> Vec<(Id, Option<Content>)> {
    let (settings, allowance) = (&results.building.settings, results.trade.get(1).map(|grouped| grouped.allowance));
    let text = |text: &str| (!text.is_empty()).then(|| text.into());
    let (code, is_eurocode) = (&settings.code, settings.code.edition.is_eurocode());
    let mut rows = vec![
        (Id::Project, text(&settings.project)),
        (Id::Engineer, text(&settings.engineer)),
        (Id::Units, text(settings.code.units.name())),
        (Id::Code, text(settings.code.edition.name())),
        if is_eurocode { (Id::Annex, choice(code.annex)) } else { (Id::Asce, text(settings.asce.name())) },
        (Id::BarSet, text(settings.bar_set.name())),
        (Id::Sds, settings.sds.map(Content::Number)),
        (Id::PhiTied, settings.code.phi_tied.map(Content::Number)),
        (Id::PhiSpiral, settings.code.phi_spiral.map(Content::Number)),
        (Id::LevelOrder, text("top-down")),
    ];
    let choices = [
        (Id::Revision, text(&settings.revision.revision)),
        (Id::RevisionDate, text(&settings.revision.date)),
        (Id::RevisionNote, text(&settings.revision.note)),
        (Id::Group, allowance.and_then(|group| text(&format!("{}%", lift::exact(100.0 * group))))),
        (Id::Combination, choice(code.combination_rule).filter(|_| is_eurocode)),
        (
            Id::SiteElevation,
            (code.site_elevation != 0.0)
                .then(|| Content::Number(code.units.to_display(Quantity::Span, code.site_elevation))),
        ),
        (Id::Braced, settings.is_braced.then(|| "yes".into())),
        (Id::Practice, settings.practice.and_then(|practice| text(if practice { "yes" } else { "no" }))),
        (Id::Objective, settings.objective.and_then(|goal| text(goal.name()))),
        (Id::BarSizes, settings.bar_sizes.map(|count| Content::Number(count.into()))),
    ];
    rows.extend(choices.into_iter().filter(|(_, content)| content.is_some()));
    rows.retain(|row| !is_eurocode || row.0.serves_eurocode());
    rows.extend(typed_rates(settings).into_iter().map(|(id, rate)| (id, Some(Content::Number(rate)))));
    rows
}

fn bearing(building: &Building, index: usize) -> String {
    let stack = &building.stacks[index];
    if stack.bears_on.is_empty() && stack.lifts[0].level > 0 && !building.is_on_plan_girder(index) {
        return "foundation".into();
    }
    let shares = stack
        .bears_on
        .iter()
        .map(|transfer| format!("{} {}%", building.stacks[transfer.stack].mark, lift::exact(100.0 * transfer.share)));
    shares.collect::<Vec<_>>().join(", ")
}

/// Puts back in the lift's row the forces that were typed there, which are the last of its own.
fn take_own_forces(row: &mut Row, member: &mut MemberForces) {
    for kind in LoadKind::ALL.into_iter().rev() {
        let is_own = |case: &mut (LoadKind, Forces)| {
            case.0 == kind
                && matches!(case.1.source, ForceSource::Cells | ForceSource::Table)
                && case.1
                    == Forces {
                        name: kind.symbol().into(),
                        source: case.1.source,
                        moments: case.1.moments,
                        is_typed_once: case.1.is_typed_once,
                        ..Forces::default()
                    }
                && case.1.moments != PerAxis::default()
        };
        if let Some((_, forces)) = member.cases.pop_if(is_own) {
            row.moments(Id::service_moment(kind), forces.moments, forces.is_typed_once);
        }
    }
    let factored = member.factored.pop_if(|forces| forces.is_lifts_own() && forces.stations.is_empty());
    if let Some(forces) = factored.or_else(|| member.joined.take_if(|forces| forces.is_lifts_own()).map(|own| *own)) {
        fill_forces(row, &forces, [Id::Pu, Id::Mu, Id::MuSway, Id::Vu]);
    }
}

fn fill_forces(row: &mut Row, forces: &Forces, [axial, moment, sway, shear]: [Id; 4]) {
    row.given(axial, forces.axial);
    row.moments(moment, forces.moments, forces.is_typed_once);
    row.moments(sway, *forces.sway_moments, PerAxis::default());
    Axis::BOTH.into_iter().for_each(|direction| row.given(shear.on(direction), forces.shear[direction]));
}

/// A row for each case, followed by a row for each of its stations.
fn force_rows<'a>(member: &MemberForces, named_row: impl Fn() -> Row<'a>, rows: &mut Vec<Cells>) {
    let service = member.cases.iter().map(|(kind, forces)| (CaseKind::Service(*kind), forces));
    let factored = member.factored.iter().chain(member.joined.as_deref()).map(|forces| (CaseKind::Factored, forces));
    let mut names = HashSet::new();
    for (index, (kind, forces)) in service.chain(factored).enumerate() {
        // Without a `case` column, rows of one kind shared a name.
        let is_repeat = kind != CaseKind::Factored && forces.axial.is_some() && !names.insert(&forces.name);
        let name = if is_repeat { format!("{} {}", forces.name, index + 1) } else { forces.name.to_string() };
        let case_row = || {
            let mut row = named_row();
            row.text(Id::Case, &name);
            row.text(Id::CaseKind, kind.symbol());
            row
        };
        let mut row = case_row();
        fill_forces(&mut row, forces, [Id::P, Id::M, Id::MSway, Id::V]);
        rows.push(row.cells);
        for station in forces.stations.iter() {
            let mut row = case_row();
            row.given(Id::Position, station.position);
            row.given(Id::P, station.axial);
            Axis::BOTH.into_iter().for_each(|axis| row.given(Id::M.on(axis), station.moments[axis]));
            rows.push(row.cells);
        }
    }
}
