//! The file of a workbook: what rust_xlsxwriter saves, with the long sheets' rows put in and its charts mended.

use std::io::{self, Cursor, Read, Write};

use rayon::prelude::*;
use rust_xlsxwriter::Workbook;
use rust_xlsxwriter::utility::row_col_to_cell;
use zip::{CompressionMethod, ZipArchive};

use super::archive::{Archive, Part};
use super::deflate::{Deflated, Packing, Piece};
use super::rows::PackedRows;

/// `long_rows` are by sheet. The other parts are copied as they were packed.
pub fn write(mut workbook: Workbook, mut long_rows: Vec<Option<PackedRows>>, out: &mut dyn Write) -> io::Result<()> {
    let saved = workbook.save_to_buffer().map_err(io::Error::other)?;
    // Freeing a large workbook is slow, and nobody need wait for it. With no other thread, the job might never run.
    if rayon::current_num_threads() > 1 {
        rayon::spawn(move || drop(workbook));
    } else {
        drop(workbook);
    }
    let mut parts = ZipArchive::new(Cursor::new(&saved[..]))?;
    let mut to_pack = Vec::new();
    for index in 0..parts.len() {
        let name = String::from_utf8_lossy(parts.by_index_raw(index)?.name_raw()).into_owned();
        let rows = sheet_index(&name).and_then(|sheet| long_rows.get_mut(sheet)?.take());
        to_pack.push((index, name, rows));
    }
    let pack = |parts: &mut Parts, (index, name, rows)| packed(parts, index, name, rows);
    let mut archive = Archive::new(out);
    for part in to_pack.into_par_iter().map_with(parts, pack).collect::<Vec<_>>() {
        archive.add(&part?)?;
    }
    archive.finish()
}

type Parts<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn packed(parts: &mut Parts, index: usize, name: String, rows: Option<PackedRows>) -> io::Result<Part> {
    if rows.is_none() && !name.starts_with("xl/charts/chart") {
        let (mut part, mut bytes) = (parts.by_index_raw(index)?, Vec::new());
        part.read_to_end(&mut bytes)?;
        let (is_deflated, pieces) = (part.compression() != CompressionMethod::Stored, vec![Piece::Held(bytes.into())]);
        return Ok(Part { name, is_deflated, checksum: part.crc32(), length: part.size(), pieces });
    }
    let xml = io::read_to_string(parts.by_index(index)?)?;
    let changed = match rows {
        Some(rows) => {
            with_rows(&xml, rows).ok_or_else(|| io::Error::other(format!("{name} has no place for its rows")))?
        }
        None => Deflated::of(&with_lines_before_markers(&xml), Packing::Usual),
    };
    let Deflated { pieces, checksum, length } = changed.closed();
    Ok(Part { name, is_deflated: true, checksum: checksum.sum(), length, pieces })
}

fn sheet_index(part: &str) -> Option<usize> {
    part.strip_prefix("xl/worksheets/sheet")?.strip_suffix(".xml")?.parse::<usize>().ok()?.checked_sub(1)
}

/// Merged cells come after the rows and the filter (ECMA-376, `CT_Worksheet`).
fn with_rows(sheet: &str, rows: PackedRows) -> Option<Deflated> {
    let (head, own_rows) = sheet.split_once("<sheetData")?;
    let tail = own_rows.strip_prefix("/>").or_else(|| Some(own_rows.split_once("</sheetData>")?.1))?;
    let (opening, dimension) = head.split_once("<dimension ")?;
    let (views, last) = (dimension.split_once("/>")?.1, row_col_to_cell(rows.last_row, rows.last_column));
    let (filter, tail) = tail.split_at(if tail.starts_with("<autoFilter") { tail.find("/>")? + 2 } else { 0 });
    let text = |text: &str| Deflated::of(text, Packing::Usual);
    let filled = text(&format!(r#"{opening}<dimension ref="A1:{last}"/>{views}<sheetData>"#)).then(rows.rows);
    Some(match rows.merges.length {
        0 => filled.then(text(&format!("</sheetData>{filter}{tail}"))),
        _ => filled
            .then(text(&format!("</sheetData>{filter}<mergeCells>")))
            .then(rows.merges)
            .then(text(&format!("</mergeCells>{tail}"))),
    })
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
