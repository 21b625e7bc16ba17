//! Plans whose layers tell nothing, and what shares a layer with columns, walls and beams.

use crate::plan::sketch::{Dxf, Point, area, assert_says, lift_at, number, result, run_drawing};
use crate::support::{Run, assert_near, lifts};

const XS: [f64; 3] = [0.0, 20.0, 44.0];
const YS: [f64; 2] = [0.0, 24.0];
const SORTED: [&str; 6] = ["--layer", "0=mixed", "--set", "outline=infer", "--set", "beam_h=24"];

fn count(run: &Run) -> usize {
    lifts(&result(run)).len()
}

fn to_walls(run: &Run) -> f64 {
    number(&result(run)["floors"][0]["area_to_walls"])
}

fn places() -> impl Iterator<Item = Point> {
    XS.into_iter().flat_map(|x| YS.map(|y| (x, y)))
}

fn columns(layer: &str) -> Dxf {
    places().fold(Dxf::default(), |dxf, at| dxf.square(layer, at, 1.5))
}

fn lettered(dxf: Dxf, layer: &str, (x, y): Point, height: f64, text: &str) -> Dxf {
    dxf.entity("MTEXT", layer, &format!("10\n{x}\n20\n{y}\n40\n{height}\n71\n5\n1\n{text}\n"))
}

fn hatched(dxf: Dxf, layer: &str, corners: &[Point]) -> Dxf {
    let points: String = corners.iter().map(|(x, y)| format!("10\n{x}\n20\n{y}\n")).collect();
    dxf.entity("HATCH", layer, &format!("91\n1\n92\n2\n72\n0\n73\n1\n93\n{}\n{points}97\n0\n75\n0\n", corners.len()))
}

fn shaded(dxf: Dxf) -> Dxf {
    let square =
        |(x, y): Point| [(x - 0.75, y - 0.75), (x + 0.75, y - 0.75), (x + 0.75, y + 0.75), (x - 0.75, y + 0.75)];
    places().fold(dxf, |dxf, at| hatched(dxf, "HATCH", &square(at)))
}

/// Eight treads, 4 ft wide.
fn stair(dxf: Dxf, layer: &str, (x, y): Point) -> Dxf {
    (0..8).map(|tread| y + 0.9 * f64::from(tread)).fold(dxf, |dxf, y| dxf.line(layer, (x, y), (x + 4.0, y)))
}

/// Columns and beams 1 ft wide, with a grid, bubbles, a tag and a stair, all on layer 0.
fn on_one_layer() -> Dxf {
    let dxf = XS.into_iter().fold(columns("0"), |dxf, x| {
        let dxf = dxf.faces("0", (x, 0.75), (x, 23.25), 1.0).line("0", (x, -6.0), (x, 30.0));
        dxf.circle("0", (x, 31.0), 1.0).circle("0", (x, -7.0), 1.0)
    });
    let dxf = YS.into_iter().fold(dxf, |dxf, y| dxf.faces("0", (0.75, y), (43.25, y), 1.0));
    stair(lettered(dxf.circle("0", (10.0, 12.0), 1.0), "0", (10.0, 12.0), 0.8, "S1"), "0", (28.0, 6.0))
}

#[test]
fn a_plan_on_one_layer_is_refused_once_with_every_remedy() {
    let words = ["has 6 outlines that look like columns", "--layer \"0=mixed\" --set outline=infer --set beam_h=20"];
    assert_says(&on_one_layer().run(&[]), true, &[words[0], words[1], "with your own `beam_h`"]);
}

#[test]
fn a_mixed_layer_gives_what_the_same_plan_gives_on_layers_of_its_own() {
    let beams = XS.into_iter().fold(columns("S-COLS"), |dxf, x| dxf.faces("S-BEAM", (x, 0.75), (x, 23.25), 1.0));
    let plain = YS.into_iter().fold(beams, |dxf, y| dxf.faces("S-BEAM", (0.75, y), (43.25, y), 1.0));
    let (plain, sorted) = (plain.run(&SORTED[2..]), on_one_layer().run(&SORTED));
    assert_says(&sorted, false, &["warning", "sorted by shape"]);
    assert_eq!(count(&sorted), 6);
    assert_near(area(&sorted), 45.0 * 25.0, 3e-3);
    for at in places() {
        let load = |run: &Run| number(&lift_at(run, at).unwrap()["values"]["Pu"]);
        assert_near(load(&sorted), load(&plain), 1e-3);
    }
}

