//! The beams of a plan that frame into each column: the lengths that they leave, and how they hold its top.

use std::sync::Arc;

use crate::input::problems::Problems;
use crate::mechanics::plate::WALL_REACH;
use crate::mechanics::{FarEnd, Grillage, Post, Span};
use crate::model::{
    Axis, FloorPlan, FramingBeams, IN_LINE, Level, Lift, PerAxis, PlanBeam, PlanColumn, Point, RestrainingBeam, Stack,
    footprint, snapping_distance,
};
use crate::units::{Length, Quantity, UnitSystem};

/// Of its stiffness, what a beam keeps if its far end is free to turn: 3 EI / l against 6 EI / l, in sway.
const PINNED_AT_FAR_END: f64 = 0.5;

/// What the beams do for one column.
#[derive(Clone, Copy)]
struct Framed {
    depths: FramingBeams,
    /// By axis of bending: of the beams that do not lie in the other plane.
    deepest: PerAxis<Length>,
    restraining: PerAxis<[Option<RestrainingBeam>; 2]>,
}

pub fn frame_columns(levels: &[Level], stacks: &mut [Stack], units: UnitSystem, problems: &mut Problems) {
    let mut last: Option<(&Arc<FloorPlan>, Vec<Post>, Vec<Framed>)> = None;
    for plan in levels.iter().filter_map(|level| level.plan.as_ref()) {
        let posts: Vec<Post> =
            plan.columns.iter().map(|column| post(&stacks[column.stack].lifts[column.lift])).collect();
        let framed = match last.take() {
            Some((floor, known, framed)) if Arc::ptr_eq(floor, &plan.floor) && known == posts => framed,
            _ => {
                let snap = snapping_distance(units);
                let grillage = Grillage::new(&plan.floor.beams, &plan.floor.walls, &posts, snap, WALL_REACH * snap);
                posts.iter().map(|post| frame(&grillage, post)).collect()
            }
        };
        for (&PlanColumn { stack, lift: index }, framed) in plan.columns.iter().zip(&framed) {
            let lift = &mut stacks[stack].lifts[index];
            give_beams(lift, framed);
            if let Some(height) = lift.height.filter(|&height| framed.depths.deepest >= height) {
                let height = units.print(Quantity::Span, height);
                let text =
                    format!("a beam at its top is as deep as the story's `height` of {height}; check their units");
                problems.error(lift.place.clone(), text);
            }
        }
        last = Some((&plan.floor, posts, framed));
    }
    for stack in stacks {
        stack.lifts.iter().for_each(|lift| require_sway_k(lift, problems));
        Axis::BOTH.into_iter().for_each(|axis| join_unbraced_lifts(levels, stack, axis, problems));
    }
}

/// A size that is yet to be chosen counts as the least that it may be.
fn post(lift: &Lift) -> Post {
    let (centre, along_x) = (lift.position.unwrap_or_default(), lift.angle.direction());
    let outline = footprint(&lift.size.with_open_sides(lift.preferences.min_size), centre, along_x);
    let radius = outline.corners.iter().map(|corner| corner.distance(centre)).fold(0.0, f64::max);
    Post { centre, along_x, outline, radius }
}

fn frame(grillage: &Grillage, post: &Post) -> Framed {
    let framing: Vec<&PlanBeam> = grillage.framing_into(post).map(|(_, beam)| beam).collect();
    // Bending about x is in the plane of the column's y.
    let planes = PerAxis::new(post.along_x.left(), post.along_x);
    let lies_in = |beam: &PlanBeam, axis: Axis| beam.line.direction().dot(planes[axis]).abs() >= IN_LINE;
    let shallowest = |axis| framing.iter().filter(|beam| lies_in(beam, axis)).map(|beam| beam.h).reduce(f64::min);
    let deepest = PerAxis::from_fn(|axis: Axis| {
        framing.iter().filter(|beam| !lies_in(beam, axis.other())).map(|beam| beam.h).fold(0.0, f64::max)
    });
    let spans = grillage.spans_from(post);
    Framed {
        depths: FramingBeams {
            shallowest: PerAxis::from_fn(|axis| shallowest(axis).unwrap_or(0.0)),
            deepest: deepest.x.max(deepest.y),
        },
        deepest,
        restraining: planes.map(|plane| [-1.0, 1.0].map(|side| restraining(&spans, plane * side))),
    }
}

