//! The floor at a lift's top: its loads, and how it spans.

use std::sync::Arc;

use super::{
    Axis, BeamBars, BeamSpan, DropPanel, EndSpans, LiveType, PerAxis, PerKind, PlanShare, Reaches, Section, UseCategory,
};
use crate::units::{Area, ByUnits, Force, Length, Moment, SAME_PLACE, Stress};

/// The most that a floor's f'c is taken to be without `beam_fc`.
pub const USUAL_FLOOR_FC: ByUnits = ByUnits(4000.0, 28.0);

/// What the floor at a lift's top adds to the takedown.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Floor {
    pub area: Area,
    pub slab: Length,
    pub dead: Stress,
    pub finish: Stress,
    pub live: Stress,
    pub partition: Stress,
    pub roof_live: Stress,
    pub snow: Stress,
    pub rain: Stress,
    pub beam_b: Length,
    /// Includes the slab.
    pub beam_h: Length,
    pub beam_length: Length,
    pub beam_bars: BeamBars,
    pub wall_t: Length,
    pub wall_length: Length,
    pub wall_height: Length,
    pub density: f64,
    pub wall_density: f64,
    /// `PD`, `PL` and the like.
    pub point_loads: PerKind<Force>,
    pub self_weight: bool,
    pub accumulate: bool,
    pub live_reduction: bool,
    pub live_type: LiveType,
    /// As typed. See `use_category`.
    pub category: UseCategory,
    pub kll: f64,
    /// It does not follow from the spans or the plan.
    pub is_kll_given: bool,
    /// Where there are spans, `area` and the lengths above are only nominal: see `tributary`.
    pub spans: Option<Spans>,
    /// Its part of the level's plan, where there is one. `area` differs from that only if it was typed.
    pub share: Option<Arc<PlanShare>>,
    /// The beams of that plan which frame into the column. `beam_h` is then only their default.
    pub framing_beams: Option<FramingBeams>,
    /// Along the slab's outer edge.
    pub cladding: f64,
    /// By axis of bending.
    pub typed_moments: PerAxis<TypedFloorMoment>,
    /// On the stiffness of the columns at this joint.
    pub column_stiffness: f64,
    /// The slab's effective depth.
    pub slab_d: Option<Length>,
    /// Of a square drop panel; 0 with none. A plan takes these up, and leaves `plan_drop`.
    pub drop_size: Length,
    pub drop_thickness: Length,
    pub plan_drop: Option<DropPanel>,
    /// The slab's mean precompression, in its lesser direction.
    pub prestress: Stress,
    /// The share of their stiffness that the walls under it keep, where that is typed.
    pub wall_stiffness: Option<f64>,
    pub punching: Punching,
    /// For punching: the ratio of the slab's top bars, and the factor on its load for the moment.
    pub slab_rho: Option<f64>,
    pub punching_beta: Option<f64>,
    pub joint: FloorJoint,
    /// The most that its f'c is taken to be without `beam_fc`.
    pub usual_fc: Option<Stress>,
}

/// Depths, the slab included; 0 where there is no beam.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FramingBeams {
    /// By axis of bending, of those that lie in its plane.
    pub shallowest: PerAxis<Length>,
    pub deepest: Length,
}

impl Floor {
    /// Of the deepest beam at the column; 0 with none.
    pub fn beam_depth(&self) -> Length {
        self.framing_beams.map_or(self.beam_h, |beams| beams.deepest)
    }

    /// The deeper of beam and slab; none if neither is given.
    pub fn depth(&self) -> Option<Length> {
        Some(self.beam_depth().max(self.slab)).filter(|depth| *depth > 0.0)
    }

    /// The drop panel at the column.
    pub fn drop_panel(&self) -> Option<DropPanel> {
        let reaches = Reaches::centred(PerAxis::new(self.drop_size, self.drop_size));
        let typed = DropPanel { thickness: self.drop_thickness, reaches, is_shared: false };
        self.plan_drop.or((self.drop_size > 0.0).then_some(typed))
    }

    /// The thickness of a drop that holds all of a column of this size, and so braces it; else 0.
    pub fn drop_depth(&self, section: &Section) -> Length {
        let column = section.reaches();
        self.drop_panel()
            .filter(|drop| drop.reaches.margin_over(column) >= -SAME_PLACE)
            .map_or(0.0, |drop| drop.thickness)
    }