#[test]
fn bubbles_dashes_and_windows_are_not_offered_as_columns() {
    let bubbles = places().fold(Dxf::default(), |dxf, at| lettered(dxf.circle("0", at, 1.0), "0", at, 0.8, "12"));
    let dash =
        |dxf: Dxf, (x, y): Point| dxf.polyline("0", &[(x, y), (x + 4.0, y), (x + 4.0, y + 0.7), (x, y + 0.7)], true);
    let dashes = (0..12).map(|at| (5.0 * f64::from(at % 6), 20.0 * f64::from(at / 6))).fold(Dxf::default(), dash);
    let window = |dxf: Dxf, at: u8| dxf.square("0", (8.0 * f64::from(at % 4), 10.0 * f64::from(at / 4)), 3.5);
    let elevation = (0..12).fold(Dxf::default().line("0", (-5.0, -5.0), (30.0, -5.0)), window);
    for dxf in [bubbles, dashes, elevation] {
        let run = dxf.run(&[]);
        assert!(run.code == 2 && !run.stderr.contains("look like"), "{}", run.stderr);
    }
}

fn with_doors(dxf: Dxf) -> Dxf {
    let swing = |dxf: Dxf, x: f64| dxf.entity("ARC", "0", &format!("10\n{x}\n20\n8\n40\n3\n50\n0\n51\n90\n"));
    [4.0, 12.0, 36.0].into_iter().fold(dxf, swing)
}

#[test]
fn an_architects_plain_columns_are_told_by_the_walls_that_run_into_them() {
    let walled = XS.into_iter().fold(columns("0"), |dxf, x| dxf.faces("0", (x, 0.75), (x, 23.25), 0.5));
    let tables = walled.square("0", (10.0, 0.0), 2.0).square("0", (10.0, 24.0), 2.0);
    // A hatched floor finish, which has the shape of a wall.
    let dxf = hatched(with_doors(tables), "0", &[(24.0, 14.0), (40.0, 14.0), (40.0, 15.5), (24.0, 15.5)]);
    assert_says(&dxf.run(&[]), true, &["6 outlines that look like columns", "0=mixed"]);
    let run = dxf.run(&SORTED[..4]);
    assert_eq!((count(&run), to_walls(&run)), (6, 0.0));
    assert_near(area(&run), 45.5 * 25.5, 1e-3);
}

#[test]
fn a_scrap_of_slab_does_not_hide_the_columns_on_the_rest_of_the_sheet() {
    let scrap = [(200.0, 0.0), (230.0, 0.0), (230.0, 2.0)];
    let dxf = columns("STRU-CONC").polyline("FLOR-OTLN", &scrap, false).line("BEAM", (0.0, 12.0), (44.0, 12.0));
    assert_says(&dxf.run(&[]), true, &["6 outlines that look like columns", "STRU-CONC=column"]);
}

#[test]
fn an_architects_plan_with_no_walls_gives_only_what_is_hatched() {
    let furnished = with_doors(stair(columns("0"), "0", (28.0, 6.0)));
    let run = furnished.run(&[]);
    assert_says(&run, true, &["6 outlines", "cannot be told from an architect's fittings"]);
    assert!(!run.stderr.contains("mixed"), "{}", run.stderr);
    let hatched = Dxf { entities: shaded(furnished).entities.replace("8\nHATCH", "8\n0"), ..Dxf::default() };
    let run = hatched.square("0", (20.0, 12.0), 1.5).run(&SORTED[..4]);
    assert_says(&run, false, &["warning", "an architect's plan, so no beam is taken"]);
    assert_eq!(count(&run), 6);
}

