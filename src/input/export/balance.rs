//! Checks an export against itself: shear is the change of moment, and gravity puts a column in compression.
//!
//! An export that was edited, or comes from another program than it seems to, fails in a way that shows how.

use super::cases::{Case, CaseType};
use super::diagrams::Reading;
use super::members::{Member, MemberKind};
use crate::input::forces::{CaseKind, ImpliedLengths};
use crate::input::problems::{Problems, listed};
use crate::model::{Axis, LoadKind, Makeup, Place};
use crate::units::{Force, Length, Moment};

/// Second-order effects and rigid ends upset the balance by up to this share.
const LOOSELY: f64 = 0.15;
/// Another convention must explain the numbers this closely.
const CLOSELY: f64 = 0.05;
/// A shear under this share of the axial load is mostly rounding.
const SLIGHT_SHEAR: f64 = 0.001;
/// Between inches and feet, and between millimetres or centimetres and metres.
const UNIT_SLIPS: [f64; 3] = [12.0, 100.0, 1000.0];

/// One diagram about one axis, with no load between its ends.
pub struct Bending {
    pub shear: Force,
    pub bottom: Moment,
    pub top: Moment,
    /// The change of the moment about the other axis.
    pub other_change: Moment,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Balanced,
    OneEndReversed,
    AxesSwapped,
    OtherUnit,
    Unexplained,
}

/// The length on which most of these agree, and which is `known` if that is given.
fn agreed_length(mut lengths: Vec<Length>, known: Option<Length>, tolerance: f64) -> Option<Length> {
    lengths.sort_by(f64::total_cmp);
    let length = known.or(lengths.get(lengths.len() / 2).copied()).filter(|&length| length > 0.0)?;
    let agreeing = lengths.iter().filter(|&&other| (other - length).abs() <= tolerance * length).count();
    (3 * agreeing >= 2 * lengths.len()).then_some(length)
}

fn implied(bendings: &[Bending], change: fn(&Bending) -> Moment) -> Vec<Length> {
    bendings.iter().map(|bending| (change(bending) / bending.shear).abs()).collect()
}

fn as_read(bending: &Bending) -> Moment {
    bending.top - bending.bottom
}

fn with_end_reversed(bending: &Bending) -> Moment {
    bending.top + bending.bottom
}

/// None where there is too little to tell by.
pub fn verdict(bendings: &[Bending], length: Option<Length>) -> Option<Verdict> {
    let fits = |change, length, tolerance| agreed_length(implied(bendings, change), length, tolerance).is_some();
    let mut slips = UNIT_SLIPS.iter().flat_map(|&slip| [slip, 1.0 / slip]).filter_map(|slip| Some(slip * length?));
    Some(if bendings.len() < if length.is_some() { 1 } else { 2 } {
        return None;
    } else if fits(as_read, length, LOOSELY) {
        Verdict::Balanced
    } else if fits(with_end_reversed, length, CLOSELY) {
        Verdict::OneEndReversed
    } else if fits(|bending| bending.other_change, length, CLOSELY) {
        Verdict::AxesSwapped
    } else if slips.any(|length| fits(as_read, Some(length), CLOSELY)) {
        Verdict::OtherUnit
    } else {
        Verdict::Unexplained
    })
}

/// Refuses a convention that most members show, and warns where most fit none.
pub fn report_verdicts(verdicts: &[Verdict], place: &Place, problems: &mut Problems) {
    let is_usual = |verdict| 2 * verdicts.iter().filter(|&&other| other == verdict).count() > verdicts.len();
    let conventions = [
        (
            Verdict::OneEndReversed,
            "if the moment at one end has its sign reversed, which would swap single and double curvature",
        ),
        (Verdict::AxesSwapped, "about the other axis, so the two moments or the two shears have changed places"),
        (Verdict::OtherUnit, "if the moments or the stations are in another unit than the one stated"),
    ];
    if let Some((_, cause)) = conventions.into_iter().find(|&(verdict, _)| is_usual(verdict)) {
        let text = format!(
            "the shears match the change of moment only {cause}; export the table again and leave it unchanged, \
             or type the forces as a Forces table"
        );
        problems.error(place.clone(), text);
    } else if !verdicts.is_empty()
        && 2 * verdicts.iter().filter(|&&verdict| verdict == Verdict::Balanced).count() < verdicts.len()
    {
        let text = "in most columns the shears do not match the change of moment, so the signs and axes could not be \
                    confirmed; check that the table is unchanged, and in the members' local axes";
        problems.warn(place.clone(), text);
    }
}

