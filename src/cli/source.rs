//! The arguments that every command which designs a building shares.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use colsched::{Building, DesignOptions, Disk, Files, PlanFile, ReadOptions, Results, SolvedFloors};

use super::console;
use super::outcome::Refusal;

/// More threads than this only slow a run down.
const MOST_THREADS: usize = 256;

#[derive(clap::Args)]
pub struct Source {
    /// The building: a workbook (XLSX, XLSM, XLS, XLSB, ODS), CSV, a plan (DXF, DWG) or an export
    pub input: PathBuf,
    /// A file that holds the Levels table
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    levels: Option<PathBuf>,
    /// A file that holds the Forces table, or an export of ETABS, SAP2000, STAAD.Pro or Midas Gen
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    forces: Option<PathBuf>,
    /// A file that holds the Lateral table: your own story forces of wind or earthquake
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    lateral: Option<PathBuf>,
    /// The units of an export that states none, as in tonf,m
    #[arg(long, value_name = "FORCE,LENGTH", help_heading = "Reading")]
    force_units: Option<String>,
    /// An ETABS column design summary, whose required steel becomes each lift's As_min
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    steel: Option<PathBuf>,
    /// A schedule as it is drawn, whose sizes, bars and ties are checked under INPUT's loads
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    schedule: Option<PathBuf>,
    /// The field of a matrix of bare numbers, with marks across and levels down, as in trib_area
    #[arg(long, value_name = "FIELD", help_heading = "Reading")]
    matrix: Option<String>,
    /// A file that holds the Plan table, or a floor's DXF or DWG, as in "2 to 9=typical.dxf" (may repeat)
    #[arg(long, value_name = "[LEVELS=]FILE", value_parser = PathBufValueParser::new().map(PlanFile::new), help_heading = "Reading")]
    plan: Vec<PlanFile>,
    /// Say what a layer holds: column, pier, mark, slab, opening, wall, beam, line, drop, mixed or skip (may repeat)
    #[arg(long, value_name = "NAME=ELEMENT", help_heading = "Reading")]
    layer: Vec<String>,
    /// Give a field a value for the whole building, as in fc=5 (may repeat)
    #[arg(long, value_name = "FIELD=VALUE", help_heading = "Reading")]
    set: Vec<String>,
    /// Read a column as a field, as in "Floor Load=live" (may repeat)
    #[arg(long, value_name = "HEADER=FIELD", help_heading = "Reading")]
    map: Vec<String>,
    /// Leave a column out (may repeat)
    #[arg(long, value_name = "HEADER", help_heading = "Reading")]
    ignore: Vec<String>,
    /// Say what kind a load case is: D, L, Lr, S, R, W, E, U or skip (may repeat)
    #[arg(long, value_name = "NAME=KIND", help_heading = "Reading")]
    case: Vec<String>,
    /// Use only an export's combinations whose names match, as in "ULS*" (may repeat)
    #[arg(long, value_name = "PATTERN", help_heading = "Reading")]
    combos: Vec<String>,
    /// Keep the design of an earlier JSON result wherever it still passes. It implies --since
    #[arg(long, value_name = "OLD.json", help_heading = "Revising")]
    hold: Option<PathBuf>,
    /// Design afresh, but keep the names of an earlier JSON result and mark what changed
    #[arg(long, value_name = "OLD.json", help_heading = "Revising")]
    since: Option<PathBuf>,
    /// Make more stacks alike, for at most this much more of the steel, cost or carbon, as in 5%
    #[arg(long, value_name = "PERCENT", value_parser = allowance, help_heading = "Designing")]
    group: Option<f64>,
    /// Also design for each other objective, and set the totals side by side
    #[arg(long, help_heading = "Designing")]
    compare: bool,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = threads, help_heading = "Designing")]
    jobs: Option<NonZeroUsize>,
}

impl Source {
    /// The files that the command line names.
    pub fn files(&self) -> Vec<&Path> {
        let flagged = [&self.levels, &self.forces, &self.lateral, &self.steel, &self.schedule, &self.hold, &self.since]
            .into_iter()
            .flatten();
        let plans = self.plan.iter().map(|plan| &plan.path);
        [&self.input].into_iter().chain(flagged).chain(plans).map(PathBuf::as_path).collect()
    }

    /// Does `work` on the number of threads that `--jobs` asks for.
    pub fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T, Refusal> + Send) -> Result<T, Refusal> {
        let threads = self.jobs.map_or(0, |jobs| jobs.get().min(MOST_THREADS));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map_err(|error| Refusal::Command(format!("cannot start threads: {error}. Try --jobs 1")))?.install(work)
    }

    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.levels = self.levels.clone();
        options.forces = self.forces.clone();
        options.lateral = self.lateral.clone();
        options.force_units = self.force_units.clone();
        options.steel = self.steel.clone();
        options.schedule = self.schedule.clone();
        options.matrix = self.matrix.clone();
        options.plan = self.plan.clone();
        options.layer = self.layer.clone();
        options.set = self.set.clone();
        options.map = self.map.clone();
        options.ignore = self.ignore.clone();
        options.case = self.case.clone();
        options.combos = self.combos.clone();
        options.hold = self.hold.clone();
        options.since = self.since.clone();
        options
    }

    pub fn read(&self, quiet: bool) -> Result<Building, Refusal> {
        self.read_from(&Disk, &[], quiet)
    }

    pub fn read_from(&self, files: &dyn Files, tries: &[String], quiet: bool) -> Result<Building, Refusal> {
        let mut options = self.options();
        options.tries = tries.to_vec();
        let reading = console::reading_progress(options.progress.clone(), quiet);
        let building = colsched::read_from(files, &self.input, &options);
        reading.finish_and_clear();
        Ok(building?)
    }

    pub fn design(&self, building: Building, floors: &SolvedFloors, quiet: bool) -> Result<Results, Refusal> {
        #[cfg(not(all(windows, target_env = "gnu")))]
        crate::allocator::suit_to(building.lift_count());
        let mut options = DesignOptions::default();
        options.group = self.group;
        options.compare = self.compare;
        options.floors = floors.clone();
        let designing = console::design_progress(building.lift_count(), floors.clone(), quiet);
        let results = colsched::design(building, &options, &|done| designing.inc(done as u64));
        designing.finish_and_clear();
        results.check_balance().map_err(|error| Refusal::Command(error.to_string()))?;
        Ok(results)
    }
}

/// `5%`, `5` or `0.05`: as with `rho`, a bare number of 0.5 or more is a percentage.
fn allowance(text: &str) -> Result<f64, String> {
    let number = text.trim().trim_end_matches('%').trim_end().replace(',', ".");
    let ratio = number.parse::<f64>().ok().map(|n| if text.contains('%') || n >= 0.5 { n / 100.0 } else { n });
    ratio
        .filter(|ratio| (0.0..=1.0).contains(ratio))
        .ok_or_else(|| "give a percentage from 0% to 100%, as in 5%".into())
}

fn threads(text: &str) -> Result<NonZeroUsize, String> {
    text.parse().map_err(|_| "give a whole number, 1 or more".into())
}
