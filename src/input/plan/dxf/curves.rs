//! The lines that an entity draws, with curves cut into short straight pieces. A closed line ends where it starts.

use std::f64::consts::TAU;

use super::records::Record;
use crate::model::Point;

/// Five degrees, which keeps a circle's area to about 0.1%.
const RADIANS_PER_PIECE: f64 = TAU / 72.0;
const PIECES_PER_SPLINE_SPAN: u32 = 16;
const HIGHEST_DEGREE: usize = 11;

/// None for a kind of entity that is not read. `following` are the records after it, which hold a polyline's vertices.
pub fn lines_of(entity: &Record, following: &[Record]) -> Option<Vec<Vec<Point>>> {
    let number = |code| entity.number(code).unwrap_or(0.0);
    let line = match entity.kind {
        "POINT" => vec![entity.point(10)],
        "LINE" => vec![entity.point(10), entity.point(11)],
        "LWPOLYLINE" => bulged(&listed_vertices(entity), entity.has_flag(70, 1)),
        // The two flags are those of meshes.
        "POLYLINE" if !entity.has_flag(70, 16 | 64) => {
            let vertices = following.iter().take_while(|record| record.kind == "VERTEX");
            let on_line = vertices.filter(|vertex| !vertex.has_flag(70, 16));
            let vertex = |vertex: &Record| Vertex { at: vertex.point(10), bulge: vertex.number(42).unwrap_or(0.0) };
            bulged(&on_line.map(vertex).collect::<Vec<_>>(), entity.has_flag(70, 1))
        }
        "CIRCLE" => oval(entity.point(10), Point::new(number(40), 0.0), 1.0, 0.0, TAU),
        "ARC" => {
            oval(entity.point(10), Point::new(number(40), 0.0), 1.0, number(50).to_radians(), number(51).to_radians())
        }
        "ELLIPSE" => {
            let ratio = number(40) * entity.number(230).unwrap_or(1.0).signum();
            oval(entity.point(10), entity.point(11), ratio, number(41), entity.number(42).unwrap_or(TAU))
        }
        "SPLINE" => spline(entity, number(71), 41),
        "SOLID" | "TRACE" => [10, 11, 13, 12, 10].map(|code| entity.point(code)).into(),
        "3DFACE" => [10, 11, 12, 13, 10].map(|code| entity.point(code)).into(),
        "HATCH" => return Some(hatch_boundaries(entity)),
        _ => return None,
    };
    Some(vec![line])
}

/// Whether it is drawn in a plane that faces down, as mirroring leaves it, so that its x runs west.
pub fn faces_down(entity: &Record) -> bool {
    let is_in_world_axes = matches!(entity.kind, "POINT" | "LINE" | "ELLIPSE" | "SPLINE" | "3DFACE" | "MTEXT");
    !is_in_world_axes && entity.number(230).is_some_and(|z| z < 0.0)
}

#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    /// The tangent of a quarter of the arc that leaves it.
    bulge: f64,
}

fn listed_vertices(entity: &Record) -> Vec<Vertex> {
    let mut vertices: Vec<Vertex> = Vec::new();
    for pair in entity.pairs {
        match (pair.code, vertices.last_mut()) {
            (10, _) => vertices.push(Vertex { at: Point::new(pair.number(), f64::NAN), bulge: 0.0 }),
            (20, Some(last)) => last.at.y = pair.number(),
            (42, Some(last)) => last.bulge = pair.number(),
            _ => {}
        }
    }
    vertices
}

fn bulged(vertices: &[Vertex], is_closed: bool) -> Vec<Point> {
    let mut points: Vec<Point> = vertices.first().map(|first| first.at).into_iter().collect();
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    for (from, to) in vertices.iter().zip(ends) {
        let sweep = 4.0 * from.bulge.atan();
        if sweep.abs() > 1e-6 {
            let centre = (from.at + to.at) * 0.5 + (to.at - from.at).left() * (0.5 / (sweep / 2.0).tan());
            let pieces = (sweep.abs() / RADIANS_PER_PIECE).ceil().max(4.0);
            let turn = |piece: u32| Point::towards(sweep * f64::from(piece) / pieces);
            points.extend((1..pieces as u32).map(|piece| centre + (from.at - centre).turned(turn(piece))));
        }
        points.push(to.at);
    }
    points
}

