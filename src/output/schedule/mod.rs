//! The column schedule as it stands on a drawing, for any format to lay out: types across, levels down.

mod cell;
mod fire;
mod laps;
mod notes;
mod usual;

use rayon::prelude::*;

use super::Report;
use super::words::{bears_on, type_name};
use crate::model::{Key, LoadKind};
use crate::results::{LiftView, Results};
use crate::units::Force;
pub use cell::{CellKind, REVISED, SEE_SUMMARY, ScheduleCell};
pub use laps::Lap;
pub use usual::LevelRow;
use usual::{Usual, commonest, level_rows};

/// A type whose list of marks is longer than this goes on in another column, so that the heading stays low.
const MOST_MARK_BYTES: usize = 100;

pub struct Schedule {
    /// Highest first. A row holds the lifts that support its level.
    pub rows: Vec<LevelRow>,
    pub columns: Vec<TypeColumn>,
    /// The names of `TypeColumn::loads`.
    pub load_names: Vec<&'static str>,
    /// Over the load and the lap of each `LiftRows`.
    pub strip_heading: String,
    /// The symbol of the concrete's strength.
    pub concrete: String,
    /// For each row: its concrete by name, where the code names every one.
    pub grades: Option<Vec<String>>,
    /// To be shown prominently.
    pub alarms: Vec<String>,
    pub notes: Vec<String>,
    pub laps: Vec<Lap>,
}

/// One column of the table: the marks of a type that read alike.
pub struct TypeColumn {
    /// `CT-B`.
    pub type_name: String,
    /// The earlier result had no type of that name.
    pub is_new: bool,
    /// `C1, C2, C7 (x4)`.
    pub marks: String,
    /// From the top down. Rows in no run have no column.
    pub runs: Vec<Run>,
    /// From the top down.
    pub lifts: Vec<LiftRows>,
    pub dowels: String,
    /// They differ from the earlier result's.
    pub has_new_dowels: bool,
    pub support: String,
    /// At the foot: the worst of the marks.
    pub loads: Vec<Force>,
    /// Some load from above is not in those.
    pub lacks_load: bool,
}

/// Rows that read as one.
#[derive(PartialEq)]
pub struct Run {
    pub top: usize,
    pub bottom: usize,
    pub cell: ScheduleCell,
}

/// The rows of one lift, and what stands beside its run there.
pub struct LiftRows {
    pub top: usize,
    pub bottom: usize,
    /// Pu: the greatest of the marks'.
    pub load: Force,
    /// The splice at its foot, in up to two lines.
    pub lap: Vec<String>,
}

impl TypeColumn {
    fn reads_like(&self, other: &Self) -> bool {
        let is_alike = |(own, other): (&LiftRows, &LiftRows)| (own.top, &own.lap) == (other.top, &other.lap);
        (&self.runs, &self.dowels, &self.support) == (&other.runs, &other.dowels, &other.support)
            && (self.lifts.len(), self.lacks_load) == (other.lifts.len(), other.lacks_load)
            && self.lifts.iter().zip(&other.lifts).all(is_alike)
    }
}

/// Makes the rows tall enough for every run's words, which need `height_of` them. If a page may cut a run, any one
/// of its rows must hold them.
pub fn fit_runs(heights: &mut [f64], columns: &[TypeColumn], may_be_cut: bool, height_of: impl Fn(&[&str]) -> f64) {
    let mut runs: Vec<&Run> = columns.iter().flat_map(|column| &column.runs).collect();
    runs.sort_by_key(|run| run.bottom - run.top);
    for run in runs {
        let (rows, needed) = (&mut heights[run.top..=run.bottom], height_of(&run.cell.lines_of_part(true, true)));
        let shortfall = (needed - rows.iter().sum::<f64>()).max(0.0) / rows.len() as f64;
        for height in rows {
            *height = if may_be_cut { height.max(needed) } else { *height + shortfall };
        }
    }
}

