//! What looks like columns, walls, beams or a slab, on layers whose names do not say so.

use super::by_shape::Likeness;
use super::centre_lines::centre_lines;
use super::columns::DrawnColumn;
use super::entities::Layer;
use super::labels::Label;
use super::layers::{Holds, has_word};
use super::mixed::BEAM_WIDTHS;
use super::outlines::{Outline, outlines};
use super::overhangs::LONGEST_OVERHANG;
use super::reader::Reader;
use super::scale::{DrawingUnit, likely_factors};
use super::sections::inches;
use super::strokes::Stroke;
use super::views::usual_bay;
use crate::input::problems::{listed, quoted};
use crate::input::words::drawings::{BEAM_LAYERS, COLUMN_LAYERS, FILL_LAYERS, FITTING_LAYERS, SLAB_NAMES};
use crate::model::{Element, Extent, PlanShape, Point, Polygon, Segment, distance_to_nearest};
use crate::units::{Quantity, UnitSystem};

// All in inches.
/// The least that is usual between columns.
const LEAST_BAY: f64 = 72.0;
/// From half this length, a rectangle on a wall is that wall's shading.
const LONGEST_ON_WALL: f64 = 48.0;
/// On a layer that holds much else, fewer may stand in lines by chance.
const FEWEST_AMONG_OTHERS: usize = 6;
/// Of a layer's lines, the share that shows it to hold little else.
const MOSTLY: f64 = 0.7;
const MOST_OUTLINES: usize = 2000;
/// The most layers that a message offers as those of columns.
const MOST_OFFERED: usize = 3;
/// The most layers that are searched for more beams, and the fewest beams that are not there by chance.
const MOST_TRIED: usize = 20;
const FEWEST_MORE_BEAMS: usize = 3;

/// An outline on another layer that has the size of a column, and stands in line with the columns both ways.
pub struct MislaidColumn {
    pub centre: Point,
    pub layer: String,
    /// How to have it taken, in words.
    pub remedy: String,
}

/// An outline on another layer that lies around all the columns.
pub struct LikelySlab {
    pub area: f64,
    layer: String,
}

impl LikelySlab {
    pub fn offer(&self, units: UnitSystem) -> String {
        format!(
            "layer {} has an outline of {} around the columns; if that is the slab, add [[--layer \"{}=slab\"]]",
            quoted(&self.layer),
            units.print(Quantity::FloorArea, self.area),
            self.layer
        )
    }
}

fn wall_lines(shapes: &[PlanShape]) -> impl Iterator<Item = Segment> {
    shapes.iter().filter(|shape| shape.element == Element::Wall).flat_map(|wall| Segment::chain(&wall.points))
}

