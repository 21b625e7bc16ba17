//! Models as offices leave them: labels that change, columns in pieces, and members that cannot be used.

use serde_json::Value;

use super::{assert_csv_refused, assert_refused, assert_says, names, with_workbook, workbook};
use crate::support::{Workspace, assert_near, design_csv, lift, lifts, value};

const HEAD: &str = r#"$ CONTROLS
UNITS "KN" "M" "C"
STORY "Story3" HEIGHT 3
STORY "Story2" HEIGHT 3
STORY "Story1" HEIGHT 3
STORY "Base" ELEV 0
MATERIAL "MIX" TYPE "Concrete" FC 30000
MATERIAL "S355" TYPE "Steel"
FRAMESECTION "K40" MATERIAL "MIX" SHAPE "Concrete Rectangular" D 0.4 B 0.4
FRAMESECTION "K50" MATERIAL "MIX" SHAPE "Concrete Rectangular" D 0.5 B 0.5
FRAMESECTION "ELL" MATERIAL "MIX" SHAPE "Concrete L" D 0.5 B 0.5
FRAMESECTION "POST" MATERIAL "OAK" SHAPE "Concrete Rectangular" D 0.2 B 0.2
FRAMESECTION "TUBE" MATERIAL "S355" SHAPE "Steel Tube" D 0.2 B 0.2
POINT "here" 0 0
POINT "again" 0 0
POINT "beside" 0.1 0
POINT "landing" 0 0 1.5
POINT "far" 6 0
"#;
/// Each lift adds 100 kN of dead load, and no weight of its own.
const LOADED: [&str; 6] = ["--set", "units=si", "--set", "PD=100", "--set", "self_weight=no"];

/// Each member is its label, its story, its section, its two points and the stories that it spans.
fn model(members: &[&str]) -> String {
    let lines = |member: &&str| {
        let [label, story, section, foot, head, span] = member.split(' ').collect::<Vec<_>>()[..] else { panic!() };
        format!("LINE {label} COLUMN {foot} {head} {span}\nLINEASSIGN {label} {story} SECTION {section}\n")
    };
    HEAD.to_owned() + &members.iter().map(lines).collect::<String>()
}

fn loaded(members: &[&str]) -> Value {
    design_csv(&model(members), &LOADED)
}

#[track_caller]
fn assert_carries(result: &Value, mark: &str, level: &str, floors: f64) {
    assert_near(value(lift(result, mark, level), "Pu"), 1.4 * 100.0 * floors, 1e-6);
}

#[test]
fn columns_stack_by_where_they_stand_whatever_their_labels() {
    let wider = ["C1 Story1 K40 here here 1", "C9 Story2 K50 again again 1", "C9 Story3 K50 again again 1"];
    let between = ["C1 Story1 K40 here here 1", "C9 Story2 K40 again again 1", "C1 Story3 K40 here here 1"];
    let stepped = ["C1 Story1 K40 here here 1", "C9 Story2 K40 beside beside 1", "C9 Story3 K40 beside beside 1"];
    for members in [wider, between, stepped] {
        let result = loaded(&members);
        assert_eq!(names(&result), ["C1 Story3", "C1 Story2", "C1 Story1"]);
        assert_carries(&result, "C1", "Story1", 3.0);
        assert_eq!(lift(&result, "C1", "Story2")["note"], "C9 in the model");
        assert_says(&result, &["C9 stands in the stack of C1"]);
    }
    let shared = loaded(&["C1 Story1 K40 here here 1", "C1 Story2 K40 here here 1", "C9 Story2 K50 beside beside 1"]);
    assert_carries(&shared, "C1", "Story1", 3.0);
    let apart = loaded(&["C1 Story1 K40 here here 1", "C9 Story2 K40 far far 1"]);
    assert_carries(&apart, "C1", "Story1", 1.0);
    assert_says(&apart, &["warning", "C9 starts at level `Story2`"]);
}