#[test]
fn a_hatched_outline_off_the_columns_lines_is_named() {
    let dxf = hatched(shaded(Dxf::default()), "HATCH", &[(9.5, 11.0), (10.5, 11.0), (10.5, 13.0), (9.5, 13.0)]);
    let run = dxf.run(&["--layer", "HATCH=mixed", "--set", "outline=infer"]);
    assert_says(&run, false, &["warning", "1 outline that looks like a column", "(10, 12) ft"]);
    assert_eq!(count(&run), 6);
}

#[test]
fn hatched_columns_on_the_windows_layer_are_offered() {
    let hatching = shaded(Dxf::default()).entities.replace("8\nHATCH", "8\nWINDOW");
    let dxf = stair(Dxf { entities: hatching, ..Dxf::default() }, "WINDOW", (8.0, 8.0));
    assert_says(&dxf.run(&[]), true, &["6 outlines that look like columns", "WINDOW=mixed"]);
    assert_eq!(count(&dxf.run(&["--layer", "WINDOW=mixed", "--set", "outline=infer"])), 6);
    assert!(!columns("WINDOW").run(&[]).stderr.contains("look like columns"));
}

#[test]
fn a_drawing_from_a_pdf_is_read_at_the_scale_of_its_dimensions() {
    // A unit of the file is 5.3 ft, and every side is a line of its own.
    let paper = |(x, y): Point| (x / 5.3, y / 5.3);
    let line = |dxf: Dxf, from: Point, to: Point| dxf.line("0", paper(from), paper(to));
    let mut dxf = Dxf::default();
    for (x, y) in places() {
        let corners =
            [(-0.75, -0.5), (0.75, -0.5), (0.75, 0.5), (-0.75, 0.5), (-0.75, -0.5)].map(|at| (x + at.0, y + at.1));
        dxf = corners.windows(2).fold(dxf, |dxf, side| line(dxf, side[0], side[1]));
    }
    for y in [-5.0, 29.0] {
        dxf = XS.into_iter().fold(dxf, |dxf, x| line(dxf, (x, y - 1.0), (x, y + 1.0)));
        for (x, text) in [(10.0, "20'-0\""), (32.0, "24'-0\"")] {
            dxf = lettered(dxf, "T", paper((x, y + 0.5)), 0.12, text);
        }
    }
    let run = dxf.run(&["--layer", "0=column", "--set", "outline=infer"]);
    assert_says(&run, false, &["warning", "not drawn at full size", "63.6 in to its unit"]);
    assert_eq!(lift_at(&run, (44.0, 24.0)).unwrap()["size"], "18x12");
    assert_near(area(&dxf.run(&SORTED)), 45.0 * 25.0, 3e-3);
}

#[test]
fn treads_and_crosses_are_no_walls_or_beams() {
    let wall =
        Dxf::bay(0.0).faces("S-WALL", (4.0, 4.0), (4.0, 20.0), 1.0).faces("S-WALL", (2.0, 22.0), (18.0, 22.0), 1.0);
    let void = [(14.0, 4.0), (18.0, 4.0), (18.0, 9.0), (14.0, 9.0)];
    let cluttered = stair(wall.clone(), "S-WALL", (8.0, 8.0)).polyline("S-WALL", &void, true);
    let run = cluttered.line("S-WALL", void[0], void[2]).line("S-WALL", void[1], void[3]).run(&[]);
    assert_says(&run, false, &["warning", "taken for a stair, and are no walls"]);
    assert_says(&run, false, &["warning", "taken for the cross of a void"]);
    assert_eq!(to_walls(&run), to_walls(&wall.run(&[])));
    assert_eq!(to_walls(&stair(wall, "S-WALL", (8.0, 8.0)).line("DOOR", (1., 1.), (2., 2.)).run(&[])), 0.0);

    let bay = [(0.0, 0.0), (20.0, 0.0), (20.0, 24.0), (0.0, 24.0)];
    let load = |dxf: &Dxf| {
        lift_at(&dxf.run(&["--set", "beam_b=12", "--set", "beam_h=24"]), bay[0]).unwrap()["values"]["Pu"].clone()
    };
    let framed = Dxf::bay(0.0).polyline("S-BEAM", &bay, true);
    assert_eq!(load(&framed.clone().line("S-BEAM", bay[0], bay[2]).line("S-BEAM", bay[1], bay[3])), load(&framed));
    // Two that cross square at the middle of a bay are beams.
    let halved = framed.clone().line("S-BEAM", (10.0, 1.0), (10.0, 23.0)).line("S-BEAM", (-0.5, 12.0), (20.5, 12.0));
    assert!(number(&load(&halved)) > number(&load(&framed)));
}

