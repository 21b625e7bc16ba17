//! One column through one story, as the engineer described it, with every default filled in.

use std::sync::Arc;

use super::{
    Angle, Axis, Bar, CageSpec, FireRating, Floor, Held, Infill, Key, MemberForces, MinMomentCm, Owner, PerAxis, Place,
    Point, RestrainingBeam, Restraint, Section, Shape, SteelCore, Stock,
};
use crate::units::{Length, Moment, Stress};

#[derive(Clone, Debug, PartialEq)]
pub struct Lift {
    /// The floor that it supports, as an index into `Building::levels`.
    pub level: usize,
    /// Its row in the input.
    pub place: Place,
    /// Floor to floor.
    pub height: Option<Length>,
    pub count: u32,
    pub floor: Arc<Floor>,
    pub forces: MemberForces,
    pub live_half: bool,
    /// It is already built, so it has a given size and bars.
    pub is_existing: bool,
    pub kind: ColumnKind,
    pub size: SizeSpec,
    pub is_shape_typed: bool,
    /// Under `--hold`, where the earlier result has this lift.
    pub held: Option<Arc<Held>>,
    /// Of its centre at its top, in plan.
    pub position: Option<Point>,
    /// From its foot to its top, in plan. Zero unless it is `sloped`, and then it has a `height`.
    pub lean: Point,
    pub angle: Angle,
    /// Present exactly when `kind` is `Encased` (a wide flange) or `Filled` (a tube).
    pub core: Option<SteelCore>,
    pub materials: Materials,
    pub footing: Footing,
    pub fire: Option<FireRating>,
    /// The strengths that its concrete is chosen from, weakest first. Empty where its own is given.
    pub fc_choices: Arc<[Stress]>,
    pub cage: Arc<CageSpec>,
    pub preferences: Arc<Preferences>,
    /// By axis of bending.
    pub restraint: Arc<PerAxis<Restraint>>,
    pub min_moment_cm: MinMomentCm,
    pub frame: Frame,
    /// The overstrength factor on the earthquake.
    pub omega: Option<f64>,
    /// The factor for lightweight concrete, where it is typed.
    pub lambda: Option<f64>,
    /// The sums of the beams' strengths at the top joint, by axis of bending.
    pub beam_mn: PerAxis<Option<Moment>>,
    pub beam_mpr: PerAxis<Option<Moment>>,
    /// Its free height beside a part-height wall or a stair.
    pub captive: Option<Length>,
    pub infill: Infill,
    /// It is a member of our own model for wind and earthquake.
    pub is_in_lateral_model: bool,
    /// A member of the model that stands on it and was left out, so that the takedown lacks its floor.
    pub lacks_load_of: Option<Arc<str>>,
    pub hand: Vec<HandValue>,
    /// For hand values, as a ratio.
    pub tolerance: f64,
    pub note: String,
}

impl Lift {
    /// Most lifts of a stack are alike in these, so a tower need hold few copies.
    pub fn share_with(&mut self, other: &Self) {
        fn share<T: PartialEq>(own: &mut Arc<T>, other: &Arc<T>) {
            if own == other {
                *own = other.clone();
            }
        }
        share(&mut self.floor, &other.floor);
        share(&mut self.cage, &other.cage);
        share(&mut self.preferences, &other.preferences);
        share(&mut self.restraint, &other.restraint);
    }

    /// What is held of it, unless it failed and so was never issued.
    pub fn issued(&self) -> Option<&Held> {
        self.held.as_deref().filter(|held| held.was_issued)
    }

    /// Which of `size`, `bars` and `ties` the input gave, wholly or in part.
    pub fn given(&self) -> Vec<&'static str> {
        let parts = [
            self.size.b.or(self.size.h).map(|_| "size"),
            self.cage.bars.first().map(|_| "bars"),
            (self.cage.tie_bar.is_some() || self.cage.tie_spacing.is_some()).then_some("ties"),
        ];
        parts.into_iter().flatten().collect()
    }

    /// `height` less the deeper of beam and slab.
    pub fn clear_height(&self) -> Option<Length> {
        self.height.map(|height| height - self.floor.beam_depth().max(self.floor.slab))
    }

    /// The sum of Ig / span of the beams at its top, in one plane of bending. None with no beams.
    pub fn beam_stiffness(&self, axis: Axis) -> Option<f64> {
        let restraint = &self.restraint[axis];
        let typed = |span| RestrainingBeam {
            b: self.floor.beam_b,
            h: self.floor.beam_h,
            span,
            share: f64::from(restraint.beams),
        };
        let beams = restraint.beam_span.map(typed).into_iter().chain(restraint.plan_beams.into_iter().flatten());
        beams.map(|beam| beam.stiffness()).reduce(|sum, beam| sum + beam)
    }

    /// Whether `beam_b` and `beam_h` give it weight or stiffness, and are not only the default for a plan's beams.
    pub fn has_beams_of_its_own(&self) -> bool {
        self.floor.beam_length > 0.0 || self.restraint.x.beam_span.or(self.restraint.y.beam_span).is_some()
    }

    /// The shorter of its two clear lengths.
    pub fn shortest_length(&self) -> Option<Length> {
        self.restraint.x.clear_length().into_iter().chain(self.restraint.y.clear_length()).reduce(f64::min)
    }

    pub fn longest_length(&self) -> Option<Length> {
        self.restraint.x.lu.into_iter().chain(self.restraint.y.lu).reduce(f64::max)
    }

    /// Of the floor at its top.
    pub fn floor_concrete(&self) -> Concrete {
        let assumed = self.materials.fc.min(self.floor.usual_fc.unwrap_or(f64::INFINITY));
        Concrete { fc: self.materials.beam_fc.unwrap_or(assumed), density: self.floor.density }
    }

    /// Nothing is chosen in an existing lift, so ties with no given size or spacing are not counted on.
    pub fn has_unknown_ties(&self) -> bool {
        self.is_existing && (self.cage.tie_bar.is_none() || self.cage.tie_spacing.is_none())
    }

    /// Between the hinges that give its capacity-design shear.
    pub fn hinged_length(&self, axis: Axis) -> Option<Length> {
        match (self.restraint[axis].clear_length(), self.captive) {
            (Some(clear), Some(captive)) => Some(clear.min(captive)),
            (clear, captive) => clear.or(captive),
        }
    }

    /// Whether the ties in the floor at its top are scheduled. A frame's are left to the engineer, with the joint's
    /// shear, where nothing is known of its beams' bars.
    pub fn is_joint_designed(&self) -> bool {
        self.frame == Frame::None || self.is_in_lateral_model || self.floor.beam_bars.is_typed()
    }

    /// Whether it has bars, given or to be chosen.
    pub fn has_cage(&self) -> bool {
        match self.kind {
            ColumnKind::Pedestal => false,
            ColumnKind::Filled => !self.cage.bars.is_empty(),
            _ => true,
        }
    }
}