/// Anticlockwise from one angle to another, around an ellipse whose long half axis is `axis`.
fn oval(centre: Point, axis: Point, ratio: f64, start: f64, end: f64) -> Vec<Point> {
    let sweep = Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-6).unwrap_or(TAU);
    let pieces = (sweep / RADIANS_PER_PIECE - 1e-6).ceil().max(4.0);
    let point = |piece: u32| {
        let angle = start + sweep * f64::from(piece) / pieces;
        centre + axis * angle.cos() + axis.left() * (ratio * angle.sin())
    };
    (0..=pieces as u32).map(point).collect()
}

/// By de Boor's rule. One that has only the points that it was fitted to is drawn straight through them.
fn spline(entity: &Record, degree: f64, weight_code: i32) -> Vec<Point> {
    let (controls, knots): (Vec<Point>, Vec<f64>) = (entity.points(10).collect(), entity.numbers(40).collect());
    let degree = degree as usize;
    if !(1..=HIGHEST_DEGREE).contains(&degree) || controls.len() <= degree || knots.len() != controls.len() + degree + 1
    {
        let mut fitted: Vec<Point> = entity.points(11).collect();
        fitted.extend(fitted.first().copied().filter(|_| entity.has_flag(70, 1)));
        return fitted;
    }
    let mut weights: Vec<f64> = entity.numbers(weight_code).collect();
    weights.resize(controls.len(), 1.0);
    let point = |span: usize, at: f64| {
        let first = span - degree;
        let mut weights = weights[first..=span].to_vec();
        let mut points: Vec<Point> =
            controls[first..].iter().zip(&weights).map(|(&point, &weight)| point * weight).collect();
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let share = (at - knots[first + index]) / (knots[span + 1 + index - round] - knots[first + index]);
                points[index] = points[index - 1] * (1.0 - share) + points[index] * share;
                weights[index] = weights[index - 1] * (1.0 - share) + weights[index] * share;
            }
        }
        points[degree] * (1.0 / weights[degree])
    };
    let mut points = Vec::new();
    for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        let step = (knots[span + 1] - knots[span]) / f64::from(PIECES_PER_SPLINE_SPAN);
        let pieces = u32::from(!points.is_empty())..=PIECES_PER_SPLINE_SPAN;
        points.extend(pieces.map(|piece| point(span, knots[span] + step * f64::from(piece))));
    }
    points
}

/// The parts of a record that each begin with `code`. Each ends at the next, or at `end`.
fn parts<'a>(record: &Record<'a>, code: i32, end: i32) -> Vec<Record<'a>> {
    let starts = (0..record.pairs.len()).filter(|&index| record.pairs[index].code == code);
    let part = |start: usize| {
        let rest = record.pairs[start + 1..].iter().take_while(|pair| pair.code != code && pair.code != end);
        record.part(start..start + 1 + rest.count())
    };
    starts.map(part).collect()
}

fn hatch_boundaries(hatch: &Record) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    for boundary in parts(hatch, 92, 75) {
        if boundary.has_flag(92, 2) {
            lines.push(bulged(&listed_vertices(&boundary), true));
            continue;
        }
        for edge in parts(&boundary, 72, 97) {
            let number = |code| edge.number(code).unwrap_or(0.0);
            // A clockwise arc's angles are measured clockwise.
            let [start, end] = if edge.has_flag(73, 1) { [number(50), number(51)] } else { [-number(51), -number(50)] };
            let [start, end] = [start, end].map(f64::to_radians);
            lines.push(match number(72) as u8 {
                1 => vec![edge.point(10), edge.point(11)],
                2 => oval(edge.point(10), Point::new(number(40), 0.0), 1.0, start, end),
                3 => {
                    let parameter = |angle: f64| angle.sin().atan2(number(40) * angle.cos());
                    oval(edge.point(10), edge.point(11), number(40), parameter(start), parameter(end))
                }
                _ => spline(&edge, number(94), 42),
            });
        }
    }
    lines
}