#[test]
fn two_stories_whose_names_mean_one_number_stay_two() {
    let members = ["C1 Story1 K40 here here 1", "C1 Story2 K40 here here 1", "C1 Story3 K40 here here 1"];
    let result = design_csv(&model(&members).replace("Story3", "1F"), &LOADED);
    assert_eq!(names(&result), ["C1 1F", "C1 Story2", "C1 Story1"]);
    assert_carries(&result, "C1", "Story1", 3.0);
}

#[test]
fn a_file_with_no_columns_says_what_it_is() {
    assert_csv_refused(HEAD, &[], &["the model has no columns"]);
    let labels = "TABLE:  Area Assignments - Pier Labels\nStory,Label,UniqueName,Pier Name\nRoof,W1,852,P1";
    assert_csv_refused(labels, &[], &["the table `Area Assignments - Pier Labels` of ETABS"]);
}

#[test]
fn forces_may_name_a_column_by_the_models_label() {
    let workspace = Workspace::new();
    workspace.write("model.e2k", model(&["C1 Story1 K40 here here 1", "C9 Story2 K50 again again 1"]));
    workspace.write("forces.csv", "mark,level,case,P\nC1,Story1,1.4D,900\nC9,Story2,1.4D,400\n");
    let result = workspace.design("model.e2k", &["--set", "units=si", "--forces", "forces.csv"]);
    assert_eq!(["Story1", "Story2"].map(|level| value(lift(&result, "C1", level), "Pu")), [900.0, 400.0]);
}

#[test]
fn a_column_that_is_divided_at_a_landing_passes_its_load_down() {
    let pieces = ["C4 Story1 K40 here landing 1", "C5 Story1 K40 landing here 0", "C1 Story2 K40 here here 1"];
    let result = loaded(&[&pieces[..], &["C2 Story1 K40 far far 1"]].concat());
    assert_carries(&result, "C4", "Story1 part 1", 3.0);
    let heights = [("C4", "Story1 part 1"), ("C4", "Story1"), ("C2", "Story1")];
    assert_eq!(heights.map(|(mark, level)| lift(&result, mark, level)["height"].as_f64()), [1.5, 1.5, 3.0].map(Some));
    assert_says(&result, &["divided within a story", "C4 at Story1"]);
    assert!(!result["messages"].to_string().contains("C2 starts at"), "{}", result["messages"]);
}

#[test]
fn a_bad_member_is_left_out_by_name_and_so_is_its_load() {
    let faults = [("ELL", "not a rectangle or a circle"), ("POST", "no usable f'c"), ("TUBE", "steel in the model")];
    for (section, fault) in faults {
        let bad = format!("C9 Story2 {section} again again 1");
        let result = loaded(&["C1 Story1 K40 here here 1", &bad, "C7 Story3 K40 here here 1"]);
        assert_eq!(names(&result), ["C1 Story3", "C1 Story1"]);
        assert_carries(&result, "C1", "Story1", 2.0);
        assert_says(&result, &[fault, "the load of C9 at Story2 does not reach C1 at level Story1"]);
        let lacks_load =
            |lift: &Value| lift["checks"].to_string().contains("it carries C9 at Story2, which was left out");
        assert_eq!(lifts(&result).iter().map(lacks_load).collect::<Vec<_>>(), [false, true]);
    }
    let lacking = model(&["C1 Story1 K40 here here 1", "C9 Story2 ELL again again 1"]);
    let freeze = [&LOADED[..], &["--freeze", "frozen.xlsx"]].concat();
    assert_csv_refused(&lacking, &freeze, &["C1 at Story1 lacks the load of C9 at Story2", "total forces"]);
    let adrift = loaded(&["C1 Story1 K40 here here 1", "C2 Story1 K40 lost lost 1"]);
    assert_says(&adrift, &["`C2` does not join two of the model's points, so it is left out"]);
    assert_csv_refused(&model(&["C1 Story1 ELL here here 1"]), &LOADED, &["not a rectangle or a circle"]);
}

