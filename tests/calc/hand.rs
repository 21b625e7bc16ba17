//! Hand values: the first difference and its cause, on the Hand check sheet and in `explain`.

use crate::book::{Book, position};
use crate::support::*;

/// Each row of the sheet that does not agree, as its lift, value, verdict and cause.
fn flagged(book: &Book) -> Vec<[String; 4]> {
    let sheet = book.sheet("Hand check");
    let rows = (0..sheet.rows.len()).map(|row| [0, 1, 7, 9].map(|column| sheet.text(row, column)));
    rows.filter(|row| !["", "Verdict", "agrees"].contains(&&*row[2])).collect()
}

/// `explain` must say the same as the sheet.
fn diagnose(header: &str, row: &str) -> Vec<[String; 4]> {
    let workspace = Workspace::new();
    workspace.write("in.csv", format!("mark,{header}\nC1,{row}\n"));
    assert_eq!(workspace.run(&["design", "in.csv", "-o", "out.xlsx"]).code, 1);
    let (rows, text) =
        (flagged(&Book::at(&workspace.path("out.xlsx"))), workspace.run(&["explain", "in.csv", "C1"]).stdout);
    for [_, name, verdict, cause] in &rows {
        assert!(text.lines().any(|line| [name, verdict, cause].iter().all(|part| line.contains(*part))), "{text}");
    }
    rows
}

#[test]
fn exactly_the_four_slips_are_flagged_and_each_links_to_its_step() {
    let workspace = Workspace::new();
    assert_eq!(workspace.run(&["design", &project_file("tests/cases/hand_slips.csv"), "-o", "out.xlsx"]).code, 1);
    let book = Book::at(&workspace.path("out.xlsx"));
    let rows = flagged(&book);
    let names: Vec<String> = rows.iter().map(|row| format!("{} {}", row[0], row[1])).collect();
    assert_eq!(names, ["S1 Ag_required", "S2 tie_spacing_max", "S3 rho_s_min", "S4 L_total"]);
    assert!(rows.iter().all(|row| row[2] == "DIFFERS FIRST"));
    assert!(rows[3][3].contains("too large by a factor of 10"));

    let (hand, calcs, xml) = (book.sheet("Hand check"), book.sheet("Calcs"), book.xml("Hand check").1);
    let links: Vec<&str> = xml.split("<hyperlink ").skip(1).collect();
    assert_eq!(links.len(), 8);
    for link in links {
        let cell = |start: &str| position(link.split_once(start).unwrap().1.split('"').next().unwrap()).unwrap();
        let (from, to) = (cell("ref=\""), cell("Calcs'!"));
        assert_eq!(hand.text(from.0, from.1), calcs.text(to.0, 0));
        assert_near(calcs.text(to.0, to.1).parse().unwrap(), hand.text(from.0, 3).parse().unwrap(), 1e-4);
    }
}

#[test]
fn common_shortcuts_are_named() {
    let cases = [
        // 120 / (0.3 x 12).
        ("size,fc,bars,lu,Pu,hand_klu_r_x", "12,4,4-#8,10,100,33.33", "r = 0.3h"),
        // 4 x 0.11 / (15 x 2).
        ("type,size,fc,bars,ties,Pu,hand_rho_s", "spiral,18 dia,4,6-#9,#3 @ 2,500,0.01467", "short spiral formula"),
        // 0.85 x 4 x 144 + 60 x 4.
        ("size,fc,bars,Pu,hand_Po", "12,4,4-#9,300,729.6", "displaced"),
        // 0.70 x 0.80 x 716.
        ("size,fc,bars,Pu,hand_phiPn_max", "12,4,4-#9,300,401", "older phi"),
        // 0.70 x 0.80 x 729.6.
        ("size,fc,bars,Pu,tolerance,hand_phiPn_max", "12,4,4-#9,300,0.2%,408.6", "ignored, and an older phi"),
        // 1.2 x 90 + 1.6 x 54.
        ("size,fc,trib_area,dead,live,live_reduction,hand_Pu", "18,4,900,100,60,yes,194.4", "no live load reduction"),
        // 1.4 x 100 + 1.7 x 50.
        ("size,fc,PD,PL,hand_Pu", "18,4,100,50,225", "1.4D + 1.7L"),
        // 100 x (0.6 + 0.03 x 12) in kip-in.
        ("size,fc,bars,lu,Pu,hand_M2min_x", "12,4,4-#8,10,100,96", "too large by a factor of 12"),
        ("size,fc,PD,hand_D_total", "18,4,250,25", "too small by a factor of 10"),
        // Row B4 of bending.csv, whose chart was drawn for phi = 0.70.
        ("size,fc,bars,bars_x,ties,Pu,Mux,hand_ratio_pmm", "12,4,6-#6,3,#4 @ 12,350,35,0.994", "older phi"),
    ];
    for (header, row, cause) in cases {
        let rows = diagnose(header, row);
        assert!(rows.len() == 1 && rows[0][3].contains(cause), "{cause}: {rows:?}");
    }
}

#[test]
fn later_differences_are_traced_to_the_first() {
    // D is taken as 330. Then Pu = 1.2 x 330 + 1.6 x 100 = 556; the tie spacing is a slip of its own.
    let rows = diagnose(
        "size,fc,bars,PD,PL,hand_tie_spacing_max,hand_Pu,hand_Ag,hand_D_total",
        "18,4,6-#8,300,100,18,556,324,330",
    );
    let found: Vec<[&str; 3]> = rows.iter().map(|row| [&*row[1], &*row[2], &*row[3]]).collect();
    assert_eq!(found[0], ["D_total", "DIFFERS FIRST", "This is the first difference."]);
    assert_eq!(found[1], ["Pu", "DIFFERS", "It follows from D_total."]);
    assert_eq!(found[2][..2], ["tie_spacing_max", "DIFFERS"]);
    assert!(!found[2][2].contains("follows"));
}

#[test]
fn a_name_that_is_unknown_or_does_not_apply_never_agrees() {
    let rows = diagnose("size,fc,Pu,hand_pitch,hand_phiPn_mx", "18,4,300,2,=1+1");
    assert_eq!(rows[0][1..], ["pitch", "NOT COMPARED", "It does not apply to this lift."]);
    assert_eq!(rows[1][2..], ["NOT COMPARED", "No value has this name. The nearest is hand_phiPn_max."]);
}

#[test]
fn the_textbook_sample_agrees_throughout() {
    let workspace = Workspace::new();
    let run = workspace.run(&["design", &project_file("samples/textbook.csv"), "-o", "out.xlsx"]);
    assert_eq!(run.code, 0, "{}", run.stdout);
    let book = Book::at(&workspace.path("out.xlsx"));
    assert!(flagged(&book).is_empty());
    assert!(book.sheet("Hand check").rows.iter().filter(|row| row[7] == "agrees").count() > 40);
}