/// Gathers the evidence member by member.
#[derive(Default)]
pub struct Balance {
    verdicts: Vec<Verdict>,
    member_count: usize,
    /// Members whose axial load mostly has one sign at one end, and the other at the other.
    opposed_count: usize,
    in_compression: usize,
    /// Members that gravity puts in tension.
    in_tension: Vec<String>,
    has_elements: bool,
}

impl Balance {
    /// Gives the lengths that the forces imply, for a member whose stations tell none.
    pub fn add(&mut self, member: &Member, cases: &[Case], kinds: &[CaseKind]) -> Option<ImpliedLengths> {
        let is_signed = |rows: &&[Reading]| {
            let case = &cases[rows[0].case];
            case.case_type != CaseType::Spectrum && !case.shown.is_spectrum
        };
        let diagrams: Vec<&[Reading]> = member.diagrams().filter(is_signed).collect();
        let ends = || diagrams.iter().map(|rows| (&rows[0], &rows[rows.len() - 1]));
        let is_opposed =
            |(bottom, top): &(&Reading, &Reading)| (bottom.axial + top.axial).abs() < 0.5 * bottom.axial.abs();
        self.member_count += 1;
        self.opposed_count += usize::from(2 * ends().filter(is_opposed).count() > diagrams.len());
        self.has_elements |= member.kind == MemberKind::Element;

        let gravity = || ends().map(|ends| ends.0).filter(|row| is_gravity(&cases[row.case], kinds[row.case]));
        if gravity().any(|row| row.axial > 0.0) {
            self.in_compression += 1;
        } else if gravity().any(|row| row.axial < 0.0) {
            self.in_tension.push(member.name.to_string());
        }

        // A pier's shear includes that of the walls which join it.
        let span = ends().map(|(bottom, top)| top.station - bottom.station).fold(0.0, f64::max);
        if member.kind == MemberKind::Pier || span == 0.0 {
            return None;
        }
        let whole = ends().filter(|(bottom, top)| top.station - bottom.station == span);
        let bendings: Vec<Bending> =
            whole.flat_map(|(bottom, top)| Axis::BOTH.map(|axis| bending(bottom, top, axis))).flatten().collect();
        let length = (member.kind == MemberKind::Frame).then_some(span);
        self.verdicts.extend(verdict(&bendings, length));
        let agreed =
            |change, tolerance| agreed_length(implied(&bendings, change), None, tolerance).map(|length| length / span);
        let as_read = agreed(as_read, LOOSELY);
        let with_end_reversed = agreed(with_end_reversed, CLOSELY);
        length.is_none().then_some(ImpliedLengths { as_read, with_end_reversed })
    }

    pub fn report(self, place: &Place, problems: &mut Problems) {
        let remedy = "export the table again and leave it unchanged, or type the forces as a Forces table";
        if 2 * self.opposed_count > self.member_count {
            let text = format!(
                "as they are read, the columns are in compression at one end and in tension at the other, so these are not the program's own signs; {remedy}"
            );
            return problems.error(place.clone(), text);
        }
        if self.in_tension.len() > self.in_compression {
            let text = format!(
                "as they are read, gravity puts most columns in tension, so the sign convention is reversed; {remedy}"
            );
            return problems.error(place.clone(), text);
        }
        if self.has_elements && !self.in_tension.is_empty() {
            let text = format!(
                "gravity puts {} in tension; unless they are hangers, check that the rows have not been sorted or changed",
                listed(&self.in_tension)
            );
            problems.warn(place.clone(), text);
        }
        report_verdicts(&self.verdicts, place, problems);
    }
}

/// Dead load, or a factored load whose name shows no wind or earthquake.
fn is_gravity(case: &Case, kind: CaseKind) -> bool {
    let is_lateral = matches!(case.shown.makeup, Makeup::WithWind | Makeup::WithQuake) || case.shown.may_be_one_load;
    let dead = CaseKind::Service(LoadKind::Dead);
    kind == dead || kind == CaseKind::Skip && case.named_kind == Some(dead) || kind == CaseKind::Factored && !is_lateral
}

fn bending(bottom: &Reading, top: &Reading, axis: Axis) -> Option<Bending> {
    let (shear, top_shear) = bottom.shear[axis.other()].zip(top.shear[axis.other()])?;
    let is_constant = (shear.abs() - top_shear.abs()).abs() <= CLOSELY * shear.abs();
    (is_constant && shear.abs() > SLIGHT_SHEAR * bottom.axial.abs()).then(|| Bending {
        shear,
        bottom: bottom.moments[axis],
        top: top.moments[axis],
        other_change: top.moments[axis.other()] - bottom.moments[axis.other()],
    })
}
