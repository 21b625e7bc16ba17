//! How a workbook shows a cell, where that changes what the cell says.

use std::collections::HashMap;
use std::rc::Rc;

use super::number_format::NumberFormat;
use crate::input::parse::raised;

/// A row and a column, from 0.
pub type Position = (u32, u32);

/// The cells of one sheet that are not plain.
pub type Looks = HashMap<Position, Look>;

#[derive(Clone, Default)]
pub struct Style {
    pub struck: bool,
    pub format: Option<Rc<NumberFormat>>,
}

#[derive(Clone, Copy, Default)]
pub struct Font {
    pub struck: bool,
    pub raised: bool,
}

/// A part of a cell's text.
#[derive(Default)]
pub struct Run {
    pub text: String,
    /// None where it has the cell's.
    pub font: Option<Font>,
}

#[derive(Clone, Default)]
pub struct Look {
    pub style: Style,
    pub runs: Option<Rc<[Run]>>,
}

/// What can be read of a text in several fonts.
pub struct Legible {
    pub text: String,
    pub struck: bool,
    pub partly_struck: bool,
}

impl Style {
    pub fn is_plain(&self) -> bool {
        !self.struck && self.format.is_none()
    }
}

impl Look {
    /// None for a plain cell.
    pub fn new(style: Option<&Style>, runs: Option<Rc<[Run]>>) -> Option<Self> {
        let look = Self { style: style.cloned().unwrap_or_default(), runs };
        (!look.style.is_plain() || look.runs.is_some()).then_some(look)
    }
}

/// Struck-out runs are dropped, unless they are all that there is.
pub fn legible(runs: &[Run], is_cell_struck: bool) -> Legible {
    let is_struck = |run: &Run| run.font.map_or(is_cell_struck, |font| font.struck);
    let filled = || runs.iter().filter(|run| !run.text.trim().is_empty());
    let struck = filled().all(is_struck);
    let shown = |run: &Run| if run.font.is_some_and(|font| font.raised) { raised(&run.text) } else { run.text.clone() };
    let text = runs.iter().filter(|run| struck || !is_struck(run) || run.text.trim().is_empty()).map(shown).collect();
    Legible { text, struck, partly_struck: !struck && filled().any(is_struck) }
}