#[test]
fn shafts_treads_and_odd_boxes_are_no_columns() {
    let tread =
        |dxf: Dxf, y: f64| dxf.polyline("S-COLS", &[(8.0, y), (12.0, y), (12.0, y + 1.0), (8.0, y + 1.0)], true);
    let cases = [
        (columns("S-COLS").square("S-COLS", (10.0, 12.0), 6.0), "a shaft or a void"),
        ([8.0, 9.0, 10.0, 11.0, 12.0].into_iter().fold(columns("S-COLS"), tread), "a stair's tread"),
        (shaded(columns("S-COLS")).square("S-COLS", (10.0, 26.5), 2.5), "not shaded as the columns are"),
    ];
    for (dxf, cause) in cases {
        let run = dxf.run(&SORTED[2..4]);
        assert_says(&run, false, &["warning", cause]);
        assert_eq!(count(&run), 6, "{cause}");
    }
    let large = hatched(columns("S-COLS"), "S-COLS", &[(7.0, 9.0), (13.0, 9.0), (13.0, 15.0), (7.0, 15.0)]);
    assert_eq!(count(&large.run(&SORTED[2..4])), 7);
}

#[test]
fn steel_sections_are_refused_as_such() {
    let half = [(0.4, -0.5), (0.4, -0.44), (0.05, -0.44), (0.05, 0.44), (0.4, 0.44), (0.4, 0.5)];
    let flanged = |(x, y): Point| [1.0, -1.0].map(|side| half.map(|at| (x + side * at.0, y + side * at.1))).concat();
    let dxf = places().fold(Dxf::default(), |dxf, at| dxf.polyline("S-COLS", &flanged(at), true));
    assert_says(&dxf.run(&[]), true, &["6 of its columns are drawn as steel sections"]);
}

#[test]
fn a_core_that_is_only_shaded_is_offered() {
    let core = [(8.0, 6.0), (14.0, 6.0), (14.0, 7.0), (9.0, 7.0), (9.0, 18.0), (8.0, 18.0)];
    let dxf = hatched(shaded(columns("S-COLS")), "HATCH", &core);
    let run = dxf.run(&SORTED[2..4]);
    assert_says(&run, false, &["warning", "shaded as the columns are", "--layer \"HATCH=mixed\""]);
    assert_eq!(to_walls(&run), 0.0);
    let run = dxf.run(&["--set", "outline=infer", "--layer", "HATCH=mixed"]);
    assert!(count(&run) == 6 && to_walls(&run) > 100.0);
}

#[test]
fn the_tags_of_fittings_mark_no_column() {
    let run = Dxf::bay(0.0).text("E", (2.0, 2.0), "CF1").text("E", (18.0, 2.0), "C9").run(&[]);
    assert_ne!(lift_at(&run, (0.0, 0.0)).unwrap()["mark"], "CF1");
    assert_eq!(lift_at(&run, (20.0, 0.0)).unwrap()["mark"], "C9");
}

