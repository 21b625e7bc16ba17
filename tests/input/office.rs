//! Sheets as offices keep them: all that can be seen is used, or is harmless, or stops the run.

#[test]
fn every_office_sheet_gives_its_right_result() {
    crate::support::faults::assert_all_met("reading");
}
