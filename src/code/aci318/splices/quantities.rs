//! Concrete, formwork and cut bars.

use crate::analysis::Member;
use crate::code::aci318::ties::{EXTRA_TURNS, circular_tie_overlap};
use crate::code::{Ends, crosstie_length, outer_tie_length};
use crate::model::{Axis, Cage, ColumnKind, Section, TieForm, concrete_area};
use crate::results::{Piece, PieceRole, Quantities, Splice, Transition};
use crate::units::{Length, UnitSystem, round_up};

/// None for a lift with no length.
pub fn quantities(Member { units, lift, section }: Member, cage: Option<&Cage>, ends: &Ends) -> Option<Quantities> {
    let unsupported = lift.longest_length();
    let (height, clear) = (lift.height.or(unsupported)?, lift.clear_height().or(unsupported)?);

    let mut pieces = Vec::new();
    if let Some(cage) = cage {
        // Bars start at their own splice, and run on past the floor to the end of the next.
        let runs_on = ends.head.filter(|splice| splice.transition != Transition::Dowels);
        let beyond = runs_on.map_or(0.0, |splice| splice.start + splice.lap.unwrap_or(0.0));
        let length = height - ends.foot.map_or(0.0, |splice| splice.start) + beyond;
        pieces.extend(cage.bars.groups.iter().map(|group| Piece {
            role: PieceRole::Vertical,
            bar: group.bar,
            count: group.count,
            length,
        }));
        if let Some(dowels) = ends.dowels {
            let length = dowels.embedment + dowels.projection + dowels.hook.unwrap_or(0.0);
            pieces.extend(dowels.groups.iter().map(|group| Piece {
                role: PieceRole::Dowel,
                bar: group.bar,
                count: group.count,
                length,
            }));
        }
        pieces.extend(tie_pieces(units, section, cage, ends.foot, height, clear));
    }
    let formwork = if lift.kind == ColumnKind::Filled { 0.0 } else { section.perimeter() * clear };
    Some(Quantities { concrete: concrete_area(lift.core, section) * clear, formwork, pieces })
}

/// Ties run on through the floor, at the end zones' spacing where there are any.
fn tie_pieces(
    units: UnitSystem,
    section: &Section,
    cage: &Cage,
    splice: Option<&Splice>,
    height: Length,
    clear: Length,
) -> Vec<Piece> {
    let (ties, bar) = (&cage.ties, cage.ties.bar);
    let core = section.core(ties.form, cage.bars.cover);
    let (at_ends, end_spacing) = ties
        .end_zones
        .map_or((0.0, ties.spacing), |ends| ((2.0 * ends.length + height - clear).min(height), ends.spacing));
    let along_lap = splice.and_then(|splice| Some((splice.lap?.min(height - at_ends), splice.tie_spacing?)));
    let (lap, lap_spacing) = along_lap.unwrap_or((0.0, ties.spacing));
    let zones = [(at_ends, end_spacing), (lap, lap_spacing), (height - at_ends - lap, ties.spacing)];
    let turns: f64 = zones.iter().map(|(length, spacing)| length / spacing).sum();
    let outer = outer_tie_length(&core, ties);
    if ties.form == TieForm::Spiral {
        return vec![Piece {
            role: PieceRole::Spiral,
            bar,
            count: 1,
            length: (turns + 2.0 * EXTRA_TURNS) * outer.hypot(ties.spacing),
        }];
    }
    let sets = round_up(turns, 1.0) as u32;
    let crossties = Axis::BOTH.into_iter().filter(|&direction| ties.legs[direction] > 2).map(|direction| Piece {
        role: PieceRole::Crosstie,
        bar,
        count: sets.saturating_mul(ties.legs[direction] - 2),
        length: crosstie_length(&core, ties, direction),
    });
    let overlap = if ties.form == TieForm::Circular { circular_tie_overlap(units) } else { 0.0 };
    std::iter::once(Piece { role: PieceRole::Tie, bar, count: sets, length: outer + overlap })
        .chain(crossties)
        .collect()
}
