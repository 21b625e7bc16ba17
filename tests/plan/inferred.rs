//! Drawings with no outline of the slab.

use crate::plan::sketch::{Dxf, LEVELS, Point, area, assert_says, lift_at, number, result};
use crate::support::{Run, Workspace, assert_near};

fn inferred(dxf: &Dxf) -> Run {
    dxf.run(&["--set", "outline=infer", "--set", "beam_h=24"])
}

/// Beams 1 ft wide, from each point to the next.
fn framed(dxf: Dxf, points: &[Point]) -> Dxf {
    points.windows(2).fold(dxf, |dxf, ends| dxf.faces("S-BEAM", ends[0], ends[1], 1.0))
}

/// Of an outline with square corners, moved out by `margin`.
fn grown(area: f64, perimeter: f64, margin: f64) -> f64 {
    area + perimeter * margin + 4.0 * margin * margin
}

#[test]
fn a_missing_outline_is_named_and_inferring_it_is_offered() {
    assert_says(&Dxf::columns(&["##", "##"]).run(&[]), true, &["no outline of the slab", "--set outline=infer"]);
    let part =
        Dxf::columns(&["###", "###"]).polyline("S-SLAB", &[(-1., -1.), (21., -1.), (21., 21.), (-1., 21.)], true);
    assert_says(&part.run(&[]), true, &["no slab over", "--set outline=infer"]);
    // What is drawn is kept: 22 by 22, and 19.75 by 21.5 beyond it.
    assert_near(area(&inferred(&part)), 484.0 + 19.75 * 21.5, 1e-3);
    assert_near(area(&inferred(&Dxf::bay(0.0))), 572.0, 1e-6);
    assert_says(&inferred(&Dxf::columns(&["###"])), true, &["no slab can be inferred"]);
}

#[test]
fn the_outer_columns_give_a_rectangle_an_l_and_a_u() {
    let cases: [(&[&str], f64, f64, &str); 4] = [
        (&["#.#....", "#.#....", "#.#....", "#.#.#.#", "#.#.#.#"], 12.0, 20.0, "no slab around"),
        (&["###", "###", "###"], 4.0, 8.0, "beyond them is counted;"),
        (&["##..", "##..", "####", "####"], 5.0, 12.0, "no slab around"),
        (&["##.##", "##.##", "#####", "#####"], 8.0, 18.0, "no slab around (40, 40"),
    ];
    for (rows, bays, sides, words) in cases {
        let run = inferred(&Dxf::columns(rows));
        assert_near(area(&run), grown(400.0 * bays, 20.0 * sides, 0.75), 1e-3);
        assert_says(&run, false, &["warning", "inferred from the outer columns", words]);
    }
}

#[test]
fn a_missing_column_and_a_long_span_leave_no_notch() {
    assert_near(area(&inferred(&Dxf::columns(&["##.##", "#####", "#####"]))), 81.5 * 41.5, 1e-3);
    assert_near(area(&inferred(&Dxf::columns(&["####.#", "####.#", "####.#"]))), 101.5 * 41.5, 1e-3);
}

#[test]
fn the_outer_beams_give_the_slab_and_what_lies_beyond_is_named() {
    let ring = [(0., 0.), (40., 0.), (40., 20.), (20., 20.), (20., 40.), (0., 40.), (0., 0.)];
    let ell = framed(Dxf::columns(&["##.", "###", "###"]), &ring);
    let run = inferred(&ell);
    assert_near(area(&run), grown(1200.0, 160.0, 0.5), 2e-3);
    assert_says(&run, false, &["warning", "inferred from the outer beams", "no slab around"]);

    let stub = framed(ell, &[(0., -0.75), (0., -6.)]);
    assert_says(&inferred(&stub), false, &["nor any on the beams that run out to (0, -4.5) ft"]);
    let walled = stub.clone().faces("A-WALL", (4.0, -5.5), (9.0, -5.5), 0.5);
    assert_says(&inferred(&walled), true, &["a beam and walls stand beyond the inferred slab at (0, -6) ft", "S-SLAB"]);
    let edged = walled.polyline("S-SLAB", &[(0.0, -6.0), (10.0, -6.0), (10.0, 0.0)], false);
    assert_near(area(&inferred(&edged)), grown(1200.0, 160.0, 0.5) + 10.5 * 5.5, 5e-3);

    let stubs = framed(stub, &[(20., -0.75), (20., -6.)]);
    assert_says(&inferred(&stubs), false, &["between cantilevers"]);
    assert_near(area(&inferred(&stubs)), grown(1200.0, 160.0, 0.5) + 21.0 * 5.5, 5e-3);
    // A balcony's edge closes on them.
    let balcony = inferred(&stubs.line("S-SLAB", (-0.5, -6.0), (20.5, -6.0)));
    assert_near(area(&balcony), grown(1200.0, 160.0, 0.5) + 21.0 * 5.5, 0.01);
}

