//! The varied schedules, as if they were already built.

/// A schedule with bars in every lift, so that it needs no search. `is_existing` is given each mark and level.
pub fn as_built(schedule: &str, is_existing: impl Fn(&str, &str) -> bool) -> String {
    let (mut reader, mut writer) =
        (csv::Reader::from_reader(schedule.as_bytes()), csv::Writer::from_writer(Vec::new()));
    let headers = reader.headers().unwrap().clone();
    let [mark, level, kind, bars, units] =
        ["mark", "level", "type", "bars", "units"].map(|name| headers.iter().position(|it| it == name).unwrap());
    writer.write_record(headers.iter().chain(["existing"])).unwrap();
    for row in reader.records().map(Result::unwrap) {
        let mut cells: Vec<&str> =
            row.iter().chain([if is_existing(&row[mark], &row[level]) { "yes" } else { "no" }]).collect();
        if row[bars].is_empty() && &row[kind] != "pedestal" {
            cells[bars] = if &row[units] == "si" { "12-25mm" } else { "12-#8" };
        }
        writer.write_record(cells).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}
