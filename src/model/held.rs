//! What `--hold` keeps of one lift, in working units.

use super::{Bar, BarGroup, Cage, PerAxis, Section};
use crate::units::{Area, Length};

#[derive(Clone, Debug, PartialEq)]
pub struct Held {
    /// A lift that failed showed no design, so it is designed afresh. If that fails too, it stays as it was.
    pub was_issued: bool,
    /// As it was, whatever is typed now.
    pub section: Section,
    /// With any side that is typed now. None where another shape is.
    pub size: Option<Section>,
    pub cage: Option<HeldCage>,
    pub details: LeastDetails,
}

#[derive(Clone, Debug, PartialEq)]
pub struct HeldCage {
    pub bars: Vec<BarGroup>,
    pub per_face: PerAxis<Option<u32>>,
    pub bundle: u32,
    pub tie_bar: Bar,
    pub spacing: Length,
    pub end_spacing: Option<Length>,
    /// None in a round cage.
    pub legs: PerAxis<Option<u32>>,
    /// Ise, by axis of bending.
    pub steel_inertia: PerAxis<f64>,
}

/// Details that a lift is to have even if it needs less.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LeastDetails {
    pub cause: DetailCause,
    pub is_tension_lap: bool,
    pub lap: Option<Length>,
    /// From the floor to the lap.
    pub lap_start: Length,
    /// Of the dowels at its foot.
    pub embedment: Option<Length>,
    pub dowel_hook: Option<Length>,
    pub top_hook: Option<Length>,
    pub has_heads: bool,
    pub has_studs: bool,
    pub is_puddled: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DetailCause {
    /// Another stack of its type needs them.
    #[default]
    Type,
    Issued,
}

impl HeldCage {
    pub fn area(&self) -> Area {
        self.bars.iter().map(|group| f64::from(group.count) * group.bar.area).sum()
    }

    pub fn has_bars_of(&self, Cage { bars, .. }: &Cage) -> bool {
        (&self.bars, self.bundle) == (&bars.groups, bars.bundle)
    }

    fn is(&self, cage: &Cage) -> bool {
        let is_same =
            |held: PerAxis<Option<u32>>, now: PerAxis<u32>| held == PerAxis::default() || held == now.map(Some);
        let ties = cage.ties;
        self.has_bars_of(cage)
            && cage.bars.per_face().is_none_or(|faces| is_same(self.per_face, faces))
            && (self.tie_bar, self.spacing) == (ties.bar, ties.spacing)
            && self.end_spacing == ties.end_zones.map(|ends| ends.spacing)
            && is_same(self.legs, ties.legs)
    }
}

impl Held {
    /// Whether this is the size and the cage that were issued.
    pub fn is_kept_by(&self, section: &Section, cage: Option<&Cage>) -> bool {
        let is_same_cage = match (&self.cage, cage) {
            (Some(held), Some(cage)) => held.is(cage),
            (held, cage) => held.is_none() && cage.is_none(),
        };
        self.was_issued && self.section == *section && is_same_cage
    }
}
