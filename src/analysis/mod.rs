//! From a building and its sizes to the forces in every lift.

mod added_load;
mod balance;
mod beside_walls;
mod carried;
mod categories;
mod combinations;
mod demands;
mod estimate;
pub mod floor;
mod floor_moment;
mod floor_problem;
pub mod footing;
mod forces;
mod framing;
mod girder;
mod girder_shares;
mod joint_beams;
mod lasting;
pub mod lateral;
mod lift_sway;
mod load_code;
mod loads;
mod loads_present;
mod lost_loads;
mod memo;
mod offsets;
mod out_of_plumb;
mod overlap;
mod patterns;
mod plate;
mod plate_joint;
mod service_forces;
mod slab_loads;
mod solved_floors;
mod stiffness;
mod story;
mod structure;
mod takedown;
mod walls;
mod whole;

pub use balance::BuildingBalance;
pub use carried::{Carried, has_takedown};
pub use combinations::CombinationCache;
pub use demands::lateral_axial;
pub use estimate::one_joint_estimate;
pub use forces::{Floors, LiftForces, Situation, StackLift};
pub use framing::Framing;
pub use girder::{GIRDER_REMEDY, girder_doubts, has_given_moments};
pub use girder_shares::girder_shares;
pub use joint_beams::beams_at_top;
pub use lift_sway::{JointBeam, LiftSway, SeismicRole};
pub use load_code::{LoadCode, Occupancy, ReducibleClass, Term};
pub use loads::{
    CategoryLoad, DeadFactors, Demand, Extreme, Factors, Lasting, LiftLoads, MomentChange, Reducible, own_load,
};
pub use loads_present::LoadsPresent;
pub use lost_loads::{Carrier, Lost, LostLoads};
pub use memo::Memo;
pub use offsets::axial_factor;
pub use overlap::Overlap;
pub use patterns::FloorBending;
pub use service_forces::{FloorEndMoments, service_forces};
pub use slab_loads::{SlabLoad, SlabLoads};
pub use solved_floors::FloorMemory;
pub use stiffness::{Member, StiffnessRules};
pub use story::{Story, StoryLoad, least_steel_inertia, stories, stories_at};
pub use structure::{Solved, Structure};
pub use takedown::{LoadedStack, StackLoading, StackLoads, bearers, needs_girder, size_down, take_down};
pub use walls::WallLoads;
pub use whole::needs_whole_model;

use crate::model::{Building, PerAxis, Section};

/// The loads of a building at one set of sizes. A lift's combinations follow from it, through `LiftForces::of`;
/// they are not kept, since a tower has millions.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub structure: Structure,
    /// One for each of the building's stacks.
    pub stacks: Vec<LoadedStack>,
    /// By level; none where no lift needs the story's sums.
    pub stories: Vec<Option<Story>>,
}

impl Analysis {
    /// Only the floors that differ from `earlier` are solved again. `sizes` are by stack. `steel_inertia` gives the Ise
    /// of a stack's lift, once its cage is known.
    pub fn solve<R: StiffnessRules>(
        building: &Building,
        sizes: &[impl AsRef<[Section]> + Sync],
        earlier: &Structure,
        steel_inertia: impl Fn(usize, usize) -> Option<PerAxis<f64>> + Sync,
    ) -> Self {
        Self::on::<R>(building, sizes, earlier.at_sizes::<R>(building, sizes), steel_inertia)
    }

    /// With a structure that is solved already.
    pub fn on<R: StiffnessRules>(
        building: &Building,
        sizes: &[impl AsRef<[Section]> + Sync],
        structure: Structure,
        steel_inertia: impl Fn(usize, usize) -> Option<PerAxis<f64>> + Sync,
    ) -> Self {
        let stacks = take_down(building, &structure, sizes);
        Self { stories: stories::<R>(building, &stacks, steel_inertia), stacks, structure }
    }
}

impl Structure {
    /// Solved again, as far as these sizes change it.
    pub fn at_sizes<R: StiffnessRules>(&self, building: &Building, sizes: &[impl AsRef<[Section]>]) -> Self {
        let (mut structure, sizes) = (self.clone(), sizes.iter().map(AsRef::as_ref).collect::<Vec<_>>());
        if needs_whole_model(building) {
            plate::solve_structure::<R>(building, &sizes, &mut structure);
        }
        if building.settings.lateral.is_any() {
            lateral::solve_lateral::<R>(building, &sizes, &mut structure);
        }
        structure
    }
}