/// The stiffest beam to one side of the column.
fn restraining(spans: &[Span], outward: Point) -> Option<RestrainingBeam> {
    let beam = |span: &Span| {
        let far_end = if span.far_end == FarEnd::Column { 1.0 } else { PINNED_AT_FAR_END };
        let share = far_end * span.direction.dot(outward).powi(2).min(1.0);
        RestrainingBeam { b: span.beam.b, h: span.beam.h, span: span.beam.length, share }
    };
    let in_plane = spans.iter().filter(|span| span.is_supported() && span.direction.dot(outward) >= IN_LINE);
    in_plane.map(beam).max_by(|one, other| one.stiffness().total_cmp(&other.stiffness()))
}

fn give_beams(lift: &mut Lift, framed: &Framed) {
    let drop = lift.floor.drop_depth(&lift.size.with_open_sides(lift.preferences.min_size));
    Arc::make_mut(&mut lift.floor).framing_beams = Some(framed.depths);
    let (Some(height), slab) = (lift.height, lift.floor.slab) else { return };
    for axis in Axis::BOTH {
        let mut restraint = lift.restraint[axis];
        if !restraint.is_length_given() {
            restraint.lu = Some(height - framed.depths.shallowest[axis].max(slab).max(drop));
        }
        restraint.under_beams = (framed.deepest[axis] > slab).then_some(height - framed.deepest[axis]);
        if restraint.beam_span.is_none() {
            restraint.plan_beams = framed.restraining[axis];
        }
        if lift.restraint[axis] != restraint {
            Arc::make_mut(&mut lift.restraint)[axis] = restraint;
        }
    }
}

/// A lift's own cells cannot settle this, where its level has beams.
fn require_sway_k(lift: &Lift, problems: &mut Problems) {
    for axis in Axis::BOTH {
        let (restraint, name) = (&lift.restraint[axis], axis.name());
        if restraint.sways() && !restraint.second_order && !restraint.has_sway_k() {
            problems.error(lift.place.clone(), format!(
                "the lift sways about {name}, but no beam of the plan spans from it in that plane to give its sway k; \
                 give `k_sway_{name}`, or `psi_top_{name}`, as pinned if nothing holds its top from turning"
            ));
        }
    }
}

/// A level of beams and no slab braces a column only along its beams. The other way, the lifts below and above it are
/// one length.
fn join_unbraced_lifts(levels: &[Level], stack: &mut Stack, axis: Axis, problems: &mut Problems) {
    let is_free_at_top = |lift: &Lift| {
        let has_no_slab = levels[lift.level].plan.as_ref().is_some_and(|plan| !plan.floor.has_slab());
        has_no_slab && lift.floor.share.is_some() && !lift.restraint[axis].has_beams()
    };
    for run in stack.lifts.chunk_by_mut(|below, _| is_free_at_top(below)) {
        let name = axis.name();
        let [below @ .., top] = &*run else { continue };
        let held = &top.restraint[axis];
        if is_free_at_top(top) && held.k.is_none() && !held.is_sway_stated() {
            problems.error(top.place.clone(), format!(
                "{} ends at a level with no slab, where no beam holds its top against bending about {name}; give it one, \
                 or for a cantilever give `sway_{name}` = yes and `k_sway_{name}`",
                stack.mark
            ));
        }
        if below.is_empty() {
            continue;
        }
        let clear_at_top = if held.is_length_given() { top.clear_height() } else { held.lu };
        let whole: Option<Length> = below.iter().map(|lift| lift.height).chain([clear_at_top]).sum();
        for lift in run {
            let own = lift.clear_height();
            let restraint = &mut Arc::make_mut(&mut lift.restraint)[axis];
            restraint.under_beams = own;
            if !restraint.is_length_given() {
                restraint.lu = whole.or(restraint.lu);
                // The lift's own end moments do not show how the whole length is bent.
                restraint.cm = restraint.cm.or(Some(1.0));
            }
        }
    }
}