/// The `type` field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ColumnKind {
    #[default]
    Tied,
    Spiral,
    Pedestal,
    Encased,
    Filled,
}

impl ColumnKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Tied => "tied",
            Self::Spiral => "spiral",
            Self::Pedestal => "pedestal",
            Self::Encased => "encased",
            Self::Filled => "filled",
        }
    }
}

/// A section with either dimension left to be chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SizeSpec {
    pub shape: Shape,
    /// With neither given, they are chosen equal. Only a rectangle may have just one.
    pub b: Option<Length>,
    pub h: Option<Length>,
}

impl SizeSpec {
    pub fn given(&self) -> Option<Section> {
        Some(Section { shape: self.shape, b: self.b?, h: self.h? })
    }

    /// The section, taking `side` for each side that is yet to be chosen.
    pub(crate) fn with_open_sides(&self, side: Length) -> Section {
        Section { shape: self.shape, b: self.b.unwrap_or(side), h: self.h.unwrap_or(side) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Materials {
    pub fc: Stress,
    pub fy: Stress,
    pub fyt: Stress,
    pub core_fy: Stress,
    /// Of the floor at the lift's top.
    pub beam_fc: Option<Stress>,
    /// Of the column's concrete.
    pub density: f64,
    pub aggregate: Length,
}

impl Materials {
    pub fn concrete(&self) -> Concrete {
        Concrete { fc: self.fc, density: self.density }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concrete {
    pub fc: Stress,
    /// 0 where its weight is left out, which counts as normalweight.
    pub density: f64,
}

/// What a stack's dowels are cast into.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Footing {
    pub fc: Option<Stress>,
    pub depth: Option<Length>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Preferences {
    /// The target when a size is chosen.
    pub rho: f64,
    pub rho_max: Option<f64>,
    pub min_size: Length,
    pub max_size: Option<Length>,
    pub size_step: Length,
    pub size_every: u32,
    pub bar_min: Bar,
    pub bar_max: Bar,
    pub stock: Option<Stock>,
    /// Whether bars may end in heads. Typed either way, it prefers bars that develop at a stack's top.
    pub heads: Option<bool>,
    pub max_bar_spacing: Length,
    pub equal_faces: Option<bool>,
    /// `practice = yes`.
    pub is_practice: bool,
    pub tie_step: Length,
    pub min_tie_spacing: Length,
    pub max_ratio: f64,
    pub splice: SpliceChoice,
    pub lap_reduction: bool,
    pub lap_method: LapMethod,
    pub reduced_area: bool,
}

/// How a bar's development length is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LapMethod {
    #[default]
    Table,
    /// The equation that counts on the cover and the ties.
    General,
}

impl Preferences {
    /// Whether a chosen cage has as many bars on every face. Practice asks that only of a square.
    pub fn has_equal_faces(&self, section: &Section) -> bool {
        self.equal_faces.unwrap_or(self.is_practice && section.is_square())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SpliceChoice {
    #[default]
    Auto,
    Compression,
    ClassB,
    Mechanical,
}

/// Which seismic rules of Chapter 18 apply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Frame {
    #[default]
    None,
    Ordinary,
    Intermediate,
    Special,
    Gravity,
}

impl Frame {
    /// A `Gravity` column only goes along with the building's drift.
    pub fn resists_earthquake(self) -> bool {
        matches!(self, Self::Ordinary | Self::Intermediate | Self::Special)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Ordinary => "ordinary",
            Self::Intermediate => "intermediate",
            Self::Special => "special",
            Self::Gravity => "gravity",
        }
    }
}

/// A filled `hand_NAME` cell.
#[derive(Clone, Debug, PartialEq)]
pub enum HandValue {
    /// In working units.
    Number(Key, f64),
    Status {
        passes: bool,
    },
    /// NAME is no key of `values`. It is reported, and never agrees.
    Unknown {
        name: String,
        text: String,
    },
}

impl HandValue {
    /// Every lift that can see a story's value, or the building's, holds it.
    pub fn owner(&self) -> Owner {
        if let Self::Number(key, _) = self { key.owner() } else { Owner::Lift }
    }
}

impl Lift {
    pub fn own_hand_values(&self) -> impl Iterator<Item = &HandValue> {
        self.hand.iter().filter(|hand| hand.owner() == Owner::Lift)
    }
}
