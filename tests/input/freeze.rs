//! `--freeze`: a frozen design passes unchanged.

use calamine::{Data, Reader};
use fastrand::Rng;
use serde_json::Value;

use crate::input::{assert_refused, assert_says};
use crate::support::{Workspace, assert_near, design_csv, lifts, project_file, value};

#[track_caller]
fn assert_alike(first: &Value, second: &Value, path: &str) {
    match (first, second) {
        (Value::Object(first), Value::Object(second)) => {
            assert!(first.keys().eq(second.keys()), "{path} has other keys");
            first.iter().for_each(|(key, value)| assert_alike(value, &second[key], &format!("{path}.{key}")));
        }
        (Value::Array(first), Value::Array(second)) => {
            assert_eq!(first.len(), second.len(), "{path}");
            first.iter().zip(second).for_each(|(first, second)| assert_alike(first, second, path));
        }
        _ => match first.as_f64().zip(second.as_f64()) {
            Some((a, b)) => assert!((a - b).abs() <= 1e-6 * (1.0 + a.abs()), "{path}: {a} became {b}"),
            None => assert_eq!(first, second, "{path}"),
        },
    }
}

/// Gives the number of lifts that pass.
#[track_caller]
fn assert_round_trip(workspace: &Workspace, input: &str, args: &[&str]) -> usize {
    let designed = workspace.design(input, &[args, &["--freeze", "frozen.xlsx"]].concat());
    let checked = workspace.design("frozen.xlsx", &[]);
    assert_eq!(lifts(&designed).len(), lifts(&checked).len());
    for key in ["project", "code", "units"] {
        assert_eq!(designed[key], checked[key]);
    }
    for (first, second) in lifts(&designed).iter().zip(lifts(&checked)) {
        // Of a square section's two equal axes, either may be named as the one that governs.
        let ratios = |lift: &Value| -> Value {
            let combinations = lift["combinations"].as_array().unwrap().iter();
            combinations.map(|one| Value::from_iter(["name", "Pu", "ratio"].map(|key| one[key].clone()))).collect()
        };
        assert_alike(&ratios(first), &ratios(second), &format!("{input}: {} {}", first["mark"], first["level"]));
        for key in
            ["mark", "level", "status", "type", "size", "count", "bars", "ties", "splice", "values", "hand", "note"]
        {
            assert_alike(&first[key], &second[key], &format!("{input}: {} {} {key}", first["mark"], first["level"]));
        }
    }
    lifts(&designed).iter().filter(|lift| lift["status"] == "ok").count()
}

#[test]
fn moments_without_signs_and_the_fields_for_materials_freeze_unchanged() {
    let workspace = Workspace::new();
    workspace.write("in.csv", "mark,height,fc,PD,Mx_W,sway,column_density,reduced_area,lap_method,footing_fc,footing_depth,As_min,max_size,beam_fc\n\
 A,12,5,300,120,no,115,yes,general,4,40,5,24,5\n");
    workspace.write("f.csv", "mark,case,P,Mx_top,Mx_bot,My\nA,RSX,40,60,-50,30\nA,EQY,20,,,70\n");
    assert_round_trip(&workspace, "in.csv", &["--forces", "f.csv"]);
}

#[test]
fn a_frozen_design_has_the_same_floor_moments() {
    for sample in ["six-story-spans.csv", "apartments-si.xlsx"] {
        assert_round_trip(&Workspace::new(), &project_file(&format!("samples/{sample}")), &[]);
    }
}

#[test]
fn the_worked_cases_freeze_unchanged() {
    let files = ["tests/cases", "tests/cases/published"]
        .into_iter()
        .flat_map(|folder| std::fs::read_dir(project_file(folder)).unwrap());
    for file in files.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()) {
        assert_round_trip(&Workspace::new(), file.to_str().unwrap(), &[]);
    }
}

#[test]
fn imported_forces_keep_their_stations() {
    let workspace = Workspace::new();
    let header = "Story,Column,Output Case,Case Type,Step Type,Station,P,V2,M2,M3\n,,,,,m,kN,kN,kN-m,kN-m";
    for cases in [
        ["A,Combination,", "B,Combination,Max", "B,Combination,Min"],
        ["Dead,LinStatic,", "Live,LinStatic,", "RS,LinRespSpec,Max"],
    ] {
        let mut text = header.to_owned();
        for (story, case) in ["Attic", "Hall"].iter().flat_map(|story| cases.map(|case| (story, case))) {
            // The worst station is between the ends.
            for station in ["0,-900,30,5,40", "1.5,-890,30,60,170", "1.5,-880,-30,60,150", "3,-870,-30,-5,-20"] {
                text += &format!("\n{story},C1,{case},{station}");
            }
        }
        assert_eq!(assert_round_trip(workspace.write("in.csv", text), "in.csv", &["--set", "fc=5"]), 2);
    }
}

