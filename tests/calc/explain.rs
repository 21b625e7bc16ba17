//! `colsched explain`.

use crate::support::*;

fn six_story(args: &[&str]) -> Run {
    Workspace::new().run(&[&["explain", &project_file("tests/cases/six_story.csv")], args].concat())
}

#[test]
fn a_lift_is_worked_from_its_floor_loads_to_its_laps() {
    let run = six_story(&["C1", "1"]);
    assert_eq!(run.code, 0);
    let mut rest = &*run.stdout;
    for expected in [
        "C1 at 1: 18x18 tied, 6-#8, ties #3 @ 16",
        "= 320 × (150 × 6 / 12 + 30) / 1000 = 33.6 kip",
        "1.2D+1.6L",
        "Nominal axial strength (22.4.2.2) [Po]",
        "Po = 0.85 f'c (Ag - Ast) + fy Ast = 0.85 × 3 × (324 - 4.74) + 60 × 4.74 = 1098.5 kip",
        "= 571.2 kip  ≥ Pu = 555.2  ok",
        "Slenderness about x and y alike",
        "Shear along",
        "Greatest tie spacing",
        "Scheduled lap",
        "The lift passes.",
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("no '{expected}' in its place:\n{}", run.stdout)).1;
    }
    for absent in ["Sway", "Spiral", "Seismic", "neutral axis", "C1 at 2"] {
        assert!(!run.stdout.contains(absent), "{absent}");
    }
}

#[test]
fn lighter_cages_are_listed_with_why_they_fail() {
    // 0.52 (0.85 x 3 x (324 - 4) + 60 x 4) = 549.1.
    let text = six_story(&["C1", "1"]).stdout;
    let rejected = text.split_once("Lighter cages that were rejected").unwrap().1;
    assert!(rejected.lines().any(|line| line.contains("4-#9") && line.contains("549.1 kip")), "{rejected}");
}

#[test]
fn without_a_level_every_lift_is_shown_from_the_top_down() {
    let text = six_story(&["c1"]).stdout;
    let titles: Vec<&str> =
        text.lines().filter_map(|line| line.strip_prefix("C1 at ")).map(|line| &line[..1]).collect();
    assert_eq!(titles, ["6", "5", "4", "3", "2", "1"]);
}

#[test]
fn an_unknown_mark_or_level_is_refused_with_those_that_exist() {
    for (args, expected) in [
        (&["C9"][..], "no column is marked 'C9'. The marks are C1"),
        (&["C1", "7"], "C1 has no lift at level '7'. Its levels are 1, 2, 3, 4, 5, 6"),
    ] {
        let run = six_story(args);
        assert_eq!((run.code, &*run.stdout), (2, ""));
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    }
}

#[test]
fn the_reading_flags_apply_and_the_exit_code_is_that_of_the_lifts_shown() {
    let workspace = Workspace::new();
    workspace.write("in.csv", "mark,size,bars,Load\nA,12,4-#9,300\nB,12,4-#9,400\n");
    let explain = |mark| workspace.run(&["explain", "in.csv", mark, "--set", "fc=4", "--map", "Load=Pu"]);
    let (passing, failing) = (explain("A"), explain("B"));
    assert_eq!((passing.code, failing.code), (0, 1));
    assert!(failing.stdout.contains("= 372.3 kip  ≥ Pu = 400  FAIL") && failing.stdout.contains("The lift FAILS."));
    assert!(passing.stdout.contains("NOT CHECKED: Slenderness, x"));
}

#[test]
fn the_section_is_that_of_the_published_balanced_point() {
    // StructurePoint's 16 in column. c = 13.5 x 0.003 / (0.003 + 60 / 29000) = 7.99, and the far bars just yield.
    let text = Workspace::new().run(&["explain", &project_file("tests/cases/bending.csv"), "B1-4"]).stdout;
    let number_after = |start: &str| text.split_once(start).unwrap().1.split(' ').next().unwrap().parse().unwrap();
    assert_near(number_after("      c = "), 7.99, 0.002);
    let forces: Vec<f64> = text
        .lines()
        .filter(|line| line.starts_with("  4-#9"))
        .map(|line| line.rsplit(' ').next().unwrap().parse().unwrap())
        .collect();
    // 4 x (29000 x 0.003 x 5.49 / 7.99 - 4.25), and 4 x 60.
    assert_near(forces[0], 222.1, 0.002);
    assert_near(forces[1], -240.0, 0.002);
}

#[test]
fn it_opens_with_the_verdict_and_the_governing_checks() {
    let text = Workspace::new().run(&["explain", &project_file("tests/cases/slender_slips.csv"), "J2"]).stdout;
    let screen: Vec<&str> = text.lines().take(24).collect();
    assert!(screen[2].starts_with("  The lift FAILS."), "{text}");
    for words in
        [["Second-order over first-order moment, y", "FAIL"], ["Axial strength", "749"], ["DIFFERS", "delta_x"]]
    {
        assert!(screen.iter().any(|line| words.iter().all(|word| line.contains(word))), "{words:?}: {text}");
    }
    assert!(six_story(&["C1"]).stdout.starts_with("C1: all 6 lifts pass\n"));
}

#[test]
fn work_on_zero_loads_is_left_out_unless_it_is_asked_for() {
    let has_work =
        |args: &[&str]| six_story(&[&["C1", "1"], args].concat()).stdout.contains("Shear strength of the ties");
    assert!(!has_work(&[]) && has_work(&["--full"]) && has_work(&["--only", "shear"]));
}

#[test]
fn one_topic_can_be_shown_alone() {
    let text = six_story(&["C1", "1", "--only", "Shear"]).stdout;
    assert!(
        text.contains("The lift passes.")
            && text.contains("\nShear along")
            && text.contains("Yield strength of the ties")
    );
    for absent in ["Takedown", "Nominal axial strength", "Tributary area", "Scheduled lap", "Lighter cages"] {
        assert!(!text.contains(absent), "{absent}");
    }
    assert!(six_story(&["C1", "1", "--only", "seismic"]).stdout.contains("This lift has nothing under seismic."));
    let refused = six_story(&["C1", "1", "--only", "torsion"]);
    assert!(refused.code == 2 && refused.stderr.contains("The topics are loads, axial"), "{}", refused.stderr);
}

#[test]
fn a_level_is_taken_in_any_spelling() {
    for spelling in ["3rd", "L3", "Level 03", "third floor"] {
        assert!(six_story(&["C1", spelling]).stdout.starts_with("C1 at 3:"), "{spelling}");
    }
}
