//! Packing a workbook into a file, and working round two faults of rust_xlsxwriter.

use std::any::Any;
use std::io::{self, Cursor, Read, Write};
use std::panic::{self, AssertUnwindSafe};

use rust_xlsxwriter::{Workbook, XlsxError};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

use super::{COMPRESSION, Result};

/// Builds a workbook and writes it.
pub fn save(build: impl FnOnce() -> Result<Workbook>, out: &mut dyn Write) -> io::Result<()> {
    let pack = || {
        let mut workbook = build()?;
        let packed = workbook.save_to_buffer()?;
        // Freeing a large workbook is slow, and nobody need wait for it.
        rayon::spawn(move || drop(workbook));
        Ok(packed)
    };
    // The crate panics where it cannot write a streamed sheet's temporary file. Those are the only files that it touches.
    match panic::catch_unwind(AssertUnwindSafe(pack)) {
        Ok(Ok(packed)) => out.write_all(&with_charts_mended(&packed)?),
        Ok(Err(XlsxError::IoError(_))) => Err(temporary_folder_failed()),
        Ok(Err(error)) => Err(io::Error::other(error)),
        Err(panic) if is_from_system_error(&*panic) => Err(temporary_folder_failed()),
        Err(panic) => panic::resume_unwind(panic),
    }
}

fn is_from_system_error(panic: &(dyn Any + Send)) -> bool {
    panic.downcast_ref::<String>().is_some_and(|message| message.contains("Os { code"))
}

fn temporary_folder_failed() -> io::Error {
    let (folder, variable) = (std::env::temp_dir(), if cfg!(windows) { "TMP" } else { "TMPDIR" });
    io::Error::other(format!(
        "the temporary folder {} cannot hold the workbook's long sheets. Free some space there, or set {variable} to another folder",
        folder.display()
    ))
}

/// Every part but the charts is copied as it was compressed, so a large workbook takes no longer.
fn with_charts_mended(packed: &[u8]) -> io::Result<Vec<u8>> {
    let mut parts = ZipArchive::new(Cursor::new(packed))?;
    // Not streamed, so that each part's size stands before it, as in Excel's own files.
    let mut mended = ZipWriter::new(Cursor::new(Vec::with_capacity(packed.len())));
    let options =
        SimpleFileOptions::default().compression_level(Some(COMPRESSION.into())).last_modified_time(DateTime::DEFAULT);
    for index in 0..parts.len() {
        let part = parts.by_index_raw(index)?;
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        if !name.starts_with("xl/charts/chart") {
            mended.raw_copy_file(part)?;
            continue;
        }
        drop(part);
        let mut chart = String::new();
        parts.by_index(index)?.read_to_string(&mut chart)?;
        mended.start_file(name, options)?;
        mended.write_all(with_lines_before_markers(&chart).as_bytes())?;
    }
    Ok(mended.finish()?.into_inner())
}

/// The crate writes a scatter series' marker before its line, `c:spPr`. ECMA-376 (`CT_ScatterSer`) has them the other way
/// round, and Excel may take a chart out of order for a damaged one.
fn with_lines_before_markers(chart: &str) -> String {
    let (mut mended, mut rest) = (String::with_capacity(chart.len()), chart);
    while let Some(start) = rest.find("<c:marker>") {
        let (before, from_marker) = rest.split_at(start);
        let Some(marker) = leading_element(from_marker, "c:marker") else { break };
        let after_marker = &from_marker[marker.len()..];
        let line = leading_element(after_marker, "c:spPr").unwrap_or_default();
        mended.extend([before, line, marker]);
        rest = &after_marker[line.len()..];
    }
    mended + rest
}

/// The element that `xml` begins with, if it is a `tag`.
fn leading_element<'a>(xml: &'a str, tag: &str) -> Option<&'a str> {
    let end = format!("</{tag}>");
    xml.starts_with(&format!("<{tag}>")).then(|| xml.find(&end)).flatten().map(|at| &xml[..at + end.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_markers_own_line_stays_inside_it_and_a_sound_series_is_left_alone() {
        let (marker, line) = ("<c:marker><c:spPr>of marker</c:spPr></c:marker>", "<c:spPr>of series</c:spPr>");
        let sound = format!("<c:ser>{line}{marker}</c:ser><c:ser>{marker}<c:xVal/></c:ser>");
        let unsound = format!("<c:ser>{marker}{line}</c:ser><c:ser>{marker}<c:xVal/></c:ser>");
        assert_eq!(with_lines_before_markers(&unsound), sound);
        assert_eq!(with_lines_before_markers(&sound), sound);
    }
}
