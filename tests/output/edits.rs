//! A design that recalls the work of the last one is the same as one that starts afresh.

use std::path::Path;

use colsched::{DesignOptions, Format, MemoryFiles, PlanFile, ReadOptions, SolvedFloors, WriteOptions};
use fastrand::Rng;

use crate::support::quick_or_thorough;
use crate::support::random_building::{Kind, RandomBuilding};

/// The JSON result.
fn designed(building: &RandomBuilding, floors: &SolvedFloors) -> String {
    revised(building, None, floors)
}

/// `issued` is the JSON result that is held.
fn revised(building: &RandomBuilding, issued: Option<&str>, floors: &SolvedFloors) -> String {
    let (mut files, mut reading) = (MemoryFiles::default(), ReadOptions::default());
    if let Some(issued) = issued {
        files.insert("issued.json", issued);
        reading.hold = Some("issued.json".into());
    }
    files.insert("columns.csv", building.columns.csv());
    files.insert("levels.csv", building.levels.csv());
    reading.levels = Some("levels.csv".into());
    if building.kind.has_plan {
        files.insert("plan.csv", building.plan.csv());
        reading.plan = vec![PlanFile::new("plan.csv")];
    }
    reading.set = building.flags.iter().skip(1).step_by(2).cloned().collect();
    let read = colsched::read_from(&files, Path::new("columns.csv"), &reading);
    let (mut designing, mut json) = (DesignOptions::default(), Vec::new());
    designing.floors = floors.clone();
    let results = colsched::design(read.unwrap_or_else(|error| panic!("{error}\n{building}")), &designing, &|_| ());
    results.write(Format::Json, &WriteOptions::default(), &mut json).unwrap();
    String::from_utf8(json).unwrap()
}

/// Heavy bars in a chosen size make it larger, and so change the other stacks' forces.
fn edit(building: &mut RandomBuilding, rng: &mut Rng) {
    let (row, level) = (rng.usize(building.columns.rows()), rng.usize(building.levels.rows()));
    let mut one_of = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
    match one_of(&["bars", "bars", "bars", "cover", "size", "fc", "live"]) {
        "bars" => building.columns.set(row, "bars", one_of(&["8-#8", "12-#9", "20-#11", ""])),
        "cover" => building.columns.set(row, "cover", one_of(&["2", "3"])),
        "size" => building.columns.set(row, "size", one_of(&["24x24", "20x28"])),
        "fc" => building.columns.set(row, "fc", one_of(&["5", "8"])),
        _ => building.levels.set(level, "live", one_of(&["60", "100"])),
    }
}

#[test]
fn no_edit_leaves_anything_of_the_design_before_it() {
    let settings: [&[(&str, &str)]; 4] = [
        &[],
        &[("sway", "yes"), ("k_sway", "1.3"), ("ei", "b")],
        &[("objective", "cost"), ("bar_sizes", "2")],
        &[("wind_speed", "115"), ("wind_exposure", "B")],
    ];
    for seed in 0..quick_or_thorough(6, 24) {
        let (kind, settings) = (Kind::from_seed(seed), settings[seed as usize % 4]);
        let has_wind = seed % 4 == 3;
        let has_plan = has_wind || kind.has_plan;
        let mut building = RandomBuilding::of_kind(seed, Kind { is_si: false, has_sizes: false, has_plan, ..kind });
        settings.iter().for_each(|(field, value)| building.set(field, value));
        if has_wind {
            // Remedies for punching under wind are slow to try.
            building.levels.rows().for_each(|level| building.levels.set(level, "slab", 14));
            if let Some(wall) = building.plan.rows().find(|&row| building.plan.get(row, "element") == "wall") {
                building.plan.set(wall, "thickness", 12);
            }
        }
        let (kept, mut rng) = (SolvedFloors::kept(), Rng::with_seed(seed));
        let first = designed(&building, &kept);
        let issued = (seed % 3 == 2).then_some(first.as_str());
        for _ in 0..4 {
            edit(&mut building, &mut rng);
            let afresh = revised(&building, issued, &SolvedFloors::default());
            assert!(revised(&building, issued, &kept) == afresh, "{building}");
        }
    }
}

#[test]
fn floors_that_were_recalled_with_their_structure_are_still_known_after_the_next_edit() {
    let kind = Kind { has_plan: true, is_si: false, has_transfer: false, has_sizes: true };
    let (mut building, kept) = (RandomBuilding::of_kind(1, kind), SolvedFloors::kept());
    building.levels.rows().for_each(|level| building.levels.set(level, "live", 40 + level));
    designed(&building, &kept);
    let floors = building.levels.rows().len();
    assert_eq!((kept.solved(), kept.recalled()), (floors, 0));
    building.columns.set(0, "bars", "8-#6");
    designed(&building, &kept);
    assert_eq!((kept.solved(), kept.recalled()), (0, floors));
    building.levels.set(0, "live", 100);
    designed(&building, &kept);
    assert_eq!((kept.solved(), kept.recalled()), (1, floors - 1));
}
