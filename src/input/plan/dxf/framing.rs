//! The framing plans on a sheet whose other plans are an architect's, and on whose layers they are drawn.

use super::by_shape::Likeness;
use super::entities::Layer;
use super::labels::Label;
use super::layers::has_word;
use super::reader::Reader;
use super::strokes::Stroke;
use crate::input::words::drawings::FITTING_LAYERS;
use crate::model::Extent;

const MOST_PIECES: usize = 2000;

pub struct FramingPlan {
    pub extent: Extent,
    pub columns: Vec<Likeness>,
}

impl Reader<'_> {
    /// The separate pieces of `drawn` in which beams frame the columns, and no door or furniture stands.
    /// `factor` brings the layers to working units, which `drawn` and the plans are in.
    pub fn framing_plans(&self, layers: &[Layer], drawn: &[Stroke], factor: f64) -> Vec<FramingPlan> {
        let mut labels: Vec<Label> = layers.iter().flat_map(|layer| &layer.labels).cloned().collect();
        labels.iter_mut().for_each(|label| label.scale(factor));
        let labels: Vec<&Label> = labels.iter().collect();
        let fittings = || layers.iter().filter(|layer| has_word(&layer.name, FITTING_LAYERS));
        let plan = |extent: Extent| {
            let own: Vec<Stroke> = drawn.iter().filter(|stroke| extent.holds(stroke.points[0])).cloned().collect();
            let columns = self.columns_by_shape(&own, &labels);
            // One that is frozen may have doors anywhere.
            let is_fitted = |layer: &Layer| {
                layer.absence.is_some() || layer.others.iter().any(|stroke| extent.holds(stroke.points[0] * factor))
            };
            let is_framing = !columns.is_empty()
                && !fittings().any(is_fitted)
                && !self.has_fittings_curves(layers, &columns, factor)
                && !self.beams_between(&own, &columns).is_empty();
            is_framing.then_some(FramingPlan { extent, columns })
        };
        self.pieces(drawn).into_iter().filter_map(plan).collect()
    }

    /// The extents of what touches or lies one within another. None if there are too many.
    fn pieces(&self, drawn: &[Stroke]) -> Vec<Extent> {
        let mut pieces: Vec<Extent> = Vec::new();
        for stroke in drawn {
            let mut piece = stroke.extent().grown(self.gap);
            while let Some(index) = pieces.iter().position(|other| other.meets(piece)) {
                let other = pieces.swap_remove(index);
                piece = Extent::of([piece.min, piece.max, other.min, other.max]);
            }
            pieces.push(piece);
            if pieces.len() > MOST_PIECES {
                return Vec::new();
            }
        }
        pieces
    }
}