#[test]
fn a_sections_impossible_cover_does_not_refuse_the_model() {
    let cover = "CONCRETESECTION K40 LONGBARMATERIAL B TYPE Column DESIGNCHECK DESIGN COVER 40\n";
    let result = design_csv(&(model(&["C1 Story1 K40 here here 1"]) + cover), &LOADED);
    assert_eq!(lifts(&result)[0]["bars"]["cover"], 40.0);
    assert_says(&result, &["the model's `cover` of `40000` cannot be used"]);
}

#[test]
fn a_metric_models_units_are_offered_until_they_are_set() {
    let offers = |model: &str, args: &[&str]| design_csv(model, args)["messages"].to_string().contains("units=si");
    let metric = model(&["C1 Story1 K40 here here 1"]);
    let tables =
        "Story,Column,Output Case,Station,P,M2,M3\n,,,m,kN,kN-m,kN-m\n2,C1,1.4D,0,-500,0,0\n2,C1,1.4D,3,-495,0,0";
    assert!(offers(&metric, &[]) && offers(tables, &["--set", "fc=4"]));
    assert!(!offers(&metric, &["--set", "units=us"]));
    let inspected = Workspace::new().write("in.e2k", &metric).run(&["inspect", "in.e2k"]).stdout;
    super::assert_mentions(&inspected, &["1 of 400x400", "colsched in.e2k --set units=si"]);
    assert!(!offers(&tables.replace(",m,kN,kN-m,kN-m", ",ft,kip,kip-ft,kip-ft"), &["--set", "fc=4"]));
}

#[test]
fn ifc_and_safe_files_are_named_as_such() {
    let safe = "TABLE:  \"PROGRAM CONTROL\"\n   ProgramName=\"SAFE 2016\"   Version=16.0.2\n";
    let files =
        [("a.f2k", safe, "SAFE model"), ("a.txt", safe, "SAFE model"), ("a.txt", "ISO-10303-21;\n", "IFC model")];
    for (name, text, what) in files {
        assert_refused(Workspace::new().write(name, text), name, &[], &[what]);
    }
    let control = ("Program Control", "TABLE:  Program Control\nProgramName,Version\nSAFE,12.3.2");
    assert_refused(
        &with_workbook(workbook(&[control, ("Grid Lines", "TABLE:  Grid Lines\nA,0")])),
        "in.xlsx",
        &[],
        &["SAFE model"],
    );
}

#[test]
fn an_export_is_read_from_among_an_offices_workings() {
    let forces =
        "Story,Column,Output Case,Station,P,M2,M3\n,,,ft,kip,kip-ft,kip-ft\n2,C1,1.4D,0,-500,0,0\n2,C1,1.4D,9,-495,0,0";
    let working = "Story,Label,Depth,Width\n2,C1,12,12";
    let workspace = with_workbook(workbook(&[("Envelope", working), ("Results", working), ("Column Forces", forces)]));
    let result = workspace.design("in.xlsx", &["--set", "fc=4"]);
    assert_near(value(lift(&result, "C1", "2"), "Pu"), 500.0, 1e-9);
    assert_says(&result, &["Envelope: this sheet looks like a Columns table, but is not read"]);
}

#[test]
fn a_reader_that_has_met_no_real_file_says_so() {
    let runs: [(&str, &[&str], bool); 8] = [
        ("../specs/members.csv", &["--forces", "../specs/title_with_number.anl"], true),
        ("etabs17.xlsx", &[], true),
        ("staad.columns.csv", &["--forces", "staad.csv"], false),
        ("midas.columns.csv", &["--forces", "midas.csv"], true),
        ("sap.columns.csv", &["--forces", "sap.xlsx"], false),
        ("revit.txt", &[], true),
        ("model.e2k", &[], false),
        ("ram.csv", &[], false),
    ];
    let path = |name: &str| crate::support::project_file(&format!("tests/faults/formats/{name}"));
    for (input, flags, is_unproven) in runs {
        let mut args = vec![path(input), "-o".into(), "-".into()];
        args.extend(flags.iter().map(|word| if word.starts_with("--") { word.to_string() } else { path(word) }));
        let run = Workspace::new().run(&args.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(run.stderr.contains("is unproven"), is_unproven, "{input}: {}", run.stderr);
    }
}
