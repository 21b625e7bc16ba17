//! Plans that cannot be right are refused, with the level and the place.

use crate::plan::sketch::{COLUMNS, LEVELS, SLAB, assert_says, run};

#[track_caller]
fn refuses_rows(rows: &str, words: &[&str]) {
    assert_says(&run(COLUMNS, LEVELS, &format!("{SLAB}{rows}\n")), true, words);
}

#[track_caller]
fn refuses_columns(rows: &str, words: &[&str]) {
    assert_says(&run(&format!("{COLUMNS}{rows}\n"), LEVELS, SLAB), true, words);
}

#[test]
fn outlines() {
    refuses_rows("1,opening,4 4; 10 10; 10 4; 4 10", &["cell C3", "at level 1", "crosses itself at (7, 7) ft"]);
    refuses_rows("1,opening,4 4; 7 7; 10 10; 10 4; 7 7; 4 10", &["crosses itself at (7, 7) ft"]);
    refuses_rows("1,slab,21 0; 40 0.05", &["at level 1", "(21, 0) ft", "sliver"]);
    refuses_rows("1,slab,0 0; 5 5; 10 10", &["sliver"]);
    refuses_rows("1,wall,5 5; 5 5", &["(5, 5) ft", "no length"]);
    refuses_rows("1,opening,-2 -2; 30 30", &["cover all of the slab"]);
    refuses_rows("1,opening,-2 -0.98; 30 -0.5", &["sliver of slab at (10, -0.99) ft"]);
}

#[test]
fn cells() {
    refuses_rows("1,slab,0 0; 10", &["cell C3", "`10`", "neither a point nor"]);
    refuses_rows("1,wall,C1; C9", &["`C9`"]);
    refuses_rows("7,wall,C1; C2", &["cell A3", "no level `7`"]);
    refuses_rows("1,stair,0 0; 4 4", &["cell B3", "slab, opening, wall, beam, zone"]);
    refuses_rows("1,beam,C1; C2", &["at level 1", "`beam_b` and `beam_h`"]);
    let loaded_slab = "level,element,points,live\n1,slab,-1 -1; 21 25,100\n";
    assert_says(&run(COLUMNS, LEVELS, loaded_slab), true, &["cell D2", "`live` would be lost"]);
    let stray_zone = "level,element,points,live\n1,slab,-1 -1; 21 25,\n1,zone,50 50; 60 60,100\n";
    assert_says(&run(COLUMNS, LEVELS, stray_zone), true, &["(50, 50) ft", "load would be lost"]);
    assert_says(&run(COLUMNS, "level,height,live,fc\n1,10,50,4\n", SLAB), true, &["give `slab`"]);
    assert_says(&run(COLUMNS, "level,slab,live,fc\n1,8,50,4\n", SLAB), true, &["`height`"]);
}

#[test]
fn columns() {
    refuses_columns("C5,1,40,0,18x18", &["row 6", "at level 1", "no slab over C5 at (40, 0) ft"]);
    refuses_columns("C5,1,20.5,24,18x18", &["at level 1", "C4 and C5 are in one place", "(20.5, 24) ft"]);
    refuses_columns("C5,1,,,18x18", &["no place for C5"]);
    refuses_columns("C5,1,10,,18x18", &["`x` is given without `y`"]);
    refuses_rows("1,opening,17 21; 23 27", &["no slab over C4 at (20, 24) ft"]);
}

#[test]
fn slab_that_nothing_holds() {
    refuses_rows("1,slab,30 0; 40 10", &["at level 1", "around (35, 5) ft", "no support"]);
    refuses_rows("1,slab,30 0; 40 10\n1,wall,30 5; 40 5", &["around (35, 5) ft", "in one line"]);
    let row = "mark,level,x,y\nC1,1,0,12\nC2,1,10,12\nC3,1,20,12\n";
    assert_says(&run(row, LEVELS, SLAB), true, &["at level 1", "around (10, 12) ft", "in one line"]);
}