impl Reader<'_> {
    /// For a plan with no columns: the layers that seem to hold them, the likeliest first, in words.
    pub fn likely_column_layers(&self, layers: &[Layer], unit: DrawingUnit) -> Option<String> {
        let labels: Vec<&Label> = layers.iter().flat_map(|layer| &layer.labels).collect();
        let factors = likely_factors(layers, Some(unit), Some(unit), self.units);
        let is_open = |layer: &&Layer| {
            let is_other = matches!(layer.holds, Holds::Grid | Holds::Nothing) && !has_word(&layer.name, FILL_LAYERS);
            // Columns that were drawn on the windows' layer still show by their hatching.
            let is_hatched = has_word(&layer.name, FITTING_LAYERS) && layer.others.iter().any(Stroke::is_shading);
            !layer.is_told && (!is_other || is_hatched) && layer.holds != Holds::Columns
        };
        let has_own_layer = layers.iter().any(|layer| layer.holds == Holds::Columns && !layer.strokes.is_empty());
        let offer = |layer: &Layer| {
            let strokes = if layer.strokes.is_empty() { &layer.others } else { &layer.strokes };
            let (factor, found) = self.columns_at_any_scale(strokes, &labels, &factors);
            let are_shaded = found.iter().all(|column| column.is_shaded);
            if !are_shaded && has_word(&layer.name, FITTING_LAYERS) {
                return None;
            }
            let extents: Vec<Extent> = found.iter().map(|it| it.outline.extent().grown(self.gap)).collect();
            let is_in_one = |stroke: &Stroke| {
                extents.iter().any(|extent| stroke.points.iter().all(|&point| extent.holds(point * factor)))
            };
            let (name, mut count) = (&layer.name, found.len());
            let is_pure = !found.is_empty() && strokes.iter().all(is_in_one);
            let remedy = match () {
                () if is_pure => format!("add [[--layer \"{name}=column\"]]"),
                () if count < FEWEST_AMONG_OTHERS || has_own_layer => return None,
                () if !are_shaded && !has_word(name, FILL_LAYERS) && self.is_furnished(layers, &found, factor) => {
                    let mut drawn = strokes.clone();
                    drawn.iter_mut().for_each(|stroke| stroke.scale(factor));
                    match self.among_fittings(found, layers, &drawn, factor).0.len() {
                        0 => "move them to a layer such as S-COLS, since they cannot be told from an architect's fittings"
                            .to_owned(),
                        told_apart => {
                            count = told_apart;
                            format!("add [[--layer \"{name}=mixed\"]]")
                        }
                    }
                }
                () => format!("add [[--layer \"{name}=mixed\"]]"),
            };
            Some((
                is_pure,
                count,
                format!("layer {} has {count} outlines that look like columns; if so, {remedy}", quoted(name)),
            ))
        };
        let mut offers: Vec<(bool, usize, String)> = layers.iter().filter(is_open).filter_map(offer).collect();
        offers.sort_by_key(|&(is_pure, count, _)| std::cmp::Reverse(count + usize::from(is_pure) * count / 2));
        let texts: Vec<String> = offers.into_iter().take(MOST_OFFERED).map(|(_, _, text)| text).collect();
        Some(texts.join("; or ")).filter(|text| !text.is_empty())
    }

    /// Of each other layer that has outlines among the known columns, and in line with them. Gives the surest.
    pub fn warn_of_likely_columns(
        &mut self,
        layers: &[Layer],
        columns: &[DrawnColumn],
        shapes: &[PlanShape],
    ) -> Vec<MislaidColumn> {
        let labels: Vec<&Label> = layers.iter().flat_map(|layer| &layer.labels).collect();
        let is_open = |layer: &Layer| {
            let is_shading = has_word(&layer.name, FILL_LAYERS) && has_word(&layer.name, COLUMN_LAYERS);
            layer.holds == Holds::Unknown || !layer.is_told && (is_shading || layer.holds == Holds::Marks)
        };
        // A column may have been drawn on whichever layer was current, so these count whatever their layer is for.
        let is_sure = |column: &DrawnColumn| {
            column.lines_with(columns.iter(), [inches(self.units, LEAST_BAY), f64::INFINITY]) == 2
                && columns.iter().any(|other| other.is_round() == column.is_round() && other.is_twin_of(column))
        };
        let mut mislaid = Vec::new();
        for layer in layers.iter().filter(|it| is_open(it) || !it.is_told && it.holds != Holds::Columns) {
            let mut likely = self.likely_columns(layer, &labels, columns);
            likely.retain(|column| is_open(layer) || is_sure(column));
            likely.retain(|column| {
                2.0 * column.reach() < inches(self.units, LONGEST_ON_WALL)
                    || distance_to_nearest(wall_lines(shapes), column.centre) > self.gap
            });
            let what = match likely.len() {
                0 => continue,
                1 => "outline that looks like a column",
                _ => "outlines that look like columns",
            };
            // Any other outline on it would become a column too.
            let is_of_a_column = |stroke: &&Stroke| {
                let is_within =
                    |it: &DrawnColumn| stroke.points.iter().all(|at| at.is_within(1.5 * it.reach(), it.centre));
                likely.iter().chain(columns).any(is_within)
            };
            let is_sparse = layer.strokes.is_empty()
                && layer.others.len() <= 10 * MOST_OUTLINES
                && layer.others.iter().filter(|it| !is_of_a_column(it)).all(|it| self.is_only_a_line(it));
            let remedy = match !layer.is_told && is_sparse {
                true => format!("add [[--layer \"{}=column\"]]", layer.name),
                false => "move them to a layer such as S-COLS, since this one holds much else".to_owned(),
            };
            mislaid.extend(likely.iter().filter(|it| !layer.is_told && is_sure(it)).map(|it| MislaidColumn {
                centre: it.centre,
                layer: layer.name.clone(),
                remedy: remedy.clone(),
            }));
            let places = listed(likely.iter().take(3).map(|column| column.centre.print(self.units)));
            let text =
                format!("layer {} has {} {what}, as at {places}; if so, {remedy}", quoted(&layer.name), likely.len());
            self.problems.warn(self.place.clone(), text);
        }
        mislaid
    }

    /// One that is straight, and longer than any column's side.
    fn is_only_a_line(&self, stroke: &Stroke) -> bool {
        matches!(stroke.points[..], [from, to] if !from.is_within(inches(self.units, 2.0 * LEAST_BAY), to))
    }

    /// Those of a column's size, which stand apart and in line with the known, or have the size of one.
    fn likely_columns(&self, layer: &Layer, labels: &[&Label], known: &[DrawnColumn]) -> Vec<DrawnColumn> {
        let bay = inches(self.units, LEAST_BAY);
        let around = Extent::of(known.iter().map(|column| column.centre)).grown(6.0 * bay);
        let strokes = if layer.strokes.is_empty() { &layer.others } else { &layer.strokes };
        let mut sized: Vec<Likeness> = self.likenesses(strokes);
        sized.retain(|it| around.holds(it.column.centre) && !self.is_tag(it, labels, strokes));
        // Sorting a layer by shape passes over a hatched column that stands off the others' lines.
        let floor = Extent::of(known.iter().map(|column| column.centre)).grown(bay / 2.0);
        let is_passed_over = |it: &mut Likeness| {
            let is_read = known.iter().any(|other| it.outline.distance(other.centre) <= other.least_side());
            layer.is_told && it.is_shaded && floor.holds(it.column.centre) && !is_read
        };
        let passed_over: Vec<DrawnColumn> = sized.extract_if(.., is_passed_over).map(|it| it.column).collect();
        let sized: Vec<DrawnColumn> = sized.into_iter().map(|it| it.column).collect();
        let is_likely = |column: &&DrawnColumn| {
            let lines = [bay / 2.0, f64::INFINITY];
            let is_on_lattice = || !column.is_round() && column.lines_with(known.iter().chain(&sized), lines) == 2;
            !known.iter().any(|other| other.centre.is_within(bay / 2.0 + other.reach(), column.centre))
                && sized.iter().filter(|other| other.centre.is_within(bay / 2.0, column.centre)).count() == 1
                && match column.lines_with(known.iter(), lines) {
                    2 => true,
                    count => count == 1 && is_on_lattice() || known.iter().any(|other| other.is_twin_of(column)),
                }
        };
        sized.iter().filter(is_likely).cloned().chain(passed_over).collect()
    }

    /// A layer that shades the columns may shade the walls of a core too, which no other layer shows.
    pub fn warn_of_likely_walls(&mut self, layers: &[Layer], columns: &[DrawnColumn], shapes: &[PlanShape]) {
        let is_open = |layer: &&Layer| !layer.is_told && matches!(layer.holds, Holds::Unknown | Holds::Nothing);
        let around = Extent::of(columns.iter().map(|column| column.centre)).grown(inches(self.units, LEAST_BAY));
        for layer in layers.iter().filter(is_open) {
            let shading = layer.others.iter().filter(|stroke| stroke.is_shading()).take(10 * MOST_OUTLINES);
            let middles: Vec<Point> = shading.map(|stroke| stroke.extent().centre()).collect();
            let is_shaded =
                |column: &&DrawnColumn| middles.iter().any(|it| it.is_within(column.reach() + self.gap, column.centre));
            if 4 * columns.iter().filter(is_shaded).count() < columns.len() {
                continue;
            }
            let is_unread = |wall: &Polygon| {
                let is_on_it = |line: Segment| wall.holds(line.at(0.5));
                around.holds(wall.centroid())
                    && !wall_lines(shapes).any(is_on_it)
                    && !columns.iter().any(|column| column.centre.is_within(column.least_side(), wall.centroid()))
            };
            let walls = self.wall_outlines(&layer.others, true).into_iter().filter(is_unread);
            let places = listed(walls.take(3).map(|wall| wall.extent().centre().print(self.units)));
            if !places.is_empty() {
                self.problems.warn(self.place.clone(), format!(
                    "layer {} has walls that are shaded as the columns are, as at {places}; if they bear, add [[--layer \"{}=mixed\"]]",
                    quoted(&layer.name),
                    layer.name
                ));
            }
        }
    }

    /// Where no layer is known to hold beams, one whose pairs of lines run from column to column may.
    /// Gives the name of one that surely does, since it holds little else and the plan speaks of beams or slabs.
    pub fn warn_of_likely_beams<'l>(&mut self, layers: &'l [Layer], columns: &[DrawnColumn]) -> Option<&'l str> {
        let (mut sure, mut labels) = (None, layers.iter().flat_map(|layer| &layer.labels));
        let is_engineers = labels.any(|label| has_word(&label.text, BEAM_LAYERS))
            || layers.iter().any(|layer| has_word(&layer.name, SLAB_NAMES));
        let [least, widest] = BEAM_WIDTHS.map(|width| inches(self.units, width));
        let is_architects = layers.iter().any(|layer| layer.entities > 0 && has_word(&layer.name, FITTING_LAYERS));
        // Such as `BEAM ABOVE`, whose single lines count too.
        let is_named =
            |layer: &Layer| layer.holds == Holds::Nothing && !layer.is_told && has_word(&layer.name, BEAM_LAYERS);
        let is_open =
            |layer: &&Layer| is_named(layer) || layer.holds == Holds::Unknown && !layer.is_told && !is_architects;
        for layer in layers.iter().filter(is_open).filter(|layer| is_sparse(layer, MOST_OUTLINES)) {
            let members = centre_lines(&layer.others, [f64::INFINITY, widest], self.gap);
            let faced = members.iter().filter(|member| member.width.map_or(is_named(layer), |width| width >= least));
            let lines: Vec<Segment> = faced.flat_map(|member| Segment::chain(&member.points)).collect();
            let is_framed = |column: &&DrawnColumn| {
                let is_long = |line: &&Segment| line.length() >= inches(self.units, LEAST_BAY);
                lines.iter().filter(is_long).any(|line| line.distance(column.centre) <= column.reach() + least)
            };
            if 2 * columns.iter().filter(is_framed).count() > columns.len() {
                let drawn: f64 =
                    layer.others.iter().flat_map(|it| Segment::chain(&it.points)).map(Segment::length).sum();
                let faces = 2.0 * lines.iter().map(|line| line.length()).sum::<f64>();
                if is_engineers && !is_named(layer) && faces > MOSTLY * drawn {
                    sure = Some(layer.name.as_str());
                }
                self.problems.warn(self.place.clone(), format!(
                    "layer {} has lines that run between the columns; if they are beams, add [[--layer \"{}=beam\"]], with `beam_h` unless they are labelled, or their weight is lost",
                    quoted(&layer.name),
                    layer.name
                ));
            }
        }
        sure
    }

    /// Where the beams were sorted by shape, the name of another layer whose pairs of lines span between them.
    pub fn layer_of_more_beams<'l>(&self, layers: &'l [Layer]) -> Option<&'l str> {
        let unknown = || layers.iter().filter(|layer| layer.holds == Holds::Unknown);
        let sorted: Vec<Stroke> = unknown().filter(|it| it.is_told).flat_map(|it| &it.others).cloned().collect();
        let mut others = unknown().filter(|layer| !layer.is_told).take(MOST_TRIED).peekable();
        if sorted.is_empty() || others.peek().is_none() {
            return None;
        }
        let drawn = layers.iter().filter(|layer| layer.holds == Holds::Columns).flat_map(|layer| &layer.strokes);
        let columns = self.likenesses(&drawn.cloned().collect::<Vec<_>>());
        let beams = Some(self.beams_between(&sorted, &columns).len()).filter(|&count| count > 0)?;
        let floor = Extent::of(sorted.iter().flat_map(|stroke| &stroke.points).copied()).grown(self.gap);
        let adds_beams = |layer: &&Layer| {
            let own: Vec<Stroke> = layer.others.iter().filter(|it| floor.holds(it.points[0])).cloned().collect();
            (2..=MOST_OUTLINES / 10).contains(&own.len())
                && self.beams_between(&[&sorted[..], &own].concat(), &columns).len() >= beams + FEWEST_MORE_BEAMS
        };
        others.find(adds_beams).map(|layer| layer.name.as_str())
    }

    /// The smallest outline that lies around all the columns, within an overhang or a bay of them.
    pub fn likely_slab(&self, layers: &[Layer], columns: &[DrawnColumn]) -> Option<LikelySlab> {
        let centres: Vec<Point> = columns.iter().map(|column| column.centre).collect();
        let reach = inches(self.units, LONGEST_OVERHANG).max(usual_bay(&centres));
        let window = Extent::of(centres).grown(reach);
        let is_around = |outline: &Outline| {
            columns.len() > 2
                && columns.iter().all(|column| outline.polygon.distance(column.centre) <= column.reach())
                && outline.polygon.corners.iter().all(|&corner| window.holds(corner))
        };
        // A layer that holds much else would bring that with it.
        let open = layers.iter().filter(|layer| layer.holds == Holds::Unknown && is_sparse(layer, MOST_OUTLINES / 10));
        let found = open.filter_map(|layer| {
            let outline = outlines(&layer.others, self.gap).closed.into_iter().find(is_around)?;
            Some(LikelySlab { area: outline.polygon.signed_area().abs(), layer: layer.name.clone() })
        });
        found.min_by(|one, other| one.area.total_cmp(&other.area))
    }
}

/// Whether it has no more than `most` strokes, with few points to each.
fn is_sparse(layer: &Layer, most: usize) -> bool {
    layer.others.len() <= most && layer.others.iter().map(|stroke| stroke.points.len()).sum::<usize>() <= 5 * most
}
