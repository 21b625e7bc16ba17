//! The columns and walls that stand on the foundation, and what each puts on it.

use super::{LiftView, Results, wall_stacks};
use crate::analysis::BuildingBalance;
use crate::analysis::footing::{Acts, Basis, FootCase, FootCombination, FootForces, Peak, combine, worst_category};
use crate::model::{
    Axis, EndMoments, Forces, GRAVITY, Lift, LoadKind, PerAxis, PerKind, PlacedLoad, Point, Segment, WallFoot,
    centre_in_plan,
};
use crate::units::{Force, Length};

#[derive(Clone, Copy)]
pub enum Standing<'a> {
    Column(LiftView<'a>),
    /// Its x runs along the line. With no thickness, it has no weight of its own.
    Wall {
        line: Segment,
        thickness: Option<Length>,
    },
}

pub struct Footing<'a> {
    /// A mark, or `W1`, or `W1 + W2` for walls that act as one.
    pub name: String,
    pub standing: Standing<'a>,
    /// The floor at the top of its lowest story.
    pub level: usize,
    /// For one column.
    pub cases: Vec<FootCase>,
    /// Some of the load that it carries is not in those.
    pub lacks_load: bool,
    /// With the combination that gives each. There are none on a basis for which it has no load.
    peaks: Vec<(Basis, Peak, FootCombination)>,
}

impl Footing<'_> {
    pub fn count(&self) -> u32 {
        if let Standing::Column(view) = self.standing { view.lift.count } else { 1 }
    }

    pub fn centre(&self) -> Option<Point> {
        match self.standing {
            Standing::Column(view) => centre_in_plan(&view.stack.lifts, 0),
            Standing::Wall { line, .. } => Some(line.at(0.5)),
        }
    }

    /// Of its own x from the plan's, anticlockwise.
    pub fn degrees(&self) -> f64 {
        match self.standing {
            Standing::Column(view) => view.lift.angle.degrees,
            Standing::Wall { line, .. } => line.step().radians().to_degrees(),
        }
    }

    /// Of a kind of gravity load, without its sway.
    pub fn gravity(&self, kind: LoadKind) -> Option<&FootCase> {
        self.cases.iter().find(|case| case.kind == kind && case.acts != Acts::Perhaps)
    }

    /// The greatest axial load, up or down, in any case of wind or of earthquake.
    pub fn swing(&self, kind: LoadKind) -> Option<Force> {
        self.cases.iter().filter(|case| case.kind == kind).map(|case| case.forces.axial.abs()).reduce(f64::max)
    }

    pub fn peak(&self, basis: Basis, peak: Peak) -> Option<&FootCombination> {
        self.peaks.iter().find(|own| (own.0, own.1) == (basis, peak)).map(|own| &own.2)
    }

    pub fn peak_value(&self, basis: Basis, peak: Peak) -> Option<f64> {
        self.peak(basis, peak).map(|combination| peak.value(combination.forces))
    }
}

pub struct Foundations<'a> {
    /// The columns, and then the walls.
    pub footings: Vec<Footing<'a>>,
    pub balance: BuildingBalance,
}

/// The gravity loads of the footings, and why they are not those that the balance counts. Each is for every column.
#[derive(Default)]
pub struct FoundationTotals {
    pub columns: PerKind<Force>,
    pub walls: PerKind<Force>,
    /// What the reduction of live load took off.
    pub reduction: PerKind<Force>,
    /// What the walls are given beyond the floors' reactions.
    pub wall_margin: PerKind<Force>,
    /// What the Forces table gives beyond the takedown.
    pub given: PerKind<Force>,
}

