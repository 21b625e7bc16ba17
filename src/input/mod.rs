//! From files to a `Building`, collecting every problem on the way.

mod alike;
mod bays;
mod books;
mod build;
mod chart;
mod edits;
mod export;
pub(crate) mod fields;
mod file;
mod flags;
pub(crate) mod forces;
mod formats;
mod grid;
mod hold;
mod inspect;
pub(crate) mod issue;
mod lateral;
mod layouts;
mod limits;
mod one_lift;
mod options;
mod overlay;
mod overrides;
pub(crate) mod parse;
mod plan;
mod preview;
mod problems;
mod project;
pub(crate) mod rates;
mod record;
mod review;
pub(crate) mod scope;
pub(crate) mod settings;
mod sheet;
mod sources;
mod storage;
mod table;
mod trial;
pub(crate) mod value;
#[rustfmt::skip] // It would give each word of a list a line.
mod words;

use std::path::Path;

use crate::model::{Building, Code, InputRecord, Message, Settings, Severity, Survey};
use crate::units::UnitSystem;
use bays::Bays;
use books::Books;
use build::Builder;
pub(crate) use build::restraints_afresh;
pub use edits::EDITS_SHEET;
use edits::Edits;
use export::{Importer, Placing};
use fields::Id;
use flags::{Flags, flag_place};
use forces::Imports;
use grid::{Grid, ModelLevel};
pub use one_lift::read_lift;
pub use options::{Edit, PlanFile, ReadOptions};
use overlay::Overlay;
use overrides::Overrides;
use plan::{Drawings, Plans};
pub use preview::{EditedInput, FileKind, ShownCell, glance_at, surroundings};
use problems::Problems;
use scope::Source;
use settings::Outer;
use sources::Sources;
pub use storage::{Disk, Files, MemoryFiles};
use table::{Role, Table};

pub use chart::{ChartError, ChartOptions};

/// Why an input cannot be used: every problem found, one to a line.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.iter().map(Message::to_string).collect::<Vec<_>>().join("\n"))]
pub struct InputError(Vec<Message>);

impl InputError {
    /// The errors, and after them any warnings and notes.
    pub fn messages(&self) -> &[Message] {
        &self.0
    }
}

pub fn read(files: &dyn Files, path: &Path, options: &ReadOptions) -> Result<Building, InputError> {
    let mut building = read_trying(files, path, options, &[]).map_err(|mut messages| {
        let errors = |options: &ReadOptions| trial::errors(read_trying(files, path, options, &[]));
        trial::tell_all_remedies(&mut messages, options, &errors);
        InputError(messages)
    })?;
    for option in &options.tries {
        let fields: Vec<String> =
            option.split(';').map(str::trim).filter(|it| !it.is_empty()).map(From::from).collect();
        let name = fields.join("; ");
        let refused = |text| Err(InputError(vec![Message::new(Severity::Error, Some(flag_place("--try")), text)]));
        if fields.is_empty() {
            return refused("it names no field; type FIELD=VALUE, as in fc=8; slab=9");
        }
        let other = read_trying(files, path, options, &fields).map_err(|messages| {
            let errors = messages.iter().filter(|message| message.severity == Severity::Error);
            InputError(errors.map(|error| error.under_option(&name)).collect())
        })?;
        if other.settings.code.units != building.settings.code.units {
            return refused(
                "an option must have the same `units`, or every bare number would change; type `units` in Settings",
            );
        }
        building.options.push((name, other));
    }
    Ok(building)
}

/// `tried` are the fields that override every cell.
fn read_trying(
    files: &dyn Files,
    path: &Path,
    options: &ReadOptions,
    tried: &[String],
) -> Result<Building, Vec<Message>> {
    let mut problems = Problems::default();
    problems.progress = options.progress.clone();
    let (path, options) = &options::untitled(path, options);
    let mut building = read_files(files, path, options, tried, &mut problems).filter(|_| problems.error_count() == 0);
    if let Some(building) = &mut building {
        if building.settings.lateral.is_any() {
            review::review_lateral(building, &mut problems);
            lateral::settle_lifts(building);
        }
        building.stacks.iter_mut().flat_map(|stack| &mut stack.lifts).for_each(|lift| lift.forces.spread_spectra());
        review::review_sway(building, &mut problems);
    }
    let building = building.filter(|_| problems.error_count() == 0);
    let messages = problems.into_messages();
    match building {
        Some(building) => Ok(Building { messages, ..building }),
        None => Err(messages),
    }
}

pub fn inspect(files: &dyn Files, path: &Path, options: &ReadOptions) -> Result<Survey, InputError> {
    inspect::survey(files, path, options, |files, path, options| read_trying(files, path, options, &[]))
        .map_err(InputError)
}

