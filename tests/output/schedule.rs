//! The Schedule sheet.

use crate::output::book::{Book, words};
use crate::output::{FAILING, assert_has};
use crate::support::assert_near;

const BUILDING: &str = "\
mark,level,elevation,size,fc,bars,PD,PL,bears_on,height
\"C1, C2\",Roof,21,16,4,4-#9,50,20,,7
\"C1, C2\",L2,14,16,4,4-#9,50,20,,7
\"C1, C2\",L1,7,18,4,4-#10,50,20,,7
C3,L2,14,16,5,4-#9,30,0,C1,7
";

#[test]
fn identical_stacks_share_a_column_and_equal_lifts_read_as_one() {
    let book = Book::of(BUILDING, &["--set", "self_weight=no"]);
    let schedule = book.sheet("Schedule");
    assert!(schedule.find("Roof").0 < schedule.find("L1").0);
    assert_eq!(schedule.words("L2", "Elev."), "14'-0\"");
    assert_has(&schedule.words("Roof", "C1, C2"), r#"16"x16" [S1] 4-#9 #3 @ 16" ties"#);
    assert_has(&schedule.words("L1", "C1, C2"), r#"18"x18" [S2] 4-#10 #3 @ 18" ties"#);
    let top = schedule.find("Roof").0 + 1;
    assert_has(&book.xml("Schedule"), &format!("<mergeCell ref=\"E{top}:E{}\"/>", top + 3));
    // C1 is the worse of the two: 3 x 50 kip of its own, and 30 from C3.
    assert_near(schedule.number("Dead, service (kip)", "C1, C2"), 180.0, 1e-9);
    assert_has(&schedule.words("Dowels", "C1, C2"), "4-#10");
}

#[test]
fn a_column_that_stops_is_blank_above_and_on_transfer_below() {
    let schedule = Book::of(BUILDING, &[]).sheet("Schedule");
    assert_eq!(schedule.words("Roof", "C3"), "");
    assert_eq!(schedule.words("L1", "C3"), "On transfer to C1");
    assert_eq!(schedule.words("Bears on", "C3"), "Transfer to C1");
}

#[test]
fn a_cell_gives_its_concrete_where_that_is_not_the_levels() {
    let schedule = Book::of(BUILDING, &[]).sheet("Schedule");
    assert_eq!(schedule.number("L2", "f'c (ksi)"), 4.0);
    assert_has(&schedule.words("L2", "C3"), "f'c 5 ksi");
}

#[test]
fn a_failing_lift_shows_nothing_to_build() {
    let schedule = Book::of(FAILING, &[]).sheet("Schedule");
    let cell = schedule.words("1", "C2");
    assert!(cell.starts_with("FAILS Do not build") && !cell.contains('#') && !cell.contains("16"), "{cell}");
    assert_eq!(schedule.words("Dowels", "C2"), "Not designed");
    assert_has(&schedule.text(), "NOT FOR CONSTRUCTION");
    assert_has(&schedule.words("1", "C1"), "4-#9");
}

#[test]
fn seismic_hoops_have_both_spacings_and_lo() {
    let input = "mark,level,frame,height,size,fc,bars,ties,Pu\nC1,1,special,13,24,4,12-#8,#4 @ 4/6,500\n";
    let schedule = Book::of(input, &[]).sheet("Schedule");
    // lo = 156 / 6.
    assert_has(&schedule.words("1", "C1"), r##"#4 @ 4"/6" hoops lo = 26""##);
    assert_has(&schedule.words("1", "C1"), "@ 4\" along lap");
    assert_has(&schedule.text(), "Joint shear");
}

#[test]
fn a_run_is_lettered_again_on_each_page() {
    let book = Book::of("mark,level,height,size,fc,bars,PD\nC1,1 to 80,7,24,4,8-#9,5\n", &[]);
    let (schedule, xml) = (book.sheet("Schedule"), book.xml("Schedule"));
    let breaks = xml.split("<brk id=\"").skip(1).map(|rest| rest.split('"').next().unwrap().parse::<usize>().unwrap());
    let within_levels: Vec<usize> = breaks.filter(|&row| row < schedule.find("Bears on").0).collect();
    assert!(within_levels.len() >= 2);
    for row in within_levels {
        assert_has(&schedule.0[row][schedule.find("C1").1].to_string(), "8-#9");
    }
}

#[test]
fn a_lift_two_stories_tall_covers_the_level_that_it_passes() {
    let input =
        "mark,level,height,size,fc,bars,PD\nC1,L1 to L3,7,20,4,8-#8,10\nC2,L3,14,24,4,8-#9,10\nC2,L1,7,26,4,8-#10,10\n";
    let book = Book::of(input, &[]);
    let schedule = book.sheet("Schedule");
    assert_has(&schedule.words("L3", "C2"), "Height 14'-0\"");
    let top = schedule.find("L3").0 + 1;
    assert_has(&book.xml("Schedule"), &format!("<mergeCell ref=\"F{top}:F{}\"/>", top + 3));
}

#[test]
fn a_type_of_many_marks_goes_on_in_more_columns() {
    let marks: Vec<String> = (100..200).map(|number| format!("C{number}")).collect();
    let schedule = Book::of(&format!("mark,size,fc,Pu\n\"{}\",16,4,100\n", marks.join(", ")), &[]).sheet("Schedule");
    let (row, first) = schedule.find("CT-A");
    let headings: Vec<String> =
        schedule.0[row + 1][first..].iter().step_by(2).map(words).filter(|it| !it.is_empty()).collect();
    assert!(headings.len() > 4);
    assert_eq!(headings.join(", "), marks.join(", "));
}

#[test]
fn a_line_never_breaks_within_a_mark_that_has_a_hyphen() {
    let schedule = Book::of("mark,size,fc,Pu\n\"Podium-11, Podium-12, P-3\",16,4,100\n", &[]).sheet("Schedule");
    let (row, column) = schedule.find("CT-A");
    let marks = schedule.0[row + 1][column].to_string();
    assert!(marks.lines().count() > 1, "{marks}");
    assert_eq!(marks.replace(",\n", ", "), "P-3, Podium-11, Podium-12");
}

#[test]
fn a_turned_column_is_scheduled_as_it_stands_in_plan() {
    let input = "mark,level,size,angle,fc,bars,bars_x,Pu\nC1,1,30x14,90,4,8-#8,4,100\nC2,1,14x30,0,4,8-#8,2,100\n\
                 C3,1,30x14,0,4,8-#8,4,100\nC4,1,30x14,30,4,8-#8,4,100\n";
    let text = Book::of(input, &[]).sheet("Schedule").text().replace('\u{A0}', "");
    // C1 and C2 are one section in plan.
    assert_eq!(text.matches("14\"x30\"").count(), 2, "{text}");
    assert!(text.contains("[S2]") && !text.contains("[S3]"), "{text}");
    assert_has(&text, "Turned 30°");
    assert_has(&text, "the side along plan x");
}

#[test]
fn lifts_and_the_json_say_what_was_given() {
    let input = "mark,size,fc,bars,ties,Pu\nC1,16,4,4-#9,#3 @ 12,100\nC2,16,4,,#4,100\nC3,,4,,,100\n";
    let result = crate::support::design_csv(input, &[]);
    let given: Vec<String> = crate::support::lifts(&result).iter().map(|lift| lift["given"].to_string()).collect();
    assert_eq!(given, [r#"["size","bars","ties"]"#, r#"["size","ties"]"#, "[]"]);
    let lifts = Book::of(input, &[]).sheet("Lifts");
    assert_eq!(
        ["C1", "C2", "C3"].map(|mark| lifts.words(mark, "Given")),
        ["size, bars, ties", "size, tie size", "none"]
    );
}

#[test]
fn a_schedule_that_is_mostly_empty_does_not_write_every_cell() {
    let rows: String = (1..=400).map(|level| format!("C{level},{level},16,4,4-#9,100,foundation\n")).collect();
    let xml = Book::of(&format!("mark,level,size,fc,bars,Pu,bears_on\n{rows}"), &[]).xml("Schedule");
    assert!(xml.matches("<c ").count() < 800 * 800 / 10);
    assert_has(&xml, "containsBlanks");
}

#[test]
fn each_lift_has_its_load_and_its_lap_beside_one_run() {
    let input = "mark,level,height,size,fc,bars,Pu,splice\nC1,2,7,16,4,4-#8,100,class_b\nC1,1,7,16,4,4-#8,250,\n\
                 C2,2,7,16,4,4-#8,120,class_b\nC2,1,7,16,4,4-#8,240,\n";
    let schedule = Book::of(input, &["--set", "accumulate=no"]).sheet("Schedule");
    assert_eq!(schedule.text().matches("[S1]").count(), 1);
    // The worse of the two marks, level by level.
    assert_eq!(["2", "1"].map(|level| schedule.number(level, "Pu Lap")), [120.0, 250.0]);
    // 1.3 x 60,000 / (20 x 63.2) = 61.7 in tension, and 30 diameters in compression.
    let lap = |level| words(&schedule.0[schedule.find(level).0 + 1][schedule.find("Pu Lap").1]);
    assert_eq!(["2", "1"].map(lap), ["62\" B", "30\""]);
    assert_has(&schedule.text(), "#8 | Comp. | 4 ksi | 30\"");
    assert_has(&schedule.text(), "#8 | B | 4 ksi | 62\"");
}

#[test]
fn the_mid_rise_sample_prints_on_one_sheet() {
    let sample = crate::support::project_file("samples/mid-rise.xlsx");
    let xml = Book::from_run(crate::support::Workspace::new(), &sample, &["--calcs", "none"]).xml("Schedule");
    assert!(xml.contains("fitToPage=\"1\"") && !xml.contains("fitToHeight") && !xml.contains("<brk"));
}

#[test]
fn what_holds_only_at_the_ends_of_a_run_does_not_split_it() {
    let input = "mark,level,height,slab,size,fc,beam_fc,bars,Pu,Mux\nC1,2 to 3,9,24,20,8,4,8-#8,50,100\n\
                 C1,1,9,8,22,8,8,8-#8,900,\n";
    let schedule = Book::of(input, &[]).sheet("Schedule");
    // 1.5 x 2.37 x 60 x 1 / 9 = 23.7 kip, and three #3 legs give 19.8.
    assert_has(&schedule.words("3", "C1"), "Puddle each floor Hooks at top Offset at foot 2 extra ties");
    assert_eq!(schedule.words("2", "C1"), "");
}

#[test]
fn the_notes_name_the_lifts_with_no_fire_rating_and_make_a_hollow_joint_solid() {
    let input = "mark,level,height,size,fc,PD,fire\nC1,1,10,14,4,40,3 h\nC2,1,10,hollow 30x30x8,4,40,\n";
    let text = Book::of(input, &[]).sheet("Schedule").text().replace('\u{A0}', " ");
    assert!(text.contains("a fire rating of 3 h. No rating is shown to be met by C2"), "{text}");
    assert!(text.contains("Cast hollow columns solid"), "{text}");
}

#[test]
fn the_notes_say_which_lifts_have_which_fire_rating() {
    let rows = "C1,1 to 2,3 h\nC1,3,NR\nC2,1 to 3,2 h\nC3,1 to 3,2 h\n".replace('\n', ",10,14,4,40\n");
    let book = Book::of(&format!("mark,level,fire,height,size,fc,PD\n{rows}"), &[]);
    assert_has(
        &book.sheet("Schedule").text().replace('\u{A0}', " "),
        "For 3 h: C1 at 1 to 2. For 2 h: C2, C3. No rating is shown to be met by C1 at 3.",
    );
}