#[test]
fn beams_that_run_one_way_leave_the_outline_to_the_columns() {
    let one_way = framed(framed(Dxf::columns(&["##", "##"]), &[(0., 0.), (20., 0.)]), &[(0., 20.), (20., 20.)]);
    assert_near(area(&inferred(&one_way)), 21.5 * 21.5, 1e-3);
}

#[test]
fn walls_and_rails_beyond_the_frame_bring_their_floor() {
    let frame = Dxf::columns(&["##", "##"]);
    let rail = [(0.0, -0.75), (0.0, -6.0), (20.0, -6.0), (20.0, -0.75)];
    let railed =
        |layer: &str| rail.windows(2).fold(frame.clone(), |dxf, ends| dxf.faces(layer, ends[0], ends[1], 0.25));
    for layer in ["0", "A-WALL", "RAILING"] {
        let run = inferred(&railed(layer));
        assert_near(area(&run), 21.5 * 21.5 + 20.25 * 5.375, 3e-3);
        assert_says(&run, false, &["warning", "lies beyond them, within walls, rails"]);
    }
    assert_near(area(&inferred(&railed("DIM"))), 21.5 * 21.5, 1e-3);
}

#[test]
fn what_single_lines_shut_in_is_asked_about_and_so_is_a_wall_that_stands_clear() {
    let frame = Dxf::columns(&["##", "##"]);
    let balcony = [(0.0, -0.75), (0.0, -6.0), (20.0, -6.0), (20.0, -0.75)];
    let ring = [(-8.0, -8.0), (28.0, -8.0), (28.0, 28.0), (-8.0, 28.0), (-8.0, -8.0)];
    let cases = [
        (frame.clone().polyline("0", &balcony, false), 21.5 * 21.5 + 20.0 * 5.25),
        (ring.windows(2).fold(frame.clone(), |dxf, ends| dxf.line("0", ends[0], ends[1])), 36.0 * 36.0),
        (walled(frame.clone(), &ring), 36.5 * 36.5),
    ];
    for (dxf, outermost) in cases {
        assert_says(&inferred(&dxf), true, &["lines shut in", "outline=outermost", "outline=overhangs"]);
        assert_says(&dxf.run(&[]), true, &["no outline of the slab", "It will then ask", "outline=outermost"]);
        assert_near(area(&dxf.run(&["--set", "outline=outermost"])), outermost, 3e-3);
        assert_near(area(&dxf.run(&["--set", "outline=overhangs"])), 21.5 * 21.5, 1e-3);
    }
    // Lines that cross and run on, as a grid's and dimensions do, shut nothing in. Nor does a lawn count.
    let crossing = frame.clone().line("0", (0., 0.), (0., -8.)).line("0", (20., 0.), (20., -8.));
    let lawn = frame.polyline("0", &balcony, false).text("0", (8.0, -4.0), "LAWN");
    for dxf in [crossing.line("0", (-2., -6.), (22., -6.)), lawn] {
        assert_near(area(&inferred(&dxf)), 21.5 * 21.5, 1e-3);
    }
}

#[test]
fn an_overhang_in_single_lines_that_do_not_close_is_asked_about() {
    let frame = Dxf::columns(&["##", "##"]);
    let (edge, hook) = ([(0.0, -6.0), (20.0, -6.0)], [(0.0, -3.0), (0.0, -6.0), (20.0, -6.0)]);
    for points in [&edge[..], &hook] {
        let dxf = frame.clone().polyline("0", points, false);
        assert_says(&inferred(&dxf), true, &["do not close", "outline=outermost", "outline=overhangs"]);
        assert_near(area(&dxf.run(&["--set", "outline=outermost"])), 21.5 * 21.5 + 20.0 * 5.25, 5e-3);
    }
    let leader = frame.clone().line("0", (10.0, -2.0), (11.0, -12.0));
    let title_box = frame.polyline("0", &[(0.0, -5.0), (20.0, -5.0), (20.0, -10.0), (0.0, -10.0)], true);
    for dxf in [leader, title_box] {
        assert_near(area(&inferred(&dxf)), 21.5 * 21.5, 1e-3);
    }
}

