//! The loads that a section is checked for.

use super::rules::imperfection;
use super::strut::{Bending, PLACES, Strut, at_station, moments_along};
use crate::analysis::Demand;
use crate::code::second_order::shear_under;
use crate::code::{Actions, Along, Column, Point, ShearDemand, Worst};
use crate::mechanics::{Load, SteelAmount};
use crate::model::{Axis, PerAxis};

pub fn fill_actions(column: &Column, steel: SteelAmount, actions: &mut Actions) {
    actions.reset(&column.demands);
    let strut = Strut::of(column, steel);
    if steel.area > 0.0 {
        return fill_from_plain(&strut, column, actions);
    }
    let magnifiers = strut.axes.map(|buckling| buckling.bracing.magnifier);
    for (index, demand) in column.demands.iter().enumerate() {
        if add_points(&strut, demand, index, &mut actions.points) {
            actions.add_slender(index);
        }
        // Load weakens the struts as well as strengthening the concrete, so no demand's shear covers another's.
        let shear = shear_under(column, demand, magnifiers, &mut actions.shear_unknown);
        actions.shears.push(ShearDemand { demand: index, axial: demand.axial_range().0, shear, has_quake: false });
    }
    for axis in Axis::BOTH.into_iter().filter(|&axis| magnifiers[axis] > 1.0) {
        Worst::keep(&mut actions.sway_magnifier[axis], actions.most_axial.demand, magnifiers[axis], 1.0);
    }
}

/// From the column's own actions, which count no bars. Only the demands under which it is then slender can differ.
fn fill_from_plain(strut: &Strut, column: &Column, actions: &mut Actions) {
    let (plain, mut slender) = (&column.actions, column.actions.slender.iter().peekable());
    for points in plain.points.chunk_by(|one, other| one.demand == other.demand) {
        let index = points[0].demand;
        if slender.next_if_eq(&&index).is_none() {
            actions.points.extend_from_slice(points);
        } else if add_points(strut, &column.demands[index], index, &mut actions.points) {
            actions.add_slender(index);
        }
    }
    actions.shears.extend_from_slice(&plain.shears);
    (actions.shear_unknown, actions.sway_magnifier) = (plain.shear_unknown, plain.sway_magnifier);
}

pub fn points_under(column: &Column, steel: SteelAmount, demand: usize) -> Vec<Point> {
    let mut points = Vec::with_capacity(2 * PLACES.len());
    add_points(&Strut::of(column, steel), &column.demands[demand], demand, &mut points);
    points
}

/// Returns whether the bars change them. Bars raise the limit on slenderness, so a lift that is short without them is
/// short with any.
fn add_points(strut: &Strut, demand: &Demand, index: usize, points: &mut Vec<Point>) -> bool {
    let (first, magnifiers) = (points.len(), strut.axes.map(|buckling| buckling.bracing.magnifier));
    let mut add_with = |magnifiers: PerAxis<f64>| {
        let bending = PerAxis::from_fn(|axis| strut.bending_with(demand, axis, magnifiers[axis]));
        add_sections(strut, demand, &bending, &mut |along, load| {
            add_point(points, first, Point { demand: index, along, load })
        });
        bending.x.is_slender || bending.y.is_slender
    };
    let is_slender = add_with(magnifiers);
    // A load given factored is not reversed as wind is, so a magnifier may only take away from its gravity moments.
    let is_slender_unmagnified =
        demand.factors.is_none() && magnifiers != PerAxis::new(1.0, 1.0) && add_with(PerAxis::new(1.0, 1.0));
    is_slender || is_slender_unmagnified
}

#[inline]
fn add_sections(strut: &Strut, demand: &Demand, bending: &PerAxis<Bending>, add: &mut impl FnMut(Along, Load)) {
    let axial = demand.axial_range().1;
    for imperfect in Axis::BOTH {
        for (along, moments) in moments_along(bending, imperfect) {
            add(along, Load { axial, moments });
        }
        for (index, station) in demand.stations.iter().enumerate() {
            let mut moments = PerAxis::from_fn(|axis| at_station(demand, index, axis, bending[axis].ends).abs());
            let (buckling, pressed) = (&strut.axes[imperfect], station.axial.max(0.0));
            moments[imperfect] = (moments[imperfect] + pressed * imperfection(buckling.length))
                .max(pressed * buckling.least_eccentricity);
            add(Along::Between, Load { axial: station.axial, moments });
        }
    }
}

/// Of a demand's points, which begin at `first`, keeps those that may govern: with the same axial load, less moment
/// about both axes is never worse.
#[inline]
fn add_point(points: &mut Vec<Point>, first: usize, new: Point) {
    let covers = |one: &Load, other: &Load| {
        one.axial == other.axial && one.moments.x >= other.moments.x && one.moments.y >= other.moments.y
    };
    if points[first..].iter().any(|old| covers(&old.load, &new.load)) {
        return;
    }
    for index in (first..points.len()).rev() {
        if covers(&new.load, &points[index].load) {
            points.swap_remove(index);
        }
    }
    points.push(new);
}
