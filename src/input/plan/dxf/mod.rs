//! The plans of a DXF drawing.

mod absence;
mod areas;
mod aside;
mod beams;
mod bounds;
mod by_shape;
mod centre_lines;
mod clips;
mod columns;
mod cornered;
mod curves;
mod dashes;
mod dimensions;
mod doubts;
mod entities;
mod false_columns;
mod fills;
mod floor;
mod frame;
mod framing;
mod grids;
mod in_walls;
mod inferred;
mod labels;
mod layers;
mod letters;
mod lookalikes;
mod loose;
mod mixed;
mod open_edges;
mod outlines;
mod overhangs;
mod piers;
mod plans;
mod polylines;
mod reader;
mod records;
mod scale;
mod sections;
mod shading;
mod sizes;
mod splines;
mod strokes;
mod symbols;
mod tags;
mod titles;
mod views;
mod walls;

pub use columns::DrawnColumn;
use entities::Contents;
pub use floor::{Drawing, drawn_shape};
pub use grids::GridLine;
pub use layers::{Holds, LayerRules};
pub use plans::{CadSheet, Plan, Source};
use reader::Reader;
pub use records::is_dxf;
use sections::inches;
pub use titles::{Subject, Title};
pub use views::View;
use views::Views;

use crate::input::parse::Parsed;
use crate::input::problems::{Problems, listed, quoted};
use crate::model::{Place, snapping_distance};
use crate::units::UnitSystem;

impl CadSheet {
    pub fn open(
        name: &str,
        bytes: &[u8],
        rules: &LayerRules,
        units: UnitSystem,
        problems: &mut Problems,
    ) -> Option<Self> {
        let place = Place { sheet: name.into(), row: None, column: None };
        let mut reader = Reader { place: place.clone(), units, gap: snapping_distance(units), problems };
        let sheet = reader.sheet(bytes, rules);
        sheet.map_err(|fault| problems.error(None, format!("cannot read {name}: {fault}"))).ok()
    }
}

impl Reader<'_> {
    fn sheet(&mut self, bytes: &[u8], rules: &LayerRules) -> Parsed<CadSheet> {
        let pairs = records::pairs(bytes)?;
        let Contents { mut layers, references, clipped } = entities::contents(&records::records(&pairs), rules)?;
        if !references.is_empty() {
            let text = format!(
                "what is attached from {} is not in this file; if it holds structure, bind it",
                listed(references)
            );
            self.problems.warn(self.place.clone(), text);
        }
        for (name, has_depth) in clipped {
            let text = format!("block {} is clipped (XCLIP), and what the clip hides is left out", quoted(&name));
            self.problems.note(self.place.clone(), text);
            if has_depth {
                let text = format!(
                    "block {} is clipped in depth too, which is not followed; erase what lies above and below this floor",
                    quoted(&name)
                );
                self.problems.warn(self.place.clone(), text);
            }
        }
        self.report_absent_layers(&mut layers);
        self.set_architects_layers_aside(&mut layers);
        let header = records::variable(&pairs, "$INSUNITS").map(records::Pair::number);
        let units = self.units;
        let factors = |layers: &[_]| scale::likely_factors(layers, scale::stated(header), None, units);
        let is_framing = self.sort_out_columns(&mut layers, factors);
        plans::check_size(&layers, |holds| holds == Holds::Columns)?;
        let unit = scale::unit(header, &layers, self.units, &self.place, self.problems);
        for layer in &mut layers {
            layer.scale(inches(self.units, unit.inches));
            self.report_unread(layer);
        }

        self.take_shaded_columns(&mut layers);
        self.sort_out_members(&mut layers, is_framing);
        let views = Views::of(&layers, self.units);
        Ok(CadSheet { place: self.place.clone(), units: self.units, unit, layers, views })
    }
}
