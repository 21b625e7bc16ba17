//! The Forces table.

use crate::input::{assert_refused, assert_says, designs};
use crate::support::{Workspace, assert_near, check, design_csv, lift, value};

const FORCES: [&str; 2] = ["--forces", "forces.csv"];

fn files(columns: &str, forces: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.write("in.csv", columns).write("forces.csv", forces);
    workspace
}

#[test]
fn rows_of_forces_equal_the_same_loads_in_columns() {
    let forces = "mark,case,P,Mx_top,Mx_bot\nC1,Dead,150,20,-10\n,SDL,50,,\n,Live,100,30,\n,Wx,40,60,-60\n";
    let own =
        "mark,size,fc,lu,PD,PL,PW,Mx_D_top,Mx_D_bot,Mx_L_top,Mx_W_top,Mx_W_bot\nC1,16,4,12,200,100,40,20,-10,30,60,-60";
    let results = [files("mark,size,fc,lu\nC1,16,4,12", forces).design("in.csv", &FORCES), design_csv(own, &[])];
    let [imported, typed] = results.each_ref().map(|result| {
        ["Pu", "Pu_min", "M2_x", "Cm_x", "ratio_pmm", "Ast"].map(|key| value(lift(result, "C1", ""), key))
    });
    assert_eq!(imported, typed);
    assert_near(imported[2], 1.2 * 20.0 + 30.0 + 60.0, 1e-9);
}

#[test]
fn a_name_that_does_not_tell_needs_a_kind() {
    let workspace = files("mark,fc\nC1,4", "mark,case,kind,P\nC1,Own,D,100\nC1,Stuff,,50\nC1,D+L,,150\n");
    assert_refused(&workspace, "in.csv", &FORCES, &["cell B3", "--case \"Stuff=KIND\"", "--case \"D+L=KIND\""]);
    let result = workspace.design("in.csv", &[&FORCES[..], &["--case", "stuff=L", "--case", "D+L=skip"]].concat());
    assert_near(value(lift(&result, "C1", ""), "Pu"), 200.0, 1e-9);
    assert_says(&result, &["skipped: D+L"]);
}

#[test]
fn a_row_may_stand_for_several_lifts() {
    let result = files("mark,level,fc\n\"A, B\",1 to 2,4", "mark,level,case,P\n\"A, B\",L1 to L2,1.4D,140")
        .design("in.csv", &FORCES);
    assert_eq!(designs(&result).len(), 4);
    assert_near(value(lift(&result, "B", "1"), "Pu"), 140.0, 1e-9);
}

#[test]
fn forces_that_would_be_lost_doubled_or_reversed_are_refused() {
    let refusals = [
        ("C1,1,D,100\nC1,2,D,50\nC7,1,D,9", "`C7` at level `1`, which is not in Columns"),
        ("C1,1,D,100", "no forces for C1 at level 2"),
        ("C1,,D,100", "has no `level`"),
        ("C1,1,D,100\nC1,2,D,50\nC1,1,D,100", "already has a row for case `D`"),
        ("C1,1,D,-100\nC1,2,D,-50", "sign convention is reversed"),
    ];
    for (rows, words) in refusals {
        assert_refused(
            &files("mark,level,fc\nC1,1 to 2,4", &format!("mark,level,case,P\n{rows}")),
            "in.csv",
            &FORCES,
            &[words],
        );
    }
}

#[test]
fn a_blank_p_keeps_the_takedown() {
    let result = files("mark,fc,PD\nC1,4,100\nC2,4,100", "mark,case,P,Mx\nC1,D,,10").design("in.csv", &FORCES);
    assert_near(value(lift(&result, "C1", ""), "Pu"), 140.0, 1e-9);
    assert_says(&result, &["warning", "no forces for C2"]);
}

const GIVEN: &str = "mark,size,fc,bars,ties,lu\nC1,18,4,8-#8,#3 @ 16,8";

