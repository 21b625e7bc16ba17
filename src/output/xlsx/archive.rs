//! A zip file of parts that are packed already, which the zip crate cannot take (PKWARE APPNOTE 4.3).

use std::io::{self, Write};

use super::deflate::Piece;

pub struct Part {
    pub name: String,
    /// Otherwise it is stored as it is.
    pub is_deflated: bool,
    pub checksum: u32,
    /// Before packing.
    pub length: u64,
    pub pieces: Vec<Piece>,
}

pub struct Archive<'a> {
    out: io::BufWriter<&'a mut dyn Write>,
    written: u64,
    directory: Vec<u8>,
    parts: u64,
}

const VERSION: u16 = 20;
/// 1 January 1980, so that the same results give the same bytes.
const DATE: u16 = 0x21;

fn too_large<E>(_: E) -> io::Error {
    io::Error::other("the workbook would be over 4 GB. Name fewer marks with --calcs, or split the building")
}

fn two_bytes(number: u64) -> io::Result<[u8; 2]> {
    u16::try_from(number).map(u16::to_le_bytes).map_err(too_large)
}

fn four_bytes(number: u64) -> io::Result<[u8; 4]> {
    u32::try_from(number).map(u32::to_le_bytes).map_err(too_large)
}

impl<'a> Archive<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out: io::BufWriter::with_capacity(1 << 16, out), written: 0, directory: Vec::new(), parts: 0 }
    }

    pub fn add(&mut self, part: &Part) -> io::Result<()> {
        let (name, packed) = (part.name.as_bytes(), part.pieces.iter().map(Piece::bytes).sum());
        let (flags, method, time, extra) = (0, if part.is_deflated { 8 } else { 0 }, 0, [0; 2]);
        let description = [
            [VERSION, flags, method, time, DATE].map(u16::to_le_bytes).as_flattened(),
            &part.checksum.to_le_bytes(),
            &four_bytes(packed)?,
            &four_bytes(part.length)?,
            &two_bytes(name.len() as u64)?,
            &extra,
        ]
        .concat();
        // No comment, the first disk, and no attributes.
        let (unused, offset) = ([0; 10], four_bytes(self.written)?);
        let entry = [&b"PK\x01\x02"[..], &VERSION.to_le_bytes(), &description, &unused, &offset, name];
        self.directory.extend(entry.concat());
        let header = [&b"PK\x03\x04"[..], &description, name].concat();
        self.out.write_all(&header)?;
        part.pieces.iter().try_for_each(|piece| piece.copy_to(&mut self.out))?;
        self.written += header.len() as u64 + packed;
        self.parts += 1;
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        let (parts, disks, comment) = (two_bytes(self.parts)?, [0; 4], [0; 2]);
        let (size, offset) = (four_bytes(self.directory.len() as u64)?, four_bytes(self.written)?);
        self.out.write_all(&self.directory)?;
        self.out.write_all(&[&b"PK\x05\x06"[..], &disks, &parts, &parts, &size, &offset, &comment].concat())?;
        self.out.flush()
    }
}
