//! Joining and cutting areas in plan.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;

use crate::model::{Island, Point, Polygon, Region};

/// The area that any of the outlines covers.
pub fn union(outlines: impl IntoIterator<Item = Polygon>) -> Region {
    let islands = outlines.into_iter().flat_map(|outline| Region::from(outline).islands).collect();
    overlay(&Region { islands }, &Region::default(), OverlayRule::Subject)
}

pub fn intersection(one: &Region, other: &Region) -> Region {
    overlay(one, other, OverlayRule::Intersect)
}

pub fn difference(whole: &Region, cut: &Region) -> Region {
    overlay(whole, cut, OverlayRule::Difference)
}

fn overlay(subject: &Region, clip: &Region, rule: OverlayRule) -> Region {
    let contours = |region: &Region| -> Vec<Vec<[f64; 2]>> {
        region.rings().map(|ring| ring.corners.iter().map(|corner| [corner.x, corner.y]).collect()).collect()
    };
    let island = |rings: Vec<Vec<[f64; 2]>>| {
        let mut rings =
            rings.into_iter().map(|ring| Polygon { corners: ring.iter().map(|&[x, y]| Point::new(x, y)).collect() });
        Some(Island { outline: rings.next()?, holes: rings.collect() })
    };
    let shapes = contours(subject).overlay_as::<i64>(&contours(clip), rule, FillRule::NonZero);
    Region { islands: shapes.into_iter().filter_map(island).collect() }
}