#[test]
fn an_outline_within_a_bay_of_the_columns_is_asked_about_and_never_taken_unasked() {
    let dxf = Dxf::columns(&["###", "###", "###"]).square("Boundary", (20.0, 20.0), 70.0);
    assert_says(&inferred(&dxf), true, &["outline of 4900 ft²", "Boundary=slab", "outline=overhangs"]);
    assert_near(area(&dxf.run(&["--layer", "Boundary=slab", "--set", "outline=infer"])), 4900.0, 1e-6);
    assert_near(area(&dxf.run(&["--set", "outline=overhangs"])), 41.5 * 41.5, 1e-3);
    let unnamed = Dxf { entities: dxf.entities.replace("S-COLS", "Obstacle"), ..dxf };
    let words = "add --layer \"Obstacle=column\" --set outline=infer. It will then ask: layer `Boundary`";
    assert_says(&unnamed.run(&[]), true, &[words]);
}

#[test]
fn a_slab_that_is_drawn_over_nearly_every_column_is_not_stretched_unasked() {
    let slab = [(-1.0, -1.0), (61.0, -1.0), (61.0, 61.0), (-1.0, 61.0)];
    let dxf = Dxf::columns(&["####.", "####.", "#####", "#####"]).polyline("S-SLAB", &slab, true);
    assert_says(&inferred(&dxf), true, &["drawn slab stops short", "(80, 20) ft", "`trib_area` of 0"]);
    assert_says(&dxf.run(&[]), true, &["no slab over", "It will then ask: the drawn slab stops short"]);
    assert!(area(&dxf.run(&["--set", "outline=overhangs"])) > 62.0 * 62.0 + 19.75 * 21.0);
}

#[test]
fn a_small_area_in_single_lines_is_asked_about_if_it_is_named_a_balcony() {
    let step = [(0.0, -0.75), (0.0, -5.0), (9.0, -5.0), (9.0, -0.75)];
    let dxf = Dxf::columns(&["###", "###", "###"]).polyline("0", &step, false);
    assert_near(area(&inferred(&dxf)), 41.5 * 41.5, 1e-3);
    assert_says(&inferred(&dxf.text("0", (2.0, -3.0), "BALCONY")), true, &["lines shut in 38", "outline=outermost"]);
}

#[test]
fn a_drain_around_a_plan_with_no_beams_is_asked_about() {
    let drain = [(0., -0.75), (0., -4.), (64., -4.), (64., 44.), (0., 44.), (0., 40.75)];
    let dxf = walled(Dxf::columns(&["####", "####", "####"]), &drain);
    assert_says(&inferred(&dxf), true, &["beyond the columns", "pavement", "outline=frame", "outline=overhangs"]);
    assert_near(area(&dxf.run(&["--set", "outline=frame"])), 61.5 * 41.5, 1e-3);
}

#[test]
fn a_missing_slab_is_the_only_error_though_there_is_cladding() {
    let dxf = Dxf::columns(&["##", "##"]);
    let run = dxf.run(&["--set", "cladding=300"]);
    assert_says(&run, true, &["no outline of the slab"]);
    assert_eq!(run.stderr.lines().filter(|line| line.starts_with("error")).count(), 1, "{}", run.stderr);
    assert_says(&dxf.run(&["--set", "cladding=300", "--set", "trib_area=100"]), true, &["`cladding`", "would be lost"]);
}

#[test]
fn dashes_close_a_landing_and_rows_of_dimensions_do_not() {
    let bay = framed(Dxf::columns(&["##", "##"]), &[(0., 0.), (20., 0.), (20., 20.), (0., 20.), (0., 0.)]);
    let sides = bay.faces("0", (0.0, -0.75), (0.0, -6.0), 1.0).faces("0", (20.0, -0.75), (20.0, -6.0), 1.0);
    let dash = |dxf: Dxf, x: f64| dxf.faces("0", (x, -5.5), (x + 0.4, -5.5), 1.0);
    let dashed = (0..25).map(|at| 0.2 + 0.8 * f64::from(at)).fold(sides.clone(), dash);
    assert_near(area(&inferred(&dashed)), 21.0 * 26.5, 5e-3);
    let text = "10\n10\n20\n-4.8\n40\n0.5\n1\n20'-0\"\n";
    let dimensioned = sides.faces("0", (0.0, -5.5), (20.0, -5.5), 1.0).entity("TEXT", "0", text);
    assert_near(area(&dimensioned.run(&["--set", "outline=overhangs", "--set", "beam_h=24"])), 21.0 * 21.0, 5e-3);
}

