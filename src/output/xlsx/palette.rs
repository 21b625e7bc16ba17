//! The formats of the long sheets. Their rows name a format by its number, so the numbers are settled first.

use std::collections::HashMap;
use std::sync::LazyLock;

use rust_xlsxwriter::Format;

use super::{calcs, capacity, page, schedule, table};

/// A format's number in the workbook.
#[derive(Clone, Copy, Debug)]
pub struct Look(pub u32);

impl Look {
    pub fn format(self) -> &'static Format {
        &PALETTE.formats[self.0 as usize]
    }
}

pub struct Palette {
    /// In the order in which a new workbook must be told of them.
    pub formats: Vec<Format>,
    pub table: table::Looks,
    pub page: page::Looks,
    pub calcs: calcs::Looks,
    pub schedule: schedule::Looks,
    pub capacity: capacity::Looks,
}

pub static PALETTE: LazyLock<Palette> = LazyLock::new(|| {
    let mut register = Register::default();
    // Every workbook starts with the plain format.
    register.add(Format::new());
    let (table, page) = (table::Looks::new(&mut register), page::Looks::new(&mut register));
    let calcs = calcs::Looks::new(&mut register);
    let (schedule, capacity) = (schedule::Looks::new(&mut register), capacity::Looks::new(&mut register));
    Palette { formats: register.formats, table, page, calcs, schedule, capacity }
});

/// Numbers formats as rust_xlsxwriter does: each new one takes the next number.
#[derive(Default)]
pub struct Register {
    formats: Vec<Format>,
    looks: HashMap<Format, Look>,
}

impl Register {
    pub fn add(&mut self, format: Format) -> Look {
        *self.looks.entry(format).or_insert_with_key(|format| {
            self.formats.push(format.clone());
            Look(self.formats.len() as u32 - 1)
        })
    }
}