#[test]
fn rows_of_wind_never_cancel_each_other() {
    let unnamed = files(GIVEN, "mark,kind,P,Mx_top\nC1,D,100,\nC1,W,,300\nC1,W,,-400").design("in.csv", &FORCES);
    assert_near(value(lift(&unnamed, "C1", ""), "M2_x"), 400.0, 1e-9);
    let named = files(GIVEN, "mark,case,P,Mx_top\nC1,D,100,\nC1,Wx,,300\nC1,Wx,,-300");
    assert_refused(&named, "in.csv", &FORCES, &["already has a row for case `Wx`"]);

    let columns = "mark,size,fc,lu,Mx_W_top\nC1,18,4,8,90";
    let twice = files(columns, "mark,case,P,Mx_top\nC1,D,100,\nC1,W,,-90");
    assert_refused(&twice, "in.csv", &FORCES, &["case W has moments both here and in Forces"]);
    let on_a_later_row = files(columns, "mark,case,P,Mx_top\nC1,D,100,\nC1,W,40,\nC1,W,,-90");
    assert_refused(&on_a_later_row, "in.csv", &FORCES, &["case W has moments both here and in Forces"]);
    // 0.9 x 100 - 40, with the moment of Columns.
    let shared = files(columns, "mark,case,P\nC1,D,100\nC1,W,40").design("in.csv", &FORCES);
    let combinations = lift(&shared, "C1", "")["combinations"].as_array().unwrap();
    assert!(combinations.iter().any(|each| each["Pu"] == 50.0 && each["Mux"].as_f64().unwrap().abs() == 90.0));
}

#[test]
fn a_factored_row_with_no_p_is_never_added_to_another() {
    let workspace = files(GIVEN, "mark,case,kind,P,Mx_top\nC1,U1,U,300,-300\nC1,U2,U,,300");
    assert_refused(&workspace, "in.csv", &FORCES, &["`U2` in Forces has no `P`"]);
}

#[test]
fn the_shear_of_one_case_does_not_hide_that_of_another() {
    let forces = "mark,case,P,Mx_top,Mx_bot,Vy\nC1,Dead,200,,,1\nC1,E-W Wind,,200,-200,";
    let shear = |columns: &str| lift(&files(columns, forces).design("in.csv", &FORCES), "C1", "").clone();
    // 0.9 x 1 + 400 / 8, and then with delta_s = 1 / (1 - 0.2).
    assert_near(value(&shear(GIVEN), "Vu_y"), 50.9, 1e-9);
    let swaying = "mark,size,fc,bars,ties,lu,Q_x,k_sway\nC1,18,4,8-#8,#3 @ 16,8,0.2,2";
    assert_near(value(&shear(swaying), "Vu_y"), 63.4, 1e-9);
    assert_eq!(check(&shear("mark,size,fc,bars\nC1,18,4,8-#8"), "shear_y")["status"], "not_checked");
}

#[test]
fn a_kind_of_load_that_stops_on_the_way_down_is_warned_of() {
    let forces = "mark,level,case,P\nC1,2,Dead,150\nC1,2,Live,80\nC1,1,Dead,240";
    let result = files("mark,level,fc\nC1,1 to 2,4", forces).design("in.csv", &FORCES);
    assert_says(&result, &["C1 at 1: it carries a lift whose P in Forces, for Live, is not carried down"]);
}

#[test]
fn wind_moments_in_columns_act_with_the_only_winds_p() {
    let result = files("mark,fc,PD,Mx_W\nC1,4,200,110", "mark,case,P\nC1,Wind,200").design("in.csv", &FORCES);
    let combinations = lift(&result, "C1", "")["combinations"].as_array().unwrap();
    // 0.9 x 200 - 200.
    assert!(combinations.iter().any(|each| each["Pu"] == -20.0 && each["Mux"].as_f64().unwrap().abs() == 110.0));
}

#[test]
fn one_case_may_take_two_rows_but_never_give_a_force_twice() {
    let twice = files(GIVEN, "mark,case,P,Mx_top\nC1,Dead,100,50\nC1,Dead,,-60");
    assert_refused(&twice, "in.csv", &FORCES, &["already has a row for case `Dead`"]);
    // Wind and earthquake share the name X, and still act alone: (40 + 40) / 8.
    let forces = "mark,case,kind,P,Mx_top,Mx_bot\nC1,D,D,100,,\nC1,X,W,,40,\nC1,X,W,,,-40\nC1,X,E,,30,";
    assert_near(value(lift(&files(GIVEN, forces).design("in.csv", &FORCES), "C1", ""), "Vu_y"), 10.0, 1e-9);
    assert_refused(
        &files(GIVEN, "mark,case,P\nC1,Floor + Roof Live,80"),
        "in.csv",
        &FORCES,
        &["does not tell its kind"],
    );
}

#[test]
fn factored_moments_that_miss_the_heaviest_load_are_warned_of() {
    assert_says(&design_csv("mark,fc,Pu,PD,PL,Mux\nC1,4,0,300,100,120", &[]), &["act only with its Pu"]);
}