#[test]
fn dimensions_give_the_scale_though_their_texts_are_all_level() {
    let paper = |(x, y): Point| (x / 5.3, y / 5.3);
    let mut dxf = places().fold(Dxf::default(), |dxf, at| dxf.square("S-COLS", paper(at), 1.5 / 5.3));
    dxf = XS.into_iter().fold(dxf, |dxf, x| dxf.line("0", paper((x, -6.0)), paper((x, -4.0))));
    for x in [-5.0, 49.0] {
        dxf = YS.into_iter().fold(dxf, |dxf, y| dxf.line("0", paper((x - 1.0, y)), paper((x + 1.0, y))));
    }
    let texts =
        [((10.0, -4.5), "20'-0\""), ((32.0, -4.5), "24'-0\""), ((-5.0, 12.0), "24'-0\""), ((49.0, 12.0), "24'-0\"")];
    dxf = texts.into_iter().fold(dxf, |dxf, (at, text)| lettered(dxf, "T", paper(at), 0.12, text));
    assert_near(area(&dxf.run(&["--set", "outline=infer"])), 45.5 * 25.5, 3e-3);
}

#[test]
fn shaded_round_columns_need_stand_in_one_line_only() {
    let disc = |x: f64| -> Vec<Point> {
        let turns = (0..32).map(|step| f64::from(step) * std::f64::consts::TAU / 32.0);
        turns.map(|turn| (x + 0.75 * turn.cos(), 0.75 * turn.sin())).collect()
    };
    let porch = [8.0, 32.0].into_iter().fold(columns("0"), |dxf, x| hatched(dxf, "0", &disc(x)));
    assert_eq!(count(&porch.run(&SORTED)), 8);
}

#[test]
fn a_mixed_layer_keeps_its_ls_and_both_of_a_pair_of_round_columns() {
    let ell = [(59.0, -1.0), (61.5, -1.0), (61.5, 0.0), (60.0, 0.0), (60.0, 1.5), (59.1, 1.5), (59.0, 1.5)];
    assert_eq!(count(&columns("0").polyline("0", &ell, true).run(&SORTED)), 7);
    // The first stands in line both ways, and the second only one way.
    let rounds =
        columns("0").square("0", (0.0, 12.0), 1.5).circle("0", (20.0, 12.0), 1.0).circle("0", (32.0, 12.0), 1.0);
    assert_eq!(count(&rounds.run(&SORTED)), 9);
}

#[test]
fn a_small_house_is_read_at_the_scale_of_the_dimensions_around_it() {
    // A unit of the file is 0.3 ft. In feet, its columns and bays would be of a more usual size.
    let (paper, xs, ys) = (|(x, y): Point| (x / 0.3, y / 0.3), [0.0, 4.0, 18.0, 22.0], [0.0, 4.0, 16.0, 20.0]);
    let mut dxf = Dxf::default();
    for (x, y) in xs.into_iter().flat_map(|x| ys.map(|y| (x, y))) {
        dxf = dxf.square("S-COLS", paper((x, y)), 1.0 / 0.3);
    }
    dxf = xs.into_iter().fold(dxf, |dxf, x| dxf.line("0", paper((x, -4.0)), paper((x, -2.0))));
    dxf = ys.into_iter().fold(dxf, |dxf, y| dxf.line("0", paper((-4.0, y)), paper((-2.0, y))));
    let texts = [((2.0, -3.0), "4'"), ((11.0, -3.0), "14'"), ((20.0, -3.0), "4'"), ((-3.0, 10.0), "12'")];
    dxf = texts.into_iter().fold(dxf, |dxf, (at, text)| lettered(dxf, "T", paper(at), 1.0, text));
    let file = dxf.file().replace("$INSUNITS\n70\n2", "$INSUNITS\n70\n4");
    assert_near(area(&run_drawing(file.as_bytes(), &SORTED[2..4])), 23.0 * 21.0, 3e-3);
}

#[test]
fn pipes_are_no_columns_twins_are_two_and_a_labelled_core_is_a_wall() {
    let run = columns("S-COLS").circle("S-COLS", (10.0, 12.0), 0.27).run(&SORTED[2..4]);
    assert_says(&run, false, &["warning", "(10, 12) ft", "taken for a pipe"]);
    assert_eq!(count(&run), 6);
    assert_eq!(count(&columns("S-COLS").square("S-COLS", (21.5, 0.0), 1.5).run(&SORTED[2..4])), 7);
    let core = [(8., 8.), (9., 8.), (9., 15.), (14., 15.), (14., 8.), (15., 8.), (15., 16.), (8., 16.)];
    let lift = columns("S-COLS").polyline("S-COLS", &core, true).text("T", (11.0, 11.0), "LIFT");
    assert!(to_walls(&lift.run(&SORTED[2..4])) > 100.0);
}

