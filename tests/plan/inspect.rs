//! `colsched inspect`.

use crate::plan::several_plans::{floor, titled};
use crate::plan::sketch::{Dxf, LEVELS, assert_says};
use crate::support::{Run, Workspace, lifts, project_file};

/// What it prints, and the count of lifts that its command then designs.
#[track_caller]
fn inspected(workspace: &Workspace, arguments: &[&str]) -> (String, usize) {
    let Run { code, stdout, stderr, .. } = workspace.run(&[&["inspect"], arguments].concat());
    assert_eq!(code, 0, "{stderr}");
    let command = stdout.lines().find_map(|line| line.strip_prefix("  colsched ")).unwrap();
    let words = shlex::split(command).unwrap();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let count = lifts(&workspace.design(words[0], &words[1..])).len();
    (stdout, count)
}

fn two_plans() -> Workspace {
    let lower = floor(Dxf::default(), (0.0, 0.0), &[0.0, 20.0, 45.0], &[0.0, 24.0]);
    let both = floor(lower, (100.0, 0.0), &[0.0, 20.0], &[0.0, 24.0]);
    let sheet = titled(titled(both, (0.0, -6.0), "LEVEL 1 PLAN"), (100.0, -6.0), "ROOF PLAN");
    let workspace = Workspace::new();
    workspace.write("my plans.dxf", sheet.file()).write("levels.csv", format!("{LEVELS}Roof,10,8,20,50,4\n"));
    workspace
}

#[test]
fn it_lists_the_plans_and_prints_a_command_that_runs() {
    let (text, lifts) = inspected(&two_plans(), &["my plans.dxf"]);
    for words in ["in feet, with 2 plans", "#1 `LEVEL 1 PLAN`", "6 columns, 1222 ft²", "4 columns, 572 ft²", "S-COLS"]
    {
        assert!(text.contains(words), "{words} in {text}");
    }
    assert_eq!(lifts, 6);
    assert_eq!(inspected(&two_plans(), &["my plans.dxf", "--levels", "levels.csv"]).1, 10);
}

#[test]
fn its_command_mends_what_a_run_would_refuse() {
    let posts = Dxf::columns(&["###", "###"]).file().replace("S-COLS", "XYZ $1");
    let workspace = Workspace::new();
    workspace.write("posts.dxf", posts);
    let (text, lifts) = inspected(&workspace, &["posts.dxf"]);
    assert!(text.contains("XYZ $1=column") && text.contains("outline=infer"), "{text}");
    assert_eq!(lifts, 6);

    workspace.write("words.dxf", Dxf::default().text("0", (0.0, 0.0), "HELLO").file());
    let run = workspace.run(&["inspect", "words.dxf"]);
    assert!(run.code == 0 && run.stdout.contains("Once those errors are mended"), "{}", run.stdout);
    assert_says(&workspace.run(&["inspect", "absent.dxf"]), true, &["no such file"]);
}

#[test]
fn it_shows_a_typed_slab_in_place_of_an_inferred_one_even_if_that_is_refused() {
    let workspace = Workspace::new();
    workspace.write("floor.dxf", Dxf::columns(&["##", "##"]).file());
    for (points, words) in [("-1 -1; 26 21", "4 columns, 594 ft²"), ("-1 -1; 9 21", "4 columns, 220 ft²")] {
        workspace.write("plan.csv", format!("element,points\nslab,{points}\n"));
        let run = workspace.run(&["inspect", "floor.dxf", "--plan", "plan.csv", "--set", "outline=infer"]);
        assert!(run.stdout.contains(words), "{}", run.stdout);
    }
}

/// What it prints, and the DXF that it draws.
fn with_typed(workspace: &Workspace, arguments: &[&str], plan: &str) -> (String, String) {
    workspace.write("plan.csv", plan);
    let run = workspace.run(&[&["inspect"], arguments, &["--plan", "plan.csv", "-o", "p.dxf", "--force"]].concat());
    (run.stdout, String::from_utf8_lossy(&std::fs::read(workspace.path("p.dxf")).unwrap()).into_owned())
}

/// To the nearest foot.
fn corners_on(drawn: &str, layer: &str) -> Vec<(f64, f64)> {
    let corner = |vertex: &str| {
        let lines: Vec<&str> = vertex.lines().map(str::trim).collect();
        let feet = |code| lines.chunks(2).find(|pair| pair[0] == code).unwrap()[1].parse::<f64>().unwrap() / 12.0;
        (feet("10").round(), feet("20").round())
    };
    drawn.split(&format!("VERTEX\r\n  8\r\nS-PLAN-{layer}\r\n")).skip(1).map(corner).collect()
}

