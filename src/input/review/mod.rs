//! A look over the finished building, as a checking engineer would: for what no one cell shows to be wrong.

mod beams;
mod blanks;
mod building;
mod cases;
mod floors;
mod lateral;
mod loads;
mod origins;
mod steps;
mod sway;

pub use building::Review;
pub use lateral::review_lateral;
pub use loads::{has_member_forces, has_point_loads, has_takedown};
pub use origins::Origins;
pub use sway::review_sway;

use super::problems::Problems;

pub fn run(review: &Review, problems: &mut Problems) {
    let lifts = review.lifts();
    floors::missing_floors(review, problems);
    steps::refuse_lifts_that_miss(review, problems);
    beams::unused_sizes(review, problems);
    blanks::review(review, &lifts, problems);
    loads::review(review, &lifts, problems);
    cases::review(review, &lifts, problems);
}