#[test]
fn a_wall_of_r_c_c_bears_on_an_architects_plan() {
    let dxf = Dxf::bay(0.0).faces("R.C.C WALL", (10.0, 4.0), (10.0, 20.0), 1.0).line("DOOR", (1., 1.), (2., 2.));
    assert!(to_walls(&dxf.run(&[])) > 100.0);
}

#[test]
fn beams_are_not_doubled_by_a_wider_part_nor_made_of_falls_and_rooms() {
    let bay = [(0.0, 0.0), (20.0, 0.0), (20.0, 24.0), (0.0, 24.0), (0.0, 0.0)];
    let framed = bay.windows(2).fold(Dxf::bay(0.0), |dxf, ends| dxf.faces("S-BEAM", ends[0], ends[1], 1.0));
    let load = |dxf: &Dxf| {
        let run = dxf.run(&SORTED[4..]);
        bay[..4].iter().map(|&at| number(&lift_at(&run, at).unwrap()["values"]["Pu"])).sum::<f64>()
    };
    let falls = [(0.5, 0.5), (19.5, 0.5), (19.5, 23.5)].into_iter();
    assert_eq!(load(&falls.fold(framed.clone(), |dxf, at| dxf.line("S-BEAM", at, (13.0, 6.0)))), load(&framed));
    // 42 in wide for 4 ft, which adds 2.5 by 4 ft of web, 16 in deep: 2 kips, or 2.4 factored.
    let wider = framed.clone().line("S-BEAM", (3.0, 10.0), (3.0, 14.0));
    assert!(!wider.run(&SORTED[4..]).stderr.contains("has no width"));
    assert_near(load(&wider), load(&framed) + 2.4, 0.015);
    assert_eq!(load(&wider.clone().text("T", (3.5, 12.0), "WC 3'-6\"X6'-0\"")), load(&wider));
}

#[test]
fn an_outline_that_hangs_far_beyond_every_support_is_refused() {
    let site = columns("S-COLS").polyline("OUTLINE", &[(-50.0, -1.0), (45.0, -1.0), (45.0, 25.0), (-50.0, 25.0)], true);
    assert_says(&site.run(&[]), true, &["hangs 50 ft beyond all the columns and walls", "S-WALL"]);
    let walled = site.faces("S-WALL", (-49.5, -1.0), (-49.5, 25.0), 1.0);
    assert_near(area(&walled.run(&[])), 95.0 * 26.0, 1e-6);
}

#[test]
fn a_line_across_the_mouth_of_a_core_is_no_wall() {
    let core = [(4., 6.), (5., 6.), (5., 17.), (15., 17.), (15., 6.), (16., 6.), (16., 18.), (4., 18.)];
    let open = Dxf::bay(0.0).polyline("S-WALL", &core, true);
    let run = open.clone().line("S-WALL", (5.0, 6.0), (15.0, 6.0)).run(&[]);
    assert_says(&run, false, &["warning", "only closes the gap between two walls"]);
    assert_near(to_walls(&run), to_walls(&open.run(&[])), 1e-3);
}

#[test]
fn three_sides_over_a_whole_column_do_not_move_it() {
    let scrap = [(21.5, 0.75), (20.0, 0.75), (20.0, -0.75), (21.5, -0.75)];
    let run = columns("S-COLS").polyline("S-COLS", &scrap, false).run(&SORTED[2..4]);
    assert_eq!(count(&run), 6);
    assert_eq!(lift_at(&run, (20.0, 0.0)).unwrap()["size"], "18x18");
}

