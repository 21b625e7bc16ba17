//! The bars that a model's section holds, as our fields.

use crate::input::fields::Id;
use crate::input::forces::{Fact, Geometry};
use crate::input::parse::{self, Notation};
use crate::input::problems::quoted;
use crate::model::{Bar, BarSet, Place};
use crate::units::{Area, Length, UnitSystem, trimmed};

/// A bar's area must be a known bar's to within this share.
const AREA_TOLERANCE: f64 = 0.02;

#[derive(Clone, Copy)]
pub enum BarSize<'a> {
    Named(&'a str),
    OfArea(Area),
}

#[derive(Clone, Copy)]
pub enum Pattern {
    /// Corners included. Local 3 runs along the width, and local 2 along the depth.
    Faces {
        along_width: u32,
        along_depth: u32,
    },
    Circle(u32),
}

pub struct Reinforcement<'a> {
    pub bar_material: &'a str,
    pub tie_material: &'a str,
    /// The model checks these bars. Where it designs, they only show where bars may go.
    pub is_checked: bool,
    pub is_spiral: bool,
    /// Clear to the ties.
    pub cover: Option<Length>,
    pub pattern: Option<Pattern>,
    pub bar: Option<BarSize<'a>>,
    pub corner_bar: Option<BarSize<'a>>,
    pub tie: Option<BarSize<'a>>,
    pub tie_spacing: Option<Length>,
    pub place: Place,
}

impl BarSize<'_> {
    fn bar(self, units: UnitSystem) -> Option<Bar> {
        match self {
            // CSI's tables name US bars `#9`, and metric ones `20` or `20d`.
            Self::Named(name) => {
                let notation = Notation { units, bar_set: BarSet::Metric, ..Notation::default() };
                parse::bar(name.trim_end_matches('d'), &notation).ok()
            }
            Self::OfArea(area) => {
                let miss = |bar: &Bar| (bar.area / area - 1.0).abs();
                let bars = [BarSet::Us, BarSet::Metric, BarSet::Canadian].into_iter().flat_map(|set| set.bars(units));
                bars.filter(|bar| miss(bar) < AREA_TOLERANCE).min_by(|a, b| miss(a).total_cmp(&miss(b)))
            }
        }
    }
}

impl Reinforcement<'_> {
    pub fn describe(&self, section: &str, units: UnitSystem, geometry: &mut Geometry) {
        let fact = |id, text: String| Fact { id, text, place: self.place.clone() };
        geometry.materials.extend(self.cover.map(|cover| fact(Id::Cover, trimmed(cover, 3))));
        if self.is_spiral && matches!(self.pattern, Some(Pattern::Circle(_))) {
            geometry.cage.push(fact(Id::Type, "spiral".into()));
        }
        if !self.is_checked {
            return;
        }
        let Some(bars) = self.bars(units) else {
            geometry.unread_bars = Some(quoted(section));
            return;
        };
        geometry.cage.push(fact(Id::Bars, bars));
        if let Some(Pattern::Faces { along_width, along_depth }) = self.pattern {
            geometry.cage.extend([fact(Id::BarsX, along_width.to_string()), fact(Id::BarsY, along_depth.to_string())]);
        }
        if let Some(tie) = self.tie.and_then(|tie| tie.bar(units)) {
            let spacing = self.tie_spacing.filter(|&spacing| spacing > 0.0);
            let text = spacing.map_or(tie.to_string(), |spacing| format!("{tie} @ {}", trimmed(spacing, 2)));
            geometry.cage.push(fact(Id::Ties, text));
        }
    }

    /// None if they cannot be told, or cannot be laid out as we lay bars: with the largest in the corners.
    fn bars(&self, units: UnitSystem) -> Option<String> {
        let bar = self.bar.or(self.corner_bar)?.bar(units)?;
        let corner = self.corner_bar.map_or(Some(bar), |corner| corner.bar(units))?;
        match self.pattern? {
            Pattern::Circle(count) => Some(format!("{count}-{bar}")),
            Pattern::Faces { along_width, along_depth } => {
                match along_width.saturating_add(along_depth).saturating_mul(2).checked_sub(8)? {
                    0 => Some(format!("4-{corner}")),
                    others => (corner.area >= bar.area).then(|| format!("4-{corner} + {others}-{bar}")),
                }
            }
        }
    }
}