#[test]
fn a_column_on_the_wrong_layer_does_not_cost_the_slab_its_corner() {
    for layer in ["S-GRID", "S-FNDN", "0"] {
        let dxf = Dxf::columns(&["##.", "###", "###"]).square(layer, (40.0, 40.0), 1.5);
        let (take, skip) = (format!("{layer}=column"), format!("{layer}=skip"));
        assert_says(&inferred(&dxf), true, &["would stop short", "(40, 40) ft", &take, &skip]);
        let told = |rule: &str| area(&dxf.run(&["--set", "outline=infer", "--layer", rule]));
        assert_near(told(&take), 41.5 * 41.5, 1e-3);
        // The slab cuts across the corner that has no column.
        assert_near(told(&skip), grown(1400.0, 120.0 + 800_f64.sqrt(), 0.75), 1e-3);
    }
    // Within the slab it may be a column above, so it only warns. A footing of another size does not.
    let ring = Dxf::columns(&["###", "#.#", "###"]);
    assert_says(&inferred(&ring.clone().square("S-GRID", (20.0, 20.0), 1.5)), false, &["looks like a column"]);
    assert!(!inferred(&ring.square("S-FNDN", (20.0, 20.0), 3.0)).stderr.contains("looks like a column"));
}

#[test]
fn what_may_be_a_courtyard_is_refused_until_it_is_drawn() {
    let court = Dxf::columns(&["#######", "#######", "##...##", "##...##", "##...##", "#######", "#######"]);
    assert_says(&inferred(&court), true, &["around (60, 60) ft", "40 ft from any column", "courtyard"]);
    assert_near(area(&inferred(&court.square("S-SLAB-OPEN", (60.0, 60.0), 78.0))), 121.5 * 121.5 - 78.0 * 78.0, 1e-3);
}

#[test]
fn a_lone_outline_outside_the_beams_does_not_stretch_the_slab() {
    let frame = framed(Dxf::columns(&["###", "###", "###"]), &[(0., 0.), (40., 0.), (40., 40.), (0., 40.), (0., 0.)]);
    let stray = frame.square("S-COLS", (46.0, 20.0), 1.5);
    assert_says(&inferred(&stray), true, &["(46, 20) ft stands alone outside the beams", "draw the slab over it"]);
    assert_says(&stray.run(&[]), true, &["no outline of the slab", "It will then ask", "stands alone"]);
    assert_says(&stray.run(&[]), true, &["--set beam_h=20", "stretch the slab to it"]);
    assert!(lift_at(&stray.run(&["--set", "outline=outermost", "--set", "beam_h=24"]), (46.0, 20.0)).is_some());
    let porch = inferred(&stray.square("S-SLAB", (43.5, 20.0), 7.0));
    assert!(lift_at(&porch, (46.0, 20.0)).is_some());
    assert_near(area(&porch), 41.0 * 41.0 + 6.5 * 7.0, 3e-3);
}

#[test]
fn the_slab_reaches_the_faces_of_large_columns_and_the_ends_of_blades() {
    let places = [(0.0, 0.0), (30.0, 0.0), (0.0, 30.0), (30.0, 30.0)];
    let large = places.into_iter().fold(Dxf::default(), |dxf, at| dxf.square("S-COLS", at, 3.5));
    assert_near(area(&inferred(&large)), 33.5 * 33.5, 1e-3);
    let blade = |dxf: Dxf, (x, y): Point| {
        dxf.polyline("S-COLS", &[(x - 2.0, y - 0.5), (x + 2.0, y - 0.5), (x + 2.0, y + 0.5), (x - 2.0, y + 0.5)], true)
    };
    assert_near(area(&inferred(&places.into_iter().fold(Dxf::default(), blade))), 34.0 * 31.0, 1e-3);
}