#[test]
fn a_column_with_a_gap_in_one_side_is_not_lost() {
    let gapped = [(44.0, 23.25), (43.25, 23.25), (43.25, 24.75), (44.75, 24.75), (44.75, 23.25)];
    let others = places().filter(|&at| at != (44.0, 24.0)).fold(Dxf::default(), |dxf, at| dxf.square("0", at, 1.5));
    let run = others.polyline("0", &gapped, false).run(&SORTED);
    assert_eq!((count(&run), lift_at(&run, (44.0, 24.0)).unwrap()["size"].as_str()), (6, Some("18x18")));
}

#[test]
fn a_framing_plan_is_read_beside_an_architects_plan_on_the_same_layer() {
    let moved = |(x, y): Point| (x + 70.0, y);
    let rooms = places().fold(on_one_layer(), |dxf, at| dxf.square("0", moved(at), 1.5));
    let rooms = YS.into_iter().fold(rooms, |dxf, y| dxf.faces("0", moved((0.75, y)), moved((43.25, y)), 1.0));
    let rooms = rooms.faces("0", moved((0.0, 0.75)), moved((0.0, 23.25)), 1.0);
    let sheet = rooms.line("DOOR", moved((4.0, 4.0)), moved((6.0, 6.0)));
    assert_says(&sheet.run(&[]), true, &["has 6 outlines that look like columns", "0=mixed"]);
    let run = sheet.run(&SORTED);
    assert_says(&run, false, &["warning", "only the plans with beams and no furniture"]);
    assert!(count(&run) == 6 && places().all(|at| lift_at(&run, at).is_some()));
    assert_near(area(&run), 45.0 * 25.0, 3e-3);
}

#[test]
fn joists_on_a_second_layer_are_not_lost() {
    let joist = |dxf: Dxf, x: f64| dxf.faces("THIN", (x, 0.5), (x, 23.5), 1.0);
    let dxf = [4.0, 8.0, 15.0].into_iter().fold(on_one_layer(), joist);
    assert_says(&dxf.run(&SORTED), true, &["span between the beams", "THIN=mixed", "THIN=skip"]);
    assert_says(&dxf.run(&[]), true, &["To go on at once", "THIN=mixed"]);
    let dead =
        |rule: &str| number(&result(&dxf.run(&[&SORTED[..], &["--layer", rule]].concat()))["balance"]["applied"]["D"]);
    // Three webs, 1 ft by 16 in by 24 ft, at 150 pcf.
    assert_near(dead("THIN=mixed") - dead("THIN=skip"), 14.4, 0.05);
}

#[test]
fn narrow_joists_are_beams_if_there_are_many() {
    let dead = |count: u8| {
        let joist = |dxf: Dxf, at: u8| dxf.faces("0", (3.5 * f64::from(at), 0.5), (3.5 * f64::from(at), 23.5), 0.5);
        let run = [1, 2, 3, 4, 5, 7, 10, 11].into_iter().take(count.into()).fold(on_one_layer(), joist).run(&SORTED);
        number(&result(&run)["balance"]["applied"]["D"])
    };
    // Eight webs, 6 by 16 in by 24 ft, at 150 pcf.
    assert_near(dead(8) - dead(0), 19.2, 0.05);
    assert_eq!(dead(2), dead(0));
}

#[test]
fn a_column_that_shares_two_sides_with_other_lines_is_asked_about_with_its_row() {
    let walls = columns("0").line("0", (60.75, -0.75), (50.0, -0.75)).line("0", (60.75, -0.75), (60.75, 12.0));
    let dxf = walls.line("0", (59.25, 0.75), (60.75, 0.75)).line("0", (59.25, 0.75), (59.25, -0.75));
    assert_says(&dxf.run(&[]), true, &["It will then ask", "no outline of its own", "`X1,60,0,18x18,0`"]);
    let run = dxf.run(&["--layer", "0=mixed", "--set", "outline=frame"]);
    assert_says(&run, false, &["warning", "(60, 0) ft has no outline of its own"]);
    assert_eq!(count(&run), 6);
}
