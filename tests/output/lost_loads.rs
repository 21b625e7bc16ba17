//! A load from above either reaches what carries it, or every output says that it does not.

use serde_json::Value;

use crate::output::book::Book;
use crate::output::{assert_has, read, with_input};
use crate::support::{Workspace, assert_near, lift, lifts, value};

/// One bay, with K at the middle of the girder from A to B. The columns' rows end with K's.
const BAY: &str = "A,2,0,0,10,16,6-#6,5,8,50,\nB,2,20,0,10,16,6-#6,5,8,50,\nC,2,0,20,10,16,6-#6,5,8,50,\n\
                   D,2,20,20,10,16,6-#6,5,8,50,\nK,3,10,0,10,28,,5,,,";
const GIRDER: &str = "level,element,points,beam_b,beam_h\n2,slab,-1 -1; 21 21,,\n2,beam,A; B,24,36\n";
const PLAN: [&str; 2] = ["--plan", "plan.csv"];
const FORCES: [&str; 2] = ["--forces", "forces.csv"];

fn on_girder(field: &str, load: f64) -> Workspace {
    let workspace = with_input(&format!("mark,level,x,y,height,size,bars,fc,slab,live,{field}\n{BAY}{load}\n"));
    workspace.write("plan.csv", GIRDER);
    workspace
}

/// K stands at `x` on a wall from 4 to 16 ft.
fn on_wall(field: &str, load: f64, x: f64, levels: &str, wall: &str) -> Workspace {
    let corners = [("A", 0, 0), ("B", 20, 0), ("C", 0, 20), ("D", 20, 20)];
    let rows = corners.map(|(mark, x, y)| format!("{mark},{levels},{x},{y},10,16,5,8,50,,\n")).concat();
    let head = format!("mark,level,x,y,height,size,fc,slab,live,{field},bears_on\n");
    let workspace = with_input(&format!("{head}{rows}K,3,{x},0,10,24,5,8,50,{load},foundation\n"));
    workspace.write("plan.csv", format!("level,element,points,thickness,transfer\nall,slab,-1 -1; 21 21,,\n{wall}\n"));
    workspace
}

fn is_unchecked(lift: &Value, id: &str) -> bool {
    lift["checks"].as_array().unwrap().iter().any(|check| check["id"] == id && check["status"] == "not_checked")
}

/// `A2` for A at level 2.
fn lacking(result: &Value) -> Vec<String> {
    let name = |lift: &Value| ["mark", "level"].map(|key| lift[key].as_str().unwrap()).concat();
    let mut names: Vec<String> = lifts(result).iter().filter(|lift| is_unchecked(lift, "loads")).map(name).collect();
    names.sort();
    names
}

fn lacking_under(columns: &str, forces: &str) -> Vec<String> {
    lacking(&with_input(columns).write("forces.csv", format!("mark,level,case,P\n{forces}")).design("in.csv", &FORCES))
}

#[test]
fn a_girder_hands_wind_and_earthquake_to_its_columns() {
    for (field, kind, load) in [("PW", "W", 400.0), ("PE", "E", -400.0)] {
        let workspace = on_girder(field, load);
        let result = workspace.design("in.csv", &PLAN);
        let feet = Book::from_run(workspace, "in.csv", &PLAN).sheet("Foundations");
        for mark in ["A", "B"] {
            // Half each, by symmetry. Six #6 hold 0.9 x 2.64 x 60 = 143 kip, and under 30 kip of dead load helps.
            assert_near(feet.number(mark, &format!("±{kind} (kip)")), 200.0, 0.03);
            assert_eq!(lift(&result, mark, "2")["status"], "fail");
            assert!(is_unchecked(lift(&result, mark, "2"), "girder_moment"));
        }
    }
}

#[test]
fn a_wall_hands_wind_to_its_footing_with_its_moment() {
    let workspace = on_wall("PW", 300.0, 12.0, "2 to 3", "2,wall,4 0; 16 0,10,");
    workspace.run(&["in.csv", "--plan", "plan.csv", "-o", "out.json", "--foundations", "feet.csv"]);
    // 300 kip, 2 ft from the wall's middle.
    assert_has(&read(&workspace, "feet.csv"), "W1,wall,W,W,,300,0,600,");
}

#[test]
fn wind_on_a_wall_that_ends_on_a_floor_is_said_to_be_lost() {
    let workspace = on_wall("PW", 300.0, 10.0, "1 to 3", "2,wall,4 0; 16 0,10,yes");
    assert_eq!(lacking(&workspace.design("in.csv", &PLAN)), ["A1", "B1", "C1", "D1"]);
}

#[test]
fn a_total_is_followed_through_every_transfer_until_a_lift_gives_its_own() {
    let chain = |pu: &str| {
        let rows = format!("A,4,10,24,5,,1200,B\nB,3,10,24,5,20,,C\nC,2,10,24,5,20,{pu},\n");
        lacking(&with_input(&format!("mark,level,height,size,fc,PD,Pu,bears_on\n{rows}")).design("in.csv", &[]))
    };
    assert_eq!(chain(""), ["B3", "C2"]);
    assert_eq!(chain("1300"), ["B3"]);
    let under_girder = lacking(&on_girder("Pu", 1500.0).design("in.csv", &PLAN));
    assert_eq!(under_girder[..2], ["A2", "B2"]);
}

