//! The command line and every output, through the real program.

mod backups;
mod bar_list;
mod book;
mod bytes;
mod capacity;
mod cli;
mod drawing;
mod edits;
mod foundations;
mod holding;
mod holding_properties;
mod ifc;
#[cfg(unix)]
mod interruptions;
mod library;
mod library_0_2;
mod lost_loads;
mod options;
mod progress;
mod reading;
mod revisions;
mod samples;
mod saved;
mod schedule;
mod stories;
mod text_formats;
mod tutorial;
mod unchecked;
mod watch;
#[cfg(windows)]
mod windows;
mod workbook;

use crate::support::Workspace;

/// A 16x16 column with 4 #9: phi Pn,max = 0.52 (0.85 x 4 x 252 + 60 x 4) = 570.3 kip.
pub const PASSING: &str = "mark,level,height,size,fc,bars,Pu\nC1,1,7,16,4,4-#9,500\n";
/// That column, and another like it under too much load.
pub const FAILING: &str = "mark,level,height,size,fc,bars,Pu\nC1,1,7,16,4,4-#9,500\nC2,1,7,16,4,4-#9,700\n";

/// A workspace that holds `in.csv`.
pub fn with_input(csv: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.write("in.csv", csv);
    workspace
}

fn read(workspace: &Workspace, name: &str) -> String {
    std::fs::read_to_string(workspace.path(name)).unwrap()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no '{part}' in:\n{text}");
}