impl Foundations<'_> {
    pub fn totals(&self) -> FoundationTotals {
        let mut totals = FoundationTotals::default();
        for (footing, kind) in self.footings.iter().flat_map(|footing| GRAVITY.map(|kind| (footing, kind))) {
            let [listed, unreduced, least] =
                footing.gravity(kind).map_or([0.0; 3], |case| [case.forces.axial, case.unreduced, case.least]);
            if let Standing::Column(view) = footing.standing {
                let count = f64::from(view.lift.count);
                totals.columns[kind] += count * listed;
                totals.reduction[kind] += count * (unreduced - listed);
                totals.given[kind] += count * (unreduced - view.loads.unreduced[kind]);
            } else {
                totals.walls[kind] += listed;
                totals.wall_margin[kind] += listed - least;
            }
        }
        totals
    }
}

impl Results {
    pub(crate) fn foundations(&self) -> Foundations<'_> {
        let balance = self.balance();
        let mut footings: Vec<Footing> =
            self.footings().map(column_footing).chain(self.wall_footings(&balance)).collect();
        let code = self.analysis.structure.load_code;
        let on_walls = worst_category(code, &self.building);
        for footing in &mut footings {
            let carried = if let Standing::Column(view) = footing.standing { Some(view.loads) } else { None };
            let category = carried.map_or(on_walls, |loads| loads.categories.last().map(|load| load.category));
            for basis in [Basis::Service, Basis::Factored] {
                let mut all = combine(code, &self.building.settings, basis, &footing.cases, (carried, category));
                if let (Basis::Factored, Standing::Column(view)) = (basis, footing.standing) {
                    add_factored_loads(view.lift, &mut all);
                }
                footing.peaks.extend(Peak::ALL.into_iter().filter_map(|it| Some((basis, it, it.among(&all)?.clone()))));
            }
        }
        for wall in footings.iter_mut().filter(|footing| matches!(footing.standing, Standing::Wall { .. })) {
            // What acts across a wall is not found.
            wall.peaks.retain(|(_, peak, _)| ![Peak::Moment(Axis::X), Peak::Shear(Axis::Y)].contains(peak));
        }
        Foundations { footings, balance }
    }

    /// Each stretch of wall that is founded. Under the lateral model, those in line are one.
    fn wall_footings(&self, balance: &BuildingBalance) -> Vec<Footing<'_>> {
        let mut founded: Vec<FoundedWall> = Vec::new();
        let piers = self.lateral().map_or(&[][..], |lateral| &lateral.piers);
        for wall in wall_stacks(&self.building, balance) {
            for story in &wall.stories {
                let lacks_load = !self.lost.at(story.carrier()).is_empty();
                let (level, index) = story.indices;
                let Some(plan) = &self.building.levels[level].plan else { continue };
                let pier =
                    piers.iter().position(|it| it.under.is_none() && it.level == level && it.walls.contains(&index));
                for (stretch, _) in plan.walls[index].feet.iter().filter(|(_, foot)| *foot == WallFoot::Foundation) {
                    let loads = [story.loads.greater_at_foot, story.loads.at_foot].map(|load| load.part(*stretch));
                    match founded.iter_mut().find(|other| pier.is_some() && other.pier == pier) {
                        Some(other) => {
                            other.name += &format!(" + {}", wall.name);
                            other.loads.push(loads);
                            other.lacks_load |= lacks_load;
                        }
                        None => {
                            let line = pier.map_or(loads[0].line, |pier| piers[pier].line);
                            let thickness = pier.map(|pier| piers[pier].thickness).or(story.thickness);
                            let (name, loads) = (wall.name.clone(), vec![loads]);
                            founded.push(FoundedWall { name, line, thickness, level, pier, loads, lacks_load });
                        }
                    }
                }
            }
        }
        founded.into_iter().map(|wall| self.wall_footing(wall)).collect()
    }

    fn wall_footing(
        &self,
        FoundedWall { name, line, thickness, level, pier, loads, lacks_load }: FoundedWall,
    ) -> Footing<'_> {
        let in_plane = |axial, shear, moment| FootForces {
            axial,
            moments: PerAxis::new(0.0, moment),
            shear: PerAxis::new(shear, 0.0),
        };
        let mut cases = Vec::new();
        for kind in LoadKind::ALL {
            // The reactions act where the floors put them, and the margin over them at the middle.
            let placed = loads.iter().flat_map(|[greater, reaction]| {
                reaction.as_forces(f64::INFINITY).chain([(greater.line.at(0.5), greater.total() - reaction.total())])
            });
            let forces = placed.fold(FootForces::default(), |sum, (at, load)| {
                sum.plus(load[kind], in_plane(1.0, 0.0, (at - line.at(0.5)).dot(line.direction())))
            });
            let least = loads.iter().map(|[_, reaction]| reaction.total()[kind]).sum();
            if forces.axial != 0.0 || least != 0.0 {
                cases.push(FootCase { least, ..FootCase::new(kind.symbol().into(), kind, forces) });
            }
        }
        for ((case, forces), pier) in self.lateral().iter().flat_map(|it| &it.wall_cases).zip(pier.into_iter().cycle())
        {
            // A pier's shear is the push on it, and a lift's is the reaction.
            let (acts, sign) = if case.is_spectrum { (Acts::EitherWay, 1.0) } else { (Acts::AsGiven, -1.0) };
            let forces = in_plane(forces[pier].axial, sign * forces[pier].shear, forces[pier].moment);
            cases.push(FootCase { acts, ..FootCase::new(case.name.clone(), case.kind, forces) });
        }
        Footing { name, standing: Standing::Wall { line, thickness }, level, cases, lacks_load, peaks: Vec::new() }
    }
}

