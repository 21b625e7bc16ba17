//! Fire ratings, stocked bars, heads and labour.

use serde_json::Value;

use crate::engineering::rows::*;

const LIGHT: &str = "fc=4;Pu=60";
/// Bent enough to pull the bars at its top, under a roof with 10.5 in below the cover.
const AT_A_ROOF: &str = "fc=4;size=18;Pu=60;Mux=120;height=12;slab=12";

fn label<'a>(lift: &'a Value, part: &str) -> &'a str {
    lift[part]["label"].as_str().unwrap()
}

fn refusal(row: &str) -> String {
    let run = Workspace::new().write("in.csv", table(&[row])).run(&["in.csv", "-o", "-"]);
    assert_eq!(run.code, 2, "{}", run.stderr);
    run.stderr
}

#[test]
fn one_lifts_words_do_not_spare_another_its_rating_or_its_captive_height() {
    // Three hours need 12 in.
    let rated = run(&["size=10;fc=4;PD=40;fire=3 h", "size=10;fc=4;PD=40;fire=TBC"]);
    assert_eq!(lifts(&rated).iter().map(failures).collect::<Vec<_>>(), [vec!["fire"], vec![]]);
    assert!(rated["messages"].to_string().contains("`TBC` is not understood"));
    for code in ["code=318-19", "code=ec2"] {
        let csv = "mark,size,fc,PD,fire\nA,400 mm,30 MPa,200 kN,2 h\nB,400 mm,30 MPa,200 kN,NR\n";
        assert!(!crate::support::design_csv(csv, &["--set", code])["messages"].to_string().contains("NR"));
    }

    // Hinges 3 ft apart, at some 110 kip-ft each, need over 70 kip. The concrete gives under 30.
    let row = "height=10;size=14;bars=4-#8;ties=#3 @ 12;fc=4;PD=100;captive=";
    let captive = run(&[format!("{row}3"), format!("{row}NR")]);
    assert_eq!(lifts(&captive).iter().map(passes).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn each_rating_has_the_least_dimension_of_its_table() {
    // IBC Table 722.2.4. A rating between two rows takes the higher.
    let ratings = [("1 h", 8.0), ("75 min", 9.0), ("1 1/2 hours", 9.0), ("R120", 10.0), ("3", 12.0), ("240", 14.0)];
    for (rating, least) in ratings {
        let sizes = [least, least - 0.25].map(|side| format!("size={side}x16"));
        either_side("fire", &format!("{LIGHT};bars=4-#7;fire={rating}"), &sizes[0], &sizes[1]);
    }
    either_side("fire", "units=si;fc=30;Pu=200;bars=4-20mm;fire=R180", "size=305 dia", "size=300 dia");
    let chosen = one(&format!("{LIGHT};min_size=8;fire=4 h"));
    assert_eq!(chosen["size"], "14x14");
    assert!(chosen["why_this_size"].as_str().unwrap().contains("fire rating"));
}

#[test]
fn a_blank_cover_grows_to_the_rating_and_a_typed_one_is_checked() {
    let cover = |row: &str| number(&one(&format!("{LIGHT};size=16;{row}"))["bars"]["cover"]);
    // 2 in less a #3 tie is 1.625, which rounds up to 1.75.
    assert_eq!(
        ["fire=2 h", "fire=4 h", "fire=2 h;ties=#4", "fire=1.5 h", "fire=none"].map(cover),
        [1.75, 1.75, 1.5, 1.5, 1.5]
    );
    // 50.8 mm less a 10 mm tie.
    assert_eq!(number(&one("units=si;fc=30;Pu=200;size=400;fire=2 h")["bars"]["cover"]), 45.0);
    let given = format!("{LIGHT};size=16;bars=4-#8;ties=#3 @ 12;fire=2 h");
    either_side("fire_cover", &given, "cover=1.625", "cover=1.5");
    either_side("fire_cover", &given, "edge=2.5", "edge=2.45");
    let built = one(&format!("{given};existing=yes;fy=60"));
    assert_eq!((number(&built["bars"]["cover"]), &check(&built, "fire_cover")["status"]), (1.5, &"warn".into()));
}

#[test]
fn concrete_over_12_ksi_needs_24_inches_and_closed_hooks() {
    either_side("fire", "Pu=500;size=22;fire=1 h", "fc=12", "fc=13");
    let square_hooks = |fire: &str| {
        let workspace = Workspace::new();
        workspace.write("in.csv", table(&[format!("fc=13;Pu=500;size=26;bars=12-#8;height=10;{fire}")]));
        assert_eq!(workspace.run(&["in.csv", "-o", "out.json", "--bar-list", "bars.csv"]).code, 0);
        // T9 is the crosstie with one 90° hook.
        std::fs::read_to_string(workspace.path("bars.csv")).unwrap().contains("T9")
    };
    assert!(square_hooks("") && !square_hooks("fire=1 h"));
}

#[test]
fn a_rating_that_the_rules_do_not_cover_says_so() {
    let tube = one("fc=5;Pu=200;size=14 dia;type=filled;core=t 0.5;fire=2 h");
    assert_eq!(check(&tube, "fire")["status"], "not_checked");
    assert!(refusal("fc=4;Pu=60;fire=5 h").contains("0 to 4 h"));
    assert!(refusal("fc=4;Pu=60;fire=R2").contains("2 h or R120"));
}

#[test]
fn only_stocked_bars_are_chosen() {
    let loads = [800, 1500, 2200, 2900, 3600, 4300];
    let sizes_in = |stock: &str| {
        let result = run(&loads.map(|load| format!("units=si;fc=28;Pu={load};Mux=60;{stock}")));
        assert!(lifts(&result).iter().all(passes));
        let diameters = lifts(&result).iter().flat_map(|lift| [&lift["bars"]["positions"][0], &lift["ties"]]);
        diameters.map(|bar| number(&bar["diameter"]) as u32).collect::<Vec<_>>()
    };
    let is_stocked = |size: &u32| [12, 20, 25].contains(size);
    assert!(!sizes_in("").iter().all(is_stocked));
    for stock in ["stock=12mm, 20mm, 25mm", "stock=12 20 25", "stock=12, 20, 25 mm;practice=yes"] {
        assert!(sizes_in(stock).iter().all(is_stocked), "{stock}");
    }
    // Practice would start at 20 mm.
    assert!(sizes_in("stock=10, 12, 16;practice=yes").iter().all(|&size| size <= 16));
    let listed = one("fc=4;Pu=300;size=16;cages=4-#8, 4-#9;stock=#4, #9");
    assert_eq!((label(&listed, "bars"), &label(&listed, "ties")[..2]), ("4-#9", "#4"));
    assert!(label(&one("fc=4;Pu=300;size=16;stock=10mm, 20mm"), "bars").ends_with("20mm"));
}

#[test]
fn a_stock_with_nothing_that_serves_says_what_would() {
    assert!(refusal("fc=4;Pu=300;stock=#3, #4").contains("add one from #5 to #11, or type `bar_min` as #4"));
    assert!(refusal("fc=4;Pu=300;stock=#8, #9").contains("no size for the ties; add one of #3, #4, #5"));
    assert!(refusal("fc=4;Pu=300;stock=#4, 20mm").contains("of one set"));
    assert!(refusal("fc=4;Pu=300;stock=#4, #6;cages=4-#8").contains("none of `cages`"));
    // #11 bars need #4 ties (25.7.2.2).
    let lift = one("fc=4;Pu=300;size=18;stock=#3, #11");
    assert!(!passes(&lift) && mentions(&lift["checks"], "Add #4 to stock"));
    let given = run(&["fc=4;Pu=300;size=16;bars=4-#9;stock=#3, #8"]);
    assert!(passes(&given["lifts"][0]) && mentions(&given["messages"], "#9, which is not in `stock`"));
}

#[test]
fn typing_heads_prefers_bars_that_develop_in_the_roof() {
    // ldh = 60,000 x 1.25 x 0.867 db^1.5 / (55 x 63.2): 9.2 in for #5, and 12.1 for #6.
    // ldt is 55 / 75 of that: 8.9 in for #6, and 11.2 for #7.
    let top = |more: &str| {
        let lift = one(&format!("{AT_A_ROOF};{more}"));
        let size = label(&lift, "bars").split('#').nth(1).unwrap().parse::<u32>().unwrap();
        (size, lift["top"]["end"].clone(), check(&lift, "top_anchorage")["status"].clone())
    };
    assert!(matches!(top(""), (7.., end, status) if end == "head" && status == "warn"));
    assert!(matches!(top("heads=yes"), (..=6, _, status) if status == "ok"));
    assert_eq!(top("heads=no"), (5, "hook".into(), "ok".into()));
    // No bar develops in 6.5 in, so the lightest cage stands, with its warning.
    assert_eq!(top("heads=no;slab=8"), (top("slab=8").0, "hook".into(), "warn".into()));
    assert_eq!(top("heads=no;bars=6-#7"), (7, "hook".into(), "warn".into()));
}

#[test]
fn labour_is_paid_for_each_bar_so_fewer_win() {
    let base = "fc=4;size=24;Pu=1500;height=10;max_bar_spacing=24;practice=yes";
    for objective in ["steel", "cost"] {
        let count =
            |labour: u32| number(&one(&format!("{base};objective={objective};labour={labour}"))["bars"]["count"]);
        // Ast must be (1500 / 0.52 - 3.4 x 576) / 56.6 = 16.4 in². With equal faces, 12-#11 has the fewest bars.
        assert_eq!(count(500), 12.0, "{objective}");
        assert!(count(0) > 12.0, "{objective}");
    }
    let cost = |more: &str| value(&one(&format!("{base};bars=8-#9;{more}")), "cost");
    assert_near(cost("labour=25") - cost(""), 200.0, 1e-9);
    let unused = run(&["fc=4;Pu=300;labour=25"]);
    assert!(mentions(&unused["messages"], "not counted without `practice`"));
}

#[test]
fn a_frozen_design_keeps_what_the_site_asks() {
    let workspace = Workspace::new();
    let site = "fire=2 h;heads=no;stock=#3, #5, #8;practice=yes;bar_min=#5;labour=20";
    workspace.write("in.csv", table(&[format!("{AT_A_ROOF};{site}")]));
    let first = workspace.design("in.csv", &["--freeze", "frozen.xlsx"]);
    let again = workspace.design("frozen.xlsx", &[]);
    for part in ["bars", "ties", "top", "checks"] {
        assert_eq!(first["lifts"][0][part], again["lifts"][0][part], "{part}");
    }
    assert_near(value(&again["lifts"][0], "cost"), value(&first["lifts"][0], "cost"), 1e-9);
    let steps = workspace.run(&["explain", "in.csv", "C0"]).stdout;
    assert!(steps.contains("IBC 722.2.4.2") && steps.contains("n,placed") && !steps.contains("WARNING"), "{steps}");
}