#[test]
fn a_yard_within_walls_that_run_on_is_no_overhang() {
    let walls = [(0.0, -0.75), (0.0, -6.0), (20.0, -6.0), (20.0, -0.75)];
    let yard = walls.windows(2).fold(Dxf::columns(&["##", "##"]), |dxf, ends| dxf.faces("0", ends[0], ends[1], 0.5));
    let yard = yard.faces("0", (21.0, -6.0), (60.0, -6.0), 0.5);
    assert_says(&inferred(&yard), false, &["warning", "nor any around (10, -3", "the walls run on"]);
    assert_near(area(&inferred(&yard)), 21.5 * 21.5, 1e-3);
    assert_near(area(&inferred(&yard.text("0", (8.0, -4.0), "BALCONY"))), 21.5 * 21.5 + 20.5 * 5.5, 0.01);
}

#[test]
fn no_slab_is_inferred_while_the_beams_are_unread() {
    let ring = [(0., 0.), (20., 0.), (20., 20.), (0., 20.), (0., 0.)];
    let plain = framed(Dxf::columns(&["##", "##"]), &ring);
    let unnamed = Dxf { entities: plain.entities.replace("S-BEAM", "0"), ..Dxf::default() };
    let cases = [
        (plain.clone().layer("S-BEAM", "70\n1\n"), "S-BEAM"),
        (unnamed.clone().text("Slab_Name", (10., 10.), "S1"), "0"),
        (unnamed.text("T", (0., -5.), "BEAM LAYOUT"), "0"),
    ];
    for (dxf, layer) in cases {
        let (take, skip) = (format!("{layer}=beam"), format!("{layer}=skip"));
        assert_says(&inferred(&dxf), true, &["are not read", &take, &skip]);
        assert_says(&dxf.run(&[]), true, &["To go on at once", &take, "outline=infer"]);
        assert_near(area(&dxf.run(&["--set", "outline=infer", "--layer", &skip])), 21.5 * 21.5, 1e-3);
    }
    let frozen = plain.layer("S-BEAM", "70\n1\n").layer("S-COLS", "70\n1\n").line("0", (0., 0.), (1., 1.));
    assert_says(&frozen.run(&[]), true, &["To go on at once", "S-COLS=column", "S-BEAM=beam", "outline=infer"]);
}

#[test]
fn a_tank_in_the_ground_is_no_overhang() {
    let walls = [(0.0, -0.75), (0.0, -8.0), (20.0, -8.0), (20.0, -0.75)];
    let tank = walls.windows(2).fold(Dxf::columns(&["##", "##"]), |dxf, ends| dxf.faces("0", ends[0], ends[1], 0.5));
    assert!(area(&inferred(&tank.clone().text("0", (8.0, -5.0), "BALCONY"))) > 600.0);
    assert_near(area(&inferred(&tank.text("0", (8.0, -5.0), "Septic Tank"))), 21.5 * 21.5, 1e-3);
}

#[test]
fn a_large_area_beyond_the_beams_is_asked_about() {
    let frame = framed(Dxf::columns(&["###", "###"]), &[(0., 0.), (40., 0.), (40., 20.), (0., 20.), (0., 0.)]);
    let walls = [(0.0, -0.75), (0.0, -9.0), (40.0, -9.0), (40.0, -0.75)];
    let dxf = walls.windows(2).fold(frame, |dxf, ends| dxf.faces("0", ends[0], ends[1], 0.5));
    assert_says(&inferred(&dxf), true, &["beyond the beams, around (20, -5", "outline=frame", "outline=overhangs"]);
    assert_says(&dxf.run(&[]), true, &["no outline of the slab", "beam_h=20", "outline=frame", "outline=overhangs"]);
    let answered = |outline: &str| area(&dxf.run(&["--set", outline, "--set", "beam_h=24"]));
    assert_near(answered("outline=frame"), 41.0 * 21.0, 3e-3);
    assert_near(answered("outline=overhangs"), 41.0 * 21.0 + 40.5 * 8.75, 3e-3);
    assert_near(area(&inferred(&dxf.clone().text("0", (8.0, -5.0), "TERRACE"))), 41.0 * 21.0 + 40.5 * 8.75, 3e-3);
}

/// Walls 6 in thick, from each point to the next.
fn walled(dxf: Dxf, points: &[Point]) -> Dxf {
    points.windows(2).fold(dxf, |dxf, ends| dxf.faces("A-WALL", ends[0], ends[1], 0.5))
}

#[test]
fn a_hall_with_no_columns_is_asked_about() {
    let dxf = walled(Dxf::columns(&["##", "##"]), &[(20.75, 0.), (60., 0.), (60., 20.), (20.75, 20.)]);
    assert_says(&inferred(&dxf), true, &["beside the inferred slab, around (41", "draw the slab's outline"]);
    assert_says(&dxf.run(&[]), true, &["no outline of the slab", "It will then ask", "--set outline=frame"]);
    assert_near(area(&dxf.run(&["--set", "outline=overhangs"])), 21.5 * 21.5, 1e-3);
}

