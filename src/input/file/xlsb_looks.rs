//! Whether an XLSB workbook, whose styles are not applied, has any that would matter. The records are those of [MS-XLSB].

use std::io::Read;

use super::archive;
use super::number_format::NumberFormat;

const FONT: usize = 43;
const NUMBER_FORMAT: usize = 44;
const STRIKE_OUT: u8 = 1 << 3;
const SUPERSCRIPT: u8 = 1;

/// Seven bits to a byte, the lowest first.
fn variable_number(data: &mut &[u8]) -> Option<usize> {
    let mut number = 0;
    for shift in [0, 7, 14, 21] {
        let byte = *data.split_off_first()?;
        number |= usize::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            break;
        }
    }
    Some(number)
}

pub fn has_telling_styles(bytes: &[u8]) -> bool {
    let mut styles = Vec::new();
    if let Ok(mut archive) = archive::open(bytes) {
        let _ = archive.by_name("xl/styles.bin").map(|mut part| part.read_to_end(&mut styles));
    }
    let mut data = &styles[..];
    let mut records = std::iter::from_fn(|| {
        let (kind, length) = (variable_number(&mut data)?, variable_number(&mut data)?);
        Some((kind, data.split_off(..length)?))
    });
    records.any(|record| match record {
        (FONT, &[_, _, flags, _, _, _, script, ..]) => flags & STRIKE_OUT != 0 || script == SUPERSCRIPT,
        (NUMBER_FORMAT, [_, _, _, _, _, _, code @ ..]) => {
            let units: Vec<u16> = code.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)).collect();
            let code = String::from_utf16_lossy(&units);
            // A date is refused as one, whatever its format.
            !code.contains("yy") && !code.contains(':') && NumberFormat::parse(&code).is_some()
        }
        _ => false,
    })
}