#[test]
fn it_draws_every_typed_element_that_a_run_takes() {
    let workspace = Workspace::new();
    let dxf = floor(Dxf::default(), (0.0, 0.0), &[0.0, 20.0], &[0.0, 24.0]);
    workspace.write("floor.dxf", dxf.file());
    let plan = "element,points\nwall,C1; 0 10\nbeam,C3; C4\nopening,5 5; 8 8\nzone,9 9; 15 15\nline,2 2; 9 2\n\
                point,4 4; 6 12\ndrop,17 21; 21 25\n";
    let (text, drawn) = with_typed(&workspace, &["floor.dxf"], plan);
    for element in ["wall", "beam", "opening", "zone", "line", "point", "drop"] {
        assert!(text.contains(&format!("1 typed {element}")), "{element} in {text}");
    }
    assert_eq!(corners_on(&drawn, "WALL"), [(0.0, 0.0), (0.0, 10.0)]);
    // The line, and each of the two points.
    for (layer, count) in [("BEAM", 1), ("OPEN", 1), ("ZONE", 1), ("DROP", 1), ("LOAD", 3)] {
        assert_eq!(drawn.matches(&format!("POLYLINE\r\n  8\r\nS-PLAN-{layer}\r")).count(), count, "{layer}");
    }

    // A run leaves out a typed wall where walls are drawn.
    workspace.write("floor.dxf", dxf.polyline("S-WALL", &[(20.0, 6.0), (20.0, 18.0)], false).file());
    assert_eq!(corners_on(&with_typed(&workspace, &["floor.dxf"], plan).1, "WALL"), [(20.0, 6.0), (20.0, 18.0)]);
}

#[test]
fn the_walls_show_behind_a_plan_however_many_lines_its_trees_have() {
    let leaf = |dxf: Dxf, at: u32| dxf.line("A-TREE", (5.0, f64::from(at) / 2000.0), (5.2, 5.0));
    let facade = [(-3.0, -2.0), (23.0, -2.0), (23.0, 26.0)];
    let dxf = (0..21_000).fold(Dxf::bay(0.0), leaf).polyline("Z-FACADE", &facade, false);
    let workspace = Workspace::new();
    workspace.write("floor.dxf", dxf.file());
    let (_, drawn) = with_typed(&workspace, &["floor.dxf"], "element,points\nzone,9 9; 15 15\n");
    assert!(corners_on(&drawn, "LITE").contains(&(23.0, -2.0)));
}

#[test]
fn a_typed_element_is_drawn_on_the_plan_of_its_level() {
    let (workspace, plan) = (two_plans(), "level,element,points\nRoof,wall,0 4; 0 10\n");
    let (text, drawn) = with_typed(&workspace, &["my plans.dxf", "--levels", "levels.csv"], plan);
    let typed: Vec<&str> = text.lines().filter(|line| line.contains("1 typed wall")).collect();
    assert!(matches!(typed[..], [line] if line.contains("ROOF PLAN")), "{text}");
    // The roof is drawn 100 ft from where it stands. In the picture, the wall is on its columns' line, 1 ft within its slab.
    let slab = corners_on(&drawn, "SLAB");
    assert_eq!(corners_on(&drawn, "WALL"), [(slab[4].0 + 1.0, slab[4].1 + 5.0), (slab[4].0 + 1.0, slab[4].1 + 11.0)]);

    let (text, _) = with_typed(&workspace, &["my plans.dxf#2"], "element,points\nwall,100 4; 100 10\n");
    assert!(text.contains("4 columns, 572 ft² of slab before openings, 1 typed wall"), "{text}");
}

#[test]
fn it_lists_a_layer_of_piers_as_such() {
    let workspace = Workspace::new();
    workspace.write("floor.dxf", Dxf::bay(0.0).file());
    let text = workspace.run(&["inspect", "floor.dxf", "--layer", "S-COLS=pier"]).stdout;
    assert!(text.lines().any(|line| line.starts_with("  pier ") && line.ends_with("S-COLS")), "{text}");
}

#[test]
fn it_describes_a_model() {
    let workspace = Workspace::new();
    workspace.write("model.xlsx", std::fs::read(project_file("samples/etabs-export.xlsx")).unwrap());
    let (text, lifts) = inspected(&workspace, &["model.xlsx"]);
    assert!(text.contains(&format!("holds {lifts} lifts")) && text.contains("Element Forces"), "{text}");
}

#[test]
fn it_draws_each_plan_and_keeps_other_peoples_files() {
    let workspace = two_plans();
    let draw = ["inspect", "my plans.dxf", "-o", "p.png", "-o", "p.pdf", "-o", "p.dxf"];
    assert_eq!(workspace.run(&draw).code, 0);
    let read = |name| std::fs::read(workspace.path(name)).unwrap();
    let drawn = String::from_utf8_lossy(&read("p.dxf")).into_owned();
    assert_eq!(drawn.matches("POLYLINE\r\n  8\r\nS-PLAN-COLS").count(), 10);
    assert!(drawn.contains("ROOF PLAN"));
    assert!(String::from_utf8_lossy(&read("p.pdf")).contains("/Count 2"));
    assert!(read("p.png").starts_with(b"\x89PNG"));
    assert_eq!(workspace.run(&draw).code, 0);
    workspace.write("theirs.png", "a photograph");
    assert_says(&workspace.run(&["inspect", "my plans.dxf", "-o", "theirs.png"]), true, &["already exists"]);
}