#[test]
fn an_edge_that_is_stretched_to_a_gate_post_is_asked_about() {
    let house = walled(Dxf::columns(&["##", "##"]), &[(0., 0.), (20., 0.), (20., 20.), (0., 20.), (0., 0.)]);
    let dxf = house.square("S-COLS", (0.0, -20.0), 1.5);
    assert_says(&inferred(&dxf), true, &["follows no wall or beam", "erase a post", "outline=overhangs"]);
    assert_near(area(&dxf.run(&["--set", "outline=frame"])), grown(600.0, 80.0 + 800_f64.sqrt(), 0.75), 5e-3);
    assert_says(&inferred(&walled(dxf, &[(0., -20.), (20., 0.)])), false, &["inferred from the outer columns"]);
}

#[test]
fn an_edge_of_ten_feet_that_follows_nothing_is_asked_about() {
    let ring = [(0., 0.), (8., 0.), (8., 20.), (0., 20.), (0., 0.)];
    let columns = ring[..4].iter().fold(Dxf::default(), |dxf, &at| dxf.square("S-COLS", at, 1.0));
    let dxf = walled(columns, &ring).square("S-COLS", (0.0, -6.0), 1.0);
    assert_says(&inferred(&dxf), true, &["follows no wall or beam"]);
}

#[test]
fn a_layer_with_other_outlines_is_neither_offered_as_columns_nor_skipped_unasked() {
    let dxf =
        Dxf::columns(&["##.", "###", "###"]).square("HIDDEN", (40.0, 40.0), 1.5).square("HIDDEN", (9.0, 7.0), 5.0);
    let run = dxf.run(&["--set", "slab=8"]);
    assert_says(&run, true, &["It will then ask", "would stop short", "move them to a layer", "HIDDEN=skip"]);
    assert!(!run.stderr.contains("HIDDEN=column") && !run.stderr.contains("To go on at once"), "{}", run.stderr);
}

#[test]
fn a_column_on_a_spur_does_not_join_two_buildings() {
    let ring = |x: f64| [(x, 0.), (x + 20., 0.), (x + 20., 20.), (x, 20.), (x, 0.)];
    let two = framed(framed(Dxf::columns(&["####", "####"]), &ring(0.0)), &ring(40.0));
    let spur = framed(two.square("S-COLS", (-8.0, 0.0), 1.5), &[(-0.75, 0.), (-7.25, 0.)]);
    let run = spur.run(&["--plan", "floor.dxf#1+2", "--set", "outline=frame", "--set", "beam_h=24"]);
    // Two bays, and a triangle of 8 by 20 ft with a margin of 9 in along its 29.5 ft of outer edge.
    assert_near(area(&run), 2.0 * 21.0 * 21.0 + 80.0 + 29.5 * 0.75 - 20.0 * 0.5, 0.01);
    assert!(lift_at(&run, (-8.0, 0.0)).is_some());
}

#[test]
fn a_grid_line_beyond_the_columns_is_asked_about() {
    let with_line = |y: f64| {
        let dxf = Dxf::columns(&["###", "###"]).line("S-GRID", (46.0, y), (-8.0, y));
        dxf.circle("S-GRID", (-9.5, y), 1.5).text("S-GRID", (-10.0, y - 0.5), "C")
    };
    let dxf = with_line(27.0);
    assert_says(&inferred(&dxf), true, &["past the outer columns to line C", "outline=overhangs", "outline=frame"]);
    assert_says(&dxf.run(&[]), true, &["no outline of the slab", "It will then ask", "line C"]);
    assert_near(area(&dxf.run(&["--set", "outline=overhangs"])), 41.5 * 27.75, 1e-3);
    assert_near(area(&dxf.run(&["--set", "outline=frame"])), 41.5 * 21.5, 1e-3);
    assert_near(area(&with_line(-7.0).run(&["--set", "outline=overhangs"])), 41.5 * 27.75, 1e-3);
    // Neither a line through the columns, one a bay away, nor one beyond the edge beams.
    for y in [20.0, 40.0] {
        assert_near(area(&inferred(&with_line(y))), 41.5 * 21.5, 1e-3);
    }
    let ring = [(0., 0.), (40., 0.), (40., 20.), (0., 20.), (0., 0.)];
    assert_near(area(&inferred(&framed(dxf, &ring))), 41.0 * 21.0, 3e-3);
}