/// A load at a stack's foot.
struct FootLoad {
    name: &'static str,
    /// From the lowest lift.
    value: fn(&LiftView) -> Force,
    /// Of two marks' values.
    worse: fn(Force, Force) -> Force,
}

impl FootLoad {
    const fn greatest(name: &'static str, value: fn(&LiftView) -> Force) -> Self {
        Self { name, value, worse: f64::max }
    }
}

/// Not a number where the loads were all given factored.
fn service_load(view: &LiftView, kind: LoadKind) -> Force {
    view.result.values.get(Key::DTotal).map_or(f64::NAN, |_| view.loads.total[kind])
}

const FOOT_LOADS: [FootLoad; 7] = [
    FootLoad::greatest("Dead, service", |view| service_load(view, LoadKind::Dead)),
    FootLoad::greatest("Live, service", |view| service_load(view, LoadKind::Live)),
    FootLoad::greatest("Roof live, service", |view| service_load(view, LoadKind::RoofLive)),
    FootLoad::greatest("Snow", |view| service_load(view, LoadKind::Snow)),
    FootLoad::greatest("Rain", |view| service_load(view, LoadKind::Rain)),
    FootLoad::greatest("Factored, greatest", |view| view.result.values.get(Key::Pu).unwrap_or_default()),
    FootLoad {
        name: "Factored, least",
        value: |view| view.result.values.get(Key::PuMin).unwrap_or_default(),
        worse: f64::min,
    },
];

impl Schedule {
    /// The name of a last row, which marks the loads at the foot that lack some. None where none does.
    pub fn incomplete_row(&self) -> Option<&'static str> {
        self.columns.iter().any(|column| column.lacks_load).then_some("These loads are")
    }

    pub fn of(report: &Report) -> Self {
        let results = report.results;
        let rows = level_rows(results);
        // The notes give the steel that is to be ordered, and not that of existing lifts.
        let has_new = results.views().any(|view| !view.lift.is_existing);
        let materials =
            || results.views().filter(|view| !has_new || !view.lift.is_existing).map(|view| view.lift.materials);
        let (fy, fyt) = (commonest(materials().map(|it| it.fy)), commonest(materials().map(|it| it.fyt)));
        let usual = Usual { rows: &rows, fy, fyt };
        let is_used =
            |load: &FootLoad| (0..results.stacks.len()).any(|stack| (load.value)(&results.view(stack, 0)).abs() > 0.0);
        let loads: Vec<FootLoad> = FOOT_LOADS.into_iter().filter(is_used).collect();
        let types = (0..results.types.len()).into_par_iter();
        let columns: Vec<TypeColumn> = types.flat_map_iter(|index| columns(report, &usual, &loads, index)).collect();
        let (alarms, notes) = (notes::alarms(report), notes::general(report, &usual));
        let load_names = loads.iter().map(|load| results.code.terms.word(load.name)).collect();
        let strip_heading = format!("{}\nLap", results.code.factored_load());
        let concrete = results.code.terms.say("f'c").into_owned();
        let grade = |row: &LevelRow| row.fc.map_or(Some(String::new()), |fc| results.code.grade(fc));
        let grades = rows.iter().map(grade).collect();
        Self { rows, columns, load_names, strip_heading, concrete, grades, alarms, notes, laps: laps::table(report) }
    }
}