#[test]
fn a_total_on_a_wall_is_said_to_be_missing_from_its_footing() {
    let workspace = on_wall("Pu", 1200.0, 10.0, "2 to 3", "2,wall,4 0; 16 0,10,");
    let printed = workspace.run(&["in.csv", "--plan", "plan.csv", "-o", "-"]).stderr;
    assert_has(&printed, "wall W1, under level 2, carries a lift whose Pu is not carried down");
    assert_has(&printed, "Some load from above is NOT in the walls' loads.");
    let feet = Book::from_run(workspace, "in.csv", &PLAN).sheet("Foundations");
    assert_eq!(["A", "W1"].map(|mark| feet.words(mark, "Loads")), ["", "INCOMPLETE"]);
}

#[test]
fn only_the_same_total_takes_the_place_of_a_case() {
    let above = "K,3,Dead,300\nK,3,Live,100\nK,3,Wx,400\n";
    let transfer = "mark,level,height,size,fc,bears_on\nK,3,10,26,5,A\nA,2,10,26,5,\n";
    let stack = "mark,level,height,size,fc\nK,3,10,26,5\nK,2,10,26,5\n";
    for (columns, mark) in [(transfer, "A"), (stack, "K")] {
        let under = |cases: &[&str]| {
            let rows: String = cases.iter().map(|case| format!("{mark},2,{case}\n")).collect();
            lacking_under(columns, &format!("{above}{rows}")).len()
        };
        assert_eq!(under(&["Dead,620", "Live,200"]), 1);
        assert_eq!(under(&["Dead,620", "Live,200", "Wy,400"]), 1);
        assert_eq!(under(&["Dead,620", "Live,200", "Wx,"]), 1);
        assert_eq!(under(&["Wx,5"]), 1);
        assert_eq!(under(&["Dead,620", "Live,200", "Wx,400"]), 0);
        assert_eq!(under(&["D,620", "L,200", "Wx,400"]), 0);
    }
}

#[test]
fn totals_that_are_less_than_what_comes_down_lack_that_load() {
    let under = |middle: u32, lowest: &str| {
        let rows = format!("A,3,10,24,5,800,,B\nB,2,10,24,5,{middle},no,\nB,1,10,24,5,{lowest},\n");
        lacking(&with_input(&format!("mark,level,height,size,fc,PD,accumulate,bears_on\n{rows}")).design("in.csv", &[]))
    };
    // A's own weight is 6 kip.
    assert_eq!(under(20, "20,yes"), ["B1", "B2"]);
    assert_eq!(under(20, "850,no"), ["B2"]);
    assert!(under(826, "20,yes").is_empty());
}

#[test]
fn the_schedule_and_the_foundations_mark_the_loads_that_lack_some() {
    let book =
        Book::of("mark,level,height,size,fc,Pu,PD\nC1,2,10,14,4,400,\nC1,1,10,14,4,,90\nC2,1 to 2,10,14,4,,45\n", &[]);
    let (schedule, feet) = (book.sheet("Schedule"), book.sheet("Foundations"));
    assert_eq!(["C1", "C2"].map(|mark| schedule.words("These loads are", mark)), ["INCOMPLETE", ""]);
    assert_eq!(["C1", "C2"].map(|mark| feet.words(mark, "Loads")), ["INCOMPLETE", ""]);
    assert_eq!(book.sheet("Foundation cases").words("C1", "Loads"), "INCOMPLETE");
}

#[test]
fn punching_is_not_checked_under_a_column_that_no_beam_carries() {
    let workspace = with_input("mark,level,x,y,size,PD,bears_on,punching\nK,3,22,18,18,400,B2,off\nB2,2,,,30,,,\n");
    workspace.write("levels.csv", "level,height,slab,live,fc,bays_x,bays_y\n2 to 3,10,10,40,5,2 @ 18,2 @ 18\n");
    let result = workspace.design("in.csv", &["--levels", "levels.csv"]);
    let found = [("B2", "2"), ("B2", "3"), ("A2", "2")]
        .map(|(mark, level)| is_unchecked(lift(&result, mark, level), "punching"));
    assert_eq!(found, [true, false, false]);
}

#[test]
fn a_column_that_passes_a_mezzanine_stands_on_the_girder_below_it() {
    let with_height = |height: u32, load: u32| {
        let rows = "A,2,0,0,12,16,\nB,2,20,0,12,16,\nC,2 to 4,0,20,12,16,\nD,2 to 4,20,20,12,16,\n\
                    E,2 to 4,0,40,12,16,\nF,2 to 4,20,40,12,16,\n";
        let workspace = with_input(&format!("mark,level,x,y,height,size,PD\n{rows}K,4,10,0,{height},30,{load}\n"));
        let slabs = "2,slab,-1 -1; 21 41,,\n3,slab,-1 19; 21 41,,\n4,slab,-1 -1; 21 41,,\n";
        workspace.write("plan.csv", format!("level,element,points,beam_b,beam_h\n{slabs}2,beam,A; B,16,36\n"));
        workspace
    };
    let args = ["--plan", "plan.csv", "--set", "fc=5", "--set", "slab=8", "--set", "punching=others"];
    let [light, heavy] = [0, 600].map(|load| with_height(24, load).design("in.csv", &args));
    // Half of the 600 kip at midspan.
    let dead = |result: &Value| value(lift(result, "A", "2"), "D_total");
    assert_near(dead(&heavy) - dead(&light), 300.0, 0.03);
    let feet = Book::from_run(with_height(24, 600), "in.csv", &args).sheet("Foundations").text();
    assert!(!feet.contains("30x30"), "{feet}");

    let short = with_height(12, 600).run(&[&["in.csv", "-o", "-"], &args[..]].concat());
    assert_eq!(short.code, 2);
    assert_has(
        &short.stderr,
        "K ends in the air, since the first floor under it is that of level 2, which is 24 ft below",
    );
}