    /// The part of the typed drop that is under the slab.
    pub fn typed_drop(&self, section: &Section) -> Reaches {
        let whole = Reaches::centred(PerAxis::new(self.drop_size, self.drop_size));
        self.spans.map_or(whole, |spans| whole.within(spans.edge_reaches(section)))
    }

    /// That of its `live_type`, where more of its load is then there at a time.
    pub fn use_category(&self) -> UseCategory {
        self.category.max(match self.live_type {
            LiveType::Ordinary => UseCategory::A,
            LiveType::Assembly => UseCategory::C,
            LiveType::Garage => UseCategory::F,
            LiveType::Storage => UseCategory::E,
        })
    }

    /// `depth` is the slab's effective depth.
    pub fn why_punching_is_unknown(&self, depth: Length) -> Option<&'static str> {
        let faults = [
            (self.punching == Punching::Off, "punching = off"),
            (depth <= 0.0, "give slab"),
            (!self.accumulate, "with accumulate = no, this floor's own load is not known"),
        ];
        faults.into_iter().find(|fault| fault.0).map(|fault| fault.1)
    }

    pub fn end_spans(&self) -> EndSpans {
        self.spans.and_then(|spans| spans.ends).unwrap_or_default()
    }

    pub fn has_beams(&self) -> bool {
        self.beam_b > 0.0 && self.beam_h > self.slab
    }

    pub fn is_on_pilaster(&self) -> bool {
        self.share.as_ref().is_some_and(|share| share.is_pilaster)
    }

    pub fn has_area_loads(&self) -> bool {
        self.area > 0.0 && (self.slab > 0.0 || self.area_loads().iter().any(|&load| load > 0.0))
    }

    pub fn area_loads(&self) -> [Stress; 7] {
        [self.dead, self.finish, self.live, self.partition, self.roof_live, self.snow, self.rain]
    }

    /// Whether it is a slab that punching can be checked in: one whose shear is not taken by beams on every side.
    pub fn is_flat_plate(&self) -> bool {
        let is_stiff = |beam: &BeamSpan| beam.takes_shear_of(self.slab);
        match (&self.share, &self.spans) {
            (Some(_), _) if self.slab == 0.0 || self.is_on_pilaster() => false,
            (Some(share), _) => share.carrying_beams.is_empty() || !share.carrying_beams.iter().all(is_stiff),
            (None, Some(spans)) => {
                let is_carried = |direction: Axis| {
                    spans.sides[direction].into_iter().all(|side| {
                        let beam = |length| BeamSpan { b: self.beam_b, h: self.beam_h, length };
                        match side {
                            FloorSide::Span(span) => is_stiff(&beam(span)),
                            // A cantilever bends like half of a span, and needs one behind it.
                            FloorSide::Overhang(overhang) => {
                                spans.edges(direction) < 2.0 && is_stiff(&beam(2.0 * overhang))
                            }
                            FloorSide::Flush => true,
                        }
                    })
                };
                !(self.has_beams() && Axis::BOTH.into_iter().all(is_carried))
            }
            (None, None) => false,
        }
    }

    /// What a column of this size carries. The size matters where the slab's edge is flush with its face.
    pub fn tributary(&self, section: &Section) -> Tributary {
        self.tributary_with(section, EndSpans::ALL)
    }

    /// Likewise, if only those of its end spans that are in `acting` act as such.
    pub fn tributary_with(&self, section: &Section, acting: EndSpans) -> Tributary {
        let drop = self.typed_drop(section);
        let drop_volume = match &self.share {
            Some(share) => self.area * share.mean_drop(self.slab),
            None => drop.side(Axis::X) * drop.side(Axis::Y) * (self.drop_thickness - self.slab).max(0.0),
        };
        let Some(spans) = &self.spans else {
            return Tributary {
                drop_volume,
                area: self.area,
                beam_length: self.beam_length,
                wall_length: self.wall_length,
                edge_length: self.share.as_ref().map_or(0.0, |share| share.edge_length()),
            };
        };
        let widths = spans.with_only(acting).widths(section);
        let half_perimeter = |is_typed: bool, typed: Length| if is_typed { typed } else { widths.x + widths.y };
        Tributary {
            drop_volume,
            area: if spans.is_area_typed { self.area } else { widths.x * widths.y },
            beam_length: half_perimeter(spans.is_beam_length_typed, self.beam_length),
            wall_length: half_perimeter(spans.is_wall_length_typed, self.wall_length),
            edge_length: spans.edges(Axis::X) * widths.y + spans.edges(Axis::Y) * widths.x,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tributary {
    pub area: Area,
    pub beam_length: Length,
    pub wall_length: Length,
    /// Of the slab's outer edge, which carries the cladding.
    pub edge_length: Length,
    /// Below the slab.
    pub drop_volume: f64,
}

/// What lies to one side of a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FloorSide {
    /// To the next column, centre to centre.
    Span(Length),
    /// From the column's centre to the slab's edge.
    Overhang(Length),
    /// The slab ends at the column's face.
    Flush,
}

impl FloorSide {
    pub fn span(self) -> Option<Length> {
        if let Self::Span(span) = self { Some(span) } else { None }
    }

    /// How far the column's share of the floor extends. `to_face` is from the column's centre, on this side.
    pub fn reach(self, to_face: Length) -> Length {
        match self {
            Self::Span(span) => span / 2.0,
            Self::Overhang(overhang) => overhang,
            Self::Flush => to_face,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spans {
    /// By direction, in the order of `SIDE_NAMES`.
    pub sides: PerAxis<[FloorSide; 2]>,
    /// None where `end_spans` is blank. Only a side that has a span is among them.
    pub ends: Option<EndSpans>,
    /// What is not typed follows from the spans.
    pub is_area_typed: bool,
    pub is_beam_length_typed: bool,
    pub is_wall_length_typed: bool,
}

impl Spans {
    pub fn is_end(&self, direction: Axis, side: usize) -> bool {
        self.ends.is_some_and(|ends| ends.0[direction][side])
    }

    /// The sides that could be end spans.
    pub fn spanned(&self) -> EndSpans {
        EndSpans::from_fn(|direction, side| self.sides[direction][side].span().is_some())
    }

    pub fn with_only(self, acting: EndSpans) -> Self {
        Self { ends: self.ends.map(|ends| ends.and(acting)), ..self }
    }

    /// By direction: the two reaches together. That of an end span is 5 L / 8, as in a propped cantilever.
    pub fn widths(&self, section: &Section) -> PerAxis<Length> {
        PerAxis::from_fn(|direction| {
            let reach = |(index, side): (usize, FloorSide)| match side {
                FloorSide::Span(span) if self.is_end(direction, index) => 5.0 * span / 8.0,
                _ => side.reach(section.reaches().0[direction][index]),
            };
            self.sides[direction].into_iter().enumerate().map(reach).sum()
        })
    }

    /// To the slab's edges. They are infinite where it spans on.
    pub fn edge_reaches(&self, section: &Section) -> Reaches {
        Reaches(PerAxis::from_fn(|direction| {
            [0, 1].map(|index| match self.sides[direction][index] {
                FloorSide::Span(_) => f64::INFINITY,
                edge => edge.reach(section.reaches().0[direction][index]),
            })
        }))
    }

    pub fn lengths(&self, direction: Axis) -> impl Iterator<Item = Length> {
        self.sides[direction].into_iter().filter_map(FloorSide::span)
    }

    /// How many of the two sides in this direction are edges.
    pub fn edges(&self, direction: Axis) -> f64 {
        2.0 - self.lengths(direction).count() as f64
    }
}

/// Service moments at the joint that were typed, about one axis. Each overrides what would be worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TypedFloorMoment {
    pub dead: Option<Moment>,
    pub live_least: Option<Moment>,
    pub live_most: Option<Moment>,
}

/// What is done about punching shear.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Punching {
    /// Studs may make up what the concrete lacks.
    #[default]
    Studs,
    Plain,
    Off,
    /// The slab's designer checks it.
    Others,
}

/// What is done where the floor's concrete is too weak for the column's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FloorJoint {
    #[default]
    Puddle,
    /// A floor that surrounds the column counts as a blend of the two concretes.
    Weighted,
}