/// One column for a type, or more where its marks do not read alike, as when only some have moved.
fn columns(report: &Report, usual: &Usual, loads: &[FootLoad], type_index: usize) -> Vec<TypeColumn> {
    let results = report.results;
    let (mut columns, name) = (Vec::<TypeColumn>::new(), type_name(results, type_index));
    let is_new = report.changes().is_some_and(|changes| changes.new_names.contains(&name));
    for &stack in &results.types[type_index].stacks {
        let foot = results.view(stack, 0);
        let mark = &foot.stack.mark;
        let lifts = lift_rows(report, stack);
        let new = TypeColumn {
            type_name: name.clone(),
            is_new,
            marks: if foot.lift.count > 1 { format!("{mark} (x{})", foot.lift.count) } else { mark.clone() },
            runs: runs(report, usual, stack, &lifts),
            lifts,
            dowels: cell::dowels(report, &foot),
            has_new_dowels: report
                .changes()
                .and_then(|changes| changes.of(mark, foot.level))
                .is_some_and(|it| it.has_new_dowels),
            support: bears_on(results, foot.stack).map_or("Foundation".to_owned(), |on| format!("Transfer to\n{on}")),
            loads: loads.iter().map(|load| (load.value)(&foot)).collect(),
            lacks_load: foot.result.lacks_load(),
        };
        let reads_alike = |old: &&mut TypeColumn| old.reads_like(&new);
        match columns.iter_mut().rfind(reads_alike).filter(|old| old.marks.len() + new.marks.len() <= MOST_MARK_BYTES) {
            None => columns.push(new),
            Some(column) => {
                column.has_new_dowels |= new.has_new_dowels;
                column.marks += &format!(", {}", new.marks);
                for (worst, lift) in column.lifts.iter_mut().zip(new.lifts) {
                    worst.load = worst.load.max(lift.load);
                }
                for ((worst, value), load) in column.loads.iter_mut().zip(new.loads).zip(loads) {
                    *worst = (load.worse)(*worst, value);
                }
            }
        }
    }
    columns
}

fn lift_rows(report: &Report, stack_index: usize) -> Vec<LiftRows> {
    let results = report.results;
    let row_of = |level: usize| results.building.levels.len() - 1 - level;
    let views = (0..results.stacks[stack_index].lifts.len()).rev().map(|lift| results.view(stack_index, lift));
    let rows = views.map(|view| LiftRows {
        top: row_of(view.lift.level),
        bottom: row_of(lowest_level(results, &view)),
        load: view.result.values.get(Key::Pu).unwrap_or_default(),
        lap: laps::beside(report.units, &view),
    });
    rows.collect()
}

fn runs(report: &Report, usual: &Usual, stack_index: usize, lifts: &[LiftRows]) -> Vec<Run> {
    let results = report.results;
    let stack = &results.building.stacks[stack_index];
    let mut runs: Vec<Run> = Vec::new();
    for (lift_index, &LiftRows { top, bottom, .. }) in (0..lifts.len()).rev().zip(lifts) {
        let cell = ScheduleCell::of(report, usual, &results.view(stack_index, lift_index), top);
        if let Some(run) = runs.last_mut()
            && run.cell.join(&cell)
        {
            run.bottom = bottom;
        } else {
            runs.push(Run { top, bottom, cell });
        }
    }
    let below = runs.last().map_or(0, |run| run.bottom + 1);
    if let Some(supports) = bears_on(results, stack).filter(|_| below < usual.rows.len()) {
        runs.push(Run { top: below, bottom: below, cell: ScheduleCell::on_transfer(&supports) });
    }
    runs
}

/// The lowest level that a lift passes by or supports: its own, unless it is more than a story tall.
fn lowest_level(results: &Results, view: &LiftView) -> usize {
    let (levels, level) = (&results.building.levels, view.lift.level);
    if let Some(below) = view.lift_index.checked_sub(1) {
        return view.stack.lifts[below].level + 1;
    }
    if let Some(floor) = results.building.girder_level(view.stack_index) {
        return floor + 1;
    }
    let Some((elevation, height)) = levels[level].elevation.zip(view.lift.height) else { return level };
    // A twentieth is spared, for a foot that lies a little below its floor.
    let foot = elevation - 0.95 * height;
    (0..level).find(|&lower| levels[lower].elevation.is_some_and(|elevation| elevation > foot)).unwrap_or(level)
}