/// With a Plan table and `outline=infer`. A Columns table, if there is one, is the main input.
fn typed(dxf: &Dxf, levels: &str, plan: &str, columns: Option<&str>) -> Run {
    let workspace = Workspace::new();
    workspace.write("floor.dxf", dxf.file()).write("levels.csv", levels).write("plan.csv", plan);
    workspace.write("columns.csv", columns.unwrap_or_default());
    let input: &[&str] = if columns.is_some() { &["columns.csv", "--plan", "floor.dxf"] } else { &["floor.dxf"] };
    let rest = ["--levels", "levels.csv", "--plan", "plan.csv", "--set", "outline=infer", "--set", "beam_h=24"];
    workspace.run(&[input, &rest, &["-o", "-"]].concat())
}

/// The Plan table that its messages give.
fn rows_in(run: &Run) -> String {
    let rows = run.stderr.split('`').filter(|part| part.starts_with("slab,") || part.starts_with("wall,"));
    rows.fold("element,points\n".to_owned(), |table, row| table + row + "\n")
}

#[test]
fn a_doubt_gives_the_points_to_type_and_a_typed_slab_settles_it() {
    let hall = walled(Dxf::columns(&["##", "##"]), &[(20.75, 0.), (60., 0.), (60., 20.), (20.75, 20.)]);
    let asked = inferred(&hall);
    assert_says(&asked, true, &["beside the inferred slab", "as a Plan table"]);
    // The first message of all has the rows too. The hall is 39.5 by 20.5 ft, and its three walls bear.
    let run = typed(&hall, LEVELS, &rows_in(&hall.run(&[])), None);
    assert_near(area(&run), 21.5 * 21.5 + 39.5 * 20.5, 0.01);
    assert!(number(&result(&run)["floors"][0]["area_to_walls"]) > 30.0 * 20.0);
    let house = walled(Dxf::columns(&["##", "##"]), &[(0., 0.), (20., 0.), (20., 20.), (0., 20.), (0., 0.)]);
    let gated = house.square("S-COLS", (0.0, -20.0), 1.5);
    let run = typed(&gated, LEVELS, &rows_in(&inferred(&gated)), None);
    assert_near(area(&run), grown(600.0, 80.0 + 800_f64.sqrt(), 0.75), 0.01);
    // A drawn beam that the typed slab misses is left out, as under an inferred one.
    let run = typed(&framed(hall, &[(24., 30.), (34., 30.)]), LEVELS, "element,points\nslab,-1 -1; 26 21\n", None);
    assert_near(area(&run), 27.0 * 22.0, 1e-6);
    assert_says(&run, false, &["is off the slab, and is left out"]);
}

#[test]
fn a_slab_is_inferred_only_at_the_levels_that_have_none_typed() {
    let (levels, plan) = (format!("{LEVELS}2,10,8,20,50,4\n"), "level,element,points\n2,slab,-1 -1; 26 21\n");
    let result = result(&typed(&Dxf::columns(&["##", "##"]), &levels, plan, None));
    let mut areas = [0, 1].map(|floor| number(&result["floors"][floor]["area"]));
    areas.sort_by(f64::total_cmp);
    assert_near(areas[0], 21.5 * 21.5, 1e-3);
    assert_near(areas[1], 27.0 * 22.0, 1e-6);
}

#[test]
fn a_gate_post_stands_apart_from_a_typed_slab_once_it_is_given_no_area() {
    let dxf = Dxf::columns(&["##", "##"]).square("S-COLS", (0.0, -20.0), 1.5).text("S-COLS-IDEN", (1.0, -19.0), "P1");
    let plan = "element,points\nslab,-1 -1; 21 21\n";
    assert_says(&typed(&dxf, LEVELS, plan, None), true, &["no slab over P1", "`trib_area` of 0"]);
    assert_says(&typed(&dxf, LEVELS, plan, Some("mark,level,trib_area\nP1,1,10\n")), true, &["no slab over P1"]);
    let run = typed(&dxf, LEVELS, plan, Some("mark,level,trib_area\nP1,1,0\n"));
    assert_near(number(&result(&run)["balance"]["applied"]["L"]), 22.0 * 22.0 * 0.05, 1e-6);
    assert!(lift_at(&run, (0.0, -20.0)).is_some());
}