#[test]
fn coordinates_in_the_wrong_unit() {
    let slab_in_inches = "level,element,points\n1,slab,-12 -12; 252 300\n";
    assert_says(&run(COLUMNS, LEVELS, slab_in_inches), true, &["(252, 300) ft", "from its nearest support", "unit"]);
    let in_inches = COLUMNS.replace(",20,", ",240,").replace(",24,", ",288,");
    assert_says(&run(&in_inches, LEVELS, slab_in_inches), true, &["at level 1", "240 ft from the next", "unit"]);
    assert_says(&run(&in_inches, LEVELS, SLAB), true, &["runs from (-1, -1) ft to (21, 25) ft", "one unit"]);
    let in_metres = COLUMNS.replace(",20,", ",6.1,").replace(",24,", ",7.3,");
    assert_says(
        &run(&in_metres, LEVELS, "element,points\nslab,-1 -1; 7 8\n"),
        false,
        &["warning", "6.1 ft from the next"],
    );
}

#[test]
fn a_column_that_starts_on_a_slab_needs_bears_on() {
    let levels = LEVELS.replace("\n1,", "\n1 to 2,");
    let columns = |bears_on: &str| {
        let table = COLUMNS.replace(",1,", ",1 to 2,").replace("size", "size,bears_on");
        format!("{table}C5,2,10,0,18x18,\"{bears_on}\"\n")
    };
    let plan = SLAB.replace("\n1,", "\n1 to 2,");
    assert_says(
        &run(&columns(""), &levels, &plan),
        true,
        &["C5 stands on the slab of level 1 at (10, 0) ft", "`bears_on`"],
    );
    assert_says(&run(&columns("C1 50%, C2 50%"), &levels, &plan), false, &["9 lifts"]);
    assert_says(&run(&columns("C1"), &levels, SLAB), true, &["has no area to act on"]);
}

#[test]
fn plans_past_the_limits() {
    let ring = |count: u32| (0..count).map(|step| format!("{} {}", step / 70, step % 70)).collect::<Vec<_>>().join(";");
    refuses_rows(&format!("1,wall,{}", ring(5001)), &["past the limit of 5000 points"]);
    refuses_rows(&format!("1,wall,{0}\n1,wall,{0}", ring(3000)), &["at level 1", "6004 points", "limit of 5000"]);
    let columns: String =
        (5..1002).map(|index| format!("C{index},1,{},{},18x18\n", 20 * (index % 30), 24 * (index / 30))).collect();
    refuses_columns(&columns, &["1001 columns", "limit of 1000"]);
}

#[test]
fn doubtful_plans_draw_a_warning() {
    let warns =
        |rows: &str, words: &[&str]| assert_says(&run(COLUMNS, LEVELS, &format!("{SLAB}{rows}\n")), false, words);
    warns("1,opening,40 40; 45 45", &["warning", "(40, 40) ft", "cuts nothing"]);
    warns("1,wall,40 40; 45 45", &["warning", "holds nothing"]);
    warns("1,wall,C1; 8 0", &["warning", "C1 at (0, 0) ft stands close to a wall"]);
}

#[test]
fn a_column_in_an_opening_is_not_told_to_clear_its_area() {
    let rows = "A,2,0,0\nB,2,40,0\nC,2,0,40\nD,2,40,40\nP,2,20,20\n".replace('\n', ",10,16,4,8\n");
    let workspace = crate::support::Workspace::new();
    workspace.write("in.csv", format!("mark,level,x,y,height,size,fc,slab\n{rows}"));
    workspace.write("plan.csv", "level,element,points\n2,slab,-1 -1; 41 41\n2,opening,15 15; 25 25\n");
    let refusal = workspace.run(&["in.csv", "--plan", "plan.csv", "-o", "-"]).stderr;
    assert!(refusal.contains("it stands in an opening") && !refusal.contains("trib_area"), "{refusal}");
}