/// Columns and Forces, with a few fields of every group filled at random. Every value carries its unit.
fn random_building(rng: &mut Rng) -> (String, String) {
    let options: [(&str, &[&str]); 17] = [
        ("height,slab,trib_x,trib_y", &["11 ft,8 in,20 ft,23 ft", "3.4 m,200 mm,6 m,5.5 m"]),
        ("live,live_reduction,live_type", &["50 psf,yes,", "2.4 kPa,,garage", "125 psf,yes,"]),
        ("finish,partition,snow", &["20 psf,15 psf,", ",,30 psf"]),
        ("beam_b,beam_h,beam_span_x,beams", &[",,,", "14 in,22 in,24 ft,2", "300 mm,500 mm,,"]),
        ("wall_t,wall_height", &[",", "6 in,", "150 mm,1 m"]),
        ("PD,PL,PW,PE", &[",,,", "80 kip,30 kip,20 kip,", "300 kN,,,90 kN"]),
        ("Mx_D_top,My_L,Mx_W", &[",,", "30 kip-ft,12 kip-ft,40 kip-ft"]),
        ("Pu,Mux_top,Vuy", &[",,", ",,", "500 kip,90 kip-ft,45 kip", ",25 kip-ft,"]),
        ("fc,fy,fyt", &["5 ksi,,", "35 MPa,Grade 80,Grade 60"]),
        ("cover,edge", &[",", "2 in,", ",65 mm"]),
        ("lu_y,k_x,psi_top_y,psi_bot_y,ei", &[",,,,", "9 ft,0.9,1.5,pinned,b"]),
        ("rho,max_ratio,equal_faces", &[",,", "3%,0.9,yes"]),
        ("splice,lap_reduction", &[",", "mechanical,", ",yes"]),
        ("count,live_half,self_weight", &[",,", "3,yes,no"]),
        ("density,aggregate", &[",", "145 pcf,1 in"]),
        ("hand_Pu,hand_status,tolerance", &[",,", "400 kip,ok,5%"]),
        ("note", &["", "=1+1"]),
    ];
    let headers: Vec<&str> = options.iter().map(|option| option.0).collect();
    let mut columns = format!("mark,level,bears_on,type,size,shape,bundle,frame,{}", headers.join(","));
    let mut forces = "mark,level,case,P,Mx_top,My_bot,Vx\n,,,kip,kip-ft,kip-ft,kip".to_owned();
    for (mark, levels) in [("A", &["Lobby", "Gym", "Top"][..]), ("-B", &["Lobby", "Gym"]), ("C", &["Top"])] {
        let section =
            rng.choice([",,,", "spiral,,,", ",22 in x 30 in,,", ",,round,", ",,octagon,", ",28 in,,2"]).unwrap();
        let frame = rng.choice(["", "", "intermediate", "special"]).unwrap();
        for level in levels {
            let cells: Vec<&str> = options.iter().map(|option| option.1[rng.usize(..option.1.len())]).collect();
            let bears_on = if mark == "C" { "\"A 70%, -B 30%\"" } else { "" };
            columns += &format!("\n{mark},{level},{bears_on},{section},{frame},{}", cells.join(","));
            for case in ["Ey", "Live", "1.2D+1.6L"].into_iter().take(rng.usize(..4)) {
                forces += &format!(
                    "\n{mark},{level},{case},{},{},{},{}",
                    rng.u32(20..90),
                    rng.i32(-60..60),
                    rng.i32(-30..30),
                    rng.u32(..20)
                );
            }
        }
    }
    (columns, forces)
}

#[test]
fn random_buildings_freeze_unchanged() {
    let mut passing = 0;
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let (columns, forces) = random_building(&mut rng);
        let settings = [
            "level_order=bottom-up",
            "project=Mill Street",
            rng.choice(["units=us", "units=si"]).unwrap(),
            rng.choice(["code=318-14", "asce=7-22", "sds=0.8", "bar_set=canadian", "phi_tied=0.7"]).unwrap(),
        ];
        let args: Vec<&str> =
            settings.iter().flat_map(|setting| ["--set", setting]).chain(["--forces", "forces.csv"]).collect();
        passing +=
            assert_round_trip(Workspace::new().write("in.csv", columns).write("forces.csv", forces), "in.csv", &args);
    }
    assert!(passing > 50, "only {passing} of 72 lifts pass, so little is shown");
}