#[test]
fn a_basement_wall_is_typed_beside_a_drawing_though_its_semicolons_outnumber_the_commas() {
    let plan = "element,points\nwall,60 -1; 60 5; 60 10; 60 15; 60 21\n";
    let dxf = Dxf::columns(&["##", "##"]).polyline("S-SLAB", &[(-1., -1.), (60., -1.), (60., 21.), (-1., 21.)], true);
    let to_walls = number(&result(&typed(&dxf, LEVELS, plan, None))["floors"][0]["area_to_walls"]);
    // Half the span of 40 ft, and a little more midway between the columns.
    assert!((440.0..460.0).contains(&to_walls), "{to_walls}");
}

#[test]
fn walls_and_slab_edges_that_do_not_close_are_asked_about_and_can_be_reached() {
    let frame = Dxf::columns(&["##", "##"]);
    // Two lengths of wall with a window between them and no sides, and a slab's edge with no sides.
    let front = walled(walled(frame.clone(), &[(0., -5.75), (7., -5.75)]), &[(13., -5.75), (20., -5.75)]);
    for dxf in [front, frame.clone().line("S-SLAB", (0., -6.), (20., -6.))] {
        assert_says(&dxf.run(&[]), true, &["It will then ask", "but do not close", "outline=outermost"]);
        assert_near(area(&dxf.run(&["--set", "outline=outermost"])), 21.5 * 21.5 + 20.0 * 5.25, 5e-3);
        assert_near(area(&dxf.run(&["--set", "outline=overhangs"])), 21.5 * 21.5, 1e-3);
    }
    let lawn = walled(frame, &[(0., -5.75), (20., -5.75)]).text("0", (8.0, -4.0), "LAWN");
    assert_near(area(&inferred(&lawn)), 21.5 * 21.5, 1e-3);
}

#[test]
fn a_beam_that_runs_out_to_a_wall_is_told_in_the_first_message_with_its_answer() {
    let ring = [(0., 0.), (60., 0.), (60., 40.), (0., 40.), (0., 0.)];
    let frame = framed(framed(Dxf::columns(&["####", "####", "####"]), &ring), &[(20., -0.75), (20., -6.)]);
    let dxf = walled(frame, &[(24., -5.75), (29., -5.75)]);
    assert_says(&dxf.run(&[]), true, &["--set beam_h=20", "a beam and walls stand", "outline=outermost"]);
    let run = dxf.run(&["--set", "outline=outermost", "--set", "beam_h=24"]);
    assert_near(area(&run), 61.0 * 41.0 + 9.0 * 5.5, 3e-3);
}

#[test]
fn a_block_on_walls_across_a_corridor_is_asked_about_with_its_rows() {
    // It has a doorway of 5 ft.
    let block = [(28., 8.), (28., -0.5), (58., -0.5), (58., 20.5), (28., 20.5), (28., 13.)];
    let dxf = walled(Dxf::columns(&["##", "##"]), &block);
    let first = dxf.run(&[]);
    assert_says(&first, true, &["It will then ask", "across a corridor", "another building"]);
    let run = typed(&dxf, LEVELS, &rows_in(&first), None);
    assert_near(area(&run), 59.0 * 21.5, 0.01);
    assert!(number(&result(&run)["floors"][0]["area_to_walls"]) > 30.0 * 21.0);
    assert_near(area(&dxf.run(&["--set", "outline=frame"])), 21.5 * 21.5, 1e-3);
}

#[test]
fn a_block_is_asked_about_though_its_far_wall_is_nearer_to_the_next_plan() {
    let ring = |x: f64| [(x, 0.), (x + 20., 0.), (x + 20., 20.), (x, 20.), (x, 0.)];
    let plans = framed(framed(Dxf::columns(&["##..##", "##..##"]), &ring(0.0)), &ring(80.0));
    let sides = |dxf: Dxf, by: f64| {
        let corners = [(28. + by, by), (58. - by, by), (58. - by, 20. - by), (28. + by, 20. - by), (28. + by, by)];
        corners.windows(2).fold(dxf, |dxf, ends| dxf.line("0", ends[0], ends[1]))
    };
    let flags = ["--plan", "floor.dxf#1", "--set", "outline=infer", "--set", "beam_h=24"];
    assert_says(&[0.0, 0.5].into_iter().fold(plans, sides).run(&flags), true, &["across a corridor"]);
}