fn read_files(
    files: &dyn Files,
    path: &Path,
    options: &ReadOptions,
    tried: &[String],
    problems: &mut Problems,
) -> Option<Building> {
    let mut main = Books::open_one(files, path, problems);
    let edits = Edits::take(main.as_mut(), options, problems);
    let flags = Flags::new(&edits.options, problems);
    let mut given = settings::from_flags(&edits.options.set, Source::Set, problems);
    given.extend(settings::from_flags(tried, Source::Tried, problems));
    let books = Books::open(files, main, &edits, &flags, problems)?;
    let earlier = books.project.earlier(files, problems);
    let sources = Sources::new(&books, &given, &flags, problems);
    flags.is_eurocode.set(sources.is_eurocode(&given, &flags));
    if let Some(sheet) = sources.settings {
        given.splice(0..0, settings::from_sheet(sheet, flags.is_eurocode.get(), problems));
    }
    let mut building = read_tables(&books, &sources, &given, &edits, &flags, problems)?;
    building.record.files = books.all().map(|book| book.file.clone()).collect();
    if let Some(earlier) = earlier {
        hold::follow(&mut building, &earlier, problems);
        building.record.since = Some(earlier.file.path.clone());
        building.record.files.push(earlier.file);
    }
    if problems.error_count() == 0 {
        flags.report_unused(problems);
    }
    Some(building)
}