#[test]
fn a_design_is_never_frozen_over_its_input() {
    let workspace = Workspace::new();
    workspace.run(&["template", "in.xlsx"]);
    assert_refused(&workspace, "in.xlsx", &["--freeze", "in.xlsx"], &["an input of this run"]);
    assert_refused(&workspace, "in.xlsx", &["--freeze", "frozen.csv"], &[".xlsx"]);
}

/// Freezes a schedule, types a number all down one column of Columns, and designs that. With the columns' headers.
fn frozen_and_changed(csv: &str, field: &str, number: f64) -> (Value, Vec<String>) {
    let workspace = Workspace::new();
    workspace.write("in.csv", csv).design("in.csv", &["--freeze", "frozen.xlsx"]);
    let mut frozen = calamine::open_workbook_auto(workspace.path("frozen.xlsx")).unwrap();
    let (mut changed, mut fields) = (rust_xlsxwriter::Workbook::new(), Vec::new());
    for (name, cells) in frozen.worksheets() {
        let sheet = changed.add_worksheet().set_name(&name).unwrap();
        let header = |column: usize| cells[(0, column)].to_string().split([' ', '\n']).next().unwrap().to_owned();
        fields.extend((0..cells.width()).filter(|_| name == "Columns").map(header));
        for (row, column, cell) in cells.used_cells() {
            let is_changed = name == "Columns" && row > 0 && header(column) == field;
            let (row, column) = (row as u32, column as u16);
            match cell {
                _ if is_changed => sheet.write(row, column, number),
                Data::Float(own) => sheet.write(row, column, *own),
                other => sheet.write(row, column, other.to_string()),
            }
            .unwrap();
        }
    }
    (workspace.write("changed.xlsx", changed.save_to_buffer().unwrap()).design("changed.xlsx", &[]), fields)
}

#[test]
fn a_frozen_length_follows_a_change_of_height() {
    let head = "size,k,mark,level,height,slab,live,fc,position,span_x,span_y";
    let cases = [
        (
            "size,k,level,height,slab,live,fc,bays_x,bays_y,beam_b,beam_h\n20,1,2,11,7,50,4,20,20,12,18\n".to_owned(),
            18.0,
        ),
        (format!("{head},drop_size,drop_thickness\n20,1,C1,2,11,8,50,4,interior,20,20,7,12\n"), 12.0),
        (format!("{head},beam_b,beam_h\n20,1,C1,2,11,8,50,4,interior,20,20,12,24\n"), 24.0),
    ];
    for (csv, depth) in cases {
        let (result, fields) = frozen_and_changed(&csv, "height", 20.0);
        // r is 20 in over the root of 12.
        assert_near(value(&lifts(&result)[0], "klu_r_x"), (240.0 - depth) * 12f64.sqrt() / 20.0, 1e-9);
        let is_derived = |field: &&String| ["lu", "kll", "beam_span"].iter().any(|name| field.starts_with(name));
        assert_eq!(fields.iter().find(is_derived), None);
        assert_eq!(fields.contains(&"beam_h".to_owned()), depth == 24.0);
    }
}

#[test]
fn a_typed_length_is_frozen_and_is_doubted_once_it_is_well_short() {
    let csv = "level,height,lu,slab,live,fc,bays_x,bays_y,beam_b,beam_h\n2,11,9.5,7,50,4,20,20,12,18\n";
    assert!(!design_csv(csv, &[])["messages"].to_string().contains("`lu`"));
    assert_says(&frozen_and_changed(csv, "height", 13.0).0, &["`lu` is 9.5 ft", "the clear height is 11.5 ft"]);
}

#[test]
fn a_beam_size_that_no_beam_of_the_plan_takes_is_warned_of() {
    let workspace = Workspace::new();
    let rows = "A,2,0,0\nB,2,20,0\nC,2,0,20\nD,2,20,20\n".replace('\n', ",10,8,4,12,36\n");
    workspace.write("in.csv", format!("mark,level,x,y,height,slab,fc,beam_b,beam_h\n{rows}"));
    workspace.write("plan.csv", "level,element,points,beam_b,beam_h\n2,slab,-1 -1; 21 21,,\n2,beam,A; B,12,20\n");
    let result = workspace.design("in.csv", &["--plan", "plan.csv"]);
    assert_says(&result, &["the `beam_h` of 36 in is not used"]);
    assert!(!result["messages"].to_string().contains("`beam_b`"));
}