struct FoundedWall {
    name: String,
    line: Segment,
    thickness: Option<Length>,
    level: usize,
    pier: Option<usize>,
    lacks_load: bool,
    /// Of each piece: with the greater of its floors' reactions and their areas' loads, and with the reactions alone.
    loads: Vec<[PlacedLoad; 2]>,
}

fn at_foot(lift: &Lift, forces: &Forces) -> FootForces {
    let ends = |axis: Axis| forces.moments[axis].plus(1.0, forces.sway_moments[axis]);
    let of_ends = |axis: Axis| match ends(axis) {
        EndMoments { top, bottom } if top == bottom => 0.0,
        EndMoments { top, bottom } => (top - bottom) / lift.restraint[axis].lu.unwrap_or(f64::NAN),
    };
    let shear = PerAxis::from_fn(|direction| forces.shear[direction].unwrap_or_else(|| of_ends(direction.other())));
    FootForces { axial: forces.axial.unwrap_or(0.0), moments: PerAxis::from_fn(|axis| ends(axis).bottom), shear }
}

fn column_footing(view: LiftView<'_>) -> Footing<'_> {
    let (lift, loads) = (view.lift, view.loads);
    let case = |(kind, forces, acts): (LoadKind, Forces, Acts)| {
        let mut case = FootCase { acts, ..FootCase::new(forces.name.clone(), kind, at_foot(lift, &forces)) };
        if !kind.is_lateral() && acts == Acts::AsGiven {
            // A total from the Forces table takes the takedown's place, and is neither reduced here nor in doubt.
            let is_taken_down = loads.total[kind] == loads.reduced[kind];
            case.unreduced += if is_taken_down { loads.unreduced[kind] - loads.reduced[kind] } else { 0.0 };
            case.least -= loads.doubtful[kind];
        }
        case
    };
    let (name, cases) = (view.stack.mark.clone(), view.cases_on_footing().into_iter().map(case).collect());
    Footing {
        name,
        standing: Standing::Column(view),
        level: lift.level,
        cases,
        lacks_load: view.result.lacks_load(),
        peaks: Vec::new(),
    }
}

/// Those that were given already factored.
fn add_factored_loads(lift: &Lift, combinations: &mut Vec<FootCombination>) {
    let given = |row: &Forces| FootCombination { name: row.name.clone(), forces: at_foot(lift, row) };
    combinations.extend(lift.forces.factored.iter().map(given));
    let Some(joined) = lift.forces.joined.as_deref().map(given) else { return };
    if combinations.is_empty() {
        return combinations.push(joined);
    }
    combinations.iter_mut().for_each(|it| it.forces = it.forces.plus(1.0, joined.forces));
}
