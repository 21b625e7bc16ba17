//! Designs a building's reinforced-concrete columns to ACI 318 or Eurocode 2.
//!
//! The flow runs one way: [`read`] a column schedule into a [`Building`], [`design`] it into [`Results`],
//! and [`Results::write`] those in any [`Format`]. The JSON format holds every number, for programs to read.
//!
//! ```
//! use colsched::{DesignOptions, Format, ReadOptions, WriteOptions};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let folder = tempfile::tempdir()?;
//! let input = folder.path().join("columns.csv");
//! std::fs::write(&input, "mark,PD,PL\nC1,400,410\n")?;
//!
//! let mut options = ReadOptions::default();
//! options.set.push("fc=4".into());
//! let building = colsched::read(&input, &options)?;
//! let results = colsched::design(building, &DesignOptions::default(), &|_lifts_done| ());
//! assert!(results.passed());
//!
//! let mut json = Vec::new();
//! results.write(Format::Json, &WriteOptions::default(), &mut json)?;
//! let json: serde_json::Value = serde_json::from_slice(&json)?;
//! // 1.2 x 400 + 1.6 x 410 = 1136 kip, which needs 482 in² at 2% of steel.
//! assert_eq!(json["lifts"][0]["values"]["b"], 22.0);
//! # Ok(())
//! # }
//! ```
//!
//! Nothing needs a disk. [`read_from`] takes its [`Files`] from anywhere, and messages and results can be had as data.
//! Without the default feature `cli`, which is the program, the library compiles for `wasm32-unknown-unknown`.
//!
//! ```
//! use std::path::Path;
//!
//! use colsched::{CheckStatus, DesignOptions, MemoryFiles, ReadOption, ReadOptions};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let (mut files, input) = (MemoryFiles::default(), Path::new("columns.csv"));
//! files.insert(input, "mark,fc,PD,PL,Bay\nC1,4,400,410,7\n");
//!
//! let mut options = ReadOptions::default();
//! let refusal = colsched::read_from(&files, input, &options).unwrap_err();
//! let unknown_header = &refusal.messages()[0];
//! assert_eq!(unknown_header.cell().as_deref(), Some("E1"));
//! let remedy = unknown_header.mentions().iter().find(|mention| mention.option == ReadOption::Ignore);
//! options.ignore.extend(remedy.and_then(|mention| mention.value.clone()));
//!
//! let building = colsched::read_from(&files, input, &options)?;
//! let results = colsched::design(building, &DesignOptions::default(), &|_lifts_done| ());
//! for lift in results.lifts()? {
//!     assert_eq!((lift.mark(), lift.status(), lift.value("b")), ("C1", CheckStatus::Ok, Some(22.0)));
//! }
//! # Ok(())
//! # }
//! ```

#![warn(missing_docs)]

mod analysis;
mod code;
mod input;
mod mechanics;
mod model;
mod output;
// For the program and the static site alone, and no part of what is promised.
#[doc(hidden)]
pub mod page;
mod progress;
mod results;
mod search;
mod units;
mod working;

#[cfg(test)]
#[path = "../tests/bounds/tight.rs"]
mod bounds;

use std::path::Path;

use code::aci318::{self, Aci318};
use code::ec2::Ec2;
pub use input::{ChartError, ChartOptions, Disk, Files, InputError, MemoryFiles, PlanFile, ReadOptions};
pub use model::{Building, CheckStatus, Mention, Message, ReadOption, Severity};
pub use output::{
    Calcs, ExplainOptions, Explanation, Format, Inspection, Picture, Revision, RevisionError, RowsWritten, Template,
    UnknownLift, WriteOptions,
};
pub use progress::Progress;
pub use results::{Changes, DesignChart, DesignedLift, LiftCheck, Results, Unbalanced};
pub use search::SolvedFloors;
pub use search::building::DesignOptions;
pub use working::Topic;

/// Reads a column schedule from the disk.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Building, InputError> {
    read_from(&Disk, path, options)
}

/// Reads a column schedule, taking it and every file that `options` names from `files`.
pub fn read_from(files: &dyn Files, path: &Path, options: &ReadOptions) -> Result<Building, InputError> {
    input::read(files, path, options)
}

/// Reads one lift from its fields, each typed as `FIELD=VALUE`, such as `size=18x24` or `fc=25MPa`.
pub fn read_lift(fields: &[String]) -> Result<Building, InputError> {
    input::read_lift(fields)
}

/// Finds what a drawing or a model holds, and the options that run it. It fails only if the file cannot be opened.
pub fn inspect(files: &dyn Files, path: &Path, options: &ReadOptions) -> Result<Inspection, InputError> {
    input::inspect(files, path, options).map(Inspection)
}

/// Designs every lift, on the current rayon pool. `progress` is told how many more lifts are done.
/// Where the building is designed several times, as under `fc_choices`, each time counts for its share of them.
pub fn design(mut building: Building, options: &DesignOptions, progress: &(dyn Fn(usize) + Sync)) -> Results {
    let tried = std::mem::take(&mut building.options);
    let progress = &progress::shared_among(1 + tried.len(), progress);
    let mut results = design_under_its_code(building, options, progress);
    results.follow_earlier();
    for (name, other) in tried {
        // What is tried overrides the caller's allowance too.
        let group = options.group.filter(|_| other.settings.group == results.building.settings.group);
        let options = DesignOptions { group, ..DesignOptions::default() };
        results.add_option(&name, &design_under_its_code(other, &options, progress));
    }
    results
}

fn design_under_its_code(building: Building, options: &DesignOptions, progress: &(dyn Fn(usize) + Sync)) -> Results {
    match building.settings.code.edition.is_eurocode() {
        true => search::building::design::<Ec2>(building, options, progress),
        false => search::building::design::<Aci318>(building, options, progress),
    }
}

impl Revision {
    /// Reads a result that was written as JSON, from the disk.
    pub fn read(path: &Path) -> Result<Self, RevisionError> {
        let unreadable = |error| RevisionError(format!("cannot read {}: {error}", path.display()));
        Self::from_bytes(path, &Disk.read_result(path).map_err(unreadable)?)
    }
}

impl DesignChart {
    /// Works out the curves.
    pub fn new(options: &ChartOptions) -> Result<Self, ChartError> {
        options.understand().map(aci318::bending::chart::design_chart).map_err(ChartError)
    }
}
