//! The means of writing a calculation down, step by step, for people to follow. It knows no clause.

mod expression;
mod grid;
pub mod hand;
mod notation;
mod record;
mod sheet;
mod what_if;

pub use expression::SlotId;
pub use notation::*;
pub use record::*;
pub use sheet::{CalcSheet, Unit};
pub use what_if::Shortcut;