fn read_tables(
    books: &Books,
    sources: &Sources,
    given: &[settings::Setting],
    edits: &Edits,
    flags: &Flags,
    problems: &mut Problems,
) -> Option<Building> {
    let export = sources.export.as_ref();
    let is_set = |id: Id| given.iter().any(|setting| setting.target.id() == Some(id));
    let is_size_set = Id::SIZES.into_iter().any(is_set);
    let gives = |ids: &[Id]| {
        let header = sources.levels.and_then(|sheet| Role::Levels.header(sheet, flags));
        ids.iter().any(|&id| header.as_ref().is_some_and(|header| header.has(id)) || is_set(id))
    };
    let made =
        export.filter(|export| export.is_main).and_then(|export| export.columns_sheet(is_size_set, gives, problems));
    let sheets = [
        (sources.columns.or(made.as_ref()), Role::Columns),
        (sources.levels, Role::Levels),
        (sources.forces, Role::Forces),
    ];
    let drawn_columns;
    let mut tables = sheets.map(|(sheet, role)| Table::read(sheet?, role, flags, problems));
    tables[..2].iter_mut().flatten().for_each(|table| overrides::leave_out_edited_columns(table, edits));
    let plan = sources.plan.and_then(|sheet| Table::read(sheet, Role::Plan, flags, problems));
    let story_forces = sources.lateral.and_then(|sheet| Table::read(sheet, Role::Lateral, flags, problems));
    let optional =
        [(&tables[1], Role::Levels), (&tables[2], Role::Forces), (&plan, Role::Plan), (&story_forces, Role::Lateral)];
    for (table, role) in optional {
        if let Some(table) = table.as_ref().filter(|table| table.row_count() == 0 && sources.flagged.contains(&role)) {
            let text =
                format!("the {} table has no rows under its headers, so it gives nothing; add them", role.name());
            problems.warn(table.sheet.place(None, None), text);
        }
    }
    let [mut plan, mut story_forces] = [plan, story_forces].map(|table| table.filter(|table| table.row_count() > 0));
    let is_damaged = problems.error_count() > 0;
    let outer = Outer::new(given, tables[0].as_ref(), tables[1].as_ref(), problems);
    let units = outer.notation.units;
    if let Some(export) = export.filter(|_| units == UnitSystem::Us && outer.usage.took(Id::Units, Source::Default)) {
        export.offer_units(problems);
    }
    let is_numbered = || plan::speaks_of_numbers(books.all());
    let mut drawings = Drawings::read(
        &books.main,
        &books.plan,
        &books.project.options.layer,
        [tables[0].as_ref(), tables[1].as_ref()],
        &is_numbered,
        &outer,
        problems,
    )?;
    if story_forces.is_some() || lateral::is_asked_for(given, &tables[..2]) {
        drawings.thicken_walls();
        lateral::refuse_namesakes(problems);
    }
    let is_area = |id| outer.has(id) || tables.iter().flatten().any(|table| table.position(id).is_some());
    let has_areas = [Id::TribArea, Id::TribX, Id::SpanX, Id::BaysX].into_iter().chain(Id::SPANS.x).any(is_area)
        || plan.is_some()
        || !drawings.is_empty();
    tables
        .iter_mut()
        .flatten()
        .chain(&mut plan)
        .chain(&mut story_forces)
        .for_each(|table| table.settle(has_areas, units, problems));
    table::review(&mut tables, given, &outer, problems);
    let is_made = made.is_some() || sources.columns.is_none();
    let bays = Bays::read(&tables[..2], &outer, problems).ok()?;
    if let Some(bays) = bays.as_ref().filter(|_| made.is_some() || !drawings.is_empty()) {
        let other = if made.is_some() { "the export" } else { "a drawing" };
        let text =
            format!("both the bays and {other} give the columns; clear `bays_x` and `bays_y`, or leave that file out");
        problems.error(bays.place.clone(), text);
        return None;
    }
    if made.is_none() && sources.columns.is_none() {
        drawn_columns = match &tables[1] {
            Some(levels) if bays.is_some() => bays::columns_sheet(levels)?,
            Some(levels) if drawings.is_empty() && problems.error_count() == 0 => {
                let text = "`bays_x` and `bays_y` are blank, and there is no Columns table; give them, or add one";
                problems.error(levels.sheet.place(None, None), text);
                return None;
            }
            levels => drawings.columns_sheet(levels.as_ref(), &outer, problems)?,
        };
        tables[0] = Table::read(&drawn_columns, Role::Columns, flags, problems);
    }

    let [columns, levels, forces] = &tables;
    let columns = columns.as_ref()?;
    let importer = export.map(|export| Importer::new(export, units, problems));
    let unplaced = Placing::default();
    let placing = importer.as_ref().map_or(&unplaced, |importer| &importer.placing);
    let drawn_levels = columns.sheet.derivation.iter().flat_map(|derivation| &derivation.levels);
    let model_levels: Vec<ModelLevel> = match placing.levels.is_empty() {
        true => drawn_levels.map(|name| ModelLevel { name: name.clone(), elevation: None }).collect(),
        false => placing.levels.clone(),
    };
    let drawn = |levels: &grid::Levels| drawings.floors(levels);
    let drawn = (sources.columns.is_some() && !drawings.is_empty()).then_some::<grid::Drawn>(&drawn);
    let mut grid = Grid::new(columns, levels.as_ref(), &model_levels, bays, drawn, &outer, problems)?;
    placing.add_labels(&mut grid);
    let overrides = Overrides::read(edits, &mut grid, outer.notation, problems);
    if grid.is_whole && columns.holds_totals {
        grid::check_growth(&grid, columns, outer.notation, problems);
    }
    let forces_table = forces.as_ref().filter(|table| table.row_count() > 0);
    let mut imports = match (export, forces_table) {
        (Some(export), _) if export.has_forces() => Imports::new(&grid, export.sheet, true),
        (_, Some(table)) => Imports::new(&grid, table.sheet, false),
        (Some(model), None) => Imports::new(&grid, model.sheet, true).without_forces(),
        (None, None) => Imports::default(),
    };
    let errors = problems.error_count();
    if let Some(table) = forces_table {
        forces::table::read(table, &mut imports, &grid, flags, outer.notation, problems);
    }
    if let Some(export) = export {
        problems.progress.begin("rows of forces", export.rows_of_forces());
    }
    let exported =
        importer.as_ref().map_or(Vec::new(), |importer| importer.import(&mut imports, &grid, flags, problems));
    imports.review(&grid, problems.error_count() == errors, problems);
    let mut plans = Plans::new(plan.as_ref(), drawings, &grid, &outer, problems);
    let overlay = Overlay::read(sources, placing, &grid, &outer, flags, problems);
    let mut builder = Builder {
        table: columns,
        grid: &grid,
        overlay: &overlay,
        overrides: &overrides,
        plans: &mut plans,
        outer: &outer,
        is_damaged,
    };
    let (levels, stacks) = builder.build(imports, problems);
    if problems.error_count() > 0 {
        return None;
    }
    let (lateral, site_elevation) =
        lateral::read(&tables[..2], story_forces.as_ref(), (&grid, &levels), &outer, problems);
    let record = InputRecord {
        files: Vec::new(),
        since: None,
        tables: tables
            .iter()
            .skip(usize::from(is_made))
            .flatten()
            .chain(&plan)
            .chain(&story_forces)
            .map(|table| table.record(units))
            .chain(exported)
            .chain(overlay.records())
            .collect(),
        settings: record::settings(given, &outer, &stacks, problems),
    };
    Some(Building {
        settings: Settings { lateral, code: Code { site_elevation, ..outer.settings.code }, ..outer.settings },
        levels,
        stacks,
        record,
        ..Building::default()
    })
}
